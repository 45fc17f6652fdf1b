import csv
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
import wlsym as package
from rdkit import Chem
from rdkit.Chem import AllChem

DRUGS = ["CC(C)Cc1ccc(cc1)C(C)C(=O)O", "CC(C)(C)c1cc(C)cc(C(C)(C)C)c1O", "FC(F)(F)c1ccccc1CCN(C)C"]


def conformers(smiles, count):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMultipleConfs(mol, count, randomSeed=18)
    return Chem.RemoveHs(mol)


def skeleton(mol):
    bare = Chem.RWMol(mol)
    for bond in bare.GetBonds():
        bond.SetBondType(Chem.BondType.SINGLE)
    for item in [*bare.GetAtoms(), *bare.GetBonds()]:
        item.SetIsAromatic(False)
    return bare


def distance(a, b, fit, mirror=False):
    if not fit:
        return np.sqrt(((a - b) ** 2).sum(1).mean())
    a, b = a - a.mean(0), b - b.mean(0)
    values = np.linalg.svd(a.T @ b, compute_uv=False)
    values[2] *= 1 if mirror else np.sign(np.linalg.det(a.T @ b))
    return np.sqrt(max(0, (a**2).sum() + (b**2).sum() - 2 * values.sum()) / len(a))


def brute_force(small, a, large, b, fit, mirror=False):
    matches = skeleton(large).GetSubstructMatches(skeleton(small), uniquify=False, maxMatches=10**6)
    return min(distance(a, b[list(match)], fit, mirror) for match in matches)


def points(mol, conformer=0):
    return mol.GetConformer(conformer).GetPositions()


@pytest.mark.parametrize("smiles", DRUGS)
@pytest.mark.parametrize("fit", [False, True])
def test_partial_equals_brute_force_either_way_round(smiles, fit):
    whole, chance = conformers(smiles, 2), np.random.default_rng(18)
    for _ in range(8):
        part = Chem.RWMol(skeleton(Chem.Mol(whole, confId=0)))
        for _ in range(chance.integers(1, 7)):
            tips = [atom.GetIdx() for atom in part.GetAtoms() if atom.GetDegree() == 1]
            part.RemoveAtom(int(chance.choice(tips or range(part.GetNumAtoms()))))
        wanted = brute_force(part, points(part), whole, points(whole, 1), fit)
        for reference, pose in [(part, whole.GetConformer(1)), (whole.GetConformer(1), part)]:
            found = package.rmsd(reference, pose, partial=True, fit=fit)
            assert found.rmsd == pytest.approx(wanted, abs=1e-5)
            a, b = (
                points(part) if each is part else points(whole, 1) for each in (reference, pose)
            )
            moved = b[found.mapping] @ found.rotation.T + found.translation
            assert distance(a[found.atoms], moved, False) == pytest.approx(wanted, abs=1e-5)
        with pytest.raises(package.InputError, match="heavy atom.* more.*partial"):
            package.rmsd(part, whole, conformer=1)


@pytest.mark.parametrize("smiles", DRUGS)
@pytest.mark.parametrize(("fit", "mirror"), [(False, False), (True, False), (True, True)])
def test_the_matrix_and_the_duplicates_equal_brute_force(smiles, fit, mirror):
    mol, options = conformers(smiles, 7), {"fit": fit, "mirror": mirror}
    wanted = np.array(
        [
            [brute_force(mol, points(mol, a), mol, points(mol, b), fit, mirror) for b in range(7)]
            for a in range(7)
        ]
    )
    assert package.rmsd_matrix(mol, **options) == pytest.approx(wanted, abs=1e-5)
    assert package.rmsd(mol, mol, reference_conformer=3, **options).rmsd == pytest.approx(
        wanted[3], abs=1e-5
    )
    order = np.random.default_rng(1).integers(0, 7, 150)
    threshold, kept, twins = np.median(wanted) + 1e-3, [], []
    for place, index in enumerate(order):
        twins.append(next((k for k in kept if wanted[index, order[k]] < threshold), -1))
        kept += [place] * (twins[-1] < 0)
    shuffled = [mol.GetConformer(int(index)) for index in order]
    assert package.duplicate_conformers(shuffled, threshold, **options).tolist() == twins


@pytest.mark.parametrize("seed", range(12))
def test_the_search_over_rotations_equals_brute_force(seed):
    # More than four like parts are too many to branch on, which forces this search.
    count = 5 + seed % 2
    mol = Chem.MolFromSmiles(".".join(["[Ar]"] * count))
    clouds = np.random.default_rng(seed).normal(0, 4, (2, count, 3))
    for cloud in clouds:
        mol.AddConformer(Chem.Conformer(count), assignId=True)
        mol.GetConformers()[mol.GetNumConformers() - 1].SetPositions(cloud)
    found = package.rmsd(mol.GetConformer(0), mol, conformer=1, fit=True)
    wanted = min(distance(clouds[0], clouds[1][list(p)], True) for p in permutations(range(count)))
    assert found.exact and found.rmsd == pytest.approx(wanted, abs=1e-5)


