"""Applies what a [[table]] states of its file: which rows to read, the units of columns, and the decimal mark."""

import fnmatch
import re
from collections.abc import Callable, Mapping, Sequence

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.model.spelling import folded, nearest, shown
from calcdoc.reading.tables.headers import Column, Headed, Names, trailing_unit
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.layout import bare_name, header_of, known_unit, named
from calcdoc.reading.tables.opened import OpenedTable
from calcdoc.reading.tables.spreadsheet import Rows

# A number such as 1,200 or 1.200, whose mark may divide thousands.
AMBIGUOUS = re.compile(r"([-+−]?[1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,]|[eE][-+0-9])")
NO_SUCH_COLUMN = Text('there is no column "{name}"; check the header', "нет столбца «{name}»; проверьте заголовок")


def words_of(listed: object) -> list[str]:
    """Return the words of a key that holds a list of them."""
    return [each.typed for each in listed if isinstance(each, Given)] if isinstance(listed, tuple) else []


def column_called(word: str, columns: Sequence[Column], keys: Names) -> Column | None:
    """Return the column that a word of the project names, by its header or else by its key."""
    exact = (column for column in columns if word in (column.header.text, bare_name(column)))
    by_header = (column for column in columns if named(column, [word]))
    by_key = (column for column in columns if column.key and column.key == keys.find(word))
    return next(exact, None) or next(by_header, None) or next(by_key, None)


def with_units(headed: Headed, units: Mapping[str, str], keys: Names, table: OpenedTable) -> Headed:
    """Give columns the units that the project states. A unit that contradicts the file's own is a fault."""
    columns = list(headed.columns)
    for word, unit in units.items():
        if (column := column_called(word, columns, keys)) is None:
            table.refuse(NO_SUCH_COLUMN.format(name=shown(word)), "units")
            continue
        own = known_unit(column.unit or trailing_unit(column.header.text))
        if own and own != known_unit(unit):
            text = Text(
                'the file gives "{header}" in {own}, and the project in {unit}; remove it from units, or mend the file',
                "в файле столбец «{header}» задан в {own}, а в проекте — в {unit}; уберите его из units или "
                "исправьте файл",
            )
            table.refuse(text.format(header=header_of(column), own=own, unit=shown(unit)), "units")
        columns[columns.index(column)] = column._replace(unit=unit)
    return replace(headed, columns=tuple(columns))


def unambiguous(text: str, decimal: str) -> str:
    """Respell a number such as 1,200 so that it can be read in one way only, given the decimal mark."""
    if type(text) is not str or not (found := AMBIGUOUS.match(text)):
        return text
    return (found[0] + "0" if found[2] == decimal else found[1] + found[3]) + text[found.end() :]


def repeated_down(texts: Sequence[str]) -> Sequence[str]:
    """Return the cells with each empty one replaced by the last filled one above it."""
    if "" not in texts:
        return texts
    above = ""
    return [above := text or above for text in texts]


def _matcher(pattern: str) -> Callable[[str], object]:
    return re.compile(fnmatch.translate(folded(pattern).replace("[", "[[]"))).match


def _kept_texts(patterns: Sequence[str], texts: Sequence[str], column: Column, table: OpenedTable) -> set[str]:
    """Return the texts that fit any pattern, and none of those that begin with "!"."""
    by_fold: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        by_fold.setdefault(folded(text), []).append(text)
    wanted, unwanted = set[str](), set[str]()
    for pattern in patterns:
        bare = pattern.removeprefix("!")
        is_plain = "*" not in bare and "?" not in bare
        found = by_fold.keys() & {folded(bare)} if is_plain else set(filter(_matcher(bare), by_fold))
        (wanted if bare == pattern else unwanted).update(found)
        if not found and pattern and bare == pattern:  # a slip of the pen would lose a load unseen
            fault = Text(
                'no row has "{pattern}" under "{header}"; correct it, or remove it',
                "в столбце «{header}» нет значения «{pattern}»; исправьте или удалите его",
            ).format(pattern=shown(pattern), header=header_of(column))
            if meant := nearest(pattern, list(dict.fromkeys(texts))[:1000]):
                fault += Text(' (the nearest is "{it}")', " (ближайшее — «{it}»)").format(it=shown(meant))
            table.refuse(fault, "where", "where")
    if all(pattern.startswith("!") for pattern in patterns):
        wanted = set(by_fold)
    return {text for fold in wanted - unwanted for text in by_fold[fold]}


def selected(headed: Headed, where: Mapping[str, Sequence[str]], keys: Names, table: OpenedTable) -> Headed:
    """Keep the rows that `where` asks for. A blank id stands for the one above it, even if that row is left out."""
    if not where:
        return headed
    rows, dropped = headed.rows, set[int]()
    at = next((column.header.column for column in headed.columns if column.key == ID), None)
    ids = () if at is None else repeated_down(rows.columns[at])
    for word, patterns in where.items():
        if (column := column_called(word, headed.columns, keys)) is None:
            table.refuse(NO_SUCH_COLUMN.format(name=shown(word)), "where")
            continue
        texts = ids if column.header.column == at else rows.columns[column.header.column]
        kept = _kept_texts(patterns, texts, column, table)
        dropped.update(place for place, text in enumerate(texts) if text not in kept)
    if at is not None and ids is not rows.columns[at]:
        own = [ids[place] if place - 1 in dropped else text for place, text in enumerate(rows.columns[at])]
        rows = Rows(rows.numbers, [*rows.columns[:at], own, *rows.columns[at + 1 :]])
    return replace(headed, rows=rows.without(dropped))


def conditions(where: Mapping[str, Sequence[str]]) -> str:
    """Return `where` as a report quotes it: "Case Type = Combination; Output Case = ULS*, ACC"."""
    return "; ".join(
        f"{shown(word)} = " + shown(", ".join(each or "—" for each in patterns)) for word, patterns in where.items()
    )
