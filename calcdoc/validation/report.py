"""Lays out a validation as a document: statistics, assumptions, plots and the rows."""

from calcdoc.calculation.run import info_of
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language, size
from calcdoc.model.unit_names import unit_label
from calcdoc.report.document import Cell, Document, Line, Row
from calcdoc.report.outline.steps import Printer, add_figure
from calcdoc.report.style import Style, rounded
from calcdoc.report.wording import DASH, method_title
from calcdoc.validation import wording
from calcdoc.validation.comparison import Comparison, Validation
from calcdoc.validation.plots import PARAMETERS, plots
from calcdoc.validation.specimens import Record
from calcdoc.version import VERSION

_SIDE_BY_SIDE = 2  # methods in one table of rows; more would not fit the page
_MEANING = Text(
    "The figures are of the ratio of the test load to the calculated one; under 1 the method is unsafe. The "
    "coefficient of variation (CoV) is taken with $n$ − 1. $R$² is the square of the correlation of the two loads, and "
    "does not show a bias. The fractile is that of the sample, and says little of fewer than 20 tests.",
    "Показатели относятся к отношению опытной нагрузки к расчётной; при значении меньше 1 расчёт идёт не в запас. "
    "Коэффициент вариации вычислен с $n$ − 1. $R$² — квадрат коэффициента корреляции двух нагрузок; систематического "
    "отклонения он не показывает. Квантиль выборочный и при числе испытаний меньше 20 малопоказателен.",
)
_RESEARCH = Text("This is a research method, not a design code.", "Это исследовательская, а не нормативная методика.")


def document_of(validation: Validation, language: Language) -> Document:
    title = Text("Comparison with laboratory tests", "Сравнение с результатами испытаний")
    fields = [(Text("Tests", "Испытания"), validation.tests.name), (Text("Program", "Программа"), f"calcdoc {VERSION}")]
    doc = Document(Style(language), title.plain(language), "", [(key.plain(language), value) for key, value in fields])
    _add_summary(doc, validation)
    _add_assumptions(doc, validation)
    for comparison in validation.comparisons:
        _add_method(doc, validation, comparison)
    doc.heading(1, Text("Specimens", "Образцы"), "specimens")
    for start in range(0, len(validation.comparisons), _SIDE_BY_SIDE):
        _add_rows(doc, validation, validation.comparisons[start : start + _SIDE_BY_SIDE])
    return doc


def _add_summary(doc: Document, validation: Validation) -> None:
    doc.heading(1, Text("Summary", "Сводка результатов"), "summary")
    if validation.tests.reference:
        doc.paragraph(Text("The tests are from: ", "Источник опытных данных: ") + validation.tests.reference)
    rows = [
        Row([doc.cell(text, numeric=place > 1) for place, text in enumerate(texts)], marked=bool(texts[0].en))
        for texts in wording.summary(validation, doc.style)
    ]
    doc.table(wording.title_of(validation), wording.HEAD, rows)
    doc.paragraph(_MEANING)
    for count, reasons in wording.unused(validation):
        doc.paragraph(count, "doubt")
        doc.listing(reasons)
    for remark in wording.remarks(validation):
        doc.paragraph(remark)


def _add_assumptions(doc: Document, validation: Validation) -> None:
    doc.heading(1, Text("Assumptions", "Допущения"), "assumptions")
    doc.paragraph(wording.BASIS)
    conversions = list(wording.conversions(validation))
    if conversions:
        doc.paragraph(
            Text(
                "What was not measured is taken as follows. Each formula is worked for the first row that needs it.",
                "Неизмеренные величины приняты так. Каждая формула показана на первой строке, где она нужна.",
            )
        )
    printer = Printer(doc, "assumed")
    for working, rows in conversions:
        printer.add(working, 2)
        text = Text("Worked for row {row}; rows in all: {n}.", "Показано для строки {row}; всего строк: {n}.")
        line = doc.blocks[-1]
        assert isinstance(line, Line)
        doc.blocks[-1] = replace(
            line, citation=(), notes=[*line.notes, doc.style.runs(text.format(row=rows[0], n=len(rows)))]
        )


def _add_method(doc: Document, validation: Validation, comparison: Comparison) -> None:
    method = comparison.method
    doc.heading(1, method_title(info_of(method)), method.id)
    doc.paragraph(method.source.reference)
    if not method.normative:
        doc.paragraph(_RESEARCH, "doubt")
    if settings := wording.settings(comparison):
        doc.paragraph(Text("Taken where the tests give nothing:", "Принято там, где опытных данных нет:"))
        doc.listing(settings)
    if not comparison.calculated:
        doc.paragraph(
            Text("No row could be used; see the summary.", "Ни одна строка не использована; см. сводку."), "doubt"
        )
    for plot in plots(validation.tests.kind, wording.name_of(comparison), validation.used(comparison)):
        add_figure(doc, plot)


def _add_rows(doc: Document, validation: Validation, comparisons: tuple[Comparison, ...]) -> None:
    parameters = PARAMETERS[validation.tests.kind]
    head = [
        Text("Row", "Строка"),
        Text("Specimen", "Образец"),
        *(
            each.symbol + (Text(", ", ", ") + unit_label(each.unit) if each.unit else Text("", ""))
            for each in parameters
        ),
        Text("Test, kN", "Опыт, кН"),
    ]
    for comparison in comparisons:
        head += [Text.verbatim(comparison.method.id) + Text(", kN", ", кН"), Text("Ratio", "Опыт / расчёт")]

    def number(value: float | None, unit: str, digits: int = 4) -> Cell:
        return doc.cell(DASH if value is None else doc.style.number(rounded(value / size(unit), digits)), numeric=True)

    def cells(record: Record) -> list[Cell]:
        one = record.specimen
        found = [doc.cell(str(record.row), numeric=True), doc.cell(record.name + "\u00a0*" * bool(one and one.remark))]
        if one is None or not any(record.row in each.calculated for each in comparisons):
            reasons = dict.fromkeys(each.unused[record.row] for each in comparisons)
            return [*found, doc.cell(Text("; ", "; ").join(reasons), tone="doubt", span=len(head) - 2)]
        found += [*(number(each.of(one.inputs), each.unit, 3) for each in parameters), number(one.capacity, "kN")]
        for comparison in comparisons:
            if load := comparison.calculated.get(record.row):
                found += [number(load, "kN"), doc.cell(wording.fixed(one.capacity / load, 3, doc.style), numeric=True)]
            else:
                found.append(doc.cell(comparison.unused[record.row], tone="doubt", span=2))
        return found

    caption = Text("Test and calculated loads: ", "Опытные и расчётные нагрузки: ")
    rows = [Row(cells(record)) for record in validation.tests.records]
    doc.table(caption + Text(", ", ", ").join(map(wording.name_of, comparisons)), head, rows)
