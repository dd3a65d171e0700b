"""Opens one [[table]], and matches its columns to keys."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest
from pathlib import Path
from typing import Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.model.fields import Field, Name, Quantity
from calcdoc.model.quantity import is_bare, parse_unit
from calcdoc.model.sources import TableSource
from calcdoc.model.spelling import Unreadable, shown, tidy, unknown_key
from calcdoc.model.tables import word
from calcdoc.model.unit_names import expected, unit_label
from calcdoc.reading.headers import Column, Headed, Names, find_headers, split_header, trailing_unit
from calcdoc.reading.named import path_of
from calcdoc.reading.sheets import Cell, Flawed, Rows, Sheet, letters, read_table_file
from calcdoc.reading.table_cells import BLANKS, CellReader, Cells, negated
from calcdoc.reading.table_keys import ID, LOAD, keys_of, short, spellings
from calcdoc.reading.table_unread import (
    holds_forces,
    holds_quantities,
    is_force,
    mend_for,
    name_in,
    topic_of,
    unknown_force,
    warning,
)

LISTED = 5  # faults of one kind, or cells in a notice; the rest are counted

_OPTION = re.compile(r"options\.[\w-]+\.\w+")


class Faults:
    """Faults, with those of one kind cut short."""

    def __init__(self) -> None:
        self._kept: list[tuple[Hashable, int, Fault]] = []
        self._counts: Counter[Hashable] = Counter()

    def __bool__(self) -> bool:
        return bool(self._kept)

    def add(self, fault: Fault, kind: Hashable = None, times: int = 1) -> None:
        kind = kind or len(self._kept)
        if (count := self._counts[kind]) < LISTED:
            self._kept.append((kind, count + 1, fault))
        self._counts[kind] += times

    def __iter__(self) -> Iterator[Fault]:
        listed = Counter(kind for kind, _, _ in self._kept)
        for kind, place, fault in self._kept:
            yield fault
            if place == listed[kind] and (more := self._counts[kind] - place):
                yield Fault(Text("and {n} more like this", "и ещё таких же: {n}").format(n=more), fault.file)


@dataclass
class Opened:
    """A table's rows of values, by column."""

    path: Path
    sheet: str
    faults: Faults
    rows: Sequence[int] = ()  # as the spreadsheet numbers them
    columns: dict[str, Cells] = field(default_factory=dict)
    reader: CellReader = field(default_factory=lambda: CellReader((), ""))
    notices: list[Remark] = field(default_factory=list)
    is_sound: bool = True
    needs_id: bool = True  # cells pasted for one member do not

    @property
    def name(self) -> str:
        """With no folder, since it is printed in reports."""
        return f"{self.path.name}, {self.sheet}" if self.sheet else self.path.name

    def cell(self, key: str, place: int) -> str:
        column = self.columns.get(key) or self.columns.get(ID)
        return f"{column.letter if column else ''}{self.rows[place]}"

    def refuse(self, text: Text, where: str = "", kind: Hashable = None, member: str = "", times: int = 1) -> None:
        self.is_sound = False
        place = ", ".join(filter(None, (shown(self.sheet), where)))
        self.faults.add(Fault(text, str(self.path), member, place), kind and (self.name, kind), times)

    def refuse_cell(self, text: Text, key: str, place: int, kind: Hashable, member: str = "", times: int = 1) -> None:
        header = self.columns[key].header if key in self.columns else short([key])
        self.refuse(text, f"{self.cell(key, place)} ({header})", (key, kind), member, times)

    def note(self, code: str, text: Text) -> None:
        self.notices.append(Remark(code, Text.verbatim(f"{self.name}: ") + text))


def open_table(
    source: TableSource, folder: Path, kinds: tuple[str, ...], faults: Faults, kept: dict[Any, Any] | None = None
) -> Opened:
    """`kinds` are those of the members that its loads may belong to. What is wrong goes to `faults`.

    `kept` holds the sheets that were read before, and takes this one.
    """
    path = path_of(folder, word(source.file) or "")
    table = Opened(path, "", faults)
    try:
        kept, key = {} if kept is None else kept, (path, word(source.sheet))
        sheet = kept.get(key) or kept.setdefault(key, read_table_file(*key))
        table.sheet = sheet.name
        match_columns(table, sheet, source, keys_of(word(source.holds) or "", kinds))
    except Unreadable as error:
        table.refuse(error.text)
    return table


def _words(listed: object) -> list[str]:
    return [each.typed for each in listed if isinstance(each, Given)] if isinstance(listed, tuple) else []


def _names(table: Opened, keys: dict[str, Field], own: Mapping[str, str]) -> tuple[Names, dict[str, str]]:
    """With `columns` in place of the usual headers; and `columns` by full key."""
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


