"""Reads a sheet of an XLSX, XLS or ODS workbook into rows of text, as a text table would have them."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum

from calcdoc.engine.text import Text, coded
from calcdoc.model.quantity import is_bare
from calcdoc.model.spelling import Unreadable, folded, shown
from calcdoc.reading.tables.cells import SPREADSHEET_ERROR
from calcdoc.reading.tables.marks import Damaged, Marks, Ods, Xlsx, is_percent, unit_shown
from calcdoc.reading.tables.spreadsheet import MAX_CELLS, Flawed, Number, Row, Rows, Worksheet, too_large, trimmed

MAX_UNPACKED_MEGABYTES = 512  # a million loads take about 250

_DATE = Text(
    "the spreadsheet holds a date or a time here ({text}); format the column as text or number, and type it again",
    "таблица хранит здесь дату или время ({text}); задайте столбцу текстовый или числовой формат и введите заново",
)
_UNCALCULATED = Text(
    "the formula {text} has no saved value; open the workbook in Excel or LibreOffice, recalculate it and save it",
    "у формулы {text} нет сохранённого значения; откройте книгу в Excel или LibreOffice, пересчитайте и сохраните",
)
_SHARED = Text(
    "the number {text} is merged across several columns; give each its own cell",
    "число {text} стоит в ячейке, объединяющей несколько столбцов; разделите её",
)
_DAMAGED = Text(
    "the workbook is damaged, has a password, or is not XLSX, XLS or ODS; save it again as XLSX, with no password",
    "книга повреждена, защищена паролем или не является XLSX, XLS или ODS; сохраните её заново в XLSX без пароля",
)
_NOT_READ = Text(
    "calcdoc failed to read the workbook ({error}), which may well be sound; save it again as XLSX or CSV, and "
    "please report this",
    "calcdoc не сумел прочитать книгу ({error}), хотя она, возможно, исправна; сохраните её заново в XLSX или CSV "
    "и сообщите об этом сбое",
)
_PASSED_ON = (Unreadable, ImportError, MemoryError, KeyboardInterrupt, SystemExit)


@contextmanager
def _in_a_library() -> Iterator[None]:
    """Take any failure of a library that parses the file for damage."""
    try:
        yield
    except _PASSED_ON:
        raise
    except BaseException as error:  # each has errors of its own, and a panic in calamine is no Exception
        raise Damaged from error


@contextmanager
def _explained() -> Iterator[None]:
    """Turn a failure into `Unreadable`, which blames the file only for damage."""
    try:
        yield
    except _PASSED_ON:
        raise
    except Damaged:
        raise Unreadable(_DAMAGED) from None
    except Exception as error:
        raise Unreadable(_NOT_READ.format(error=shown(f"{type(error).__name__}: {error}"))) from error


def _opened(content: bytes) -> CalamineWorkbook:
    with _in_a_library():
        return CalamineWorkbook.from_filelike(io.BytesIO(content))


class _Xls:
    """An XLS workbook opened with xlrd, which alone tells the errors and number formats of this format."""

    def __init__(self, content: bytes) -> None:
        import xlrd  # type: ignore[import-untyped]

        self._xlrd = xlrd
        with _in_a_library():
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )

    def marks(self, sheet: str) -> Marks:
        book, marks = self._book, Marks()
        codes = {key: each.format_str or "" for key, each in book.format_map.items()}
        percents = {style.xf_index for style in book.xf_list if is_percent(codes.get(style.format_key, ""))}
        units = {style.xf_index: unit_shown(codes.get(style.format_key, "")) for style in book.xf_list}
        cells = book.sheet_by_name(sheet)
        for row in range(cells.nrows):
            for column, kind in enumerate(cells.row_types(row)):
                if kind == self._xlrd.XL_CELL_ERROR:
                    marks.errors[row, column] = self._xlrd.error_text_from_code.get(cells.cell_value(row, column), "#")
                elif kind == self._xlrd.XL_CELL_NUMBER and cells.cell_xf_index(row, column) in percents:
                    marks.percents.add((row, column))
                elif kind == self._xlrd.XL_CELL_NUMBER and (unit := units.get(cells.cell_xf_index(row, column))):
                    marks.units[row, column] = unit
        return marks


def sheet_names(content: bytes) -> list[str]:
    """Return the names of a workbook's sheets. Raises `Unreadable`."""
    with _explained():
        _scanned(content)
        return _worksheets(_opened(content))


