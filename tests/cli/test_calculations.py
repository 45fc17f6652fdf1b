"""The inputs and outputs of calculations give their molecule, with its charge and multiplicity."""

import math
import random
import re

import calculations
import pytest
from calculations import BOHR, OUTPUTS, RULE, gaussian, orca, rows
from rdkit import Chem
from rdkit.Chem import AllChem


def pyramid(center, tip, radius, height):
    turns = [2 * math.pi * k / 3 for k in range(3)]
    return [
        (center, 0, 0, 0),
        *((tip, radius * math.cos(t), radius * math.sin(t), height) for t in turns),
    ]


WATER = [("O", 0, 0, 0.117), ("H", 0, 0.757, -0.469), ("H", 0, -0.757, -0.469)]
UNEVEN_WATER = [("O", 0, 0, 0.117), ("H", 0, 0.9, -0.469), ("H", 0, -0.65, -0.469)]
SULFANE = [("S", 0, 0, 0.103), ("H", 0, 0.962, -0.824), ("H", 0, -0.962, -0.824)]
METHOXY = [*pyramid("C", "H", 1.03, -0.48), ("O", 0, 0, 1.34)]
BENT_METHOXY = [*METHOXY[:4], ("O", 0.3, 0.1, 1.3)]
NITRITE = [("N", 0, 0, 0), ("O", 1.08, 0.67, 0), ("O", -1.08, 0.67, 0)]

each_program = pytest.mark.parametrize("output", OUTPUTS, ids=lambda output: output.__name__)


def plain(atoms, unit=1.0):
    return rows(atoms, "{s} {xyz}", unit)


def xyz(atoms, comment=""):
    return f"{len(atoms)}\n{comment}\n{plain(atoms)}"


def gjf(atoms, state="0 1", route="# hf"):
    return f"{route}\n\ntitle\n\n{state}\n{plain(atoms)}\n"


def inp(atoms, state="0 1"):
    return f"! hf\n* xyz {state}\n{plain(atoms)}*\n"


def frames(wlsym, path, *flags):
    """Each record's comment and atoms, as they are written back without a warning."""
    run = wlsym("symmetry", path, "--format", "xyz", *flags)
    assert "warning" not in run.err
    lines, found = run.out.splitlines(), []
    while lines:
        end = int(lines[0]) + 2
        atoms = [(s, *map(float, point)) for s, *point in map(str.split, lines[2:end])]
        found.append((lines[1], atoms))
        lines = lines[end:]
    return found


def comments(wlsym, path, *flags):
    return [comment for comment, _ in frames(wlsym, path, *flags)]


def assert_same(found, expected):
    assert [atom[0] for atom in found] == [atom[0] for atom in expected]
    for a, b in zip(found, expected, strict=True):
        for c, d in zip(found, expected, strict=True):
            assert math.dist(a[1:], c[1:]) == pytest.approx(math.dist(b[1:], d[1:]), abs=2e-3)


# Outputs


@each_program
@pytest.mark.parametrize("charge, multiplicity", [(-1, 1), (0, 2)])
def test_an_output_gives_its_last_geometry_and_state(wlsym, save, output, charge, multiplicity):
    text = "the script starts\n\n" * 150 + output([BENT_METHOXY, METHOXY], charge, multiplicity)
    for name in ("a.log", "a.o1234", "a"):
        [(comment, atoms)] = frames(wlsym, save(name, text))
        assert comment == f"point_group=C3v charge={charge} multiplicity={multiplicity}"
        assert_same(atoms, METHOXY)
    assert wlsym.one("symmetry", "-", stdin=text)["symmetry_number"] == "3"


@pytest.mark.parametrize(
    "output, names",
    [
        (gaussian, "g16 g09 G03 g98 gal"),
        (orca, "orca"),
        (calculations.nwchem, "nwo"),
        (calculations.qchem, "qcout"),
        (calculations.gamess, "gamout gam gamess"),
        (calculations.mopac, "mopout moo"),
    ],
)
def test_open_babels_names_are_read_without_it(wlsym, output, names):
    for name in names.split():
        text = output([WATER], 0, 1)
        record = wlsym.one("-", "--input-format", name, stdin=text, env={"PATH": ""})
        assert record["elements"] == ["O", "H", "H"]


