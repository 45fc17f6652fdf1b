import csv
import io
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from rdkit import Chem
from rdkit.Chem import rdChemReactions

TARTARIC = "OC(=O)C(O)C(O)C(=O)O"
ESTER = "[CH3:1][C:2](=[O:3])[OH:4].[CH3:5][OH:6]>>[CH3:1][C:2](=[O:3])[O:6][CH3:5].[OH2:4]"
OTHER_ESTER = "[CH3:1][C:2](=[O:3])[OH:4].[CH3:5][OH:6]>>[CH3:1][C:2](=[O:3])[O:4][CH3:5].[OH2:6]"


@pytest.mark.parametrize(
    "smiles, isomers, achiral",
    [
        (TARTARIC, 3, 1),
        ("OC1C(O)C(O)C(O)C(O)C1O", 9, 7),
        ("CC12CC3CC(C)(C1)CC(N)(C3)C2", 1, 1),  # memantine
        ("CC1(C)C2CCC1(C)C(=O)C2", 2, 0),  # camphor
        ("C1CCC2CCCCC2C1", 2, 2),
        ("CC=C=CC", 2, 0),
        ("Cc1cccc(Br)c1-c1c(C)cccc1Br", 2, 0),
        ("F[Co](F)(Cl)(Cl)(Br)Br", 6, 4),
        ("F[Co](Cl)(Br)(I)(C)O", 30, 0),
        ("O=C1CN23CCN45CC(=O)O[Co]24(O1)(OC(=O)C3)OC(=O)C5", 2, 0),  # EDTA
        ("Cl[Co]123(Cl)N(CCN1)(CCN2)CCN3", 1, 1),  # tren
        ("CCN(C)CCC", 1, 1),  # an amine turns inside out
        ("CCC(C)=N", 1, 1),  # and this proton hops
        ("CCS(C)=O", 2, 0),
    ],
)
def test_counts_from_the_textbooks(wlsym, smiles, isomers, achiral):
    record = wlsym.one("isomers", smiles)
    assert (record["isomer_count"], record["achiral_count"]) == (isomers, achiral)
    listed = {each["smiles"]: each for each in record["isomers"]}
    assert len(listed) == isomers
    for own, each in listed.items():
        assert each["chiral"] == (each["enantiomer"] is not None)
        if each["chiral"]:
            assert listed[each["enantiomer"]]["enantiomer"] == own
            assert wlsym.one("compare", own, each["enantiomer"])["relation"] == "enantiomers"


@pytest.mark.parametrize(
    "smiles, count",
    [("CC1=CCCCCCCCC=CC=C1", 8), ("C1=CC=CC=CCCCCCCCC1", 6), ("C1=CC=CCCC(C)CCCC=CC=CCCC1", 32)],
)
def test_conjugated_rings_get_the_right_slashes(wlsym, smiles, count):
    listed = [each["smiles"] for each in wlsym.one("isomers", smiles)["isomers"]]
    keys = [Chem.MolToInchi(Chem.MolFromSmiles(each)) for each in listed]
    assert len(set(keys)) == len(keys) == count
    again = wlsym.records("sites", *listed, "-k", 0, "--with", "F")
    assert [Chem.MolToInchi(Chem.MolFromSmiles(r["patterns"][0]["smiles"])) for r in again] == keys


@pytest.mark.parametrize("smiles", ["NC1CC2(C1)CC(C2)C(=O)O", "CC=C1CCC(C)CC1", "ON=C1CCC(N)CC1"])
def test_a_salt_has_the_isomers_of_its_base(wlsym, smiles):
    alone, in_salt = (
        {isomer["smiles"] for isomer in wlsym.one("isomers", each)["isomers"]}
        for each in (smiles, f"{smiles}.[Zn]")
    )
    assert len(alone) == 2 and in_salt == {f"{each}.[Zn]" for each in alone}


def test_what_a_smiles_cannot_show_gets_a_warning(wlsym):
    record = wlsym.one("isomers", "CC=C=C=CC")
    assert (record["isomer_count"], record["warning_codes"]) == (2, ["lost_in_output"])


def test_counting_lists_nothing_and_listing_has_a_limit(wlsym):
    alditol = "OC" + "C(O)" * 30 + "CO"
    record = wlsym.one("isomers", alditol, "--count")
    assert (record["isomer_count"], record["achiral_count"]) == (2**29 + 2**14, 2**14)
    assert "isomers" not in record
    assert "past the limit of 1000000" in wlsym("isomers", alditol, status=1).err
    assert "past the limit of 2" in wlsym("isomers", TARTARIC, "--limit", 2, status=1).err


