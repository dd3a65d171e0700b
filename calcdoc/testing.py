"""Snapshot tests of calculations, for pytest with syrupy. Only the names in `__all__` are public."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, ClassVar

from calcdoc import api
from calcdoc.engine.prose import ProseHeading, ProseList, ProseParagraph, ProsePicture, ProseTable, texts_of
from calcdoc.engine.records import replace
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Cell, Entry, Given, Grid, Item, Ratio, Result, RowTable, Statement, Verdict, Working
from calcdoc.engine.units import Language
from calcdoc.model.project_trace import Trace, UnitSystem
from calcdoc.report.formulas import compose, plain
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.style import NO_BREAK, Style

try:
    from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "calcdoc.testing needs the extra calcdoc[testing] (pytest and syrupy); "
        'in the folder of calcdoc run: python -m pip install -e ".[testing]"',
        name=error.name,
    ) from error

__all__ = ["CalculationSnapshot"]

_DIGITS = 6  # more than a report prints, and far fewer than machines agree on


class CalculationSnapshot(SingleFileSnapshotExtension):
    """Stores a `Calculation` as text, a line a step: `assert calculation == snapshot.use_extension(...)`."""

    file_extension = "txt"
    _write_mode = WriteMode.TEXT
    _lang: ClassVar[Language | None] = None
    _units: ClassVar[UnitSystem | None] = None

    @classmethod
    def of(cls, *, lang: Language | None = None, units: UnitSystem | None = None) -> type["CalculationSnapshot"]:
        """Return the extension with this language and these units instead of the project's own."""
        return type(cls.__name__, (cls,), {"_lang": lang, "_units": units})

    def serialize(self, data: Any, **options: Any) -> str:
        if not isinstance(data, api.Calculation):
            raise TypeError(f"compare the snapshot with calcdoc.calculate(project), not with a {type(data).__name__}")
        if options.get("exclude") or options.get("include"):
            raise TypeError("a calculation is stored whole; choose members with calcdoc.calculate(project, only=...)")
        lines = _lines(api.as_shown(data, self._lang, self._units))
        return "".join(line.replace(NO_BREAK, " ").rstrip() + "\n" for line in lines)

    def read_snapshot_data_from_location(self, **where: Any) -> Any:
        stored = super().read_snapshot_data_from_location(**where)
        return stored.replace("\r\n", "\n") if isinstance(stored, str) else stored  # as Git checks out on Windows


def _lines(trace: Trace) -> Iterator[str]:
    for member in trace.members:
        style = Style(trace.heading.language, trace.heading.units, member.length_unit)
        yield f"{member.kind} {member.id}"
        yield from (f"  given {each}" for each in _given(member.given))
        for result in member.results:
            yield from _result(member.id, result, style)


def _given(given: Mapping[str, Given]) -> list[str]:
    return [f"{key} = {each.typed}" for key, each in given.items()]


def _result(member: str, result: Result, style: Style) -> Iterator[str]:
    def outcome(verdict: Verdict, utilization: float | None) -> str:
        return verdict if utilization is None else f"{verdict} {style.ratio(_steady(utilization))}"

    yield f"  {member} by {result.method.id}: {outcome(result.verdict, result.utilization)}"
    yield from (f"    warning: {_words(warning, style)}" for warning in result.warnings)
    for load in result.loads:
        name = load.name + " (governs)" * load.governs
        yield f"    load {name}: " + " | ".join([outcome(load.verdict, load.utilization), *_given(load.given)])
    last: dict[str, str] = {}
    for working in result.workings:
        yield f"    sheet {working.id} {working.load}".rstrip() + " (governs)" * working.governs
        sheet = _Sheet(working, style)
        for item in (item for part in working.parts for item in part.items):
            for line in sheet.lines(item):
                if isinstance(item, Entry):  # a step that sheets share is told once
                    if last.get(item.name) == line:
                        continue
                    last[item.name] = line
                yield f"      {line}"


