"""Defines `calcdoc explain`, which traces a value back to its inputs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from os.path import exists, isdir, samefile
from pathlib import Path
from typing import get_args

import click

from calcdoc import api
from calcdoc.audit.explain import tree
from calcdoc.audit.explain.links import followed
from calcdoc.audit.explain.margin import Effects, margin, margin_lines
from calcdoc.audit.explain.subject import sheet_of, stored_sheet, stored_subject, subject_of
from calcdoc.audit.extract import SUFFIXES, open_report
from calcdoc.cli import common, terminal
from calcdoc.cli.progress import showing_progress
from calcdoc.engine import records
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.units import Language
from calcdoc.model.project import Project
from calcdoc.model.project_trace import Heading, MemberTrace, UnitSystem
from calcdoc.model.spelling import Unreadable
from calcdoc.report.style import Style

_FOREIGN = Text(
    "The project does not name this method for the member, so its options are the method's own defaults.",
    "В проекте этот метод для элемента не указан, поэтому параметры метода приняты по умолчанию.",
)
_NO_PAGE = Text("end the name with one of {known}", "допустимые расширения: {known}")
_ITSELF = Text("is the report that is explained; choose another name", "это сам поясняемый отчёт; выберите другое имя")
_STORED = Text(
    "{file}: as stored by calcdoc {version}, and not recalculated",
    "{file}: по протоколу calcdoc {version}, без пересчёта",
)


@click.command()
@common.project_argument
@click.argument("id")
@click.argument("name", default=tree.UTILIZATION)
@common.output_option(help="Also write the answer as a page: .html, .pdf or .docx. May be repeated.")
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
    targets: tuple[Path, ...],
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
        _refuse_targets(targets, project, None, style.language)
        try:
            stored, result = stored_subject(trace, id, method, load)
            found = followed(
                tree.explain(result, name, stored.given, style, depth), stored, partial(stored_sheet, trace)
            )
        except Unreadable as error:
            raise InputError([Fault(error.text, str(project))], style.language) from None
        note = _STORED.format(file=str(project), version=trace.version).plain(style.language)
        lines = found.lines(style)
        terminal.say("\n".join(map(terminal.printable, [note, *tree.heading(stored.id, result, style), "", *lines])))
        notes = [_STORED.format(file=project.name, version=trace.version)]
        _write(targets, trace.heading, records.replace(stored, results=(result,)), found, notes, (), style)
        return
    loaded = api.load(project)
    loaded = replace(loaded, language=lang or loaded.language)
    style = Style(loaded.language, units or loaded.heading.units)
    _refuse_targets(targets, project, loaded, style.language)
    run, result = subject_of(loaded, id, method, load)
    member = run.member
    try:
        found = followed(
            tree.explain(result, name, member.given, style, depth), member, cache(partial(sheet_of, loaded))
        )
    except Unreadable as error:
        raise InputError([Fault(error.text, loaded.file, member.id)], loaded.language) from None
    foreign = [] if run.method.id in (member.method, *member.compare) else [_FOREIGN]
    warnings = [f"  ! {text.plain(style.language)}" for text in foreign]
    terminal.say("\n".join([loaded.file, *tree.heading(member.id, result, style), *warnings, "", *found.lines(style)]))
    parts = []
    for part in margin(run, style) if name == tree.UTILIZATION else ():
        parts.append(part)
        for line in margin_lines([part]):
            terminal.say(line)
    traced = MemberTrace(member.id, member.kind, member.given, (result,))
    _write(targets, loaded.heading, traced, found, foreign, parts, style)


def _refuse_targets(targets: Sequence[Path], source: Path, project: Project | None, language: Language) -> None:
    if not targets:
        return
    from calcdoc.report.files import DOCUMENT_SUFFIXES  # which a run with no page does not need

    faults = []
    for target in targets:
        if target.suffix.lower() not in DOCUMENT_SUFFIXES:
            faults.append(Fault(_NO_PAGE.format(known=", ".join(DOCUMENT_SUFFIXES)), str(target)))
        elif wrong := api.target_faults([target], project):
            faults += wrong
        elif exists(target) and samefile(target, source):  # noqa: PTH110, PTH121 - as with isdir
            faults.append(Fault(_ITSELF, str(target)))
    if faults:
        raise InputError(faults, language)


def _write(
    targets: Sequence[Path],
    heading: Heading,
    member: MemberTrace,
    found: tree.Explanation,
    notes: Sequence[Text],
    parts: Sequence[str | Effects],
    style: Style,
) -> None:
    if not targets:
        return
    from calcdoc.audit.explain.page import page_of
    from calcdoc.report.files import write_document

    page = page_of(heading, member, found, notes, parts, style)
    for target in targets:
        with showing_progress():
            write_document(page, target)
        terminal.say(Text("Wrote {file}", "Записан {file}").format(file=str(target)).plain(style.language), err=True)
