import math
import pickle
import random
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
import wlsym as package
from rdkit import Chem
from rdkit.Chem import AllChem

SMILES = [
    "Cc1ccccc1",
    "OC(=O)CC(O)(CC(=O)O)C(=O)[O-]",
    "C[C@H](O)[C@@H](C)O",
    "C/C=C\\C/C=C/C",
    "[Na+].[2H]O[2H]",
]


@pytest.mark.parametrize("smiles", SMILES)
def test_same_answers_as_the_command(wlsym, smiles):
    record = wlsym.one(smiles, "--pairs", "--ranks", "--stereo", "achiral")
    for source in (
        smiles,
        Chem.MolFromSmiles(smiles),
        Chem.MolToMolBlock(Chem.MolFromSmiles(smiles)),
    ):
        result = package.classify(source, stereo="achiral")
        assert [[atom + 1 for atom in atoms] for atoms in result.atom_classes] == record[
            "atom_classes"
        ]
        assert result.pair_matrix.tolist() == record["pair_matrix"]
        assert (result.atom_ranks, result.group_order) == (
            record["atom_ranks"],
            int(record["group_order"]),
        )
    assert package.nmr(smiles).signal_counts == wlsym.one("nmr", smiles)["signal_counts"]


@pytest.mark.parametrize("smiles", SMILES)
def test_indices_are_the_mols_own(smiles):
    mol = Chem.MolFromSmiles(smiles)
    order = random.Random(1).sample(range(mol.GetNumAtoms()), mol.GetNumAtoms())
    ranks = package.classify(mol, stereo="achiral").atom_ranks
    assert package.classify(Chem.RenumberAtoms(mol, order), stereo="achiral").atom_ranks == [
        ranks[i] for i in order
    ]
    assert (
        package.classify(mol, hydrogens="all").atom_classes
        == package.classify(Chem.AddHs(mol)).atom_classes
    )


def test_a_mols_stereo_groups_hold():
    mol = Chem.MolFromSmiles("C[C@H](Br)C[C@H](C)Br |&1:1,&2:4|")
    assert package.nmr(mol).signal_ranges["1H"] == (3, 4)


def test_results_pickle_and_draw():
    result = package.classify("Cc1ccccc1 toluene", pairs=True)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy != package.classify("CC")
    assert copy.bond_classes[1] == [(1, 2), (1, 6)] and copy.atom_ranks == result.atom_ranks
    assert "toluene" in copy._repr_svg_() and package.depict("CCC", show="bonds").startswith("<svg")
    assert pickle.loads(pickle.dumps(package.nmr("CCO"))).spin_systems[0].notation == "A3B2"
    assert package.classify(".".join("O" * 3000)).group_order == math.factorial(3000)


def test_errors_name_the_cause():
    with pytest.raises(ValueError, match="ring bond 1 is never closed"):
        package.classify("C1C")
    with pytest.raises(package.InputError, match="resonance, aromatic"):
        package.classify("C", bonds="wrong")
    with pytest.raises(TypeError, match="no option 'bond'"):
        package.classify("C", bond="none")
    with pytest.raises(package.LimitError):
        package.classify("C" * 10001, pairs=True)
    with pytest.raises(TimeoutError):
        package.sites("c1ccccc1" + "C" * 55, 5, timeout=0.1)


def test_batches_keep_bad_records_in_place(tmp_path):
    results = list(package.classify_many(["CC", "C1C x", None, Chem.MolFromSmiles("CO")] * 300))
    assert [bool(result) for result in results] == [True, False, False, True] * 300
    assert results[-2].index == 1198 and "None" in results[-2].error
    (tmp_path / "a.csv").write_text("name,smiles\nethane,CC\nbad,C1C\n")
    good, bad = package.classify_file(tmp_path / "a.csv")
    assert (good.name, good.pair_class_count, bad.name, bad.index) == ("ethane", 2, "bad", 1)
    with pytest.raises(FileNotFoundError):
        package.classify_file(tmp_path / "none.smi")
    (tmp_path / "empty.smi").touch()
    with pytest.raises(package.InputError, match="empty.smi: the file is empty"):
        list(package.classify_file(tmp_path / "empty.smi"))


def test_a_folder_is_an_input(tmp_path):
    for name, text in {"a.smi": "CC\n", "b.smi": "C1\n", "README": "Hello\n"}.items():
        (tmp_path / name).write_text(text)
    with pytest.warns(UserWarning, match="skipped 1 file as no data: README"):
        good, bad = package.classify_many(str(tmp_path))
    assert (good.member, bad.member, bool(bad)) == ("a.smi", "b.smi", False)
    assert pickle.loads(pickle.dumps(good)).member == "a.smi"
    assert package.classify("CC").member == ""


