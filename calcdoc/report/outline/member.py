"""Builds the chapter of one member."""

from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import Result, Verdict
from calcdoc.model.kinds import KINDS, has_checks
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.outline import inputs
from calcdoc.report.outline.remarks import blocking
from calcdoc.report.outline.steps import Printer, add_figure

_CONCLUSIONS: dict[Verdict, Text] = {
    "pass": Text(
        "{id} passes all the checks of {method}.",
        "{id}: по методу {method} прочность обеспечена, все проверки выполнены.",
    ),
    "fail": Text("{id} FAILS by {method}.", "{id}: требования метода {method} НЕ ВЫПОЛНЕНЫ."),
    "not_applicable": Text(
        "{id} is outside the scope of {method}: its strength is not shown.",
        "{id}: случай вне области применения метода {method}, прочность не подтверждена.",
    ),
    "incomplete": Text(
        "The check of {id} by {method} is incomplete: its strength is not shown.",
        "{id}: проверка по методу {method} неполная, прочность не подтверждена.",
    ),
}


def result_cells(doc: Document, member: MemberTrace, result: Result) -> list[Cell]:
    return [
        doc.cell(result.load or wording.DASH),
        doc.cell(wording.DASH if result.utilization is None else doc.style.ratio(result.utilization), numeric=True),
        doc.cell(wording.verdict_of(member, result.verdict), tone=wording.TONE[result.verdict]),
    ]


def add_member(doc: Document, member: MemberTrace, anchor: str) -> None:
    doc.heading(1, KINDS[member.kind].chapter.format(id=member.id), anchor)
    if member.notes:
        doc.heading(2, wording.NOTES)
        doc.notes(member.notes)
    doc.heading(2, Text("Inputs and assumptions", "Исходные данные и допущения"))
    inputs.add_inputs(doc, member, anchor)
    inputs.add_assumptions(doc, member, anchor)
    if member.results[0].loads:
        inputs.add_loads(doc, member, anchor)
    several = len(member.results) > 1
    if several:
        _add_comparison(doc, member)
    for number, result in enumerate(member.results):
        if several:
            doc.heading(2, wording.method_title(result.method))
        _add_result(doc, result, anchor, level=2 + several)
        if number:
            _conclude(doc, member, result)
    if has_checks(member.kind):
        doc.heading(2, Text("Conclusion", "Вывод"))
        _conclude(doc, member, member.results[0])
        doc.listing(blocking(member))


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


def _add_result(doc: Document, result: Result, anchor: str, level: int) -> None:
    if not result.method.normative:
        doc.paragraph(
            Text(
                "This method is not a design code. It does not replace the normative check.",
                "Это ненормативная методика. Она не заменяет расчёт по нормам.",
            ),
            "doubt",
        )
    if len(result.loads) > 1 and result.load:
        doc.paragraph(
            Text(
                "The working below is for the governing load, {load}.",
                "Ниже приведён расчёт для определяющего сочетания: {load}.",
            ).format(load=result.load)
        )
    printer = Printer(doc, anchor, result)
    for working in result.workings:
        printer.add(working, level)
    if not result.workings:
        doc.listing(result.warnings)


def _conclude(doc: Document, member: MemberTrace, result: Result) -> None:
    text = _CONCLUSIONS[result.verdict].format(id=member.id, method=wording.method_id(result.method))
    if result.utilization is not None:
        form = Text(
            "The utilization is {ratio}, under load {load}.", "Коэффициент использования {ratio} (сочетание {load})."
        )
        text += SPACE + form.format(ratio=doc.style.ratio(result.utilization), load=result.load or "")
    doc.paragraph(text, wording.TONE[result.verdict])
