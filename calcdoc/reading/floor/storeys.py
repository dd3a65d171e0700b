"""Repeats a plan that was read once for each of its levels, and gives its joints the floor's own defaults."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from dataclasses import replace as changed
from typing import Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.engine.units import exact_size
from calcdoc.geometry.shapes import ORIGIN, Point
from calcdoc.model.fields import Context
from calcdoc.model.heads import has_shape
from calcdoc.model.project import MAX_MEMBERS, Level
from calcdoc.model.project_trace import id_at
from calcdoc.model.schema import PunchingTable
from calcdoc.model.tables import number
from calcdoc.reading.floor.read import FloorReading
from calcdoc.reading.floor.spec import JOINT_KEYS, STOREY_KEYS, FloorTable
from calcdoc.reading.members import MemberReader

_NEEDS_LEVELS = Text(
    "joints are found in the model only on a floor with levels; add levels, or remove model_origin",
    "узлы ищутся в расчётной схеме только для этажа с levels; добавьте levels или удалите model_origin",
)
_DEPTH_ALONE = Text(
    "a floor gives only the depth of its heads; draw their outlines on a layer, and name it in layers.heads",
    "для перекрытия задаётся только высота утолщений; начертите их контуры на слое и укажите его в layers.heads",
)
_TOO_MANY = Text(
    "the levels make over {n} joints; split the project", "на этих этажах больше {n} узлов; разделите проект"
).format(n=MAX_MEMBERS)
_NEEDS_LEVEL = Text(
    '"{mark}" is a mark on a plan of several levels; put the level before it, as in "{id}"',
    "«{mark}» — марка на плане нескольких этажей; укажите перед ней этаж, например «{id}»",
)


def plan_keys(spec: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keys of a `[[floor]]` that say how to read its drawing. Floors that agree in them share a reading."""
    return {key: raw for key, raw in spec.items() if key not in (*JOINT_KEYS, *STOREY_KEYS)}


@dataclass(frozen=True)
class Storeys:
    """What a `[[floor]]` says besides how to read its drawing."""

    group: int  # its place among the project's floors
    levels: Mapping[str, float]
    origin: Point  # in the drawing's unit
    defaults: Mapping[str, Any]
    faults: list[Fault]

    @classmethod
    def read(cls, spec: Mapping[str, Any], group: int, context: Context) -> "Storeys":
        table = FloorTable.read({key: spec[key] for key in STOREY_KEYS if key in spec}, Context(context.language))
        defaults = {key: spec[key] for key in JOINT_KEYS if key in spec}
        faults = [*table.faults(whole=False), *MemberReader("punching", defaults, context).default_faults]
        heads = PunchingTable.read({"head": spec.get("head", False)}, context).head
        if has_shape(heads):
            faults.append(Fault(_DEPTH_ALONE, key="head"))
        if table.model_origin and not table.levels:
            faults.append(Fault(_NEEDS_LEVELS, key="model_origin"))
        x, y = map(number, table.model_origin) if isinstance(table.model_origin, tuple) else ORIGIN
        levels = table.levels if isinstance(table.levels, dict) else {}
        return cls(group, levels, (x or 0.0, y or 0.0), defaults, faults)

    def ids(self, mark: str) -> list[str]:
        return [id_at(level, mark) for level in self.levels] or [mark]

    def whole(self, plan: FloorReading, taken: int) -> FloorReading:
        """Return the plan with the faults, notices and strays of all levels. The project has `taken` joints so far."""
        faults = [*plan.faults, *self.faults]
        if self.levels and taken + len(plan.members) * len(self.levels) > MAX_MEMBERS:
            faults.append(Fault(_TOO_MANY, key="levels"))
            plan = FloorReading()
        notices = [
            replace(each, members=tuple(id for mark in each.members for id in self.ids(mark))) for each in plan.notices
        ]
        strays = {id: why for mark, why in plan.strays.items() for id in self.ids(mark)}
        strays |= {mark: _NEEDS_LEVEL.format(mark=mark, id=self.ids(mark)[0]) for mark in plan.members if self.levels}
        drawn = {mark: joint._replace(defaults=self.defaults) for mark, joint in plan.drawn.items()}
        return changed(plan, faults=faults, notices=notices, strays=strays, drawn=drawn)

    def each(self, plan: FloorReading) -> Iterator[FloorReading]:
        """Yield the plan at each level. The levels share its shapes."""
        if not self.levels:
            yield plan
        for name, elevation in self.levels.items():
            members = {id_at(name, mark): {**keys, "id": id_at(name, mark)} for mark, keys in plan.members.items()}
            if floor := plan.floor:
                size = float(exact_size(floor.unit)) * floor.scale
                level = Level(name, elevation, self.group, (self.origin[0] * size, self.origin[1] * size))
                floor = replace(floor, places=_at(name, floor.places), angles=_at(name, floor.angles), level=level)
            yield changed(plan, members=members, floor=floor, drawn=_at(name, plan.drawn))


def _at(level: str, by_mark: Mapping[str, Any]) -> dict[str, Any]:
    return {id_at(level, mark): each for mark, each in by_mark.items()}


def joined(notices: Iterable[Remark]) -> list[Remark]:
    """Make one notice of those that differ only in their members, as when two floors have the same drawing."""
    members: dict[Remark, list[str]] = {}
    for notice in notices:
        members.setdefault(replace(notice, members=()), []).extend(notice.members)
    return [replace(notice, members=tuple(dict.fromkeys(ids))) for notice, ids in members.items()]
