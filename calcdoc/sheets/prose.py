"""Turns a sheet's prose into items of its trace. A name in braces is replaced by its value."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from unicodedata import normalize

from markdown_it.token import Token

from calcdoc.engine.frame import Frame
from calcdoc.engine.prose import ProseHeading, ProseItem, ProseList, ProseParagraph, ProsePicture, ProseTable
from calcdoc.engine.text import Text
from calcdoc.engine.tracing import FigureMaker
from calcdoc.sheets.faults import Place
from calcdoc.sheets.inline import Image, Words, literal, parted, words_of
from calcdoc.sheets.limits import MAX_COLUMNS, MAX_PROSE_DEPTH
from calcdoc.sheets.markdown import Calc, Prose, blocks_of
from calcdoc.sheets.scope import Scope, Value
from calcdoc.sheets.statements import StatementReader

Values = Mapping[str, Text]  # by the names in braces
_Maker = Callable[[Values], ProseItem]

_CAPTION = re.compile(r"(?:Table|Таблица): +(.+)", re.DOTALL)
_BAR = re.compile(r"(?<!\\)\|")


def title_of(block: Prose) -> Text | None:
    """Return the words of a heading that can be a sheet's title: one with no value and no picture in it."""
    if block.tokens[0].type != "heading_open" or "![" in block.tokens[1].content:
        return None
    words = words_of(block.tokens[1].content)
    return words.text({}) if words.en and not words.names() else None


def _caption_of(block: Prose) -> str | None:
    """Return the words of a paragraph `Table: …`, which names the table that follows it."""
    found = block.tokens[0].type == "paragraph_open" and _CAPTION.fullmatch(block.tokens[1].content)
    return found[1] if found else None


def joined_captions(blocks: Iterable[Prose | Calc]) -> list[Prose | Calc]:
    """Return the blocks, with each caption and its table as one."""
    joined: list[Prose | Calc] = []
    for block in blocks:
        is_table = isinstance(block, Prose) and block.tokens[0].type == "table_open"
        last = joined[-1] if joined and is_table else None
        if isinstance(block, Prose) and isinstance(last, Prose) and len(last.tokens) == 3 and _caption_of(last):
            joined[-1] = Prose([*last.tokens, *block.tokens], [*last.lines, *block.lines])
        else:
            joined.append(block)
    return joined


@lru_cache(maxsize=16)
def pictures_named(lines: tuple[str, ...]) -> dict[str, Place]:
    """Return the names of a sheet's pictures, each with the place where it first stands."""
    found: dict[str, Place] = {}
    blocks = blocks_of([normalize("NFC", it) for it in lines], []) if any("![" in it for it in lines) else ()
    for block in (block for block in blocks if isinstance(block, Prose)):
        sources = (token.content for token in block.tokens if token.type == "inline")
        for image in (part for source in sources for part in parted(source) if isinstance(part, Image)):
            found.setdefault(image.name, _place_of(image.name, block))
    return found


def prose_maker(block: Prose, scope: Scope, reader: StatementReader) -> FigureMaker:
    """Return what makes a block's items for one load. It may name any value of the sheet. Raises `SheetError`."""
    reading = _Reading(block)
    values: dict[str, Value] = {}
    for typed in reading.names:
        place = _place_of(f"{{{typed}}}", block, inside=1)
        if place.text != typed or (name := reader.parser(place).whole()).kind != "name":
            raise place.error("only a name may stand in braces", "в фигурных скобках может стоять только имя")
        values[typed] = scope.value(name)

    def items(frame: Frame) -> Iterator[ProseItem]:
        shown = {name: Text("{it}", "{it}").format(it=each.shown(frame) or name) for name, each in values.items()}
        return (make(shown) for make in reading.makers)

    return items


def _place_of(words: str, block: Prose, inside: int = 0) -> Place:
    for line in block.lines:
        if words and (at := line.text.find(words)) >= 0:
            return Place(line, at + inside, at + len(words) - inside)
    return Place(block.lines[0])


