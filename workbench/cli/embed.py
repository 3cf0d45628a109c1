"""kframed embed"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

import click

from kframed.cli.common import FALSE, choice, json_option, note, plural, progress, refuse_overwriting
from kframed.embedding import CHECKS, embed, page_bound
from kframed.formats.documents import document_of, dumps
from kframed.formats.files import label, read_all, write_text
from kframed.invariants.violation import Violation
from kframed.memory import collector_paused
from kframed.reference.construction import CONSTRUCTIONS
from kframed.reference.data.errors import show
from kframed.reference.data.instance import Instance
from kframed.reference.data.layout import Layout
from kframed.reference.data.levels import Levels
from kframed.reference.data.stages import Record

CHECKED = {
    "none": "nothing",
    "linear": "the invariants of every stage, then the layout by the verifier",
    "all": "every statement claimed for this construction, at its stage, then the layout by the verifier",
}


@dataclass
class Job:
    """One instance and what came of it."""

    instance: Instance
    levels: int = 0
    layout: Layout | None = None
    violation: Violation | None = None

    def run(self, construction: str, checks: str, compact: bool) -> "Job":
        try:
            self.layout = embed(self.instance, construction, checks, compact, self._observe)
        except Violation as violation:
            self.violation = violation.with_traceback(None)
            self.layout = violation.layout
        return self

    def _observe(self, record: Record) -> None:
        if isinstance(record, Levels):
            self.levels = 1 + max(record.of_vertex)

    def sizes(self) -> str:
        m = f"m = {sum(map(len, self.layout.pages.values())):,}, " if self.layout else ""
        return f"n = {self.instance.n:,}, {m}k = {self.instance.k}, {plural(self.levels, 'level')}"

    def outcome(self, construction: str) -> str:
        if self.violation or not self.layout:
            return f"FAILED at {self.violation}"
        return f"{plural(len(self.layout.pages), 'page')} (bound {page_bound(self.instance.k, construction)})"

    def document(self) -> dict[str, Any]:
        document = document_of(self.layout) if self.layout else {}
        if violation := self.violation:
            details = {key: getattr(violation, key) for key in ("stage", "statement", "message", "witness")}
            document["violation"] = details
        return document


@click.command("embed")
@click.argument("file")
@click.option("--construction", type=choice(CONSTRUCTIONS), default="repaired", help="printed has the paper's faults.")
@click.option("--checks", type=choice(CHECKS), default="linear", help="What to assert on the way.")
@click.option("--compact", is_flag=True, help="Keep the order, then move edges onto fewer pages.")
@click.option("--k", "-k", type=int, help="The bound on face sizes.  [default: the file's, or the largest face]")
@click.option("--all-roots", is_flag=True, help="Embed once for every choice of outer face and u_0.")
@click.option("-o", "--output", metavar="OUT", help="Write the layout here, unless a check fails.")
@json_option
@click.pass_context
def command(
    ctx: click.Context,
    file: str,
    construction: str,
    checks: str,
    compact: bool,
    k: int | None,
    all_roots: bool,
    output: str | None,
    as_json: bool,
) -> None:
    """Build a checked book embedding.

    FILE is an instance in JSON, or skeletons in planar_code. Several graphs give a line each, and a JSON list.
    """
    refuse_overwriting(file, output)
    if output == "-":
        as_json, output = True, None
    instances: Iterable[Instance] = read_all(file, k)
    if all_roots:
        instances = chain.from_iterable(instance.rootings() for instance in instances)
    with collector_paused():
        head = list(islice(instances, 2))
    several = len(head) > 1
    texts, count, failures, most = [], 0, 0, 0
    for count, instance in enumerate(progress(chain(head, instances), "graphs"), 1):
        job = Job(instance).run(construction, checks, compact)
        failures += bool(job.violation)
        most = max(most, len(job.layout.pages) if job.layout else 0)
        if as_json or output:
            texts.append(dumps(job.document()))
        if as_json:
            if job.violation:
                note(f"kframed: {f'graph {count}: ' * several}{job.violation}")
        elif several:
            click.echo(f"graph {count}: {job.sizes()}: {job.outcome(construction)}")
        else:
            _summarise(file, job, construction, compact)
    text = f"[\n{','.join(texts)}]\n" if several else "".join(texts)
    if output and not failures:
        write_text(text, output)
    if as_json:
        click.echo(text, nl=False)
    else:
        if several:
            click.echo(f"{plural(count, 'graph')}, {failures:,} failed, at most {plural(most, 'page')}")
        if not failures:
            click.echo(f"checked: {'the layout by the verifier' if compact and checks == 'none' else CHECKED[checks]}")
            if output:
                click.echo(f"written: {label(output)}")
    if failures:
        if output:
            note(f"kframed: {label(output)} was not written; --checks none writes a layout unchecked")
        ctx.exit(FALSE)


def _summarise(file: str, job: Job, construction: str, compact: bool) -> None:
    click.echo(f"{label(file)}: {job.sizes()}")
    click.echo(f"{construction} construction{', compacted' * compact}: {job.outcome(construction)}")
    if job.layout and job.instance.n <= 40:
        click.echo("order: " + " ".join(map(show, job.layout.order)))
