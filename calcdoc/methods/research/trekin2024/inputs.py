"""The source, the options, and what all faces of the pyramid share."""

import math

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Choice,
    Input,
    Source,
    Step,
    Text,
    constant,
    cos,
    either,
    given,
    sin,
    sqrt,
)
from calcdoc.methods.codes.sp63_2018.materials import E_b, E_s, R_b, R_bt
from calcdoc.methods.shared.joint.inputs import D, c_x, c_y, effective_depth, theta
from calcdoc.methods.shared.joint.slab import Ratios

PAPER = Source(
    "trekin2024",
    Text("Trekin, 2024", "Трекин, 2024"),
    Text(
        "Trekin N.N., Krylov V.V., Andryan K.R. Improvement of the method of calculating plates for punching. "
        "Reinforced Concrete Structures, 2024, 6(2), pp. 35–42. doi:10.22227/2949-1622.2024.1.35-42.",
        "Трекин Н.Н., Крылов В.В., Андрян К.Р. Совершенствование методики расчета плит на продавливание // "
        "Железобетонные конструкции. 2024. Т. 6, № 2. С. 35–42. doi:10.22227/2949-1622.2024.1.35-42.",
    ),
)

loading = Choice(
    "loading",
    "options.loading",
    {"static": Text("static", "статическое"), "dynamic": Text("dynamic", "динамическое")},
    default="static",
    title=Text("Loading", "Нагружение"),
)
compression_zone = Choice(
    "compression_zone",
    "options.compression_zone",
    {
        "equilibrium": Text("from the equilibrium of each face", "из условия равновесия каждой грани"),
        "tested": Text("as measured in the authors' tests", "по опытам авторов"),
    },
    default="equilibrium",
    title=Text("Depth of the compression zone", "Высота сжатой зоны"),
)
dynamic = loading.is_("dynamic")
tested = dynamic | compression_zone.is_("tested")

_ANGLE = Text("Angle of the pyramid's faces to the slab", "Угол наклона граней пирамиды к плоскости плиты")
STATIC_ANGLES = (constant(39, "deg"), constant(45, "deg"))
DYNAMIC_ANGLES = (constant(50, "deg"), constant(52, "deg"))
_STEEPEST = Text("The steepest measured, which is the safe end.", "Наибольший из опытных, что идёт в запас.")
angle = Input("phi", "options.angle", unit="deg", limits=(math.radians(30), math.radians(60)), title=_ANGLE)
_default_angle = Step(
    "phi",
    [Case(dynamic, DYNAMIC_ANGLES[1]), Case(None, STATIC_ANGLES[1])],
    unit="deg",
    title=_ANGLE,
    source=PAPER.clause(),
    note=_STEEPEST,
)
phi = either(given(angle), angle, _default_angle)
phi_st = Step(
    "phi_st",
    STATIC_ANGLES[1],
    unit="deg",
    title=Text("Angle of the faces under static load", "Угол наклона граней при статическом нагружении"),
    source=PAPER.clause(),
    note=_STEEPEST,
)
xi = Step(
    "xi",
    [Case(dynamic, 0.36), Case(None, 0.46)],
    title=Text("Measured relative depth of the compression zone", "Опытная относительная высота сжатой зоны"),
    source=PAPER.clause(),
)
k1 = Step(
    "k1",
    0.66,
    title=Text("Fullness of the parabolic diagram of shear stress", "Коэффициент полноты эпюры касательных напряжений"),
    source=PAPER.clause(formula="2"),
)
k2 = Input(
    "k2",
    "options.k2",
    default=1.0,
    limits=(1.0, 2.5),
    title=Text("Gain in shear strength from lateral compression", "Коэффициент, учитывающий боковое обжатие"),
)
nu = Input(
    "nu",
    "options.nu",
    default=0.45,
    limits=(0.15, 1.0),
    title=Text("Elastic share of the concrete's strain", "Коэффициент упругости бетона"),
    note=Text("the paper gives no value", "в статье значение не приведено"),
)
face_moment = Input(
    "M_face",
    "options.face_moment",
    unit="kN*m",
    limits=(0.0, constant(1e6, "kN*m").value),
    title=Text("Bending moment on one face of the pyramid", "Изгибающий момент на одной грани пирамиды"),
)

h0 = effective_depth("h0", DERIVED)
mu_c = Input(
    "mu_c",
    "slab.mu_c",
    unit="%",
    symbol="mu'",
    title=Text("Ratio of the compression bars", "Коэффициент армирования сжатой арматурой"),
)
a_c = Input(
    "a_c",
    "slab.a_c",
    unit="mm",
    symbol="a'",
    title=Text("Depth of the compression bars", "Расстояние от сжатой грани до сжатой арматуры"),
)
R_sh = Step(
    "R_sh",
    0.75 * sqrt(R_b * R_bt),
    unit="MPa",
    title=Text("Shear strength of concrete", "Сопротивление бетона срезу"),
    source=PAPER.clause(formula="4"),
)
alpha = Step(
    "alpha",
    E_s / (E_b * nu),
    symbol="alpha'",
    title=Text("Modular ratio", "Коэффициент приведения арматуры к бетону"),
    source=DERIVED,
    note=Text("Inferred from the paper's (11).", "Следует из формулы (11) статьи."),
)

_square = Step(
    "b",
    PI * D / 4,
    unit="mm",
    title=Text("Side of the square of the same perimeter", "Сторона квадрата того же периметра"),
    source=DERIVED,
)
# Faces 1 look along the column's own x, and so stand on its side c_y.
SIDES = {1: either(given(D), _square, c_y), 2: either(given(D), _square, c_x)}

_mu = Ratios("mu")
RATIOS = {
    n: either(
        given(theta) & _mu.differ,
        Step(
            f"mu_{n}",
            along * cos(theta) ** 2 + across * sin(theta) ** 2,
            unit="%",
            title=Text(f"Ratio of the bars across faces {n}", f"Коэффициент армирования поперёк граней {n}"),
            source=DERIVED,
        ),
        along,
    )
    for n, along, across in ((1, _mu.x, _mu.y), (2, _mu.y, _mu.x))
}
