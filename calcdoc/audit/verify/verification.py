"""Verifies a report from nothing but itself and the installed methods."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from typing import get_args

from calcdoc.audit.extract import OpenedReport
from calcdoc.audit.verify import inputs, remarks
from calcdoc.audit.verify import methods as verify_methods
from calcdoc.audit.verify import steps as verify_steps
from calcdoc.audit.verify.findings import Finding, Kind, place
from calcdoc.audit.verify.plans import Plans
from calcdoc.audit.verify.visible.comparing import visible_findings
from calcdoc.audit.verify.visible.passages import Seen
from calcdoc.calculation.detail import left_out
from calcdoc.calculation.project import retraced
from calcdoc.calculation.run import Depth
from calcdoc.engine import records
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Result
from calcdoc.methods import registry
from calcdoc.model.fields import Links
from calcdoc.model.kinds import KINDS
from calcdoc.model.project_trace import OWN_SHEET, Detail, MemberTrace, SheetText, Trace
from calcdoc.model.spelling import identity
from calcdoc.report.outline.volume import document_of
from calcdoc.report.proof import FINGERPRINT
from calcdoc.sheets.packaged import packaged_text
from calcdoc.storage import trace_file
from calcdoc.version import VERSION

# The module whose `seen(content)` gives a format's visible text. JSON shows nothing but the trace itself.
_VISIBLE = {".html": "visible.html", ".pdf": "visible.pdf", ".docx": "visible.docx"}

_NOT_INSTALLED = Text(
    "this method is not installed, so only its stored steps were recomputed; install it, or give its file in --plugin",
    "этот метод не установлен, поэтому пересчитаны только сохранённые шаги; установите его или укажите его файл "
    "в --plugin",
)

_NOTHING_TO_GO_BY = Text(
    "this method is not installed, so members with no stored working were not checked at all; install it, or give "
    "its file in --plugin",
    "этот метод не установлен, поэтому элементы без сохранённого хода расчёта не проверены вовсе; установите его или "
    "укажите его файл в --plugin",
)


@dataclass(frozen=True)
class Verification:
    findings: tuple[Finding, ...]  # the most telling first
    steps: int
    same_version: bool

    def has(self, kind: str) -> bool:
        return any(finding.kind == kind for finding in self.findings)

    @property
    def matches(self) -> bool:
        return not self.has("edited") and not self.has("changed")


def verify(opened: OpenedReport) -> Verification:
    trace = opened.trace
    plans = Plans(trace)
    # Anyone can state another version, so what is excused by it is left unconfirmed, and is never passed.
    same_version = trace.version == VERSION
    links, members = inputs.StoredLinks(trace, same_version), (*trace.feeding, *trace.members)
    findings = [finding for member in members for finding in _member_findings(member, plans, links, same_version)]
    if len({identity(member.id) for member in members if member.sheet}) < sum(bool(it.sheet) for it in members):
        text = Text("two sheets have one id", "у двух листов один и тот же id")
        findings.append(Finding("edited", Text("The stored trace", "Сохранённый протокол расчёта"), text))
    findings += plans.findings()
    findings += remarks.notice_findings(trace, same_version)
    findings += _convention_findings(trace, "changed" if same_version else "reworded")
    findings += _detail_findings(trace, "edited" if same_version else "reworded")
    if not any(finding.kind == "edited" for finding in findings):  # else the cause is named already
        findings += _page_findings(opened, same_version)
    if (fingerprint := trace_file.sealed(trace)[1]) != opened.fingerprint:
        text = Text(
            "the report states {stated}, but its data give {worked}", "в отчёте {stated}, а данные дают {worked}"
        )
        text = text.format(stated=opened.fingerprint[:40] or "—", worked=fingerprint)
        findings.append(Finding("edited", FINGERPRINT, text))
    workings = (working for member in trace.members for result in member.results for working in result.workings)
    findings.sort(key=lambda finding: finding.kind not in ("edited", "changed"))
    return Verification(tuple(findings), sum(1 for working in workings for _ in working.entries()), same_version)


def _member_findings(member: MemberTrace, plans: Plans, links: Links, same_version: bool) -> Iterator[Finding]:
    """Verify a member, with at most one mismatch for each result, since all after the first follow from it."""
    ids = [result.method.id for result in member.results]
    if member.kind not in KINDS or len(set(ids)) < len(ids) or KINDS[member.kind].is_sheet != bool(member.sheet):
        text = Text("calcdoc writes no such member", "таких элементов calcdoc не записывает")
        yield Finding("edited", place(member.id, member.kind, *ids), text)
        return
    checked = fresh = None
    if methods := [id for id in ids if member.sheet or registry.has(member.kind, id)]:
        rebuilt, misread = inputs.rebuilt(member, methods, same_version, links)
        if not same_version:  # it may be the reader that has changed
            misread = [replace(finding, kind="changed") for finding in misread]
        if rebuilt and not misread:
            depth: Depth = "figures" if member.worked else "loads"
            rebuilt = records.replace(rebuilt, show_loads=tuple(each.load or "" for each in member.also))
            checked, fresh = retraced(rebuilt, depth, plans.overlaps.get(member.id, ()) if methods[0] == ids[0] else ())
    else:
        misread = list(inputs.typed_findings(member, links))
    yield from misread[:1]
    by_id = {result.method.id: result for result in fresh.results} if fresh else {}
    otherwise: Kind = "changed" if same_version else "reworded"
    found = [finding for result in member.results for finding in _result_findings(member, result, by_id, same_version)]
    found = found or list(_other_load_findings(member, fresh if ids[0] in methods else None, same_version))
    yield from found
    if fresh and not found:
        ours, theirs = ((each.figures, each.length_unit, each.options.keys() - ids) for each in (member, fresh))
        yield from verify_methods.other_findings(place(member.id), ours, theirs, otherwise)
        if methods[0] == ids[0] and (member.digest or same_version):
            where = place(member.id, Text("row of the schedule", "строка ведомости"))
            yield from verify_methods.other_findings(where, member.digest, fresh.digest, otherwise)
    if checked and methods[0] == ids[0] and not found:
        yield from plans.joint_findings(checked, otherwise)


def _other_load_findings(member: MemberTrace, fresh: MemberTrace | None, same_version: bool) -> Iterator[Finding]:
    """Verify the workings under loads other than the governing one."""
    first = member.results[0]
    again = {result.load: result for result in fresh.also} if fresh else {}
    for result in member.also:
        row = [records.replace(load, governs=True) for load in first.loads if load.name == result.load]
        if result.method != first.method or list(result.loads) != row:
            text = Text("this working is for no load of the member", "этот расчёт не отвечает сочетаниям элемента")
            yield Finding("edited", place(member.id, result.load or ""), text)
        elif edited := next(verify_steps.step_findings(member, result), None):
            yield edited
        elif result.load in again:
            yield from verify_methods.result_findings(member.id, result, again[result.load], same_version)


def _result_findings(
    member: MemberTrace, result: Result, fresh: dict[str, Result], same_version: bool
) -> Iterator[Finding]:
    id = result.method.id
    changed = list(verify_methods.result_findings(member.id, result, fresh[id], same_version)) if id in fresh else []
    edited = next(verify_steps.step_findings(member, result), None)
    # A method may show a check that does not count, so where it confirms the verdict, the verdict stands.
    confirmed = id in fresh and verify_methods.is_confirmed(result, fresh[id], same_version)
    if not edited and member.worked and not confirmed:
        edited = next(verify_steps.verdict_findings(member, result), None)
    edited = edited or next(remarks.remark_findings(member, result, same_version), None)
    yield from [edited] if edited else changed
    if member.sheet:
        yield from _packaged_findings(member.id, id, member.sheet, same_version)
    elif not registry.has(member.kind, id):
        installed = registry.names(member.kind)
        # A new name must not excuse a method from recalculation.
        if twin := next((it for it in installed if registry.find(member.kind, it).title == result.method.title), None):
            text = Text("this is the method {twin} under another name", "это метод {twin} под другим именем")
            yield Finding("changed", place(member.id, id), text.format(twin=twin))
        else:
            yield Finding("unchecked", place(id), _NOT_INSTALLED if member.worked else _NOTHING_TO_GO_BY)


def _packaged_findings(member: str, id: str, stored: SheetText, same_version: bool) -> Iterator[Finding]:
    """Check that a sheet which bears the name of a packaged one is that sheet."""
    if id != OWN_SHEET and packaged_text(id) != stored:
        text = Text(
            "the report's sheet is not the installed one of this name; it was recalculated from its own text",
            "лист в отчёте отличается от установленного листа с этим именем; он пересчитан по своему тексту",
        )
        yield Finding("changed" if same_version else "unchecked", place(member, id), text)


def _detail_findings(trace: Trace, kind: Kind) -> Iterator[Finding]:
    """Check that workings are missing only where the stated level of detail leaves them out."""
    stated = trace.heading.fields.get("detail")
    unworked = left_out(trace.members, next((each for each in get_args(Detail) if each == stated), "full"))
    text = Text(
        "the report's level of detail asks for another choice of workings",
        "состав подробных расчётов не соответствует заявленной подробности отчёта",
    )
    for member in trace.members:
        if (member.worked, member.stand_in) != (member.id not in unworked, unworked.get(member.id, "")):
            yield Finding(kind, place(member.id), text)
            return


def _convention_findings(trace: Trace, kind: Kind) -> Iterator[Finding]:
    used = dict.fromkeys((member.kind, result.method.id) for member in trace.members for result in member.results)
    used = {each: None for each in used if each[0] not in KINDS or not KINDS[each[0]].is_sheet}
    if all(registry.has(*each) for each in used):
        figures = tuple(filter(None, dict.fromkeys(registry.find(*each).convention for each in used)))
        yield from verify_methods.other_findings(Text("Conventions", "Обозначения"), trace.figures, figures, kind)


def _page_findings(opened: OpenedReport, same_version: bool) -> list[Finding]:
    if not (module := _VISIBLE.get(opened.path.suffix.lower())):
        return []
    read: Callable[[bytes], Seen] = import_module(f"{__package__}.{module}").seen
    seen = read(opened.content)
    try:
        doc = document_of(opened.trace)
    except (ArithmeticError, AssertionError, LookupError, StopIteration, TypeError, ValueError):
        text = Text("no report can be printed from it", "по нему нельзя напечатать отчёт")
        return [Finding("edited", Text("The stored trace", "Сохранённый протокол расчёта"), text)]
    return list(visible_findings(doc, seen, opened.fingerprint, same_version))
