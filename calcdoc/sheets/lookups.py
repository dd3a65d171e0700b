"""Reads a value from a table by its first column: by a word, by a number, or between two rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.engine.expression import Constant, Expr
from calcdoc.engine.sources import DERIVED
from calcdoc.engine.steps import Case, Choice, Named, Step
from calcdoc.engine.text import Amount, Text
from calcdoc.model.spelling import folded
from calcdoc.sheets import names
from calcdoc.sheets.faults import Place
from calcdoc.sheets.scope import Column, Scope, Table
from calcdoc.sheets.steps import Refusal, TableStep


@dataclass(frozen=True)
class Reading:
    """One `lookup` or `interpolate`. It becomes a step of its own, so that the reader sees which rows were taken."""

    scope: Scope
    table: Table
    column: Column
    place: Place

    @property
    def _keys(self) -> Column:
        return next(iter(self.table.columns.values()))

    @property
    def _cells(self) -> list[Expr]:
        return [cell.written if isinstance(cell.written, Constant) else cell.expr for cell in self.column.cells]

    def by_word(self, word: Choice | str) -> Expr:
        keys = [folded(cell.written) for cell in self._keys.cells if isinstance(cell.written, str)]
        if len(set(keys)) < len(self.table.labels):
            raise self._bad_keys()
        rows = dict(zip(keys, self._cells, strict=True))
        asked = [word] if isinstance(word, str) else list(map(str, word.words))
        lacking = [each for each in asked if folded(each) not in rows]
        why = Text("the table {table} has no row {words}", "в таблице {table} нет строки {words}")
        why = why.format(table=self.table.name, words=", ".join(lacking))
        if lacking == asked:
            raise self.place.error("{why}", "{why}", why=why)
        if isinstance(word, str):
            return self._step([Case(None, rows[folded(word)], note=self.table.labels[keys.index(folded(word))])])
        cases = [Case(word.is_(it), rows[folded(it)], note=word.words[it]) for it in asked if it not in lacking]
        return self._step([*cases, Case(None, Refusal(why))])

    def by_number(self, key: Expr, interpolates: bool) -> Expr:
        keys = [cell.written for cell in self._keys.cells if isinstance(cell.written, Constant)]
        values = [each.value for each in keys]
        if len(set(values)) < max(len(self.table.labels), 1 + interpolates):
            raise self._bad_keys()
        if not isinstance(key, Named | Constant):  # every row would repeat its formula
            name, title = self.scope.step_name(self._keys.name, self.place), self._keys.title or Text("", "")
            symbol, unit = names.symbol(self._keys.name), self._keys.unit or ""
            key = Step(name, key, symbol=symbol, unit=unit, title=title, source=DERIVED)
        rows = list(zip(keys, self._cells, strict=True))
        cases = [Case(key.equals(x), y) for x, y in rows]
        why = Text(
            "no row of the table {table} has this value; interpolate(…) reads between the rows",
            "в таблице {table} нет строки с таким значением; между строками читает interpolate(…)",
        ).format(table=self.table.name)
        if interpolates:
            if sorted(values) not in (values, values[::-1]):
                raise self._bad_keys()
            cases += [
                Case((x0 < key) & (key < x1), y0 + (y1 - y0) * (key - x0) / (x1 - x0))
                for (x0, y0), (x1, y1) in pairwise(sorted(rows, key=lambda row: row[0].value))
            ]
            low, high = (Amount(each, self._keys.unit or "") for each in (min(values), max(values)))
            why = Text(
                "the value is outside the table {table}, which runs from {low} to {high}; limit it with min and max, "
                "or state a `scope` above",
                "значение лежит вне таблицы {table}, от {low} до {high}; ограничьте его функциями min и max или "
                "задайте выше «область»",
            ).format(table=self.table.name, low=low, high=high)
        return self._step([*cases, Case(None, Refusal(why))])

    def _bad_keys(self) -> Exception:
        return self.place.error(
            "the first column of {table} must be written in the sheet with no repeats, and to interpolate it must "
            "hold two numbers or more, in order",
            "первый столбец таблицы {table} должен быть записан на листе без повторов, а для интерполяции — "
            "содержать не меньше двух чисел по порядку",
            table=self.table.name,
        )

    def _step(self, cases: Sequence[Case]) -> Expr:
        table, column = self.table, self.column
        title = Text("From the table “{it}”", "По таблице «{it}»").format(it=table.title or table.name)
        return TableStep(
            self.scope.step_name(f"{table.name}.{column.name}", self.place),
            cases,
            symbol=names.symbol(column.name),
            unit=column.unit or "",
            title=column.title or title,
            source=table.source,
        )
