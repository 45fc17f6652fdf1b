"""A cage in perspective, and a bridge over flat rings, are the molecule as it is in space."""

import re
import xml.etree.ElementTree as ElementTree
from itertools import combinations

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

SUBSTITUTED = [
    "CC1(C)[C@@H]2CC[C@@]1(C)[C@@H](O)C2",  # borneol and isoborneol
    "CC1(C)[C@@H]2CC[C@@]1(C)[C@H](O)C2",
    "OC(=O)[C@@H]1C[C@@H]2C=C[C@H]1C2",
    "OC(=O)[C@H]1C[C@@H]2C=C[C@H]1C2",
]
FUSED = ["O=C1OC(=O)[C@H]2[C@@H]1[C@H]1C=C[C@@H]2C1", "O=C1OC(=O)[C@@H]2[C@H]1[C@H]1C=C[C@@H]2C1"]
CAGES = [*SUBSTITUTED, "CC1(C)[C@@H]2CC[C@@]1(C)C(=O)C2"]
MORPHINE = "CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5"


def mirrored(smiles):
    return re.sub("@+", lambda marks: "@" * (3 - len(marks[0])), smiles)


def drawn(wlsym, smiles, *flags):
    """The molecule with its picture's coordinates, and a model of it from RDKit."""
    wlsym("depict", smiles, *flags, "-o", "out.sdf")
    molecule = next(Chem.SDMolSupplier("out.sdf", removeHs=False))
    assert Chem.MolToInchi(molecule) == Chem.MolToInchi(Chem.MolFromSmiles(smiles))
    model = Chem.AddHs(molecule)
    assert AllChem.EmbedMolecule(model, randomSeed=1) == 0
    return (
        molecule,
        molecule.GetConformer().GetPositions()[:, :2],
        model.GetConformer().GetPositions(),
    )


def as_seen(molecule, page, space):
    """The model, turned so that its cage lies best on the picture's, with z toward the reader."""
    cage = [atom.GetIdx() for atom in molecule.GetAtoms() if atom.IsInRing()]
    space = space - space[cage].mean(0)
    right, up = np.linalg.lstsq(space[cage], page[cage] - page[cage].mean(0), rcond=None)[0].T
    return space @ np.array([right, up, np.cross(right, up)]).T


def cross(a, b):
    return a[0] * b[1] - a[1] * b[0]


@pytest.mark.parametrize("smiles", SUBSTITUTED + [mirrored(each) for each in SUBSTITUTED])
def test_a_substituent_points_as_it_does_in_space(wlsym, smiles):
    molecule, page, space = drawn(wlsym, smiles)
    seen = as_seen(molecule, page, space)
    exits = molecule.GetSubstructMatches(Chem.MolFromSmarts("[CH;R]!@[!#1]"))
    assert exits
    for anchor, root in exits:
        way, wanted = page[root] - page[anchor], (seen[root] - seen[anchor])[:2]
        assert way @ wanted > 0.6 * np.linalg.norm(way) * np.linalg.norm(wanted)


@pytest.mark.parametrize("smiles", CAGES + [mirrored(each) for each in CAGES])
def test_the_gap_is_in_the_bond_that_lies_behind(wlsym, smiles):
    molecule, page, space = drawn(wlsym, smiles)
    depth = as_seen(molecule, page, space)[:, 2]
    svg = ElementTree.fromstring(wlsym("depict", smiles, "--bare").out)
    path = next(svg.iter("{http://www.w3.org/2000/svg}path")).get("d")
    lines = np.array(re.findall(r"-?[\d.]+", path), float).reshape(-1, 2, 2) * [1, -1]

    def strokes(a, b):
        """How many lines of the SVG lie along that bond, at any of the scales that it may have."""
        way = (page[b] - page[a]) / np.linalg.norm(page[b] - page[a])
        along = [each for each in lines if abs(cross(way, each[1] - each[0])) < 0.2]
        offsets = [cross(way, each[0]) for each in along]
        return max(sum(abs(offset - other) < 0.6 for other in offsets) for offset in offsets)

    bonds = [(b.GetBeginAtomIdx(), b.GetEndAtomIdx()) for b in molecule.GetBonds() if b.IsInRing()]
    crossings = 0
    for (a, b), (c, d) in combinations(bonds, 2):
        if {a, b} & {c, d} or abs(cross(page[b] - page[a], page[d] - page[c])) < 1e-3:
            continue
        s, t = np.linalg.solve(
            np.array([page[b] - page[a], page[c] - page[d]]).T, page[c] - page[a]
        )
        if 0 < s < 1 and 0 < t < 1:
            first_is_behind = (1 - s) * depth[a] + s * depth[b] < (1 - t) * depth[c] + t * depth[d]
            assert (strokes(a, b) > strokes(c, d)) == first_is_behind
            crossings += 1
    assert crossings


