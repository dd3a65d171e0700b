"""The kinds of value that a key can hold. Each annotates a key of a table, and reads its value."""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from msgspec import Struct

from calcdoc.engine.text import NOTHING, Amount, Text
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language, dimension_of, exact_size
from calcdoc.model.quantity import is_bare, parse_quantity, parse_unit
from calcdoc.model.spelling import Unreadable, folded, is_control, shown, suggestion


class Refused(Struct, frozen=True):
    """A stand-in for a wrong value, so that validation goes on and every fault is found in one run."""

    text: Text


Value = Given | Refused | None


class Links:
    """Works the quantities that are formulas. These links are those of a place where none may stand."""

    sheets: Any = None  # the project's `SheetLinks`, for the text of a sheet

    def given(self, typed: str, unit: str) -> Given:
        """Return the value of a formula, which must have the dimension of `unit`. Raises `Unreadable`."""
        raise Unreadable(
            Text(
                '"{typed}" is a formula, and only a member\'s quantity in the project file may be one; give a number',
                "«{typed}» — формула, а формулой можно задать только величину элемента в файле проекта; задайте число",
            ).format(typed=shown(typed))
        )


NO_LINKS = Links()


class Context(Struct, frozen=True):
    language: Language | None = None  # as the project states it
    unit: Value = None  # of bare lengths in the table being read
    folder: Path = Path()  # of the project file
    links: Links = NO_LINKS


# The fault of a value that cannot be read only because of another fault, which is reported in its own place.
SILENT = Text("", "")


class Field(Struct, frozen=True):
    title: Text

    def read(self, raw: Any, context: Context) -> Any:
        """Return a raw value as the model holds it. Raises `Unreadable`."""
        return raw

    def take(self, raw: Any, context: Context) -> Any:
        if raw is None or isinstance(raw, Given | Refused):  # inherited, and so already read
            return raw
        try:
            return self.read(raw, context)
        except Unreadable as error:
            return Refused(error.text)


class Quantity(Field, frozen=True):
    unit: str = ""
    limits: tuple[float, float] | None = None  # plausible values, inclusive, in base units
    whole: bool = False
    if_negative: Text | None = None  # says more than the limits do

    def read(self, raw: Any, context: Context) -> Given:
        if isinstance(raw, TableCell):
            return raw.read(self)
        if isinstance(raw, str) and raw.lstrip().startswith("="):
            return self._linked(context.links.given(raw, self.unit))
        bare_unit = None
        if context.unit and dimension_of(self.unit) == dimension_of("mm") and is_bare(raw):
            if isinstance(context.unit, Refused):
                raise Unreadable(SILENT)
            bare_unit = context.unit.typed
        value = parse_quantity(raw, self.unit, context.language, bare_unit)
        typed = " ".join([*str(raw).split(), *([bare_unit] if bare_unit else [])])
        self._hold(value, typed)
        return Given(value, typed)

    def _linked(self, given: Given) -> Given:
        value = float(given.value)
        # Arithmetic leaves noise in the last digits, by which a whole number or a limit would be missed.
        exact = (*(self.limits or ()), *([float(round(value))] if self.whole else ()))
        value = next((each for each in exact if math.isclose(each, value, rel_tol=1e-12)), value)
        self._hold(value, given.typed, Text(" = {it}", " = {it}").format(it=Amount(value, self.unit)))
        return Given(value, given.typed, link=given.link)

    def _hold(self, value: float, typed: str, result: Text = NOTHING) -> None:
        """Refuse a value that this quantity cannot have."""
        if value < 0 and self.if_negative:
            raise Unreadable(self.if_negative)
        if self.limits and not self.limits[0] <= value <= self.limits[1]:
            what = Text('"{typed}"', "«{typed}»").format(typed=shown(typed)) + result
            raise Unreadable(self.out_of_range(what, self.limits))
        if self.whole and not value.is_integer():
            raise Unreadable(Text("a whole number is needed here", "здесь нужно целое число"))

    def out_of_range(self, what: Text, limits: tuple[float, float]) -> Text:
        low, high = (Amount(limit, "m" if self.unit == "mm" and abs(limit) >= 1000 else self.unit) for limit in limits)
        return Text(
            "{what} is outside the range from {low} to {high}; check the {parts}",
            "значение {what} вне пределов от {low} до {high}; проверьте {parts}",
        ).format(
            what=what,
            low=low,
            high=high,
            parts=Text("number and its unit", "число и единицу измерения") if self.unit else Text("number", "число"),
        )


class AnyQuantity(Quantity, frozen=True):
    """A table's column whose dimension each member's own method declares."""


class TableCell(str):
    """The text of a cell of such a column."""

    def read(self, field: Quantity) -> Given:
        """Return its value, with its place as the origin. Raises `Unreadable`."""
        raise NotImplementedError


