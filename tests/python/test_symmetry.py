import pickle
from itertools import product

import numpy as np
import pytest
import wlsym as package
from rdkit import Chem
from rdkit.Chem import AllChem

X, Y, Z = np.eye(3)
GOLDEN = (1 + 5**0.5) / 2
WATER = (["O", "H", "H"], [[0, 0, 0], [0.76, 0.59, 0], [-0.76, 0.59, 0]])


def turn(axis, n):
    cross = np.cross(np.eye(3), np.divide(axis, np.linalg.norm(axis)))
    return np.eye(3) + np.sin(2 * np.pi / n) * cross + (1 - np.cos(2 * np.pi / n)) * cross @ cross


def mirror(normal):
    return np.eye(3) - 2 * np.outer(normal, normal) / np.dot(normal, normal)


def families():
    tetrahedral = [turn(Z, 2), turn([1, 1, 1], 3)]
    octahedral, icosahedral = [turn(Z, 4), *tetrahedral], [turn([0, 1, GOLDEN], 5), *tetrahedral]
    groups = {"C1": [], "Cs": [mirror(Z)], "Ci": [-np.eye(3)], "Td": [*tetrahedral, mirror(X - Y)]}
    for name, rotations in [("T", tetrahedral), ("O", octahedral), ("I", icosahedral)]:
        groups |= {name: rotations, f"{name}h": [*rotations, -np.eye(3)]}
    for n in (2, 3, 4, 5, 6, 9):
        axis, improper = turn(Z, n), mirror(Z) @ turn(Z, 2 * n)
        groups |= {
            f"C{n}": [axis],
            f"C{n}v": [axis, mirror(X)],
            f"C{n}h": [axis, mirror(Z)],
            f"S{2 * n}": [improper],
            f"D{n}": [axis, turn(X, 2)],
            f"D{n}h": [axis, turn(X, 2), mirror(Z)],
            f"D{n}d": [improper, turn(X, 2)],
        }
    return groups


def closed(generators):
    group = [np.eye(3)]
    for element in group:
        for step in generators:
            if abs(np.array(group) - step @ element).max((1, 2)).min() > 1e-6:
                group.append(step @ element)
    return np.array(group)


def geometry(group, chance):
    """Four orbits in general position, far enough from the elements to have no more symmetry."""
    orbits = []
    while len(orbits) < 4:
        way = chance.normal(size=3)
        orbit = group @ way / np.linalg.norm(way) * (len(group) ** 0.5 + 2 + 1.5 * len(orbits))
        if len(group) == 1 or np.linalg.norm(orbit[1:] - orbit[0], axis=1).min() > 1.2:
            orbits.append(orbit)
    return np.repeat(["Ar", "Kr", "Ne", "Xe"], len(group)), np.concatenate(orbits)


@pytest.mark.parametrize(("name", "seed"), list(product(families(), (1, 2))))
def test_a_disturbed_geometry_of_every_family_gets_its_group_back(name, seed):
    chance = np.random.default_rng(seed)
    group = closed(families()[name])
    symbols, exact = geometry(group, chance)
    order = chance.permutation(len(exact))
    rough = (exact + chance.normal(0, 0.01, exact.shape)) @ turn(chance.normal(size=3), 2.7) + 5
    symbols, rough = symbols[order], rough[order]
    found = package.symmetry((symbols, rough), operations=True, clean=True)
    proper = round((np.linalg.det(group) > 0).sum())
    assert (found.point_group, found.rotational_symmetry_number) == (name, proper)
    assert (found.chiral, len(found.operations)) == (proper == len(group), len(group))
    assert len(found.geometric_classes) == 4
    centered = found.positions - found.center
    for each in found.operations:
        assert abs(centered @ each.matrix.T - centered[each.permutation]).max() < 1e-6
    # The true geometry is symmetric too, so the nearest is no further off.
    moved = ((found.positions - rough) ** 2).sum()
    assert moved <= 1.3 * 0.01**2 * rough.size + 0.002
    assert found.symmetry_measure == pytest.approx(
        100 * moved / ((rough - rough.mean(0)) ** 2).sum()
    )
    upright = package.symmetry((symbols, rough), clean=True, standard_axes=True).positions
    for positions in (found.positions, upright):
        assert package.symmetry((symbols, positions), tolerance=1e-4).point_group == name
    if name[0] in "CDS" and name[1].isdigit() and name != "C1":
        steps = [each for each in group if np.allclose(each @ Z, Z) and np.linalg.det(each) > 0]
        for step in steps:
            assert np.linalg.norm((upright @ step)[:, None] - upright, axis=2).min(1).max() < 1e-6


def test_a_near_group_names_the_tolerance_that_gives_it():
    bent = (WATER[0], np.add(WATER[1], [[0, 0, 0], [0.12, 0.09, 0], [0, 0, 0]]))
    found = package.symmetry(bent)
    [near] = found.near
    assert (found.point_group, near.point_group) == ("Cs", "C2v")
    names = [package.symmetry(bent, tolerance=near.tolerance * k).point_group for k in (0.99, 1.01)]
    assert names == ["Cs", "C2v"]


def test_operations_that_each_fit_are_closed_to_a_group():
    angles = np.arange(6) * np.pi / 3
    for seed in range(40):
        ring = np.stack([np.cos(angles), np.sin(angles), 0 * angles], 1) * 4
        ring += np.random.default_rng(seed).normal(0, 0.022, ring.shape)
        found = package.symmetry((["Ar"] * 6, ring), operations=True)
        keys = {(*each.permutation, np.linalg.det(each.matrix) > 0) for each in found.operations}
        assert found.deviation <= 0.05
        assert {(*(a[i] for i in b[:6]), a[6] == b[6]) for a in keys for b in keys} == keys


