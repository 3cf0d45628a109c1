"""Terms of the whole drawing: levels and the subgraphs built on them (Section 3)."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations
from typing import cast

import networkx as nx

from kframed.reference.data.instance import Instance
from kframed.reference.data.layout import Layout
from kframed.reference.data.plane import OUTER, Cycle, Edge


def darts(boundary: Cycle) -> Iterator[Edge]:
    return zip(boundary, boundary[1:] + boundary[:1])


def pair(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def sides(boundary: Cycle) -> set[Edge]:
    return {pair(u, v) for u, v in darts(boundary)}


def cliques(faces: Iterable[Cycle]) -> set[Edge]:
    return {edge for face in faces for edge in combinations(sorted(face), 2)}


def graph_of(vertices: Iterable[int], edges: Iterable[Edge]) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


class Drawing:
    """A k-framed drawing. `certificate` proposes a layout for the existence claims, which verify it."""

    def __init__(self, instance: Instance, certificate: Callable[[], Layout] | None = None) -> None:
        self.instance = instance
        self.k = instance.k
        self.faces = instance.plane.faces
        self.certificate = certificate
        self.left = {dart: f for f, boundary in enumerate(self.faces) for dart in darts(boundary)}
        self.skeleton = {pair(u, v) for u, v in self.left}

    def region(self, start: int, walls: set[Edge]) -> set[int]:
        """The faces that merge with `start` when every edge but the walls is deleted."""
        reached, pending = {start}, [start]
        while pending:
            for u, v in darts(self.faces[pending.pop()]):
                if (other := self.left[v, u]) not in reached and pair(u, v) not in walls:
                    reached.add(other)
                    pending.append(other)
        return reached

    @cached_property
    def L(self) -> list[set[int]]:
        """L_i: the vertices on the unbounded face once the lower levels are deleted."""
        levels, rest = [], set(range(self.instance.n))
        while rest:
            unbounded = self.region(OUTER, {(u, v) for u, v in self.skeleton if u in rest and v in rest})
            levels.append({v for f in unbounded for v in self.faces[f] if v in rest})
            rest = rest - levels[-1]
        return levels

    @cached_property
    def level(self) -> dict[int, int]:
        return {v: i for i, vertices in enumerate(self.L) for v in vertices}

    @cached_property
    def sigma(self) -> list[set[Edge]]:
        """sigma_i: the skeleton induced by L_i."""
        return [{(u, v) for u, v in self.skeleton if u in level and v in level} for level in self.L]

    @cached_property
    def unbounded(self) -> list[set[int]]:
        """The faces of the skeleton that make up the unbounded face of sigma_i."""
        return [self.region(OUTER, edges) for edges in self.sigma]

    @cached_property
    def C(self) -> list[set[Edge]]:
        """C_i: the edges of sigma_i on its unbounded face."""
        return [
            {(u, v) for u, v in edges if self.left[u, v] in outside or self.left[v, u] in outside}
            for edges, outside in zip(self.sigma, self.unbounded)
        ]

    @cached_property
    def blocks(self) -> list[list[set[int]]]:
        """The biconnected components of C_i that have an edge."""
        found = (nx.biconnected_components(graph_of((), edges)) if edges else () for edges in self.C)
        return cast(list[list[set[int]]], list(map(list, found)))  # networkx's stubs have the type wrong

    @cached_property
    def F(self) -> list[set[int]]:
        """F_i: the bounded faces with a vertex of L_(i-1) and none of L_(i-2). F_0 is empty."""
        touched = [{self.level[v] for v in boundary} for boundary in self.faces]
        return [
            {f for f, levels in enumerate(touched) if f != OUTER and i - 1 in levels and i - 2 not in levels}
            for i in range(len(self.L) + 1)
        ]

    @cached_property
    def edges(self) -> set[Edge]:
        """The edges of G, every face being a clique."""
        return cliques(self.faces)

    def G(self, i: int) -> set[Edge]:
        """G_i: induced by L_0 .. L_i, without what is drawn inside the blocks of C_i or in the unbounded face."""
        outside = self.unbounded[i] if i < len(self.L) else range(len(self.faces))
        drawn = self.C[0] | cliques(self.faces[f] for f in outside if f != OUTER)
        return {(u, v) for u, v in drawn if self.level[u] <= i and self.level[v] <= i}

    def G_hat(self, i: int) -> set[Edge]:
        """G-hat_i: the part of G_i on L_(i-1) and L_i that is drawn on or inside the cycles of C_(i-1)."""
        inside = cliques(face for f, face in enumerate(self.faces) if f not in self.unbounded[i - 1])
        return {(u, v) for u, v in self.G(i) & inside if min(self.level[u], self.level[v]) >= i - 1}