def test_a_file_of_coordinates_keeps_its_molecule(tmp_path):
    (tmp_path / "a.xyz").write_text("3\n\nO 0 0 0\nH 1.8 0 0\nH -0.45 1.75 0\n")
    [result] = package.classify_file(tmp_path / "a.xyz")
    copy = pickle.loads(pickle.dumps(result))
    assert copy.pair_class_count == 5 and "not proven" in copy._repr_svg_()
    assert "coordinates: in bohr" in copy.provenance


def test_sites_rmsd_and_compare():
    assert sorted(p.count for p in package.sites("c1ccccc1", 2)) == [3, 6, 6]
    mol = Chem.AddHs(Chem.MolFromSmiles("CC(C)CO"))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    pose = Chem.RenumberAtoms(mol, list(range(mol.GetNumAtoms()))[::-1])
    points = pose.GetConformer().GetPositions()[:, [1, 2, 0]] + 1
    pose.GetConformer().SetPositions(points)
    found = package.rmsd(mol, pose, fit=True)
    moved = points[found.mapping] @ found.rotation.T + found.translation
    assert np.allclose(moved, mol.GetConformer().GetPositions()[found.atoms])
    assert [a.rmsd > 1 for a in package.rmsd(mol, [mol, pose])] == [False, True]
    assert package.compare("CCO", Chem.MolFromSmiles("OCC")).mapping == [2, 1, 0]


def test_graphs():
    assert package.stabilize(nx.petersen_graph()).rank == 3
    assert package.stabilize(nx.to_numpy_array(nx.star_graph(3))).cells == [[0], [1, 2, 3]]
    assert package.stabilize(nx.cycle_graph(5, nx.DiGraph)).rank == 5
    assert package.stabilize([[-1, 2], [2, 0.5]], method="degree").matrix is None
    path = nx.path_graph("abc")
    path.nodes["a"]["color"] = "red"
    assert len(package.stabilize(path).cells) == 3
    assert (
        package.compare(
            nx.cycle_graph(6), nx.disjoint_union(*[nx.cycle_graph(3)] * 2)
        ).separating_depth
        == 3
    )


def test_other_threads_run_and_ctrl_c_is_answered():
    script = """
import signal, threading, wlsym
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, print, ["running"], {"flush": True}).start()
wlsym.sites("c1ccccc1" + "C" * 55, 5)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=-1, stderr=-1) as run:
        assert run.stdout.readline() == b"running\n"
        run.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in run.communicate(timeout=60)[1]


def test_a_call_that_outlasts_its_try_in_place_gives_the_whole_answer():
    assert len(package.sites("FC" + "C" * 39, 3)) == package.sites("FC" + "C" * 39, 3, count=True)
    with pytest.raises(package.TimeoutError, match="after 0.2 s"):
        package.sites("c1ccccc1" + "C" * 55, 5, timeout=0.2)


def test_remembered_options_keep_their_values_and_warnings():
    for depth in (2, 2.0, np.int8(2), np.array(2)):
        assert package.classify("C1CC1.C1CCCCC1", depth=depth).atom_classes == [[*range(9)]]
    assert len(package.classify("C1CC1.C1CCCCC1", depth=np.array(3)).atom_classes) == 2
    for _ in range(2):
        with pytest.warns(UserWarning, match="amides"):
            package.classify("CC", amides="slow")


@pytest.mark.parametrize("order", ["wlsym, rdkit.Chem.Draw", "rdkit.Chem.Draw, wlsym"])
def test_either_import_order(order):
    script = f"""
import {order}
mol = rdkit.Chem.MolFromSmiles("Cc1ccccc1")
print(wlsym.classify(mol, bonds="aromatic").group_order, "<circle" in wlsym.depict(mol))
print(rdkit.Chem.MolToSmiles(mol), len(rdkit.Chem.Draw.MolsToGridImage([mol], useSVG=True)) > 99)
"""
    assert (
        subprocess.check_output([sys.executable, "-c", script], text=True)
        == "2 True\nCc1ccccc1 True\n"
    )


def test_the_command_comes_with_the_package():
    assert b"C2H6O" in subprocess.check_output([sys.executable, "-m", "wlsym", "CCO"])
