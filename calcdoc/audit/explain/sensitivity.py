"""Finds which inputs move a utilization, by recalculating the member with each of them changed a little."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calcdoc.audit.explain.subject import REFUSALS
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Choice, Named
from calcdoc.engine.text import Amount
from calcdoc.engine.trace import LOAD, Given, Verdict
from calcdoc.model.fields import Context, Field, Quantity
from calcdoc.model.kinds import KINDS
from calcdoc.model.labels import is_key, label_of, nested
from calcdoc.model.materials import EN206_CONCRETES, SP63_CONCRETES
from calcdoc.model.project import Load, Member
from calcdoc.reading.members import MemberReader
from calcdoc.reading.options import quantity_of

SHARE = 0.05
SHIFT = 20.0  # mm, for a coordinate or a zero gap, of which a share means nothing
TURN = math.radians(5)
MAX_INPUTS = 120  # an outline may have thousands of coordinates
_BARS = "shear_reinforcement."
SELECT = _BARS + "select"
_LOAD = "loads.1."
_NOISE = 1e-7


@dataclass(frozen=True)
class Effect:
    key: str  # as in the project file
    old: Amount | str
    new: Amount | str
    utilization: float
    verdict: Verdict


@dataclass(frozen=True)
class Sensitivity:
    effects: list[Effect]  # the greatest first; without those that move nothing
    untried: list[str]  # past the limit, or refused when changed either way


def alone(run: MethodRun) -> MethodRun | None:
    """Rerun the member under this load only, with the bars chosen for it. Return None if the result differs."""
    given = dict(run.member.given)
    if given.pop(SELECT, None):
        chosen = {
            key: value
            for candidate in run.governing
            for key, value in candidate.inputs.items()
            if key.startswith(_BARS) and not candidate.hidden
        }
        chosen = {key: value for key, value in chosen.items() if key != SELECT and is_key(run.member.kind, key)}
        given |= {key: Given(value if isinstance(value, str) else float(value), "") for key, value in chosen.items()}
        if _BARS + "diameter" not in chosen:
            given = {key: each for key, each in given.items() if not key.startswith(_BARS)}
    try:
        single = MethodRun(replace(run.member, given=given, loads=run.member.loads[run.load_number :][:1]), run.method)
    except REFUSALS:
        return None
    same = math.isclose(single.utilization or 0, run.utilization or 0, rel_tol=1e-6) and single.verdict == run.verdict
    return single if same else None


def sensitivity(run: MethodRun) -> Sensitivity:
    """Return the effect of each input on the utilization of a run, which must have one and at most one load."""
    member, method, base = run.member, run.method, run.utilization or 0.0
    options = f"options.{method.id}."
    inputs = {_LOAD + key: each for load in member.loads for key, each in load.given.items()}
    inputs |= {options + key: each for key, each in member.options.get(method.id, {}).items()}
    inputs |= member.given
    reader = MemberReader(member.kind, {}, Context())
    effects, untried = [], []
    for place, key in enumerate(sorted(inputs, key=lambda key: ".points." in key or ".elements." in key)):
        if key.startswith(options):
            field = _declared(method.options[key.removeprefix(options)])
        elif KINDS[member.kind].is_custom:
            field = _declared(method.keyed.get(key.replace(_LOAD, LOAD)))
        else:
            field = label_of(member.kind, key).field
        old, name = inputs[key].value, key.replace(_LOAD, "loads.")
        nearby = list(_nearby(key, old, field))
        tried = not nearby
        for new in nearby if place < MAX_INPUTS else ():
            changed = _rerun(reader, run, inputs | {key: Given(new, str(new))})
            if changed is None or changed.utilization is None:
                continue
            tried = True
            if abs(changed.utilization - base) > _NOISE * base:
                unit = field.unit if isinstance(field, Quantity) else ""
                before, after = (each if isinstance(each, str) else Amount(each, unit) for each in (old, new))
                effects.append(Effect(name, before, after, changed.utilization, changed.verdict))
                break
        if not tried:
            untried.append(name)
    return Sensitivity(sorted(effects, key=lambda effect: -abs(effect.utilization - base)), untried)


def _declared(node: Named | None) -> Field | None:
    number = node.number if isinstance(node, Choice) else node
    return None if number is None else quantity_of(number)


def _nearby(key: str, value: float | str | bool, field: Field | None) -> Iterator[float | str]:
    """Yield an input's value a step up, then a step down for where the first is refused or moves nothing."""
    if key == "concrete.class":
        for classes in (SP63_CONCRETES, EN206_CONCRETES):
            if isinstance(value, str) and value in classes:
                place = classes.index(value)
                yield from (classes[each] for each in (place + 1, place - 1) if 0 <= each < len(classes))
    elif isinstance(value, float) and isinstance(field, Quantity):
        step = value * SHARE
        if field.whole:
            step = 1.0
        elif field.unit == "deg":
            step = TURN
        elif field.unit == "mm" and (not value or key.endswith((".x", ".y"))):
            step = SHIFT
        low, high = field.limits or (-math.inf, math.inf)
        yield from (each for each in (value + step, value - step) if step and low <= each <= high)


def _rerun(reader: MemberReader, run: MethodRun, inputs: Mapping[str, Given]) -> MethodRun | None:
    """Recalculate with other inputs, through the reader so that shapes follow their numbers; None if refused."""
    prefix = f"options.{run.method.id}."
    options = {run.method.id: {key.removeprefix(prefix): inputs[key] for key in inputs if key.startswith(prefix)}}
    own = {key: each for key, each in inputs.items() if not key.startswith(prefix)}
    member: Member | None = run.member
    if KINDS[run.member.kind].is_custom:  # it has no shapes, and no rules across its keys
        loads = tuple(Load(load.name, {key: own[_LOAD + key] for key in load.given}) for load in run.member.loads)
        member = replace(run.member, given={key: own[key] for key in run.member.given}, loads=loads)
    else:
        _, member, _ = reader.read(nested(own) | {"id": run.member.id, "method": run.method.id})
    try:
        return None if member is None else MethodRun(replace(member, options=options), run.method)
    except REFUSALS:
        return None
