"""Collects what is wrong or doubtful in a drawing, each with its layer and position."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.remarks import Argument, Remark, remark
from calcdoc.engine.text import COMMA, NOTHING, Text, by_reader
from calcdoc.geometry.shapes import Point
from calcdoc.model.grid import nearest_crossing
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.project_trace import DrawingFault, GridAxis
from calcdoc.reading.drawn import Doubt
from calcdoc.reading.floor.notices import Notice, Scope

_MOST_PLACES = 20  # that one remark lists


class Place(NamedTuple):
    layer: str
    point: Sequence[float] | None  # in mm
    shape: Any = None  # all that it covers, where that is more than the point
    drawn: Any = None  # the lines that the plan shows of it, if not the outline of `shape`

    @property
    def extent(self) -> Any:
        """Return all that it covers; None for what has no position, and so may be anywhere."""
        return self.shape if self.shape is not None or self.point is None else shapely.Point(self.point)

    def meets(self, area: Any) -> bool:
        return self.extent is None or bool(area.intersects(self.extent))


WHOLE = Place("", None)  # of the drawing


class _Said(NamedTuple):
    layer: str
    notice: Notice
    arguments: tuple[tuple[str, Argument], ...]


class Neighbourhood:
    """Finds the joints that a place concerns. `supports` are their shapes, by id."""

    def __init__(self, supports: Mapping[str, shapely.Polygon], reach: float, axes: Sequence[GridAxis] = ()) -> None:
        self.ids, self._tree, self._axes = list(supports), shapely.STRtree(list(supports.values())), axes
        longest = max((shape.length / 2 for shape in supports.values()), default=0.0)
        self._distances = {"near": reach, "only_near": reach, "edge": reach + longest}

    def of(self, place: Place, scope: Scope) -> Sequence[int]:
        """Return the places in `ids` of the joints that a place concerns."""
        if place.extent is None:
            return range(len(self.ids))
        found: list[int] = self._tree.query(place.extent, "dwithin", self._distances.get(scope, 0.0) + FLUSH).tolist()
        return found

    def gap(self, joint: int, place: Place, scope: Scope) -> float:
        """Return how far a place is from a support. An edge counts from farther off, by the support's size."""
        if place.extent is None:
            return 0.0
        support = self._tree.geometries[joint]
        return float(support.distance(place.extent) - (support.length / 2 if scope == "edge" else 0.0))

    def name(self, place: Place) -> str:
        """Name a place without coordinates: by its axes, or else by the nearest joint."""
        if place.point is None:
            return ""
        if crossing := nearest_crossing(self._axes, (place.point[0], place.point[1])):
            return crossing[0]
        return self.ids[self._tree.nearest(shapely.Point(place.point))] if self.ids else ""