def as_pdb(residues):
    lines = []
    for number, (name, mol, shift) in enumerate(residues, 1):
        for atom, (x, y, z) in zip(mol.GetAtoms(), points(mol) + shift, strict=True):
            symbol = atom.GetSymbol()
            lines.append(
                f"HETATM{len(lines) + 1:5} {f' {symbol}{atom.GetIdx()}':4} {name} A{number:4}    "
                f"{x:8.3f}{y:8.3f}{z:8.3f}{symbol:>24}\n"
            )
    return "".join(lines)


def test_a_ligand_is_found_among_other_molecules(wlsym, save):
    drug, other, water = (conformers(each, 1) for each in (DRUGS[0], DRUGS[2], "O"))
    save("drug.mol", Chem.MolToMolBlock(drug))
    rest = [("EPE", other, [0, 30, 0]), ("HOH", water, [0, 0, 30])]
    save("a.pdb", as_pdb([("IBP", drug, [30, 0, 0]), ("IBP", drug, [0.5, 0, 0]), *rest]))
    save("b.pdb", as_pdb([("IBP", drug, 0), *rest]))
    for files, role in [(["drug.mol", "a.pdb"], "pose"), (["a.pdb", "drug.mol"], "reference")]:
        found = wlsym.one("rmsd", *files)
        assert (round(found["rmsd"], 2), found["part"]) == (0.5, f"A/IBP2 of the {role}")
    assert "name one with --ligand" in wlsym("rmsd", "a.pdb", "b.pdb", status=1).err
    assert round(wlsym.one("rmsd", "a.pdb", "b.pdb", "--ligand", "IBP")["rmsd"], 2) == 0.5
    assert round(package.rmsd(Path("a.pdb"), drug, ligand="A/IBP1").rmsd) == 30
    assert len(wlsym.one("a.pdb", "--ligand", "EPE")["elements"]) == other.GetNumAtoms()
    assert "A/EPE3, A/IBP1, A/IBP2" in wlsym("a.pdb", "--ligand", "XYZ", status=1).err


@pytest.mark.parametrize("shift", [0, 40])
def test_a_nearest_copy_of_the_other_hand_gets_a_warning(wlsym, save, shift):
    drug = conformers("C[C@H](N)c1ccccc1", 1)
    mirrored = Chem.Mol(drug)
    mirrored.GetConformer().SetPositions(-points(drug))
    save("drug.mol", Chem.MolToMolBlock(drug))
    save("a.pdb", as_pdb([("LIG", drug, [20, 0, 0]), ("LIG", mirrored, [0, shift, 0])]))
    run = wlsym("rmsd", "drug.mol", "a.pdb")
    assert ("another stereoisomer" in run.err) == (shift == 0)


def test_the_command_on_an_ensemble_with_a_bad_record(wlsym, save):
    mol = conformers(DRUGS[0], 2)
    blocks = [Chem.MolToMolBlock(mol, confId=0), Chem.MolToMolBlock(conformers("CCO", 1))]
    save("a.sdf", "$$$$\n".join([*blocks, Chem.MolToMolBlock(mol, confId=1), blocks[0], ""]))
    rows = list(
        csv.DictReader(
            wlsym("rmsd", "a.sdf", "--matrix", "--format", "csv", status=1).out.splitlines()
        )
    )
    assert [rows[0][f"rmsd_{n}"] for n in (1, 2, 4)] == ["0.000000", "", "0.000000"]
    assert float(rows[2]["rmsd_1"]) > 0.1 and "not the same molecule" in rows[1]["error"]
    records = wlsym.records("rmsd", "a.sdf", "--unique", 0.01, status=1)
    assert [each.get("duplicate_of", "error") for each in records] == [None, "error", None, 1]
    wlsym("rmsd", "a.sdf", "--unique", 0.01, "-o", "kept.sdf", status=1)
    assert [round(points(each)[0, 0], 3) for each in Chem.SDMolSupplier("kept.sdf")] == [
        round(points(mol, n)[0, 0], 3) for n in (0, 1)
    ]


def test_resp_ties_the_copies_of_several_conformers(wlsym):
    text = wlsym("-", "--format", "resp1", "--conformers", "all", stdin="O water\nO\n").out
    copy = "    1.0\nwater\n    0    3\n    8    0\n    1    0\n    1    2\n\n"
    ties = "".join(f"    2\n    1{atom:5}    2{atom:5}\n" for atom in (1, 2, 3))
    assert "nmol = 2," in text and text.endswith(f"&end\n{copy * 2}\n{ties}\n")
    assert package.resp("O water", conformers=2).inputs[0] == text
    assert (
        "differ"
        in wlsym("-", "--format", "resp1", "--conformers", "all", stdin="CO\nOC\n", status=1).err
    )
