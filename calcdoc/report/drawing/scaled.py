"""Draws shapes to scale, as large as fits the page together with their dimensions, labels and legend."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from calcdoc.engine.figures import Arrow, Axis, Dots, Drawing, Label, Line, Point, Role, Shape, Size
from calcdoc.engine.text import Text
from calcdoc.report.drawing.axes import Ray, draw_rays, name_rays, rays_of
from calcdoc.report.drawing.canvas import Canvas, Pen
from calcdoc.report.drawing.label_placement import Room
from calcdoc.report.drawing.legend import Sample, add_legend, add_legend_beside, column_width, midline
from calcdoc.report.drawing.lettering import FONT_SIZE, set_words
from calcdoc.report.drawing.looks import ORDER, is_area, paint_dot, paint_line
from calcdoc.report.drawing.plane import MM, PAGE_WIDTH, Box, heading
from calcdoc.report.drawing.sizes import Side
from calcdoc.report.style import Style

_HEIGHTS, _SMALL_HEIGHTS = (56 * MM, 105 * MM), (42 * MM, 54 * MM)  # the least and the most
_FEW_NOTES, _PER_NOTE = 7.5, 2.4 * MM  # a drawing is as high as its labels, sizes and bars need
_AROUND = 100.0  # pt: a first guess at the width of what is written round the shapes
_LEEWAY = 0.05  # of those heights: a picture that is no taller than this is not laid out again
_LEAST_SHARE = 0.4  # of the page's limits that the shapes keep, however much is written around them
_LABEL_WIDTH = 150.0
_CROWD = 30  # of more numbers than this, only those that fit at their element show: leaders would be a thicket
_ARROW = Pen(1.0)


def draw_to_scale(drawing: Drawing, style: Style) -> Canvas:
    extent = _extent(drawing.shapes)
    height = _height_for(drawing)
    worded = {shape.legend for shape in drawing.shapes if isinstance(shape, Line | Dots | Axis) and shape.legend}
    # Height is scarcer than width, so the legend stands beside a figure that leaves room for it.
    column = column_width(worded, style)
    beside = extent.width * 0.55 * height <= extent.height * (PAGE_WIDTH - _AROUND - column)
    width = PAGE_WIDTH - column * beside

    def scale_for(across: float, down: float) -> float:
        across, down = max(across, _LEAST_SHARE * width), max(down, _LEAST_SHARE * height)
        return 1 / (max(extent.width / across, extent.height / down) or 1)

    # What stands around the shapes keeps its size, but is known only once it is laid out, so start from a guess.
    scale = scale_for(width - _AROUND, height * 0.7 - (0 if beside else 3 * len(worded)))
    for attempt in range(4):
        canvas, figure = _lay_out(drawing.shapes, extent, scale, style, beside)
        spare_width, spare_height = width - figure.width, height - (figure if beside else canvas.box).height
        slack = 2 + 4 * attempt
        better = scale_for(extent.width * scale + spare_width - slack, extent.height * scale + spare_height - slack)
        fits = spare_width >= 0 and spare_height >= -_LEEWAY * height
        if better == scale or (fits and (attempt or better < 1.15 * scale)):
            break
        scale = better
    return canvas


def _height_for(drawing: Drawing) -> float:
    notes = 0.0
    for shape in drawing.shapes:
        if isinstance(shape, Dots):
            notes += math.sqrt(len(shape.points)) / 2
        elif isinstance(shape, Label | Arrow) or (isinstance(shape, Size) and shape.start != shape.end):
            notes += 1
    least, most = _SMALL_HEIGHTS if drawing.small else _HEIGHTS
    return min(least + _PER_NOTE * max(notes - _FEW_NOTES, 0), most)


def _points(shape: Shape) -> Sequence[Point]:
    match shape:
        case Line() | Dots() | Arrow():
            return shape.points
        case Label():
            return [shape.at]
        case Size():
            return [shape.start, shape.end]
        case Axis():
            return []


def _extent(shapes: Sequence[Shape]) -> Box:
    """Return the box around the shapes, in mm. A distant origin of axes is left out, or the figure would be a dot."""
    points = [point for shape in shapes for point in _points(shape)]
    origins = [shape.through for shape in shapes if isinstance(shape, Axis)]
    box = Box.around(points or origins)
    near = [origin for origin in origins if math.dist(origin, box.nearest(origin)) <= max(box.width, box.height)]
    return Box.around(box.corners + near)


def _lay_out(shapes: Sequence[Shape], extent: Box, scale: float, style: Style, beside: bool) -> tuple[Canvas, Box]:
    """Draw the whole picture at a scale, and return it with the box of all but its legend."""

    left, bottom = extent.left, extent.bottom

    def to_page(point: Point) -> Point:
        return (point[0] - left) * scale, (bottom - point[1]) * scale

    canvas = Canvas()
    room = Room(canvas)
    frame = Box(0, 0, extent.width * scale, extent.height * scale)
    rays = rays_of([shape for shape in shapes if isinstance(shape, Axis)], to_page, frame)
    sizes = [shape for shape in shapes if isinstance(shape, Size)]
    sides = [Side(side, sizes, to_page, style) for side in ("bottom", "left", "top", "right")]

    _draw_lines(room, shapes, to_page)
    draw_rays(room, rays)
    _draw_marks(room, shapes, to_page)
    for side in sides:
        side.reserve(room, frame)
    name_rays(room, rays)
    _write_labels(room, shapes, to_page, style)

    labelled = Box.around(canvas.box.corners + frame.corners)
    for side in sides:
        side.draw_lines(room, labelled, rays)
    for words, anchor, toward in [value for side in sides for value in side.write_values(room)]:
        room.label(words, anchor, toward)

    figure = canvas.box
    entries: dict[Text, Sample] = {}
    for text, sample in _samples(shapes, rays):
        entries.setdefault(text, sample)
    (add_legend_beside if beside else add_legend)(canvas, entries.items(), style)
    return canvas, figure


def _draw_lines(room: Room, shapes: Sequence[Shape], to_page: Callable[[Point], Point]) -> None:
    lines = [shape for shape in shapes if isinstance(shape, Line) and shape.points]
    for line in sorted(lines, key=lambda line: ORDER[line.role]):
        points = [to_page(point) for point in line.points]
        paint_line(room.canvas, points, line.role, line.closed, line.series)
        room.lines.add_line(points + points[:1] * line.closed)
        if line.role in ("support", "opening") and is_area(line.role, points):
            room.hatching.add_area(points)


def _draw_marks(room: Room, shapes: Sequence[Shape], to_page: Callable[[Point], Point]) -> None:
    for shape in shapes:
        if isinstance(shape, Arrow) and shape.points:
            points = [to_page(point) for point in shape.points]
            room.canvas.arrow(points, _ARROW, 7)
            room.lines.add_line(points)
            room.lines.add_box(Box.at(points[-1], 6, 6))
        elif isinstance(shape, Dots):
            for point in map(to_page, shape.points):
                paint_dot(room.canvas, point, shape.mark)
                if shape.mark in ("centroid", "peak"):
                    room.words.add_box(Box.at(point, 6, 6))
                else:
                    room.lines.add_box(Box.at(point, 3, 3))


def _write_labels(room: Room, shapes: Sequence[Shape], to_page: Callable[[Point], Point], style: Style) -> None:
    labels = [shape for shape in shapes if isinstance(shape, Label)]
    for arrow in shapes:
        if isinstance(arrow, Arrow) and arrow.text and arrow.points:
            labels.append(Label(arrow.points[0], arrow.text, heading(arrow.points[:2][-1], arrow.points[0])))
    crowded = sum(label.ringed for label in labels) > _CROWD
    # Numbers go first: they mean nothing unless they stand at their element.
    for label in sorted(labels, key=lambda label: not label.ringed):
        words = set_words(style.runs(label.text), 8 if label.ringed else FONT_SIZE, _LABEL_WIDTH)
        room.label(words, to_page(label.at), (label.side[0], -label.side[1]), label.ringed, label.ringed and crowded)


def _samples(shapes: Sequence[Shape], rays: Sequence[Ray]) -> Iterator[tuple[Text, Sample]]:
    for shape in shapes:
        if isinstance(shape, Line) and shape.legend and shape.points:
            yield shape.legend, partial(_line_sample, shape.role, shape.series, is_area(shape.role, shape.points))
        elif isinstance(shape, Dots) and shape.legend and shape.points:
            yield shape.legend, partial(_dot_sample, shape.mark)
        elif isinstance(shape, Axis) and shape.legend:
            # An axis that lies wholly under another is shown by the line that the reader sees.
            seen = [ray.role for ray in rays if any(axis.role == shape.role for axis in ray.axes)]
            if seen:
                yield shape.legend, partial(_line_sample, shape.role if shape.role in seen else seen[0], 0, False)


def _line_sample(role: Role, series: int, area: bool, canvas: Canvas, box: Box) -> None:
    paint_line(canvas, Box.at(box.centre, 18, box.height).corners if area else midline(box), role, area, series)


def _dot_sample(mark: str, canvas: Canvas, box: Box) -> None:
    paint_dot(canvas, (box.right - 6, box.centre[1]), mark)
