from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._display import Shown
from ._errors import Error, InputError
from ._inputs import Molecule, molecules_in, source
from ._results import whole

if TYPE_CHECKING:
    from ._core import Source

Geometry: TypeAlias = Molecule | os.PathLike[str] | tuple[Iterable[str | int], ArrayLike]


@dataclass(frozen=True, repr=False)
class NearGroup(Shown):
    """A higher group, and the least `tolerance` that gives it."""

    point_group: str
    deviation: float
    tolerance: float


@dataclass(frozen=True, eq=False, repr=False)
class SymmetryOperation(Shown):
    """Atom i lands on ``permutation[i]``, and a point p on ``center + matrix @ (p - center)``."""

    name: str
    axis: NDArray[np.float64]
    matrix: NDArray[np.float64]
    permutation: list[int]


@dataclass(frozen=True, eq=False, repr=False)
class SpatialSymmetry(Shown):
    """The result of `symmetry`. What the input cannot give is None or empty.

    `symmetry_number` and `optical_isomers` are those of the flexible molecule. All else is about
    the one geometry.
    """

    symmetry_number: int | None
    optical_isomers: int | None
    warnings: list[str]
    point_group: str | None = None
    deviation: float | None = None
    rotational_symmetry_number: int | None = None
    chiral: bool | None = None
    geometric_classes: list[list[int]] = field(default_factory=list)
    near: list[NearGroup] = field(default_factory=list)
    symmetry_measure: float | None = None
    center: NDArray[np.float64] | None = None
    operations: list[SymmetryOperation] = field(default_factory=list)
    positions: NDArray[np.float64] | None = None

    _chief = ("point_group", "rotational_symmetry_number", "symmetry_number", "optical_isomers")
    _origin: ClassVar[tuple[Source, dict[str, float]]]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the clean geometry as .xyz or .sdf, its picture as .svg, .png or .html, or the
        result as .txt, .jsonl, .csv or .tsv."""
        format = Path(path).suffix[1:].lower().replace("txt", "text")
        data, messages = _core.write_symmetry(
            *self._origin, format, format in ("svg", "png", "html")
        )
        for message in messages:
            warnings.warn(message, stacklevel=2)
        Path(path).write_bytes(data)

    def _repr_svg_(self) -> str | None:
        try:
            return _core.write_symmetry(*self._origin, "svg", True)[0].decode()
        except Error:
            return None


def _source_of(geometry: Geometry) -> Source:
    if isinstance(geometry, os.PathLike):
        return molecules_in(geometry, "", only_first=True)[0]
    if not isinstance(geometry, tuple):
        return source(geometry)
    symbols, positions = [str(each) for each in geometry[0]], np.asarray(geometry[1], float)
    if positions.shape != (len(symbols), 3):
        raise InputError(f"{len(symbols)} elements need as many rows of three coordinates")
    return _core.from_points(symbols, positions.tolist())


def symmetry(
    geometry: Geometry,
    *,
    tolerance: float = 0.05,
    operations: bool = False,
    clean: bool = False,
    standard_axes: bool = False,
    timeout: float = 60,
) -> SpatialSymmetry:
    """Find the point group of a geometry, and the symmetry number of the flexible molecule.

    `geometry` is what `classify` takes, a `Path` of which the first record is read, or a tuple of
    elements and coordinates in Å. With `clean`, `positions` are the nearest that are exactly
    symmetric.
    """
    options = {
        "tolerance": tolerance,
        "operations": operations,
        "standard_axes": standard_axes,
        "timeout": timeout,
    }
    origin = _source_of(geometry)
    found = _core.symmetry(origin, options, clean)
    found["symmetry_number"] = whole(digits) if (digits := found["symmetry_number"]) else None
    found["optical_isomers"] = found["optical_isomers"] or None
    if "point_group" in found:
        found["near"] = [NearGroup(*each) for each in found["near"]]
        found["center"] = np.array(found["center"])
        found["positions"] = np.array(found["positions"]) if clean else None
        found["operations"] = [
            SymmetryOperation(name, np.array(axis), np.reshape(matrix, (3, 3)), images)
            for name, axis, matrix, images in found["operations"]
        ]
    result = SpatialSymmetry(**found)
    result.__dict__["_origin"] = origin, options  # no field, so that dataclasses.asdict stays plain
    return result
