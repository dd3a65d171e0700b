"""Defines `calcdoc build`, which writes a project's reports."""

from pathlib import Path
from typing import get_args

import click

from calcdoc import api
from calcdoc.cli import terminal
from calcdoc.cli.common import output_option, plugin_option, project_argument, summarize
from calcdoc.cli.progress import showing_progress
from calcdoc.engine.errors import InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.model.project import Project
from calcdoc.model.project_trace import Detail, Engine, UnitSystem, WorkingForm


@click.command()
@project_argument
@output_option(
    required=True,
    help="A file to write: .html, .pdf, .docx, .json for the full trace, .xlsx for the table of members, "
    "or .dxf for the contours and bars. May be repeated.",
)
@click.option("--lang", type=click.Choice(LANGUAGES), help="The report's language, instead of the project's.")
@click.option("--units", type=click.Choice(get_args(UnitSystem)), help="The units shown, instead of the project's.")
@click.option(
    "--detail",
    type=click.Choice(get_args(Detail)),
    help="Whose working is printed: nobody's; that of the worst of each kind (typical) or of members that differ in "
    "their loads alone (governing), and of all that do not pass; or all.",
)
@click.option(
    "--working",
    type=click.Choice(get_args(WorkingForm)),
    help="How much of a working is printed: the steps that its checks depend on, or every step.",
)
@click.option(
    "--load",
    "loads",
    multiple=True,
    metavar="NAME",
    help="Also print the working under this load, with the same bars. May be repeated.",
)
@click.option("--formulas", is_flag=True, help="The .xlsx also gets the working, as live formulas.")
@click.option("--engine", type=click.Choice(get_args(Engine)), help="What sets the PDF, instead of the project's.")
@click.option("--only", multiple=True, metavar="ID", help="Only this member. May be repeated.")
@click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="DIR",
    help="A folder of templates that stand instead of the packaged ones.",
)
@plugin_option
def build(
    project: Path,
    targets: tuple[Path, ...],
    lang: Language | None,
    units: UnitSystem | None,
    detail: Detail | None,
    working: WorkingForm | None,
    loads: tuple[str, ...],
    formulas: bool,
    engine: Engine | None,
    only: tuple[str, ...],
    templates: Path | None,
) -> None:
    """Write the report, and print the summary. Exits 0 also where a member fails."""
    with showing_progress():
        loaded = _load_for(project, targets)
        calculation = api.under_loads(api.calculate(loaded, only=only), loads)
        api.render(
            calculation,
            *targets,
            lang=lang,
            units=units,
            detail=detail,
            engine=engine,
            templates=templates,
            working=working,
            formulas=formulas,
        )
        verdicts = api.trace(calculation, "verdicts")
    summarize(verdicts, lang or loaded.language)
    for target in targets:
        terminal.say(
            Text("Wrote {file}", "Записан {file}").format(file=str(target)).plain(lang or loaded.language), err=True
        )


def _load_for(project: Path, targets: tuple[Path, ...]) -> Project:
    """Load the project and check the output names, so that all faults are told before a long calculation."""
    try:
        loaded = api.load(project)
    except InputError as error:
        raise InputError([*error.faults, *api.target_faults(targets)], error.language) from None
    if wrong := api.target_faults(targets, loaded):
        raise InputError(wrong, loaded.language)
    return loaded
