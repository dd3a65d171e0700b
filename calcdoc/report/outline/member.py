"""Builds the chapter of one member."""

from collections.abc import Iterable

from calcdoc.engine.records import replace
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import Result, Verdict
from calcdoc.model.kinds import KINDS, has_checks
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Row, Table
from calcdoc.report.outline import inputs
from calcdoc.report.outline.brief.chapter import BriefChapter
from calcdoc.report.outline.links import add_links
from calcdoc.report.outline.load_cells import add_load_cells
from calcdoc.report.outline.remarks import blocking
from calcdoc.report.outline.steps import Printer, add_figure
from calcdoc.report.outline.trail import lead_of

_CONCLUSIONS: dict[Verdict, Text] = {
    "pass": Text(
        "{id} passes all the checks of {method}.",
        "{id}: прочность обеспечена, все проверки выполнены ({method}).",
    ),
    "fail": Text("{id} FAILS by {method}.", "{id}: требования НЕ ВЫПОЛНЕНЫ ({method})."),
    "not_applicable": Text(
        "{id} is outside the scope of {method}: its strength is not shown.",
        "{id}: случай вне области применения методики ({method}), прочность не подтверждена.",
    ),
    "incomplete": Text(
        "The check of {id} by {method} is incomplete: its strength is not shown.",
        "{id}: проверка не завершена ({method}), прочность не подтверждена.",
    ),
}


def result_cells(doc: Document, member: MemberTrace, result: Result) -> list[Cell]:
    return [
        doc.cell(result.load or wording.DASH),
        doc.cell(
            wording.DASH if result.utilization is None else doc.style.ratio(result.utilization),
            numeric=True,
            lead=lead_of(doc, member, result),
        ),
        doc.cell(wording.stated_verdict(member, result.verdict), tone=wording.TONE[result.verdict]),
    ]


def add_member(doc: Document, member: MemberTrace, anchor: str) -> None:
    """Add a member's chapter. That of a contour is always complete, since its geometry is its subject."""
    if not doc.is_brief or member.kind == "contour":
        _add_chapter(doc, member, anchor, None)
        return
    start = len(doc.blocks)
    _add_chapter(doc, member, anchor, BriefChapter(doc, member, anchor))
    doc.blocks[start:] = [replace(it, is_small=True) if isinstance(it, Table) else it for it in doc.blocks[start:]]


def _add_chapter(doc: Document, member: MemberTrace, anchor: str, brief: BriefChapter | None) -> None:
    doc.heading(1, KINDS[member.kind].chapter.format(id=member.id), anchor)
    if member.notes:
        doc.heading(2, wording.NOTES)
        doc.notes(member.notes)
    if brief:
        brief.add_inputs()
    else:
        doc.heading(2, Text("Inputs and assumptions", "Исходные данные и допущения"))
        inputs.add_inputs(doc, member, anchor)
        inputs.add_assumptions(doc, member, anchor)
        if member.results[0].loads:
            inputs.add_loads(doc, member, anchor)
    add_load_cells(doc, member)
    add_links(doc, member, anchor)
    first, *compared = member.results
    if compared:
        _add_comparison(doc, member)
        doc.heading(2, wording.method_title(first.method))
    _add_result(doc, first, anchor, 2 + bool(compared), brief)
    for number, result in enumerate(member.also, 1):
        doc.heading(2, Text("Under load {load}", "Расчёт на сочетание {load}").format(load=result.load or ""))
        _add_result(doc, result, anchor, 3, brief, tag=f"also{number}")
        doc.paragraph(_under_its_load(doc, member, result), wording.TONE[result.verdict], lead_of(doc, member, result))
    for result in compared:
        doc.heading(2, wording.method_title(result.method))
        _add_result(doc, result, anchor, 3, brief)
        _conclude(doc, member, result)
    if not has_checks(member.kind):
        return
    if compared or member.also or not brief:
        doc.heading(2, Text("Conclusion", "Вывод"))
    _conclude(doc, member, first)
    doc.listing(blocking(member))


def _stated(remarks: Iterable[Text]) -> list[Text]:
    return [text for text in map(wording.for_reviewer, remarks) if text.en]


def _under_its_load(doc: Document, member: MemberTrace, result: Result) -> Text:
    text = Text("Under load {load}: {verdict}.", "При сочетании {load}: {verdict}.")
    text = text.format(load=result.load or "", verdict=wording.stated_verdict(member, result.verdict))
    if result.utilization is None:
        return text
    ratio = doc.style.ratio(result.utilization)
    return text + Text(" The utilization is {ratio}.", " Коэффициент использования {ratio}.").format(ratio=ratio)


def _add_comparison(doc: Document, member: MemberTrace) -> None:
    doc.heading(2, Text("Comparison of methods", "Сравнение методов"))
    rows = [
        Row([doc.cell(wording.method_title(result.method)), *result_cells(doc, member, result)], marked=not number)
        for number, result in enumerate(member.results)
    ]
    caption = Text(
        "Results side by side; only the first decides the verdict",
        "Результаты по разным методам; вывод делается только по первому",
    )
    doc.table(caption, wording.SUMMARY_HEAD[1:], rows)
    for figure in member.figures:
        add_figure(doc, figure)


def _add_result(
    doc: Document, result: Result, anchor: str, level: int, brief: BriefChapter | None, tag: str = ""
) -> None:
    if not result.method.normative:
        doc.paragraph(
            Text(
                "This method is not a design code. It does not replace the normative check.",
                "Это ненормативная методика. Она не заменяет расчёт по нормам.",
            ),
            "doubt",
        )
    if len(result.loads) > 1 and result.load and not (brief and result is brief.member.results[0]):
        doc.paragraph(
            Text(
                "The working below is for the governing load, {load}.",
                "Ниже приведён расчёт для определяющего сочетания: {load}.",
            ).format(load=result.load)
        )
    if brief:
        brief.add_workings(result, level, tag)
    else:
        printer = Printer(doc, anchor, result, tag)
        for working in result.workings:
            printer.add(working, level)
    if not result.workings:
        doc.listing(_stated(result.warnings))


def _conclude(doc: Document, member: MemberTrace, result: Result) -> None:
    # In Russian the mark opens the sentence, and it may be a bare number.
    form = Text("{id}", "Узел {id}" if member.kind == "punching" else "Элемент {id}")
    text = _CONCLUSIONS[result.verdict].format(id=form.format(id=member.id), method=wording.method_name(result.method))
    if result.utilization is not None:
        form = Text(
            "The utilization is {ratio}, under load {load}.", "Коэффициент использования {ratio} (сочетание {load})."
        )
        text += SPACE + form.format(ratio=doc.style.ratio(result.utilization), load=result.load or "")
    doc.paragraph(text, wording.TONE[result.verdict], lead_of(doc, member, result))
