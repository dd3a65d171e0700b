"""Keeps track of what is taken on the page, and finds room for words."""

import math
from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import count, pairwise
from math import floor
from operator import or_

from calcdoc.engine.figures import Point
from calcdoc.report.drawing.canvas import THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.lettering import Words
from calcdoc.report.drawing.plane import Box, heading, moved, ruled

Cells = tuple[int, int, int]  # the first row, the one past the last, and the bits of the columns

_ORIGIN = 1024  # the bit of x = 0 and the row of y = 0; further than any page reaches
_TURNS = [0.0, *(sign * math.pi * i / 8 for i in range(1, 8) for sign in (1, -1)), math.pi]
_GAP, _CLEAR = 3.0, 0.8  # pt from words to their point, and to anything else
_LEADER_FROM = 8.0  # pt between words and their point
# Costs, as the distance in pt that a label would rather move.
_ON_LINE, _ON_HATCHING, _PER_RADIAN, _LEADER, _LEADER_OVER_WORDS = 45.0, 22.0, 5.0, 6.0, 40.0
_NOT_ABOVE = 70.0  # more than it costs to cover one line


class Layer:
    """A grid of the page's taken cells, 1 pt each, kept as one integer of bits for each row."""

    def __init__(self) -> None:
        self._rows = [0] * 2 * _ORIGIN

    def _down_to(self, row: int) -> list[int]:
        """Return the grid's rows, extended to include this one."""
        if row >= len(self._rows):
            self._rows += [0] * row
        return self._rows

    def add_box(self, box: Box) -> None:
        self._add(*_cells(*box))

    def _add(self, first: int, end: int, mask: int) -> None:
        rows = self._down_to(end)
        if end == first + 1:
            rows[first] |= mask
        else:
            rows[first:end] = [row | mask for row in rows[first:end]]

    def add_line(self, points: Sequence[Point]) -> None:
        for start, end in pairwise(points):
            (x, y), (far_x, far_y) = start, end
            if -1 < x - far_x < 1 or -1 < y - far_y < 1:
                left, right = (x, far_x) if x < far_x else (far_x, x)
                self._add(*(_cells(left, y, right, far_y) if y < far_y else _cells(left, far_y, right, y)))
            else:
                rows = self._down_to(floor(max(y, far_y)) + _ORIGIN + 1)
                for column, row in _along(start, end, 2.0):
                    rows[row] |= 1 << column

    def add_area(self, outline: Sequence[Point]) -> None:
        """Mark an area as taken, in every fourth row only, since no words are low enough to slip between."""
        for (left, y), (right, _) in ruled(outline, 0.0, 4.0, floor(min([y for _, y in outline])) + 1):
            self._add(*_cells(left, round(y), right, round(y)))

    def touches(self, first: int, end: int, mask: int) -> bool:
        return bool(reduce(or_, self._rows[first:end], 0) & mask)

    def count(self, first: int, end: int, mask: int) -> int:
        return sum([(row & mask).bit_count() for row in self._rows[first:end]])

    def crosses(self, start: Point, end: Point) -> bool:
        rows = self._down_to(floor(max(start[1], end[1])) + _ORIGIN + 1)
        return any(rows[row] >> column & 1 for column, row in _along(start, end, 3.0))


def _cells(left: float, top: float, right: float, bottom: float) -> Cells:
    if left < -_ORIGIN or top < -_ORIGIN:
        return _cells(*(max(each, -_ORIGIN) for each in (left, top, right, bottom)))
    return (
        floor(top) + _ORIGIN,
        floor(bottom) + _ORIGIN + 1,
        (2 << floor(right) + _ORIGIN) - (1 << floor(left) + _ORIGIN),
    )


def _along(start: Point, end: Point, pitch: float) -> list[tuple[int, int]]:
    """Return the column and the row of cells along a line, about `pitch` apart."""
    x, y, far_x, far_y = (max(each, 1 - _ORIGIN) for each in (*start, *end))
    dx, dy = far_x - x, far_y - y
    steps = int(max(abs(dx), abs(dy)) / pitch) + 1
    return [(floor(x + dx * i / steps) + _ORIGIN, floor(y + dy * i / steps) + _ORIGIN) for i in range(steps + 1)]


