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

_SEPARATORS = "\t;|,"  # of two that fit equally, the rarer in text is meant
_SAMPLE = 200  # rows from which the separator is told
_DECLARED = re.compile(r'"?sep=([^\n"])"?[\t;, ]*\n', re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_RUSSIAN_WORD = re.compile("[А-Яа-я]{2,}")
_FRACTION = re.compile(r"[-+]?[0-9 ,.]*([.,])[0-9]+")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3})+")


class Cell(NamedTuple):
    text: str  # with no space round it
    row: int  # from 1, as a spreadsheet counts
    column: int  # from 0

    @property
    def place(self) -> str:
        """As a spreadsheet names it: "B7"."""
        letters, left = "", self.column + 1
        while left:
            left, letter = divmod(left - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row}"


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
        if self.language == "ru" and (found := _MAYBE_THOUSANDS.fullmatch(words)) and found[1] == ".":
            text = Text(
                'the point in "{text}" is ambiguous among decimal commas; write {whole} or {decimal}',
                "точку в «{text}» среди десятичных запятых можно понять двояко; напишите {whole} или {decimal}",
            )
            raise Unreadable(
                text.format(
                    text=shown(words), whole=shown(words.replace(".", "")), decimal=shown(words.replace(".", ","))
                )
            )
        return f"{words} {unit}" if unit and is_bare(words) else words


def read_sheet(path: Path) -> Sheet:
    """Raises `Unreadable`."""
    content = read_bytes(path)
    if content.startswith(_WORKBOOKS):
        raise Unreadable(
            Text(
                "this is a workbook, not a text table; save the sheet as CSV",
                "это книга, а не текстовая таблица; сохраните лист в формате CSV",
            )
        )
    text = decode(content.decode("cp866").encode("utf-8") if _is_dos(content) else content)
    if declared := _DECLARED.match(text):
        return Sheet(tuple(_rows(text[declared.end() :], declared[1])))
    return Sheet(tuple(_rows(text, max(_SEPARATORS, key=lambda separator: _fit(text, separator)))))


def _is_dos(content: bytes) -> bool:
    """Whether it has more Russian in code page 866 than in Windows-1251, and is not Unicode."""
    with suppress(UnicodeDecodeError):
        content.decode("utf-8")
        return False
    dos, windows = (
        sum(map(len, _RUSSIAN_WORD.findall(content.decode(page, "replace")))) for page in ("cp866", "cp1251")
    )
    return b"\0" not in content and dos > windows


def _fit(text: str, separator: str) -> tuple[int, int]:
    """The right separator sets the most numbers free; a count of columns would be misled by decimal commas."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows += islice(filter(None, csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)), _SAMPLE)
    split = [row[:MAX_COLUMNS] for row in rows if len(row) > 1]
    return sum(is_bare(cell) for row in split for cell in row), min(len(split), 2)  # one split row may be a title


def _rows(text: str, separator: str) -> Iterator[Row]:
    number = 0
    try:
        # Strictly, since a quote that is left open would swallow the rows below it.
        records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
        for number, record in enumerate(records, 1):
            texts = [cell.strip() for cell in record]
            while texts and not texts[-1]:
                texts.pop()
            if len(texts) > MAX_COLUMNS or number > MAX_ROWS:
                limit = Text(
                    "the table has more than {rows} rows or {columns} columns; split it",
                    "в таблице больше {rows} строк или {columns} столбцов; разделите её",
                )
                raise Unreadable(limit.format(rows=MAX_ROWS, columns=MAX_COLUMNS))
            if texts:
                yield Row(number, tuple(texts))
    except csv.Error:
        broken = Text(
            "row {row} has a quotation mark out of place, or a cell that is too long; mend it",
            "в строке {row} лишняя или незакрытая кавычка либо слишком длинная ячейка; исправьте её",
        )
        raise Unreadable(broken.format(row=number + 1)) from None
