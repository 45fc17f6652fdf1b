"""InChI, CDXML, CML, and the rarer words of MOL files and CXSMILES."""

import csv
import io
import math
import struct

import pytest
from rdkit import Chem
from rdkit.Chem import rdChemReactions, rdDepictor


@pytest.mark.parametrize(
    "smiles, open_",
    [
        ("NC(N)=O", False),
        ("O=C1NC(=O)c2ccccc12", False),
        ("O=c1cc[nH]c(=O)[nH]1", False),
        ("Nc1ccccn1.O=c1cc[nH]cc1", False),
        ("CC(=O)NC.CC(=O)NC.c1c[nH]cn1", False),
        ("CNC(=S)NC(C)C(=O)O", False),
        ("Cc1c[nH]cn1", True),
        ("[O-]C(=O)CC(C)C(=O)O", True),
    ],
)
def test_inchi_gives_the_usual_tautomer_or_says_that_it_is_open(wlsym, smiles, open_):
    record = wlsym.one("compare", smiles, Chem.MolToInchi(Chem.MolFromSmiles(smiles)))
    assert ("warnings" in record) == open_ and (open_ or record["isomorphic"])


def test_cdxml_keeps_its_isotopes_and_gains_none(wlsym, save):
    def ethane(first):
        atoms = f'<n id="1" p="0 0" {first}/><n id="2" p="12 7"/><b id="3" B="1" E="2"/>'
        return save("a.cdxml", f'<CDXML><page><fragment id="9">{atoms}</fragment></page></CDXML>')

    assert wlsym.one("compare", "CC", ethane(""))["isomorphic"]
    assert wlsym.one("compare", "[13CH3]C", ethane('Isotope="13"'))["isomorphic"]


def test_cdxml(wlsym, save):
    def chain(first, last=""):
        nodes = (
            f'<n id="1" p="0 0" {first}</n><n id="2" p="12 7"/><n id="3" p="24 0" {last or ">"}</n>'
        )
        return f'<fragment id="9">{nodes}<b id="4" B="1" E="2"/><b id="5" B="2" E="3"/></fragment>'

    inner = '<n id="11" p="0 0" Element="8"/><n id="12" p="-9 9"/>'
    inner += '<n id="13" p="12 7" NodeType="ExternalConnectionPoint"/>'
    inner += '<b id="14" B="11" E="12"/><b id="15" B="13" E="11"/>'
    group = 'NodeType="GenericNickname" GenericNickname="R"><t><s>R{}</s></t>'
    parts = [
        chain(f'NodeType="Fragment"><fragment id="10">{inner}</fragment><t><s>OMe</s></t>'),
        chain('Radical="Doublet">'),
        "<group>" + chain(group.format(1), group.format(2)) + "</group>",
        chain('NodeType="Unspecified"><t><s>Foo</s></t>'),
        chain('Element="many">'),
    ]
    path = save("a.cdxml", f"<CDXML><page>{''.join(parts)}</page></CDXML>")
    rows = list(csv.DictReader(io.StringIO(wlsym(path, "--format", "csv", status=1).out)))
    assert [(row["formula"], row["atom_class_count"], row["exact"]) for row in rows] == [
        ("C3H8O", "4", "true"),
        ("C3H7", "3", "true"),
        ("CH2*2", "3", "true"),
        ("C2H5*", "3", "false"),
        ("", "", ""),
    ]


def molblock(smiles, **options):
    return Chem.MolToMolBlock(Chem.MolFromSmiles(smiles), **options)


def test_an_atom_name_is_no_label(wlsym):
    def classes(aliases):
        lines = "".join(f"A  {i:3}\n{alias}\n" for i, alias in aliases.items())
        record = wlsym.one("-", stdin=molblock("CNC").replace("M  END", lines + "M  END"))
        return len(record["atom_classes"]), record["exact"]

    assert classes({1: "CA", 2: "N", 3: "CB"}) == classes({1: "C1'", 3: "C12"}) == (2, True)
    assert classes({1: "Boc"}) == classes({1: "CF3", 3: "CO2H"}) == (3, False)


