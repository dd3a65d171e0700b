"""Loads from cells that were copied in a spreadsheet. They are read as a table of loads is."""

import re
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.fields import Context
from calcdoc.model.kinds import load_tables
from calcdoc.model.schema import MAX_LOADS
from calcdoc.model.sources import TableSource
from calcdoc.model.spelling import Unreadable, identity, shown
from calcdoc.reading.tables.columns import match_columns
from calcdoc.reading.tables.headers import Names, find_headers
from calcdoc.reading.tables.keys import ID, keys_of, spellings
from calcdoc.reading.tables.loads import Owner, read_loads
from calcdoc.reading.tables.opened import LISTED, Faults, OpenedTable
from calcdoc.reading.tables.spreadsheet import Row, Worksheet, split_text
from calcdoc.web.wire import Denied, Json

_NUMBER = re.compile(r"[-+−]?[.,]?[0-9]")
_POINTED = re.compile(r"[-+−]? ?[0-9, ]*\.[0-9]")
_NO_HEADER = Text(
    "the cells have no headers; copy them with a row such as: name | F, kN | Mx, kN·m",
    "у ячеек нет заголовков; скопируйте их вместе со строкой вида: РСУ | F, кН | Mx, кН·м",
)
_UNEVEN = Text(
    "{found} columns with no headers were pasted, and {wanted} are expected ({columns}); copy the headers too",
    "вставлено столбцов без заголовков: {found}, а ожидается {wanted} ({columns}); скопируйте их с заголовками",
)
_RENAME = Text(
    " Head each force or moment with its key and unit, and copy no other columns.",
    " Озаглавьте каждое усилие его ключом с единицей измерения, а прочие столбцы не копируйте.",
)
_ABOUT_AXES = Text(
    "the cells come from an analysis program, whose moments turn about the axes; head the moment about the joint's "
    "x M_about_x, and that about its y M_about_y",
    "ячейки взяты из расчётной программы, где моменты заданы вокруг осей; озаглавьте момент вокруг оси x узла "
    "M_about_x, а вокруг оси y — M_about_y",
)
_SEVERAL = Text(
    "the rows belong to several members; copy one member's rows, or add the whole table to the project",
    "строки относятся к разным элементам; скопируйте строки одного элемента или добавьте в проект всю таблицу",
)
_OF_ANOTHER = Text(
    "These rows are marked {found}, and you are pasting them into {id}.",
    "Эти строки относятся к элементу {found}, а вы вставляете их в {id}.",
)
_IN_TABLE = Text(
    "a table already gives this member loads named {names}, and pasted loads add to the table's; rename the pasted "
    "ones, or drop the revised table on the page to replace it",
    "таблица уже задаёт этому элементу нагрузки с названиями {names}, а вставленные добавляются к табличным; "
    "переименуйте их или перетащите на страницу исправленную таблицу, чтобы заменить прежнюю",
)
_UNNAMED = Text("pasted {n}", "вставка {n}")


class Target(NamedTuple):
    """The member that loads are pasted into, with the names of those that it has."""

    id: str
    in_table: Sequence[str]
    typed: Sequence[str]


def loads_in(text: str, kind: str, columns: Sequence[str], language: Language, target: Target) -> Json:
    """Read the loads in pasted cells. A fault refuses them all, since a dropped row might have governed."""
    if kind not in load_tables():
        raise Denied(
            422,
            Text("loads cannot be pasted for this kind of member", "для такого элемента вставка нагрузок недоступна"),
        )
    faults, loads, mark = Faults(), list[Json](), ""
    try:
        loads, mark = _read(split_text(text, "\t"), kind, columns, faults, language)
        loads = _beside_table(loads, target, language)
    except Unreadable as error:
        faults.add(Fault(error.text))
    listed = [Fault(each.text, key=each.key).plain(language) for each in faults]
    is_foreign = mark and target.id and identity(mark) != identity(target.id)
    warnings = [_OF_ANOTHER.format(found=shown(mark), id=shown(target.id)).plain(language)] if is_foreign else []
    return {"loads": [] if listed else loads, "faults": listed, "warnings": warnings}


def _beside_table(loads: list[Json], target: Target, language: Language) -> list[Json]:
    """Return loads whose names differ from those that a table gives the member. Raises `Unreadable`."""
    if not (in_table := set(map(identity, target.in_table))):
        return loads
    names = [load["name"] for load in loads if "name" in load]
    if repeated := [shown(name) for name in names if identity(name) in in_table]:
        raise Unreadable(_IN_TABLE.format(names=", ".join(repeated[:LISTED]) + "…" * (len(repeated) > LISTED)))
    # A load with no name is known by its number, which is often the name of one of the table's.
    used = in_table | set(map(identity, (*names, *target.typed)))
    free = (name for n in count(1) if identity(name := _UNNAMED.format(n=n).plain(language)) not in used)
    return [load if "name" in load else {"name": next(free)} | load for load in loads]


def _headed(sheet: Worksheet, names: Names, columns: Sequence[str]) -> Worksheet:
    if any(column.key for column in find_headers(sheet, names).columns) and not any(
        map(_NUMBER.match, sheet.rows[0].texts)
    ):
        return sheet
    if not columns:
        raise Unreadable(_NO_HEADER)
    # With fewer columns, a number that names a combination could be taken for its force.
    if (width := max(len(row.texts) for row in sheet.rows)) != len(columns) and not (
        width < len(columns) and not any(_NUMBER.match(row.texts[0]) for row in sheet.rows)
    ):
        raise Unreadable(_UNEVEN.format(found=width, wanted=len(columns), columns=" | ".join(columns)))
    return Worksheet((Row(0, tuple(columns[:width])), *sheet.rows), separator=sheet.separator)


def _read(
    sheet: Worksheet, kind: str, columns: Sequence[str], faults: Faults, language: Language
) -> tuple[list[Json], str]:
    """Return the loads, and the mark of the member that the cells name, if they do."""
    if len(sheet.rows) > MAX_LOADS:
        raise Unreadable(
            Text("there are over {n} rows; paste fewer", "строк больше {n}; сократите").format(n=MAX_LOADS)
        )
    keys = keys_of("loads", (kind,))
    source = {"holds": "loads"}
    # On the Russian page a comma is decimal, unless the cells show that their spreadsheet writes points.
    if language == "ru" and not any(_POINTED.match(text) for row in sheet.rows for text in row.texts):
        source["decimal"] = ","
    table = OpenedTable(Path(), "", faults, needs_id=False)
    match_columns(table, _headed(sheet, Names(spellings(keys)), columns), TableSource.read(source, Context()), keys)
    marks = set(table.columns[ID].texts) - {""} if ID in table.columns else set()
    if len(marks) > 1:
        raise Unreadable(_SEVERAL)
    if any(finding.remark.code == "moments-about-axes" for finding in table.findings):
        raise Unreadable(_ABOUT_AXES)
    if not table.is_sound:
        return [], ""
    if table.findings:  # a file's unread columns are listed in the report, and these would be lost unseen
        first = table.findings[0].remark
        raise Unreadable(first.text + _RENAME if first.code == "unread-columns" else first.text)
    (share,) = read_loads(table, [Owner("", kind, list(range(len(table.rows))))])
    return [
        ({"name": name} if name else {}) | {key: given.typed for key, given in share.block.given(place).items()}
        for place, name in enumerate(share.names)
    ], min(marks, default="")