@each_program
def test_a_cut_output_gives_a_whole_geometry_or_an_error(wlsym, save, output):
    text = output([BENT_METHOXY, METHOXY], -1, 1)
    names = [save(f"{size}.calculation", text[:size]) for size in range(50, len(text), 5)]
    records = wlsym.records("symmetry", *names, "--tolerance", 1e-4, status=1)
    read = [record for record in records if "error" not in record]
    assert len(read) < len(records)
    for record in read:
        if output is calculations.mopac_archive and record["point_group"] != "C3v":
            continue  # cut in the spaces before a row, it looks like any archive's end
        assert sum(map(len, record["geometric_classes"])) == 5
        assert record["point_group"] in ("C1", "C3v")


@each_program
@pytest.mark.parametrize("damage", ["", "junk", "{} ********"])
def test_a_damaged_last_geometry_is_an_error(wlsym, save, output, damage):
    lines = output([BENT_METHOXY, METHOXY], -1, 1).splitlines()
    last = max(i for i, line in enumerate(lines) if len(re.findall(r"\d\.\d", line)) >= 3)
    lines[last - 2] = damage.format(lines[last - 2][:-30])
    run = wlsym(save("a.out", "\n".join(lines) + "\n"), status=1)
    assert "a.out:" in run.err and "equivalent" not in run.out


@each_program
def test_several_jobs_give_each_molecule_once(wlsym, save, output):
    jobs = [
        ([UNEVEN_WATER, WATER], 0, 1),
        ([WATER], 0, 1),  # goes on from the first
        ([WATER], 1, 2),
        ([SULFANE], 0, 1),
        ([UNEVEN_WATER], 1, 2),
    ]
    found = frames(wlsym, save("a.out", "".join(output(*job) for job in jobs)))
    assert [(atoms[0][0], comment) for comment, atoms in found] == [
        ("O", "point_group=C2v charge=0 multiplicity=1"),
        ("O", "point_group=C2v charge=1 multiplicity=2"),
        ("S", "point_group=C2v charge=0 multiplicity=1"),
        ("O", "point_group=Cs charge=1 multiplicity=2"),
    ]


def test_a_job_without_a_geometry_is_an_error_of_its_own(wlsym, save):
    text = gaussian([WATER], 0, 1) + gaussian([], 0, 1) + gaussian([SULFANE], 0, 1)
    first, second, third = wlsym.records(save("a.log", text), status=1)
    assert (first["elements"][0], third["elements"][0]) == ("O", "S")
    assert "no geometry" in second["error"]
    assert "no geometry" in wlsym(save("a.out", "  |  x T B  |\n"), status=1).err


def test_gaussians_layers_dummies_and_isotopes(wlsym, save):
    extra = "  4  -1  0  0.0 0.0 1.1\n  5  0  0  0.0 0.0 2.1\n  6  8  1000  0.0 0.0 3.1\n"
    text = gaussian([WATER], 0, 1).replace(RULE + " Normal", extra + RULE + " Normal")
    text = text.replace(
        "Multiplicity = 1\n",
        "Multiplicity = 1 for low   level calculation on real  system.\n"
        " Charge =  1 Multiplicity = 2 for high  level calculation on model system.\n"
        " Charge = -1 Multiplicity = 1 in fragment      1.\n",
    )
    text += " Atom     3 has atomic number  1 and mass   2.01410\n"
    [(comment, atoms)] = frames(wlsym, save("a.log", text))
    assert comment == "point_group=Cs charge=0 multiplicity=1"
    assert [atom[0] for atom in atoms] == ["O", "H", "D"]


