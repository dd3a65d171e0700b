"""Draws the building's axes on a floor's plan, and the faults of the drawing that it was read from."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from calcdoc.engine.figures import Point
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import DrawingFault, GridAxis
from calcdoc.report.drawing.canvas import THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.label_placement import Room
from calcdoc.report.drawing.legend import Sample
from calcdoc.report.drawing.lettering import Words, set_words
from calcdoc.report.drawing.plane import Box, clipped, heading, moved
from calcdoc.report.style import TextRun

_AXIS = Pen(0.3, "9 2 1.2 2", "#777")
_FAULT = Pen(1.4, "3.5 1.5", "#b3151b")
_OVERRUN, _BUBBLE = 14.0, 14.0  # pt: of an axis past the plan, and the least diameter
_TIERS = 3  # of bubbles, where axes stand close; one that finds no place in them has no bubble
_NEAR = 30.0  # pt from the plan's rim: an axis that ends there is drawn on to stand in line with the others
_KINDS, _NUMBERED = 6, 12  # of faults, that the legend names; and the faults of one kind that get its number
_OTHERS = Text("other faults of the drawing", "прочие ошибки чертежа")


def draw_grid(room: Room, axes: Sequence[GridAxis], to_page: Callable[[Point], Point], frame: Box) -> None:
    """Draw the axes that cross the frame, each with its bubble at the left or below, as GOST R 21.101 has them."""
    rim = frame.grown(_OVERRUN)
    for axis in axes:
        start, end = to_page(axis.start), to_page(axis.end)
        if math.dist(start, end) < 1 or not clipped(start, end, frame.grown(3)):
            continue
        x, y = heading(start, end)
        if (x > 0) if abs(x) > abs(y) else (y < 0):
            start, end = end, start
        way = heading(start, end)
        tail, tip = clipped(start, moved(end, way, _OVERRUN + _NEAR), rim) or (start, end)
        if _is_inside(tip, rim):  # the axis of one wing
            tail, tip = (end, tail) if not _is_inside(tail, rim) else (tail, end)
            way = heading(tail, tip)
        words = set_words([TextRun(axis.name)], 9, 60)
        radius = max(_BUBBLE, math.hypot(words.width, words.height - 4) + 3) / 2
        places = (moved(tip, way, radius + tier * (2 * radius + 2)) for tier in range(_TIERS))
        centre = next((at for at in places if room.cost(Box.at(at, 2 * radius - 2, 2 * radius - 2)) < math.inf), None)
        room.canvas.line([tail, tip], _AXIS)
        if centre and words.glyphs:
            if math.dist(tip, centre) > radius + 1:
                _stem(room, tip, moved(centre, way, -radius))
            room.canvas.circle(centre, radius, Pen(0.5), WHITE)
            room.canvas.write(words, (centre[0], centre[1] + 0.5))
            room.words.add_box(Box.at(centre, 2 * radius, 2 * radius))


def _is_inside(point: Point, box: Box) -> bool:
    return box.grown(-0.1).nearest(point) == point


def _stem(room: Room, start: Point, end: Point) -> None:
    """Draw the line to a bubble that stands further out, broken where it would cross another bubble."""
    way = heading(start, end)
    steps = [moved(start, way, min(at, math.dist(start, end))) for at in range(0, int(math.dist(start, end)) + 2, 2)]
    room.canvas.strokes([pair for pair in pairwise(steps) if not room.words.crosses(*pair)], THIN)


def draw_faults(
    room: Room, faults: Sequence[DrawingFault], to_page: Callable[[Point], Point], frame: Box
) -> dict[Text, Sample]:
    """Draw the faults that lie in the frame, and return their legend. A kind has one number on all fragments."""
    kinds = list(dict.fromkeys(fault.why for fault in faults))
    numbers = {why: min(number, _KINDS + 1) for number, why in enumerate(kinds, 1)}
    anchors: dict[int, list[Point]] = {}
    for fault in faults:
        if anchor := _draw_fault(room, [*map(to_page, fault.points)], fault.closed, frame.grown(1)):
            anchors.setdefault(numbers[fault.why], []).append(anchor)
    legend: dict[Text, Sample] = {}
    for number, places in sorted(anchors.items()):
        words = set_words([TextRun(f"!{number}")], 8.5)
        for anchor in places[:_NUMBERED]:
            room.label(words, anchor, (1, 1))
        is_several = number > _KINDS and len(kinds) > number
        legend[_OTHERS if is_several else kinds[number - 1]] = partial(_fault_sample, words)
    return legend


def _draw_fault(room: Room, points: list[Point], closed: bool, frame: Box) -> Point | None:
    """Draw what the frame holds of a fault, and return a point of it. One too small to be seen is ringed."""
    box = Box.around(points)
    if max(box.width, box.height) < 6:
        if not points or frame.nearest(box.centre) != box.centre:
            return None
        room.canvas.circle(box.centre, 4.5, _FAULT._replace(dashes=""))
        room.words.add_box(Box.at(box.centre, 9, 9))
        return box.centre
    pieces = [piece for pair in pairwise(points + points[:1] * closed) if (piece := clipped(*pair, frame))]
    room.canvas.strokes(pieces, _FAULT)
    for piece in pieces:
        room.lines.add_line(piece)
    return pieces[0][0] if pieces else None


def _fault_sample(number: Words, canvas: Canvas, box: Box) -> None:
    y = box.centre[1]
    canvas.line([(box.left, y), (box.right - number.width - 3, y)], _FAULT)
    canvas.write(number, (box.right - number.width / 2, y))
