"""Holds the docs and Python's types against the jobs' own tables."""

import dataclasses
import inspect
import json
import re
from pathlib import Path
from typing import get_args

import pytest
import wlsym as package
from wlsym import _colors, _core, _inputs

ROOT = Path(__file__).resolve().parent.parent
MANUAL = "".join(page.read_text() for page in ROOT.glob("docs/*.md"))
COMMANDS = ["classify", "depict", "nmr", "sites", "isomers", "rmsd", "symmetry", "graph", "compare"]


def test_the_commands_are_those_of_the_manual(wlsym):
    listed = re.findall(r"^  ([a-z]+)  ", wlsym("--help").out, re.M)
    page = (ROOT / "docs/command-line.md").read_text()
    assert listed == COMMANDS == re.findall(r"^\| `wlsym \[?([a-z]+)", page, re.M)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_in_the_manual(wlsym, command):
    rows = re.findall(r"^  (-[\w-]+)(?:, (--\w+))?", wlsym("help", command).out, re.M)
    assert len(rows) > 15
    missing = [short for short, _ in rows if not re.search(rf"(?<![\w-]){short}(?![\w-])", MANUAL)]
    assert missing == []


def test_the_manual_has_no_flag_that_is_gone(wlsym):
    known = set(re.findall(r"--[\w-]+", wlsym("--bash-completion").out))
    typed = " ".join(re.findall(r"`(--[^`]*)`", MANUAL))
    of_benchmarks = set(re.findall(r'"(--\w+)"', (ROOT / "bench/run.py").read_text()))
    assert set(re.findall(r"--[\w-]+", typed)) - known - of_benchmarks <= {
        "--list-formats",
        "--version",
    }


def keys_of(value):
    if isinstance(value, dict):
        own = {key for key in value if key[0].islower()}  # but for nuclei and spins
        return own.union(*map(keys_of, value.values()))
    return set().union(*map(keys_of, value)) if isinstance(value, list) else set()


@pytest.mark.parametrize(
    "arguments",
    [
        "CCCC --hydrogens none --pairs --ranks --torsions --generators --stereo chiral --why 1,2",
        "CCCC --permutations",
        "nmr NC(=O)C(O)C(O)C(N)=O C(C)(C)(C)(C)C",
        "nmr CC(C)CCCCC(F)Cl --couplings --correlations --check 1.0",
        "sites CC --stereo chiral --with F",
        "isomers CC=CC",
        "compare CC=O C=CO",
        "rmsd ibuprofen.sdf ibuprofen_conformers.sdf --partial",
        "rmsd ibuprofen_conformers.sdf --matrix",
        "rmsd ibuprofen_conformers.sdf --unique 1",
        "symmetry methane.xyz --operations",
        "graph CC --matrix --constants --rounds --group",
        "compare CC CC --matrix",
    ],
)
def test_every_field_is_in_the_manual(wlsym, arguments):
    lines = wlsym(*arguments.split(), "--format", "jsonl", cwd=wlsym.molecules).out.splitlines()
    keys = keys_of([json.loads(line) for line in lines])
    assert len(keys) > 2 and [key for key in keys if f"`{key}`" not in MANUAL] == []


def test_every_warning_is_in_the_manual_with_its_effect():
    source = (ROOT / "lib/base/warning_kinds.hpp").read_text()
    kinds = re.findall(r'WarningKind k\w+\{"(\w+)"(?:, Impact::(\w+))?', source)
    rows = re.findall(r"^\| `(\w+)` \| (\w*) ?\|", (ROOT / "docs/warnings.md").read_text(), re.M)
    assert len(kinds) > 30
    assert rows == [(code, impact.replace("inexact", "yes")) for code, impact in kinds]


def test_the_types_list_the_words_of_each_choice():
    for command in COMMANDS:
        for name, (syntax, _) in _core.options(command).items():
            if "|" in syntax and name != "rows":
                words = getattr(_inputs, {"on": "Positions"}.get(name, name.title()))
                assert "|".join(get_args(words)) == syntax


@pytest.mark.parametrize(
    "command, functions, elsewhere",
    [
        (
            "classify",
            "classify resp write_symmetrized",
            "why max_bonds full rows permutations limit symmetrize tuples",
        ),
        ("depict", "depict", ""),
        ("nmr", "nmr write_nmr depict_nmr", "why pairs symmetrize how"),
        ("sites", "sites write_sites", ""),
        ("isomers", "isomers", "size bare numbers"),
        ("rmsd", "rmsd", "matrix unique"),
        ("symmetry", "symmetry", "size bare numbers"),
        ("graph", "stabilize", "matrix constants rounds"),
        ("compare", "compare", "matrix row_by_row columns"),
    ],
)
def test_python_has_each_option_with_its_default(command, functions, elsewhere):
    table, found = _core.options(command), set()
    for function in functions.split():
        for name, parameter in inspect.signature(getattr(package, function)).parameters.items():
            name, default = name.replace("from_atom", "from"), parameter.default
            packed = {
                "options": _inputs.Options,
                "coloring": _colors.ColorOptions,
                "others": _inputs.MotionOptions,
            }.get(name)
            found |= set(packed.__annotations__) if packed else {name}
            if name in table and table[name][1] and default is not None:
                shown = ",".join(default) if isinstance(default, tuple) else str(default)
                assert shown == table[name][1], (function, name)
    assert set(table) - found - {"color"} == set(elsewhere.split())  # which is `colors` in Python


def test_every_attribute_of_a_result_is_filled_from_the_table():
    options = {"pairs": True, "ranks": True, "generators": True}
    result = package.classify("CC", **options)
    from_table = {*result._found.fields(), "warnings", "warning_codes", "bonds", "bond_labels"}
    assert from_table - {"bond_table"} == set(package.Equivalence.__annotations__)
    spectrum = package.nmr("NC(=O)C(C)CC(C)C(N)=O")
    empty = [f.name for f in dataclasses.fields(spectrum) if not getattr(spectrum, f.name)]
    assert empty == [
        "warnings",
        "warning_codes",
        "remote_pairs",
        "couplings",
        "hsqc",
        "cosy",
        "hmbc",
        "check",
    ]
