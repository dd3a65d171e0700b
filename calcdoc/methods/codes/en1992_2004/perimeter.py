"""The basic control perimeter (6.4.2): its length, centroid and W1, and the perimeters u0 and u1* that go with it."""

from collections.abc import Sequence

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Expr,
    Flag,
    Input,
    Step,
    Tabulation,
    Text,
    either,
    given,
    minimum,
    total,
)
from calcdoc.engine.frame import Frame
from calcdoc.geometry.cutting import line, split
from calcdoc.geometry.shapes import Element, Point, dot
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.shared.contour.elements import Elements, rows_of
from calcdoc.methods.shared.contour.properties import Properties
from calcdoc.methods.shared.joint.inputs import at_wall_corner, effective_depth, t, t_wx

d = effective_depth("d", EN1992.clause("6.4.2(1)", formula="6.32"))
a_1 = Step(
    "a_1",
    2 * d,
    unit="mm",
    source=EN1992.clause("6.4.2(1)", figure="6.13"),
    title=Text(
        "Distance from the support face to the basic control perimeter",
        "Расстояние от грани опоры до основного контрольного периметра",
    ),
)
basic = Properties("u", Text("Basic control perimeter $u_1$", "Основной контрольный периметр $u_1$"))
u = basic.length
ELEMENTS = Tabulation(
    Text("Elements of the basic control perimeter", "Элементы основного контрольного периметра"),
    (basic.elements.L, basic.elements.x_c, basic.elements.y_c),
    basic.elements.kind,
)


def measured(name: str, en: str, ru: str, unit: str = "mm") -> Input:
    """Declare an input that the plan measures from the geometry."""
    return Input(name, f"perimeter.{name}", unit=unit, title=Text(en, ru))


# What the plan finds the joint to be.
at_edge, at_corner = Flag("perimeter.edge"), Flag("perimeter.corner")
is_closed = Flag("perimeter.closed")  # it is whole, and open to no edge
is_reduced = Flag("perimeter.reduced")  # `eta_0` is under 1
is_round = Flag("perimeter.round")
is_rectangle = Flag("perimeter.rectangle")  # with its sides, and any free edges, along the axes
is_whole = Flag("perimeter.whole")  # nothing is taken out of the perimeter, and it is not a drawn one

b_x = measured("c_1x", "Extent of the support along $x$", "Габарит опоры по оси $x$")
b_y = measured("c_1y", "Extent of the support along $y$", "Габарит опоры по оси $y$")
c_1 = measured("c_1", "Size of the support across the free edge", "Размер опоры поперёк свободного края")
c_2 = measured("c_2", "Size of the support along the free edge", "Размер опоры вдоль свободного края")
# Only at a skew edge, or at a corner so blunt that it is one.
t_x, t_y = (
    measured(
        f"t_{v}",
        f"Cosine between ${v}$ and the direction $t$ of the free edge",
        f"Косинус угла между осью ${v}$ и направлением $t$ свободного края",
        "",
    )
    for v in "xy"
)
u_col = measured("u_col", "Periphery of the support", "Периметр опоры")
u_uncut = measured("u_full", "Basic perimeter before openings are deducted", "Основной периметр без учёта отверстий")
u_closed = measured("u_closed", "Closed perimeter at 2$d$", "Замкнутый периметр на расстоянии 2$d$")
u_drawn = measured("u_drawn", "Drawn perimeter, with its shadows", "Заданный периметр вместе с исключёнными участками")
l_face = measured("l_face", "Face of the support that looks into the slab", "Длина граней опоры, обращённых к плите")
l_borne = measured("l_borne", "Its part that borders no opening", "Их часть, не примыкающая к отверстиям")
l_lit = measured("l_lit", "Its part outside the shadows of openings", "Их часть вне тени отверстий")
is_shaded = given(l_lit)
_by_shape = either(given(c_1), u_col / (2 * (c_1 + c_2)), either(given(u_drawn), minimum(u_drawn / u_closed, 1), 1))
eta_0 = Step(
    "eta_0",
    either(is_shaded, l_borne / l_face * _by_shape, _by_shape),
    source=DERIVED,
    title=Text("Effective share of the support face", "Доля грани опоры, включаемая в работу"),
)
eta_lit = Step(
    "eta_op",
    l_lit / l_borne,
    source=DERIVED,
    title=Text("Share of the support face not shaded by openings", "Доля грани опоры, не ослабленная отверстиями"),
)

_FACE = Text("Perimeter at the support's face", "Периметр по грани опоры")
_face_cases = [
    Case(at_corner, minimum(3 * d, c_1 + c_2)),
    Case(at_edge, minimum(c_2 + 3 * d, c_2 + 2 * c_1)),
    Case(None, u_col),
]
_face = Step("u_0", _face_cases, unit="mm", title=_FACE, source=EN1992.clause("6.4.5(3)"))
_face_in_full = Step("u_0_full", _face_cases, unit="mm", title=_FACE, source=EN1992.clause("6.4.5(3)"))
_face_reduced = Step(
    "u_0",
    eta_0 * _face_in_full,
    unit="mm",
    source=DERIVED,
    title=Text("Effective perimeter at the support face", "Расчётный периметр по грани опоры"),
    note=Text(
        "On the safe side, the face is reduced where an opening touches it, for a drawn perimeter shorter than the "
        "full one, and at an edge for a support that does not fill its rectangle.",
        "В запас периметр уменьшен там, где к опоре примыкает отверстие, при заданном контуре короче полного, а у "
        "края — для опоры, не заполняющей описанный прямоугольник.",
    ),
)

