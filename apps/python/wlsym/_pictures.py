from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import Error, InputError
from ._inputs import (
    NUCLEI,
    Amides,
    Exchange,
    Isomers,
    Molecule,
    Options,
    Show,
    choice,
    encode,
    names_of,
    source,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source


def _look(
    show: Show = "atoms",
    from_atom: int | None = None,
    size: int | tuple[int, int] = 0,
    numbers: bool = False,
    bare: bool = False,
    count_from: int = 0,
) -> dict[str, Any]:
    width, height = (size, 0) if isinstance(size, int) else size
    if min(width, height) < 0:
        raise InputError("a size cannot be negative")
    return {
        "show": choice("show", show),
        "from": from_atom,
        "width": width,
        "height": height,
        "numbers": numbers,
        "bare": bare,
        "first": count_from,
    }


@dataclass(frozen=True)
class Request:
    """All that is needed to draw a picture in any format."""

    sources: list[Source]
    model: dict[str, float]
    nuclei: list[str] | None = None
    look: dict[str, Any] = field(default_factory=_look)

    def draw(self, format: str) -> tuple[bytes, list[str]]:
        return _core.depict(
            self.sources, self.look, self.nuclei, _core.Settings(self.model), format
        )

    def picture(self) -> Picture:
        data, warnings = self.draw("svg")
        picture = Picture(data.decode())
        picture.warnings, picture._request = warnings, self
        return picture

    def svg_if_possible(self) -> str | None:
        """A notebook shows text in place of what is too large to draw."""
        try:
            return str(self.picture())
        except Error:
            return None


class Picture(str):
    """The text of an SVG file. A notebook shows it."""

    warnings: Sequence[str] = ()
    _request: Request | None = None

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as .svg, .png or .html, or as .sdf with its coordinates and wedges."""
        format = Path(path).suffix[1:].lower()
        if format == "svg":
            data = self.encode()
        elif self._request is None:
            raise Error("this picture has no molecule, so it can be saved only as .svg")
        else:
            data = self._request.draw({"htm": "html", "mol": "sdf"}.get(format, format))[0]
        Path(path).write_bytes(data)

    def __repr__(self) -> str:
        return f"<Picture: an SVG of {len(self):,} characters>"

    def _repr_svg_(self) -> str:
        return str(self)


def _sources(molecules: Molecule | Iterable[Molecule]) -> list[Source]:
    if isinstance(molecules, Iterable) and not isinstance(molecules, str):
        return [source(molecule) for molecule in molecules]
    return [source(molecules)]


def depict(
    molecule: Molecule | Iterable[Molecule],
    *,
    show: Show = "atoms",
    from_atom: int | None = None,
    size: int | tuple[int, int] = 0,
    numbers: bool = False,
    bare: bool = False,
    count_from: int = 0,
    **options: Unpack[Options],
) -> Picture:
    """Draw the classes of a molecule, or of several in a grid, with the keywords of `classify`.

    `from_atom` colors each atom by its pair class with that one. `size` is a width, or a width and
    a height. Atoms count from 0 as in Python, and with ``count_from=1`` as in the command.
    """
    look = _look(show, from_atom, size, numbers, bare, count_from)
    return Request(_sources(molecule), encode(options), None, look).picture()


def depict_nmr(
    molecule: Molecule | Iterable[Molecule],
    *,
    nuclei: Iterable[str] = NUCLEI,
    amides: Amides = "slow",
    exchange: Exchange = "fast",
    isomers: Isomers = "simplest",
    size: int | tuple[int, int] = 0,
    numbers: bool = False,
    bare: bool = False,
    count_from: int = 0,
    timeout: float = 60,
) -> Picture:
    """Draw the signals of `nmr`, each with its letter. The other keywords are those of `depict`."""
    model = encode({"amides": amides, "exchange": exchange, "isomers": isomers, "timeout": timeout})
    look = _look(size=size, numbers=numbers, bare=bare, count_from=count_from)
    return Request(_sources(molecule), model, names_of(nuclei), look).picture()
