"""Tells a column that was meant to be read from one that a table merely also has."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from calcdoc.engine.text import Text
from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Context, Field, Quantity, Refused, Word
from calcdoc.model.quantity import parse_unit
from calcdoc.model.spelling import Unreadable, folded, nearest, shown, suggestion, tidy
from calcdoc.reading.headers import Column, trailing_unit
from calcdoc.reading.table_keys import ID, LOAD_TABLES, NAME, keys_of, short, spellings

_NUMBER = r"[-+−\s0-9.,]+(?:[eE][-+]?[0-9]+)?"
_SAMPLE = 50  # filled cells that are searched for a unit
_USUAL = ("X", "Y", "Z", "ROW")  # in exports, and only by chance like a key
_LIKENESS = 0.75  # "Height" is 0.73 like "right"
_OPTION = r"(?i)opt\w*\.\w"
# Words for what weakens a joint and may be left out, so that no fault would tell of its loss.
_TOPICS = {
    "openings": r"(?i)open|hole|отв|про[её]м",
    "edges": r"(?i)edge|(?<![а-я])(?:кра[йяюеё]|кромк|свес)",
    "footing": r"(?i)footing|\bpad\b|фундамент|подошв",
}
_OTHER_WORDS = {
    "left": r"(?i)\bс?лев",
    "right": r"(?i)\bс?прав[аоы]",
    "bottom": r"(?i)\bс?ни[зж]",
    "top": r"(?i)\bс?верх",
    "h0": r"(?i)^(?:d|h[oо]|h_?eff?)$|effective|рабоч",
    "h": r"(?i)thick|толщ",
    "concrete": r"(?i)бетон",
    "gamma_b1": r"(?i)γ|гамма",
    "method": r"(?i)метод",
    "My": r"^[MМ]_?[yYуУ](?:\b|_)",
    "Mx": r"^[MМ]_?[xXхХ]?(?:\b|_)",
}
_CHECKED_WITHOUT = Text(
    'WARNING: the column "{header}" is NOT read, so the verdicts of {ids} leave it out and may be wrong; ',
    "ВНИМАНИЕ: столбец «{header}» НЕ прочитан, результаты для {ids} получены без него и могут быть неверны; ",
)
_OR_IGNORE = Text(
    ' If the column is not meant for the calculation, write ignore = ["{name}"].',
    ' Если столбец не нужен для расчёта, напишите ignore = ["{name}"].',
)


class _Sample(NamedTuple):
    """What an unread column holds."""

    name: str
    unit: str | None
    has_numbers: bool
    first: str  # of its filled cells

    def fits(self, field: Field) -> bool:
        if isinstance(field, Quantity):
            return self.has_numbers and (self.unit is None or dimension_of(self.unit) == dimension_of(field.unit))
        return self.unit is None and not (
            isinstance(field, Word) and isinstance(field.take(self.first, Context()), Refused)
        )


def is_force(unit: str, *likes: str) -> bool:
    try:
        return dimension_of(parse_unit(unit)) in map(dimension_of, likes or ("N", "N*mm"))
    except Unreadable:
        return unit.lower() == "тсм" and not likes  # a moment, whichever way it is read


def _numbers(texts: Sequence[str]) -> Iterator[str]:
    """What follows the number, in the first filled cells that begin with one."""
    for text in islice(filter(None, texts), _SAMPLE):
        if (found := re.match(_NUMBER, text)) and re.search("[0-9]", found[0]):
            yield text[found.end() :]


def holds_forces(texts: Sequence[str]) -> bool:
    return any(len(unit) > 1 and is_force(unit) for unit in _numbers(texts))


def holds_quantities(texts: Sequence[str]) -> bool:
    return any(map(_known, _numbers(texts)))


def name_in(header: str) -> str:
    """Without its unit."""
    return re.split(r"[,(\[\n]", header)[0].strip()


def topic_of(header: str) -> str | None:
    """The table of a joint that it speaks of."""
    return next((table for table, words in _TOPICS.items() if re.search(words, header)), None)


def unknown_force(column: Column, keys: Mapping[str, Field]) -> Text:
    name = name_in(column.header.text)
    known = [short([key]) for key, held in keys.items() if is_force(getattr(held, "unit", ""))]
    text = Text(
        'an unknown column of forces or moments; {mend} — or, to leave it out, write ignore = ["{name}"]',
        'неизвестный столбец с силами или моментами; {mend} — а чтобы пропустить его, напишите ignore = ["{name}"]',
    )
    return text.format(mend=suggestion(name, known), name=shown(name))


def warning(header: str, ids: str, mend: Text, may_be_ignored: bool = True) -> Text:
    text = _CHECKED_WITHOUT.format(header=shown(tidy(header)), ids=ids) + mend
    return text + _OR_IGNORE.format(name=shown(name_in(header))) if may_be_ignored else text


def mend_for(
    column: Column, texts: Sequence[str], keys: dict[str, Field], read: Collection[str], holds: str
) -> Text | None:
    """For an unread column that was probably meant to be read. `read` are the keys that other columns give."""
    name, after = name_in(column.header.text), list(_numbers(texts))
    unit = next(filter(None, map(_known, [column.unit, trailing_unit(column.header.text), *after])), None)
    sample = _Sample(name.removesuffix(column.unit).rstrip(" _"), unit, bool(after), next(filter(None, texts), ""))
    if meant := _meant(sample, keys, read):
        return Text("did you mean {key}?", "возможно, нужно {key}.").format(key=meant)
    for kind in LOAD_TABLES if holds == "loads" else ():
        if _meant(sample, keys_of(kind, ()), read) or re.match(_OPTION, name):
            return Text(
                'it has no effect in a table of loads; give it in one with holds = "{kind}".',
                'в таблице нагрузок он не учитывается; задайте это в таблице с holds = "{kind}".',
            ).format(kind=kind)
    if re.match(_OPTION, name):
        return Text("write options.METHOD.OPTION.", "напишите options.МЕТОД.ПАРАМЕТР.")
    return None


def _meant(sample: _Sample, keys: dict[str, Field], read: Collection[str]) -> str | None:
    """Among the keys that no column gives, and that could hold what this one does."""
    name = sample.name
    if folded(name) in _USUAL:
        return None
    free = [
        spelling
        for spelling, key in spellings(keys).items()
        if key not in (ID, NAME, "notes", *read) and any(sample.fits(keys[each]) for each in key.split())
    ]
    words = {folded(word) for word in re.split(r"[\s_.]+", name)}
    within = [each for each in free if each.startswith(f"{topic_of(name)}.")]
    guesses = (
        nearest(name, free, _LIKENESS),
        *(key for key, other in _OTHER_WORDS.items() if key in free and re.search(other, name)),
        ", ".join(within[:5]),
        # Where a unit bears it out, less will do: "ho, mm", or "h0 by design, mm".
        *(each for each in free if sample.unit and folded(each) in words),
        nearest(name, free) if sample.unit and len(name) <= 3 else None,
    )
    return next(filter(None, guesses), None)


def _known(unit: str) -> str | None:
    try:
        return parse_unit(unit) if unit else None
    except Unreadable:
        return None
