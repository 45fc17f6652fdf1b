import networkx as nx
import pytest

PATH = {"rank": 8, "cells": [[1, 4], [2, 3]]}
CYCLE = {"rank": 3, "cells": [[1, 2, 3]]}


@pytest.mark.parametrize(
    "text, expected",
    [
        ("3 4\n0 1 2 2 1 0 1 2\n2 1 0 1 2 2 1 0", PATH),
        ("2\n4\n7 7 90 90\n7 7 7 90\n90 7 7 7\n90 90 7 7\n", PATH),
        ("3\n3\n0 1 2\n2 0 1\n1 2 0\n", CYCLE),
        (nx.to_graph6_bytes(nx.path_graph(4)).decode(), PATH),
        (nx.to_sparse6_bytes(nx.path_graph(4), header=False).decode(), PATH),
        ("&BP_\n", CYCLE),
        ("c a path\np edge 4 3\ne 1 2\ne 2 3\ne 3 2\ne 3 4\n", PATH),
        ("p arc 3 3\na 1 2\na 2 3\na 3 1\n", CYCLE),
        ("# a path\n1 2\n2 3\n3 4\n", PATH),
        ("0,1\n1,2\n2,3\n", PATH),
        ("CCCC\n", PATH),
    ],
)
def test_formats_are_known_by_content(wlsym, text, expected):
    record = wlsym.one("graph", "-", stdin=text)
    assert {key: record[key] for key in expected} == expected


@pytest.mark.parametrize("n", [1, 2, 4, 8, 16, 17, 63, 70])
def test_graph6_and_sparse6_agree_with_networkx(wlsym, save, n):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    a, b = save("a.g6", nx.to_graph6_bytes(graph)), save("b.s6", nx.to_sparse6_bytes(graph))
    mapping = wlsym.one("compare", a, b)["mapping"]
    assert all(graph.has_edge(mapping[u] - 1, mapping[v] - 1) for u, v in graph.edges)


def test_sparse6_spends_no_bits_on_one_vertex(wlsym, save):
    loop = save("loop.s6", ":@^\n")
    assert not wlsym.one("compare", loop, save("point.s6", ":@\n"))["isomorphic"]
    assert wlsym.one("compare", loop, save("loop.d6", "&@_\n"))["isomorphic"]


@pytest.mark.parametrize("width", [1, 2, 3, 5, 7, 25])
def test_stabil_rows_may_wrap_anywhere(wlsym, save, width):
    entries = [str(min(abs(u - v), 2)) for u in range(5) for v in range(5)]
    text = "3\n5\n" + "".join(" ".join(entries[i : i + width]) + "\n" for i in range(0, 25, width))
    assert [record["rank"] for record in wlsym.records("graph", save("a.wl", text * 3))] == [13] * 3


def test_stabil_output_has_the_original_layout_and_reads_back(wlsym, save):
    out = wlsym("graph", wlsym.molecules / "ethylene.sdf", "--format", "stabil").out
    assert out.startswith(
        "\n\n number of colors:      9\n\n number of cells:      2\n\n"
        " adjacency matrix of the cellular algebra:\n\n   0    2    3    3    4    4 \n"
    )
    assert wlsym("graph", save("twice.wl", out + out), "--format", "stabil").out == out + out


def test_the_papers_figures(wlsym):
    cuneane = wlsym.one(
        "graph", wlsym.molecules / "cuneane.wl", "--rounds", "--group", "--constants"
    )
    assert (cuneane["round_ranks"], cuneane["group_order"], cuneane["schurian"]) == (
        [6, 18],
        "4",
        True,
    )
    assert cuneane["constants"][0] == [0, 0, 0, 1]
    picric = wlsym.molecules / "picric_acid.sdf"
    assert wlsym.one(picric)["atom_classes"] == [
        [1],
        [2, 6],
        [3, 5],
        [4],
        [7, 8],
        [9],
        [10, 11, 12, 13],
        [14, 15],
        [16],
        [17, 18],
        [19],
    ]
    assert wlsym.one("graph", picric, "--bonds", "drawn")["rank"] == 259


def test_compare_gives_x_in_fractions(wlsym):
    record = wlsym.one("compare", "CCC", "C(C)C", "--matrix")
    assert record["matrix"] == [["0", "1", "0"], ["1/2", "0", "1/2"], ["1/2", "0", "1/2"]]


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("a.wl", "3\n3\n0 1 2\n1 0\n", "a.wl:4: the matrix ends after 5"),
        ("a.wl", "3\n2\n0 1\n1 x\n", 'a.wl:4: "x" is not'),
        ("a.wl", "3\n99999999999\n0\n", "the limit is 10000"),
        ("a.col", "p edge 3 1\n\ne 1 4\n", "a.col:3: vertex 4 is out of the range"),
        ("a.col", "p edge 4000000000 1\n", "the limit is 1000000"),
        ("a.g6", "Ch\n~~~~~~~~\n", "a.g6:2: "),
        ("a.edges", "1 2\n2 two\n", "a.edges:2: "),
    ],
)
def test_bad_graphs_name_the_line(wlsym, save, name, text, message):
    assert message in wlsym("graph", save(name, text), status=1).err


def test_a_timeout_keeps_streamed_json_whole(wlsym, save):
    path = save("a.g6", nx.to_graph6_bytes(nx.path_graph(900)))
    assert (
        "timed out" in wlsym.one("graph", path, "--constants", "--timeout", 0.2, status=1)["error"]
    )
