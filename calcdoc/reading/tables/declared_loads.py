"""Reads a table of the loads of sheets and of `[[custom]]` members, whose keys each of them declares."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from calcdoc.engine.text import NOTHING, Text
from calcdoc.engine.trace import LOAD as LOAD_KEY
from calcdoc.engine.trace import Given
from calcdoc.methods import registry
from calcdoc.model.fields import AnyQuantity, Field, Quantity, TableCell
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import LoadTable
from calcdoc.model.spelling import Unreadable
from calcdoc.model.tables import fields_of
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.named import path_of
from calcdoc.reading.tables.cells import BLANKS, Cells
from calcdoc.reading.tables.columns import unit_fault
from calcdoc.reading.tables.keys import ID, LOAD, NAME
from calcdoc.reading.tables.loads import Owner, names_of
from calcdoc.reading.tables.opened import OpenedTable

_BLANK = Text(
    "the cell is blank, and the member's other rows fill this column; give the value, and write 0 if there is none",
    "ячейка пуста, а в других строках элемента этот столбец заполнен; впишите значение, а если его нет — 0",
)
_NO_VALUES = Text("the row gives no value; fill it in, or remove it", "в строке нет значений; заполните её или удалите")


def declared_keys(kind: str, own: Mapping[str, Any], defaults: Any, folder: Path) -> dict[str, Field]:
    """Return the columns that may hold a member's loads. Their dimensions are known only once the member is read."""
    inherited = defaults.get(kind) if isinstance(defaults, Mapping) else None
    source = own if {"file", "method"} & own.keys() or not isinstance(inherited, Mapping) else inherited
    file, method = source.get("file"), str(source.get("method", "")).strip()
    if KINDS[kind].is_sheet:
        names = _sheet_names(path_of(folder, str(file)) if file else None, method)
    else:
        keyed = registry.find(kind, method).keyed if registry.has(kind, method) else {}
        names = [key.removeprefix(LOAD_KEY) for key in keyed if key.startswith(LOAD_KEY)]
    keys: dict[str, Field] = {LOAD + name: AnyQuantity(NOTHING) for name in names if name != ID}
    return keys | {ID: fields_of(KINDS[kind].table)[ID], NAME: fields_of(LoadTable)["name"]}


def _sheet_names(path: Path | None, method: str) -> list[str]:
    from calcdoc.sheets import faults, limits, packaged, statements  # a project with no sheets does not wait for them

    try:
        stored = None if path else packaged.packaged_text(method)
        lines = decode(read_bytes(path, limits.MAX_MEGABYTES)).splitlines() if path else stored.lines if stored else ()
    except Unreadable:  # reading the member will say so
        return []
    return list(filter(None, (statements.defined_name(faults.Line(0, line)) for line in lines[: limits.MAX_LINES])))


class _Cell(TableCell):
    table: OpenedTable
    column: Cells
    place: int

    def read(self, field: Quantity) -> Given:
        table, column = self.table, self.column._replace(field=field)
        text, origin = column.texts[self.place], f"{table.name}, {table.cell(column.key, self.place)}{column.change}"
        try:
            if fault := unit_fault(field, column.unit, [text]):
                raise Unreadable(fault)
            given: Given = table.reader.read(column, text, origin)
        except Unreadable as error:
            raise Unreadable(Text.verbatim(f"{origin}: ") + error.text) from None
        return given


def declared_loads(table: OpenedTable, owners: list[Owner]) -> Iterator[list[dict[str, Any]]]:
    """Yield each owner's loads as a project file would have them. A column that its rows leave blank is another's."""
    ids = [""] * len(table.rows)
    for owner in owners:
        for place in owner.places:
            ids[place] = owner.id
    names = names_of(table, ids)
    columns = [cells for key, cells in table.columns.items() if key.startswith(LOAD) and key != NAME]
    for owner in owners:
        filled = [cells for cells in columns if any(cells.texts[place] not in BLANKS for place in owner.places)]
        loads = [{"name": Given(names[place], names[place])} if names[place] else {} for place in owner.places]
        yield [
            load | dict(_row(table, filled, place, owner.id)) for load, place in zip(loads, owner.places, strict=True)
        ]


def _row(table: OpenedTable, columns: list[Cells], place: int, id: str) -> Iterator[tuple[str, Any]]:
    if not columns:
        table.refuse_cell(_NO_VALUES, ID, place, "no-values", id)
    for column in columns:
        if column.texts[place] in BLANKS:
            table.refuse_cell(_BLANK, column.key, place, "blank", id)
            continue
        cell = _Cell(column.texts[place])
        cell.table, cell.column, cell.place = table, column, place
        yield column.key.removeprefix(LOAD), cell
