"""The text, rows, averages and colors of the command."""

import csv
import io
import random
import re
import subprocess
from pathlib import Path

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

IBUPROFEN = "CC(C)Cc1ccc(cc1)C(C)C(=O)O"
CAFFEINE = "CN1C=NC2=C1C(=O)N(C(=O)N2C)C"

ACETATE = """# a remark\r
@<TRIPOS>MOLECULE\r
ac\xe9tate\r
 7 6 1\r
SMALL\r
USER_CHARGES\r
\r
@<TRIPOS>ATOM\r
   1 CB      0.0000    0.0000    0.0000 C.3    1 ACT   -0.2000\r
   2 CG      1.5400    0.0000    0.0000 C.2    1 ACT    0.8000\r
   3 OD1     2.1200    1.1200    0.0000 O.co2  1 ACT   -0.8000  \r
   4 OD2     2.1200   -1.1200    0.0000 O.co2  1 ACT \\\r
  -0.8600\r
   5 H1     -0.3800    1.0300    0.0000 H      1 ACT   -0.0100 BACKBONE\r
   6 H2     -0.3800   -0.5100    0.8900 H      1 ACT    0.0400\r
   7 H3     -0.3800   -0.5100   -0.8900 H      1 ACT    0.0300\r
@<TRIPOS>BOND\r
   1   1   2 1\r
   2   2   3 ar\r
   3   2   4 ar\r
   4   1   5 1\r
   5   1   6 1\r
   6   1   7 1\r
\r
""".encode("latin-1")


