"""Declares a sheet's tables. Each cell is an input or a step of its own, named like `layers.t[2]`."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from calcdoc.engine import trace
from calcdoc.engine.frame import Frame
from calcdoc.engine.sources import DERIVED
from calcdoc.engine.steps import Choice, Input, Step, given
from calcdoc.engine.text import Text
from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Field, Name
from calcdoc.model.spelling import Unreadable
from calcdoc.sheets import names
from calcdoc.sheets.faults import Place, SheetError
from calcdoc.sheets.formulas import FormulaReader, constant_of, word_among
from calcdoc.sheets.keys import INPUTS, Key, Keys, Number, Words
from calcdoc.sheets.limits import MAX_COLUMNS, MAX_ROWS
from calcdoc.sheets.scanner import QUOTED
from calcdoc.sheets.scope import ALWAYS, Column, Scope, Table, Value
from calcdoc.sheets.statements import StatementReader, TableText
from calcdoc.sheets.syntax import Syntax
from calcdoc.sheets.wording import comment_of, in_each_language, worded

_BLANKS = ("", "-", "–", "—")
_NUMERIC = re.compile(r"[-−+]?[0-9][0-9.,]*")


class _Head(NamedTuple):
    name: str
    title: Text | None
    unit: str | None  # None for words
    words: dict[str | bool, Text] | None = None  # those that it may hold, if another table lists them


def listed_words(table: Table) -> dict[str | bool, Text]:
    """Return the words of a table's first column, each with its meaning from the next column of words."""
    keys, *others = table.columns.values()
    meanings = next((column for column in others if column.unit is None), keys)
    return {
        key.written: worded(meaning.written) if isinstance(meaning.written, str) else Text.verbatim(key.written)
        for key, meaning in zip(keys.cells, meanings.cells, strict=True)
        if isinstance(key.written, str)
    }


def cell_keywords(table: Table, name: str, title: Text | None, index: int) -> dict[str, Any]:
    """Return what names a cell's step: its symbol has the row's number, and its title the row's label."""
    symbol, label = names.symbol(name), table.labels[index]
    return {
        "name": f"{table.name}.{name}[{index + 1}]",
        "symbol": symbol + "_i",
        "row": index + 1,
        "title": title + Text(": ", ": ") + label if title else label,
    }


