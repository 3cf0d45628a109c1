"""Which format a file is in: by its content where that has a signature, else by its name."""

import gzip
import io
import os
import re
import zlib

from kframed.formats import planar_code
from kframed.formats.text import decode, encoding_of
from kframed.reference.data.errors import InputError

EXTENSIONS = {
    "json": (".json", ".topojson", ".geojson"),
    "planar_code": (".pc", ".plc", ".planar_code", ".planarcode"),
    "graph6": (".g6", ".graph6"),
    "sparse6": (".s6", ".sparse6"),
    "gml": (".gml",),
    "graphml": (".graphml", ".xml"),
    "dot": (".dot", ".gv"),
    "edgelist": (".edgelist", ".edges", ".el"),
    "csv": (".csv", ".tsv"),
}
FORMATS = tuple(EXTENSIONS)

_COMMENTS = re.compile(r"(?:\s|(?:#|%|//)[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
_GAP = r"(?:\s|(?:#|//)[^\n]*+|/\*.*?\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
# A line of graph6 can start with "[" or "{" too, but has neither a space, a digit nor a quote.
_SIGNATURES = {
    "graph6": r">>graph6<<|(?!(?:di)?graph\s*[\[{]|[\[\]{}]+\s*\Z|[\[{]+[ \t]*[\r\n])[?-~]+[ \t]*(?:[\r\n]|\Z)",
    "sparse6": r">>sparse6<<|>>digraph6<<|[:;&][?-~]+[ \t]*(?:[\r\n]|\Z)",
    "json": r"[\[{]",
    "graphml": r"<[?!]|<(?:\w+:)?(?:graphml|gexf|svg|html)\b",
    "dot": rf"(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:[-.\w]+|{_QUOTED}|<[^\n]*>)?{_GAP}(?:\{{|\Z)",
    "gml": rf'(?:[a-z]\w*\s+(?:"[^"]*"|[-+.\d]\S*){_GAP}){{0,20}}graph{_GAP}\[|creator\s+"',
}
_BRACKETED = re.compile(r'"[^"]*"|\([^()]*\)|\s[{#].*')
_FOREIGN = {b"PK\3\4": "a ZIP archive or a workbook", b"BZh91AY": "bzip2", b"\xfd7zXZ": "xz", b"%PDF-": "a PDF"}


def unpacked(data: bytes, limit: int) -> bytes:
    if not data.startswith(b"\x1f\x8b\x08"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (EOFError, OSError, zlib.error) as error:
        raise InputError(f"the gzip data is truncated or damaged ({error})") from None
    if len(data) > limit:
        raise InputError(f"unpacked, it is past the limit of {limit:,} bytes")
    return data


def by_name(path: str | os.PathLike[str]) -> str | None:
    name = os.fspath(path).lower().removesuffix(".gz")
    return next((format for format, ends in EXTENSIONS.items() if name.endswith(ends)), None)


def _is_ascii_code(head: str) -> bool:
    """plantri's "4 bcd,adc,abd,acb" would pass for a row of CSV."""
    line = re.match(r"\s*+([0-9]{1,3}) ([a-z]++(?:,[a-z]++){2,})[ \t]*+(?:[\r\n]|\Z)", head, re.IGNORECASE)
    return line is not None and line[2].count(",") + 1 == int(line[1])


def format_of(data: bytes, path: str | os.PathLike[str]) -> str:
    named = by_name(path)
    for mark, kind in _FOREIGN.items():
        if data.startswith(mark):
            raise InputError(f"this is {kind}; unpack or export it as one of {', '.join(FORMATS)}")
    if data.startswith(b">>planar_"):
        return "planar_code"
    head = data[: 2**16].decode(encoding_of(data), errors="replace")
    if data.startswith(b">>edge_code") or _is_ascii_code(head):
        raise InputError("this is plantri's edge code or ASCII code; run plantri without -E and -a, for planar_code")
    if "\0" in head or planar_code.is_headerless(data):
        return "planar_code"
    if named in ("graph6", "sparse6") and not head.lstrip().startswith("{"):
        return named
    head = re.sub(r"\r\n?", "\n", head)
    if head.lstrip().lower().startswith("# edge list:"):
        return "edgelist"
    if (comments := _COMMENTS.match(head)) and comments.end() == len(head) and len(data) > 2**16:
        head = decode(data)
        comments = _COMMENTS.match(head)
    start = comments.end() if comments else 0
    for format, signature in _SIGNATURES.items():
        # One word on a line is also a title, an isolated vertex, or the start of GML or DOT.
        if format == "graph6" and (named or not re.fullmatch(r"(?:\s*+(?:>>\w+<<|[:;&])?[?-~]++)*\s*", head)):
            continue
        if re.compile(signature, re.IGNORECASE | re.DOTALL).match(head, start):
            return format
    if named:
        return named
    # Commas within quotes, tuples and an edge's data separate nothing.
    rows = [_BRACKETED.sub("", row) for row in head[start:].split("\n")[:20] if row.strip() and row[0] not in "#%"]
    if rows and re.match(r"(?i)source[,;\t]target", rows[0]):
        return "csv"
    return "csv" if any(sum(mark in row for row in rows) > len(rows) / 2 for mark in ",;|") else "edgelist"
