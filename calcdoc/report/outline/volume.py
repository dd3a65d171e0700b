"""Builds the whole report: title, conclusion, plans, schedules, method, remarks and members."""

from calcdoc.engine import progress
from calcdoc.engine.records import replace
from calcdoc.engine.sources import DERIVED, Clause, Source
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import Statement
from calcdoc.model.project_trace import Trace
from calcdoc.model.schema import Document as DocumentTable
from calcdoc.model.tables import fields_of
from calcdoc.report import wording
from calcdoc.report.document import Document, Heading, Line
from calcdoc.report.outline import bar_schedule, schedule, trail
from calcdoc.report.outline.abridged import abridgement, stand_ins
from calcdoc.report.outline.conclusion import add_conclusion
from calcdoc.report.outline.member import add_member
from calcdoc.report.outline.method import add_method
from calcdoc.report.outline.old_summary import add_old_summary
from calcdoc.report.outline.order import chapters_of
from calcdoc.report.outline.overview import add_plans
from calcdoc.report.outline.remarks import Remarks
from calcdoc.report.outline.sheet import add_sheet, anchors_of
from calcdoc.report.page import Page
from calcdoc.report.style import Style

_REPORT = Text("Calculation report", "Расчёт")
_LAYING_OUT = Text("Laying out", "Вёрстка")
_FEW = 3  # members, for which the contents also list the sections
_SHORT = 2  # members, whose schedules stand in the conclusion


def _style_of(trace: Trace, length_unit: str = "") -> Style:
    return Style(trace.heading.language, trace.heading.units, length_unit)


def document_of(trace: Trace) -> Document:
    style = _style_of(trace)
    doc = _titled(trace, style)
    doc.file = trace.heading.fields.get("file", "")
    remarks = Remarks(trace)
    is_short = len(trace.members) <= _SHORT and not trace.plans
    add_conclusion(doc, trace, remarks, is_short)
    add_plans(doc, trace)
    _add_schedules(doc, trace, remarks, is_short)
    if notes := trace.heading.fields.get("notes"):
        doc.heading(1, wording.NOTES, "notes")
        doc.notes(notes)
    sources = _sources(trace)
    materials = add_method(doc, trace, sources)
    remarks.add_chapter(doc)
    _add_chapters(doc, trace, remarks)
    trail.bind_materials(doc, materials)
    trail.note_stand_ins(doc, trace)
    if doc.page.gost:
        doc.heading(1, Text("References", "Список использованных источников"), "references")
        _list_sources(doc, sources)
        _number_formulas(doc)
    return doc


def _number_formulas(doc: Document) -> None:
    chapter, count = "", 0
    for place, block in enumerate(doc.blocks):
        if isinstance(block, Heading) and block.level == 1:
            chapter, count = block.number, 0
        elif isinstance(block, Line) and block.formula is not None:
            count += 1
            doc.blocks[place] = replace(block, number=f"({chapter}.{count})")


def _titled(trace: Trace, style: Style) -> Document:
    language, fields = style.language, trace.heading.fields

    def named(key: str) -> tuple[str, str]:
        return fields_of(DocumentTable)[key].title.plain(language), fields.get(key, "")

    title = fields.get("title")
    block = [named(key) for key in ("organisation", "code", "stage", "revision", "date", "replaces") if key in fields]
    page = Page.of(language, fields, title or _REPORT.plain(language))
    signatures = [named("author"), named("checker"), *([named("inspector")] if "inspector" in fields else [])]
    if "approver" in fields:
        signatures.append((page.approver[0] or named("approver")[0], page.approver[1]))
    return Document(
        style,
        title or _REPORT.plain(language),
        _REPORT.plain(language) if title else "",
        [*block, (Text("Program", "Программа").plain(language), f"calcdoc {trace.version}")],
        signatures,
        contents_depth=2 if sum(member.worked for member in trace.members) <= _FEW else 1,
        page=page,
    )


def _add_schedules(doc: Document, trace: Trace, remarks: Remarks, is_short: bool) -> None:
    if not any(member.digest for member in trace.members):
        add_old_summary(doc, trace)
        return
    if (members := schedule.scheduled(trace)) and not is_short:
        doc.heading(1, schedule.title_of(members), "summary")
    if text := abridgement(trace):
        doc.paragraph(text)
    types = bar_schedule.bar_types(members)
    schedule.add_schedules(doc, trace, types, remarks, is_short)
    if types:
        if not is_short:
            doc.heading(1, bar_schedule.TITLE, "bars")
        bar_schedule.add_bar_schedule(doc, types)


def _add_chapters(doc: Document, trace: Trace, remarks: Remarks) -> None:
    style, standing = doc.style, stand_ins(trace.members)
    for number, member in enumerate(trace.members, 1):
        if member.sheet and member.worked:
            doc.sheet_anchors[member.id] = anchors_of(member, f"member-{number}")
    for number, member in progress.counted(chapters_of(trace), _LAYING_OUT, style.language):
        if member.worked:
            doc.style = _style_of(trace, member.length_unit)
            chapter, first = f"member-{number}", len(doc.sheets)
            (add_sheet if member.sheet else add_member)(doc, member, chapter)
            trail.note_checks(doc, member, chapter, doc.sheets[first:])
            if closing := [text for text in (remarks.pointer(member), standing.get(member.id)) if text]:
                doc.paragraph(SPACE.join(closing))
    doc.style = style


def _sources(trace: Trace) -> list[Source]:
    results = [result for member in trace.members if not member.is_prose for result in member.results]
    clauses: dict[Clause | None, None] = {}
    for working in (working for result in results for working in result.workings):
        statements = [item for part in working.parts for item in part.items if isinstance(item, Statement)]
        clauses |= {entry.source: None for entry in working.entries()} | {each.source: None for each in statements}
    cited = [clause.source for clause in clauses if clause]
    return list(dict.fromkeys([*(result.method.source for result in results), *cited]))


def _list_sources(doc: Document, sources: list[Source]) -> None:
    doc.listing([source.reference for source in sources if source.id != DERIVED.source.id], numbered=True)
