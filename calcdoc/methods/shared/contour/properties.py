"""The properties of a whole contour."""

from calcdoc.engine.declare import (
    Expr,
    Named,
    Step,
    Tabulation,
    Text,
    atan2,
    constant,
    greatest,
    least,
    note,
    sqrt,
    total,
)
from calcdoc.methods.shared.contour.elements import TSYBIN_2026, Elements

WHY_CUBED = note(
    Text(
        "A contour is a line with no width, so $I$ = ∫$x$²d$l$ is a length³, and $S$ and $W$ are a length². As in SP "
        "63, $I_x$ and $W_x$ are taken in the direction of $x$, not about it.",
        "Контур — линия без ширины, поэтому $I$ = ∫$x$²d$l$ имеет размерность длины в кубе, а $S$ и $W$ — длины в "
        "квадрате. Как и в СП 63, $I_x$ и $W_x$ вычисляются в направлении оси $x$, а не относительно неё.",
    )
)


def _step(name: str, unit: str, formula: Expr, number: str, title: Text, symbol: str = "") -> Step:
    return Step(name, formula, unit=unit, title=title, symbol=symbol, source=TSYBIN_2026.clause(formula=number))


class Axis:
    """A contour's steps in the direction "x" or "y"."""

    def __init__(self, v: str, elements: Elements, length: Step) -> None:
        self.name = v
        e = elements
        first = e.S_x if v == "x" else e.S_y
        self.S = _step(
            f"S_{v}0",
            "mm^2",
            total(first),
            "37",
            Text(f"First moment of the contour along ${v}$", f"Статический момент контура в направлении ${v}$"),
        )
        self.c = _step(
            f"{v}_c",
            "mm",
            self.S / length,
            "38",
            Text(f"Centroid of the contour, ${v}$", f"Координата ${v}$ центра тяжести контура"),
        )
        # By (40): the shorter (21) loses all its digits on survey coordinates.
        self.I = _step(
            f"I_{v}",
            "mm^3",
            self.second_moment(e),
            "40",
            Text(f"Central moment of inertia along ${v}$", f"Центральный момент инерции в направлении ${v}$"),
        )
        self.extremes = highest, lowest = e.extremes(v)
        self.max, self.min = (
            _step(
                f"{v}_{end}",
                "mm",
                extreme - self.c,
                "43",
                Text(
                    f"Distance from the centroid to the farthest point toward {sign}${v}$",
                    f"Координата крайней точки со стороны {sign}${v}$ от центра тяжести",
                ),
            )
            for end, sign, extreme in (("max", "+", greatest(highest)), ("min", "−", least(lowest)))
        )
        self.W_plus, self.W_minus = (
            _step(
                f"W_{v}_{end}",
                "mm^2",
                self.I / distance,
                "43",
                Text(f"Section modulus on the {sign}${v}$ side", f"Момент сопротивления со стороны {sign}${v}$"),
                f"W_{v}^{sign}",
            )
            for end, sign, distance in (("plus", "+", self.max), ("minus", "−", abs(self.min)))
        )

    def second_moment(self, elements: Elements) -> Expr:
        """Return the second moment of any elements about this contour's centroid."""
        e = elements
        centroid, own = (e.x_c, e.I_x) if self.name == "x" else (e.y_c, e.I_y)
        return total(own + e.L * (centroid - self.c) ** 2)


class Properties:
    """The steps of a contour whose elements are in the table "elements". Each code names the `length` its own way."""

    def __init__(self, length: str, title: Text) -> None:
        self.elements = e = Elements("elements")
        self.length = _step(length, "mm", total(e.L), "36", title)
        self.x, self.y = x, y = Axis("x", e, self.length), Axis("y", e, self.length)
        self.I_xy = _step(
            "I_xy",
            "mm^3",
            total(e.I_xy + e.L * (e.x_c - x.c) * (e.y_c - y.c)),
            "40",
            Text("Central product of inertia", "Центробежный момент инерции"),
        )
        self.I_p = _step("I_p", "mm^3", x.I + y.I, "13", Text("Polar moment of inertia", "Полярный момент инерции"))
        mean, radius = (x.I + y.I) / 2, sqrt(((x.I - y.I) / 2) ** 2 + self.I_xy**2)
        self.I_u = _step(
            "I_u",
            "mm^3",
            mean + radius,
            "11",
            Text("Major principal moment of inertia", "Наибольший главный момент инерции"),
        )
        self.I_v = _step(
            "I_v",
            "mm^3",
            mean - radius,
            "11",
            Text("Minor principal moment of inertia", "Наименьший главный момент инерции"),
        )
        self.alpha_u = Step(
            "alpha_u",
            atan2(2 * self.I_xy, x.I - y.I) / 2,
            unit="deg",
            source=TSYBIN_2026.clause(formula="41"),
            title=Text("Direction of the principal axis $u$, from $x$", "Угол наклона главной оси $u$ к оси $x$"),
            note=Text(
                "In the double-angle form, since (41) as printed is 0/0 for a symmetric contour.",
                "Записано через двойной угол: для симметричного контура формула (41) даёт 0/0.",
            ),
        )
        self.alpha_v = _step(
            "alpha_v",
            "deg",
            self.alpha_u + constant(90, "deg"),
            "41",
            Text("Direction of the principal axis $v$, from $x$", "Угол наклона главной оси $v$ к оси $x$"),
        )

    def table(self, *more: Named) -> Tabulation:
        """Declare the table of the elements with their lengths and centroids, and `more` of their steps."""
        e = self.elements
        caption = Text("Elements of the contour", "Элементы расчётного контура")
        return Tabulation(caption, (e.L, e.x_c, e.y_c, e.S_x, e.S_y, *more), e.kind)
