"""Tables of edges: which columns hold the ends, and which rows are edges."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from kframed.formats.graphs.draft import DECIMAL, INTEGER, Draft
from kframed.reference.data.errors import InputError, show, show_all

Row = tuple[int, list[str]]  # a line's number and its cells
_HEADINGS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    *((f"{word}1", f"{word}2") for word in ("node", "vertex", "id")),
]
_LIKELY_HEADINGS = [("u", "v"), ("tail", "head"), ("start", "end")]  # also ordinary names of vertices


def columns(cells: Sequence[str], headings: Sequence[tuple[str, str]] = _HEADINGS) -> tuple[int, int] | None:
    words = [re.sub(r"[\W_]", "", cell).lower() for cell in cells]
    return next(((words.index(u), words.index(v)) for u, v in headings if u in words and v in words), None)


def header(rows: list[Row], notes: list[str], spaced: bool) -> tuple[int, tuple[int, int]]:
    """How many rows come before the edges, and the columns of the ends."""
    for i, (line, cells) in enumerate(rows[:10]):
        found = columns(cells)
        if found and not (spaced and _recurs(cells, rows[i + 1 :])):
            if i or spaced:
                notes.append(f"line {line} is read as the header, and edges start below it")
            return i + 1, found
        if sum(map(bool, cells)) > 1 and (spaced or _recurs(cells, rows[i + 1 :])):
            break  # an edge, not a title
    if len(rows) < 2:
        return 0, (0, 1)
    (line, cells), rest = rows[0], rows[1:]
    if len(cells) > 1 and all(cells[:2]) and not _recurs(cells[:2], rest):
        numbers = all(INTEGER.fullmatch(cell) for _, row in rest for cell in row[:2] if cell)
        found = columns(cells, _LIKELY_HEADINGS)
        if found or (numbers and not any(map(DECIMAL.fullmatch, cells[:2]))):
            notes.append(f"line {line}, {show_all(cells)}, is read as a header")
            return 1, found or (0, 1)
        if not spaced:
            notes.append(f"line {line}, {show_all(cells)}, is read as an edge; if it is a header, write source,target")
    if spaced and len(cells) == 2 and cells[1] == str(len(rest)) and _counts(cells[0], rest):
        notes.append(f"line {line}, {show_all(cells)}, is read as an edge; if it counts vertices and edges, delete it")
    return 0, (0, 1)


def _recurs(cells: Sequence[str], rows: list[Row]) -> bool:
    names = set(cells) - {""}
    return any(not names.isdisjoint(row) for _, row in rows)


def _counts(cell: str, rows: list[Row]) -> bool:
    return cell == str(len({name for _, row in rows for name in row[:2]}))


def add_edges(draft: Draft, rows: list[Row], ends: tuple[int, int], ended: bool) -> None:
    """A row with one name is a vertex. `ended`: whether the last row has its line end."""
    if len(rows) > 2 and _is_matrix(rows):
        raise InputError("this looks like an adjacency matrix; list one edge a row, under the header source,target")
    for line, cells in rows:
        names = [cells[i] for i in ends if i < len(cells) and cells[i]]
        if len(names) < 2 and line == rows[-1][0] and not ended:
            raise InputError(f"line {line} has one name and no line end: the file seems truncated")
        if not names:
            raise InputError(f"line {line} names no vertex in columns {ends[0] + 1} and {ends[1] + 1}")
        for name in names:
            draft.touch(name)
        if len(names) == 2:
            draft.join(names[0], names[1])
    draft.notes += _doubts(draft)


def _doubts(draft: Draft) -> Iterator[str]:
    """A table declares no vertices, so a slip of the hand or a footer makes a new one."""
    ends = {end for edge in draft.edges for end in edge[:2]}
    if alone := [name for name in draft.nodes if name not in ends]:
        yield f"rows with one name are read as isolated vertices: {show_all(alone)}"
    first: dict[str, str] = {}
    for name in draft.nodes:
        if (twin := first.setdefault(normalize("NFKC", name).casefold().removesuffix(".0").rstrip("."), name)) != name:
            yield f"{show(twin)} and {show(name)} are two vertices, though they look like one name"
            return


def _is_matrix(rows: list[Row]) -> bool:
    """Square and of 0 and 1, with or without names down the side and along the top."""
    body = rows[len(rows) == len(rows[-1][1]) and not set(rows[0][1]) <= {"0", "1"} :]
    side = len(body[0][1]) - len(body)
    return len(body) > 2 and side in (0, 1) and all(set(cells[side:]) <= {"0", "1"} for _, cells in body)
