"""A line of a sheet, and the errors that point at a place in it."""

from collections.abc import Iterable
from typing import NamedTuple

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable, is_control

_SHOWN = 60  # characters of a long line on either side of the place at fault


class Line(NamedTuple):
    number: int  # from 1; 0 for a formula that stands in no file
    text: str


class Place(NamedTuple):
    """A stretch of a line. By default it is the whole line."""

    line: Line
    start: int = 0
    end: int | None = None

    @property
    def text(self) -> str:
        return self.line.text[self.start : self.end].strip()

    def to(self, last: "Place") -> "Place":
        return Place(self.line, self.start, last.end)

    def told(self, what: Text) -> Text:
        """Word a fault with its line and column, and show the line with this stretch marked."""
        text = self.line.text
        start = len(text) - len(text[self.start :].lstrip()) if self.text else self.start
        end, first = start + max(len(self.text), 1), max(start - _SHOWN, 0)
        end = min(end, start + 2 * _SHOWN)
        shown = "".join(" " if is_control(each) else each for each in text[first : end + _SHOWN])
        where = Text("line {n}, ", "строка {n}, ").format(n=self.line.number) if self.line.number else Text("", "")
        where += Text("column {n}: ", "позиция {n}: ").format(n=start + 1)
        marks = " " * (start - first) + "^" * (end - start)
        return where + what + Text.verbatim(f"\n    {shown.rstrip()}\n    {marks}")

    def error(self, en: str, ru: str, /, **fillings: Text | str | int) -> "SheetError":
        return SheetError(self, Text(en, ru).format(**fillings))


class SheetError(Unreadable):
    """A fault at a place in a sheet or a formula. Its `text` names and shows the place."""

    def __init__(self, place: Place, what: Text) -> None:
        super().__init__(place.told(what))
        self.place = place


class AlreadyReported(Exception):
    """A line uses a name whose own line is at fault, so nothing more is said of it."""


class FaultySheet(Exception):
    """All the faults that were found in a sheet, in the order of its lines."""

    def __init__(self, errors: Iterable[SheetError]) -> None:
        self.texts = [error.text for error in sorted(errors, key=lambda error: error.place.line.number)]
        super().__init__("\n".join(text.plain("en") for text in self.texts))