def test_what_mol_files_say_in_other_words(wlsym):
    def formula(text):
        return wlsym("-", stdin=text).out.split("\n")[0].split()[-1]

    radical = molblock("CCN").replace("C   0  0", "C   0  4", 1).replace("N   0  0", "N   0  3")
    assert formula(radical) == "C2H7N+"
    hashed = molblock("C[C@H](Br)C[C@H](C)Br", forceV3000=True)
    assert "CFG=3" in hashed
    assert wlsym.one("nmr", "-", stdin=hashed.replace("CFG=3", "CFG=6"))["signal_counts"]["1H"] == 3
    query = molblock("CC1CC1").replace("M  END", "M  RBC  1   3  -2\nM  END")
    assert "query" in wlsym.one("-", stdin=query)["warnings"][0]


def test_a_haptic_bond_binds_its_whole_ring(wlsym):
    atoms = ["Fe", "*", *"CCCCC"]
    bonds = [
        "9 2 1 ENDPTS=(5 3 4 5 6 7) ATTACH=ALL",
        *(f"4 {3 + i} {3 + (i + 1) % 5}" for i in range(5)),
    ]
    lines = [
        "BEGIN CTAB",
        "COUNTS 7 6 0 0 0",
        "BEGIN ATOM",
        *(f"{i} {s} 0 0 0 0" for i, s in enumerate(atoms, 1)),
    ]
    lines += [
        "END ATOM",
        "BEGIN BOND",
        *(f"{i} {b}" for i, b in enumerate(bonds, 1)),
        "END BOND",
        "END CTAB",
    ]
    text = "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n" + "".join(
        f"M  V30 {x}\n" for x in lines
    )
    record = wlsym.one("-", stdin=text + "M  END\n")
    assert (record["atom_classes"], record["exact"]) == ([[1], [2], [3, 4, 5, 6, 7]], True)


@pytest.mark.parametrize(
    "smiles", ["C1=CCCCCC=CCCCC1", "C1CCC(C)=CCCCC(C)=CC1", "C=1CCCCC=CCCCCC=1"]
)
@pytest.mark.parametrize("second", "ct")
def test_cis_and_trans_in_cxsmiles_mean_what_rdkit_reads(wlsym, smiles, second):
    a, b = {"C1=": (0, 6), "C1C": (4, 10), "C=1": (5, 11)}[smiles[:3]]
    extended = f"{smiles} |c:{a},{b}|" if second == "c" else f"{smiles} |c:{a},t:{b}|"
    plain = Chem.MolToSmiles(Chem.MolFromSmiles(extended))
    assert plain.count("/") + plain.count("\\") >= 3
    product = wlsym.one("sites", extended, "-k", 0, "--with", "F")["patterns"][0]["smiles"]
    assert Chem.CanonSmiles(product) == plain


def signals(wlsym, *arguments, **options):
    record = wlsym.one("nmr", *arguments, **options)
    return record["signal_counts"], record["exact"]


def formula_of(wlsym, text):
    return next(csv.DictReader(io.StringIO(wlsym("-", "--format", "csv", stdin=text).out)))[
        "formula"
    ]


def v2000(atoms, bonds, called="2D"):
    """Atoms are a symbol, x, y and a charge. Bonds are two atoms from 1, a type and a mark."""
    lines = [
        "",
        f"  typed             {called}",
        "",
        f"{len(atoms):3}{len(bonds):3}" + "  0" * 8 + "999 V2000",
    ]
    lines += [f"{x:10.4f}{y:10.4f}    0.0000 {symbol:3} 0  0" for symbol, x, y, _ in atoms]
    lines += ["".join(f"{number:3}" for number in bond) for bond in bonds]
    lines += [f"M  CHG  1{i:4}{atom[3]:4}" for i, atom in enumerate(atoms, 1) if atom[3]]
    return "\n".join([*lines, "M  END", ""])


