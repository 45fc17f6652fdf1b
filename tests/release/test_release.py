"""What users rely on. Each release wrote the files in the folder of its name: never remake them."""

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

RELEASES = {name: Path(__file__).parent / name for name in ("1.0", "1.1")}
COMMANDS = [
    pytest.param(release, command, id=" ".join([release, *command["args"]]))
    for release, folder in RELEASES.items()
    for command in map(json.loads, (folder / "commands.jsonl").read_text().splitlines())
]
SIGNATURES = [
    pytest.param(name, parameters, id=f"{release} {name}")
    for release, folder in RELEASES.items()
    for name, parameters in json.loads((folder / "python.json").read_text()).items()
]
# The manual leaves the wording of messages and the choice of generators open.
FREE = {"error", "warnings", "generators", "text"}
# The upgrade notes name these: a nucleus that is asked for now couples.
CORRECTED = {"--nuclei 1H,15N": ["magnetic_sets", "spin_systems"]}


@pytest.fixture
def release():
    return "1.0"


@pytest.fixture(autouse=True)
def stored_files(wlsym, release):
    shutil.copytree(RELEASES[release], ".", dirs_exist_ok=True)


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


@pytest.mark.parametrize("release, command", COMMANDS)
def test_flags_and_json_fields(wlsym, command):
    records = wlsym.records(*command["args"], status=command["status"])
    corrected = [
        f for flag, fields in CORRECTED.items() if flag in " ".join(command["args"]) for f in fields
    ]
    old = [
        {key: value for key, value in each.items() if key not in corrected}
        for each in command["records"]
    ]
    assert known_part(records, old) == old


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
        ("depict CCO --bare --exchange fast --isomers simplest --format sdf", "\n"),
        ("nmr CCO --format svg --bare --numbers --size 300", "<svg"),
        ("nmr CCO --format html", "<!doctype html"),
        ("symmetry reference.sdf --format svg --bare --numbers --size 300", "<svg"),
        ("symmetry reference.sdf --format html", "<!doctype html"),
        ("poses.sdf --format resp2 --conformers all", "resp stage 2"),
        ("help nmr", "wlsym nmr"),
        ("--manual-page", ".th wlsym"),
        ("--bash-completion", "_wlsym()"),
        ("--version", "wlsym "),
        ("--list-formats", "input formats"),
    ],
)
def test_other_flags(wlsym, arguments, start):
    assert wlsym(*arguments.split()).out.lower().startswith(start.lower())


@pytest.mark.parametrize(
    "release, name, arguments",
    [
        ("1.0", "algebra.wl", ["graph", "cuneane.wl"]),
        ("1.0", "algebra.wl", ["graph", "algebra.wl"]),
        ("1.0", "products.smi", ["sites", "-k", 2, "c1ccccc1 benzene", "--with", "Cl"]),
        ("1.0", "resp1.in", ["CCO ethanol", "--format", "resp1"]),
        ("1.0", "resp2.in", ["CCO ethanol", "--format", "resp2"]),
        ("1.0", "anmr_nucinfo", ["nmr", "CCCl"]),
        ("1.1", "resp1.in", ["CO", "--format", "resp1", "--conformers", 2]),
        ("1.1", "clean.xyz", ["symmetry", "water.xyz"]),
    ],
)
def test_other_programs_get_the_same_bytes(wlsym, name, arguments):
    wlsym(*arguments, "-o", f"new_{name}")
    assert Path(f"new_{name}").read_bytes() == Path(name).read_bytes()


