"""Keeps a joint that was found in a drawing true to it, where other parts of the project speak of its shape too."""

import math
import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Amount, Text, advice, by_reader, coded
from calcdoc.engine.trace import Given
from calcdoc.geometry.shapes import SIDES
from calcdoc.methods.shared.joint.site import needed_reach
from calcdoc.model.fields import Context
from calcdoc.model.heads import has_shape
from calcdoc.model.overlaps import FLUSH, TOUCH
from calcdoc.model.project import Member
from calcdoc.model.project_trace import SELECT
from calcdoc.model.schema import PunchingTable
from calcdoc.model.shape_tables import Edges
from calcdoc.model.shapes import joint_shapes
from calcdoc.model.tables import fields_of

# A drawing settles these also where it shows none, so they are never taken from the defaults.
GEOMETRY = ("support", "edges", "outline", "openings", "contour", "head")
SUPPORT_IN_DOUBT = "supports-overlap"  # the code of a doubt that a support given in the project settles
SKEW_AXES = "skew-wall-axes"  # the code of a notice that means nothing without its joint
_SIZES = ("support.cx", "support.cy", "support.diameter", "support.points", "support.thickness")
_LISTED = 20  # ids in a notice

_STICKS_OUT = Text(
    "the support is larger than drawn, and stands out {by} past the slab's edge; mend the drawing, or give {key}",
    "опора больше начерченной и выступает за край плиты на {by}; исправьте чертёж или задайте {key}",
)
_IMPERIAL = re.compile(r"in|ft|f[eo]{2}t|дюйм|фут|[\"'″′]", re.IGNORECASE)  # in a length as it was typed
TRUE_UNIT = coded(
    "true-unit",
    'the true unit in [[floor]], such as unit = "{example}", or confirm this one with unit = "{unit}"',
    'в [[floor]] настоящую единицу, например unit = "{example}", или подтвердите эту: unit = "{unit}"',
)
_UNDER_METRIC = Text(
    "{file} declares the unit {unit}, but the slab is given in metric units, and templates declare "
    "inches whatever is drawn in them.",
    "В чертеже {file} задана единица {unit}, а плита — в метрических единицах; дюймы часто остаются от шаблона.",
) + advice("Write {mend}.", "Укажите {mend}.").format(mend=TRUE_UNIT.format(example=Text("cm", "см"), unit="{unit}"))
_OPENINGS_REMOVED = by_reader(
    engineer=Text(
        "{file} shows openings near this joint ({n}), but the project removes them with openings = false.",
        "На чертеже {file} рядом с узлом есть отверстия ({n}), но в проекте они исключены: openings = false.",
    ),
    reviewer=Text(
        "The openings that {file} shows near the joint ({n}) are left out of the calculation.",
        "Отверстия, показанные на чертеже {file} рядом с узлом ({n}), в расчёте не учтены.",
    ),
)
_OUTLINE_REMOVED = Text(
    "{file} shows the slab's edge near this joint, but the project removes it: the joint is checked with no free edge.",
    "На чертеже {file} рядом с узлом есть край плиты, но в проекте он исключён: узел рассчитан без свободных краёв.",
)
_OUTLINE_REPLACED = by_reader(
    engineer=Text(
        "{file} shows the slab's edge near this joint, but the project replaces what was found "
        "there ({keys}) by its own {given}.",
        "На чертеже {file} рядом с узлом есть край плиты, но вместо найденного ({keys}) принято "
        "заданное в проекте: {given}.",
    ),
    reviewer=Text(
        "The slab's edge near the joint is taken as given in the design data, not as {file} shows it.",
        "Край плиты рядом с узлом принят по исходным данным, а не по чертежу {file}.",
    ),
)
_CLASHES = by_reader(
    engineer=Text(
        "What {file} shows in blocks, bound references or wide polylines is left out of this joint, "
        "since it does not agree with what the project gives it ({why}). Mend the one or the "
        "other.",
        "Начерченное в {file} блоками, внедрёнными ссылками или широкими полилиниями в этом узле не "
        "учтено, так как противоречит заданному в проекте ({why}). Исправьте чертёж или проект.",
    ),
    reviewer=Text(
        "Part of what {file} shows near the joint is left out, since it does not agree with the design data.",
        "Часть показанного на чертеже {file} рядом с узлом не учтена, так как противоречит исходным данным.",
    ),
)
_NOT_CHECKED = by_reader(
    engineer=Text(
        "{ids}: found in blocks or bound references of {file}, but not checked: {why}.",
        "{ids}: найдено в блоках или внедрённых ссылках чертежа {file}, но не проверено: {why}.",
    ),
    reviewer=Text("{ids}: shown in {file}, but not checked.", "{ids}: есть на чертеже {file}, но расчёт не выполнен."),
)
UNDESCRIBED = Text("the project gives no loads, slab or concrete", "в проекте не заданы нагрузки, плита или бетон")
ID_TAKEN = Text("another member has the same id", "такой же id есть у другого элемента")


