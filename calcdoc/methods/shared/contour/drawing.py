"""Draws a contour with its elements' numbers, its centroid and its axes."""

import math
from collections.abc import Iterator, Sequence

from calcdoc.engine import figures
from calcdoc.engine.figures import Dots, Label, Line, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.engine.text import Text
from calcdoc.geometry.cutting import bounds
from calcdoc.geometry.shapes import Element, Point, dot, minus
from calcdoc.methods.shared.contour.properties import Properties

CONTOUR = Text("design contour", "расчётный контур")
_CENTROID = Text("centroid of the contour", "центр тяжести контура")
_CENTRAL = Text("central axes", "центральные оси")
_OFF_CENTRE = 1e-3  # mm


def away(element: Element, share: float, centre: Point) -> Point:
    """Return the unit normal at a point of the element, on the side that faces away from `centre`."""
    x, y = minus(element.at(share + 1e-4), element.at(share - 1e-4))
    normal = (y / math.hypot(x, y), -x / math.hypot(x, y))
    return normal if dot(normal, minus(element.at(share), centre)) >= 0 else (-normal[0], -normal[1])


def numbered(elements: Sequence[Element], centre: Point = (0.0, 0.0), legend: Text = CONTOUR) -> Iterator[Shape]:
    """Draw a contour's elements with their numbers, and its overall sizes."""
    for number, element in enumerate(elements, 1):
        yield Line(element.outline(), "contour", legend=legend)
        # Off the middle, where the axes cross a symmetric contour.
        yield Label(element.at(0.3), Text.verbatim(str(number)), away(element, 0.3, centre), ringed=True)
    yield Dots(tuple(element.at(end) for element in elements for end in (0, 1)), "node")
    left, bottom, right, top = bounds(elements)
    if right - left > 1e-3:
        yield Size((left, bottom), (right, bottom), "bottom")
    if top - bottom > 1e-3:
        yield Size((left, bottom), (left, top), "left")


def central_axes(contour: Properties, frame: Frame) -> Iterator[Shape]:
    """Draw a contour's centroid, with the axes through it along x and y unless they are the given ones."""
    centroid = (frame[contour.x.c], frame[contour.y.c])
    yield Dots((centroid,), "centroid", _CENTROID)
    if abs(centroid[1]) > _OFF_CENTRE:
        yield figures.Axis(centroid, 0.0, "x_c", "central", _CENTRAL)
    if abs(centroid[0]) > _OFF_CENTRE:
        yield figures.Axis(centroid, math.pi / 2, "y_c", "central", _CENTRAL)


def axes(contour: Properties, frame: Frame) -> Iterator[Shape]:
    """Draw a contour's centroid, with its central and principal axes, for a calculation of its geometry."""
    centroid = (frame[contour.x.c], frame[contour.y.c])
    yield Dots((centroid,), "centroid", _CENTROID)
    if skew := frame[contour.I_xy] != 0:
        principal = Text("principal axes", "главные оси")
        yield figures.Axis(centroid, frame[contour.alpha_u], "u", "principal", principal)
        yield figures.Axis(centroid, frame[contour.alpha_v], "v", "principal", principal)
    legend = _CENTRAL if skew else Text("central axes, which are principal", "центральные оси, они же главные")
    yield figures.Axis(centroid, 0.0, "x_c", "central", legend)
    yield figures.Axis(centroid, math.pi / 2, "y_c", "central", legend)


def given_axes(legend: Text) -> Iterator[Shape]:
    yield figures.Axis((0.0, 0.0), 0.0, "x", "axis", legend)
    yield figures.Axis((0.0, 0.0), math.pi / 2, "y", "axis", legend)
