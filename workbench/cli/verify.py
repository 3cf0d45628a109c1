"""kframed verify"""

from dataclasses import asdict

import click

from kframed.cli.common import FALSE, FINE, json_option, plural, print_json
from kframed.cli.reading import Reading, reads_graphs
from kframed.formats.files import read_graph, read_layout
from kframed.invariants.verifier import verify
from kframed.memory import collector_paused


@click.command("verify")
@click.argument("graph")
@click.argument("layout")
@click.option("--pages", type=click.IntRange(min=0), metavar="N", help="Also require at most N pages.")
@reads_graphs
@json_option
@click.pass_context
def command(ctx: click.Context, graph: str, layout: str, pages: int | None, reading: Reading, as_json: bool) -> None:
    """Judge anyone's layout of any graph."""
    if graph == layout == "-":
        raise click.UsageError("only one of GRAPH and LAYOUT can be standard input")
    with collector_paused():
        result = verify(read_graph(graph, **reading), read_layout(layout), pages)
    if as_json:
        print_json({"ok": result.ok, **asdict(result)})
    elif result.ok:
        click.echo(f"valid: every vertex once, every edge once, no crossing, {plural(result.pages, 'page')}")
    else:
        for problem in result.problems:
            click.echo(f"INVALID: {problem.message}")
    ctx.exit(FINE if result.ok else FALSE)
