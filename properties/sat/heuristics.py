"""Layouts that need no solver."""

from collections.abc import Sequence
from random import Random

from kframed.properties.sat.problem import Book, Clock, Part
from kframed.reference.compact import best_fit, fewest_pages

# Colouring the crossing graph takes quadratic time, and no timeout can stop it.
THOROUGH_EDGES = 2_000


def on_spine(part: Part, order: Sequence[int], method: str) -> Book:
    """Greedy pages for this order, or the ceil(n/2) zigzag pages of a clique if those are fewer."""
    position = {v: i for i, v in enumerate(order)}
    arcs = [(a, b) if (a := position[u]) < (b := position[v]) else (b, a) for u, v in part.edges]
    pages = fewest_pages(arcs) if len(arcs) <= THOROUGH_EDGES else best_fit(arcs)
    greedy = Book(order, [[(order[a], order[b]) for a, b in page] for page in pages], method)
    zigzag = Book.of(order, part.edges, [(a + b) % part.n // 2 for a, b in arcs], "zigzag pages")
    return min(greedy, zigzag, key=lambda book: len(book.pages))


def one_page(block: Part) -> Book | None:
    """The layout of an outerplanar block, and None for any other block.

    An outerplanar block has a vertex of degree 2, and stays one when that vertex is replaced by an edge.
    Its outer cycle is unique, so undoing the replacements rebuilds it.
    """
    if len(block.edges) > 2 * block.n - 3:
        return None
    around = [set(neighbours) for neighbours in block.neighbours]
    ready = [v for v in range(block.n) if len(around[v]) == 2]
    removed: dict[int, tuple[int, int]] = {}
    while len(removed) < block.n - 2:
        if not ready:
            return None
        v = ready.pop()
        a, b = removed[v] = min(around[v]), max(around[v])
        for u, other in (a, b), (b, a):
            around[u].remove(v)
            if other in around[u] and len(around[u]) == 2:
                ready.append(u)
            around[u].add(other)
    order = [v for v in range(block.n) if v not in removed]
    for v, ends in reversed(removed.items()):
        i, j = sorted(map(order.index, ends))
        order.insert(j if j == i + 1 else j + 1, v)
    position = {v: i for i, v in enumerate(order)}
    arcs = [(min(position[u], position[v]), max(position[u], position[v])) for u, v in block.edges]
    return Book(order, [block.edges], "outer cycle") if len(best_fit(arcs)) == 1 else None


def depth_first(block: Part) -> list[int]:
    order: dict[int, None] = {}
    stack = [block.peeling[0][0]]
    while stack:
        v = stack.pop()
        if v not in order:
            order[v] = None
            stack += sorted(block.neighbours[v], key=lambda u: -len(block.neighbours[u]))
    return list(order)


def hamiltonian_cycle(block: Part, steps: int, clock: Clock) -> list[int] | None:
    """Look for one by Pósa's rotations. As the spine of a planar graph it gives two pages: inside and outside."""
    rng, around = Random(0), [sorted(neighbours) for neighbours in block.neighbours]
    path = [block.peeling[0][0]]
    free = set(range(block.n)).difference(path)
    while steps > 0 and not clock.expired:
        steps -= 1
        if onward := [v for v in around[path[-1]] if v in free]:
            path.append(min(onward, key=lambda v: len(block.neighbours[v] & free)))
            free.remove(path[-1])
        elif not free and path[0] in block.neighbours[path[-1]]:
            return path
        elif rng.random() < 0.1:
            path.reverse()
        else:
            i = path.index(rng.choice(around[path[-1]]))
            path[i + 1 :] = path[:i:-1]
    return None