def embedded(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    assert AllChem.EmbedMolecule(mol, randomSeed=1) == 0
    return mol


def with_list(mol, name, text):
    return f"{Chem.MolToMolBlock(mol)}>  <{name}>\n{text}\n\n> <note>\nkept  \n\n$$$$\n"


def table(run):
    return list(csv.DictReader(io.StringIO(run.out)))


def test_the_text_leads_with_the_sets(wlsym):
    out = wlsym(IBUPROFEN).out
    rows = re.findall(r"^  ([a-z]) +(\d) +(\w+) +(.*)", out, re.M)
    assert rows == [("a", "2", "CH3", "1, 3"), ("b", "2", "CH", "6, 10"), ("c", "2", "CH", "7, 9")]
    assert "The other 9 heavy atoms are each alone" in out
    full = wlsym(IBUPROFEN, "--full").out
    assert len(re.findall(r"^  [a-z] +[CO] +\d +\d", full, re.M)) == 12
    assert out.splitlines()[-1] == full.splitlines()[-1]


def test_a_file_with_hydrogens_reads_like_its_smiles(wlsym, save):
    out = wlsym(save("a.mol", Chem.MolToMolBlock(embedded(CAFFEINE)))).out
    assert "No two heavy atoms are equivalent. Hydrogens on one atom are equivalent." in out
    assert "class  size" not in out
    out = wlsym(save("b.mol", Chem.MolToMolBlock(embedded("CC(C)O")))).out
    assert re.search(r"a +2 +CH3 +1, 3 \(H 5, 6, 7, 9, 10, 11\)", out)
    assert "3 OD1, 4 OD2" in wlsym(save("c.mol2", ACETATE)).out


@pytest.mark.parametrize("flags", [[], ["--hydrogens", "all", "--stereo", "achiral"]])
def test_the_picture_has_the_letters_of_the_text(wlsym, flags):
    rows = re.findall(r"^  ([a-z]'?) +\d +\w+ +(\d+)", wlsym(IBUPROFEN, *flags).out, re.M)
    legend = re.findall(r"Class ([a-z]'?) is [^:]+: (\d+)", wlsym("depict", IBUPROFEN, *flags).out)
    assert rows == legend and rows[0][0] == "a"


def test_pairs_that_look_alike_and_differ_come_first(wlsym):
    out = wlsym("c1ccc2ccccc2c1", "--pairs").out
    parted, rest = out.split("These pairs differ")[1].split("equivalent pairs")
    assert re.findall(r"(\d+-\d+, \d+-\d+)", parted) == ["3-8, 5-10", "3-10, 5-8"]
    pairs = re.findall(r"(\d+)-(\d+)", rest)
    assert len(set(pairs)) == len(pairs) == 44 and all(int(a) < int(b) for a, b in pairs)
    assert len(wlsym(IBUPROFEN, "--pairs").out.splitlines()) < 45


@pytest.mark.parametrize("kind", ["atoms", "bonds", "pairs"])
def test_rows_agree_with_json(wlsym, kind):
    record = wlsym.one(IBUPROFEN, "--pairs")
    classes = {}
    for row in table(wlsym(IBUPROFEN, "--rows", kind)):
        item = int(row["atom"]) if kind == "atoms" else [int(row["atom1"]), int(row["atom2"])]
        classes.setdefault((int(row["class"]), int(row["class_size"])), []).append(item)
    assert all(size == len(items) for (_, size), items in classes.items())
    found = [sorted(items) for _, items in sorted(classes.items())]
    if kind != "pairs":
        assert found == record[kind[:-1] + "_classes"]
        return
    matrix, wanted = record["pair_matrix"], {}
    for a in range(15):
        for b in range(a + 1, 15):
            wanted.setdefault(min(matrix[a][b], matrix[b][a]), []).append([a + 1, b + 1])
    assert found == list(wanted.values())


def test_rows_keep_the_columns_and_the_failures_of_a_table(wlsym, save):
    name = save("a.csv", "id,smiles\nx,CO\ny,C1C\nz,N\n")
    rows = table(wlsym(name, "--rows", "atoms", status=1))
    assert [(r["id"], r["element"], bool(r["error"])) for r in rows] == [
        ("x", "C", False),
        ("x", "O", False),
        ("y", "", True),
        ("z", "N", False),
    ]
    assert table(wlsym("CC(=O)[O-]", "--format", "csv"))[0]["bond_classes"] == "1-2;2-3 2-4"


def test_a_mol2_comes_back_byte_for_byte(wlsym, save):
    broken = b"@<TRIPOS>MOLECULE\r\nbroken\r\n 1 0\r\n@<TRIPOS>ATOM\r\n 1 C x\r\n"
    name = save("a.mol2", ACETATE + broken + ACETATE.rstrip())
    wlsym(name, "--symmetrize", "charges", "-o", "b.mol2", status=1)
    tied = ACETATE
    for old, new in [("-0.8000", "-0.8300"), ("-0.8600", "-0.8300"), ("-0.0100", " 0.0200")]:
        tied = tied.replace(old.encode(), new.encode())
    tied = tied.replace(b"0.0400", b"0.0200").replace(b"0.0300", b"0.0200")
    assert Path("b.mol2").read_bytes() == tied + broken + tied.rstrip()


def charges_by_babel(name):
    text = subprocess.run(["obabel", name, "-omol2"], capture_output=True, text=True).stdout
    atoms = text.split("@<TRIPOS>ATOM\n")[1].split("@")[0]
    return [float(line.split()[8]) for line in atoms.splitlines()]


@pytest.mark.parametrize("extension", ["mol2", "pdbqt", "pqr"])
@pytest.mark.parametrize("smiles", ["CC(C)(C)c1ccc(cc1)C(=O)[O-]", "C[N+](C)(C)CCO"])
def test_open_babel_reads_tied_charges_with_their_total(wlsym, save, extension, smiles):
    save("a.mol", Chem.MolToMolBlock(embedded(smiles)))
    convert = ["obabel", "a.mol", "-O", f"a.{extension}", "--partialcharge", "eem", "-xh", "-xr"]
    subprocess.run(convert[: 8 if extension == "pdbqt" else 6], check=True, capture_output=True)
    record = wlsym.one(f"a.{extension}", "--symmetrize", "charges")
    wlsym(f"a.{extension}", "--symmetrize", "charges", "-o", f"b.{extension}")
    before, after = charges_by_babel(f"a.{extension}"), charges_by_babel(f"b.{extension}")
    rounding = 1e-3 if extension == "pqr" else 1e-9  # whose eight decimals Open Babel cuts to four
    assert before != after and sum(after) == pytest.approx(sum(before), abs=rounding)
    assert after == pytest.approx(record["symmetrized"], abs=2e-3)
    assert all(len({after[atom - 1] for atom in atoms}) == 1 for atoms in record["atom_classes"])
    old, new = (Path(f"{side}.{extension}").read_text() for side in "ab")
    masked = [re.sub(r" *[-+]?\d\.\d+", "#", text) for text in (old, new)]
    assert masked[0] == masked[1] and len(old) == len(new)


def test_rdkit_reads_an_averaged_list(wlsym, save):
    mol, generator = embedded("CC(C)[C@H](N)C(=O)O"), random.Random(1)
    values = [round(generator.uniform(20, 200), 2) for _ in mol.GetAtoms()]
    save("a.sdf", with_list(mol, "atom.dprop.shielding", " ".join(map(str, values))) * 2)
    methyls = []
    for command in ("classify", "nmr"):
        wlsym(command, "a.sdf", "--symmetrize", "shielding", "-o", "b.sdf")
        _, second = Chem.SDMolSupplier("b.sdf", removeHs=False)
        found = [atom.GetDoubleProp("shielding") for atom in second.GetAtoms()]
        assert sum(found) == pytest.approx(sum(values), abs=1e-9)
        assert Path("b.sdf").read_text().count("kept  \n") == 2
        methyls.append((found[0], found[2]))
    mean = pytest.approx((values[0] + values[2]) / 2, abs=2e-6)
    assert methyls == [(mean, mean), pytest.approx((values[0], values[2]), abs=2e-6)]


def test_labels_and_values_that_are_no_numbers(wlsym, save):
    mol = Chem.MolFromSmiles("CC(C)C")
    save("a.sdf", with_list(mol, "atom.iprop.site", "1 0 n/a 0"))
    record = wlsym.one("a.sdf", "--symmetrize", "site")
    assert record["symmetrized"] == [0.5, 0, 0.5, 0.5]
    assert record["warning_codes"] == ["not_a_number"] and "atom 3" in record["warnings"][0]
    run = wlsym("a.sdf", "--symmetrize", "site", "--format", "sdf")
    assert "<atom.dprop.site>\n0.5 0 0.5 0.5\n" in run.out and "atom.dprop" in run.err
    run = wlsym("a.sdf", "--symmetrize", "site", "--how", "max", "--format", "sdf")
    assert "<atom.iprop.site>\n1 0 1 1\n" in run.out


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        ("a.sdf --symmetrize q", 1, 'no atom list is called "q"; the record has "site"'),
        ("a.sdf --symmetrize site", 1, "has 2 values for 3 atoms"),
        ("CCC --symmetrize charges", 1, "only MOL2, PDBQT and PQR have charges"),
        ("a.mol2 --symmetrize q", 1, 'only "charges"'),
        ("a.mol2 --symmetrize charges -o b.pqr", 1, "own format, which is mol2"),
        ("a.mol2 -o b.mol2", 2, "--symmetrize charges"),
        ("CCO --fix 4", 1, "there is no atom 4"),
        ("CCO --color 1-10 --hydrogens all", 1, "there is no atom 10"),
        ("CCO --color 3-1", 2, "no range"),
        ("CCO --fix 0", 2, "--fix"),
        ("c1ccccc1 --permutations --limit 11", 1, "12 permutations are too many"),
        ("[H]OCCO --permutations", 1, "--hydrogens none"),
    ],
)
def test_what_cannot_be_done_is_said(wlsym, save, arguments, status, message):
    save("a.sdf", with_list(Chem.MolFromSmiles("CCC"), "atom.iprop.site", "1 0"))
    save("a.mol2", ACETATE)
    assert message in wlsym(*arguments.split(), status=status).err


