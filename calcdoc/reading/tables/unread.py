"""Tells a column that was meant to be read from one that a table merely also has."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from calcdoc.engine.remarks import Argument, Remark, remark
from calcdoc.engine.text import Text, by_reader, engineer_only, mended
from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Context, Field, Quantity, Refused, Word
from calcdoc.model.kinds import load_tables
from calcdoc.model.spelling import folded, nearest
from calcdoc.reading.tables.forces import IGNORE_COLUMN, force_mend, holds_forces, is_programs_force
from calcdoc.reading.tables.headers import Column
from calcdoc.reading.tables.keys import ID, NAME, keys_of, spellings
from calcdoc.reading.tables.layout import Layout, after_numbers, bare_name, header_of, known_unit, unit_in, values_in

_SIZES = r"[0-9]{2,}\s*[xXхХ×*]\s*[0-9]{2,}(?:\s*\w{1,2})?|[Øø⌀∅]\s*[0-9]+(?:\s*\w{1,2})?"  # 400x400, Ø500
_NO = r"(?i)no|none|false|n/a|нет|ложь"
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
    "cx": r"(?i)^(?:[abc]|[bl]_?x|b_?c|c_?1|b\s*[x×х/]\s*h)$|width|ширин|размер|\bsize",
    "cy": r"(?i)^(?:[blh]_?y|h_?c|c_?2)$",
    "b": r"(?i)width|ширин",
    "support.diameter": r"(?i)^[Øø⌀]$|диаметр|^dia\b",
    "angle": r"(?i)поворот|rotation|^угол$",
    "mu": r"(?i)^[μµρ]|^rho|армирован|reinforcement ratio",
    "span": r"(?i)прол[её]т",
    "concrete": r"(?i)бетон|класс|grade|материал|material",
    "steel": r"(?i)арматур|сталь|rebar",
    "stirrups": r"(?i)хомут|links",
    "gamma_b1": r"(?i)γ|гамма|gamma",
    "method": r"(?i)метод",
}
_NOT_READ = Text('the column "{header}" is not read; ', "столбец «{header}» не прочитан; ")
_MAY_MATTER = Text(
    'the column "{header}" is left out, though it may hold design data.',
    "столбец «{header}» не учтён, хотя может содержать исходные данные.",
)
_MEANT = Text(
    "did you mean {key}? Then rename it, or write {line}.",
    "возможно, нужно {key}. Тогда переименуйте его или напишите {line}.",
)
_ONE_OF = Text(
    "give each of its values a column that is headed with a key ({key}) and a unit.",
    "задайте каждое значение в своём столбце, с ключом ({key}) и единицей измерения в заголовке.",
)
_MEANT_OPTION = Text("head it options.METHOD.OPTION.", "озаглавьте его options.МЕТОД.ПАРАМЕТР.")
_LENGTHS = Text(
    "it holds lengths, which may be sizes of the member. Head it with its key, or name it in columns.",
    "в нём длины, и это могут быть размеры элемента. Озаглавьте его ключом или укажите в columns.",
)
_IN_LOADS = Text(
    'it has no effect in a table of loads; give it in one with holds = "{kind}".',
    'в таблице нагрузок он не учитывается; задайте это в таблице с holds = "{kind}".',
)
_IGNORE = IGNORE_COLUMN + Text.verbatim(".")
_OR_IGNORE = Text(" If it is not meant for the calculation, ", " Если он не нужен для расчёта, ") + _IGNORE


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


def holds_quantities(texts: Sequence[str]) -> bool:
    values = values_in(texts)
    return any(map(known_unit, after_numbers(values))) or any(re.fullmatch(_SIZES, text) for text in values)


def topic_of(header: str) -> str | None:
    """Return the table of a joint's keys that a header speaks of, if any."""
    return next((table for table, words in _TOPICS.items() if re.search(words, header)), None)