def _named(column: Column, words: Sequence[str]) -> str | None:
    """Which of the user's words is this column's header, with or without its unit."""
    return split_header(column.header.text, Names({each: each for each in words}))[0] if words else None


def match_columns(table: Opened, sheet: Sheet, source: TableSource, keys: dict[str, Field]) -> None:
    names, mapped = _names(table, keys, source.columns or {})
    headed = find_headers(sheet, names)
    by_column = dict(enumerate(headed.rows.columns))
    ignored, negate = _words(source.ignore), _words(source.negate)
    negate_keys = {Names(spellings(keys)).find(each): each for each in negate}
    unused = set(negate)
    unread: list[tuple[Column, Sequence[str]]] = []
    for column in headed.columns:
        texts = by_column.pop(column.header.column)
        header = shown(tidy(column.header.text))
        where = f"{column.header.place} ({header})"
        key = column.key
        if key is None and word(source.holds) != "loads" and (option := _OPTION.match(column.header.text)):
            key = option[0]
        if _named(column, ignored) and key not in mapped:
            continue
        if key is None:
            unread.append((column, texts))
            if is_force(column.unit or trailing_unit(column.header.text)) or holds_forces(texts):
                table.refuse(unknown_force(column, keys), where)
        elif " " in key:
            text = Text(
                "it may mean several keys; write one of: {keys}", "может означать разное; напишите одно из: {keys}"
            )
            table.refuse(text.format(keys=short(key.split())), where)
        elif key in table.columns:
            text = Text(
                'gives the same as "{first}"; remove one of them, or name it in ignore',
                "задаёт то же, что «{first}»; удалите один из столбцов или укажите его в ignore",
            )
            table.refuse(text.format(first=table.columns[key].header), where)
        else:
            held = keys.get(key) or Name(Text("Option", "Параметр"))
            unit = column.unit or (trailing_unit(column.header.text) if key in mapped else "")
            if isinstance(held, Quantity) and (asked := negate_keys.get(key) or _named(column, negate)):
                texts = tuple(map(negated, texts))
                unused -= {asked, _named(column, negate)}
            table.columns[key] = Cells(key, held, letters(column.header.column), header, unit, texts)
            if isinstance(held, Quantity) and (fault := _unit_fault(held, unit, texts)):
                table.refuse(fault, where)
    _check_named(table, mapped, unused)
    unknown = [shown(tidy(column.header.text)) for column, _ in unread]
    unknown += _headless(table, sheet, headed.rows, by_column, headed.width)
    if unknown:
        table.note(
            "table",
            Text("columns not read: {names}.", "не прочитаны столбцы: {names}.").format(names="; ".join(unknown)),
        )
    _warn_of_unread(table, unread, keys, word(source.holds) or "")
    _warn_of_groups(table, headed)
    _check_titles(table, headed)
    _keep_filled(table, headed.rows)
    table.reader = CellReader(table.columns.values(), sheet.separator)


def _members_with(table: Opened, texts: Sequence[str]) -> str:
    """The ids of the rows in which a column holds something. A blank id repeats the one above."""
    if ID not in table.columns:
        return ""
    owners: Iterator[str] = accumulate(table.columns[ID].texts, lambda above, own: own or above)
    ids = list(dict.fromkeys(id for id, text in zip(owners, texts, strict=True) if text not in BLANKS))
    return ", ".join(map(shown, ids[:LISTED])) + ", …" * (len(ids) > LISTED)


def _warn_of_unread(
    table: Opened, unread: Sequence[tuple[Column, Sequence[str]]], keys: dict[str, Field], holds: str
) -> None:
    """A table may have columns of its own, so one that only looks like a key cannot be refused."""
    for column, texts in unread:
        if (ids := _members_with(table, texts)) and (mend := mend_for(column, texts, keys, table.columns, holds)):
            table.note("table", warning(column.header.text, ids, mend))


def _unit_fault(held: Quantity, unit: str, texts: Sequence[str]) -> Text | None:
    try:
        if unit:
            parse_unit(unit, held.unit)
    except Unreadable as error:
        return error.text
    if unit or not held.unit or not any(map(is_bare, texts)):
        return None
    text = Text(
        "the column has no unit; {expected}: add it to the header, after a comma, as in “…, {unit}”",
        "у столбца нет единицы измерения; {expected}: допишите её в заголовок через запятую, например «…, {unit}»",
    )
    return text.format(expected=expected(held.unit), unit=unit_label(held.unit))


