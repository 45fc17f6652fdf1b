"""Isomers, mixed substitution, matches and mappings, each against brute force."""

import random
from collections import Counter
from itertools import combinations, permutations, product

import numpy as np
import pytest
import wlsym
from rdkit import Chem
from rdkit.Chem import AllChem, rdChemReactions

RINGS = ["C1CC1", "C1CCC1", "C1CCCC1", "C1CCCCC1", "C1COCCO1", "C1CC2(C1)CCC2", "C=C1CCC1"]
CHAINS = ["CCC", "CCCC", "CCCCC", "CC(C)C", "CC(C)(C)C", "CC=CC", "CC=CC=CC", "CC=CCC=CC"]
CAGES = ["C1C2CC3CC1CC(C2)C3", "C1CC2CCC1C2", "C1CC2CCC1CC2", "C12C3C4C1C5C2C3C45"]


def decorated(skeleton, rng, most=5, elements=(9, 9, 17)):
    mol = Chem.RWMol(Chem.MolFromSmiles(skeleton))
    places = [a.GetIdx() for a in mol.GetAtoms() for _ in range(a.GetTotalNumHs())]
    for place in rng.sample(places, rng.randrange(min(most, len(places)) + 1)):
        mol.AddBond(place, mol.AddAtom(Chem.Atom(rng.choice(elements))), Chem.BondType.SINGLE)
    Chem.SanitizeMol(mol)
    return mol.GetMol()


def automorphisms(mol):
    return mol.GetSubstructMatches(mol, uniquify=False, maxMatches=10**6)


def orbits(items, group, image):
    return {frozenset(image(item, symmetry) for symmetry in group) for item in items}


def ligands(mol, atom, but=None):
    return sorted(n.GetIdx() for n in mol.GetAtomWithIdx(atom).GetNeighbors() if n.GetIdx() != but)


def sign(values):
    return (-1) ** sum(a > b for a, b in combinations(values, 2))


def cage_hands(mol, cage_size):
    """Of the bridgeheads, as a model of the molecule has them."""
    model = Chem.AddHs(mol)
    assert AllChem.EmbedMolecule(model, randomSeed=1) == 0
    AllChem.MMFFOptimizeMolecule(model)
    place = model.GetConformer().GetPositions()
    return {
        atom: int(np.sign(np.linalg.det(place[ligands(mol, atom)[:3]] - place[atom])))
        for atom in range(cage_size)
        if sum(other < cage_size for other in ligands(mol, atom)) == 3
    }


def count_by_trying_all(mol, rigid):
    """Each branched atom and double bond gets a sign, which an odd change of its ligands turns."""
    sp3 = Chem.HybridizationType.SP3
    centers = [
        (a.GetIdx(),) for a in mol.GetAtoms() if a.GetDegree() > 2 and a.GetHybridization() == sp3
    ]
    bonds = sorted(
        {tuple(sorted(m)) for m in mol.GetSubstructMatches(Chem.MolFromSmarts("[!D1]=[!D1]"))}
    )
    units = centers + bonds

    def image(signs, symmetry):
        moved = {}
        for unit, value in zip(units, signs, strict=True):
            for end, other in zip(unit, unit[::-1], strict=True):
                value *= sign([symmetry[atom] for atom in ligands(mol, end, other)])
            moved[tuple(sorted(symmetry[atom] for atom in unit))] = value
        return tuple(moved[unit] for unit in units)

    def can_exist(signs):
        return len({signs[units.index((atom,))] * hand for atom, hand in rigid.items()}) < 2

    def mirrored(signs):
        return tuple(-value for value in signs[: len(centers)]) + signs[len(centers) :]

    choices = filter(can_exist, product((1, -1), repeat=len(units)))
    found = orbits(choices, automorphisms(mol), image)
    return len(found), sum(mirrored(min(orbit)) in orbit for orbit in found)


