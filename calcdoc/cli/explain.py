"""Defines `calcdoc explain`, which traces a value back to its inputs."""

from dataclasses import replace
from os.path import isdir
from pathlib import Path
from typing import get_args

import click

from calcdoc import api
from calcdoc.audit.explain import tree
from calcdoc.audit.explain.margin import margin
from calcdoc.audit.explain.subject import stored_subject, subject_of
from calcdoc.audit.extract import SUFFIXES, open_report
from calcdoc.cli import common, terminal
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import UnitSystem
from calcdoc.model.spelling import Unreadable
from calcdoc.report.style import Style

_FOREIGN = Text(
    "  ! The project does not name this method for the member, so its options are the method's own defaults.",
    "  ! В проекте этот метод для элемента не указан, поэтому параметры метода приняты по умолчанию.",
)
_STORED = Text(
    "{file}: as stored by calcdoc {version}, and not recalculated",
    "{file}: по протоколу calcdoc {version}, без пересчёта",
)


@click.command()
@common.project_argument
@click.argument("id")
@click.argument("name", default=tree.UTILIZATION)
@click.option("--load", metavar="NAME", help="This load, instead of the governing one.")
@click.option("--method", metavar="M", help="This method, instead of the member's own.")
@click.option("--depth", type=click.IntRange(min=0), metavar="N", help="Only so many levels below the value.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="The language, instead of the project's.")
@click.option("--units", type=click.Choice(get_args(UnitSystem)), help="The units shown, instead of the project's.")
@common.plugin_option
def explain(
    project: Path,
    id: str,
    name: str,
    load: str | None,
    method: str | None,
    depth: int | None,
    lang: Language | None,
    units: UnitSystem | None,
) -> None:
    """Show how a value came about, down to the inputs.

    NAME is a name of `values` in `check --json`, such as F_b_ult or "L_i[2]". Without it the utilization is
    explained, with the inputs that move it most and the largest force that passes.
    A built report may stand for PROJECT: its stored steps are shown, and nothing is recalculated.
    """
    if project.suffix.lower() in SUFFIXES and not isdir(project):  # noqa: PTH112 - Path.is_dir raises on a long name
        trace = open_report(project).trace
        style = Style(lang or trace.heading.language, units or trace.heading.units)
        try:
            stored, result = stored_subject(trace, id, method, load)
            lines = tree.explain(result, name, stored.given, style, depth)
        except Unreadable as error:
            raise InputError([Fault(error.text, str(project))], style.language) from None
        note = _STORED.format(file=str(project), version=trace.version).plain(style.language)
        terminal.say("\n".join(map(terminal.printable, [note, *tree.heading(stored.id, result, style), "", *lines])))
        return
    loaded = api.load(project)
    loaded = replace(loaded, language=lang or loaded.language)
    style = Style(loaded.language, units or loaded.heading.units)
    run, result = subject_of(loaded, id, method, load)
    member = run.member
    try:
        lines = tree.explain(result, name, member.given, style, depth)
    except Unreadable as error:
        raise InputError([Fault(error.text, loaded.file, member.id)], loaded.language) from None
    foreign = [] if run.method.id in (member.method, *member.compare) else [_FOREIGN.plain(style.language)]
    terminal.say("\n".join([loaded.file, *tree.heading(member.id, result, style), *foreign, "", *lines]))
    if name == tree.UTILIZATION:
        for line in margin(run, style):
            terminal.say(line)
