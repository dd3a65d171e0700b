"""What a spreadsheet needs to work a member again under one load, and to know when it no longer can.

A trace has the governing contour and the rules that were breached. With other numbers any contour may govern and any
rule may be breached, so this has them all. It is never stored.
"""

from collections.abc import Mapping

from msgspec import Struct

from calcdoc.engine.trace import MethodInfo, Verdict, Working

Limits = tuple[float, float]  # inclusive, in base units


class OtherLoads(Struct, frozen=True):
    """The worst of a member's loads that are not worked."""

    count: int
    utilization: float | None
    verdict: Verdict


class LiveWorking(Struct, frozen=True):
    """One member by one method under one load. The facts of its statements hold for as long as its formulas do."""

    member: str
    method: MethodInfo
    load: str | None
    is_governing: bool  # its load
    workings: tuple[Working, ...]
    rivals: tuple[Working, ...]  # the other contours, as far as they can change the verdict
    # The values that only formulas depend on: inputs by key, and look-ups and steps by name.
    free: Mapping[str, Limits]
    is_all_free: bool  # nothing is measured or chosen outside its formulas
    is_plan_tried: bool  # which contours are checked was found by trying them under the loads
    searches: Mapping[str, frozenset[str]]  # the names of all that each search reads, by its variable's name
    best_verdict: Verdict  # what its rules and remarks leave of a pass
    others: OtherLoads | None
    has_chosen_bars: bool
    fed_by: tuple[str, ...]  # the ids of the sheets that its inputs come from, directly or not
