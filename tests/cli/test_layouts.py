"""What a picture shows is the molecule, as another program and as a reader see it."""

import random
import re
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from rdkit import Chem

SVG = "{http://www.w3.org/2000/svg}"
LINKS = [
    "C", "C(C)", "[C@H](O)", "[C@@H](F)", "[C@H](CC)", "[C@](C)(O)", "C/C=C/C", "C/C=C\\C",
    "C/C(C)=C/C", "C(=O)N", "O", "c1ccc(cc1)", "[S@](=O)", "[C@H]1CC[C@H](CO1)", "[C@@H]1C[C@@H]1",
    "[C@H]1CC[C@@H]2C[C@H](CO[C@H]2C1)",
]  # fmt: skip
ENDS = [
    "Cl", "N", "C#N", "[C@H]1C[C@@H]2CC[C@H]1C2", "[C@@H]1CCC/C=C/CCCCCO1",
    "[C@H]1CC[C@H]2[C@@H]3CCC4=CC(=O)CC[C@]4(C)[C@H]3CC[C@]12C",
    "[C@H]1C=C[C@H]2[C@H]3Cc4ccc(O)c5O[C@@H]1[C@]2(CCN3C)c45",
]  # fmt: skip
PORPHINE = "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3"


def drawings(wlsym, smiles, *flags):
    wlsym("depict", "-", "-o", "out.sdf", *flags, stdin="".join(f"{each}\n" for each in smiles))
    return list(Chem.SDMolSupplier("out.sdf"))


def test_rdkit_reads_back_every_center_and_double_bond(wlsym):
    chance = random.Random(15)
    chains = [
        "Br" + "".join(chance.choices(LINKS, k=chance.randint(1, 5))) + chance.choice(ENDS)
        for _ in range(300)
    ]
    # Shuffled, so that a center's hydrogen and ring bonds stand in every place.
    smiles = [Chem.MolToRandomSmilesVect(Chem.MolFromSmiles(s), 1, 15)[0] for s in chains]
    found = [Chem.MolToInchi(each) for each in drawings(wlsym, smiles)]
    assert found == [Chem.MolToInchi(Chem.MolFromSmiles(each)) for each in smiles]


def test_the_hydrogen_of_an_imine_lies_on_its_side(wlsym):
    smiles = ["[H]/N=C(/C)CC", "[H]/N=C(\\C)CC", "C/C=N/[H]", "C/C=N\\[H]"]
    found = [Chem.MolToInchi(each) for each in drawings(wlsym, smiles)]
    assert found == [Chem.MolToInchi(Chem.MolFromSmiles(each)) for each in smiles]


def test_spare_electrons_and_stereo_groups_are_shown(wlsym):
    for smiles, dots in [("C[CH]", 2), ("C[CH2]", 1), ("C[SiH2]", 1), ("CS(C)=O", 0)]:
        assert wlsym("depict", smiles).out.count('r="1.7"') == dots
    picture = wlsym("depict", "C[C@H](N)[C@H](C)O |&1:1,o1:3|").out
    assert ">&amp;1<" in picture and ">or1<" in picture


def numbers(text):
    return np.array(re.findall(r"-?[\d.]+", text), float).reshape(-1, 2) * [1, -1]


@pytest.mark.parametrize(
    ("smiles", "label"),
    [
        ("C[C@H](N)C(=O)O", "S"),
        ("N[C@@H](C)C(=O)O", "S"),
        ("OC(=O)[C@H](C)N", "S"),
        ("C[C@@H](N)C(=O)O", "R"),
        ("[C@@H](N)(C)C(=O)O", "R"),
    ],
)
def test_the_hand_of_alanine_as_read_from_the_svg(wlsym, smiles, label):
    assert Chem.FindMolChiralCenters(Chem.MolFromSmiles(smiles))[0][1] == label
    svg = ElementTree.fromstring(wlsym("depict", smiles, "--bare").out)
    [wedge] = [each for each in svg.iter() if each.get("class") in ("wedge", "hash")]
    lines = numbers(next(svg.iter(SVG + "path")).get("d")).reshape(-1, 2, 2)
    if wedge.get("points"):
        outline, up = numbers(wedge.get("points")), 1
        center, tip = outline[0], outline[1:].mean(0)
    else:
        rungs, up = numbers(wedge.get("d")).reshape(-1, 2, 2).mean(1), -1
        center, tip = 2 * rungs[0] - rungs[1], rungs[-1]
    ways = [np.append(tip - center, up)] + [
        np.append(b - a, 0)
        for line in lines
        for a, b in (line, line[::-1])
        if np.linalg.norm(a - center) < 1
    ]
    letters = {
        "".join(group.itertext()).strip(): numbers(group.get("transform"))[0]
        for group in svg.iter(SVG + "g")
        if group.find(SVG + "text") is not None
    }
    spot = {re.sub(r"[H2\s]", "", text): at - center for text, at in letters.items()}
    amine = max(ways, key=lambda way: way[:2] @ spot["N"] / np.linalg.norm(way))
    methyl, acid = sorted(
        (way for way in ways if way is not amine), key=lambda w: w[:2] @ spot["O"]
    )
    # With the hydrogen behind, N, COOH, CH3 run clockwise in the R form.
    assert ("R" if np.linalg.det([amine, acid, methyl]) < 0 else "S") == label


