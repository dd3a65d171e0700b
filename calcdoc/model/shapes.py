"""Builds shapes from the keys that describe them, and finds those that cannot exist."""

import math
from collections.abc import Iterator
from typing import Any

from msgspec import Struct, field

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Given
from calcdoc.geometry.heads import holds
from calcdoc.geometry.shapes import (
    ORIGIN,
    ROUGH,
    SIDES,
    TURN,
    Arc,
    Circle,
    Element,
    Point,
    Polygon,
    Region,
    Segment,
    bearing,
    direction,
    minus,
)
from calcdoc.geometry.walls import SupportShape
from calcdoc.model import overlaps
from calcdoc.model.heads import HEAD_SIZE, Head
from calcdoc.model.overlaps import TOUCH
from calcdoc.model.schema import PunchingTable
from calcdoc.model.shape_tables import (
    NEAR,
    OPENING_SIZE,
    DrawnContour,
    Edges,
    Footing,
    Opening,
    Outline,
    Piece,
    Position,
)
from calcdoc.model.supports import SUPPORT_FORMS, SUPPORT_SIZE, Support
from calcdoc.model.tables import number, word

# Plausible extents, in mm.
_OUTLINE_SIZE = (20, 2e6)
_JOINT_CONTOUR_SIZE = (20, 100_000)
_CONTOUR_SIZE = (0.01, 2e6)


class MemberShapes(Struct):
    """A member's shapes. A shape whose keys have faults of their own is left out."""

    support: SupportShape | None = None
    support_shift: Point = ORIGIN
    openings: dict[int, Region] = field(default_factory=dict)  # by place, from 1
    edges: dict[str, float] = field(default_factory=dict)
    outline: Polygon | None = None
    elements: tuple[Element, ...] = ()
    faults: list[Fault] = field(default_factory=list)
    fields: dict[str, Any] = field(default_factory=dict)  # all these as the member's class takes them

    def refuse(self, key: str, en: str, ru: str, **fillings: Text | Amount | str | int) -> None:
        self.faults.append(Fault(Text(en, ru).format(**fillings), key=key))


def joint_shapes(joint: PunchingTable) -> MemberShapes:
    shapes = MemberShapes()
    if isinstance(joint.support, Support):
        _add_support(shapes, joint.support)
    for place, opening in enumerate(joint.openings if isinstance(joint.openings, tuple) else (), 1):
        if isinstance(opening, Opening) and (region := _opening(shapes, opening, f"openings.{place}.points")):
            shapes.openings[place] = region
    if isinstance(joint.edges, Edges):
        shapes.edges = {side: float(gap.value) for side, gap in joint.edges.flat("unit").items()}
    if isinstance(joint.outline, Outline):
        shapes.outline = _polygon(shapes, joint.outline.points, "outline.points", _OUTLINE_SIZE)
    if isinstance(joint.contour, DrawnContour):
        _add_elements(shapes, joint.contour, "contour.elements", _JOINT_CONTOUR_SIZE)
        _is_near(shapes, [element.at(0) for element in shapes.elements], "contour.elements")
        if isinstance(joint.support, Support) and word(joint.support.origin) == "tip":
            shapes.refuse(
                "contour",
                'a drawn contour is measured from its own centroid, and cannot stand with support.origin = "tip"; '
                'write origin = "contour", and give the openings from there',
                'заданный контур отсчитывается от своего центра тяжести и несовместим с support.origin = "tip"; '
                'напишите origin = "contour" и задайте отверстия от этой точки',
            )
    if isinstance(shapes.support, Polygon | Circle):
        _check_fit(shapes, shapes.support, joint)
    shapes.fields = {key: getattr(shapes, key) for key in ("support", "support_shift", "edges", "outline")}
    shapes.fields["heads"] = tuple(_heads(shapes, joint))
    shapes.fields |= {"openings": tuple(shapes.openings.values()), "contour": shapes.elements}
    return shapes


def contour_shapes(contour: DrawnContour) -> MemberShapes:
    shapes = MemberShapes()
    _add_elements(shapes, contour, "elements", _CONTOUR_SIZE)
    shapes.fields = {"unit": word(contour.unit) or "mm", "elements": shapes.elements}
    return shapes


def _point(position: Any) -> Point | None:
    x, y = (number(position.x), number(position.y)) if isinstance(position, Position | Opening) else (None, None)
    return None if x is None or y is None else (x, y)


def _rectangle(table: Opening | Footing, centre: Point = ORIGIN) -> Polygon | None:
    cx, cy = number(table.cx), number(table.cy)
    return Polygon.rectangle(cx, cy, centre) if cx and cy else None


