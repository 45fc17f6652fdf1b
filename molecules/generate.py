"""Writes the molecule files in this folder. Run it with ./dev docs."""

from itertools import permutations
from pathlib import Path
from typing import Any

import networkx as nx
from rdkit import Chem
from rdkit.Chem import AllChem

HERE = Path(__file__).parent


def from_bonds(elements: list[str], bonds: list[tuple[int, int, int]]) -> Any:
    """Atoms count from 1. Nitro groups stay five-valent, as the paper draws them."""
    mol = Chem.RWMol()
    for element in elements:
        mol.AddAtom(Chem.Atom(element))
    for a, b, order in bonds:
        mol.AddBond(a - 1, b - 1, Chem.BondType.values[order])
    mol.UpdatePropertyCache(strict=False)
    return mol


def picric_acid() -> Any:
    """In the atom order of the paper's Figure 1."""
    single = [(1, 2), (3, 4), (5, 6), (3, 7), (5, 8), (1, 9), (4, 16), (6, 17), (2, 18), (16, 19)]
    double = [(2, 3), (4, 5), (6, 1), (7, 10), (7, 11), (8, 12), (8, 13), (9, 14), (9, 15)]
    bonds = [(a, b, 1) for a, b in single] + [(a, b, 2) for a, b in double]
    return from_bonds(list("CCCCCCNNNOOOOOOOHHH"), bonds)


def buckminsterfullerene() -> Any:
    """The truncated icosahedron: an atom for each arc, and double bonds between the pentagons."""
    solid = nx.icosahedral_graph()
    number = {arc: n for n, arc in enumerate(solid.to_directed().edges, 1)}
    bonds = [(number[u, v], number[v, u], 2) for u, v in solid.edges]
    for u in solid:
        bonds += [
            (number[u, v], number[u, w], 1)
            for v, w in permutations(solid[u], 2)
            if v < w and w in solid[v]
        ]
    return from_bonds(["C"] * 60, bonds)


def write(name: str, *mols: Any) -> None:
    blocks = []
    for mol in mols:
        mol.SetProp("_Name", name.replace("_", " "))
        blocks.append(Chem.MolToMolBlock(mol) + "$$$$\n")
    (HERE / f"{name}.sdf").write_text("".join(blocks))


def flat(mol: Any) -> Any:
    AllChem.Compute2DCoords(mol)
    return mol


def upright(mol: Any, bottom: int, top: int) -> Any:
    points = mol.GetConformer().GetPositions()
    plane = points[:, 0] + 1j * points[:, 1]
    way = plane[top] - plane[bottom]
    plane *= 1j * abs(way) / way
    points[:, 0], points[:, 1] = plane.real, plane.imag
    mol.GetConformer().SetPositions(points)
    return mol


def spatial(mol: Any, seed: int = 1) -> Any:
    complete = Chem.AddHs(mol)
    AllChem.EmbedMolecule(complete, randomSeed=seed, useRandomCoords=True, useBasicKnowledge=False)
    AllChem.UFFOptimizeMolecule(complete, maxIters=2000)
    return Chem.RemoveHs(complete)


def main() -> None:
    write("picric_acid", upright(flat(picric_acid()), 0, 3))
    ethylene = [(1, 2, 2), (1, 3, 1), (1, 4, 1), (2, 5, 1), (2, 6, 1)]
    write("ethylene", flat(from_bonds(list("CCHHHH"), ethylene)))
    cuneane = [
        (1, 2),
        (1, 7),
        (1, 8),
        (2, 3),
        (2, 4),
        (3, 4),
        (3, 8),
        (4, 5),
        (5, 6),
        (5, 7),
        (6, 7),
        (6, 8),
    ]
    cages = {
        "cuneane": from_bonds(["C"] * 8, [(a, b, 1) for a, b in cuneane]),
        "dodecahedrane": from_bonds(
            ["C"] * 20, [(a + 1, b + 1, 1) for a, b in nx.dodecahedral_graph().edges]
        ),
        "C60": buckminsterfullerene(),
    }
    for name, mol in cages.items():
        Chem.SanitizeMol(mol)
        write(name, spatial(mol))
    (HERE / "C60.sdf").rename(HERE / "c60.sdf")
    ibuprofen = Chem.MolFromSmiles("CC(C)Cc1ccc(cc1)[C@H](C)C(=O)O")
    write("ibuprofen", spatial(ibuprofen))
    write("ibuprofen_conformers", *(spatial(ibuprofen, seed) for seed in (2, 3, 4)))


if __name__ == "__main__":
    main()
