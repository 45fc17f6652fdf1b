from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from . import _core
from ._equivalence import Equivalence
from ._inputs import (
    How,
    Molecule,
    Options,
    all_sources,
    batches,
    checked,
    first_source,
    is_path,
    member_of,
)
from ._job import make_job, write
from ._results import Explanation, Failure

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source

_BATCH = 512


@cache
def _plain_job() -> _core.Job:
    return make_job("classify", {})


def classify(molecule: Molecule, **options: Unpack[Options]) -> Equivalence:
    """Find the equivalent atoms, bonds and pairs of a SMILES, InChI, MOL block, Mol or path.

    The keywords are the command's flags:

    - ``bonds``: "resonance" (the default), "aromatic", "drawn" or "none"
    - ``hydrogens``: "given", "all" or "none"
    - ``stereo``: "ignore", "achiral" or "chiral"; and ``amides``: "fast" or "slow"
    - ``exchange``: "slow" or "fast"; and ``isomers``: "all" or "simplest"
    - ``method``: "exact", "wl", "degree", "morgan", "powers" or "orbits"; and ``depth``
    - ``pairs``, ``ranks``, ``torsions``, ``generators``: compute these now
    - ``fix``: atoms that stay in place; ``colors``: a value for each atom; and ``atom_maps``
    - ``timeout``: seconds, 60 by default and 0 for no limit

    Raises `InputError`, `LimitError` or `TimeoutError`.
    """
    if options:
        options = checked(options)
    job = make_job("classify", options) if options else _plain_job()
    given = first_source(molecule, job)
    return Equivalence(job.answer(given), given, options)


def classify_many(
    molecules: Iterable[Molecule | None] | os.PathLike[str],
    *,
    threads: int = 0,
    **options: Unpack[Options],
) -> Iterator[Equivalence | Failure]:
    """Classify a stream of molecules on `threads` cores, by default all, and keep their order.

    A bad molecule gives a `Failure` in its place. The keywords are those of `classify`.
    """
    if isinstance(molecules, os.PathLike | str):
        if not is_path(molecules):
            raise TypeError("classify_many takes many molecules, or the path of a file")
        return classify_file(molecules, threads=threads, **options)
    options = checked(options)
    job = make_job("classify", options)
    stream = iter(molecules)
    errors: dict[int, str] = {}

    def sources() -> Iterator[list[Source]]:
        while batch := list(islice(stream, _BATCH)):
            errors.clear()
            converted: list[Source] = []
            for index, molecule in enumerate(batch):
                try:
                    converted.append(first_source(molecule, job))
                except (ValueError, RuntimeError, OSError) as error:  # RDKit raises the first two
                    converted.append("")
                    errors[index] = str(error)
            yield converted

    return _stream(job, sources(), threads, options, errors)


def _stream(
    job: _core.Job,
    sources: Iterator[list[Source]],
    threads: int,
    options: Options,
    errors: dict[int, str],
) -> Iterator[Equivalence | Failure]:
    """`errors` are of those in the batch at hand that were no molecules at all."""
    done = 0
    for batch in sources:
        for index, answer in enumerate(job.answers(batch, threads)):
            if (cause := answer.error) is None:
                yield Equivalence(answer, batch[index], options)
            else:
                cause = errors.get(index, cause)
                yield Failure(done + index, answer.name, cause, member_of(batch[index]))
        done += len(batch)


def classify_file(
    path: str | os.PathLike[str],
    *,
    input_format: str = "",
    smiles_column: str = "",
    name_column: str = "",
    threads: int = 0,
    ligand: str = "",
    **options: Unpack[Options],
) -> Iterator[Equivalence | Failure]:
    """Classify the records of a file, an archive or a folder, as `classify_many`.

    Raises `OSError` if there is no such file, and `Error` if it cannot be read to its end.
    """
    options = checked(options)
    job = make_job("classify", options)
    reading = {
        "input_format": input_format,
        "smiles_column": smiles_column,
        "name_column": name_column,
        "ligand": ligand,
    }
    return _stream(job, batches(path, job, _BATCH, **reading), threads, options, {})


def why(molecule: Molecule, a: int, b: int, **options: Unpack[Options]) -> Explanation:
    """Say why two atoms are equivalent, or why not. The keywords are those of `classify`."""
    job = make_job("classify", {**checked(options), "why": (a, b)})
    explanation: Explanation = job.answer(first_source(molecule, job)).get("why")
    return explanation


def write_symmetrized(
    path: str | os.PathLike[str],
    values: str = "charges",
    *,
    how: How = "mean",
    **options: Unpack[Options],
) -> bytes:
    """A MOL2, PDBQT, PQR or SDF file with averages over its classes, and all else as it was.

    `values` is "charges", or the name of an SDF's atom list. The other keywords are those of
    `classify`.
    """
    os.stat(path)
    own = {"symmetrize": values, "how": how}
    job = make_job("classify", {**checked(options), **own}, _core.format_of(os.fspath(path)))
    return write(job, all_sources(Path(path), job), "record")