def test_a_core_potential_does_not_change_the_element(wlsym, save):
    atoms = [("I", 0, 0, 0), ("H", 0, 0, 1.61)]
    for text in (
        orca([atoms], 0, 1).replace("53.0000", "25.0000*"),
        calculations.nwchem([atoms], 0, 1).replace("53.0000", "7.0000"),
    ):
        assert wlsym.one(save("a.out", text))["elements"] == ["I", "H"]
    named = calculations.nwchem([NITRITE], -1, 1).replace(" N1 ", " nitrogen ")
    assert wlsym.one(save("a.out", named))["elements"] == ["N", "O", "O"]


def test_a_ghost_is_no_atom(wlsym, save):
    atoms = [*WATER, ("Cl", 0, 0, 3)]
    for text in (
        orca([atoms, atoms], 0, 1).replace("17.0000", "0.0000"),
        calculations.nwchem([atoms], 0, 1).replace("Cl4 17.0", "bqCl 0.0"),
        calculations.psi4([atoms], 0, 1).replace("Cl", "Gh(Cl)"),
        calculations.qchem([atoms], 0, 1).replace("Cl", "GH"),
        calculations.gamess([atoms], 0, 1).replace("17.0", "-17.0"),
    ):
        assert wlsym.one(save("a.out", text))["elements"] == ["O", "H", "H"]


# One chiral molecule in each spelling of a Z-matrix: the atoms referred to, and the values.
Z_MATRIX = [
    ("C", (), ()),
    ("Cl", (1,), (1.77,)),
    ("H", (1, 2), (1.09, 109.0)),
    ("I", (1, 2, 3), (2.14, 109.0, 120.0)),
    ("F", (1, 2, 3), (1.35, 109.0, -120.0)),
]


def z_matrix(style, length=1.0, angle=1.0):
    lines = []
    for symbol, atoms, values in Z_MATRIX:
        values = [f"{v / (angle if i else length):.6f}" for i, v in enumerate(values)]
        all_atoms, all_values = [*map(str, atoms), *"000"][:3], [*values, *["0.0"] * 3][:3]
        words = {
            "pairs": [f"{a} {v}" for a, v in zip(atoms, values, strict=True)],
            "int": all_atoms + all_values,
            "mopac": [f"{v} +1" for v in all_values] + all_atoms,
        }[style]
        lines.append(" ".join([symbol, *words]) + "\n")
    return "".join(lines)


@pytest.mark.parametrize(
    "text",
    [
        "# hf\n\nt\n\n0 1\n" + z_matrix("pairs"),
        "#P Units=Ang,MP2/aug-cc-pVDZ\n\nt\n\n0 1\n" + z_matrix("pairs"),
        "# hf ! units=au\n\nt\n\n0 1\n" + z_matrix("pairs"),
        "# hf unit = bohr\n\nt\n\n0 1\n" + z_matrix("pairs", BOHR),
        "# hf\n units(rad, au)\n\nt\n\n0 1\n" + z_matrix("pairs", BOHR, 180 / math.pi),
        "# hf units=radians\n\nt\n\n0 1\n" + z_matrix("pairs", 1, 180 / math.pi),
        "# oniom(hf:uff)\n\nt\n\n0 1 0 1 0 1\n" + z_matrix("pairs").replace("\n", " H\n"),
        "# hf\n\nt\n\n0 1\n" + z_matrix("pairs").replace("1.770000", "r") + "\nr=0.177D+01\n",
        "! hf\n* gzmt 0 1\n" + z_matrix("pairs") + "*\n",
        "! hf # bohrs\n*int 0 1\n" + z_matrix("int") + "*\n",
        "* internal 0 1\n" + z_matrix("int", BOHR) + "*\n!Bohrs\n",
        "%coords\n CTyp internal\n Charge 0\n Mult 1\n Units bohrs\n coords\n"
        + z_matrix("int", BOHR)
        + " end\nend\n",
        " FINAL GEOMETRY OBTAINED\n PM7\n\n\n" + z_matrix("mopac") + "\n",
    ],
)
def test_every_spelling_of_a_z_matrix(wlsym, save, text):
    [(_, atoms)] = frames(wlsym, save("a.txt", text))
    assert_same(
        atoms,
        [
            ("C", 0, 0, 0),
            ("Cl", 0, 0, 1.77),
            ("H", 1.0306, 0, -0.3549),
            ("I", -1.0117, 1.7523, -0.6967),
            ("F", -0.6382, -1.1054, -0.4395),
        ],
    )
    assert wlsym.one("compare", "a.txt", "Cl[C@@H](I)F")["relation"] == "identical"


