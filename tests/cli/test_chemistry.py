import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem
from rdkit.Chem.EnumerateStereoisomers import EnumerateStereoisomers

SKELETONS = [
    "CC(O)C(C)O",
    "CC1CCC(C)CC1",
    "OC(=O)C(O)C(O)C(O)C(=O)O",
    "CC=CCC=CC",
    "C1CCC2CCCCC2C1",
    "CCS(=O)CC(C)C",
    "CC1CC2(C1)CC(C)C2",
    "CC1OC(C)OC(C)O1",
    "OC1CC2CCC1C2",
    "CC(C)=NO",
    "CC(=O)N1CCN(CC1)C(C)=O",
    "NC12CC3CC(C1)CC(C3)C2",
]


def embedded(mol):
    complete = Chem.AddHs(mol)
    if AllChem.EmbedMolecule(complete, randomSeed=1, maxAttempts=20) < 0:
        return None
    AllChem.MMFFOptimizeMolecule(complete)
    return complete


@pytest.mark.parametrize("smiles", SKELETONS)
def test_spelling_and_mol_files_change_no_count(wlsym, save, smiles):
    for isomer in EnumerateStereoisomers(Chem.MolFromSmiles(smiles)):
        spatial = embedded(isomer)
        if spatial is None:
            continue
        mirror = Chem.Mol(spatial)
        mirror.GetConformer().SetPositions(-spatial.GetConformer().GetPositions())
        mols = [isomer, Chem.AddHs(isomer), spatial, mirror, Chem.RemoveHs(spatial)]
        blocks = [
            Chem.MolToMolBlock(mol, forceV3000=v3000) for mol in mols for v3000 in (False, True)
        ]
        spellings = Chem.MolToRandomSmilesVect(isomer, 6, randomSeed=1)
        records = wlsym.records("nmr", save("a.sdf", "$$$$\n".join(blocks)), *spellings)
        assert len({str(r["signal_counts"]) for r in records}) == 1, Chem.MolToSmiles(isomer)


def test_marks_and_coordinates_mean_the_same_hand(wlsym):
    smiles = "C[C@H](N)/C=C\\[S@](=O)CC"
    canonical = Chem.CanonSmiles(smiles)
    mol = Chem.MolFromSmiles(smiles)
    for text in (smiles, Chem.MolToMolBlock(mol), Chem.MolToMolBlock(embedded(mol))):
        assert (
            wlsym.one("sites", "-", "-k", 0, "--with", "F", stdin=text)["patterns"][0]["smiles"]
            == canonical
        )
    assert Chem.MolToSmiles(Chem.MolFromMolBlock(wlsym(smiles, "--format", "sdf").out)) == canonical


def test_diastereotopic_hydrogens_follow_the_coordinates(wlsym, save):
    mol = embedded(Chem.MolFromSmiles("ClC1CC1"))
    points = mol.GetConformer().GetPositions()
    normal = np.cross(points[2] - points[1], points[3] - points[1])
    cis = [
        i + 1
        for i in range(5, 9)
        if (normal @ (points[i] - points[1])) * (normal @ (points[0] - points[1])) > 0
    ]
    assert (
        cis
        in wlsym.one(save("a.mol", Chem.MolToMolBlock(mol)), "--stereo", "achiral")["atom_classes"]
    )


def test_an_atropisomer_has_its_twofold_axis(wlsym, save):
    mol = embedded(Chem.MolFromSmiles("Cc1cccc(Cl)c1-c1c(C)cccc1Cl"))
    record = wlsym.one(save("a.mol", Chem.MolToMolBlock(mol)), "--stereo", "chiral")
    assert record["exact"] and record["stereo_unspecified"] == []
    assert {
        len(atoms) for atoms in record["atom_classes"] if record["elements"][atoms[0] - 1] == "C"
    } == {2}


def test_other_nuclei(wlsym):
    record = wlsym.one("nmr", "[2H]OCCN", "--nuclei", "1H,2H,15N")
    assert record["signal_counts"] == {"1H": 3, "2H": 1, "15N": 1}
    assert [s["exchangeable"] for s in record["signals"]] == [False, False, True, True, False]


def test_anmr(wlsym):
    lines = wlsym("nmr", "CCl", "--format", "anmr").out.splitlines()
    assert lines[:9] == [
        "           5",
        "   1   1",
        " 1",
        "   2   1",
        " 2",
        "   3   3",
        " 3 4 5",
        "   4   3",
        " 4 3 5",
    ]
    assert lines[-2:] == ["           5           3", "    5    3    4"]
    assert wlsym("ClCCl", "--format", "anmr").out.endswith("           5           1\n    5\n")


def test_resp_ties(wlsym):
    def ties(smiles, stage):
        lines = wlsym(smiles, "--format", f"resp{stage}").out.split("&end\n")[1].splitlines()
        return int(lines[2][:5]), [int(line[5:]) for line in lines[3:-1]]

    ethanol = "C([H])([H])([H])C([H])([H])O[H]"
    assert ties(ethanol, 1) == (0, [0] * 9)
    assert ties(ethanol, 2) == (0, [0, 0, 2, 2, 0, 0, 6, -99, -99])
    assert ties("[O-]C(=O)C", 1) == (-1, [0, 0, 1, 0, 0, 0, 0])