def test_every_format_has_the_same_isomers(wlsym):
    def key(mol):
        return Chem.MolToInchi(mol)

    given = "CC=CC(O)C(O)C=CC diol"
    wanted = [
        key(Chem.MolFromSmiles(each["smiles"])) for each in wlsym.one("isomers", given)["isomers"]
    ]
    assert len(set(wanted)) == 10
    wlsym("isomers", given, "-o", "a.sdf")
    assert [key(mol) for mol in Chem.SDMolSupplier("a.sdf")] == wanted
    babel = subprocess.run(["obabel", "a.sdf", "-oinchi"], capture_output=True, text=True)
    assert babel.stdout.split() == wanted
    wlsym("isomers", given, "-o", "a.smi")
    mols = [Chem.MolFromSmiles(line) for line in Path("a.smi").read_text().splitlines()]
    assert [key(mol) for mol in mols] == wanted and mols[1].GetProp("_Name") == "diol_2"
    rows = csv.DictReader(io.StringIO(wlsym("isomers", given, "--format", "csv").out))
    assert [key(Chem.MolFromSmiles(row["isomer_smiles"])) for row in rows] == wanted
    texts = list(ElementTree.fromstring(wlsym("isomers", given, "--format", "svg").out).itertext())
    assert texts.count("achiral") == 2 and sum(t.startswith("enantiomer of") for t in texts) == 8


def test_a_reaction_is_the_same_in_every_format(wlsym, save):
    reaction = rdChemReactions.ReactionFromSmarts(ESTER, useSmiles=True)
    for given in (
        save("a.smi", f"{ESTER} ester\n"),
        save("a.csv", f"id,reaction\n1,{ESTER}\n"),
        save("a.rxn", rdChemReactions.ReactionToRxnBlock(reaction)),
        save("b.rxn", rdChemReactions.ReactionToV3KRxnBlock(reaction)),
    ):
        assert wlsym.one("compare", ESTER, given)["relation"] == "same mapping", given
        assert wlsym.one("compare", given, OTHER_ESTER)["relation"] == "different mapping", given
        assert len(wlsym.one(given)["atom_classes"]) == 6
        assert "is a reaction" in wlsym("nmr", given, status=1).err


def test_two_columns_or_files_are_compared_row_by_row(wlsym, save):
    pairs = [(ESTER, ESTER), (ESTER, OTHER_ESTER), ("CC>>CC", ESTER), (OTHER_ESTER, OTHER_ESTER)]
    save("a.csv", "A,B\n" + "".join(f"{a},{b}\n" for a, b in pairs))
    files = [save(f"{i}.smi", "".join(pair[i] + "\n" for pair in pairs)) for i in (0, 1)]
    for arguments in (["a.csv", "--columns", "A,B"], files):
        out = wlsym("compare", *arguments, "--format", "csv", status=1).out
        rows = list(csv.DictReader(io.StringIO(out)))
        assert [row["relation"] for row in rows] == [
            "same mapping",
            "different mapping",
            "",
            "same mapping",
        ]
        assert "first" in rows[2]["error"] and "without a mapping" in rows[2]["error"]


def test_a_mapping_knows_diastereotopic_groups(wlsym):
    before = "[CH3:1][C@H:2]([CH3:3])[C@H:4]([NH2:5])[CH3:6]>>"
    after = "O[CH2:{}][C@H:2]([CH3:{}])[C@H:4]([NH2:5])[CH3:6]"
    one, other = before + after.format(1, 3), before + after.format(3, 1)
    assert wlsym.one("compare", one, other)["relation"] == "different mapping"
    flat = [text.replace("@", "") for text in (one, other)]
    assert wlsym.one("compare", *flat)["relation"] == "same mapping"


@pytest.mark.parametrize(
    "reaction, message",
    [
        ("CC=O>>CCO", "without a mapping"),
        ("[CH3:1][CH3:1]>>[CH2:1]=C", "1 is used twice among the reactants"),
        ("[CH3:1]O>>C[OH:1]", "1 is on C before, and on O after"),
    ],
)
def test_a_bad_mapping_says_why(wlsym, reaction, message):
    assert message in wlsym(reaction, status=1).err
    assert message in wlsym("compare", ESTER, reaction, status=1).err


@pytest.mark.parametrize(
    "first, second, tautomers",
    [
        ("CC(C)=O", "CC(O)=C", True),
        ("O=c1cccc[nH]1", "Oc1ccccn1", True),
        ("Cc1cnc[nH]1", "Cc1c[nH]cn1", True),
        ("CCO", "COC", False),
        ("C=CCC", "CC=CC", False),
        ("CCC=O", "C=CCO", False),
    ],
)
def test_tautomers_are_named(wlsym, first, second, tautomers):
    assert ("tautomers" in wlsym("compare", first, second).out) == tautomers
    assert wlsym.one("compare", first, second)["relation"] == "constitutional isomers"