# Inputs


def test_only_a_job_that_repeats_its_molecule_gives_no_record(wlsym, save):
    jobs = [
        "%chk=a.chk\n" + gjf(WATER),
        "%chk=b\n" + gjf(SULFANE, route="# hf geom=connectivity guess=checkpoint"),
        "%chk=a\n# hf geom=allcheck\n",
        "%oldchk=a\n%chk=c\n" + gjf([], "1 2", "# hf Geom(NoDistance,Checkpoint)"),
        "%chk=c\n" + gjf([], "1 2", "# mp2 geom=check"),
    ]
    text = "--Link1--\n".join(jobs)
    found = [
        (atoms[0][0], comment.split()[2]) for comment, atoms in frames(wlsym, save("a.gjf", text))
    ]
    assert found == [("O", "charge=0"), ("S", "charge=0"), ("O", "charge=1")]
    text += "--Link1--\n%chk=other\n# hf geom=allcheck\n"
    assert "checkpoint" in wlsym.records(save("a.gjf", text), status=1)[3]["error"]


def test_a_free_atom_and_what_follows_the_atoms(wlsym, save):
    record = wlsym.one(save("a.gjf", gjf([("C", 0, 0, 0)], "0 3") + "c 1.5 o 1.7 n 1.7\n"))
    assert record["elements"] == ["C"] and "warnings" not in record
    assert "a blank line" in wlsym(save("a.gjf", gjf(WATER[:2]) + plain(WATER[2:])), status=1).err


def test_the_model_builders_methanol_is_no_oxygen_atom(wlsym, save):
    text = "# hf geom=modela\n\nmethanol\n\n0,1\no h me\n"
    assert "model builder" in wlsym(save("a.gjf", text), status=1).err


def test_a_transition_states_search_gives_both_ends(wlsym, save):
    text = gjf(WATER, route="# hf opt=qst2") + f"product\n\n0 1\n{plain(UNEVEN_WATER)}\n"
    records = wlsym.records("symmetry", save("a.gjf", text))
    assert [(r["name"], r["point_group"]) for r in records] == [("title", "C2v"), ("product", "Cs")]


def test_orcas_marks_on_atoms(wlsym, save):
    text = """! hf
*xyz 0 1  # water
8(1) 0 0 0.117$
h (1) 0 0.757 -0.469 newgto "def2-svp" end
H 0 -0.757 -0.469 M = 2.014
  newgto
   S 1
   1 0.5 1.0
  end
O: 0 0 3
H : 0 1 3
DA 0 0 1
Q -0.8 0 0 5
*
$new_job
* xyzfile 0 1
$new_job
* xyzfile 1 2
"""
    found = frames(wlsym, save("a.inp", text))
    assert [[atom[0] for atom in atoms] for _, atoms in found] == [["O", "H", "D"]] * 2
    assert [comment.split()[1] for comment, _ in found] == ["charge=0", "charge=1"]
    error = wlsym(save("a.inp", "! hf\n* xyzfile 0 1 start.xyz\n"), status=1).err
    assert "a.inp:2: " in error and "start.xyz" in error


QM9 = (
    "3\ngdb 3\t800.0\t430.0\t\nO\t2.1*^-6\t0.\t0.117\t-0.6\n"
    "H\t0.\t0.757\t-0.469\t0.3\nH\t0.\t-0.757\t-0.469\t3.*^-1\n"
    "1670.0\t3800.0\t3900.0\nO\tO\t\nInChI=1S/H2O/h1H2\tInChI=1S/H2O/h1H2\n"
)