def test_every_job_heeds_the_colors(wlsym, save):
    assert wlsym.one("nmr", "c1ccccc1", "--fix", 1)["signal_counts"] == {"1H": 4, "13C": 4}
    assert wlsym.one("nmr", "C.C", "--fix", 3)["signal_counts"] == {"1H": 3, "13C": 2}
    assert wlsym.one("sites", "c1ccccc1", "--color", "1,4")["pattern_count"] == 2
    assert len(wlsym.one("graph", "CCC", "--fix", 1)["cells"]) == 3
    assert "4 atom classes" in wlsym("depict", "c1ccccc1", "--fix", 1).out
    methane = wlsym.one("symmetry", wlsym.molecules / "methane.xyz", "--fix", 2)
    assert (methane["point_group"], methane["symmetry_number"]) == ("C3v", "3")
    assert not wlsym.one("compare", "[CH3:1]CO", "C[CH2:1]O", "--atom-maps")["isomorphic"]
    stage = wlsym("CC(=O)[O-]", "--fix", 3, "--format", "resp1").out
    assert stage.count("    8    0") == 2
    why = wlsym.one("CCC", "--color", 1, "--why", "1,3")["why"]
    assert "colored" in why["text"]

    mol = embedded("CC(C)O")
    save("a.mol", Chem.MolToMolBlock(mol))
    save("b.mol", Chem.MolToMolBlock(Chem.RenumberAtoms(mol, [2, 1, 0, *range(3, 12)])))
    free, fixed = (wlsym.one("rmsd", "a.mol", "b.mol", *f)["rmsd"] for f in ([], ["--fix", 1]))
    assert free == 0 and fixed > 1


