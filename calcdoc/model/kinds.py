"""The kinds of member. Reading, the methods' registry, the report, the audit and the editor all go by `KINDS`."""

from collections.abc import Callable, Mapping
from typing import Any

from msgspec import Struct

from calcdoc.engine.text import Text
from calcdoc.model import schema
from calcdoc.model.project import ContourMember, Member, Punching, SheetMember
from calcdoc.model.shapes import MemberShapes, contour_shapes, joint_shapes
from calcdoc.model.tables import Nested, Several, fields_of


class MemberKind(Struct, frozen=True, kw_only=True):
    """A kind of member: its keys, its methods and what it is called."""

    table: type[schema.MemberTable]
    title: Text  # in the editor
    subject: Text  # in the workbook's column of kinds
    chapter: Text  # the heading of a member's chapter, with {id}
    # By id, as "module:name"; a leading dot stands for calcdoc.methods. The first is the default.
    methods: Mapping[str, str] = {}
    member: type[Member] = Member
    shapes: Callable[[Any], MemberShapes] = lambda table: MemberShapes()  # gives the fields that `member` adds
    force: str = ""  # the key of a load, in kN, whose largest passing value `explain` finds
    zeros: tuple[str, ...] = ()  # keys that mean 0 when left out, though no step declares that default
    id_prefix: Text = Text("M-", "Э-")  # of a member that the editor adds
    loads_note: Text = Text("", "")  # under the editor's table of loads

    @property
    def default_method(self) -> str:
        return next(iter(self.methods), "")

    @property
    def is_custom(self) -> bool:
        """Whether the member's methods declare the keys of its inputs and loads."""
        return issubclass(self.table, schema.CustomTable)

    @property
    def is_sheet(self) -> bool:
        """Whether each member brings its own method, written as a calculation sheet."""
        return issubclass(self.table, schema.SheetTable)


KINDS = {
    "punching": MemberKind(
        table=schema.PunchingTable,
        title=Text("Punching", "Продавливание"),
        subject=Text("punching", "продавливание"),
        chapter=Text("Joint {id}: punching", "Узел {id}. Расчёт на продавливание"),
        methods={
            "sp63": ".codes.sp63_2018.punching:SP63_PUNCHING",
            "sp63-ixy": ".codes.sp63_2018.skew:SP63_IXY",
            "filatov2021": ".research.filatov2021.method:FILATOV",
            "budarin2025": ".research.budarin2025:BUDARIN",
            "trekin2024": ".research.trekin2024.method:TREKIN",
            "en1992-2004": ".codes.en1992_2004.punching:EN1992_PUNCHING",
            "aci318-19": ".codes.aci318_19.punching:ACI318_PUNCHING",
            "mc2010": ".codes.mc2010.punching:MC2010",
        },
        member=Punching,
        shapes=joint_shapes,
        force="F",
        zeros=("support.angle", "loads.p", "loads.M_about_x", "loads.M_about_y"),
        id_prefix=Text("C-", "К-"),
        loads_note=Text(
            "Mx acts in the direction of x, not about it: a positive one moves the resultant toward +x. Likewise My.",
            "Mx действует в направлении оси x, а не вокруг неё: положительный смещает равнодействующую к +x. "
            "Так же и My.",
        ),
    ),
    "beam_shear": MemberKind(
        table=schema.BeamTable,
        title=Text("Beam shear", "Поперечная сила в балке"),
        subject=Text("beam shear", "поперечная сила"),
        chapter=Text("Beam {id}: shear", "Балка {id}. Расчёт на поперечную силу"),
        methods={
            "sp63": ".codes.sp63_2018.beam:SP63_BEAM",
            "sp63-simplified": ".codes.sp63_2018.beam_simplified:SP63_SIMPLIFIED",
            "le2025": ".research.le2025.method:LE",
            "en1992-2004": ".codes.en1992_2004.beam:EN1992_BEAM",
            "aci318-19": ".codes.aci318_19.beam:ACI318_BEAM",
        },
        force="Q",
        id_prefix=Text("B-", "Б-"),
    ),
    "contour": MemberKind(
        table=schema.ContourTable,
        title=Text("Contour", "Контур"),
        subject=Text("contour", "контур"),
        chapter=Text("Contour {id}: geometry", "Контур {id}. Геометрические характеристики"),
        methods={"tsybin2026": ".research.tsybin2026.method:TSYBIN"},
        member=ContourMember,
        shapes=contour_shapes,
    ),
    "custom": MemberKind(
        table=schema.CustomTable,
        title=Text("Own method", "Свой метод"),
        subject=Text("own method", "собственный метод"),
        chapter=Text("Member {id}", "Элемент {id}"),
    ),
    "sheet": MemberKind(
        table=schema.SheetTable,
        title=Text("Calculation sheet", "Расчётный лист"),
        subject=Text("calculation sheet", "расчётный лист"),
        chapter=Text("{title} ({id})", "{title} ({id})"),
        member=SheetMember,
        id_prefix=Text("S-", "Л-"),
    ),
}


def has_checks(kind: str) -> bool:
    """Whether members of the kind pass or fail, and are not only calculated. A stored trace may name any kind."""
    return kind not in KINDS or issubclass(KINDS[kind].table, schema.CheckedTable)


def load_tables() -> dict[str, type[schema.LoadTable]]:
    """Return the keys of a load for each kind whose members and loads a spreadsheet can give."""
    found = {}
    for name, kind in KINDS.items():
        match fields_of(kind.table).get("loads"):
            case Several(item=Nested(table=table)) if issubclass(table, schema.LoadTable):
                found[name] = table
    return found