def doubt_of(column: Column, layout: Layout, read: Collection[str]) -> Remark | None:
    """Return a remark if an unread column must keep its members from passing. `read` are the other columns' keys."""
    if not (values := values_in(layout.texts(column))):
        return None
    if holds_forces(column, layout):
        return _unread_forces(column, layout)

    def doubt(code: str, text: Text, **arguments: Argument) -> Remark:
        header, name = header_of(column), layout.quoted(column)
        told = by_reader(engineer=_NOT_READ + text + _OR_IGNORE, reviewer=_MAY_MATTER)
        return remark(code, told, members=(), blocks_pass=True, header=header, name=name, **arguments)

    has_sizes = any(re.fullmatch(_SIZES, text) for text in values)
    unit = "mm" if has_sizes else unit_in(column, values)
    sample = _Sample(bare_name(column), unit, has_sizes or any(True for _ in after_numbers(values)), values[0])
    is_option = bool(re.match(_OPTION, sample.name))
    meant = _meant(sample, layout.keys, read)
    if not meant and _tells_of_a_shape(sample, values, layout.holds):
        meant = _within(topic_of(sample.name), spellings(layout.keys))
    if meant:
        key = spellings(layout.keys)[meant[0]]
        if len(meant) > 1 or " " in key or has_sizes:
            return doubt("unread-column-like-key", _ONE_OF, key="cx, cy" if meant == ["cx"] else ", ".join(meant))
        line = layout.mapping({key: column} | _other_side(sample.name, key, layout))
        return doubt("unread-column-like-key", _MEANT, key=meant[0], line=line)
    for kind in _kinds(layout) if layout.holds == "loads" else ():
        if is_option or _meant(sample, keys_of(kind, ()), read) or _tells_of_a_shape(sample, values, kind):
            return doubt("member-key-in-loads", _IN_LOADS, kind=kind)
    if is_option:
        return doubt("unread-column-like-key", _MEANT_OPTION)
    if layout.holds != "loads" and unit and dimension_of(unit) == dimension_of("mm"):
        return doubt("unread-lengths", _LENGTHS)
    return None


def _unread_forces(column: Column, layout: Layout) -> Remark:
    text = mended(
        Text(
            'the column "{header}" seems to hold forces or moments with no unit, and is not read',
            "столбец «{header}» не прочитан, а в нём, похоже, усилия без единицы измерения",
        ),
        Text("; {mend}", "; {mend}"),
    )
    arguments: dict[str, Argument] = {"header": header_of(column), "mend": force_mend(column, layout)}
    if not is_programs_force(column):
        arguments["name"] = layout.quoted(column)
        text += engineer_only(Text(" If it holds something else, ", " Если в нём не усилия, ") + _IGNORE)
    return remark("unread-forces", text, members=(), blocks_pass=True, **arguments)


def _other_side(name: str, key: str, layout: Layout) -> dict[str, Column]:
    """Return the column h as the support's other side if this column is its b: there h is not the slab's depth."""
    h = layout.read("slab.h")
    if h is None or "slab.h" in layout.mapped or layout.read("support.cy"):
        return {}
    return {"support.cy": h} if (key, name.lower(), bare_name(h).lower()) == ("support.cx", "b", "h") else {}


def _kinds(layout: Layout) -> list[str]:
    """Return the kinds of member that a table's loads may belong to."""
    return [kind for kind in load_tables() if keys_of("loads", (kind,)).keys() <= layout.keys.keys()]


def _tells_of_a_shape(sample: _Sample, values: Sequence[str], kind: str) -> bool:
    """Return whether a column tells of an opening or an edge in words, as "Opening: yes" does."""
    is_topic = kind == "punching" and topic_of(sample.name) in ("openings", "edges")
    return is_topic and not sample.has_numbers and not all(map(says_no, values))


def says_no(text: str) -> bool:
    return bool(re.fullmatch(_NO, text))


def _within(topic: str | None, known: Collection[str]) -> list[str]:
    return [each for each in known if each.startswith(f"{topic}.")][:5]


def _meant(sample: _Sample, keys: dict[str, Field], read: Collection[str]) -> list[str]:
    """Guess the keys that an unread column meant, among those that no column gives and that could hold its values."""
    name = sample.name
    if folded(name) in _USUAL:
        return []
    free = [
        spelling
        for spelling, key in spellings(keys).items()
        if key not in (ID, NAME, "notes", "show", *read) and any(sample.fits(keys[each]) for each in key.split())
    ]
    words = {folded(word) for word in re.split(r"[\s_.]+", name)}
    guesses = (
        nearest(name, free, _LIKENESS),
        *(key for key, other in _OTHER_WORDS.items() if key in free and re.search(other, name)),
        " ".join(_within(topic_of(name), free)),
        # Where a unit bears it out, less will do: "ho, mm", or "h0 by design, mm".
        *(each for each in free if sample.unit and folded(each) in words),
        nearest(name, free) if sample.unit and len(name) <= 3 else None,
    )
    return next(filter(None, guesses), "").split()
