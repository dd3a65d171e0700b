"""A floor's plan for the page, in whole mm. Storeys that one drawing gives share its shapes."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath

from calcdoc.calculation.footprint import bare_spot
from calcdoc.engine.units import Language
from calcdoc.geometry.shapes import Point
from calcdoc.model.project import Floor, Member, Punching
from calcdoc.model.project_trace import id_at
from calcdoc.web.faults import for_editor
from calcdoc.web.wire import Json


def _whole(points: Iterable[Point]) -> list[tuple[int, int]]:
    return [(round(x), round(y)) for x, y in points]


def _shapes(floor: Floor, language: Language) -> Json:
    regions = {"slab": floor.slabs, "head": floor.heads, "opening": floor.openings, "wall": floor.walls}
    return {
        "regions": {role: [_whole(each.outline()) for each in found] for role, found in regions.items()},
        "axes": [{"name": axis.name, "ends": _whole([axis.start, axis.end])} for axis in floor.axes],
        "faults": [
            {"points": _whole(each.points), "closed": each.closed, "why": for_editor(each.why).plain(language)}
            for each in floor.faults
            if each.points
        ],
    }


def plans_of(floors: Sequence[Floor], language: Language) -> Json:
    """Return the `storeys`, and the `plans` that they name by number."""
    numbers: dict[int, int] = {}
    plans, storeys = list[Json](), []
    for floor in floors:
        if (number := numbers.setdefault(id(floor.slabs), len(plans))) == len(plans):
            plans.append(_shapes(floor, language))
        unchecked = [{"points": _whole([at]), "why": for_editor(why).plain(language)} for at, why in floor.unchecked]
        level = {"level": floor.level.name, "elevation": floor.level.elevation} if floor.level else {}
        storeys.append({"file": PurePath(floor.file).name, "plan": number, "unchecked": unchecked, **level})
    return {"plans": plans, "storeys": storeys}


def place_of(id: str, member: Member | None, floor: Floor, number: int) -> Json:
    """Return where a joint stands, with its mark on the storey, and its support unless it has a fault."""
    at = floor.places[id]
    spot = bare_spot(member, at, floor.angles.get(id, 0.0)) if isinstance(member, Punching) else None
    prefix = id_at(floor.level.name, "") if floor.level else ""
    return {
        "storey": number,
        "mark": "+".join(each.removeprefix(prefix) for each in floor.pairs.get(id, [id])),
        "at": _whole([at])[0],
        "support": _whole(spot.placed(spot.support.points)) if spot and spot.support else [],
        "is_pair": id in floor.pairs,
    }
