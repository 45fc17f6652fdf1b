from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, overload

from . import _core
from ._inputs import (
    NUCLEI,
    Amides,
    Bonds,
    Exchange,
    Isomers,
    Molecule,
    Options,
    Positions,
    Stereo,
    choice,
    encode,
    molecules_in,
    names_of,
    source,
)
from ._pictures import Request
from ._results import (
    Explanation,
    GeminalPair,
    Note,
    Pattern,
    Patterns,
    Resp,
    Signal,
    Spectrum,
    SpinSystem,
    TakenIsomer,
    images,
    whole,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack

_ALL_BONDS = 2**31 - 1
_PARTS = {
    "signals": Signal,
    "geminal": GeminalPair,
    "spin_systems": SpinSystem,
    "isomers_taken": TakenIsomer,
    "notes": Note,
}


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)


def nmr(
    molecule: Molecule,
    *,
    nuclei: Iterable[str] = NUCLEI,
    amides: Amides = "slow",
    exchange: Exchange = "fast",
    isomers: Isomers = "simplest",
    max_bonds: int | Literal["all"] | None = None,
    timeout: float = 60,
) -> Spectrum:
    """Count the NMR signals in an achiral solvent, and find geminal pairs and spin systems.

    ``exchange="slow", isomers="all"`` gives the frozen molecule. Nuclei further apart than
    `max_bonds` are uncoupled: by default 3 bonds, or 5 through one conjugated system.
    """
    model = encode({"amides": amides, "exchange": exchange, "isomers": isomers, "timeout": timeout})
    reach = _ALL_BONDS if max_bonds == "all" else max_bonds
    request = Request([source(molecule)], model, names := names_of(nuclei))
    found = _core.nmr(request.sources[0], names, reach, _core.Settings(model))
    found["signal_counts"] = dict(found["signal_counts"])
    for name, kind in _PARTS.items():
        found[name] = [kind(*fields) for fields in found[name]]
    spectrum = Spectrum(**found)
    spectrum.__dict__["_request"] = request  # no field, so that dataclasses.asdict stays plain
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
) -> str:
    """The result of `nmr` as the command writes it."""
    model = encode({"amides": amides, "exchange": exchange, "isomers": isomers, "timeout": timeout})
    reach = _ALL_BONDS if max_bonds == "all" else max_bonds
    text, messages = _core.write_nmr(
        source(molecule), names_of(nuclei), reach, _core.Settings(model), format
    )
    _warn(messages)
    return text


@overload
def sites(
    molecule: Molecule,
    k: int = ...,
    *,
    on: Positions = ...,
    match: str = ...,
    substituent: str = ...,
    bonds: Bonds | None = ...,
    stereo: Stereo = ...,
    timeout: float = ...,
    count: Literal[False] = ...,
) -> list[Pattern]: ...
@overload
def sites(
    molecule: Molecule,
    k: int = ...,
    *,
    on: Positions = ...,
    match: str = ...,
    substituent: str = ...,
    bonds: Bonds | None = ...,
    stereo: Stereo = ...,
    timeout: float = ...,
    count: Literal[True],
) -> int: ...
def sites(
    molecule: Molecule,
    k: int = 1,
    *,
    on: Positions = "hydrogens",
    match: str = "",
    substituent: str = "",
    bonds: Bonds | None = None,
    stereo: Stereo = "ignore",
    timeout: float = 0,
    count: bool = False,
) -> list[Pattern] | int:
    """List the distinct ways to substitute `k` hydrogens, or atoms.

    `match` is a SMARTS whose first atom bears the positions. With a `substituent`, a SMILES such as
    "Cl", each pattern has the SMILES of its product. With `count`, the result is only their number.
    """
    settings = _core.Settings(encode({"bonds": bonds, "stereo": stereo, "timeout": timeout}))
    if count:
        digits, messages = _core.count_sites(source(molecule), k, choice("on", on), match, settings)
        _warn(messages)
        return whole(digits)
    found, messages = _core.sites(
        source(molecule), k, choice("on", on), match, substituent, settings
    )
    _warn(messages)
    return Patterns(
        Pattern(atoms, chosen, whole(ways), smiles) for atoms, chosen, ways, smiles in found
    )


def write_sites(
    molecule: Molecule,
    k: int = 1,
    *,
    format: Literal["text", "jsonl", "smi", "sdf"] = "text",
    on: Positions = "hydrogens",
    match: str = "",
    substituent: str = "",
    bonds: Bonds | None = None,
    stereo: Stereo = "ignore",
    timeout: float = 0,
) -> str:
    """The result of `sites` as the command writes it. "smi" and "sdf" need a `substituent`."""
    settings = _core.Settings(encode({"bonds": bonds, "stereo": stereo, "timeout": timeout}))
    text, messages = _core.write_sites(
        source(molecule), k, choice("on", on), match, substituent, settings, format
    )
    _warn(messages)
    return text


def resp(
    molecule: Molecule | os.PathLike[str],
    *,
    charge: int | None = None,
    conformers: int = 1,
    **options: Unpack[Options],
) -> Resp:
    """Tie the charges of equivalent atoms for Amber's RESP fit.

    `charge` is by default the sum of the formal charges. The input files fit so many `conformers`
    together. Other keywords are those of `classify`.
    """
    given = (
        molecules_in(molecule, "", True)[0]
        if isinstance(molecule, os.PathLike)
        else source(molecule)
    )
    (first, second), inputs, net, exact, said = _core.resp(
        given, charge, operator.index(conformers), _core.Settings(encode(options))
    )
    return Resp(images(first), images(second), inputs, net, exact, said)


def why(molecule: Molecule, a: int, b: int, **options: Unpack[Options]) -> Explanation:
    """Say why two atoms are equivalent, or why not. The keywords are those of `classify`."""
    return Explanation(*_core.why(source(molecule), a, b, False, _core.Settings(encode(options))))
