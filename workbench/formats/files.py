"""Reading files and standard input by their content, and writing files atomically."""

from __future__ import annotations

import os
import secrets
import shutil
import sys
from collections.abc import Iterator
from importlib import resources
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kframed.formats import documents, planar_code
from kframed.formats.rotation import from_rotation
from kframed.formats.text import decode, parse_json
from kframed.memory import collector_paused
from kframed.reference.data.errors import InputError, located, printable, require_within, show
from kframed.reference.data.instance import Instance
from kframed.reference.data.layout import Layout

if TYPE_CHECKING:
    import networkx as nx

MAX_FILE_BYTES = 512 * 2**20
Source = str | os.PathLike[str]


def label(path: Source) -> str:
    return "standard input" if path == "-" else printable(os.fspath(path))


def read_bytes(path: Source) -> bytes:
    try:
        if path == "-":
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            require_within(os.path.getsize(path), MAX_FILE_BYTES, "bytes in the file")
            with open(path, "rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None
    require_within(len(data), MAX_FILE_BYTES, "bytes read")
    return data


def _contents(path: Source, k: int | None, plain: bool) -> Iterator[Any]:
    with located(label(path)):
        data = read_bytes(path)
        if data.startswith(b">>planar_code"):
            if not planar_code.HEADER.match(data):
                raise InputError("the planar_code header is truncated or damaged")
            # A first pass, so that a truncated file is refused before any result is given.
            if not sum(1 for _ in planar_code.rotations(data)):
                raise InputError("the file holds no graph")
            for number, rotation in enumerate(planar_code.rotations(data), 1):
                with located(f"graph {number}"):
                    instance = from_rotation(rotation, k=k)
                yield instance
            return
        document = parse_json(decode(data))
        del data
        if plain and documents.is_plain_graph(document):
            yield documents.graph_from(document)
        elif isinstance(document, list) and document and isinstance(document[0], dict):
            for number, item in enumerate(document, 1):
                with located(f"graph {number}"):
                    instance = documents.instance_from(item, k)
                yield instance
        else:
            instance = documents.instance_from(document, k)
            del document
            yield instance


def read_all(path: Source, k: int | None = None) -> Iterator[Instance]:
    """Every instance of a JSON or planar_code file; "-" is standard input. `k` overrides the file's."""
    return _contents(path, k, plain=False)


def _only(contents: Iterator[Any], path: Source) -> Any:
    with collector_paused():
        first, *more = islice(contents, 2)
    if more:
        raise InputError(f"{label(path)}: it holds several graphs, and one is needed here")
    return first


def read(path: Source, k: int | None = None) -> Instance:
    """The one instance of a file."""
    instance: Instance = _only(read_all(path, k), path)
    return instance


def read_graph(path: Source) -> Instance | nx.Graph[Any]:
    """The one instance, or plain graph, of a file."""
    graph: Instance | nx.Graph[Any] = _only(_contents(path, None, plain=True), path)
    return graph


def read_layout(path: Source) -> Layout:
    with located(label(path)), collector_paused():
        return documents.layout_from(parse_json(decode(read_bytes(path))))


def example_names() -> list[str]:
    files = resources.files("kframed.examples").iterdir()
    return sorted(file.name.removesuffix(".json") for file in files if file.name.endswith(".json"))


def example(name: str) -> Instance:
    """One of the instances that ship with the package."""
    if name not in example_names():
        raise InputError(f"unknown example {show(name)}; choose from {', '.join(example_names())}")
    return documents.instance_from(parse_json((resources.files("kframed.examples") / f"{name}.json").read_text()))


def write(thing: Instance | Layout, path: Source) -> None:
    """Save an instance or a layout as JSON."""
    write_text(documents.dumps(documents.document_of(thing)), path)


def write_text(text: str, path: Source) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    if path == "-":
        sys.stdout.write(text)
        return
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            Path(path).write_text(text, encoding="utf-8")
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".kframed-{secrets.token_hex(6)}.tmp")
        try:
            with open(draft, "x", encoding="utf-8", newline="\n") as file:
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{label(path)}: cannot write it: {error.strerror}") from None
