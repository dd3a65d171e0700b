"""`calcdoc check`."""

import json
import sys
from pathlib import Path

import click

from calcdoc import api
from calcdoc.cli import terminal
from calcdoc.cli.common import plugin_option, project_argument, summarize


@click.command()
@project_argument
@click.option("--json", "as_json", is_flag=True, help="Print every result and value as JSON.")
@plugin_option
def check(project: Path, as_json: bool) -> None:
    """Calculate, and print a summary. Exits 1 if a member does not pass."""
    calculation = api.calculate(api.load(project))
    if as_json:
        # Escapes keep it the same JSON on a console or a pipe of any encoding.
        terminal.say(json.dumps(calculation.to_dict(), allow_nan=False))
    else:
        summarize(calculation, None)
    sys.exit(0 if calculation.passed else 1)
