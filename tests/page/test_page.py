import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

HOSTILE = "</script><img src=x onerror=\"document.title=1\"> & 'калий' 水 <!--"
MOLECULES = f"c1ccccc1 benzene\nCC(C)[C@H](N)C(=O)O valine\nCCO {HOSTILE}\nC1C broken\n"


class Page:
    def __init__(self, browser):
        self.browser = browser

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def point(self, selector):
        return ActionChains(self.browser, duration=0).move_to_element(self.find(selector))

    def search(self, text):
        self.find("#search").send_keys(text)


@pytest.fixture(scope="module")
def browser():
    if "CONDA_PREFIX" in os.environ and not shutil.which("chromium"):
        pytest.skip("conda-forge has no Chromium")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in [
        "headless",
        "disable-gpu",
        "disable-quic",
        "no-first-run",
        "disable-background-networking",
        "disable-component-update",
        "disable-sync",
    ]:
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def page(wlsym, browser, tmp_path):
    wlsym("depict", "-", "-o", "page.html", stdin=MOLECULES, status=1)
    browser.set_window_size(1300, 1100)
    browser.get((tmp_path / "page.html").as_uri())
    yield Page(browser)
    assert browser.get_log("browser") == []


def test_hover_lights_the_class_everywhere(page):
    page.point("[data-atom='1']").perform()
    assert (len(page.all(".atom.lit")), len(page.all("#classes .lit"))) == (6, 1)
    page.point("[data-bond='1-2']").perform()
    assert (len(page.all(".bond.lit")), len(page.all(".atom.lit"))) == (6, 0)
    page.point("#classes tr").perform()
    assert len(page.all(".atom.lit")) == 6
    page.point("#matrix").move_by_offset(60, 0).perform()
    assert page.find("#status").text.startswith("Pair class p1, 6 pairs")


def test_two_clicks_show_every_equivalent_pair(page):
    page.point("[data-atom='1']").click().perform()
    page.point("[data-atom='4']").click().perform()
    assert page.find("#status").text == "Pair class p3, 3 pairs: 1–4, 2–5, 3–6"
    assert len(page.all("#links line")) == 3


def test_the_keyboard_does_the_same(page):
    for atom in (1, 3):
        page.browser.execute_script("arguments[0].focus()", page.find(f"[data-atom='{atom}']"))
        ActionChains(page.browser).send_keys(Keys.ENTER).perform()
    assert page.find("#status").text.startswith("Pair class p2, 6 pairs")


def test_views_and_signals(page):
    page.search("val")
    assert len(page.all("#classes tr")) == 7
    page.find("input[name=view][value='1']").click()
    assert (len(page.all("#classes tr")), len(page.all("#signals tr"))) == (8, 11)


def test_a_picture_that_differs_from_the_signals_says_so(page):
    page.search("val")
    assert "Atoms 1, 3 share a class here" in page.find("#model").text
    page.find("input[name=view][value='1']").click()
    assert "share a class" not in page.find("#model").text


def test_a_table_is_one_tab_stop(page):
    page.search("val")
    rows = page.all("#signals tr")
    page.browser.execute_script("arguments[0].focus()", rows[0])
    ActionChains(page.browser).send_keys(Keys.ARROW_DOWN, Keys.ARROW_DOWN).perform()
    assert page.browser.switch_to.active_element == rows[2]
    ActionChains(page.browser).send_keys(Keys.TAB).perform()
    assert page.browser.switch_to.active_element == page.find("#classes tr")


def test_a_hostile_name_stays_text(page):
    page.search("img")
    assert page.find("#name").text == HOSTILE
    assert page.all("img") == []


def test_a_bad_record_says_why(page):
    page.search("broken")
    assert "never closed" in page.find("#summary").text


def test_download(page, tmp_path):
    page.browser.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    page.find("#download").click()
    WebDriverWait(page.browser, 30).until(lambda _: (tmp_path / "benzene.svg").exists())
    assert (tmp_path / "benzene.svg").read_text().count("data-atom") == 6


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (360, 700)])
def test_the_molecule_stays_in_view_while_the_tables_scroll(page, width, height):
    page.search("val")
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    scrolled, wide, picture, totals, matrix = page.browser.execute_script(
        """document.querySelector("#classes tr:last-child").scrollIntoView({block: "end"});
        const box = (selector) => document.querySelector(selector).getBoundingClientRect();
        return [scrollY, document.documentElement.scrollWidth,
                box("#picture svg"), box("#totals"), box("#matrix")];"""
    )
    page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert scrolled > 0 and wide <= width
    assert picture["top"] >= 0 and picture["bottom"] <= height and picture["height"] > 150
    assert totals["top"] < matrix["top"]


def test_a_geometry_turns_by_dragging_and_by_keys(wlsym, browser, tmp_path):
    wlsym("symmetry", "-", "-o", "space.html", stdin="3\n\nO 0 0 0\nH .76 .59 0\nH -.76 .59 0\n")
    browser.get((tmp_path / "space.html").as_uri())
    page = Page(browser)
    assert "C2v" in page.find("#summary").text and len(page.all(".mirror")) == 2
    views = {page.find("#globe").get_attribute("innerHTML")}
    for act in (
        page.point("#globe").click_and_hold().move_by_offset(60, 20).release(),
        ActionChains(browser).send_keys(Keys.ARROW_UP),
    ):
        act.perform()
        views.add(page.find("#globe").get_attribute("innerHTML"))
    assert len(views) == 3 and browser.get_log("browser") == []
