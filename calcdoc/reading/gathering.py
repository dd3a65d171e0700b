"""Gathers each member from where it is described: a floor, tables, and the project file, each over the one before."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text, coded
from calcdoc.model.analysis_tables import MAX_COMBINATIONS
from calcdoc.model.fields import NO_LINKS, Context, Field
from calcdoc.model.heads import deepest
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.project import Floor, Load
from calcdoc.model.schema import MemberTable
from calcdoc.model.section_tables import Slab
from calcdoc.model.sources import FORCES, GEOMETRY, MAX_TABLES, TableSource
from calcdoc.model.spelling import identity
from calcdoc.model.tables import fields_of, number, word
from calcdoc.reading.analysis.joint_loads import JointForces
from calcdoc.reading.analysis.reader import Analysis, elements_of, stated_elements
from calcdoc.reading.analysis.structure import Elements
from calcdoc.reading.defaults import merged
from calcdoc.reading.drawn import (
    ID_TAKEN,
    UNDESCRIBED,
    DrawnJoint,
    Spare,
    loses_outline,
    lost_outlines,
    not_checked,
    uninherited,
    without_members,
)
from calcdoc.reading.named import named_files, path_of
from calcdoc.reading.spare_walls import ids_of_spare_walls
from calcdoc.reading.tables.columns import open_table, telling_folders
from calcdoc.reading.tables.declared_loads import declared_keys, declared_loads
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.left_out import told
from calcdoc.reading.tables.loads import Share, read_loads
from calcdoc.reading.tables.members import members_of, owners_of
from calcdoc.reading.tables.opened import Faults, OpenedTable

if TYPE_CHECKING:
    from calcdoc.reading.floor.by_position import Placement
    from calcdoc.reading.floor.read import FloorReading

_REPEATED = coded(
    "repeated-id",
    "{where} repeats the id of {first}; give each its own ",
    "у {where} тот же id, что у {first}; дайте каждому свой ",
) + Text("(look-alike Latin and Cyrillic letters count as one)", "(похожие латинские и русские буквы не различаются)")
_TAKEN = Text(
    "{where} has the same id; give each member its own (a floor takes a prefix)",
    "такой же id есть в {where}; дайте каждому элементу свой (для этажа задайте prefix)",
)


@dataclass
class GatheredMember:
    """All that is said of one member."""

    kind: str
    where: str  # the first place that names it
    id: str = ""
    drawn: DrawnJoint | None = None
    found: list[Mapping[str, Any]] = field(default_factory=list)  # by a floor, then by tables
    own: Mapping[str, Any] | None = None  # in the project file
    origins: dict[str, str] = field(default_factory=dict)  # cells, by dotted key
    shares: list[Share] = field(default_factory=list)
    declared_loads: list[dict[str, Any]] = field(default_factory=list)  # from tables, for a sheet or an own method
    remarks: list[Remark] = field(default_factory=list)  # go with each of its results
    paired: Sequence[Load] = ()  # the loads of two joints, where it is the contour round both
    elements: Elements | None = None  # of the analysis, as found by position; the key `elements` stands instead
    forces: JointForces | None = None  # the loads that its elements give

    @property
    def names_pair(self) -> bool:
        """Whether it can only be the project's word on a pair of joints: it has such an id, and no support."""
        layers = [*self.found, self.own or {}]
        return self.kind == "punching" and "+" in self.id and not any("support" in layer for layer in layers)

    @property
    def is_drawn(self) -> bool:
        return self.drawn is not None


