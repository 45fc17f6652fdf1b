"""What a user of release 1.0 relies on. Release 1.0 wrote the files in 1.0/: never remake them."""

import csv
import inspect
import io
import json
import pickle
import shutil
from pathlib import Path

import pandas as pd
import pytest
import wlsym as package
from rdkit import Chem

STORED = Path(__file__).parent / "1.0"
COMMANDS = [json.loads(line) for line in (STORED / "commands.jsonl").read_text().splitlines()]
NAMES = json.loads((STORED / "python.json").read_text())
# The manual leaves the wording of messages and the choice of generators open.
FREE = {"error", "warnings", "generators"}


@pytest.fixture(autouse=True)
def stored_files(wlsym):
    shutil.copytree(STORED, ".", dirs_exist_ok=True)


def known_part(new, old):
    """`new` without the fields that were added since `old`."""
    if isinstance(old, dict):
        return {
            key: value if key in FREE and new[key] else known_part(new[key], value)
            for key, value in old.items()
        }
    if isinstance(old, list):
        return [known_part(*pair) for pair in zip(new, old, strict=True)]
    return pytest.approx(new, abs=1e-5) if isinstance(old, float) else new


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: " ".join(command["args"]))
def test_flags_and_json_fields(wlsym, command):
    records = wlsym.records(*command["args"], status=command["status"])
    assert known_part(records, command["records"]) == command["records"]


@pytest.mark.parametrize(
    "arguments, start",
    [
        ("depict CCO --show atoms --numbers --size 300x200 --ranks --torsions", "<svg"),
        ("depict CCO --show bonds --bonds drawn --hydrogens all --stereo chiral", "<svg"),
        ("depict CCO --show pairs --pairs --amides slow --method wl --depth 3", "<svg"),
        ("depict CCO --from 1 --format svg --output -", "<svg"),
        ("depict CCO --format html", "<!doctype html"),
        ("CCO --format anmr --max-bonds 2", "           9"),
        ("CCO --format resp1 --charge 1", "resp stage 1"),
        ("CCO --format text", "cco  c2h6o"),
        ("sites CCC --count", "2\n"),
        ("--version", "wlsym "),
        ("--list-formats", "input formats"),
    ],
)
def test_other_flags(wlsym, arguments, start):
    assert wlsym(*arguments.split()).out.lower().startswith(start.lower())


@pytest.mark.parametrize(
    "name, arguments",
    [
        ("algebra.wl", ["graph", "cuneane.wl"]),
        ("algebra.wl", ["graph", "algebra.wl"]),
        ("products.smi", ["sites", "-k", 2, "c1ccccc1 benzene", "--with", "Cl"]),
        ("resp1.in", ["CCO ethanol", "--format", "resp1"]),
        ("resp2.in", ["CCO ethanol", "--format", "resp2"]),
        ("anmr_nucinfo", ["nmr", "CCCl"]),
    ],
)
def test_other_programs_get_the_same_bytes(wlsym, name, arguments):
    wlsym(*arguments, "-o", f"new_{name}")
    assert Path(f"new_{name}").read_bytes() == Path(name).read_bytes()


@pytest.mark.parametrize(
    "name, flags", [("classes.csv", ""), ("classes.tsv", "--stereo achiral --torsions --pairs")]
)
def test_tables_keep_their_columns_and_open_whole(wlsym, name, flags):
    def rows(text):
        return list(csv.reader(io.StringIO(text), delimiter="," if "csv" in name else "\t"))

    old = rows(Path(name).read_text())
    for source in ("library.csv", name):
        new = rows(wlsym(source, *flags.split(), "--format", name[-3:], status=1).out)
        assert [row[: len(old[0])] for row in new] == old


