from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kframed import Instance, Layout, verify
from support import K4, crosses

GOOD = [(0, 1), (1, 2), (2, 3), (0, 3), (2, 0)]


@pytest.mark.parametrize("graph", [Instance.from_faces(**K4), nx.complete_graph(4)])
@pytest.mark.parametrize(
    ("order", "second", "limit", "kind", "words"),
    [
        ([0, 1, 2], [(1, 3)], None, "missing-vertex", "vertex 3"),
        ([0, 1, 2, 3, 1], [(1, 3)], None, "repeated-vertex", "vertex 1"),
        ([0, 1, 2, 3, "3"], [(1, 3)], None, "extra-vertex", '"3"'),
        ([0, 1, 2, 3], [], None, "missing-edge", "(1, 3)"),
        ([0, 1, 2, 3], [(1, 3), (3, 1)], None, "repeated-edge", "(1, 3)"),
        ([0, 1, 2, 3], [(1, 3), (1, 0)], None, "repeated-edge", "on a, b"),
        ([0, 1, 2, 3], [(1, 3), (1, 9)], None, "extra-edge", "(1, 9) on page b"),
        ([0, 1, 2, 3], [(1, 3), (0, 0)], None, "extra-edge", "(0, 0) on page b"),
        ([0, 1, 3, 2], [(1, 3)], None, "crossing", "(0, 3) and (1, 2) cross on page a"),
        ([0, 1, 2, 3], [(1, 3)], 1, "too-many-pages", "2 pages"),
    ],
)
def test_each_fault_is_named(graph, order, second, limit, kind, words):
    result = verify(graph, Layout(order, {"a": GOOD, "b": second}), limit)
    assert not result.ok
    assert [problem.kind for problem in result.problems] == [kind]
    assert words in str(result)


def test_the_graph_matters():
    layout = Layout(range(4), {"a": GOOD, "b": [(1, 3)], "empty": []})
    assert verify(nx.complete_graph(4), layout, 2).ok
    assert verify(nx.MultiDiGraph([*GOOD, (1, 3), (3, 1), (2, 2)]), layout).ok
    assert verify(nx.cycle_graph(4), layout).problems[0].kind == "extra-edge"
    assert verify(nx.Graph(), Layout([], {})).ok


@given(st.permutations(range(8)), st.lists(st.sampled_from(list(combinations(range(8), 2))), unique=True, max_size=9))
def test_crossings_agree_with_the_definition(order, edges):
    graph = nx.empty_graph(8)
    graph.add_edges_from(edges)
    layout = Layout(order, {"p": edges})
    result = verify(graph, layout)
    assert result.ok != crosses(layout)
    for problem in result.problems:
        assert crosses(Layout(order, {"p": problem.edges}))
