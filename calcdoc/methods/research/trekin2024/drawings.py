"""Draws the reduced pyramid in plan and in section."""

import math
from collections.abc import Iterator

from calcdoc.engine.declare import Amount, Text, given
from calcdoc.engine.figures import Arrow, Drawing, Label, Line, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.geometry.shapes import ORIGIN, Circle, Polygon
from calcdoc.methods.research.trekin2024.faces import FACES
from calcdoc.methods.research.trekin2024.inputs import SIDES, h0, phi
from calcdoc.methods.shared.joint.drawings import SUPPORT
from calcdoc.methods.shared.joint.inputs import D, h

_REDUCED = Text("reduced pyramid", "приведённая пирамида")
_WHOLE = Text("part in tension, which does not count", "растянутая часть, не учитывается")


def _reach(frame: Frame, n: int, depth: float) -> float:
    """Return the distance from the column's axis to faces `n`, at this depth from the compressed surface."""
    return float(frame[SIDES[3 - n]] / 2 + depth / math.tan(frame[phi]))


def _cut(frame: Frame, depth_1: float, depth_2: float) -> Polygon:
    x, y = _reach(frame, 1, depth_1), _reach(frame, 2, depth_2)
    return Polygon(((-x, -y), (x, -y), (x, y), (-x, y)))


def outline(frame: Frame) -> Polygon:
    """Return the outline in plan along which the faces meet their neutral axes."""
    return _cut(frame, *(frame[faces.x] for faces in FACES))


def _plan(frame: Frame) -> Drawing:
    column, reduced, whole = _cut(frame, 0, 0), outline(frame), _cut(frame, frame[h0], frame[h0])
    shapes: list[Shape] = []
    if frame[given(D)]:
        shapes += [
            Line(Circle(ORIGIN, frame[D] / 2).outline(), "support", closed=True, legend=SUPPORT),
            Line(
                column.points,
                "other",
                closed=True,
                legend=Text("square of the same perimeter", "квадрат того же периметра"),
            ),
        ]
    else:
        shapes.append(Line(column.points, "support", closed=True, legend=SUPPORT))
    shapes += [Line(rib, "construction") for rib in zip(column.points, reduced.points, strict=True)]
    shapes += [
        Line(reduced.points, "contour", closed=True, legend=_REDUCED),
        Line(whole.points, "removed", closed=True, legend=_WHOLE),
    ]
    for faces, (x, y) in zip(FACES, ((1, 0), (0, 1)), strict=True):
        reach = _reach(frame, faces.n, frame[faces.x])
        for way in ((x, y), (-x, -y)):
            shapes.append(Label((way[0] * reach, way[1] * reach), Text.verbatim(str(faces.n)), way, ringed=True))
    shapes += [
        Size(column.points[3], column.points[2], "top"),
        Size(column.points[1], column.points[2], "right"),
        Size(reduced.points[0], reduced.points[1], "bottom"),
        Size(reduced.points[0], reduced.points[3], "left"),
    ]
    return Drawing(
        Text(
            "The reduced pyramid in plan, with its two pairs of faces",
            "Приведённая пирамида в плане и номера пар её граней",
        ),
        tuple(shapes),
    )


def _section(frame: Frame, n: int) -> Drawing:
    x, depth = frame[FACES[n - 1].x], frame[h0]
    top = frame[h] if frame[given(h)] else depth
    foot, axis, bars = (_reach(frame, n, level) for level in (0, x, depth))
    end = bars + depth
    shapes: list[Shape] = [
        Line(((-end, 0), (end, 0), (end, top), (-end, top)), "concrete", closed=True),
        Line(((-foot, -depth / 2), (foot, -depth / 2), (foot, 0), (-foot, 0)), "support", closed=True),
        Line(((-foot, 0), (foot, 0), (axis, x), (-axis, x)), "zone", closed=True, legend=_REDUCED),
        Line(((-end, depth), (end, depth)), "bar", legend=Text("tension bars", "растянутая арматура")),
        Arrow(((0, -depth), (0, -depth / 2)), Text("$F$", "$F$")),
        Label((foot, 0), Text("$phi$ = {angle}", "$phi$ = {angle}").format(angle=Amount(frame[phi], "deg")), (1, -1)),
        Size((axis, 0), (axis, x), "right", f"x_{n}"),
        Size((-end, 0), (-end, depth), "left", "h0"),
        Size((-axis, x), (axis, x), "top"),
    ]
    for side in (-1, 1):
        shapes += [
            Line(((side * foot, 0), (side * axis, x)), "contour"),
            Line(((side * axis, x), (side * bars, depth)), "removed", legend=_WHOLE),
        ]
    return Drawing(Text(f"Section across faces {n}", f"Разрез поперёк граней {n}"), tuple(shapes), small=True)


def pyramid(frame: Frame) -> Iterator[Drawing]:
    yield _plan(frame)
    yield _section(frame, 1)
    if frame[SIDES[1]] != frame[SIDES[2]] or frame[FACES[0].x] != frame[FACES[1].x]:
        yield _section(frame, 2)