@pytest.mark.parametrize("version", [False, True])
def test_map_numbers_come_from_mol_files(wlsym, save, version):
    name = save(
        "a.mol", Chem.MolToMolBlock(Chem.MolFromSmiles("[CH3:7]C(C)=O"), forceV3000=version)
    )
    assert [len(wlsym.one(name, *f)["atom_classes"]) for f in ([], ["--atom-maps"])] == [3, 4]


def test_a_carboxylate_with_two_double_bonds_is_an_anion(wlsym, save):
    name = save(
        "a.mol2",
        re.sub(rb"(?m)[-\d.]+(?= *(BACKBONE)?\r)(?<=\.\d{4})", b"0", ACETATE).replace(
            b" ar", b" 2"
        ),
    )
    assert wlsym.one("compare", name, "CC(=O)[O-]")["relation"] == "identical"


def test_an_abnormal_valence_is_not_filled_up(wlsym, save):
    atoms = '<n id="1" AbnormalValence="yes"/><n id="2"/><b B="1" E="2"/>'
    name = save("a.cdxml", f"<CDXML><page><fragment>{atoms}</fragment></page></CDXML>")
    assert table(wlsym(name, "--format", "csv"))[0]["formula"] == "C2H3"


def test_letters_before_a_number_must_fit_its_atom(wlsym, save):
    acetate = wlsym.molecules / "acetate.mol2"
    for flag in (["--fix", "O1"], ["--color", "O1-O2"], ["--why", "O1,O2"]):
        assert (
            "atom 1, which is no O; the file's O1 is atom 3" in wlsym(acetate, *flag, status=1).err
        )
    assert wlsym.one("CCC", "--fix", "C1")["group_order"] == "1"
    swapped = save("a.mol2", acetate.read_text().replace(" O2 ", " O3 "))
    assert wlsym.one(swapped, "--fix", "O3")["warning_codes"] == ["atom_name"]
    assert "there are no atoms" in wlsym("CCC", "--fix", "", status=2).err


@pytest.mark.parametrize("old, new", [(" O1  ", " O 1 "), (" ACT ", " A 301 ")])
def test_a_space_in_a_name_moves_no_column(wlsym, save, old, new):
    acetate = wlsym.molecules / "acetate.mol2"
    assert old in acetate.read_text()
    flags = ["--symmetrize", "charges", "--format", "mol2"]
    spaced = save("a.mol2", acetate.read_text().replace(old, new))
    assert wlsym(spaced, *flags).out == wlsym(acetate, *flags).out.replace(old, new)
    assert "takes no --shard" in wlsym(spaced, *flags, "--shard", "1/2", status=2).err
