from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._inputs import Bonds, Hydrogens, Mol, Molecule, encode, molecules_in, source
from ._mols import take_apart
from ._results import Alignment, Alignments

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source

Poses: TypeAlias = Molecule | os.PathLike[str] | Iterable[Molecule]


class RmsdOptions(TypedDict, total=False):
    fit: bool
    mirror: bool
    partial: bool
    ligand: str
    bonds: Bonds
    hydrogens: Hydrogens
    timeout: float


def _settings(options: RmsdOptions) -> tuple[list[bool], _core.Settings]:
    if unknown := options.keys() - RmsdOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    model = encode(
        {
            "bonds": options.get("bonds", "none"),
            "hydrogens": options.get("hydrogens", "none"),
            "timeout": options.get("timeout", 60),
        }
    )
    return [bool(options.get(name)) for name in ("fit", "mirror", "partial")], _core.Settings(model)


def _is_list(poses: Poses) -> bool:
    return isinstance(poses, Iterable) and not isinstance(poses, str)


def _geometries(given: Any, ligand: str, conformer: int | None = None) -> list[Source]:
    """Every record of a file, item of a list or conformer of a Mol, or the conformer of this id."""
    if isinstance(given, os.PathLike):
        return molecules_in(given, ligand)
    if isinstance(given, str) and os.path.splitext(given)[1].islower() and os.path.isfile(given):
        raise InputError(f"text is read as a molecule; for the file, give Path({given!r})")
    if _is_list(given):
        return [each for item in given for each in _geometries(item, ligand, conformer)]
    if hasattr(given, "GetOwningMol") and hasattr(given, "GetPositions"):
        if not given.HasOwningMol():
            raise InputError("this Conformer belongs to no Mol")
        mol, chosen = given.GetOwningMol(), [given]
    elif hasattr(given, "GetConformers") and given.GetNumConformers() > 0:
        mol = given
        chosen = [each for each in mol.GetConformers() if conformer in (None, each.GetId())]
        if not chosen:
            raise InputError(f"the Mol has no conformer with the id {conformer}")
    else:
        return [source(given)]
    *parts, _ = take_apart(mol)
    return [(*parts, each.GetPositions().tolist() if each.Is3D() else []) for each in chosen]


def _inputs(
    reference: Poses, poses: Poses, ids: tuple[int | None, int | None], options: RmsdOptions
) -> tuple[Source, list[Source], list[bool], _core.Settings]:
    ligand = options.get("ligand", "")
    first, *others = _geometries(reference, ligand, ids[0])
    if others:
        warnings.warn("only the first geometry of the reference is used", stacklevel=3)
    return first, _geometries(poses, ligand, ids[1]), *_settings(options)


class _PoseOptions(RmsdOptions, total=False):
    reference_conformer: int | None
    conformer: int | None


@overload
def rmsd(
    reference: Molecule | os.PathLike[str], poses: str, **options: Unpack[_PoseOptions]
) -> Alignment: ...
@overload
def rmsd(
    reference: Molecule | os.PathLike[str],
    poses: os.PathLike[str] | Iterable[Mol] | list[str] | list[Molecule],
    **options: Unpack[_PoseOptions],
) -> Alignments: ...
@overload
def rmsd(
    reference: Molecule | os.PathLike[str], poses: Poses, **options: Unpack[_PoseOptions]
) -> Any: ...
def rmsd(
    reference: Molecule | os.PathLike[str],
    poses: Poses,
    *,
    fit: bool = False,
    bonds: Bonds = "none",
    hydrogens: Hydrogens = "none",
    timeout: float = 60,
    mirror: bool = False,
    partial: bool = False,
    ligand: str = "",
    reference_conformer: int | None = None,
    conformer: int | None = None,
) -> Alignment | Alignments:
    """The least RMSD in Å over all symmetry-equivalent mappings.

    One pose gives an `Alignment`. A list, a `Path`, or a Mol with several conformers gives
    `Alignments`, whose `rmsd` is an array. `conformer` and `reference_conformer` pick one by its
    id. The other keywords are the command's flags; `ligand` applies to a `Path`.
    """
    options = RmsdOptions(
        fit=fit,
        bonds=bonds,
        hydrogens=hydrogens,
        timeout=timeout,
        mirror=mirror,
        partial=partial,
        ligand=ligand,
    )
    found = Alignments(
        Alignment(
            value, atoms, mapping, exact, np.reshape(turn, (3, 3)), np.array(shift), said, part
        )
        for value, atoms, mapping, exact, turn, shift, said, part in _core.rmsd(
            *_inputs(reference, poses, (reference_conformer, conformer), options)
        )
    )
    return (
        found if len(found) != 1 or _is_list(poses) or isinstance(poses, os.PathLike) else found[0]
    )


def write_rmsd(
    reference: Molecule | os.PathLike[str],
    poses: Poses,
    *,
    format: Literal["text", "jsonl", "csv", "tsv", "sdf"] = "text",
    **options: Unpack[RmsdOptions],
) -> str:
    """The result of `rmsd` as the command writes it. "sdf" has poses in the reference's order."""
    text, messages = _core.write_rmsd(*_inputs(reference, poses, (None, None), options), format)
    for message in messages:
        warnings.warn(message, stacklevel=2)
    return text


def _ensemble(
    conformers: Poses, threshold: float | None, options: RmsdOptions
) -> tuple[NDArray[np.float64], list[int]]:
    sources = _geometries(conformers, options.get("ligand", ""))
    matrix, duplicates, messages = _core.ensemble(sources, *_settings(options), threshold)
    for message in messages:
        warnings.warn(message, stacklevel=3)
    return np.frombuffer(matrix).reshape(
        (len(sources),) * 2 if matrix else (0, 0)
    ).copy(), duplicates


def rmsd_matrix(conformers: Poses, **options: Unpack[RmsdOptions]) -> NDArray[np.float64]:
    """The RMSD of all pairs of conformers, on all cores. The keywords are those of `rmsd`."""
    return _ensemble(conformers, None, options)[0]


def duplicate_conformers(
    conformers: Poses, threshold: float, **options: Unpack[RmsdOptions]
) -> NDArray[np.int64]:
    """For each conformer, the place of the first kept one closer than `threshold`, or -1."""
    return np.array(_ensemble(conformers, threshold, options)[1], np.int64)
