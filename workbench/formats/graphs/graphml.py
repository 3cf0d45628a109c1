"""GraphML, with yEd's geometry. networkx's reader merges edges with equal ids, rounds, and expands entities."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, ParseError
from xml.sax.saxutils import quoteattr

from defusedxml import DefusedXmlException, ElementTree

from kframed.formats.graphs.draft import Draft, Graph, Point
from kframed.formats.graphs.spelling import lines, positions, texts_of
from kframed.formats.text import encoding_of, plain_text
from kframed.reference.data.errors import InputError, located, printable, show

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']((?!utf)[\w.-]+)""", re.IGNORECASE)
_AUTOMATIC_ID = re.compile(r"n[0-9]+(?:::n[0-9]+)*")
_UNEXPECTED_END = (3, 5, 6, 20)  # expat's codes


def graphs(data: bytes) -> Iterator[Graph]:
    root = _parse(data)
    if root.tag != "graphml":
        raise InputError(f"this XML is not GraphML: its root is {show(root.tag)}")
    for tag, what in ("hyperedge", "hyperedges"), ("locator", "graphs in other files"):
        if root.find(f".//{tag}") is not None:
            raise InputError(f"it has a <{tag}>, but {what} are not read")
    keys = {key.get("id", ""): key for key in root.findall("key")}
    return iter([_graph(element, keys) for element in root.findall("graph")])


def _parse(data: bytes) -> Element:
    """The tree, with tags in lower case and without namespaces."""
    declared = _DECLARED.match(data) if encoding_of(data) == "utf-8-sig" else None
    text = plain_text(data, declared[1].decode() if declared else None)
    start = len(text) - len(text.lstrip())
    try:
        root: Element = ElementTree.fromstring(text[start:])
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are not expanded; write their text in place") from None
    except ParseError as error:
        reason = printable(str(error).partition(": line")[0])
        cause = "the XML is truncated" if error.code in _UNEXPECTED_END else f"not valid XML ({reason})"
        line = error.position[0] + text.count("\n", 0, start)
        raise InputError(f"line {line}, column {error.position[1] + 1}: {cause}") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {key.lower(): value for key, value in element.attrib.items()}
    return root


def _graph(top: Element, keys: dict[str, Element]) -> Graph:
    draft, labels, groups = Draft(), {}, []
    names = {id: key.get("attr.name", id).lower() for id, key in keys.items()}
    defaults = {
        names[id]: default
        for id, key in keys.items()
        if (default := key.findtext("default")) and key.get("for", "all") in ("node", "all")
    }
    levels = list(top.iter("graph"))
    for number, node in enumerate(top.iter("node"), 1):
        with located(f"node {number}"):
            values = defaults | _values(node, names)
            pos = draft.point(values["x"], values["y"]) if "x" in values and "y" in values else _centre(node, draft)
            draft.declare(id := _attribute(node, "id"), pos)
        labels[id] = (node.findtext("data//nodelabel") or values.get("label") or values.get("name", "")).strip()
        if node.find("graph") is not None:
            groups.append(id)
    for level in levels:
        directed = level.get("edgedefault", "").lower() == "directed"
        draft.directed |= directed and level.find("edge") is None and level is top
        for edge in level.findall("edge"):
            with located(f"edge {len(draft.edges) + 1}"):
                draft.directed |= edge.get("directed", str(directed)).lower() in ("true", "1")
                numbers = _values(edge, names).get("bends", "").replace(",", " ").split()
                line = [draft.point(x, y) for x, y in zip(numbers[::2], [*numbers[1::2], None])]
                line += [draft.point(point.get("x"), point.get("y")) for point in edge.findall("data//path/point")]
                draft.join(_attribute(edge, "source"), _attribute(edge, "target"), line)
    draft.drop_groups(groups)
    return draft.labelled(labels if all(map(_AUTOMATIC_ID.fullmatch, draft.nodes)) else {})


def _attribute(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise InputError(f"the attribute {name} is missing")
    return element.attrib[name]


def _values(element: Element, names: dict[str, str]) -> dict[str, str]:
    return {names.get(key := data.get("key", ""), key): data.text or "" for data in element.findall("data")}


def _centre(node: Element, draft: Draft) -> Point | None:
    """yEd gives a node's corner and size."""
    if (box := node.find("data//geometry")) is None:
        return None
    corner, size = draft.point(box.get("x"), box.get("y")), draft.point(box.get("width", 0), box.get("height", 0))
    return (corner[0] + size[0] / 2, corner[1] + size[1] / 2) if corner and size else None


def graphml(graphs: Sequence[Graph], notes: list[str]) -> bytes:
    body = [row for graph in graphs for row in _rows(graph, notes)]
    keys = [
        f'  <key id="{name}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>'
        for name, domain, kind in (("x", "node", "double"), ("y", "node", "double"), ("bends", "edge", "string"))
        if any(f'<data key="{name}">' in row for row in body)
    ]
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return "\n".join([head, *keys, *body, "</graphml>\n"]).encode()


def _rows(graph: Graph, notes: list[str]) -> Iterator[str]:
    texts = texts_of(graph, "graphml", r"[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", notes)
    id, pos = {v: quoteattr(text) for v, text in texts.items()}, positions(graph)
    yield f'  <graph edgedefault="{"directed" if graph.is_directed() else "undirected"}">'
    for v in graph:
        rest = '><data key="x">{}</data><data key="y">{}</data></node>'.format(*pos[v]) if v in pos else "/>"
        yield f"    <node id={id[v]}{rest}"
    for u, v, bends in lines(graph):
        rest = f'><data key="bends">{" ".join(map(" ".join, bends))}</data></edge>' if bends else "/>"
        yield f"    <edge source={id[u]} target={id[v]}{rest}"
    yield "  </graph>"
