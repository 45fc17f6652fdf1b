"""A Mol that crosses in one call must be the molecule that it is when taken apart atom by atom."""

import pickle
import random
from collections.abc import Iterator
from pathlib import Path

import pytest
import wlsym
from rdkit import Chem
from rdkit.Chem import AllChem
from wlsym import _core
from wlsym._mols import take_apart, take_whole

ORDINARY = [
    "",
    "[He]",
    "C[C@H](N)C(=O)[O-].[Na+]",
    "C[C@@]1(F)CC[C@H](Cl)CC1",
    "C[S@](=O)CC",
    "F/C=C/C=C\\Cl",
    "[H]/N=C(/C)CC",
    "[13CH3]C([2H])([3H])[H]",
    "[CH3:1][CH2:200][OH:70000]",
    "[NH3]->[Pt](<-[NH3])(Cl)Cl",
    "[Mo]$[Mo].C#N.[CH3].[O][O].[Fe+3].[C-4]",
    "c1ccc2[nH]ccc2c1",
    "C12C3C4C1C5C2C3C45",
    "C" * 255,
    "C1" + "C" * 300 + "C1/C=C/[C@H](F)Cl",
]
UNUSUAL = [
    "*CC",
    "[*:1]C[*:2]",
    "*C* |$_R1;;_R2$|",
    "C[C@H](F)C[C@H](F)C |&1:1,4|",
    "C[C@H](F)C[C@H](F)C |o1:1,4|",
    "CCCC |Sg:n:1,2::ht|",
    "OC1CCC(O)C1 |LN:1:1.3.2.6|",
    "Cl*.c1ccccc1 |m:1:2.3.4|",
    "Cl[Pt@SP1](Cl)(N)N",
    "C~C",
    "Cc1cccc(F)c1-c1c(C)cccc1F |wU:7.6|",
]


def crosses_alike(mol: Chem.Mol) -> bool:
    """Whether it crosses whole. If so, every member of the two molecules is the same."""
    whole = take_whole(mol)
    if whole is not None:
        assert whole.__getstate__() == _core.molecule_of(take_apart(mol)).__getstate__()
    return whole is not None


def forms(mol: Chem.Mol, seed: int) -> Iterator[Chem.Mol]:
    yield mol
    yield Chem.AddHs(mol)
    count = mol.GetNumAtoms()
    if count:
        yield Chem.RenumberAtoms(mol, random.Random(seed).sample(range(count), count))
    kekule = Chem.RWMol(mol)
    Chem.Kekulize(kekule, clearAromaticFlags=True)
    kekule.SetProp("_Name", "α form")
    yield kekule
    unsettled = Chem.MolFromSmiles(Chem.MolToSmiles(mol), sanitize=False)  # slashes, and no rings
    unsettled.UpdatePropertyCache(strict=False)
    yield unsettled
    for find_rings in (Chem.FastFindRings, Chem.GetSSSR):
        ringed = Chem.Mol(unsettled)
        find_rings(ringed)
        yield ringed


@pytest.mark.parametrize("smiles", ORDINARY, ids=lambda smiles: smiles[:30])
def test_ordinary_mols_cross_whole(smiles: str) -> None:
    assert all(crosses_alike(mol) for mol in forms(Chem.MolFromSmiles(smiles), 1))


def test_the_molecules_of_the_docs() -> None:
    files = sorted((Path(__file__).parents[2] / "molecules").glob("*.smi"))
    mols = [Chem.MolFromSmiles(line) for file in files for line in file.read_text().splitlines()]
    crossed = [crosses_alike(form) for mol in mols if mol for form in forms(mol, 2)]
    assert sum(crossed) > 0.9 * len(crossed) > 0


def test_only_a_first_conformer_in_3d_counts() -> None:
    mol = Chem.AddHs(Chem.MolFromSmiles("C[C@H](O)/C=C/c1ccccc1"))
    AllChem.Compute2DCoords(mol)
    assert crosses_alike(mol) and crosses_alike(Chem.MolFromMolBlock(Chem.MolToMolBlock(mol)))
    AllChem.EmbedMultipleConfs(mol, 3, randomSeed=1)
    assert crosses_alike(mol)
    mol.GetConformer().SetAtomPosition(0, (float("nan"), 0, 0))
    with pytest.raises(wlsym.InputError, match="not a number"):
        wlsym.classify(mol)
    mol.RemoveAllConformers()
    mol.AddConformer(Chem.Conformer(mol.GetNumAtoms()))
    assert not crosses_alike(mol)  # all at the origin


