"""Fewer pages for a given spine order. Heuristics only; they never stand in for the construction."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import xor

from kframed.reference.data.layout import Layout
from kframed.reference.data.plane import Edge

# The crossing graph takes m^2 bits: 50 MB here.
DSATUR_MAX_EDGES = 20_000


def compact(layout: Layout) -> Layout:
    """The same order on fewer pages, or the layout itself if neither heuristic saves one."""
    position = {name: i for i, name in enumerate(layout.order)}
    ends = ((position[u], position[v]) for page in layout.pages.values() for u, v in page)
    best = fewest_pages([(a, b) if a < b else (b, a) for a, b in ends])
    if len(best) >= len(layout.pages):
        return layout
    name = layout.order
    return Layout(name, {f"c{i}": [(name[a], name[b]) for a, b in page] for i, page in enumerate(best)})


def fewest_pages(arcs: Sequence[Edge]) -> list[list[Edge]]:
    """The better of the heuristics, for arcs given as (left, right) positions."""
    pages = best_fit(arcs)
    return min(pages, dsatur(arcs), key=len) if len(pages) > 1 and len(arcs) <= DSATUR_MAX_EDGES else pages


def best_fit(arcs: Sequence[Edge]) -> list[list[Edge]]:
    """Sweep left to right, and put each arc under the open arc that it fits most tightly."""
    pages: list[list[Edge]] = []
    open_ends: list[list[float]] = []
    for arc in sorted(arcs, key=lambda arc: (arc[0], -arc[1])):
        left, right = arc
        best = -1
        for page, stack in enumerate(open_ends):
            while stack[-1] <= left:
                stack.pop()
            if stack[-1] >= right and (best < 0 or stack[-1] < open_ends[best][-1]):
                best = page
        if best < 0:
            pages.append([])
            open_ends.append([float("inf")])
        pages[best].append(arc)
        open_ends[best].append(right)
    return pages


def crossing_graph(arcs: Sequence[Edge]) -> list[int]:
    """For each arc, the set of arcs that cross it, as a bit mask."""
    rank = {v: i for i, v in enumerate(sorted({v for arc in arcs for v in arc}))}
    at = [0] * len(rank)
    for i, (a, b) in enumerate(arcs):
        at[rank[a]] |= 1 << i
        at[rank[b]] |= 1 << i
    # An arc with both ends in a range cancels out of the range's XOR.
    up_to = list(accumulate(at, xor))
    return [(up_to[rank[b] - 1] ^ up_to[rank[a]]) & ~(at[rank[a]] | at[rank[b]]) for a, b in arcs]


def members(mask: int) -> Iterator[int]:
    while mask:
        i = mask.bit_length() - 1
        mask ^= 1 << i
        yield i


def dsatur(arcs: Sequence[Edge]) -> list[list[Edge]]:
    """Colour the crossing graph, always taking next the arc that is barred from the most pages."""
    crossing = crossing_graph(arcs)
    degree = [mask.bit_count() for mask in crossing]
    saturation = [0] * len(arcs)
    heap = [(0, -count, i) for i, count in enumerate(degree)]
    heapq.heapify(heap)
    waiting = (1 << len(arcs)) - 1
    pages: list[list[Edge]] = []
    barred: list[int] = []
    while waiting:
        i = heapq.heappop(heap)[2]
        bit = 1 << i
        if not waiting & bit:
            continue
        waiting ^= bit
        page = next((p for p, mask in enumerate(barred) if not mask & bit), len(pages))
        if page == len(pages):
            pages.append([])
            barred.append(0)
        pages[page].append(arcs[i])
        for j in members(crossing[i] & waiting & ~barred[page]):
            saturation[j] += 1
            heapq.heappush(heap, (-saturation[j], -degree[j], j))
        barred[page] |= crossing[i]
    return pages
