"""Builds the chapter with the plan of each floor."""

from collections.abc import Mapping

from calcdoc.engine.text import Text
from calcdoc.model.project_trace import MemberTrace, Plan, Trace
from calcdoc.report import wording
from calcdoc.report.document import Document
from calcdoc.report.drawing.floor import Tag, draw_fragment, draw_key, fragments_of
from calcdoc.report.drawing.picture import picture_of
from calcdoc.report.outline.schedule import summary_anchor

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


def add_plans(doc: Document, trace: Trace) -> None:
    if not trace.plans:
        return
    numbers = {member.id: number for number, member in enumerate(trace.members, 1)}
    tags = {member.id: _tag(doc, member, numbers) for member in trace.members}
    many = len(trace.plans) > 1
    doc.heading(1, Text("Floor plans", "Планы перекрытий") if many else Text("Floor plan", "План перекрытия"), "plans")
    whole = all(spot.id in tags for plan in trace.plans for spot in plan.spots)
    for number, plan in enumerate(trace.plans, 1):
        form = Text("Plan {n} ({file})", "План {n} ({file})") if many else Text("Plan ({file})", "План ({file})")
        _add_plan(doc, plan, tags, form.format(n=number, file=plan.file))
        if number == 1:  # not before the plan, which fills a sheet and would leave the heading behind
            doc.paragraph(_READING if whole else _READING + _PARTIAL)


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
    )
