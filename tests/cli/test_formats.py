"""The details of each format of coordinates."""

import math

import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

WATER = [("O", 0, 0, 0), ("H", 0.96, 0, 0), ("H", -0.24, 0.93, 0)]


def water(row, scale=1):
    return "".join(
        row.format(s, *(f"{scale * x:.3f}" for x in point), n=1 + 7 * (s == "O")) + "\n"
        for s, *point in WATER
    )


def pdb_line(serial, name, x, y=0, z=0, location=" ", occupancy=1, end=""):
    place = f"{x:8.3f}{y:8.3f}{z:8.3f}"
    return f"HETATM{serial:5} {name:4}{location}LIG A   1    {place}{occupancy:6.2f}  0.00{end}\n"


def mol2(atoms, bonds):
    return "\n".join(
        [
            "@<TRIPOS>MOLECULE\nx",
            f"{len(atoms)} {len(bonds)}",
            "@<TRIPOS>ATOM",
            *atoms,
            "@<TRIPOS>BOND",
            *bonds,
            "",
        ]
    )


def cif(rows, cell=10, operations=("x,y,z",), tags=""):
    text = "data_x\n" + "".join(f"_cell_length_{axis} {cell}\n" for axis in "abc")
    text += "".join(f"_cell_angle_{angle} 90\n" for angle in ("alpha", "beta", "gamma"))
    text += "loop_\n_space_group_symop_operation_xyz\n" + "\n".join(operations) + "\nloop_\n"
    return (
        text
        + "".join(f"_atom_site_{tag}\n" for tag in f"label fract_x fract_y fract_z {tags}".split())
        + rows
    )


MMCIF = "data_x\nloop_\n" + "".join(
    f"_atom_site.{tag}\n"
    for tag in [
        "type_symbol",
        "Cartn_x",
        "Cartn_y",
        "Cartn_z",
        "label_alt_id",
        "occupancy",
        "pdbx_PDB_model_num",
    ]
)
COMPONENT = """data_HOH
loop_
_chem_comp_atom.atom_id
_chem_comp_atom.type_symbol
_chem_comp_atom.pdbx_model_Cartn_x_ideal
O O ?
H1 H ?
H2 H ?
loop_
_chem_comp_bond.atom_id_1
_chem_comp_bond.atom_id_2
_chem_comp_bond.value_order
O H1 SING
O H2 SING
"""


