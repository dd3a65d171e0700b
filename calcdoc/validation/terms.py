"""The terms of a fair comparison: what follows from the measured values, and how each method is set."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from calcdoc.engine.declare import DERIVED, Expr, Input, Step, Text, number_in, taken_as
from calcdoc.engine.frame import Frame
from calcdoc.validation.columns import RADIUS


class Conversion(NamedTuple):
    """A formula that gives `key` to a specimen that lacks it and has all of `needs`."""

    key: str
    needs: tuple[str, ...]
    step: Step


def _conversion(key: str, formula: Expr, unit: str, title: Text, *needs: Input) -> Conversion:
    step = Step(key.rpartition(".")[2], formula, unit=unit, title=title, source=DERIVED)
    return Conversion(key, tuple(each.key for each in needs), step)


_CYLINDER = Text("Cylinder strength", "Цилиндрическая прочность бетона")
_PRISM = Text("Prism strength", "Призменная прочность бетона")
_BY_EN = Text("Cylinder strength in the European codes", "Цилиндрическая прочность в европейских нормах")
f_c = Input("f_c", "concrete.f_c", unit="MPa", title=_CYLINDER)
f_ck = Input("f_ck", "concrete.f_ck", unit="MPa", title=_BY_EN)
R_b = Input("R_b", "concrete.R_b", unit="MPa", title=_PRISM)
f_y = Input("f_y", "steel.f_yk", unit="MPa", title=Text("Measured yield strength", "Измеренный предел текучести"))
r_q = Input("r_q", RADIUS, unit="mm", title=Text("Radius of the load array", "Радиус расположения нагрузки"))
c1 = Input("c1", "support.cx", unit="mm", title=Text("Side of the column", "Сторона колонны"))
c2 = Input("c2", "support.cy", unit="mm", title=Text("Other side of the column", "Другая сторона колонны"))
D = Input("D", "support.diameter", unit="mm", title=Text("Diameter of the column", "Диаметр колонны"))
_SHEAR_SPAN = Text("Shear span", "Пролёт среза")

# In order: each may use those above it.
CONVERSIONS = (
    _conversion("concrete.f_c", f_ck, "MPa", _CYLINDER, f_ck),
    _conversion("concrete.f_c", R_b, "MPa", _CYLINDER, R_b),
    _conversion("concrete.f_ck", f_c, "MPa", _BY_EN, f_c),
    _conversion("concrete.R_b", f_c, "MPa", _PRISM, f_c),
    _conversion(
        "concrete.R_bt",
        taken_as(0.232 * (number_in(f_c, "MPa") / 0.8) ** Fraction(2, 3), "MPa"),
        "MPa",
        Text("Tensile strength of concrete", "Прочность бетона на растяжение"),
        f_c,
    ),
    _conversion(
        "concrete.E_b",
        taken_as(22_000 * (number_in(f_c, "MPa") / 10) ** 0.3, "MPa"),
        "MPa",
        Text("Modulus of elasticity of concrete", "Начальный модуль упругости бетона"),
        f_c,
    ),
    _conversion("steel.R_s", f_y, "MPa", Text("Strength of the bars", "Сопротивление арматуры"), f_y),
    _conversion("slab.a_v", r_q - (c1 + c2) / 4, "mm", _SHEAR_SPAN, r_q, c1, c2),
    _conversion("slab.a_v", r_q - D / 2, "mm", _SHEAR_SPAN, r_q, D),
)


@dataclass(frozen=True)
class Terms:
    """What a method needs, beyond measured strengths, to predict a test and not to design."""

    options: Mapping[str, float | str | bool] = field(default_factory=dict)  # as a project file would give them
    conversions: tuple[Conversion, ...] = ()  # its own, after the common ones
    note: Text | None = None  # says all this to the reader


def converted(
    measured: Mapping[str, float], wanted: Collection[str], terms: Terms
) -> tuple[dict[str, float], list[Conversion]]:
    """Return the inputs with those `wanted` keys that can be derived, and the conversions that gave them."""
    inputs, known = dict(measured), set(measured)
    possible = []
    for conversion in (*CONVERSIONS, *terms.conversions):
        if conversion.key not in known and known.issuperset(conversion.needs):
            possible.append(conversion)
            known.add(conversion.key)
    needed = set(wanted)
    for conversion in reversed(possible):
        if conversion.key in needed:
            needed.update(conversion.needs)
    used = [conversion for conversion in possible if conversion.key in needed]
    for conversion in used:
        inputs[conversion.key] = float(Frame(inputs)[conversion.step])
    return inputs, used
