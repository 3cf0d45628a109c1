"""Lower bounds that need no solver."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import networkx as nx

from kframed.properties.sat.problem import Part

Bound = tuple[int, str]
Namer = Callable[[Iterable[int]], str]
CLIQUES_TRIED = 5_000


def lower_bounds(block: Part, named: Namer) -> Iterator[Bound]:
    """Bounds for a block that is not outerplanar, the cheapest first."""
    yield 2, "the graph is not outerplanar"
    yield _edge_count(block)
    graph = nx.Graph(block.edges)
    if not nx.is_planar(graph):
        yield 3, "the graph is not planar"
        clique = max(islice(nx.find_cliques(graph), CLIQUES_TRIED), key=len)
        yield (len(clique) + 1) // 2, f"the {len(clique)} vertices {named(sorted(clique))} form a clique"


def _edge_count(block: Part) -> Bound:
    """P pages hold at most n + P(n - 3) edges. Tried on every subgraph that peeling leaves."""
    best, m = (0, 0, 0), 0
    for n, (_, around) in enumerate(reversed(block.peeling), 1):
        m += len(around)
        if n > 3:
            best = max(best, (-((n - m) // (n - 3)), n, m))
    pages, n, m = best
    return pages, f"edge count: {n} vertices span {m} edges, and {pages - 1} pages hold {n + (pages - 1) * (n - 3)}"


def largest_twist(part: Part) -> list[int]:
    """The numbers of a largest set of edges that cross pairwise on the spine 0, 1, ..., n-1."""
    best: list[int] = []
    spanning: list[int] = []
    starting: dict[int, list[int]] = {}
    for e in sorted(range(len(part.edges)), key=lambda e: (part.edges[e][0], -part.edges[e][1])):
        starting.setdefault(part.edges[e][0], []).append(e)
    for left, new in starting.items():
        # A twist spans the gap after its last left end, and there it is a rising sequence of right ends.
        spanning = [e for e in spanning if part.edges[e][1] > left] + new
        ends: list[int] = []
        last: list[int] = []
        previous = {}
        for e in spanning:
            i = bisect_left(ends, part.edges[e][1])
            ends[i : i + 1], last[i : i + 1] = [part.edges[e][1]], [e]
            previous[e] = last[i - 1]
        if len(last) > len(best):
            best = [last[-1]]
            while len(best) < len(last):
                best.append(previous[best[-1]])
    return best[::-1]
