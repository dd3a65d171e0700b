"""Splits a sheet's Markdown into blocks of prose and calc blocks, in their written order."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token

from calcdoc.model.spelling import nearest
from calcdoc.sheets import names
from calcdoc.sheets.faults import Line, Place, SheetError
from calcdoc.sheets.limits import MAX_LINES, MAX_PROSE_LINE

_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table").disable("reference")  # it hides "[1]: …"
_DEMAND = re.compile(
    r"(?:[\s>*+`-]|[0-9]+[.)])*(check|проверка|require|требование|scope|область)\s+"
    r"([^<>≤≥⩽⩾#]*[<>≤≥⩽⩾][^#`]*)",
    re.IGNORECASE,
)
_TWO_WORDS = re.compile(rf"(?<!\S)(?=({names.NAME.pattern}),?\s+({names.NAME.pattern}))")
_STEP = re.compile(rf"\s*{names.NAME.pattern}\s*=")


class Prose(NamedTuple):
    """One block of prose, such as a heading, a paragraph, a list or a table."""

    tokens: Sequence[Token]
    lines: Sequence[Line]


class Calc(NamedTuple):
    """The lines of a calc block that say something."""

    lines: Sequence[Line]


def blocks_of(texts: Sequence[str], errors: list[SheetError]) -> Iterator[Prose | Calc]:
    texts = re.split(r"\r\n?|\n", "\n".join(texts))  # as Markdown counts them
    lines = [Line(number, text) for number, text in enumerate(texts, 1)]
    if error := _oversize(lines):
        errors.append(error)
        return
    tokens: list[Token] = []
    for token in _PARSER.parse("\n".join(texts)):
        tokens.append(token)
        if token.level or token.nesting > 0:
            continue
        start, end = tokens[0].map or (0, 0)
        if token.type == "fence" and token.info.strip().lower() == "calc":
            inside = lines[start + 1 : start + 1 + _count(token.content)]
            yield Calc([line for line in inside if line.text.strip() and not line.text.lstrip().startswith("#")])
        else:
            errors += _lost_steps(tokens, lines, lines[start:end])
            yield Prose(tokens, lines[start:end])
        tokens = []


def _count(content: str) -> int:
    return content.count("\n") + (content[-1:] not in ("", "\n"))


def _oversize(lines: Sequence[Line]) -> SheetError | None:
    if len(lines) > MAX_LINES:
        return Place(lines[MAX_LINES]).error(
            "a sheet has at most {n} lines; split it", "на листе не больше {n} строк; разделите его", n=MAX_LINES
        )
    if long := next((line for line in lines if len(line.text) > MAX_PROSE_LINE), None):
        return Place(long).error(
            "a line has at most {n} characters; break it", "в строке не больше {n} знаков", n=MAX_PROSE_LINE
        )
    return None


def _is_demand(text: str) -> bool:
    """Return whether a line reads as a check or the like, and is no sentence that begins with the same word."""
    if not (found := _DEMAND.match(text)):
        return False
    if found[1][0].isupper() and found[2].rstrip().endswith((".", ":", ";")):
        return False
    return all(names.keyword(first) or names.keyword(second) for first, second in _TWO_WORDS.findall(found[2]))


def _lost_steps(tokens: Sequence[Token], lines: Sequence[Line], own: Sequence[Line]) -> list[SheetError]:
    """Find steps and checks that would be printed as prose, and so would never be worked."""
    lost = None
    for fence in (token for token in tokens if token.type == "fence" and token.map):
        info, has_steps = fence.info.strip(), any(map(_STEP.match, fence.content.splitlines()))
        if fence.map and (nearest(info.split()[0], ["calc"], 0.7) if info else has_steps):
            lost = lost or lines[fence.map[0]]
    if not (tokens[0].type == "fence" and tokens[0].info.strip() == "text"):
        lost = lost or next((line for line in own if _is_demand(line.text) or "```calc" in line.text), None)
    if lost is None:
        return []
    return [
        Place(lost).error(
            "this would be printed but not calculated; put steps between a line ```calc and a line ```, both at the "
            "left margin, or begin the block with ```text to print it as it is",
            "это было бы напечатано, но не вычислено; поместите шаги между строками ```calc и ``` без отступа или "
            "начните блок с ```text, чтобы напечатать его как есть",
        )
    ]