@pytest.mark.parametrize("name", ["a.xyz", "a.txt"])
@pytest.mark.parametrize("frame", [QM9, plain(WATER) + "\n"])
def test_dialects_of_xyz(wlsym, save, name, frame):
    found = frames(wlsym, save(name, frame * 3))
    assert len(found) == 3
    for _, atoms in found:
        assert_same(atoms, WATER)


def damaged(text, first_atom, chance):
    """`first_atom` is the number of the lines above it."""
    lines = text.splitlines()
    atom = first_atom + chance.randrange(3)
    opening = first_atom - (2 if lines[0].isdigit() else 1)  # the count, or the charge
    how = chance.randrange(7)
    if how == 0:
        lines[atom] = "Qq" + lines[atom][1:]
    elif how == 1:
        lines[atom] = lines[atom][:6]
    elif how == 2:
        lines[atom] = lines[atom].replace(".", ".x", 1)
    elif how == 3:
        lines.insert(atom, "some stray words")
    elif how == 4:
        lines[opening] = "junk"
    elif how == 5:
        del lines[opening]
    else:
        del lines[opening + 1 :]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    "name, record, first_atom, between",
    [
        ("xyz", xyz(WATER, "water"), 2, ""),
        ("xyz", xyz(WATER), 2, ""),
        ("xyz", QM9, 2, ""),
        ("gjf", gjf(WATER), 5, "--Link1--\n"),
        ("inp", inp(WATER), 2, "$new_job\n"),
    ],
)
def test_a_damaged_record_costs_only_itself(wlsym, save, name, record, first_atom, between):
    chance = random.Random(3)
    for _ in range(25):
        parts = [record] * 5
        parts[chance.randrange(1, 5)] = damaged(record, first_atom, chance)
        records = wlsym.records(save(f"a.{name}", between.join(parts)), status=1)
        found = [r["atom_classes"] for r in records if "error" not in r]
        assert found == [[[1], [2, 3]]] * 4, parts


def test_a_job_whose_separator_is_lost_still_arrives(wlsym, save):
    for name, write in (("a.gjf", gjf), ("a.inp", inp)):
        records = wlsym.records(save(name, write(WATER) + write(SULFANE)))
        assert [record["elements"][0] for record in records] == ["O", "S"]


# The charge and the multiplicity


def resp_charge(wlsym, path, *flags):
    run = wlsym(path, "--format", "resp1", *flags)
    return int(run.out.split("    1.0\n")[1].splitlines()[1][:5]), run.err


@pytest.mark.parametrize(
    "name, text",
    [
        ("a.gjf", gjf(NITRITE, "-1 1")),
        ("a.inp", inp(NITRITE, "-1 1")),
        ("a.log", gaussian([NITRITE], -1, 1)),
        ("a.xyz", xyz(NITRITE, "charge=-1")),
        ("a.xyz", xyz(NITRITE, "nitrite, Charge: -1, Mult: 1")),
        ("a.xyz", xyz(NITRITE, 'total_charge="-1.0"')),
        ("a.xyz", xyz(NITRITE, "-1 1")),
    ],
)
def test_a_stated_charge_reaches_every_job(wlsym, save, name, text):
    assert resp_charge(wlsym, save(name, text)) == (-1, "")
    assert resp_charge(wlsym, name, "--charge", 2) == (2, "")
    assert "NO2-" in wlsym(name).out
    assert wlsym.one("compare", name, "[O-]N=O")["relation"] == "identical"
    assert "different" in wlsym("compare", name, "O=[N+]=O", status=0).out
    wlsym("symmetry", name, "-o", "b.sdf")
    assert Chem.MolToSmiles(Chem.MolFromMolFile("b.sdf")) == "O=N[O-]"


