"""Writes shapes as the keys of a joint, rounded as a person would type them."""

import math
from functools import lru_cache
from typing import Any

from calcdoc.engine.records import replace
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import ORIGIN, Circle, Point, Polygon, Region, bearing, minus, turned
from calcdoc.model.fields import Context, Field
from calcdoc.model.shape_tables import Position
from calcdoc.model.tables import KeyTable, fields_of

_TRUE = 0.05  # mm: corners no farther from those of a rectangle are a rectangle's
Keys = dict[str, Any]  # with lengths in mm and the angle in degrees


def rounded(length: float) -> float:
    # Twice, so that noise in far coordinates does not decide a half.
    return round(round(length, 4), 2) + 0.0


def _rectangle(points: list[Point]) -> tuple[float, float, Point, float] | None:
    """Return the sizes, the centre and the least turn of the rectangle with these corners; None if they make none."""
    if len(points) != 4:
        return None
    centre = (sum(x for x, _ in points) / 4, sum(y for _, y in points) / 4)
    longest = max(Polygon(tuple(points)).boundary(), key=lambda side: side.length)
    turn = math.remainder(bearing(minus(longest.b, longest.a)), math.pi / 2)
    for angle in (0.0, math.pi / 4, turn):
        local = [turned(minus(point, centre), -angle) for point in points]
        x, y = (sum(abs(point[axis]) for point in local) / 4 for axis in (0, 1))
        if all(math.dist((abs(u), abs(v)), (x, y)) <= _TRUE for u, v in local) and (
            len({(u > 0, v > 0) for u, v in local}) == 4
        ):
            return 2 * x, 2 * y, centre, angle
    return None


def points_keys(points: list[Point]) -> Keys:
    return {"points": list(dict.fromkeys((rounded(x), rounded(y)) for x, y in points))}


def support_keys(points: list[Point]) -> Keys:
    if not (found := _rectangle(points)):
        return points_keys(points)
    angle = round(math.degrees(found[3]), 4)
    return {"cx": rounded(found[0]), "cy": rounded(found[1])} | ({"angle": angle} if angle else {})


def opening_keys(points: list[Point]) -> Keys:
    if not (found := _rectangle(points)) or found[3]:
        return points_keys(points)
    return dict(zip(("x", "y", "cx", "cy"), map(rounded, (*found[2], *found[:2])), strict=True))


def region_of(keys: Keys) -> Region:
    """Return the shape that these keys will be read as."""
    centre = (keys["x"], keys["y"]) if "x" in keys else ORIGIN
    if "diameter" in keys:
        return Circle(centre, keys["diameter"] / 2)
    if "points" in keys:
        return Polygon(tuple(keys["points"]))
    return Polygon.rectangle(keys["cx"], keys["cy"], centre, math.radians(keys.get("angle", 0.0)))


def as_given(keys: Keys, table: type[KeyTable], origin: str, language: Language | None) -> dict[str, Any]:
    """Read each value from its own text in the project's language, so that it is checked as if it were typed."""

    def given(field: Field, key: str, value: float | str) -> Any:
        read = _read(field, key, value, language)
        return replace(read, origin=origin) if isinstance(read, Given) else read

    coordinate = fields_of(Position)["x"]
    return {
        key: [[given(coordinate, "x", v) for v in point] for point in value]
        if key == "points"
        else given(fields_of(table)[key], key, value)
        for key, value in keys.items()
    }


@lru_cache(maxsize=4096)
def _read(field: Field, key: str, value: float | str, language: Language | None) -> Any:
    if not isinstance(value, str):
        number = f"{value:.4f}"
        # Three decimals could be taken for thousands.
        short = number.rstrip("0").rstrip(".")
        value = f"{number if len(short.partition('.')[2]) == 3 else short} {'deg' if key == 'angle' else 'mm'}"
        if language == "ru":
            value = value.replace(".", ",").replace(" deg", "°").replace("mm", "мм")
    return field.take(value, Context(language))
