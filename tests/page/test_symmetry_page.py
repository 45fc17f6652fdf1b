from itertools import combinations
from math import dist

import pytest
from browsers import stroke

LAPTOP, PHONE = (1366, 768), (360, 700)
POINTERS = pytest.mark.parametrize("pointer, size", [("mouse", LAPTOP), ("touch", PHONE)])
PAIRS = """$$('.ball').map((e) =>
    [e.dataset.ball, [e.cx.baseVal.value, e.cy.baseVal.value, e.r.baseVal.value]])"""


@pytest.fixture
def page(wlsym, browser, tmp_path):
    def open_on(name, size=LAPTOP, tolerance=0.1):
        wlsym("symmetry", wlsym.molecules / name, "--tolerance", tolerance, "-o", "space.html")
        browser.open(tmp_path / "space.html", size)
        return browser

    return open_on


def balls(page):
    return dict(page.value(PAIRS))


def axes(page):
    return page.value("new Set($$('.axis').map((each) => each.dataset.way)).size")


@POINTERS
def test_one_element_or_one_class_is_shown(page, pointer, size):
    page = page("c60.sdf", size)
    titles = page.value("$$('#elements label').map((each) => each.textContent.trim())")
    assert titles == ["6 C5", "10 C3", "15 C2", "i", "6 S10", "10 S6", "15 σ"]
    page.tap(pointer, "#elements [value='2']")
    page.tap(pointer, "#next")
    assert (axes(page), page.count(".mirror"), page.text("#which")) == (1, 0, "2 of 15")
    page.tap(pointer, "#whole-class")
    page.reload()
    assert (axes(page), page.text("#which")) == (15, "2 of 15")
    page.tap(pointer, "#elements [value='3']")
    assert (axes(page), page.count(".center")) == (0, 1)


@pytest.mark.parametrize("name", ["methane.xyz", "c60.sdf"])
def test_the_first_view_hides_no_atom(page, name):
    spots = balls(page(name)).values()
    assert all(dist(a[:2], b[:2]) > 0.9 * max(a[2], b[2]) for a, b in combinations(spots, 2))


@pytest.mark.parametrize("element, moved", [(0, 3), (2, 4), (3, 2)])
def test_an_operation_makes_atoms_trade_places(page, element, moved):
    page = page("methane.xyz")
    page.tap("mouse", f"#elements [value='{element}']")
    before = balls(page)
    assert f"moves {moved} atoms" in page.text("#operation")
    page.tap("mouse", "#play")
    is_near = "(p) => Math.hypot(p[0] - at[0], p[1] - at[1]) < 0.5"
    on_a_place = f"([, at]) => {list(before.values())}.some({is_near})"
    page.wait_for(f"!{PAIRS}.every({on_a_place})")
    page.wait_for(f"{PAIRS}.every({on_a_place})")
    assert sum(dist(before[atom][:2], at[:2]) > 5 for atom, at in balls(page).items()) == moved


@POINTERS
def test_it_turns_and_zooms(page, pointer, size):
    page = page("methane.xyz", size)
    x, y = page.middle("#globe")
    first = balls(page)
    page.act(stroke(pointer, [(x, y), (x + 30, y), (x + 60, y + 20)]))
    turned = balls(page)
    assert turned != first and turned["1"][2] == first["1"][2]
    if pointer == "mouse":
        scroll = {"type": "scroll", "x": x, "y": y, "deltaX": 0, "deltaY": -240}
        page.act({"type": "wheel", "id": "wheel", "actions": [scroll]})
    else:
        page.act(
            *(
                stroke("touch", [(x + way * reach, y) for reach in (20, 40, 60)], name=str(way))
                for way in (1, -1)
            )
        )
    page.wait_for(f"$('[data-ball=\"1\"]').r.baseVal.value > {1.2 * first['1'][2]}")
    page.tap(pointer, "#reset")
    assert balls(page) == first


def test_the_keyboard_turns_and_zooms(page):
    page = page("methane.xyz")
    page.focus("#globe")
    views = [balls(page)]
    for key in ("Down", "+"):
        page.press(key)
        views.append(balls(page))
    assert views[0] != views[1] and views[2]["1"][2] > views[1]["1"][2]


def test_near_groups_and_warnings_are_shown(wlsym, browser, tmp_path):
    in_bohr = "3\n\nO 0 0 0\nH 1.43 1.11 0\nH -1.50 1.15 0\n"
    wlsym("symmetry", "-", "--tolerance", 0.01, "-o", "space.html", stdin=in_bohr)
    browser.open(tmp_path / "space.html", LAPTOP)
    assert "C2v within" in browser.text("#near") and "ohr" in browser.text("#warnings")
