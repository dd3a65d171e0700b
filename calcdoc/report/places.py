"""Says which places of a floor were not checked: to the engineer by coordinates, to the reviewer by axes or marks."""

import math
from collections import Counter
from collections.abc import Iterator

from calcdoc.engine.figures import Point
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Amount, Text, by_reader
from calcdoc.engine.units import label, size
from calcdoc.model.grid import coordinates, nearest_crossing
from calcdoc.model.project_trace import Plan

NOT_CHECKED = "places-not-checked"

_UNCHECKED = by_reader(
    engineer=Text(
        "{file}: not checked at {places} {unit}: {why}", "{file}: не проверено в точках {places} {unit}: {why}"
    ),
    reviewer=Text("Not checked, and marked on the plan: {why}", "Не проверено и отмечено на плане: {why}"),
)
_SEVERAL = Text("{n} {it}", "{it} — {n} шт.")
_PLACES = 40  # in one remark, so that it never outgrows a page
_ON_AXIS = 500.0  # mm


def unchecked(plan: Plan, with_file: bool = False) -> Iterator[Remark]:
    """Yield remarks on the places of a floor that were not checked, by reason. `with_file` tells plans apart."""
    places: dict[Text, list[Point]] = {}
    for point, why in plan.unchecked:
        places.setdefault(why, []).append(point)
    unit = Text(label(plan.unit, "en"), label(plan.unit, "ru"))
    for why, found in places.items():
        for first in range(0, len(found), _PLACES):
            points = found[first : first + _PLACES]
            listed = COMMA.join(coordinates(point, size(plan.unit) * plan.scale) for point in points)
            counts = Counter(filter(None, (name_of(point, plan) for point in points)))
            names = Text("; ", "; ").join(_SEVERAL.format(it=it, n=n) if n > 1 else it for it, n in counts.items())
            where = (Text(" ({names})", " ({names})").format(names=names) if names.en else Text("", "")) + (
                Text(", {file}.", ", {file}.").format(file=plan.file) if with_file else Text(".", ".")
            )
            made = remark(NOT_CHECKED, _UNCHECKED, file=plan.file, places=listed, unit=unit, why=why)
            yield replace(made, text=made.text + by_reader(engineer=Text("", ""), reviewer=where))


def name_of(point: Point, plan: Plan) -> Text | None:
    """Name a place by the nearest crossing of axes, or else by the nearest joint; None if the plan has neither."""
    if crossing := nearest_crossing(plan.axes, point):
        names, distances = crossing
        is_on = max(distances) <= _ON_AXIS
        form = Text("at axes {it}", "в осях {it}") if is_on else Text("near axes {it}", "вблизи осей {it}")
        return form.format(it=names)
    if not plan.spots:
        return None
    spot = min(plan.spots, key=lambda each: math.dist(each.at, point))
    gap = Amount(round(math.dist(spot.at, point), -2), "m")
    return Text("{gap} from joint {id}", "в {gap} от узла {id}").format(gap=gap, id=plan.mark(spot.id))
