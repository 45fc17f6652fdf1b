"""Large inputs. None is timed: a job that grew too fast, or could not be stopped, would not end."""

import itertools
import math

import pytest
from rdkit import Chem

EXPIRED = ("--timeout", "1e-9")


def as_xyz(element, points):
    return f"{len(points)}\n\n" + "".join(f"{element} {x:.5f} {y:.5f} {z}\n" for x, y, z in points)


def gold_particle(radius):
    cube = itertools.product(range(-radius, radius + 1), repeat=3)
    sites = [site for site in cube if sum(site) % 2 == 0 and math.hypot(*site) <= radius]
    return as_xyz("Au", [[2.04 * each for each in site] for site in sites])


def carbon_ring(atoms, stretch=1.0):
    radius = 1.3 * atoms / math.tau
    angles = [math.tau * i / atoms for i in range(atoms)]
    return as_xyz("C", [(radius * math.cos(a), stretch * radius * math.sin(a), 0) for a in angles])


@pytest.mark.parametrize("smiles", ["c1ccccc1-c1ccccc1", "CC(C)(C)C1CCC1", "C1CC1.C1CC1.CO"])
def test_each_pattern_stands_for_its_orbit(wlsym, smiles):
    mol = Chem.MolFromSmiles(smiles)
    group = mol.GetSubstructMatches(mol, uniquify=False)

    def orbit(atoms):
        return frozenset(frozenset(image[atom] for atom in atoms) for image in group)

    atoms = range(mol.GetNumAtoms())
    for k in range(len(atoms) + 1):
        patterns = wlsym.one("sites", smiles, "-k", k, "--on", "atoms")["patterns"]
        found = [orbit([atom - 1 for atom in pattern["atoms"]]) for pattern in patterns]
        assert [pattern["count"] for pattern in patterns] == [len(each) for each in found]
        assert len(set(found)) == len(found)
        assert set(found) == {orbit(subset) for subset in itertools.combinations(atoms, k)}


def test_the_sites_of_a_long_chain(wlsym, save):
    patterns = wlsym.one("sites", save("chain.smi", "C" * 80000))["patterns"]
    assert [pattern["count"] for pattern in patterns] == [6] + [4] * 39999


def test_pairs_of_sites_in_a_polyphenylene(wlsym):
    # With the rings free to turn, 2n mirrored pairs and the two ends are the places. Both hydrogens
    # of a mirrored pair can be chosen, and two pairs of one ring in two ways.
    n = 200
    all_ways = math.comb(2 * n + 2, 2) + 2 * n + n
    kept_by_reversal = n + 1
    found = wlsym.one("sites", "c1ccc(cc1)" * n, "-k", 2, "--count")
    assert found["pattern_count"] == (all_ways + kept_by_reversal) // 2


def test_the_text_of_a_polymer_grows_with_its_length(wlsym):
    short, long = (wlsym("nmr", "CC(c1ccccc1)" * units).out for units in (100, 400))
    assert len(long) < 5 * len(short)
    for system in wlsym.one("nmr", "CC(c1ccccc1)" * 100)["spin_systems"]:
        assert f"\n  {system['notation']}" in short


def test_rdkit_is_stopped_in_a_layout_and_in_a_match(wlsym, save):
    large, small = save("large.xyz", gold_particle(7)), save("small.xyz", gold_particle(4))
    assert "timed out" in wlsym("depict", large, "-o", "a.svg", "--timeout", 0.5, status=1).err
    every_long_path = "*~" * 30 + "[Xe]"
    flags = ["--on", "atoms", "--match", every_long_path, "--timeout", 0.5]
    first, second = wlsym.records("sites", small, "CC", *flags, status=1)
    assert "timed out" in first["error"] and second["pattern_count"] == 0


def test_a_child_process_gives_the_answers_of_a_large_molecule(wlsym):
    kekule = "C1=CC=C(C=C1)" * 40
    assert wlsym.one(kekule, "--bonds", "aromatic")["group_order"] == str(2**41)
    ends = wlsym.one("sites", kekule, "--match", "[cH]([cH][cH])[cH][cH]")["patterns"]
    assert [(pattern["atoms"], pattern["count"]) for pattern in ends] == [([1], 2)]


@pytest.mark.parametrize(
    "carbons, arguments, cause",
    [
        (1001, ["depict", "--format", "svg"], "1001 atoms are too many to draw"),
        (1001, ["depict", "--format", "html"], "1001 atoms are too many to draw"),
        (1001, ["nmr", "--format", "svg"], "1001 atoms are too many to draw"),
        (334, ["depict", "--format", "html", "--hydrogens", "all"], "1004 atoms are too many"),
        (201, ["depict", "--format", "svg", "--pairs"], "too many to draw their pairs"),
        (1001, ["sites", "--with", "F"], "a SMILES is written for at most"),
        (33333, ["classify", "--format", "resp1"], "at most 99999 atoms"),
        (83333, ["classify", "--hydrogens", "all"], "250001 atoms with their hydrogens"),
        (83333, ["nmr"], "250001 atoms with their hydrogens"),
        (83333, ["sites"], "250001 atoms with their hydrogens"),
    ],
)
def test_a_refusal_comes_before_the_clock_is_read(wlsym, save, carbons, arguments, cause):
    assert cause in wlsym(*arguments, save("chain.smi", "C" * carbons), *EXPIRED, status=1).err


def test_hydrogens_that_are_not_listed_do_not_count(wlsym, save):
    chain = save("chain.smi", "C" * 83333)
    assert wlsym.one("sites", chain, "--on", "atoms", "--count")["pattern_count"] == 41667


def test_a_picture_counts_the_hydrogens_that_its_signals_need(wlsym):
    run = wlsym("nmr", "C[C@H](F)" + "C" * 400, "--format", "svg", status=1)
    assert "atoms are too many to draw" in run.err


def test_a_point_group_past_the_limit_is_refused_and_an_oval_is_not(wlsym, save):
    assert "images of atoms" in wlsym("symmetry", save("a.xyz", carbon_ring(6000)), status=1).err
    assert wlsym.one("symmetry", save("b.xyz", carbon_ring(6000, 1.02)))["point_group"] == "D2h"


def test_a_ring_with_too_many_turns_is_refused_for_rmsd(wlsym, save):
    ring = save("ring.xyz", carbon_ring(6000))
    assert "too many like parts" in wlsym("rmsd", ring, ring, status=1).err