def _add_support(shapes: MemberShapes, support: Support) -> None:
    values: dict[str, Any] = {key: each.value for key, each in support.entries().items() if isinstance(each, Given)}
    if polygon := _polygon(shapes, support.points, "support.points", SUPPORT_SIZE, anywhere=True):
        # Rounding noise in the centroid of a polygon that is drawn about the origin is no shift.
        x, y = (0.0 if abs(coordinate) < 1e-9 else coordinate for coordinate in polygon.centre)
        values["points"] = Polygon(tuple(minus(point, (x, y)) for point in polygon.points))
        shapes.support_shift = minus(ORIGIN, (x, y))
    for form in SUPPORT_FORMS:
        keys = (*form.keys.split(), *(key for key in form.optional.split() if key in support.entries()))
        if all(key in values for key in keys):
            shapes.support = form.build(**{key: values[key] for key in keys})


def _opening(shapes: MemberShapes, opening: Opening, key: str) -> Region | None:
    centre, diameter = _point(opening), number(opening.diameter)
    if centre is None:
        return _polygon(shapes, opening.points, key, OPENING_SIZE)
    return Circle(centre, diameter / 2) if diameter else _rectangle(opening, centre)


def _heads(shapes: MemberShapes, joint: PunchingTable) -> Iterator[Region]:
    """Yield the outline of each step of the head. A rectangle turns with the support."""
    inner = shapes.support if isinstance(shapes.support, Polygon | Circle) else None
    angle = (number(joint.support.angle) or 0.0) if isinstance(joint.support, Support) else 0.0
    pad = _rectangle(joint.footing) if isinstance(joint.footing, Footing) else None
    for place, head in enumerate(joint.head if isinstance(joint.head, tuple) else (), 1):
        if not isinstance(head, Head):
            continue
        centre, key = (number(head.x) or 0.0, number(head.y) or 0.0), f"head.{place}"
        cx, cy, diameter = number(head.cx), number(head.cy), number(head.diameter)
        region: Region | None = _polygon(shapes, head.points, f"{key}.points", HEAD_SIZE)
        region = Circle(centre, diameter / 2) if diameter else region
        if not (region := Polygon.rectangle(cx, cy, centre, angle) if cx and cy else region):
            continue
        if inner and not holds(region, inner):
            shapes.refuse(
                key,
                "the step does not take in the support and the steps before it; give its whole size, not its "
                "projection, and list the innermost step first",
                "ступень не охватывает опору и предыдущие ступени; задайте её полный размер, а не вылет, и "
                "перечисляйте ступени от опоры наружу",
            )
        if pad and not holds(pad, region):
            shapes.refuse(
                key,
                "the step is not inside the footing; check the sizes of both",
                "ступень выходит за подошву фундамента; проверьте размеры ступени и подошвы",
            )
        yield (inner := region)


def _polygon(
    shapes: MemberShapes, corners: Any, key: str, size: tuple[float, float], anywhere: bool = False
) -> Polygon | None:
    if not isinstance(corners, tuple):
        return None
    typed = [point for corner in corners if (point := _point(corner))]
    if len(typed) < len(corners):
        return None
    points = [point for point, after in zip(typed, [*typed[1:], typed[0]], strict=True) if point != after]
    if len(points) >= 3 and not overlaps.is_flat(points) and overlaps.crosses_itself(points):
        shapes.refuse(
            key,
            "the polygon crosses or touches itself; list its corners in order around it",
            "многоугольник пересекает или касается сам себя; перечислите вершины по порядку обхода",
        )
    elif len(points) < 3 or overlaps.is_flat(points):
        shapes.refuse(
            key,
            "the polygon has no area; give at least three corners that are not on one line",
            "у многоугольника нет площади; задайте не менее трёх вершин, не лежащих на одной прямой",
        )
    elif all(_is_plausible(shapes, extent, key, size) for extent in _extents(points)) and (
        anywhere or _is_near(shapes, points, key)
    ):
        return Polygon.through(points)
    return None


def _extents(points: list[Point]) -> list[float]:
    return [max(coordinates) - min(coordinates) for coordinates in zip(*points, strict=True)]


def _is_plausible(shapes: MemberShapes, extent: float, key: str, size: tuple[float, float]) -> bool:
    if size[0] - TOUCH <= extent <= size[1] + TOUCH:
        return True
    shapes.refuse(
        key,
        "the shape measures {extent} across, outside the range from {low} to {high}; check the numbers and their unit",
        "габарит фигуры {extent} вне пределов от {low} до {high}; проверьте числа и единицу измерения",
        extent=Amount(extent, "mm"),
        low=Amount(size[0], "mm"),
        high=Amount(size[1], "m"),
    )
    return False


