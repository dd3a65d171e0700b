"""Axes across a drawing. Those that coincide share one line and one list of names."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calcdoc.engine.figures import Axis, Point, Role
from calcdoc.engine.text import symbol_of
from calcdoc.report.drawing.lettering import set_words
from calcdoc.report.drawing.looks import PENS
from calcdoc.report.drawing.plane import Box, chords, moved, offset
from calcdoc.report.drawing.room import Room
from calcdoc.report.style import Run, symbol_runs

_HEAD = 6.0
_SAME = 0.6  # pt between lines that the eye takes for one
_APART = 13.0  # pt between the heads of lines that it does not


@dataclass(slots=True)
class Ray:
    tail: Point
    tip: Point
    direction: Point
    axes: list[Axis]

    @property
    def role(self) -> Role:
        return max((axis.role for axis in self.axes), key=list(PENS).index)

    def holds(self, *points: Point) -> bool:
        return all(abs(offset(point, self.tail, self.direction)) < _SAME for point in points)


def rays_of(axes: Sequence[Axis], to_page: Callable[[Point], Point], figure: Box) -> list[Ray]:
    """An axis that misses the figure, as one through a distant survey origin does, has no ray."""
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
        names = dict.fromkeys(axis.symbol for axis in ray.axes if axis.symbol)
        runs = [run for name in names for run in (Run(", "), *symbol_runs(symbol_of(name)))]
        # Height is scarcer than width, so the name of an upright axis stands beside its head.
        if abs(ray.direction[1]) > 0.9:
            room.label(set_words(runs[1:], 10), moved(ray.tip, ray.direction, -2), (1, 0))
        else:
            room.label(set_words(runs[1:], 10), ray.tip, ray.direction)