@pytest.mark.parametrize("skeleton", RINGS + CHAINS + CAGES)
def test_isomers_are_the_orbits_of_all_choices(skeleton):
    rng = random.Random(skeleton)
    for _ in range(4 if skeleton in CAGES else 15):
        mol = decorated(skeleton, rng)
        size = Chem.MolFromSmiles(skeleton).GetNumAtoms()
        total, achiral = count_by_trying_all(
            mol, cage_hands(mol, size) if skeleton in CAGES else {}
        )
        found, name = wlsym.isomers(mol), Chem.MolToSmiles(mol)
        assert (len(found), found.achiral_count) == (total, achiral), name
        assert wlsym.isomers(mol, count=True) == total, name
        assert wlsym.isomers(mol, count=True, stereo="achiral") == (total + achiral) // 2, name
        assert all(wlsym.isomers(each.smiles, count=True) == 1 for each in found), name
        assert not any(
            wlsym.compare(a.smiles, b.smiles).relation == "identical"
            for a, b in combinations(found[:8], 2)
        ), name


@pytest.mark.parametrize("skeleton", CHAINS + RINGS[:5])
def test_rdkit_reads_each_isomer_as_another_compound_and_mirrors_it_alike(skeleton):
    def key(smiles):
        return Chem.MolToInchi(Chem.MolFromSmiles(smiles))

    rng = random.Random(skeleton)
    for _ in range(10):
        found = wlsym.isomers(decorated(skeleton, rng))
        assert len({key(each.smiles) for each in found}) == len(found)
        for each in found:
            mirrored = each.smiles.replace("@@", "!").replace("@", "@@").replace("!", "@")
            assert key(mirrored) == key(each.enantiomer or each.smiles)


