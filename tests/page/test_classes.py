from xml.etree import ElementTree

import pytest
from browsers import stroke

LAPTOP, PHONE, LANDSCAPE = (1366, 768), (360, 700), (740, 360)
HOSTILE = "</script><img src=x onerror=\"document.title=1\"> & 'калий' 水 <!--"
MOLECULES = f"""c1ccccc1 benzene
CC(C)[C@H](N)C(=O)O valine
CCO {HOSTILE}
C1C broken
CCC CHEMBL1371
CC CHEMBL137
OC(=O)CC(O)(CC(=O)O)C(=O)O citric acid
CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CC[C@@H](O)C[C@@H](O)CC(=O)O atorvastatin
"""
POINTERS = pytest.mark.parametrize(
    "pointer, size", [("mouse", LAPTOP), ("touch", PHONE), ("touch", LANDSCAPE)]
)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return tmp_path_factory.mktemp("page") / "page.html"


@pytest.fixture
def page(wlsym, browser, written, tmp_path):
    """Opens the batch on the molecule of that name."""
    if not written.exists():
        wlsym("depict", "-", "-o", written, stdin=MOLECULES, status=1)
    (tmp_path / "page.html").write_bytes(written.read_bytes())

    def open_on(name="", size=LAPTOP):
        browser.open(tmp_path / "page.html", size)
        browser.focus("#search")
        browser.press(*name)
        return browser

    return open_on


def rings(page, kind="ring"):
    return sorted(page.value(f"$$('.{kind}').map((each) => Number(each.dataset.ring))"))


def test_hover_lights_the_class_everywhere(page):
    page = page()
    page.hover("[data-atom='1']")
    assert (len(rings(page)), page.count("#classes .lit")) == (6, 1)
    page.hover("[data-bond='1-2']")
    assert (page.count(".lit-bond"), rings(page)) == (6, [])
    page.hover("#classes tr")
    assert len(rings(page)) == 6


@POINTERS
def test_two_taps_show_every_equivalent_pair_and_a_button_clears_them(page, pointer, size):
    page = page(size=size)
    page.tap(pointer, "[data-atom='1']")
    page.tap(pointer, "[data-atom='4']")
    assert page.text("#status") == "Pair class p3, 3 pairs: 1–4, 2–5, 3–6"
    assert page.count(".link") == 3
    page.tap(pointer, "#clear")
    assert page.count(".link") == 0
    page.tap(pointer, "[data-atom='2']")
    corner = page.box("#picture svg")
    page.act(stroke(pointer, [(round(corner["x"] + 4), round(max(0, corner["y"]) + 8))]))
    assert rings(page) == []


def test_the_keyboard_does_the_same(page):
    page = page()
    page.focus("[data-atom='1']")
    page.press("Enter", "Right", "Right", "Enter")
    assert page.text("#status").startswith("Pair class p2, 6 pairs")
    page.press("Escape")
    assert page.count(".link") == 0


def test_the_matrix_shows_its_cursor(page):
    page = page()
    page.focus("#matrix")
    pictures = set()
    for _ in range(2):  # two cells of one class, so only the cursor differs
        page.press("Right", "Down")
        pictures.add(page.value("$('#matrix').toDataURL()"))
    page.press("Right", "Enter")
    assert len(pictures) == 2 and page.text("#status").startswith("Pair class p1, 6 pairs")


def test_a_table_is_one_tab_stop(page):
    page = page("val")
    page.focus("#signals tr")
    page.press("Down", "Down")
    assert page.value("document.activeElement === $$('#signals tr')[2]")
    page.press("Tab")
    assert page.value("document.activeElement === $('#classes tr')")


@POINTERS
def test_a_tap_shows_a_signal_and_its_partners(page, pointer, size):
    page = page("val", size)
    page.tap(pointer, "#views [value='3']")
    for atom, letter in ((1, "a"), (3, "c")):
        page.tap(pointer, f"[data-atom='{atom}']")
        assert (rings(page), page.count(".partner")) == ([atom], 1)
        assert (
            page.text("#status") == f"1H signal {letter}: CH3 at {atom}, d. It couples to b (³J)."
        )
        assert page.text("#signals .lit td:last-child") == str(atom)


