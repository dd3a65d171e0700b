"""Cuts a document into passages: a title, a formula, a table's row, the labels of a drawing."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from html import unescape
from typing import Literal, NamedTuple

from calcdoc.report import document
from calcdoc.report.document import Block, Document, Runs
from calcdoc.report.formulas import plain
from calcdoc.report.formulas.tree import Formula

HIDDEN = "(hidden text)"  # stands in the visible text where something is hidden among numbers
PICTURE = "\ufffc"  # stands where a picture is whose labels cannot be read
NUMBER = re.compile(r"−?[0-9]+(?:[.,][0-9]+)*")
_LABEL = re.compile(r"<text\b[^>]*>([^<]*)</text>")
_UNSEEN = dict.fromkeys(map(ord, "\u00ad\u200b\u2060\u2061\u2062"))
# What a typesetter draws with strokes, or adds and repeats where it breaks a line.
_DRAWN = str.maketrans("×⋅", "··", "()[]{}⌊⌋⌈⌉|/√_^")
_REPEATED = re.compile(r"([=+−·<>≤≥≠])(?:\s*\1)+")


@dataclass(frozen=True)
class Seen:
    """A file's visible text. One page must be in reading order; of several, each may hold its passages in any order."""

    pages: Sequence[str]
    # How a formula reads in this format. Without it, brackets and fraction bars are left out of the comparison.
    spell: Callable[[Formula], str] | None = None
    rough: Callable[[Formula], str] = plain.write  # how it reads then
    has_folds: bool = False  # it holds the rest of a brief working too, as HTML does
    asides: Sequence[str] = ()  # text that is shown and not compared, such as a template's aids
    tips: Sequence[str] = ()  # the JSON from which a script makes them
    scripts: Sequence[str] = ()
    is_resaved: bool = False  # by a program that writes equations in its own way
    # Where the text is only what a reader makes of the pages: sets a document alike and reads that, if it can.
    set_anew: Callable[[Document], "Seen | None"] | None = None
    pictures: Sequence[bytes] | None = None  # its PNGs and JPEGs in order; None where the format recodes them

    @property
    def loose(self) -> bool:
        return self.spell is None


class Passage(NamedTuple):
    role: Literal["heading", "words", "row", "formula", "condition", "drawing"]
    text: str
    where: tuple[str, ...]
    head: str = ""  # of a row's table


def words_of(runs: Runs) -> str:
    return "".join(run.text for run in runs)


def _passages(doc: Document, spell: Callable[[Formula], str], has_folds: bool) -> Iterator[Passage]:
    chapter = ""
    for block in doc.blocks:
        if isinstance(block, document.Heading):
            heading = f"{block.number} {words_of(block.text)}"
            chapter = heading if block.level == 1 else chapter
            yield Passage("heading", heading, (chapter,))
        elif isinstance(block, document.Fold):
            for inner in block.unfolded() if has_folds else ():
                yield from _in_block(inner, spell, chapter)
        else:
            yield from _in_block(block, spell, chapter)


def _in_block(block: Block, spell: Callable[[Formula], str], chapter: str) -> Iterator[Passage]:
    match block:
        case document.Paragraph():
            yield Passage("row" if block.tone else "words", words_of(block.text), (chapter,))
        case document.Listing():
            yield from (Passage("words", words_of(item), (chapter,)) for item in block.items)
        case document.Line():
            name = plain.write(block.formula).partition(" = ")[0] if block.formula else ""
            where = (chapter, f"{name} ({words_of(block.title)})" if name else words_of(block.title))
            yield from (Passage("words", words_of(runs), where) for runs in (block.title, block.citation))
            yield from (Passage("condition", spell(each), where) for each in block.conditions)
            if block.formula:
                yield Passage("formula", spell(block.formula), where)
            yield from (Passage("words", words_of(runs), where) for runs in (*block.where, *block.notes, block.outcome))
        case document.Table():
            where = (chapter, words_of(block.caption))
            yield Passage("words", where[1], where)
            yield Passage("words", head := " ".join(map(words_of, block.head)), where)
            for row in block.rows:
                yield Passage("row", " ".join(words_of(it.text) for it in row.cells), where, head)
        case document.Illustration():
            where = (chapter, words_of(block.caption))
            yield Passage("drawing", unescape(" ".join(_LABEL.findall(block.picture.svg))), where)
            yield Passage("words", where[1], where)


def split(text: str, loose: bool) -> list[str]:
    text = unicodedata.normalize("NFKC", text).translate(_UNSEEN)
    return (_REPEATED.sub(r"\1", text.translate(_DRAWN)) if loose else text).split()


def passages_of(doc: Document, seen: Seen) -> list[Passage]:
    """Return a document's passages as they read in the format of `seen`, with single spaces."""
    return [
        passage._replace(text=" ".join(words))
        for passage in _passages(doc, seen.spell or seen.rough, seen.has_folds)
        if (words := split(passage.text, seen.loose))
    ]
