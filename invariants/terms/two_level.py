"""Terms of one two-level instance that do not depend on the spine order (Section 3.1)."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import networkx as nx

from kframed.invariants.terms.drawing import Drawing, darts, graph_of, pair, sides
from kframed.reference.data.plane import OUTER, Cycle


class Face(int):
    """An intra-level face, as its place in lambda: f < g says that f precedes g."""

    __slots__ = ()


@dataclass(eq=False)
class Block:
    """A block of C_1. `vertices` runs counterclockwise from the leader; `component` is the first vertex."""

    vertices: Cycle
    component: int
    assigned: Cycle = ()
    parent: "Block | None" = field(default=None, repr=False)

    @property
    def leader(self) -> int:
        return self.vertices[0]

    @property
    def degenerate(self) -> bool:
        return len(self.vertices) == 1

    def lineage(self) -> Iterator["Block"]:
        """The block itself, its parent, and so on up to the root."""
        block: Block | None = self
        while block:
            yield block
            block = block.parent

    @property
    def depth(self) -> int:
        return sum(1 for _ in self.lineage()) - 1


class TwoLevel:
    """The bicomponent inside the cycle u_0, u_1, ..., seen from the side that makes this order clockwise."""

    def __init__(self, drawing: Drawing, u: Cycle) -> None:
        self.drawing, self.u, self.k = drawing, u, drawing.k
        self.L0 = {v: j for j, v in enumerate(u)}  # with subscripts
        self.i = drawing.level[u[0]] + 1

    @cached_property
    def inside(self) -> set[int]:
        return set(range(len(self.drawing.faces))) - self.drawing.region(OUTER, sides(self.u))

    @cached_property
    def mirrored(self) -> bool:
        return self.drawing.left[self.u[0], self.u[1]] in self.inside

    @cached_property
    def _counterclockwise(self) -> dict[int, Cycle]:
        return {f: self.drawing.faces[f][:: -1 if self.mirrored else 1] for f in self.inside & self.drawing.F[self.i]}

    @cached_property
    def fans(self) -> list[list[int]]:
        """For each u_j, the skeleton's faces counterclockwise from the edge to u_(j-1) to the edge to u_(j+1)."""
        leaving = {(b[i - 1], b[i]): (f, b[i - 2]) for f, b in self._counterclockwise.items() for i in range(len(b))}
        fans: list[list[int]] = []
        for j, v in enumerate(self.u):
            fans.append([])
            w = self.u[j - 1]
            while w != self.u[(j + 1) % len(self.u)]:
                face, w = leaving[v, w]
                fans[j].append(face)
        return fans

    @cached_property
    def rank(self) -> dict[int, Face]:
        """lambda: append the fans of u_0, u_1, ..., skipping faces already present."""
        return {f: Face(i) for i, f in enumerate(dict.fromkeys(f for fan in self.fans for f in fan))}

    @cached_property
    def F(self) -> list[Face]:
        return list(self.rank.values())

    @cached_property
    def dom(self) -> list[int]:
        """dom(f): the vertex of L_0 on f with the smallest subscript."""
        return [min(self.L0.keys() & self._counterclockwise[f], key=self.L0.__getitem__) for f in self.rank]

    @cached_property
    def on(self) -> list[Cycle]:
        """The boundary of f, counterclockwise from dom(f)."""
        boundaries = [self._counterclockwise[f] for f in self.rank]
        return [b[b.index(v) :] + b[: b.index(v)] for b, v in zip(boundaries, self.dom)]

    @cached_property
    def incidences(self) -> list[tuple[int, Face]]:
        return [(v, f) for f in self.F for v in self.on[f]]

    @cached_property
    def L1(self) -> set[int]:
        return {v for f in self.inside for v in self.drawing.faces[f] if self.drawing.level[v] == self.i}

    @cached_property
    def C1(self) -> "nx.Graph[int]":
        return graph_of(self.L1, (edge for edge in self.drawing.C[self.i] if edge[0] in self.L1) if self.L1 else ())

    @cached_property
    def distance(self) -> dict[int, dict[int, int]]:
        """For the first vertex of each component, the distances from it. It is met first on the first face at C."""
        distance: dict[int, dict[int, int]] = {}
        for component in nx.connected_components(self.C1) if self.L1 else ():
            first = next(v for v, _ in self.incidences if v in component)
            distance[first] = nx.single_source_shortest_path_length(self.C1, first)
        return distance

    @cached_property
    def blocks(self) -> list[Block]:
        """Each first vertex, and each biconnected component of C_1, in no particular order."""
        blocks = [Block((first,), first) for first in self.distance]
        # An intra-level face passes a block clockwise.
        clockwise = [dart for f in self.F for dart in darts(self.on[f])]
        for members in self.drawing.blocks[self.i] if self.L1 else ():
            for first, distance in self.distance.items():
                if members <= distance.keys():
                    following = {b: a for a, b in clockwise if a in members and b in members}
                    vertices = [min(members, key=distance.__getitem__)]
                    while len(vertices) < len(members):
                        vertices.append(following[vertices[-1]])
                    blocks.append(Block(tuple(vertices), first))
        # A vertex goes to the block whose leader is nearest the first vertex; that one itself to its degenerate block.
        nearest = sorted(blocks, key=lambda b: (self.distance[b.component][b.leader], not b.degenerate))
        home = {v: block for block in reversed(nearest) for v in block.vertices}
        for block in blocks:
            block.assigned = tuple(v for v in block.vertices if home[v] is block)
            block.parent = None if block.degenerate else home[block.leader]
        return blocks

    @cached_property
    def B(self) -> dict[int, Block]:
        """B(v): the block that v is assigned to."""
        return {v: block for block in self.blocks for v in block.assigned}

    @cached_property
    def discovers(self) -> dict[Block, Face]:
        """d(B): the first face with an edge of B, or with its one vertex."""

        def finds(f: Face, block: Block) -> bool:
            if block.degenerate:
                return block.leader in self.on[f]
            return any(a in block.vertices and b in block.vertices for a, b in darts(self.on[f]))

        return {block: next(f for f in self.F if finds(f, block)) for block in self.blocks}

    @cached_property
    def d(self) -> dict[int, Face]:
        """d(v): for L_0 the first face at v, for L_1 the face that discovers B(v)."""
        outer = {v: f for v, f in reversed(self.incidences) if v in self.L0}
        return outer | {v: self.discovers[block] for v, block in self.B.items()}

    def precedes(self, block: Block, other: Block) -> bool:
        f, g = self.discovers[block], self.discovers[other]
        if f != g:
            return f < g  # (i)
        met = [self.B.get(v) for v in self.on[f]]
        return block in met and other in met and met.index(block) < met.index(other)  # (ii)

    @cached_property
    def prime(self) -> list[set[int]]:
        """The f-prime vertices: L_1, and those of L_0 met clockwise from dom(f) before any of L_1 or a long edge."""
        primes = []
        for boundary in self.on:
            reached = [boundary[0]]
            for v in reversed(boundary[1:]):
                if v not in self.L0 or abs(self.L0[v] - self.L0[reached[-1]]) != 1:
                    break
                reached.append(v)
            primes.append(self.L1.union(reached))
        return primes

    @cached_property
    def small(self) -> set[Face]:
        """At a u_j that is not d(u_j)-prime: the faces that it dominates, before d(u_j) in its fan."""
        small: set[Face] = set()
        for j, v in enumerate(self.u):
            if j >= 1 and v not in self.prime[self.d[v]]:
                fan = [self.rank[f] for f in self.fans[j]]
                small.update(f for f in fan[: fan.index(self.d[v])] if self.dom[f] == v)
        return small

    @cached_property
    def conflicts(self) -> set[tuple[int, int]]:
        """Definition 1."""
        return {pair(self.d[w], g) for w, g in self.incidences if w in self.L1 and self.d[w] != g}

    def hangs(self, block: Block) -> bool:
        """Whether the block's subtree is attached only to its leader and to one vertex of L_0."""
        subtree = {v for other in self.blocks if block in other.lineage() for v in other.assigned}
        attached = {w for a, b in self.drawing.skeleton for v, w in ((a, b), (b, a)) if v in subtree and w in self.L0}
        return not block.degenerate and len(attached) <= 1