def test_unusual_mols_are_taken_apart() -> None:
    mols = [Chem.MolFromSmiles(smiles) for smiles in UNUSUAL]
    mols += [Chem.MolFromSequence("AG"), Chem.MolFromSmarts("[N,O]C"), Chem.MolFromSmiles("CC")]
    mols[-2].UpdatePropertyCache()
    Chem.SetAtomAlias(mols[-1].GetAtomWithIdx(1), "Boc")
    assert [Chem.MolToCXSmiles(mol) for mol in mols if crosses_alike(mol)] == []


def edited(mol: Chem.Mol, rng: random.Random) -> Chem.Mol:
    """With one member of an atom or a bond set to anything, whether it makes sense or not."""
    mol = Chem.RWMol(mol)
    atom = mol.GetAtomWithIdx(rng.randrange(mol.GetNumAtoms()))
    bond = mol.GetBondWithIdx(rng.randrange(mol.GetNumBonds()))

    def any_of(kind: type) -> object:
        return rng.choice(list(kind.values.values()))

    def set_sides() -> None:
        ends = (bond.GetBeginAtom(), bond.GetEndAtom())
        bond.SetStereoAtoms(*(rng.choice(end.GetNeighbors()).GetIdx() for end in ends))
        bond.SetStereo(any_of(Chem.BondStereo))

    rng.choice(
        [
            lambda: atom.SetAtomicNum(rng.randrange(119)),
            lambda: atom.SetFormalCharge(rng.choice([-128, -5, -1, 1, 2, 127])),
            lambda: atom.SetIsotope(rng.choice([1, 255, 256, 65535])),
            lambda: atom.SetNumExplicitHs(rng.choice([0, 1, 3, 100])),
            lambda: atom.SetNoImplicit(not atom.GetNoImplicit()),
            lambda: atom.SetNumRadicalElectrons(rng.randrange(3)),
            lambda: atom.SetAtomMapNum(rng.choice([1, 127, 128, 255, 256])),
            lambda: atom.SetChiralTag(any_of(Chem.ChiralType)),
            lambda: atom.SetHybridization(any_of(Chem.HybridizationType)),
            lambda: atom.SetIsAromatic(not atom.GetIsAromatic()),
            lambda: atom.SetUnsignedProp(rng.choice(["_chiralPermutation", "_MolFileRLabel"]), 2),
            lambda: atom.SetProp(rng.choice(["molFileAlias", "atomLabel", "dummyLabel"]), "X"),
            lambda: bond.SetBondType(any_of(Chem.BondType)),
            lambda: bond.SetBondDir(any_of(Chem.BondDir)),
            lambda: bond.SetStereo(
                rng.choice([Chem.BondStereo.STEREOANY, Chem.BondStereo.STEREOE])
            ),
            lambda: mol.ClearProp("_StereochemDone"),
            set_sides,
        ]
    )()
    return mol


def test_mols_that_were_edited_at_random() -> None:
    rng = random.Random(3)
    starts = [Chem.MolFromSmiles(smiles) for smiles in [*ORDINARY[2:13], "CC=C=CC"]]
    crossed = []
    for _ in range(3000):
        mol = rng.choice(starts)
        for _ in range(rng.randrange(1, 4)):
            mol = edited(mol, rng)
        crossed.append(crosses_alike(mol))
    assert 1000 < sum(crossed) < 2900


def test_a_binary_of_another_version_or_cut_short_is_not_read() -> None:
    binary = Chem.MolFromSmiles("C1C[C@H]1/C=C/F").ToBinary(0x20000)
    assert _core.from_binary(binary, "", True, [])
    others = [binary[:size] for size in range(len(binary))]
    others += [binary[:at] + b"\x63" + binary[at + 1 :] for at in (0, 8, 12)]
    assert not any(_core.from_binary(other, "", True, []) for other in others)


def test_a_result_keeps_the_mol_as_it_was() -> None:
    mol = Chem.RWMol(Chem.MolFromSmiles("C[C@H](O)[C@H](C)O"))
    result = wlsym.classify(mol, stereo="achiral")
    ranks = wlsym.classify(mol, stereo="achiral", ranks=True).atom_ranks
    mol.GetAtomWithIdx(0).SetAtomicNum(9)
    assert pickle.loads(pickle.dumps(result)).atom_ranks == result.atom_ranks == ranks
