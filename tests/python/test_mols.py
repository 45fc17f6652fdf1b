import pickle
import random

import dask
import dask.dataframe as dd
import pandas as pd
import pytest
import wlsym
from rdkit import Chem


def shuffled(mol, seed):
    order = random.Random(seed).sample(range(mol.GetNumAtoms()), mol.GetNumAtoms())
    return Chem.RenumberAtoms(mol, order), order


@pytest.mark.parametrize(
    "smiles",
    [
        "C[C@H]1C[C@@H](O)C1",
        "C[C@H]1CC[C@H](O)CC1",
        "C[C@H](O)[C@H](C)O",
        "C/C=C\\C/C=C/C",
        "C1=C/CCCC/C=C\\CCCC/1",
    ],
)
def test_chiral_ranks_survive_renumbering(smiles):
    mol = Chem.MolFromSmiles(smiles)
    ranks = wlsym.classify(mol, stereo="chiral").atom_ranks
    for seed in range(20):
        moved, order = shuffled(mol, seed)
        result = wlsym.classify(moved, stereo="chiral")
        assert result.atom_ranks == [ranks[i] for i in order] and not result.stereo_unspecified


def with_aliases(*aliases):
    mol = Chem.MolFromSmiles("CNC")
    for index, alias in zip((0, 2), aliases, strict=True):
        Chem.SetAtomAlias(mol.GetAtomWithIdx(index), alias)
    return mol


@pytest.mark.parametrize(
    "mol, count, word",
    [
        (with_aliases("Boc", "Cbz"), 3, "labels"),
        (with_aliases("Boc", "Boc"), 2, "labels"),
        (Chem.MolFromSmarts("[N,O]-[#6]-[N,S]"), 3, "query"),
        (Chem.MolFromSmarts("[N,O]-[#6]-[N,O]"), 2, "query"),
        (Chem.MolFromSmarts("[#8]~[#6]-[#8]"), 3, "query"),
        (Chem.MolFromSmiles("*CC* |Sg:n:1,2::ht|"), 2, "polymer"),
        (Chem.MolFromSmiles("OC1CCC(O)C1 |LN:1:1.3.2.6|"), 4, "link"),
        (Chem.MolFromSmiles("Cl*.c1ccccc1 |m:1:2.3.4|"), 3, "variable"),
    ],
)
def test_a_mol_keeps_what_its_file_said(mol, count, word):
    block = Chem.MolToMolBlock(mol, forceV3000=word in ("link", "variable"))
    for source in (mol, Chem.MolFromMolBlock(block), block):
        result = pickle.loads(pickle.dumps(wlsym.classify(source)))
        assert len(set(result.atom_ranks)) == count
        assert word in result.warnings[-1]


def test_r_groups_and_unsanitized_mols():
    assert len(wlsym.classify(Chem.MolFromSmiles("[*:1]C[*:2]")).atom_classes) == 3
    assert len(wlsym.classify(Chem.MolFromSmiles("*C* |$_R1;;_R2$|")).atom_classes) == 3
    raw = Chem.MolFromSmiles("C/C=C/c1ccc(cc1)/C=C/C", sanitize=False)
    assert wlsym.nmr(raw).signal_counts["13C"] == 5 and raw.NeedsUpdatePropertyCache()
    assert wlsym.classify(Chem.Mol()).atom_classes == []


@pytest.mark.parametrize("convert", [True, False])
def test_a_dask_column_of_mols(convert):
    frame = pd.DataFrame({"mol": [None, Chem.MolFromSmiles("CCC"), with_aliases("Boc", "Cbz")]})
    with dask.config.set({"dataframe.convert-string": convert}):
        lazy = dd.from_pandas(frame, npartitions=2).assign(other=1)
        result = wlsym.classify_frame(lazy, "mol").compute()
    assert result["atom_class_count"].tolist() == [pd.NA, 2, 3]
    assert result["warnings"].notna().tolist() == [False, False, True]


def test_the_repr_of_a_mol_names_the_remedy():
    with pytest.raises(wlsym.InputError, match="convert-string"):
        wlsym.classify(str(Chem.MolFromSmiles("C")))
