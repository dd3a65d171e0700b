"""The page for every paged format: its size and margins, and the GOST frame with its title blocks.

Lengths are in mm, from the top left corner of the page. The grids are forms 5 and 6 of GOST R 21.101-2026.
"""

import re
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from msgspec import Struct, field

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.report import fonts

PT = 25.4 / 72  # mm
LEADING = 1.1  # of the lines in a cell, in em
PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
PADDING = 0.6  # between a cell's rule and its words
_ROW, _WIDTH = 5.0, 185.0
_CHANGES = (
    (10, Text("Rev.", "Изм.")),
    (10, Text("Parts", "Кол.уч.")),
    (10, Text("Sheet", "Лист")),
    (10, Text("Doc. no.", "№ док.")),
    (15, Text("Sign.", "Подп.")),
    (10, Text("Date", "Дата")),
)
_SHEET = Text("Sheet", "Лист")
_ARCHIVE = (  # the cells in the left margin, from the bottom, with their heights
    (25, Text("Original no.", "Инв. № подл.")),
    (35, Text("Signature and date", "Подп. и дата")),
    (25, Text("Replaces no.", "Взам. инв. №")),
)
_DATES = (
    re.compile(r"\d\d(?P<year>\d\d)-(?P<month>\d\d)(?:-(?P<day>\d\d)(?:[T ]\d\d:.*)?)?"),
    re.compile(r"(?:(?P<day>\d\d?)\.)?(?P<month>\d\d?)\.\d\d(?P<year>\d\d)(?: ?г\.?)?"),
)


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


