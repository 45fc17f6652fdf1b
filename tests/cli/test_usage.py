import os
import pty
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

MANY = "".join(
    f"{'C' * (1 + i % 17)}c1ccccc1 m{i}\n" if i % 50 else f"C1C bad{i}\n" for i in range(3000)
)
SLOW = "c1ccccc1" + "C" * 55


def test_bare_wlsym_shows_examples(wlsym):
    assert "wlsym mol.sdf" in wlsym().out
    assert "--max-bonds" in wlsym("nmr", "--help").out
    assert "graph6" in wlsym("--list-formats").out


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["C", "--bonds", "wrong"], "resonance, aromatic"),
        (["C", "--fit"], "belongs to: rmsd"),
        (["C", "--threads", "0"], "from 1 to"),
        (["C", "-o", "c.svg"], "wlsym depict"),
        (["C", "--shard", "4/3"], "--shard"),
        (["C", "--input-format", "sfd"], "did you mean sdf"),
        (["compare", "C"], "A B"),
        (["nmr", "C", "--nuclei", "C"], "no nucleus"),
        (["sites", "C", "--with", "C1"], "--with"),
        (["sites", "C", "--match", "[C"], "SMARTS"),
        (["graph", "C", "--method", "degree", "--matrix"], "only vertices"),
    ],
)
def test_wrong_usage(wlsym, arguments, message):
    assert message in wlsym(*arguments, status=2).err


@pytest.mark.parametrize("word", ["nothing.sdf", "data/mols", "no such.dat", "../C", "CC.smi.gz"])
def test_a_missing_file_is_not_called_bad_smiles(wlsym, word):
    run = wlsym(word, status=1)
    assert (run.out, run.err) == ("", f"{word}: no such file or directory\n")


@pytest.mark.parametrize(
    "word", ["aspirin", "Caffeine", "acetic acid", "C6H6", "NaCl", "LFQSCWFLJHTTHZ-UHFFFAOYSA-N"]
)
def test_names_are_not_looked_up(wlsym, word):
    run = wlsym(word, status=1)
    assert run.out == "" and "Names are not looked up: give a SMILES" in run.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nrm", "CC"], "did you mean nmr?"),
        (["depcit", "CC"], "did you mean depict?"),
        (["CC", "--pair"], "did you mean --pairs?"),
    ],
)
def test_a_slip_runs_nothing(wlsym, arguments, message):
    run = wlsym(*arguments, status=2)
    assert run.out == "" and message in run.err


def test_help_speaks_of_one_command(wlsym):
    text = wlsym("help", "nmr").out
    assert text == wlsym("nmr", "--help").out
    assert not any(word in text for word in ("classify", "rmsd", "depict", "--with", "--pairs"))


def test_atoms_are_numbered_under_a_smiles_that_fits(wlsym):
    ruler = "  SMILES  CC(=O)[O-]\n  atom    1   3  4\n           2\n  class       a  a\n"
    assert ruler in wlsym("CC(=O)[O-]", env={"COLUMNS": "21"}).out
    assert "SMILES" not in wlsym("CC(=O)[O-]", env={"COLUMNS": "20"}).out


def test_ordinary_input_does_not_load_rdkit(wlsym):
    trace = {"env": {"LD_DEBUG": "files"}}
    for ordinary in ["CC(=O)O", wlsym.molecules / "picric_acid.sdf"]:
        assert "libRDKit" not in wlsym(ordinary, **trace).err
    assert "libRDKit" in wlsym("N->[Pt]", **trace).err


def test_why(wlsym):
    assert "the symmetry (3 7)(4 6) swaps them" in wlsym("Cc1ccccc1", "--why", "3,7").out
    why = wlsym.one("nmr", "CC(C)[C@H](N)C(=O)O", "--why", "1,3")["why"]
    assert (why["equivalent"], why["kind"], why["witnesses"]) == (False, "stereo", [4])
    assert "no atom 99" in wlsym("CC", "--why", "1,99", status=1).err


def test_smiles_arguments(wlsym, save):
    assert [
        len(r["elements"]) for r in wlsym.records("[Na+].[Cl-]", "C/C=C/C", "CC.O", "[H][H]")
    ] == [2, 4, 3, 2]
    assert wlsym("CC(C", status=1).err.endswith("\n  CC(C\n    ^\n")
    assert "unexpected 'X'" in wlsym.one("CCX", status=1)["error"]
    assert wlsym.one(save("CC", "CCC\n"))["elements"] == ["C"] * 3
    assert wlsym("-q", "--threads", "1", "nmr", "C").out.startswith("C  CH4")


def test_output_is_the_same_on_any_threads(wlsym, save):
    runs = [
        wlsym(save("a.smi", MANY), "--format", "csv", "--threads", n, status=1) for n in (1, 2, 7)
    ]
    assert runs[0].out == runs[1].out == runs[2].out
    assert len(runs[0].out.splitlines()) == 3001
    assert runs[2].err.splitlines()[1].startswith("a.smi:51: ring bond 1")
    assert "3000 records, 60 failed" in runs[2].err


