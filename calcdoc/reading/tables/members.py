"""Tells whose each row of a table is, and reads the members that a table gives."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.methods import registry
from calcdoc.model.fields import Context
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.spelling import Unreadable, folded, identity, nearest, shown
from calcdoc.reading.options import read_declared
from calcdoc.reading.tables.cells import BLANKS, Cells
from calcdoc.reading.tables.doubtful_rows import TOTAL
from calcdoc.reading.tables.keys import ID, LOAD, NAME, NUMBERED
from calcdoc.reading.tables.loads import Owner
from calcdoc.reading.tables.opened import LISTED, OpenedTable
from calcdoc.reading.tables.spreadsheet import Number

_NUMERIC = re.compile(r"[0-9]{1,15}(?:[.,][0-9]{1,15})?")


class Listed(NamedTuple):
    """A member as a table gives it."""

    owner: Owner  # with the rows that carry a load
    keys: dict[str, Any]  # as in a project file
    origins: dict[str, str]  # by dotted key
    places: list[int]  # all its rows


def _rows_by_id(table: OpenedTable) -> Iterator[tuple[str, list[int]]]:
    """Yield each id with its rows. A blank id repeats the one above."""
    cells = table.columns[ID]
    codes = {text: code for code, text in enumerate(dict.fromkeys(["", *cells.texts]))}
    own = np.fromiter(map(codes.get, cells.texts), np.intp, len(cells.texts))
    own = own[np.maximum.accumulate(np.where(own, np.arange(len(own)), 0))]  # that of the last row with an id
    blanks, *groups = np.split(np.argsort(own, kind="stable"), np.bincount(own).cumsum()[:-1])
    for place in blanks.tolist():
        blank = Text("the id is blank, and none stands above it; give it", "марка не задана, и выше её нет; впишите её")
        table.refuse_cell(blank, ID, place, "blank")
    for text, places in zip(list(codes)[1:], (group.tolist() for group in groups), strict=True):
        try:
            name = table.reader.read(cells, text).typed
        except Unreadable as error:
            table.refuse_cell(error.text, ID, places[0], "unreadable")
        else:
            yield Number(name) if isinstance(text, Number) else name, places


def _value_of(name: str) -> float | None:
    return float(name.replace(",", ".")) if _NUMERIC.fullmatch(name) else None


def owners_of(
    table: OpenedTable, members: Mapping[str, tuple[str, str]], strays: Mapping[str, Text], kinds: Collection[str] = ()
) -> list[Owner]:
    """Match the rows of a table of loads to their members. `members` has the id and the kind of each, by identity.

    The rows must be of these `kinds`; by default, of those whose loads have fixed keys.
    """
    alike: dict[str | float | None, list[tuple[str, str]]] = {}
    for member in members.values():
        for form in (folded(member[0]), _value_of(member[0])):
            alike.setdefault(form, []).append(member)
    owners: dict[str, Owner] = {}
    unknown, loaded = 0, kinds or load_tables()
    for name, places in _rows_by_id(table):
        if isinstance(name, Number) and (value := _value_of(name)) is not None:  # 01 and 1.10 have lost their zeros
            found = alike.get(value, [])
        else:
            found = [members[key]] if (key := identity(name)) in members else alike.get(folded(name), [])
        if len(found) == 1 and found[0][1] in loaded:
            owners.setdefault(found[0][0], Owner(*found[0], [])).places.extend(places)
            continue
        if len(found) > 1:
            text = Text(
                '"{name}" may be any of {ids}; format the column as text, and type the id exactly',
                "«{name}» может означать {ids}; задайте столбцу текстовый формат и введите марку точно",
            ).format(name=shown(name), ids=", ".join(id for id, _ in found[:LISTED]))
        elif found and (KINDS[found[0][1]].is_custom or found[0][1] in load_tables()):
            text = Text(
                'loads of sheets and own methods stand in a table apart from the rest; move the rows of "{name}"',
                "нагрузки листов и своих методов задают в отдельной от остальных таблице; перенесите строки «{name}»",
            ).format(name=shown(name))
        elif found:
            text = Text(
                'a table gives loads to {kinds} only, and "{name}" is a {kind}; remove the row',
                "таблица задаёт нагрузки только для {kinds}, а «{name}» — {kind}; удалите строку",
            ).format(name=shown(name), kind=found[0][1], kinds=Text(" and ", " и ").join(map(Text.verbatim, loaded)))
        elif identity(name) in strays:  # a label of a plan
            text = strays[identity(name)]
        elif TOTAL.match(name):
            text = Text(
                'there is no member "{name}"; if the row is a total, delete it, or leave it out with '
                'where = {{ id = "!{name}" }}',
                "в проекте нет элемента «{name}»; если это строка итогов, удалите её или исключите: "
                'where = {{ id = "!{name}" }}',
            ).format(name=shown(name))
        else:
            text = Text(
                'there is no member "{name}"; add it to the project, or mend the id',
                "в проекте нет элемента «{name}»; добавьте его или исправьте марку",
            ).format(name=shown(name))
            unknown += 1
            if unknown <= LISTED and (meant := nearest(name, (id for id, _ in members.values()))):
                text += Text(" (the nearest is {id})", " (ближайшая — {id})").format(id=meant)
        table.refuse_cell(text, ID, places[0], "unknown")
    for owner in owners.values():
        owner.places.sort()
    return list(owners.values())


def members_of(table: OpenedTable, kind: str) -> Iterator[Listed]:
    """Yield a table's members. The first row of each gives its keys; further rows add loads, and may repeat keys."""
    own = [cells for key, cells in table.columns.items() if key != ID and not key.startswith(LOAD)]
    loads = [cells.texts for key, cells in table.columns.items() if key.startswith(LOAD)]
    forces = [key for key in table.columns if key.startswith(LOAD) and key != NAME]
    by_identity: dict[str, tuple[str, list[int]]] = {}
    for name, places in _rows_by_id(table):
        by_identity.setdefault(identity(name), (str(name), []))[1].extend(places)
    for name, places in by_identity.values():
        first, *others = sorted(places)
        loaded = [place for place in (first, *others) if forces and any(texts[place] not in BLANKS for texts in loads)]
        keys: dict[str, Any] = {ID: name}
        origins = {ID: f"{table.name}, {table.cell(ID, first)}"}
        for cells in own:
            if (text := cells.texts[first]) not in BLANKS:
                origins[cells.key] = origin = f"{table.name}, {cells.letter}{table.rows[first]}{cells.change}"
                try:
                    _put(keys, cells.key, _read(table, cells, text, origin, kind))
                except Unreadable as error:
                    table.refuse_cell(error.text, cells.key, first, error.text.en[-30:], name)
            for place in others:
                if cells.texts[place] != text and cells.texts[place] not in BLANKS:
                    differs = Text(
                        "differs from {cell}, in the member's first row; make them equal, or give this row its own id",
                        "отличается от {cell} в первой строке элемента; согласуйте их или дайте строке свою марку",
                    )
                    table.refuse_cell(
                        differs.format(cell=table.cell(cells.key, first)), cells.key, place, "differs", name
                    )
        for place in sorted(set(others) - set(loaded)):
            again = Text(
                "repeats the member of row {row}, and has no load; give it its own id or a load, or remove it",
                "повторяет элемент из строки {row} и не содержит нагрузки; задайте свою марку или нагрузку либо "
                "удалите",
            )
            table.refuse_cell(again.format(row=table.rows[first]), ID, place, "again", name)
        for key in (key for key in NUMBERED if key in keys):
            keys[key] = [item for _, item in sorted(keys[key].items())]
        yield Listed(Owner(name, kind, loaded), keys, origins, places)


def _read(table: OpenedTable, cells: Cells, text: str, origin: str, kind: str) -> Any:
    value = table.reader.read(cells, text, origin)
    if not cells.key.startswith("options."):
        return value
    _, method, name = cells.key.split(".")
    if registry.has(kind, method) and (option := registry.find(kind, method).options.get(name)) is not None:
        raw = f"{value.typed} {cells.unit}" if cells.unit and value.typed[-1].isdigit() else value.typed
        return replace(read_declared(option, raw, Context("en")), origin=origin)
    return value  # the member's reader says what is unknown


def _put(keys: dict[str, Any], dotted: str, value: Any) -> None:
    *path, last = dotted.split(".")
    for part in path:
        keys = keys.setdefault(part, {})
    keys[last] = value
