"""A report with no format: blocks in reading order, already in one language and one system of units."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Statement
from calcdoc.report.drawing.picture import Picture
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.page import Page
from calcdoc.report.style import Style, TextRun, word_runs

Runs = Sequence[TextRun]
Tone = Literal["", "good", "bad", "doubt"]  # of a verdict; the words say it too, for print in black and white


class Heading(Struct, frozen=True):
    level: int  # from 1
    number: str
    text: Runs
    anchor: str


class Lead(Struct, frozen=True):
    """A utilization among other words, which on the screen is a link to its check."""

    ratio: str  # as printed
    member: str
    method: str
    load: str


class StandIn(Struct, frozen=True):
    """The member whose working is printed instead of another's."""

    id: str
    row: str  # the anchor of the other's row in the schedule
    words: str  # that tell this to a reader who is led there


class Paragraph(Struct, frozen=True):
    text: Runs
    tone: Tone = ""
    lead: Lead | None = None


class Listing(Struct, frozen=True):
    items: Sequence[Runs]
    numbered: bool = False
    start: int = 1  # the first item's number
    depth: int = 0  # of a list that belongs to an item of the one before


class Line(Struct, frozen=True):
    """A step or a rule, with all that is printed round its formula."""

    title: Runs
    citation: Runs = ()
    conditions: Sequence[Formula] = ()
    formula: Formula | None = None
    where: Sequence[Runs] = ()  # symbols met for the first time
    notes: Sequence[Runs] = ()
    outcome: Runs = ()
    tone: Tone = ""
    anchor: str = ""
    lead: str = ""  # the word before each condition
    sheet: int | None = None  # which of `Document.sheets` its names belong to
    number: str = ""  # of the formula, such as "(3.12)", to stand at the right
    setting: Literal["", "close", "beside"] = ""  # with little space round it; and its formulas beside its title


class Cell(Struct, frozen=True):
    text: Runs
    numeric: bool = False
    tone: Tone = ""
    link: str = ""
    span: int = 1
    anchor: str = ""
    ref: str = ""  # the name of the entry that it shows
    lead: Lead | None = None


class Row(Struct, frozen=True):
    cells: Sequence[Cell]
    marked: bool = False
    anchor: str = ""
    rank: tuple[int, float | None] | None = None  # of a member's first row in the summary: verdict and utilization


class Table(Struct, frozen=True):
    caption: Runs
    head: Sequence[Runs]
    rows: Sequence[Row]
    anchor: str = ""
    sheet: int | None = None
    is_small: bool = False  # set in smaller type on paper


class Illustration(Struct, frozen=True):
    caption: Runs
    picture: Picture


class WorkingValues(Struct, frozen=True):
    """Where the values and rules of one working are printed, for a reader who follows them."""

    member: str  # the start of every anchor below
    method: str
    load: str
    style: Style
    entries: Mapping[str, Entry]
    anchors: dict[str, str] = msgspec.field(default_factory=dict)  # by the entry's name
    rules: dict[str, Statement] = msgspec.field(default_factory=dict)  # by anchor


class Fold(Struct, frozen=True):
    """Blocks that a reader may unfold on the screen. They are never printed, so they are made only when asked for."""

    title: Runs
    unfolded: Callable[[], Sequence["Block"]]


Block = Heading | Paragraph | Listing | Line | Table | Illustration | Fold


@dataclass
class Document:
    """A report's blocks in reading order. It numbers its headings, tables and figures as they are added."""

    style: Style
    title: str
    subtitle: str
    fields: list[tuple[str, str]] = field(default_factory=list)  # for the title block
    signatures: list[tuple[str, str]] = field(default_factory=list)  # role and name
    blocks: list[Block] = field(default_factory=list)
    contents_depth: int = 2
    proof: bytes = b""  # the trace as gzipped JSON, to be embedded
    templates: Path | None = None  # a folder whose templates stand before the packaged ones
    page: Page = field(default_factory=lambda: Page("en"))
    file: str = ""  # the project's, where it is known
    sheets: list[WorkingValues] = field(default_factory=list)
    assumed: set[tuple[str, str]] = field(default_factory=set)  # the method's id and the key of defaults stated once
    # By a sheet's id: the anchor of each of its values by name, and of its chapter under "".
    sheet_anchors: dict[str, dict[str, str]] = field(default_factory=dict)
    # Anchors, by a member's id, a method's id and a load; None stands for the governing load.
    checks: dict[tuple[str, str, str | None], str] = field(default_factory=dict)
    stand_ins: dict[str, StandIn] = field(default_factory=dict)  # by the id of the member that is not worked
    is_numbered: bool = True  # its tables and figures; those of a fold are not, since print lacks them
    _headings: list[int] = field(default_factory=list)
    _tables: int = 0
    _figures: int = 0

    @property
    def contents(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level <= self.contents_depth]

    @property
    def is_brief(self) -> bool:
        return self.page.fields.get("working") == "brief"

    def fold(self, title: Text, fill: Callable[["Document"], None]) -> None:
        """Add a fold, which holds what `fill` adds to the document that it is given."""
        style = self.style

        def unfolded() -> list[Block]:
            inner = Document(style, "", "", page=self.page, is_numbered=False)
            fill(inner)
            return inner.blocks

        self.blocks.append(Fold(style.runs(title), unfolded))

    def heading(self, level: int, text: Text, anchor: str = "") -> None:
        self._headings = [*self._headings, 0][:level]
        self._headings[-1] += 1
        number = ".".join(map(str, self._headings))
        self.blocks.append(Heading(len(self._headings), number, self.style.runs(text), anchor or f"section-{number}"))

    def paragraph(self, text: Text, tone: Tone = "", lead: Lead | None = None) -> None:
        self.blocks.append(Paragraph(self.style.runs(text), tone, lead))

    def notes(self, typed: str) -> None:
        """Add the user's own words, a paragraph for each line."""
        for words in typed.splitlines():
            self.paragraph(Text.verbatim(words))

    def listing(self, texts: Sequence[Text], *, numbered: bool = False) -> None:
        if texts:
            self.blocks.append(Listing([self.style.runs(text) for text in texts], numbered))

    def cell(
        self,
        text: Text | str,
        *,
        numeric: bool = False,
        tone: Tone = "",
        link: str = "",
        span: int = 1,
        lead: Lead | None = None,
    ) -> Cell:
        runs = self.style.runs(text) if isinstance(text, Text) else word_runs(text)
        return Cell(runs, numeric, tone, link, span, lead=lead)

    def table(
        self, caption: Text, head: Sequence[Text], rows: Sequence[Row], anchor: str = "", sheet: int | None = None
    ) -> None:
        titles = [self.style.runs(title) for title in head]
        self.blocks.append(Table(self.table_caption(caption), titles, rows, anchor, sheet))

    def illustration(self, caption: Text, picture: Picture) -> None:
        self.blocks.append(Illustration(self.figure_caption(caption), picture))

    def table_caption(self, caption: Text | None) -> Runs:
        """Number the next table."""
        self._tables += 1
        return self._numbered(Text("Table {n}", "Таблица {n}").format(n=self._tables), caption)

    def figure_caption(self, caption: Text | None) -> Runs:
        """Number the next figure."""
        self._figures += 1
        return self._numbered(Text("Figure {n}", "Рисунок {n}").format(n=self._figures), caption)

    def _numbered(self, number: Text, caption: Text | None) -> Runs:
        if caption is None:
            return self.style.runs(number)
        return self.style.runs(number + Text(". ", " — ") + caption if self.is_numbered else caption)
