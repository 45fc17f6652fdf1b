import csv
import gzip
import io
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

TABLE = "Name,SMILES,MW\nÄther,CCOCC,74.1\nbenzene,c1ccccc1,78.1\n"
EXPECTED = [("Äther", 3), ("benzene", 1)]
SAVED = {
    "bom": lambda text: b"\xef\xbb\xbf" + text.encode(),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16be": lambda text: text.encode("utf-16-be"),
    "latin1": lambda text: text.encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode()),
    "unended": lambda text: text.removesuffix("$$$$\n").rstrip().encode(),
}


def summary(records):
    return [(record["name"], len(record["atom_classes"])) for record in records]


def block(smiles, name, **options):
    mol = Chem.MolFromSmiles(smiles)
    mol.SetProp("_Name", name)
    return Chem.MolToMolBlock(mol, **options)


def embedded(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(mol)
    return mol


FIRST, SECOND = block("CCOCC", "Äther"), block("c1ccccc1", "benzene", forceV3000=True)
SDF = f"{FIRST}$$$$\n{SECOND}>  <note>\nkept\n\n$$$$\n"


@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize(
    "text", [TABLE, SDF, "CCOCC Äther\nc1ccccc1\tbenzene\n"], ids=["csv", "sdf", "smi"]
)
def test_files_as_really_saved(wlsym, save, text, how):
    assert summary(wlsym.records(save("mö l", SAVED[how](text)))) == EXPECTED


@pytest.mark.parametrize(
    "name, text",
    [
        ("a.CSV", 'Export 2026\n\nName;MW;SMILES\n"Äther";74,1;CCOCC\n;;\nbenzene;78,1;c1ccccc1\n'),
        ("a.csv", "sep=|\n# a comment\nid|mol\nÄther|CCOCC\nbenzene|c1ccccc1\n"),
        ("a.csv", "Äther, CCOCC\nbenzene, c1ccccc1\n"),
        (
            "a.csv",
            'name,note,smiles\nÄther,"two\nlines, ""quoted""",CCOCC\nbenzene,5" long,c1ccccc1\n',
        ),
        ("a.tsv", "flag\tname\tcanonical_smiles\nN\tÄther\tCCOCC\nN\tbenzene\tc1ccccc1\n"),
        ("a.smi", "smiles name\nCCOCC Äther\nc1ccccc1 benzene\n"),
        ("a.smi", "SMILES ID MW\nCCOCC Äther 74\nc1ccccc1 benzene 78\n"),
        ("a.smi", "Äther CCOCC\nbenzene   c1ccccc1\n"),
        ("a.smi", "CCOCC |$;;;;$| Äther\n\n# a comment\nc1ccccc1 benzene\n"),
        ("a.sdf", FIRST + SECOND),
        ("a.sdf", SDF.replace("M  END", "\n\nM  END").replace("$$$$\n", "$$$$\n\n")),
    ],
)
def test_layouts(wlsym, save, name, text):
    assert summary(wlsym.records(save(name, text))) == EXPECTED


def test_columns_can_be_named(wlsym, save):
    path = save("a.csv", "id,reactant,product\n7,CCO,CC=O\n8,CCCO,COC\n")
    assert '"reactant", "product"' in wlsym(path, status=1).err
    assert summary(wlsym.records(path, "--smiles-column", "product", "--name-column", 2)) == [
        ("CCO", 3),
        ("CCCO", 2),
    ]
    assert "no SMILES column" in wlsym(save("b.csv", "id,score\n1,2.5\n"), status=1).err


def test_a_table_keeps_its_columns_and_formulas_stay_text(wlsym, save):
    path = save("a.csv", 'name,smiles,formula,logp\n=1+1,CCO,"a,b",-0.3\n@x,C1,\x1b[2J,\n')
    good, bad = csv.DictReader(io.StringIO(wlsym(path, "--format", "csv", status=1).out))
    assert (good["name"], good["formula"], good["logp"], good["wlsym_formula"]) == (
        "'=1+1",
        "a,b",
        "-0.3",
        "C2H6O",
    )
    assert (bad["name"], bad["formula"], bad["atom_classes"]) == ("'@x", "\ufffd[2J", "")
    assert "never closed" in bad["error"]


@pytest.mark.parametrize("format", ["text", "jsonl", "tsv", "sdf"])
def test_control_characters_never_come_out(wlsym, format):
    run = wlsym("-", "--format", format, stdin="CC a\x1b[31m\x9b\x07\nC\x1bC b\n", status=1)
    assert not set("\x1b\x9b\x07") & set(run.out + run.err)


@pytest.mark.parametrize(
    "content, message",
    [
        (b"", "empty"),
        (b"\n \n", "empty"),
        (bytes(range(256)) * 9, "binary"),
        (b"PK\3\4abc", "damaged"),
        (gzip.compress(b"CCO\n" * 9999)[:-12], "truncated"),
    ],
)
def test_unreadable_files_say_why(wlsym, save, content, message):
    assert message in wlsym(save("a.smi", content), status=1).err


def test_a_bad_mol_record_names_its_line(wlsym, save):
    broken = FIRST.replace("  2  3  1  0", "  2  x  1  0")
    huge = SECOND.replace("COUNTS 6", "COUNTS 999999999")
    text = f"{FIRST}$$$$\n{broken}$$$$\n{huge}$$$$\n{FIRST[:150]}\n$$$$\n{SECOND}"
    assert ["error" in r for r in wlsym.records(save("a.sdf", text), status=1)] == [
        False,
        True,
        True,
        True,
        False,
    ]
    line = text.splitlines().index("  2  x  1  0") + 1
    assert wlsym("a.sdf", status=1).err.startswith(f"a.sdf:{line}: ")


@pytest.mark.parametrize("count", ["999999999", "-1"])
def test_a_v3000_list_is_not_trusted_for_its_length(wlsym, count):
    text = block("C[C@H](O)N |&1:1|", "x", forceV3000=True).replace("ATOMS=(1", f"ATOMS=({count}")
    assert "larger than the record" in wlsym.one("-", stdin=text, status=1)["error"]


def test_sdf_comes_back_whole_with_atom_properties(wlsym, save):
    wlsym(save("a.sdf", SDF), "--ranks", "-o", "b.sdf.gz")
    once = gzip.decompress(Path("b.sdf.gz").read_bytes()).decode()
    assert FIRST in once and f"{SECOND}>  <note>\nkept\n" in once
    assert wlsym("b.sdf.gz", "--ranks", "--format", "sdf").out == once
    wlsym("b.sdf.gz", "C" * 150, "-o", "c.sdf")
    ether, _, chain = Chem.SDMolSupplier("c.sdf")
    assert [atom.GetIntProp("wlsym_class") for atom in ether.GetAtoms()] == [1, 2, 3, 2, 1]
    assert chain.GetAtomWithIdx(149).GetIntProp("wlsym_class") == 1


def test_what_is_not_modeled_is_named(wlsym, save):
    assert "polymer" in wlsym("*CC* |Sg:n:1,2::ht|").err
    query = Chem.MolToMolBlock(Chem.MolFromSmarts("[N,O]C[N,S]"))
    record = wlsym.one(save("q.mol", query))
    assert "query" in record["warnings"][0] and len(record["atom_classes"]) == 3
    table = FIRST.split("\n", 3)[3]
    markush = f"$MDL  REV  1\n$MOL\n$HDR\n\n\n\n$END HDR\n$CTAB\n{table}$END CTAB\n$END MOL\n"
    assert "R-group" in wlsym(save("r.mol", markush)).err


@pytest.mark.parametrize(
    "smiles", ["[O-]C(=O)c1ccc(cc1)[N+](=O)[O-]", "Cn1cc[n+](C)c1", "CC(C)/C=C/[C@H](O)CS(=O)(=O)N"]
)
def test_one_molecule_in_every_format(wlsym, save, smiles):
    path = save("m.sdf", Chem.MolToMolBlock(embedded(smiles)))
    classes, counts = wlsym.one(path)["atom_classes"], wlsym.one("nmr", smiles)["signal_counts"]
    has_cml = "cml" in subprocess.check_output(["obabel", "-L", "formats"], text=True).split()
    for format in ("mol2", "xyz", "pdb", "mmcif", "gro", *["cml"] * has_cml):  # conda's writes none
        subprocess.run(["obabel", path, "-O", f"m.{format}"], check=True, capture_output=True)
        assert wlsym.one(f"m.{format}")["atom_classes"] == classes, format
        assert wlsym.one("nmr", f"m.{format}")["signal_counts"] == counts, format
    inchi = Chem.MolToInchi(Chem.MolFromSmiles(smiles))
    assert wlsym.one("nmr", inchi)["signal_counts"] == counts


def test_gaff_types_are_not_metals(wlsym, save):
    atoms = [
        "C1 0 0 0 ca",
        "N1 1.3 0 0 na",
        "O1 -1.3 0 0 os",
        "H1 0 1 0 ho",
        "Cl1 0 -2 0 cl",
        "Na 9 0 0 Na",
    ]
    lines = "".join(f"{i} {atom} 1 LIG 0\n" for i, atom in enumerate(atoms, 1))
    text = f"@<TRIPOS>MOLECULE\nx\n6 1\nSMALL\nbcc\n@<TRIPOS>ATOM\n{lines}@<TRIPOS>BOND\n1 1 2 1\n"
    assert wlsym.one(save("a.mol2", text))["elements"] == ["C", "N", "O", "H", "Cl", "Na"]


def test_a_pdb_without_hydrogens_says_so_and_shows_its_names(wlsym, save):
    mol = Chem.MolFromSequence("D")
    AllChem.EmbedMolecule(mol, randomSeed=1)
    run = wlsym(save("a.pdb", Chem.MolToPDBBlock(mol, flavor=2)))  # no CONECT
    assert "--bonds none" in run.err
    assert "7 OD1, 8 OD2" in run.out


def frames(*elements):
    """In HyperChem's format, which only Open Babel reads."""
    return "".join(
        f"mol {i}\natom 1 - {element} ** - 0 0.0 0.0 0.0 0\nendmol {i}\n"
        for i, element in enumerate(elements, 1)
    )


@pytest.fixture
def unreliable_babel(tmp_path):
    """Open Babel behind a script that logs each conversion, crashes at neon and hangs at argon."""
    script = tmp_path / "bin" / "obabel"
    script.parent.mkdir()
    script.write_text(f"""#!/bin/sh
[ "$1" = -L ] && exec {shutil.which("obabel")} "$@"
echo started >> {tmp_path}/log
cat > {tmp_path}/input
grep -q Ne {tmp_path}/input && kill -SEGV $$
grep -q Ar {tmp_path}/input && exec sleep 100
exec {shutil.which("obabel")} "$@" < {tmp_path}/input
""")
    script.chmod(0o755)
    return {**os.environ, "PATH": f"{script.parent}:{os.environ['PATH']}"}


def test_open_babel_converts_once_a_file(wlsym, save, unreliable_babel):
    assert len(wlsym.records(save("a.hin", frames(*["He"] * 50)), env=unreliable_babel)) == 50
    assert Path("log").read_text() == "started\n"


def test_a_crash_or_hang_in_open_babel_costs_only_its_file(wlsym, save, unreliable_babel):
    paths = [save(f"{element}.hin", frames(element)) for element in ("Ne", "Ar", "He")]
    run = wlsym(*paths, "--timeout", 0.5, env=unreliable_babel, status=1)
    assert "crashed" in run.err and "timed out" in run.err and "1 atom class" in run.out


def test_without_open_babel_the_rest_works(wlsym, save):
    nowhere = {"PATH": "/nowhere"}
    assert "C2H6" in wlsym("InChI=1S/C2H6/c1-2/h1-2H3", env=nowhere).out
    run = wlsym(save("a.hin", frames("He")), "--input-format", "hin", env=nowhere, status=2)
    assert "apt install openbabel" in run.err