class Room:
    """The free space for labels, which never cover words or marks, and avoid lines, then hatching, where they can."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.words, self.lines, self.hatching = Layer(), Layer(), Layer()

    def cost(self, box: Box) -> float:
        """Return how bad a place is for words: 0 if it is clear, and infinite if it is taken."""
        return self._cost(*box, math.inf)

    def _cost(self, left: float, top: float, right: float, bottom: float, bearable: float) -> float:
        """Return the cost of a place for words; infinite if it is taken or the cost is plainly not `bearable`."""
        first, end, mask = _cells(left - _CLEAR, top - _CLEAR, right + _CLEAR, bottom + _CLEAR)
        on_line = self.lines.touches(first, end, mask)
        if (on_line and bearable <= _ON_LINE) or self.words.touches(first, end, mask):
            return math.inf
        cost = _ON_LINE + self.lines.count(first, end, mask) / 2 if on_line else 0.0
        return cost + _ON_HATCHING * self.hatching.touches(first, end, mask)

    def write(self, words: Words, box: Box, turned: bool = False) -> None:
        self.canvas.write(words, box.centre, turned, backed=self._cost(*box, 0.0) > 0)
        self.words.add_box(box.grown(0.3))

    def label(self, words: Words, anchor: Point, side: Point, ringed: bool = False, optional: bool = False) -> None:
        """Write words near a point, toward `side` if there is room, with a leader if they end up far from it.

        Optional words are left out unless there is a clear place right at the point, on that side.
        """
        if not words.glyphs:
            return
        diameter = max(words.width + 4, 11.0)
        size = (diameter, diameter) if ringed else (max(words.width, 1.0), words.height)
        found = self._place(anchor, side, size, ringed, _LEADER_FROM if optional else math.inf)
        if found is None:
            return
        box, gap = found
        if ringed:
            self.canvas.circle(box.centre, diameter / 2, Pen(0.45), WHITE)
            self.canvas.write(words, (box.centre[0], box.centre[1] + 0.5))
            self.words.add_box(box)
        else:
            self.write(words, box)
        if gap >= _LEADER_FROM:
            end = moved(box.centre, heading(box.centre, anchor), diameter / 2) if ringed else box.nearest(anchor)
            self.canvas.line([anchor, end], THIN)
            self.lines.add_line([anchor, end])

    def beside(self, figure: Box, anchor: Point, size: Point) -> Box:
        """Take a place next to a small figure, or else further off, with a leader to the anchor in it."""
        (x, y), dx, dy = figure.centre, (figure.width + size[0]) / 2 + 2.2, (figure.height + size[1]) / 2 + 2.2
        # Above if it can be: between two figures of a row it could be taken for either's.
        ways = ((0, -1), (0, 1), (1, -0.5), (1, 0.5), (-1, -0.5), (-1, 0.5), (1, -1), (1, 1), (-1, -1), (-1, 1))
        boxes = [Box.at((x + i * dx, y + j * dy), *size) for i, j in ways]
        box = min(boxes, key=lambda box: self.cost(box) + _NOT_ABOVE * (box is not boxes[0]))
        if self.cost(box) == math.inf and (found := self._place(anchor, (1, -1), size, False, math.inf)):
            box = found[0]
            self.canvas.line([anchor, box.nearest(anchor)], THIN)
            self.lines.add_line([anchor, box.nearest(anchor)])
        self.words.add_box(box.grown(0.3))
        return box

    def _place(self, anchor: Point, side: Point, size: Point, ringed: bool, least: float) -> tuple[Box, float] | None:
        """Return the cheapest place that costs less than `least`, and its gap to the anchor."""
        if side == (0, 0) and not self.cost(Box.at(anchor, *size)):
            return Box.at(anchor, *size), 0.0
        (x, y), half_width, half_height, best = anchor, size[0] / 2, size[1] / 2, None
        ways = _ways(math.atan2(side[1], side[0]), size, ringed)
        for ring in count():
            gap = _GAP + 2.5 * ring + 0.6 * ring**2
            distance = gap + _LEADER * (gap >= _LEADER_FROM)
            if distance >= least:
                break
            for turning, direction, reach in ways:
                if distance + turning >= least:
                    break
                middle_x, middle_y = x + direction[0] * (gap + reach), y + direction[1] * (gap + reach)
                sides = middle_x - half_width, middle_y - half_height, middle_x + half_width, middle_y + half_height
                cost = distance + turning + self._cost(*sides, least - distance - turning)
                if cost < least and gap >= _LEADER_FROM:
                    # The first few pt are skipped, since a mark may stand at the anchor itself.
                    start = moved(anchor, direction, _LEADER_FROM - 1)
                    cost += _LEADER_OVER_WORDS * self.words.crosses(start, Box(*sides).nearest(anchor))
                if cost < least:
                    least, best = cost, (Box(*sides), gap)
        return best


@lru_cache(maxsize=256)
def _ways(wanted: float, size: Point, ringed: bool) -> list[tuple[float, Point, float]]:
    """Return the directions to try, best first, with their costs and the distance from the words' middle to rim."""
    ways = []
    for turn in _TURNS:
        direction = math.cos(wanted + turn), math.sin(wanted + turn)
        ways.append((_PER_RADIAN * abs(turn), direction, size[0] / 2 if ringed else _reach(size, direction)))
    return ways


def _reach(size: Point, direction: Point) -> float:
    """Return the distance from the middle of a box to its rim in a direction."""
    return 0.5 / max(abs(direction[0]) / size[0], abs(direction[1]) / size[1])
