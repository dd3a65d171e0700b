"""Draws dimension lines, in tiers outside the figure."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from calcdoc.engine.figures import Point, Size
from calcdoc.engine.text import Amount, symbol_of
from calcdoc.report.drawing.axes import Ray
from calcdoc.report.drawing.canvas import THIN, Pen, box_of
from calcdoc.report.drawing.label_placement import Room
from calcdoc.report.drawing.lettering import Words, set_words
from calcdoc.report.drawing.plane import Box
from calcdoc.report.style import Style, TextRun, symbol_runs, word_runs

_PITCH = 15.0
_OVERRUN = 2.5  # of a line past the one that it meets
_TICK = 2.0
_TOUCH = 0.01  # ends this near are one point of a chain
_NOISE = 1e-6  # mm


class Span(NamedTuple):
    """A size on the page. Its ends are (along the dimension line, across it), the lower one first."""

    low: Point
    high: Point
    wordings: tuple[Words, ...]  # the fullest first

    @property
    def length(self) -> float:
        return self.high[0] - self.low[0]

    def overlaps(self, low: float, high: float) -> bool:
        return min(high, self.high[0]) - max(low, self.low[0]) > _TOUCH


class Side:
    """The dimension lines on one side of a figure."""

    def __init__(self, side: str, sizes: Sequence[Size], to_page: Callable[[Point], Point], style: Style) -> None:
        self.upright = side in ("left", "right")
        self.outward = -1 if side in ("left", "top") else 1
        self._outer = Box._fields.index(side)
        spans = []
        for size in dict.fromkeys([size for size in sizes if size.side == side]):
            length = abs(size.end[self.upright] - size.start[self.upright])
            if length > _NOISE:
                low, high = sorted(self._swap(to_page(point)) for point in (size.start, size.end))
                spans.append(Span(low, high, _wordings(size.symbol, length, style)))
        self.tiers = _tiers(spans)
        self._levels: list[float] = []

    def _swap(self, point: Point) -> Point:
        """Convert a point between (x, y) and (along, across), either way."""
        return (point[1], point[0]) if self.upright else point

    def _rim(self, box: Box) -> float:
        return box[self._outer]

    def reserve(self, room: Room, figure: Box) -> None:
        """Keep labels off the extension lines, whose length is known only once the labels stand."""
        far = self._rim(figure.grown(30))
        for tier in self.tiers:
            for along, across in (end for span in tier for end in (span.low, span.high)):
                room.lines.add_line([self._swap((along, across)), self._swap((along, far))])

    def draw_lines(self, room: Room, figure: Box, rays: Sequence[Ray]) -> None:
        if not self.tiers:
            return
        # Values stand above or to the left of their line, which on two sides is toward the figure.
        first = self._rim(figure.grown(_PITCH + 1 if self.outward > 0 else 7))
        self._levels = [first + self.outward * _PITCH * i for i in range(len(self.tiers))]
        lines, ticks = [], []
        for level, tier in zip(self._levels, self.tiers, strict=True):
            for span in tier:
                lines.append([(span.low[0] - _OVERRUN, level), (span.high[0] + _OVERRUN, level)])
                for along, across in (span.low, span.high):
                    start = self._past_axes((along, across), level, rays) + self.outward * 1.5
                    lines.append([(along, start), (along, level + self.outward * _OVERRUN)])
                    ticks.append(((along - _TICK, level + _TICK), (along + _TICK, level - _TICK)))
        lines = [[self._swap(point) for point in line] for line in lines]
        room.canvas.strokes(lines, THIN)
        room.canvas.strokes(([self._swap(a), self._swap(b)] for a, b in dict.fromkeys(ticks)), Pen(0.9))
        for line in lines:
            room.lines.add_line(line)

    def _past_axes(self, end: Point, level: float, rays: Sequence[Ray]) -> float:
        """Return where an extension line starts: if along an axis, at the axis's end, or it would fill the dashes."""
        ends = self._swap(end), self._swap((end[0], level))
        under = [ray for ray in rays if ray.holds(*ends)]
        if not under:
            return end[1]
        return self._rim(Box.around([self._swap(end), *(point for ray in under for point in (ray.tail, ray.tip))]))

    def write_values(self, room: Room) -> list[tuple[Words, Point, Point]]:
        """Write the sizes on their lines, and return those that found no room there, as labels to be placed."""
        left_over = []
        for level, tier in zip(self._levels, self.tiers, strict=True):
            for span in sorted(tier, key=lambda span: -span.length):
                least, best = math.inf, None
                for cost, words, along in _places(span, tier):
                    if cost >= least:
                        continue
                    box = box_of(words, self._swap((along, level - 2.2 - words.height / 2)), self.upright)
                    if (cost := cost + room.cost(box)) < least:
                        least, best = cost, (words, box, along)
                    if not least:
                        break
                if best is None:
                    middle = self._swap((span.low[0] + span.length / 2, level))
                    left_over.append((span.wordings[0], middle, self._swap((0, self.outward))))
                    continue
                words, box, along = best
                room.write(words, box, self.upright)
                if not span.low[0] <= along <= span.high[0]:  # the line runs on under a value that stands aside
                    before = along < span.low[0]
                    ends = (along - words.width / 2, span.low[0]) if before else (span.high[0], along + words.width / 2)
                    shelf = [self._swap((end, level)) for end in ends]
                    room.canvas.line(shelf, THIN)
                    room.lines.add_line(shelf)
        return left_over


@lru_cache(maxsize=1024)
def _wordings(symbol: str, length: float, style: Style) -> tuple[Words, ...]:
    value = word_runs(style.amount(Amount(length, "mm")))
    named = [[*symbol_runs(symbol_of(symbol)), TextRun(" = "), *value]] if symbol else []
    return tuple(set_words(runs, 8.5) for runs in (*named, value))


def _places(span: Span, tier: Sequence[Span]) -> Iterator[tuple[float, Words, float]]:
    """Yield where the middle of a value may stand along its line, each place with its cost."""
    for rank, words in enumerate(span.wordings):
        half = words.width / 2
        if (slack := span.length / 2 - half - 2) >= 0:
            for share in (0, -0.33, 0.33, -0.66, 0.66, -1, 1):
                yield 20 * rank + 5 * abs(share), words, span.low[0] + span.length / 2 + share * slack
        for along in (span.high[0] + 4 + half, span.low[0] - 4 - half):
            if not any(other.overlaps(along - half - 4, along + half + 4) for other in tier):
                yield 20 * rank + 10, words, along


def _tiers(spans: Sequence[Span]) -> list[list[Span]]:
    """Sort sizes into tiers: those that follow end to end stay together, and the shortest go nearest the figure."""
    chains: list[list[Span]] = []
    for span in spans:
        for chain in reversed(chains):
            low, high = min(link.low[0] for link in chain), max(link.high[0] for link in chain)
            if abs(span.low[0] - high) < _TOUCH or abs(span.high[0] - low) < _TOUCH:
                chain.append(span)
                break
        else:
            chains.append([span])
    tiers: list[list[Span]] = []
    for chain in sorted(chains, key=lambda chain: max(link.length for link in chain)):
        low, high = min(link.low[0] for link in chain), max(link.high[0] for link in chain)
        level = max((i + 1 for i, tier in enumerate(tiers) if any(s.overlaps(low, high) for s in tier)), default=0)
        if level == len(tiers):
            tiers.append([])
        tiers[level] += chain
    return tiers
