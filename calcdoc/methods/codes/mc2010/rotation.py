"""The rotation of the slab round the support (7.3.5.4)."""

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Expr,
    Input,
    Item,
    Step,
    Text,
    When,
    advice,
    cos,
    either,
    given,
    maximum,
    minimum,
    note,
    scope,
    sin,
    sqrt,
    warn,
)
from calcdoc.methods.codes.mc2010.materials import ROTATIONS, E_s, d, f_cd, f_yd, formula
from calcdoc.methods.codes.mc2010.perimeter import V_Ed, basic
from calcdoc.methods.shared.joint.inputs import B_x, B_y, on_pad, theta
from calcdoc.methods.shared.joint.slab import Ratios, span_x, span_y, spans_differ

level = Input(
    "level",
    "options.level",
    symbol="LoA",
    default=2,
    limits=(1.0, 2.0),
    source=ROTATIONS,
    title=Text("Level of approximation", "Уровень приближения"),
)
level_two = level > 1
rho = Ratios("rho")
_at = basic.position.is_

r_s_x, r_s_y = (
    Step(
        f"r_s_{v}",
        [Case(on_pad, pad / 2, source=DERIVED), Case(None, 0.22 * span)],
        unit="mm",
        source=ROTATIONS,
        title=Text(
            f"Distance from the support axis to zero radial moment, along ${v}$",
            f"Расстояние от оси опоры до линии нулевых радиальных моментов по ${v}$",
        ),
    )
    for v, pad, span in (("x", B_x, span_x), ("y", B_y, span_y))
)
r_s = Step(
    "r_s",
    maximum(r_s_x, r_s_y),
    unit="mm",
    source=ROTATIONS,
    title=Text("The larger distance to zero radial moment", "Большее из расстояний до линии нулевых моментов"),
)
b_s = Step(
    "b_s",
    minimum(1.5 * sqrt(r_s_x * r_s_y), either(on_pad, B_x, span_x), either(on_pad, B_y, span_y)),
    unit="mm",
    source=formula(76),
    title=Text("Width of the support strip", "Ширина надопорной полосы"),
)
c_2, y_1, y_2 = (
    Input(name, f"strip.{name}", unit="mm", title=title)
    for name, title in (
        ("c_2", Text("Size of the support along the free edge", "Размер опоры вдоль свободного края")),
        (
            "c_1e",
            Text(
                "Distance from the free edge to the support's inner face",
                "Расстояние от края до внутренней грани опоры",
            ),
        ),
        ("c_2e", Text("The same from the second free edge", "То же от второго свободного края")),
    )
)
b_sr = Step(
    "b_sr",
    either(given(c_2), c_2 + 2 * y_1, y_1 + y_2),
    unit="mm",
    source=ROTATIONS,
    title=Text("Width of the strip that runs to a free edge", "Ширина надопорной полосы, выходящей на свободный край"),
)
a_e = Input(
    "a_e",
    "strip.edge",
    unit="mm",
    title=Text("Distance from the support axis to the free edge", "Расстояние от оси опоры до свободного края"),
)
_to_edge, _along_edge = minimum(b_s, b_sr), minimum(b_s, b_s / 2 + a_e)