at_wall = given(t, t_wx)
l_w = Step(
    "l_w",
    either(at_wall_corner, 1.5 * d, minimum(t, 1.5 * d)),
    unit="mm",
    source=DERIVED,
    title=Text("Length of each face of the wall that counts", "Учитываемая длина каждой грани стены"),
    note=Text(
        "The code has no perimeter for a wall. By common practice it runs at 2$d$ round the end or the outer corner, "
        "and $V_Ed$ is the sum of the slab's shear along it.",
        "Нормы не задают периметр для стен. По сложившейся практике он проведён на расстоянии 2$d$ от торца или "
        "наружного угла, а $V_Ed$ — сумма поперечных сил в плите по этому периметру.",
    ),
)
b_w = Step(
    "b_w",
    minimum(t, 3 * d),
    unit="mm",
    source=DERIVED,
    title=Text("Width of the wall's end that counts", "Учитываемая ширина торца стены"),
)
_wall_faces = either(at_wall_corner, 2 * l_w, b_w + 2 * l_w)
_wall_face = Step(
    "u_0",
    _wall_faces * minimum(u / (_wall_faces + either(at_wall_corner, PI * d, 2 * PI * d)), 1),
    unit="mm",
    source=DERIVED,
    title=_FACE,
    note=Text(
        "Edges and openings reduce it as they do the basic perimeter.",
        "Края и отверстия уменьшают его в той же мере, что и основной периметр.",
    ),
)
u_0 = either(at_wall, _wall_face, either(is_reduced, _face_reduced, _face))

u_star = Step(
    "u_star",
    [
        Case(at_corner & ~given(t_x), minimum(1.5 * d, 0.5 * c_1) + minimum(1.5 * d, 0.5 * c_2) + PI * d),
        Case(None, c_2 + 2 * minimum(1.5 * d, 0.5 * c_1) + 2 * PI * d),
    ],
    unit="mm",
    symbol="u_1^*",
    source=EN1992.clause("6.4.3(4), (5)", figure="6.20"),
    title=Text("Reduced basic control perimeter", "Уменьшенный основной контрольный периметр"),
)


class Modulus:
    """The steps of W1 in one direction. No piece crosses the axis, so its ∫|e|dl is its length times its mean |e|."""

    def __init__(self, v: str) -> None:
        self.name = v
        self.pieces = pieces = Elements(f"pieces_{v}", v)
        source = EN1992.clause("6.4.3(3)", formula="6.40")
        arms = {"x": pieces.x_c - basic.x.c, "y": pieces.y_c - basic.y.c}
        places = {"x": [pieces.x_c], "y": [pieces.y_c]}.get(v, [pieces.x_c, pieces.y_c])
        part = Step(
            f"W_{v}_i",
            pieces.L * abs(arms[v] if v in arms else t_x * arms["x"] + t_y * arms["y"]),
            unit="mm^2",
            source=source,
            title=Text("Share of the piece in $W_1$", "Вклад участка в $W_1$"),
        )
        self.W = Step(
            f"W_1{v}",
            total(part),
            unit="mm^2",
            source=source,
            title=Text(
                f"∫|$e$|d$l$ along ${v}$, from the perimeter's centroid",
                f"∫|$e$|d$l$ в направлении ${v}$ от центра тяжести периметра",
            ),
        )
        caption = Text(f"The perimeter split at ${v}$ = ${v}_c$", f"Периметр, разделённый осью ${v}$ = ${v}_c$")
        self.table = Tabulation(caption, (pieces.L, *places, part), pieces.kind)


along_x, along_y, along_edge = Modulus("x"), Modulus("y"), Modulus("t")


def tables_of(elements: Sequence[Element], skew: Point | None = None) -> dict[str, list[dict[str, float | str]]]:
    """Return the tables of a perimeter's elements: whole, and split at each central axis."""
    tables = {basic.elements.rows: rows_of(elements)}
    frame = Frame({}, dict(tables))
    centroid, ways = (frame[basic.x.c], frame[basic.y.c]), {along_x: (1.0, 0.0), along_y: (0.0, 1.0)}
    if skew:
        ways[along_edge] = skew
    for modulus, way in ways.items():
        tables[modulus.pieces.rows] = rows_of(split(elements, [line(way, dot(way, centroid))]))
    return tables


def share_factor(name: str, ratio: Expr, title: Text) -> Step:
    """Declare the factor k of table 6.1."""
    between = Text("Interpolated linearly.", "По линейной интерполяции.")
    cases = [
        Case(ratio <= 0.5, 0.45),
        Case(ratio <= 1, 0.45 + 0.3 * (ratio - 0.5), note=between),
        Case(ratio < 3, 0.6 + 0.1 * (ratio - 1), note=between),
        Case(None, 0.8),
    ]
    return Step(name, cases, title=title, source=EN1992.clause("6.4.3(3)", table="6.1"))


k_x, k_y = (
    share_factor(
        f"k_{v}",
        ratio,
        Text(f"Share of the moment along ${v}$ transferred by shear", f"Доля момента по ${v}$, передаваемая срезом"),
    )
    for v, ratio in (("x", b_x / b_y), ("y", b_y / b_x))
)
