"""The source, the depth and the design strengths."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Clause,
    Input,
    Source,
    Step,
    Text,
    constant,
    maximum,
    number_in,
    sqrt,
    taken_as,
)
from calcdoc.methods.shared.joint.inputs import effective_depth
from calcdoc.methods.shared.strengths import cylinder_strength, yield_strength

MC = Source(
    "mc2010",
    Text("MC2010", "MC2010"),
    Text(
        "fib Model Code for Concrete Structures 2010. Ernst & Sohn, 2013.",
        "fib Model Code for Concrete Structures 2010 (Модельный кодекс fib по железобетону). Ernst & Sohn, 2013.",
    ),
)


def formula(number: int) -> Clause:
    return MC.clause(formula=f"7.3-{number}")


PERIMETERS, STRENGTH, ROTATIONS = (MC.clause(f"7.3.5.{n}") for n in (2, 3, 4))

d = effective_depth("d", PERIMETERS)
d_v = Step(
    "d_v",
    d,
    unit="mm",
    source=PERIMETERS,
    title=Text("Shear-resisting effective depth", "Рабочая высота, воспринимающая поперечную силу"),
    note=Text("The support is taken not to penetrate the slab.", "Принято, что опора не заглублена в плиту."),
)

gamma_c = Input(
    "gamma_c",
    "options.gamma_c",
    default=1.5,
    limits=(1.0, 2.0),
    title=Text("Partial factor for concrete", "Коэффициент надёжности по бетону"),
)
gamma_s = Input(
    "gamma_s",
    "options.gamma_s",
    default=1.15,
    limits=(1.0, 1.5),
    title=Text("Partial factor for steel", "Коэффициент надёжности по арматуре"),
)
f_ck = cylinder_strength(
    "f_ck", "concrete.f_ck", Text("Characteristic cylinder strength", "Нормативная цилиндрическая прочность бетона")
)
f_cd = Step(
    "f_cd",
    f_ck / gamma_c,
    unit="MPa",
    source=MC.clause("7.2.3"),
    title=Text("Design strength of concrete", "Расчётное сопротивление бетона сжатию"),
)
root_f_ck = taken_as(sqrt(number_in(f_ck, "MPa")), "MPa")
f_yk = yield_strength(
    "f_yk", "steel", Text("Yield strength of the flexural bars", "Нормативный предел текучести продольной арматуры")
)
f_yd = Step(
    "f_yd",
    f_yk / gamma_s,
    unit="MPa",
    source=MC.clause("7.2.3"),
    title=Text("Design strength of the flexural bars", "Расчётное сопротивление продольной арматуры"),
)
f_ywk = yield_strength(
    "f_ywk",
    "shear_reinforcement",
    Text("Yield strength of the shear bars", "Нормативный предел текучести поперечной арматуры"),
)
f_ywd = Step(
    "f_ywd",
    f_ywk / gamma_s,
    unit="MPa",
    source=MC.clause("7.2.3"),
    title=Text("Design strength of the shear bars", "Расчётное сопротивление поперечной арматуры"),
)
E_s = Input(
    "E_s",
    "steel.E_s",
    unit="MPa",
    default=constant(200000, "MPa"),
    title=Text("Modulus of elasticity of steel", "Модуль упругости арматуры"),
)

d_g = Input(
    "d_g", "concrete.aggregate", unit="mm", title=Text("Maximum aggregate size", "Наибольшая крупность заполнителя")
)
_d_g_ef = Step(
    "d_g_ef",
    [
        Case(
            f_ck > constant(70, "MPa"),
            constant(0, "mm"),
            note=Text(
                "In high-strength concrete the crack runs through the aggregate.",
                "В высокопрочном бетоне трещина проходит по зёрнам заполнителя.",
            ),
        ),
        Case(None, d_g),
    ],
    unit="mm",
    source=DERIVED,
    title=Text("Effective aggregate size", "Учитываемая крупность заполнителя"),
)
k_dg = Step(
    "k_dg",
    maximum(32 / (16 + number_in(_d_g_ef, "mm")), 0.75),
    source=formula(62),
    title=Text("Factor for the aggregate size", "Коэффициент крупности заполнителя"),
)
