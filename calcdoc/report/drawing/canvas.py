"""Writes SVG elements, with presentation attributes only, and keeps the box that they take."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import chain
from typing import NamedTuple

from calcdoc.engine.figures import Point
from calcdoc.report.drawing.lettering import FONT_SIZE, Words
from calcdoc.report.drawing.plane import Box, heading, moved

BLACK, WHITE = "#000", "#fff"


class Pen(NamedTuple):
    width: float
    dashes: str = ""
    colour: str = BLACK


THIN = Pen(0.35)


def number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join([f"{number(x)} {number(y)}" for x, y in points])


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: str) -> str:
    paint = f' fill="{fill or "none"}"'
    if pen:
        paint += f' stroke="{pen.colour}" stroke-width="{number(pen.width)}"'
        paint += f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return paint


def _lines(lines: Sequence[Sequence[Point]], closed: bool, paint: str) -> Iterator[str]:
    yield f'<path d="{"".join(map(_path, lines))}{"Z" * closed}"{paint}/>'


def _texts(words: Words, box: Box, turned: bool, colour: str) -> Iterator[str]:
    for glyphs in words.glyphs:
        if turned:
            place = f'transform="translate({number(box.left + glyphs.y)} {number(box.bottom - glyphs.x)})'
            place += ' rotate(-90)"'
        else:
            place = f'x="{number(box.left + glyphs.x)}" y="{number(box.top + glyphs.y)}"'
        face = f' font-size="{number(glyphs.size)}"' if glyphs.size != FONT_SIZE else ""
        face += ' font-style="italic"' if glyphs.italic else ""
        face += f' fill="{colour}"' if colour else ""
        yield (f"<text {place}{face}>{escape(glyphs.text, quote=False)}</text>")


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []
        self._unwritten: list[Iterable[str]] = []  # half of all layouts are only tried, and never need their text
        self._reached: list[Point] = []

    @property
    def elements(self) -> list[str]:
        self._elements += chain.from_iterable(self._unwritten)
        self._unwritten.clear()
        return self._elements

    @property
    def box(self) -> Box:
        return Box.around(self._reached)

    def line(self, points: Sequence[Point], pen: Pen | None, closed: bool = False, fill: str = "") -> None:
        self._reached += points
        self._unwritten.append(_lines([tuple(points)], closed, _paint(pen, fill)))

    def strokes(self, strokes: Iterable[Sequence[Point]], pen: Pen) -> None:
        """Many separate lines as one element."""
        if strokes := list(strokes):
            self._reached += [point for stroke in strokes for point in stroke]
            self._unwritten.append(_lines(strokes, False, _paint(pen, "")))

    def circle(self, centre: Point, radius: float, pen: Pen | None, fill: str = "") -> None:
        self._reached += Box.at(centre, 2 * radius, 2 * radius).corners
        place = f'cx="{number(centre[0])}" cy="{number(centre[1])}" r="{number(radius)}"'
        self._unwritten.append([f"<circle {place}{_paint(pen, fill)}/>"])

    def arrow(self, points: Sequence[Point], pen: Pen, head: float) -> None:
        """The shaft ends inside the head, which is aimed along the last stretch of its own length."""
        tip, shaft = points[-1], list(points)
        while len(shaft) > 1 and math.dist(shaft[-1], tip) < head:
            shaft.pop()
        back = heading(tip, shaft[-1])
        self.line([*shaft, moved(tip, back, head * 0.8)], pen)
        base, across = moved(tip, back, head), (back[1], -back[0])
        self.line([tip, moved(base, across, head / 4), moved(base, across, -head / 4)], None, True, BLACK)

    def write(self, words: Words, centre: Point, turned: bool = False, backed: bool = False, colour: str = "") -> None:
        """`turned` words read upward. A white backing hides the lines behind them."""
        box = box_of(words, centre, turned)
        self._reached += box.corners
        if backed:
            self.line(box.grown(0.6).corners, None, True, WHITE)
        self._unwritten.append(_texts(words, box, turned, colour))

    def link(self, anchor: str, *boxes: Box) -> None:
        """Unpainted areas over what is drawn, so that a renderer that knows no links loses nothing."""
        areas = "".join(f"{_path(box.corners)}Z" for box in boxes)
        self._unwritten.append(
            [f'<a href="#{escape(anchor)}"><path d="{areas}" fill="none" pointer-events="all"/></a>']
        )


def box_of(words: Words, centre: Point, turned: bool = False) -> Box:
    return Box.at(centre, words.height, words.width) if turned else Box.at(centre, words.width, words.height)