@pytest.mark.parametrize("bonds", ["resonance", "aromatic", "drawn", "none"])
def test_a_molecule_matches_its_own_coordinates_under_every_model(wlsym, save, bonds):
    mol = embedded(Chem.MolFromSmiles("[O-]C(=O)c1ccccc1"))
    files = [save("a.sdf", Chem.MolToMolBlock(mol)), save("a.xyz", Chem.MolToXYZBlock(mol))]
    for pair in (files, files[::-1]):
        records = [
            wlsym.one("rmsd", *pair, "--bonds", bonds),
            wlsym.one("compare", *pair, "--bonds", bonds),
            wlsym.one("graph", "a.xyz", "--bonds", bonds),
        ]
        assert records[0]["rmsd"] < 1e-3 and records[1]["isomorphic"]
        said = ["bond orders would be a guess, so using --bonds resonance"]
        for record in records:
            assert record.get("warnings") == (said if bonds in ("aromatic", "drawn") else None)


def test_poses_are_written_onto_the_reference(wlsym, save):
    reference = embedded(Chem.MolFromSmiles("CC(C)c1ccc(cc1)C(=O)[O-]"))
    pose = Chem.RenumberAtoms(reference, list(range(reference.GetNumAtoms()))[::-1])
    pose.GetConformer().SetPositions(pose.GetConformer().GetPositions()[:, [1, 2, 0]] + 5)
    flat = Chem.MolToMolBlock(Chem.MolFromSmiles("CC(C)c1ccc(cc1)C(=O)[O-]"))
    save("poses.sdf", f"{Chem.MolToMolBlock(pose)}>  <score>\n-7.5\n\n$$$$\n{flat}")
    run = wlsym(
        "rmsd",
        save("ref.mol", Chem.MolToMolBlock(reference)),
        "poses.sdf",
        "--fit",
        "-o",
        "out.sdf",
        status=1,
    )
    assert "no 3D coordinates" in run.err
    placed, failed = Chem.SDMolSupplier("out.sdf", removeHs=False)
    assert np.allclose(
        placed.GetConformer().GetPositions()[:12],
        reference.GetConformer().GetPositions()[:12],
        atol=1e-3,
    )
    assert placed.GetProp("score") == "-7.5" and failed.HasProp("wlsym_error")


def test_a_perfect_fit_ends_the_search(wlsym, save):
    rows = [
        f"{symbol} {3.1 * (n % 7) + x} {3.1 * (n // 7 % 7) + y} {3.1 * (n // 49)}\n"
        for n in range(343)
        for symbol, x, y in (("O", 0, 0), ("H", 0.96, 0), ("H", -0.24, 0.93))
    ]
    box = save("waters.xyz", f"{len(rows)}\n\n{''.join(rows)}")
    found = wlsym.one("rmsd", box, box, "--fit")
    assert found["rmsd"] < 1e-4 and found["exact"]


@pytest.mark.parametrize(
    ("given", "product"),
    [
        ("CN(C)[O]", "CN([O])CF"),
        ("C[C]C", "C[C]CF"),
        ("[c]1cnncc1", "Fc1[c]cnnc1"),
        ("CO[Ti](Cl)(Cl)Cl", "FCO[Ti](Cl)(Cl)Cl"),
    ],
)
def test_a_product_has_brackets_just_where_its_hydrogens_need_them(wlsym, given, product):
    written = [
        each["smiles"] for each in wlsym.one("sites", given, "-k", 1, "--with", "F")["patterns"]
    ]
    assert Chem.CanonSmiles(product) in map(Chem.CanonSmiles, written)
    assert written[0].count("[") == product.count("[")


@pytest.mark.parametrize(
    "smiles",
    ["C[N+](C)C", "CN(C)c1ccc(cc1)[N+](C)C", "C[S+]C", "[O][O+]", "C[B-](C)C", "C[N+]([O-])C"],
)
@pytest.mark.parametrize("command", ["classify", "depict"])
def test_a_radical_ion_is_read_back_from_an_sdf(wlsym, command, smiles):
    wlsym(command, smiles, "-o", "a.sdf")
    assert Chem.MolToSmiles(Chem.MolFromMolFile("a.sdf")) == Chem.CanonSmiles(smiles)


@pytest.mark.parametrize(
    "pattern",
    [
        "C[n+]1ccccc1/C=N{}O",
        "[O-]c1ccc(cc1)/N=N{}c1ccccc1",
        "[O-]c1ccccc1/C=N{}C",
        "C[n+]1ccc(cc1)/C=N{}NC",
    ],
)
def test_a_charge_nearby_does_not_free_a_double_bond_of_nitrogen(wlsym, pattern):
    trans, cis = pattern.format("/"), pattern.format("\\")
    assert wlsym.one("compare", trans, cis)["relation"] == "diastereomers"
    for smiles in trans, cis:
        wlsym("depict", smiles, "-o", "a.sdf")
        assert Chem.MolToSmiles(Chem.MolFromMolFile("a.sdf")) == Chem.CanonSmiles(smiles)


def test_a_mark_on_a_bond_that_turns_gets_a_warning(wlsym):
    assert "resonance lets the bond turn" in wlsym("nmr", "CC/[N+](C)=C/N(C)C").err
    assert not wlsym("nmr", "CC[N+](C)=CN(C)C").err


@pytest.mark.parametrize(
    "smiles", ["[c-]1ccccc1", "Cc1cc[c]cc1", "[c+]1cccc2ccccc12", "CC(=O)[N-]C"]
)
def test_an_ion_or_a_radical_gets_no_stereo_that_it_lacks(wlsym, smiles):
    assert wlsym.one("nmr", smiles)["stereo_unspecified"] == []


def test_the_components_of_a_product_are_sorted_and_keep_their_stereo(wlsym):
    salt = "O=S(=O)([O-])[O-].N[Pt@SP1+2](N)(F)F"
    written = [each["smiles"] for each in wlsym.one("sites", salt, "--with", "Cl")["patterns"]]
    assert written[0].split(".") == sorted(written[0].split(".")) and "[Pt@SP" in written[0]
