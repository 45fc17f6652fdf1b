import pickle
import random
from itertools import combinations

import pytest
import wlsym
from rdkit import Chem
from rdkit.Chem import AllChem


def geometry(skeleton, rng):
    mol = Chem.RWMol(Chem.AddHs(Chem.MolFromSmiles(skeleton)))
    hydrogens = [atom for atom in mol.GetAtoms() if atom.GetAtomicNum() == 1]
    for atom in rng.sample(hydrogens, rng.randrange(4)):
        atom.SetAtomicNum(rng.choice([9, 17, 17]))
    Chem.SanitizeMol(mol)
    assert AllChem.EmbedMolecule(mol, randomSeed=rng.randrange(1000)) == 0
    AllChem.MMFFOptimizeMolecule(mol)
    return mol.GetMol()


def replaced(mol, pair):
    """The compound with new groups in these places, whichever has which, or its mirror image."""
    names = []
    for elements in ([35, 53], [53, 35]):
        for mirror in (1, -1):
            made = Chem.Mol(mol)
            for atom, element in zip(pair, elements, strict=True):
                # A fluorine's place gets a heavy isotope, so that it differs from a hydrogen's.
                was_fluorine = made.GetAtomWithIdx(atom).GetAtomicNum() == 9
                made.GetAtomWithIdx(atom).SetAtomicNum(element)
                made.GetAtomWithIdx(atom).SetIsotope((2 * element + 11) * was_fluorine)
            made.GetConformer().SetPositions(mol.GetConformer().GetPositions() * [mirror, 1, 1])
            Chem.AssignStereochemistryFrom3D(made)
            made.RemoveAllConformers()
            names.append(Chem.MolToInchi(made))
    return min(names)


@pytest.mark.parametrize(
    "skeleton", ["CC", "CCC", "CCCC", "C=C", "C=CC=C", "C1CC1", "C1CCC1", "C1COCCO1", "c1ccccc1"]
)
def test_couplings_are_the_orbits_of_pairs_by_substitution(skeleton):
    rng, seen = random.Random(skeleton), 0
    for _ in range(6):
        mol = geometry(skeleton, rng)
        spectrum = wlsym.nmr(Chem.MolToMolBlock(mol), couplings=True, max_bonds=3)
        bonds = Chem.GetDistanceMatrix(mol)
        set_of = {atom: min(each) for each in spectrum.magnetic_sets for atom in each}
        wanted = {}
        for a, b in combinations(sorted(set_of), 2):
            if bonds[a, b] <= 3 and set_of[a] != set_of[b]:
                wanted.setdefault(replaced(mol, (a, b)), []).append((a, b))
        found = sorted(each.pairs for each in spectrum.couplings)
        assert found == sorted(wanted.values()), Chem.MolToSmiles(mol)
        assert all(bonds[each.pairs[0]] == each.bonds for each in spectrum.couplings)
        seen += len(found)
    assert seen > 0


def test_the_keywords_count_atoms_from_zero():
    assert wlsym.nmr("CC(N)=O", hold=[(1, 2)]).signal_counts["1H"] == 3
    assert wlsym.nmr("CN(C)C=O", free=(1, 3)).signal_counts["13C"] == 2
    assert wlsym.nmr("CN(C)C=O", free=[]).signal_counts["13C"] == 3
    biphenyl = "BrCc1ccccc1-c1ccccc1CBr"
    assert wlsym.nmr(biphenyl, hold=[(7, 8, "crosswise")]).signal_counts["1H"] == 6
    assert len(wlsym.classify("O=Cc1ccccc1", stereo="achiral", hold=[(1, 2)]).atom_classes) == 8
    with pytest.raises(wlsym.InputError, match="two atoms"):
        wlsym.nmr("CC(N)=O", hold=[(-1, 2)])


def test_all_of_a_spectrum_pickles():
    spectrum = wlsym.nmr("CC(N)=O", couplings=True, correlations=True, check="1H NMR 2.0 (s, 3H)")
    again = pickle.loads(pickle.dumps(spectrum))
    assert again.check and again.hmbc == [("a", "b"), ("b", "a"), ("b", "b")]
    assert (again.notes[0].flag, again.notes[0].counts) == ("--hold 2-3", {"1H": 3, "13C": 2})
    assert again.spin_systems[0].letters == {"A": [4, 5, 6]}
    assert "Class" not in wlsym.depict_nmr("CCO", blank=True)
