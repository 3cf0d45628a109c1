"""The entry point."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from kframed.cli.common import BAD_INPUT, note
from kframed.cli.interrupts import is_interrupt, keep_interrupts, silence_finalizers
from kframed.reference.data.errors import InputError

COMMANDS = [
    "audit",
    "embed",
    "check",
    "explain",
    "trace",
    "draw",
    "verify",
    "thickness",
    "search",
    "choices",
    "convert",
    "conform",
    "vectors",
    "generate",
    "example",
]
INTERRUPTED = 130


class Commands(click.Group):
    """Loads a command only when it is asked for, and turns bad input into a message."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"kframed.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            note(f"kframed: {error}")
            ctx.exit(BAD_INPUT)
        except BaseException as error:
            if not is_interrupt(error):
                raise
            silence_finalizers()
            note("kframed: interrupted")
            ctx.exit(INTERRUPTED)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(package_name="kframed", prog_name="kframed")
def cli() -> None:
    """Checked book embeddings of k-framed graphs, after Bekos et al. (SoCG 2020).

    A file named - is standard input. Exit codes: 0 fine, 1 something checked is false, 2 bad input, 3 undecided.
    """


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # names need not fit the terminal's encoding
    keep_interrupts()
    cli(prog_name="kframed")
