"""Molecules in tables and archives, and their names in what is written."""

import bz2
import csv
import io
import lzma
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem


@pytest.mark.parametrize("header", ["id,smiles,molfile", "id,molfile", "id,canonical_smiles,ctab"])
def test_a_table_with_a_molfile_column(wlsym, save, header):
    rows = [
        ["a", "CCO", Chem.MolToMolBlock(Chem.MolFromSmiles("CCO"))],
        ["b", "C" * 99, Chem.MolToMolBlock(Chem.MolFromSmiles("C" * 99))],
    ]
    text = io.StringIO()
    csv.writer(text).writerows(
        [header.split(","), *(row if "smiles" in header else row[::2] for row in rows)]
    )
    records = wlsym.records(save("a.csv", text.getvalue()))
    assert [(r["name"], len(r["atom_classes"])) for r in records] == [("a", 3), ("b", 50)]


def zstd(data):
    return subprocess.run(["zstd"], input=data, capture_output=True, check=True).stdout


@pytest.mark.parametrize(
    "suffix, pack", [("bz2", bz2.compress), ("xz", lzma.compress), ("zst", zstd)]
)
def test_compressed_files_stream(wlsym, save, suffix, pack):
    data = pack(b"name;smiles\n" + b"x;CCO\n" * 500) + pack(b"last;C\n")
    records = wlsym.records(save(f"a.csv.{suffix}", data))
    assert (len(records), records[-1]["name"]) == (501, "last")
    assert len(wlsym.records("-", stdin=data)) == 501
    assert "truncated" in wlsym(save(f"b.csv.{suffix}", data[:-9]), status=1).err
    assert (
        "limit of 64 MiB" in wlsym(save(f"c.smi.{suffix}", pack(b"C" * 2**20) * 65), status=1).err
    )


def test_each_member_of_an_archive_has_its_own_format(wlsym, save):
    members = {
        "README.txt": "Hello",
        "d/a.smi": "CC\nC1\n",
        "b.sdf": "",
        "c.xyz": "1\n\nHe 0 0 0\n",
    }
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    records = wlsym.records("a.zip", status=1)
    assert [(r["member"], "error" in r) for r in records] == [
        ("d/a.smi", False),
        ("d/a.smi", True),
        ("b.sdf", True),
        ("c.xyz", False),
    ]
    assert "a.zip/d/a.smi:2: ring bond" in wlsym("a.zip", status=1).err
    with tarfile.open("a.tar.gz", "w:gz") as archive:
        archive.add("a.zip")
    assert wlsym.records("a.tar.gz", status=1)[3]["member"] == "a.zip/c.xyz"
    with zipfile.ZipFile("a.xlsx", "w") as archive:
        archive.writestr("[Content_Types].xml", "<x/>")
    assert "Excel" in wlsym("a.xlsx", status=1).err
    assert "only as .gz" in wlsym("C", "-o", "a.csv.xz", status=2).err


def test_a_format_for_one_input_alone(wlsym, save):
    files = [
        save("a.sdf", Chem.MolToMolBlock(Chem.MolFromSmiles("CC"))),
        save("b.dat", "CC\n"),
        save("c.dat", "CC\n"),
    ]
    records = wlsym.records(
        "graph", *files, "--input-format", "b.dat=graph6", "--input-format", "c.dat=smi"
    )
    assert [record["vertex_count"] for record in records] == [2, 4, 2]
    records = wlsym.records("graph", *files, "--input-format", "graph6")
    assert [record["vertex_count"] for record in records] == [2, 4, 4]
    assert "none of the inputs" in wlsym("C", "--input-format", "x=smi", status=2).err


NAMES = [
    "two\nlines",
    "$$$$",
    "M  END",
    "> <field>",
    "|x| y",
    "  1  0  0  0  0  0  0  0  0  0999 V2000",
    'é,"q"\t;',
]


@pytest.mark.parametrize(
    "arguments",
    [
        ["--format", "sdf"],
        ["--format", "csv"],
        ["--format", "tsv"],
        ["sites", "--with", "F", "--format", "sdf"],
        ["sites", "--with", "F", "--format", "smi"],
        ["rmsd", "a.sdf", "--format", "sdf"],
    ],
    ids=" ".join,
)
def test_awkward_names_are_read_back(wlsym, save, arguments):
    mol = Chem.MolFromSmiles("C1CC1")
    AllChem.EmbedMolecule(mol, randomSeed=1)
    structure = Chem.MolToMolBlock(mol)
    save("a.sdf", structure)
    with open("in.csv", "w", newline="") as file:
        csv.writer(file).writerows([["name", "molfile"], *([name, structure] for name in NAMES)])
    path = f"out.{arguments[-1]}"
    wlsym(*arguments, "in.csv", "-o", path)
    records = wlsym.records(path)
    assert [len(record["elements"]) for record in records] == [3 + ("sites" in arguments)] * len(
        NAMES
    )
    for name, record in zip(NAMES, records, strict=True):
        assert " ".join(name.split()) in " ".join(record["name"].split())
    if path.endswith("sdf"):
        mols = list(Chem.SDMolSupplier(path))
    elif path.endswith("smi"):
        mols = [Chem.MolFromSmiles(line) for line in Path(path).read_text().splitlines()]
    else:
        with open(path, newline="") as file:
            rows = csv.DictReader(file, delimiter="," if path.endswith("csv") else "\t")
            mols = [Chem.MolFromMolBlock(row["molfile"]) for row in rows]
    assert [mol.GetRingInfo().NumRings() for mol in mols] == [1] * len(NAMES)