class Remarks:
    """The remarks on a drawing. Like ones on a layer are told once, with all positions in the drawing's unit."""

    def __init__(self, file: str, scale: float) -> None:
        self.file, self.scale = file, scale
        self.misfits: list[tuple[Place, Text]] = []  # for which an indirect part is left out; see indirect.py
        self._notices: dict[_Said, list[Place]] = defaultdict(list)

    def copy(self, area: Any = None) -> "Remarks":
        """Return a copy, with only the remarks that meet `area` if that is given."""
        other = self.scratch()
        other.misfits = [each for each in self.misfits if area is None or each[0].meets(area)]
        for said, places in self._notices.items():
            if kept := [place for place in places if area is None or place.meets(area)]:
                other._notices[said] = kept
        return other

    def scratch(self) -> "Remarks":
        """Return an empty collection, for a trial whose remarks may not be wanted."""
        return Remarks(self.file, self.scale)

    def misfit(self, place: Place, why: Text) -> None:
        self.misfits.append((place, why))

    def fault(self, notice: Notice, place: Place, **arguments: Argument) -> None:
        """Note what is drawn wrongly."""
        self.note(notice, place, **arguments)
        self.misfit(place, notice.text.format(**arguments).for_reviewer())

    def note(self, notice: Notice, place: Place, **arguments: Argument) -> None:
        self._notices[_Said(place.layer, notice, tuple(arguments.items()))].append(place)

    def position(self, point: Sequence[float]) -> Text:
        digits = 1 if self.scale < 10 else 3
        x, y = (f"{round(v / self.scale, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".") for v in point[:2])
        return Text(at := f"({x}; {y})", at.replace(".", ","))

    def drawn_faults(self) -> tuple[DrawingFault, ...]:
        """Return the faults as the plan shows them."""
        return tuple(
            dict.fromkeys(
                DrawingFault(points, said.notice.legend, closed)
                for said, places in self._notices.items()
                if said.notice.legend
                for place in places
                for points, closed in _lines_of(place.extent if place.drawn is None else place.drawn)
            )
        )

    def notices(self, joints: Neighbourhood) -> tuple[list[Remark], dict[str, list[Doubt]]]:
        """Return the floor's notices, and by id those that keep a joint from passing, with its own places alone."""
        notices: list[Remark] = []
        doubts: dict[str, list[Doubt]] = defaultdict(list)
        for said, places in self._notices.items():
            concerned: dict[int, list[Place]] = defaultdict(list)
            near, scope = [], said.notice.scope
            for place in places:
                found = joints.of(place, scope)
                near += [place] if found else []
                for joint in found:
                    concerned[joint].append(place)
            if told := near if scope == "only_near" else places:
                notices.append(self._remark(said, told, [joints.ids[joint] for joint in sorted(concerned)], joints))
            for joint, own in concerned.items() if said.notice.blocks_pass else ():
                gap = min(joints.gap(joint, place, scope) for place in own) if said.notice.legend else None
                doubts[joints.ids[joint]].append(Doubt(self._remark(said, own, [joints.ids[joint]], joints), gap))
        return notices, doubts

    def _remark(self, said: _Said, places: list[Place], members: list[str], joints: Neighbourhood) -> Remark:
        notice = said.notice
        arguments: dict[str, Any] = {"file": self.file, **dict(said.arguments)}
        if said.layer:
            arguments |= {"layer": said.layer, "where": self._where(said.layer, places, joints)}
        if "{joints}" in notice.text.en:
            arguments["joints"] = _listed([Text.verbatim(id) for id in members])
        lead = "{file}: {where}: " if said.layer else "{file}: "
        blocks_pass = notice.blocks_pass and bool(members)
        return remark(
            notice.code, Text(lead, lead) + notice.text, members=members, blocks_pass=blocks_pass, **arguments
        )

    def _where(self, layer: str, places: list[Place], joints: Neighbourhood) -> Text:
        """Say where the places are: by coordinates to the engineer, who has the drawing, and by name in the report."""
        positions = list(dict.fromkeys(self.position(place.point) for place in places if place.point is not None))
        names = [Text.verbatim(name) for name in dict.fromkeys(map(joints.name, places)) if name]
        named = Text("layer {layer}", "слой {layer}").format(layer=layer)
        if not positions:
            return named
        beside = Text(", near ", ", вблизи ") + _listed(names) if names else NOTHING
        return named + by_reader(engineer=COMMA + _listed(positions), reviewer=beside)


def _lines_of(shape: Any) -> Iterator[tuple[tuple[Point, ...], bool]]:
    for part in shapely.get_parts(shape) if shape is not None else ():
        closed = isinstance(part, shapely.Polygon)
        points = [(x, y) for x, y in shapely.get_coordinates(part.exterior if closed else part).tolist()]
        if points:
            yield tuple(points[:-1] if closed else points), closed


def _listed(items: list[Text]) -> Text:
    rest = [Text("and {n} more", "и ещё {n}").format(n=len(items) - _MOST_PLACES)] if len(items) > _MOST_PLACES else []
    return COMMA.join(items[:_MOST_PLACES] + rest)
