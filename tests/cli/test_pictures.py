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
    return [element.text for element in svg.iter(SVG + "text")]


def marks(svg):
    return [
        (float(c.get("cx")), float(c.get("cy")))
        for c in svg.iter(SVG + "circle")
        if float(c.get("r")) > 10
    ]


def test_classes_have_the_names_of_the_text_and_lone_atoms_stay_plain(wlsym):
    svg = drawn(wlsym, "Cc1ccccc1")
    assert len(marks(svg)) == 4
    assert re.search(r"c +C +1 +2 +3, 7", wlsym("Cc1ccccc1").out)
    assert [texts(svg).count(name) for name in "abcde"] == [0, 0, 3, 3, 0]
    assert "Class c: C 3, 7." in svg.find(SVG + "desc").text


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
    assert {"g", "g'"} <= set(texts(ElementTree.fromstring(svg)))
    assert svg.count("<path") > wlsym("depict", *flags).out.count("<path") + 3


@pytest.mark.parametrize("name", ["cuneane", "dodecahedrane", "c60"])
def test_the_atoms_of_a_cage_do_not_overlap(wlsym, name):
    assert (
        min(
            dist(a, b)
            for a, b in combinations(marks(drawn(wlsym, wlsym.molecules / f"{name}.sdf")), 2)
        )
        > 26
    )


def test_flat_coordinates_are_kept(wlsym):
    atoms = "".join(f"    0.0000{y:10.4f}    0.0000 O   0  0\n" for y in (0, 1.5))
    a, b = marks(
        drawn(
            wlsym,
            "-",
            stdin=f"\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n{atoms}  1  2  1  0\nM  END\n",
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
