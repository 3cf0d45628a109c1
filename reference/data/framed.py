"""A user's graph together with a frame for it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, Any

from kframed.reference.data.instance import Instance, Name, NamedEdge

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Framed:
    """`instance` has the user's vertices and perhaps helpers; its `edges` are exactly the user's that the frame holds.

    `outside` are the user's other edges, for which no page bound is claimed. `notes` are for the user to read.
    """

    instance: Instance
    vertices: tuple[Name, ...]
    outside: tuple[NamedEdge, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def edges(self) -> list[NamedEdge]:
        return [*self.instance.edges, *self.outside]

    def graph(self) -> nx.Graph[Any]:
        """The user's own graph."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        return graph


def helper_names(taken: Collection[Name]) -> Iterator[str]:
    """Names for helper vertices that are none of the user's."""
    return (name for name in (f"+{i}" for i in count(1)) if name not in taken)
