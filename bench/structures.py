"""Large files of coordinates."""

import math

Site = tuple[str, float, float, float]


def nanotube(carbons: int) -> list[Site]:
    """A zigzag tube of ten hexagons around, with hydrogens at its ends."""
    radius, rings = 3.96, carbons // 10
    heights = [2.13 * (ring // 2) + 0.71 * (ring % 2) for ring in range(rings)]
    levels = [("C", (ring + 1) // 2, z) for ring, z in enumerate(heights)]
    levels += [("H", 0, -1.08), ("H", rings // 2, heights[-1] + 1.08)]
    return [
        (symbol, radius * math.cos(angle), radius * math.sin(angle), z)
        for symbol, twist, z in levels
        for angle in (math.pi * (2 * step + twist) / 10 for step in range(10))
    ]


def water_box(atoms: int) -> list[Site]:
    side = math.ceil((atoms / 3) ** (1 / 3))
    return [
        (symbol, 3.1 * (n % side) + x, 3.1 * (n // side % side) + y, 3.1 * (n // side**2))
        for n in range(atoms // 3)
        for symbol, x, y in (("O", 0, 0), ("H", 0.96, 0), ("H", -0.24, 0.93))
    ]


def as_xyz(sites: list[Site]) -> str:
    return f"{len(sites)}\n\n" + "".join(f"{s} {x:.4f} {y:.4f} {z:.4f}\n" for s, x, y, z in sites)


def as_pdb(sites: list[Site]) -> str:
    """With three atoms to a residue."""
    return "".join(
        f"HETATM{i + 1:5}  {s:3} HOH A{i // 3 + 1:4}    {x:8.3f}{y:8.3f}{z:8.3f}{s:>24}\n"
        for i, (s, x, y, z) in enumerate(sites)
    )