@pytest.mark.parametrize(
    "name, text",
    [
        ("columns.xyz", "3\nProperties=species:S:1:Z:I:1:pos:R:3\n" + water("{} {n} {} {} {}")),
        ("frozen.xyz", "3\n\n" + water("{} -1 {} {} {}")),
        ("charges.xyz", "3\n\n" + water("{} {} {} {} 0.4")),
        ("bohr.xyz", "3\nunits=bohr\n" + water("{} {} {} {}", 1.8897)),
        ("names.xyz", "4\n\n" + water("{}W {} {} {}") + "MW 0.1 0.1 0\n"),
        ("xtbopt.log", "3\n energy: -5.07\n" + water("{} {} {} {}")),
        (
            "a.com",
            "%chk=a\n# hf units=bohr\n\nt\n\n0,1\n" + water("{}(Fragment=1) 0 {} {} {} H", 1.8897),
        ),
        (
            "gaussian.txt",
            "#p hf\n\nt\n\n0 1\nO\nH 1 r\nH 1 r 2 a\n\nr=0.96\na 104.5\n\n"
            "--Link1--\n# geom=allcheck\n",
        ),
        (
            "dummy.gjf",
            "# hf\n\nt\n\n0 1\nO1\nX O1 1.\nH O1 .96 X 52.\nH O1 .96 X 52. 3 -d\n"
            " Variables:\n d 180.\n",
        ),
        (
            "ids.mol2",
            mol2(
                ["7 O 0 0 0 O.t3p", "3 H1 1 0 0 HW", "5 H2 0 1 0 H.t3p", "9 EP 0 0 .1 LP"],
                ["1 3 7 1", "2 7 5 1", "3 3 5 nc", "4 7 9 1"],
            ),
        ),
        (
            "unbonded.mol2",
            mol2([f"{i} {s} {x} {y} {z} {s}" for i, (s, x, y, z) in enumerate(WATER, 1)], []),
        ),
        (
            "locations.pdb",
            pdb_line(9, " O", 5, location="A", occupancy=0.3)
            + "".join(
                pdb_line(i, f" {s}", x, y, location="B", occupancy=0.7)
                for i, (s, x, y, _) in enumerate(WATER)
            ),
        ),
        (
            "hydrated.pdbqt",
            "".join(
                pdb_line(i, s, x, y, end=f"     0.000 {kind}")
                for i, (s, x, y, _), kind in zip(
                    range(4), [*WATER, ("WAT", 0, -3, 0)], ["OA", "HD", "HD", "W"], strict=True
                )
            ),
        ),
        ("spaces.pqr", water("ATOM 1 {} HOH 1 {} {} {} -0.8340 1.7683")),
        ("tabs.pqr", water("HETATM10000\t{}W\tSOL\tA\t1\t{}\t{}\t{}\t0.4\t0")),
        ("wide.pqr", water("ATOM       1  {}    HOH     1    {:>8} {:>8} {:>8}  0.4170 0.0000")),
        (
            "comments.mol2",
            "# made\n@<TRIPOS>MOLECULE\n# in\nwater\n\n# haste\n3 \\\n2\nSMALL\n@<TRIPOS>ATOM\n"
            "1 O 0 0 \\\n 0 \\ \n O.3\n# C:\\\n2 H 1 0 0 H\n3 H 0 1 0 H # last\n"
            "@<TRIPOS>BOND\n1 1 2 1\n2 1 \\\n3 1\n",
        ),
        ("paper.cif", "data_global\n_journal_year 2001\n" + COMPONENT),
        ("locations.cif", MMCIF + water("{} {} {} {} A 0.5 1") + "O 0.5 0 0 B 0.5 1\n"),
        ("component.cif", COMPONENT),
        ("special.cif", cif("O1 0 0 0.99\nH1 0.076 0 0.049\n", operations=["x,y,z", "-x,-y,z"])),
        (
            "scattered.cif",
            cif(
                "O1 .25 .25 .25\nH1 .346 .25 .25\nH2 -.226 -.343 -.25\n",
                operations=["x,y,z", "-x,-y,-z"],
            ),
        ),
        (
            "disorder.cif",
            cif(
                "O1 0 0 0 1 .\nH1 .096 0 0 1 .\nH2 0 0 .096 .2 1\nH3 -.024 .093 0 .8 2\n",
                tags="occupancy disorder_group",
            ),
        ),
        (
            "unbonded.sdf",
            "\n     RDKit          3D\n\n  3  0  0  0  0  0  0  0  0  0999 V2000\n"
            + water("{1:>10}{2:>10}{3:>10} {0}   0  0")
            + "M  END\n",
        ),
    ],
)
def test_every_spelling_of_water(wlsym, save, name, text):
    record = wlsym.one(save(name, text))
    assert (record["elements"], record["bond_classes"]) == (["O", "H", "H"], [[[1, 2], [1, 3]]])
    assert record["exact"] and "warnings" not in record


@pytest.mark.parametrize(
    "name, text, word",
    [
        ("a.xyz", "3\n\n" + water("{} {} {} {}", 1.8897), "bohr"),
        ("a.xyz", "2\n\nCl 0 0 0\nCl 2.45 0 0\n", "cutoff"),
        ("a.xyz", "2\n\nCl 0 0 0\nCl 0.2 0 0\n", "overlapping"),
        ("a.xyz", "4\n\n" + water("{} {} {} {}") + "H 5 5 5\n", "no bond holds"),
        ("a.cif", cif("Cl1 0 0 0 0.5\n", tags="occupancy"), "partly occupied"),
        ("a.pdb", pdb_line(1, "SE", 0), "element"),
    ],
)
def test_a_guess_is_named_and_is_not_exact(wlsym, save, name, text, word):
    record = wlsym.one(save(name, text))
    assert not record["exact"] and any(word in warning for warning in record["warnings"])


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("a.cif", cif("C1 0 0 0\n", cell=1.5), "net that never closes"),
        ("a.cif", "data_x\n_a 1\n_b\n_c 2\n'open", "a.cif:5: bad CIF"),
        ("a.cif", "data_x\n_a 1\n", "lists atoms"),
        ("a.xyz", "2\n\nC 0 0 0\nQq 1 0 0\n", 'a.xyz:4: unknown element "Qq"'),
        ("a.xyz", "99\n\n" + "C 0 0 1\n" * 99, "on top of"),
        ("a.mol2", mol2(["1 C 0 0 0 C.3"], ["1 1 2 1"]), 'a.mol2:7: no atom has the id "2"'),
        ("a.pdb", "REMARK\n" + pdb_line(1, " C", 0).replace("0.000", "*****", 1), "a.pdb:2: "),
        ("a.gjf", "# hf\n\nt\n\n0 1\nC\nH 5 1.0\n", "a.gjf:7: "),
        ("a.txt", "$molecule\n0 1\n" + water("{} {} {} {}") + "$end\n", "Q-Chem input"),
        ("a.smi", water("{} {} {} {}"), "atoms with coordinates"),
        ("coord", "$coord\n0 0 0 o\n$end\n", "--input-format tmol"),
        ("a.txt", ">protein\nCCNSI\n", "FASTA"),
        (
            "a.txt",
            "Dear all,\nI\nhope that\nthis letter\nfinds you\nwell,\nthanks\n",
            "no list of SMILES",
        ),
    ],
)
def test_one_error_says_where_and_why(wlsym, save, name, text, message):
    run = wlsym(save(name, text), "--format", "jsonl", status=1)
    assert message in run.err and run.err.count("\n") == 1 and "atom_classes" not in run.out