def test_a_charge_that_is_not_stated_or_cannot_be_gets_a_warning(wlsym, save):
    for comment in ("", "1 2", "charge=0.4"):
        assert "is a guess" in resp_charge(wlsym, save("a.xyz", xyz(NITRITE, comment)))[1]
    assert "cannot have charge 0" in resp_charge(wlsym, save("a.gjf", gjf(NITRITE)))[1]
    lost_one = [*METHOXY[:3], ("O", 0, 0, 1.42)]
    assert "hydrogens may be missing" in wlsym(save("a.xyz", xyz(lost_one, "charge=-1"))).err


@pytest.mark.parametrize(
    "atoms, state, sigma",
    [
        (pyramid("C", "H", 1.09, 0), "1 1", "6"),
        (pyramid("C", "H", 1.08, 0), "0 2", "6"),
        (pyramid("C", "H", 1.03, 0.4), "-1 1", "3"),
        (pyramid("N", "H", 1.02, 0), "1 2", "6"),
        (pyramid("S", "O", 1.42, 0), "0 1", "6"),
        (pyramid("S", "O", 1.42, 0.55), "-2 1", "3"),
        ([("C", 0, 0, 0), ("H", 0.86, 0.7, 0), ("H", -0.86, 0.7, 0)], "0 1", "2"),
    ],
)
def test_the_charge_decides_the_shape(wlsym, save, atoms, state, sigma):
    record = wlsym.one("symmetry", save("a.gjf", gjf(atoms, state)))
    assert record["symmetry_number"] == sigma and "warnings" not in record


DIPOLES = """c1ccccc1N=[N+]=[N-] N#CN=[N+]=[N-] [N-]=[N+]=Nc1nc(N=[N+]=[N-])nc(N=[N+]=[N-])n1
c1ccccc1N=[N+]([O-])c1ccccc1 CN=[N+](C)[O-] c1ccccc1[N+](=O)[O-] CC(C)=[N+]=[N-]
c1ccccc1C=[N+](C)[O-] c1ccccc1[N+]#[C-] [O-][n+]1ccncc1"""


def test_a_complete_dipole_lacks_no_hydrogens(wlsym, save):
    texts = {
        "O=[O+][O-]": xyz([("O", 0, 0, 0), ("O", 1.09, 0.67, 0), ("O", -1.09, 0.67, 0)]),
        "N#[N+][O-]": xyz([("N", 0, 0, -1.13), ("N", 0, 0, 0), ("O", 0, 0, 1.19)]),
        "CC#[N+][O-]": xyz(
            [
                *pyramid("C", "H", 1.03, -0.37),
                ("C", 0, 0, 1.45),
                ("N", 0, 0, 2.61),
                ("O", 0, 0, 3.83),
            ]
        ),
    }
    for smiles in DIPOLES.split():
        mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
        AllChem.EmbedMolecule(mol, randomSeed=3)
        AllChem.MMFFOptimizeMolecule(mol)
        texts[smiles] = Chem.MolToXYZBlock(mol)
    records = wlsym.records("nmr", save("a.xyz", "".join(texts.values())))
    for expected, record in zip(wlsym.records("nmr", *texts), records, strict=True):
        assert record["signal_counts"] == expected["signal_counts"]
        assert record["exact"] and "warnings" not in record


# Writing XYZ


def test_a_written_comment_holds_only_what_is_still_true(wlsym, save):
    comment = (
        'Lattice="9 0 0 0 9 0 0 0 9" Properties=id:I:1:species:S:1:pos:R:3 step=4 pbc="T T T" '
        "dipole=[0, 0, 1] point_group=C1"
    )
    path = save("a.xyz", f"3\n{comment}\n" + rows(WATER, "{i} {s} {xyz}"))
    wlsym("symmetry", path, "-o", "b.xyz")
    [(written, atoms)] = frames(wlsym, "b.xyz")
    assert written == "step=4 point_group=C2v"
    assert_same(atoms, WATER)
    titled = gjf(METHOXY, "-1 1").replace("title", "from charge=0 mult=2")
    assert comments(wlsym, save("a.gjf", titled)) == [
        "from point_group=C3v charge=-1 multiplicity=1"
    ]
    in_bohr = f"3\nunits=au\n{plain(WATER, BOHR)}"
    assert comments(wlsym, save("a.xyz", in_bohr)) == ["units=angstrom point_group=C2v"]


