"""Lays a member's working out as rows of live formulas, each with a test of whether it still holds.

A row's state is `SAME`, `LOAD_CHANGED` or `SHARED_CHANGED` while the formulas can follow, and `STALE` once they cannot.
A step that several contours share has one row, so that a value is changed in one place.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from calcdoc.engine.operations import Term, references
from calcdoc.engine.sources import Clause
from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD, Entry, RowTable, Statement, Working
from calcdoc.engine.units import size
from calcdoc.model.live_working import Limits, LiveWorking
from calcdoc.report import wording
from calcdoc.report.formulas.spreadsheet import FormulaWriter, NoSuchFunction, Piece, number, scaled
from calcdoc.report.style import Style

SAME, LOAD_CHANGED, SHARED_CHANGED, STALE = range(4)
VALUE, STORED, STATE = "C", "F", "G"  # columns

Role = Literal["heading", "input", "fixed", "word", "placed", "solved", "formula", "check", "condition"]
Feeds = frozenset[int]  # which sorts of free value a row depends on: `LOAD_CHANGED`, `SHARED_CHANGED`

_PART = Text("A part of a long formula below", "Часть длинной формулы, приведённой ниже")
_CASE = Text("The case of the formula below", "Условие применения формулы, приведённой ниже")
_RIVAL = Text("Another contour: {title}", "Другой вариант контура: {title}")


@dataclass
class LiveRow:
    number: int  # on the worksheet, from 1
    role: Role
    title: Text
    value: float | str = ""  # in `unit`
    formula: str = ""
    unit: str = ""
    entry: Entry | None = None
    source: Clause | None = None
    state: str = ""  # the formula of its state
    feeds: Feeds = frozenset()
    is_folded: bool = False
    names: set[str] = field(default_factory=set)  # of the steps that it stands for

    @property
    def cell(self) -> str:
        return f"{VALUE}{self.number}"

    @property
    def piece(self) -> Piece:
        value = self.entry.value if self.entry else self.value
        return Piece(self.cell, math.nan if isinstance(value, str) else float(value), size(self.unit))


class LiveRows:
    def __init__(self, live: LiveWorking, style: Style, first: int) -> None:
        self.rows: list[LiveRow] = []
        self._live, self._style, self._first = live, style, first
        self._known: dict[Hashable, LiveRow] = {}
        self._entries: dict[str, Entry] = {}  # of the working at hand
        self._placed: dict[str, LiveRow] = {}
        self._waiting: list[Text] = []  # headings that no row has followed yet
        self._is_folded = False
        self._writer = FormulaWriter(lambda name: self._row(name).piece, self._set_aside)
        for working in live.workings:
            self._add_working(working, working.title)
        self._is_folded = True
        for working in live.rivals:
            self._add_working(working, _RIVAL.format(title=working.title or working.id))
        self._tie_searches()

    def _add_working(self, working: Working, title: Text | None) -> None:
        self._entries, self._placed = {entry.name: entry for entry in working.entries()}, {}
        self._waiting = [title] if title else []
        for part in working.parts:
            self._waiting = [each for each in self._waiting if each is title]
            self._waiting += [part.title] if part.title and not self._is_folded else []
            for item in part.items:
                if isinstance(item, Entry | RowTable):
                    for entry in item.entries if isinstance(item, RowTable) else (item,):
                        self._row(entry.name)
                elif isinstance(item, Statement) and not self._is_equation(item):
                    self._add_conditions(item.facts, wording.for_reviewer(item.text), item.source)

    def _is_equation(self, statement: Statement) -> bool:
        """Whether it only says that a root satisfies its equation, which it does no closer than the search went."""
        is_equality = statement.status == "met" and [fact[0] for fact in statement.facts] == ["eq"]
        solved = (entry for entry in self._entries.values() if entry.kind == "solved")
        return is_equality and any(entry.source == statement.source for entry in solved)

    def _add(self, key: Hashable, row: LiveRow) -> LiveRow:
        if key is None or key not in self._known:
            for title in self._waiting:
                self.rows.append(LiveRow(self._first + len(self.rows), "heading", title))
            row.number, row.is_folded, self._waiting = self._first + len(self.rows), self._is_folded, []
            self.rows.append(row)
            self._known[key] = row
            row.state = self._state(row)
        return self._known[key]

    def _set_aside(self, piece: Piece) -> Piece:
        feeds = frozenset((LOAD_CHANGED, SHARED_CHANGED))
        row = LiveRow(0, "formula", _PART, piece.value / piece.scale, piece.text, feeds=feeds)
        return Piece(self._add(("part", piece.text), row).cell, piece.value, piece.scale)

    def _add_conditions(self, facts: Sequence[Term], title: Text, source: Clause | None) -> None:
        for fact in facts:
            try:
                row = LiveRow(0, "condition", title, 1.0, f"IF({self._writer.write(fact).text},1,0)", source=source)
                self._add(("condition", row.formula), row)
            except NoSuchFunction:
                self._add(None, LiveRow(0, "solved", title, 1.0, source=source))

    def _row(self, name: str) -> LiveRow:
        if name not in self._placed:
            self._placed[name] = self._place(self._entries[name])
            self._placed[name].names.update((name, name.partition("[")[0]))
        return self._placed[name]

    def _place(self, entry: Entry) -> LiveRow:
        row = LiveRow(0, "word", entry.title, entry=entry, source=entry.source)
        if isinstance(entry.value, str | bool):
            row.value = (entry.note or Text.verbatim(str(entry.value))).plain(self._style.language)
            return self._add((entry.key or entry.name, entry.value), row)
        row.unit = self._style.unit(entry.unit)
        row.value = entry.value / size(row.unit)
        is_typed = self._live.is_all_free and entry.kind == "formula" and entry.term and entry.term[0] == "num"
        if entry.term and not is_typed:
            return self._place_formula(entry, entry.term, row)
        if entry.kind == "solved":
            row.role = "solved"
            return self._add(None, row)
        self._add_conditions(entry.facts, _CASE, entry.source)
        row.role = "placed" if entry.kind == "placed" else "fixed"
        if is_typed or (entry.kind != "placed" and self._limits(row)):
            row.role, row.feeds = "input", frozenset([LOAD_CHANGED if entry.key.startswith(LOAD) else SHARED_CHANGED])
        return self._add((entry.key or entry.name, entry.value, row.unit), row)

    def _place_formula(self, entry: Entry, term: Term, row: LiveRow) -> LiveRow:
        row.feeds = frozenset().union(*(self._row(name).feeds for name in references(term)))
        row.feeds = row.feeds or frozenset([SHARED_CHANGED] if self._live.is_all_free else [])
        self._add_conditions(entry.facts, _CASE, entry.source)
        try:
            row.formula = scaled(self._writer.write(term), size(row.unit)).text
        except NoSuchFunction:
            row.role = "solved"
            return self._add(None, row)
        row.role = "check" if entry.kind == "check" else "formula"
        return self._add((entry.name, row.role, row.formula), row)

    def _limits(self, row: LiveRow) -> Limits | None:
        """Return the limits of a value that may be changed, in its unit. One that is outside them may not be."""
        if not row.entry or not (limits := self._live.free.get(row.entry.key or row.entry.name)):
            return None
        low, high = (limit / size(row.unit) for limit in limits)
        low, high = low - 1e-12 * abs(low), high + 1e-12 * abs(high)
        return (low, high) if low <= float(row.value) <= high else None

    def _state(self, row: LiveRow) -> str:
        cell, stored = row.cell, f"{STORED}{row.number}"
        if row.role == "condition":
            return f"IFERROR(IF({cell}=1,{SAME},{STALE}),{STALE})"
        if row.role == "word":
            return f"IFERROR(IF(EXACT({cell},{stored}),{SAME},{STALE}),{STALE})"
        # A formula may come out a little differently in another program.
        same = f"ABS({cell}-{stored})<=1E-8*ABS({stored})+1E-12" if row.formula else f"{cell}={stored}"
        change = str(min(row.feeds, default=STALE))
        may_be_typed = not row.formula or bool(row.feeds and self._limits(row))  # as a project may give R_bt or F
        if may_be_typed and len(row.feeds) > 1:  # a number typed over it stands for all loads
            change = f"IF(_xlfn.ISFORMULA({cell}),{LOAD_CHANGED},{SHARED_CHANGED})"
        low, high = (0.0, math.inf) if row.role == "check" else self._limits(row) or (-math.inf, math.inf)
        tests = [f"{cell}{sign}{number(limit)}" for sign, limit in ((">=", low), ("<=", high)) if math.isfinite(limit)]
        if tests and row.feeds:
            change = f"IF(AND({','.join(tests)}),{change},{STALE})"
        # Any other formula that is typed over would cut the verdict off from the inputs.
        is_sound = (
            f"ISNUMBER({cell})" if may_be_typed or not row.feeds else f"AND(ISNUMBER({cell}),_xlfn.ISFORMULA({cell}))"
        )
        return f"IF({is_sound},IF({same},{SAME},{change}),{STALE})"

    def _tie_searches(self) -> None:
        """Make each value that was searched for stale as soon as anything changes that its search has read."""
        watched = [row for row in self.rows if row.role in ("input", "formula", "check") and row.feeds]
        for row in (row for row in self.rows if row.role == "solved"):
            read = self._live.searches.get(row.entry.name) if row.entry else None
            numbers = [each.number for each in watched if read is None or not read.isdisjoint(each.names)]
            if ranges := list(_ranges(numbers, {each.number for each in self.rows if each.role == "solved"})):
                row.state = f"IF(SUM({','.join(ranges)})>0,{STALE},{row.state})"


def _ranges(numbers: Sequence[int], avoided: set[int]) -> Iterator[str]:
    """Yield ranges of states that cover these rows. Where they are too many they take in the rows between."""
    runs: list[list[int]] = []
    for each in numbers:
        is_next = runs and (each == runs[-1][1] + 1 or len(numbers) > 200)
        if is_next and avoided.isdisjoint(range(runs[-1][1], each)):  # a state cannot depend on itself
            runs[-1][1] = each
        else:
            runs.append([each, each])
    yield from (f"{STATE}{first}" + (f":{STATE}{last}" if last > first else "") for first, last in runs)
