import csv
import io
from xml.etree import ElementTree

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

IBUPROFEN = "CC(C)Cc1ccc(cc1)C(C)C(=O)O"


def counts(wlsym, *arguments):
    return list(wlsym.one("nmr", *arguments)["signal_counts"].values())


def in_space(smiles, seed=1):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    energies = AllChem.MMFFOptimizeMoleculeConfs(
        mol if AllChem.EmbedMultipleConfs(mol, 8, randomSeed=seed) else None, maxIters=2000
    )
    return Chem.MolToMolBlock(mol, confId=energies.index(min(energies)))


@pytest.mark.parametrize(
    "smiles, nucleus, multiplets",
    [
        ("CCO", "1H", "t q s"),
        ("CCOCC", "1H", "t q"),
        ("OCCO", "1H", "s s"),
        ("CCCBr", "1H", "t tq* t*"),
        ("CC(C)C", "1H", "d dec"),
        ("C=CCl", "1H", "dd dd dd"),
        ("CNC(C)=O", "1H", "d q s"),
        ("Clc1ccc(Br)cc1", "1H", "d* d*"),
        ("COP(=O)(OC)OC", "31P", "dec"),
        ("FC(F)(F)CO", "19F", "t"),
        ("Fc1ccccc1", "13C", "d d d s"),
        ("CC[NH3+].CC[NH3+].[Cl-].[Cl-]", "1H", "t q s"),
    ],
)
def test_multiplets(wlsym, smiles, nucleus, multiplets):
    signals = wlsym.one("nmr", smiles, "--nuclei", nucleus)["signals"]
    assert [s["multiplicity"] + "*" * s["second_order"] for s in signals] == multiplets.split()
    [row] = csv.DictReader(io.StringIO(wlsym("nmr", smiles, "--format", "csv").out))
    assert row[f"multiplicities_{nucleus}"] == multiplets.replace("*", "")


@pytest.mark.parametrize(
    "arguments, notations",
    [
        ("[13CH]#[13CH]", "AA'XX'"),
        ("C#CCBr", "A2B"),
        ("C#CC(Cl)(Cl)CBr", "A A2"),
        ("CC#CCBr", "A3B2"),
        ("FC(F)(F)C(Cl)(Cl)C(F)(F)Cl", "A3B2"),
        ("Brc1ccc(cc1)-c1ccc(Br)cc1", "AA'BB' AA'BB'"),
        ("O=Cc1ccc(Br)cc1", "A AA'BB'"),
        ("CNC(C)=O", "A3B A3"),
        ("CC(=O)Nc1c(Cl)c(Cl)c(Cl)c(Cl)c1Cl", "A3"),
        ("OCCO", "A4"),
        ("[2H]C([2H])(Cl)F", "A2X"),
        ("C[Si](Cl)(Cl)Cl --nuclei 1H,13C,29Si", "A3X"),
        ("C[35Cl]", "A3"),
    ],
)
def test_spin_systems(wlsym, arguments, notations):
    systems = wlsym.one("nmr", *arguments.split())["spin_systems"]
    assert sorted(each["notation"] for each in systems) == sorted(notations.split())


def test_deuterium_has_its_own_groups(wlsym):
    signals = wlsym.one("nmr", "[2H]C([2H])([2H])O[2H]", "--nuclei", "2H,13C")["signals"]
    assert [each["group"] for each in signals] == ["CD3", "OD", "CD3"]


def test_couplings_are_named_by_the_letters_of_their_system(wlsym):
    record = wlsym.one("nmr", "Clc1ccccc1Cl", "--couplings")
    assert [each["name"] for each in record["couplings"]] == [
        "5J(AA')",
        "3J(AB)",
        "4J(AB')",
        "3J(BB')",
    ]
    assert record["spin_systems"][0]["letters"] == {"A": [9], "A'": [12], "B": [10], "B'": [11]}
    assert record["couplings"][1]["pairs"] == [[9, 10], [11, 12]]
    [ethyl] = wlsym.one("nmr", "O.CCOCC.CCOCC", "--couplings")["couplings"]
    assert (ethyl["signals"], len(ethyl["pairs"])) == (["b", "c"], 24)
    svg = ElementTree.fromstring(wlsym("nmr", "ClCCBr", "--couplings", "--format", "svg").out)
    assert {"2J(AA')", "3J(AB)", "3J(AB')", "2J(BB')"} <= {
        "".join(each.itertext()) for each in svg.iter()
    }


def test_cross_peaks_leave_out_what_exchanges(wlsym):
    record = wlsym.one("nmr", "CCO", "--correlations")
    assert (record["cosy"], record["hmbc"]) == ([["a", "b"]], [["a", "b"], ["b", "a"]])
    assert wlsym.one("nmr", "CC(C)Br", "--correlations")["hmbc"][0] == ["a", "a"]


