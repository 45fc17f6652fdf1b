"""Labels, permutations, colors and averages, against brute force."""

import pickle
import random

import numpy as np
import pandas as pd
import pytest
import wlsym
from rdkit import Chem

CAGES = ["C1C2CC3CC1CC(C2)C3", "C12C3C4C1C5C2C3C45", "C12C3C1C1C2C2C3C12", "C1CC2CCC1CC2"]
CORES = ["c1ccccc1", "C1CCC1", "C1CCCCC1", "CC(C)(C)C", "c1ccc2ccccc2c1", "CN(C)C.CN(C)C", *CAGES]


def random_mol(generator):
    mol = Chem.RWMol(Chem.MolFromSmiles(generator.choice(CORES)))
    for _ in range(generator.randrange(4)):
        free = [atom.GetIdx() for atom in mol.GetAtoms() if atom.GetTotalNumHs()]
        tip = mol.AddAtom(Chem.Atom(generator.choice([6, 6, 9])))
        mol.AddBond(generator.choice(free), tip, Chem.BondType.SINGLE)
        Chem.SanitizeMol(mol)
    return Chem.RenumberAtoms(mol, generator.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms()))


def automorphisms(mol, colors):
    adjacent = Chem.GetAdjacencyMatrix(mol).tolist()
    kinds = [(a.GetSymbol(), a.GetTotalNumHs(), colors[a.GetIdx()]) for a in mol.GetAtoms()]

    def extend(image):
        u = len(image)
        if u == len(kinds):
            yield image
            return
        for v, kind in enumerate(kinds):
            if (
                kind == kinds[u]
                and v not in image
                and adjacent[u][:u] == [adjacent[v][w] for w in image]
            ):
                yield from extend([*image, v])

    return list(extend([]))


def partition(labels):
    first = {}
    return [first.setdefault(label, len(first)) for label in labels]


