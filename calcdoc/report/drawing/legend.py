"""Draws the legend under a figure."""

from collections.abc import Callable, Iterable

from calcdoc.engine.figures import Point
from calcdoc.engine.text import Text
from calcdoc.report.drawing.canvas import Canvas
from calcdoc.report.drawing.lettering import set_words
from calcdoc.report.drawing.plane import PAGE_WIDTH, Box
from calcdoc.report.style import Style

Sample = Callable[[Canvas, Box], None]  # paints what an entry stands for into a small box

_SAMPLE_WIDTH, _SAMPLE_HEIGHT = 26.0, 8.0
_INDENT = _SAMPLE_WIDTH + 4
_BETWEEN, _ROW_GAP, _ABOVE = 13.0, 3.0, 9.0
_ASIDE, _COLUMN = 12.0, 125.0  # from a figure to a legend beside it, and the width of its words


def midline(box: Box) -> list[Point]:
    return [(box.left, box.centre[1]), (box.right, box.centre[1])]


def column_width(texts: Iterable[Text], style: Style) -> float:
    """Return the room that a legend takes when it stands beside a figure."""
    return max((_ASIDE + _INDENT + set_words(style.runs(text), 8.5, _COLUMN).width for text in texts), default=0.0)


def add_legend_beside(canvas: Canvas, entries: Iterable[tuple[Text, Sample]], style: Style) -> None:
    """Draw a legend as a column to the right of all that the canvas holds."""
    rows = [(words, sample) for text, sample in entries if (words := set_words(style.runs(text), 8.5, _COLUMN)).glyphs]
    figure = canvas.box
    left, top = figure.right + _ASIDE, figure.centre[1] - sum(words.height + _ROW_GAP for words, _ in rows) / 2
    for words, sample in rows:
        sample(canvas, Box(left, top + 0.8, left + _SAMPLE_WIDTH, top + 0.8 + _SAMPLE_HEIGHT))
        canvas.write(words, (left + _INDENT + words.width / 2, top + words.height / 2))
        top += words.height + _ROW_GAP


def add_legend(canvas: Canvas, entries: Iterable[tuple[Text, Sample]], style: Style) -> None:
    """Draw a legend whose entries flow in rows, as a block centred under all that the canvas holds."""
    placed = []
    x = y = row_height = width = 0.0
    for text, sample in entries:
        words = set_words(style.runs(text), 8.5, PAGE_WIDTH - _INDENT)
        if not words.glyphs:
            continue
        if x and x + _INDENT + words.width > PAGE_WIDTH:
            x, y, row_height = 0.0, y + row_height + _ROW_GAP, 0.0
        placed.append((x, y, words, sample))
        width, row_height = max(width, x + _INDENT + words.width), max(row_height, words.height)
        x += _INDENT + words.width + _BETWEEN
    figure = canvas.box
    left, top = figure.centre[0] - width / 2, figure.bottom + _ABOVE
    for x, y, words, sample in placed:
        sample(canvas, Box(left + x, top + y + 0.8, left + x + _SAMPLE_WIDTH, top + y + 0.8 + _SAMPLE_HEIGHT))
        canvas.write(words, (left + x + _INDENT + words.width / 2, top + y + words.height / 2))
