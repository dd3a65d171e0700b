"""Names a place of a floor by the building's axes, or by its coordinates."""

import math
from collections.abc import Sequence

from calcdoc.engine.figures import Point
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import GridAxis

_CROSSING = math.sin(math.radians(20))  # axes at a smaller angle are of one family


def nearest_crossing(axes: Sequence[GridAxis], point: Point) -> tuple[str, list[float]] | None:
    """Return the nearest two axes that cross, as "4/В" with the numbered one first, and how far each is."""
    ranked = sorted(axes, key=lambda axis: _distance(axis, point))
    for second in ranked[1:]:
        (x0, y0), (x1, y1) = _way(ranked[0]), _way(second)
        if abs(x0 * y1 - y0 * x1) > _CROSSING:
            pair = sorted((ranked[0], second), key=lambda axis: (not axis.name[:1].isdigit(), abs(_way(axis)[0])))
            return "/".join(axis.name for axis in pair), [_distance(axis, point) for axis in pair]
    return None


def coordinates(point: Point, scale: float) -> Text:
    """Write a point as the drawing has it, where one of its units is `scale` mm."""
    digits = 0 if scale <= 1 else 1 if scale < 100 else 3
    x, y = (f"{each / scale:z.{digits}f}" for each in point)
    return Text(f"({x}, {y})", f"({x}; {y})".replace(".", ","))


def _way(axis: GridAxis) -> Point:
    length = math.dist(axis.start, axis.end) or 1.0
    return (axis.end[0] - axis.start[0]) / length, (axis.end[1] - axis.start[1]) / length


def _distance(axis: GridAxis, point: Point) -> float:
    (dx, dy), (x, y) = _way(axis), axis.start
    along = min(max((point[0] - x) * dx + (point[1] - y) * dy, 0.0), math.dist(axis.start, axis.end))
    return math.dist(point, (x + along * dx, y + along * dy))