def _worksheets(book: CalamineWorkbook) -> list[str]:
    return [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]


def read_workbook(content: bytes, name: str | None) -> Worksheet:
    """Read the named sheet, or the only one that holds anything. Raises `Unreadable`."""
    with _explained():
        scanned = _scanned(content)
        book = _opened(content)
        names = _worksheets(book)
        filled: list[Worksheet] = []
        for each in names if name is None else [_named(name, names)]:
            marks = scanned.marks(each)
            if rows := Rows.of(list(_rows(_grid(marks, book, each)))):
                filled.append(Worksheet(rows, each, units=marks.units))
            if len(filled) > 1:
                text = Text(
                    "the workbook has several sheets ({names}); ", "в книге несколько листов ({names}); "
                ) + coded(
                    "name-sheet",
                    'name one in its [[table]], as sheet = "{first}"',
                    'укажите нужный в [[table]], например sheet = "{first}"',
                )
                raise Unreadable(text.format(names=_listed(names), first=shown(filled[0].name)))
    return filled[0] if filled else Worksheet((), name or "")


def _scanned(content: bytes) -> Xlsx | Ods | _Xls:
    if not content.startswith(b"PK"):
        return _Xls(content)
    with _in_a_library():
        archive = ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 2**20:
        text = Text(
            "the workbook unpacks to over {n} MB; split it", "в распакованном виде книга больше {n} МБ; разделите её"
        )
        raise Unreadable(text.format(n=MAX_UNPACKED_MEGABYTES))
    return Ods(content) if "content.xml" in archive.namelist() else Xlsx(content)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(shown, names[:20]))


def _named(name: str, names: Sequence[str]) -> str:
    found = [each for each in names if each == name] or [each for each in names if folded(each) == folded(name)]
    if len(found) != 1:
        text = Text('there is no sheet "{name}"; use one of: {names}', "нет листа «{name}»; в книге есть: {names}")
        raise Unreadable(text.format(name=shown(name), names=_listed(names)))
    return found[0]


def _text(value: Any) -> str:
    if type(value) is str:
        return value.strip()
    if type(value) in (float, int):
        return Number(f"{value:.15g}")  # all the digits that a spreadsheet shows
    return str(value).lower() if isinstance(value, bool) else Flawed.of(str(value), _DATE)


def _grid(marks: Marks, book: CalamineWorkbook, name: str) -> list[list[str]]:
    with _in_a_library():
        sheet = book.get_sheet_by_name(name)
    if sheet.end:
        marks.reach(sheet.end[0] + 1, sheet.end[1] + 1)
    with _in_a_library():
        grid: list[list[Any]] = sheet.to_python(skip_empty_area=False) if sheet.end else []
    for row in grid:
        row[:] = map(_text, row)

    def put(row: int, column: int, text: str) -> None:
        grid.extend([] for _ in range(row + 1 - len(grid)))
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = text

    def at(row: int, column: int) -> str:
        return grid[row][column] if row < len(grid) and column < len(grid[row]) else ""

    for spot in marks.percents:
        if isinstance(at(*spot), Number):
            put(*spot, Number(f"{float(at(*spot)) * 100:.15g} %"))
    for spot, text in marks.errors.items():
        put(*spot, Flawed.of(text if text != "#" else at(*spot) or text, SPREADSHEET_ERROR))
    for spot, text in marks.uncalculated.items():
        put(*spot, Flawed.of(text, _UNCALCULATED))
    height, width, covered = len(grid), max(map(len, grid), default=0), 0
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or marks.merged:
        rows, columns = range(top, min(bottom + 1, height)), range(left + 1, min(right + 1, width))
        if (covered := covered + len(rows) * (len(columns) + 1)) > MAX_CELLS:
            raise too_large()
        # A merged cell stands for each of its rows. Across columns, a title or a header stays in the first.
        text = at(top, left)
        beside = text if isinstance(text, Flawed) else Flawed.of(text, _SHARED) if is_bare(text) else ""
        for place in rows:
            put(place, left, text)
            for column in columns:
                put(place, column, beside)
    return grid


def _rows(grid: list[list[str]]) -> Iterator[Row]:
    for number, texts in enumerate(grid, 1):
        if trimmed(texts):
            yield Row(number, tuple(texts))