def _check_named(table: Opened, mapped: Mapping[str, str], not_negated: set[str]) -> None:
    absent = Text('there is no column "{name}"; check the header', "нет столбца «{name}»; проверьте заголовок")
    for key, header in mapped.items():
        if key not in table.columns:
            table.refuse(absent.format(name=shown(header)), f"columns.{key.removeprefix(LOAD)}")
    for name in sorted(not_negated):
        text = Text(
            'no column of numbers is called "{name}"; check it', "нет числового столбца «{name}»; проверьте имя"
        )
        table.refuse(text.format(name=shown(name)), "negate")
    if table.needs_id and ID not in table.columns and ID not in mapped:
        table.refuse(
            Text(
                'there is no column id; add it, or name its header in columns = { id = "…" }',
                'нет столбца id (Марка); добавьте его или укажите его заголовок в columns = { id = "…" }',
            )
        )


def _headless(
    table: Opened, sheet: Sheet, rows: Rows, by_column: Mapping[int, Sequence[str]], width: int
) -> Iterator[str]:
    """The letters of columns with words but no header. Numbers there may be forces, or cells that have shifted."""
    text = Text(
        "the cell has no header; give its column one, or look for a decimal comma or a stray separator in the row",
        "у ячейки нет заголовка; озаглавьте столбец или поищите в строке десятичную запятую либо лишний разделитель",
    )
    for column, texts in by_column.items():
        filled = [
            Cell(each, row, column)
            for row, each in zip(rows.numbers, texts, strict=True)
            if each and not isinstance(each, Flawed)
        ]
        is_index = all(cell.text.isdecimal() for cell in filled) and column == 0
        for cell in filled:
            if (sheet.separator and column >= width) or (is_bare(cell.text) and not is_index):
                table.refuse(text, cell.place, "headless")
        if filled:
            yield letters(column)
        if table.is_sound and holds_quantities(texts) and (ids := _members_with(table, texts)):
            table.note(
                "table",
                warning(letters(column), ids, Text("give it a header.", "озаглавьте его."), may_be_ignored=False),
            )


def _check_titles(table: Opened, headed: Headed) -> None:
    """Sorting a sheet can leave rows of values above its headers, where they would pass for a title."""
    held = {each.letter: each for each in table.columns.values()}
    for row in headed.titles:
        cells = [(held[letter], cell) for cell in row.cells() if (letter := letters(cell.column)) in held and cell.text]
        numbers = [cell for column, cell in cells if isinstance(column.field, Quantity) and is_bare(cell.text)]
        is_numbering = all(cell.text == str(cell.column + 1) for _, cell in cells)
        if not numbers or is_numbering:
            continue
        marks = [cell.text in column.texts for column, cell in cells if column.key == ID]
        if any(marks) or (marks and len(numbers) > 1):
            text = Text(
                "a row of values stands above the headers; move it below them, or remove it",
                "строка со значениями стоит выше заголовков; перенесите её под них или удалите",
            )
            table.refuse(text, numbers[0].place, "above")
        else:
            text = Text(
                "row {n} holds numbers, but is above the headers and is not read.",
                "строка {n} содержит числа, но стоит выше заголовков и не прочитана.",
            )
            table.note("table", text.format(n=row.number))


def _warn_of_groups(table: Opened, headed: Headed) -> None:
    """Under a merged "Opening", cx is still the support's."""
    sizes = {cells.letter: cells for key, cells in table.columns.items() if key.startswith("support.")}
    groups = [cell for cell in headed.titles[-1].cells() if cell.text] if headed.titles and sizes else []
    for group, after in zip_longest(groups, groups[1:]):
        if not group.column or (topic := topic_of(group.text)) not in (
            "openings",
            "footing",
        ):  # the first cell is a title
            continue
        for place in range(group.column, after.column if after else headed.width):
            if (cells := sizes.get(letters(place))) and "." not in name_in(cells.header):
                text = Text(
                    'WARNING: the column "{header}" under "{group}" is read as {key}, so the verdicts may be wrong; '
                    "write the whole key in its header, such as {topic}.cx or {key}.",
                    "ВНИМАНИЕ: столбец «{header}» под «{group}» прочитан как {key}, результаты могут быть неверны; "
                    "напишите в заголовке ключ целиком, например {topic}.cx или {key}.",
                )
                table.note(
                    "table", text.format(header=cells.header, group=shown(group.text), key=cells.key, topic=topic or "")
                )


def _keep_filled(table: Opened, rows: Rows) -> None:
    """A row with nothing in the columns that are read is an empty row."""
    read = Rows(rows.numbers, [cells.texts for cells in table.columns.values()]).filled(BLANKS)
    table.rows = read.numbers
    for cells, texts in zip(list(table.columns.values()), read.columns, strict=True):
        table.columns[cells.key] = cells._replace(texts=texts)
    if table.is_sound and not table.rows:
        table.refuse(
            Text("there are no rows below the headers; fill them in", "под заголовками нет строк; заполните их")
        )