class _Reading:
    """One block of Markdown, as what makes each of its items."""

    def __init__(self, block: Prose) -> None:
        self.makers: list[_Maker] = []
        self.names: dict[str, None] = {}
        self._block, self._tokens = block, iter(block.tokens)
        self._numbers: list[int | None] = []  # of the open lists: the next item's number, or None for bullets
        self._items: list[Words] | None = None  # of the list that the next item joins
        self._is_item = False  # the next paragraph begins an item
        self._caption: Words | None = None
        if (caption := _caption_of(block)) and len(block.tokens) > 3:
            self._caption = self._noted(words_of(caption))
            self._tokens = islice(self._tokens, 3, None)
        for token in self._tokens:
            self._take(token)

    def _noted(self, words: Words) -> Words:
        self.names |= dict.fromkeys(words.names())
        return words

    def _add(self, make: _Maker) -> None:
        self.makers.append(make)
        self._items = None

    def _take(self, token: Token) -> None:
        if token.level > 2 * MAX_PROSE_DEPTH + 1:
            raise Place(self._block.lines[0]).error(
                "lists and quotations stand at most {n} deep",
                "вложенность списков и цитат — не больше {n}",
                n=MAX_PROSE_DEPTH,
            )
        if self._is_item and token.type not in ("paragraph_open", "inline"):
            self._item(words_of(""))
        match token.type:
            case "bullet_list_open" | "ordered_list_open":
                self._numbers.append(int(token.attrs.get("start", 1)) if token.tag == "ol" else None)
                self._items = None
            case "bullet_list_close" | "ordered_list_close":
                self._numbers.pop()
                self._items = None
            case "list_item_open":
                self._is_item = True
            case "heading_open":
                self._heading(next(self._tokens), int(token.tag[1]))
            case "inline":
                self._paragraph(token.content)
            case "fence" | "code_block":
                for line in filter(str.strip, token.content.splitlines()):
                    self._words(literal(line))
            case "table_open":
                self._table(token)

    def _paragraph(self, source: str) -> None:
        for part in parted(source):
            if isinstance(part, Image):
                self._picture(part)
            elif self._is_item:
                self._item(self._noted(part))
            else:
                self._words(self._noted(part))

    def _words(self, words: Words) -> None:
        self._add(lambda values: ProseParagraph(words.spans(values)))

    def _picture(self, image: Image) -> None:
        caption = self._noted(image.caption)
        self._add(lambda values: ProsePicture(image.name, caption.text(values) if caption.en else None))

    def _heading(self, inline: Token, level: int) -> None:
        words = self._without_pictures(inline.content)
        if words.en:
            self._add(lambda values: ProseHeading(words.text(values), level))

    def _item(self, words: Words) -> None:
        start, depth = self._numbers[-1], len(self._numbers) - 1
        if self._items is None:
            items: list[Words] = []
            self._add(lambda values: ProseList(tuple(each.spans(values) for each in items), depth, start))
            self._items = items
        self._items.append(words)
        self._numbers[-1], self._is_item = None if start is None else start + 1, False

    def _without_pictures(self, source: str) -> Words:
        if image := next((part for part in parted(source) if isinstance(part, Image)), None):
            raise _place_of(image.name, self._block).error(
                "a picture cannot stand in a heading or a table; give it a line of its own",
                "рисунок не может стоять в заголовке или в таблице; поместите его на отдельной строке",
            )
        return self._noted(words_of(source))

    def _table(self, opening: Token) -> None:
        rows: list[list[Words]] = []
        right, caption = [], self._caption
        while (token := next(self._tokens)).type != "table_close":
            if token.type == "tr_open":
                rows.append([])
            elif token.type == "th_open" and "right" in str(token.attrs.get("style", "")):
                right.append(len(rows[0]))
            elif token.type == "inline":
                rows[-1].append(self._without_pictures(token.content))
        first, last = opening.map or (0, 0)
        for line in (line for line in self._block.lines if first < line.number <= last):
            count = len(_BAR.split(line.text.strip(" \t>").removeprefix("|").removesuffix("|")))
            if count > min(len(rows[0]), MAX_COLUMNS):  # Markdown would drop the rest
                raise Place(line).error(
                    "a row has no more cells than its table's head, and at most {n}; write a bar in a cell as {bar}",
                    "ячеек в строке не больше, чем в шапке, и не больше {n}; черту внутри ячейки пишут как {bar}",
                    n=MAX_COLUMNS,
                    bar="\\|",
                )

        def make(values: Values) -> ProseTable:
            head, *body = (tuple(cell.spans(values) for cell in row) for row in rows)
            return ProseTable(head, tuple(body), tuple(right), caption.text(values) if caption else None)

        self._add(make)
