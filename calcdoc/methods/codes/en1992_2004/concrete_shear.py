"""The shear stress that concrete resists by itself: (6.47) in punching, which is (6.2) in a beam."""

from fractions import Fraction

from calcdoc.engine.declare import (
    Clause,
    Expr,
    Input,
    Step,
    Text,
    constant,
    either,
    given,
    maximum,
    minimum,
    number_in,
    sqrt,
    taken_as,
)
from calcdoc.methods.codes.en1992_2004.concrete import EN1992, f_ck, gamma_c

_C_TITLE = Text("Factor of the concrete's shear resistance", "Коэффициент сопротивления бетона срезу")
_C_chosen = Input("C", "options.C", limits=(0.05, 0.25), symbol="C_Rd_c", title=_C_TITLE)
C = either(
    given(_C_chosen),
    _C_chosen,
    Step("C_Rd_c", 0.18 / gamma_c, title=_C_TITLE, source=EN1992.clause("6.2.2(1), 6.4.4(1)")),
)


class ConcreteShear:
    """v_Rd,c = max(C·k·(100·ρ_l·f_ck)^(1/3), v_min) + k_1·σ_cp, with the steps that it needs."""

    def __init__(self, d: Expr, rho: Expr, normal: Expr, source: Clause, terms: Clause) -> None:
        """`normal` is k_1·σ_cp. `source` is the formula's clause, and `terms` that of k and ρ_l."""
        title = Text("Size factor", "Масштабный коэффициент")
        k = Step("k", minimum(1 + sqrt(constant(200, "mm") / d), 2), source=terms, title=title)
        title = Text(
            "Tension reinforcement ratio taken into account", "Учитываемый коэффициент продольного армирования"
        )
        rho_l = Step("rho_l", minimum(rho, constant(2, "%")), unit="%", source=terms, title=title)
        v_min = Step(
            "v_min",
            taken_as(0.035 * k**1.5 * sqrt(number_in(f_ck, "MPa")), "MPa"),
            unit="MPa",
            source=EN1992.clause("6.2.2(1)", formula="6.3N"),
            title=Text("Minimum shear resistance of the concrete", "Минимальное сопротивление бетона срезу"),
        )
        stress = maximum(taken_as(C * k * (100 * rho_l * number_in(f_ck, "MPa")) ** Fraction(1, 3), "MPa"), v_min)
        title = Text("Shear resistance without shear reinforcement", "Сопротивление срезу без поперечной арматуры")
        self.plain, first = (
            Step(name, stress, unit="MPa", source=source, title=title) for name in ("v_Rd_c", "v_Rd_c0")
        )
        self.with_normal = self.plain + normal
        title = Text("Shear resistance with the normal stress", "Сопротивление срезу с учётом нормального напряжения")
        self.stressed = Step("v_Rd_c", first + normal, unit="MPa", source=source, title=title)
