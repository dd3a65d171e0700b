"""Builds the chapter with the plan of each floor."""

from collections.abc import Mapping

from calcdoc.engine.text import SPACE, Text
from calcdoc.model.project_trace import MemberTrace, Plan, Trace
from calcdoc.report import wording
from calcdoc.report.document import Document
from calcdoc.report.drawing.floor import Tag, draw_fragment, draw_key, fragments_of
from calcdoc.report.drawing.picture import picture_of
from calcdoc.report.outline import storeys
from calcdoc.report.outline.naming import levels_named
from calcdoc.report.outline.trail import summary_anchor

_READING = Text(
    "Each joint is marked with its id and its utilization under the governing load. The contours are the governing "
    "ones, to scale.",
    "У каждого узла указаны марка и коэффициент использования при наиболее невыгодном сочетании. Определяющие "
    "расчётные контуры показаны в масштабе.",
)
_PARTIAL = Text(
    " Supports with no utilization are not part of this report.",
    " Опоры без коэффициента использования в этот отчёт не входят.",
)
_OF_A_STOREY = Text("Storey {levels} ({file})", "Этаж {levels} ({file})")
_OF_STOREYS = Text(
    "Storeys {levels} ({file}), each joint on its worst storey", "Этажи {levels} ({file}), узлы на наихудших этажах"
)


def add_plans(doc: Document, trace: Trace) -> None:
    if not trace.plans:
        return
    numbers = {member.id: number for number, member in enumerate(trace.members, 1)}
    tags = {member.id: _tag(doc, member, numbers) for member in trace.members}
    members, groups = {member.id: member for member in trace.members}, storeys.like_plans(trace)
    many = len(groups) > 1
    doc.heading(1, Text("Floor plans", "Планы перекрытий") if many else Text("Floor plan", "План перекрытия"), "plans")
    whole = all(spot.id in tags for plan in trace.plans for spot in plan.spots)
    reading = _READING if whole else _READING + _PARTIAL
    if len(groups) < len(trace.plans):
        reading += SPACE + storeys.ON_A_PLAN
    for number, plans in enumerate(groups, 1):
        form = Text("Plan {n} ({file})", "План {n} ({file})") if many else Text("Plan ({file})", "План ({file})")
        levels = levels_named(plan.level for plan in plans)
        form = _OF_STOREYS if plans[1:] else _OF_A_STOREY if levels else form
        plan = storeys.worst_plan(plans, members) if plans[1:] else plans[0]
        _add_plan(doc, plan, tags, form.format(n=number, file=plan.file, levels=levels))
        if number == 1:  # not before the plan, which fills a sheet and would leave the heading behind
            doc.paragraph(reading)


def _add_plan(doc: Document, plan: Plan, tags: Mapping[str, Tag], name: Text) -> None:
    style, fragments = doc.style, fragments_of(plan, tags)
    if len(fragments) > 1:
        caption = name + Text(": key to the fragments", ": схема фрагментов")
        doc.illustration(caption, picture_of(draw_key(plan, fragments, tags, style), caption, style))
    for number, fragment in enumerate(fragments, 1):
        caption = name + Text(", fragment {n}", ", фрагмент {n}").format(n=number) if len(fragments) > 1 else name
        doc.illustration(caption, picture_of(draw_fragment(plan, fragment, tags, style), caption, style))


def _tag(doc: Document, member: MemberTrace, numbers: Mapping[str, int]) -> Tag:
    result = member.results[0]
    chapter = member.id if member.worked else member.stand_in
    return Tag(
        wording.DASH if result.utilization is None else doc.style.ratio(result.utilization),
        wording.TONE[result.verdict],
        f"member-{numbers[chapter]}" if chapter else summary_anchor(numbers[member.id]),
        summary_anchor(numbers[member.id]) if member.stand_in else "",
    )
