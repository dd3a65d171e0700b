"""Reads a project as `reading.project` does, but a member at a time, and again only where it has changed."""

import copy
import threading
from collections.abc import Hashable
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from calcdoc.calculation.bar_types import Typed, is_choosing, with_types
from calcdoc.calculation.run import MethodRun
from calcdoc.engine import records
from calcdoc.engine.errors import Fault
from calcdoc.engine.remarks import Remark
from calcdoc.engine.units import Language
from calcdoc.methods.method import Method
from calcdoc.model.fields import Context, Links
from calcdoc.model.kinds import KINDS
from calcdoc.model.links import has_formula
from calcdoc.model.project import Floor, Member, Project
from calcdoc.model.spelling import identity
from calcdoc.reading import project as reading
from calcdoc.reading.accepting import read_acceptances
from calcdoc.reading.gathering import GatheredMember, Gathering
from calcdoc.reading.linking import ProjectLinks
from calcdoc.reading.members import MemberReader
from calcdoc.reading.named import named_files
from calcdoc.reading.tables.opened import Faults
from calcdoc.reading.toml.values import canonical
from calcdoc.web import folder
from calcdoc.web.scheduling import GiveWay
from calcdoc.web.wire import Json

_KEPT_READINGS = 500  # a floor is searched anew as its slab gets thicker


@dataclass
class Read:
    member: Member | None  # None if anything that it depends on has a fault
    faults: list[Fault]
    _runs: dict[tuple[Method, tuple[float, ...]], MethodRun] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)  # the list and the neighbours ask at the same time

    def run(self, member: Member, method: Method, give_way: GiveWay | None = None) -> MethodRun:
        """Run a method on the member, once. A call without `give_way` is urgent, and waits for no other thread."""
        with self._lock if give_way else nullcontext():
            if (key := (method, member.bar_type)) not in self._runs:
                self._runs[key] = MethodRun(member, method, give_way)
            return self._runs[key]


@dataclass(frozen=True)
class Listed:
    entry: GatheredMember
    index: int | None  # among those of its kind in the project file
    sign: Hashable  # of all that the member is read from


class PairSign(NamedTuple):
    """Stands for all that a pair of close joints is read from."""

    parts: tuple[Hashable, ...]  # the signs of its joints, and of what the project says of it
    remarks: tuple[Remark, ...]


@dataclass
class Paired:
    """What was found of a whole floor. It holds while its joints stay as they are."""

    sign: object
    floor: Floor
    pairs: list[GatheredMember]
    overlaps: tuple[object, dict[str, tuple[Remark, ...]]] | None = None  # by id, under these types of bars


@dataclass
class _Gathered:
    sign: object
    gathering: Gathering
    faults: list[Fault]

    @cached_property
    def signs(self) -> list[Hashable]:
        """Return for each member a value that changes when its data from floors and tables do."""
        return [
            (
                repr(entry.found),
                repr(entry.declared_loads),
                entry.elements,
                tuple(entry.remarks),
                entry.forces and entry.forces.signs,
                *((share.table.name, share.places.tobytes()) for share in entry.shares),
            )
            for entry in self.gathering.entries
        ]


@dataclass
class State:
    """One version of the edited project, whose members are read when they are asked for."""

    bare: Project  # with no members
    faults: list[Fault]  # all but those that reading a member finds
    listed: list[Listed] = field(default_factory=list)
    readers: dict[str, MemberReader] = field(default_factory=dict)
    gathering: Gathering | None = None
    kept: dict[Hashable, Read] = field(default_factory=dict)
    is_whole: bool = True  # or else a file that gives members is unread, and half-read ones would show false faults
    context: Context = field(default_factory=Context)
    paired: dict[int, Paired] = field(default_factory=dict)  # by the floor's number
    _typed: Typed | None = None

    @cached_property
    def by_id(self) -> dict[str, Listed]:
        """Return the members by identity; of those that repeat an id, the first."""
        return {identity(each.entry.id): each for each in reversed(self.listed)}

    @cached_property
    def with_plus(self) -> list[Listed]:
        """Return the members whose ids may name a pair of joints."""
        return [each for each in self.by_id.values() if "+" in each.entry.id and not each.entry.is_drawn]

    @cached_property
    def floor_numbers(self) -> dict[str, int]:
        return {identity(id): number for number, floor in enumerate(self.bare.floors) for id in floor.places}

    @cached_property
    def _doubted(self) -> set[str] | None:
        """Return the ids that a table's fault may touch, or None for all: an unread row may be anyone's load."""
        named = {identity(fault.member) for fault in self.gathering.faults} if self.gathering else set()
        return named if named <= {identity(each.entry.id) for each in self.listed if each.entry.id} else None

    def is_doubted(self, listed: Listed) -> bool:
        return self._doubted is None or identity(listed.entry.id) in self._doubted

    def typed(self, give_way: GiveWay | None = None) -> Typed:
        """Return the joints whose bars are chosen in types. They depend on each other, so all are read."""
        if self._typed is None:
            from calcdoc.web.storeys import all_members, storeys_of  # which is built on this module

            reads = {}
            for listed in all_members(self, storeys_of(self, give_way)) if self.bare.bar_types else ():
                if give_way:
                    give_way()
                if (read := self.read(listed)).member:
                    reads[read.member.id] = read
            project = replace(self.bare, members=tuple(each.member for each in reads.values() if each.member))
            self._typed = with_types(project, run=lambda member, method: reads[member.id].run(member, method, give_way))
        return self._typed

    def with_type(self, member: Member, give_way: GiveWay | None = None) -> Member:
        run = self.typed(give_way).runs.get(member.id) if is_choosing(member) else None
        return records.replace(member, bar_type=run.member.bar_type) if run else member

    def read(self, listed: Listed) -> Read:
        if not self.is_whole:
            return Read(None, [])
        if (read := self.kept.get(listed.sign)) is None:
            read = self.kept.setdefault(listed.sign, self._read(listed.entry))
        return Read(None, read.faults) if self.is_doubted(listed) else read

    def _read(self, entry: GatheredMember) -> Read:
        assert self.gathering
        gathering = copy.copy(self.gathering)  # so that this member's faults do not stay in what is kept
        gathering.faults = faults = Faults()
        shares = [share._replace(table=replace(share.table, faults=faults)) for share in entry.shares]
        member = reading.read_member(replace(entry, shares=shares), self.readers[entry.kind], gathering)
        return Read(None if faults else member, list(faults))