@pytest.mark.parametrize("seed", range(60))
def test_labels_and_permutations_under_colors(seed):
    generator = random.Random(seed)
    mol = random_mol(generator)
    n = mol.GetNumAtoms()
    colors = [generator.choice("aaaaaaab"[: 7 + seed % 2]) for _ in range(n)]
    fix = generator.sample(range(n), seed % 3 // 2)
    group = automorphisms(mol, [(c, i if i in fix else -1) for i, c in enumerate(colors)])
    result = wlsym.classify(mol, colors=iter(colors), fix=iter(fix))

    assert result.permutations().tolist() == group and result.group_order == len(group)
    assert result.atom_labels.tolist() == partition(min(g[a] for g in group) for a in range(n))
    bonds = [sorted((b.GetBeginAtomIdx(), b.GetEndAtomIdx())) for b in mol.GetBonds()]
    least = [min(tuple(sorted((g[a], g[b]))) for g in group) for a, b in bonds]
    assert result.bonds.tolist() == bonds and partition(result.bond_labels) == partition(least)
    for bond, label in zip(bonds, result.bond_labels, strict=True):
        assert tuple(bond) in result.bond_classes[label]

    values = np.random.default_rng(seed).normal(size=(n, n))
    assert result.symmetrize(values) == pytest.approx(np.mean([values[g] for g in group], 0))
    by_pairs = np.mean([values[np.ix_(g, g)] for g in group], 0)
    assert result.symmetrize(values, on="pairs") == pytest.approx(by_pairs)


@pytest.mark.parametrize(
    "smiles", ["CCC", "C1CCC1", "CC(O)C", "C[C@H](O)[C@@H](C)O", "C=CC", "OCCO"]
)
@pytest.mark.parametrize("stereo", ["ignore", "achiral", "chiral"])
def test_fixing_an_atom_leaves_its_stabilizer(smiles, stereo):
    options = {"hydrogens": "all", "stereo": stereo}
    whole = wlsym.classify(smiles, **options)
    group = whole.permutations()
    assert len(group) == whole.group_order
    for atom in whole.atoms:
        fixed = wlsym.classify(smiles, fix=atom, **options).permutations()
        assert fixed.tolist() == group[group[:, atom] == atom].tolist()


@pytest.mark.parametrize("options", [{}, {"stereo": "achiral"}, {"colors": [1] * 3 + [2] * 8}])
def test_given_hydrogens_only_follow_their_parents(options):
    mol = Chem.AddHs(Chem.MolFromSmiles("CCC"))
    result = wlsym.classify(mol, **options)
    adjacent = Chem.GetAdjacencyMatrix(mol)
    assert len(result.permutations()) == result.group_order == 2
    assert all((adjacent[np.ix_(g, g)] == adjacent).all() for g in result.permutations())


def test_a_smiles_has_the_bonds_of_its_mol():
    for smiles in [*CAGES, "C2CC1CC2CC1", "c1ccc2ccccc2c1C"]:
        ours, theirs = wlsym.classify(smiles), wlsym.classify(Chem.MolFromSmiles(smiles))
        assert ours.bonds.tolist() == theirs.bonds.tolist()
        assert pickle.loads(pickle.dumps(ours)).bond_labels.tolist() == theirs.bond_labels.tolist()
    assert wlsym.classify("C").bonds.shape == (0, 2)


@pytest.mark.parametrize("smiles", ["[CH3:1]C(C)=O", "[CH3:300]C(C)=O", "[CH3:1]C(C)=*"])
def test_map_numbers_cross_from_a_mol(smiles):
    for given in (smiles, Chem.MolFromSmiles(smiles)):
        assert wlsym.classify(given).group_order == 2
        assert wlsym.classify(given, atom_maps=True).group_order == 1


def test_averages():
    result = wlsym.classify("CC(C)C")
    assert result.symmetrize([3, 5, 0, 0]).tolist() == [1, 5, 1, 1]
    assert result.symmetrize([0.1, 5, 0.1, 0.1]).tolist() == [0.1, 5, 0.1, 0.1]
    assert result.symmetrize([True, False, False, False], how="max").tolist() == [1, 0, 1, 1]
    assert result.symmetrize([3, 1, 2], on="bonds", how="min").tolist() == [1, 1, 1]
    with pytest.warns(UserWarning, match="2 values are not numbers"):
        found = result.symmetrize([1, None, "n/a", 2])
    assert np.array_equal(found, [1.5, np.nan, 1.5, 1.5], equal_nan=True)
    with pytest.warns(UserWarning, match="not a number"):
        assert result.symmetrize(np.ma.masked_equal([1, 0, 99, 2], 99))[0] == 1.5


@pytest.mark.parametrize("copies", [1, 2])
def test_couplings_are_averaged_as_in_solution(copies):
    mol = Chem.AddHs(Chem.MolFromSmiles(".".join(["FC(F)=C"] * copies)))
    n = mol.GetNumAtoms()
    values = np.random.default_rng(1).normal(size=(n, n))
    spectrum = wlsym.nmr(mol)
    found, (h1, h2) = spectrum.symmetrize(values, on="pairs"), (4 * copies, 4 * copies + 1)
    assert found.sum() == pytest.approx(values.sum())
    assert found[0, h1] == found[2, h2] != found[0, h2] == found[2, h1]
    if copies == 2:
        assert found[0, 2] == found[4, 6] != found[0, 6]  # geminal, and between the molecules
    assert len(set(spectrum.symmetrize(np.diag(values)))) == 4
    assert len(set(spectrum.symmetrize(values.ravel()[: 5 * copies], on="bonds"))) == 3


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: wlsym.classify("CCO", fix=[3]), wlsym.InputError, "no atom 3"),
        (lambda: wlsym.classify("CCO", fix=[-1]), wlsym.InputError, "fix"),
        (lambda: wlsym.classify("CCO", fix=np.array([True] * 3)), TypeError, "mask"),
        (lambda: wlsym.nmr("CCO", colors=[1, 2]), wlsym.InputError, "2 values for 3 atoms"),
        (lambda: wlsym.nmr("CCO", colours=[1, 2]), TypeError, "colours"),
        (lambda: wlsym.classify("CCO").symmetrize([1, 2]), wlsym.InputError, "each of 3 atoms"),
        (lambda: wlsym.classify("CC").symmetrize([1, 2], on="x"), wlsym.InputError, "one of"),
        (lambda: wlsym.classify("CC").symmetrize([1, 2], how="x"), wlsym.InputError, "one of"),
        (lambda: wlsym.classify("c1ccccc1").permutations(11), wlsym.LimitError, "limit is 11"),
    ],
)
def test_mistakes_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_file_and_a_frame(tmp_path):
    block = Chem.MolToMolBlock(Chem.MolFromSmiles("CCC")) + "> <atom.dprop.q>\n{}\n\n$$$$\n"
    (tmp_path / "a.sdf").write_text(block.format("1.0 0 2.0"))
    assert wlsym.write_symmetrized(tmp_path / "a.sdf", "q").decode() == block.format("1.5 0 1.5")
    frame = wlsym.classify_frame(pd.DataFrame({"smiles": ["CCC"]}))
    assert frame["bond_classes"][0] == "[[[0,1],[1,2]]]"
