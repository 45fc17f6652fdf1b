"""One loop over a SMILES file, as a process of its own: python_loops.py rdkit|wlsym FILE.

Prints the seconds of the loop alone.
"""

import sys
import time
from pathlib import Path


def main() -> None:
    smiles = [line.split()[0] for line in Path(sys.argv[2]).read_text().splitlines()]
    if sys.argv[1] == "rdkit":
        from rdkit import Chem, RDLogger

        RDLogger.DisableLog("rdApp.*")
        start = time.perf_counter()
        for mol in map(Chem.MolFromSmiles, smiles):
            if mol:
                list(Chem.CanonicalRankAtoms(mol, breakTies=False))
    else:
        import wlsym

        start = time.perf_counter()
        for result in wlsym.classify_many(smiles, threads=1):
            if isinstance(result, wlsym.Equivalence):
                len(result.atom_classes)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
