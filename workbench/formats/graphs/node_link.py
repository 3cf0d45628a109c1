"""Graphs as JSON: the node-link form of networkx and D3, and plain lists of pairs."""

from __future__ import annotations

import json
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from kframed.formats.graphs.draft import Draft, Graph, Point
from kframed.formats.graphs.spelling import lines, positions
from kframed.reference.data.errors import InputError, located, show
from kframed.reference.data.instance import Name

_NODES, _EDGES = ("nodes", "vertices"), ("edges", "links")


def graph_from(document: Any) -> Graph:
    """`document` must have been parsed with exact numbers."""
    fields = {"edges": document} if isinstance(document, list) else _fields(document)
    if not fields.keys() & _NODES:
        for key in fields:
            for meant in get_close_matches(key, _NODES, n=1, cutoff=0.8):
                raise InputError(f'unknown key {show(key)}; did you mean "{meant}"?')
    (node_key, nodes), (edge_key, edges) = _list(fields, _NODES), _list(fields, _EDGES)
    draft = Draft(directed=fields.get("directed") is True)
    for i, node in enumerate(nodes):
        with located(f"{node_key}[{i}]"):
            values = _fields(node) if isinstance(node, dict) else {"id": node}
            draft.declare(_name(values.get("id", values.get("name", i))), _point(values.get("pos", values), draft))
    listed = list(draft.nodes)
    # D3's older files name an edge's ends by their places in a list of nodes that have no ids.
    by_place = bool(nodes) and all(isinstance(node, dict) and "id" not in _fields(node) for node in nodes)
    for i, edge in enumerate(edges):
        with located(f"{edge_key}[{i}]"):
            ends, bends = _edge(edge)
            if by_place:
                ends = [listed[end] if type(end) is int and 0 <= end < len(listed) else end for end in ends]
            if not nodes or not isinstance(edge, dict):  # beside plain pairs, only isolated vertices need listing
                for end in ends:
                    draft.touch(end)
            draft.join(ends[0], ends[1], [_point(bend, draft) for bend in bends])
    return draft.graph(list(draft.nodes))


def _fields(document: dict[str, Any]) -> dict[str, Any]:
    """Keys in any letter case; where a user's attribute differs only in that, the lower-case key counts."""
    return {key.strip().lower(): value for key, value in document.items()} | document


def _list(fields: dict[str, Any], keys: tuple[str, str]) -> tuple[str, list[Any]]:
    if all(key in fields for key in keys):
        raise InputError(f'it has both "{keys[0]}" and "{keys[1]}"; keep one')
    key = keys[keys[1] in fields]
    if not isinstance(items := fields.get(key, []), list):
        raise InputError(f"{key} must be a list, not {show(items)}")
    return key, items


def _name(value: Any) -> Name:
    if isinstance(value, list) and all(type(part) in (int, str) for part in value):
        return str(tuple(value))  # as networkx writes the vertices of a grid
    if isinstance(value, int | str) and not isinstance(value, bool):
        return value
    raise InputError(f"{show(value)} is no vertex name; use integers or strings")


def _point(value: Any, draft: Draft) -> Point | None:
    if isinstance(value, dict):
        return draft.point(value["x"], value["y"]) if "x" in value and "y" in value else None
    return draft.point(*value[:2]) if isinstance(value, list) and len(value) > 1 else draft.point(value, None)


def _edge(edge: Any) -> tuple[list[Name], list[Any]]:
    if isinstance(edge, list) and len(edge) == 2:
        return [_name(end) for end in edge], []
    values = _fields(edge) if isinstance(edge, dict) else {}
    for keys in ("source", "target"), ("from", "to"):
        if all(key in values for key in keys):
            ends = [end.get("id") if isinstance(end := values[key], dict) else end for key in keys]
            return [_name(end) for end in ends], bends if isinstance(bends := values.get("bends"), list) else []
    raise InputError(f"an edge must be a pair of vertices, or have a source and a target, not {show(edge)}")


def node_link(graphs: Sequence[Graph], notes: list[str]) -> bytes:
    texts = ",\n".join(map(_text, graphs))
    return (f"{texts}\n" if len(graphs) == 1 else f"[{texts}]\n").encode()


def _text(graph: Graph) -> str:
    """Put together here, as json would round the coordinates."""
    name, pos = {v: json.dumps(_name(v)) for v in graph}, positions(graph)
    nodes = [f'{{"id": {name[v]}' + (', "x": {}, "y": {}}}'.format(*pos[v]) if v in pos else "}") for v in graph]
    edges = []
    for u, v, bends in lines(graph):
        points = ", ".join(f"[{x}, {y}]" for x, y in bends)
        edges.append(f'{{"source": {name[u]}, "target": {name[v]}' + (f', "bends": [{points}]}}' if bends else "}"))
    head = json.dumps({"directed": graph.is_directed(), "multigraph": graph.is_multigraph(), "graph": {}})
    return f'{head[:-1]},\n "nodes": [{", ".join(nodes)}],\n "edges": [{", ".join(edges)}]}}'