class Reader:
    def __init__(self, file: Path) -> None:
        self._file, self._lock = file, threading.Lock()
        self._gathered: _Gathered | None = None
        self._readings: dict[Hashable, Any] = {}
        self._stamps: Hashable = None
        self._linked: tuple[Hashable, Context] | None = None
        self._kept: dict[Hashable, Read] = {}
        self._paired: dict[int, Paired] = {}

    def state(self, data: Json) -> State:
        """Read the project, reusing what has not changed. Raises InputError for a later format."""
        faults = folder.strays(self._file.parent, data)
        is_confined = all(fault.key.startswith("document") for fault in faults)
        if faults:
            data = copy.deepcopy(data)
            for at, table, key in list(named_files(data)):
                if any(fault.key == at for fault in faults):
                    del table[key]
        heading, stated = reading.read_heading(data, str(self._file), faults)
        bare = Project(str(self._file), heading, (), stated or "en", acceptances=read_acceptances(data, faults))
        bare = replace(bare, bar_types=reading.read_bar_types(data, faults))
        if not is_confined:
            return State(bare, faults)
        with self._lock:
            return self._state(data, self._context(data, stated), bare, faults)

    def _context(self, data: Json, language: Language | None) -> Context:
        """Return the context with the project's links, which are kept until anything that a sheet reads changes."""
        defaults = data.get("defaults")
        of_sheets = [
            data.get("sheet"),
            defaults.get("sheet") if isinstance(defaults, dict) else None,
            data.get("table"),
        ]
        sign = (canonical(of_sheets), tuple(folder.stamps(self._file.parent, data)), language)
        if not self._linked or self._linked[0] != sign:
            self._linked = sign, ProjectLinks(copy.deepcopy(data), self._file.parent, language).context
        return self._linked[1]

    def _state(self, data: Json, context: Context, bare: Project, faults: list[Fault]) -> State:
        stamps = tuple(folder.stamps(self._file.parent, data))
        sources = (canonical([data.get("table"), data.get("floor"), data.get("combination")]), stamps, context.language)
        inherited = context.links if has_formula([data.get("defaults"), data.get("floor")]) else None
        written = reading.written_members(data, [])
        floors = data["floor"] if isinstance(data.get("floor"), list) else []
        # On a floor with levels, a joint that has loads of its own needs no column in the model.
        has_levels = any(isinstance(floor, dict) and "levels" in floor for floor in floors)
        gathered = self._gather(
            data,
            context,
            sources,
            context.links if has_formula(data) else None,
            [
                (
                    kind,
                    own.get("id"),
                    KINDS[kind].is_custom and [own.get("method"), own.get("file")],
                    kind == "punching" and own.get("elements"),
                    has_levels and bool(own.get("loads")),
                )
                for kind, _, own in written
            ],
        )
        gathering = gathered.gathering
        faults += [*gathered.faults, *gathering.faults]
        readers = reading.readers_of(data, {entry.kind for entry in gathering.entries}, context, faults)
        common = (sources, canonical(data.get("defaults")), gathering.has_loads, inherited)
        owns = {f"[[{kind}]] {place}": (place - 1, own) for kind, place, own in written}
        listed = []
        for entry, found in zip(gathering.entries, gathered.signs, strict=True):
            index, own = (None, None) if entry.own is None else owns[entry.where]
            links = context.links if entry.kind == "sheet" or has_formula(own) else None
            sign = (common, found, entry.kind, entry.id or entry.where, canonical(own), links)
            # A custom member's reader must see every member to tell which defaults none of them uses.
            listed.append(Listed(replace(entry, own=own), index, object() if entry.kind == "custom" else sign))
        current = {each.sign for each in listed}
        for stale in set(self._kept) - current:
            if not (isinstance(stale, PairSign) and current.issuperset(stale.parts)):
                del self._kept[stale]
        bare = replace(bare, floors=tuple(gathering.floors), notices=gathering.notices)
        return State(bare, faults, listed, readers, gathering, self._kept, gathering.has_members, context, self._paired)

    def _gather(
        self, data: Json, context: Context, sources: Hashable, links: Links | None, ids: list[Any]
    ) -> _Gathered:
        def sign(gathering: Gathering) -> object:
            shapes = [(key, type(each), isinstance(each, list) and len(each)) for key, each in data.items()]
            return sources, links, canonical(ids), tuple(shapes), gathering.thickest(data) if "floor" in data else 0.0

        if not self._gathered or self._gathered.sign != sign(self._gathered.gathering):
            if self._stamps != sources or len(self._readings) > _KEPT_READINGS:
                self._stamps, self._readings = sources, {}
            gathering, faults = Gathering(self._file.parent, context, self._readings), list[Fault]()
            if not reading.gather(data, gathering, faults):
                gathering.entries.clear()
            self._gathered = _Gathered(sign(gathering), gathering, faults)
        return self._gathered
