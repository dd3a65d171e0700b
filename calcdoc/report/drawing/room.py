"""Keeps track of what is taken on the page, and finds room for words."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from calcdoc.engine.figures import Point
from calcdoc.report.drawing.canvas import THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.lettering import Words
from calcdoc.report.drawing.plane import Box, heading, moved

_ORIGIN = 2048  # the bit of x = 0; further left than any page reaches
_TURNS = [0.0, *(sign * math.pi * i / 8 for i in range(1, 8) for sign in (1, -1)), math.pi]
_GAP = 3.0
_LEADER_FROM = 8.0
# Costs, as the distance in pt that a label would rather move.
_ON_LINE, _ON_HATCHING, _PER_RADIAN, _LEADER, _LEADER_OVER_WORDS = 45.0, 22.0, 4.0, 6.0, 40.0


class Layer:
    """Cells of 1 pt, as one integer of bits for each row."""

    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)

    def add_box(self, box: Box) -> None:
        rows, mask = _cells(box)
        for row in rows:
            self._rows[row] |= mask

    def add_line(self, points: Sequence[Point]) -> None:
        for start, end in pairwise(points):
            if abs(start[0] - end[0]) < 1 or abs(start[1] - end[1]) < 1:
                self.add_box(Box.around((start, end)))
            else:
                for column, row in _along(start, end, 1.0):
                    self._rows[row] |= 1 << column

    def touches(self, box: Box) -> bool:
        rows, mask = _cells(box)
        return any(self._rows[row] & mask for row in rows)

    def cells_in(self, box: Box) -> int:
        rows, mask = _cells(box)
        return sum((self._rows[row] & mask).bit_count() for row in rows)

    def crosses(self, start: Point, end: Point) -> bool:
        return any(self._rows[row] >> column & 1 for column, row in _along(start, end, 3.0))


def _column(x: float) -> int:
    return max(math.floor(x) + _ORIGIN, 0)


def _cells(box: Box) -> tuple[range, int]:
    return range(math.floor(box.top), math.floor(box.bottom) + 1), (2 << _column(box.right)) - (1 << _column(box.left))


def _along(start: Point, end: Point, pitch: float) -> Iterator[tuple[int, int]]:
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    steps = int(max(abs(dx), abs(dy)) / pitch) + 1
    return ((_column(x + dx * i / steps), math.floor(y + dy * i / steps)) for i in range(steps + 1))


class Room:
    """Words never cover words or marks. They keep off lines, and then off hatching, where they can."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.words, self.lines, self.hatching = Layer(), Layer(), Layer()

    def cost(self, box: Box) -> float:
        """How bad a place is for words: 0 if it is clear, infinite if it is taken."""
        if self.words.touches(box):
            return math.inf
        inked = self.lines.cells_in(box.grown(0.5))
        return (_ON_LINE + inked / 2 if inked else 0) + _ON_HATCHING * self.hatching.touches(box)

    def write(self, words: Words, box: Box, turned: bool = False) -> None:
        self.canvas.write(words, box.centre, turned, backed=self.cost(box) > 0)
        self.words.add_box(box.grown(1))

    def label(self, words: Words, anchor: Point, side: Point, ringed: bool = False) -> None:
        """Write words near a point, toward `side` if there is room, with a leader if they end up far from it."""
        if not words.glyphs:
            return
        diameter = max(words.width + 4, 11.0)
        size = (diameter, diameter) if ringed else (max(words.width, 1.0), words.height)
        box, gap = self._place(anchor, side, size, ringed)
        if gap >= _LEADER_FROM:
            end = moved(box.centre, heading(box.centre, anchor), diameter / 2) if ringed else box.nearest(anchor)
            self.canvas.line([anchor, end], THIN)
        if ringed:
            self.canvas.circle(box.centre, diameter / 2, Pen(0.45), WHITE)
            self.canvas.write(words, (box.centre[0], box.centre[1] + 0.5))
            self.words.add_box(box)
        else:
            self.write(words, box)
        if gap >= _LEADER_FROM:
            self.lines.add_line([anchor, end])

    def _place(self, anchor: Point, side: Point, size: Point, ringed: bool) -> tuple[Box, float]:
        wanted = math.atan2(side[1], side[0])
        least, best = math.inf, (Box.at(anchor, *size), 0.0)
        if side == (0, 0) and not self.cost(best[0]):
            return best
        for ring in count():
            gap = _GAP + 2.2 * ring + 0.3 * ring**2
            distance = gap + _LEADER * (gap >= _LEADER_FROM)
            if distance >= least:
                break
            for turn in _TURNS:
                if (cost := distance + _PER_RADIAN * abs(turn)) >= least:
                    break
                direction = math.cos(wanted + turn), math.sin(wanted + turn)
                reach = size[0] / 2 if ringed else _reach(size, direction)
                box = Box.at(moved(anchor, direction, gap + reach), *size)
                cost += self.cost(box.grown(-1) if ringed and not self.words.touches(box) else box)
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
