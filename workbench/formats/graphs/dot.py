"""Graphviz's DOT: the graph that its statements describe."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

from kframed.formats.graphs.dot_grammar import parse, text_of
from kframed.formats.graphs.draft import MAX_DEPTH, Draft, Graph, Point
from kframed.formats.graphs.spelling import lines, positions, texts_of
from kframed.formats.text import is_unicode, plain_text
from kframed.reference.data.errors import MAX_FILLED_EDGES, InputError, require_within

_LATIN = re.compile(rb'charset\s*=\s*"?(?:latin-?1|l1|iso[-_]?8859-1)\b', re.IGNORECASE)
_CURVES = "the curves of DOT edges are not read: such edges are taken as straight"


@dataclass
class Scope:
    """A graph or subgraph. Opening a name again adds to the same one."""

    members: dict[str, None] = field(default_factory=dict)
    inner: dict[str, Scope] = field(default_factory=dict)


def graphs(data: bytes) -> Iterator[Graph]:
    text = plain_text(data, "latin-1" if not is_unicode(data) and _LATIN.search(data) else None)
    return iter([_graph(tree) for tree in parse(text).children])


def _graph(tree: Any) -> Graph:
    strict, kind, _, body = tree.children
    draft = Draft(directed=kind.lower() == "digraph")
    _statements(body, Scope(), draft, 1)
    if strict:
        draft.edges = list({edge[:2] if draft.directed else frozenset(edge[:2]): edge for edge in draft.edges}.values())
    return draft.graph()


def _statements(body: Any, scope: Scope, draft: Draft, depth: int) -> None:
    require_within(depth, MAX_DEPTH, "depth of subgraphs")
    for statement in body.children:
        if statement.data != "chain":
            continue
        *parts, attributes = statement.children
        for arrow in parts[1::2]:
            if arrow != (needed := "->" if draft.directed else "--"):
                kind = "digraph" if draft.directed else "graph"
                raise InputError(f"line {arrow.line}, column {arrow.column}: edges of a {kind} are written {needed}")
        ends = [_members(part, scope, draft, depth) for part in parts[::2]]
        pos = {text_of(pair.children[0]): text_of(pair.children[1]) for pair in attributes.children}.get("pos")
        if pos and len(parts) == 1 and parts[0].data == "nodes":
            for v in ends[0]:
                if point := _point(pos, draft):
                    draft.nodes[v]["pos"] = point
        for tails, heads in pairwise(ends):
            require_within(len(draft.edges) + len(tails) * len(heads), MAX_FILLED_EDGES, "edges")
            bends = _bends(pos, draft) if pos else []
            for u, v in product(tails, heads):
                draft.join(u, v, bends)


def _members(end: Any, scope: Scope, draft: Draft, depth: int) -> Collection[str]:
    members: Collection[str]
    if end.data == "nodes":
        members = [text_of(node.children[0]) for node in end.children]  # the rest is a port
        for v in members:
            draft.touch(v)
    else:
        *name, body = end.children
        inner = scope.inner.setdefault(text_of(name[0]), Scope()) if name else Scope()
        _statements(body, inner, draft, depth + 1)
        members = inner.members  # no copy: what the same statement adds later counts too
    scope.members.update(dict.fromkeys(members))
    return members


def _point(text: str, draft: Draft) -> Point | None:
    x, y, *_ = *text.strip().removesuffix("!").split(","), ""
    return draft.point(x, y)


def _bends(pos: str, draft: Draft) -> list[Point | None]:
    """An edge's `pos` is a chain of cubic curves; it is a polyline where the control points lie on the joints."""
    points = pos.split()
    if len(points) % 3 == 1 and points[1::3] == points[:-1:3] and points[2::3] == points[3::3]:
        return [_point(text, draft) for text in points[3:-1:3]]
    if _CURVES not in draft.notes:
        draft.notes.append(_CURVES)
    return []


def dot(graphs: Sequence[Graph], notes: list[str]) -> bytes:
    return "".join(f"{row}\n" for graph in graphs for row in _rows(graph, notes)).encode()


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _rows(graph: Graph, notes: list[str]) -> Iterator[str]:
    # DOT has no way to write an odd run of backslashes before a quote, a line end or the end of a name.
    text, pos = texts_of(graph, "dot", r'\r|(?<!\\)(?:\\\\)*\\(?:["\n]|\Z)', notes), positions(graph)
    kind, arrow = ("digraph", "->") if graph.is_directed() else ("graph", "--")
    yield f"{kind} {{"
    for v in graph:
        attributes = ['pos="{},{}"'.format(*pos[v])] if v in pos else []
        if (label := text[v].replace("\\", "\\\\").replace("&", "&amp;")) != text[v]:
            attributes.append(f"label={_quoted(label)}")  # or Graphviz would act on \N and &lt; when it draws
        yield f"  {_quoted(text[v])}{''.join(f' [{attribute}]' for attribute in attributes)};"
    for u, v, bends in lines(graph):
        curve = ""
        if bends and u in pos and v in pos:
            joints = [",".join(point) for point in (pos[u], *bends, pos[v])]
            curve = f' [pos="{joints[0]}' + "".join(f" {a} {b} {b}" for a, b in pairwise(joints)) + '"]'
        elif bends:
            notes.append("left out of the dot: the bends of edges whose ends have no coordinates")
        yield f"  {_quoted(text[u])} {arrow} {_quoted(text[v])}{curve};"
    yield "}"
