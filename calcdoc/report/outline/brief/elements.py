"""Prints a contour's elements as one table: a row for each element, and a row of sums."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from calcdoc.engine.operations import references
from calcdoc.engine.text import Text, symbol_of
from calcdoc.engine.trace import Entry, RowTable
from calcdoc.engine.units import Language, label, size
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.outline.brief.selection import Brief
from calcdoc.report.outline.brief.simplifying import uses, value_of
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.style import DIGITS, raised, word_runs

_WIDEST = 14  # columns of numbers; more are set as two tables
_MORE_PLACES = 3  # that a column may gain so that it adds up
_CONTINUED = Text(", continued", " (продолжение)")


class _Column(NamedTuple):
    symbol: Text
    unit: str
    values: dict[int, float]  # by row, from 1
    name: str = ""  # of its entries, without "[row]"
    total: Entry | None = None
    is_measured: bool = False


def column_of(entry: Entry) -> str:
    return entry.name.partition("[")[0]


def totals_of(brief: Brief) -> dict[str, RowTable]:
    """Return the printed values that follow from tables alone, such as sums and centroids, each with its last table."""
    tables = list(brief.tables())
    homes = {entry.name: place for place, table in enumerate(tables) for entry in table.entries}
    found = {}
    for name, entry in brief.entries.items() if tables else ():
        if name in brief.needed and entry.kind == "formula" and not (entry.row or entry.facts or entry.note):
            read = references(entry.term) if entry.term and entry.term[0] == "sum" else uses(entry)
            cells = [each for each in read if brief.entries[each].row]
            others = [] if entry.term and entry.term[0] == "sum" else read
            if (cells or others) and all(each in homes for each in (*cells, *others)):
                homes[name] = max(homes[each] for each in (*cells, *others))
                found[name] = tables[homes[name]]
    return found


def add_elements(doc: Document, brief: Brief, table: RowTable, totals: Sequence[Entry], sheet: int) -> None:
    """Add the columns of a table that the printed steps read, if there are any."""
    columns = _columns(brief, table, totals)
    measured, worked = ([each for each in columns if each.is_measured == wanted] for wanted in (True, False))
    groups = [measured, worked] if len(columns) > _WIDEST else [columns]
    parts = [group[first : first + _WIDEST] for group in groups for first in range(0, len(group), _WIDEST)]
    for place, part in enumerate(parts):
        numbers = range(1, len(table.kinds) + 1)
        names = [Text.verbatim(str(number)) for number in numbers]
        if len(set(table.kinds)) > 1 and not place:
            names = [name + Text.verbatim(",\u00a0") + kind for name, kind in zip(names, table.kinds, strict=True)]
        titles, cells = zip(*(_set(doc, column, numbers) for column in part), strict=True)
        rows = [Row([doc.cell(name), *(column[row] for column in cells)]) for row, name in enumerate(names)]
        if any(column.total for column in part):
            rows.append(Row([doc.cell("Σ"), *(column[-1] for column in cells)], marked=True))
        doc.table(table.caption + _CONTINUED if place else table.caption, (symbol_text("i"), *titles), rows, "", sheet)


def _columns(brief: Brief, table: RowTable, totals: Sequence[Entry]) -> list[_Column]:
    entries, own = brief.entries, {entry.name for entry in table.entries}
    read = {name for each in brief.needed - own for name in uses(entries[each])}
    unread = brief.needed - {name for each in brief.needed for name in uses(entries[each])}
    is_geometry = any(entry.kind == "placed" for entry in table.entries)
    wanted = {
        column_of(entry)
        for entry in table.entries
        if entry.name in brief.needed
        and isinstance(entry.value, float)
        and (entry.kind == "placed" or entry.name in read or entry.name in unread or not is_geometry)
        and not _repeats_a_cell(entry, entries)
    }
    by_name: dict[str, list[Entry]] = {}
    for entry in sorted(table.entries, key=_place):
        if column_of(entry) in wanted:
            by_name.setdefault(column_of(entry), []).append(entry)
    columns = {
        name: _Column(
            symbol_text(cells[0].symbol),
            cells[0].unit,
            {cell.row: float(cell.value) for cell in cells},
            name,
            is_measured=cells[0].kind == "placed",
        )
        for name, cells in by_name.items()
    }
    for total in totals:
        if (term := total.term) and term[0] == "sum":
            if term[1][0] == "ref" and (name := column_of(entries[term[1][1]])) in columns:
                columns[name] = columns[name]._replace(total=total)
            else:
                values = {row: value_of(each, entries) for row, each in enumerate(term[1:], 1)}
                columns[total.name] = _Column(Text("Δ", "Δ") + symbol_text(total.symbol), total.unit, values, "", total)
    return list(columns.values())


def _repeats_a_cell(entry: Entry, entries: Mapping[str, Entry]) -> bool:
    term = entry.term
    if term is None or term[0] not in ("min", "max"):
        return False
    return all(each[0] == "ref" and entries[each[1]].kind == "placed" for each in term[1:])


def _place(entry: Entry) -> tuple[bool, bool, str]:
    """Return a sort key that puts the measured points first, each with its coordinates together."""
    if entry.kind != "placed":
        return True, True, ""
    symbol = symbol_of(entry.symbol)
    return False, symbol.base not in "xy", symbol.sub


def _set(doc: Document, column: _Column, rows: range) -> tuple[Text, list[Cell]]:
    """Return a column's title and its cells, with the sum last. All have one unit, one power of ten and one place."""
    style = doc.style
    unit = style.unit(column.unit)
    values = {row: Decimal(f"{value / size(unit):.12g}") for row, value in column.values.items()}
    largest = max(map(abs, values.values()))
    if column.total:
        values[0] = Decimal(f"{float(column.total.value) / size(unit):.12g}")
    first = largest.adjusted() if largest else 0
    power = first // 3 * 3 if first >= 5 or first < -3 else 0
    fewest = max(DIGITS - 1 - (first - power), 0)
    for places in range(fewest, fewest + _MORE_PLACES + 1):
        last = Decimal(1).scaleb(-places)
        shown = {row: value.scaleb(-power).quantize(last, ROUND_HALF_UP) for row, value in values.items()}
        if not column.total or abs(sum(shown.values()) - 2 * shown[0]) <= last:
            break

    def cell(row: int) -> Cell:
        if row not in shown:
            return doc.cell(wording.DASH if row else "", numeric=True)
        ref = column.total.name if column.total and not row else f"{column.name}[{row}]" if column.name else ""
        return Cell(word_runs(style.number(shown[row].normalize() if shown[row] else Decimal(0))), True, ref=ref)

    return column.symbol + unit_in_head(unit, style.language, power), [*map(cell, rows), cell(0)]


def unit_in_head(unit: str, language: Language, power: int = 0) -> Text:
    """Return what follows the symbol in a column's title, such as ", 10⁶ mm³"."""
    words = " ".join(filter(None, (f"10{raised(str(power))}" if power else "", label(unit, language))))
    return Text.verbatim(f", {words}" if words else "")
