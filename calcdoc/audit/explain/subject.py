"""Picks what is to be explained: one member, by one method, under one load."""

from collections.abc import Iterable
from itertools import islice

from calcdoc.audit.verify.steps import step_findings
from calcdoc.calculation.bar_types import with_types
from calcdoc.calculation.project import reason_for
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Result
from calcdoc.methods import registry
from calcdoc.model.project import Member, Project
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.model.spelling import Unreadable, identity, nearest, shown

REFUSALS = (MissingInput, StepError, Unsupported)
_LISTED = 30  # known names in a message


def pick(what: Text, name: str, known: Iterable[str]) -> str:
    """Return the known name that reads the same. Raises `Unreadable`."""
    names = dict.fromkeys(known)
    if found := name if name in names else next((each for each in names if identity(each) == identity(name)), None):
        return found
    text = Text('there is no {what} "{name}"', "нет {what} «{name}»").format(what=what, name=shown(name))
    if meant := nearest(name, names):
        text += Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
    elif names:
        listed = ", ".join(islice(names, _LISTED)) + ", …" * (len(names) > _LISTED)
        text += Text("; use one of: {names}", "; допустимы: {names}").format(names=listed)
    raise Unreadable(text)


def subject_of(project: Project, id: str, method: str | None, load: str | None) -> tuple[MethodRun, Result]:
    """Calculate the member to explain, by default by its own method under its governing load. Raises `InputError`."""
    members = {member.id: member for member in project.members}
    member = None
    try:
        member = members[pick(Text("member", "элемента"), id, members)]
        asked = member.method if method is None else method
        found = registry.of_member(
            member, pick(Text("method", "метода"), asked, registry.names(member.kind) or [member.method])
        )
        names = [each.name for each in member.loads]
        number = None if load is None else names.index(pick(Text("load", "сочетания"), load, names))
    except Unreadable as error:
        raise InputError([Fault(error.text, project.file, member.id if member else "")], project.language) from None
    try:
        if typed := with_types(project, {member.id}).runs.get(member.id):
            member = typed.member
        run = MethodRun.under(member, found, number)
        return run, replace(run.result("steps"), loads=())
    except REFUSALS as error:
        key, text = reason_for(error, found)
        raise InputError([Fault(text, project.file, member.id, key)], project.language) from None


def sheet_of(project: Project, id: str) -> tuple[Member, Result]:
    """Calculate a sheet to which a formula leads."""
    run, result = subject_of(project, id, None, None)
    return run.member, result


def stored_sheet(trace: Trace, id: str) -> tuple[MemberTrace, Result] | None:
    """Find a sheet to which a formula leads, unless its stored steps disagree with each other."""
    found = next((member for member in (*trace.members, *trace.feeding) if member.id == id and member.sheet), None)
    return (found, found.results[0]) if found and not next(step_findings(found, found.results[0]), None) else None


def stored_subject(trace: Trace, id: str, method: str | None, load: str | None) -> tuple[MemberTrace, Result]:
    """Find the member to explain in a trace, which has the steps of the governing load alone. Raises `Unreadable`."""
    members = {member.id: member for member in trace.members}
    member = members[pick(Text("member", "элемента"), id, members)]
    results = {result.method.id: result for result in member.results}
    result = member.results[0] if method is None else results[pick(Text("method", "метода"), method, results)]
    if not member.worked or (load is not None and identity(load) != identity(result.load or "")):
        raise Unreadable(
            Text(
                "the report does not hold this working; give the project instead of the report",
                "в отчёте нет хода этого расчёта; укажите вместо отчёта проект",
            )
        )
    if next(step_findings(member, result), None):
        raise Unreadable(
            Text(
                "the report's steps disagree with each other; run calcdoc verify on it",
                "шаги расчёта в отчёте противоречат друг другу; проверьте его командой calcdoc verify",
            )
        )
    return member, result
