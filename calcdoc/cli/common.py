"""Holds the arguments, options and summary that several commands share."""

from functools import partial
from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Trace

output_option = partial(click.option, "-o", "--output", "targets", multiple=True, type=click.Path(path_type=Path))
project_argument = click.argument("project", type=click.Path(path_type=Path))


def _load_plugins(context: click.Context, option: click.Parameter, files: tuple[Path, ...]) -> None:
    for file in files:
        from calcdoc.plugins import load_file  # which a run without one does not need

        load_file(file)


plugin_option = click.option(
    "--plugin",
    multiple=True,
    is_eager=True,
    expose_value=False,
    callback=_load_plugins,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A Python file that declares a method of your own. It is run as a program. May be repeated.",
)


def summarize(trace: Trace, language: Language) -> None:
    terminal.print_summary(trace, language)
    terminal.print_notices(trace, language)
