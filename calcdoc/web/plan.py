"""A member's drawing for the page, from the shapes that its method draws for the report."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.calculation.project import Refusal
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.figures import Dots, Drawing, Line, Shape
from calcdoc.geometry.shapes import ORIGIN, SIDES, Placement, Point, dot
from calcdoc.geometry.walls import Wall, WallCorner
from calcdoc.methods.method import Candidate
from calcdoc.model.project import Member, Punching
from calcdoc.web.wire import Json


def plan_of(member: Member, run: MethodRun | Refusal | None, own: Mapping[str, Any]) -> Json | None:
    worked = run if isinstance(run, MethodRun) else None
    if not isinstance(member, Punching):
        figure = _first_drawing(worked) if worked else ()
        return _drawn(figure, Placement()) | {"openings": [], "edges": []} if figure else None
    shapes, placement = list[Shape](), Placement()
    if worked and worked.contours:
        first, *outer = worked.contours
        shapes = [
            each for each in _plan_shapes(worked, first) if not (isinstance(each, Line) and each.role == "opening")
        ]
        shapes += (Line(each.outline(), "other") for candidate in outer if shapes for each in candidate.lines)
        # Openings are dragged in the coordinates in which they are typed.
        origin = member.given.get("support.origin")
        from_wall = isinstance(member.support, WallCorner) or (origin and origin.value == "tip")
        placement = first.placement if from_wall else first.placement._replace(shift=ORIGIN)
    if not shapes and not isinstance(member.support, Wall):
        lines = (placement.of(each) for candidate in (worked.governing if worked else ()) for each in candidate.lines)
        shapes = [
            Line(member.support.outline(), "support", closed=True),
            *(Line(it.outline(), "contour") for it in lines),
        ]
        placement = Placement()
    if not shapes:
        return None
    plan = _drawn(shapes, placement)
    support: list[Point] = next((line["points"] for line in plan["lines"] if line["role"] == "support"), [ORIGIN])
    edges = []
    for side, gap in member.edges.items():
        way = SIDES[side]
        face = (
            max(dot(each, way) for each in support) if isinstance(member.support, Wall) else member.support.reach(way)
        )
        edges.append({"side": side, "at": sum(way) * (face + gap), "gap": gap})
    return plan | {"openings": list(_openings(member, own)), "edges": edges}


def _plan_shapes(run: MethodRun, candidate: Candidate) -> list[Shape]:
    """Return the shapes of the drawings in which the method shows a candidate from above."""
    frame = run.frame_of(candidate, run.load_number)
    try:
        items = [
            item
            for name in ("plan", "outer")
            if name in candidate.figure_makers
            for item in candidate.figure_makers[name](frame)
        ]
    except (MissingInput, StepError, Unsupported):  # a contour that cannot be worked, as the verdict says
        return []
    return [shape for item in items if isinstance(item, Drawing) for shape in item.shapes]


def _first_drawing(run: MethodRun) -> Sequence[Shape]:
    try:
        workings = run.result("figures").workings
    except (MissingInput, StepError, Unsupported):  # in a step that only the report needs, and the report says so
        return ()
    items = (item for working in workings for part in working.parts for item in part.items)
    return next((item.shapes for item in items if isinstance(item, Drawing)), ())


def _drawn(shapes: Sequence[Shape], placement: Placement) -> Json:
    def moved(points: Sequence[Point]) -> list[Point]:
        return [placement.point(point) for point in points]

    return {
        "lines": [
            {"role": it.role, "points": moved(it.points), "closed": it.closed} for it in shapes if isinstance(it, Line)
        ],
        "dots": [{"mark": it.mark, "points": moved(it.points)} for it in shapes if isinstance(it, Dots)],
    }


def _openings(member: Punching, own: Mapping[str, Any]) -> Iterator[Json]:
    """Yield a joint's openings for the plan. Only its own, which come before a floor's or table's, can be moved."""
    count = len(own["openings"]) if isinstance(own.get("openings"), list) else 0
    for index, opening in enumerate(member.openings):
        x, y = (member.given.get(f"openings.{index + 1}.{axis}") for axis in "xy")
        centre = (x.value, y.value) if x and y else opening.centre
        movable = index if index < count and x and y else None
        yield {"index": movable, "points": opening.outline(), "x": centre[0], "y": centre[1]}
