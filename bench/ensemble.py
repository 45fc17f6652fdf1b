"""All pairs of 1,000 conformers, as a process of its own: ensemble.py rdkit|wlsym SDF.

Prints the seconds of the work alone, on one thread. Makes the file if there is none.
"""

import os
import sys
import time
from pathlib import Path

from rdkit import Chem
from rdkit.Chem import AllChem, rdMolAlign

CELECOXIB = "Cc1ccc(cc1)-c1cc(nn1-c1ccc(cc1)S(N)(=O)=O)C(F)(F)F"


def main() -> None:
    path = Path(sys.argv[2])
    if not path.exists():
        mol = Chem.MolFromSmiles(CELECOXIB)
        ids = AllChem.EmbedMultipleConfs(mol, 1000, randomSeed=1)
        path.write_text("".join(Chem.MolToMolBlock(mol, confId=n) + "$$$$\n" for n in ids))
    first, *others = Chem.SDMolSupplier(str(path))
    for other in others:
        first.AddConformer(other.GetConformer(), assignId=True)
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    import wlsym

    start = time.perf_counter()
    if sys.argv[1] == "rdkit":
        rdMolAlign.GetAllConformerBestRMS(first, numThreads=1)
    else:
        wlsym.rmsd_matrix(first, fit=True)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
