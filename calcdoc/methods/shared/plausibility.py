"""Finds strengths and moduli that no concrete or bar has. They come from a wrong key or unit, so no pass rests on them.

The reader's ranges are wider, since a project with such a value must still open.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text, advice, by_reader
from calcdoc.engine.trace import Given

_CODE = "implausible-strength"
_R_B, _R_BT = "concrete.R_b", "concrete.R_bt"
_LEAST_PROPORTION = 4  # of R_b to R_bt

_NO_CONCRETE = Text(
    "No concrete has {key} = {value}: it lies between {low} and {high}.",
    "Значение {key} = {value} для бетона неправдоподобно: эта величина лежит в пределах от {low} до {high}.",
)
_NO_STEEL = Text(
    "No reinforcing bar has {key} = {value}: it lies between {low} and {high}.",
    "Значение {key} = {value} для арматуры неправдоподобно: эта величина лежит в пределах от {low} до {high}.",
)
_CHECK_UNIT = advice(
    "Check the number and its unit (MPa, kgf/cm², ksi), or give the class instead.",
    "Проверьте число и единицу измерения (МПа, кгс/см², ksi) или задайте класс.",
)
_CHECK_KEY = advice(
    "Check that it is the tensile strength and not $R_b$, and that it is not in kgf/cm²; or give the class instead.",
    "Проверьте, что это сопротивление растяжению, а не $R_b$, и что оно не в кгс/см², или задайте класс.",
)
_OUT_OF_PROPORTION = Text(
    "No concrete has {key} = {value} with $R_b$ = {R_b}: its tensile strength is under a quarter of the "
    "compressive one.",
    "Значение {key} = {value} при $R_b$ = {R_b} неправдоподобно: сопротивление бетона растяжению меньше четверти "
    "сопротивления сжатию.",
) + advice(
    "Check both numbers and their units, or give the class instead.",
    "Проверьте оба числа и их единицы измерения или задайте класс.",
)


class _Range(NamedTuple):
    low: float  # MPa
    high: float
    form: Text


# A low value is not always safe: the research methods gain from a low R_b or E_b, and the Model Code from a low f_yk.
_CYLINDER = _Range(5, 140, _NO_CONCRETE + _CHECK_UNIT)  # the weakest concrete in kgf/cm² is about 150
_BAR = _Range(130, 1200, _NO_STEEL + _CHECK_UNIT)  # over Grade 120 in ksi, and under R_sw of A240 in kgf/cm²
_RANGES = {
    _R_BT: _Range(0.1, 4, _NO_CONCRETE + _CHECK_KEY),  # R_bt,n of B100 is 3.8
    _R_B: _Range(2, 110, _NO_CONCRETE + _CHECK_UNIT),  # R_b of B20 in kgf/cm² is 117
    "concrete.f_ck": _CYLINDER,
    "concrete.f_c": _CYLINDER,
    "concrete.E_b": _Range(5000, 60_000, _NO_CONCRETE + _CHECK_UNIT),
    "steel.R_s": _BAR,
    "steel.f_yk": _BAR,
    "steel.E_s": _Range(30_000, 230_000, _NO_STEEL + _CHECK_UNIT),  # composite bars are far softer than steel
    **{f"{table}.{key}": _BAR for table in ("shear_reinforcement", "stirrups") for key in ("R_sw", "f_yk")},
}
# A strong concrete's measured R_bt may be higher. B10 in kgf/cm², the least that a slip gives, is still over it.
_STRONG, _R_BT_OF_STRONG = 60, _RANGES[_R_BT]._replace(high=5)


def _named(key: str) -> Text:
    symbol = f"${key.partition('.')[2]}$"  # each of these keys ends in its symbol
    return by_reader(engineer=Text.verbatim(key), reviewer=Text(symbol, symbol))


def plausible_range(key: str, given: Mapping[str, Given]) -> tuple[float, float] | None:
    """Return a range within which a strength gets no remark, while the others stay within theirs."""
    if key not in _RANGES:
        return None
    low, high, _ = _RANGES[key]
    if key in (_R_B, _R_BT) and _R_B in given and _R_BT in given:  # they share the room that their proportion leaves
        between = math.sqrt(float(given[_R_BT].value) * float(given[_R_B].value) / _LEAST_PROPORTION)
        return (low, min(high, between)) if key == _R_BT else (max(low, between * _LEAST_PROPORTION), high)
    return low, high


def implausible_strengths(given: Mapping[str, Given], read: Collection[str]) -> Iterator[Remark]:
    """Yield a remark that blocks a pass for each such value among the keys that a method reads."""
    values = {key: float(given[key].value) for key in _RANGES if key in given}
    R_b = values.get(_R_B)
    for key, value in values.items():
        if key not in read:
            continue
        low, high, form = _R_BT_OF_STRONG if key == _R_BT and R_b and R_b >= _STRONG else _RANGES[key]
        if not low <= value <= high:
            amounts = {"value": Amount(value, "MPa"), "low": Amount(low, "MPa"), "high": Amount(high, "MPa")}
            yield remark(_CODE, form, members=(), blocks_pass=True, key=_named(key), **amounts)
        elif key == _R_BT and R_b and value > R_b / _LEAST_PROPORTION:
            yield remark(
                _CODE,
                _OUT_OF_PROPORTION,
                blocks_pass=True,
                key=_named(key),
                value=Amount(value, "MPa"),
                R_b=Amount(R_b, "MPa"),
            )
