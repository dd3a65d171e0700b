"""Finds a table's headers, and splits each into its key and its unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from calcdoc.engine.text import Text
from calcdoc.model.quantity import is_bare, parse_unit
from calcdoc.model.spelling import Unreadable, folded, identity, shown, tidy
from calcdoc.reading.tables.spreadsheet import Cell, Row, Rows, Worksheet

MAX_TITLE_ROWS = 100  # above the headers
_SAMPLE = 50  # rows that show what a column holds
_LONGEST = 200  # characters in a header

_NO_UNIT = ("", "-", "1")
_PERCENT = ("pct", "percent", "perc", "проц")
_WIDE = str.maketrans("（）［］，", "()[],")
_DIVIDER = re.compile(r"[\s_,(\[/]+")
_IN_A_NAME = re.compile(r"[\s_,]")


class Names:
    """The spellings of keys. Look-alike letters and underscores never matter, and letter case only between two keys."""

    def __init__(self, keys: Mapping[str, str]) -> None:
        """Index `keys`, which maps each spelling to its key."""
        self._exact = {identity(_IN_A_NAME.sub("", name)): key for name, key in keys.items()}
        self._folded: dict[str, set[str]] = {}
        for name, key in keys.items():
            self._folded.setdefault(folded(_IN_A_NAME.sub("", name)), set()).add(key)

    def find_exactly(self, name: str) -> str | None:
        return self._exact.get(identity(_IN_A_NAME.sub("", name)))

    def find(self, name: str) -> str | None:
        bare = _IN_A_NAME.sub("", name)
        alike = self._folded.get(folded(bare), set())
        return self._exact.get(identity(bare)) or (next(iter(alike)) if len(alike) == 1 else None)


class Column(NamedTuple):
    header: Cell
    key: str | None  # None where the name is unknown
    unit: str  # as typed, and not yet checked; empty where none is given


class Headed(Struct, frozen=True):
    columns: tuple[Column, ...]  # those with a header
    rows: Rows  # below the headers, without their repeats
    width: int
    titles: tuple[Row, ...] = ()  # above the headers
    groups: Row | None = None  # the row above the lowest headers, whether it is a title or their upper tier

    def check_width(self, row: Row) -> None:
        """Raise `Unreadable` if a row has a cell past the last header, which means that its cells have shifted."""
        if len(row.texts) > self.width:
            text = Text(
                "cell {place} has no header; look for a decimal comma or a stray separator in the row",
                "у ячейки {place} нет заголовка; поищите в строке десятичную запятую или лишний разделитель",
            )
            raise Unreadable(text.format(place=row.cells()[-1].place))


def split_header(header: str, names: Names) -> tuple[str | None, str]:
    """Split "V_test_kN", "F, кН", "F (kN)", "F [kN]" or two lines into the key, if known, and the unit as typed."""
    words = header.strip()[:_LONGEST].translate(_WIDE)
    if key := names.find(words):
        return key, ""
    cuts = list(_DIVIDER.finditer(words))
    for cut in reversed(cuts):
        rest = words[cut.end() :]
        unit = _unit_words(rest)
        # After a comma or in brackets stands a unit, even a mistyped one. "V_calc" and "V_t" are other names.
        is_marked = bool(set(cut[0]) & set("([\n")) or ", " in cut[0]
        if (key := names.find(words[: cut.start()])) and (is_marked or (_is_unit(unit) and rest not in ("t", "n"))):
            return key, unit
    units = (_unit_words(words[cut.end() :]) for cut in cuts)
    return None, next((unit for unit in units if unit != "h" and _is_unit(unit)), "")  # "b/h" is not in newtons


def trailing_unit(header: str) -> str:
    """Return what stands where a header has its unit, whether it is a known unit or not."""
    marked = re.search(r"[,(\[\n](.*)", header.strip()[:_LONGEST], re.DOTALL)
    return split_header(header, Names({}))[1] or (_unit_words(marked[1]) if marked else "")


def _unit_words(typed: str) -> str:
    words = tidy(typed).strip("()[] ")
    if words.lower() in _PERCENT:
        return "%"
    return "" if words in _NO_UNIT else words.replace("_per_", "/").replace("_", "*")


@lru_cache(maxsize=1024)
def _is_unit(words: str) -> bool:
    try:
        parse_unit(words)
    except Unreadable:
        return False
    return True


def _columns(row: Row, names: Names) -> list[Column]:
    return [Column(cell, *split_header(cell.text, names)) for cell in row.cells() if cell.text]


def find_headers(sheet: Worksheet, names: Names) -> Headed:
    """Find the headers: the first row with the most known keys, below any title. Raises `Unreadable`."""
    candidates = [_columns(row, names) for row in sheet.rows[: MAX_TITLE_ROWS + 1]]
    if not candidates:
        raise Unreadable(Text("the table is empty", "таблица пуста"))
    top = max(range(len(candidates)), key=lambda n: len({column.key for column in candidates[n]} - {None}))
    # Rows of values under shorter headers are no title, and must not be lost as one.
    for place, row in enumerate(candidates[:top]):
        keys = {column.key for column in row} - {None}
        if "id" in keys and len(keys) > 1 and any(_has_numbers(each) for each in sheet.rows[place + 1 : top]):
            top = place
            break
    columns, heads = candidates[top], [sheet.rows[top]]
    below = top + 1
    for other in (top - 1, top + 1):  # headers in two tiers, whether their cells are merged or not
        values = sheet.rows[max(top, other) + 1 : top + _SAMPLE]
        if 0 <= other < len(candidates) and (tiers := _tiers(columns, candidates[other], other > top, values)):
            columns, below = tiers, max(below, other + 1)
            heads.append(sheet.rows[other])
    groups = sheet.rows[below - 2] if below > 1 else None
    if below < len(sheet.rows) and _holds_units(sheet.rows[below], columns):
        columns = list(_with_units(columns, sheet.rows[below]))
        below += 1
    repeats, rows = {head.texts for head in sheet.rows[:below]}, Rows.of(sheet.rows)[below:]
    alike = rows.holding(0, {texts[0] for texts in repeats})
    rows = rows.without([place for place in alike if rows[place].texts in repeats])
    titles = tuple(row for row in sheet.rows[:top] if row not in heads)
    width = max(len(head.texts) for head in heads)
    return Headed(tuple(columns), _without_repeats(rows, columns, names), width, titles, groups)


def _without_repeats(rows: Rows, columns: list[Column], names: Names) -> Rows:
    """Drop the rows that repeat the headers in another spelling. Raises `Unreadable` if they mean something else."""
    ids = next((column.header.column for column in columns if column.key == "id"), None)
    if ids is None:
        return rows
    marks = {mark for mark in set(rows.columns[ids]) if mark and names.find(mark[:_LONGEST]) == "id"}
    repeats = [place for place in rows.holding(ids, marks) if not _has_numbers(rows[place])] if marks else []
    for place in repeats:
        if _meaning(_columns(rows[place], names)) != _meaning(columns):
            text = Text(
                "row {n} repeats the headers with other columns or units; make them equal, or put each part in "
                "a table of its own",
                "в строке {n} заголовки повторены с другими столбцами или единицами; сделайте их одинаковыми "
                "или разнесите части по отдельным таблицам",
            )
            raise Unreadable(text.format(n=rows.numbers[place]))
    return rows.without(repeats)


def _meaning(columns: list[Column]) -> list[tuple[int, str, object]]:
    return [
        (header.column, key or folded(header.text), parse_unit(unit) if unit and _is_unit(unit) else unit)
        for header, key, unit in columns
    ]


def _has_numbers(row: Row) -> bool:
    return any(map(_is_number, row.texts))


def _is_number(text: str) -> bool:
    """Return whether a cell begins with a number."""
    return text.lstrip("-−+.,")[:1].isdigit()


def _tiers(columns: list[Column], others: list[Column], is_lower: bool, values: Sequence[Row]) -> list[Column]:
    """Return the columns with the headers that a neighbouring row adds; nothing if it is a title or holds values."""
    keys = {column.key for column in columns} | {None}
    by_place = {column.header.column: column for column in columns}
    taken = {place for place, column in by_place.items() if column.key}
    added = [other for other in others if other.key not in keys and other.header.column not in taken]
    if any(is_bare(other.header.text) for other in others):
        return []
    # A column that is unknown must not be lost, since it may hold forces.
    unknown = [other for other in others if not other.key and other.header.column not in taken]
    kept = [other for other in unknown if other.header.column not in by_place and _heads(other, values)]
    if added:  # the lower header names the column, and the upper its group
        kept += [other for other in unknown if other.unit or (is_lower and other.header.column in by_place)]
    elif not kept or len(others) < 2 or (is_lower and len(unknown) < len(others)):
        return []
    by_place |= {other.header.column: other for other in (*kept, *added)}
    return [by_place[place] for place in sorted(by_place)]


def _heads(column: Column, values: Sequence[Row]) -> bool:
    """Return whether an unknown word of another tier is the header of the cells below it, and no stray note."""
    place = column.header.column
    texts = [text for row in values if (text := row.cell(place).text)]
    if _is_number(column.header.text) or not texts:
        return False
    if any(map(is_bare, texts)):
        return bool(place) or not column.unit  # a title with a unit may stand above the rows' numbers
    return not column.unit and not any(map(_is_number, texts))


def _holds_units(row: Row, columns: list[Column]) -> bool:
    """Return whether a row is one of units: it has a unit and no number, so one mistyped unit does not matter."""
    marks = {column.header.column for column in columns if column.key == "id"}  # "M1" would pass for metres
    units = [unit for place, text in enumerate(row.texts) if (unit := _unit_words(text)) and place not in marks]
    return any(map(_is_unit, units)) and not any(unit.lstrip("-+.,")[:1].isdigit() for unit in units)


def _with_units(columns: list[Column], units: Row) -> Iterator[Column]:
    for column in columns:
        cell = units.cell(column.header.column)
        unit = "" if cell.text == column.header.text else _unit_words(cell.text)  # a merged header fills both rows
        if column.key and unit and column.unit and parse_unit(unit) != parse_unit(column.unit):
            text = Text(
                'the header "{header}" and cell {place} below it give different units; keep one',
                "в заголовке «{header}» и в ячейке {place} под ним разные единицы измерения; оставьте одну",
            )
            raise Unreadable(text.format(header=shown(tidy(column.header.text)), place=cell.place))
        yield column._replace(unit=column.unit or unit)