class Gathering:
    def __init__(self, folder: Path, context: Context, readings: dict[Any, Any] | None = None) -> None:
        """Start gathering. `readings` keeps the floors and sheets read, for a caller that knows them unchanged."""
        self._folder, self._context = folder, context
        self._plain = replace(context, links=NO_LINKS)  # for the keys that are no member's, where no link is cited
        self._readings = readings
        self._by_id: dict[str, GatheredMember] = {}
        self._load_tables: list[TableSource] = []
        self._opened: list[OpenedTable] = []
        self._rows: list[list[tuple[GatheredMember, list[int]]]] = []  # of each opened table, by member
        self._table_files: set[Path] = set()
        self._has_forces = False  # from an analysis, in some [[table]]
        self._notices: list[Remark] = []
        self._strays: dict[str, Text] = {}  # why a label of a plan makes no joint, by identity
        self._marks: set[str] = set()  # of the plans that have levels, by identity
        self.entries: list[GatheredMember] = []
        self.floors: list[Floor] = []
        self.faults = Faults()
        self.analysis = Analysis(self.faults, readings)  # filled with the tables of members, and so before the floors
        # Once a file could not be read, what seems to be missing may be in it.
        self.has_members = self.has_loads = True

    @property
    def notices(self) -> tuple[Remark, ...]:
        drawn = (entry for entry in self.entries if entry.is_drawn)
        lost = [entry.id for entry in drawn if loses_outline(entry.found[0], [*entry.found[1:], entry.own or {}])]
        return (
            *self._notices,
            *lost_outlines(lost),
            *self.analysis.notices,
            *(notice for table in self._opened for notice in table.notices),
        )

    def _listed(
        self, data: Mapping[str, Any], key: str, most: int = MAX_TABLES
    ) -> Iterator[tuple[str, Mapping[str, Any]]]:
        specs = data.get(key, [])
        if not isinstance(specs, list) or not all(isinstance(spec, Mapping) for spec in specs):
            text = Text(
                "begin each with the line [[{key}]], in double brackets",
                "начинайте каждый раздел строкой [[{key}]], в двойных скобках",
            )
        elif len(specs) > most:
            text = Text(
                "there are over {n} of [[{key}]]; split the project", "разделов [[{key}]] больше {n}; разделите проект"
            )
        else:
            yield from ((f"[[{key}]] {place}", spec) for place, spec in enumerate(specs, 1))
            return
        self.faults.add(Fault(text.format(key=key, n=most), key=key))
        self.has_members = self.has_loads = False

    def _entry(self, kind: str, id: str, where: str) -> GatheredMember:
        if (entry := self._by_id.get(identity(id))) is None:
            entry = self._by_id[identity(id)] = GatheredMember(kind, where, id)
            self.entries.append(entry)
        return entry

    def thickest(self, data: Mapping[str, Any]) -> float:
        """Return the largest depth of a slab that the project gives anywhere, with its deepest head, in mm."""
        defaults = data.get("defaults")
        layers = [defaults.get("punching")] if isinstance(defaults, Mapping) else []
        layers += (layer for entry in self.entries for layer in entry.found)
        layers += (each for key in ("punching", "floor") if isinstance(data.get(key), list) for each in data[key])
        inherited, depths = Slab.read({}, self._context), [0.0]
        for place, layer in enumerate(layers):
            if isinstance(layer, Mapping) and isinstance(layer.get("slab"), Mapping):
                slab = Slab.read(merged(inherited, layer["slab"]), self._context)
                depths += (number(depth) or 0.0 for depth in (slab.h, slab.h0, slab.h0x, slab.h0y))
                inherited = slab if place == 0 and isinstance(defaults, Mapping) else inherited
        steps = [layer["head"] for layer in layers if isinstance(layer, Mapping) and "head" in layer]
        return max(depths) + max((deepest(each, self._context) for each in steps), default=0.0)

    def add_floors(self, data: Mapping[str, Any]) -> None:
        """Add the floors' joints. Call it after the tables of members, whose slabs tell how far to look."""
        thickest = self.thickest(data) if "floor" in data else 0.0
        readings = {} if self._readings is None else self._readings
        floors: list[tuple[str, FloorReading]] = []
        for place, (where, spec) in enumerate(self._listed(data, "floor"), 1):
            from calcdoc.reading.floor.read import read_floor  # ezdxf and shapely are slow to load
            from calcdoc.reading.floor.spec import usual_reach
            from calcdoc.reading.floor.storeys import Storeys, joined, plan_keys

            storeys, plan = Storeys.read(spec, place, self._context), plan_keys(spec)
            if (reading := readings.get(key := (repr(plan), usual_reach(thickest)))) is None:
                reading = readings[key] = read_floor(plan, self._folder, self._plain, thickest, readings)
            reading = storeys.whole(reading, sum(len(each.members) for _, each in floors))
            for fault in reading.faults:
                self.faults.add(fault if fault.file or fault.member else replace(fault, member=where))
            self.has_members &= not reading.faults
            self._notices = joined([*self._notices, *reading.notices])
            self._strays |= {identity(id): why for id, why in reading.strays.items()}
            self._marks.update(map(identity, reading.members if storeys.levels else ()))
            floors += ((where, each) for each in storeys.each(reading))
        taken = {identity(id) for _, reading in floors for id, each in reading.drawn.items() if not each.is_indirect}
        for where, reading in floors:
            spare = []
            for id, keys in reading.members.items():
                entry, drawn = self._by_id.get(identity(id)), reading.drawn[id]
                is_taken = entry is not None and (entry.is_drawn or entry.kind != "punching")
                if drawn.is_indirect and (is_taken or identity(id) in taken):
                    spare.append(id)
                elif entry and is_taken:
                    self.faults.add(Fault(_TAKEN.format(where=Text.key(entry.where)), member=id, key=where), "taken")
                else:
                    entry = self._entry("punching", id, where)
                    entry.id, entry.drawn = id, drawn
                    entry.found.insert(0, keys)
            self.floors += [self._without(reading.floor, spare, ID_TAKEN)] if reading.floor else []
        if self.floors:
            self._notices += uninherited(data.get("defaults"))

    def drop_undescribed(self, data: Mapping[str, Any]) -> None:
        """List as not checked the joints that have no label, or come from indirect parts, and have no loads."""
        defaults = data.get("defaults")
        usual = defaults.get("punching") if isinstance(defaults, Mapping) else None
        usual = usual if isinstance(usual, Mapping) else {}
        dropped: dict[str, Spare | None] = {}
        for entry in self.entries:
            is_named = entry.own is not None or len(entry.found) > 1 or entry.shares or entry.forces
            if (drawn := entry.drawn) and (drawn.is_indirect or drawn.spare) and not is_named:
                inherited = {**usual, **drawn.defaults} if not drawn.spare or drawn.spare.takes_defaults else {}
                needed = ("loads",) if drawn.spare else ("slab", "concrete", "loads")
                if not all(map(inherited.get, needed)):
                    dropped[entry.id] = drawn.spare
        if dropped:
            self.entries = [entry for entry in self.entries if entry.id not in dropped]
            self._notices = list(without_members(self._notices, dropped))
            self._notices += ids_of_spare_walls(self.floors, dropped)
            indirect = {id for id, spare in dropped.items() if not spare}
            self.floors = [_unchecked(self._without(floor, indirect, UNDESCRIBED), dropped) for floor in self.floors]

    def _without(self, floor: Floor, ids: Collection[str], why: Text) -> Floor:
        if not (own := [id for id in floor.places if id in ids]):
            return floor
        self._notices.append(not_checked(own, floor.file, why))
        return replace(floor, places={id: place for id, place in floor.places.items() if id not in ids})

    def _open(self, source: TableSource, kinds: tuple[str, ...], keys: dict[str, Field] | None = None) -> OpenedTable:
        self._opened.append(
            open_table(
                source, self._folder, kinds, self.faults, self._readings, self._table_files, self._has_forces, keys
            )
        )
        self._rows.append([])
        return self._opened[-1]

    def _sources(self, data: Mapping[str, Any]) -> list[tuple[str, TableSource]]:
        named = (str(spec[key]) for _, spec, key in islice(named_files({"table": data.get("table")}), MAX_TABLES))
        self._table_files = {path_of(self._folder, name) for name in named}
        return [(where, TableSource.read(spec, self._plain)) for where, spec in self._listed(data, "table")]

    def add_member_tables(self, data: Mapping[str, Any]) -> None:
        sources = self._sources(data)
        self._has_forces = any(word(source.holds) in FORCES for _, source in sources)
        for where, source in sources:
            kind = word(source.holds) or ""
            if faults := list(source.faults()):
                for fault in faults:
                    self.faults.add(replace(fault, member=where))
                self.has_loads, self.has_members = False, self.has_members and kind in ("loads", *FORCES, *GEOMETRY)
            elif kind in (*FORCES, *GEOMETRY):
                path = path_of(self._folder, word(source.file) or "")
                self.analysis.add(source, path, telling_folders(path, self._table_files))
                self.has_loads &= self.analysis.is_sound
            elif kind == "loads":
                self._load_tables.append(source)
            elif (table := self._open(source, (kind,))).is_sound:
                self._add_members(table, kind)
            else:
                self.has_members = self.has_loads = False

    def _add_members(self, table: OpenedTable, kind: str) -> None:
        listed = list(members_of(table, kind))
        self.has_members &= table.is_sound
        loaded = []
        for owner, keys, origins, places in listed:
            entry = self._entry(kind, owner.id, origins[ID])
            twice = sorted(origins.keys() & entry.origins.keys() - {ID})
            if entry.kind != kind or twice:
                text = _TAKEN.format(where=entry.origins[twice[0]] if twice else Text.key(entry.where))
                self.faults.add(Fault(text, member=owner.id, key=origins[ID]), "taken")
                continue
            entry.found.append(keys)
            entry.origins |= origins
            self._rows[-1].append((entry, places))
            loaded += [(entry, owner)] if owner.places else []
        for (entry, _), share in zip(loaded, read_loads(table, [owner for _, owner in loaded]), strict=True):
            entry.shares.append(share)
            entry.remarks += share.remarks

    def add_written(self, written: Iterable[tuple[str, int, Mapping[str, Any]]]) -> None:
        for kind, place, own in written:
            where = f"[[{kind}]] {place}"
            name = word(fields_of(MemberTable)[ID].take(own.get(ID), self._context))
            if name and identity(name) in self._marks and identity(name) not in self._by_id and "support" not in own:
                self.faults.add(Fault(self._strays[identity(name)], member=name, key=ID))
                continue
            entry = self._entry(kind, name, where) if name else None
            if entry and entry.own is None and entry.kind == kind:
                entry.own, entry.where = own, where
                continue
            if entry:
                text = _REPEATED.format(where=Text.key(where), first=Text.key(entry.where))
                self.faults.add(Fault(text, member=name or "", key=ID))
            self.entries.append(GatheredMember(kind, where, name or "", own=own))

    def add_load_tables(self, defaults: Any = None) -> None:
        members = {key: (entry.id, entry.kind) for key, entry in self._by_id.items()}
        kinds = tuple(kind for kind in load_tables() if any(entry.kind == kind for entry in self.entries))
        declaring = self._declaring(defaults)
        for source in self._load_tables:
            if self._add_declared_loads(source, members, declaring):
                continue
            table = self._open(source, kinds if kinds and self.has_members else tuple(load_tables()))
            if not table.is_sound or not self.has_members:
                self.has_loads = False
                continue
            owners = owners_of(table, members, self._strays)
            for owner, share in zip(owners, read_loads(table, owners), strict=True):
                (entry := self._by_id[identity(owner.id)]).shares.append(share)
                entry.remarks += share.remarks
                self._rows[-1].append((entry, owner.places))
        self._tell_findings()

    def add_sheet_loads(self, data: Mapping[str, Any]) -> None:
        """Read only the tables that give loads to sheets, ahead of all else. Call it after `add_written`."""
        members = {key: (entry.id, entry.kind) for key, entry in self._by_id.items()}
        sources = [source for _, source in self._sources(data) if word(source.holds) == "loads"]
        self._load_tables = [source for source in sources if not any(source.faults())]
        declaring = self._declaring(data.get("defaults"))
        for source in self._load_tables:
            self._add_declared_loads(source, members, declaring)
        self._tell_findings()

    def _declaring(self, defaults: Any) -> dict[str, dict[str, Field]]:
        """Return, by id, the columns of the members that declare their own loads."""
        entries = (entry for entry in self._by_id.values() if KINDS[entry.kind].is_custom and self._load_tables)
        return {entry.id: declared_keys(entry.kind, entry.own or {}, defaults, self._folder) for entry in entries}

    def _add_declared_loads(
        self, source: TableSource, members: Mapping[str, tuple[str, str]], declaring: Mapping[str, dict[str, Field]]
    ) -> bool:
        """Read a table if it has rows of members that declare their own loads, and return whether it has."""
        if not declaring:
            return False
        self._readings = {} if self._readings is None else self._readings  # the file is opened twice
        kinds = [kind for kind in KINDS if KINDS[kind].is_custom]
        every = {key: field for keys in declaring.values() for key, field in keys.items()}
        tried = open_table(source, self._folder, (), Faults(), self._readings, keys=every)
        if ID not in tried.columns or not (owners := owners_of(tried, members, {}, kinds)):
            return False
        table = self._open(source, (), {key: it for owner in owners for key, it in declaring[owner.id].items()})
        owners = owners_of(table, members, self._strays, kinds) if table.is_sound else []
        for owner, loads in zip(owners, declared_loads(table, owners), strict=True):
            (entry := self._by_id[identity(owner.id)]).declared_loads.extend(loads)
            self._rows[-1].append((entry, owner.places))
        self.has_loads &= table.is_sound
        return True

    def add_analysis_loads(self, data: Mapping[str, Any]) -> None:
        """Give loads to the joints that have elements in the analysis, by their key or by their position."""
        for where, spec in self._listed(data, "combination", MAX_COMBINATIONS):
            self.analysis.add_combination(spec, where, self._plain)
        joints, placement = [], self._place()
        for entry in (entry for entry in self.entries if entry.kind == "punching"):
            if stated := stated_elements([*entry.found, entry.own or {}], self._context):
                entry.elements = elements_of(stated)
                entry.forces = JointForces(()) if stated.entries() else None  # a fault of the key is no want of loads
            if entry.elements and (fault := self.analysis.fault_of(entry.elements)):
                entry.forces = JointForces(())
                if self.has_loads:
                    self.faults.add(Fault(fault, member=entry.id or entry.where, key="elements"), fault.en[:10])
            elif entry.elements:
                joints.append((entry, entry.elements))
        found = self.analysis.forces_of({elements for _, elements in joints}) if self.has_loads else {}
        self.has_loads &= self.analysis.is_sound
        for entry, elements in joints:
            entry.forces, remarks = found.get(elements, (JointForces(()), []))
            entry.remarks += remarks
        if placement:
            placement.doubt_idle()

    def _place(self) -> "Placement | None":
        """Find the elements of the joints of floors with levels, if the project has forces from an analysis."""
        if not (self.has_members and self.has_loads and self.analysis.exports and any(it.level for it in self.floors)):
            return None
        from calcdoc.reading.floor.by_position import Placement

        placement = Placement(self.analysis, self._context)
        placement.place(self.floors, [entry for entry in self.entries if entry.kind == "punching"])
        self._notices += placement.notices
        for fault in dict.fromkeys(placement.faults):
            self.faults.add(fault, "level")
        self.has_loads &= not placement.faults
        return placement

    def _tell_findings(self) -> None:
        """Give the tables' findings to their members, once all are known and their ids have their final spelling."""
        ids = [entry.id for entry in self._by_id.values()]
        for table, rows in zip(self._opened, self._rows, strict=True):
            for notice, remark in told(table, {entry.id: places for entry, places in rows}, ids, self._opened):
                table.notices.append(notice)
                for id in notice.members if remark.blocks_pass else ():
                    self._by_id[identity(id)].remarks.append(remark)

    @property
    def load_files(self) -> str:
        """Return the names of the tables in which a member's loads were sought."""
        return ", ".join(dict.fromkeys(word(source.file) or "" for source in self._load_tables))


def _unchecked(floor: Floor, spares: Mapping[str, Spare | None]) -> Floor:
    """Move a floor's spare joints to its places that are not checked."""
    listed = [(place, spare.why) for id, place in floor.places.items() if (spare := spares.get(id))]
    places = {id: place for id, place in floor.places.items() if id not in spares}
    return replace(floor, places=places, unchecked=(*floor.unchecked, *listed))
