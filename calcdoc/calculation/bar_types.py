"""Covers the joints of each slab thickness with a few layouts of chosen bars, as `[selection] types` asks.

Each joint's lightest layout begins as a group of its own, and the two groups that cost least to unite are united
until few enough are left. A group's type is then checked in full at each of its joints.
"""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations
from typing import NamedTuple

from calcdoc.calculation.run import MethodRun
from calcdoc.engine import progress
from calcdoc.engine.errors import MissingInput, StepError, Unsupported
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text, advice
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.methods.shared.joint.axes import depth_of
from calcdoc.methods.shared.joint.mass import mass, n_sw
from calcdoc.methods.shared.joint.selection import IMPOSSIBLE, SIZES, TARGET
from calcdoc.methods.shared.joint.stock import MODULE, is_multiple, own_diameters
from calcdoc.model.project import Member, Project, Punching
from calcdoc.model.project_trace import SELECT

Runner = Callable[[Member, Method], MethodRun]  # the editor has one that keeps the runs of unchanged members

_REFUSALS = (MissingInput, StepError, Unsupported)
_CHOOSING = Text("Choosing bars", "Подбор арматуры")
_UNIFIED = Text(
    "For the slab of {h}, the layouts of chosen shear bars are reduced from {before} to {after}. They weigh {mass}, "
    "which is {extra} % more than the lightest layout at each joint.",
    "Для плиты {h} число типов подобранной поперечной арматуры сокращено с {before} до {after}. Её масса {mass}, "
    "что на {extra} % больше, чем при самой лёгкой раскладке в каждом узле.",
)
_EXCEEDED = Text(
    "No common type of shear bars passes at these joints, so they keep their own layouts, and there are more types "
    "than {most}: {ids}.",
    "Ни один из общих типов поперечной арматуры не подходит для этих узлов, поэтому у них своя раскладка, и типов "
    "больше {most}: {ids}.",
) + advice(
    "Allow more types, or give these joints their bars.", "Увеличьте число типов или задайте арматуру этих узлов."
)


class Layout(NamedTuple):
    """The sizes of a joint's bars, in the order of a member's `bar_type`."""

    diameter: float
    spacing: float
    first_row: float
    row_spacing: float
    rows: float

    @property
    def extent(self) -> float:
        return self.first_row + (self.rows - 1) * self.row_spacing

    @property
    def weight(self) -> float:
        """A figure in rough proportion to the mass at any one joint, where a support's side is seven rows long."""
        return self.diameter**2 * self.rows * (7 * self.row_spacing / self.spacing + self.rows)


class _Joint(NamedTuple):
    run: MethodRun
    layout: Layout
    mass: float


class Typed(NamedTuple):
    """The joints that got a type, by id, and what the project's notices say of it."""

    runs: dict[str, MethodRun]
    notices: dict[str, tuple[Remark, ...]]


def is_choosing(member: Member) -> bool:
    return isinstance(member, Punching) and SELECT in member.given


def _thickness(member: Member) -> float:
    sizes = {key: each.value for key, each in member.given.items() if isinstance(each.value, float)}
    return round(sizes.get("slab.h") or depth_of(sizes), 3)


def with_types(project: Project, only: Collection[str] = (), run: Runner = MethodRun) -> Typed:
    """Choose the bars in types. Every joint as thick as one in `only` is worked, so its bars are always the same."""
    typed, slabs = Typed({}, {}), dict[float, list[Member]]()
    for member in filter(is_choosing, project.members if project.bar_types else ()):
        slabs.setdefault(_thickness(member), []).append(member)
    for thickness, members in slabs.items():
        if only and not any(member.id in only for member in members):
            continue
        for member in progress.counted(members, _CHOOSING, project.language):
            with suppress(*_REFUSALS):  # the member's own check tells of it
                typed.runs[member.id] = run(member, registry.find(member.kind, member.method))
        joints = [joint for each in members if each.id in typed.runs and (joint := _joint(typed.runs[each.id]))]
        if _count(joints) > project.bar_types:
            covered = _covered(joints, project.bar_types, run)
            typed.runs.update((joint.run.member.id, joint.run) for joint in covered)
            notices = tuple(_notices(thickness, joints, covered, project.bar_types))
            typed.notices.update((joint.run.member.id, notices) for joint in covered)
    return typed


def _joint(run: MethodRun) -> _Joint | None:
    """Return a joint with the bars that were chosen for it; None if it needs none, or none will do."""
    found = next((each.inputs for each in run.governing if n_sw.key in each.inputs), None)
    if found is None or IMPOSSIBLE.key in found:
        return None
    inputs = {key: each.value for key, each in run.member.given.items()}
    return _Joint(run, Layout(*(float(found[key]) for key in SIZES)), float(Frame({**inputs, **found})[mass]))


