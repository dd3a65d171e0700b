"""The commands and their flags."""

import gc
import io
import json
import sys
from pathlib import Path
from typing import Any, get_args

import click

from calcdoc import api
from calcdoc.calculation.project import trace_of
from calcdoc.cli import catalogue, examples, terminal
from calcdoc.engine.errors import InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.trace import UnitSystem
from calcdoc.engine.units import Language
from calcdoc.model.project import Project
from calcdoc.version import VERSION

_project = click.argument("project", type=click.Path(path_type=Path))
_NOT_BUILT = {
    ("frame", "gost"): Text(
        "the GOST frame is not available yet, so the pages are plain",
        "рамка по ГОСТ пока не поддерживается, листы выводятся без неё",
    ),
    ("engine", "typst"): Text(
        "Typst is not available yet, so WeasyPrint sets the PDF", "Typst пока не поддерживается, PDF выводит WeasyPrint"
    ),
}


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except InputError as error:
            terminal.say(str(error), err=True)
            context.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="calcdoc")
def commands() -> None:
    """Punching and beam shear calculations that a reviewer can follow line by line.

    PROJECT is a TOML file, or a folder that holds project.toml.
    Exit status: 0 done, 1 a member does not pass, 2 the input or the call is wrong.
    """


@commands.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--example", default=examples.DEFAULT, show_default=True, type=click.Choice(examples.names()))
def new(folder: Path, example: str) -> None:
    """Start a project from a packaged example. Nothing is overwritten."""
    made = examples.copy(example, folder)
    terminal.say(f'Made {made}. Next: calcdoc build "{folder}" -o report.html', err=True)


@commands.command()
@_project
@click.option("--json", "as_json", is_flag=True, help="Print every result and value as JSON.")
def check(project: Path, as_json: bool) -> None:
    """Calculate, and print a summary. Exits 1 if a member does not pass."""
    calculation = api.calculate(api.load(project))
    if as_json:
        # Escapes keep it the same JSON on a console or a pipe of any encoding.
        terminal.say(json.dumps(calculation.to_dict(), allow_nan=False))
    else:
        _summarize(calculation, None)
    sys.exit(0 if calculation.passed else 1)


@commands.command()
@_project
@click.option(
    "-o",
    "--output",
    "targets",
    multiple=True,
    required=True,
    type=click.Path(path_type=Path),
    help="A file to write: .html, .pdf, or .json for the full trace. May be repeated.",
)
@click.option("--lang", type=click.Choice(LANGUAGES), help="The report's language, instead of the project's.")
@click.option("--units", type=click.Choice(get_args(UnitSystem)), help="The units shown, instead of the project's.")
@click.option("--engine", type=click.Choice(["weasyprint"]), help="What sets the PDF.")
@click.option("--only", multiple=True, metavar="ID", help="Only this member. May be repeated.")
def build(
    project: Path,
    targets: tuple[Path, ...],
    lang: Language | None,
    units: UnitSystem | None,
    engine: str | None,
    only: tuple[str, ...],
) -> None:
    """Write the report, and print the summary. Exits 0 also where a member fails."""
    loaded = _load_for(project, targets)
    calculation = api.calculate(loaded, only=only)
    api.render(calculation, *targets, lang=lang, units=units)
    if any(target.suffix.lower() == ".pdf" for target in targets):
        for asked in sorted(_NOT_BUILT.keys() & loaded.heading.fields.items()):
            terminal.say(_NOT_BUILT[asked].plain(lang or loaded.language), err=True)
    _summarize(calculation, lang)
    for target in targets:
        terminal.say(
            Text("Wrote {file}", "Записан {file}").format(file=str(target)).plain(lang or loaded.language), err=True
        )


@commands.command()
@click.argument("method", metavar="[M]", required=False)
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
def methods(method: str | None, lang: Language) -> None:
    """List the methods, or one method's inputs, options, scope and steps."""
    for line in catalogue.described(method, lang) if method else catalogue.listed(lang):
        terminal.say(line)


def _load_for(project: Path, targets: tuple[Path, ...]) -> Project:
    """Refuses a wrong file name before a long calculation, and together with the project's own faults."""
    wrong = api.target_faults(targets)
    try:
        loaded = api.load(project)
    except InputError as error:
        raise InputError([*error.faults, *wrong], error.language) from None
    if wrong:
        raise InputError(wrong, loaded.language)
    return loaded


def _summarize(calculation: api.Calculation, lang: Language | None) -> None:
    project = calculation._project
    terminal.print_summary(trace_of(project, calculation._checked, "verdicts"), lang or project.language)


def main() -> None:
    gc.freeze()  # the imported modules live to the end, so the collector need not walk them again and again
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console's code page may lack Cyrillic or Greek
            stream.reconfigure(errors=terminal.SPELL_OUT)
    commands(prog_name="calcdoc")