@pytest.mark.parametrize(
    ("smiles", "mirror", "fold"),
    [
        (PORPHINE, True, 4),
        ("C1COCCOCCOCCOCCOCCO1", True, 6),
        ("C1COc2ccccc2OCCOCCOc2ccccc2OCCO1", True, 2),
        ("CC(C)(C)c1cc(C)cc(C(C)(C)C)c1O", True, 1),
        ("c1ccc(cc1)P(c1ccccc1)c1ccccc1", True, 3),
        ("CCOC(=O)/C=C/C(=O)OCC", False, 2),
    ],
)
def test_a_layout_has_its_symmetry_upright_and_even_bonds(wlsym, smiles, mirror, fold):
    [molecule] = drawings(wlsym, [smiles])
    points = molecule.GetConformer().GetPositions()[:, :2] @ [1, 1j]
    points -= points.mean()
    images = [points * np.exp(2j * np.pi / fold), *[-points.conj()] * mirror]
    for image in images:
        assert abs(image[:, None] - points).min(1).max() < 0.01
    lengths = [
        abs(points[b.GetBeginAtomIdx()] - points[b.GetEndAtomIdx()]) for b in molecule.GetBonds()
    ]
    assert max(lengths) < 1.06 * min(lengths)


def test_cubane_is_a_cube(wlsym):
    [cubane] = drawings(wlsym, ["C12C3C4C1C5C2C3C45"])
    points = cubane.GetConformer().GetPositions()[:, :2] @ [1, 1j]
    edges = np.array(
        [(points[b.GetBeginAtomIdx()] - points[b.GetEndAtomIdx()]) ** 2 for b in cubane.GetBonds()]
    )
    assert [(abs(edges - edge) < 0.1).sum() for edge in edges] == [4] * 12


def plane_of(molecule):
    return molecule.GetConformer().GetPositions()[:, :2] @ [1, 1j]


@pytest.mark.parametrize(
    "smiles",
    [
        "CC(C)c1cc(C(C)C)c(c(c1)C(C)C)-c1ccccc1P(C1CCCCC1)C1CCCCC1",  # XPhos
        "c1ccc(cc1)P(c1ccccc1)c1ccc2ccccc2c1-c1c(ccc2ccccc12)P(c1ccccc1)c1ccccc1",  # BINAP
        "c1ccccc1C(c1ccccc1)(c1ccccc1)C(c1ccccc1)(c1ccccc1)C(C)(C)C",
        "CC1(C)C2CCC1(C)C(=O)C2",
    ],
)
def test_a_crowded_molecule_has_no_long_or_crossing_bond_outside_its_rings(wlsym, smiles):
    [molecule] = drawings(wlsym, [smiles])
    points = plane_of(molecule)
    bonds = np.array(
        [points[[b.GetBeginAtomIdx(), b.GetEndAtomIdx()]] for b in molecule.GetBonds()]
    )

    def parts(line, ends):
        sides = ((ends - line[0]) * (line[1] - line[0]).conjugate()).imag
        return sides[0] * sides[1] < -1e-6

    usual = np.median(abs(bonds[:, 0] - bonds[:, 1]))
    for bond, line in zip(molecule.GetBonds(), bonds, strict=True):
        if not bond.IsInRing():
            assert abs(line[0] - line[1]) < 1.7 * usual
            assert not any(parts(line, other) and parts(other, line) for other in bonds)


def test_no_hydrogen_lies_inside_a_ring(wlsym):
    smiles = [
        "C[C@H]1CC[C@@H](C(C)C)[C@H](O)C1",
        "C1CC[C@H]2CCCC[C@@H]2C1",
        "OC[C@H]1OC(O)[C@H](O)[C@@H](O)[C@@H]1O",
    ]
    wlsym("depict", *smiles, "--hydrogens", "all", "-o", "out.sdf")
    for molecule in Chem.SDMolSupplier("out.sdf", removeHs=False):
        points = plane_of(molecule)
        hydrogens = points[[atom.GetAtomicNum() == 1 for atom in molecule.GetAtoms()]]
        assert len(hydrogens) > 10
        for ring in molecule.GetRingInfo().AtomRings():
            ways = points[list(ring)] - hydrogens[:, None]
            assert abs(np.angle(ways / np.roll(ways, 1, axis=1)).sum(1)).max() < 1  # no winding