@pytest.mark.parametrize(
    "smiles, all_signals, likely",
    [
        (IBUPROFEN, [10, 11], [8, 10]),
        ("CC(C)[C@H](N)C(=O)O", [6, 5], [6, 5]),
        ("BrCCCCCC(Cl)I", [11, 6], [10, 6]),
        ("CCOC(C)OCC", [5, 4], [5, 4]),  # the acetal is no center, and is near all the same
        ("CCC(CC)c1ccc(cc1)C(Cl)Br", [10, 10], [7, 8]),  # each CH2 still has two
    ],
)
def test_likely_counts(wlsym, smiles, all_signals, likely):
    record = wlsym.one("nmr", smiles)
    assert [list(record[f"{kind}_counts"].values()) for kind in ("signal", "likely")] == [
        all_signals,
        likely,
    ]
    assert ("Likely" in wlsym("nmr", smiles).out) == (likely != all_signals)


@pytest.mark.parametrize(
    "smiles, slow, fast",
    [
        ("C1CCC/C=C/CC1", [7, 4], [4, 4]),
        ("C1CCC/C=C\\CC1", [4, 4], [4, 4]),
        ("CC(C)c1cccc(C(C)C)c1N=C(C)C", [7, 10], [6, 9]),
        ("CC(C)c1cccc(C(C)C)c1N=CC", [6, 8], [6, 8]),
        ("CC(=O)N(c1ccccc1I)C(C)C", [8, 11], [7, 10]),
        ("CC(=O)N(c1ccccc1F)C(C)C", [7, 10, 1], [7, 10, 1]),
        ("CCN(CC)C(=O)c1ccccc1C", [11, 12], [7, 10]),
        ("CN(C)C=C(C#N)C#N", [3, 6], [2, 5]),
        ("CN(C)/C=C/[N+](=O)[O-]", [4, 4], [3, 3]),
        ("C[N+](C)=C(C)OC", [4, 5], [3, 4]),
        ("CN(C)/C=C/C=[N+](C)C", [4, 4], [3, 3]),
        ("CN(C)C(=S)NC(C)=O", [4, 5], [3, 4]),
        ("CN(C)C(=C)OC", [4, 4], [4, 4]),
        ("CC1(C)CCCC(C)(C)N1OC", [7, 6], [4, 5]),
        ("CP(C)(F)(F)F", [1, 1, 2, 1], [1, 1, 1, 1]),
        ("CN(C)P(F)(F)(F)N(C)C", [1, 1, 2, 1], [1, 1, 1, 1]),
        ("CP(F)(F)(F)F", [1, 1, 1, 1], [1, 1, 1, 1]),
    ],
)
def test_what_is_slow_on_the_time_scale_of_nmr(wlsym, smiles, slow, fast):
    assert (counts(wlsym, smiles), counts(wlsym, smiles, "--amides", "fast")) == (slow, fast)
    usual = wlsym.one(smiles, "--stereo", "achiral")["stereo_unspecified"]
    assert wlsym.one("nmr", smiles)["stereo_unspecified"] == usual


@pytest.mark.parametrize(
    "smiles, kind",
    [
        ("CC(N)=O", "primary amide"),
        ("CCN(CC)C(=O)OC", "carbamate"),
        ("c1ccc2[nH]cnc2c1", "azole"),
        ("Cc1cc(C)[nH]n1.O", "azole"),
        ("BrCc1ccccc1-c1ccccc1CBr", "2,2'-biaryl"),
        ("CCOC(=O)/C=C/N1CCCC1", "enamine"),
        ("CC1=NCCN1", "NH amidine"),
        ("CN(C)C(=NC)N(C)C", "guanidine"),
    ],
)
def test_the_flag_of_a_note_gives_its_count(wlsym, smiles, kind):
    record = wlsym.one("nmr", smiles)
    [note] = record["notes"]
    other = wlsym.one("nmr", smiles, *note["flag"].split())
    assert note["kind"] == kind and note["flag"] in note["text"] and "notes" not in other
    assert note["counts"] == other["signal_counts"] != record["signal_counts"]


def test_notes_that_depend_on_the_molecule_or_its_coordinates(wlsym, save):
    def kinds(given):
        return [note["kind"] for note in wlsym.one("nmr", given).get("notes", [])]

    assert kinds("Cc1c[nH]cn1") == kinds("Cc1ccccc1-c1ccccc1C") == kinds("NC(=N)c1ccccc1")[1:] == []
    assert kinds("C1c2ccc3Cc4ccc5Cc6ccc1c1c2c3c4c5c61") == ["bowl"]
    crown = "C1c2ccccc2Cc2ccccc2Cc2ccccc12"
    assert kinds(crown) == ["crown"] and "given 3D" in wlsym("nmr", crown).out
    mixed = save("a.mol", in_space("[H]/N=C(/N)c1ccc(cc1)/C(N)=N/[H]"))
    [note] = wlsym.one("nmr", mixed)["notes"]
    assert note["counts"]["13C"] == 3 < counts(wlsym, mixed)[1]


