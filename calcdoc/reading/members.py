"""Reads the members of one kind, each over that kind's defaults."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.model.fields import Context
from calcdoc.model.heads import has_shape
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import Load, Member, SheetMember
from calcdoc.model.schema import CheckedTable, CustomTable, MemberTable, PunchingTable, SheetTable
from calcdoc.model.shapes import MemberShapes
from calcdoc.model.tables import word
from calcdoc.reading.custom import CustomReader, given_of
from calcdoc.reading.defaults import is_written, merged, overlaid, with_head_depths, with_openings
from calcdoc.reading.drawn import GEOMETRY, DrawnJoint, narrowed_gaps
from calcdoc.reading.linking import link_remarks
from calcdoc.reading.options import Methods, default_methods, member_methods
from calcdoc.reading.showing import shown_loads

if TYPE_CHECKING:
    from calcdoc.reading.sheet_members import SheetReader

# Adds the loads of tables to those that the member has in the project file.
MoreLoads = Callable[[CheckedTable, Sequence[Load]], Sequence[Load]]

_NOT_INPUTS = ("id", "notes", "method", "compare", "options", "show", "loads")


def _inputs(table: MemberTable) -> dict[str, Given]:
    """Return what the methods read. A joint's `elements` only say where its loads are, and each load names its own."""
    return table.flat(*_NOT_INPUTS, *(["elements"] if isinstance(table, PunchingTable) else []))


class _Merged(NamedTuple):
    table: MemberTable
    shapes: MemberShapes
    misfits: list[Fault]

    def shape_faults(self) -> list[Fault]:
        return [fault for fault in (*self.table.faults(), *self.misfits, *self.shapes.faults) if fault.key != "loads"]


