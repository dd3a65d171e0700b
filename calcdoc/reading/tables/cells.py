"""Reads the cells of a table: one at a time by the schema's field, or a whole column of numbers at once."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from msgspec import json

from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.engine.units import exact_size
from calcdoc.model.fields import Context, Field, Quantity, Switch, SwitchOrNames
from calcdoc.model.load_list import Numbers
from calcdoc.model.quantity import is_bare, parse_unit
from calcdoc.model.spelling import Unreadable, folded, shown, tidy
from calcdoc.model.tables import Several
from calcdoc.reading.tables.spreadsheet import Flawed, Number

BLANKS = frozenset(("", "-", "–", "—", "−"))

_PLAIN = r"(-?[0-9]{1,20})(?:([.,])([0-9]{1,25}))?(?:[eE]([-+]?0?[0-9]{1,2}))?"
_SIMPLE_LINES = re.compile(r"(?:-?(?:[1-9][0-9]{0,19}+|0)(?:\.[0-9]{1,25}+)?+\n|\n)*+")
_EXACT_DIGITS = 15  # that a float always keeps
_POWERS = {(10 ** max(n, 0), 10 ** max(-n, 0)): f"e{n}" for n in range(-9, 13)}
# A number that has this decimal mark, and cannot be read as thousands.
_FRACTION = (
    r"(?m)^[-+−]?(?![1-9][0-9]{{0,2}}(?:[{0}][0-9]{{3}})+(?![0-9.,eE]))"
    r"(?:[0-9][0-9 \u00a0\u202f.,]{{0,40}})?[{0}][0-9]+(?![0-9.,])"
)
_POINTED = r"[-+]? ?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?![0-9.,]|[eE][-+]?[0-9])"
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|#Н/Д|#{3,}|(?:Err|Ошибка): ?5[0-9]{2}")
_SWITCHES = {
    folded(word): value
    for value, words in ((True, "true yes 1 да истина"), (False, "false no 0 нет ложь"))
    for word in words.split()
}
SPREADSHEET_ERROR = Text(
    "the cell holds the spreadsheet error {text}; mend its formula, or type the value",
    "в ячейке ошибка {text}; исправьте формулу или введите значение",
)


class Cells(NamedTuple):
    """A column that gives a key."""

    key: str
    field: Field
    letter: str
    header: str  # as it can be shown
    unit: str  # as typed
    texts: Sequence[str]  # one for each row, with the sign reversed if `negate` asks
    is_negated: bool = False

    @property
    def change(self) -> str:
        """Return a note to follow a cell's place in a value's source, if the value is not what the cell shows."""
        return " (negate)" if self.is_negated else ""


def negated(text: str) -> str:
    if text in BLANKS or isinstance(text, Flawed):
        return text
    words = text if text.isascii() else tidy(text)
    if words[:1] == "-" and words[1:].lstrip()[:1] not in "+-":
        return type(text)(words[1:].lstrip())
    if not re.match(r"\+? ?[.,]?[0-9]", words):
        return text  # no number, which its field will say
    return type(text)("-" + words.lstrip("+ ")) if words.strip("+0.,") else text


class CellReader:
    """A reader of cells that knows how the table writes its decimals, which decides what 1,200 and 1.200 are."""

    def __init__(self, columns: Iterable[Cells], separator: str) -> None:
        self._columns = [column for column in columns if isinstance(column.field, Quantity)]
        self._separator = separator

    @cached_property
    def _marks(self) -> str:
        """Return the decimal marks of the numbers that can be read in one way only. Names are no evidence."""
        if not any("," in "".join(column.texts) for column in self._columns):
            return "."
        texts = [text for column in self._columns for text in column.texts if type(text) is str and text not in BLANKS]
        joined = "\n".join(texts)
        if "," not in joined:  # only in a workbook's flawed cells
            return "."
        marks = "".join(mark for mark in ".," if mark in joined and re.search(_FRACTION.format(mark), joined))
        # Semicolons come with decimal commas; and several numbers, all with three places, are no thousands.
        if not marks and self._separator == ";" and len(texts) > 2 and all("," in text for text in texts):
            return ","
        return marks

    def read(self, column: Cells, text: str, origin: str = "") -> Any:
        """Return a cell's value as the model holds it. Raises `Unreadable`."""
        if isinstance(text, Flawed):
            raise Unreadable(text.why)
        if _ERROR.fullmatch(text):
            raise Unreadable(SPREADSHEET_ERROR.format(text=shown(text)))
        field, raw, context = column.field, str(text), Context("en")
        if isinstance(field, Several):
            return re.split(r"[\s,;]+", raw)
        if isinstance(field, SwitchOrNames) and folded(raw) not in _SWITCHES:
            return [name for name in tidy(raw).split(";") if name.strip()]  # a name may hold spaces and commas
        if isinstance(field, Switch):
            switch = field.read(_SWITCHES.get(folded(raw)), context)
            return switch.value and replace(switch, origin=origin)
        if isinstance(field, Quantity):
            if not isinstance(text, Number) and ("," in raw or "." in raw) and self._marks == ",":
                _refuse_point(raw)
                context = Context("ru")
            raw = f"{raw} {column.unit}" if column.unit and is_bare(raw) else raw
        else:
            raw = raw if getattr(field, "is_prose", False) else tidy(raw)
        given = field.read(raw, context)
        return Given(given.value, given.typed, origin)

    def numbers(self, column: Cells) -> tuple[Numbers, dict[int, str], dict[int, Text]]:
        """Return a column's values (NaN for a blank or a fault), texts that are not plain numbers, and faults."""
        field = column.field
        assert isinstance(field, Quantity) and field.limits
        values = self._plain(column)
        typed, faults = {}, {}
        # The field itself reads, or refuses, all but the plain numbers that are within its limits.
        for place in np.flatnonzero(~((values >= field.limits[0]) & (values <= field.limits[1]))).tolist():
            if (text := column.texts[place]) not in BLANKS:
                try:
                    given = self.read(column, text)
                    values[place], typed[place] = given.value, given.typed
                except Unreadable as error:
                    values[place], faults[place] = np.nan, error.text
        return values, typed, faults

    def _scaled(self, texts: Sequence[str], power: str) -> Numbers | None:
        """Return the cells times a power of ten, if all are blank or plain numbers with the table's decimal mark."""
        joined = "\n".join(texts) + "\n"
        kinds = set(map(type, texts))
        if Flawed in kinds or joined.count("\n") != len(texts):
            return None
        if str in kinds and self._marks == ",":
            if "." in joined:
                return None
            joined = joined.replace(",", ".")
        if not _SIMPLE_LINES.fullmatch(joined):
            return None
        # As a JSON array the whole column is parsed in one call. A blank is left with only its power.
        items = ("," + joined.replace("\n", f"{power},")).replace(f",{power}", ",null")
        return np.array(json.decode(f"[{items[1:-1]}]"), np.float64) + 0.0  # the sum turns -0 into 0

    def _converted(self, texts: Sequence[str], above: int, below: int) -> Numbers | None:
        """Return the cells times above / below, if all are short enough for that to be rounded only once."""
        if max(map(len, texts), default=0) > _EXACT_DIGITS or (values := self._scaled(texts, "e0")) is None:
            return None
        for scale in (10**3, 10**4, 10**6):
            whole = np.rint(values * scale)
            is_exact = below * scale < 2**53 and not (np.abs(whole) * float(above) >= 2**53).any()
            if is_exact and np.array_equal(whole / scale, values, equal_nan=True):
                converted: Numbers = whole * float(above) / float(below * scale)
                return converted
        return None

    def _plain(self, column: Cells) -> Numbers:
        """Convert a column's plain numbers, rounding once to the float that `parse_quantity` gives; NaN for others."""
        nan = float("nan")
        if not column.unit and isinstance(column.field, Quantity) and column.field.unit:
            return np.full(len(column.texts), nan)
        above, below = exact_size(parse_unit(column.unit)).as_integer_ratio() if column.unit else (1, 1)
        if (power := _POWERS.get((above, below))) and (scaled := self._scaled(column.texts, power)) is not None:
            return scaled
        if not power and (converted := self._converted(column.texts, above, below)) is not None:
            return converted
        match = re.compile(_PLAIN).fullmatch
        values = []
        for text in column.texts:
            if (found := match(text)) is None or type(text) is Flawed:
                values.append(nan)
                continue
            whole, mark, decimals, exponent = found.groups("")
            places = len(decimals)
            if places == 3 and type(text) is str and (mark == ",") != (self._marks == ",") and _may_be_thousands(whole):
                values.append(nan)
            elif (places := places - int(exponent) if exponent else places) < 0:
                values.append(int(whole + decimals) * above * 10**-places / below)
            else:
                values.append(int(whole + decimals) * above / (below * 10**places))
        return np.array(values, np.float64)


def _refuse_point(typed: str) -> None:
    """Raise `Unreadable` for a number like 1.200, which may be thousands in a table with decimal commas."""
    if found := re.match(_POINTED, tidy(typed)):
        text = Text(
            'the point in "{text}" is ambiguous among decimal commas; write {whole} or {decimal}',
            "точку в «{text}» среди десятичных запятых можно понять двояко; напишите {whole} или {decimal}",
        )
        words = shown(found[0])
        raise Unreadable(text.format(text=words, whole=words.replace(".", ""), decimal=words.replace(".", ",")))


def _may_be_thousands(whole: str) -> bool:
    return 0 < abs(int(whole)) < 1000
