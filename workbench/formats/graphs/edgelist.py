"""Edge lists: two names a line, with spaces between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from kframed.formats.graphs import csv
from kframed.formats.graphs.draft import DECIMAL, Draft, Graph
from kframed.formats.graphs.rows import Row, add_edges, header
from kframed.formats.graphs.spelling import reduced, texts_of
from kframed.formats.text import plain_text
from kframed.reference.data.errors import InputError, show

_COUNTS = re.compile(r"\s*# edge list: ([0-9]{1,9}) vertices, ([0-9]{1,9}) edges", re.IGNORECASE)
# A quoted name, a tuple or an edge's data as networkx prints them, a comment, or a word.
_CELL = re.compile(r""""([^"]*)"(?!\S)|(\([^()]*\))(?!\S)|(?<=\s)\{.*\}\s*$|#.*|(\S+)""")


def graphs(data: bytes) -> Iterator[Graph]:
    text = plain_text(data)
    counts = _COUNTS.match(text)
    if text.lstrip().lower().startswith("%%matrixmarket"):
        raise InputError("Matrix Market is not read; without its first line and its line of sizes it is an edge list")
    lines = text.split("\n")
    rows = [(number, cells) for number, line in enumerate(lines, 1) if (cells := _cells(line))]
    if not counts and _is_delimited(rows, lines):
        return csv.graphs(data)
    draft = Draft()
    skip, ends = (0, (0, 1)) if counts else header(rows, draft.notes, spaced=True)
    if ends == (0, 1):
        _check_widths(rows[skip:], draft.notes)
    add_edges(draft, rows[skip:], ends, ended=not rows or rows[-1][0] < len(lines))
    if counts and (
        (int(counts[1]), int(counts[2])) != (len(draft.nodes), len(draft.edges)) or (rows and lines[-1].strip())
    ):
        raise InputError(
            f"the first line announces {counts[1]} vertices and {counts[2]} edges, each line with its line end: "
            "the file is truncated or was edited; if it is whole, delete that line"
        )
    if not counts and not draft.edges:
        raise InputError("no known format fits, and as an edge list it has no edge; --format names the format")
    return iter([draft.graph()])


def _cells(line: str) -> list[str]:
    if line.lstrip().startswith(("%", "//")):
        return []
    cells = [cell for match in _CELL.findall(line) if (cell := "".join(match))]
    return [cells[0], *cells[2:]] if len(cells) > 2 and cells[1] in ("--", "->", "-") else cells


def _is_delimited(rows: list[Row], lines: list[str]) -> bool:
    """Files named like edge lists often have commas, or tabs between names with spaces."""
    votes = [
        (len(cells) > 2 and lines[number - 1].strip().count("\t") == 1)
        or cells[0].endswith((",", ";"))
        or (len(cells) == 1 and re.search("[,;|]", cells[0]) is not None)
        for number, cells in rows[:100]
    ]
    tabbed = all("\t" in lines[number - 1] for number, _ in rows[:100])
    return sum(votes) > len(votes) / 2 or (tabbed and any(votes))


def _check_widths(rows: list[Row], notes: list[str]) -> None:
    """Further columns are weights or times. Anything else would be a list of neighbours, or no graph at all."""
    wide = [row for row in rows if len(row[1]) > 1]
    for line, cells in wide:
        if len(cells) != len(wide[0][1]):
            cause = f"{len(cells)} columns, but line {wide[0][0]} has {len(wide[0][1])}"
        elif word := next((cell for cell in cells[2:] if not DECIMAL.fullmatch(cell)), None):
            cause = f"{show(word)} after the two names"
        else:
            continue
        raise InputError(f"line {line} has {cause}; an edge list has two names a line, and perhaps numbers")
    if wide and len(wide[0][1]) > 2:
        notes.append("the first two columns are read as the ends of an edge, and the others are ignored")


def edgelist(graphs: Sequence[Graph], notes: list[str]) -> bytes:
    graph = reduced(graphs[0], "edgelist", notes, simple=False)
    text = texts_of(graph, "edgelist", r'[\s#"]|\A(?:[%({]|//)', notes)
    rows = [f"# edge list: {len(graph)} vertices, {graph.number_of_edges()} edges"]
    rows += [text[v] for v in graph if not graph[v]]
    rows += [f"{text[u]} {text[v]}" for u, v in graph.edges()]
    return "".join(f"{row}\n" for row in rows).encode()
