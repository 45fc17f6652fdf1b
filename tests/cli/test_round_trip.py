"""Seeded molecules go through each writer and reader, and come back identical or with a warning."""

import random
from collections import defaultdict

import pytest
from rdkit import Chem
from rdkit.Chem import rdinchi

# Each {} gets another substituent, @ is either hand, | is either slash,
# and ^ is the bar of CXSMILES.
IN_INCHI = [
    "{}[C@H]({})C[C@]({})({})C#N",
    "{}[S@](=O)c1ccccc1",
    "{}[P@](C#N)c1ccccc1",
    "{}/C=C|C(/{})=C|{}",
    "{}/C(C#N)=N|OC",
    "[H]/N=C(|{})c1ccccc1",
    "{}C=[C@]=C({})C#N",
    "{}/C=C=C=C|{}",
    "C1CC/C=C|CC/C=C|CC/C=C|1",
    "{}C1CCC/C=C|CCCC/C=C|CC1",
    "{}[C@H]1CC[C@H]({})CC1",
    "O[C@H]1CC[C@H]2CC[C@H]({})C[C@H]2C1",
    "{}[C@H]([2H])[13CH3]",
    "{}[N@+](CCCC)(C=C)c1ccccc1.[I-]",
    "{}[C@H](N)C(=O)NC",
    "{}C[CH]CO",
]
BEYOND_INCHI = [
    "{}[Pt@SP#]({})([NH3])I",
    "{}[As@TB#]({})({})({})I",
    "{}[Co@OH#]({})({})({})(I)[NH3]",
    "CC(=O)C=C({})[O-]",
    "{}C=C[CH+]{}",
    "{}[Re]$[Re]{}",
    "[NH3]->[B@H]({}){}",
    "{}[C@H](O)C[C@H](O)C#N ^&1:1,4^",
    "{}[C@H](O)C[C@H](O)C#N ^o1:1^",
    "Cc1cccc(Cl)c1-c1c(F)cccc1Br ^wU:7.6^",
    "Cc1cccc(Cl)c1-c1c(F)cccc1[C@H](O)C ^wD:7.6,&1:7,15^",
]
GROUPS = ["F", "Cl", "Br", "C"]


def fill(template, chance):
    text = template.format(*chance.sample(GROUPS, template.count("{}")))
    for tag, count in (("@SP#", 3), ("@TB#", 20), ("@OH#", 30)):
        text = text.replace(tag, f"~{tag[1:3]}{chance.randint(1, count)}")
    choices = {"@": ["@", "@@"], "|": "/\\", "~": "@", "^": "|"}
    return "".join(chance.choice(choices.get(c, c)) for c in text)


def molecules(templates, each):
    chance = random.Random(24)
    return sorted({fill(template, chance) for template in templates for _ in range(each)})


def every_element():
    """With some hydrogens, bonds and charge that need not suit it."""
    chance = random.Random(24)
    table = Chem.GetPeriodicTable()
    for element in range(2, 104):
        for _ in range(8):
            hydrogens = chance.choice(["", "", "H", "H2"])
            charge = chance.choice(["", "", "+", "-", "+2", "+3"])
            yield (
                f"[{table.GetElementSymbol(element)}{hydrogens}{charge}]"
                + "(C)" * chance.randint(0, 4)
            )


def written(wlsym, smiles, *command):
    """The record of each, and the numbers from 0 of those whose writing brought a warning."""
    run = wlsym(*command, "-", "--format", "sdf", stdin="\n".join(smiles))
    losses = [line for line in run.err.split("\n") if "MOL block" in line or "picture" in line]
    return run.out.split("$$$$\n")[:-1], {int(line.split(":")[1]) - 1 for line in losses}