@pytest.mark.parametrize(
    "release, name, arguments, status",
    [
        ("1.0", "classes.csv", "library.csv", 1),
        ("1.0", "classes.csv", "classes.csv", 1),
        ("1.0", "classes.tsv", "library.csv --stereo achiral --torsions --pairs", 1),
        ("1.0", "classes.tsv", "classes.tsv --stereo achiral --torsions --pairs", 1),
        ("1.1", "signals.csv", "nmr library.csv", 1),
        ("1.1", "signals.csv", "nmr signals.csv", 1),
        ("1.1", "symmetry.csv", "symmetry water.xyz", 0),
        ("1.1", "rmsd.csv", "rmsd reference.sdf poses.sdf", 0),
        ("1.1", "matrix.tsv", "rmsd poses.sdf --matrix", 0),
        ("1.1", "unique.csv", "rmsd poses.sdf --unique 0.5", 0),
    ],
)
def test_tables_keep_their_columns_and_open_whole(wlsym, name, arguments, status):
    def rows(text):
        return list(csv.reader(io.StringIO(text), delimiter="," if "csv" in name else "\t"))

    old = rows(Path(name).read_text())
    new = rows(wlsym(*arguments.split(), "--format", name[-3:], status=status).out)
    assert [row[: len(old[0])] for row in new] == old


@pytest.mark.parametrize(
    "release, name, arguments, status",
    [
        ("1.0", "classes.sdf", ["library.csv", "--ranks", "--pairs", "--torsions"], 1),
        ("1.0", "products.sdf", ["sites", "-k", 2, "c1ccccc1 benzene", "--with", "Cl"], 0),
        ("1.1", "classes.sdf", ["library.csv", "--ranks", "--stereo", "achiral"], 1),
        ("1.1", "signals.sdf", ["nmr", "library.csv"], 1),
        ("1.1", "symmetry.sdf", ["symmetry", "water.xyz"], 0),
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


@pytest.mark.parametrize("name, parameters", SIGNATURES)
def test_python_names_and_keywords(name, parameters):
    assert name in package.__all__
    if not parameters:
        return
    now = {
        p.name: [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(getattr(package, name)).parameters.values()
    }
    assert [now.pop(old[0]) for old in parameters] == parameters
    assert all(default is not None or kind == "VAR_KEYWORD" for _, kind, default in now.values())
    by_position = [old[0] for old in parameters if old[1] == "POSITIONAL_OR_KEYWORD"]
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


@pytest.mark.parametrize("release", ["1.1"])
def test_stored_sdf_of_1_1_opens_whole(wlsym):
    records = wlsym.records("nmr", "signals.sdf")
    for old, record in zip(Chem.SDMolSupplier("signals.sdf"), records, strict=True):
        if not old.HasProp("wlsym_error"):
            assert record["signal_counts"]["1H"] == old.GetIntProp("wlsym_signals_1H")
    assert wlsym.one("symmetry", "symmetry.sdf")["point_group"] == "C2v"


@pytest.mark.parametrize("release", ["1.1"])
def test_pickles_of_1_1_open_whole():
    """They remember their molecules and options, to draw them or to answer more."""
    text, mol, read, spectrum, picture, water, *plain = pickle.loads(
        Path("results.pickle").read_bytes()
    )
    assert (text.proof, text.pair_class_count, len(text.generators)) == ("depth 2", 29, 1)
    assert "homotopic" in text.why(2, 6).text and mol.why(2, 3).equivalent
    assert len(read.atom_ranks) == 4 and "<svg" in read._repr_svg_()
    assert pickle.loads(pickle.dumps(read)) == read
    assert spectrum == package.nmr("CC(O)C(C)O", amides="fast") and spectrum.why(0, 4).equivalent
    assert "3 signals" in spectrum.picture()
    picture.save("picture.png")
    assert Path("picture.png").read_bytes()[16:20] == (200).to_bytes(4, "big")
    water.save("water.jsonl")
    assert len(json.loads(Path("water.jsonl").read_text())["operations"]) == 4
    reason, ties, poses, patterns, comparison, coloring = plain
    assert (reason, ties) == (package.why("CCC", 0, 2), package.resp("CO"))
    now = package.rmsd(Path("reference.sdf"), Path("poses.sdf"))
    assert poses.rmsd == pytest.approx(now.rmsd) and poses[0].mapping == now[0].mapping
    assert patterns == package.sites("CCC", substituent="Cl") and "<table" in patterns._repr_html_()
    assert (comparison.relation, coloring.group_order) == ("constitutional isomers", 2)
    for result in (text, spectrum, water, ties, poses[0], comparison):
        assert repr(result).startswith(type(result).__name__) and list(result.warnings) == []
