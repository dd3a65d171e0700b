"""A workbook in which words stay words, worksheets have valid names, and the same content gives the same bytes."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from calcdoc.engine.text import Text
from calcdoc.report.style import Style, raised, rounded_ratio

Worksheet = Any  # XlsxWriter has no annotations
Look = dict[str, Any]
Value = str | float | None

BOLD: Look = {"bold": True}
WRAPPED: Look = {"text_wrap": True, "valign": "top"}
FILLS: dict[str, Look] = {"bad": {"bg_color": "#FFC7CE"}, "doubt": {"bg_color": "#FFEB9C"}}

_LONGEST = 32_767  # characters that a cell holds
_LONGEST_NAME = 31
_WIDEST = 70
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Besides what Excel forbids: XlsxWriter would take "SORT(" in a reference for a function, and Excel "_x0041_" for "A".
_NOT_IN_A_NAME = re.compile("[\\[\\]:*?/\\\\'\"()\x00-\x1f\ud800-\udfff\ufffe-\U0010ffff]|_(?=x[0-9A-Fa-f]{4})")


def words(text: Text, style: Style) -> str:
    """Return a text on one line, with a subscript after an underscore."""
    pieces = []
    for run in style.runs(text):
        if run.script == "sup" and run.text.lstrip("−").isdecimal():
            pieces.append(raised(run.text.replace("−", "-")))
        else:
            pieces.append({"": "", "sub": "_", "sup": "^"}[run.script] + run.text)
    return "".join(pieces)


def ratio_format(utilization: float | None) -> str:
    """Return a cell's number format, with the places that keep a ratio just over 1 from reading as 1."""
    if utilization is None or not 1 < utilization < 2:
        return "0.000"
    return re.sub(r"\d", "0", str(rounded_ratio(utilization)))


class Book:
    def __init__(self) -> None:
        self._bytes = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._bytes, {"in_memory": True})
        self._book.set_properties({"author": "calcdoc", "created": datetime(1980, 1, 1)})
        self._names = {"HISTORY", "ЖУРНАЛ"}  # which Excel keeps for itself
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def worksheet(self, wanted: str) -> Worksheet:
        """Add a worksheet, under the nearest name that is valid and not taken."""
        name = base = " ".join(_NOT_IN_A_NAME.sub("-", wanted).split())[:_LONGEST_NAME].strip() or "-"
        count = 1
        while name.casefold().upper() in self._names:
            count += 1
            name = f"{base[: _LONGEST_NAME - len(str(count)) - 1]}~{count}"
        self._names.add(name.casefold().upper())
        return self._book.add_worksheet(name)

    def format(self, look: Look) -> Any:
        if (key := tuple(look.items())) not in self._formats:
            self._formats[key] = self._book.add_format(look)
        return self._formats[key]

    def put(self, sheet: Worksheet, row: int, column: int, value: Value, look: Look | None = None) -> None:
        """Write a number or words. Rows and columns count from 0."""
        look = look or {}
        if isinstance(value, str) and (text := _UNWRITABLE.sub(" ", value)[:_LONGEST]):
            if text.startswith(("=", "+", "-", "@")):
                look = look | {"quote_prefix": True}  # stays text even once the cell is edited
            if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would copy it as markup
                sheet.write_rich_string(row, column, text[0], text[1], text[2:], self.format(look))
            else:
                sheet.write_string(row, column, text, self.format(look))
        elif isinstance(value, int | float):
            sheet.write_number(row, column, value, self.format(look))

    def formula(self, sheet: Worksheet, row: int, column: int, text: str, value: str | float, look: Look) -> None:
        """Write a formula with its value, for a viewer that does not calculate."""
        sheet.write_formula(row, column, f"={text}", self.format(look), value)

    def table(self, sheet: Worksheet, rows: Sequence[Sequence[Value]]) -> None:
        """Fill a worksheet with a table under a frozen head with filters."""
        widths = [len(str(title)) + 3 for title in rows[0]]  # with room for the filter's button
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                text = value if isinstance(value, str) else ""
                look = BOLD if not number else WRAPPED if len(text) > _WIDEST or "\n" in text else None
                self.put(sheet, number, column, value, look)
                widths[column] = max(widths[column], len(text))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, _WIDEST) * 1.1 + 2)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows) - 1, len(widths) - 1)

    def content(self) -> bytes:
        self._book.close()
        return self._bytes.getvalue()
