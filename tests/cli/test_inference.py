"""What wlsym infers from coordinates is the molecule, or it says that it may not be."""

import itertools
import subprocess

import geometries
import numpy as np
import pytest
from rdkit import Chem

WRITERS = {
    "a.xyz": Chem.MolToXYZBlock,
    "cell.xyz": geometries.wrapped_xyz,
    "a.gjf": geometries.gaussian,
    "a.gro": geometries.gro,
    "a.pdb": Chem.MolToPDBBlock,
    "bare.pdb": geometries.bare_pdb,
    "crystal.cif": geometries.crystal,
    "a.pdbqt": geometries.pdbqt,
    "babel.mol2": None,
    "babel.mmcif": None,
    "babel.pdb": None,
}
STATE_ORDERS = ("a.pdbqt", "babel.mol2")


@pytest.fixture(scope="module")
def molecules():
    return list(geometries.generate(200, seed=7))


@pytest.mark.parametrize("hydrogens", ["all", "polar", "no"])
def test_every_format_gives_the_molecule_or_a_warning(wlsym, save, molecules, hydrogens):
    def answers(path):
        pairs = zip(wlsym.records(path), wlsym.records("nmr", path), strict=True)
        return [
            ((a["atom_classes"], b["signal_counts"]), a.get("warnings", []), b["exact"])
            for a, b in pairs
        ]

    mols = [geometries.keeping(mol, hydrogens) for mol in molecules]
    expected = answers(save("a.sdf", "".join(Chem.MolToMolBlock(mol) + "$$$$\n" for mol in mols)))
    faults = []
    for name, writer in WRITERS.items():
        if writer:
            save(name, "".join(map(writer, mols)))
        else:
            subprocess.run(["obabel", "a.sdf", "-O", name], check=True, capture_output=True)
        guessed_right = []
        for mol, want, (found, warnings, exact) in zip(mols, expected, answers(name), strict=True):
            settled = hydrogens == "all" or name in STATE_ORDERS
            if settled or not warnings:
                good = (found, warnings, exact) == (want[0], [], want[2])
            else:
                good = any("hydrogen" in text for text in warnings) and not exact
                guessed_right.append(found == want[0])
            if not good:
                faults.append((name, mol.GetProp("_Name"), warnings))
        if hydrogens == "polar" and guessed_right:
            assert sum(guessed_right) > len(guessed_right) / 3
    assert faults == []


def test_one_lost_hydrogen_is_noticed(wlsym, save, molecules):
    frames = []
    for number, mol in enumerate(molecules):
        hydrogens = [a for a in mol.GetAtoms() if a.GetAtomicNum() == 1]
        lost = hydrogens[number % len(hydrogens)]
        parent = lost.GetNeighbors()[0]
        # What is left of an ion can be a whole molecule of another charge.
        if any(atom.GetFormalCharge() for atom in mol.GetAtoms()):
            continue
        rows = geometries.rows(mol).splitlines(keepends=True)
        del rows[lost.GetIdx()]
        frames.append(f"{len(rows)}\n{mol.GetProp('_Name')} {parent.GetIdx() + 1}\n{''.join(rows)}")
    records = wlsym.records("nmr", save("a.xyz", "".join(frames)))
    assert len(records) > 100
    assert [r["name"] for r in records if r["exact"] or "hydrogen" not in r["warnings"][0]] == []


def ring(n, radius, height=0.0, turn=0.0):
    angles = 2 * np.pi * (np.arange(n) + turn) / n
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), [height] * n])


def polyhedra():
    """Each with vertices at distance 1 from the center."""
    golden = (1 + 5**0.5) / 2
    cube = np.array(list(itertools.product([1, -1], repeat=3)), float)
    icosahedron = [
        np.roll([0, a, b * golden], k) for a in (1, -1) for b in (1, -1) for k in range(3)
    ]
    shapes = [
        cube[cube.prod(axis=1) > 0],
        np.vstack([np.eye(3), -np.eye(3)]),
        cube,
        np.array(icosahedron),
    ]
    return [shape / np.linalg.norm(shape[0]) for shape in shapes]


