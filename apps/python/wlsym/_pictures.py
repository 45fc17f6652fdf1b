from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._colors import with_plain_colors
from ._errors import Error
from ._inputs import Molecule, Options, Show, all_sources, kept
from ._job import make_job, warn
from ._pickles import request_from_release_1_1

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source


def for_pictures(options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of `classify`, without those that only add lists to its result."""
    lists = ("pairs", "ranks", "torsions", "generators")
    return {name: value for name, value in options.items() if name not in lists}


@dataclass
class Request:
    """All that is needed to run a job again, and so to draw its picture in any format."""

    command: str
    sources: list[Source]
    options: dict[str, Any]
    first: int = 0
    """The number that atom 0 is shown with."""

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "sources": [kept(source) for source in self.sources]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(request_from_release_1_1(state) if "look" in state else state)

    def draw(self, format: str) -> tuple[bytes, list[str]]:
        # Only these write an SDF with the picture's coordinates.
        own = format != "sdf" or self.command in ("depict", "isomers")
        job = make_job(
            *((self.command, self.options) if own else ("depict", {})), format, quiet=True
        )
        return job.document(self.sources, self.first, "molecule")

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
    model = with_plain_colors(for_pictures(options))
    idle = [name for name, value in options.items() if name not in model and value]
    warn(f"`{name}` has no effect on a picture" for name in idle)
    look = {"show": show, "from": from_atom, "size": size, "numbers": numbers, "bare": bare}
    return picture_of("depict", molecule, look | model, count_from)


def picture_of(command: str, molecules: object, options: dict[str, Any], first: int) -> Picture:
    sources = all_sources(molecules, make_job(command, options, "svg"))
    return Request(command, sources, options, first).picture()