class Margins(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class StampCell(NamedTuple):
    """A ruled cell of a title block. Its lines fit it at `size`, and are centred from top to bottom."""

    box: Box
    lines: tuple[str, ...] = ()
    size: float = 8.0  # pt, in the regular face
    centred: bool = True  # or else flush left
    counter: Literal["", "sheet", "sheets"] = ""  # holds the number of this sheet, or their total
    turned: bool = False  # its line reads upward


FRAME = Box(20.0, 5.0, _WIDTH, 287.0)


class Page(Struct, frozen=True):
    """The layout of a page. A GOST volume has a title page with the frame alone, then a sheet with form 5, then sheets
    with form 6.

    The title page counts as the first sheet.
    """

    language: Language
    gost: bool = False
    paper: str = "a4"
    fields: Mapping[str, str] = field(default_factory=dict)  # of `[document]`, with a title always
    logo: bytes = b""  # a PNG or a JPEG

    @staticmethod
    def of(language: Language, fields: Mapping[str, str], title: str) -> "Page":
        """Return the page that the keys of `[document]` ask for, with this title."""
        gost, paper = fields.get("frame") == "gost", fields.get("paper", "a4")
        return Page(language, gost, paper, {**fields, "title": title}, b64decode(fields.get("logo", "")))

    @property
    def first_sheet(self) -> int:
        number = self.fields.get("first_sheet", "")
        return int(number) if re.fullmatch("[0-9]{1,4}", number) else 1

    @property
    def approver(self) -> tuple[str, str]:
        """Return the approver's post, if it is written before a colon, and name."""
        post, _, name = self.fields.get("approver", "").rpartition(":")
        return post.strip(), name.strip()

    @property
    def size(self) -> tuple[float, float]:
        return PAPERS["a4" if self.gost else self.paper]

    def margins(self, *, first: bool = False) -> Margins:
        """Return the margins of the text. `first` means the sheet with form 5."""
        if not self.gost:
            return Margins(20.0, 24.0, 12.0, 16.0)
        return Margins(25.0, 15.0, 10.0, 5.0 + (40.0 if first else 15.0) + 10.0)

    @property
    def text_width(self) -> float:
        return self.size[0] - self.margins().left - self.margins().right

    def running_header(self) -> tuple[str, str]:
        """Return the header of an unframed page: the project on one line and who made it on another, cut to fit."""
        labels = {
            "author": Text("Prepared by", "Разработал"),
            "checker": Text("Checked by", "Проверил"),
            "revision": Text("Rev.", "Изм."),
        }
        project = " · ".join(self.fields[key] for key in ("code", "title") if key in self.fields)
        people = [
            f"{name.plain(self.language)} {self.fields[key]}" for key, name in labels.items() if key in self.fields
        ]
        room = (self.text_width - (30 if self.logo else 0)) / (8.5 * PT)
        if fonts.width(" · ".join(people)) > room:  # one long name must not push the others out
            people = [_cut(each, room / len(people) - 1) for each in people]
        return _cut(project, room), _cut(" · ".join(people), room)

    def stamp(self, *, first: bool) -> list[StampCell]:
        """Return the cells of the title block: form 5 on the `first` sheet, and form 6 on the others."""
        top = FRAME.y + FRAME.height - (40 if first else 15)
        return [
            cell._replace(box=cell.box._replace(x=cell.box.x + FRAME.x, y=cell.box.y + top))
            for cell in (*self._changes(), *(self._form_5() if first else self._form_6()))
        ]

    def archive_cells(self) -> Iterator[StampCell]:
        """Yield the cells in the left margin of forms 5 and 6, which the archive fills in."""
        for (height, words), end in zip(_ARCHIVE, accumulate(height for height, _ in _ARCHIVE), strict=True):
            top = FRAME.y + FRAME.height - end
            yield StampCell(Box(FRAME.x - 12, top, 5, height), (words.plain(self.language),), turned=True)
            yield StampCell(Box(FRAME.x - 7, top, 7, height), turned=True)

    def format_note(self) -> StampCell:
        """Return the name of the paper's size, which stands under the title block with no rules round it."""
        box = Box(FRAME.x + 135, FRAME.y + FRAME.height, 50, 4)
        return self._cell(box, Text("Size A4", "Формат А4"))

    def _cell(self, box: Box, words: Text | str = "", size: float = 8.0, *, centred: bool = True) -> StampCell:
        return StampCell(
            box, *_fitted(words if isinstance(words, str) else words.plain(self.language), box, size), centred
        )

    def _row(self, y: float, cells: Sequence[tuple[int, Text | str]], *, centred: bool = True) -> Iterator[StampCell]:
        for (width, words), end in zip(cells, accumulate(width for width, _ in cells), strict=True):
            yield self._cell(Box(end - width, y, width, _ROW), words, centred=centred)

    def _changes(self) -> Iterator[StampCell]:
        for y in (0, _ROW):  # these stay empty: a calculation is replaced, and never amended (7.1.2)
            yield from self._row(y, [(width, "") for width, _ in _CHANGES])
        yield from self._row(2 * _ROW, _CHANGES)

    def _form_5(self) -> Iterator[StampCell]:
        given = {
            key: self.fields.get(key, "")
            for key in ("author", "checker", "inspector", "date", "code", "title", "stage", "organisation")
        }
        people: list[tuple[Text | str, str]] = [
            (Text("Prepared", "Разраб."), given["author"]),
            (Text("Checked", "Пров."), given["checker"]),
            ("", ""),
            (Text("Standards", "Н. контр."), given["inspector"]),
            (self.approver[0] or Text("Approved", "Утв."), self.approver[1]),
        ]
        for row, (role, name) in enumerate(people):
            cells = [(20, role), (20, name), (15, ""), (10, _short(given["date"]) if name or not row else "")]
            yield from self._row(15 + row * _ROW, cells, centred=False)
        yield self._cell(Box(65, 0, 120, 15), given["code"], 14)
        yield self._cell(Box(65, 15, 70, 25), given["title"], 11)
        yield self._cell(Box(135, 15, 15, _ROW), Text("Doc. type", "Вид док."))
        yield self._cell(Box(150, 15, 15, _ROW), _SHEET)
        yield self._cell(Box(165, 15, 20, _ROW), Text("Sheets", "Листов"))
        yield self._cell(Box(135, 20, 15, _ROW), given["stage"], 9)
        yield StampCell(Box(150, 20, 15, _ROW), size=9, counter="sheet")
        yield StampCell(Box(165, 20, 20, _ROW), size=9, counter="sheets")
        yield self._cell(Box(135, 25, 50, 15), given["organisation"], 10)

    def _form_6(self) -> Iterator[StampCell]:
        yield self._cell(Box(65, 0, 110, 15), self.fields.get("code", ""), 14)
        yield self._cell(Box(175, 0, 10, 7), _SHEET)
        yield StampCell(Box(175, 7, 10, 8), size=10, counter="sheet")


def _short(date: str) -> str:
    """Write a date as a title block has it, 06.02.19. One whose order of day and month is not plain stays as typed."""
    for form in _DATES:
        if found := form.fullmatch(date):
            return ".".join(part.zfill(2) for part in found.group("day", "month", "year") if part)
    return date


def _cut(words: str, room: float) -> str:
    """Shorten words with an ellipsis to fit `room`, in em."""
    words = " ".join(words.split())
    if fonts.width(words) <= room:
        return words
    ends = accumulate(map(fonts.width, words))
    return "".join(letter for letter, end in zip(words, ends, strict=True) if end <= room - 1) + "…"


def _pieces(word: str, room: float) -> list[str]:
    pieces = [""]
    for letter in word:
        if fonts.width(pieces[-1] + letter) > room:
            pieces.append("")
        pieces[-1] += letter
    return pieces


def _wrapped(words: str, room: float, *, breaking: bool) -> list[str]:
    """Wrap words into lines. `breaking` lets a word that is longer than a line run on to the next."""
    lines: list[str] = []
    for word in (piece for whole in words.split() for piece in (_pieces(whole, room) if breaking else [whole])):
        if lines and fonts.width(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _fitted(words: str, box: Box, size: float) -> tuple[tuple[str, ...], float]:
    """Fit words into a box at the largest size; if too small to read, cut them, as the title page has them whole."""
    while True:
        room, most = (box.width - 2 * PADDING) / (size * PT), int((box.height - PADDING) / (size * PT * LEADING))
        lines = _wrapped(words, room, breaking=size <= 8 and box.height > _ROW)
        if len(lines) <= most and all(fonts.width(line) <= room for line in lines):
            return tuple(lines), size
        if size <= 4:
            kept = [*lines[: most - 1], " ".join(lines[most - 1 :])]
            return tuple(_cut(line, room) for line in kept if line), size
        size -= 0.5
