"""Regenerates every picture in the docs but the benchmark's plot. Run it with ./dev docs."""

import base64
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlencode

HERE = Path(__file__).parent
sys.path.append(str(HERE.parent / "tests/page"))
import browsers  # noqa: E402

PAGE = HERE.parent / "dist/wlsym.html"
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
        "[CH]12[CH]3[CH]4[CH]5[CH]1[Fe]23451234[CH]5[CH]1[CH]2[CH]3[CH]45 ferrocene",
        "C1N->[Co@OH1+3]23(<-NC1)(<-NCCN->2)<-NCCN->3 tris(en)cobalt(III)",
    ],
    "symmetric": [
        "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3 porphine",
        "C1COc2ccccc2OCCOCCOc2ccccc2OCCO1 dibenzo-18-crown-6",
        "CC(C)(C)c1cc(C)cc(C(C)(C)C)c1O BHT",
    ],
    "natural": [
        "C[C@H](CCCC(C)C)[C@H]1CC[C@@H]2[C@@]1(CC[C@H]3[C@H]2CC=C4[C@@]3(CC[C@@H](C4)O)C)C"
        " cholesterol",
        "CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5 morphine",
        "CC1([C@@H](N2[C@H](S1)[C@@H](C2=O)NC(=O)Cc3ccccc3)C(=O)O)C penicillin G",
    ],
    "methane": [MOLECULES / "methane.xyz", "--tolerance", "0.1"],
    "valine": ["CC(C)[C@H](N)C(=O)O valine"],
    "imidazolium": ["Cn1cc[n+](C)c1 dimethylimidazolium"],
    "inositols": ["OC1C(O)C(O)C(O)C(O)C1O inositol"],
    "couplings": ["ClCCBr 1-bromo-2-chloroethane", "--couplings"],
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
COMMANDS = {
    "couplings": "nmr",
    "valine": "nmr",
    "imidazolium": "nmr",
    "methane": "symmetry",
    "inositols": "isomers",
}


def photograph_page() -> None:
    state = urlencode({"smiles": PICTURES["valine"][0], "question": "nmr", "draw": 1})
    with browsers.chromium() as browser:
        browser.visit(f"{PAGE.as_uri()}#{state}", (1280, 680))
        browser.wait_for("$('#tools button') && performance.now() > 4000")
        picture = browser.send("browsingContext.captureScreenshot", context=browser.context)
    (HERE / "images/page.png").write_bytes(base64.b64decode(picture["data"]))


if __name__ == "__main__":
    (HERE / "images").mkdir(exist_ok=True)
    for name, arguments in PICTURES.items():
        target = HERE / "images" / f"{name}.svg"
        command = COMMANDS.get(name, "depict")
        subprocess.run(
            [HERE.parent / "build/bin/wlsym", command, "-q", *arguments, "-o", target], check=True
        )
    if PAGE.exists():
        photograph_page()