def test_a_carbon_row_lights_no_proton_row(page):
    page = page("val")
    page.hover("#signals tr:nth-child(7)")
    assert page.value("$$('#signals .lit').map((row) => row.cells[0].textContent)") == ["13C"]


def test_a_picture_that_differs_from_the_signals_says_so(page):
    page = page("val")
    assert "Atoms 1, 3 share a class here" in page.text("#model")
    page.tap("mouse", "#views [value='1']")
    assert "share a class" not in page.text("#model") and page.count("#classes tr") == 8


def test_the_page_draws_what_the_svg_does(page, wlsym):
    page = page("ator")
    svg = ElementTree.fromstring(wlsym("depict", MOLECULES.splitlines()[-1], "--bare").out)
    marks = [
        (e.tag.split("}")[1], e.get("fill"))
        for e in svg.iter()
        if e.get("stroke", "#000")[:4] != "#000" and e.get("fill")
    ]
    shown = page.value(
        "$$('#drawing > circle, #drawing > rect').map((e) => [e.tagName, e.getAttribute('fill')])"
    )
    assert len(shown) > 10 and shown == [
        list(each) for each in marks if each[0] in ("circle", "rect")
    ]


def test_the_chiral_view_has_the_wedge_that_tells_the_arms_apart(page):
    page = page("citric")
    assert page.count(".wedge, .hash") == 0
    page.tap("mouse", "#views [value='2']")
    assert page.count(".wedge, .hash") == 1


def test_a_batch_is_searched_by_name(page):
    browser = page("CHEMBL137")
    assert browser.text("#name") == "CHEMBL137"
    browser.press("9")
    assert "No molecule" in browser.text("#found")


def test_a_hostile_name_stays_text(page):
    page = page("img")
    assert page.text("#name") == HOSTILE and page.count("img") == 0


def test_a_bad_record_is_marked_and_says_why(page):
    page = page("broken")
    assert "never closed" in page.text("#summary") and "failed" in page.text("#list option")


def test_a_box_and_a_reload_keep_the_state(page):
    page = page("val")
    page.tap("mouse", "#views [value='2']")
    page.tap("mouse", "[data-atom='1']")
    page.tap("mouse", "#numbers")
    for _ in range(2):
        assert (page.text("#name"), rings(page), page.count("#atom-numbers text")) == (
            "valine",
            [1],
            8,
        )
        assert page.value("$('#views :checked').value") == "2"
        page.reload()


def test_the_download_is_what_is_on_screen(page):
    page = page()
    page.tap("mouse", "[data-atom='1']")
    page.tap("mouse", "[data-atom='4']")
    page.value(
        """[URL.createObjectURL = (file) => (window.file = file) && "blob:",
            HTMLAnchorElement.prototype.click = function () { window.saved = this.download; },
           ].length"""
    )
    page.tap("mouse", "#download")
    svg = ElementTree.fromstring(page.value("file.text()"))
    assert page.value("saved") == "benzene_constitution.svg"
    assert [each.get("class") for each in svg.iter()].count("link") == 3


@pytest.mark.parametrize("size", [LAPTOP, PHONE, LANDSCAPE])
def test_a_large_molecule_stays_in_view_and_can_be_read(page, size):
    page = page("ator", size)
    page.middle("#classes tr:last-child")
    picture = page.box("#picture")
    assert (
        page.value("scrollY") > 0 and page.value("document.documentElement.scrollWidth") <= size[0]
    )
    assert picture["top"] >= 0 and picture["bottom"] <= size[1] and picture["height"] > 250
    assert page.box(".atom")["width"] >= 24
    assert (
        page.value("Math.min(...$$('#drawing text').map((e) => e.getBoundingClientRect().height))")
        > 10
    )
    page.tap("mouse", "#fit")
    assert page.value("$('#picture').scrollWidth <= $('#picture').clientWidth")
