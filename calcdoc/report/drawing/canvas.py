"""Writes SVG elements, with presentation attributes only, and keeps the box that they take."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import chain
from typing import NamedTuple

from calcdoc.engine.figures import Point
from calcdoc.report.drawing.lettering import FONT_SIZE, Glyphs, Words
from calcdoc.report.drawing.plane import MM, Box, heading, moved

BLACK, WHITE = "#000", "#fff"
_NUMBER = "%.2f|"
_MOVE, _LINE = f"M{_NUMBER} {_NUMBER}", f"L{_NUMBER} {_NUMBER}"
_PLACED, _TURNED = f'x="{_NUMBER}" y="{_NUMBER}"', f'transform="translate({_NUMBER} {_NUMBER}) rotate(-90)"'


class Pen(NamedTuple):
    width: float
    dashes: str = ""
    colour: str = BLACK


THIN = Pen(0.35)


def _trimmed(written: str) -> str:
    """Take the trailing zeros off every number that was written with `_NUMBER`."""
    return written.replace("-0.00|", "0").replace(".00|", "").replace("0|", "").replace("|", "")


def number(value: float) -> str:
    return _trimmed(_NUMBER % value)


def _path(lines: Sequence[Sequence[Point]]) -> str:
    form = "".join([_MOVE + _LINE * (len(line) - 1) for line in lines])
    return _trimmed(form % tuple(chain.from_iterable(chain.from_iterable(lines))))


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: str) -> str:
    paint = f' fill="{fill or "none"}"'
    if pen:
        paint += f' stroke="{pen.colour}" stroke-width="{number(pen.width)}"'
        paint += f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return paint


def _lines(lines: Iterable[Sequence[Point]], closed: bool, paint: str) -> Iterator[str]:
    if drawn := list(lines):
        yield f'<path d="{_path(drawn)}{"Z" * closed}"{paint}/>'


def _texts(words: Words, box: Box, turned: bool, colour: str) -> Iterator[str]:
    for glyphs in words.glyphs:
        if turned:
            place = _TURNED % (box.left + glyphs.y, box.bottom - glyphs.x)
        else:
            place = _PLACED % (box.left + glyphs.x, box.top + glyphs.y)
        yield f"<text {_trimmed(place)}{_face(glyphs, colour)}</text>"


@lru_cache(maxsize=1024)
def _face(glyphs: Glyphs, colour: str) -> str:
    face = f' font-size="{number(glyphs.size)}"' if glyphs.size != FONT_SIZE else ""
    face += ' font-style="italic"' if glyphs.italic else ""
    face += f' fill="{colour}"' if colour else ""
    return f"{face}>{escape(glyphs.text, quote=False)}"


class Canvas:
    def __init__(self, widest: float = 165 * MM) -> None:
        self.widest = widest  # a picture that comes out wider is scaled down
        self._elements: list[str] = []
        self._unwritten: list[Iterable[str]] = []  # some layouts are only tried, and never need their text
        self._reached: list[Point] = []

    @property
    def elements(self) -> list[str]:
        self._elements += chain.from_iterable(self._unwritten)
        self._unwritten.clear()
        return self._elements

    @property
    def box(self) -> Box:
        box = Box.around(self._reached)
        if self._reached:
            self._reached = [box[:2], box[2:]]
        return box

    def line(self, points: Sequence[Point], pen: Pen | None, closed: bool = False, fill: str = "") -> None:
        self._reached += points
        self._unwritten.append(_lines([tuple(points)], closed, _paint(pen, fill)))

    def strokes(self, strokes: Iterable[Sequence[Point]], pen: Pen, inside: bool = False) -> None:
        """Draw many separate lines as one element. Those `inside` what is drawn already are made only when needed."""
        if not inside:
            strokes = list(strokes)
            self._reached += chain.from_iterable(strokes)
        self._unwritten.append(_lines(strokes, False, _paint(pen, "")))

    def circle(self, centre: Point, radius: float, pen: Pen | None, fill: str = "") -> None:
        self._reached += Box.at(centre, 2 * radius, 2 * radius).corners
        place = f'cx="{number(centre[0])}" cy="{number(centre[1])}" r="{number(radius)}"'
        self._unwritten.append([f"<circle {place}{_paint(pen, fill)}/>"])

    def arrow(self, points: Sequence[Point], pen: Pen, head: float) -> None:
        """Draw an arrow. Its shaft ends inside the head, which is aimed along the last stretch of its own length."""
        tip, shaft = points[-1], list(points)
        while len(shaft) > 1 and math.dist(shaft[-1], tip) < head:
            shaft.pop()
        back = heading(tip, shaft[-1])
        self.line([*shaft, moved(tip, back, head * 0.8)], pen)
        base, across = moved(tip, back, head), (back[1], -back[0])
        self.line([tip, moved(base, across, head / 4), moved(base, across, -head / 4)], None, True, BLACK)

    def write(self, words: Words, centre: Point, turned: bool = False, backed: bool = False, colour: str = "") -> None:
        """Write words around a centre, reading upward if `turned`. A white backing hides the lines behind them."""
        box = box_of(words, centre, turned)
        self._reached += (box[:2], box[2:])
        if backed:
            self.line(box.grown(0.6).corners, None, True, WHITE)
        self._unwritten.append(_texts(words, box, turned, colour))

    def link(self, anchor: str, *boxes: Box, own: str = "") -> None:
        """Make boxes into a link, as unpainted areas, so that a renderer that knows no links loses nothing."""
        areas = "".join(f"{_path([box.corners])}Z" for box in boxes)
        instead = f' data-own="{escape(own)}"' if own else ""
        self._unwritten.append(
            [f'<a href="#{escape(anchor)}"{instead}><path d="{areas}" fill="none" pointer-events="all"/></a>']
        )


def box_of(words: Words, centre: Point, turned: bool = False) -> Box:
    return Box.at(centre, words.height, words.width) if turned else Box.at(centre, words.width, words.height)
