"""Measures and sets text run by run, since SVG renderers disagree about anchors, spans and shifted baselines."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from msgspec import Struct

from calcdoc.report import fonts
from calcdoc.report.style import SCRIPT, TextRun

FONT_SIZE = 9.0
# The rest are in em.
_ASCENT, _LINE, _LEADING = 0.8, 1.08, 1.2
_SHIFTS = {"": 0.0, "sub": 0.2, "sup": -0.36}
_ITALIC_GAP = 0.05  # an italic letter leans into what follows it

_BLANKS = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


class Glyphs(Struct, frozen=True):
    """A placed run of text: x and the baseline y are measured from the top left corner of the words."""

    text: str
    x: float
    y: float
    size: float
    italic: bool


class Words(Struct, frozen=True):
    glyphs: tuple[Glyphs, ...]
    width: float
    height: float


def one_line(text: str) -> str:
    """Replace each stretch of blanks, and of characters that XML cannot hold, with one space."""
    return _BLANKS.sub(" ", text)


def set_words(runs: Sequence[TextRun], size: float = FONT_SIZE, within: float = 400.0) -> Words:
    """Set runs flush left, in as many lines as it takes to stay `within` a width."""
    return _set(tuple(runs), size, within)


@lru_cache(maxsize=1024)  # a drawing is laid out several times, and drawings share their legends
def _set(given: tuple[TextRun, ...], size: float, within: float) -> Words:
    runs = [TextRun(one_line(text), italic, script) for text, italic, script, _ in given]
    whole = _set_lines([runs], size)
    return whole if whole.width <= within else _set_lines(list(_broken(runs, within / size)), size)


def _advance(run: TextRun) -> float:
    if run.italic:
        return fonts.width(run.text, "italic") + _ITALIC_GAP
    return fonts.width(run.text) * (SCRIPT if run.script else 1)


def _set_lines(lines: list[list[TextRun]], size: float) -> Words:
    glyphs, width = [], 0.0
    for row, line in enumerate(lines):
        x = start = 0.0
        previous = ""
        for run in _merged(line):
            if (previous, run.script) != ("sub", "sup"):  # a superscript stands over the subscript
                start = x
            x, previous = max(x, start + _advance(run)), run.script
            if text := run.text.strip(" "):  # SVG drops the spaces at the ends
                indent = fonts.width(" ") * run.text.startswith(" ")
                y = _ASCENT + row * _LEADING + _SHIFTS[run.script]
                scale = SCRIPT if run.script else 1
                glyphs.append(Glyphs(text, (start + indent) * size, y * size, scale * size, run.italic))
                width = max(width, x - fonts.width(" ") * run.text.endswith(" "))
    return Words(tuple(glyphs), width * size, (_LINE + (len(lines) - 1) * _LEADING) * size)


def _merged(runs: list[TextRun]) -> Iterator[TextRun]:
    for (italic, script), alike in groupby(runs, lambda run: (run.italic, run.script)):
        yield TextRun(one_line("".join(run.text for run in alike)), italic, script)


def _broken(runs: list[TextRun], within: float) -> Iterator[list[TextRun]]:
    """Break text into lines at spaces, and inside a word only if it is longer than a line."""
    line: list[TextRun] = []
    used = 0.0
    for letter in (run._replace(text=letter) for run in runs for letter in run.text):
        if line and letter.text != " " and used + _advance(letter) > within:
            cut = max((i + 1 for i, earlier in enumerate(line) if earlier.text == " "), default=len(line))
            yield line[:cut]
            line = line[cut:]
            used = sum(map(_advance, line))
        line.append(letter)
        used += _advance(letter)
    yield line
