"""Draws a head in the plans and the sections of the plain joints that stand for its faces."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Literal

from calcdoc.engine import trace
from calcdoc.engine.declare import Text, given
from calcdoc.engine.figures import Arrow, Drawing, Line, Point, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.tracing import FigureMaker
from calcdoc.geometry.cutting import bounds, inside
from calcdoc.geometry.shapes import TINY, Region, Segment, length_of
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.heads.faces import Face, plan_of, step_depths
from calcdoc.methods.shared.joint.drawings import SUPPORT, other_contour
from calcdoc.methods.shared.joint.inputs import h
from calcdoc.methods.shared.joint.site import pad_of

_HEAD = Text("edge of the head", "граница утолщения")
_STAND_IN = Text("circle that stands for the head", "круг, заменяющий капитель")
_OTHERS = Text("the other contours", "остальные контуры")
_X_AXIS = Segment((-1e6, 0.0), (1e6, 0.0))


def with_head_drawn(job: Job, face: Face, step: int | None, candidate: Candidate) -> Candidate:
    """Return the candidate at a face, whose depth is that of `step`, with the real joint in its drawings."""

    def redrawn(make: FigureMaker, frame: Frame) -> Iterator[trace.Item]:
        for item in make(frame):
            if not isinstance(item, Drawing):
                yield item
            elif any(isinstance(each, Line) and each.role == "concrete" for each in item.shapes):
                yield replace(item, shapes=tuple(_section(job, step, item)), essential=True)
            else:
                yield replace(item, shapes=tuple(_plan(job, face, item)))

    makers = {name: partial(redrawn, make) for name, make in candidate.figure_makers.items()}
    return replace(candidate, figure_makers=makers)


def with_others_drawn(candidates: Sequence[Candidate], candidate: Candidate) -> Candidate:
    """Return a candidate with the shortest contour of each other check added to its plan."""

    def plan(frame: Frame) -> Iterator[trace.Item]:
        longest_first = sorted(candidates, key=lambda each: -length_of(each.lines))
        shortest = {each.procedure: each for each in longest_first if each.procedure is not candidate.procedure}
        more = other_contour([line for each in shortest.values() for line in each.lines], _OTHERS)
        for item in candidate.figure_makers["plan"](frame):
            yield replace(item, shapes=(*item.shapes, *more)) if isinstance(item, Drawing) else item

    if "plan" not in candidate.figure_makers:
        return candidate
    return replace(candidate, figure_makers={**candidate.figure_makers, "plan": plan})


def _plan(job: Job, face: Face, drawing: Drawing) -> Iterator[Shape]:
    support, *steps = plan_of(job).outlines
    yield Line(support.outline(), "support", closed=True, legend=SUPPORT)
    # A diagram of stress stays as large as its contour.
    yield from (
        Line(each.outline(), "head", closed=True, legend=_HEAD)
        for each in steps[: face.number if drawing.small else None]
    )
    yield from (each for each in drawing.shapes if not (isinstance(each, Line) and each.role == "support"))
    if face.number and face.site.support != steps[face.number - 1]:
        yield Line(face.site.support.outline(), "construction", closed=True, legend=_STAND_IN)
    if not drawing.small and face.number < len(steps):
        left, bottom, right, top = bounds(steps[face.number].boundary())
        yield from (Size((left, top), (right, top), "top"), Size((right, bottom), (right, top), "right"))


def _cut(region: Region) -> tuple[float, float]:
    """Return where the x axis enters a region and leaves it."""
    ends = [each.at(end)[0] for each in inside([_X_AXIS], region)[0] for end in (0, 1)]
    left, _, right, _ = bounds(region.boundary())
    return (min(ends), max(ends)) if ends else (left, right)


def _section(job: Job, step: int | None, drawing: Drawing) -> Iterator[Shape]:
    """Redraw a plain joint's section. Its level 0 is the face of the step whose depth counts."""
    plan, depths = plan_of(job), step_depths(job)
    slab = next(each for each in drawing.shapes if isinstance(each, Line) and each.role == "concrete")
    (x_0, *_, x_1), far = sorted(x for x, _ in slab.points), max((y for _, y in slab.points), key=abs)
    up, own = (1.0 if far > 0 else -1.0), depths[step - 1] if step else 0.0
    thickness = abs(far) - own
    support, *steps = map(_cut, plan.outlines)
    left, right = min(x_0, steps[-1][0] - 1.5 * thickness), max(x_1, steps[-1][1] + 1.5 * thickness)
    if ends := pad_of(job) or plan.site.slab:
        left, right = max(left, _cut(ends)[0]), min(right, _cut(ends)[1])

    def soffit(x: float) -> float:
        return up * (own - next((added for added, (a, b) in zip(depths, steps, strict=True) if a <= x <= b), 0.0))

    breaks = sorted({left, right, *(x for cut in steps for x in cut if left < x < right)})
    profile = [(x, soffit((a + b) / 2)) for a, b in pairwise(breaks) for x in (a, b)]
    yield Line((*profile, (right, far), (left, far)), "concrete", closed=True)
    root, length = soffit(0.0), -up * thickness
    yield Line(_box(support, root, root + length), "support", closed=True)
    yield Arrow(((0.0, root + 2 * length), (0.0, root + 1.1 * length)))
    outward: Literal["bottom", "top"] = "bottom" if up > 0 else "top"
    for each in drawing.shapes:
        if isinstance(each, Line) and each.role == "bar":
            (x, cover), (other, level) = each.points
            yield replace(
                each, points=((left, level), (right, level)) if x != other else ((x, soffit(x) + cover), (x, level))
            )
        elif (isinstance(each, Line) and each.role not in ("concrete", "support")) or (
            isinstance(each, Size) and each.side != "left"
        ):
            yield each
    for number, (added, cut) in enumerate(zip(depths, steps, strict=True), 1):
        level = up * (own - added)
        if Size((cut[0], 0), (cut[1], 0), outward) not in drawing.shapes:
            yield Size((cut[0], level), (cut[1], level), outward)
        yield Size((cut[0], level), (left, up * own), "left", f"h_c{number}")
    if job[given(h)] and abs(thickness - job[h]) < TINY:
        yield Size((left, up * own), (left, far), "left", "h")


def _box(cut: tuple[float, float], first: float, second: float) -> tuple[Point, ...]:
    return ((cut[0], first), (cut[1], first), (cut[1], second), (cut[0], second))
