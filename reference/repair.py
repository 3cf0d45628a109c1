"""The stages in which the repaired construction differs from the printed one; see proofs-notes/repair.md."""

from collections import defaultdict
from functools import cache

from kframed.reference.data.plane import Edge
from kframed.reference.data.stages import (
    Bicomponent,
    Blocks,
    Colouring,
    Conflicts,
    EdgeClasses,
    EdgesByPage,
    Faces,
    Insertion,
    Order,
    Palette,
    Splice,
)
from kframed.reference.induction import gaps
from kframed.reference.order import as_order
from kframed.reference.pages import colour_pages, slots, zigzag


def page_bound(k: int) -> int:
    """Seven rotating pages, six colour sets, and for even k the pages "old" and "new" of both parities."""
    return 13 if k <= 4 else 3 * k + 4 if k % 2 else 3 * k + 5


def linear_order(part: Bicomponent, faces: Faces, blocks: Blocks) -> Order:
    """Step 1: a block discovered by a small face, and any below it, is tucked directly before its leader."""
    tucked: set[int] = set()
    after: dict[int, list[int]] = defaultdict(list)
    in_front: dict[int, list[int]] = defaultdict(list)  # nearest first
    for b, block in enumerate(blocks.in_order):
        if block.discoverer in faces.small or block.parent in tucked:
            tucked.add(b)
            in_front[block.leader] += reversed(block.assigned)
        else:
            after[block.dominator] += block.assigned
    pending = [v for u in part.cycle for v in (u, *after.get(u, ()))]
    if not tucked:
        return as_order(pending)
    right_to_left = []
    while pending:
        right_to_left.append(pending.pop())
        pending += reversed(in_front.get(right_to_left[-1], ()))
    return as_order(right_to_left[::-1], frozenset(tucked))


def conflict_graph(faces: Faces, blocks: Blocks, order: Order) -> Conflicts:
    """Step 2: (a) the discoverers of a face's loose vertices, (b) the first tuckers at its vertices."""
    loose: dict[int, int] = {}
    first_tucker: dict[int, int] = {}
    for b, block in enumerate(blocks.in_order):
        if b in order.tucked:
            first_tucker.setdefault(block.leader, block.discoverer)
        else:
            loose.update(dict.fromkeys(block.assigned, block.discoverer))
    edges = set()
    for g, boundary in enumerate(faces.boundaries):
        rivals = [loose[w] for w in boundary if w in loose]
        if g in faces.small and len(rivals) <= 1:
            rivals = []
        if first_tucker:
            rivals += [first_tucker[w] for w in boundary if w in first_tucker]
        for f in rivals:
            if f < g:
                edges.add((f, g))
    return Conflicts(frozenset(edges))


@cache
def rotate_pages(parent: Palette | None, parity: int) -> Palette:
    """Step 3: a child gets its backward page from its parent, and the three pages that the parent does not hold."""
    if parent is None:
        return Palette("p0", ("p1", "p1"), ("p2", "p3"), ("p4", "p5", "p6"))
    forward, even, odd = parent.spare
    released = (parent.backward, parent.forward[0], parent.children[1 - parity])
    return Palette(parent.children[parity], (forward, forward), (even, odd), released)


def clique_pages(
    k: int, part: Bicomponent, faces: Faces, blocks: Blocks, order: Order, classes: EdgeClasses, colours: Colouring
) -> EdgesByPage:
    """Step 4: zigzags on the face without its dominator; for a full face and even k, one class is set apart."""
    pages: dict[str, list[Edge]] = defaultdict(list)
    parity = part.level % 2
    sets = [colour_pages(colour, parity, k) for colour in range(3)]
    for f, edges in enumerate(classes.non_dominator):
        if not edges:
            continue
        names, clique = sets[colours.of_face[f]], faces.boundaries[f][1:]
        t = len(clique)
        if t <= 3:
            pages[names[0]] += edges
            continue
        slot = slots(clique, order.position.__getitem__)
        if k % 2 or t < k - 1:
            for edge in edges:
                pages[names[zigzag(slot[edge[0]], slot[edge[1]], t)]].append(edge)
            continue
        old = [v in blocks.of_vertex and blocks.in_order[blocks.of_vertex[v]].discoverer < f for v in slot]
        first_run = old.count(old[0])
        for edge in edges:
            i = slot[edge[0]]
            c = (i + slot[edge[1]] - first_run) % t
            pages[names[c // 2] if c < t - 1 else f"{'old' if old[i] else 'new'}{parity}"].append(edge)
    return pages


def splice(part: Bicomponent, order: Order) -> Splice:
    """Step 5: what follows u_j goes right after it, but what follows a leader u_0 goes to the front of its block."""
    return Splice(
        [
            Insertion(run, part.cycle[j], after=True) if j or part.tucked else Insertion(run, part.front, after=False)
            for j, run in gaps(part, order)
        ]
    )
