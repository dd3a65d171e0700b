"""What every built-in punching method does round its own plan."""

from collections.abc import Callable, Sequence

from calcdoc.engine.records import replace
from calcdoc.geometry.shapes import ORIGIN, Placement, minus
from calcdoc.geometry.walls import Wall
from calcdoc.methods.method import Candidate, Job, Planner
from calcdoc.methods.shared.heads.faces import step_depths
from calcdoc.methods.shared.heads.planning import Headed
from calcdoc.methods.shared.heads.rules import HeadRules
from calcdoc.methods.shared.joint.axes import AXES, in_own_axes, misplaced
from calcdoc.methods.shared.joint.close_calls import close_calls
from calcdoc.methods.shared.joint.inputs import STEEL, theta
from calcdoc.methods.shared.joint.openings import OpeningRule
from calcdoc.methods.shared.joint.selection import Selector
from calcdoc.methods.shared.joint.site import site_of
from calcdoc.methods.shared.joint.variants import with_variants


def cleaned(plan: Planner) -> Planner:
    """Return a plan that works the joint in its own axes, and begins with the procedure `AXES`."""

    def candidates(given: Job) -> Sequence[Candidate]:
        job = in_own_axes(given)
        first = job.candidate(AXES, remarks=tuple(misplaced(given)))
        found = [first, *plan(job)] if job.chosen or first.remarks else plan(job)
        if not (angle := float(job.chosen.get(theta.key, 0.0))):
            return found
        return [replace(candidate, placement=Placement(angle=angle)) for candidate in found]

    return candidates


def on_contours(
    selector: Selector,
    opening_rules: Callable[[Job], Sequence[OpeningRule]],
    *measures: Callable[[Job], dict[str, float]],
    heads: HeadRules | None = None,
) -> Planner:
    """Return the whole plan of a method that tries contours: with its variants, chosen bars and close calls.

    Each of `measures` gives more inputs that hold for the whole joint.
    """
    plain = replace(selector, plan=with_variants(selector.plan), stages=list(map(with_variants, selector.stages)))

    def measured(job: Job) -> Job:
        for measure in measures:
            job = job.with_inputs(measure(job))
        return job

    with_head = heads and Headed(heads, replace(plain, plan=lambda job: plain.plan(measured(job))))

    def candidates(job: Job) -> Sequence[Candidate]:
        headed = with_head if with_head and step_depths(job) else None
        selector, job = (headed.selector, headed.prepared(job)) if headed else (plain, measured(job))
        first, *rest = selector(job)
        if not any(candidate.lines for candidate in (first, *rest)):
            return [first, *rest]
        built = job.with_inputs({key: value for key, value in first.inputs.items() if key.startswith(STEEL)})
        depth = job[selector.depth]
        faces = headed.plain_joints(built) if headed else [(built, site_of(built, depth))]
        calls = close_calls(built, faces, selector.plan, [first, *rest], opening_rules)
        found = [replace(first, remarks=(*first.remarks, *calls)), *rest]
        if not isinstance(wall := job.member.support, Wall):
            return found
        placement = Placement(minus(ORIGIN, wall.origin(depth)))
        return [replace(candidate, placement=placement) for candidate in found]

    return cleaned(candidates)
