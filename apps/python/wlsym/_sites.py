from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, cast, overload

from ._colors import ColorOptions
from ._inputs import Bonds, Mol, Molecule, Positions, Stereo, all_sources, first_source
from ._job import Repeated, keywords, make_job, warn, write_text
from ._mols import as_smarts, as_substituent
from ._results import Pattern, Patterns

if TYPE_CHECKING:
    from typing_extensions import Unpack


Substituents = str | Mol | Sequence[str | Mol]


def _as_smiles(substituents: Substituents) -> Repeated:
    several = isinstance(substituents, Sequence) and not isinstance(substituents, str)
    return Repeated(
        map(as_substituent, cast(Sequence[Mol], substituents) if several else [substituents])
    )


@overload
def sites(
    molecule: Molecule,
    k: int = ...,
    *,
    on: Positions = ...,
    match: str | Mol = ...,
    substituent: Substituents = ...,
    bonds: Bonds | None = ...,
    stereo: Stereo = ...,
    timeout: float = ...,
    count: Literal[False] = ...,
    **coloring: Unpack[ColorOptions],
) -> list[Pattern]: ...
@overload
def sites(
    molecule: Molecule,
    k: int = ...,
    *,
    on: Positions = ...,
    match: str | Mol = ...,
    substituent: Substituents = ...,
    bonds: Bonds | None = ...,
    stereo: Stereo = ...,
    timeout: float = ...,
    count: Literal[True],
    **coloring: Unpack[ColorOptions],
) -> int: ...
def sites(
    molecule: Molecule,
    k: int = 1,
    *,
    on: Positions = "hydrogens",
    match: str | Mol = "",
    substituent: Substituents = "",
    bonds: Bonds | None = None,
    stereo: Stereo = "ignore",
    timeout: float = 0,
    count: bool = False,
    **coloring: Unpack[ColorOptions],
) -> list[Pattern] | int:
    """List the distinct ways to substitute `k` hydrogens, or atoms.

    `match` is a SMARTS whose first atom bears the positions. With a `substituent`, a SMILES such as
    "Cl", each pattern has the SMILES of its product. Either may be a Mol. A list of substituents
    takes one position each. With ``on="matches"``, the patterns are the distinct matches of
    `match`, as ordered tuples. With `count`, the result is only their number.
    """
    match, substituent = as_smarts(match), _as_smiles(substituent)
    job = make_job("sites", keywords(locals(), "molecule"))
    answer = job.answer(first_source(molecule, job))
    warn(answer.warnings)
    return int(answer.get("pattern_count")) if count else Patterns(answer.get("patterns"))


def write_sites(
    molecule: Molecule,
    k: int = 1,
    *,
    format: Literal["text", "jsonl", "smi", "sdf"] = "text",
    on: Positions = "hydrogens",
    match: str | Mol = "",
    substituent: Substituents = "",
    bonds: Bonds | None = None,
    stereo: Stereo = "ignore",
    timeout: float = 0,
    **coloring: Unpack[ColorOptions],
) -> str:
    """The result of `sites` as the command writes it. "smi" and "sdf" need a `substituent`."""
    match, substituent = as_smarts(match), _as_smiles(substituent)
    job = make_job("sites", keywords(locals(), "molecule", "format"), format)
    return write_text(job, all_sources(molecule, job))
