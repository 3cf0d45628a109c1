"""Exact book thickness: cheap bounds first, then local search, and a SAT solver for the gap that is left."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx

from kframed.invariants.verifier import verify
from kframed.invariants.violation import Violation
from kframed.properties.sat.bounds import largest_twist, lower_bounds
from kframed.properties.sat.encoding import MAX_CLAUSES, Formula
from kframed.properties.sat.heuristics import depth_first, on_spine, one_page
from kframed.properties.sat.parts import blocks, joined, numbered
from kframed.properties.sat.problem import Book, Clock, Part
from kframed.properties.sat.solvers import SOLVERS, Undecided, require_solver, solve
from kframed.reference.construction import CONSTRUCTIONS, construct
from kframed.reference.data.errors import InputError, show, show_all
from kframed.reference.data.instance import Instance, Name
from kframed.reference.data.layout import Layout


@dataclass(frozen=True)
class Thickness:
    """The book thickness lies in lower..upper.

    `layout` is verified and has `upper` pages; `method` found it. `reason` is what `lower` rests on.
    `stopped` says why the question is still open, and is None if it was answered.
    """

    lower: int
    upper: int
    layout: Layout
    reason: str
    method: str = ""
    stopped: str | None = None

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

    >>> book_thickness(nx.complete_graph(9)).thickness
    5
    """
    require_solver(solver)
    if pages is not None and (type(pages) is not int or pages < 0):
        raise InputError(f"pages must be an integer of at least 0, not {show(pages)}")
    if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
        raise InputError(f"timeout must be a number of seconds, not {show(timeout)}")
    clock = Clock(timeout)
    names, whole = numbered(graph, order)
    search = _Search(names, whole, pages, clock)
    stopped = None
    if isinstance(graph, Instance) and any(map(search.is_open, search.pieces)):
        search.start_from(construct(graph, CONSTRUCTIONS["repaired"]))
    search.bound()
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
    return Thickness(search.lower, len(layout.pages), layout, search.reason, method, stopped)


@dataclass
class _Piece:
    """A block, or the whole graph if the spine is fixed, with its best layout so far."""

    vertices: Sequence[int]
    part: Part
    book: Book

    def offer(self, book: Book) -> None:
        if len(book.pages) < len(self.book.pages):
            self.book = book


class _Search:
    """The thickness is that of the thickest piece, so all pieces share one lower bound."""

    def __init__(self, names: Sequence[Name], whole: Part, pages: int | None, clock: Clock) -> None:
        self.names, self.pages, self.clock = names, pages, clock
        self.lower, self.reason = (1, "the graph has an edge") if whole.edges else (0, "the graph has no edge")
        if whole.fixed:
            self.pieces = [_Piece(range(whole.n), whole, on_spine(whole, range(whole.n), "greedy pages"))]
        else:
            self.pieces = [
                _Piece(vertices, part, one_page(part) or on_spine(part, depth_first(part), "depth-first order"))
                for vertices, part in blocks(whole)
            ]
        self.thickest_first = sorted(self.pieces, key=lambda piece: -len(piece.book.pages))

    def is_open(self, piece: _Piece) -> bool:
        goal = self.lower if self.pages is None else self.pages
        return self.lower <= goal < len(piece.book.pages)

    def start_from(self, layout: Layout) -> None:
        """Take over the construction's order and pages, and their compaction, where they are better."""
        position = {name: i for i, name in enumerate(layout.order)}
        page = {frozenset(edge): i for i, edges in enumerate(layout.pages.values()) for edge in edges}
        for piece in filter(self.is_open, self.pieces):
            part, name = piece.part, [self.names[v] for v in piece.vertices]
            order = sorted(range(part.n), key=[position[v] for v in name].__getitem__)
            if not part.fixed or order == sorted(order):
                page_of = [page[frozenset((name[u], name[v]))] for u, v in part.edges]
                piece.offer(Book.of(order, part.edges, page_of, "the repaired construction"))
                piece.offer(on_spine(part, order, "the compacted construction"))

    def bound(self) -> None:
        for piece in self.thickest_first:
            if len(piece.book.pages) <= self.lower:
                continue

            def named(vertices: Iterable[int], piece: _Piece = piece) -> str:
                return show_all(self.names[piece.vertices[v]] for v in vertices)

            if piece.part.fixed:
                twist = [named(piece.part.edges[e]) for e in largest_twist(piece.part)]
                self._raise(len(twist), f"{len(twist)} edges cross pairwise: {', '.join(twist)}")
                continue
            for bound in lower_bounds(piece.part, named):
                self._raise(*bound)
                if not self.is_open(piece):
                    break

    def decide(self, solver: str) -> None:
        for piece in self.thickest_first:
            while self.is_open(piece):
                pages = len(piece.book.pages) - 1 if self.pages is None else self.pages
                formula = Formula(piece.part, pages)
                if self.clock.expired:
                    raise Undecided("the time ran out")
                if formula.size > MAX_CLAUSES:
                    raise Undecided(f"the formula has {formula.size:,} clauses, past the limit of {MAX_CLAUSES:,}")
                model = solve(formula.dimacs(), solver, self.clock)
                if model is None:
                    self._raise(pages + 1, f"SAT ({SOLVERS[solver]}): the formula for {pages} pages is unsatisfiable")
                else:
                    piece.book = formula.book(model, f"SAT ({SOLVERS[solver]})")

    def _raise(self, lower: int, reason: str) -> None:
        if lower > self.lower:
            self.lower, self.reason = lower, reason