@pytest.mark.parametrize(
    "smiles",
    [
        "CN(C)P(N(C)C)N(C)C",
        "COP(C)(=O)OC",
        "CC(C)S(C)=O",
        "CC(C)(C)C",
        "c1ccccc1-c1ccccc1",
        "Cl[Pt](Cl)([NH3])[NH3]",
    ],
)
@pytest.mark.parametrize("length", [0.825, 1.5])
def test_a_drawing_is_no_geometry_whatever_its_header_says(wlsym, smiles, length):
    mol = Chem.MolFromSmiles(smiles, sanitize="Pt" not in smiles)
    mol.UpdatePropertyCache(strict=False)
    rdDepictor.Compute2DCoords(mol, bondLength=length)
    drawn = Chem.MolToMolBlock(mol)
    called_3d = drawn.replace("2D", "3D", 1)
    assert signals(wlsym, "-", stdin=called_3d) == signals(wlsym, "-", stdin=drawn)
    assert "point_group" not in wlsym.one("symmetry", "-", stdin=called_3d)


def test_a_planar_molecule_with_real_lengths_is_a_geometry(wlsym):
    atoms = [("C", -0.667, 0, 0), ("C", 0.667, 0, 0)]
    atoms += [("H", x, y, 0) for x in (-1.232, 1.232) for y in (-0.923, 0.923)]
    bonds = [(1, 2, 2), (1, 3, 1), (1, 4, 1), (2, 5, 1), (2, 6, 1)]
    assert wlsym.one("symmetry", "-", stdin=v2000(atoms, bonds, "3D"))["point_group"] == "D2h"


def test_a_metal_is_square_as_drawn_only_in_a_cross(wlsym, save):
    def drawn(*angles):
        atoms = [("Pt", 0, 0, 0)]
        for symbol, angle in zip(["F", "F", "Cl", "Cl"], angles, strict=True):
            atoms.append((symbol, math.cos(math.radians(angle)), math.sin(math.radians(angle)), 0))
        return save("a.mol", v2000(atoms, [(1, other, 1) for other in range(2, 6)]))

    assert wlsym.same("F[Pt@SP1](F)(Cl)Cl", drawn(30, 150, 210, 330))
    assert wlsym.same("F[Pt](F)(Cl)Cl", drawn(-30, 90, 210, 270))


def test_an_allyl_bond_that_is_drawn_single_states_nothing(wlsym, save):
    smiles = "C/C=C/[CH+]C"
    assert wlsym.same(smiles, save("a.mol", molblock(smiles)))


@pytest.mark.parametrize(
    "symbol, charge, bonds, formula",
    [
        ("Tl", 1, 0, "Tl+"),
        ("Tl", 0, 1, "FTl"),
        ("Pb", 2, 0, "Pb+2"),
        ("Sb", 3, 0, "Sb+3"),
        ("Na", 0, 0, "Na"),
        ("Mg", 0, 1, "FMg"),
        ("Si", 1, 3, "F3Si+"),
        ("Si", 0, 3, "F3HSi"),
        ("Sn", 0, 2, "F2Sn"),
        ("Sn", 0, 3, "F3HSn"),
        ("Sn", 1, 3, "F3Sn+"),
        ("Al", -1, 0, "AlH4-"),
        ("P", 0, 4, "F4HP"),
        ("I", 0, 2, "F2I"),
    ],
)
def test_the_hydrogens_of_a_drawing_depend_on_no_toolkit(wlsym, symbol, charge, bonds, formula):
    atoms = [(symbol, 0, 0, charge), *(("F", 1, i, 0) for i in range(bonds))]
    block = v2000(atoms, [(1, 2 + i, 1) for i in range(bonds)])
    assert formula_of(wlsym, block) == formula
    assert formula_of(wlsym, block.replace("M  END", "M  STY  1   1 DAT\nM  END")) == formula


def test_a_phosphine_on_a_metal_gains_no_hydrogen(wlsym):
    atoms = [(symbol, i, i % 2, 0) for i, symbol in enumerate(["P", "F", "F", "F", "Au"])]
    assert formula_of(wlsym, v2000(atoms, [(1, other, 1) for other in range(2, 6)])) == "AuF3P"


