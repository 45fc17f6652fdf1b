"""Counts classes with four toolkits, on molecules whose answer is known."""

import json
import tempfile
from pathlib import Path

from measure import ROOT, output, wlsym
from rdkit import Chem

# Name, SMILES, element, and the number of signals that follows from the molecule's symmetry.
CASES = [
    ("dimethylimidazolium", "Cn1cc[n+](C)c1", "C", 3),
    ("cuneane", "C12C3C1C1C4C1C3C24", "C", 3),
    ("dimorpholinodiethyl ether", "C1COCCN1CCOCCN2CCOCC2", "C", 4),
    ("valine", "CC(C)[C@H](N)C(=O)O", "C", 5),
    ("meso-butane-2,3-diol", "C[C@H](O)[C@@H](C)O", "C", 2),
    ("adamantane", "C1C2CC3CC1CC(C2)C3", "H", 2),
    ("diethyl sulfoxide", "CC[S+]([O-])CC", "H", 3),
    (
        "metoprolol tartrate",
        2 * "COCCc1ccc(OCC(O)CNC(C)C)cc1." + "OC(=O)[C@H](O)[C@@H](O)C(=O)O",
        "C",
        15,
    ),
    ("benzimidazole", "c1ccc2[nH]cnc2c1", "C", 4),
    ("cis-WF4Cl2", "Cl[W@OH1](Cl)(F)(F)(F)F", "F", 2),
]
NUCLEI = {"C": "13C", "H": "1H", "F": "19F"}  # in the order of openchemlib.mjs
# Debian's bindings belong to the system's Python.
BABEL = """
import sys
from openbabel import openbabel, pybel
mol = next(pybel.readfile("mol", sys.argv[1])).OBMol
classes = openbabel.vectorUnsignedInt()
openbabel.OBGraphSym(mol).GetSymmetry(classes)
print(list(classes))
"""


def counts(smiles: str, element: str, scratch: Path) -> list[int]:
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))

    def distinct(labels: list[int]) -> int:
        return len(
            {labels[atom.GetIdx()] for atom in mol.GetAtoms() if atom.GetSymbol() == element}
        )

    (scratch / "a.smi").write_text(smiles + "\n")
    (scratch / "a.mol").write_text(Chem.MolToMolBlock(mol))
    signals = json.loads(output(wlsym("nmr", smiles, "--format", "jsonl")))["signal_counts"]
    babel = json.loads(output(["/usr/bin/python3", "-c", BABEL, scratch / "a.mol"]))
    peer = output(["node", ROOT / "bench/openchemlib.mjs", scratch / "a.smi"]).split()[1:]
    return [
        signals[NUCLEI[element]],
        distinct(list(Chem.CanonicalRankAtoms(mol, breakTies=False))),
        distinct(babel),
        int(peer[list(NUCLEI).index(element)]),
    ]


def report() -> None:
    print("| Kinds of | True | wlsym | RDKit | Open Babel | OpenChemLib |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        for name, smiles, element, true in CASES:
            cells = [
                str(n) if n == true else f"**{n}**" for n in counts(smiles, element, Path(scratch))
            ]
            print(f"| {element} in {name} | {true} | {' | '.join(cells)} |")
