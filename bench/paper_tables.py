"""Regenerates Tables II to IV of the paper, with our times beside STABIL's. Run ./dev tables."""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import graphs
from measure import duration, output, race, wlsym

# STABIL's seconds on a SUN SPARCstation 10, by n, as the paper gives them.
SMALL = list(range(6, 73, 6))
PAPER = {
    "benzene stack": (
        [*SMALL, 78, 102, 126, 150, 174, 198],
        "0.03 0.03 0.08 0.15 0.28 0.44 0.79 1.14 1.71 2.48 3.39 4.60 6.64 16.21 35.45 65.74 "
        "117.89 190.83",
    ),
    "Möbius ladder": (
        [*SMALL, *range(80, 201, 20)],
        "0.03 0.05 0.07 0.11 0.21 0.35 0.57 0.87 1.27 1.76 2.39 3.21 4.57 9.57 17.33 29.03 "
        "47.03 69.87 95.85",
    ),
    "Dynkin graph": (
        [*SMALL, *range(80, 181, 20)],
        "0.03 0.09 0.14 0.25 0.43 0.79 1.34 1.95 2.78 4.04 5.30 7.55 10.66 26.72 83.12 258.99 "
        "729.08 1839.28",
    ),
}
# The cells and colors in the paper's tables follow these formulas.
EXPECTED: dict[str, Callable[[int], tuple[int, int]]] = {
    "benzene stack": lambda n: (n // 6, 4 * (n // 6) ** 2),
    "Möbius ladder": lambda n: (1, 3 if n == 6 else n // 2 + 1),
    "Dynkin graph": lambda n: (n - 1, n * n - 2 * n + 2),
}
COPIES = 200  # to a file, so that starting the program does not hide the time


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        start = race(wlsym("graph", "C"), runs=20)[0]
        for number, (name, (sizes, times)) in zip(("II", "III", "IV"), PAPER.items(), strict=True):
            print(
                f"\nTable {number}: {name}s\n\n| n | cells | colors | STABIL in the paper | wlsym |"
            )
            print("| ---: | ---: | ---: | ---: | ---: |")
            for n, seconds in zip(sizes, times.split(), strict=True):
                path = graphs.write_stabil(graphs.FAMILIES[name](n), Path(scratch) / "graph.wl")
                command = wlsym("graph", path, "--format", "jsonl")
                result = json.loads(output(command))
                found = len(result["cells"]), result["rank"]
                if found != EXPECTED[name](n):
                    sys.exit(f"{name}, n = {n}: {found}, but the paper has {EXPECTED[name](n)}")
                copies = COPIES * max(1, 2000 // n**2)
                path.write_text(path.read_text() * copies)
                ours = max(1e-6, (race(command, runs=3)[0] - start) / copies)
                print(
                    f"| {n} | {found[0]} | {found[1]} | {seconds} s | {duration(ours)} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
