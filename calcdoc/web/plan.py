"""A member's drawing for the page, from the shapes that its method draws for the report."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.calculation.footprint import Footprint
from calcdoc.calculation.project import Refusal
from calcdoc.calculation.run import Run
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.figures import Dots, Drawing, Line, Shape
from calcdoc.geometry.shapes import ORIGIN, SIDES, Point, WallEnd, along, dot
from calcdoc.model.project import Member, Punching
from calcdoc.web.wire import Json


def plan_of(member: Member, run: Run | Refusal | None, own: Mapping[str, Any]) -> Json | None:
    worked = run if isinstance(run, Run) else None
    if not isinstance(member, Punching):
        figure = _first_drawing(worked) if worked else ()
        return _drawn(figure, ORIGIN) | {"openings": [], "edges": []} if figure else None
    shapes, shift = list[Shape](), ORIGIN
    if worked:
        footprint, origin = Footprint(member, worked), member.given.get("support.origin")
        shapes = [each for each in footprint.drawn if not (isinstance(each, Line) and each.role == "opening")]
        outer = [trial for trial in worked.printed if trial.lines and not trial.dropped][1:] if shapes else []
        shapes += (Line(each.outline(), "other") for trial in outer for each in trial.lines)
        # Openings are dragged in the coordinates in which they are typed.
        shift = (footprint.shift or ORIGIN) if origin and origin.value == "tip" else ORIGIN
    if not shapes and not isinstance(member.support, WallEnd):
        shapes = [Line(member.support.outline(), "support", closed=True)]
        shapes += (
            Line(each.outline(), "contour") for trial in (worked.printed if worked else ()) for each in trial.lines
        )
    if not shapes:
        return None
    plan = _drawn(shapes, shift)
    support: list[Point] = next((line["points"] for line in plan["lines"] if line["role"] == "support"), [ORIGIN])
    edges = []
    for side, gap in member.edges.items():
        way = SIDES[side]
        face = (
            max(dot(each, way) for each in support)
            if isinstance(member.support, WallEnd)
            else member.support.reach(way)
        )
        edges.append({"side": side, "at": sum(way) * (face + gap), "gap": gap})
    return plan | {"openings": list(_openings(member, own)), "edges": edges}


def _first_drawing(run: Run) -> Sequence[Shape]:
    try:
        workings = run.result("figures").workings
    except (MissingInput, StepError, Unsupported):  # in a step that only the report needs, and the report says so
        return ()
    items = (item for working in workings for part in working.parts for item in part.items)
    return next((item.shapes for item in items if isinstance(item, Drawing)), ())


def _drawn(shapes: Sequence[Shape], shift: Point) -> Json:
    def moved(points: Sequence[Point]) -> list[Point]:
        return [along(point, shift, 1) for point in points]

    return {
        "lines": [
            {"role": it.role, "points": moved(it.points), "closed": it.closed} for it in shapes if isinstance(it, Line)
        ],
        "dots": [{"mark": it.mark, "points": moved(it.points)} for it in shapes if isinstance(it, Dots)],
    }


def _openings(member: Punching, own: Mapping[str, Any]) -> Iterator[Json]:
    """A member's own come before those of a floor or a table."""
    count = len(own["openings"]) if isinstance(own.get("openings"), list) else 0
    for index, opening in enumerate(member.openings):
        x, y = (member.given.get(f"openings.{index + 1}.{axis}") for axis in "xy")
        centre = (x.value, y.value) if x and y else opening.centre
        movable = index if index < count and x and y else None
        yield {"index": movable, "points": opening.outline(), "x": centre[0], "y": centre[1]}
