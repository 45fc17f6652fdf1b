"""Point groups: how many are right under noise, how fast, and how the time grows."""

import json
import time
from collections.abc import Iterator
from itertools import combinations, product
from pathlib import Path

import numpy as np
import structures
from measure import Row, output, race, wlsym
from numpy.typing import NDArray

Geometry = tuple[list[str], NDArray[np.float64]]


def read_xyz(path: Path) -> list[Geometry]:
    lines, found = iter(path.read_text().splitlines()), []
    for count in lines:
        rows = [next(lines).split() for _ in range(int(count) + 1)][1:]
        found.append(([row[0] for row in rows], np.array([row[1:4] for row in rows], float)))
    return found


def as_xyz(symbols: list[str], points: NDArray[np.float64]) -> str:
    rows = (f"{s} {x:.8f} {y:.8f} {z:.8f}\n" for s, (x, y, z) in zip(symbols, points, strict=True))
    return f"{len(symbols)}\n\n{''.join(rows)}"


def disturbed(geometry: Geometry, noise: float, chance: np.random.Generator) -> str:
    symbols, points = geometry
    turn, order = np.linalg.qr(chance.normal(size=(3, 3)))[0], chance.permutation(len(symbols))
    rough = (points + chance.normal(0, noise, points.shape)) @ turn
    return as_xyz([symbols[i] for i in order], rough[order])


def shell(steps: int) -> str:
    """The 10·steps² + 2 atoms on the faces of an icosahedron, 2.9 Å apart."""
    golden = (1 + 5**0.5) / 2
    corners = [np.roll([0, a, b * golden], k) for a, b, k in product((1, -1), (1, -1), range(3))]
    faces = [
        f
        for f in combinations(corners, 3)
        if all(np.linalg.norm(a - b) < 2.1 for a, b in combinations(f, 2))
    ]
    points = {
        tuple(np.round(1.45 * (i * a + j * b + (steps - i - j) * c), 5))
        for a, b, c in faces
        for i in range(steps + 1)
        for j in range(steps + 1 - i)
    }
    return structures.as_xyz([("Au", x, y, z) for x, y, z in sorted(points)])


def pymatgen_seconds(geometries: list[Geometry]) -> float:
    from pymatgen.core import Molecule
    from pymatgen.symmetry.analyzer import PointGroupAnalyzer

    molecules = [Molecule(symbols, points) for symbols, points in geometries]
    start = time.perf_counter()
    for molecule in molecules:
        PointGroupAnalyzer(molecule)
    return time.perf_counter() - start


def rows(scratch: Path, data: Path | None) -> Iterator[Row]:
    paths = [scratch / f"{steps}.xyz" for steps in (32, 10)]
    for path in paths:
        path.write_text(shell(int(path.stem)))
    times = race(*(wlsym("symmetry", path, "--format", "csv") for path in paths))
    yield Row.growth("`symmetry` of an Ih shell, 10,242 atoms against 1,002", *times)
    if not data:
        return
    source = data / "point_groups.xyz"
    geometries = read_xyz(source)
    ours = race(wlsym("symmetry", source, "--format", "csv"))[0]
    yield Row.faster(
        f"`symmetry` of {len(geometries)} geometries, against pymatgen",
        ours,
        pymatgen_seconds(geometries),
    )

    def names(path: Path, tolerance: float) -> list[str]:
        command = wlsym("symmetry", path, "--format", "jsonl", "--tolerance", str(tolerance))
        return [json.loads(line).get("point_group", "") for line in output(command).splitlines()]

    clean, chance = names(source, 0.02) * 5, np.random.default_rng(17)
    for noise, tolerance in ((0, 0.05), (0.01, 0.05), (0.05, 0.2)):
        paths[0].write_text("".join(disturbed(each, noise, chance) for each in geometries * 5))
        kept = np.mean(np.array(names(paths[0], tolerance)) == clean)
        yield Row(
            f"their groups with {noise} Å of noise, at `--tolerance {tolerance}`",
            "",
            "",
            f"{kept:.1%} unchanged",
        )
