"""Writes the first worksheet: a row for each member and method."""

from collections.abc import Iterator, Mapping, Sequence

from calcdoc.engine.text import Text
from calcdoc.engine.units import label, size
from calcdoc.model.kinds import KINDS
from calcdoc.model.project_trace import Bill, MemberTrace, Trace
from calcdoc.report import wording
from calcdoc.report.bills import described
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx.book import FILLS, Book, Value, Worksheet, ratio_format, words
from calcdoc.report.writers.xlsx.live_sheet import LiveSheet, quoted

TITLE = Text("Summary", "Сводка")
_CHANGED = Text("changed: see its worksheet", "изменён: см. его лист")
_RATIO, _VERDICT, _MASS, _WORKSHEET = 4, 5, 10, 11  # columns, from 0


def fill(
    book: Book, sheet: Worksheet, trace: Trace, bills: Mapping[str, Bill], live: Sequence[LiveSheet], style: Style
) -> None:
    """Fill the summary. A member's verdict is withdrawn once anything on one of its worksheets is changed."""
    language = style.language
    head = (
        *(wording.MEMBER, Text("Kind", "Вид расчёта"), wording.METHOD, wording.LOAD, wording.UTILIZATION),
        *(wording.RESULT, Text("Role", "Роль метода"), Text("Warnings", "Замечания")),
        *(Text("Shear reinforcement", "Поперечная арматура"), Text("Bars", "Стержней")),
        Text("Mass, {unit}", "Масса, {unit}").format(unit=label(style.unit("kg"), language)),
        *([Text("Worksheet with formulas", "Лист с формулами")] if live else []),
    )
    members = [member for member in trace.members if not member.is_prose]
    rows = [row for member in members for row in _rows(member, bills.get(member.id), style)]
    book.table(sheet, [[title.plain(language) for title in head], *rows])
    by_member: dict[str, list[LiveSheet]] = {}
    for each in live:
        by_member.setdefault(each.live.member, []).append(each)
    results = ((member, result) for member in members for result in member.results)
    for number, (row, (member, result)) in enumerate(zip(rows, results, strict=True), 1):
        verdict, look = str(row[_VERDICT]), FILLS.get(wording.TONE[result.verdict], {})
        book.put(sheet, number, _RATIO, result.utilization, {"num_format": ratio_format(result.utilization)})
        book.put(sheet, number, _MASS, row[_MASS] if len(row) > _MASS else None, {"num_format": "0.0"})
        book.put(sheet, number, _VERDICT, verdict, look)
        if own := by_member.get(member.id):
            changes = "+".join(each.changes for each in own)
            changed = quoted(_CHANGED.plain(language))
            formula = f"IFERROR(IF({changes}=0,{quoted(verdict)},{changed}),{changed})"
            book.formula(sheet, number, _VERDICT, formula, verdict, look)
            if name := next((each.sheet.name for each in own if each.live.method.id == result.method.id), None):
                sheet.write_url(number, _WORKSHEET, f"internal:'{name}'!A1")
                book.put(sheet, number, _WORKSHEET, name, {"font_color": "#0563C1", "underline": 1})
    if live:
        sheet.set_column(_VERDICT, _VERDICT, len(_CHANGED.plain(language)) + 2)


def _rows(member: MemberTrace, bill: Bill | None, style: Style) -> Iterator[list[Value]]:
    language = style.language
    for compared, result in enumerate(member.results):
        warnings = result.warnings if compared else wording.remarks(member)
        row: list[Value] = [
            member.id,
            KINDS[member.kind].subject.plain(language),
            wording.method_id(result.method).plain(language),
            result.load,
            result.utilization,
            wording.verdict_of(member, result.verdict).plain(language),
            (Text("compared", "для сравнения") if compared else Text("decides", "основной")).plain(language),
            "\n".join(words(warning, style) for warning in warnings) or None,
        ]
        if bill and not compared:  # once, so that the column adds up
            mass = None if bill.mass is None else bill.mass / size(style.unit("kg"))
            row += [words(described(bill, style), style), len(bill.bars) or None, mass]
        yield row
