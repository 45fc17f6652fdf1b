"""What the functions take: molecules, paths and keywords."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, cast

from . import _core
from ._colors import ColorOptions, require_known, with_plain_colors
from ._errors import InputError
from ._job import warn
from ._mols import as_reaction_smiles, take_apart, take_whole

if TYPE_CHECKING:
    from ._core import Source


class Mol(Protocol):
    """An ``rdkit.Chem.Mol``."""

    def GetNumAtoms(self) -> int: ...


Molecule: TypeAlias = str | Mol | os.PathLike[str]

# For type checkers alone. A test holds these against the jobs' tables.
Bonds: TypeAlias = Literal["resonance", "aromatic", "drawn", "none"]
Hydrogens: TypeAlias = Literal["given", "all", "none"]
Stereo: TypeAlias = Literal["ignore", "achiral", "chiral"]
Amides: TypeAlias = Literal["fast", "slow"]
Exchange: TypeAlias = Literal["fast", "slow"]
Isomers: TypeAlias = Literal["simplest", "all"]
Rings: TypeAlias = Literal["fast", "slow"]
Method: TypeAlias = Literal["morgan", "degree", "powers", "wl", "orbits", "exact"]
Positions: TypeAlias = Literal["hydrogens", "atoms", "matches"]
Show: TypeAlias = Literal["atoms", "bonds", "pairs"]
How: TypeAlias = Literal["mean", "max", "min"]


Bond: TypeAlias = Sequence[int | str]


class MotionOptions(ColorOptions, total=False):
    """With stereo, these go before the rules."""

    hold: Sequence[Bond] | Bond | None
    """Bonds that do not turn: ``(1, 2)`` lies flat, and ``(7, 8, "crosswise")`` does not."""
    free: Sequence[Bond] | Bond | None
    """Bonds that turn."""
    rings: Rings
    """With "slow", rings keep the shape that the 3D coordinates give."""


class Options(MotionOptions, total=False):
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


def checked(options: Options) -> Options:
    """The command `classify` has more flags than these, for its other jobs."""
    require_known(options, Options.__annotations__)
    return cast(Options, with_plain_colors(options))


def source(molecule: object) -> Source:
    if isinstance(molecule, str):
        if molecule.startswith("<rdkit."):
            raise InputError(
                "this is the repr of a Mol; if Dask made it, first call "
                'dask.config.set({"dataframe.convert-string": False})'
            )
        return molecule if molecule.isascii() else molecule.encode(errors="replace").decode()
    if not hasattr(molecule, "GetNumAtoms"):
        if hasattr(molecule, "GetReactants"):
            return as_reaction_smiles(molecule)
        raise InputError(
            f"expected a SMILES, an InChI, a MOL block, a path or a Mol, not {molecule!r:.60}"
        )
    return take_whole(molecule) or take_apart(molecule)


def is_path(given: object) -> bool:
    """Text is a path only if it names a file or a folder, and is no SMILES."""
    if not isinstance(given, str):
        return hasattr(given, "__fspath__")
    has_path_marks = ("." in given or "/" in given) and "\n" not in given
    return has_path_marks and os.path.exists(given) and _core.looks_like_path(given)


def batches(
    path: str | os.PathLike[str],
    job: _core.Job,
    size: int,
    *,
    input_format: str = "",
    smiles_column: str = "",
    name_column: str = "",
    ligand: str = "",
) -> Iterator[list[Source]]:
    """The records of a file. A missing file is an OSError at once."""
    os.stat(path)
    name = os.fsencode(os.path.abspath(path))
    file = _core.File(name, job, input_format, smiles_column, name_column, ligand)

    def read() -> Iterator[list[Source]]:
        try:
            while batch := file.read(size):
                yield [*batch]
        except InputError as error:
            raise InputError(f"{os.fspath(path)}: {error}") from None
        warn(f"{os.fspath(path)}: {message}" for message in file.skipped())

    return read()


def first_source(given: Any, job: _core.Job) -> Source:
    """One molecule, or the first record of a file."""
    if not is_path(given):
        return source(given)
    first, *others = next(batches(given, job, 2))
    if others:
        warn([f"only the first record of {os.fspath(given)} is used"])
    return first


def all_sources(given: Any, job: _core.Job) -> list[Source]:
    """One molecule, or all those of a file or a list."""
    if is_path(given):
        return [record for batch in batches(given, job, 1024) for record in batch]
    if isinstance(given, Iterable) and not isinstance(given, str):
        return [each for item in given for each in all_sources(item, job)]
    return [source(given)]


def member_of(source: Source) -> str:
    return source.member if isinstance(source, _core.Record) else ""


def kept(source: Source) -> Source:
    """The same in a form that pickles."""
    return source.contents() if isinstance(source, _core.Record) else source
