"""The reduced perimeter, from the ellipse of restrained strain round the column."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Expr,
    Source,
    Step,
    Text,
    acos,
    either,
    given,
    maximum,
    minimum,
    radians,
    sin,
    sqrt,
)
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.shared.joint.inputs import D, c_x, c_y

FILATOV_2021 = Source(
    "filatov2021",
    Text("Filatov, 2021", "Филатов, 2021"),
    Text(
        "Filatov V.B., Galyautdinov Z.Sh. Experimental study and methodology for calculating the punching shear "
        "strength of reinforced concrete slabs. Gradostroitel'stvo i arhitektura, 2021, 11(4), pp. 53–65. "
        "doi:10.17673/Vestnik.2021.04.7.",
        "Филатов В.Б., Галяутдинов З.Ш. Экспериментальное исследование и методика расчета прочности железобетонных "
        "плит при продавливании // Градостроительство и архитектура. 2021. Т. 11, № 4. С. 53–65. "
        "doi:10.17673/Vestnik.2021.04.7.",
    ),
)


def numbered(name: str, formula: Expr, unit: str, number: str, title: Text) -> Step:
    """Declare a step under its formula's number in the paper."""
    return Step(name, formula, unit=unit, source=FILATOV_2021.clause(formula=number), title=title)


is_round = given(D)
c_max = Step(
    "c_max",
    maximum(c_x, c_y),
    unit="mm",
    source=DERIVED,
    title=Text("Long side of the column", "Большая сторона сечения колонны"),
)
c_min = Step(
    "c_min",
    minimum(c_x, c_y),
    unit="mm",
    source=DERIVED,
    title=Text("Short side of the column", "Меньшая сторона сечения колонны"),
)
n = Step("n", c_max / c_min, source=FILATOV_2021.clause(), title=Text("Ratio of the sides", "Отношение сторон сечения"))
beta = numbered("beta", sqrt(2 * n * (n - 1) + 1), "", "4", Text("Parameter of the ellipse", "Параметр эллипса"))
a = numbered(
    "a",
    c_min * (1 + beta) / (2 * sqrt(2)),
    "mm",
    "2",
    Text("Major semi-axis of the ellipse", "Большая полуось эллипса"),
)
b = numbered(
    "b", c_min * sqrt(beta + n) / 2, "mm", "3", Text("Minor semi-axis of the ellipse", "Малая полуось эллипса")
)
chi = numbered(
    "chi",
    sqrt(2 * (beta + n)) / (1 + beta),
    "",
    "4",
    Text("Factor for the ratio of the sides", "Коэффициент влияния отношения сторон"),
)

_LONG, _SHORT = Text(" at the long side", " у длинной стороны"), Text(" at the short side", " у короткой стороны")
_SEGMENT = Text("Relative area of the ellipse's segment", "Относительная площадь сегмента эллипса")
_WIDTH = Text("Mean width of the restrained zone", "Средняя ширина зоны стеснённых деформаций")


def _segment(cosine: Expr) -> Expr:
    return sqrt((beta + n) / 2) * (1 + beta) * radians(acos(cosine)) - n


lambda_l = numbered("lambda_l", _segment(1 / sqrt(beta + n)), "", "7", _SEGMENT + _LONG)
lambda_sh = numbered("lambda_sh", _segment(n * sqrt(2) / (1 + beta)), "", "20", _SEGMENT + _SHORT)
r_m = numbered("r_m", c_min * lambda_l / (4 * n), "mm", "9", _WIDTH + _LONG)
r_m_sh = numbered("r_m_sh", c_min * lambda_sh / 4, "mm", "22", _WIDTH + _SHORT)


def _size_factor(name: str, angle: str, r: Step, side: Text, number: str, assumed: Text | None = None) -> Step:
    alpha = numbered(
        angle, 2 * acos(1 - h0 / (2 * r)), "deg", "15", Text("Central angle of the arc", "Центральный угол дуги") + side
    )
    narrow = 1 / (1 + (r / h0) ** 2 * (2 - PI / 2))
    wide = 1 / (1 + (r / h0) ** 2 * (h0 / r - (radians(alpha) - sin(alpha)) / 2))
    return Step(
        name,
        [Case(r <= h0 / 2, narrow), Case(None, wide, source=FILATOV_2021.clause(formula="18"), note=assumed)],
        source=FILATOV_2021.clause(formula=number),
        title=Text("Factor for the size of the column", "Коэффициент влияния размера колонны") + side,
    )


K_ls = _size_factor("K_ls", "alpha", r_m, _LONG, "17")
K_shs = _size_factor(
    "K_shs",
    "alpha_sh",
    r_m_sh,
    _SHORT,
    "25",
    Text(
        "The paper gives this branch for the long side only. It is used here too, or a square column would get two "
        "different factors.",
        "В статье эта формула дана только для длинной стороны. Она принята и для короткой, иначе у квадратной "
        "колонны получились бы два разных коэффициента.",
    ),
)

u = Step(
    "u",
    either(is_round, PI * (D + h0), 2 * (c_max + c_min) + 4 * h0),
    unit="mm",
    source=SP63.clause("8.1.46"),
    title=Text(
        "Perimeter of the contour at $h0$/2 from the column", "Периметр контура на расстоянии $h0$/2 от колонны"
    ),
)
u_chi = numbered(
    "u_chi",
    2 * (chi * c_max + c_min) + 4 * h0,
    "mm",
    "5",
    Text("Perimeter reduced for the ratio of the sides alone", "Периметр с учётом только отношения сторон"),
)
u_red = Step(
    "u_red",
    [
        Case(
            is_round,
            u,
            source=DERIVED,
            note=Text(
                "The paper gives no formula for a round column: its whole perimeter is taken to count.",
                "Для круглой колонны формулы в статье нет: периметр учитывается целиком.",
            ),
        ),
        Case(None, 2 * (chi * K_ls * c_max + K_shs * c_min) + 4 * h0),
    ],
    unit="mm",
    source=FILATOV_2021.clause(formula="28"),
    title=Text("Reduced perimeter", "Скорректированный периметр расчётного контура"),
)
k_u = Step(
    "k_u", u_red / u, source=DERIVED, title=Text("Share of the perimeter that counts", "Учитываемая доля периметра")
)
