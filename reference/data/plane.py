"""Simple biconnected plane graphs, given by their faces (Section 2)."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from kframed.reference.data.errors import InputError, show, show_all

Edge = tuple[int, int]
Cycle = tuple[int, ...]
OUTER = 0


class PlaneGraph(NamedTuple):
    """A skeleton on the vertices 0..n-1. Every face lies to the left of its boundary.

    So `faces[OUTER]` runs clockwise and the others counterclockwise. `left[u][v]` is the face left of u -> v.
    """

    faces: Sequence[Cycle]
    left: Sequence[Mapping[int, int]]

    def edges(self) -> Iterator[Edge]:
        return ((u, v) for u, around in enumerate(self.left) for v in around if u < v)

    def fan(self, u: int, start: int, mirrored: bool = False) -> Iterator[tuple[int, int]]:
        """Turn counterclockwise about u from the edge (u, start), without end.

        Yields each face passed with the neighbour that closes it.
        """
        faces, left, w = self.faces, self.left, start
        while True:
            face = left[w][u] if mirrored else left[u][w]
            boundary = faces[face]
            at = boundary.index(u)
            w = boundary[at + 1 - len(boundary) if mirrored else at - 1]
            yield face, w


def face_label(face: int) -> str:
    """Where a face stands in an instance file."""
    return "outer" if face == OUTER else f"faces[{face - 1}]"


def plane_graph(faces: Sequence[Cycle], names: Sequence[Hashable]) -> PlaneGraph:
    """Glue cycles into a sphere, reversing any but the first as needed, or say why they are none."""
    for face, boundary in enumerate(faces):
        if len(boundary) < 3 or len(set(boundary)) < len(boundary):
            raise InputError(f"{face_label(face)} {show_all(names[v] for v in boundary)} {_fault(boundary, names)}")
    left = _sides(faces, len(names))
    if left is None or not _hang_together(faces, left):
        faces = _oriented(faces, names)
        left = _sides(faces, len(names))
    if left is None:
        raise InputError("the faces cannot all be oriented alike, so they do not form a sphere")
    plane = PlaneGraph(faces, left)
    # Orientable and in one piece: Euler's formula now rules out both handles and pinched vertices.
    euler = len(names) - sum(map(len, faces)) // 2 + len(faces)
    if euler != 2:
        raise InputError(f"the faces do not form a sphere: vertices - edges + faces = {euler}{_pinch(plane, names)}")
    return plane


def _fault(boundary: Cycle, names: Sequence[Hashable]) -> str:
    for u, v in _darts(boundary):
        if u == v:
            return f"has a loop at vertex {show(names[u])}, so the skeleton is not simple (list each vertex once)"
    if len(boundary) < 3:
        return "has fewer than 3 vertices, so the skeleton is not simple and biconnected"
    twice = next(v for v in boundary if boundary.count(v) > 1)
    return f"visits vertex {show(names[twice])} twice, so the skeleton is not biconnected"


def _darts(boundary: Cycle) -> Iterator[Edge]:
    return zip(boundary, boundary[1:] + boundary[:1])


def _sides(faces: Sequence[Cycle], n: int) -> list[dict[int, int]] | None:
    """The face left of each dart, or None if two faces claim one dart."""
    left: list[dict[int, int]] = [{} for _ in range(n)]
    for face, boundary in enumerate(faces):
        u = boundary[-1]
        for v in boundary:
            left[u][v] = face
            u = v
    return left if sum(map(len, left)) == sum(map(len, faces)) else None


def _hang_together(faces: Sequence[Cycle], left: Sequence[Mapping[int, int]]) -> bool:
    """Whether every edge has a second side, and crossing edges leads to every face."""
    seen = bytearray(len(faces))
    seen[OUTER] = True
    queue = [OUTER]
    for face in queue:
        u = faces[face][-1]
        for v in faces[face]:
            other = left[v].get(u)
            if other is None:
                return False
            if not seen[other]:
                seen[other] = True
                queue.append(other)
            u = v
    return len(queue) == len(faces)


def _oriented(faces: Sequence[Cycle], names: Sequence[Hashable]) -> list[Cycle]:
    sides: dict[Edge, list[tuple[int, int]]] = {}
    for face, boundary in enumerate(faces):
        for u, v in _darts(boundary):
            sides.setdefault((u, v) if u < v else (v, u), []).append((face, u))
    for (u, v), users in sides.items():
        if len(users) != 2:
            edge, where = show_all((names[u], names[v])), ", ".join(face_label(face) for face, _ in users[:6])
            if len(users) == 1:
                raise InputError(f"edge {edge} lies on {where} only: a face is missing, so this is not a sphere")
            raise InputError(f"edge {edge} lies on {len(users)} faces ({where}): not simple, or not a sphere")
    turned = {OUTER: faces[OUTER]}
    queue = [OUTER]
    for face in queue:
        for u, v in _darts(turned[face]):
            for other, tail in sides[(u, v) if u < v else (v, u)]:
                if other not in turned:
                    turned[other] = faces[other][::-1] if tail == u else faces[other]
                    queue.append(other)
    if len(turned) < len(faces):
        apart = next(face for face in range(len(faces)) if face not in turned)
        shared = set(chain(*turned.values())).intersection(faces[apart])
        touch = f" (they touch at vertex {show(names[min(shared)])})" if shared else ""
        raise InputError(
            f"no chain of shared edges joins {face_label(apart)} to the outer face{touch}: "
            "the skeleton is not biconnected, or not a sphere"
        )
    return [turned[face] for face in range(len(faces))]


def _pinch(plane: PlaneGraph, names: Sequence[Hashable]) -> str:
    for u, around in enumerate(plane.left):
        start = next(iter(around))
        if next(i for i, (_, w) in enumerate(plane.fan(u, start), 1) if w == start) < len(around):
            return f", and the faces at vertex {show(names[u])} form more than one ring"
    return ", not 2"
