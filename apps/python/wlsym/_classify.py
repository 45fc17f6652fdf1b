from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from . import _core
from ._equivalence import Equivalence
from ._errors import InputError
from ._inputs import Molecule, Options, encode, source
from ._results import Failure

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source

_BATCH = 512


def classify(molecule: Molecule, **options: Unpack[Options]) -> Equivalence:
    """Find the equivalent atoms, bonds and pairs of a SMILES, InChI, MOL block or RDKit Mol.

    The keywords are the command's flags:

    - ``bonds``: "resonance" (the default), "aromatic", "drawn" or "none"
    - ``hydrogens``: "given", "all" or "none"
    - ``stereo``: "ignore", "achiral" or "chiral"; and ``amides``: "fast" or "slow"
    - ``exchange``: "slow" or "fast"; and ``isomers``: "all" or "simplest"
    - ``method``: "exact", "wl", "degree", "morgan", "powers" or "orbits"; and ``depth``
    - ``pairs``, ``ranks``, ``torsions``, ``generators``: compute these now
    - ``timeout``: seconds, 60 by default and 0 for no limit

    Raises `InputError`, `LimitError` or `TimeoutError`.
    """
    values, text = encode(options), source(molecule)
    return Equivalence(_core.classify(text, _core.Settings(values)), text, values)


def classify_many(
    molecules: Iterable[Molecule | None], *, threads: int = 0, **options: Unpack[Options]
) -> Iterator[Equivalence | Failure]:
    """Classify a stream of molecules on `threads` cores, by default all, and keep their order.

    A bad molecule gives a `Failure` in its place. The keywords are those of `classify`.
    """
    if isinstance(molecules, str):
        raise TypeError("classify_many takes many molecules; for a path use classify_file")
    return _stream(iter(molecules), threads, encode(options))


def _stream(
    molecules: Iterator[Molecule | None], threads: int, values: dict[str, float]
) -> Iterator[Equivalence | Failure]:
    settings = _core.Settings(values)
    done = 0
    while batch := list(islice(molecules, _BATCH)):
        sources: list[Source] = []
        errors: dict[int, str] = {}
        for index, molecule in enumerate(batch):
            try:
                sources.append(source(molecule))
            except (ValueError, RuntimeError) as error:  # RDKit raises both
                sources.append("")
                errors[index] = str(error)
        for index, found in enumerate(_core.classify_batch(sources, settings, threads)):
            if (cause := found.error) is None:
                yield Equivalence(found, sources[index], values)
            else:
                yield Failure(done + index, found.name, errors.get(index, cause))
        done += len(batch)


def classify_file(
    path: str | os.PathLike[str],
    *,
    input_format: str = "",
    smiles_column: str = "",
    name_column: str = "",
    threads: int = 0,
    **options: Unpack[Options],
) -> Iterator[Equivalence | Failure]:
    """Classify the records of a file in any format that the command reads, as `classify_many`.

    Raises `OSError` if there is no such file, and `Error` if it cannot be read to its end.
    """
    os.stat(path)
    values = encode(options)
    name = os.fsencode(os.path.abspath(path))
    file = _core.File(name, input_format, smiles_column, name_column, _core.Settings(values))

    def records() -> Iterator[Equivalence | Failure]:
        done = 0
        try:
            while batch := file.next(_BATCH, threads):
                for index, found in enumerate(batch, done):
                    if (cause := found.error) is None:
                        yield Equivalence(found, found.source, values)
                    else:
                        yield Failure(index, found.name, cause)
                done += len(batch)
        except InputError as error:
            raise InputError(f"{os.fspath(path)}: {error}") from None

    return records()