def _envelopes(layouts: Collection[Layout]) -> Iterator[Layout]:
    """Yield layouts that are as strong, as close and as wide as each of these, the lightest first."""
    step, extent = min(each.row_spacing for each in layouts), max(each.extent for each in layouts)
    steel = max(each.diameter**2 / each.spacing for each in layouts)
    spacing, diameters = min(each.spacing for each in layouts), sorted({each.diameter for each in layouts})
    enough = next(each for each in diameters if each**2 / spacing >= steel - 1e-9)
    for diameter in dict.fromkeys((enough, diameters[-1])):
        for more in (1, 2):
            for first in sorted({each.first_row for each in layouts}):
                yield Layout(diameter, spacing, first, step, float(math.ceil((extent - first) / step - 1e-9) + more))


def _groups(joints: Sequence[_Joint], most: int) -> list[frozenset[Layout]]:
    masses: dict[Layout, float] = {}
    for joint in sorted(joints, key=lambda joint: (joint.layout, joint.mass)):
        masses[joint.layout] = masses.get(joint.layout, 0.0) + joint.mass

    @cache
    def cost(group: frozenset[Layout]) -> float:
        return next(_envelopes(group)).weight * math.fsum(masses[each] / each.weight for each in group)

    @cache
    def added(pair: tuple[frozenset[Layout], frozenset[Layout]]) -> float:
        return cost(pair[0] | pair[1]) - cost(pair[0]) - cost(pair[1])

    groups = [frozenset([layout]) for layout in masses]
    while len(groups) > most:
        pair = min(combinations(groups, 2), key=added)
        groups = [*(each for each in groups if each not in pair), pair[0] | pair[1]]
    return groups


def _covered(joints: Sequence[_Joint], most: int, run: Runner) -> list[_Joint]:
    """Return each joint with the lightest type that passes there, or as it was if none does."""

    @cache
    def tried(place: int, layout: Layout) -> _Joint | None:
        return _with_type(joints[place], layout, run)

    def lightest(place: int, types: Sequence[Layout]) -> _Joint | None:
        own = joints[place].layout
        heavier = (each for each in types if each.extent >= own.extent - own.row_spacing and _is_as_strong(each, own))
        return next(filter(None, (tried(place, each) for each in (*heavier, *types))), None)

    def covering(count: int) -> list[_Joint]:
        types = []
        for group in _groups(joints, count):
            places = [place for place, joint in enumerate(joints) if joint.layout in group]
            options = list(_envelopes(group))
            whole = next((each for each in options if all(tried(place, each) for place in places)), None)
            types.append(whole or max(options, key=lambda each: sum(bool(tried(place, each)) for place in places)))
        types.sort(key=lambda each: each.weight)
        return [lightest(place, types) or joint for place, joint in enumerate(joints)]

    found = covering(most)
    over = _count(found) - most
    if 0 < over < most and _count(fewer := covering(most - over)) <= most:
        return fewer  # those that fit no type are types of their own
    return found


def _count(joints: Sequence[_Joint]) -> int:
    return len({joint.layout for joint in joints})


def _is_as_strong(layout: Layout, other: Layout) -> bool:
    return layout.diameter**2 / layout.spacing >= other.diameter**2 / other.spacing - 1e-9


def _with_type(joint: _Joint, layout: Layout, run: Runner) -> _Joint | None:
    """Return the joint with a type, if that is of its own stock and does as well as its own layout."""
    own = joint.run
    inputs = {key: each.value for key, each in own.member.given.items()}
    module, sizes = float(inputs.get(MODULE, 0.0)), (joint.layout.spacing, joint.layout.row_spacing)
    pairs = zip(sizes, (layout.spacing, layout.row_spacing), strict=True)
    if module and any(is_multiple(old, module) and not is_multiple(new, module) for old, new in pairs):
        return None
    if layout.diameter not in (own_diameters(inputs) or [layout.diameter]):
        return None
    try:
        typed = run(replace(own.member, bar_type=tuple(layout)), own.method)
    except _REFUSALS:
        return None
    limit = max(float(inputs.get(TARGET, 1.0)), float(own.outcome.utilization.max()))
    is_as_good = (typed.outcome.verdict <= own.outcome.verdict).all() and typed.outcome.utilization.max() <= limit
    return _joint(typed) if is_as_good else None


def _notices(thickness: float, before: Sequence[_Joint], after: Sequence[_Joint], most: int) -> Iterator[Remark]:
    (old, old_mass), (new, new_mass) = (
        (_count(joints), math.fsum(joint.mass for joint in joints)) for joints in (before, after)
    )
    extra = max(round(100 * (new_mass / old_mass - 1)), 0) if old_mass else 0
    h, weight = Amount(thickness, "mm"), Amount(new_mass, "kg")
    yield remark("bar-types", _UNIFIED, h=h, before=old, after=new, mass=weight, extra=extra)
    if new > most:
        ids = [joint.run.member.id for joint in after if not joint.run.member.bar_type]
        yield remark("bar-types-exceeded", _EXCEEDED, members=ids, most=most, ids=", ".join(ids))