def test_elements_come_from_name_type_and_geometry(wlsym, save):
    names = [
        ("CA", 0),
        ("CL6", 1.75),
        ("HG21", -1.09),
        ("NH1", 5),
        ("D2", 6),
        ("FE", 10),
        ("NE", 12),
        ("NA", 20),
    ]
    lines = "".join(pdb_line(i, name, x) for i, (name, x) in enumerate(names))
    assert wlsym.one(save("a.pdb", lines))["elements"] == [
        "C",
        "Cl",
        "H",
        "N",
        "H",
        "Fe",
        "N",
        "Na",
    ]
    atoms = [
        "1 CB 0 0 0 2C",
        "2 NH1 1.4 0 0 nh",
        "3 CA -1.5 0 0 CA",
        "4 Cl- 9 0 0 IM",
        "5 CA 20 0 0 C0 2 CA",
    ]
    assert wlsym.one(save("a.mol2", mol2(atoms, ["1 1 2 1", "2 1 3 1"])))["elements"] == [
        "C",
        "N",
        "C",
        "Cl",
        "Ca",
    ]
    assert (
        len(wlsym.one(save("a.xyz", "3\n\nO 0 0 0\nD 0.96 0 0\nH -0.24 0.93 0\n"))["atom_classes"])
        == 3
    )


def test_hydrogens_that_clash_are_not_bonded(wlsym, save):
    mirrored = "".join(f"{s} {2.7 - x} {y} {z}\n" for s, x, y, z in WATER)
    record = wlsym.one(save("a.xyz", "6\n\n" + water("{} {} {} {}") + mirrored))
    assert record["atom_classes"] == [[1, 4], [2, 3, 5, 6]]


def test_a_docking_type_outweighs_long_bonds(wlsym, save):
    corners = [
        (1.47 * math.cos(i * math.pi / 3), 1.47 * math.sin(i * math.pi / 3)) for i in range(6)
    ]
    atoms = [("C", x, y, "A") for x, y in corners] + [("O", 2.85, 0, "OA"), ("H", 3.2, 0.9, "HD")]
    lines = [pdb_line(i, s, x, y, end=f"     0.000 {t}") for i, (s, x, y, t) in enumerate(atoms)]
    lines.append(pdb_line(9, "WAT", 9, end="           W "))
    lines.append(pdb_line(10, " C1", 19, end="           Cl"))
    assert ",C6H6ClO," in wlsym(save("a.pdbqt", "".join(lines)), "--format", "csv").out


def test_models_are_records_and_conect_reaches_them_all(wlsym, save):
    model = "MODEL\n" + pdb_line(1, " I", 0) + pdb_line(2, " I", 9) + "ENDMDL\n"
    records = wlsym.records(save("a.pdb", model * 3 + "CONECT    1    2\nEND\n" + model))
    assert [len(record["bond_classes"]) for record in records] == [1, 1, 1, 0]
    two = MMCIF + "CL 0 0 0 . 1 1\nFE 0 0 0 . 1 2\n"
    assert [record["elements"] for record in wlsym.records(save("a.cif", two))] == [["Cl"], ["Fe"]]


