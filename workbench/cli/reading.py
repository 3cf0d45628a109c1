"""The options of every command that reads a graph."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from kframed.cli.common import choice, note
from kframed.formats.files import FORMATS
from kframed.reference.data.errors import printable
from kframed.reference.data.framed import Framed

Reading = dict[str, Any]
_OPTIONS = {
    "format": click.option("--format", type=choice(FORMATS), help="The graph's format.  [default: by content]"),
    "as_graph": click.option("--as-graph", is_flag=True, help="Read planar_code as graphs, not as skeletons to fill."),
    "object": click.option("--object", metavar="NAME", help="The object to take from a TopoJSON file."),
    "name_property": click.option("--name-property", metavar="KEY", help="The property that names a map's regions."),
}


def reads_graphs(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options, and hands them to the command as `reading`: keywords for the readers in formats.files."""

    @wraps(command)
    def bundled(*arguments: Any, **options: Any) -> None:
        reading = {key: options.pop(key) for key in _OPTIONS}
        command(*arguments, reading=reading, **options)

    for option in reversed(_OPTIONS.values()):
        bundled = option(bundled)
    return bundled


def tell_notes(framed: Framed, prefix: str = "") -> None:
    for text in framed.notes:
        note(f"note: {prefix}{printable(text)}")