@pytest.mark.parametrize("command", ["classify", "nmr", "depict"])
def test_stereo_comes_back_from_an_sdf(wlsym, save, command):
    smiles = molecules(IN_INCHI + BEYOND_INCHI, 3)
    blocks, warned = written(wlsym, smiles, command)
    assert [smiles[index] for index in sorted(warned)] == [each for each in smiles if "$" in each]
    for index, (given, block) in enumerate(zip(smiles, blocks, strict=True)):
        assert index in warned or wlsym.same(given, save("a.sdf", block)), given


def test_stereo_comes_back_from_a_smiles(wlsym):
    smiles = molecules(IN_INCHI + BEYOND_INCHI, 2)
    records = wlsym.records("sites", "-", "-k", 0, "--with", "F", stdin="\n".join(smiles))
    for given, record in zip(smiles, records, strict=True):
        assert wlsym.same(given, record["patterns"][0]["smiles"]), given


def test_stereo_comes_back_from_an_inchi(wlsym):
    smiles = molecules(IN_INCHI, 4)
    for given, block in zip(smiles, written(wlsym, smiles, "classify")[0], strict=True):
        inchi = rdinchi.MolBlockToInchi(block)[0]
        assert wlsym.same(given, inchi), given


def drawing_of(block):
    mol = Chem.MolFromMolBlock(block, sanitize=False)
    mol.UpdatePropertyCache(strict=False)
    groups = defaultdict(str)
    for group in mol.GetStereoGroups():
        atoms = [*group.GetAtoms(), *(bond.GetBeginAtom() for bond in group.GetBonds())]
        for atom in atoms:
            groups[atom.GetIdx()] = str(group.GetGroupType()).split("_")[1]
    return mol, mol.GetConformer().GetPositions(), groups


def as_cdxml(block):
    mol, points, groups = drawing_of(block)
    text = ""
    for index, atom in enumerate(mol.GetAtoms()):
        text += (
            f'<n id="{index + 1}" p="{points[index][0] * 10} {-points[index][1] * 10}" '
            f'Element="{atom.GetAtomicNum()}" Charge="{atom.GetFormalCharge()}" '
            f'Isotope="{atom.GetIsotope()}" NumHydrogens="{atom.GetTotalNumHs()}" '
            f'EnhancedStereoType="{groups[index].title()}"/>'
        )
    for first, second, order, mark in bonds_of(block):
        display = {"W": "WedgeBegin", "H": "WedgedHashBegin", "?": "Wavy"}.get(mark, "Solid")
        order = "dative" if order == "9" else order
        text += f'<b B="{first}" E="{second}" Order="{order}" Display="{display}"/>'
    return f"<CDXML><page><fragment>{text}</fragment></page></CDXML>"


def as_marvin(block):
    mol, points, groups = drawing_of(block)
    atoms = bonds = ""
    for index, atom in enumerate(mol.GetAtoms()):
        atoms += (
            f'<atom id="a{index + 1}" x2="{points[index][0]}" y2="{points[index][1]}" '
            f'elementType="{atom.GetSymbol()}" formalCharge="{atom.GetFormalCharge()}" '
            f'isotope="{atom.GetIsotope()}" hydrogenCount="{atom.GetTotalNumHs()}" '
            f'mrvStereoGroup="{groups[index].lower()}1"/>'
        )
    for first, second, order, mark in bonds_of(block):
        kind = 'convention="cxn:coord"' if order == "9" else f'order="{order}"'
        stereo = ' convention="MDL" conventionValue="4">' if mark == "?" else f">{mark}"
        bonds += (
            f'<bond atomRefs2="a{first} a{second}" {kind}><bondStereo{stereo}</bondStereo></bond>'
        )
    arrays = f"<atomArray>{atoms}</atomArray><bondArray>{bonds}</bondArray>"
    return f'<cml><molecule molID="m1">{arrays}</molecule></cml>'