class Doubt(NamedTuple):
    """A remark of a drawing that keeps a joint from passing."""

    remark: Remark
    gap: float | None  # of a fault, from the support: it counts only if the methods look that far


class Spare(NamedTuple):
    """What makes a joint one that is listed as not checked, and no error, if the project gives it no loads."""

    why: Text
    takes_defaults: bool = True  # the loads of the defaults count as its own


class DrawnJoint(NamedTuple):
    """What is known of a joint of a floor, besides its keys."""

    file: str
    assumed_unit: str  # the drawing's own, unless the project states one
    doubts: tuple[Doubt, ...]  # of what was not read near it
    # Its keys without the indirect parts of the drawing (see floor/indirect.py), if they differ; none if it needs them.
    plain: Mapping[str, Any] | None = None
    defaults: Mapping[str, Any] = {}  # its floor's, which lie over the project's
    spare: Spare | None = None

    @property
    def is_indirect(self) -> bool:
        return self.plain is not None and not self.plain

    def clash(self, fault: Fault) -> Remark:
        why = Text.verbatim(f"{fault.key}: ") + fault.text
        return remark("drawing-clashes", _CLASHES, blocks_pass=True, file=self.file, why=why)

    def remarks(self, found: Mapping[str, Any], joint: PunchingTable) -> Iterator[Remark]:
        """Yield the joint's own remarks. `found` are the drawing's keys, and `joint` is all that the project says."""
        given = joint.flat("loads", "options")
        drawn = {key for key, each in given.items() if each.origin.startswith(f"{self.file}, ")}
        has_drawn_support = any(key.startswith(_SIZES) for key in drawn)
        # The gaps are from the support as it is drawn, which the project may have changed.
        is_as_drawn = all(key in drawn for key in given if key.startswith("support.") and key != "support.reach")
        reach = _needed_reach(given) if is_as_drawn else math.inf
        for doubt, gap in self.doubts:
            if (has_drawn_support or doubt.code != SUPPORT_IN_DOUBT) and (gap is None or gap <= reach + FLUSH):
                yield doubt
        depths = [given[key] for key in ("slab.h", "slab.h0", "slab.h0x") if key in given]
        if self.assumed_unit in ("in", "ft") and not all(_IMPERIAL.search(depth.typed) for depth in depths):
            yield remark("unit-imperial", _UNDER_METRIC, blocks_pass=True, file=self.file, unit=self.assumed_unit)
        if "openings" in found and not any(key.startswith("openings.") for key in drawn):
            yield remark("drawn-openings-removed", _OPENINGS_REMOVED, file=self.file, n=len(found["openings"]))
        lost = [f"edges.{side}" for side in found.get("edges", ()) if f"edges.{side}" not in drawn]
        if "outline" in found and not any(key.startswith("outline.") for key in drawn):
            lost.append("outline")
        kept = dict.fromkeys(key.partition(".")[0] for key in given if key.startswith(("edges", "outline", "contour")))
        if lost and kept:
            keys, own = ", ".join(lost), ", ".join(kept)
            yield remark("drawn-outline-replaced", _OUTLINE_REPLACED, file=self.file, keys=keys, given=own)
        elif lost:
            yield remark("drawn-outline-removed", _OUTLINE_REMOVED, file=self.file)


def _needed_reach(given: Mapping[str, Given]) -> float:
    """Return how far from the support any method looks. Bars that are yet to be chosen may go as far as was read."""
    if SELECT in given or any(key.startswith(("contour", "footing", "head")) for key in given):
        return math.inf
    sizes = {key: each.value for key, each in given.items() if isinstance(each.value, float)}
    return needed_reach(sizes, max(sizes.get(f"slab.{key}", 0.0) for key in ("h", "h0", "h0x", "h0y")))


def settled(notices: Iterable[Remark], drawn: Mapping[str, DrawnJoint], members: Iterable[Member]) -> Iterator[Remark]:
    """Yield the notices, with the fault of a drawing naming only the joints that turned out to have it within reach."""
    held = {(member.id, each.code) for member in members for each in member.remarks}
    faults = {(id, each.code) for id, joint in drawn.items() for each, gap in joint.doubts if gap is not None}
    beyond = faults - held
    for notice in notices:
        ids = tuple(id for id in notice.members if (id, notice.code) not in beyond)
        yield replace(notice, members=ids, blocks_pass=notice.blocks_pass and (bool(ids) or not notice.members))