def _steady(value: float, scale: float = 0.0) -> float:
    """Return a number without its last bits, which differ between machines and could decide a tie in rounding."""
    if abs(value) < 1e-12 * max(scale, 1):
        return 0.0  # all that is left of terms that cancel
    short = float(f"{value:.12g}")
    return value if short == 1 < value else short  # a ratio that fails never reads as 1


def _steadied(entries: Mapping[str, Entry]) -> dict[str, Entry]:
    numbers = [(entry, entry.value) for entry in entries.values() if isinstance(entry.value, float)]
    scales: dict[str, float] = {}
    for entry, value in numbers:
        scales[entry.unit] = max(scales.get(entry.unit, 0.0), abs(value))
    return {**entries, **{each.name: replace(each, value=_steady(value, scales[each.unit])) for each, value in numbers}}


class _Sheet:
    def __init__(self, working: Working, style: Style) -> None:
        self.style = style
        self.exact = {entry.name: entry for entry in working.entries()}
        self.steady = _steadied(self.exact)

    def lines(self, item: Item) -> Iterator[str]:
        style = self.style
        match item:
            case Entry():
                yield self._step(item)
            case Statement():
                yield " | ".join([f"{item.status}: {_words(item.text, style)}", *self._grounds(item)])
            case Grid():
                yield f"table: {_words(item.caption, style)}"
                for row in (item.head, *item.rows):
                    yield "  " + " | ".join(_cell(cell, style) for cell in row)
            case RowTable():
                yield f"table: {_words(item.caption, style)}"
                yield from (f"  {line}" for line in self._rows(item))
            case ProseParagraph() | ProseHeading() | ProseList() | ProseTable() | ProsePicture():
                yield from (f"prose: {_words(text, style)}" for text in texts_of(item))
            case _:
                yield f"figure: {_words(item.caption, style)}"

    def _rows(self, table: RowTable) -> Iterator[str]:
        """Yield every row's values, and as in the report, the formulas of the first row of each kind."""
        rows: dict[int, list[Entry]] = {}
        for entry in table.entries:
            rows.setdefault(entry.row, []).append(entry)
        worked = {table.kinds.index(kind) + 1 for kind in set(table.kinds)}
        for number, row in rows.items():
            in_full = [entry for entry in row if entry.term and number in worked]
            yield " | ".join(self._value(entry) for entry in row if entry not in in_full)
            yield from map(self._step, in_full)

    def _step(self, entry: Entry) -> str:
        parts = [f"{entry.kind} {self._value(entry)}"]
        if entry.term:
            parts.append(
                self._formula(lambda name, entries, style: compose.step(entries[name], entries, style), entry.name)
            )
        if entry.note and (note := _words(entry.note, self.style)) != entry.value:
            parts.append(note)
        return " | ".join([*parts, *self._grounds(entry)])

    def _grounds(self, item: Entry | Statement) -> Iterator[str]:
        yield from (self._formula(compose.fact, fact) for fact in item.facts)
        if item.source:
            yield item.source.citation.plain(self.style.language)

    def _formula(self, composed: Callable[[Any, Mapping[str, Entry], Style], Formula], what: object) -> str:
        try:
            return plain.write(composed(what, self.steady, self.style))
        except (ValueError, ArithmeticError):  # on the very boundary of a comparison, the last bits do count
            return plain.write(composed(what, self.exact, self.style))

    def _value(self, entry: Entry) -> str:
        value = self.steady[entry.name].value
        if isinstance(value, str | bool):
            return f"{entry.name} = {value if isinstance(value, str) else str(value).lower()}"
        return f"{entry.name} = {self.style.amount(Amount(value, entry.unit), _DIGITS)}"


def _cell(cell: Cell, style: Style) -> str:
    if isinstance(cell, Ratio):
        return style.ratio(_steady(cell.value))
    if isinstance(cell, Amount):
        return style.amount(Amount(_steady(cell.value), cell.unit), _DIGITS)
    return "-" if cell is None else _words(cell, style)


def _words(text: Text, style: Style) -> str:
    pieces = text.pieces(style.language)
    return "".join(style.amount(piece) if isinstance(piece, Amount) else str(piece) for piece in pieces)
