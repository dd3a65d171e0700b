"""Draws axes across a drawing. Those that coincide share one line and one list of names."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from msgspec import Struct

from calcdoc.engine.figures import Axis, Point, Role
from calcdoc.engine.text import symbol_of
from calcdoc.report.drawing.label_placement import Room
from calcdoc.report.drawing.lettering import Words, set_words
from calcdoc.report.drawing.looks import ORDER, PENS
from calcdoc.report.drawing.plane import Box, chords, moved, offset
from calcdoc.report.style import TextRun, symbol_runs

_HEAD = 6.0
_SAME = 0.6  # pt between lines that the eye takes for one
_APART = 13.0  # pt between the heads of lines that it does not


class Ray(Struct):
    tail: Point
    tip: Point
    direction: Point
    axes: list[Axis]

    @property
    def role(self) -> Role:
        return max([axis.role for axis in self.axes], key=ORDER.__getitem__)

    def holds(self, start: Point, end: Point) -> bool:
        tail, direction = self.tail, self.direction
        return abs(offset(start, tail, direction)) < _SAME and abs(offset(end, tail, direction)) < _SAME


def rays_of(axes: Sequence[Axis], to_page: Callable[[Point], Point], figure: Box) -> list[Ray]:
    """Return the axes as rays on the page, less any that miss the figure, as one through a distant origin does."""
    rays: list[Ray] = []
    for axis in axes:
        direction = math.cos(axis.angle), -math.sin(axis.angle)
        for tail, end in chords(figure.grown(7).corners, to_page(axis.through), direction):
            for ray in rays:
                if ray.holds(tail, end) and math.dist(ray.direction, direction) < 1:
                    ray.axes.append(axis)
                    break
            else:
                tip = moved(end, direction, 14)
                while any(math.dist(tip, ray.tip) < _APART for ray in rays):
                    tip = moved(tip, direction, _APART / 2)
                rays.append(Ray(tail, tip, direction, [axis]))
    return rays


def draw_rays(room: Room, rays: Sequence[Ray]) -> None:
    for i, ray in enumerate(rays):
        # Dashes laid over those of an opposite axis would merge into a solid line.
        doubled = any(other.holds(ray.tail, ray.tip) for other in rays[:i])
        room.canvas.arrow([moved(ray.tip, ray.direction, -12) if doubled else ray.tail, ray.tip], PENS[ray.role], _HEAD)
        room.lines.add_line([ray.tail, ray.tip])
        room.lines.add_box(Box.at(moved(ray.tip, ray.direction, -_HEAD / 2), 4, 4))


def name_rays(room: Room, rays: Sequence[Ray]) -> None:
    for ray in rays:
        words = _names(*[axis.symbol for axis in ray.axes if axis.symbol])
        # Height is scarcer than width, so the name of an upright axis stands beside its head.
        if abs(ray.direction[1]) > 0.9:
            room.label(words, moved(ray.tip, ray.direction, -2), (1, 0))
        else:
            room.label(words, ray.tip, ray.direction)


@lru_cache(maxsize=64)
def _names(*symbols: str) -> Words:
    runs = [run for name in dict.fromkeys(symbols) for run in (TextRun(", "), *symbol_runs(symbol_of(name)))]
    return set_words(runs[1:], 10)
