"""Gives the joints of floors with levels their elements in the analysis model, by position."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.geometry.shapes import Point, Region
from calcdoc.geometry.walls import Wall
from calcdoc.model.fields import Context
from calcdoc.model.project import Floor, Level
from calcdoc.model.schema import PunchingTable
from calcdoc.model.shapes import joint_shapes
from calcdoc.reading.analysis.joint_loads import JointForces
from calcdoc.reading.analysis.reader import Analysis, elements_of, stated_elements
from calcdoc.reading.analysis.structure import Elements, element_id
from calcdoc.reading.floor import mismatches
from calcdoc.reading.floor.footholds import Footholds
from calcdoc.reading.floor.levels import SAME_LEVEL
from calcdoc.reading.floor.matching import Matches, Seat, Storey, match
from calcdoc.reading.tables.doubtful_rows import NOISE
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.loads import Share

_NEXT_TO_NOTHING = 1e-3  # of a column's force: a storey of the tallest building adds several times more


class Joint(Protocol):
    """A member as it is gathered."""

    id: str
    found: list[Mapping[str, Any]]
    own: Mapping[str, Any] | None
    shares: list[Share]
    remarks: list[Remark]
    elements: Elements | None
    forces: JointForces | None


@dataclass
class Placement:
    """Finds the elements of a project's joints, and keeps what it has to say."""

    analysis: Analysis
    context: Context
    notices: list[Remark] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    _placed: list[Joint] = field(default_factory=list)
    _supports: dict[int, Region | None] = field(default_factory=dict)  # the levels of a plan share their keys

    def place(self, floors: Sequence[Floor], joints: Sequence[Joint]) -> None:
        """Set `elements` of each joint that has its columns or its reaction in the model, and remark on the rest."""
        by_id, stated = {joint.id: joint for joint in joints}, dict(self._stated(joints))
        named = {(role, id) for roles in stated.values() for role, ids in roles.items() for id in ids}
        model, found = self._footholds(), Matches()
        for same in _by_elevation(floors):
            storey, level = self._storey(same, by_id, stated), same[0][1]
            if storey.seats and (footholds := model.at(level.elevation)):
                match(storey, footholds, named, found)
            elif any(seat.stated is None and not seat.has_loads for seat in storey.seats):
                text = mismatches.no_level(level.name, level.elevation, model.elevations())
                self.faults.append(Fault(text, member=f"[[floor]] {level.group}", key="levels"))
        for id, remarks in found.remarks.items():
            by_id[id].remarks += remarks
        for id in found.unloaded:
            by_id[id].forces = JointForces(())
        for id, roles in found.elements.items():
            below, above = ((roles[role],) if role in roles else () for role in ("below", "above"))
            by_id[id].elements = Elements(below, above, roles.get("node", ""))
            self._placed.append(by_id[id])
        self.notices += found.notices

    def doubt_idle(self) -> None:
        """Remark on the joints whose columns take nothing from the slab, as at a node halfway up a column."""
        for joint in self._placed:
            loads = joint.forces.loads if joint.forces else ()
            if loads and all(
                load.below and load.above and load.force <= max(NOISE, _NEXT_TO_NOTHING * load.below.values[0])
                for load in loads
            ):
                joint.remarks.append(mismatches.idle())

    def _stated(self, joints: Sequence[Joint]) -> Iterator[tuple[str, dict[str, tuple[str, ...]]]]:
        """Yield the id of each joint that has the key `elements`, with what it names by role."""
        for joint in joints:
            if table := stated_elements([*joint.found, joint.own or {}], self.context):
                below, above, node = elements_of(table) or Elements()
                roles = {"below": below, "above": above, "node": (node,) if node else ()}
                yield joint.id, {role: ids for role, ids in roles.items() if ids}

    def _footholds(self) -> Footholds:
        structure, exports = self.analysis.structure, self.analysis.exports
        held = (text for export in exports if export.holds == "reactions" for text in dict.fromkeys(export.texts(ID)))
        bars = structure.bars if any(export.holds == "bar_forces" for export in exports) else {}
        whole = {id: bar for id, bar in bars.items() if structure.ends(id)}
        if structure.nodes and (lost := [id for id in bars if id not in whole]):
            self.notices.append(mismatches.without_nodes(lost))
        return Footholds(structure.nodes, whole, dict.fromkeys(map(element_id, held)))

    def _storey(
        self,
        floors: Sequence[tuple[Floor, Level]],
        joints: Mapping[str, Joint],
        stated: Mapping[str, Mapping[str, tuple[str, ...]]],
    ) -> Storey:
        seats, slabs, walls = [], [], []
        for floor, level in floors:
            left, bottom = level.origin
            slabs += [_moved(slab, (-left, -bottom)) for slab in floor.slabs]
            walls += [_moved(wall, (-left, -bottom)) for wall in floor.walls]
            for id, (x, y) in floor.places.items():
                if support := self._support(joint := joints[id]):
                    at, has_loads = (x - left, y - bottom), bool(joint.shares or (joint.own or {}).get("loads"))
                    seats.append(Seat(id, _moved(support, at).convex_hull, at, stated.get(id), has_loads))
        return Storey(floors[0][1].name, seats, slabs, walls)

    def _support(self, joint: Joint) -> Region | None:
        """Return a support as it is drawn, about its centroid; None for a wall, which no bar stands for."""
        keys = joint.found[0]["support"]
        if id(keys) not in self._supports:
            shape = joint_shapes(PunchingTable.read({"support": keys}, self.context)).support
            self._supports[id(keys)] = None if isinstance(shape, Wall) else shape
        return self._supports[id(keys)]


def _by_elevation(floors: Sequence[Floor]) -> list[list[tuple[Floor, Level]]]:
    """Group the floors that have levels: several plans may show parts of one storey."""
    groups: list[list[tuple[Floor, Level]]] = []
    for floor, level in sorted(((it, it.level) for it in floors if it.level), key=lambda pair: pair[1].elevation):
        if not groups or level.elevation - groups[-1][0][1].elevation > SAME_LEVEL:
            groups.append([])
        groups[-1].append((floor, level))
    return groups


def _moved(region: Region, by: Point) -> shapely.Polygon:
    return shapely.Polygon([(x + by[0], y + by[1]) for x, y in region.outline()])
