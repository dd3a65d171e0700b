"""Draws the ellipse of restrained strain, and the parts of the contour that count."""

import math
from collections.abc import Iterator, Sequence

from calcdoc.engine.declare import Text
from calcdoc.engine.figures import Drawing, Line, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.geometry.cutting import bounds
from calcdoc.geometry.shapes import ORIGIN, Element, along, direction, dot
from calcdoc.geometry.site import Site
from calcdoc.methods.research.filatov2021.perimeter import K_ls, K_shs, a, b, c_max, c_min, chi, is_round
from calcdoc.methods.shared.joint.drawings import support_shapes
from calcdoc.methods.shared.joint.inputs import c_x, c_y

_COUNTS = Text("contour that counts, $u_red$", "учитываемая часть контура, $u_red$")
_IDLE = Text("contour that does not count", "неучитываемая часть контура")
_ELLIPSE = Text("zone of restrained strain", "зона стеснённых деформаций")
_CAPTION = Text(
    "Plan. The paper gives only the length that counts on each side; it is drawn at the corners, where the strain "
    "gathers",
    "План. Статья определяет только учитываемую длину каждой стороны; она показана у углов, где концентрируются "
    "деформации",
)


def plan(site: Site, contour: Sequence[Element], frame: Frame) -> Iterator[Drawing]:
    found = list(support_shapes(site))
    if frame[is_round]:
        found += [Line(element.outline(), "contour", legend=_COUNTS) for element in contour]
    else:
        found += _reduced(contour, frame)
    # Dimension lines run along x and y, so on a turned column they would not measure its sides.
    if abs(math.sin(2 * frame.inputs.get("support.angle", 0.0))) < 1e-9:
        left, bottom, right, top = bounds(site.support.boundary())
        found += [Size((left, top), (right, top), "top"), Size((right, bottom), (right, top), "right")]
        left, bottom, right, top = bounds(contour)
        found += [Size((left, bottom), (right, bottom), "bottom"), Size((left, bottom), (left, top), "left")]
    yield Drawing(Text("Plan", "План") if frame[is_round] else _CAPTION, tuple(found))


def _reduced(contour: Sequence[Element], frame: Frame) -> Iterator[Shape]:
    turn = 0.0 if frame[c_x >= c_y] else math.pi / 2
    major, minor = direction(turn), direction(turn + math.pi / 2)
    around = (direction(i * math.tau / 120) for i in range(120))
    ellipse = tuple(along(along(ORIGIN, major, frame[a] * x), minor, frame[b] * y) for x, y in around)
    yield Line(ellipse, "zone", closed=True, legend=_ELLIPSE)
    for side in contour:
        start, middle, end = side.at(0), side.at(0.5), side.at(1)
        is_long = abs(dot(middle, minor)) > abs(dot(middle, major))
        idle = frame[(1 - chi * K_ls) * c_max if is_long else (1 - K_shs) * c_min] / side.length
        first, last = side.at((1 - idle) / 2), side.at((1 + idle) / 2)
        yield Line((start, first), "contour", legend=_COUNTS)
        yield Line((first, last), "removed", legend=_IDLE)
        yield Line((last, end), "contour", legend=_COUNTS)
