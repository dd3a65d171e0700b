"""What a project may give a sheet: the keys that it declares, and how a value is read for each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Context, Field, Quantity
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.sheets.faults import Line, Place
from calcdoc.sheets.formulas import constant_of, word_among
from calcdoc.sheets.limits import MAX_LINE
from calcdoc.sheets.syntax import Parser

INPUTS = "inputs."


class Supplied(NamedTuple):
    """Which of a sheet's names the project gives, by their identities. A sheet is declared anew for each such set."""

    inputs: frozenset[str] = frozenset()
    loads: frozenset[str] = frozenset()
    # For each table that it gives, the rows, each with the cells that are words or may be.
    tables: tuple[tuple[str, tuple[tuple[tuple[str, str], ...], ...]], ...] = ()


class Number(Quantity, frozen=True):
    """A quantity as a project file writes it, or else as a sheet does, which knows more units."""

    def read(self, raw: Any, context: Context) -> Given:
        try:
            return super().read(raw, context)
        except Unreadable:
            if (given := self._as_in_a_sheet(raw, context)) is None:
                raise
            return given

    def _as_in_a_sheet(self, raw: Any, context: Context) -> Given | None:
        if not isinstance(raw, str) or len(raw) > MAX_LINE:
            return None
        try:
            number = Parser(Place(Line(0, raw)), context.language, ()).whole()
        except Unreadable:
            return None
        if number.kind != "number" or not number.unit or dimension_of(number.unit) != dimension_of(self.unit):
            return None
        value, (low, high) = constant_of(number).value, self.limits or (float("-inf"), float("inf"))
        return Given(value, " ".join(raw.split())) if low <= value <= high else None


class Words(Field, frozen=True):
    """One of a sheet's words."""

    words: tuple[str, ...]
    normalise: Callable[[str], str] = str

    def read(self, raw: Any, context: Context) -> Given:
        typed = " ".join(raw.split()) if isinstance(raw, str) else shown(raw)
        return Given(word_among(self.normalise(typed), self.words), typed)


class Key(NamedTuple):
    """A name that `inputs` may give. A table has `columns` instead of a field."""

    name: str  # as the sheet spells it
    title: Text
    field: Field | None = None
    is_required: bool = False
    columns: Mapping[str, "Key"] = {}  # by identity


@dataclass
class Keys:
    """The keys of one sheet, and the values that it gives itself."""

    file: str
    supplied: Supplied
    by_name: dict[str, Key] = field(default_factory=dict)  # by identity
    own: dict[str, Given] = field(default_factory=dict)  # by dotted key

    def give(self, key: str, value: float | str, typed: str, place: Place) -> None:
        """Note a value that the sheet gives. As an input of the member, `diff` lists it and `explain` varies it."""
        self.own[key] = Given(value, typed, f"{self.file}:{place.line.number}")
