from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._colors import ColorOptions
from ._display import Shown
from ._errors import Error, InputError
from ._inputs import Molecule, first_source, kept
from ._job import build, keywords, make_job, write

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source

Geometry: TypeAlias = Molecule | tuple[Iterable[str | int], ArrayLike]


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
    warning_codes: Sequence[str] = ()

    _chief = ("point_group", "rotational_symmetry_number", "symmetry_number", "optical_isomers")
    _origin: ClassVar[tuple[Source, dict[str, Any]]]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the clean geometry as .xyz or .sdf, its picture as .svg, .png or .html, or the
        result as .txt, .jsonl, .csv or .tsv."""
        format = Path(path).suffix[1:].lower().replace("txt", "text")
        given, options = self._origin
        # Only text and JSON list the operations, and the other formats refuse them.
        options = {**options, "operations": options["operations"] and format in ("text", "jsonl")}
        Path(path).write_bytes(write(make_job("symmetry", options, format, quiet=True), [given]))

    def _repr_svg_(self) -> str | None:
        try:
            job = make_job("symmetry", self._origin[1], "svg", quiet=True)
            return job.document([self._origin[0]], 1, "")[0].decode()
        except Error:
            return None


def _source_of(geometry: Geometry, job: _core.Job) -> Source:
    if not isinstance(geometry, tuple):
        return first_source(geometry, job)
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
    **coloring: Unpack[ColorOptions],
) -> SpatialSymmetry:
    """Find the point group of a geometry, and the symmetry number of the flexible molecule.

    `geometry` is what `classify` takes, or a tuple of elements and coordinates in Å. With `clean`,
    `positions` are the nearest that are exactly symmetric.
    """
    options = keywords(locals(), "geometry")
    job = make_job("symmetry", options, quiet=True)  # `save` may yet use `standard_axes`
    given = _source_of(geometry, job)
    result = build(SpatialSymmetry, job.answer(given))
    # No field, so that dataclasses.asdict stays plain.
    result.__dict__["_origin"] = kept(given), keywords(options, "clean")
    return result