def test_a_fused_ring_lies_exo_or_endo_as_it_is_stated(wlsym):
    def misfit(page, space):
        cage = [1, 2, 3, 5, 6, 7, 8, 9, 10, 11]
        return np.linalg.lstsq(
            space[cage] - space[cage].mean(0), page[cage] - page[cage].mean(0), rcond=None
        )[1].sum()

    (_, page, space), (_, other_page, other_space) = (drawn(wlsym, each) for each in FUSED)
    assert misfit(page, space) < misfit(page, other_space) / 2
    assert misfit(other_page, other_space) < misfit(other_page, space) / 2


def test_exo_and_endo_hydrogens_lie_apart(wlsym):
    molecule, page, _ = drawn(wlsym, "C1=CC2CCC1C2", "--hydrogens", "all", "--stereo", "achiral")
    [record] = wlsym.records("C1=CC2CCC1C2", "--hydrogens", "all", "--stereo", "achiral")
    on_ethano = {
        other.GetIdx()
        for carbon in (3, 4)
        for other in molecule.GetAtomWithIdx(carbon).GetNeighbors()
        if other.GetAtomicNum() == 1
    }
    classes = [each for each in record["atom_classes"] if each[0] - 1 in on_ethano]
    lower, upper = sorted((page[np.array(each) - 1, 1] for each in classes), key=max)
    assert max(lower) < min(upper) and page[:7, 1].argmax() == 6


@pytest.mark.parametrize("smiles", [MORPHINE, mirrored(MORPHINE)])
def test_a_bridge_is_wedged_in_front_in_either_enantiomer(wlsym, smiles):
    molecule, _, _ = drawn(wlsym, smiles)
    on_bridge = [molecule.GetBondBetweenAtoms(*ends) for ends in [(4, 3), (19, 1)]]
    assert [bond.GetIntProp("_MolFileBondStereo") for bond in on_bridge] == [1, 1]


def test_open_stereo_on_a_cage_does_not_look_stated(wlsym):
    for smiles, is_open in [("OC1CC2CCC1C2", True), ("O[C@H]1C[C@H]2CC[C@@H]1C2", False)]:
        assert ("stereo open" in wlsym("depict", smiles).out) == is_open
        molecule, _, _ = drawn(wlsym, smiles)
        wavy = molecule.GetBondBetweenAtoms(0, 1).GetIntProp("_MolFileBondStereo") == 4
        assert wavy == is_open
    assert "Stereo is open" in wlsym("nmr", "CN1C2CCC1CC(O)C2", "--format", "svg").out


def test_a_files_own_cage_gets_no_gap_that_could_contradict_its_wedges(wlsym):
    def lines(*arguments):
        svg = ElementTree.fromstring(wlsym("depict", *arguments, "--bare").out)
        return next(svg.iter("{http://www.w3.org/2000/svg}path")).get("d").count("M")

    molecule, _, _ = drawn(wlsym, SUBSTITUTED[1])
    plain = [
        bond
        for bond in molecule.GetBonds()
        if not bond.GetPropsAsDict(True).get("_MolFileBondStereo")
    ]
    assert lines("out.sdf") == len(plain) < lines(SUBSTITUTED[1])
