"""Collects what is wrong or doubtful in a drawing, each with its layer and position."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Argument, Remark, remark
from calcdoc.engine.text import COMMA, Text
from calcdoc.model.overlaps import FLUSH
from calcdoc.reading.floor.notices import Notice, Scope

_MOST_PLACES = 20  # that one remark lists


class Place(NamedTuple):
    layer: str
    point: Sequence[float] | None  # in mm
    shape: Any = None  # all that it covers, where that is more than the point


WHOLE = Place("", None)  # of the drawing


class _Said(NamedTuple):
    layer: str
    notice: Notice
    arguments: tuple[tuple[str, Argument], ...]


class Neighbourhood:
    """Finds the joints that a place concerns. `supports` are their shapes, by id."""

    def __init__(self, supports: Mapping[str, shapely.Polygon], reach: float) -> None:
        self.ids, self._tree = list(supports), shapely.STRtree(list(supports.values()))
        longest = max((shape.length / 2 for shape in supports.values()), default=0.0)
        self._distances = {"own": 0.0, "near": reach, "only_near": reach, "edge": reach + longest}

    def of(self, place: Place, scope: Scope) -> Sequence[int]:
        """Return the places in `ids` of the joints that a place concerns. What has no position may be anywhere."""
        if place.shape is None and place.point is None:
            return range(len(self.ids))
        shape = shapely.Point(place.point or ()) if place.shape is None else place.shape
        found: list[int] = self._tree.query(shape, "dwithin", self._distances[scope] + FLUSH).tolist()
        return found


class Remarks:
    """The remarks on a drawing. Like ones on a layer are told once, with all positions in the drawing's unit."""

    def __init__(self, file: str, scale: float) -> None:
        self.file, self.scale = file, scale
        self._faults: dict[tuple[str, Text], list[Place]] = defaultdict(list)
        self._notices: dict[_Said, list[Place]] = defaultdict(list)

    def copy(self) -> "Remarks":
        other = Remarks(self.file, self.scale)
        other._faults.update((what, list(places)) for what, places in self._faults.items())
        other._notices.update((what, list(places)) for what, places in self._notices.items())
        return other

    def refuse(self, place: Place, en: str, ru: str, **fillings: Argument) -> None:
        self._faults[place.layer, Text(en, ru).format(**fillings)].append(place)

    def note(self, notice: Notice, place: Place, **arguments: Argument) -> None:
        self._notices[_Said(place.layer, notice, tuple(arguments.items()))].append(place)

    def position(self, point: Sequence[float]) -> Text:
        digits = 1 if self.scale < 10 else 3
        x, y = (f"{round(v / self.scale, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".") for v in point[:2])
        return Text(at := f"({x}; {y})", at.replace(".", ","))

    @property
    def refused(self) -> bool:
        return bool(self._faults)

    def refusals(self) -> Iterator[tuple[Place, Text]]:
        return ((place, text) for (_, text), places in self._faults.items() for place in places)

    def faults(self) -> list[Fault]:
        return [
            Fault(self._where(layer, places) + Text.verbatim(": ") + text, self.file)
            for (layer, text), places in self._faults.items()
        ]

    def notices(self, joints: Neighbourhood) -> tuple[list[Remark], dict[str, list[Remark]]]:
        """Return the floor's notices, and by id those that keep a joint from passing, with its own places alone."""
        notices: list[Remark] = []
        doubts: dict[str, list[Remark]] = defaultdict(list)
        for said, places in self._notices.items():
            concerned: dict[int, list[Place]] = defaultdict(list)
            near = []
            for place in places:
                found = joints.of(place, said.notice.scope)
                near += [place] if found else []
                for joint in found:
                    concerned[joint].append(place)
            if told := near if said.notice.scope == "only_near" else places:
                notices.append(self._remark(said, told, [joints.ids[joint] for joint in sorted(concerned)]))
            for joint, own in concerned.items() if said.notice.blocks_pass else ():
                doubts[joints.ids[joint]].append(self._remark(said, own, [joints.ids[joint]]))
        return notices, doubts

    def _remark(self, said: _Said, places: list[Place], members: list[str]) -> Remark:
        code, form, _, blocks_pass = said.notice
        arguments: dict[str, Any] = {"file": self.file, **dict(said.arguments)}
        if said.layer:
            arguments |= {"layer": said.layer, "where": self._where(said.layer, places)}
        if "{joints}" in form.en:
            arguments["joints"] = _listed([Text.verbatim(id) for id in members])
        lead = "{file}: {where}: " if said.layer else "{file}: "
        return remark(
            code, Text(lead, lead) + form, members=members, blocks_pass=blocks_pass and bool(members), **arguments
        )

    def _where(self, layer: str, places: list[Place]) -> Text:
        positions = list(dict.fromkeys(self.position(place.point) for place in places if place.point is not None))
        named = Text("layer {layer}", "слой {layer}").format(layer=layer)
        return named + COMMA + _listed(positions) if positions else named


def _listed(items: list[Text]) -> Text:
    rest = [Text("and {n} more", "и ещё {n}").format(n=len(items) - _MOST_PLACES)] if len(items) > _MOST_PLACES else []
    return COMMA.join(items[:_MOST_PLACES] + rest)
