"""Opens one [[table]] of an analysis, and finds its columns by the program's description."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.model.fields import Field, Name, Quantity, quantity
from calcdoc.model.shape_tables import SURVEY
from calcdoc.model.sources import FORCES, TableSource
from calcdoc.model.spelling import Unreadable, shown, unknown_key
from calcdoc.model.tables import word
from calcdoc.reading.analysis.blocks import check_blocks
from calcdoc.reading.analysis.programs import NO_PROGRAM, PROGRAMS, Program
from calcdoc.reading.analysis.workbooks import Workbook
from calcdoc.reading.tables.cells import BLANKS, CellReader, Cells
from calcdoc.reading.tables.columns import no_column, unit_fault
from calcdoc.reading.tables.headers import Column, Headed, Names, find_headers, trailing_unit
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.layout import header_of, named
from calcdoc.reading.tables.opened import Faults, OpenedTable
from calcdoc.reading.tables.spreadsheet import Cell, Flawed, Rows, Worksheet, letters
from calcdoc.reading.tables.stated import NO_SUCH_COLUMN, repeated_down, selected, unambiguous, with_units

MOMENTS = ("Mx", "My", "Mz", "M1", "M2", "M3")
LOAD_KEYS = ("combination", "case", "name", "type", "step", "number", "mode", "key")
EXTREME_KEYS = ("group", "variant", "criterion", "kind")

_LENGTH = quantity("mm", *SURVEY, "Coordinate", "Координата")
_FIELDS: dict[str, tuple[Field, str]] = {  # with the name of its unit in a preamble
    "N": (quantity("kN", -1e6, 1e6, "Force", "Сила"), "force"),
    **dict.fromkeys(MOMENTS, (quantity("kN*m", -1e6, 1e6, "Moment", "Момент"), "moment")),
    **dict.fromkeys("xyz", (_LENGTH, "length")),
    "section": (Name(Text("Section", "Сечение")), "length"),
}
_OF_FORCES = {key: key for key in (ID, "section", "N", *MOMENTS, *LOAD_KEYS, *EXTREME_KEYS)}
_OF_FORCES |= {"element": ID, "bar": ID, "node": ID, "station": "section", "load": "name"}
_OF_FORCES |= dict.fromkeys(("F", "P", "FZ"), "N")
# The keys of `columns`, with their other spellings.
_KEYS = dict.fromkeys(FORCES, _OF_FORCES) | {
    "nodes": {ID: ID, "node": ID, "x": "x", "y": "y", "z": "z"},
    "bars": {ID: ID, "bar": ID, "element": ID, "start": "start", "end": "end", "nodes": "nodes"},
}
# Each string is a key that a table must have, or several of which it must have one.
_NEEDED = {
    **dict.fromkeys(FORCES, (ID, "N", "combination case name criterion")),
    "nodes": (ID, "x", "y", "z"),
    "bars": (ID, "start nodes path", "end nodes path"),
}


@dataclass
class Export:
    """One sheet of an analysis program's table, with the rows that `where` keeps."""

    table: OpenedTable  # its cells, by the keys of `programs.py`
    source: TableSource
    program: Program
    headed: Headed  # all its columns, read or not
    count: int  # of its rows, before `where`
    vertical: str = ""  # as SAF names it: "minus Z vertical"
    all_loads: frozenset[str] = frozenset()  # the cells that name its loads, before `where`

    @property
    def holds(self) -> str:
        return word(self.source.holds) or ""

    def texts(self, key: str) -> Sequence[str]:
        """Return the cells of a key's column; blanks if the table has none."""
        return cells.texts if (cells := self.table.columns.get(key)) else [""] * len(self.table.rows)


def keys_of(holds: str) -> Names:
    """Return the keys by which a project may name the columns of such a table."""
    return Names(_KEYS[holds])


def headers_in(sheet: Worksheet, program: Program, holds: str, mapped: Mapping[str, str] | None = None) -> Headed:
    """Find a sheet's headers as a program writes them. `mapped` gives others, by key. Raises `Unreadable`."""
    mapped = mapped or {}
    has_both = len(mapped.keys() & set(MOMENTS)) > 1
    taken = Names({header: key for key, header in mapped.items()})
    usual = {
        key: [header for header in headers.split("|") if not taken.find(header)]
        for key, headers in program.headers[holds].items()
        if key not in mapped and not (has_both and key in MOMENTS)
    }
    spelt = {header: key for key, headers in usual.items() for header in (*headers, *(f"{it}." for it in headers))}
    headed = find_headers(sheet, Names(spelt | {header: key for key, header in mapped.items()}))
    columns = list(headed.columns)
    for key, headers in usual.items() if program is not NO_PROGRAM else ():
        rivals = [column for column in columns if column.key == key]
        if best := next((header for header in headers if rivals[1:] and any(named(it, [header]) for it in rivals)), ""):
            columns = [it._replace(key=None) if it in rivals and not named(it, [best]) else it for it in columns]
    return _split_keys(replace(headed, columns=tuple(columns)), holds)