def test_a_lone_pair_is_no_atom(wlsym):
    block = v2000([("C", 0, 0, 0), ("LP", 1, 2, 0), ("O", 1, 1, 0)], [(1, 3, 1), (3, 2, 1)])
    assert formula_of(wlsym, block) == "CH4O"
    out = wlsym("-", "--format", "sdf", stdin=block + "> <id>\n7\n\n$$$$\n").out
    supplier = Chem.SDMolSupplier()
    supplier.SetData(out)
    mol = next(supplier)
    assert [a.GetIntProp("wlsym_class") for a in mol.GetAtoms()] == [1, 2] and mol.GetProp(
        "id"
    ) == "7"


def test_v3000_names_its_atoms_by_any_numbers(wlsym, save):
    smiles = "C[C@H](O)C[C@H](C)N |&1:1|"
    lines = molblock(smiles).replace("ATOMS=(1 2)", "ATOMS=(1 -\nM  V30 20)").split("\n")
    for index, words in enumerate(line.split(" ") for line in lines):
        if len(words) > 6 and words[3].isdigit():
            for place in [5, 6] if words[4].isdigit() else [3]:
                words[place] += "0"
            lines[index] = " ".join(words)
    assert wlsym.same(smiles, save("a.mol", "\n".join(lines)))


@pytest.mark.parametrize(
    "first, second",
    [
        ("FC=[C@]=C21.Cl1.Br2", "FC=[C@]=C(Br)Cl"),
        ("O=C[As@](F)(Cl)(Br)S", "O=C[As@TB1](F)(Cl)(Br)S"),
        ("O=C[As@@H](Cl)(Br)S", "O=C[As@TB2H](Cl)(Br)S"),
        ("C[Co@@](F)(Cl)(Br)(I)S", "C[Co@OH2](F)(Cl)(Br)(I)S"),
        ("Oc1cc(.NCCO)ccc1", "Oc1ccccc1.NCCO"),
        ("F[C@H](.[C@H](N)(O)F)(Cl)Br", "F[C@H](Cl)Br.[C@H](N)(O)F"),
        ("OC1CC2CCC1C2 |THB:0:1:7:4.5|", "OC1CC2CCC1C2"),
        ("O[C@H]1CC2CCC1C2 |TLB:0:1:7:4.5,&1:1|", "O[C@H]1CC2CCC1C2 |&1:1|"),
        ("FC=[C@]=CF |&1:2|", "FC=[C@@]=CF |&1:2|"),
        ("Cc1cccc(Cl)c1-c1c(F)cccc1Br |wU:7.6,&1:7|", "Cc1cccc(Cl)c1-c1c(F)cccc1Br |wD:7.6,&1:7|"),
        ("InChI=1/C4H10O/c1-3-4(2)5/h4-5H,3H2,1-2H3/t4-/s3", "C[C@H](O)CC |&1:1|"),
    ],
)
def test_two_spellings_of_one_molecule(wlsym, first, second):
    assert wlsym.same(first, second)


def test_an_axis_inverts_with_the_center_in_its_group(wlsym):
    spelled = "Cc1cccc(Cl)c1-c1c(F)cccc1[C{}H](O)C |w{}:7.6,&1:7,15|".format
    assert wlsym.same(spelled("@", "U"), spelled("@@", "D"))
    assert not wlsym.same(spelled("@", "U"), spelled("@", "D"))


def test_an_inchi_says_that_it_has_cut_a_complex_but_not_a_salt(wlsym):
    def exact(smiles):
        return wlsym.one(Chem.MolToInchi(Chem.MolFromSmiles(smiles)))["exact"]

    assert exact("[Na+].CC(=O)[O-]") and not exact("C[Hg]Cl")


def test_a_bad_inchi_says_what_is_wrong(wlsym):
    causes = {
        "InChI=1S/C2H6/c1-2/": "cut short",
        "InChI=1S/C1024": "at most 1023",
        "InChI=1S/C2H6/c1-3": "not a valid",
    }
    records = wlsym.records("-", stdin="\n".join([*causes, "InChI=1S/CH4/h1H4"]), status=1)
    assert all(
        cause in each["error"] for cause, each in zip(causes.values(), records, strict=False)
    )
    assert records[3]["elements"] == ["C"]


