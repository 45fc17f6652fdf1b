"""One loop over a SMILES file, as a process of its own: python_loops.py LOOP FILE.

| RDKit's loop | wlsym's | Each takes |
| rdkit | wlsym | all SMILES, wlsym by `classify_many` on one thread |
| rdkit | wlsym-smiles | one SMILES at a time |
| rdkit-mols | wlsym-mols | one Mol at a time, parsed beforehand |
| rdkit-isomers | wlsym-isomers | one SMILES at a time, for the SMILES of its stereoisomers |

Every loop ends with a Python list for each molecule. Prints the seconds of the loop alone.
"""

import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import wlsym
from rdkit import Chem, RDLogger
from rdkit.Chem.EnumerateStereoisomers import EnumerateStereoisomers, StereoEnumerationOptions


def rank_mols(mols: Iterable[Any]) -> None:
    for mol in mols:
        if mol:
            list(Chem.CanonicalRankAtoms(mol, breakTies=False))


def classify_in_bulk(molecules: list[Any]) -> None:
    for result in wlsym.classify_many(molecules, threads=1):
        if isinstance(result, wlsym.Equivalence):
            len(result.atom_classes)


def classify_in_turn(molecules: list[Any]) -> None:
    for molecule in molecules:
        try:
            len(wlsym.classify(molecule).atom_classes)
        except wlsym.InputError:
            continue


def enumerate_isomers(molecules: list[Any]) -> None:
    options = StereoEnumerationOptions(unique=True, maxIsomers=0)
    for smiles in molecules:
        found = EnumerateStereoisomers(Chem.MolFromSmiles(smiles), options)
        len([Chem.MolToSmiles(isomer) for isomer in found])


def list_isomers(molecules: list[Any]) -> None:
    for smiles in molecules:
        len([isomer.smiles for isomer in wlsym.isomers(smiles)])


LOOPS: dict[str, Callable[[list[Any]], None]] = {
    "rdkit": lambda smiles: rank_mols(map(Chem.MolFromSmiles, smiles)),
    "wlsym": classify_in_bulk,
    "wlsym-smiles": classify_in_turn,
    "rdkit-mols": rank_mols,
    "wlsym-mols": classify_in_turn,
    "rdkit-isomers": enumerate_isomers,
    "wlsym-isomers": list_isomers,
}


def main() -> None:
    RDLogger.DisableLog("rdApp.*")
    loop, path = sys.argv[1:]
    molecules: list[Any] = [line.split()[0] for line in Path(path).read_text().splitlines()]
    if loop.endswith("-mols"):
        molecules = [mol for mol in map(Chem.MolFromSmiles, molecules) if mol]
    start = time.perf_counter()
    LOOPS[loop](molecules)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
