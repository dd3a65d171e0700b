"""What became of each column of a table, and how a project file would name it."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, islice

from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Field
from calcdoc.model.quantity import parse_unit
from calcdoc.model.spelling import Unreadable, folded, shown, tidy
from calcdoc.reading.tables.cells import BLANKS
from calcdoc.reading.tables.headers import Column, Headed, Names, split_header, trailing_unit
from calcdoc.reading.tables.keys import spellings

_NUMBER = r"[-+−\s0-9.,]+(?:[eE][-+]?[0-9]+)?"
_ZERO = re.compile(r"[-+−]?\s?(?:0+[.,]?0*|[.,]0+)(?:[eE][-+]?[0-9]+)?(?:\s*[^\W\d_]\D*)?")
_SAMPLE = 50  # filled cells that are searched for a unit


@dataclass
class Layout:
    headed: Headed
    holds: str
    keys: dict[str, Field]
    mapped: Mapping[str, str]  # the project's `columns`, by full key
    unread: list[Column] = field(default_factory=list)
    ignored: list[Column] = field(default_factory=list)

    def texts(self, column: Column) -> Sequence[str]:
        return self.headed.rows.columns[column.header.column]

    def read(self, key: str) -> Column | None:
        """Return the column that gives a key."""
        return next((each for each in self.headed.columns if each.key == key and each not in self.ignored), None)

    def has_force_unit(self, column: Column) -> bool:
        """Return whether a column's header or cells have the unit of a force or of a moment."""
        return is_force(column.unit or trailing_unit(column.header.text)) or any(
            len(unit) > 1 and is_force(unit) for unit in after_numbers(self.texts(column))
        )

    def rows_with(self, *columns: Sequence[str], or_zero: bool = True) -> list[int]:
        """Return the numbers of the rows that have a value in any of these columns."""
        rows: set[int] = set()
        for texts in columns:
            values = {text for text in set(texts) - BLANKS if or_zero or not _ZERO.fullmatch(text)}
            rows.update(compress(self.headed.rows.numbers, map(values.__contains__, texts)))
        return sorted(rows)

    def quoted(self, column: Column) -> str:
        """Name a column as a TOML string: its header without the unit, unless that would name another column too."""
        name = name_in(column.header.text)
        is_enough = name and named(column, [name]) and self._namesakes[folded(bare_name(column))] == 1
        return _toml(name if is_enough else column.header.text)

    @cached_property
    def _namesakes(self) -> Counter[str]:
        return Counter(folded(bare_name(column)) for column in self.headed.columns)

    def mapping(self, added: Mapping[str, Column], dropped: Column | None = None) -> str:
        """The whole line `columns = {…}`, with these added by full key in place of what they were mapped to."""
        stale = {column.key for column in (*added.values(), dropped) if column}
        headers = {key: _toml(header) for key, header in self.mapped.items() if key not in stale}
        headers |= {key: self.quoted(column) for key, column in added.items()}
        usual, pairs = spellings(self.keys), []
        for key, header in headers.items():
            last = key.rpartition(".")[2]
            pairs.append(f"{last if usual.get(last) == key else key} = {header}")
        return f"columns = {{ {', '.join(pairs)} }}"


def _toml(words: str) -> str:
    return "".join(map(shown, json.dumps(tidy(words)[:200], ensure_ascii=False)))


def named(column: Column, words: Sequence[str]) -> str | None:
    """Return which of the user's words is this column's header, with or without its unit."""
    return split_header(column.header.text, Names({each: each for each in words}))[0] if words else None


def name_in(header: str) -> str:
    """Return a header without a unit that stands after a comma, in brackets or on the next line."""
    return re.split(r"[,(\[\n]", header)[0].strip()


def bare_name(column: Column) -> str:
    """Return a column's header without its unit, however that is joined to it."""
    name = tidy(name_in(column.header.text))
    return name[: -len(column.unit)].rstrip(" _") if column.unit and _ends_with(name, column.unit) else name


def _ends_with(name: str, unit: str) -> bool:
    return name.replace("_", "*").endswith((f" {unit}", f"*{unit}"))


def header_of(column: Column) -> str:
    """Return a column's header, fit to be shown in a message."""
    return shown(tidy(column.header.text))


def is_force(unit: str, *likes: str) -> bool:
    try:
        return dimension_of(parse_unit(unit)) in map(dimension_of, likes or ("N", "N*mm"))
    except Unreadable:
        return unit.lower() == "тсм" and not likes  # a moment, whichever way it is read


def known_unit(unit: str) -> str | None:
    try:
        return parse_unit(unit) if unit else None
    except Unreadable:
        return None


def after_numbers(texts: Sequence[str]) -> Iterator[str]:
    """Yield what follows the number, in the first filled cells that begin with one."""
    for text in islice(filter(None, texts), _SAMPLE):
        if (found := re.match(_NUMBER, text)) and re.search("[0-9]", found[0]):
            yield text[found.end() :]


def values_in(texts: Sequence[str]) -> list[str]:
    """Return a sample of cells without blanks and repeats, so that a run of dashes or zeros hides nothing below."""
    return list(islice((text for text in dict.fromkeys(texts) if text not in BLANKS), _SAMPLE))


def unit_in(column: Column, values: Sequence[str]) -> str | None:
    """Return the first known unit of a column's header or of its cells."""
    units = [column.unit, trailing_unit(column.header.text), *after_numbers(values)]
    return next(filter(None, map(known_unit, units)), None)
