"""Keeps track of what is taken on the page, and finds room for words."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from calcdoc.engine.figures import Point
from calcdoc.report.drawing.canvas import THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.lettering import Words
from calcdoc.report.drawing.plane import Box, chords, heading, moved

Cells = tuple[range, int]  # rows, and the bits of the columns

_ORIGIN = 1024  # the bit of x = 0; further left than any page reaches
_TURNS = [0.0, *(sign * math.pi * i / 8 for i in range(1, 8) for sign in (1, -1)), math.pi]
_GAP = 3.0
_LEADER_FROM = 8.0  # pt between words and their point
# Costs, as the distance in pt that a label would rather move.
_ON_LINE, _ON_HATCHING, _PER_RADIAN, _LEADER, _LEADER_OVER_WORDS = 45.0, 22.0, 5.0, 6.0, 40.0
_NOT_ABOVE = 70.0  # more than it costs to cover one line


class Layer:
    """Cells of 1 pt, as one integer of bits for each row."""

    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)

    def add_box(self, box: Box) -> None:
        self._add(_cells(*box))

    def _add(self, cells: Cells) -> None:
        (rows, mask), taken = cells, self._rows
        for row in rows:
            taken[row] |= mask

    def add_line(self, points: Sequence[Point]) -> None:
        for start, end in pairwise(points):
            (x, y), (far_x, far_y) = start, end
            if abs(x - far_x) < 1 or abs(y - far_y) < 1:
                self._add(_cells(min(x, far_x), min(y, far_y), max(x, far_x), max(y, far_y)))
            else:
                for column, row in _along(start, end, 2.0):
                    self._rows[row] |= 1 << column

    def add_area(self, outline: Sequence[Point]) -> None:
        """Only every fourth row, since no words are low enough to slip between."""
        for row in _cells(*Box.around(outline))[0][1::4]:
            for chord in chords(outline, (0, row), (1, 0)):
                self.add_line(chord)

    def touches(self, cells: Cells) -> bool:
        rows, mask = cells
        return any(map(mask.__and__, filter(None, map(self._rows.get, rows))))

    def count(self, cells: Cells) -> int:
        rows, mask = cells
        return sum((self._rows[row] & mask).bit_count() for row in rows)

    def crosses(self, start: Point, end: Point) -> bool:
        return any(self._rows[row] >> column & 1 for column, row in _along(start, end, 3.0))


def _column(x: float) -> int:
    return math.floor(x) + _ORIGIN if x > -_ORIGIN else 0


def _cells(left: float, top: float, right: float, bottom: float) -> Cells:
    return range(math.floor(top), math.floor(bottom) + 1), (2 << _column(right)) - (1 << _column(left))


def _along(start: Point, end: Point, pitch: float) -> Iterator[tuple[int, int]]:
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    steps = int(max(abs(dx), abs(dy)) / pitch) + 1
    return ((_column(x + dx * i / steps), math.floor(y + dy * i / steps)) for i in range(steps + 1))


class Room:
    """Words never cover words or marks. They keep off lines, and then off hatching, where they can."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.words, self.lines, self.hatching = Layer(), Layer(), Layer()

    def cost(self, box: Box, bearable: float = math.inf) -> float:
        """How bad a place is for words: 0 if it is clear, infinite if it is taken or plainly not `bearable`."""
        cells = _cells(*box.grown(0.8))
        if self.words.touches(cells):
            return math.inf
        cost = 0.0
        if self.lines.touches(cells):
            if bearable <= _ON_LINE:
                return math.inf
            cost = _ON_LINE + self.lines.count(cells) / 2
        return cost + _ON_HATCHING * self.hatching.touches(cells)

    def write(self, words: Words, box: Box, turned: bool = False) -> None:
        self.canvas.write(words, box.centre, turned, backed=self.cost(box) > 0)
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
        """The cheapest place that costs less than `least`, and its gap to the anchor."""
        if side == (0, 0) and not self.cost(Box.at(anchor, *size)):
            return Box.at(anchor, *size), 0.0
        wanted, best = math.atan2(side[1], side[0]), None
        ways = []
        for turn in _TURNS:
            direction = math.cos(wanted + turn), math.sin(wanted + turn)
            ways.append((_PER_RADIAN * abs(turn), direction, size[0] / 2 if ringed else _reach(size, direction)))
        for ring in count():
            gap = _GAP + 2.5 * ring + 0.6 * ring**2
            distance = gap + _LEADER * (gap >= _LEADER_FROM)
            if distance >= least:
                break
            for turning, direction, reach in ways:
                if distance + turning >= least:
                    break
                box = Box.at(moved(anchor, direction, gap + reach), *size)
                cost = distance + turning + self.cost(box, least - distance - turning)
                if cost < least and gap >= _LEADER_FROM:
                    # The first few pt are skipped, since a mark may stand at the anchor itself.
                    start = moved(anchor, direction, _LEADER_FROM - 1)
                    cost += _LEADER_OVER_WORDS * self.words.crosses(start, box.nearest(anchor))
                if cost < least:
                    least, best = cost, (box, gap)
        return best


def _reach(size: Point, direction: Point) -> float:
    """From the middle of a box to its rim."""
    return 0.5 / max(abs(direction[0]) / size[0], abs(direction[1]) / size[1])
