"""A search for a layout on a given number of pages. It can find one, and never shows that there is none."""

import math
from itertools import accumulate
from operator import xor
from random import Random

from kframed.properties.sat.problem import Book, Clock, Part
from kframed.reference.compact import members

GAPS_TRIED = 12
Plan = list[tuple[int, int, int]]  # for each edge of a vertex: its number, its page, and the edges it crosses there


def local_search(block: Part, pages: int, moves: int, clock: Clock) -> Book | None:
    """Add the vertices in reverse peeling order, and after each one move vertices until no edges cross.

    An attempt that is stuck on one vertex starts again with more patience. The seed is fixed, so runs repeat.
    """
    rng, patience = Random(0), 100
    while True:
        draft = _Draft(block, pages, rng)
        for v, earlier in reversed(block.peeling):
            draft.add(v, earlier)
            moves -= 1
            for _ in range(patience):
                if moves < 0 or clock.expired:
                    return None
                if not draft.crossed:
                    break
                draft.repair()
                moves -= 1
            if draft.crossed:
                break
        else:
            return Book.of(draft.order, block.edges, draft.page_of, "local search")
        patience += patience // 2


class _Draft:
    """A layout of some of the vertices, perhaps with crossings. Sets of edges are bit masks."""

    def __init__(self, block: Part, pages: int, rng: Random) -> None:
        self.edges, self.rng = block.edges, rng
        self.number = {edge: e for e, edge in enumerate(block.edges)}
        self.order: list[int] = []
        self.at = [0] * block.n
        self.star: list[list[tuple[int, int]]] = [[] for _ in range(block.n)]
        self.on_page = [0] * pages
        self.page_of = [0] * len(block.edges)
        self.crossed: dict[int, int] = {}
        # A crossing costs more each time it is met, which drives the search out of local minima.
        self.penalty: list[dict[int, int]] = [{} for _ in block.edges]
        self.penalised = [0] * len(block.edges)

    def add(self, v: int, earlier: set[int]) -> None:
        for u in sorted(earlier):
            e = self.number[min(u, v), max(u, v)]
            for end, other in (u, v), (v, u):
                self.at[end] |= 1 << e
                self.star[end].append((other, e))
        self._place(v, 0)

    def repair(self) -> None:
        """Penalise one crossing, and move one of its four vertices."""
        e = self.rng.choice(list(self.crossed))
        f = self.rng.choice(list(members(self.crossed[e])))
        self.penalty[e][f] = self.penalty[f][e] = self.penalty[e].get(f, 0) + 1
        self.penalised[e] |= 1 << f
        self.penalised[f] |= 1 << e
        v = self.rng.choice(self.edges[e])
        for _, e in self.star[v]:
            self.on_page[self.page_of[e]] ^= 1 << e
            for f in members(self.crossed.pop(e, 0)):
                self.crossed[f] ^= 1 << e
                if not self.crossed[f]:
                    del self.crossed[f]
        gap = self.order.index(v)
        del self.order[gap]
        self._place(v, gap)

    def _place(self, v: int, old_gap: int) -> None:
        gap, plan = self._cheapest(v, old_gap)
        self.order.insert(gap, v)
        for e, page, hit in plan:
            self.page_of[e] = page
            self.on_page[page] |= 1 << e
            if hit:
                self.crossed[e] = hit
                for f in members(hit):
                    self.crossed[f] = self.crossed.get(f, 0) | 1 << e

    def _cheapest(self, v: int, old_gap: int) -> tuple[int, Plan]:
        """The best of some gaps beside v's neighbours, a random gap and the old one. v's edges never cross."""
        spanning = [0, *accumulate(map(self.at.__getitem__, self.order), xor)]
        ends, beside = [], set()
        for u, e in self.star[v]:
            i = self.order.index(u)
            beside |= {i, i + 1}
            rivals = [(page, edges & ~self.at[u]) for page, edges in enumerate(self.on_page)]
            self.rng.shuffle(rivals)
            ends.append((e, spanning[i], rivals, self.penalised[e], self.penalty[e].__getitem__))
        gaps = self.rng.sample(sorted(beside), min(len(beside), GAPS_TRIED))
        best = math.inf
        for gap in [*gaps, self.rng.randrange(len(spanning)), old_gap]:
            total, plan = 0.0, []
            for e, at_neighbour, rivals, penalised, penalty in ends:
                # An edge crosses the new one if it spans exactly one of its two ends.
                crossing, least = spanning[gap] ^ at_neighbour, math.inf
                for page, edges in rivals:
                    hit = crossing & edges
                    cost = hit.bit_count()
                    if cost < least and hit & penalised:
                        cost += sum(map(penalty, members(hit & penalised)))
                    if cost < least:
                        least, choice = cost, (e, page, hit)
                total += least
                if total >= best:
                    break
                plan.append(choice)
            else:
                best, found = total, (gap, plan)
        return found
