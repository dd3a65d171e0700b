"""Tells of a joint that fails only because the signs of its moments are unknown, or are not used."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from calcdoc.calculation.judge import Judge
from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.frame import Frame
from calcdoc.engine.judging import FAIL
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text, advice
from calcdoc.engine.trace import LOAD
from calcdoc.methods.codes.sp63_2018.actions import applied, eccentricity
from calcdoc.methods.method import Candidate, Method
from calcdoc.methods.shared.joint.selection import IMPOSSIBLE

_UNSIGNED = Text(
    "The joint fails only because its moments have no sign, and are taken in the worst direction. In the best one "
    "the utilization would be {utilization}.",
    "Прочность не обеспечена только потому, что моменты заданы без знака и приняты в невыгодном направлении. При "
    "выгодном направлении коэффициент использования составил бы {utilization}.",
) + advice(
    "If the directions are known, give Mx and My with signs.", "Если направления известны, задайте Mx и My со знаками."
)
_UNUSED = Text(
    "The joint fails only because its moments are taken with no sign, in the worst direction. With the signs as "
    "given the utilization would be {utilization}.",
    "Прочность не обеспечена только потому, что моменты приняты без учёта знака, в невыгодном направлении. С "
    "заданными знаками коэффициент использования составил бы {utilization}.",
)
_OPTION = advice(
    'Where the signs follow the convention of the report, set the option eccentricity = "signed".',
    'Если знаки отвечают правилу знаков отчёта, задайте параметр eccentricity = "signed".',
)


def sign_remarks(method: Method, judge: Judge, candidates: Sequence[Candidate]) -> Iterator[Remark]:
    """Yield a remark if, with signs, no load of a failing joint would fail."""
    if not any(key.startswith(LOAD + "M") for key in judge.load_keys):
        return
    is_unsigned = any(_is_unsigned(load) for load in judge.load_inputs)
    option = {eccentricity.key: "signed"} if eccentricity.key in method.keyed else {}
    is_unused = bool(option) and judge.inputs.get(eccentricity.key) != "signed"
    if not (is_unsigned or is_unused):
        return
    checks = [each for each in candidates if IMPOSSIBLE.key not in each.inputs]
    try:
        outcomes = [
            judge.changed(option, partial(_with_signs, signs=signs)).verdicts(checks)
            for signs in (product((1.0, -1.0), repeat=2) if is_unsigned else [(1.0, 1.0)])
        ]
    except (MissingInput, StepError):  # what is only tried must not stop the member
        return
    best = float(np.min([np.where(it.verdict == FAIL, np.inf, it.utilization) for it in outcomes], axis=0).max())
    if 0 <= best <= 1:
        form = _UNSIGNED if is_unsigned else _UNUSED
        yield remark("unsigned-moments", form + _OPTION if is_unused else form, utilization=Amount(best, ""))


def _is_unsigned(load: Mapping[str, Any]) -> bool:
    frame = Frame(load)
    return bool(np.any(frame[applied.unsigned_x]) or np.any(frame[applied.unsigned_y]))


def _with_signs(load: Mapping[str, Any], size: int, signs: Sequence[float]) -> dict[str, Any]:
    """Return loads whose unsigned moments have these signs."""
    if not _is_unsigned(load):
        return dict(load)
    frame = Frame(load, count=size)
    found = {key: each for key, each in load.items() if not key.startswith((LOAD + "M", LOAD + "any_sign"))}
    moments = ((applied.given_x, applied.unsigned_x), (applied.given_y, applied.unsigned_y))
    for v, sign, (moment, unsigned) in zip("xy", signs, moments, strict=True):
        signed = np.where(frame[unsigned], sign, 1.0) * frame[moment]
        found[f"{LOAD}M{v}"] = np.broadcast_to(signed, size) if size else float(signed)
    return found