def clusters(chance):
    """Lists of (element, points), where the points of each are one orbit."""
    center = np.zeros((1, 3))
    for shape in polyhedra():
        edge = np.linalg.norm(shape[1:] - shape[0], axis=1).min()
        for element, low, high, cap, bond in [
            ("B", 1.68, 1.85, "H", 1.19),
            ("Au", 2.7, 3.0, "Cl", 2.3),
            ("Rh", 2.7, 2.9, "I", 2.6),
        ]:
            radius = chance.uniform(low, high) / edge
            yield [(element, shape * radius), (cap, shape * (radius + bond))]
        if len(shape) < 12:
            bond = chance.uniform(1.85, 2.1) if len(shape) < 8 else 2.15
            yield [("Mo", center), ("C", shape * bond), ("O", shape * (bond + 1.14))]
            yield [("Zr", center), ("F", shape * chance.uniform(1.9, 2.2))]
    for n, metal, bond in [
        (4, "Ni", 2.0),
        (5, "Fe", 2.05),
        (5, "Ru", 2.2),
        (6, "Cr", 2.14),
        (8, "U", 2.65),
    ]:
        radius = 0.71 / np.sin(np.pi / n)
        height, turn = (bond**2 - radius**2) ** 0.5, chance.choice([0, 0.5])
        carbons, hydrogens = (
            np.vstack([ring(n, r, height), ring(n, r, -height, turn)])
            for r in (radius, radius + 1.08)
        )
        yield [(metal, center), ("C", carbons), ("H", hydrogens)]
    # The worst case: like bonds right at the cutoff.
    yield [("Fe", center), ("Cl", polyhedra()[1] * 2.89)]


def test_noisy_clusters_and_complexes_keep_their_symmetry(wlsym, save):
    chance = np.random.default_rng(5)
    cases = [parts for _ in range(10) for parts in clusters(chance)]
    frames = []
    for parts in cases:
        symbols = [element for element, points in parts for _ in points]
        turn = np.linalg.qr(chance.normal(size=(3, 3)))[0]
        points = np.vstack([points for _, points in parts]) @ turn
        points += chance.normal(0, 0.01, points.shape)
        lines = [
            f"{symbols[i]} {' '.join(map(str, points[i]))}\n"
            for i in chance.permutation(len(points))
        ]
        frames.append(f"{len(lines)}\n\n{''.join(lines)}")
    for parts, record in zip(cases, wlsym.records(save("a.xyz", "".join(frames))), strict=True):
        assert sorted(map(len, record["atom_classes"])) == sorted(
            len(points) for _, points in parts
        )
        assert record["bond_classes"]
        assert record["exact"] == (parts[0][0] != "Fe" or parts[1][0] != "Cl"), (parts, record)


@pytest.mark.parametrize(
    "smiles",
    [
        "ClC(Cl)(Cl)Cl",
        "O=C=O",
        "[O-][Cl+3]([O-])([O-])[O-]",
        "N#CC#N",
        "Fc1c(F)c(F)c(F)c(F)c1F",
        "[O-]C(=O)C(F)(F)F",
    ],
)
def test_a_molecule_that_has_no_hydrogens_lacks_none(wlsym, save, smiles):
    mol = Chem.MolFromSmiles(smiles)
    geometries.AllChem.EmbedMolecule(mol, randomSeed=1)
    if smiles != "O=C=O":  # which MMFF stretches to single bonds
        geometries.AllChem.MMFFOptimizeMolecule(mol)
    record = wlsym.one("nmr", save("a.xyz", Chem.MolToXYZBlock(mol)))
    assert record["exact"] and "warnings" not in record
    assert record["signal_counts"] == wlsym.one("nmr", smiles)["signal_counts"]


def test_a_doubt_about_hydrogens_is_void_without_them(wlsym, save, molecules):
    mol = next(
        mol
        for mol in molecules
        if "CO" in mol.GetProp("_Name") and "COC" not in mol.GetProp("_Name")
    )
    path = save("a.pdb", geometries.bare_pdb(geometries.keeping(mol, "polar")))
    assert not wlsym.one(path)["exact"]
    for record in (wlsym.one(path, "--bonds", "none"), wlsym.one("rmsd", path, path)):
        assert record["exact"] and "warnings" not in record
    details = wlsym(path, "-v").err
    assert all(
        word in details
        for word in ("elements: from atom names", "from distances", "added from the geometry")
    )