def test_a_macrocycle_is_closed_again(wlsym, save):
    atoms = [
        ("CG0", 0, 0),
        ("C", 0, 1.5),
        ("C", 1.25, 2.4),
        ("C", 2.5, 1.5),
        ("CG0", 2.5, 0),
        ("G0", 2.5, 0),
        ("G0", 0, 0),
    ]
    lines = "".join(
        pdb_line(i, " C", x, y, end=f"     0.000 {kind}") for i, (kind, x, y) in enumerate(atoms)
    )
    assert wlsym.one(save("a.pdbqt", lines))["atom_classes"] == [[1, 2, 3, 4, 5]]


def test_an_azole_without_hydrogens_may_have_two_tautomers(wlsym, save):
    def azole(types):
        atoms = [f"{i} A 0 0 0 {kind}.ar" for i, kind in enumerate(types, 1)]
        return wlsym.one(
            save("a.mol2", mol2(atoms, [f"{i} {i} {i % 5 + 1} ar" for i in range(1, 6)]))
        )

    assert azole("NCCCC")["exact"] and "elsewhere" in azole("NCNCC")["warnings"][0]


@pytest.mark.parametrize(
    "atoms, elements",
    [
        ("C1 0 Cg, O5 1.41 Os, H5O 2.37 Ho", "C O H"),
        ("Cg 0 Cg, Os 1.41 Os, Ho 2.37 Ho", "C O H"),
        ("C1 0 Cg, S1 1.81 Sm, C2 3.62 Cy", "C S C"),
        ("C1 0 Ca, N1 1.35 Nb, H1 2.36 Hf", "C N H"),
        ("CL1 0 Cl, OS1 2.33 Os, CL2 4.66 Cl", "Cl Os Cl"),
        ("O1 0 O.2, OS 1.7 Os, O2 3.4 O.2", "O Os O"),
    ],
)
def test_a_force_field_type_may_only_look_like_an_element(wlsym, save, atoms, elements):
    lines = ["{} {} {} 0 0 {}".format(i, *atom.split()) for i, atom in enumerate(atoms.split(","))]
    record = wlsym.one(save("a.mol2", mol2(lines, ["1 0 1 1", "2 1 2 1"])))
    assert record["elements"] == elements.split()
    assert "guessed_element" not in record.get("warning_codes", [])


@pytest.mark.parametrize("symbol", ["Si", "Cl", "Br", "Zn", "Na", "Co", "S"])
def test_a_pqr_may_end_in_a_symbol(wlsym, save, symbol):
    line = pdb_line(1, symbol.upper(), 0)[:54] + f"  0.10000000   2.100 {symbol:>2}  \n"
    assert wlsym.one(save("a.pqr", line))["elements"] == [symbol]


@pytest.mark.parametrize("glue", ["G", "GA", "J", "Q"])
def test_autodocks_glue_types_are_carbons_with_a_bond(wlsym, save, glue):
    atoms = [(glue, 0, 0), ("C", 0, 1.5), ("C", 1.25, 2.4), ("C", 2.5, 1.5), (glue, 2.5, 0)]
    lines = [pdb_line(i, " C", x, y, end=f"     0.000 {t}") for i, (t, x, y) in enumerate(atoms)]
    lines.append(pdb_line(9, "GA", 9, end="     0.000 GA"))
    record = wlsym.one(save("a.pdbqt", "".join(lines)))
    assert (record["elements"], len(record["bond_classes"][0])) == (["C"] * 5 + ["Ga"], 5)


@pytest.mark.parametrize("locations", ["ABCD", "ACBD", "ABBC", "ABAB"])
def test_a_residue_may_have_two_disorders(wlsym, save, locations):
    sites = [(" I1", 0, 0.6), (" I1", 1, 0.4), (" F2", 9, 0.3), (" F2", 10, 0.7)]
    lines = [
        pdb_line(i, name, x, location=location, occupancy=share)
        for i, ((name, x, share), location) in enumerate(zip(sites, locations, strict=True))
    ]
    assert wlsym.one(save("a.pdb", "".join(lines)))["elements"] == ["I", "F"]


@pytest.mark.parametrize(
    "shares, elements", [((0.6, 0.4, 0.3, 0.7), ["I", "F"]), ((0.4, 0.3, 0.2, 0.1), ["I"])]
)
def test_occupancies_tell_a_crystals_disorders_apart(wlsym, save, shares, elements):
    rows = "I1 0 0 0 {} 1\nI2 .1 0 0 {} 2\nF3 .5 0 0 {} 3\nF4 .5 .1 0 {} 4\n".format(*shares)
    record = wlsym.one(save("a.cif", cif(rows, tags="occupancy disorder_group")))
    assert record["elements"] == elements


