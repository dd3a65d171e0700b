"""The shapes of support: the keys of each, and the geometry that they describe."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import ORIGIN, SIDES, Circle, Polygon
from calcdoc.geometry.walls import CORNERS, SupportShape, WallCorner, WallEnd
from calcdoc.model.fields import Value, Word, quantity
from calcdoc.model.shape_tables import Corners, angle_of
from calcdoc.model.tables import Sized

SUPPORT_SIZE = (20, 30_000)  # mm
REACH = quantity("mm", 500, 100_000, "Edges and openings are known within", "Края и отверстия учтены на расстоянии до")


class SupportForm(NamedTuple):
    """One way to describe a support. Keys are divided by spaces, and the first names the form."""

    title: Text
    keys: str
    build: Callable[..., SupportShape]  # takes the values by key; a list of points comes as a polygon
    optional: str = ""
    is_wall: bool = False


SUPPORT_FORMS = (
    SupportForm(
        Text("Rectangle", "Прямоугольник"),
        "cx cy",
        lambda cx, cy, angle=0.0: Polygon.rectangle(cx, cy, ORIGIN, angle),
        optional="angle",
    ),
    SupportForm(Text("Circle", "Круг"), "diameter", lambda diameter: Circle(ORIGIN, diameter / 2)),
    SupportForm(Text("Polygon", "Многоугольник"), "points", lambda points: points),
    SupportForm(
        Text("Wall end", "Торец стены"),
        "wall_end thickness",
        lambda wall_end, thickness, origin="": WallEnd(wall_end, thickness),
        optional="origin",
        is_wall=True,
    ),
    SupportForm(
        Text("Wall corner", "Угол стен"),
        "wall_corner thickness_x thickness_y",
        lambda wall_corner, thickness_x, thickness_y: WallCorner(wall_corner, thickness_x, thickness_y),
        is_wall=True,
    ),
)


class Support(Sized):
    cx: Annotated[Value, quantity("mm", *SUPPORT_SIZE, "Size along x", "Размер вдоль x")] = None
    cy: Annotated[Value, quantity("mm", *SUPPORT_SIZE, "Size along y", "Размер вдоль y")] = None
    angle: Annotated[Value, angle_of("Turn, counter-clockwise", "Поворот против часовой стрелки")] = None
    diameter: Annotated[Value, quantity("mm", *SUPPORT_SIZE, "Diameter", "Диаметр")] = None
    points: Corners = None
    wall_end: Annotated[Value, Word(Text("Where the wall's tip points", "Направление торца стены"), (*SIDES,))] = None
    thickness: Annotated[Value, quantity("mm", 20, 5000, "Wall thickness", "Толщина стены")] = None
    origin: Annotated[
        Value,
        Word(Text("Origin of the shapes round a wall's end", "Начало координат у торца стены"), ("contour", "tip")),
    ] = None
    wall_corner: Annotated[
        Value, Word(Text("Where the outer corner points", "Направление наружного угла стен"), CORNERS)
    ] = None
    thickness_x: Annotated[
        Value, quantity("mm", 20, 5000, "Thickness of the wall along x", "Толщина стены, идущей вдоль x")
    ] = None
    thickness_y: Annotated[
        Value, quantity("mm", 20, 5000, "Thickness of the wall along y", "Толщина стены, идущей вдоль y")
    ] = None
    reach: Annotated[Value, REACH] = None

    alternatives = (tuple(f"{form.keys} {form.optional}".strip() for form in SUPPORT_FORMS),)
    required = (" ".join(form.keys.split()[0] for form in SUPPORT_FORMS),)
    together = tuple(form.keys for form in SUPPORT_FORMS)
    needs = (("origin", "wall_end"),)
