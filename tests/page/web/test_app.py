"""The page as people use it."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from browsers import stroke

LAPTOP, PHONE, LANDSCAPE = (1366, 768), (360, 700), (740, 360)
POINTERS = pytest.mark.parametrize("pointer, size", [("mouse", LAPTOP), ("touch", PHONE)])
HOSTILE = "</script><img/src=x/onerror=document.title=1> & 水 <!--"
SLOW = "C" * 900  # whose layout takes many seconds


@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_the_first_screen_has_a_molecule_and_its_answer(app, size):
    app.open(size)
    assert "12 atom classes" in app.text("#summary") and app.box("#picture")["bottom"] <= size[1]
    assert app.box("#picture svg")["width"] <= app.box("#picture")["width"]


@pytest.mark.parametrize("size", [PHONE, LANDSCAPE])
@pytest.mark.parametrize("question", ["atoms", "nmr", "check", "isomers", "sites", "symmetry"])
def test_a_phone_need_not_scroll_sideways(app, size, question):
    app.open(size, smiles="OC(=O)C(O)C(O)C(=O)O", question=question)
    app.value("$$('details').map((each) => (each.open = true))")
    app.wait_for("$('#report').textContent")
    assert app.value("document.documentElement.scrollWidth") <= size[0]
    assert min(app.value("$$('header button, #questions label').map((e) => e.offsetHeight)")) >= 36


def test_it_can_reach_no_server_and_names_what_it_bundles(app):
    app.open()
    policy = app.value("$('meta[http-equiv]').content")
    assert policy.startswith("default-src 'none'") and not re.search(
        r"connect-src|https?:|\*", policy
    )
    assert (
        app.value(
            "performance.getEntriesByType('resource').filter((e) => /^(http|file)/.test(e.name))"
        )
        == []
    )
    credited = set(re.findall(r"^==== (\S+) ====$", app.text("#licenses"), re.M))
    assert {
        "RDKit",
        "CoordGen",
        "nauty",
        "InChI",
        "OpenChemLib",
        "gemmi",
        "eigen",
        "musl",
    } <= credited


def test_by_keyboard_alone(app):
    app.open(smiles="C")
    app.press("Tab", "End", *"c1ccccc1")
    assert "5 atom classes" in app.settled().text("#summary")
    app.press("Tab", "Tab", "Tab", "Tab", "Right")
    assert "1H: 4 signals" in app.settled().text("#summary")
    app.press("Tab", "Tab", "Tab", "Enter")
    assert app.text("#status").startswith("1H signal")


def test_an_unfinished_smiles_leaves_the_last_answer_faint_and_inert(app):
    app.open(smiles="CCO").enter("#smiles", "CCO(")
    assert "never closed" in app.text("#error") and "^" in app.text("#error pre")
    assert app.value("[$('#result').inert, document.body.className]") == [True, "stale"]
    app.enter("#smiles", "CCO(C)")
    assert app.value("[$('#result').inert, $('#error').textContent]") == [False, ""]


@POINTERS
def test_two_taps_say_why_atoms_differ(app, pointer, size):
    app.open(size, smiles="CC(C)[C@H](N)C(=O)O", view="achiral")
    for atom in (1, 3):
        app.tap(pointer, f"[data-atom='{atom}']")
    app.wait_for("$('#why').textContent")
    assert app.text("#why").startswith("C1 and C3 are diastereotopic")


def test_an_option_changes_the_signals_and_is_dropped_with_its_molecule(app):
    app.open(smiles="O=Cc1ccccc1", question="nmr")
    assert app.text("#totals") == "1H: 4 signals · 13C: 5 signals"
    assert app.enter("[name='nmr.hold']", "2-3").text("#totals") == "1H: 6 signals · 13C: 7 signals"
    assert "--hold" in app.enter("[name='nmr.hold']", "x").text("#error")
    assert app.enter("#smiles", "CCO").text("#error") == ""
    app.value("$('#in-full').open = true")
    app.wait_for("$('#report').textContent")
    assert "3J(AB)" in app.text("#report")


def test_a_listing_is_checked(app):
    app.open(smiles="Cc1ccc(C)cc1", question="check")
    app.enter("textarea", "13C NMR: 134.7, 129.0, 21.0")
    assert "is consistent" in app.text("#verdict")
    app.enter("textarea", "13C NMR: 136.5, 129.6, 125.8, 19.7")
    assert "the listing has 4 lines, and the molecule only 3 signals" in app.text("#verdict")


@POINTERS
def test_isomers_are_drawn_and_one_can_be_taken_up(app, pointer, size):
    app.open(size, smiles="OC(=O)C(O)C(O)C(=O)O", question="isomers")
    assert app.texts("#tiles span") == ["1: achiral", "2: enantiomer of 3", "3: enantiomer of 2"]
    name, svg = app.download("#picture-of-tiles")
    assert (
        name.endswith("_isomers.svg")
        and "3: enantiomer of 2" in ElementTree.fromstring(svg).itertext()
    )
    app.tap(pointer, "#tiles button")
    assert app.settled().value("$('#smiles').value").count("@") >= 2 and app.count(".atom") == 10


def test_products_are_drawn_or_only_counted(app):
    app.open(smiles="c1ccccc1", question="sites").enter("[name='sites.substituent']", "Cl Br")
    assert app.texts("#tiles span") == [
        "at 1, 2, in 12 ways",
        "at 1, 3, in 12 ways",
        "at 1, 4, in 6 ways",
    ]
    app.open(smiles="OC" + "C(O)" * 30 + "CO", question="isomers")
    assert (
        app.text("#summary").startswith("536887296 stereoisomers")
        and app.count("#tiles button") == 0
    )


def test_every_example_has_an_answer(app):
    app.open()
    app.wait_for("$('#examples').length > 10")
    for index in range(1, app.value("$('#examples').length")):
        app.value(f"$('#examples').selectedIndex = {index}")
        app.value("$('#examples').dispatchEvent(new Event('change'))")
        assert (app.settled().text("#error"), app.texts("#warnings li")) == ("", [])
        assert app.value(
            "$$('#picture, #globe, #tiles img').some((e) => e.getBoundingClientRect().height > 40)"
        )


@POINTERS
def test_the_answer_follows_the_sketch(app, pointer, size):
    def use(tool):
        app.tap(pointer, f"#tools [aria-label='{tool}']")

    app.open(size, smiles="CC").tap(pointer, "#draw")
    app.wait_for("$('#tools button')")
    use("Clear")
    assert "draw a molecule" in app.settled().text("#error")
    use("Benzene")
    app.tap(pointer, "#sketch")
    assert app.settled().text("#summary").startswith("C6H6 · 1 atom class")
    use("O")
    box = app.box("#sketch")
    app.act(stroke(pointer, [(round(box["x"] + 30), round(box["y"] + 30))]))
    assert app.settled().text("#summary").startswith("C6H8O · 2 atom classes")
    use("Undo")
    assert app.settled().text("#summary").startswith("C6H6")
    assert app.box("#tools button")["height"] >= 40


def test_a_typed_smiles_keeps_its_metal_stereo_beside_the_sketcher(app):
    app.open(question="nmr").tap("mouse", "#draw")
    app.wait_for("$('#tools button')")
    for smiles, signals in [("F[W@OH1](F)(F)(F)(Cl)Cl", 2), ("Cl[W@OH1](F)(F)(F)(F)Cl", 1)]:
        app.enter("#smiles", smiles).tap("mouse", "#tools [aria-label='Chain']")
        assert app.text("#totals").startswith(f"19F: {signals} signal")


def test_the_sketcher_takes_no_molecule_that_it_would_change(app):
    app.open(smiles="Cl[Pt](Cl)([NH3])[NH3]", draw=1).wait_for("!$('#unheld').hidden")
    app.enter("#smiles", "C[C@H](N)C(=O)[O-]").wait_for("$('#unheld').hidden")
    app.tap("mouse", "#tools [aria-label='F']")
    box = app.box("#sketch")
    app.act(stroke("mouse", [(round(box["x"] + 30), round(box["y"] + 30))]))
    app.wait_for("$('#smiles').value.includes('.')")
    assert app.value("$('#smiles').value") == "C[C@H](N)C(=O)[O-].F"


def test_options_that_are_set_are_in_view(app):
    app.open(smiles="CN(C)C=O", question="nmr").enter("[name='nmr.amides']", "fast")
    assert (app.text("#flags"), app.text("#totals")[:5]) == ("--amides fast", "1H: 2")
    app.tap("mouse", "#reset-options")
    assert app.settled().text("#totals")[:5] == "1H: 3" and app.value("$('#in-force').hidden")


def test_the_full_answer_follows_the_view(app):
    app.open(smiles="CC(C)[C@H](N)C(=O)O").tap("mouse", "#in-full summary")
    app.wait_for("$('#report').textContent.includes('7 atom classes')")
    app.value("$$('#views input')[1].click()")
    app.wait_for("$('#report').textContent")
    assert "8 atom classes" in app.text("#report")


def copied_link(app):
    app.value("$('#copy').click()")
    app.wait_for("!$('#link').hidden")
    return app.value("$('#link').value")


def test_a_link_opens_on_the_same_molecule_and_view(app, wlsym):
    app.open(smiles="C[N+](C)(C)CC#N", question="nmr", view="13C NMR").tap(
        "mouse", "[data-atom='1']"
    )
    before = app.text("#status")
    assert app.open(link=copied_link(app)).text("#status") == before and "13C signal" in before
    plain = app.value("location.href.split('#')[0]") + "#smiles=C[N+](C)(C)CC#N"
    assert app.open(link=plain).text("#summary").startswith("C5H11N2+")

    app.open(question="symmetry").choose(wlsym.molecules / "c60.sdf")
    link = copied_link(app)
    assert "Ih" in app.open(link=link).text("#summary")
    assert "cut short" in app.open(link=link[:-40]).text("#error")
    app.errors.clear()  # Firefox logs the broken stream too


def test_a_dropped_table_is_listed_and_one_row_can_be_linked(app):
    app.open().value(
        r"""(() => {
          const smiles = (i) => (i == 1 ? "C1C" : "CCCO" + "C".repeat(i % 7));
          const rows = Array.from({ length: 6000 }, (_, i) => `row${i},${smiles(i)}`);
          const value = new DataTransfer();
          value.items.add(new File([["id,smiles", ...rows].join("\n")], "big.csv"));
          const drop = Object.defineProperty(new Event("drop"), "dataTransfer", { value });
          document.dispatchEvent(drop);
        })()"""
    )
    assert app.settled().text("#table") == "Download CSV of all 6000"
    assert app.enter("#search", "row1").text("#error").startswith("big.csv:3: ring bond 1")
    assert app.download("#table")[1].count("\n") == 6001 and "1 error" in app.text("#notice")
    app.enter("#search", "row5995")
    link = copied_link(app)
    app.reload()
    assert "open it again" in app.settled().text("#error")
    assert app.open(link=link).text("#name") == "row5995"
    assert app.text("#summary").startswith("C6H14O")


def test_long_work_can_be_stopped_or_overtaken(app):
    def start():
        app.value(
            f"[$('#smiles').value = {SLOW!r}, $('#smiles').dispatchEvent(new Event('input'))]"
        )
        app.wait_for("!$('#answering').hidden")

    app.open()
    start()
    app.tap("mouse", "#answering button")
    assert app.text("#error") == "stopped"
    start()
    assert "2 atom classes" in app.enter("#smiles", "CCC").text("#summary")


def test_what_it_cannot_read_it_names(app, save):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr("a.smi", "CCO\n")
    app.open()
    assert "zip or tar" in app.choose(save("a.zip", archive.getvalue())).text("#error")
    assert "the format molden" in app.choose(save("a.molden", "[Molden Format]\n")).text("#error")
    assert "is empty" in app.choose(save("a.sdf", "")).text("#error")


@pytest.mark.parametrize("question", ["atoms", "isomers", "sites"])
def test_a_users_text_stays_text(app, save, question):
    app.open(smiles=f"CC(O)CC {HOSTILE}", question=question)
    assert app.text("#name") == HOSTILE and app.count("main img:not(#tiles img)") == 0
    app.choose(save("<b>x.smi", "C1C\n"))
    assert app.text("#error").startswith("<b>x.smi:1") and app.count("#error b") == 0