def bonds_of(block):
    """Two atoms from 1, the type, and W, H, ? or nothing."""
    if "V3000" in block:
        for line in block.split("BEGIN BOND\n")[1].split("M  V30 END BOND")[0].splitlines():
            order, first, second, *rest = line.split()[3:]
            yield (
                first,
                second,
                order,
                {"CFG=1": "W", "CFG=2": "?", "CFG=3": "H"}.get("".join(rest), ""),
            )
        return
    lines = block.split("\n")
    for line in lines[4 + int(lines[3][:3]) :][: int(lines[3][3:6])]:
        first, second, order, mark = line.split()
        yield first, second, order, {"1": "W", "6": "H", "0": ""}.get(mark, "?")


@pytest.mark.parametrize("name, convert", [("a.cdxml", as_cdxml), ("a.mrv", as_marvin)])
def test_stereo_comes_back_from_a_drawing_program(wlsym, save, name, convert):
    smiles = [each for each in molecules(IN_INCHI + BEYOND_INCHI, 2) if "$" not in each]
    for given, block in zip(smiles, written(wlsym, smiles, "classify")[0], strict=True):
        assert wlsym.same(given, save(name, convert(block))), given


def formulas(wlsym, text):
    rows = wlsym("-", "--format", "tsv", stdin=text).out.splitlines()
    column = rows[0].split("\t").index("formula")
    return [row.split("\t")[column] for row in rows[1:]]


def test_every_element_keeps_its_hydrogens_and_charge(wlsym):
    smiles = list(every_element())
    blocks, warned = written(wlsym, smiles, "classify")
    given = formulas(wlsym, "\n".join(smiles))
    assert not warned and formulas(wlsym, "$$$$\n".join(blocks)) == given
    products = wlsym.records("sites", "-", "-k", 0, "--with", "F", stdin="\n".join(smiles))
    assert formulas(wlsym, "\n".join(each["patterns"][0]["smiles"] for each in products)) == given
    for text, block in zip(smiles, blocks, strict=True):
        read, meant = (
            Chem.MolFromMolBlock(block, sanitize=False),
            Chem.MolFromSmiles(text, sanitize=False),
        )
        read.UpdatePropertyCache(strict=False)
        assert (
            read.GetAtomWithIdx(0).GetTotalNumHs() == meant.GetAtomWithIdx(0).GetNumExplicitHs()
        ), text


def test_a_quadruple_bond_gains_no_hydrogens(wlsym):
    run = wlsym("Cl[Re-](Cl)(Cl)(Cl)$[Re-](Cl)(Cl)(Cl)Cl", "--format", "sdf")
    assert "quadruple" in run.err and formulas(wlsym, run.out) == ["Cl8Re2-2"]


@pytest.mark.parametrize("command", [["nmr"], ["--hydrogens", "all"]])
def test_rdkit_gets_the_atom_lists_with_or_without_added_hydrogens(wlsym, command):
    smiles = ["CCO", "C[C@H](O)CC |&1:1|", "CC(C)=N", "CC=N", "[H]/N=C/C", "NC(=N)C", "[2H]OC[H]"]
    text = wlsym(*command, "-", "--format", "sdf", stdin="\n".join(smiles)).out
    field = "wlsym_signal" if command == ["nmr"] else "wlsym_class"
    folded, whole = Chem.SDMolSupplier(), Chem.SDMolSupplier()
    folded.SetData(text)
    whole.SetData(text, removeHs=False)
    for fewer, more in zip(folded, whole, strict=True):
        assert fewer.GetNumAtoms() < more.GetNumAtoms()
        carbons = [
            [atom.GetIntProp(field) for atom in mol.GetAtoms() if atom.GetSymbol() == "C"]
            for mol in (fewer, more)
        ]
        assert carbons[0] == carbons[1]


def test_a_net_charge_comes_back_or_is_warned_of(wlsym):
    for charge in (0, 1):
        run = wlsym("-", "--format", "sdf", stdin=f"2\ncharge={charge}\nN 0 0 0\nN 0 0 1.1\n")
        assert ("net charge" in run.err) == (formulas(wlsym, run.out) != [["N2"], ["N2+"]][charge])
