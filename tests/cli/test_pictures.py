import os
import re
import xml.etree.ElementTree as ElementTree
from itertools import combinations
from math import dist
from pathlib import Path

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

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
    assert "Class a is 2 × CH: 3, 7." in svg.find(SVG + "desc").text


def test_other_views(wlsym):
    assert "2 × C, 2 bonds away" in texts(drawn(wlsym, "c1ccccc1", "--from", 1))
    assert "2 × C–C: 1–2, 2–3" in texts(drawn(wlsym, "CCC", "--show", "bonds", "--numbers"))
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


def test_numbers_need_asking_and_bare_has_no_legend(wlsym):
    full, bare = (texts(drawn(wlsym, "Cc1ccccc1 toluene", *flag)) for flag in ([], ["--bare"]))
    assert {"toluene", "2 × CH"} <= set(full) and not any(map(str.isdigit, full))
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


def test_the_hydrogens_of_a_file_are_folded_unless_they_are_asked_for(wlsym):
    given = wlsym.molecules / "picric_acid.sdf"
    folded, every = (texts(drawn(wlsym, given, "--bare", *f)) for f in ([], ["--hydrogens", "all"]))
    assert (folded.count("H"), every.count("H")) == (0, 3)


def test_a_carbon_has_the_color_of_its_protons(wlsym):
    svg = ElementTree.fromstring(wlsym("nmr", "OCC(C)=O", "--format", "svg").out)
    assert "1C, CH2, bears 1H b" in texts(svg)
    inks = [
        (each.text, each.get("fill"))
        for each in svg.iter(SVG + "text")
        if each.get("font-size") == "14"
    ]
    protons, carbons = dict(inks[:3]), dict(inks[3:])
    assert (carbons["a"], carbons["c"]) == (protons["b"], protons["c"]) and carbons[
        "b"
    ] not in protons.values()


@pytest.mark.parametrize(
    "smiles, titles",
    [
        ("O", "C2, σv, σv′"),
        ("N", "C3, 3 σv"),
        ("C=C=C", "C2, 2 C2′, S4, 2 σd"),
        ("c1ccccc1", "C6, 3 C2′, 3 C2″, i, S6, σh, 3 σv, 3 σd"),
        ("C12C3C4C1C5C2C3C45", "3 C4, 4 C3, 6 C2, i, 4 S6, 3 S4, 6 σd, 3 σh"),
        ("O=C=O", "C∞, ∞ C2, i, σh, ∞ σv"),
    ],
)
def test_symmetry_elements_are_drawn_by_class(wlsym, save, smiles, titles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(mol)
    svg = ElementTree.fromstring(
        wlsym("symmetry", save("a.xyz", Chem.MolToXYZBlock(mol)), "--format", "svg").out
    )
    found = [
        "".join(each.itertext())
        for each in svg.iter(SVG + "text")
        if (each.get("font-size"), each.get("font-weight")) == ("14", "bold")
    ]
    assert found == titles.split(", ")


@pytest.mark.parametrize("middle, is_ring", [(["C 0 0 0"], True), ([], False)])
def test_the_inversion_center_hides_no_atom(wlsym, save, middle, is_ring):
    x = 1.16 if middle else 0.6
    atoms = [*middle, f"O {x} 0 0", f"O {-x} 0 0"]
    path = save("a.xyz", "\n".join([str(len(atoms)), "", *atoms, ""]))
    svg = ElementTree.fromstring(wlsym("symmetry", path, "--format", "svg").out)
    (center,) = (each for each in svg.iter(SVG + "circle") if each.get("class") == "center")
    assert (center.get("fill") == "none") == is_ring
