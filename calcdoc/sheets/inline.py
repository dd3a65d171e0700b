"""Reads the words of one paragraph or cell: emphasis, links as plain text, pictures, and names in braces."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token

from calcdoc.engine.prose import Span, Spans
from calcdoc.engine.text import NOTHING, Text
from calcdoc.model.spelling import is_control
from calcdoc.sheets.wording import in_each_language, marked

MENTION = re.compile(r"\{((?:[^\W\d]|'[^'{}]{1,200}'\.)[^{}\s]{0,120})\}")

# Signs that Markdown must not see stand as noncharacters while it parses.
_STAR, _BRACE = "\ufdd0", "\ufdd1"
_RESTORED = str.maketrans({_STAR: "*", _BRACE: "{"})
_PRODUCT = re.compile(r"(?<=[^\W_]|[)}])\*{1,2}(?=[^\W_]|[({])")  # in 2*3*4 or kN*m, which is no emphasis


class _Parser(MarkdownIt):
    def normalizeLink(self, url: str) -> str:
        return url  # an address is only printed, and a picture's is a file's name


_PARSER = _Parser("commonmark", {"html": False})


class Piece(NamedTuple):
    """Words in one face, or the name of a value that stands in their place."""

    words: str
    italic: bool = False
    bold: bool = False
    is_name: bool = False


class Words(NamedTuple):
    en: tuple[Piece, ...]
    ru: tuple[Piece, ...]

    def names(self) -> list[str]:
        return [piece.words for piece in (*self.en, *self.ru) if piece.is_name]

    def spans(self, values: Mapping[str, Text]) -> Spans:
        def spans(pieces: tuple[Piece, ...], in_english: bool, in_russian: bool) -> Iterator[Span]:
            for words, italic, bold, is_name in pieces:
                text = values[words] if is_name else Text(words, words)
                yield Span(Text(text.en * in_english, text.ru * in_russian), italic, bold)

        if self.en == self.ru:
            return tuple(spans(self.en, True, True))
        return (*spans(self.en, True, False), *spans(self.ru, False, True))

    def text(self, values: Mapping[str, Text]) -> Text:
        """Return the words in one face."""
        return NOTHING.join(span.text for span in self.spans(values))


class Image(NamedTuple):
    name: str
    caption: Words


def words_of(source: str) -> Words:
    """Read words, which may be `English // Русский`. Pictures among them are left to `images_of`."""
    en, ru = in_each_language(_clean(source))
    pieces = tuple(_pieces(en))
    return Words(pieces, pieces if ru == en else tuple(_pieces(ru)))


def literal(line: str) -> Words:
    """Keep a line of a code block as it is, with its indent."""
    kept = re.sub(r"^ +| {2,}", lambda blank: "\u00a0" * len(blank[0]), _visible(line.expandtabs(4).rstrip()))
    pieces = (Piece(Text.verbatim(kept).en),)
    return Words(pieces, pieces)


def parted(source: str) -> Iterator[Words | Image]:
    """Yield a paragraph's words, and then its pictures."""
    tokens = _tokens(_clean(source)) if "![" in source else []
    images = [
        Image(_address(it, "src"), words_of(it.content.translate(_RESTORED))) for it in tokens if it.type == "image"
    ]
    if not images or any(token.type != "image" and token.content.strip() for token in tokens):
        yield words_of(source)
    yield from images


def _visible(source: str) -> str:
    return "".join(" " if is_control(each) or each in (_STAR, _BRACE) else each for each in source)


def _clean(source: str) -> str:
    return re.sub(" +", " ", _visible(source.replace("\\\n", " ").replace("\u00ad", ""))).strip()


def _tokens(source: str) -> list[Token]:
    guarded = _PRODUCT.sub(lambda stars: _STAR * len(stars[0]), source).replace("\\{", _BRACE)
    return [child for token in _PARSER.parseInline(guarded) for child in token.children or ()]


def _address(token: Token, attribute: str) -> str:
    return str(token.attrs.get(attribute, "")).translate(_RESTORED)


def _pieces(source: str) -> Iterator[Piece]:
    depths, address = {"em": 0, "strong": 0}, ""
    for token in _tokens(source):
        face = depths["em"] > 0, depths["strong"] > 0
        if token.tag in depths:
            depths[token.tag] += token.nesting
        elif token.type == "link_open":
            address = "" if token.markup == "autolink" else _address(token, "href")
        elif token.type == "link_close" and address:
            yield Piece(Text.verbatim(f" ({address})").en, *face)
        elif token.type == "code_inline":
            yield Piece(Text.verbatim(token.content.replace(_BRACE, "\\{").translate(_RESTORED)).en, *face)
        elif token.type == "text":
            for place, part in enumerate(MENTION.split(token.content)):
                if words := part.translate(_RESTORED):
                    yield Piece(words if place % 2 else marked(words), *face, is_name=bool(place % 2))
