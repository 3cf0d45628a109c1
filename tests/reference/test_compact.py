from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import kframed
from kframed.reference.compact import best_fit, compact, crossing_graph, dsatur, members
from support import crosses

arc_sets = st.lists(st.sampled_from(list(combinations(range(12), 2))), unique=True)


@given(arc_sets)
def test_crossing_graph(arcs):
    for (a, b), mask in zip(arcs, crossing_graph(arcs)):
        assert {arcs[j] for j in members(mask)} == {(c, d) for c, d in arcs if a < c < b < d or c < a < d < b}


@pytest.mark.parametrize("heuristic", [best_fit, dsatur])
@given(arcs=arc_sets)
def test_heuristics_give_books(heuristic, arcs):
    pages = heuristic(arcs)
    assert sorted(arc for page in pages for arc in page) == sorted(arcs)
    assert not crosses(kframed.Layout(range(12), dict(enumerate(pages))))


@pytest.mark.parametrize(("n", "k"), [(30, 3), (300, 6), (7000, 6)])
def test_compaction_keeps_the_order_and_saves_pages(n, k):
    instance = kframed.generate("random", n, k)
    plain, tight = kframed.embed(instance), kframed.embed(instance, compact=True)
    assert tight.order == plain.order
    assert len(tight.pages) < len(plain.pages)
    assert compact(tight) is tight
