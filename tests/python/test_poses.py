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


def cut(mol, atom):
    part = Chem.RWMol(mol)
    part.RemoveAtom(atom)
    return part


def test_a_copy_that_is_bound_to_something_is_found(wlsym, save):
    drug, zinc = conformers("Cc1ccncc1", 1), conformers("[Zn]", 1)
    nitrogen, across = points(drug)[4], points(drug)[1]
    bound = nitrogen + 2 * (nitrogen - across) / np.linalg.norm(nitrogen - across)
    save("drug.mol", Chem.MolToMolBlock(drug))
    save("a.pdb", as_pdb([("LIG", drug, [30, 0, 0]), ("LIG", drug, 0), (" ZN", zinc, bound)]))
    assert len(wlsym.one("a.pdb")["atom_classes"]) == 11  # the zinc is bonded
    for flags in [], ["--ligand", "LIG"], ["--ligand", "a/lig"], ["--partial"]:
        found = wlsym.one("rmsd", "drug.mol", "a.pdb", *flags)
        assert (round(found["rmsd"], 2), found["part"]) == (0, "A/LIG2 of the pose")


def test_a_nearer_copy_that_lacks_an_atom_is_named_or_taken(wlsym, save):
    drug = conformers(DRUGS[0], 1)
    save("drug.mol", Chem.MolToMolBlock(drug))
    save("a.pdb", as_pdb([("IBP", drug, [30, 0, 0]), ("IBP", cut(drug, 0), [1, 0, 0])]))
    for files in ["drug.mol", "a.pdb"], ["a.pdb", "drug.mol"]:
        found = wlsym.one("rmsd", *files)
        assert found["rmsd"] > 25 and "A/IBP2 of the" in found["warnings"][-1]
        found = wlsym.one("rmsd", *files, "--partial")
        assert (round(found["rmsd"], 2), found["atom_count"]) == (1, 14)
        assert wlsym.one("rmsd", *files, "--partial", "--fit")["atom_count"] == 15


def test_partial_does_not_take_a_piece_of_the_protein(wlsym, save):
    side = conformers("NCCc1ccc(O)cc1", 1)
    save("phenol.mol", Chem.MolToMolBlock(cut(side, 0)))
    residues = [("TYR", side, [0, 0, 12 * n]) for n in range(32)]
    # One chain, so that no residue is a molecule of its own.
    links = "".join(f"CONECT{10 * n + 1:5}{10 * n + 11:5}\n" for n in range(31))
    save("a.pdb", as_pdb(residues) + links)
    assert "--ligand" in wlsym("rmsd", "phenol.mol", "a.pdb", "--partial", status=1).err


def test_two_complexes_that_match_as_wholes_say_so(wlsym, save):
    drug, water = conformers(DRUGS[0], 1), conformers("O", 1)
    save("a.pdb", as_pdb([("IBP", drug, 0), ("HOH", water, [0, 0, 30])]))
    assert "all 16 atoms are compared; --ligand" in wlsym("rmsd", "a.pdb", "a.pdb").err
    assert "wholes" not in wlsym("rmsd", "a.pdb", "a.pdb", "--ligand", "IBP").err
    assert "no residue" in wlsym("a.pdb", "--ligand", "IBP10", status=1).err


def test_a_ligand_is_written_alone_and_with_the_bonds_of_the_reference(wlsym, save):
    drug, water = conformers("C[C@H](N)c1ccc(C=O)cc1", 1), conformers("O", 1)
    save("drug.mol", Chem.MolToMolBlock(Chem.AddHs(drug, addCoords=True)))
    save("a.pdb", as_pdb([("HOH", water, [0, 0, 30]), ("LIG", drug, 1)]))
    wlsym("rmsd", "drug.mol", "a.pdb", "-o", "out.sdf")
    [written] = Chem.SDMolSupplier("out.sdf")
    assert Chem.MolToSmiles(written) == Chem.MolToSmiles(drug)
    assert points(written).mean(0) == pytest.approx(points(drug).mean(0) + 1, abs=1e-2)


def test_a_reflected_pose_is_called_so(wlsym, save):
    drug = conformers("C[C@H](N)c1ccccc1", 1)
    mirrored = Chem.Mol(drug)
    mirrored.GetConformer().SetPositions(-points(drug))
    save("a.mol", Chem.MolToMolBlock(drug))
    save("b.mol", Chem.MolToMolBlock(mirrored))
    command = ["rmsd", "a.mol", "b.mol", "--fit", "--mirror"]
    assert wlsym.one(*command)["reflected"] and "reflected" not in wlsym.one(*command[:-1])
    assert "mirror image" in wlsym(*command, "-o", "out.sdf").err
    found = package.rmsd(drug, [drug, mirrored], fit=True, mirror=True)
    assert [each.reflected for each in found] == [False, True]


def test_errors_and_warnings_name_the_cause(wlsym, save):
    drug, water = conformers("CCCCCCO", 1), conformers("O", 1)
    save("drug.mol", Chem.MolToMolBlock(drug))
    save("a.pdb", as_pdb([("LIG", conformers("CCCCCOC", 1), 0), ("HOH", water, [0, 0, 30])]))
    message = wlsym("rmsd", "drug.mol", "a.pdb", status=1).err
    assert "A/LIG1 of the pose has the same heavy atoms, but they are bonded differently" in message
    with pytest.raises(package.InputError, match="pose 1: "):
        package.rmsd(drug, [drug, conformers("CCO", 1)])
    assert package.rmsd("drug.mol", drug).rmsd < 1e-3
    with pytest.raises(package.InputError, match="is no file, and no SMILES"):
        package.rmsd("other.mol", drug)
    assert "lacks 14 hydrogens" in package.resp(Path("drug.mol")).warnings[0]
    assert not package.resp(Chem.AddHs(drug, addCoords=True)).warnings


def test_partial_names_and_writes_one_of_several_ligands(wlsym, save):
    drug, other = conformers(DRUGS[0], 1), conformers(DRUGS[2], 1)
    save("part.mol", Chem.MolToMolBlock(cut(drug, 0)))
    save("both.mol", Chem.MolToMolBlock(Chem.CombineMols(drug, other)))
    assert (
        wlsym.one("rmsd", "part.mol", "both.mol", "--partial")["part"] == "atoms 1-15 of the pose"
    )
    wlsym("rmsd", "part.mol", "both.mol", "--partial", "-o", "out.sdf")
    assert Chem.MolFromMolFile("out.sdf").GetNumAtoms() == 15