def test_a_reaction_is_called_one(wlsym, save):
    reaction = rdChemReactions.ReactionFromSmarts("CC=O>>CCO", useSmiles=True)
    block = rdChemReactions.ReactionToRxnBlock(reaction)
    for given in (
        "CC=O>>CCO",
        save("a.rsmi", "CC=O>[Pd]>CCO\n"),
        save("a.csv", "id,reaction\n1,CC=O>>CCO\n"),
        save("a.rxn", block),
        save("b.txt", rdChemReactions.ReactionToV3KRxnBlock(reaction)),
        save("a.rdf", "$RDFILE 1\n$DATM 1\n$RFMT\n" + block),
        save("a.mrv", rdChemReactions.ReactionToMrvBlock(reaction)),
    ):
        assert "is a reaction" in wlsym(given, status=1).err, given


def test_brackets_in_cdxml(wlsym, save):
    def propane(brackets):
        nodes = '<n id="1" p="0 0"/><n id="2" p="12 7"/><n id="3" p="24 0" Element="8"/>'
        fragment = f'<fragment id="9">{nodes}<b B="1" E="2"/><b B="2" E="3"/></fragment>'
        group = f'<bracketedgroup BracketedObjectIDs="2" {brackets}/>'
        return save("a.cdxml", f"<CDXML><page>{fragment}{group}</page></CDXML>")

    assert wlsym.same("CCCCCO", propane('BracketUsage="MultipleGroup" RepeatCount="4"'))
    for brackets in ('BracketUsage="SRU"', 'BracketUsage="MultipleGroup" RepeatCount="2.5"'):
        assert wlsym.one(propane(brackets))["warning_codes"] == ["polymer"]


def test_cdxml_binds_a_metal_to_a_face_and_keeps_a_center_with_bold_bonds(wlsym, save):
    def document(body):
        return save("a.cdxml", f"<CDXML><page><fragment>{body}</fragment></page></CDXML>")

    ring = "".join(f'<n id="{i}"/><b B="{i}" E="{i % 6 + 1}" Order="1.5"/>' for i in range(1, 7))
    metal = (
        '<n id="7" NodeType="MultiAttachment" Attachments="1 2 3 4 5 6"/><n id="8" Element="24"/>'
    )
    record = wlsym.one(document(ring + metal + '<b B="7" E="8"/>'))
    assert (record["atom_classes"], record["exact"]) == ([[1, 2, 3, 4, 5, 6], [7], [8]], True)
    center = '<n id="1" Geometry="Tetrahedral" BondOrdering="12 0 13 14"/>'
    for index, element in ((2, 9), (3, 17), (4, 35)):
        center += f'<n id="{index}" Element="{element}"/>'
        center += f'<b id="1{index}" B="1" E="{index}" Display="Bold"/>'
    assert wlsym.same("F[C@@H](Cl)Br", document(center))


def cdx_object(tag, number, *parts):
    """Each part is another object, or a property's tag and bytes."""
    body = b"".join(
        part if isinstance(part, bytes) else struct.pack("<HH", part[0], len(part[1])) + part[1]
        for part in parts
    )
    return struct.pack("<HI", tag, number) + body + bytes(2)


def cdx_file():
    """Sodium ethoxide with a label of two fragments, and then ammonia."""

    def node(number, element, *more):
        return cdx_object(0x8004, number, (0x402, struct.pack("<h", element)), *more)

    def bond(first, second):
        ends = (0x604, struct.pack("<I", first)), (0x605, struct.pack("<I", second))
        return cdx_object(0x8005, 100 + first, *ends)

    point = cdx_object(0x8004, 5, (0x400, struct.pack("<h", 12)))
    oxide = cdx_object(0x8003, 10, node(4, 8, (0x421, b"\xff")), point, bond(4, 5))
    sodium = cdx_object(0x8003, 11, node(6, 11, (0x421, struct.pack("<i", 1))))
    label = cdx_object(0x8004, 3, oxide, sodium, (0x400, struct.pack("<h", 5)))
    salt = cdx_object(0x8003, 12, node(1, 6), node(2, 6), label, bond(1, 2), bond(2, 3))
    page = cdx_object(0x8001, 14, salt, cdx_object(0x8003, 13, node(7, 7)))
    return b"VjCD0100\x04\x03\x02\x01" + bytes(10) + cdx_object(0x8000, 0, page)


