"""InChI, CDXML, and the rarer words of MOL files and CXSMILES."""

import csv
import io

import pytest
from rdkit import Chem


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
        chain('NodeType="MultiAttachment">'),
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
