from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from ._inputs import Amides, Exchange, Isomers, Molecule, MotionOptions, all_sources, first_source
from ._job import build, keywords, make_job, write_text
from ._pictures import Picture, Request, picture_of
from ._results import Spectrum

if TYPE_CHECKING:
    from typing_extensions import Unpack

NUCLEI = ("1H", "13C", "19F", "31P")


def nmr(
    molecule: Molecule,
    *,
    nuclei: Iterable[str] = NUCLEI,
    amides: Amides = "slow",
    exchange: Exchange = "fast",
    isomers: Isomers = "simplest",
    max_bonds: int | Literal["all"] | None = None,
    timeout: float = 60,
    couplings: bool = False,
    correlations: bool = False,
    check: str | None = None,
    **others: Unpack[MotionOptions],
) -> Spectrum:
    """Count the NMR signals in an achiral solvent, and find geminal pairs and spin systems.

    ``exchange="slow", isomers="all"`` gives the frozen molecule. Nuclei further apart than
    `max_bonds` are uncoupled: by default 3 bonds, and up to 5 through π bonds. `couplings` and
    `correlations` add those, and `check` holds a journal's listing against the signals.
    ``hold=[(1, 2)]``, `free` and ``rings="slow"`` go before the rules.
    """
    nuclei = _listed(nuclei)
    options = _keywords(locals(), "molecule")
    job = make_job("nmr", options)
    given = first_source(molecule, job)
    spectrum = build(Spectrum, job.answer(given))
    # No field, so that dataclasses.asdict stays plain.
    spectrum.__dict__["_request"] = Request("nmr", [given], options)
    return spectrum


def write_nmr(
    molecule: Molecule,
    *,
    format: Literal["text", "jsonl", "csv", "tsv", "sdf", "anmr"] = "text",
    nuclei: Iterable[str] = NUCLEI,
    amides: Amides = "slow",
    exchange: Exchange = "fast",
    isomers: Isomers = "simplest",
    max_bonds: int | Literal["all"] | None = None,
    timeout: float = 60,
    couplings: bool = False,
    correlations: bool = False,
    check: str | None = None,
    **others: Unpack[MotionOptions],
) -> str:
    """The result of `nmr` as the command writes it, for a molecule or all those of a file."""
    job = make_job("nmr", _keywords(locals(), "molecule", "format"), format)
    return write_text(job, all_sources(molecule, job))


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
    couplings: bool = False,
    blank: bool = False,
    **others: Unpack[MotionOptions],
) -> Picture:
    """Draw the signals of `nmr`, each with its letter. The other keywords are those of `depict`."""
    nuclei = _listed(nuclei)
    return picture_of("nmr", molecule, _keywords(locals(), "molecule", "count_from"), count_from)


def _keywords(arguments: dict[str, Any], *not_options: str) -> dict[str, Any]:
    others = arguments["others"]
    motions = {name: others[name] for name in ("hold", "free", "rings") if name in others}
    coloring = {name: value for name, value in others.items() if name not in motions}
    return keywords({**arguments, **motions, "coloring": coloring}, "others", *not_options)


def _listed(nuclei: Iterable[str]) -> str:
    """A result remembers its options, and an iterator would be used up."""
    return nuclei if isinstance(nuclei, str) else ",".join(nuclei)
