"""What punching and beam shear by ACI 318 share: the set of constants, the factors, and the strengths."""

from calcdoc.engine.declare import (
    Choice,
    Clause,
    Expr,
    Input,
    Item,
    Source,
    Step,
    Text,
    advice,
    constant,
    either,
    given,
    minimum,
    number_in,
    scope,
    sqrt,
    taken_as,
    warn,
)
from calcdoc.engine.expression import Operand
from calcdoc.methods.codes.sp63_2018.materials import concrete_kind
from calcdoc.methods.shared.strengths import cylinder_strength, yield_strength

ACI318 = Source(
    "aci318",
    Text("ACI 318-19", "ACI 318-19"),
    Text(
        "ACI 318-19 and ACI 318M-19. Building Code Requirements for Structural Concrete and Commentary. American "
        "Concrete Institute, 2019.",
        "ACI 318-19 и ACI 318M-19. Building Code Requirements for Structural Concrete and Commentary (нормы "
        "проектирования железобетонных конструкций США). American Concrete Institute, 2019.",
    ),
)

constants = Choice(
    "constants",
    "options.constants",
    {
        "inch-pound": Text("inch-pound (ACI 318)", "в дюймах и фунтах (ACI 318)"),
        "si": Text("SI (ACI 318M)", "в единицах СИ (ACI 318M)"),
    },
    default="inch-pound",
    title=Text("Constants of the formulas", "Постоянные в формулах"),
)
phi = Input(
    "phi",
    "options.phi",
    default=0.75,
    limits=(0.5, 1),
    source=ACI318.clause(table="21.2.1"),
    title=Text("Strength reduction factor", "Коэффициент снижения прочности"),
)
lambda_ = Input(
    "lambda",
    "options.lambda",
    default=1.0,
    limits=(0.75, 1),
    source=ACI318.clause("19.2.4"),
    title=Text("Factor for lightweight concrete", "Коэффициент для лёгкого бетона"),
)


def by_set(inch_pound: Operand, si: Operand) -> Expr:
    """Return a constant, or a whole formula, as the chosen edition prints it."""
    return either(constants.is_("si"), si, inch_pound)


f_c = cylinder_strength(
    "f_c", "concrete.f_c", Text("Specified compressive strength", "Заданная прочность бетона на сжатие")
)
_root = by_set(taken_as(sqrt(number_in(f_c, "psi")), "psi"), taken_as(sqrt(number_in(f_c, "MPa")), "MPa"))


def root(source: Clause) -> Step:
    """Declare √f'c as a stress, without the cap."""
    title = Text("Square root of $f'_c$, as a stress", "Квадратный корень из $f'_c$ в единицах напряжения")
    return Step("r", _root, unit="MPa", source=source, title=title)


def capped_root(source: Clause) -> Step:
    """Declare √f'c within the cap for the concrete's share: 22.5.3.1 or 22.6.3.1."""
    title = Text(
        "Square root of $f'_c$, as a stress, within its limit",
        "Квадратный корень из $f'_c$ в единицах напряжения, с учётом ограничения",
    )
    formula = minimum(_root, by_set(constant(100, "psi"), constant(8.3, "MPa")))
    return Step("r_c", formula, unit="MPa", source=source, title=title)


def shear_yield(table: str, source: Clause) -> Step:
    """Declare f_yt of the project's table "shear_reinforcement" or "stirrups", within its cap."""
    f_y = yield_strength(
        "f_yk", table, Text("Yield strength of the shear bars", "Предел текучести поперечной арматуры")
    )
    title = Text(
        "Yield strength of the shear bars for design", "Предел текучести поперечной арматуры, вводимый в расчёт"
    )
    formula = minimum(f_y, by_set(constant(60_000, "psi"), constant(420, "MPa")))
    return Step("f_yt", formula, unit="MPa", source=source, title=title)


def size_factor(d: Expr, source: Clause, name: str = "lambda_s") -> Step:
    growth = by_set(d / constant(10, "in"), 0.004 * number_in(d, "mm"))
    title = Text("Size effect factor", "Масштабный коэффициент")
    return Step(name, minimum(sqrt(2 / (1 + growth)), 1), source=source, title=title)


SCOPE: list[Item] = [
    scope(
        ~concrete_kind.is_("light") | given(lambda_),
        Text(
            "The factor $lambda$ for lightweight concrete is not given.",
            "Коэффициент $lambda$ для лёгкого бетона не задан.",
        )
        + advice(
            "Give the option lambda, such as options = {{ aci318-19 = {{ lambda = 0.75 }} }}.",
            "Задайте параметр lambda, например options = {{ aci318-19 = {{ lambda = 0.75 }} }}.",
        ),
        ACI318.clause("19.2.4"),
        code="lightweight-concrete",
    ),
    warn(
        f_c < by_set(constant(2500, "psi"), constant(17, "MPa")),
        Text(
            "The concrete is weaker than the code allows in structures: 2500 psi, or 17 MPa.",
            "Прочность бетона ниже наименьшей, допускаемой нормами для конструкций: 2500 psi, или 17 МПа.",
        ),
        ACI318.clause(table="19.2.1.1"),
        code="weak-concrete",
    ),
]