class Direction:
    """The steps of the rotation at level II, for the bars along "x" or "y"."""

    def __init__(self, v: str, radius: Step, ratio: Expr, own: Step, across: Step) -> None:
        other = "y" if v == "x" else "x"
        on_bars = Step(
            f"e_b_{v}",
            maximum(own, own * cos(theta) + across * abs(sin(theta))),
            unit="mm",
            source=DERIVED,
            title=Text(f"Eccentricity that the bars along ${v}$ may take", f"Эксцентриситет для арматуры вдоль ${v}$"),
            note=Text(
                "The bars or the spans differ by direction and may follow the project's axes: the worse case is taken.",
                "Армирование или пролёты по направлениям различны и могут быть ориентированы по осям проекта; принят "
                "невыгодный случай.",
            ),
        )
        e_u = either(given(theta) & (rho.differ | spans_differ), on_bars, own)
        width = Step(
            f"b_s_{v}",
            either(_at(f"edge_{other}"), _along_edge, either(_at("skew"), minimum(b_s, b_sr, b_s / 2 + a_e), _to_edge)),
            unit="mm",
            source=ROTATIONS,
            title=Text(
                f"Support strip of the bars along ${v}$, limited by the edge",
                f"Ширина полосы для арматуры вдоль ${v}$ с учётом края плиты",
            ),
        )
        worse = Text(
            "The worse of both rules for an edge column.", "Принято невыгодное из двух правил для крайней колонны."
        )
        self.m_Ed = Step(
            f"m_Ed_{v}",
            [
                Case(_at("inner"), V_Ed * (0.125 + e_u / (2 * b_s)), source=formula(71)),
                Case(_at(f"edge_{other}"), V_Ed * maximum(0.125 + e_u / (2 * width), 0.25), source=formula(72)),
                Case(_at(f"edge_{v}"), V_Ed * (0.125 + e_u / width), source=formula(73)),
                Case(_at("corner"), V_Ed * maximum(0.125 + e_u / width, 0.5), source=formula(74)),
                Case(
                    None, V_Ed * maximum(0.125 + e_u / either(_at("wall", "wall_corner"), b_s, width), 0.25), note=worse
                ),
            ],
            unit="kN*m/m",
            source=DERIVED,
            title=Text(
                f"Mean moment per unit width of the strip, bars along ${v}$",
                f"Средний погонный момент в надопорной полосе, арматура вдоль ${v}$",
            ),
        )
        self.omega = ratio * f_yd / f_cd
        self.m_Rd = Step(
            f"m_Rd_{v}",
            [
                Case(self.omega <= 1, ratio * f_yd * d**2 * (1 - ratio * f_yd / (2 * f_cd))),
                Case(None, f_cd * d**2 / 2, source=DERIVED),
            ],
            unit="kN*m/m",
            source=ROTATIONS,
            title=Text(
                f"Flexural strength per unit width, bars along ${v}$",
                f"Предельный погонный момент, арматура вдоль ${v}$",
            ),
        )
        self.psi = Step(
            f"psi_{v}",
            _at_yield(radius) * (self.m_Ed / self.m_Rd) ** 1.5,
            source=formula(75),
            title=Text(f"Rotation along ${v}$", f"Угол поворота плиты по ${v}$"),
        )
        self.yields = warn(
            self.m_Ed > self.m_Rd,
            Text(
                f"The support strip along ${v}$ yields in bending: $m_Ed$ exceeds $m_Rd$. The punching check does "
                "not cover its flexural strength.",
                f"В надопорной полосе вдоль ${v}$ арматура достигает текучести: $m_Ed$ больше $m_Rd$. Прочность "
                "на изгиб расчётом на продавливание не подтверждается.",
            )
            + advice("Check its flexural bars.", "Проверьте её продольную арматуру."),
            code="strip-yields",
        )


def _at_yield(radius: Step) -> Expr:
    return 1.5 * (radius / d) * (f_yd / E_s)


x, y = Direction("x", r_s_x, rho.x, basic.e_x, basic.e_y), Direction("y", r_s_y, rho.y, basic.e_y, basic.e_x)
psi = Step(
    "psi",
    [Case(level_two, maximum(x.psi, y.psi), source=formula(75)), Case(None, _at_yield(r_s))],
    source=formula(70),
    title=Text("Rotation of the slab round the support", "Угол поворота плиты у опоры"),
)

ROTATION: list[Item] = [
    level,
    scope(
        on_pad | ((span_x <= 2 * span_y) & (span_y <= 2 * span_x)),
        Text(
            "One span is more than twice the other, so $r_s$ cannot be taken as 0.22 of the span.",
            "Пролёты различаются более чем вдвое, поэтому $r_s$ нельзя принимать равным 0,22 пролёта.",
        ),
        ROTATIONS,
        stops=False,
        code="span-ratio",
    ),
    When(
        level_two,
        [
            scope(
                (rho.x > 0) & (rho.y > 0),
                Text(
                    "Level II needs flexural bars in both directions.",
                    "Для уровня II требуется продольная арматура в обоих направлениях.",
                ),
                code="no-flexural-bars",
            ),
            *(x.psi, y.psi, x.yields, y.yields),
            warn(
                (x.omega > 0.6) | (y.omega > 0.6),
                Text(
                    "The slab is so heavily reinforced that its bars may not yield, and $m_Rd$ may be overrated.",
                    "Плита переармирована: арматура может не достичь текучести, и $m_Rd$ может быть завышен.",
                ),
                code="over-reinforced",
            ),
        ],
    ),
    psi,
    note(
        Text(
            "Level I takes the support strip at yield. It is for a regular flat slab designed by elastic analysis, "
            "without significant redistribution.",
            "На уровне I принята текучесть арматуры надопорной полосы. Он применим к регулярным безбалочным плитам, "
            "рассчитанным упруго, без существенного перераспределения усилий.",
        ),
        ROTATIONS,
        when=~level_two,
    ),
]