def test_a_setting_holds_for_equivalent_bonds_and_for_copies(wlsym):
    assert counts(wlsym, "NC(=O)CC(N)=O", "--hold", "1-2") == [3, 2]
    assert counts(wlsym, "CC(N)=O.CC(N)=O", "--hold", "6-7") == [3, 2]
    assert counts(wlsym, "CC(C)=CCl", "--free", "2-4") == [2, 3]
    record = wlsym.one("O=Cc1ccccc1", "--stereo", "achiral", "--hold", "C2-C3")
    assert len(record["atom_classes"]) == 8
    assert "has no effect without" in wlsym("O=Cc1ccccc1", "--hold", "2-3").err


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("CCO --hold 1-3", "there is no bond"),
        ("CCO --hold 1-30", "there is no atom 30"),
        ("CC=O --hold 1-2", "atom 1 is not flat"),
        ("CC=O --hold 2-3", "atom 3 has no other neighbor"),
        ("N#CC=O --hold 2-3", "atom 2 is linear"),
        ("c1ccccc1 --free 1-2", "ring of 6"),
        ("CC=CC --hold 2-3:crosswise", "does not lie crosswise"),
        ("O=CC=O --hold 2-3 --free 3-2", "set in two ways"),
        ("CC(=O)O --hold 2-4", "proton hops"),
        ("C1CCCCC1 --rings slow", "3D coordinates"),
    ],
)
def test_an_impossible_request_says_why(wlsym, arguments, message):
    assert message in wlsym("nmr", *arguments.split(), status=1).err


@pytest.mark.parametrize(
    "smiles, fast, slow",
    [
        ("C1CCCCC1", [1, 1], [2, 1]),
        ("CC1(C)CCCCC1", [4, 5], [8, 6]),
        ("C1CC[C@H]2CCCC[C@H]2C1", [5, 3], [9, 5]),  # cis-decalin
        ("CCC1CCCCC1", [9, 6], [9, 6]),
        ("C1C2CC3CC1CC(C2)C3", [2, 2], [2, 2]),
        ("C1c2ccccc2Cc2ccccc2Cc2ccccc12", [3, 4], [4, 4]),
        ("CCc1ccc2ccccc2c1", [9, 12], [9, 12]),
    ],
)
def test_slow_rings_keep_their_shape(wlsym, save, smiles, fast, slow):
    given = save("a.mol", in_space(smiles))
    assert (counts(wlsym, given), counts(wlsym, given, "--rings", "slow")) == (fast, slow)


def test_a_donor_that_is_typed_onto_a_metal_gets_a_warning(wlsym):
    for smiles in ("CP(C)(C)[Pd]", "CS(C)[Pt]"):
        assert wlsym.one(smiles)["warning_codes"] == ["donor_hydrogen"]
    for smiles in ("C[P](C)(C)[Pd]", "CP(C)(C)->[Pd]", "CP(C)[Pd]", "C[PH](C)(C)C", "C[PH](C)[Pd]"):
        assert "donor_hydrogen" not in wlsym.one(smiles).get("warning_codes", [])


ETHYL_ACETATE = [
    "1H NMR (400 MHz, CDCl3) δ 4.12 (q, J = 7.1 Hz, 2H), 2.05 (s, 3H), 1.26 (t, J = 7.1 Hz, 3H).",
    "¹H-NMR (CDCl₃): δ = 1.26 (3 H, t, ³J 7.1, CH₃), 2.05 (3 H, s), 4.08–4.16 (2 H, m) ppm",
    "δH (400 MHz; CDCl3; Me4Si) 4.12 (2H, q, J 7, 1-H), 2.05 (3H, s), 1.26 (3H, t, 2H-pyran)",
    "NMR 1H (CDCl3), δ, ppm: 1.26 t (3H, CH3, J 7 Hz), 2.05 s (3H), 4.12 q [2H, OCH2(a)]",
    "<sup>1</sup>H NMR: 4.12 (q, 2H), 2.05 and 1.26 (s and t, 2 × 3H). HRMS m/z 88.0524",
    "4.12 (q, 2H), 2.05-1.26 (m, 6H)",
    "13C NMR δ 171,1, 60,4, 21,0, 14,2",
    "1H NMR 4.12* (q, 2H), 2.05, 1.26 (each 3H)",
    "13C{1H} NMR (101 MHz, CDCl3) δ 171, 60.4 (CH2), 21.0, and 14.2; IR (film) 1742.5, 1240.1",
    "mp 12.5-13.0 °C; 1H NMR δ 4.12 (2H), 2.05 (3H), 1.26 (3H); δC 171.1, 60.4, 21.0",
]


