"""Regenerates every picture in the docs but the benchmark's plot. Run it with ./dev docs."""

import subprocess
from pathlib import Path

HERE = Path(__file__).parent
MOLECULES = HERE.parent / "molecules"
PICRIC_ACID = "Oc1c(cc(cc1[N+](=O)[O-])[N+](=O)[O-])[N+](=O)[O-] picric acid"
TOPICITY = [
    "ClCCl dichloromethane",
    "BrCCl bromochloromethane",
    "C[C@@H](Br)CCl 2-bromo-1-chloropropane",
]
PICTURES: dict[str, list[str | Path]] = {
    "picric_acid": [PICRIC_ACID, "--show", "pairs"],
    "benzene": ["c1ccccc1 benzene", "--from", "1"],
    "cages": [
        "C12C3C4C1C5C2C3C45 cubane",
        "C1C2CC3CC1CC(C2)C3 adamantane",
        MOLECULES / "cuneane.sdf",
        MOLECULES / "dodecahedrane.sdf",
    ],
    "resonance": [MOLECULES / "resonance.smi"],
    "topicity": [*TOPICITY, "C=CCl vinyl chloride", "--hydrogens", "all", "--stereo", "achiral"],
    "citric_acid": [
        "OC(=O)CC(O)(CC(=O)O)C(=O)O citric acid",
        "--hydrogens",
        "all",
        "--stereo",
        "achiral",
    ],
}

if __name__ == "__main__":
    (HERE / "images").mkdir(exist_ok=True)
    for name, arguments in PICTURES.items():
        target = HERE / "images" / f"{name}.svg"
        subprocess.run(
            [HERE.parent / "build/bin/wlsym", "depict", "-q", *arguments, "-o", target], check=True
        )
