"""Reads a text table, as people and spreadsheets save it, into rows of cells with their places."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.quantity import is_bare
from calcdoc.model.spelling import Unreadable, shown, tidy
from calcdoc.reading.files import decode, read_bytes

MAX_ROWS = 1_048_576  # as in Excel
MAX_COLUMNS = 1_000
MAX_CELLS = 20_000_000  # in the rectangle that holds all the values
MAX_MEGABYTES = 128  # a million loads take about 40

_SEPARATORS = "\t;|,"  # of two that fit equally, the rarer in text is meant
_SAMPLE = 200  # rows from which the separator is told
_SAMPLE_LENGTH = 500_000
_POINTED = re.compile(r"[-+]? ?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?![0-9.,]|[eE][-+]?[0-9])")
_DECLARED = re.compile(r'"?sep=([^\n"])"?[\t;, ]*\n', re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_RUSSIAN_WORD = re.compile("[А-Яа-я]{2,}")
_FRACTION = re.compile(r"[-+]?[0-9 ,.]*([.,])[0-9]+")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3})+")


class Number(str):
    """A workbook's numeric cell, whose point is decimal whatever the text cells have."""

    __slots__ = ()


class Flawed(str):
    """A workbook's cell that holds no value to rely on. It matters only in a column that is read."""

    why: Text

    @classmethod
    def of(cls, text: str, why: Text) -> "Flawed":
        cell = cls(text)
        cell.why = why.format(text=shown(text))
        return cell


def letters(column: int) -> str:
    """A column, counted from 0, as a spreadsheet names it."""
    name, left = "", column + 1
    while left:
        left, letter = divmod(left - 1, 26)
        name = chr(ord("A") + letter) + name
    return name


class Cell(NamedTuple):
    text: str  # with no space round it
    row: int  # from 1, as a spreadsheet counts
    column: int  # from 0

    @property
    def place(self) -> str:
        """As a spreadsheet names it: "B7"."""
        return f"{letters(self.column)}{self.row}"


class Row(NamedTuple):
    number: int
    texts: tuple[str, ...]  # up to the last that is not empty

    def cell(self, column: int) -> Cell:
        return Cell(self.texts[column] if column < len(self.texts) else "", self.number, column)

    def cells(self) -> list[Cell]:
        return [self.cell(column) for column in range(len(self.texts))]


@dataclass(frozen=True)
class Sheet:
    rows: tuple[Row, ...]  # without the empty ones
    name: str = ""  # in a workbook
    separator: str = ""  # in a text table

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """Those of the numbers that can be read in one way only."""
        texts = (text for row in self.rows for text in row.texts if len(text) < 40)
        return {
            found[1] for text in texts if (found := _FRACTION.fullmatch(text)) and not _MAYBE_THOUSANDS.fullmatch(text)
        }

    @property
    def language(self) -> Language | None:
        """For `parse_quantity`: whether the sheet's other numbers show that 1,250 has a decimal comma."""
        return None if not self._decimal_marks else "ru" if self._decimal_marks == {","} else "en"

    def quantity(self, cell: Cell, unit: str) -> str:
        """The cell as a project file would have it: with its column's unit, if it has none. Raises `Unreadable`."""
        words = tidy(cell.text)
        if self.language == "ru":
            refuse_point(words)
        return f"{words} {unit}" if unit and is_bare(words) else words


def refuse_point(typed: str) -> None:
    """For a table with decimal commas, in which 1.200 may be thousands. Raises `Unreadable`."""
    if found := _POINTED.match(tidy(typed)):
        text = Text(
            'the point in "{text}" is ambiguous among decimal commas; write {whole} or {decimal}',
            "точку в «{text}» среди десятичных запятых можно понять двояко; напишите {whole} или {decimal}",
        )
        words = shown(found[0])
        raise Unreadable(text.format(text=words, whole=words.replace(".", ""), decimal=words.replace(".", ",")))


def read_sheet(path: Path) -> Sheet:
    """A text table. Raises `Unreadable`."""
    content = read_bytes(path)
    if content.startswith(_WORKBOOKS):
        raise Unreadable(
            Text(
                "this is a workbook, not a text table; save the sheet as CSV",
                "это книга, а не текстовая таблица; сохраните лист в формате CSV",
            )
        )
    return _text_sheet(content)


def read_table_file(path: Path, sheet: str | None) -> Sheet:
    """A text table or a workbook's sheet, told apart by content. Raises `Unreadable`."""
    content = b""
    with suppress(OSError):  # `read_bytes` words what is wrong
        if path.is_file() and path.stat().st_size > MAX_MEGABYTES * 2**20:
            text = Text("the file is larger than {n} MB; split it", "файл больше {n} МБ; разделите его")
            raise Unreadable(text.format(n=MAX_MEGABYTES))
        content = path.read_bytes() if path.is_file() else b""
    content = content or read_bytes(path)
    if content.startswith(_WORKBOOKS):
        from calcdoc.reading.table_workbook import read_workbook

        return read_workbook(content, sheet)
    if sheet is not None:
        raise Unreadable(
            Text("a text table has no sheets; remove sheet", "в текстовой таблице нет листов; удалите sheet")
        )
    return _text_sheet(content)


def too_large() -> Unreadable:
    text = Text(
        "the table has more than {rows} rows, {columns} columns or {cells} million cells; split it",
        "в таблице больше {rows} строк, {columns} столбцов или {cells} млн ячеек; разделите её",
    )
    return Unreadable(text.format(rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS // 10**6))


def _text_sheet(content: bytes) -> Sheet:
    text = decode(content.decode("cp866").encode("utf-8") if _is_dos(content) else content)
    if declared := _DECLARED.match(text):
        return Sheet(tuple(text_rows(text[declared.end() :], declared[1])), separator=declared[1])
    separator = max(_SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE_LENGTH], separator))
    return Sheet(tuple(text_rows(text, separator)), separator=separator)


def _is_dos(content: bytes) -> bool:
    """Whether it has more Russian in code page 866 than in Windows-1251, and is not Unicode."""
    with suppress(UnicodeDecodeError):
        content.decode("utf-8")
        return False
    dos, windows = (
        sum(map(len, _RUSSIAN_WORD.findall(content[:_SAMPLE_LENGTH].decode(page, "replace"))))
        for page in ("cp866", "cp1251")
    )
    return b"\0" not in content and dos > windows


def _fit(text: str, separator: str) -> tuple[int, int]:
    """The right separator sets the most numbers free; a count of columns would be misled by decimal commas."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows += islice(filter(None, csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)), _SAMPLE)
    split = [row[:MAX_COLUMNS] for row in rows if len(row) > 1]
    return sum(is_bare(cell) for row in split for cell in row), min(len(split), 2)  # one split row may be a title


def text_rows(text: str, separator: str) -> Iterator[Row]:
    number = width = 0
    try:
        # Strictly, since a quote that is left open would swallow the rows below it.
        records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
        for number, record in enumerate(records, 1):
            texts = list(map(str.strip, record))
            while texts and not texts[-1]:
                texts.pop()
            if len(texts) > width:
                width = len(texts)
            if width > MAX_COLUMNS or number > MAX_ROWS or width * number > MAX_CELLS:
                raise too_large()
            if texts:
                yield Row(number, tuple(texts))
    except csv.Error:
        broken = Text(
            "row {row} has a quotation mark out of place, or a cell that is too long; mend it",
            "в строке {row} лишняя или незакрытая кавычка либо слишком длинная ячейка; исправьте её",
        )
        raise Unreadable(broken.format(row=number + 1)) from None
