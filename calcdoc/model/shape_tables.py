"""The keys that describe shapes in plan: edges, openings and drawn contours."""

from typing import Annotated, ClassVar

from calcdoc.engine.text import Text
from calcdoc.model.fields import Quantity, Refused, Value, quantity
from calcdoc.model.tables import KeyTable, Nested, Pair, Several, Sized

MAX_POINTS = 2_000
MAX_ELEMENTS = 5_000

# Plausible lengths, in mm.
OPENING_SIZE = (5, 200_000)
NEAR = (-1e6, 1e6)  # coordinates measured from a support
SURVEY = (-1e11, 1e11)


def angle_of(en: str, ru: str) -> Quantity:
    return quantity("deg", -3600, 3600, en, ru)


def _gap(en: str, ru: str) -> Quantity:
    negative = Text(
        "a gap cannot be negative; measure it from the support's face to the edge, and write 0 mm for a flush edge",
        "расстояние не может быть отрицательным; отмерьте его от грани опоры до края плиты, заподлицо — 0 мм",
    )
    return quantity("mm", 0, 100_000, f"Gap to the {en} edge", f"Расстояние до {ru} края", negative)


class Position(KeyTable):
    x: Annotated[Value, quantity("mm", *SURVEY, "Coordinate x", "Координата x")] = None
    y: Annotated[Value, quantity("mm", *SURVEY, "Coordinate y", "Координата y")] = None

    required = ("x", "y")


Corners = Annotated[
    tuple[Position | Refused, ...] | Refused | None,
    Several(Text("Corners", "Вершины"), Pair(Text("Corner", "Вершина"), Position), MAX_POINTS, 3),
]


class Edges(Sized):
    left: Annotated[Value, _gap("left", "левого")] = None
    right: Annotated[Value, _gap("right", "правого")] = None
    bottom: Annotated[Value, _gap("bottom", "нижнего")] = None
    top: Annotated[Value, _gap("top", "верхнего")] = None


class Outline(Sized):
    points: Corners = None

    required = ("points",)


class Opening(Sized):
    x: Annotated[Value, quantity("mm", *NEAR, "Centre's x", "Координата x центра")] = None
    y: Annotated[Value, quantity("mm", *NEAR, "Centre's y", "Координата y центра")] = None
    cx: Annotated[Value, quantity("mm", *OPENING_SIZE, "Size along x", "Размер вдоль x")] = None
    cy: Annotated[Value, quantity("mm", *OPENING_SIZE, "Size along y", "Размер вдоль y")] = None
    diameter: Annotated[Value, quantity("mm", *OPENING_SIZE, "Diameter", "Диаметр")] = None
    points: Corners = None

    alternatives = (("cx cy", "diameter"), ("x y cx cy diameter", "points"))
    required = ("cx diameter points",)
    together = ("cx cy", "x y")
    needs = (("cx", "x y"), ("diameter", "x y"))


class Footing(Sized):
    cx: Annotated[Value, quantity("mm", 100, 200_000, "Size along x", "Размер вдоль x")] = None
    cy: Annotated[Value, quantity("mm", 100, 200_000, "Size along y", "Размер вдоль y")] = None

    required = ("cx", "cy")


class Piece(KeyTable):
    """A segment or an arc."""

    from_: Annotated[Position | Refused | None, Pair(Text("Start", "Начало"), Position)] = None
    to: Annotated[Position | Refused | None, Pair(Text("End", "Конец"), Position)] = None
    centre: Annotated[Position | Refused | None, Pair(Text("Arc's centre", "Центр дуги"), Position)] = None
    radius: Annotated[Value, quantity("mm", 0.01, 1e6, "Radius", "Радиус")] = None
    start: Annotated[Value, angle_of("First angle", "Начальный угол")] = None
    end: Annotated[Value, angle_of("Last angle", "Конечный угол")] = None

    alternatives = (("from to", "centre radius start end"),)
    required = ("from centre",)
    together = ("from to", "centre radius start end")


class DrawnContour(Sized):
    elements: Annotated[
        tuple[Piece | Refused, ...] | Refused | None,
        Several(
            Text("Segments and arcs", "Отрезки и дуги"), Nested(Text("Element", "Элемент"), Piece), MAX_ELEMENTS, 1
        ),
    ] = None

    required: ClassVar[tuple[str, ...]] = ("elements",)
