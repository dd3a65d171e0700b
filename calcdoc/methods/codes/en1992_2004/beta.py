"""The factor β for the eccentricity of the reaction (6.4.3)."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Choice,
    Clause,
    Condition,
    Expr,
    Input,
    Item,
    Step,
    Text,
    When,
    advice,
    either,
    given,
    maximum,
    note,
    scope,
    sqrt,
    warn,
)
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.codes.en1992_2004.perimeter import (
    along_edge,
    along_x,
    along_y,
    at_corner,
    at_edge,
    at_wall,
    b_x,
    b_y,
    basic,
    c_1,
    c_2,
    d,
    is_rectangle,
    is_round,
    is_whole,
    k_x,
    k_y,
    measured,
    share_factor,
    t_x,
    t_y,
    u,
    u_star,
    u_uncut,
)
from calcdoc.methods.shared.contour.properties import Axis
from calcdoc.methods.shared.joint.inputs import D, JointActions, at_wall_corner

applied = JointActions("V_Ed", "M_Ed")
V_Ed, M_x, M_y = applied.F, applied.M_x, applied.M_y
bent_x, bent_y, bent = applied.bent_x, applied.bent_y, applied.bent

TITLE = Text("Factor for the eccentricity of the reaction", "Коэффициент, учитывающий эксцентриситет реакции")
beta_given = Input("beta_0", "options.beta", limits=(1, 10), title=TITLE)
way = Choice(
    "beta_way",
    "options.beta",
    {
        "code": Text("by the code's expression for the case", "по формуле норм для данного случая"),
        "sum": Text("by (6.39) in both directions", "по формуле (6.39) в обоих направлениях"),
        "simplified": Text("from figure 6.21N", "по рисунку 6.21N"),
    },
    default="code",
    number=beta_given,
    title=Text("Method of finding $beta$", "Способ определения $beta$"),
)
computed = way.is_("code", "sum")


def _clause(paragraph: str, formula: str) -> Clause:
    return EN1992.clause(f"6.4.3({paragraph})", formula=formula)


class Direction:
    def __init__(self, axis: Axis, M: Expr, unsigned: Condition, bent: Condition) -> None:
        v, centroid = axis.name, axis.c
        self.e = e = Step(
            f"e_{v}",
            [Case(V_Ed > 0, M / V_Ed), Case(None, 0)],
            unit="mm",
            source=_clause("3", ""),
            title=Text(f"Eccentricity along ${v}$", f"Эксцентриситет по оси ${v}$"),
        )
        self.e_c = Step(
            f"e_{v}_c",
            either(unsigned, abs(e) + abs(centroid), abs(e - centroid)),
            unit="mm",
            source=_clause("4", ""),
            title=Text(
                f"Eccentricity along ${v}$ from the perimeter's centroid",
                f"Эксцентриситет по оси ${v}$ от центра тяжести периметра",
            ),
        )
        self.inward = inward = measured(
            f"n_{v}",
            f"Sense of ${v}$ that leads away from the free edge",
            f"Знак направления ${v}$ от свободного края внутрь плиты",
            "",
        )
        self.has_edge = given(inward)
        self.outward = self.has_edge & bent & (unsigned | (inward * e < 0))


x, y = Direction(basic.x, M_x, applied.unsigned_x, bent_x), Direction(basic.y, M_y, applied.unsigned_y, bent_y)

_WALL = Text("The value for walls that German practice uses.", "Значение для стен, принятое в практике Германии.")
_WALL_AT_EDGE = Text(
    "A wall at a free edge is taken as a corner column.", "Стена у края плиты приравнена к угловой колонне."
)
beta_N = Step(
    "beta_N",
    [
        Case(at_wall & at_corner, 1.5, source=DERIVED, note=_WALL_AT_EDGE),
        Case(at_wall, either(at_wall_corner, 1.2, 1.35), source=DERIVED, note=_WALL),
        Case(at_corner, 1.5),
        Case(at_edge, 1.4),
        Case(None, 1.15),
    ],
    source=EN1992.clause("6.4.3(6)", figure="6.21N"),
    title=Text("Simplified value of $beta$", "Упрощённое значение $beta$"),
)

_sum = 1 + k_x * x.e_c * u / along_x.W + k_y * y.e_c * u / along_y.W
beta_sum = Step(
    "beta_W",
    _sum,
    source=_clause("3", "6.39"),
    title=Text(
        "$beta$ from the moments about the perimeter's centroid",
        "$beta$ по моментам относительно центра тяжести периметра",
    ),
)

_k_par = share_factor(
    "k_par",
    c_1 / (2 * c_2),
    Text("Share of the moment along the edge transferred by shear", "Доля момента вдоль края, передаваемая срезом"),
)
_e_par = Step(
    "e_par",
    either(applied.unsigned_x | applied.unsigned_y, abs(t_x * x.e) + abs(t_y * y.e), abs(t_x * x.e + t_y * y.e)),
    unit="mm",
    source=_clause("4", "6.44"),
    title=Text("Eccentricity along the free edge", "Эксцентриситет вдоль свободного края"),
)
_bent_at_skew = given(t_x) & bent
_reduced = either(given(u_uncut), u_uncut, u) / u_star
beta_in = Step(
    "beta_in",
    [
        Case(_bent_at_skew, _reduced + _k_par * u / along_edge.W * _e_par),
        Case(at_corner & ~given(t_x), _reduced, source=_clause("5", "6.46")),
        Case(x.has_edge & bent_y, _reduced + _k_par * u / along_y.W * abs(y.e)),
        Case(y.has_edge & bent_x, _reduced + _k_par * u / along_x.W * abs(x.e)),
        Case(None, _reduced),
    ],
    source=_clause("4", "6.44"),
    title=Text("$beta$ for an eccentricity toward the interior", "$beta$ при эксцентриситете внутрь плиты"),
)

_b_x, _b_y = (
    Step(
        f"b_{v}",
        size + 4 * d,
        unit="mm",
        source=EN1992.clause("6.4.3(3)", figure="6.13"),
        title=Text(f"Size of the perimeter along ${v}$", f"Размер периметра по оси ${v}$"),
    )
    for v, size in (("x", b_x), ("y", b_y))
)
_biaxial = 1 + 1.8 * maximum(sqrt((x.e / _b_y) ** 2 + (y.e / _b_x) ** 2), sqrt((x.e / _b_x) ** 2 + (y.e / _b_y) ** 2))

# The force at a wall is the sum of the shear along the perimeter, and so has no arm of its own.
_by_moments = 1 + k_x * abs(x.e) * u / along_x.W + k_y * abs(y.e) * u / along_y.W

_by_code, _beside = way.is_("code") & ~at_wall, at_edge | at_corner
_interior = _by_code & is_whole & ~_beside
_reducible = _by_code & _beside
_inward = _reducible & is_rectangle & is_whole & ~x.outward & ~y.outward
_summed = (
    (way.is_("sum") & ~at_wall)
    | (at_wall & computed & bent)
    | (_by_code & ~(_interior & (is_round | is_rectangle)) & ~_inward)
)

beta = Step(
    "beta",
    [
        Case(way.is_number, beta_given, source=EN1992.clause("6.4.3(3)")),
        Case(way.is_("simplified"), beta_N, source=EN1992.clause("6.4.3(6)")),
        Case(at_wall & bent, maximum(beta_N, _by_moments), source=DERIVED),
        Case(at_wall, beta_N, source=DERIVED),
        Case(_interior & ~bent & (is_round | is_rectangle), 1),
        Case(_interior & is_round, 1 + 0.6 * PI * sqrt(x.e**2 + y.e**2) / (D + 4 * d), source=_clause("3", "6.42")),
        Case(_interior & is_rectangle & ~bent_y, 1 + k_x * abs(x.e) * u / along_x.W),
        Case(_interior & is_rectangle & ~bent_x, 1 + k_y * abs(y.e) * u / along_y.W),
        Case(
            _interior & is_rectangle,
            _biaxial,
            source=_clause("3", "6.43"),
            note=Text(
                "The axes can be paired in two ways; the larger is taken.",
                "Оси в формуле можно сопоставить двояко; принято большее значение.",
            ),
        ),
        Case(_inward, beta_in, source=EN1992.clause("6.4.3(4), (5)")),
        Case(
            _reducible,
            maximum(beta_sum, beta_in),
            source=DERIVED,
            note=Text(
                "For an outward eccentricity, an opening, a skew edge or an irregular support (6.39) is used, but "
                "not to lower $beta$.",
                "При эксцентриситете наружу, отверстии, косом крае или непрямоугольной опоре применяют (6.39), но "
                "уменьшение $beta$ не допускается.",
            ),
        ),
        Case(None, _sum),
    ],
    title=TITLE,
    source=_clause("3", "6.39"),
)


def _uses(own: Condition, across: Direction, other: Condition) -> Condition:
    """Return the condition that W1 is needed in a direction, by whether it and the `other` one have a moment."""
    alone = _interior & is_rectangle & own & ~other
    return _summed | alone | (_inward & at_edge & across.has_edge & own)


LOADED: list[Item] = [
    scope(
        (V_Ed > 0) | ~bent,
        Text(
            "With a moment and no punching force, $beta$ is not defined.",
            "При действии момента без продавливающей силы коэффициент $beta$ не определён.",
        ),
        EN1992.clause("6.4.3(3)"),
        code="moment-without-force",
    ),
    warn(
        way.is_("simplified"),
        Text(
            "The simplified $beta$ holds only if lateral stability does not rely on frame action and adjacent spans "
            "differ by at most 25 %. This was not checked.",
            "Упрощённое значение $beta$ допустимо, только если поперечная устойчивость здания не зависит от рамной "
            "работы плит и колонн, а смежные пролёты различаются не более чем на 25 %. Эти условия не проверены.",
        ),
        EN1992.clause("6.4.3(6)"),
        code="simplified-beta",
    ),
    warn(
        ~computed & bent,
        Text(
            "The moments are not used: the chosen $beta$ stands for them.",
            "Моменты в расчёт не входят: их заменяет принятое значение $beta$.",
        ),
        code="moments-not-used",
    ),
]
BETA: list[Item] = [
    When(_uses(bent_x, y, bent_y), [along_x.table, along_x.W]),
    When(_uses(bent_y, x, bent_x), [along_y.table, along_y.W]),
    When(_by_code & _bent_at_skew, [along_edge.table, along_edge.W]),
    note(
        Text(
            "Table 6.1 is for a rectangle along the axes; here it is entered with the support's extents along $x$ "
            "and $y$.",
            "Таблица 6.1 составлена для прямоугольника, ориентированного по осям; здесь взяты габариты опоры по осям "
            "$x$ и $y$.",
        ),
        when=_summed & ~is_rectangle,
    ),
    beta,
    note(
        Text(
            "The size of an eccentricity toward the interior does not enter $beta$. The slab must carry that moment "
            "by bending; its limit is checked, but the bars for it are not.",
            "Величина эксцентриситета внутрь плиты в $beta$ не входит. Этот момент плита должна воспринять изгибом; "
            "предельный момент проверяется, а арматура на него — нет.",
        ),
        EN1992.clause("9.4.2"),
        when=_inward,
    ),
    warn(
        beta < beta_N,
        Text(
            "$beta$ = {beta} is under the simplified value of {beta_N}.",
            "Коэффициент $beta$ = {beta} меньше упрощённого значения {beta_N}.",
        )
        + advice("Make sure that the moments are complete.", "Убедитесь, что моменты заданы полностью."),
        EN1992.clause("6.4.3(6)"),
        about=[beta, beta_N],
        if_passing=True,
        code="low-beta",
    ),
]
