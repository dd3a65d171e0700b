"""Writes the table of members as a workbook."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from calcdoc.engine.text import Text
from calcdoc.engine.units import label, size
from calcdoc.model.kinds import KINDS
from calcdoc.model.project_trace import Bill, MemberTrace, Trace
from calcdoc.report import wording
from calcdoc.report.bills import described
from calcdoc.report.remark_groups import notices_of
from calcdoc.report.style import Style, rounded_ratio

Value = str | float | None

_EPOCH = (1980, 1, 1, 0, 0, 0)  # for every date in the file, so that the same results give the same bytes
_LONGEST = 32_767  # characters that a cell holds
_WIDEST = 70
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_RATIO, _VERDICT, _MASS = 4, 5, 10  # columns, from 0
_FILLS = {"bad": PatternFill("solid", fgColor="FFC7CE"), "doubt": PatternFill("solid", fgColor="FFEB9C")}


def write(trace: Trace, bills: Mapping[str, Bill]) -> bytes:
    """Return the workbook of a project's members. `trace` need hold no more than verdicts."""
    style, book = Style(trace.heading.language, trace.heading.units), Workbook()
    language, sheet = style.language, book.worksheets[0]
    sheet.title = Text("Summary", "Сводка").plain(language)
    head = (
        *(wording.MEMBER, Text("Kind", "Вид расчёта"), wording.METHOD, wording.LOAD, wording.UTILIZATION),
        *(wording.RESULT, Text("Role", "Роль метода"), Text("Warnings", "Замечания")),
        *(Text("Shear reinforcement", "Поперечная арматура"), Text("Bars", "Стержней")),
        Text("Mass, {unit}", "Масса, {unit}").format(unit=label(style.unit("kg"), language)),
    )
    rows = [row for member in trace.members for row in _rows(member, bills.get(member.id), style)]
    _fill(sheet, [[title.plain(language) for title in head], *rows])
    for number, result in enumerate((result for member in trace.members for result in member.results), 2):
        sheet.cell(number, _RATIO + 1).number_format = _ratio_format(result.utilization)
        sheet.cell(number, _MASS + 1).number_format = "0.0"
        if (tone := wording.TONE[result.verdict]) in _FILLS:
            sheet.cell(number, _VERDICT + 1).fill = _FILLS[tone]
    if found := notices_of(trace):
        title = Text("Not checked or not used", "Не проверено и не учтено").plain(language)
        _fill(book.create_sheet(title), [[title], *([_words(each.text, style)] for each in found)])
    return _packed(book)


def _ratio_format(utilization: float | None) -> str:
    """Return a cell's number format, with the places that keep a ratio just over 1 from reading as 1."""
    if utilization is None or not 1 < utilization < 2:
        return "0.000"
    return re.sub(r"\d", "0", str(rounded_ratio(utilization)))


def _words(text: Text, style: Style) -> str:
    return "".join({"": "", "sub": "_", "sup": "^"}[run.script] + run.text for run in style.runs(text))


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
            "\n".join(_words(warning, style) for warning in warnings) or None,
        ]
        if bill and not compared:  # once, so that the column adds up
            mass = None if bill.mass is None else bill.mass / size(style.unit("kg"))
            row += [_words(described(bill, style), style), len(bill.bars) or None, mass]
        yield row


def _fill(sheet: Worksheet, rows: Sequence[Sequence[Value]]) -> None:
    widths = [len(str(title)) + 3 for title in rows[0]]  # with room for the filter's button
    wrapped, bold = Alignment(wrap_text=True, vertical="top"), Font(bold=True)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row):
            if isinstance(value, str):
                text = _LIKE_AN_ESCAPE.sub("_x005F_", _UNWRITABLE.sub(" ", value))[:_LONGEST]
                cell = sheet.cell(number, column + 1, text)
                if cell.data_type != "s" or text.startswith(("=", "+", "-", "@")):
                    cell.data_type, cell.quotePrefix = "s", True  # stays text even once the cell is edited
                if len(text) > _WIDEST or "\n" in text:
                    cell.alignment = wrapped
                widths[column] = max(widths[column], len(text))
            elif value is not None:
                sheet.cell(number, column + 1, value)
    for column, width in enumerate(widths, 1):
        sheet.cell(1, column).font = bold
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST) * 1.1 + 2
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{len(rows)}"


def _packed(book: Workbook) -> bytes:
    book.properties.creator = "calcdoc"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    dated, packed = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, ZipFile(dated, "w")).save()  # Workbook.save would stamp the time
    with ZipFile(dated) as source, ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name, _EPOCH), source.read(name), ZIP_DEFLATED)
    return packed.getvalue()
