import os
import re
import xml.etree.ElementTree as ElementTree
from itertools import combinations
from math import dist
from pathlib import Path

import pytest

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = "<script>alert(\"x\")</script> & 'калий' 水"


def drawn(wlsym, *arguments, **options):
    return ElementTree.fromstring(wlsym("depict", *arguments, **options).out)


def texts(svg):
    return ["".join(element.itertext()) for element in svg.iter(SVG + "text")]


def marks(svg):
    return [
        (float(c.get("cx")), float(c.get("cy")))
        for c in svg.iter(SVG + "circle")
        if float(c.get("r")) > 10
    ]


def test_classes_have_the_names_of_the_text_and_lone_atoms_stay_plain(wlsym):
    svg = drawn(wlsym, "Cc1ccccc1")
    assert len(marks(svg)) == 4
    assert re.search(r"a +2 +CH +3, 7", wlsym("Cc1ccccc1").out)
    assert [texts(svg).count(name) for name in "abcde"] == [3, 3, 0, 0, 0]
    assert "Class a: C 3, 7." in svg.find(SVG + "desc").text


def test_other_views(wlsym):
    assert "3, 5 (2 bonds)" in texts(drawn(wlsym, "c1ccccc1", "--from", 1))
    assert "1–2, 2–3" in texts(drawn(wlsym, "CCC", "--show", "bonds"))
    assert texts(drawn(wlsym, "c1ccccc1", "--show", "pairs")).count("0") == 6
    assert {"1", "2", "3"} <= set(texts(drawn(wlsym, "CCO", "--numbers")))
    assert drawn(wlsym, "C", "--size", "300x200").get("height") == "200"
    assert "no atom 9" in wlsym("depict", "C", "--from", 9, status=1).err


def test_diastereotopic_hydrogens_are_primed_and_wedged(wlsym):
    flags = ["CC[C@H](O)C", "--hydrogens", "all"]
    svg = wlsym("depict", *flags, "--stereo", "achiral").out
    assert {"b", "b'"} <= set(texts(ElementTree.fromstring(svg)))
    assert len(re.findall('class="(wedge|hash)"', svg)) == 3


@pytest.mark.parametrize("name", ["cuneane", "dodecahedrane", "c60"])
def test_the_atoms_of_a_cage_do_not_overlap(wlsym, name):
    assert (
        min(
            dist(a, b)
            for a, b in combinations(marks(drawn(wlsym, wlsym.molecules / f"{name}.sdf")), 2)
        )
        > 26
    )


def test_a_legend_is_left_out_when_bare_and_its_numbers_are_in_the_picture(wlsym):
    full, bare = (texts(drawn(wlsym, "Cc1ccccc1 toluene", *flag)) for flag in ([], ["--bare"]))
    assert {"toluene", "C 3, 7", "C 4, 6", "3", "4", "6", "7"} <= set(full)
    assert sorted(bare) == ["a", "a", "b", "b"]


def test_a_grid_of_thirty_fits_a_screen(wlsym):
    svg = drawn(wlsym, "-", stdin="CC(C)Cc1ccc(cc1)C(C)C(=O)O\n" * 30)
    assert int(svg.get("width")) <= 1500 and int(svg.get("height")) <= 1500


@pytest.mark.parametrize(
    "smiles", ["C[C@H]1CC[C@@H](C(C)C)[C@H](O)C1", "CC(C)(C)C(C)(C)C", "C1C2CC3CC1CC(C2)C3"]
)
def test_the_marks_of_hydrogens_do_not_overlap(wlsym, smiles):
    spots = marks(drawn(wlsym, smiles, "--hydrogens", "all", "--bare"))
    assert min(dist(a, b) for a, b in combinations(spots, 2)) > 21


def test_the_nmr_picture_has_every_signal_under_the_letter_of_the_text(wlsym):
    flags = ["nmr", "CC(=O)Oc1ccccc1C(=O)O", "--nuclei", "1H"]
    svg = ElementTree.fromstring(wlsym(*flags, "--format", "svg").out)
    letters = [signal["letter"] for signal in wlsym.one(*flags)["signals"]]
    assert letters == list("abcdef")
    assert [texts(svg).count(letter) for letter in letters] == [2] * 6
    assert {"H3C", "3H, s, CH3", "1H, s, OH, exchanges"} <= set(texts(svg))
    assert re.search(r"1H +a +3 +CH3 +s +C1 \(H 14, 15, 16\)", wlsym(*flags).out)


def test_flat_coordinates_are_kept(wlsym):
    atoms = "".join(f"    0.0000{y:10.4f}    0.0000 S   0  0\n" for y in (0, 1.5))
    a, b = marks(
        drawn(
            wlsym,
            "-",
            stdin=f"\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n{atoms}  1  2  2  0\nM  END\n",
        )
    )
    assert a[0] == b[0]


def test_a_grid_keeps_names_as_text_and_says_why_a_tile_failed(wlsym):
    svg = drawn(wlsym, "-", stdin=f"CC {HOSTILE}\nC1C broken\n", status=1)
    assert HOSTILE in svg.find(SVG + "desc").text
    assert "broken" in texts(svg) and any("never closed" in text for text in texts(svg))
    assert "folder" in wlsym("depict", "-", stdin="C\n" * 201, status=1).err


def test_a_folder_holds_every_file(wlsym):
    wlsym("depict", "-", "-o", "out/", "--format", "png", stdin="CC ../../evil\nCC /etc/x\nCO\n")
    assert os.listdir() == ["out"]
    assert sorted(os.listdir("out")) == ["0001_______evil.png", "0002__etc_x.png", "0003.png"]
    assert Path("out/0003.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("smiles", "apart"), [("Cn1cc[n+](C)c1", True), ("C[O+](C)C", False)])
def test_a_charge_gives_way_to_a_bond(wlsym, smiles, apart):
    assert (">+</text>" in wlsym("depict", smiles, "--bare").out) == apart
