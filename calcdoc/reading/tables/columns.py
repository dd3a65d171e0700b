"""Opens one [[table]], and matches its columns to keys."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from calcdoc.engine.remarks import remark
from calcdoc.engine.text import Text, coded
from calcdoc.model.fields import AnyQuantity, Field, Name, Quantity
from calcdoc.model.quantity import is_bare, parse_unit
from calcdoc.model.sources import TableSource
from calcdoc.model.spelling import Unreadable, shown, tidy, unknown_key
from calcdoc.model.tables import word
from calcdoc.model.unit_names import expected, unit_label
from calcdoc.reading.named import path_of
from calcdoc.reading.tables.cells import BLANKS, CellReader, Cells, negated
from calcdoc.reading.tables.forces import REPEATED_FORCE, about_axes, ignored_bending, ignored_forces, unknown_force
from calcdoc.reading.tables.headers import Names, find_headers, trailing_unit
from calcdoc.reading.tables.keys import ID, LOAD, keys_of, short, spellings
from calcdoc.reading.tables.layout import Layout, is_force, named
from calcdoc.reading.tables.left_out import check_columns, check_groups, check_titles
from calcdoc.reading.tables.misread import other_units, shifted_rows
from calcdoc.reading.tables.opened import Faults, LeftOut, OpenedTable
from calcdoc.reading.tables.spreadsheet import Rows, Worksheet, letters
from calcdoc.reading.tables.stated import (
    NO_SUCH_COLUMN,
    column_called,
    conditions,
    selected,
    unambiguous,
    with_units,
    words_of,
)
from calcdoc.reading.tables.table_file import read_table_file

_OPTION = re.compile(r"options\.[\w-]+\.\w+")
_LEFT_OUT = Text(
    "rows read: {n}; left out by the condition {where}: {left}.",
    "прочитано строк: {n}; исключено по условию {where}: {left}.",
)


def open_table(
    source: TableSource,
    folder: Path,
    kinds: tuple[str, ...],
    faults: Faults,
    kept: dict[Any, Any] | None = None,
    files: Collection[Path] = (),
    has_analysis: bool = False,
    keys: dict[str, Field] | None = None,
) -> OpenedTable:
    """Open a table whose loads may belong to members of these `kinds`. What is wrong goes to `faults`.

    `kept` holds the sheets that were read before, and takes this one. `files` are those of all the tables.
    `keys` stand instead of those of the kinds.
    """
    path = path_of(folder, word(source.file) or "")
    table = OpenedTable(path, "", faults, folders=telling_folders(path, files))
    try:
        kept, key = {} if kept is None else kept, (path, word(source.sheet))
        sheet = kept.get(key) or kept.setdefault(key, read_table_file(*key))
        table.sheet = sheet.name
        match_columns(table, sheet, source, keys or keys_of(word(source.holds) or "", kinds, has_analysis))
    except Unreadable as error:
        table.refuse(error.text)
    return table


def telling_folders(path: Path, files: Collection[Path]) -> int:
    """Return how many of the folders above a file it takes to tell it from the other files."""
    others = [file.parts for file in files if file != path]
    return next(
        (n for n in range(len(path.parts)) if all(parts[-1 - n :] != path.parts[-1 - n :] for parts in others)), 0
    )


def _names(table: OpenedTable, keys: dict[str, Field], own: Mapping[str, str]) -> tuple[Names, dict[str, str]]:
    """Return the headers to look for, with `columns` in place of the usual ones; and `columns` by full key."""
    usual = spellings(keys)
    names, mapped = Names(usual), {}
    for spelling, header in own.items():
        if (key := names.find(spelling)) in keys or (key := spelling if _OPTION.fullmatch(spelling) else None):
            mapped[key or ""] = header
        else:
            table.refuse(unknown_key(spelling, [short([key]) for key in keys]), f"columns.{shown(spelling)}")
    taken = Names({header: key for key, header in mapped.items()})
    kept = {name: key for name, key in usual.items() if key not in mapped and not taken.find_exactly(name)}
    return Names(kept | {header: key for key, header in mapped.items()}), mapped


def match_columns(table: OpenedTable, sheet: Worksheet, source: TableSource, keys: dict[str, Field]) -> None:
    names, mapped = _names(table, keys, source.columns or {})
    usual, where, decimal = Names(spellings(keys)), source.where or {}, word(source.decimal)
    whole = with_units(find_headers(sheet, names), source.units or {}, usual, table)
    headed = selected(whole, where, usual, table)
    if left := len(whole.rows) - len(headed.rows):
        counted = remark("rows-left-out", _LEFT_OUT, n=len(headed.rows), left=left, where=conditions(where))
        table.findings.append(LeftOut(counted))
    selecting = [column_called(each, headed.columns, usual) for each in where]
    layout = Layout(headed, word(source.holds) or "", keys, mapped)
    ignored, negate = words_of(source.ignore), words_of(source.negate)
    negate_keys = {usual.find(each): each for each in negate}
    unused = set(negate)
    for column in headed.columns:
        texts = layout.texts(column)
        header = shown(tidy(column.header.text))
        place = f"{column.header.place} ({header})"
        key = column.key
        if key is None and layout.holds != "loads" and (option := _OPTION.match(column.header.text)):
            key = option[0]
        if (named(column, ignored) and key not in mapped) or (key is None and column in selecting):
            layout.ignored.append(column)
        elif key is None:
            layout.unread.append(column)
            if layout.has_force_unit(column):
                table.refuse(unknown_force(column, layout), place)
        elif " " in key:
            text = Text(
                "it may mean several keys; write one of: {keys}", "может означать разное; напишите одно из: {keys}"
            )
            table.refuse(text.format(keys=short(key.split())), place)
        elif key in table.columns:
            text = Text(
                'gives the same as "{first}"; remove one of them, or ',
                "задаёт то же, что «{first}»; удалите один из столбцов или ",
            ) + coded("ignore-column", "name it in ignore", "укажите его в ignore")
            if is_force(getattr(keys.get(key), "unit", "")):
                text = REPEATED_FORCE
            table.refuse(text.format(first=table.columns[key].header), place)
        else:
            held = keys.get(key) or Name(Text("Option", "Параметр"))
            unit = column.unit or (trailing_unit(column.header.text) if key in mapped else "")
            asked = (negate_keys.get(key) or named(column, negate)) if isinstance(held, Quantity) else None
            if decimal and isinstance(held, Quantity):
                texts = [unambiguous(each, decimal) for each in texts]
            if asked:
                texts = tuple(map(negated, texts))
                unused -= {asked, named(column, negate)}
            table.columns[key] = Cells(key, held, letters(column.header.column), header, unit, texts, bool(asked))
            if (
                isinstance(held, Quantity)
                and not isinstance(held, AnyQuantity)
                and (fault := unit_fault(held, unit, texts))
            ):
                table.refuse(fault, place)
    _check_named(table, mapped, unused)
    table.findings += list(about_axes(layout)) or ignored_bending(layout)
    table.findings += shifted_rows(layout, sheet)
    table.findings += other_units(table, sheet)
    check_columns(table, layout, sheet.separator)
    check_groups(table, layout)
    check_titles(table, layout)
    table.findings += ignored_forces(layout)
    _keep_filled(table, headed.rows)
    table.reader = CellReader(table.columns.values(), sheet.separator)


def unit_fault(held: Quantity, unit: str, texts: Sequence[str]) -> Text | None:
    """Return what is wrong with the unit of a column of quantities, if anything is."""
    try:
        if unit:
            parse_unit(unit, held.unit)
    except Unreadable as error:
        return error.text
    if unit or not held.unit or not any(map(is_bare, texts)):
        return None
    text = Text(
        "the column has no unit; {expected}: add it to the header, after a comma, as in “…, {unit}”, or give it in "
        "units",
        "у столбца нет единицы измерения; {expected}: допишите её в заголовок через запятую, например «…, {unit}», "
        "или задайте в units",
    )
    return text.format(expected=expected(held.unit), unit=unit_label(held.unit))


def _check_named(table: OpenedTable, mapped: Mapping[str, str], not_negated: set[str]) -> None:
    for key, header in mapped.items():
        if key not in table.columns:
            table.refuse(NO_SUCH_COLUMN.format(name=shown(header)), f"columns.{key.removeprefix(LOAD)}")
    for name in sorted(not_negated):
        text = Text(
            'no column of numbers is called "{name}"; check it', "нет числового столбца «{name}»; проверьте имя"
        )
        table.refuse(text.format(name=shown(name)), "negate")
    if table.needs_id and ID not in table.columns and ID not in mapped:
        table.refuse(no_column(ID, Text(ID, "id (Марка)")))


def no_column(key: str, name: Text) -> Text:
    """Return the fault of a table that lacks the column of `key`, which the user knows as `name`."""
    text = Text("there is no column {name}; add it, or ", "нет столбца {name}; добавьте его или ")
    text += coded("map-header", "name its header in {line}", "укажите его заголовок в {line}")
    return text.format(name=name, line=f'columns = {{ {key} = "…" }}')


def _keep_filled(table: OpenedTable, rows: Rows) -> None:
    """Drop the rows that have nothing in the columns that are read, and refuse a table with none left."""
    read = Rows(rows.numbers, [cells.texts for cells in table.columns.values()]).filled(BLANKS)
    table.rows = read.numbers
    for cells, texts in zip(list(table.columns.values()), read.columns, strict=True):
        table.columns[cells.key] = cells._replace(texts=texts)
    if table.is_sound and not table.rows:
        table.refuse(
            Text("there are no rows below the headers; fill them in", "под заголовками нет строк; заполните их")
        )
