"""An author's own prose in a trace: paragraphs, headings, lists, tables and pictures."""

from msgspec import Struct

from calcdoc.engine.text import NOTHING, Text


class Span(Struct, frozen=True):
    """A stretch of words in one face. It may be empty in one of the languages."""

    text: Text
    italic: bool = False
    bold: bool = False


Spans = tuple[Span, ...]


class ProseParagraph(Struct, frozen=True):
    spans: Spans


class ProseHeading(Struct, frozen=True):
    text: Text
    level: int  # as it was written, from 1


class ProseList(Struct, frozen=True):
    """Items that follow one another at one depth. A list inside an item parts the outer one in two."""

    items: tuple[Spans, ...]
    depth: int = 0
    start: int | None = None  # the first item's number; None for bullets


class ProseTable(Struct, frozen=True):
    head: tuple[Spans, ...]
    rows: tuple[tuple[Spans, ...], ...]
    right: tuple[int, ...] = ()  # the columns that are set to the right, from 0
    caption: Text | None = None


class ProsePicture(Struct, frozen=True):
    name: str  # as the sheet has it
    caption: Text | None = None


ProseItem = ProseParagraph | ProseHeading | ProseList | ProseTable | ProsePicture


def texts_of(item: ProseItem) -> list[Text]:
    """Return an item's words without their faces: a text for each paragraph, caption, item of a list or row."""

    def joined(spans: Spans) -> Text:
        return NOTHING.join(span.text for span in spans)

    match item:
        case ProseParagraph():
            return [joined(item.spans)]
        case ProseHeading():
            return [item.text]
        case ProseList():
            return [*map(joined, item.items)]
        case ProseTable():
            rows = (Text.verbatim(" | ").join(map(joined, row)) for row in (item.head, *item.rows))
            return [*filter(None, [item.caption]), *rows]
        case ProsePicture():
            return [item.caption or Text.verbatim(item.name)]