class MemberReader:
    def __init__(self, kind: str, defaults: Mapping[str, Any], context: Context) -> None:
        self._kind, self._context = kind, context
        self._defaults = KINDS[kind].table.read({key: raw for key, raw in defaults.items() if key != "id"}, context)
        self._shapeless = self._defaults.without(*GEOMETRY)
        self._methods = Methods(KINDS[kind].default_method)
        self.sheets: SheetReader | None = None
        if isinstance(self._defaults, SheetTable):
            from calcdoc.reading import sheet_members  # a project with no sheets does not wait for their parser

            self.sheets = sheet_members.SheetReader(self._defaults, context)
        elif isinstance(self._defaults, CheckedTable):
            self._methods = default_methods(kind, self._defaults, context)
        self.default_faults = [*self._defaults.faults(whole=False), *self._methods.faults]
        if "id" in defaults:
            text = Text("an id is not inherited; give it in each member", "id не наследуется; задайте его в элементах")
            self.default_faults.append(Fault(text, key="id"))
        if "elements" in defaults and isinstance(self._defaults, PunchingTable):
            text = Text("is not inherited; give it in each joint", "не наследуется; задайте его в каждом узле")
            self.default_faults.append(Fault(text, key="elements"))
        self._custom = None
        if isinstance(self._defaults, CustomTable):
            self._custom = None if self.sheets else CustomReader(self._defaults, self._methods, context)
            if not isinstance(self._defaults.inputs, Mapping | None):
                text = Text(
                    "a table is needed here; write inputs = { key = value }",
                    "здесь нужна таблица; напишите inputs = { ключ = значение }",
                )
                self.default_faults.append(Fault(text, key="inputs"))
        self._reported = set(self.default_faults)
        self._of_floors: dict[str, MemberReader] = {}

    def under(self, floor: Mapping[str, Any]) -> "MemberReader":
        """Return the reader of a floor's joints, whose defaults lie over these."""
        if self.default_faults:
            return self
        if (key := repr(floor)) not in self._of_floors:
            keys = merged(self._defaults, floor)
            if "options" in floor:
                keys["options"] = overlaid([self._defaults.entries().get("options"), floor["options"]])
            reader = self._of_floors[key] = MemberReader(self._kind, keys, self._context)
            reader.default_faults, reader._reported = [], set()  # what shows only in the two together is a joint's
        return self._of_floors[key]

    def late_faults(self) -> list[Fault]:
        """Return the faults of the defaults that show only once all members are read."""
        return list(reader.unused_defaults()) if (reader := self._custom or self.sheets) else []

    def read(
        self,
        own: Mapping[str, Any],
        found: Sequence[Mapping[str, Any]] = (),
        more: MoreLoads | None = None,
        drawn: DrawnJoint | None = None,
    ) -> tuple[str | None, Member | None, list[Fault]]:
        """Return a member's id if it has one, the member if it is sound, and the faults that are not the defaults'.

        `found` is what a floor and tables say of it, each over the one before; `own` lies over them all.
        With `drawn`, the first of these is a floor's.
        """
        if more and "loads" not in own:
            own = {**own, "loads": False}  # a table's loads replace the defaults', as any list does
        layers, methods, remarks = [*found, own], Methods(self._methods.method), []
        whole = self._merged(layers, drawn is not None)
        if drawn and drawn.plain is not None and (clashing := whole.shape_faults()):
            first = {key: raw for key, raw in layers[0].items() if key not in GEOMETRY} | dict(drawn.plain)
            if not (plain := self._merged([first, *layers[1:]], bool(drawn.plain))).shape_faults():
                whole, layers[0], remarks = plain, first, [drawn.clash(clashing[0])]
        table, shapes, misfits = whole
        of_sheet: Mapping[str, Any] = {}
        if isinstance(table, SheetTable) and self.sheets:
            table, methods.faults, of_sheet = self.sheets.read(table, own.get("inputs"))
        elif isinstance(table, CheckedTable):
            options = overlaid([layer["options"] for layer in layers if "options" in layer])
            methods = member_methods(self._kind, table, options, self._methods.options, self._context)
        if isinstance(table, CustomTable) and self._custom:
            table, clashes = self._custom.read(table, own.get("inputs"), methods)
            methods.faults += clashes
        faults = [*table.faults(), *misfits, *shapes.faults, *methods.faults]
        loads: Sequence[Load] = ()
        if isinstance(table, CheckedTable):
            loads = tuple(Load(label, load.flat("name")) for _, label, load in table.named_loads())
            if more:
                faults = [fault for fault in faults if fault.key != "loads" or table.entries().get("loads")]
                loads = more(table, loads)
        show, show_loads, unknown = shown_loads(table, loads)
        faults += unknown
        name = word(table.id)
        member: Member | None = None
        if name and not faults and not self.default_faults and of_sheet:
            notes = word(table.notes) or ""  # `show`, since a sheet is printed at any level of detail
            member = SheetMember(
                id=name, kind=self._kind, notes=notes, loads=loads, show=True, show_loads=show_loads, **of_sheet
            )
        elif name and not faults and not self.default_faults:
            member = KINDS[self._kind].member(
                id=name,
                kind=self._kind,
                notes=word(table.notes) or "",
                method=methods.method,
                compare=methods.compare,
                options=methods.options,
                given=given_of(table) if isinstance(table, CustomTable) else _inputs(table),
                loads=loads,
                show=show,
                show_loads=show_loads,
                **shapes.fields,
            )
        if member and (fed := tuple(link_remarks(member))):
            member = replace(member, remarks=fed)
        if member and drawn and isinstance(table, PunchingTable):
            member = replace(member, remarks=(*member.remarks, *remarks, *drawn.remarks(layers[0], table)))
        return name, member, [fault for fault in faults if fault not in self._reported or is_written(own, fault.key)]

    def _merged(self, layers: Sequence[Mapping[str, Any]], is_drawn: bool) -> _Merged:
        """Lay each layer over the one before, and the first over the defaults."""
        table, has_openings = self._shapeless if is_drawn else self._defaults, False
        steps, first = self._defaults.entries().get("head"), next((each for each in layers if "head" in each), None)
        if steps and is_drawn:
            layers = [with_head_depths(each, steps) if each is first else each for each in layers]
        elif isinstance(steps, tuple) and not has_shape(steps) and first is None:
            table = table.without("head")  # a depth alone is for the joints that have a head
        for layer in layers:
            keys = merged(table, with_openings(table, layer) if has_openings else layer)
            has_openings |= "openings" in layer
            table = type(table).read(keys, self._context)
        misfits: list[Fault] = []
        is_resized = is_drawn and "edges" in layers[0] and any("support" in layer for layer in layers[1:])
        if is_resized and isinstance(table, PunchingTable):
            gaps, misfits = narrowed_gaps(layers[0], table, self._context)
            table = type(table).read(merged(table, {"edges": gaps}), self._context) if gaps else table
        return _Merged(table, KINDS[self._kind].shapes(table), misfits)