def test_cdx_is_read_as_cdxml_is(wlsym):
    records = wlsym.records("sites", "-", "-k", 0, "--with", "F", stdin=cdx_file())
    assert [each["patterns"][0]["smiles"] for each in records] == ["CC[O-].[Na+]", "N"]
    first, second = wlsym.records("-", stdin=cdx_file()[:-10], status=1)
    assert first["exact"] and "error" in second


def test_the_charge_of_a_whole_cml_molecule_arrives_or_is_warned_of(wlsym):
    def water(depth):
        atoms = 'atomID="o a b" elementType="O H H" z3="0 0 0" '
        atoms += f'x{depth}="0 .76 -.76" y{depth}="0 .59 .59"'
        bonds = '<bondArray atomRef1="o o" atomRef2="a b"/>'
        state = 'formalCharge="1" spinMultiplicity="2"'
        return f"<molecule {state}><atomArray {atoms}/>{bonds}</molecule>"

    assert formula_of(wlsym, water(3)) == "H2O+" and not wlsym.one("-", stdin=water(2))["exact"]


def test_an_n_oxide_from_an_inchi_is_written_with_its_charges(wlsym):
    smiles = "CCC[N@@+](C)([O-])CC"
    out = wlsym(Chem.MolToInchi(Chem.MolFromSmiles(smiles)), "--format", "sdf").out
    assert Chem.MolToSmiles(Chem.MolFromMolBlock(out)) == Chem.CanonSmiles(smiles)


def test_cml_without_coordinates_keeps_its_stereo(wlsym, save):
    def cml(parity, side):
        hand = f'<atomParity atomRefs4="a2 a1 a3 a4">{parity}</atomParity>'
        atoms = f'<atom id="a1" elementType="C">{hand}</atom>'
        atoms += "".join(f'<atom id="a{i}" elementType="{e}"/>' for i, e in enumerate("FNCCO", 2))
        bonds = "".join(
            f'<bond atomRefs2="a{a} a{b}" order="S"/>' for a, b in ("12", "13", "14", "56")
        )
        sides = f'<bondStereo atomRefs4="a1 a4 a5 a6">{side}</bondStereo>'
        bonds += f'<bond atomRefs2="a4 a5" order="D">{sides}</bond>'
        return save(
            "a.cml",
            f"<molecule><atomArray>{atoms}</atomArray><bondArray>{bonds}</bondArray></molecule>",
        )

    assert wlsym.same("F[C@@H](N)/C=C/O", cml(1, "T"))
    assert wlsym.same("F[C@H](N)/C=C\\O", cml(-1, "C"))


def test_cml_counts_drawn_hydrogens_and_may_list_its_attributes(wlsym):
    text = """<cml:cml xmlns:cml="http://www.xml-cml.org/schema"><cml:molecule title="a &amp; b">
      <cml:atomArray atomID="a b c" elementType="C O H" hydrogenCount="2 1 0" formalCharge="1 0 0"/>
      <cml:bondArray atomRef1="a b" atomRef2="b c" order="1 1"/></cml:molecule></cml:cml>"""
    assert formula_of(wlsym, text) == "CH3O+" and wlsym.one("-", stdin=text)["name"] == "a & b"


def test_marvin_unfolds_its_labels_and_repeats(wlsym, save):
    text = """<cml><MDocument><molecule molID="m1">
      <atomArray atomID="a1 a2 a3" elementType="N C R" sgroupRef="0 sg2 sg1"
        radical="monovalent 0 0"/>
      <bondArray><bond id="b1" atomRefs2="a1 a2" order="1"/>
        <bond id="b2" atomRefs2="a2 a3" order="1"/></bondArray>
      <molecule id="sg1" role="SuperatomSgroup" title="OMe">
        <atomArray atomID="a4 a5" elementType="C O" attachmentPoint="0 1"/>
        <bondArray><bond atomRefs2="a4 a5" order="1"/></bondArray></molecule>
      <molecule id="sg2" role="MultipleSgroup" atomRefs="a2" title="3"/>
    </molecule></MDocument></cml>"""
    assert wlsym.same("[NH]CCCOC", save("a.mrv", text))
