from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._colors import ColorOptions
from ._errors import InputError
from ._inputs import Bonds, Hydrogens, Mol, Molecule, batches, is_path, source
from ._job import build, keywords, make_job, solve_all, warn, write_text
from ._mols import take_apart
from ._results import Alignment, Alignments

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source

Poses: TypeAlias = Molecule | Iterable[Molecule]


class RmsdOptions(ColorOptions, total=False):
    fit: bool
    mirror: bool
    partial: bool
    ligand: str
    bonds: Bonds
    hydrogens: Hydrogens
    timeout: float


def _job(options: Mapping[str, Any], format: str = "jsonl") -> tuple[_core.Job, str]:
    """The job, and the ligand to read."""
    return make_job("rmsd", keywords(options, "ligand"), format), options.get("ligand", "")


def _is_list(poses: Poses) -> bool:
    return isinstance(poses, Iterable) and not isinstance(poses, str)


def _geometries(
    given: Any, job: _core.Job, ligand: str, conformer: int | None = None
) -> list[Source]:
    """Every record of a file, item of a list or conformer of a Mol, or the conformer of this id."""
    if is_path(given):
        return [record for batch in batches(given, job, 1024, ligand=ligand) for record in batch]
    if _is_list(given):
        return [each for item in given for each in _geometries(item, job, ligand, conformer)]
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


def _set_reference(
    job: _core.Job, reference: Poses, ligand: str, conformer: int | None = None
) -> None:
    first, *others = _geometries(reference, job, ligand, conformer)
    if others:
        warn(["only the first geometry of the reference is used"])
    job.set_reference(first)


class _PoseOptions(RmsdOptions, total=False):
    reference_conformer: int | None
    conformer: int | None


@overload
def rmsd(reference: Molecule, poses: str, **options: Unpack[_PoseOptions]) -> Alignment: ...
@overload
def rmsd(
    reference: Molecule,
    poses: os.PathLike[str] | Iterable[Mol] | list[str] | list[Molecule],
    **options: Unpack[_PoseOptions],
) -> Alignments: ...
@overload
def rmsd(reference: Molecule, poses: Poses, **options: Unpack[_PoseOptions]) -> Any: ...
def rmsd(
    reference: Molecule,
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
    **coloring: Unpack[ColorOptions],
) -> Alignment | Alignments:
    """The least RMSD in Å over all symmetry-equivalent mappings.

    One pose gives an `Alignment`. A list, a path, or a Mol with several conformers gives
    `Alignments`, whose `rmsd` is an array. `conformer` and `reference_conformer` pick one by its
    id. The other keywords are the command's flags; `ligand` applies to a path.
    """
    job, _ = _job(keywords(locals(), "reference", "poses", "reference_conformer", "conformer"))
    _set_reference(job, reference, ligand, reference_conformer)
    answers = solve_all(job, _geometries(poses, job, ligand, conformer), "pose")
    found = Alignments(build(Alignment, answer) for answer in answers)
    return found if len(found) != 1 or _is_list(poses) or is_path(poses) else found[0]


def write_rmsd(
    reference: Molecule,
    poses: Poses,
    *,
    format: Literal["text", "jsonl", "csv", "tsv", "sdf"] = "text",
    **options: Unpack[RmsdOptions],
) -> str:
    """The result of `rmsd` as the command writes it. "sdf" has poses in the reference's order."""
    job, ligand = _job(options, format)
    _set_reference(job, reference, ligand)
    return write_text(job, _geometries(poses, job, ligand), "pose")


def _ensemble(conformers: Poses, field: str, options: Mapping[str, Any]) -> list[Any]:
    """That field of each conformer."""
    job, ligand = _job(options)
    answers = solve_all(job, _geometries(conformers, job, ligand), "conformer")
    warn(dict.fromkeys(message for answer in answers for message in answer.warnings))
    return [answer.get(field) for answer in answers]


def rmsd_matrix(conformers: Poses, **options: Unpack[RmsdOptions]) -> NDArray[np.float64]:
    """The RMSD of all pairs of conformers, on all cores. The keywords are those of `rmsd`."""
    rows = _ensemble(conformers, "rmsds", {**options, "matrix": True})
    return np.array(rows, np.float64).reshape(len(rows), len(rows))


def duplicate_conformers(
    conformers: Poses, threshold: float, **options: Unpack[RmsdOptions]
) -> NDArray[np.int64]:
    """For each conformer, the place of the first kept one closer than `threshold`, or -1."""
    records = _ensemble(conformers, "duplicate_of", {**options, "unique": max(threshold, 0)})
    return np.array([-1 if record is None else record - 1 for record in records], np.int64)
