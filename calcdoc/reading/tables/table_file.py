"""Reads a table's file, whether it is text or a workbook."""

from pathlib import Path

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.files import read_bytes
from calcdoc.reading.tables.spreadsheet import Worksheet, text_sheet

MAX_MEGABYTES = 128  # a million loads take about 40
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def sheets_in(path: Path) -> list[str]:
    """Return the names of a workbook's sheets; none for a text table. Raises `Unreadable`."""
    if not (content := read_bytes(path, MAX_MEGABYTES)).startswith(_WORKBOOKS):
        return []
    from calcdoc.reading.tables.workbook import sheet_names

    return sheet_names(content)


def read_table_file(path: Path, sheet: str | None) -> Worksheet:
    """Read a text table or a workbook's sheet, told apart by content. Raises `Unreadable`."""
    content = read_bytes(path, MAX_MEGABYTES)
    if content.startswith(_WORKBOOKS):
        from calcdoc.reading.tables.workbook import read_workbook

        return read_workbook(content, sheet)
    if sheet is not None:
        raise Unreadable(
            Text("a text table has no sheets; remove sheet", "в текстовой таблице нет листов; удалите sheet")
        )
    return text_sheet(content)
