"""Notes where a reader of the HTML report is led from a utilization, and from a strength that members share."""

import math
from collections.abc import Mapping, Sequence

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Result
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report.document import Document, Lead, Line, StandIn, WorkingValues

_STANDS_IN = Text(
    "The working of {own} (utilization {ratio}) is not printed. {other}, the most utilized of its kind, stands for it.",
    "Расчёт для {own} (коэффициент использования {ratio}) не приводится. Его представляет {other} — однотипный "
    "элемент с наибольшим коэффициентом использования.",
)


def summary_anchor(number: int) -> str:
    return f"summary-{number}"


def lead_of(doc: Document, member: MemberTrace, result: Result) -> Lead | None:
    """Return what makes a result's utilization a link, if it has one."""
    if result.utilization is None:
        return None
    return Lead(doc.style.ratio(result.utilization), member.id, result.method.id, result.load or "")


def note_checks(doc: Document, member: MemberTrace, chapter: str, sheets: Sequence[WorkingValues]) -> None:
    """Note the check that gives each worked utilization of a member. `sheets` are those of its chapter."""
    for result in (*member.results, *member.also):
        method, load, ratio = result.method.id, result.load or "", result.utilization
        checks = [
            (float(entry.value), sheet.anchors[name])
            for sheet in sheets
            if (sheet.method, sheet.load) == (method, load)
            for name, entry in sheet.entries.items()
            if entry.kind == "check"
        ]
        equal = (anchor for value, anchor in checks if ratio is not None and math.isclose(value, ratio))
        anchor = doc.checks[member.id, method, load] = next(equal, max(checks, default=(0.0, chapter))[1])
        doc.checks.setdefault((member.id, method, None), anchor)


def note_stand_ins(doc: Document, trace: Trace) -> None:
    for number, member in enumerate(trace.members, 1):
        if member.stand_in:
            utilization = member.results[0].utilization
            ratio = "—" if utilization is None else doc.style.ratio(utilization)
            words = _STANDS_IN.format(own=member.id, ratio=ratio, other=member.stand_in).plain(doc.style.language)
            doc.stand_ins[member.id] = StandIn(member.stand_in, summary_anchor(number), words)


def bind_materials(doc: Document, entries: Mapping[int, Entry]) -> None:
    """Let the lines at these places among the blocks be followed into the first working that has their entry."""
    for place, entry in entries.items():
        owners = (number for number, sheet in enumerate(doc.sheets) if sheet.entries.get(entry.name) is entry)
        if isinstance(line := doc.blocks[place], Line):
            doc.blocks[place] = replace(line, sheet=next(owners, None))
