"""The rules for placing punching shear reinforcement (9.4.3), and the bars along a near edge (6.4.2(5))."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Input,
    Section,
    Step,
    Text,
    When,
    advice,
    constant,
    given,
    needs,
    note,
    number_in,
    require,
    sqrt,
    warn,
)
from calcdoc.geometry.cutting import depth
from calcdoc.geometry.shapes import Circle
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.en1992_2004.concrete import EN1992, f_ck
from calcdoc.methods.codes.en1992_2004.perimeter import a_1, d
from calcdoc.methods.codes.en1992_2004.resistance import f_ywk
from calcdoc.methods.shared.joint.inputs import a_last, d_sw, h, layout, n_r, s_0, s_r, s_w

_SPACING = EN1992.clause("9.4.3(1)")
_cross = layout.is_("cross")
nearest, farthest, widest_rows, widest_bars = 0.3 * d, 0.5 * d, 0.75 * d, 1.5 * d
s_t = Step(
    "s_t",
    [Case(~_cross & (a_last > a_1), s_w * a_last / a_1), Case(None, s_w)],
    unit="mm",
    source=DERIVED,
    title=Text("Widest spacing along a row", "Наибольший шаг стержней в ряду"),
    note=Text(
        "Radial lines of bars spread beyond the basic perimeter; those of a cross do not.",
        "Радиальные линии стержней за основным периметром расходятся; в полосах креста шаг постоянен.",
    ),
)
_LEAST = EN1992.clause("9.4.3(2)", formula="9.11")
rho_w = Step(
    "rho_w",
    1.5 * (PI * d_sw**2 / 4) / (s_r * s_t),
    unit="%",
    source=_LEAST,
    title=Text("Reinforcement ratio of one shear bar", "Коэффициент армирования одним поперечным стержнем"),
)
rho_w_min = Step(
    "rho_w_min",
    0.08 * sqrt(number_in(f_ck, "MPa")) / number_in(f_ywk, "MPa"),
    unit="%",
    source=_LEAST,
    title=Text("Minimum shear reinforcement ratio", "Минимальный коэффициент поперечного армирования"),
)
DETAILING = Section(
    Text("Detailing", "Конструктивные требования"),
    [
        require(n_r >= 2, Text("There are at least two rows", "Рядов не менее двух"), _SPACING, code="two-rows"),
        require(
            s_0 >= nearest,
            Text("The first row is no nearer than 0.3$d$", "Первый ряд не ближе 0,3$d$ от грани опоры"),
            EN1992.clause("9.4.3", figure="9.10"),
            code="first-row-near",
        ),
        require(
            s_0 <= farthest,
            Text("The first row is no farther than 0.5$d$", "Первый ряд не дальше 0,5$d$ от грани опоры"),
            EN1992.clause("9.4.3(4)"),
            code="first-row-far",
        ),
        require(
            s_r <= widest_rows,
            Text("The rows are at most 0.75$d$ apart", "Шаг рядов не более 0,75$d$"),
            _SPACING,
            code="row-spacing",
        ),
        require(
            s_w <= widest_bars,
            Text(
                "Within the basic perimeter the bars of a row are at most 1.5$d$ apart",
                "В пределах основного периметра шаг стержней в ряду не более 1,5$d$",
            ),
            _SPACING,
            code="bar-spacing",
        ),
        require(
            s_t <= 2 * d,
            Text("In the last row the bars are at most 2$d$ apart", "В последнем ряду шаг стержней не более 2$d$"),
            _SPACING,
            code="last-row-spacing",
        ),
        require(
            rho_w >= rho_w_min,
            Text("A bar has at least the minimum area", "Площадь стержня не меньше минимальной"),
            _LEAST,
            code="minimum-bar-area",
        ),
        When(
            given(h),
            [
                require(
                    h >= constant(200, "mm"),
                    Text("The slab is at least 200 mm thick", "Толщина плиты не менее 200 мм"),
                    EN1992.clause("9.3.2(1)"),
                    code="slab-too-thin-for-bars",
                )
            ],
        ),
        needs(
            given(h) | (d >= constant(200, "mm")),
            Text(
                "The slab's thickness is not given, and with shear reinforcement it must be at least 200 mm.",
                "Толщина плиты не задана, а при поперечном армировании она должна быть не менее 200 мм.",
            )
            + advice("Give slab.h.", "Задайте slab.h."),
            EN1992.clause("9.3.2(1)"),
            code="thickness-not-given",
        ),
        warn(
            _cross,
            Text(
                "The spacing along a row is checked within the arms of the cross only. The gaps between the arms "
                "shorten the outer perimeter, but are not held to 1.5$d$.",
                "Шаг стержней в ряду проверен только в полосах креста. Разрывы между полосами уменьшают внешний "
                "периметр, но величиной 1,5$d$ не ограничены.",
            ),
            EN1992.clause("9.4.3(1)", figure="6.22"),
            code="cross-spacing",
        ),
        note(
            Text(
                "The bars are taken to be fully anchored, whether hooked or headed.",
                "Анкеровка стержней, с отгибами или с головками, считается обеспеченной.",
            )
        ),
    ],
)

_edge_gap = Input(
    "a_edge",
    "detailing.edge_gap",
    unit="mm",
    title=Text(
        "Distance from the support to the nearest free edge", "Расстояние от опоры до ближайшего свободного края"
    ),
)
EDGE_BARS = note(
    Text(
        "The support is nearer than $d$ to a free edge, so that edge needs its own bars (9.3.1.4). They are not "
        "checked.",
        "Опора расположена ближе $d$ от свободного края, поэтому вдоль края требуется специальное армирование (п. "
        "9.3.1.4). Оно не проверено.",
    ),
    EN1992.clause("6.4.2(5)"),
    when=given(_edge_gap) & (_edge_gap < d),
)


def edge_gap_of(site: Site) -> dict[str, float]:
    """Measure the input of `EDGE_BARS`, where the slab has a free edge."""
    core, slab = site.core, site.slab
    if slab is None:
        return {}
    if isinstance(core, Circle):
        gaps = [depth(core.centre, slab) - core.radius]
    else:
        gaps = [*(depth(point, slab) for point in core.points), *(-depth(point, core) for point in slab.points)]
    return {_edge_gap.key: max(0.0, round(min(gaps), 6))}