def _is_near(shapes: MemberShapes, points: list[Point], key: str) -> bool:
    if all(NEAR[0] <= coordinate <= NEAR[1] for point in points for coordinate in point):
        return True
    shapes.refuse(
        key,
        "a point lies over {far} from the support; measure coordinates from the support's centroid",
        "точка удалена от опоры более чем на {far}; отсчитывайте координаты от центра тяжести опоры",
        far=Amount(NEAR[1], "m"),
    )
    return False


def _element(piece: Any) -> Element | None:
    if not isinstance(piece, Piece):
        return None
    a, b, centre = _point(piece.from_), _point(piece.to), _point(piece.centre)
    radius, start, end = number(piece.radius), number(piece.start), number(piece.end)
    if centre and radius and start is not None and end is not None:
        return Arc(centre, radius, start, end)
    return Segment(a, b) if a and b else None


def _sound_elements(shapes: MemberShapes, pieces: tuple[Any, ...], key: str) -> Iterator[tuple[int, Element]]:
    for place, element in enumerate(map(_element, pieces), 1):
        if element is None:
            continue
        if element.length < TOUCH:
            shapes.refuse(
                f"{key}.{place}",
                "the element has zero length; correct its ends or remove it (a full circle runs from 0° to 360°)",
                "элемент нулевой длины; исправьте его концы или удалите его (окружность задаётся от 0° до 360°)",
            )
        elif isinstance(element, Arc) and abs(element.end - element.start) > TURN * (1 + 1e-12):
            shapes.refuse(
                f"{key}.{place}",
                "the arc covers more than a full turn; start and end may differ by 360° at most",
                "дуга охватывает больше полного оборота; start и end могут различаться не более чем на 360°",
            )
        else:
            yield place, element


def _add_elements(shapes: MemberShapes, contour: DrawnContour, key: str, size: tuple[float, float]) -> None:
    if not isinstance(contour.elements, tuple):
        return
    elements = dict(_sound_elements(shapes, contour.elements, key))
    for first, second in overlaps.doubled(elements):
        shapes.refuse(
            f"{key}.{second}",
            "runs along element {first}, so that length would count twice; shorten or remove one of them",
            "накладывается на элемент {first}, и эта длина была бы учтена дважды; укоротите или удалите один из них",
            first=first,
        )
    if len(elements) == len(contour.elements):
        points = [element.at(quarter / 4) for element in elements.values() for quarter in range(5)]
        if _is_plausible(shapes, max(_extents(points)), key, size):
            shapes.elements = tuple(elements.values())


def overlap(first: Region, second: Region) -> bool:
    """Return whether the regions share some area. Rectangles and circles that do not are told without shapely."""
    if isinstance(first, Circle) and isinstance(second, Circle):
        return math.dist(first.centre, second.centre) < first.radius + second.radius - TOUCH
    return not any(_parts(way, first, second) for way in _ways(first, second)) and overlaps.overlap(first, second)


def _ways(first: Region, second: Region) -> Iterator[Point]:
    """Yield directions along which regions may lie apart; for rectangles and circles, all that need be tried."""
    yield from SIDES.values()
    for one, other in ((first, second), (second, first)):
        if isinstance(one, Polygon) and len(one.points) == 4:
            ways = [(b[1] - a[1], a[0] - b[0]) for a, b in one.boundary()]
            ways += [minus(other.centre, point) for point in one.points] if isinstance(other, Circle) else []
            for way in (direction(bearing(way)) for way in ways):
                yield way if one is first else minus(ORIGIN, way)


def _parts(way: Point, first: Region, second: Region) -> bool:
    return first.reach(way) + second.reach(minus(ORIGIN, way)) <= TOUCH


def _check_fit(shapes: MemberShapes, support: Region, joint: PunchingTable) -> None:
    for place, opening in shapes.openings.items():
        if overlap(support, opening) and overlaps.overlap(support, opening, ROUGH):
            shapes.refuse(
                f"openings.{place}",
                "the opening overlaps the support; check its size and place, measured from the support's centroid",
                "отверстие заходит на опору; проверьте его размеры и положение относительно центра тяжести опоры",
            )
    if shapes.outline and not overlaps.lies_within(support, shapes.outline, ROUGH):
        shapes.refuse(
            "outline",
            "the support is not inside the outline; measure the points from the support's centroid",
            "опора выходит за границу плиты; отсчитывайте координаты вершин от центра тяжести опоры",
        )
    pad = _rectangle(joint.footing) if isinstance(joint.footing, Footing) else None
    if pad and any(support.reach(way) > pad.reach(way) + TOUCH for way in SIDES.values()):
        shapes.refuse(
            "footing",
            "the support is not inside its footing; check the sizes of both",
            "опора выходит за подошву фундамента; проверьте размеры опоры и подошвы",
        )
