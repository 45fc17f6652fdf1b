from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError
from ._inputs import Bonds, Hydrogens, Method, encode, source
from ._results import Coloring, Comparison, images, square, whole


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


def _members(labels: list[int]) -> list[list[int]]:
    classes: list[list[int]] = [[] for _ in set(labels)]
    for vertex, label in enumerate(labels):
        classes[label].append(vertex)
    return classes


def stabilize(
    graph: Any,
    *,
    method: Method = "wl",
    depth: int = 3,
    color: str = "color",
    timeout: float = 0,
    group: bool = False,
) -> Coloring:
    """The stable coloring of a square matrix of colors, or of a NetworkX graph.

    A matrix has the vertex colors on its diagonal. A NetworkX graph may be directed or have
    multiple edges; its colors are the attribute named `color`, and its nodes count in their order.
    With `group`, the result also has the automorphism group and the Schurian test.
    """
    settings = _core.Settings(encode({"method": method, "depth": depth, "timeout": timeout}))
    labels, matrix, rank, symmetry = _core.stabilize(_graphs([graph], color)[0], group, settings)
    vertices_only = labels and not matrix
    pair_rank = None if vertices_only else rank
    pairs = None if vertices_only else square(matrix, len(labels))
    if symmetry is None:
        return Coloring(_members(labels), pair_rank, pairs)
    order, generators, orbits, count, schurian = symmetry
    return Coloring(
        _members(labels),
        pair_rank,
        pairs,
        whole(order),
        generators,
        _members(orbits),
        count,
        schurian,
    )


def compare(
    a: Any,
    b: Any,
    *,
    depth: int = 3,
    bonds: Bonds | None = None,
    hydrogens: Hydrogens = "given",
    color: str = "color",
    timeout: float = 0,
) -> Comparison:
    """How two molecules are related, or whether two graphs are isomorphic.

    Graphs are as for `stabilize`. The depths from 2 to `depth` are tried to tell them apart.
    """
    settings = _core.Settings(
        encode({"depth": depth, "bonds": bonds, "hydrogens": hydrogens, "timeout": timeout})
    )
    if any(isinstance(item, str) or hasattr(item, "GetNumAtoms") for item in (a, b)):
        found = _core.compare(source(a), source(b), settings)
    else:
        first, second = _graphs([a, b], color)
        found = _core.compare_graphs(first, second, settings)
    isomorphic, mapping, doubly_stochastic, depth_found, warnings, relation = found
    return Comparison(
        isomorphic,
        images(mapping) if isomorphic else None,
        doubly_stochastic,
        depth_found,
        warnings,
        relation,
    )
