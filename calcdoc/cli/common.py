"""What several commands share."""

from pathlib import Path

import click

from calcdoc import api
from calcdoc.calculation.project import trace_of
from calcdoc.cli import terminal
from calcdoc.engine.units import Language

project_argument = click.argument("project", type=click.Path(path_type=Path))


def summarize(calculation: api.Calculation, lang: Language | None) -> None:
    project = calculation._project
    terminal.print_summary(trace_of(project, calculation._checked, "verdicts"), lang or project.language)
