"""No flag is dropped in silence, and their order never matters."""

import csv
import io
import itertools
from pathlib import Path

import pytest

POLYMER = """

  test

  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 4 3 1 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0
M  V30 2 C 1.3 0.7 0 0
M  V30 3 O 2.6 0 0 0
M  V30 4 C 3.9 0.7 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 1 2
M  V30 2 1 2 3
M  V30 3 1 3 4
M  V30 END BOND
M  V30 BEGIN SGROUP
M  V30 1 SRU 0 ATOMS=(2 2 3) XBONDS=(2 1 3) LABEL=n
M  V30 END SGROUP
M  V30 END CTAB
M  END
"""[1:]


@pytest.mark.parametrize(
    "arguments, flag",
    [
        ("CC --format anmr", "--stereo chiral"),
        ("CC --format anmr", "--pairs"),
        ("CC --format csv", "--generators"),
        ("CC --format resp1", "--ranks"),
        ("CC --format resp2", "--hydrogens none"),
        ("CC", "--charge 1"),
        ("CC", "--max-bonds 2"),
        ("CN(C)C=O", "--amides slow"),
        ("CC", "--isomers simplest"),
        ("CC --method exact", "--depth 2"),
        ("CC", "--smiles-column 1"),
        ("CC", "--input-format smi"),
        ("depict CC --format html", "--numbers"),
        ("depict CC --format html", "--size 300"),
        ("depict CC --format sdf", "--bare"),
        ("depict CC --pairs", "--show bonds"),
        ("depict CC", "--ranks"),
        ("nmr CC", "--numbers"),
        ("nmr CC --format svg", "--max-bonds 1"),
        ("nmr CC --format anmr", "--nuclei 13C"),
        ("sites CC --count", "--with Cl"),
        ("symmetry CC", "--standard-axes"),
        ("symmetry water.xyz --format svg", "--operations"),
        ("symmetry water.xyz --format html", "--standard-axes"),
        ("water.xyz", "--ligand LIG"),
        ("graph CC", "--directed"),
        ("graph CC --format stabil", "--group"),
        ("graph square.edges", "--bonds none"),
    ],
)
def test_an_idle_flag_warns_and_changes_nothing(wlsym, save, arguments, flag):
    save("square.edges", "1 2\n2 3\n3 4\n4 1\n")
    save("water.xyz", "3\n\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n")
    plain, flagged = wlsym(*arguments.split()), wlsym(*arguments.split(), *flag.split())
    assert plain.err == "" and flagged.out == plain.out
    assert flagged.err.startswith(f"wlsym: warning: {flag.split()[0]} has no effect ")


@pytest.mark.parametrize(
    "arguments",
    [
        "CN(C)C=O --stereo achiral --amides slow --isomers simplest --exchange fast",
        "CC --depth 2",
        "CC --format anmr --max-bonds 1 --amides fast",
        "CC --format resp1 --hydrogens all --charge 1 --conformers 2",
        "depict CN(C)C=O --format html --amides slow",
        "depict CC --pairs --show pairs --size 200 --numbers --bare",
        "graph square.edges --directed",
        "a.csv --smiles-column 2 --name-column 1 -o a.out",
    ],
)
def test_a_flag_that_is_used_does_not_warn(wlsym, save, arguments):
    save("square.edges", "1 2\n2 3\n3 4\n4 1\n")
    save("a.csv", "id,structure\nethane,CC\n")
    assert wlsym(*arguments.split()).err == ""


@pytest.mark.parametrize("format", ["csv", "resp1", "anmr"])
def test_a_question_that_the_format_cannot_answer_is_an_error(wlsym, format):
    assert "--why has no effect" in wlsym("CC", "--why", "1,2", "--format", format, status=2).err


@pytest.mark.parametrize("command, start", [("classify", "CC  C2H6"), ("depict", "<svg")])
def test_an_unknown_extension_warns(wlsym, command, start):
    assert f"{command} writes no npz" in wlsym(command, "CC", "-o", "x.npz").err
    assert Path("x.npz").read_text().startswith(start)


@pytest.mark.parametrize(
    "flags",
    [
        ["--depth 2", "--method exact", "--format jsonl", "C12C3C1C1C2C2C3C12"],
        ["--depth 2", "--method wl", "--stereo achiral", "C12C3C1C1C2C2C3C12"],
        ["--pairs", "--show bonds", "--size 90", "depict CC"],
        ["--format anmr", "--stereo chiral", "--pairs", "CCO"],
    ],
)
def test_the_order_of_flags_does_not_matter(wlsym, flags):
    runs = [wlsym(*" ".join(order).split()) for order in itertools.permutations(flags)]
    assert len({(run.out, frozenset(run.err.splitlines())) for run in runs}) == 1


@pytest.mark.parametrize(
    "text, code",
    [
        ("Cl*.Cc1ccccc1 |m:1:4.5.6|", "variable_bond"),
        ("OC1CCC(F)C1 |LN:1:1.3.2.6|", "link_node"),
        ("CCCOC |Sg:n:1,2,3::ht|", "polymer"),
        ("\n" + POLYMER, "polymer"),
    ],
)
@pytest.mark.parametrize("command", ["classify", "nmr"])
def test_what_is_only_read_as_drawn_is_inexact(wlsym, command, text, code):
    record = wlsym.one(command, "-", stdin=text)
    assert (record["exact"], record["warning_codes"]) == (False, [code])


def test_a_table_ends_with_proof_warnings_and_source(wlsym, save):
    save("a.smi", "C(C)(C)(C)(C)C\nC1C\n")
    rows = list(csv.reader(io.StringIO(wlsym("a.smi", "O", "--format", "csv", status=1).out)))
    assert [[row[-5], *row[-3:]] for row in rows] == [
        ["error", "proof", "warnings", "source"],
        ["", "depth 2", "unusual valence at atom 1", "a.smi"],
        ["ring bond 1 is never closed (SMILES column 2)", "", "", "a.smi"],
        ["", "depth 2", "", "O"],
    ]


@pytest.mark.parametrize(
    "smiles",
    [
        "CC(O)C(C)O.C[C@H](O)[C@H](C)O",
        "C[C@H](N)O.C[C@@H](N)O.CC(N)O",
        "CC(C)O.OC(C)C.C[C@H](F)Cl",
        "CC(=O)O.CC(=O)[O-].[NH4+]",
    ],
)
def test_why_agrees_with_the_signals_of_a_mixture(wlsym, smiles):
    signals = wlsym.one("nmr", smiles, "--nuclei", "13C")["signals"]
    letters = {atom: signal["letter"] for signal in signals for atom in signal["atoms"]}
    for a, b in itertools.combinations(sorted(letters), 2):
        why = wlsym.one("nmr", smiles, "--why", f"{a},{b}")["why"]
        assert (why["atoms"], why["equivalent"]) == ([a, b], letters[a] == letters[b])
        assert str(a) in why["text"] and str(b) in why["text"]