class TableReader:
    def __init__(self, text: TableText, scope: Scope, keys: Keys, reader: StatementReader) -> None:
        self._text, self._scope, self._keys, self._reader = text, scope, keys, reader
        self._table = Table(text.target.text, text.comment.title, text.comment.source, [])

    def read(self) -> Table:
        text, table = self._text, self._table
        if not text.rows or len(text.rows) > MAX_ROWS + 1 or len(text.rows[0]) > MAX_COLUMNS:
            raise text.target.place.error(
                "a table has a head such as | name | t [mm] | on the next line, and at most {rows} rows and "
                "{columns} columns",
                "у таблицы в следующей строке должна быть шапка вида | слой | t [мм] |, а строк не больше {rows} и "
                "столбцов не больше {columns}",
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
            )
        top, *rows = text.rows
        for row in rows:
            if len(row) != len(top):
                raise Place(row[0].line).error(
                    "the number of cells is {n}, and the head has {needed}",
                    "число ячеек в строке — {n}, а в шапке — {needed}",
                    n=len(row),
                    needed=len(top),
                )
        has_labels = not rows or not all(_NUMERIC.fullmatch(row[0].text) for row in rows)
        heads = [self._head(place, has_labels and not number) for number, place in enumerate(top)]
        for head, place in zip(heads, top, strict=True):
            if names.identity(head.name) in table.columns:
                raise place.error("two columns have this name", "так названы два столбца")
            table.columns[names.identity(head.name)] = Column(head.name, head.title, head.unit, [])
        self._declare(heads, is_required=not rows)
        supplied = dict(self._keys.supplied.tables).get(names.identity(table.name))
        if supplied is not None or not rows:
            self._add_supplied(heads, [dict(row) for row in supplied or [()]])
        else:
            self._add_written(heads, rows)
        return table

    def _head(self, place: Place, is_label: bool) -> _Head:
        """Read `name`, `name [unit]`, `name [text]` or `name of table`, and a title after a colon."""
        colon = place.line.text.find(":", place.start, place.end)
        title = comment_of(place.line.text[colon + 1 : place.end]).title if colon >= 0 else None
        parser = self._reader.parser(place._replace(end=colon) if colon >= 0 else place)
        if not (name := parser.name()):
            raise place.error("a column begins with its name, as in t [mm]", "столбец начинается с имени: t [мм]")
        head = _Head(name, title, None if is_label else "")
        if parser.keyword("of"):
            head = _Head(name, title, None, words_from((parser.formula(),), self._scope))
        elif parser.take("["):
            head = _Head(name, title, None if parser.take("text", "текст") else parser.unit(after_number=False))
            if not parser.take("]"):
                raise place.error("close the unit with ]", "закройте единицу измерения знаком ]")
        parser.finish()
        return head

    def _declare(self, heads: Sequence[_Head], is_required: bool) -> None:
        columns = {}
        for head in heads:
            title = head.title or Text.verbatim(head.name)
            field: Field = Name(title) if head.unit is None else Number(title, head.unit)
            field = Words(title, tuple(map(str, head.words))) if head.words else field
            columns[names.identity(head.name)] = Key(head.name, title, field)
        name = self._table.name
        key = Key(name, self._table.title or Text.verbatim(name), None, is_required, columns)
        self._keys.by_name[names.identity(name)] = key

    def _add_label(self, heads: Sequence[_Head], words: Sequence[str]) -> None:
        label = next((word for head, word in zip(heads, words, strict=True) if head.unit is None and word), "")
        number = Text("Row {n}", "Строка {n}").format(n=len(self._table.labels) + 1)
        self._table.labels.append(worded(label) if label else number)

    def _add_supplied(self, heads: Sequence[_Head], rows: Sequence[dict[str, str]]) -> None:
        for index, row in enumerate(rows):
            words = [row.get(identity, "") for identity in self._table.columns]
            self._add_label(heads, words)
            for head, word, column in zip(heads, words, self._table.columns.values(), strict=True):
                column.cells.append(self._input(head, index, word.strip()))

    def _add_written(self, heads: Sequence[_Head], rows: Sequence[Sequence[Place]]) -> None:
        for index, row in enumerate(rows):
            self._add_label(heads, [_unquoted(place) for place in row])
            for head, place, column in zip(heads, row, self._table.columns.values(), strict=True):
                column.cells.append(self._written(head, index, place))

    def _key(self, head: _Head, index: int) -> str:
        return f"{INPUTS}{self._table.name}.{index + 1}.{head.name}"

    def _input(self, head: _Head, index: int, word: str = "") -> Value:
        key, keywords = self._key(head, index), cell_keywords(self._table, head.name, head.title, index)
        if head.unit is not None:
            return Value(Input(key=key, unit=head.unit, **keywords), head.unit, given(key))
        choice = Choice(key=key, words=head.words or {word: worded(word)}, **keywords)
        return Value(choice, "", given(key), word or None)

    def _written(self, head: _Head, index: int, place: Place) -> Value:
        key, keywords = self._key(head, index), cell_keywords(self._table, head.name, head.title, index)
        self._scope.places[keywords["name"]] = place
        if place.text in _BLANKS:
            return self._input(head, index)
        if head.unit is None:
            try:
                word = word_among(_unquoted(place), list(map(str, head.words))) if head.words else _unquoted(place)
            except Unreadable as error:
                raise SheetError(place, error.text) from None
            self._keys.give(key, word, word, place)
            return self._input(head, index, word)
        formula, reader = self._reader.parser(place).whole(), FormulaReader(self._scope)
        if head.unit == "%" and formula.kind != "number" and _is_of_numbers(formula):
            raise place.error(
                "a formula does not take the column's %; write it in the cell, as in (1 + 2) * 1 %",
                "знак % из заголовка столбца на формулу не распространяется; напишите его в ячейке: (1 + 2) * 1 %",
            )
        is_bare = formula.kind == "number" and not formula.unit
        formula = Syntax("number", place, formula.text, unit=head.unit) if is_bare else formula
        reader.units[head.unit] = None
        if (expr := reader.number(formula)).dimension not in (None, dimension_of(head.unit)):
            raise reader.disagreement(place, expr.dimension, dimension_of(head.unit))
        if formula.kind != "number":
            return Value(Step(formula=expr, unit=head.unit, source=DERIVED, **keywords), head.unit, ALWAYS)
        number = constant_of(formula)
        self._keys.give(key, number.value, f"{place.text} {head.unit}".strip() if is_bare else place.text, place)
        return Value(self._input(head, index).expr, head.unit, ALWAYS, number)


def _is_of_numbers(formula: Syntax) -> bool:
    """Return whether a formula has only pure numbers: no name and no unit."""
    return formula.kind != "name" and not formula.unit and all(map(_is_of_numbers, formula.parts))


def _unquoted(place: Place) -> str:
    found = QUOTED.fullmatch(place.text)
    return "" if place.text in _BLANKS else found[found.lastindex or 1].strip() if found else place.text


def words_from(parts: Sequence[Syntax], scope: Scope) -> dict[str | bool, Text]:
    """Read what follows `of`: words in quotes, or a table whose first column lists them."""
    if all(part.kind == "word" and part.text for part in parts):
        return {in_each_language(part.text)[0]: worded(part.text) for part in parts}
    first = parts[0]
    table = scope.find(first.text, first.place) if len(parts) == 1 and first.kind == "name" else None
    if isinstance(table, Table) and (words := listed_words(table)):
        return words
    raise first.place.error(
        "words in quotes are needed here, or a table whose first column has them",
        "здесь нужны слова в кавычках или таблица, в первом столбце которой они стоят",
    )


def grid_of(table: Table, frame: Frame) -> Iterator[trace.Item]:
    """Yield the table as it is printed, with the columns that later lines add to it."""
    columns = list(table.columns.values())
    head = []
    for column in columns:
        symbol = Text(*[f"${names.symbol(column.name)}$"] * 2)
        if column.unit is None:
            head.append(column.title or Text.verbatim(column.name[:1].upper() + column.name[1:].replace("_", " ")))
        else:
            head.append(column.title + Text(" ", " ") + symbol if column.title else symbol)
    rows = zip(*([cell.shown(frame) for cell in column.cells] for column in columns), strict=True)
    caption = table.title or Text.verbatim(table.name)
    if not table.source.is_derived:
        caption += Text(" ({it})", " ({it})").format(it=table.source.citation)
    yield trace.Grid(caption, tuple(head), tuple(rows))
