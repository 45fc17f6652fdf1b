"""Seeded molecules in 3D, and writers for the formats that RDKit and Open Babel lack."""

import random

from rdkit import Chem
from rdkit.Chem import AllChem

CORES = """c1ccc({})cc1{} c1cc({})ccc1{} C1CC({})CCC1{} c1cc({})ncc1{} c1c({})sc({})c1 C({})C{}
O=C({})N{} c1c({})[nH]c({})c1 C1CN({})CCN1{} C({})#C{} C(/{})=C/{} O=S(=O)({}){} c1nc({})oc1{}
c1ccc2c({})ccc({})c2c1 C1C({})C1{} O=C1C({})=CC(=O)C({})=C1 c1nn({})cc1{} C12CC({})(C1)C2{}
O=c1cc({})[nH]c({})c1 O=P(OC)({}){} C[Si](C)({}){} c1nc({})nc({})n1 CC(O)({}){}"""
GROUPS = """C CC C(C)C CO C(F)(F)F CCl CBr CC#N C(C)=O CC(N)=O CC(=O)O CC(=O)[O-] C[NH3+] CN(C)C COC
CS CSC c8ccccc8 C8CCCCC8 c8ccncc8 c8ccc(O)cc8 c8ccc(N)cc8 c8ccc(cc8)[N+](=O)[O-] CC=C c8ccco8
CS(N)(=O)=O CS(C)=O CC(=O)OC C[N+](C)(C)C c8ccc(I)cc8 CNC(N)=[NH2+] CS(=O)(=O)[O-] CN=[N+]=[N-]
CC=O"""


def generate(count, seed):
    chance = random.Random(seed)
    while count:
        first = chance.choice(GROUPS.split())
        second = first if chance.random() < 0.5 else chance.choice(GROUPS.split())
        smiles = chance.choice(CORES.split()).format(first, second)
        mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
        if AllChem.EmbedMolecule(mol, randomSeed=seed, maxAttempts=5) < 0:
            continue
        AllChem.MMFFOptimizeMolecule(mol)
        Chem.AssignStereochemistryFrom3D(mol)
        mol.SetProp("_Name", smiles)
        count -= 1
        yield mol


def keeping(mol, hydrogens):
    """With "all", only the "polar" or "no" hydrogens as atoms."""
    result = Chem.RWMol(mol)
    for atom in reversed(list(mol.GetAtoms())):
        if atom.GetAtomicNum() == 1 and hydrogens != "all":
            parent = result.GetAtomWithIdx(atom.GetNeighbors()[0].GetIdx())
            if hydrogens == "no" or parent.GetAtomicNum() == 6:
                parent.SetNumExplicitHs(parent.GetNumExplicitHs() + 1)
                result.RemoveAtom(atom.GetIdx())
    Chem.SanitizeMol(result)
    return result.GetMol()


def atoms_of(mol):
    points = mol.GetConformer().GetPositions()
    return [(a.GetIdx() + 1, a.GetSymbol(), *points[a.GetIdx()]) for a in mol.GetAtoms()]


def rows(mol):
    return "".join(f"{symbol} {x:.4f} {y:.4f} {z:.4f}\n" for _, symbol, x, y, z in atoms_of(mol))


def gaussian(mol):
    return f"#p hf\n\ntitle\n\n{Chem.GetFormalCharge(mol)} 1\n{rows(mol)}\n--Link1--\n"


def wrapped_xyz(mol):
    """Cut by the walls of a periodic cell."""
    lines = [f"{s} {x % 40:.4f} {y % 40:.4f} {z % 40:.4f}\n" for _, s, x, y, z in atoms_of(mol)]
    return f'{len(lines)}\nLattice="40 0 0 0 40 0 0 0 40"\n' + "".join(lines)


def gro(mol):
    lines = [
        f"    1LIG  {symbol.upper() + str(i):>5}{i:5}{x / 10:9.4f}{y / 10:9.4f}{z / 10:9.4f}\n"
        for i, symbol, x, y, z in atoms_of(mol)
    ]
    return f"title\n{len(lines)}\n{''.join(lines)} 5 5 5\n"


def bare_pdb(mol):
    """Without elements and bonds."""
    lines = Chem.MolToPDBBlock(mol).upper().splitlines()
    return "".join(line[:66] + "\n" for line in lines if line.startswith("HETATM")) + "END\n"


def crystal(mol):
    head = "data_x\n_symmetry_space_group_name_H-M 'P 21/c'\n"
    head += "".join(f"_cell_length_{axis} 100\n" for axis in "abc")
    head += "".join(f"_cell_angle_{angle} 90\n" for angle in ("alpha", "beta", "gamma"))
    head += "loop_\n_atom_site_label\n" + "".join(f"_atom_site_fract_{axis}\n" for axis in "xyz")
    return head + "".join(
        f"{s}{i} {x / 100 + 0.25:.6f} {y / 100:.6f}(2) {z / 100:.6f}\n"
        for i, s, x, y, z in atoms_of(mol)
    )


def pdbqt(mol):
    """As Meeko writes it, with the SMILES in remarks."""
    marked = Chem.Mol(mol)
    for atom in marked.GetAtoms():
        atom.SetIntProp("serial", atom.GetIdx() + 1)
    heavy = Chem.RemoveHs(marked)
    lines = [f"MODEL 1\nREMARK SMILES {Chem.MolToSmiles(heavy)}"]
    for place, index in enumerate(heavy.GetPropsAsDict(True, True)["_smilesAtomOutputOrder"], 1):
        lines.append(
            f"REMARK SMILES IDX {place} {heavy.GetAtomWithIdx(index).GetIntProp('serial')}"
        )
    for (i, symbol, x, y, z), atom in zip(atoms_of(mol), mol.GetAtoms(), strict=True):
        kind = (
            "A"
            if symbol == "C" and atom.GetIsAromatic()
            else {"O": "OA", "N": "NA", "H": "HD"}.get(symbol, symbol)
        )
        lines.append(
            f"ATOM  {i:5}  {symbol:3} UNL     1    {x:8.3f}{y:8.3f}{z:8.3f}"
            f"  1.00  0.00     0.000 {kind}"
        )
    return "\n".join([*lines, "TORSDOF 0", "ENDMDL\n"])