def test_long_records_stream_in_order(wlsym, save):
    path = save("a.smi", f"{'C' * 500}\nCC\n{'C' * 501}\nC\n")
    assert [r["pair_class_count"] for r in wlsym.records(path, "--pairs", "--threads", 4)] == [
        125000,
        2,
        125501,
        1,
    ]


def test_shards_are_disjoint_and_keep_numbers(wlsym, save):
    path = save("a.smi", "".join(f"{'C' * n}\n" for n in range(1, 12)))
    parts = [r for i in (1, 2, 3) for r in wlsym.records(path, "--shard", f"{i}/3")]
    assert sorted(parts, key=lambda r: r["record"]) == wlsym.records(path)


def test_output_never_harms_a_file(wlsym, save):
    save("a.csv", "smiles\nCC\n")
    os.symlink("a.csv", "link.csv")
    assert "also an input" in wlsym("a.csv", "-o", "link.csv", status=2).err
    wlsym("missing.smi", "-o", "a.csv", status=1)
    assert Path("a.csv").read_text() == "smiles\nCC\n"
    assert sorted(os.listdir()) == ["a.csv", "link.csv"]


def test_a_full_disk_is_an_error(wlsym, save):
    assert "no space left" in wlsym("CC", "-o", "/dev/full", status=1).err

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))

    assert (
        "out.csv: cannot write"
        in wlsym(save("a.smi", MANY), "-o", "out.csv", status=1, preexec_fn=limit).err
    )
    assert os.listdir() == ["a.smi"]


@pytest.mark.parametrize("closed", ["2>&-", "<&- 2>&-", ">&- 2>&-", "<&- >&- 2>&-"])
def test_a_closed_stream_is_not_taken_by_the_output(wlsym, save, closed):
    wlsym(save("a.smi", "CC\nC1\n"), "-o", "open.csv", status=1)
    run = subprocess.run(["sh", "-c", f'"$0" a.smi -o closed.csv {closed}', wlsym.path])
    assert (run.returncode, Path("closed.csv").read_text()) == (1, Path("open.csv").read_text())


@pytest.mark.parametrize("rest, cause", [("C >&-", b"cannot write"), ("- <&-", b"cannot read")])
def test_using_a_closed_stream_is_an_error(wlsym, rest, cause):
    run = subprocess.run(["sh", "-c", f'"$0" {rest}', wlsym.path], stderr=subprocess.PIPE)
    assert run.returncode == 1 and cause in run.stderr


def test_head_ends_the_run_quietly(wlsym, save):
    command = [wlsym.path, save("a.smi", "CCCC\n" * 50000)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        assert run.stdout.readline() == b"CCCC  C4H10\n"
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)


def test_a_pipe_gets_each_answer_before_the_next_question(wlsym):
    with subprocess.Popen([wlsym.path, "-", "--format", "jsonl", "-q"], stdin=-1, stdout=-1) as run:
        for number in (1, 2, 3):
            run.stdin.write(b"CCO\n")
            run.stdin.flush()
            assert run.stdout.readline().startswith(b'{"record":%d,' % number)


def test_progress_shows_on_a_terminal_and_ctrl_c_leaves_nothing(wlsym):
    ours, theirs = pty.openpty()
    command = [wlsym.path, "-", "-o", "out.csv"]

    def allow_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=theirs, preexec_fn=allow_ctrl_c
    ) as run:
        run.stdin.write(b"CC\nCC\n")
        run.stdin.flush()
        shown = b""
        while b"2 records" not in shown:
            shown += os.read(ours, 100)
            time.sleep(0.01)
        run.send_signal(signal.SIGINT)
        assert run.wait() == -signal.SIGINT
    assert os.listdir() == []


def test_a_timeout_costs_one_record(wlsym):
    first, second = wlsym.records("sites", "-k", 5, SLOW, "C", "--timeout", 0.3, status=1)
    assert "timed out" in first["error"]
    assert second["pattern_count"] == 0


def test_limits_refuse_and_go_on(wlsym, save):
    lines = ["C" * 250001, "C(" * 100001 + "C" + ")" * 100001, "C" * (65 << 20), "CC"]
    *refused, last = wlsym.records(save("a.smi", "\n".join(lines)), status=1)
    for record, cause in zip(refused, ["250000 atoms", "nest deeper", "64 MiB"], strict=True):
        assert cause in record["error"]
    assert last["atom_classes"] == [[1, 2]]
    assert "limit is 10000" in wlsym("C" * 10001, "--pairs", status=1).err


def test_a_long_chain_goes_through_sdf_and_every_model(wlsym):
    wlsym("C" * 20000, "-o", "chain.sdf")
    for flags in ([], ["--bonds", "aromatic"]):
        assert len(wlsym.one("chain.sdf", *flags)["atom_classes"]) == 10000
