"""Defines `calcdoc check`, which prints a project's verdicts."""

import json
import sys
from pathlib import Path

import click

from calcdoc import api
from calcdoc.cli import terminal
from calcdoc.cli.common import plugin_option, project_argument, summarize
from calcdoc.cli.progress import showing_progress
from calcdoc.report.writers.check_json import results_of


@click.command()
@project_argument
@click.option("--json", "as_json", is_flag=True, help="Print every result and value as JSON.")
@plugin_option
def check(project: Path, as_json: bool) -> None:
    """Calculate, and print a summary. Exits 1 if a member does not pass."""
    with showing_progress():
        loaded = api.load(project)
        calculation = api.calculate(loaded)
        trace = api.trace(calculation, "values" if as_json else "verdicts")
    if as_json:
        # Escapes keep it the same JSON on a console or a pipe of any encoding.
        terminal.say(json.dumps(results_of(trace), allow_nan=False))
        terminal.print_notices(trace, loaded.language)
    else:
        summarize(trace, loaded.language)
    sys.exit(0 if calculation.passed else 1)
