from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._colors import ColorOptions
from ._errors import InputError
from ._inputs import Bonds, Hydrogens, Method, Molecule, all_sources, first_source, is_path
from ._job import build, keywords, make_job
from ._results import Coloring, Comparison, Failure

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._core import Source


def _from_networkx(graph: Any, color: str, palette: dict[Hashable, int]) -> _core.Graph:
    def number(value: Hashable) -> int:
        return palette.setdefault(value, len(palette) + 1)

    place = {node: index for index, node in enumerate(graph)}
    arcs: dict[tuple[int, int], list[int]] = {}
    for u, v, value in graph.edges(data=color):
        arcs.setdefault((place[u], place[v]), []).append(number(value))
        if u != v and not graph.is_directed():
            arcs.setdefault((place[v], place[u]), []).append(number(value))

    def pair(u: int, v: int) -> int:
        return number(("edges", *sorted(arcs[u, v]))) if (u, v) in arcs else 0

    vertices = [
        number((value, pair(place[node], place[node]))) for node, value in graph.nodes(data=color)
    ]
    ends = {(min(arc), max(arc)) for arc in arcs if arc[0] != arc[1]}
    return _core.Graph((vertices, [(u, v, pair(u, v), pair(v, u)) for u, v in ends]))


def _graphs(items: list[Any], color: str) -> list[_core.Graph]:
    """All under one palette, so that their colors compare."""
    if all(hasattr(item, "is_directed") for item in items):
        palette: dict[Hashable, int] = {}
        return [_from_networkx(item, color, palette) for item in items]
    matrices = [np.asarray(item.toarray() if hasattr(item, "toarray") else item) for item in items]
    for matrix in matrices:
        if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.dtype == object:
            raise InputError("expected square matrices of colors, or NetworkX graphs")
    if not all(m.dtype.kind in "biu" and np.array_equal(m, m.astype(np.uint32)) for m in matrices):
        values = np.unique(np.concatenate([matrix.ravel() for matrix in matrices]))
        matrices = [np.asarray(np.searchsorted(values, matrix)) for matrix in matrices]
    return [_core.Graph(len(m), np.ascontiguousarray(m, dtype=np.uint32)) for m in matrices]


def _sources(items: list[Any], color: str, job: _core.Job) -> list[Source]:
    if any(
        isinstance(item, str)
        or is_path(item)
        or hasattr(item, "GetNumAtoms")
        or hasattr(item, "GetReactants")
        for item in items
    ):
        return [first_source(item, job) for item in items]
    return [*_graphs(items, color)]


def stabilize(
    graph: Any,
    *,
    method: Method = "wl",
    depth: int = 3,
    color: str = "color",
    timeout: float = 0,
    group: bool = False,
    bonds: Bonds | None = None,
    hydrogens: Hydrogens = "given",
    directed: bool = False,
    **coloring: Unpack[ColorOptions],
) -> Coloring:
    """The stable coloring of a square matrix of colors, a NetworkX graph, a molecule or a file.

    A matrix has the vertex colors on its diagonal. A NetworkX graph may be directed or have
    multiple edges; its colors are the attribute named `color`, and its nodes count in their order.
    With `group`, the result also has the automorphism group and the Schurian test.
    """
    job = make_job("graph", keywords(locals(), "graph", "color"))
    return build(Coloring, job.answer(*_sources([graph], color, job)))


def compare(
    a: Any,
    b: Any,
    *,
    depth: int = 3,
    bonds: Bonds | None = None,
    hydrogens: Hydrogens = "given",
    color: str = "color",
    timeout: float = 0,
    directed: bool = False,
    **coloring: Unpack[ColorOptions],
) -> Comparison:
    """How two molecules or two mapped reactions are related, or whether two graphs are isomorphic.

    Graphs are as for `stabilize`. The depths from 2 to `depth` are tried to tell them apart.
    """
    job = make_job("compare", keywords(locals(), "a", "b", "color"))
    first, second = _sources([a, b], color, job)
    job.set_reference(first)
    return build(Comparison, job.answer(second))


def compare_many(
    first: Iterable[Molecule] | os.PathLike[str],
    second: Iterable[Molecule] | os.PathLike[str],
    *,
    bonds: Bonds | None = None,
    timeout: float = 60,
    threads: int = 0,
) -> list[Comparison | Failure]:
    """Compare two lists, columns or files row by row, as when a mapper is scored.

    A bad row gives a `Failure` in its place.
    """
    job = make_job("compare", {"bonds": bonds, "timeout": timeout})

    def rows(given: Any) -> list[Source]:
        if is_path(given) or isinstance(given, str):
            return all_sources(given, job)
        missing = (type(None), float)  # as a frame has them
        return ["" if isinstance(item, missing) else first_source(item, job) for item in given]

    ours, theirs = rows(first), rows(second)
    if len(ours) != len(theirs):
        raise InputError(f"the first has {len(ours)} rows, and the second {len(theirs)}")
    answers = job.answers([_core.paired(a, b) for a, b in zip(ours, theirs, strict=True)], threads)
    return [
        build(Comparison, answer)
        if answer.error is None
        else Failure(row, answer.name, answer.error)
        for row, answer in enumerate(answers)
    ]
