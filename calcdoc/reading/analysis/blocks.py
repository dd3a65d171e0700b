"""Refuses a sheet on which a further table follows the first, with other units or with its forces in another order."""

from collections.abc import Mapping

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable, folded, tidy
from calcdoc.reading.analysis.workbooks import stated_units
from calcdoc.reading.tables.headers import Column, Headed, Names, split_header
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.layout import bare_name, known_unit

_OTHER_BLOCK = Text(
    "row {n} gives other units or headers than the top of the table; make them equal, or put each part in a file or a "
    "sheet of its own",
    "в строке {n} единицы или заголовки не те, что в начале таблицы; сделайте их одинаковыми или разнесите части по "
    "отдельным файлам или листам",
)
_INDENT = 2  # columns in which a line of a preamble may begin


def check_blocks(headed: Headed, measured: list[Column], units: Mapping[str, str]) -> None:
    """Raise `Unreadable` at a row that restates the `units` of the preamble, or a `measured` column, differently."""
    rows, places = headed.rows, list[int]()
    for at, texts in enumerate(rows.columns[:_INDENT]):
        for place in rows.holding(at, {text for text in set(texts) if ":" in text}):
            stated = stated_units([rows[place]]).items()
            places += [place for kind, unit in stated if kind in units and not _is_same(unit, units[kind])]
    names = Names({bare_name(column): column.key for column in measured if column.key})
    for column in measured:
        at = column.header.column
        words = {text for text in rows.columns[at] if not text[-1:].isdigit() or text[0].isalpha()}
        places += rows.holding(at, {word for word in words if _differs(word, column, names)})
        # A unit that is not known shows by its row, which has no id and a word under each measured column.
        for place in rows.holding(at, {word for word in words if _is_word(word) and not split_header(word, names)[0]}):
            row = rows[place]
            if measured[1:] and not any(row.cell(it.header.column).text for it in headed.columns if it.key == ID):
                are_words = all(_is_word(row.cell(it.header.column).text) for it in measured)
                places += [place] if are_words and not _is_same(row.cell(at).text, column.unit) else []
    if places:
        raise Unreadable(_OTHER_BLOCK.format(n=rows.numbers[min(places)]))


def _is_word(text: str) -> bool:
    return text[:1].isalpha()


def _is_same(one: str, other: str) -> bool:
    return (known_unit(one) or folded(one)) == (known_unit(other) or folded(other))


def _differs(word: str, column: Column, names: Names) -> bool:
    """Return whether a cell is another column's header, or a unit other than its column's."""
    key, unit = split_header(word, names)
    if key is None:
        bare = tidy(word).strip("()[] ")
        unit = bare if bare[:1].isalpha() and known_unit(bare) else ""
    return key not in (None, column.key) or bool(unit and not _is_same(unit, column.unit))
