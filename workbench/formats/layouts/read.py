"""Reading a layout in whichever format its content shows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from kframed.formats import documents
from kframed.formats.text import decode, parse_json
from kframed.reference.data.instance import Instance
from kframed.reference.data.layout import Layout

if TYPE_CHECKING:
    import networkx as nx


def layout_from_bytes(data: bytes, graph: Instance | nx.Graph[Any] | None = None) -> Layout:
    return documents.layout_from(parse_json(decode(data)))
