"""A joint's inputs, and the ways of giving its load."""

from calcdoc.engine.declare import (
    DERIVED,
    Choice,
    Clause,
    Condition,
    Expr,
    Flag,
    Input,
    Item,
    Step,
    Text,
    advice,
    constant,
    cos,
    either,
    given,
    maximum,
    minimum,
    needs,
    sin,
)
from calcdoc.engine.trace import LOAD
from calcdoc.geometry.shapes import SIDES
from calcdoc.methods.shared.keys import in_project

STEEL = "shear_reinforcement."
# With one of these among a job's choices, it is worked past a threshold: an opening counts 10 % farther, a perimeter
# 10 % longer than the shortest is checked too, or a row that barely holds its last bar has lost it.
PAST_REACH, PAST_LENGTH, PAST_BAR = Flag("past.reach"), Flag("past.length"), Flag("past.bar")
PAST_BAR_NEAR = Flag("bars.barely")  # marks a candidate whose rows barely hold their last bar
MARGIN = 1.1


def _length(name: str, key: str, en: str, ru: str) -> Input:
    return Input(name, key, unit="mm", title=Text(en, ru))


c_x = _length("c_x", "support.cx", "Size of the support along $x$", "Размер опоры по оси $x$")
c_y = _length("c_y", "support.cy", "Size of the support along $y$", "Размер опоры по оси $y$")
D = _length("D", "support.diameter", "Diameter of the support", "Диаметр опоры")
t = _length("t_w", "support.thickness", "Thickness of the wall", "Толщина стены")
t_wx, t_wy = (
    _length(
        f"t_w{v}", f"support.thickness_{v}", f"Thickness of the wall along ${v}$", f"Толщина стены, идущей вдоль ${v}$"
    )
    for v in "xy"
)
at_wall_corner = given(t_wx)
h = _length("h", "slab.h", "Thickness of the slab", "Толщина плиты")


theta = Input(
    "theta",
    "axes.angle",
    unit="deg",
    title=Text("Rotation of the joint's local axes", "Угол поворота местных осей узла"),
)
moment_sign = Input(
    "sign_xy",
    "axes.sign",
    symbol="s_xy",
    title=Text("Relative sign of the two moments", "Взаимный знак моментов"),
)


def effective_depth(name: str, source: Clause) -> Step:
    """Declare the effective depth as the mean of both directions, under the method's own symbol."""
    along_x, along_y = (
        _length(
            f"{name}_{v}",
            f"slab.h0{v}",
            f"Effective depth of the bars along ${v}$",
            f"Рабочая высота для арматуры вдоль оси ${v}$",
        )
        for v in "xy"
    )
    title = Text("Effective depth", "Рабочая высота сечения")
    return Step(name, (along_x + along_y) / 2, key="slab.h0", unit="mm", title=title, source=source)


drawn = in_project("punching", "contour.elements.1.from.x", "contour.elements.1.radius")
has_edges = in_project("punching", *(f"edges.{side}" for side in SIDES), "outline.points.1.x")
has_openings = in_project("punching", "openings.1.x", "openings.1.points.1.x")
selected = in_project("punching", STEEL + "select")
d_sw = _length("d_sw", STEEL + "diameter", "Diameter of a shear bar", "Диаметр поперечных стержней")
s_w = _length(
    "s_w", STEEL + "spacing", "Spacing of the bars along the contour", "Шаг поперечных стержней вдоль контура"
)
s_0 = _length(
    "s_0", STEEL + "first_row", "From the support's face to the first row", "Расстояние от грани опоры до первого ряда"
)
s_r = _length("s_r", STEEL + "row_spacing", "Spacing of the rows", "Шаг рядов поперечных стержней")
n_r = Input("n_r", STEEL + "rows", title=Text("Number of rows", "Число рядов"))
n_head = Input(
    "n_H",
    STEEL + "around_head",
    title=Text("Step of the head that the rows stand round", "Ступень утолщения, вокруг которой стоят ряды"),
)
reinforced, rows_given = given(s_w), given(n_r)
w_x = _length("w_x", STEEL + "width_x", "Width of the arms, measured along $x$", "Ширина полос армирования по оси $x$")
w_y = _length("w_y", STEEL + "width_y", "Width of the arms, measured along $y$", "Ширина полос армирования по оси $y$")
# A spacing typed in mm for cm would give ten times the steel.
BUILDABLE = needs(
    ~given(d_sw) | selected | (minimum(s_w, s_r) >= d_sw + constant(15, "mm")),
    Text(
        "The shear bars stand less than 15 mm clear of each other.",
        "Расстояние в свету между поперечными стержнями меньше 15 мм.",
    )
    + advice("Check their spacings and units.", "Проверьте шаги и единицы измерения."),
    code="implausible-bar-spacing",
)
layout = Choice(
    "layout",
    STEEL + "layout",
    {
        "uniform": Text("uniform round the support", "равномерное вокруг опоры"),
        "cross": Text("in a cross", "крестообразное"),
    },
    default="uniform",
    title=Text("Layout of the shear reinforcement", "Расположение поперечной арматуры"),
)
anchorage = Choice(
    "anchorage",
    STEEL + "anchorage",
    {
        "hooked": Text("hooked bars or stirrups", "хомуты или стержни с отгибами"),
        "headed": Text("headed studs", "стержни с анкерными головками"),
    },
    default="hooked",
    title=Text("Anchorage of the shear reinforcement", "Анкеровка поперечной арматуры"),
)
a_last = Step(
    "a_sw",
    s_0 + (n_r - 1) * s_r,
    unit="mm",
    source=DERIVED,
    title=Text("Distance from the support face to the last row", "Расстояние от грани опоры до последнего ряда"),
)

