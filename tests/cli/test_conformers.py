"""What is said of the flexible molecule must not depend on the conformer that stands for it."""

import random

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

CONFORMERS = 6
TYPED = {
    "CNNC": "18",
    "C1CNCCNCCNCCN1": "4",  # cyclen
    "CN1CCN(C)CC1": "18",
    "C1CN2CCN1CC2": "6",
    "CN1CN(C)CN(C)C1": "81",
    "CN[C@@H]1CCCC[C@H]1NC": "18",
    "CN[C@@H]1CCCC[C@@H]1NC": "9",
    "CN(O)CCN(C)O": "18",
}
JOBS = [
    (["symmetry"], lambda r: (r["symmetry_number"], r["optical_isomers"])),
    (["nmr"], lambda r: (r["signal_counts"], sorted(s["notation"] for s in r["spin_systems"]))),
    *(
        (
            ["classify", "--hydrogens", "all", "--stereo", mode],
            lambda r: (sorted(map(len, r["atom_classes"])), r["group_order"]),
        )
        for mode in ("achiral", "chiral")
    ),
]


def generated(count):
    """Chains and rings with like amines in them, and no stereocenter."""
    pick = random.Random(7).choice
    for _ in range(count):
        unit = pick(["N", "N(C)", "N(CC)", "N(O)", "N(c2ccccc2)", "N(C(C)C)"])
        spacer = pick(["C", "CC", "CCC", "CC(C)(C)C", "COC"])
        body = spacer.join([unit] * pick([2, 3]))
        yield pick([f"C{body}C", f"C1{body}CC1"])


@pytest.fixture(scope="module")
def samples():
    """SMILES, and an SDF with several conformers of each."""
    names = [*TYPED, *generated(16)]
    blocks = []
    for smiles in names:
        mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
        ids = AllChem.EmbedMultipleConfs(mol, CONFORMERS, randomSeed=3)
        assert len(ids) == CONFORMERS
        blocks += [Chem.MolToMolBlock(mol, confId=each) + "$$$$\n" for each in ids]
    return names, "".join(blocks)


@pytest.mark.parametrize(("job", "answer"), JOBS, ids=[job[-1] for job, _ in JOBS])
def test_each_conformer_gives_the_answer_of_the_smiles(wlsym, save, samples, job, answer):
    names, sdf = samples
    expected = wlsym.records(*job, save("typed.smi", "\n".join(names)))
    found = wlsym.records(*job, save("conformers.sdf", sdf))
    assert len(found) == CONFORMERS * len(expected) == CONFORMERS * len(names)
    for index, record in enumerate(found):
        assert answer(record) == answer(expected[index // CONFORMERS]), names[index // CONFORMERS]


def test_amines_point_the_way_that_gives_the_highest_symmetry_number(wlsym):
    found = wlsym.records("symmetry", *TYPED)
    assert [record["symmetry_number"] for record in found] == list(TYPED.values())
