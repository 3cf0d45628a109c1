"""Exact book thickness: cheap bounds first, then local search, and a SAT solver for the gap that is left."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from kframed.invariants.verifier import verify
from kframed.invariants.violation import Violation
from kframed.properties.sat.narrowing import Narrowing
from kframed.properties.sat.parts import joined, numbered, require_pages
from kframed.properties.sat.problem import Clock
from kframed.properties.sat.solvers import Undecided, require_solver
from kframed.reference.data.instance import Instance, Name
from kframed.reference.data.layout import Layout

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Thickness:
    """The book thickness lies in lower..upper.

    `layout` is verified and has `upper` pages; `method` found it. `reason` is what `lower` rests on,
    and the subgraph on the vertices `witness` already needs that many pages.
    `stopped` says why the question is still open, and is None if it was answered.
    """

    lower: int
    upper: int
    layout: Layout
    reason: str
    method: str = ""
    stopped: str | None = None
    witness: tuple[Name, ...] = ()

    @property
    def thickness(self) -> int | None:
        return self.upper if self.lower == self.upper else None


def book_thickness(
    graph: Instance | nx.Graph[Any],
    pages: int | None = None,
    *,
    order: Iterable[Name] | None = None,
    timeout: float | None = None,
    solver: str = "z3",
) -> Thickness:
    """The fewest pages for the graph, on the spine `order` if that is given.

    With `pages`, stop as soon as upper <= pages or lower > pages. After `timeout` seconds, return the interval reached.

    >>> import networkx as nx
    >>> book_thickness(nx.complete_graph(9)).thickness
    5
    """
    require_solver(solver)
    if pages is not None:
        require_pages(pages)
    clock = Clock(timeout)
    names, whole = numbered(graph, order)
    search = Narrowing(names, whole, pages, clock, graph if isinstance(graph, Instance) else None)
    search.bound()
    search.construct()
    search.improve()
    stopped = None
    try:
        search.decide(solver)
    except Undecided as why:
        stopped = str(why)
    layout = joined(names, ((piece.vertices, piece.book) for piece in search.pieces))
    for problem in verify(graph, layout).problems:
        raise Violation("thickness", "def-book", problem.message, layout=layout)
    if search.lower > len(layout.pages):
        raise Violation("thickness", "def-book", f"a layout beats the lower bound ({search.reason})", layout=layout)
    thickest = max((piece.book for piece in search.pieces), key=lambda book: len(book.pages), default=None)
    method = thickest.method if thickest else "no edges"
    witness = tuple(names[v] for v in search.witness)
    return Thickness(search.lower, len(layout.pages), layout, search.reason, method, stopped, witness)
