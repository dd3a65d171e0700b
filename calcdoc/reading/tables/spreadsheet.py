"""Reads a text table, as people and spreadsheets save it, into rows of cells with their places."""

import csv
import io
import re
from collections.abc import Collection, Sequence, Set
from contextlib import suppress
from itertools import compress, islice, zip_longest
from typing import NamedTuple, overload

from msgspec import Struct

from calcdoc.engine.text import Text
from calcdoc.model.quantity import is_bare
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.reading.files import decode

MAX_ROWS = 1_048_576  # as in Excel
MAX_COLUMNS = 1_000
MAX_CELLS = 20_000_000  # in the rectangle that holds all the values

_SEPARATORS = "\t;|,"  # of two that fit equally, the rarer in text is meant
_SAMPLE = 200  # rows from which the separator is told
_SAMPLE_LENGTH = 500_000
_BATCH = 500  # rows that are turned into columns at a time
_DECLARED = r'(?i)"?sep=([^\n"])"?[\t;, ]*\n'
_RUSSIAN_WORD = "[А-Яа-я]{2,}"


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
    """Return the letters by which a spreadsheet names a column, counted from 0."""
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
        """Return the cell's address as a spreadsheet names it: "B7"."""
        return f"{letters(self.column)}{self.row}"


class Row(Struct, frozen=True):
    number: int
    texts: tuple[str, ...]  # up to the last that is not empty

    def cell(self, column: int) -> Cell:
        return Cell(self.texts[column] if column < len(self.texts) else "", self.number, column)

    def cells(self) -> list[Cell]:
        return [self.cell(column) for column in range(len(self.texts))]


class Rows(Sequence[Row]):
    """Rows that are kept by column, as they are read: a table may have too many to make an object of each."""

    def __init__(self, numbers: Sequence[int], columns: Sequence[Sequence[str]]) -> None:
        self.numbers, self.columns = numbers, columns

    @staticmethod
    def of(rows: Sequence[Row]) -> "Rows":
        if isinstance(rows, Rows):
            return rows
        return Rows([row.number for row in rows], list(zip_longest(*(row.texts for row in rows), fillvalue="")))

    def __len__(self) -> int:
        return len(self.numbers)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> "Rows": ...
    def __getitem__(self, index: int | slice) -> "Row | Rows":
        if isinstance(index, slice):
            return Rows(self.numbers[index], [column[index] for column in self.columns])
        return Row(self.numbers[index], tuple(trimmed([column[index] for column in self.columns])))

    def without(self, places: Collection[int]) -> "Rows":
        if not places:
            return self
        kept = [True] * len(self)
        for place in places:
            kept[place] = False
        return Rows(list(compress(self.numbers, kept)), [list(compress(column, kept)) for column in self.columns])

    def holding(self, column: int, texts: Set[str]) -> list[int]:
        """Return the places of the rows that have one of these texts in the column."""
        cells = self.columns[column]
        return [] if texts.isdisjoint(cells) else [place for place, text in enumerate(cells) if text in texts]

    def filled(self, blanks: Set[str] = frozenset([""])) -> "Rows":
        """Return the rows without those that hold only blanks."""
        empty = self.holding(0, blanks) if self.columns else range(len(self))
        for column in self.columns[1:]:
            empty = [place for place in empty if column[place] in blanks]
        return self.without(empty)


def trimmed(texts: list[str]) -> list[str]:
    """Remove the empty cells at the end of a row, and return it."""
    while texts and not texts[-1].strip():
        texts.pop()
    return texts


class Worksheet(Struct, frozen=True):
    rows: Sequence[Row]  # without the empty ones
    name: str = ""  # in a workbook
    separator: str = ""  # in a text table
    lengths: Sequence[int] = ()  # in a text table: how many cells each row has, even an empty row
    units: dict[tuple[int, int], str] = {}  # in a workbook: those that number formats show, by row and column from 0


def too_large() -> Unreadable:
    text = Text(
        "the table has more than {rows} rows, {columns} columns or {cells} million cells; split it",
        "в таблице больше {rows} строк, {columns} столбцов или {cells} млн ячеек; разделите её",
    )
    return Unreadable(text.format(rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS // 10**6))


def text_sheet(content: bytes) -> Worksheet:
    text = decode(content.decode("cp866").encode("utf-8") if _is_dos(content) else content)
    if declared := re.match(_DECLARED, text):
        return split_text(text[declared.end() :], declared[1])
    separator = max(_SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE_LENGTH], separator))
    return split_text(text, separator)


def _is_dos(content: bytes) -> bool:
    """Return whether a file has more Russian in code page 866 than in Windows-1251, and is not Unicode."""
    with suppress(UnicodeDecodeError):
        content.decode("utf-8")
        return False
    dos, windows = (
        sum(map(len, re.findall(_RUSSIAN_WORD, content[:_SAMPLE_LENGTH].decode(page, "replace"))))
        for page in ("cp866", "cp1251")
    )
    return b"\0" not in content and dos > windows


def _fit(text: str, separator: str) -> tuple[int, int]:
    """Score a separator by the numbers that it sets free; a count of columns would be misled by decimal commas."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows += islice(filter(None, csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)), _SAMPLE)
    split = [row[:MAX_COLUMNS] for row in rows if len(row) > 1]
    return sum(is_bare(cell) for row in split for cell in row), min(len(split), 2)  # one split row may be a title


def split_text(text: str, separator: str) -> Worksheet:
    # Strictly, since a quote that is left open would swallow the rows below it.
    records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    columns: list[list[str]] = []
    lengths: list[int] = []
    count = 0
    while True:
        batch: list[list[str]] = []
        try:
            batch += islice(records, _BATCH)
        except csv.Error:
            broken = Text(
                "row {row} has a quotation mark out of place, or a cell that is too long; mend it",
                "в строке {row} лишняя или незакрытая кавычка либо слишком длинная ячейка; исправьте её",
            )
            raise Unreadable(broken.format(row=count + len(batch) + 1)) from None
        if not batch:
            return Worksheet(Rows(range(1, count + 1), columns).filled(), separator=separator, lengths=lengths)
        lengths += map(len, batch)
        if max(map(len, batch)) > len(columns):
            batch = list(map(trimmed, batch))
        width, height = max(len(columns), *map(len, batch)), count + len(batch)
        if width > MAX_COLUMNS or height > MAX_ROWS or width * height > MAX_CELLS:
            raise too_large()
        columns += ([""] * count for _ in range(width - len(columns)))
        added = zip_longest(*batch, fillvalue="")
        for column in columns:
            column += map(str.strip, next(added, None) or [""] * len(batch))
        count = height
