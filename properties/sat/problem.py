"""What the bounds, the heuristics and the solvers share: a numbered graph, its layouts, and the clock."""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from kframed.reference.data.errors import InputError, require_within, show
from kframed.reference.data.plane import Edge

MAX_TIMEOUT = 2_000_000  # Z3 and the operating system count milliseconds in 32 bits


@dataclass(frozen=True)
class Part:
    """A simple graph on 0..n-1 whose edges have u < v. If `fixed`, the spine is 0, 1, ..., n-1."""

    n: int
    edges: Sequence[Edge]
    fixed: bool = False

    @cached_property
    def neighbours(self) -> list[set[int]]:
        around: list[set[int]] = [set() for _ in range(self.n)]
        for u, v in self.edges:
            around[u].add(v)
            around[v].add(u)
        return around

    @cached_property
    def peeling(self) -> list[tuple[int, set[int]]]:
        """Delete a vertex of least degree until none is left: each vertex, with its neighbours at that time."""
        left = {v: set(around) for v, around in enumerate(self.neighbours)}
        heap = sorted((len(around), v) for v, around in left.items())
        peeled = []
        while left:
            v = heapq.heappop(heap)[1]
            if v in left:
                peeled.append((v, left.pop(v)))
                for u in peeled[-1][1]:
                    left[u].remove(v)
                    heapq.heappush(heap, (len(left[u]), u))
        return peeled


@dataclass(frozen=True)
class Book:
    """A layout of a Part without empty pages, and the method that found it."""

    order: Sequence[int]
    pages: Sequence[Sequence[Edge]]
    method: str

    @classmethod
    def of(cls, order: Sequence[int], edges: Sequence[Edge], page_of: Sequence[int], method: str) -> Book:
        pages: dict[int, list[Edge]] = {}
        for edge, page in zip(edges, page_of):
            pages.setdefault(page, []).append(edge)
        return cls(order, list(pages.values()), method)


class Clock:
    """Counts down a timeout in seconds; None never runs out."""

    def __init__(self, timeout: float | None = None) -> None:
        if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
            raise InputError(f"the timeout must be a number of seconds, not {show(timeout)}")
        self._end = math.inf if timeout is None else time.monotonic() + timeout
        if timeout != math.inf:
            require_within(math.ceil(timeout or 0), MAX_TIMEOUT, "seconds of timeout")

    @property
    def left(self) -> float:
        return self._end - time.monotonic()

    @property
    def expired(self) -> bool:
        return self.left <= 0