def _split_keys(headed: Headed, holds: str) -> Headed:
    """Give a column of its own to each of the keys that share a cell, as in Robot's "Member/Node/Case"."""
    joint = next((column for column in headed.columns if column.key == ID and "/" in column.header.text), None)
    if joint is None or holds not in FORCES:
        return headed
    titles = [title.strip() for title in joint.header.text.split("/")]
    keys = [ID, "section", "name"] if holds == "bar_forces" else [ID, "name"]
    if len(titles) < len(keys):
        return headed
    rest = "step" if re.match("(?i)comp", titles[-1]) else "mode"
    keys += [rest] * (len(titles) > len(keys))
    rows, padding = headed.rows, [""] * len(keys)
    parts = [[*text.split("/", len(keys) - 1), *padding] for text in rows.columns[joint.header.column]]
    added = [[each[place].strip() for each in parts] for place in range(len(keys))]
    columns = [
        Column(Cell(title, joint.header.row, len(rows.columns) + place), key, "")
        for place, (title, key) in enumerate(zip(titles, keys, strict=False))
    ]
    others = (column._replace(key=None) if column is joint else column for column in headed.columns)
    return replace(headed, columns=(*others, *columns), rows=Rows(rows.numbers, [*rows.columns, *added]))


def _shared_column(headed: Headed) -> int:
    """Return the column of the sheet from which `_split_keys` made several."""
    return next(column.header.column for column in headed.columns if "/" in column.header.text)


def lacking(headed: Headed, holds: str) -> list[str]:
    """Return the keys that such a table needs, and these headers do not give."""
    found = {column.key for column in headed.columns}
    return [keys.split()[0] for keys in _NEEDED[holds] if found.isdisjoint(keys.split())]


def open_exports(
    source: TableSource, path: Path, faults: Faults, kept: dict[Any, Any], folders: int = 0
) -> tuple[list[Export], list[str]]:
    """Open the table's sheet or, if it names none, each that fits. Return them, and the names of the other sheets.

    What is wrong goes to `faults`, and then nothing is returned.
    """
    whole, holds = OpenedTable(path, "", faults, folders=folders), word(source.holds) or ""
    program = PROGRAMS.get(word(source.program) or "", NO_PROGRAM)
    mapped = _mapped(source, whole)
    exports = []
    try:
        book = Workbook(path, kept)
        chosen = word(source.sheet) or book.first_of(program.sheets.get(holds, ""))
        sheets = [book.sheet(name) for name in (book.names if book.names and not chosen else [chosen])]
        found = [(sheet, headers_in(sheet, program, holds, mapped)) for sheet in sheets if sheet.rows or not sheets[1:]]
        if not found:
            raise Unreadable(Text("the table is empty", "таблица пуста"))
        fitting = [(sheet, headed) for sheet, headed in found if not lacking(headed, holds)]
        for sheet, headed in fitting or [min(found, key=lambda pair: len(lacking(pair[1], holds)))]:
            table = OpenedTable(path, sheet.name.strip(), faults, folders=folders)
            exports.append(export := Export(table, source, program, headed, len(headed.rows)))
            export.vertical = book.setting("Global coordinate system")
            _fill(export, sheet, mapped, book.units(headed.titles))
    except Unreadable as error:
        whole.refuse(error.text)
    if not whole.is_sound or not all(export.table.is_sound for export in exports):
        return [], []
    return exports, [sheet.name for sheet, headed in found if lacking(headed, holds)]


def _mapped(source: TableSource, table: OpenedTable) -> dict[str, str]:
    holds, mapped = word(source.holds) or "", {}
    for spelling, header in (source.columns or {}).items():
        if key := keys_of(holds).find(spelling):
            mapped[key] = header
        else:
            table.refuse(unknown_key(spelling, dict.fromkeys(_KEYS[holds].values())), f"columns.{shown(spelling)}")
    return mapped