@pytest.mark.parametrize("skeleton", CHAINS[:4] + RINGS[:5])
def test_what_is_stated_stays(skeleton):
    def key(mol):
        return Chem.MolToInchi(mol)

    rng = random.Random(skeleton)
    clockwise = [Chem.ChiralType.CHI_TETRAHEDRAL_CW, Chem.ChiralType.CHI_TETRAHEDRAL_CCW]
    for _ in range(15):
        mol = decorated(skeleton, rng, most=6)
        centers = [a for a in mol.GetAtoms() if a.GetDegree() > 2]
        stated = rng.sample(centers, len(centers) // 2)
        for atom in stated:
            atom.SetChiralTag(rng.choice(clockwise))
        text = Chem.MolToSmiles(mol, canonical=False)
        if text.count("[C@") < len(stated):  # RDKit drops the marks that mean nothing yet
            continue
        rest = [a for a in centers if a.GetChiralTag() not in clockwise]
        wanted = set()
        for tags in product(clockwise, repeat=len(rest)):
            for atom, tag in zip(rest, tags, strict=True):
                atom.SetChiralTag(tag)
            wanted.add(key(mol))
        found = [key(Chem.MolFromSmiles(each.smiles)) for each in wlsym.isomers(text)]
        assert sorted(found) == sorted(wanted), text
        assert wlsym.isomers(text, count=True) == len(wanted), text


@pytest.mark.parametrize("skeleton", ["CCC", "c1ccccc1", "C1CC1", "c1ccc2ccccc2c1", CAGES[3]])
@pytest.mark.parametrize("groups", ["F Cl", "F Cl F", "F Cl Br", "F Cl Cl F"])
def test_mixed_substitution_is_the_orbits_of_all_placements(skeleton, groups):
    mol, groups = Chem.AddHs(Chem.MolFromSmiles(skeleton)), groups.split()
    hydrogens = [atom.GetIdx() for atom in mol.GetAtoms() if atom.GetAtomicNum() == 1]
    wanted = Counter()
    for placed in {
        frozenset(zip(p, groups, strict=True)) for p in permutations(hydrogens, len(groups))
    }:
        made = Chem.RWMol(mol)
        for atom, symbol in placed:
            made.ReplaceAtom(atom, Chem.Atom(symbol))
        wanted[Chem.CanonSmiles(Chem.MolToSmiles(made))] += 1
    found = wlsym.sites(skeleton, substituent=groups)
    assert sorted((Chem.CanonSmiles(p.smiles), p.count) for p in found) == sorted(wanted.items())
    assert wlsym.sites(skeleton, substituent=groups, count=True) == len(wanted)


@pytest.mark.parametrize("skeleton", ["CCC", "CC=CC", "C1CCC1", "C1COCCO1", *CAGES[1:]])
def test_matches_and_tuples_are_the_orbits_of_the_self_matches(skeleton):
    rng = random.Random(skeleton)
    for smarts in ["[#6][H]", "[#6]~*~[#6]", "[H]*~*[!#6]", "[H].[H]"]:
        mol = Chem.AddHs(decorated(skeleton, rng, most=2))
        matches = mol.GetSubstructMatches(Chem.MolFromSmarts(smarts), uniquify=False)
        wanted = orbits(matches, automorphisms(mol), lambda m, s: tuple(s[atom] for atom in m))
        found = wlsym.sites(mol, on="matches", match=smarts)
        assert len(found) == len(wanted)
        assert {
            next(o for o in wanted if tuple(p.atoms) in o and len(o) == p.count) for p in found
        } == wanted
        assert set(map(frozenset, wlsym.classify(mol).tuple_classes(matches))) == wanted


def mapped(before, after, mapping, rng):
    numbers = rng.sample(range(1, 100), len(mapping))
    sides = [Chem.Mol(before), Chem.Mol(after)]
    for number, pair in zip(numbers, mapping, strict=True):
        for side, atom in zip(sides, pair, strict=True):
            side.GetAtomWithIdx(atom).SetAtomMapNum(number)
    return ">>".join(
        Chem.MolToRandomSmilesVect(side, 1, rng.randrange(1, 9999))[0] for side in sides
    )


@pytest.mark.parametrize(
    "reaction",
    [
        "C=CC=C.C=C>>C1=CCCCC1",
        "CCCC>>CC(C)C",
        "C1CCC1>>CC1CC1",
        "C1CC2CC12>>C1C2CC1C2",
        "CCCCC>>C1CC1",
    ],
)
def test_mappings_are_the_same_if_symmetries_of_the_sides_join_them(reaction):
    rng = random.Random(reaction)
    before, after = map(Chem.MolFromSmiles, reaction.split(">>"))
    group = list(product(automorphisms(before), automorphisms(after)))

    def any_mapping():
        count = after.GetNumAtoms()
        return frozenset(
            zip(rng.sample(range(before.GetNumAtoms()), count), range(count), strict=True)
        )

    def image(mapping, symmetry):
        return frozenset((symmetry[0][a], symmetry[1][b]) for a, b in mapping)

    seen = Counter()
    for _ in range(40):
        first = any_mapping()
        second = image(first, rng.choice(group)) if rng.random() < 0.3 else any_mapping()
        same = any(image(first, symmetry) == second for symmetry in group)
        a, b = (mapped(before, after, mapping, rng) for mapping in (first, second))
        assert wlsym.compare(a, b).relation == ("same mapping" if same else "different mapping"), (
            a,
            b,
        )
        assert wlsym.classify(a).group_order == sum(image(first, s) == first for s in group), a
        seen[same] += 1
    assert len(seen) == 2


def test_a_mapper_is_scored_row_by_row():
    true = "[CH3:1][C:2](=[O:3])[O-:4].[CH3:5]I>>[CH3:1][C:2](=[O:3])[O:4][CH3:5]"
    resonant = "[CH3:1][C:2](=[O:4])[O-:3].[CH3:5]I>O>[CH3:1][C:2](=[O:3])[O:4][CH3:5]"
    wrong = "[CH3:5][C:2](=[O:3])[O-:4].[CH3:1]I>>[CH3:1][C:2](=[O:3])[O:4][CH3:5]"
    given = rdChemReactions.ReactionFromSmarts(resonant, useSmiles=True)
    found = wlsym.compare_many([true] * 5, [resonant, given, wrong, "CC>>CC", None])
    assert [each.relation for each in found[:3]] == ["same mapping"] * 2 + ["different mapping"]
    assert "without a mapping" in found[3].error and isinstance(found[4], wlsym.Failure)
    with pytest.raises(wlsym.InputError, match="1 rows, and the second 2"):
        wlsym.compare_many([true], [true, true])
