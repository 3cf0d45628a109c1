"""Clusters: the classes of edges that are linked by crossings, each contracted to a star on its endpoints."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from kframed.reference.data.errors import InputError, show_all
from kframed.reference.data.instance import Name, NamedEdge


class Ray(NamedTuple):
    """An edge as it leaves a vertex or a crossing. Sorted by `along`, its rays pair up into its uncrossed pieces."""

    edge: int
    along: tuple[int, ...]


class Leg(NamedTuple):
    """Where a cluster reaches one of its endpoints."""

    vertex: Name
    ray: Ray


def require_crossing(rays: Sequence[Ray], edges: Sequence[NamedEdge], place: str) -> None:
    """Every edge through this point, which has two rays for each visit, must cross every other, and come only once."""
    slots: dict[int, list[int]] = {}
    for slot, ray in enumerate(rays):
        slots.setdefault(ray.edge, []).append(slot)
    for edge, own in slots.items():
        if len(own) > 2:
            raise InputError(f"edge {show_all(edges[edge])} meets itself at {place}")
    for edge, (a, b) in slots.items():
        if 2 * (b - a) != len(rays):
            other = next(e for e, (c, d) in slots.items() if e != edge and (a < c < b) == (a < d < b))
            pair = f"{show_all(edges[edge])} and {show_all(edges[other])}"
            raise InputError(f"edges {pair} touch at {place} without crossing")


def clusters(at_vertex: Mapping[Name, Sequence[Ray]], crossings: Sequence[Sequence[Ray]]) -> list[list[Leg]]:
    """For each cluster, one leg to each endpoint, clockwise.

    Walking around a spanning tree of its crossings gives the order that contracting the tree would. Contraction and
    deleting repeated legs both keep a graph plane, whatever the cluster encloses.
    """
    rays = sorted(ray for around in [*at_vertex.values(), *crossings] for ray in around)
    twin = dict(zip(rays[::2], rays[1::2])) | dict(zip(rays[1::2], rays[::2]))
    vertex = {ray: v for v, around in at_vertex.items() for ray in around}
    crossing = {ray: c for c, around in enumerate(crossings) for ray in around}
    found, seen = [], bytearray(len(crossings))
    for root, around in enumerate(crossings):
        if seen[root]:
            continue
        seen[root] = True
        legs: dict[Name, Leg] = {}
        pending = list(reversed(around))
        while pending:
            back = twin[pending.pop()]
            if back in vertex:
                legs.setdefault(vertex[back], Leg(vertex[back], back))
            elif not seen[c := crossing[back]]:
                seen[c] = True
                slot = crossings[c].index(back)
                pending += reversed([*crossings[c][slot + 1 :], *crossings[c][:slot]])
        found.append(list(legs.values()))
    return found