p = Input("p", "load.p", unit="kPa", title=Text("Opposing pressure", "Разгружающее давление"))
B_x, B_y = (
    _length(f"B_{v}", f"footing.c{v}", f"Size of the pad along ${v}$", f"Размер подошвы по оси ${v}$") for v in "xy"
)
on_pad = given(B_x)


def gross_pressure(force: Expr, source: Clause | None = None) -> Item:
    """Block a pass where the deducted `p` more than balances the force, and so is likely the gross pressure."""
    text = Text(
        "The pressure $p$ over the whole pad exceeds the force. It must be the net pressure, without the weight "
        "of the pad and of the soil on it.",
        "Равнодействующая давления $p$ по всей подошве превышает силу. Давление должно приниматься без веса "
        "фундамента и грунта на нём.",
    ) + advice("Give at most the force over the pad's area.", "Задайте не больше силы, делённой на площадь подошвы.")
    return needs(~(on_pad & given(p) & (p * B_x * B_y > 1.02 * force)), text, source, code="gross-pressure")


def excess_pressure(force: Expr, area: Expr, source: Clause | None = None) -> Item:
    """Block a pass where `p` on the `area` next to the support alone takes the whole force, as on a raft."""
    text = Text(
        "The pressure $p$ next to the support alone takes the whole force, which is not plausible.",
        "Давление $p$ уже на площади у самой опоры уравновешивает всю силу, что неправдоподобно.",
    ) + advice(
        "Check its unit, and that it is the net pressure of this same load; or remove p, which is on the safe side.",
        "Проверьте единицу измерения и то, что это отпор от того же сочетания без веса фундамента, или уберите p "
        "— это идёт в запас.",
    )
    return needs(~(given(p) & (p > 0) & (p * area >= force)), text, source, code="excess-pressure")


_SUBTRACT, _ANY_SIGN, _OWN_AXES = (in_project("punching", LOAD + key) for key in ("subtract", "any_sign", "own_axes"))


_WHICH = (("first", "I", "первой"), ("second", "II", "второй"))
_F_FIRST, _F_SECOND = (
    Input(
        f"F_{en}",
        f"load.F_{en}",
        unit="kN",
        symbol=f"F_{mark}",
        title=Text(f"Force at the {en} support", f"Сила у {ru} опоры"),
    )
    for en, mark, ru in _WHICH
)
of_pair = given(_F_FIRST)  # the load is that of two supports within one contour


class JointActions:
    """The force and the whole moments at the support's centroid, under a method's own symbols."""

    def __init__(self, force: str = "F", moment: str = "M", share: Expr | None = None) -> None:
        """Declare the steps. `share` is the part of a moment that the method will take, if not the whole."""
        below, above = (
            Input(f"N_{key}", f"load.N_{key}", unit="kN", symbol=symbol, default=default, title=title)
            for key, symbol, default, title in (
                ("below", "N_inf", None, Text("Compression in the column below", "Продольная сила в нижней колонне")),
                (
                    "above",
                    "N_sup",
                    constant(0, "kN"),
                    Text("Compression in the column above", "Продольная сила в верхней колонне"),
                ),
            )
        )
        title = Text("Punching force", "Продавливающая сила")
        on_raft = given(above) & ~given(below)
        of_columns = either(on_raft, above, below - above)
        formula = either(of_pair, _F_FIRST + _F_SECOND, of_columns)
        self.F = Step(force, formula, key="load.F", unit="kN", title=title, source=DERIVED)
        (along_x, unsigned_x), (along_y, unsigned_y) = _moment(moment, "x", share), _moment(moment, "y", share)
        # In the project's axes. Of moments that came in the joint's own, this is the most that they can be there.
        self.given_x, self.given_y = (
            either(given(theta) & _OWN_AXES, abs(own * cos(theta)) + abs(other * sin(theta)), own)
            for own, other in ((along_x, along_y), (along_y, along_x))
        )
        # In the joint's own.
        unsigned, is_turned = unsigned_x | unsigned_y, given(theta) & ~_OWN_AXES
        x, y = along_x, either(unsigned, moment_sign * along_y, along_y)
        self.M_x, self.M_y = (
            either(is_turned, _resolved(moment, v, either(unsigned, abs(resolved), resolved)), plain)
            for v, resolved, plain in (
                ("x", x * cos(theta) + y * sin(theta), along_x),
                ("y", y * cos(theta) - x * sin(theta), along_y),
            )
        )
        self.unsigned_x, self.unsigned_y = (each | (is_turned & unsigned) for each in (unsigned_x, unsigned_y))
        # Rules jump where a moment appears or changes sign, and an analysis program's noise must not make them.
        self.noise = Step(
            f"{moment}_0",
            maximum(self.F * constant(1, "mm"), 0.02 * abs(self.M_x), 0.02 * abs(self.M_y)),
            unit="kN*m",
            source=DERIVED,
            title=Text(
                "Moment treated as zero in choosing a formula", "Момент, принимаемый за нулевой при выборе формулы"
            ),
        )
        self.bent_x, self.bent_y = (abs(each) > self.noise for each in (self.M_x, self.M_y))
        self.bent = self.bent_x | self.bent_y