def _fill(export: Export, sheet: Worksheet, mapped: Mapping[str, str], units: Mapping[str, str]) -> None:
    """Put the sheet's cells into the export's table, by key."""
    table, source, keys = export.table, export.source, keys_of(export.holds)
    for text, where in _missing_columns(export, mapped):
        table.refuse(text, where)
    if not table.is_sound:
        return
    headed = with_units(export.headed, source.units or {}, keys, table)
    measured = [
        column._replace(unit=column.unit or units.get(_FIELDS[column.key][1], ""))
        for column in headed.columns
        if column.key in _FIELDS and column.key != "section"
    ]
    check_blocks(headed, measured, units)
    naming = (column.header.column for column in headed.columns if column.key in ("combination", "case", "name"))
    export.all_loads = frozenset(text for at in naming for text in headed.rows.columns[at])
    if export.program.repeats_id and export.holds in FORCES:
        repeated = {column.header.column for column in headed.columns if column.key in (ID, "section")}
        cells = [repeated_down(each) if at in repeated else each for at, each in enumerate(headed.rows.columns)]
        headed = replace(headed, rows=Rows(headed.rows.numbers, cells))
    export.headed = headed = selected(headed, source.where or {}, keys, table)
    table.rows, decimal, width = headed.rows.numbers, word(source.decimal), len(Rows.of(sheet.rows).columns)
    for column in headed.columns:
        if not (key := column.key):
            continue
        where = f"{column.header.place} ({header_of(column)})"
        if key in table.columns:
            text = Text(
                'gives the same as "{first}"; name the right one in columns, as {key}',
                "задаёт то же, что «{first}»; укажите нужный столбец в columns как {key}",
            )
            table.refuse(text.format(first=table.columns[key].header, key=key), where)
        field, kind = _FIELDS.get(key) or (Name(Text("Name", "Название")), "")
        texts = headed.rows.columns[column.header.column]
        unit = column.unit or (trailing_unit(column.header.text) if kind else "") or units.get(kind, "")
        if isinstance(field, Quantity):
            texts = [unambiguous(text, decimal) for text in texts] if decimal else texts
            if fault := unit_fault(field, unit, texts[:1000]):
                table.refuse(fault, where)
        place = column.header.column if column.header.column < width else _shared_column(headed)
        table.columns[key] = Cells(key, field, letters(place), header_of(column), unit, texts)
    table.reader = CellReader(table.columns.values(), sheet.separator)
    _refuse_flawed(table)
    if export.holds in FORCES:
        _refuse_blank_ids(export)
    if sheet.separator:
        _refuse_long_rows(export, width)
    if table.is_sound and not table.rows:
        table.refuse(Text("there are no rows to read below the headers", "под заголовками нет строк для чтения"))


def _missing_columns(export: Export, mapped: Mapping[str, str]) -> Iterator[tuple[Text, str]]:
    found = {column.key for column in export.headed.columns}
    for key in mapped.keys() - found:
        yield NO_SUCH_COLUMN.format(name=shown(mapped[key])), f"columns.{key}"
    for key in lacking(export.headed, export.holds):
        usual = export.program.headers[export.holds].get(key, key).split("|")[0]
        text = no_column(key, Text.verbatim(usual))
        if export.program is NO_PROGRAM:
            text += Text(", or name the program", " или задайте program")
        if key not in mapped:
            yield text, ""


def _refuse_flawed(table: OpenedTable) -> None:
    """Refuse the names that a workbook holds as errors or dates. Numbers are refused where they are read."""
    for key, cells in table.columns.items():
        if not isinstance(cells.field, Quantity) and Flawed in set(map(type, cells.texts)):
            for place, text in enumerate(cells.texts):
                if isinstance(text, Flawed):
                    table.refuse_cell(text.why, key, place, "flawed")


def _refuse_blank_ids(export: Export) -> None:
    """Refuse a force that belongs to no element, unless it is that of a rib or of a line's support in SAF."""
    ids, forces = export.texts(ID), export.texts("N")
    if "" not in ids or not (export.program.repeats_id or export.holds == "bar_forces"):
        return
    rows = export.headed.rows
    ribs = [rows.columns[it.header.column] for it in export.headed.columns if named(it, ["Member Rib"])]
    for place, id in enumerate(ids):
        if not id and forces[place][-1:].isdigit() and not any(cells[place] for cells in ribs):
            export.table.refuse_cell(Text("the id is blank; give it", "номер не задан; впишите его"), ID, place, "id")


def _refuse_long_rows(export: Export, width: int) -> None:
    """Refuse a text row with a cell past the last header, which means that its cells have shifted."""
    rows = export.headed.rows
    for column in range(export.headed.width, width):
        for row, text in zip(rows.numbers, rows.columns[column], strict=True):
            if text not in BLANKS:
                fault = Text(
                    "the cell has no header; look for a decimal comma or a stray separator in the row",
                    "у ячейки нет заголовка; поищите в строке десятичную запятую или лишний разделитель",
                )
                export.table.refuse(fault, f"{letters(column)}{row}", "headless")
