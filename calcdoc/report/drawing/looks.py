"""How each kind of line and point looks, without colour."""

import math
from collections.abc import Sequence

from calcdoc.engine.figures import Point, Role
from calcdoc.report.drawing.canvas import BLACK, THIN, WHITE, Canvas, Pen
from calcdoc.report.drawing.plane import Box, chords, hatching, heading

# In the order of painting.
PENS: dict[Role, Pen] = {
    "concrete": Pen(0.8),
    "zone": Pen(0.45),
    "head": Pen(0.9, colour="#555"),
    "support": Pen(0.9),
    "opening": Pen(0.8),
    "construction": THIN,
    "axis": Pen(0.45),
    "central": Pen(0.5, "10 2 1.2 2"),
    "principal": Pen(0.7, "6 1.8 1 1.8 1 1.8"),
    "edge": Pen(2.2, colour="#8c8c8c"),
    "removed": Pen(1.5, "1.2 1.8", "#666"),
    "other": Pen(0.9, "6 2.5"),
    "crack": Pen(1.0, "3 1.6"),
    "bar": Pen(1.2),
    "contour": Pen(1.9),
}
ORDER = {role: place for place, role in enumerate(PENS)}
FILLS: dict[Role, str] = {"concrete": "#f0f0f0", "zone": "#ccc", "support": WHITE, "opening": WHITE}
_DASHES = ("", "7 3", "1.2 2", "9 2 1.5 2", "3.2 2", "7 2 1.2 2 1.2 2", "15 3.5", "1.2 2 1.2 6")
_GREYS = (BLACK, "#888", "#bbb")
# Corners, the turn of the first from the top in degrees, and the radius. No corners make a circle.
_MARKERS = ((0, 0, 2.1), (3, 0, 2.9), (4, 45, 2.6), (4, 0, 2.8), (3, 180, 2.9))


def in_series(pen: Pen, series: int) -> Pen:
    """Return the pen of a series: 1 to 8 differ in their dashes, and later ones repeat them in grey."""
    if not series:
        return pen
    lap, place = divmod(series - 1, len(_DASHES))
    return Pen(pen.width, _DASHES[place], _GREYS[lap % len(_GREYS)] if lap else pen.colour)


def is_area(role: Role, points: Sequence[Point]) -> bool:
    """Return whether an outline is filled. An open one may be: a wall or a slab that goes on beyond the figure."""
    return role in FILLS and len(points) > 2


def paint_line(canvas: Canvas, points: Sequence[Point], role: Role, closed: bool, series: int) -> None:
    area = is_area(role, points)
    canvas.line(points, in_series(PENS[role], series), closed, FILLS[role] if area else "")
    if area and role == "support":
        canvas.strokes(hatching(points, 3.6), THIN, inside=True)
    if area and role == "opening":
        canvas.strokes(_cross(points), THIN)


def _cross(outline: Sequence[Point]) -> list[tuple[Point, Point]]:
    corners = list(dict.fromkeys(outline))
    a, b, c, d = corners if len(corners) == 4 else Box.around(outline).corners
    return chords(outline, a, heading(a, c)) + chords(outline, b, heading(b, d))


def paint_dot(canvas: Canvas, at: Point, mark: str) -> None:
    x, y = at
    if mark == "bar":
        canvas.circle(at, 1.7, None, BLACK)
    elif mark == "idle_bar":
        canvas.circle(at, 1.5, Pen(0.45), WHITE)
    elif mark == "node":
        canvas.line(Box.at(at, 3.2, 3.2).corners, Pen(0.6), True, WHITE)
    elif mark == "peak":
        canvas.line(_polygon(at, 4, 0, 4.4), Pen(0.6, colour=WHITE), True, BLACK)
    else:
        canvas.circle(at, 3.4, Pen(0.6), WHITE)
        for radius in (3.4, -3.4):
            arc = [(x + radius * math.cos(i * math.pi / 8), y + radius * math.sin(i * math.pi / 8)) for i in range(5)]
            canvas.line([at, *arc], None, True, BLACK)


def paint_marker(canvas: Canvas, at: Point, index: int) -> None:
    """Draw a series' marker. Five shapes, open and filled by turns, make ten markers; later ones are grey."""
    corners, turn, radius = _MARKERS[index % len(_MARKERS)]
    fill = ("", BLACK)[index % 2] if index < 10 else _GREYS[1 + index // 5 % 2]
    if corners:
        canvas.line(_polygon(at, corners, turn, radius), Pen(0.55), True, fill)
    else:
        canvas.circle(at, radius, Pen(0.55), fill)


def _polygon(centre: Point, corners: int, turn: float, radius: float) -> list[Point]:
    angles = [math.radians(turn + 360 * i / corners) for i in range(corners)]
    return [(centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)) for angle in angles]