@pytest.mark.parametrize(
    "name, arguments, status",
    [
        ("classes.sdf", ["library.csv", "--ranks", "--pairs", "--torsions"], 1),
        ("products.sdf", ["sites", "-k", 2, "c1ccccc1 benzene", "--with", "Cl"], 0),
    ],
)
def test_sdf_fields_stay(wlsym, name, arguments, status):
    wlsym(*arguments, "-o", "new.sdf", status=status)
    for old, new in zip(Chem.SDMolSupplier(name), Chem.SDMolSupplier("new.sdf"), strict=True):
        assert Chem.MolToSmiles(new) == Chem.MolToSmiles(old)
        for field in set(old.GetPropNames()) - {"atom.iprop.wlsym_rank", "wlsym_error"}:
            assert new.GetProp(field) == old.GetProp(field)
        assert set(old.GetPropNames()) <= set(new.GetPropNames())


def test_stored_sdf_opens_whole(wlsym):
    records = wlsym.records("classes.sdf")
    for old, record in zip(Chem.SDMolSupplier("classes.sdf"), records, strict=True):
        if not old.HasProp("wlsym_error"):
            classes = ";".join(" ".join(map(str, atoms)) for atoms in record["atom_classes"])
            assert classes == old.GetProp("wlsym_atom_classes")
    assert [len(r["atom_classes"]) for r in wlsym.records("products.sdf")] == [4, 5, 3]
    wlsym("rmsd", "reference.sdf", "poses.sdf", "-o", "new.sdf")
    for old, new in zip(*map(Chem.SDMolSupplier, ("poses.sdf", "new.sdf")), strict=True):
        assert new.GetProp("wlsym_exact") == "true"
        assert new.GetDoubleProp("wlsym_rmsd") == pytest.approx(
            old.GetDoubleProp("wlsym_rmsd"), abs=2e-4
        )


@pytest.mark.parametrize("name", NAMES)
def test_python_names_and_keywords(name):
    assert name in package.__all__
    if not NAMES[name]:
        return
    now = {
        p.name: [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(getattr(package, name)).parameters.values()
    }
    assert [now.pop(old[0]) for old in NAMES[name]] == NAMES[name]
    assert all(default is not None for _, _, default in now.values())
    by_position = [old[0] for old in NAMES[name] if old[1] == "POSITIONAL_OR_KEYWORD"]
    order = list(inspect.signature(getattr(package, name)).parameters)
    assert order[: len(by_position)] == by_position


def test_python_options_and_results():
    result = package.classify(
        "CC(=O)[O-] acetate",
        bonds="resonance",
        hydrogens="given",
        stereo="achiral",
        amides="slow",
        method="wl",
        depth=3,
        pairs=True,
        ranks=True,
        torsions=True,
        timeout=60,
    )
    assert (result.name, result.atoms, result.group_order) == ("acetate", [0, 1, 2, 3], 2)
    assert (result.atom_classes, result.bond_classes[0]) == ([[0], [1], [2, 3]], [(0, 1)])
    assert (len(result.angle_classes), result.torsion_classes) == (2, [])
    assert (len(set(result.atom_ranks)), result.pair_matrix.shape) == (3, (4, 4))
    assert (result.pair_class_count, result.exact) == (10, True)
    assert (result.stereo_unspecified, result.warnings) == ([], [])
    assert list(package.classify_frame(pd.DataFrame({"smiles": ["C"]})).columns)[1:7] == [
        "atom_class_count",
        "bond_class_count",
        "atom_classes",
        "group_order",
        "exact",
        "error",
    ]
    assert issubclass(package.InputError, ValueError)
    assert issubclass(package.TimeoutError, TimeoutError)


def test_pickles_open_whole():
    text, mol, spectrum, comparison, patterns, picture = pickle.loads(
        Path("results.pickle").read_bytes()
    )
    assert (text.name, text.pair_class_count, text.exact) == ("toluene", 29, True)
    assert mol.atom_classes == [[0], [1], [2, 3]] and mol.pair_matrix[2, 2] == mol.pair_matrix[3, 3]
    assert "<circle" in mol._repr_svg_() and picture._repr_svg_() == "<svg/>"
    assert pickle.loads(pickle.dumps(text)) == text
    assert spectrum == package.nmr("CCO") and patterns == package.sites("CCC")
    assert comparison == package.compare("CCO", "OCC")
