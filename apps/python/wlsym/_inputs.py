"""Turns molecules and options into the plain values that the C++ side takes."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict

from . import _core
from ._errors import InputError
from ._mols import take_apart

if TYPE_CHECKING:
    from ._core import Source


class Mol(Protocol):
    """An ``rdkit.Chem.Mol``."""

    def GetNumAtoms(self) -> int: ...


Molecule: TypeAlias = str | Mol

# For type checkers alone. At run time the words are those of the library.
Bonds: TypeAlias = Literal["resonance", "aromatic", "drawn", "none"]
Hydrogens: TypeAlias = Literal["given", "all", "none"]
Stereo: TypeAlias = Literal["ignore", "achiral", "chiral"]
Amides: TypeAlias = Literal["fast", "slow"]
Exchange: TypeAlias = Literal["fast", "slow"]
Isomers: TypeAlias = Literal["simplest", "all"]
Method: TypeAlias = Literal["morgan", "degree", "powers", "wl", "orbits", "exact"]
Positions: TypeAlias = Literal["hydrogens", "atoms"]
Show: TypeAlias = Literal["atoms", "bonds", "pairs"]


class Options(TypedDict, total=False):
    """The keywords of `classify`, which are the flags of the command."""

    bonds: Bonds | None
    hydrogens: Hydrogens
    stereo: Stereo
    amides: Amides
    exchange: Exchange
    isomers: Isomers
    method: Method
    depth: int
    pairs: bool
    ranks: bool
    torsions: bool
    generators: bool
    timeout: float


_DEFAULTS: dict[str, Any] = {
    "bonds": None,
    "hydrogens": "given",
    "stereo": "ignore",
    "amides": "fast",
    "exchange": "slow",
    "isomers": "all",
    "method": "exact",
    "depth": 3,
    "pairs": False,
    "ranks": False,
    "torsions": False,
    "generators": False,
    "timeout": 60.0,
}


NUCLEI = ("1H", "13C", "19F", "31P")


def names_of(nuclei: Iterable[str]) -> list[str]:
    return nuclei.split(",") if isinstance(nuclei, str) else list(nuclei)


def choice(name: str, word: str) -> int:
    allowed = _core.words[name]
    if word not in allowed:
        raise InputError(f"{name}={word!r} is not one of: {', '.join(allowed)}")
    return allowed.index(word)


def encode(options: Options) -> dict[str, float]:
    """Every option as a number."""
    for name in options.keys() - _DEFAULTS.keys():
        raise TypeError(f"no option {name!r}; there are: {', '.join(_DEFAULTS)}")
    values = {**_DEFAULTS, **options}
    if "depth" in options and "method" not in options:
        values["method"] = "wl"
    for name in values.keys() & _core.words.keys():
        default_bonds = name == "bonds" and values[name] is None
        values[name] = -1 if default_bonds else choice(name, values[name])
    return values


def source(molecule: object) -> Source:
    if isinstance(molecule, str):
        if molecule.startswith("<rdkit."):
            raise InputError(
                "this is the repr of a Mol; if Dask made it, first call "
                'dask.config.set({"dataframe.convert-string": False})'
            )
        return molecule if molecule.isascii() else molecule.encode(errors="replace").decode()
    if not hasattr(molecule, "GetNumAtoms"):
        raise InputError(
            f"expected a SMILES, an InChI, a MOL block or an RDKit Mol, not {molecule!r:.60}"
        )
    return take_apart(molecule)


def molecules_in(path: os.PathLike[str], ligand: str, only_first: bool = False) -> list[Source]:
    os.stat(path)
    return _core.molecules_in(os.fsencode(os.path.abspath(path)), ligand, only_first)
