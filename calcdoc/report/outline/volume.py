"""Builds the whole report: title, summary, sources, members and conclusion."""

from calcdoc.engine import progress
from calcdoc.engine.records import replace
from calcdoc.engine.sources import DERIVED, Clause, Source
from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.trace import VERDICTS, Statement, Verdict
from calcdoc.model.kinds import has_checks
from calcdoc.model.project_trace import Trace
from calcdoc.model.schema import Document as DocumentTable
from calcdoc.model.tables import fields_of
from calcdoc.report import wording
from calcdoc.report.document import Document, Heading, Line, Row
from calcdoc.report.outline.abridged import add_abridgement, in_place_of_chapter
from calcdoc.report.outline.member import add_member, result_cells
from calcdoc.report.outline.overview import add_notices, add_plans, summary_anchor
from calcdoc.report.outline.steps import add_figure
from calcdoc.report.page import Page
from calcdoc.report.style import Style

_REPORT = Text("Calculation report", "Расчёт")
_LAYING_OUT = Text("Laying out", "Вёрстка")
_FEW = 3  # members, for which the contents also list the sections
_TALLY: dict[Verdict, Text] = {
    "pass": Text("Pass: {n} of {all}.", "Прочность обеспечена: {n} из {all}."),
    "incomplete": Text("Not checked in full: {n} of {all} ({ids}).", "Проверено не полностью: {n} из {all} ({ids})."),
    "not_applicable": Text(
        "Outside the method's scope: {n} of {all} ({ids}).", "Вне области применения метода: {n} из {all} ({ids})."
    ),
    "fail": Text("FAIL: {n} of {all} ({ids}).", "Требования НЕ ВЫПОЛНЕНЫ: {n} из {all} ({ids})."),
}


def _style_of(trace: Trace, length_unit: str = "") -> Style:
    return Style(trace.heading.language, trace.heading.units, length_unit)


def document_of(trace: Trace) -> Document:
    style = _style_of(trace)
    doc = _titled(trace, style)
    doc.file = trace.heading.fields.get("file", "")
    add_plans(doc, trace)
    _add_summary(doc, trace)
    add_abridgement(doc, trace)
    add_notices(doc, trace)
    if notes := trace.heading.fields.get("notes"):
        doc.heading(1, wording.NOTES, "notes")
        doc.notes(notes)
    sources = _sources(trace)
    _add_basis(doc, trace, sources)
    for number, member in enumerate(progress.counted(trace.members, _LAYING_OUT, style.language), 1):
        if member.worked:
            doc.style = _style_of(trace, member.length_unit)
            add_member(doc, member, f"member-{number}")
    doc.style = style
    _add_conclusion(doc, trace)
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


def _add_summary(doc: Document, trace: Trace) -> None:
    doc.heading(1, Text("Summary", "Сводка результатов"), "summary")
    rows = []
    for number, member in enumerate(trace.members, 1):
        link = f"member-{number}" if member.worked else ""
        for place, result in enumerate(member.results):
            name = doc.cell(Text("compared", "для сравнения")) if place else doc.cell(member.id, link=link)
            cells = [name, doc.cell(wording.method_id(result.method)), *result_cells(doc, member, result)]
            anchor = summary_anchor(number) if trace.plans and not (place or member.worked) else ""
            rows.append(
                Row(cells, anchor=anchor, rank=None if place else (VERDICTS.index(result.verdict), result.utilization))
            )
        rows += [Row([doc.cell(""), doc.cell(remark, tone="doubt", span=4)]) for remark in wording.remarks(member)]
        rows += [Row([doc.cell(""), doc.cell(words, span=4)]) for words in in_place_of_chapter(member)]
    doc.table(Text("Results by member", "Результаты по элементам"), wording.SUMMARY_HEAD, rows, "summary-table")


def _sources(trace: Trace) -> list[Source]:
    results = [result for member in trace.members for result in member.results]
    clauses: dict[Clause | None, None] = {}
    for working in (working for result in results for working in result.workings):
        statements = [item for part in working.parts for item in part.items if isinstance(item, Statement)]
        clauses |= {entry.source: None for entry in working.entries()} | {each.source: None for each in statements}
    cited = [clause.source for clause in clauses if clause]
    return list(dict.fromkeys([*(result.method.source for result in results), *cited]))


def _list_sources(doc: Document, sources: list[Source]) -> None:
    doc.listing([source.reference for source in sources if source.id != DERIVED.source.id], numbered=True)


def _add_basis(doc: Document, trace: Trace, sources: list[Source]) -> None:
    worked = any(member.worked for member in trace.members)
    if not doc.page.gost:
        doc.heading(1, Text("Codes, sources and conventions", "Нормы, источники и обозначения"), "sources")
        _list_sources(doc, sources)
    elif worked:  # its sources are listed at the end
        doc.heading(1, Text("Conventions", "Общие положения и обозначения"), "sources")
    if not worked:
        return
    if DERIVED.source in sources:
        doc.paragraph(DERIVED.source.reference)
    doc.paragraph(
        Text(
            "Values are calculated unrounded. Each line is printed with enough digits to give its result within one "
            "unit of the last digit. In a min or a max the side that wins is underlined.",
            "Вычисления выполнены без округления. В каждой строке напечатано столько знаков, чтобы её результат "
            "воспроизводился с точностью до единицы последнего разряда. В min и max подчёркнуто принятое значение.",
        )
    )
    for figure in trace.figures:
        add_figure(doc, figure)


def _add_conclusion(doc: Document, trace: Trace) -> None:
    doc.heading(1, Text("Conclusion", "Заключение"), "conclusion")
    checked = [member for member in trace.members if has_checks(member.kind)]
    if measured := len(trace.members) - len(checked):
        text = Text(
            "Contours measured, with no check of strength: {n}.",
            "Контуров, для которых вычислена только геометрия: {n}.",
        )
        doc.paragraph(text.format(n=measured))
    for verdict in reversed(VERDICTS):
        if ids := [Text.verbatim(member.id) for member in checked if member.results[0].verdict == verdict]:
            doc.paragraph(
                _TALLY[verdict].format(n=len(ids), all=len(checked), ids=COMMA.join(ids)), wording.TONE[verdict]
            )
    if warned := [Text.verbatim(member.id) for member in checked if any(wording.remarks(member))]:
        doc.paragraph(
            Text("Read the remarks in the summary on: {ids}.", "См. замечания в сводке: {ids}.").format(
                ids=COMMA.join(warned)
            )
        )
