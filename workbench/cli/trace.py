"""kframed trace"""

import click

from kframed.cli.common import FALSE, FINE, UNDECIDED, choice, json_option, print_json
from kframed.cli.reading import Reading, reads_graphs, tell_notes
from kframed.formats.files import label, read
from kframed.framing import frame
from kframed.reference.data.errors import located
from kframed.viewer.events import Event
from kframed.viewer.terminal import as_document, event_lines, summary_lines
from kframed.viewer.tracing import SECONDS, watch


@click.command("trace")
@click.argument("file")
@click.option("--construction", type=choice(["printed", "repaired"]), default="printed", help="The run to follow.")
@click.option("--stop-at", metavar="ID", multiple=True, help="Enter the debugger where this statement is false.")
@click.option("--seconds", type=click.FloatRange(min=0), default=SECONDS, help="Processor time for each statement.")
@reads_graphs
@json_option
@click.pass_context
def command(
    ctx: click.Context,
    file: str,
    construction: str,
    stop_at: tuple[str, ...],
    seconds: float,
    reading: Reading,
    as_json: bool,
) -> None:
    """Step through a run, with the statements checked at each step."""
    events: list[Event] = []

    def hear(event: Event) -> None:
        events.append(event)
        if not as_json:
            click.echo("\n".join(event_lines(event)))

    source = read(file, **reading)
    with located(label(file)):
        tell_notes(framed := frame(source))
        watch(framed, construction, hear, stop_at, seconds=seconds)
    if as_json:
        print_json(as_document(events, construction))
    else:
        click.echo("\n".join(summary_lines(events, construction)))
    verdicts = {result.verdict for event in events for result in event.results}
    ctx.exit(FALSE if "fails" in verdicts else UNDECIDED if "undecided" in verdicts else FINE)