@pytest.mark.parametrize("location, bonds", [("A", 1), ("B", 0), ("?", 1)])
def test_a_link_holds_for_its_own_location(wlsym, save, location, bonds):
    text = f"""{MMCIF}_atom_site.label_atom_id
I 0 0 0 A 0.7 1 I1
I 5 0 0 B 0.3 1 I1
I 8 0 0 . 1 1 I2
_struct_conn.conn_type_id covale
_struct_conn.ptnr1_label_atom_id I1
_struct_conn.pdbx_ptnr1_label_alt_id {location}
_struct_conn.ptnr2_label_atom_id I2
"""
    assert len(wlsym.one(save("a.cif", text))["bond_classes"]) == bonds


def test_a_block_or_a_model_without_atoms_is_a_failed_record(wlsym, save):
    blocks = COMPONENT + "data_y\n_cell_length_a 5\ndata_z\n" + COMPONENT
    models = MMCIF + "I 0 0 0 . 1 1\nI ? 0 0 . 1 2\nQq 0 0 0 . 1 3\nI 0 0 0 . 1 4\n"
    atom = pdb_line(1, " I", 0)
    frames = f"MODEL\n{atom}ENDMDL\nMODEL\nENDMDL\nMODEL\n{atom}MODEL\n{atom}ENDMDL\n"
    for name, text in [("a.cif", blocks), ("b.cif", models), ("a.pdb", frames)]:
        records = wlsym.records(save(name, text), status=1)
        assert ["error" in record for record in records] == [False, True, True, False]


def polymer(sequence, flavor):
    """With its bonds, and in a drawing's coordinates, which keep all other atoms apart."""
    mol = Chem.MolFromSequence(sequence, flavor=flavor)
    AllChem.Compute2DCoords(mol)
    for atom in mol.GetAtoms():  # RDKit may hang isoleucine's CD1 on CG2
        info = atom.GetPDBResidueInfo()
        if info.GetResidueName() == "ILE" and info.GetName().startswith(" CG"):
            info.SetName(" CG1" if atom.GetDegree() == 2 else " CG2")
    return mol, {
        frozenset((b.GetBeginAtomIdx() + 1, b.GetEndAtomIdx() + 1)) for b in mol.GetBonds()
    }


def bonds_in(wlsym, save, mol):
    text = Chem.MolToPDBBlock(mol, flavor=2 | 8)  # no CONECT
    record = wlsym.one(save("a.pdb", text))
    return {frozenset(bond) for bonds in record["bond_classes"] for bond in bonds}, record


@pytest.mark.parametrize(
    "sequence, flavor",
    [
        *((part, 0) for part in ("ACDE", "FGH", "IKL", "MNPQ", "RST", "VW", "Y")),
        ("ACGU", 3),
        ("ACGT", 7),
    ],
)
def test_standard_residues_take_their_bonds_from_their_names(wlsym, save, sequence, flavor):
    mol, bonds = polymer(sequence, flavor)
    points = mol.GetConformer()
    for atom, point in enumerate(points.GetPositions()):
        points.SetAtomPosition(atom, 1.45 * point)  # no distance is a bond's now
    found, record = bonds_in(wlsym, save, mol)
    assert found == bonds and "guessed_bonds" not in record["warning_codes"]


def test_names_that_are_mixed_up_yield_to_distances(wlsym, save):
    mol, bonds = polymer("K", 0)
    names = {a.GetPDBResidueInfo().GetName(): a.GetPDBResidueInfo() for a in mol.GetAtoms()}
    names[" CG "].SetName(" CD ")
    names[" CD "].SetName(" CG ")
    found, record = bonds_in(wlsym, save, mol)
    assert found == bonds and "guessed_bonds" not in record["warning_codes"]


def test_a_residue_that_is_torn_apart_gets_a_warning(wlsym, save):
    mol, _ = polymer("A", 0)
    mol.GetConformer().SetAtomPosition(0, (30, 0, 0))
    assert "guessed_bonds" in bonds_in(wlsym, save, mol)[1]["warning_codes"]


@pytest.mark.parametrize("first", ["CHEMBL1,", "a,CCXO"])
def test_a_bad_first_row_is_no_header(wlsym, save, first):
    records = wlsym.records(save("a.csv", f"{first}\nb,CCO\nc,CCN\n"), status=1)
    assert ["error" in record for record in records] == [True, False, False]