@pytest.mark.parametrize(
    ("symbols", "heights", "name", "number"),
    [
        ("OCO", [-1.16, 0, 1.16], "Dinfh", 2),
        ("OCS", [-1.16, 0, 1.56], "Cinfv", 1),
        ("HD", [0, 0.74], "Cinfv", 1),
        ("K", [3], "Kh", 1),
    ],
)
def test_lines_and_atoms(symbols, heights, name, number):
    found = package.symmetry((list(symbols), np.outer(heights, [0.6, 0, 0.8])))
    assert (found.point_group, found.rotational_symmetry_number, found.chiral) == (
        name,
        number,
        False,
    )


@pytest.mark.parametrize(
    ("smiles", "number", "isomers"),
    [
        ("CC", 18, 1),
        ("C1CCCC1", 10, 1),
        ("CN(C)C", 81, 1),
        ("CCNC", 9, 1),
        ("[CH3]", 6, 1),
        ("C=[CH]", 1, 1),
        ("[CH2]C=C", 2, 1),
        ("FP(F)(F)(F)F", 6, 1),
        ("C=C=C", 4, 1),
        ("CC=C=CC", 18, 2),
        ("CC(O)C(O)C", 18, 2),
        ("C[C@H](O)[C@H](O)C", 9, 1),
        ("C12C3C4C1C5C2C3C45", 24, 1),
        ("c1ccncc1", 2, 1),
        ("[OH3+]", 3, 1),
        ("NC(N)=[NH2+]", 48, 1),
        ("N[C+](N)N", 48, 1),
        ("[SiH3]", 3, 1),
        ("Cl[Ti](Cl)(Cl)Cl", 12, 1),
        ("Cl[Al](Cl)Cl", 6, 1),
    ],
)
def test_symmetry_numbers(smiles, number, isomers):
    found = package.symmetry(smiles)
    assert (found.point_group, found.symmetry_number, found.optical_isomers) == (
        None,
        number,
        isomers,
    )


def test_a_closed_cage_does_not_turn_inside_out(wlsym):
    assert package.symmetry(wlsym.molecules / "c60.sdf").symmetry_number == 60


def test_a_shape_that_is_not_modeled_gets_a_warning():
    assert "not modeled" in package.symmetry("FI(F)(F)(F)(F)(F)F").warnings[0]


@pytest.mark.parametrize(("comment", "length"), [("scan", 1.4), ("units=bohr", 0.7408)])
def test_a_stretched_bond_is_not_taken_for_bohr(wlsym, tmp_path, comment, length):
    (tmp_path / "a.xyz").write_text(f"2\n{comment}\nH 0 0 0\nH 0 0 1.4\n")
    run = wlsym("symmetry", "a.xyz", "--format", "xyz")
    assert float(run.out.split()[-1]) == pytest.approx(length, abs=1e-4)
    assert "bohr" not in run.out and ("bohr" in run.err) == (comment == "scan")


def test_a_flat_geometry_stays_3d_in_an_sdf(wlsym, tmp_path):
    iminium = "C 0 0 0\nN 1.28 0 0\nH -.6 .9 0\nH -.6 -.9 0\nH 1.8 .9 0\nH 1.8 -.9 0"
    (tmp_path / "a.xyz").write_text(f"6\ncharge=1\n{iminium}\n")
    wlsym("symmetry", "a.xyz", "-o", "a.sdf")
    assert wlsym.one("symmetry", "a.sdf")["point_group"] == "C2v"
    assert "text or JSON" in wlsym("symmetry", "a.xyz", "--operations", "-o", "a.csv", status=2).err


def test_bad_input():
    with pytest.raises(package.InputError, match="need 3D coordinates"):
        package.symmetry("CC", operations=True)
    with pytest.raises(package.InputError, match="atoms 1, 3 lie at the same place"):
        package.symmetry((["Ar"] * 3, [[0, 0, 0], [4, 0, 0], [0, 0, 0]]))
    with pytest.raises(package.InputError, match="atom 2 is not a number"):
        package.symmetry((["Ar"] * 2, [[0, 0, 0], [np.nan, 0, 0]]))
    with pytest.raises(package.InputError, match="one molecule"):
        package.symmetry("[Na+].[Cl-]")
    bare = Chem.MolFromSmiles("CCO")
    AllChem.EmbedMolecule(bare, randomSeed=1)
    assert "hydrogens seem to be missing" in package.symmetry(bare).warnings[0]


def test_the_command_writes_the_same_and_rdkit_reads_it(wlsym):
    found = pickle.loads(pickle.dumps(package.symmetry(WATER, standard_axes=True)))
    for name in ("a.xyz", "a.sdf", "a.svg"):
        found.save(name)
    for molecule in (Chem.MolFromXYZFile("a.xyz"), Chem.MolFromMolFile("a.sdf", removeHs=False)):
        assert abs(molecule.GetConformer().GetPositions()).max(0) == pytest.approx(
            [0, 0.76, 0.3933], abs=1e-4
        )
    record = wlsym.one("symmetry", "a.xyz", "--operations", "--tolerance", 1e-4)
    assert [each["name"] for each in record["operations"]] == ["E", "C2", "sigma", "sigma"]
    assert (record["geometric_classes"], record["symmetry_number"]) == ([[1], [2, 3]], "2")
    rows = wlsym("symmetry", "a.sdf", "CC", "--format", "csv").out.splitlines()
    assert ",C2v,0.000000,2,false," in rows[1] and rows[2].endswith(",,18,1,,,CC")
    assert "need 3D coordinates" in wlsym("symmetry", "CC", "-o", "b.xyz", status=1).err
