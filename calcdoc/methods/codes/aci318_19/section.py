"""The properties of a critical section: b_o, its centroid, J_c and the share of moment that it takes by shear."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Expr,
    Flag,
    Input,
    Section,
    Source,
    Step,
    Tabulation,
    Text,
    When,
    either,
    given,
    maximum,
    note,
    sqrt,
    total,
)
from calcdoc.methods.codes.aci318_19.concrete import ACI318
from calcdoc.methods.shared.contour.elements import Elements
from calcdoc.methods.shared.joint.inputs import effective_depth

ACI421 = Source(
    "aci421",
    Text("ACI 421.1R", "ACI 421.1R"),
    Text(
        "ACI 421.1R. Guide to Shear Reinforcement for Slabs, Appendix B. American Concrete Institute.",
        "ACI 421.1R. Guide to Shear Reinforcement for Slabs (руководство по поперечному армированию плит), "
        "приложение B. American Concrete Institute.",
    ),
)
STRESSES = ACI318.clause("R8.4.4.2.3")

d = effective_depth("d", ACI318.clause("22.6.2.1"))
e = Elements("elements")

diagonal = Flag("section.diagonal")  # the outer section at a corner: in its principal axes, with x across it
rectangular = Flag("section.rectangular")  # two to four whole sides of a rectangle
boxed = Flag("section.boxed")  # and symmetric, so that it has all the corners of that rectangle
theta = Input(
    "theta_s", "section.angle", unit="deg", title=Text("Rotation of the section's axes", "Угол поворота осей сечения")
)

b_o = Step(
    "u",
    total(e.L),
    symbol="b_o",
    unit="mm",
    source=ACI318.clause("22.6.4"),
    title=Text("Perimeter of the critical section", "Периметр расчётного сечения"),
)
A_c = Step(
    "A_c",
    b_o * d,
    unit="mm^2",
    source=STRESSES,
    title=Text("Area of the critical section", "Площадь расчётного сечения"),
)


class Direction:
    """The steps of a critical section in the direction "x" or "y"."""

    def __init__(self, v: str) -> None:
        self.name = v
        middle, own, start, end = (e.x_c, e.I_x, e.x_a, e.x_b) if v == "x" else (e.y_c, e.I_y, e.y_a, e.y_b)
        self.c = Step(
            f"{v}_c",
            total(e.L * middle) / b_o,
            unit="mm",
            source=DERIVED,
            title=Text(f"Centroid of the section, ${v}$", f"Координата ${v}$ центра тяжести сечения"),
        )
        self.arm = middle - self.c
        self.b = Input(
            f"b_{v}",
            f"section.size_{v}",
            unit="mm",
            title=Text(f"Size of the section along ${v}$", f"Размер сечения по оси ${v}$"),
        )
        self.highest, self.lowest = (
            Input(
                f"{v}_{end}",
                f"section.{v}_{end}",
                unit="mm",
                title=Text(f"End of the section toward {sign}${v}$", f"Граница сечения со стороны {sign}${v}$"),
            )
            for end, sign in (("max", "+"), ("min", "−"))
        )
        self.J_i = Step(
            f"J_{v}_i",
            either(
                rectangular,
                d * abs(end - start) ** 3 / 12 + abs(end - start) * d**3 / 12 + d * e.L * self.arm**2,
                d * (own + e.L * self.arm**2),
            ),
            unit="mm^4",
            source=DERIVED,
            title=Text(f"Contribution to $J_c{v}$", f"Вклад в $J_c{v}$"),
        )
        self.J = Step(
            f"J_c{v}",
            total(self.J_i),
            unit="mm^4",
            source=STRESSES,
            title=Text(
                f"Property analogous to the polar moment of inertia, for the moment along ${v}$",
                f"Аналог полярного момента инерции для момента по ${v}$",
            ),
        )


x, y = Direction("x"), Direction("y")
J_xy_i = Step(
    "J_xy_i",
    d * either(rectangular, e.L * x.arm * y.arm, e.I_xy + e.L * x.arm * y.arm),
    unit="mm^4",
    source=DERIVED,
    title=Text("Contribution to $J_xy$", "Вклад в $J_xy$"),
)
J_xy = Step(
    "J_xy",
    total(J_xy_i),
    unit="mm^4",
    source=ACI421.clause(),
    title=Text("Product of inertia", "Центробежный момент инерции"),
)


def _by_flexure(ratio: Expr) -> Expr:
    return 1 / (1 + 2 * sqrt(ratio) / 3)


def _by_shear(v: str, b_1: Expr, b_2: Expr) -> Step:
    cases = [Case(None, _by_flexure(b_1 / b_2))]
    if v == "x":
        # Such a section tends to a straight line. With the code's fraction, each added row would raise its stress.
        cases.insert(0, Case(diagonal, _by_flexure(maximum(b_1 / b_2 - 0.2, 0)), source=ACI421.clause()))
    gamma_f = Step(
        f"gamma_f{v}",
        cases,
        source=ACI318.clause("8.4.2.2.2"),
        title=Text(
            f"Fraction of the moment along ${v}$ transferred by flexure", f"Доля момента по ${v}$, передаваемая изгибом"
        ),
    )
    title = Text(
        f"Fraction of the moment along ${v}$ transferred by eccentric shear",
        f"Доля момента по ${v}$, передаваемая касательными напряжениями",
    )
    return Step(f"gamma_v{v}", 1 - gamma_f, source=ACI318.clause("8.4.4.2.2"), title=title)


gamma_vx, gamma_vy = _by_shear("x", x.b, y.b), _by_shear("y", y.b, x.b)
gamma_vx_318 = Step(
    "gamma_vx_318",
    1 - _by_flexure(x.b / y.b),
    source=ACI318.clause("8.4.2.2.2, 8.4.4.2.2"),
    title=Text("The code's own fraction across the section", "Доля момента поперёк сечения по нормам"),
)

_SIDES = Text("Sides of the critical section", "Стороны расчётного сечения")
_INERTIA = Text("Moments of inertia, by side", "Моменты инерции по сторонам")
PROPERTIES = Section(
    Text("Section properties", "Геометрические характеристики сечения"),
    [
        When(
            given(theta),
            [
                note(
                    Text(
                        "From here on, $x$ and $y$ are the principal axes of the whole section, turned by {theta_s}. "
                        "The fraction $gamma_vx$ across it is less than ACI 318 gives: it follows the guide, as "
                        "public implementations read it.",
                        "Далее $x$ и $y$ — главные оси полного сечения, повёрнутые на {theta_s}. Доля $gamma_vx$ "
                        "поперёк сечения меньше, чем по ACI 318: она принята по руководству, как в открытых "
                        "программах.",
                    ),
                    ACI421.clause(),
                    about=[theta],
                ),
            ],
        ),
        Tabulation(_SIDES, (e.L, e.x_c, e.y_c), e.kind),
        *(x.b, y.b, b_o, A_c, x.c, y.c),
        note(
            Text(
                "The section is not a plain rectangle, so $J_c$ is $d$ times the second moment of its perimeter, "
                "without the term in $d$³.",
                "Сечение не прямоугольное, поэтому $J_c$ — момент инерции его периметра, умноженный на $d$, без "
                "слагаемого с $d$³.",
            ),
            ACI421.clause(),
            when=~rectangular,
        ),
        When(boxed, [Tabulation(_INERTIA, (x.J_i, y.J_i), e.kind), x.J, y.J]),
        When(~boxed, [Tabulation(_INERTIA, (x.J_i, y.J_i, J_xy_i), e.kind), x.J, y.J, J_xy]),
    ],
)
