"""Keeps a joint that was found in a drawing true to it, where other parts of the project speak of its shape too."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Given
from calcdoc.geometry.shapes import SIDES, Region, WallEnd
from calcdoc.model.fields import Context
from calcdoc.model.overlaps import FLUSH, TOUCH
from calcdoc.model.plan import joint_plan
from calcdoc.model.plan_tables import Edges
from calcdoc.model.schema import PunchingTable
from calcdoc.model.tables import fields_of

# A drawing settles these also where it shows none, so they are never taken from the defaults.
GEOMETRY = ("support", "edges", "outline", "openings", "contour")
_LISTED = 20  # ids in a notice

_STICKS_OUT = Text(
    "the support is larger than drawn, and stands out {by} past the slab's edge; mend the drawing, or give "
    "edges.{side}",
    "опора больше начерченной и выступает за край плиты на {by}; исправьте чертёж или задайте edges.{side}",
)


def uninherited(defaults: Any) -> Iterator[Remark]:
    """The notice of the defaults that drawn joints do not take."""
    punching = defaults.get("punching") if isinstance(defaults, Mapping) else None
    if isinstance(punching, Mapping) and (keys := [key for key in GEOMETRY if punching.get(key)]):
        text = Text(
            "[defaults.punching]: {keys}: not applied to the joints of a [[floor]], whose shapes come from the "
            "drawing. To change one joint, give it a [[punching]] with its id.",
            "[defaults.punching]: {keys}: не применяется к узлам из [[floor]], их геометрия взята из чертежа. "
            "Чтобы изменить отдельный узел, задайте [[punching]] с его id.",
        )
        yield remark("defaults-not-applied", text, keys=", ".join(keys))


def loses_outline(drawn: Mapping[str, Any], later: Sequence[Mapping[str, Any]]) -> bool:
    """Gaps cannot be added to an outline, so even one of them replaces all the edges that were found."""
    return "outline" in drawn and any(layer.get("edges") for layer in later)


def lost_outlines(ids: Sequence[str]) -> Iterator[Remark]:
    if ids:
        text = Text(
            "{ids}: edges replaces the whole outline of the slab that was found in the drawing; check that it gives "
            "every free edge.",
            "{ids}: edges заменяет весь контур плиты, найденный в чертеже; проверьте, что заданы все свободные края.",
        )
        yield remark("outline-replaced", text, members=ids, ids=", ".join(ids[:_LISTED]) + ", …" * (len(ids) > _LISTED))


def narrowed_gaps(
    drawn: Mapping[str, Any], joint: PunchingTable, context: Context
) -> tuple[dict[str, Any], list[Fault]]:
    """Gaps are measured from the faces, so a support made larger than drawn would push the slab's edges outward."""
    was, now = joint_plan(PunchingTable.read({"support": drawn["support"]}, context)).support, joint_plan(joint).support
    gaps: dict[str, Any] = {}
    faults: list[Fault] = []
    if was is None or now is None or not isinstance(joint.edges, Edges):
        return gaps, faults
    for side, found in drawn["edges"].items():
        growth = _extent(now, side) - _extent(was, side)
        if joint.edges.entries().get(side) != found or growth <= TOUCH:
            continue
        if (gap := found.value - growth) < -FLUSH:
            faults.append(Fault(_STICKS_OUT.format(by=Amount(-gap, "mm"), side=side), key="support"))
        else:
            read = fields_of(Edges)[side].take(f"{round(max(gap, 0.0), 2):g} mm", Context())
            gaps[side] = replace(read, origin=found.origin) if isinstance(read, Given) else read
    return gaps, faults


def _extent(support: Region | WallEnd, side: str) -> float:
    """From the origin, which for a drawn wall's end is the middle of its end face."""
    if isinstance(support, WallEnd):
        return 0.0 if side == support.side else support.thickness / 2
    return support.reach(SIDES[side])