def quantity(unit: str, low: float, high: float, en: str, ru: str, if_negative: Text | None = None) -> Quantity:
    """Make the field of a quantity whose limits are written in `unit`."""
    return Quantity(
        Text(en, ru), unit, (_in_base_units(low, unit), _in_base_units(high, unit)), if_negative=if_negative
    )


@cache
def _in_base_units(limit: float, unit: str) -> float:
    """Convert a limit exactly and round it once, as a typed value is, so that the limit itself is accepted."""
    return float(Fraction(str(limit)) * exact_size(unit))


class Word(Field, frozen=True):
    """One of a few words, in any letter case."""

    words: Iterable[str]

    def read(self, raw: Any, context: Context) -> Given:
        typed = shown(raw)
        for word in self.words:
            if folded(word) == folded(raw if isinstance(raw, str) else typed):
                return Given(word, typed.strip())
        unknown = Text('unknown value "{typed}"; ', "неизвестное значение «{typed}»; ").format(typed=typed)
        raise Unreadable(unknown + suggestion(typed, self.words))


class Grade(Word, frozen=True):
    """A class of material."""

    normalise: Callable[[str], str]

    def read(self, raw: Any, context: Context) -> Given:
        typed = " ".join(raw.split()) if isinstance(raw, str) else shown(raw)
        return Given(self.normalise(typed), typed)


class Switch(Field, frozen=True):
    def read(self, raw: Any, context: Context) -> Given:
        if not isinstance(raw, bool):
            raise Unreadable(Text("write true or false, without quotes", "напишите true или false, без кавычек"))
        return Given(raw, shown(raw))


class LengthUnit(Field, frozen=True):
    def read(self, raw: Any, context: Context) -> Given:
        typed = raw.strip() if isinstance(raw, str) else shown(raw)
        unit = parse_unit(typed, "mm")
        if not unit.isalpha():  # a length in disguise, such as mm^2/m
            raise Unreadable(Text("write mm, cm, dm, m, in or ft", "напишите мм, см, дм или м"))
        return Given(unit, typed)


class Name(Field, frozen=True):
    """The user's own words. A whole number or a date is taken as written."""

    longest: int = 200
    is_prose: bool = False  # may be empty, or run over several lines

    def read(self, raw: Any, context: Context) -> Given:
        if isinstance(raw, bool) or not isinstance(raw, str | int | datetime.date):
            raise Unreadable(Text("write it as text, in quotes", "запишите значение текстом, в кавычках"))
        words = (raw if isinstance(raw, str) else shown(raw)).strip()
        if len(words) > self.longest:
            raise Unreadable(
                Text("longer than {n} characters; shorten it", "длиннее {n} знаков; сократите").format(n=self.longest)
            )
        if self.is_prose:
            words = re.sub(r"[ \t\r\n]+", " ", words.replace("\u00ad", ""))
        # In prose a zero-width joiner belongs to its word or emoji; in a name it would hide a difference.
        if control := next(filter(is_control, re.sub("[\u200c\u200d]", "", words) if self.is_prose else words), None):
            raise Unreadable(
                Text(
                    "holds the invisible character {code}; type the text again without it",
                    "содержит невидимый знак {code}; наберите текст заново без него",
                ).format(code=f"U+{ord(control):04X}")
            )
        if not words and not self.is_prose:
            raise Unreadable(Text("is empty; give a name", "пустое значение; задайте имя"))
        return Given(words, words)


class SwitchOrNames(Switch, frozen=True):
    """True, false, or a list of names. One name may stand without its brackets."""

    most: int = 1000

    def take(self, raw: Any, context: Context) -> Any:
        if raw is None or isinstance(raw, bool | Refused) or (isinstance(raw, Given) and isinstance(raw.value, bool)):
            return super().take(raw, context)
        items = raw if isinstance(raw, list | tuple) else [raw]
        if len(items) > self.most:
            return Refused(Text("give at most {n} names", "задайте не больше {n} названий").format(n=self.most))
        return tuple(Name(self.title).take(item, context) for item in items)


_PARAGRAPH_BREAK = re.compile(r"\n(?=[ \t]*(?:\r?\n|(?:[-–—•*]|\d{1,3}[.)])[ \t]))")


class Notes(Name, frozen=True):
    """A field of prose, read to a paragraph a line. A paragraph ends at a blank line, and before a list's item."""

    longest: int = 50_000
    is_prose: bool = True

    def read(self, raw: Any, context: Context) -> Given:
        whole, paragraph = super().read(raw, context), super().read
        if not isinstance(raw, str):
            return whole
        words = "\n".join(filter(None, (paragraph(each, context).typed for each in _PARAGRAPH_BREAK.split(raw))))
        return Given(words, words)
