"""Writes the chosen shear bars into a project's data as given ones, for the editor and for `calcdoc freeze`."""

import math
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from calcdoc.calculation.project import Checked
from calcdoc.calculation.run import MethodRun
from calcdoc.model.spelling import identity

_BARS = "shear_reinforcement"
_CHOOSING = ("select", "diameters", "module", "target")  # the keys that mean nothing once the bars are given


def is_settled(checked: Checked) -> bool:
    run = checked.runs[0]
    return isinstance(run, MethodRun) and run.utilization is not None and run.verdict != "fail"


def layout_of(checked: Checked) -> Iterator[tuple[str, str | int]]:
    bill = checked.bill()
    given = checked.member.given
    if bill and bill.layout and "pair.x_first" in given:  # a pair has its steel from its joints only while they choose
        for dotted, each in given.items():
            if dotted.startswith(f"{_BARS}.") and (key := dotted.split(".")[1]) not in _CHOOSING:
                yield key, each.value if isinstance(each.value, bool) else each.typed
    for key, size in bill.layout.items() if bill else ():
        yield key, round(size) if key in ("rows", "around_head") else f"{size:.10g} mm"


def with_bars(data: Mapping[str, Any], layouts: Mapping[str, Mapping[str, str | int]]) -> dict[str, Any]:
    """Return the project's data with the layouts. A joint of a floor or a table gets a [[punching]] of its own."""
    changed = deepcopy(dict(data))
    joints = changed.setdefault("punching", [])
    written = {identity(str(joint.get("id")).strip()): joint for joint in joints}
    for id, layout in layouts.items():
        if (joint := written.get(identity(id))) is None:
            joints.append(joint := {"id": id})
        kept = {key: value for key, value in (joint.get(_BARS) or {}).items() if key not in _CHOOSING}
        joint[_BARS] = {**kept, **layout} if layout else False
    return changed


def alike(first: Checked, second: Checked) -> bool:
    one, other = first.runs[0], second.runs[0]
    assert isinstance(other, MethodRun)
    return (
        isinstance(one, MethodRun)
        and one.verdict == other.verdict
        and math.isclose(one.utilization or 0.0, other.utilization or 0.0, rel_tol=1e-9)
    )