def _resolved(name: str, v: str, formula: Expr) -> Step:
    title = Text(f"Moment along the local ${v}$ axis", f"Момент в направлении местной оси ${v}$")
    return Step(
        f"{name}_{v}_own", formula, unit="kN*m", symbol=name.replace("M", "M'") + f"_{v}", title=title, source=DERIVED
    )


def _moment(name: str, v: str, share: Expr | None) -> tuple[Expr, Condition]:
    """Return the moment in the direction `v`, and whether it came without a sign."""

    def read(name: str, key: str, symbol: str, en: str, ru: str) -> Input:
        return Input(name, f"load.{key}", unit="kN*m", symbol=symbol, default=constant(0, "kN*m"), title=Text(en, ru))

    other = "y" if v == "x" else "x"
    direct = read(
        f"{name}_{v}", f"M{v}", "", f"Whole moment in the direction of ${v}$", f"Полный момент в направлении оси ${v}$"
    )
    about = read(
        f"M_about_{other}",
        f"M_about_{other}",
        f"M_({other})",
        f"Moment about ${other}$",
        f"Момент относительно оси ${other}$",
    )
    below = read(
        f"M{v}_below",
        f"M{v}_below",
        f"M_{v}_inf",
        f"Moment along ${v}$ in the column below",
        f"Момент по ${v}$ в нижней колонне",
    )
    above = read(
        f"M{v}_above",
        f"M{v}_above",
        f"M_{v}_sup",
        f"Moment along ${v}$ in the column above",
        f"Момент по ${v}$ в верхней колонне",
    )
    of_columns = given(below, above)
    difference = either(given(below), below - above, above)  # a column on a raft brings its own eccentricity
    formula = either(
        of_columns,
        either(_SUBTRACT, either(_ANY_SIGN, abs(difference), difference), abs(below) + abs(above)),
        either(_ANY_SIGN, abs(about), -about if v == "x" else about),
    )
    first, second = (
        read(
            f"M{v}_{en}",
            f"M{v}_{en}",
            f"M_{v}_{mark}",
            f"Moment along ${v}$ at the {en} support",
            f"Момент по ${v}$ у {ru} опоры",
        )
        for en, mark, ru in _WHICH
    )
    couple = _couple(v, share)
    of_both = either(_ANY_SIGN, abs(first) + abs(second) + abs(couple), first + second + couple)
    unsigned = (of_columns & ~_SUBTRACT) | _ANY_SIGN
    converted = Step(direct.name, either(of_pair, of_both, formula), unit="kN*m", title=direct.title, source=DERIVED)
    return either(given(about, below, above) | of_pair, converted, direct), unsigned


def _couple(v: str, share: Expr | None) -> Step:
    """Declare the moment of two supports' forces about the centroid of the hull round them."""
    first, second = (
        Input(
            f"{v}_{en}",
            f"pair.{v}_{en}",
            unit="mm",
            symbol=f"{v}_{mark}",
            title=Text(f"Coordinate ${v}$ of the {en} support", f"Координата ${v}$ {ru} опоры"),
        )
        for en, mark, ru in _WHICH
    )
    whole = _F_FIRST * first + _F_SECOND * second
    in_full = Text(
        "It is divided by the share of a moment that goes to punching, so that it counts in full.",
        "Разделён на долю момента, учитываемую при продавливании, чтобы войти в расчёт полностью.",
    )
    return Step(
        f"M_F{v}",
        whole if share is None else whole / share,
        unit="kN*m",
        source=DERIVED,
        title=Text(f"Moment along ${v}$ of the two forces", f"Момент двух сил по ${v}$ относительно общего центра"),
        note=None if share is None else in_full,
    )