@pytest.mark.parametrize("listing", ETHYL_ACETATE)
def test_listings_are_read_as_journals_spell_them(wlsym, listing):
    assert wlsym.one("nmr", "CCOC(C)=O", "--check", listing)["check"]["consistent"]
    assert not wlsym.one("nmr", "CC(C)=O", "--check", listing)["check"]["consistent"]


@pytest.mark.parametrize(
    "listing, reason",
    [
        ("1H NMR 4.1 (q, 2H), 2.0 (s, 3H)", "add up to only 5"),
        ("1H NMR 4.1 (q, 2H), 2.0 (s, 3H), 1.2 (t, 4H)", "add up to 9"),
        ("1H NMR 4.1 (q, 4H), 2.0 (s, 4H)", "cut a signal in two"),
        ("1H NMR 4.1 (q, 2.5H), 2.0 (s, 5.5H)", "no number of atoms"),
        ("13C NMR 171.1, 60.4, 21.0, 14.2, 9.9", "5 lines"),
        ("19F NMR -62.5", "only 0 signals"),
        ("13C NMR 171.1, 60.4 (CH2, 21.0, 14.2, 9.9", "never closes"),
        ("13C NMR 171.1, 60.4, illegible 21.0, 14.2, 9.9", "could not read"),
        ("13C NMR was not recorded", "could not read a shift"),
        ("", "could not read any shift"),
        ("4.1, 2.0", "which nucleus"),
        ("1H NMR 4.1 (2H), 2.0 (3H), 1.2 (3H); 13C NMR δ see Table 2", "could not read a shift"),
        ("13C NMR δ l71.1, 60.4", "could not read"),
        ("13C NMR δ 171.1-60.4-21.0-14.2-9.9", "could not read"),
        ("1H NMR 4.1 (q, l2H), 2.0 (s, 3H), 1.2 (t, 3H)", "the brackets of the line at 4.1"),
        ("1H NMR 4.1 (q, 2H; 3.5, s, 4H), 2.0 (s, 3H), 1.2 (t, 3H)", "the brackets of"),
        ("1H NMR 4.1 (q, 2 protons), 2.0 (s, 3H), 1.2 (t, 9 protons)", "add up to 14"),
        ("13C NMR 171.1 (2C), 60.4 (3C)", "at least 5 atoms"),
        ("MS 88; CMR δ 171.1, 60.4, 21.0, 14.2, 9.9", "5 lines"),
    ],
)
def test_a_check_says_what_does_not_fit(wlsym, listing, reason):
    check = wlsym.one("nmr", "CCOC(C)=O", "--check", listing)["check"]
    assert not check["consistent"] and reason in check["reasons"][0]


def test_a_check_takes_a_column_and_says_what_it_assumes(wlsym, save):
    rows = [
        ("CC(N)=O", "1H NMR 7.3 (br, 1H), 6.7 (br, 1H), 1.8 (s, 3H)"),
        ("CC(N)=O", "1H NMR 1.8 (s, 3H)"),
        ("Nc1ccccc1", "1H NMR 7.2-6.6 (m, 5H), 3.6 (1H), 3.5 (1H)"),
        ("CCO", ""),
        ("CCN(C)C=O", "13C NMR 162.2, 162.0, 44.0, 38.5, 33.7, 28.7, 13.7, 11.6"),
    ]
    save("a.csv", "smiles,proton\n" + "".join(f'{smiles},"{text}"\n' for smiles, text in rows))
    found = list(
        csv.DictReader(
            io.StringIO(wlsym("nmr", "a.csv", "--check", "proton", "--format", "csv").out)
        )
    )
    assert [row["consistent"] for row in found] == ["true", "true", "false", "false", "true"]
    assert "--hold 2-3" in found[0]["assumes"] and found[1]["assumes"] == ""


def test_only_close_lines_may_be_one_multiplet(wlsym):
    def check(listing):
        return wlsym.one("nmr", "FCCl", "--check", listing)["check"]

    assert "line by line" in check("13C NMR 86.1, 83.9")["assumes"][0]
    assert not check("13C NMR 86.1, 20.2")["consistent"]


def test_a_sheet_and_its_blank(wlsym):
    def words(*flags):
        svg = wlsym(
            "nmr", "CCBr bromoethane", "CC(C)Br bromopropane", "--format", "svg", *flags
        ).out
        return "".join(ElementTree.fromstring(svg).itertext())

    assert "3H, t" in words() and "1H, sept" in words()
    blank = words("--blank")
    assert "bromopropane" in blank and not any(
        word in blank for word in ("3H,", "sept", "2 signals")
    )