def test_a_written_xyz_has_the_charge_and_names_what_it_loses(wlsym, save):
    mol = Chem.AddHs(Chem.MolFromSmiles("CC(=O)[O-]"))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    wlsym("symmetry", save("a.mol", Chem.MolToMolBlock(mol)), "-o", "b.xyz")
    assert resp_charge(wlsym, "b.xyz") == (-1, "")
    bare = save("a.mol", Chem.MolToMolBlock(Chem.RemoveHs(mol)))
    assert "XYZ has no hydrogens" in wlsym("symmetry", bare, "-o", "b.xyz").err


@pytest.mark.parametrize("height, number", [(0, "6"), (0.55, "3")])
def test_its_shape_tells_sulfur_trioxide_from_a_sulfite(wlsym, height, number):
    text = f"4\n\nS 0 0 {height}\nO 1.42 0 0\nO -0.71 1.2298 0\nO -0.71 -1.2298 0\n"
    assert wlsym.one("symmetry", "-", stdin=text)["symmetry_number"] == number


@pytest.mark.parametrize(
    "atoms, charge",
    [
        ("O 0 0 0\nO 1.27 0 0\nO -0.5766 1.1316 0", 0),
        ("S 0 0 0\nO 1.43 0 0\nO -0.70 1.25 0", 0),
        ("C 0 0 0\nO 1.29 0 0\nO -0.645 1.117 0\nO -0.645 -1.117 0", -2),
        ("S 0 0 0\nO .86 .86 .86\nO .86 -.86 -.86\nO -.86 .86 -.86\nO -.86 -.86 .86", -2),
        ("3\ncharge=-1\nI 0 0 0\nI 2.92 0 0\nI -2.92 0 0", -1),
    ],
)
def test_a_geometry_is_written_with_its_likely_charge(wlsym, save, atoms, charge):
    out = wlsym(save("a.xyz", atoms + "\n"), "--format", "sdf").out
    assert Chem.GetFormalCharge(Chem.MolFromMolBlock(out, sanitize=False)) == charge


@pytest.mark.parametrize(
    "name, text",
    [
        (
            "a.mop",
            "PM7 CHARGE=1\nwater\n\nO 0.0 1 0.0 1 0.0 1\n"
            "H 0.0 1 0.76 1 0.59 1\nH 0.0 1 -0.76 1 0.59 1\n",
        ),
        (
            "a.inp",
            " $CONTRL ICHARG=1 MULT=2 $END\n $DATA\nwater\nC1\nO 8.0 0 0 0\n"
            "H 1.0 0 0.76 0.59\nH 1.0 0 -0.76 0.59\n $END\n",
        ),
    ],
)
def test_a_charge_arrives_past_open_babel(wlsym, save, name, text):
    assert ",H2O+," in wlsym(save(name, text), "--format", "csv").out


def test_q_chem_counts_the_electrons_of_a_molecule_from_another_file(wlsym):
    def job(beta):
        return f"""User input:
$molecule
read other
$end
 Standard Nuclear Orientation (Angstroms)
    I     Atom           X                Y                Z
 ----------------------------------------------------------------
    1      N       0.0000000000     0.0000000000     0.0000000000
    2      N       0.0000000000     0.0000000000     1.1000000000
 ----------------------------------------------------------------
 There are        7 alpha and        {beta} beta electrons
"""

    out = wlsym("-", "--format", "csv", stdin="Welcome to Q-Chem\n" + job(7) + job(6)).out
    assert ",N2," in out and ",N2+," in out


def test_a_flat_transition_state_does_not_pass_into_an_sdf_in_silence(wlsym):
    text = "4\n\nP 0 0 0\nH 1.38 0 0\nH -0.69 1.195 0\nH -0.69 -1.195 0\n"
    assert "passes for a drawing" in wlsym("-", "--format", "sdf", stdin=text).err
