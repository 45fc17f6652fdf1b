"""Molecules in tables and archives, and their names in what is written."""

import bz2
import csv
import gzip
import io
import lzma
import os
import shutil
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


def fill(folder, members):
    for name, text in members.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return folder


@pytest.mark.parametrize("kind", ["folder", "zip", "tar"])
def test_only_paperwork_is_skipped_and_it_is_named(wlsym, kind):
    data = ["licensed.txt", "licenses.smi", "readme.smi", "sub/a.smi", "xl/b.smi"]
    paperwork = ["LICENSE-MIT", "README.txt", "sub/._a.smi", "sub/plot.png"]
    path = fill("in", dict.fromkeys(data, "CC\n") | dict.fromkeys(paperwork, "Hello\n"))
    if kind != "folder":
        path = shutil.make_archive("in", kind, "in")
    assert sorted(r["member"].removeprefix("./") for r in wlsym.records(path)) == data
    message = wlsym(path).err
    assert "skipped 4 files" in message and all(name in message for name in paperwork)


def test_a_member_without_records_is_an_error(wlsym):
    path = fill("in", {"a.csv": "name,smiles\n", "b.smi": "# nothing\n", "c.smi": "C\n"})
    assert ["error" in record for record in wlsym.records(path, status=1)] == [True, True, False]
    Path("empty").mkdir()
    assert "no data file" in wlsym("empty", status=1).err


def test_a_folder_is_read_once_in_order_whatever_its_links(wlsym):
    fill("in", dict.fromkeys(["b.smi", "c/a.smi", "Z.smi", "d.smi", ".git/e.smi"], "C\n"))
    fill("elsewhere", {"f.smi": "C\n"})
    for link, target in {
        "c/up": "..",
        "again": "c",
        "out": "../elsewhere",
        "g.smi": "b.smi",
    }.items():
        Path("in", link).symlink_to(target)
    os.mkfifo("in/pipe.smi")
    members = [record["member"] for record in wlsym.records("in")]
    assert members == ["Z.smi", "b.smi", "c/a.smi", "d.smi", "g.smi", "out/f.smi"]
    assert "no data: .git, again, c/up, pipe.smi" in wlsym("in").err


def test_a_folder_does_not_read_the_output(wlsym):
    fill("in", {"a.smi": "CC\n"})
    for _ in range(2):
        wlsym("in", "-o", "in/out.csv")
        assert len(Path("in/out.csv").read_text().splitlines()) == 2
    with open("in/out.csv", "w") as out, open("in/log", "w") as log:
        subprocess.run([wlsym.path, "in", "--format", "csv"], stdout=out, stderr=log, check=True)
    assert len(Path("in/out.csv").read_text().splitlines()) == 2


@pytest.mark.parametrize(
    "command",
    ["classify", "nmr", "sites", "symmetry", "graph", "rmsd in/a.xyz", "rmsd --unique 0.1"],
)
def test_text_and_tables_name_the_file_of_each_record(wlsym, command):
    text = "3\n\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n"
    fill("in", {"a.xyz": text, "b.xyz": text[:9]})
    shutil.make_archive("in", "zip", "in")
    for inputs, folder in [
        (["in/a.xyz", "in/b.xyz"], "in"),
        (["in/"], "in"),
        (["in.zip"], "in.zip"),
    ]:
        sources = [f"{folder}/a.xyz", f"{folder}/b.xyz"]
        out = wlsym(*command.split(), *inputs, status=1).out
        assert all(f"  ({source})\n" in out for source in sources)
        if command in ("sites", "graph"):  # these write no table
            continue
        table = wlsym(*command.split(), *inputs, "--format", "csv", status=1).out
        header, *rows = csv.reader(io.StringIO(table))
        assert (header[-1], {row[-1] for row in rows}) == ("source", set(sources))
    assert "a.xyz" not in wlsym(*command.split(), "in/a.xyz").out


def test_gzip_may_be_padded_and_tar_archives_joined(wlsym, save):
    padded = gzip.compress(b"CC\n") + bytes(70000) + gzip.compress(b"CCC\n") + bytes(5)
    assert len(wlsym.records(save("a.smi.gz", padded))) == 2
    assert "damaged" in wlsym(save("b.smi.gz", padded + b"junk"), status=1).err
    once = Path(shutil.make_archive("in", "tar", fill("in", {"a.smi": "C\n"}))).read_bytes()
    assert len(wlsym.records(save("twice.tar", once + once))) == 2


@pytest.mark.parametrize(
    "header, row, name",
    [
        ("target_name,chembl_id,smiles", "HERG,m{0},{1}", "m2"),
        ("name,code,smiles", "HERG,m{0},{1}", "m2"),
        ("assay,smiles,value", "HERG,{1},{0}", ""),
        ("title,smiles,note", "ethanol,CCO,m{0}", "ethanol"),
    ],
)
def test_a_column_that_never_varies_names_no_molecules(wlsym, save, header, row, name):
    lines = [header, *(row.format(n, "CC" + "O" * n) for n in (1, 2, 3))]
    assert wlsym.records(save("a.csv", "\n".join(lines)))[1]["name"] == name


@pytest.mark.parametrize(
    "header, good, bad",
    [
        ("name,smiles", "a,CCO", "N,N,N-trimethylglycine,C[N+](C)(C)CC(=O)[O-]"),
        ("name,smiles", "a,CCO", "N,N,N-trimethylglycine,"),
        ("name,smiles,x,y", "a,CCO,,", "N,N,N-trimethylglycine,C[N+](C)(C)CC(=O)[O-],,"),
        ("id,name,smiles,flag", "1,a,CCO,N", "2,CCCC,N"),
    ],
)
@pytest.mark.parametrize("others", [0, 2])
def test_a_row_whose_smiles_has_moved_is_an_error(wlsym, save, header, good, bad, others):
    path = save("a.csv", "\n".join([header, bad, *[good] * others]))
    first, *rest = wlsym.records(path, status=1)
    assert "cells for" in first["error"] and [len(r["elements"]) for r in rest] == [3] * others


def test_cells_to_spare_do_no_harm_after_the_smiles(wlsym, save):
    text = "id,smiles,note\na,CCO,wet, cold\nb,CO,N,,\nc,C\n"
    assert [len(record["elements"]) for record in wlsym.records(save("a.csv", text))] == [3, 2, 1]


@pytest.mark.parametrize("row", ["{1},{0}", "{0},{1}", "{0}\t{1}\t1.5"])
@pytest.mark.parametrize("last", [2, 4])
def test_stray_quote_marks_lose_no_row(wlsym, save, row, last):
    names = ["a", '"b', "c", "d", "e", "f"]
    names[last] += '"'
    lines = [row.format(name, "CC" + "C" * n) for n, name in enumerate(names)]
    records = wlsym.records(save("a.csv", "\n".join([row.format("name", "smiles"), *lines])))
    assert [len(record["elements"]) for record in records] == [2, 3, 4, 5, 6, 7]


def test_a_mol_block_in_a_data_field_is_no_record(wlsym, save):
    one, two = (Chem.MolToMolBlock(Chem.MolFromSmiles(smiles)) for smiles in ("C", "CC"))
    records = wlsym.records(save("a.sdf", f"{one}> <parent>\nx{two}\n$$$$\n{two}$$$$\n"))
    assert [len(record["elements"]) for record in records] == [1, 2]
