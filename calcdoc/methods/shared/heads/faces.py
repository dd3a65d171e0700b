"""The faces of a joint with a head, the support's and each step's, and the plain joint that stands for each."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

from calcdoc.engine.declare import given, raised
from calcdoc.engine.records import replace
from calcdoc.geometry import heads
from calcdoc.geometry.shapes import ORIGIN, SIDES, Circle, Polygon, Region
from calcdoc.geometry.site import Site
from calcdoc.geometry.walls import Wall
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.heads import rules
from calcdoc.methods.shared.heads.rules import HeadRules
from calcdoc.methods.shared.joint.axes import concave
from calcdoc.methods.shared.joint.inputs import STEEL, D, c_x, c_y, h
from calcdoc.model.heads import depths_of
from calcdoc.model.project import Punching

REACH = "support.reach"


def step_depths(job: Job) -> list[float]:
    """Return what each step adds to the slab. One that adds nothing is no step."""
    return depths_of(job.inputs, len(job.member.heads)) or []


class HeadPlan(Struct, frozen=True, dict=True, eq=False):
    """A joint's support and the steps round it. A face is numbered 0 for the support, and from 1 for the steps."""

    site: Site
    drawn: tuple[Region, ...]  # the steps as given, which may run past the slab's edges

    @cached_property
    def outlines(self) -> list[Region]:
        return [self.site.support, *(heads.clipped(step, self.site.slab) for step in self.drawn)]

    def projections(self, face: int, step: int, rounded: bool) -> tuple[float, float]:
        """Return the least and the greatest projection of a step beyond a face."""
        return heads.projections(self.outlines[face], self.drawn[step - 1], self.site.slab, rounded)

    def around(self, area: Region) -> Site:
        """Return the same slab round another loaded area."""
        site = self.site
        gaps = {
            side: max(gap + site.core.reach(SIDES[side]) - area.reach(SIDES[side]), 0.0)
            for side, gap in site.gaps.items()
        }
        return Site(area, gaps, site.outline, site.openings)


def plan_of(job: Job) -> HeadPlan:
    member: Punching = job.member
    assert not isinstance(member.support, Wall)
    steps = member.heads[: len(step_depths(job))]
    return job.cached(_plan, member.support, tuple(member.edges.items()), member.outline, member.openings, steps)


def _plan(
    support: Region,
    gaps: tuple[tuple[str, float], ...],
    outline: Polygon | None,
    openings: tuple[Region, ...],
    steps: tuple[Region, ...],
) -> HeadPlan:
    return HeadPlan(Site(support, dict(gaps), outline, openings), tuple(map(heads.tidied, steps)))


class Face(NamedTuple):
    """One face of the joint, as the loaded area of a plain one."""

    number: int
    site: Site
    facts: dict[str, float]  # for the procedure that opens its checks
    tried: list[dict[str, float]]  # the inputs of each step outside it, up to the one whose depth counts
    step: int | None  # whose depth counts; None for the slab's
    is_rigid: bool  # the step next to it cannot be punched


def trial(job: Job, face: int, step: int, rounded: bool) -> dict[str, float]:
    """Return the inputs with which the depth of a step is tried for the checks at a face."""
    plan = plan_of(job)
    return {
        rules.l_H.key: job.cached(HeadPlan.projections, plan, face, step, rounded)[0],
        rules.l_H_max.key: heads.side_projection(plan.outlines[face], plan.outlines[step]),
        **raised({rules.TRIED[step]: True, rules.HAS_NEXT: step < len(plan.drawn)}),
    }


def faces_of(job: Job, method: HeadRules) -> list[Face]:
    """Return the faces from the support outward, each with the depth at which it is checked."""
    plan, faces = plan_of(job), list[Face]()
    for number, outline in enumerate(plan.outlines):
        site, facts = plan.site, dict[str, float]()
        if number:
            area, facts = method.loaded_area(
                job.with_inputs(faces[-1].tried[0]), job.cached(HeadPlan.around, plan, outline)
            )
            site = job.cached(HeadPlan.around, plan, area)
            is_clipped = heads.exposed(outline, plan.site.slab) != outline.boundary()
            facts |= raised(
                {rules.BEYOND: True, rules.CLIPPED: is_clipped, rules.OFF_CENTRE: heads.is_off_centre(area)}
            )
        tried, counted = list[dict[str, float]](), None
        for step in range(number + 1, len(plan.outlines)):
            tried.append(trial(job, number, step, method.rounded))
            if job.with_inputs(tried[-1])[method.counts]:
                counted = step
                break
        is_rigid = bool(tried and job.with_inputs(tried[0])[method.is_rigid])
        faces.append(Face(number, site, facts, tried, counted, is_rigid))
    return faces


def plain_joint(
    job: Job, method: HeadRules, face: Face, step: int | None, bars: Mapping[str, float] | None
) -> tuple[Job, frozenset[str]]:
    """Return the plain joint at a face with the depth of a step, and the member's keys that do not hold for it.

    `bars` is None where it has none, and otherwise what differs from the member's.
    """
    starts = (*(["support.", concave.key] if face.number else [REACH]), *([STEEL] if bars is None else []))
    hidden = frozenset(key for key in job.inputs if key.startswith(starts))
    chosen = {key: each for key, each in job.chosen.items() if not key.startswith(starts)} | dict(bars or {})
    member, area = replace(job.member, heads=()), face.site.support
    if face.number:
        member = replace(member, support=area, support_shift=ORIGIN, edges=dict(face.site.gaps))
        if isinstance(area, Circle):
            chosen[D.key] = 2 * area.radius
        elif sizes := heads.box_sizes(area):
            chosen[c_x.key], chosen[c_y.key] = sizes
    if step:
        within = job.with_inputs(rules.TRIED[step].raised)
        steps = {method.depth.key: method.deep, h.key: rules.thickness, **method.ratios}
        chosen |= {key: within[each] for key, each in steps.items() if key == method.depth.key or job[given(key)]}
    inputs = {key: each for key, each in job.inputs.items() if key not in hidden}
    plain = replace(job, member=member, inputs=inputs, chosen=chosen)
    return replace(plain, judge=lambda candidates: job.judge(hiding(candidates, hidden))), hidden


def hiding(candidates: Sequence[Candidate], hidden: frozenset[str]) -> list[Candidate]:
    return [replace(candidate, hidden=hidden) for candidate in candidates]
