"""Generators for the benchmark graphs. A graph is its size and its edges, counted from 0."""

import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np

Graph = tuple[int, list[tuple[int, int]]]


def benzene_stack(n: int) -> Graph:
    rings = [(v, v - v % 6 + (v + 1) % 6) for v in range(n)]
    return n, rings + [(v, v + 6) for v in range(n - 6) if v % 2 == v // 6 % 2]


def moebius_ladder(n: int) -> Graph:
    return n, [(v, (v + 1) % n) for v in range(n)] + [(v, v + n // 2) for v in range(n // 2)]


def dynkin(n: int) -> Graph:
    return n, [(v, v + 1) for v in range(n - 2)] + [(n - 3, n - 1)]


FAMILIES = {"benzene stack": benzene_stack, "Möbius ladder": moebius_ladder, "Dynkin graph": dynkin}


def cfi_twins(n: int, seed: int = 1) -> Graph:
    """The Cai-Fürer-Immerman graph of a random cubic graph, beside its twisted twin."""
    base = nx.random_regular_graph(3, n // 20, seed=seed)
    ports = {v: list(base[v]) for v in base}
    edges = []
    for twin in (0, 1):

        def port(v: int, toward: int, bit: int, start: int = twin * n // 2) -> int:
            return start + 10 * v + 4 + 2 * ports[v].index(toward) + bit

        for v in base:
            for middle, bits in enumerate([(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]):
                inner = twin * n // 2 + 10 * v + middle
                edges += [(inner, port(v, w, bit)) for w, bit in zip(ports[v], bits, strict=True)]
        for index, (u, v) in enumerate(base.edges):
            twist = int(twin == 1 and index == 0)
            edges += [(port(u, v, bit), port(v, u, bit ^ twist)) for bit in (0, 1)]
    return n, edges


def latin_square_graph(order: int, seed: int = 1) -> Graph:
    """Cells joined by row, column or symbol. Each row of the square is a random matching."""
    rng = random.Random(seed)
    free = {(column, order + symbol) for column in range(order) for symbol in range(order)}
    symbols: list[int] = []
    for _ in range(order):
        choices = nx.Graph(rng.sample(sorted(free), len(free)))
        row = nx.bipartite.hopcroft_karp_matching(choices, range(order))
        free -= {(column, row[column]) for column in range(order)}
        symbols += [row[column] for column in range(order)]
    return order**2, [
        (a, b)
        for a, b in combinations(range(order**2), 2)
        if a // order == b // order or a % order == b % order or symbols[a] == symbols[b]
    ]


def shuffled(graph: Graph) -> Graph:
    n, edges = graph
    place = random.Random(n).sample(range(n), n)
    return n, [(place[u], place[v]) for u, v in edges]


def write_stabil(graph: Graph, path: Path) -> Path:
    n, edges = shuffled(graph)
    matrix = np.full((n, n), 2)
    np.fill_diagonal(matrix, 0)
    for u, v in edges:
        matrix[u, v] = matrix[v, u] = 1
    path.write_text(
        f"3\n{n}\n" + "".join(" ".join(map(str, row)) + "\n" for row in matrix.tolist())
    )
    return path


def write_sparse6(graph: Graph, path: Path) -> Path:
    n, edges = shuffled(graph)
    whole = nx.empty_graph(n)
    whole.add_edges_from(edges)
    path.write_bytes(nx.to_sparse6_bytes(whole, header=False))
    return path
