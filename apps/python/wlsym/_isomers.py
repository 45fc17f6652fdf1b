from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, overload

from ._colors import ColorOptions
from ._display import Shown, short, table
from ._errors import Error
from ._inputs import Bonds, Exchange, Molecule, all_sources, first_source
from ._job import keywords, make_job, warn, write_text
from ._pictures import Picture, Request

if TYPE_CHECKING:
    from typing_extensions import Unpack

Mirrors = Literal["chiral", "achiral"]


@dataclass(frozen=True, repr=False)
class Stereoisomer(Shown):
    """`enantiomer` is the SMILES of a chiral one's mirror image."""

    smiles: str
    chiral: bool
    enantiomer: str | None


class Stereoisomers(list[Stereoisomer]):
    """A list that a notebook shows as a grid of pictures."""

    _request: Request | None = None

    @property
    def isomer_count(self) -> int:
        return len(self)

    @property
    def achiral_count(self) -> int:
        return sum(not each.chiral for each in self)

    def picture(self) -> Picture:
        if self._request is None:
            raise Error("these isomers have no molecule; call isomers again")
        return self._request.picture()

    def __repr__(self) -> str:
        return f"Stereoisomers({short([each.smiles for each in self])})"

    def _repr_html_(self) -> str:
        drawn = self._request.svg_if_possible() if self._request else None
        return drawn or table(["SMILES", "chiral"], [(i.smiles, i.chiral) for i in self[:100]])


class _Options(ColorOptions, total=False):
    stereo: Mirrors
    bonds: Bonds | None
    exchange: Exchange
    limit: int | None
    timeout: float


@overload
def isomers(
    molecule: Molecule, *, count: Literal[False] = ..., **options: Unpack[_Options]
) -> Stereoisomers: ...
@overload
def isomers(molecule: Molecule, *, count: Literal[True], **options: Unpack[_Options]) -> int: ...
def isomers(
    molecule: Molecule,
    *,
    count: bool = False,
    stereo: Mirrors = "chiral",
    bonds: Bonds | None = None,
    exchange: Exchange = "slow",
    limit: int | None = None,
    timeout: float = 60,
    **coloring: Unpack[ColorOptions],
) -> Stereoisomers | int:
    """Each distinct way to fill in the stereo that the molecule leaves open.

    With ``stereo="achiral"``, mirror images count once. With `count`, the result is only their
    number, which has no limit. More than `limit`, by default a million, are not listed.
    """
    options = keywords(locals(), "molecule")
    job = make_job("isomers", options)
    given = first_source(molecule, job)
    answer = job.answer(given)
    warn(answer.warnings)
    if count:
        return int(answer.get("isomer_count"))
    found = Stereoisomers(answer.get("isomers"))
    found._request = Request("isomers", [given], options)
    return found


def write_isomers(
    molecule: Molecule,
    *,
    format: Literal["text", "jsonl", "csv", "tsv", "smi", "sdf", "svg"] = "text",
    count: bool = False,
    **options: Unpack[_Options],
) -> str:
    """The result of `isomers` as the command writes it, for a molecule or all those of a file."""
    job = make_job("isomers", keywords({**options, "count": count}), format)
    return write_text(job, all_sources(molecule, job))