def without_members(notices: Iterable[Remark], ids: Container[str]) -> Iterator[Remark]:
    """Yield the notices as they stand once these joints are not checked."""
    for notice in notices:
        kept = tuple(id for id in notice.members if id not in ids)
        if kept == notice.members:
            yield notice
        elif kept or notice.code != SKEW_AXES:
            yield replace(notice, members=kept, blocks_pass=notice.blocks_pass and bool(kept))


def not_checked(ids: Sequence[str], file: str, why: Text) -> Remark:
    return remark("joint-not-checked", _NOT_CHECKED, ids=_listed(ids), file=file, why=why)


def _listed(ids: Sequence[str]) -> str:
    return ", ".join(ids[:_LISTED]) + ", …" * (len(ids) > _LISTED)


def _gives_shape(key: str, raw: Any) -> bool:
    """Return whether a default holds a shape. The depth of a head does go to the heads that are drawn."""
    return bool(raw) and (key != "head" or has_shape(PunchingTable.read({key: raw}, Context()).head))


def uninherited(defaults: Any) -> Iterator[Remark]:
    """Yield a notice of the defaults that drawn joints do not take."""
    punching = defaults.get("punching") if isinstance(defaults, Mapping) else None
    if isinstance(punching, Mapping) and (keys := [key for key in GEOMETRY if _gives_shape(key, punching.get(key))]):
        text = by_reader(
            engineer=coded(
                "defaults-not-applied",
                "[defaults.punching]: {keys}: not applied to the joints of a [[floor]], whose shapes come "
                "from the drawing. To change one joint, give it a [[punching]] with its id.",
                "[defaults.punching]: {keys}: не применяется к узлам из [[floor]], их геометрия взята из "
                "чертежа. Чтобы изменить отдельный узел, задайте [[punching]] с его id.",
            ),
            reviewer=Text(
                "The supports, edges and openings of the floor's joints are taken from the drawing.",
                "Опоры, края плиты и отверстия для узлов перекрытия приняты по чертежу.",
            ),
        )
        yield remark("defaults-not-applied", text, keys=COMMA.join(map(Text.key, keys)))


def loses_outline(drawn: Mapping[str, Any], later: Sequence[Mapping[str, Any]]) -> bool:
    """Return whether later keys drop a drawn outline: gaps cannot be added to it, so even one replaces it all."""
    return "outline" in drawn and any(layer.get("edges") for layer in later)


def lost_outlines(ids: Sequence[str]) -> Iterator[Remark]:
    if ids:
        text = by_reader(
            engineer=Text(
                "{ids}: edges replaces the whole outline of the slab that was found in the drawing; check "
                "that it gives every free edge.",
                "{ids}: edges заменяет весь контур плиты, найденный в чертеже; проверьте, что заданы все "
                "свободные края.",
            ),
            reviewer=Text(
                "{ids}: the free edges are taken as given in the design data, in place of the slab's "
                "outline in the drawing.",
                "{ids}: свободные края приняты по исходным данным вместо контура плиты по чертежу.",
            ),
        )
        yield remark("outline-replaced", text, members=ids, ids=_listed(ids))


def narrowed_gaps(
    drawn: Mapping[str, Any], joint: PunchingTable, context: Context
) -> tuple[dict[str, Any], list[Fault]]:
    """Narrow the gaps for a support made larger than drawn; measured from its faces, they would push the edges out."""
    was, now = (
        joint_shapes(PunchingTable.read({"support": drawn["support"]}, context)).support,
        joint_shapes(joint).support,
    )
    gaps: dict[str, Any] = {}
    faults: list[Fault] = []
    if was is None or now is None or not isinstance(joint.edges, Edges):
        return gaps, faults
    for side, found in drawn["edges"].items():
        growth = now.reach(SIDES[side]) - was.reach(SIDES[side])
        if joint.edges.entries().get(side) != found or growth <= TOUCH:
            continue
        if (gap := found.value - growth) < -FLUSH:
            text = _STICKS_OUT.format(by=Amount(-gap, "mm"), key=Text.key(f"edges.{side}"))
            faults.append(Fault(text, key="support"))
        else:
            read = fields_of(Edges)[side].take(f"{round(max(gap, 0.0), 2):g} mm", Context())
            gaps[side] = replace(read, origin=f"{found.origin} + support") if isinstance(read, Given) else read
    return gaps, faults
