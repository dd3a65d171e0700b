"""The properties of each segment and arc of a contour."""

from collections.abc import Iterable

from calcdoc.engine.declare import (
    DERIVED,
    Case,
    Choice,
    Expr,
    Input,
    Source,
    Step,
    Text,
    cos,
    maximum,
    minimum,
    radians,
    sin,
    sqrt,
)
from calcdoc.geometry.shapes import Arc, Element

TSYBIN_2026 = Source(
    "tsybin2026",
    Text("Tsybin, 2026", "Цыбин, 2026"),
    Text(
        "Tsybin N.Yu. Method for geometric characteristics of an arbitrary calculated punching contour calculation. "
        "Beton i Zhelezobeton, 2026, no. 1 (632), pp. 29–41. doi:10.37538/0005-9889-2026-1(632)-29-41.",
        "Цыбин Н.Ю. Методика вычисления геометрических характеристик произвольного расчетного контура "
        "продавливания // Бетон и железобетон. 2026. № 1 (632). С. 29–41. doi:10.37538/0005-9889-2026-1(632)-29-41.",
    ),
)


def rows_of(elements: Iterable[Element]) -> list[dict[str, float | str]]:
    """Return a contour's elements as the rows of the table that `Elements` reads."""
    rows: list[dict[str, float | str]] = []
    for element in elements:
        (x_a, y_a), (x_b, y_b) = element.at(0), element.at(1)
        rows.append({"kind": "segment", "x_a": x_a, "y_a": y_a, "x_b": x_b, "y_b": y_b})
        if isinstance(element, Arc):
            (x_r, y_r), R, alpha_a, alpha_b = element
            rows[-1] |= {"kind": "arc", "x_r": x_r, "y_r": y_r, "R": R, "alpha_a": alpha_a, "alpha_b": alpha_b}
    # Turning and cutting leave 1e-14 where there should be 0.
    return [{key: 0.0 if not isinstance(v, str) and abs(v) < 1e-9 else v for key, v in row.items()} for row in rows]


class Elements:
    """The steps of one table of elements. `tag` tells its symbols from those of another table on the procedure."""

    def __init__(self, rows: str, tag: str = "") -> None:
        self.rows, self._ending = rows, f"_{tag}_i" if tag else "_i"
        self.kind = Choice(
            "kind" + self._ending,
            "kind",
            {"segment": Text("segment", "отрезок"), "arc": Text("arc", "дуга")},
            rows=rows,
            title=Text("Kind of element", "Вид элемента"),
        )
        self.is_arc = self.kind.is_("arc")
        self._declare_places()
        self._declare_centroid()
        self._declare_moments()

    def _declare_places(self) -> None:
        def placed(key: str, unit: str, en: str, ru: str) -> Input:
            return Input(key + self._ending, key, rows=self.rows, unit=unit, title=Text(en, ru))

        self.x_a, self.y_a = (placed(f"{v}_a", "mm", f"Start, ${v}$", f"Начало, ${v}$") for v in "xy")
        self.x_b, self.y_b = (placed(f"{v}_b", "mm", f"End, ${v}$", f"Конец, ${v}$") for v in "xy")
        self.x_r, self.y_r = (placed(f"{v}_r", "mm", f"Centre of the arc, ${v}$", f"Центр дуги, ${v}$") for v in "xy")
        self.R = placed("R", "mm", "Radius", "Радиус")
        self.alpha_a = placed("alpha_a", "deg", "Angle of the start", "Угол начала дуги")
        self.alpha_b = placed("alpha_b", "deg", "Angle of the end", "Угол конца дуги")

    def _step(self, name: str, unit: str, title: Text, formula: Expr, number: str) -> Step:
        return Step(name + self._ending, formula, unit=unit, title=title, source=TSYBIN_2026.clause(formula=number))

    def _by_kind(
        self, name: str, unit: str, title: Text, segment: tuple[Expr | float, str], arc: tuple[Expr, str]
    ) -> Step:
        cases = [Case(self.is_arc, arc[0], source=TSYBIN_2026.clause(formula=arc[1])), Case(None, segment[0])]
        return Step(name + self._ending, cases, unit=unit, title=title, source=TSYBIN_2026.clause(formula=segment[1]))

    def _declare_centroid(self) -> None:
        R = self.R
        self.alpha = self._step(
            "alpha",
            "deg",
            Text("Central angle of the arc", "Центральный угол дуги"),
            abs(self.alpha_b - self.alpha_a),
            "24",
        )
        self.alpha_c = self._step(
            "alpha_c",
            "deg",
            Text("Middle angle of the arc", "Средний угол дуги"),
            (self.alpha_a + self.alpha_b) / 2,
            "28",
        )
        self.L = L = self._by_kind(
            "L",
            "mm",
            Text("Length", "Длина"),
            (sqrt((self.x_b - self.x_a) ** 2 + (self.y_b - self.y_a) ** 2), "6"),
            (R * radians(self.alpha), "23"),
        )
        self.R_c = self._step(
            "R_c",
            "mm",
            Text("Distance from the arc's centre to its centroid", "Расстояние от центра дуги до её центра тяжести"),
            2 * R**2 * sin(self.alpha / 2) / L,
            "28",
        )
        self.x_c, self.y_c = (
            self._by_kind(
                f"{v}_c",
                "mm",
                Text(f"Centroid coordinate ${v}$", f"Координата ${v}$ центра тяжести"),
                ((a + b) / 2, "8"),
                (centre + self.R_c * wave(self.alpha_c), "28"),
            )
            for v, a, b, centre, wave in (
                ("x", self.x_a, self.x_b, self.x_r, cos),
                ("y", self.y_a, self.y_b, self.y_r, sin),
            )
        )
        self.S_x, self.S_y = (
            self._step(
                f"S_{v}0",
                "mm^2",
                Text(f"First moment along ${v}$", f"Статический момент в направлении ${v}$"),
                L * c,
                "18",
            )
            for v, c in (("x", self.x_c), ("y", self.y_c))
        )

    def _declare_moments(self) -> None:
        L, R, alpha, alpha_c = self.L, self.R, self.alpha, self.alpha_c
        self.I_u = I_u = self._by_kind(
            "I_u",
            "mm^3",
            Text("Local principal moment, along the element", "Собственный главный момент инерции вдоль элемента"),
            (L**3 / 12, "12"),
            (L * R**2 / 2 * (1 - R / L * sin(alpha)), "33"),
        )
        self.I_v = I_v = self._by_kind(
            "I_v",
            "mm^3",
            Text("Local principal moment, across the element", "Собственный главный момент инерции поперёк элемента"),
            (0, "12"),
            (L * R**2 / 2 * (1 + R / L * sin(alpha)) - L * self.R_c**2, "33"),
        )
        # The cosine and the sine of a segment's slope, by (9).
        cosine, sine = (self.x_b - self.x_a) / L, (self.y_b - self.y_a) / L
        self.I_x = self._by_kind(
            "I_x",
            "mm^3",
            Text("Local moment of inertia along $x$", "Собственный момент инерции в направлении $x$"),
            (I_u * cosine**2, "14"),
            (I_u * sin(alpha_c) ** 2 + I_v * cos(alpha_c) ** 2, "35"),
        )
        self.I_y = self._by_kind(
            "I_y",
            "mm^3",
            Text("Local moment of inertia along $y$", "Собственный момент инерции в направлении $y$"),
            (I_u * sine**2, "14"),
            (I_u * cos(alpha_c) ** 2 + I_v * sin(alpha_c) ** 2, "35"),
        )
        self.I_xy = self._by_kind(
            "I_xy",
            "mm^3",
            Text("Local product of inertia", "Собственный центробежный момент инерции"),
            (I_u * sine * cosine, "14"),
            ((I_v - I_u) / 2 * sin(2 * alpha_c), "35"),
        )
        self.I_p = self._by_kind(
            "I_p",
            "mm^3",
            Text("Local polar moment of inertia", "Собственный полярный момент инерции"),
            (self.I_x + self.I_y, "13"),
            (L * (R**2 - self.R_c**2), "34"),
        )
        self.I_x0, self.I_y0 = (
            self._step(
                f"I_{v}0",
                "mm^3",
                Text(
                    f"Moment of inertia along ${v}$, given axes", f"Момент инерции в направлении ${v}$ в исходных осях"
                ),
                own + L * c**2,
                "20",
            )
            for v, own, c in (("x", self.I_x, self.x_c), ("y", self.I_y, self.y_c))
        )
        self.I_x0y0 = self._step(
            "I_x0y0",
            "mm^3",
            Text("Product of inertia, given axes", "Центробежный момент инерции в исходных осях"),
            self.I_xy + L * self.x_c * self.y_c,
            "20",
        )

    def extreme(
        self, name: str, unit: str, title: Text, ends: Expr, within: Expr, toward: Expr, *, norm: Expr | None = None
    ) -> Step:
        """Declare the extreme of a linear function on each element: that of its `ends`, or the one `within` an arc.

        An arc holds its circle's extreme if that lies within half its angle of its middle. `toward` is the
        function's slope along the middle radius, and `norm` its greatest slope, where that is not 1.
        """
        limit = cos(self.alpha / 2) if norm is None else norm * cos(self.alpha / 2)
        cases = [Case(self.is_arc & (toward >= limit), within), Case(None, ends)]
        return Step(name + self._ending, cases, unit=unit, title=title, source=DERIVED)

    def extremes(self, v: str) -> tuple[Step, Step]:
        """Declare the greatest and the least coordinate "x" or "y" of each element."""
        a, b, centre, wave = (self.x_a, self.x_b, self.x_r, cos) if v == "x" else (self.y_a, self.y_b, self.y_r, sin)
        greatest = Text(f"Greatest ${v}$", f"Наибольшая координата ${v}$")
        least = Text(f"Least ${v}$", f"Наименьшая координата ${v}$")
        return (
            self.extreme(f"{v}_max", "mm", greatest, maximum(a, b), centre + self.R, wave(self.alpha_c)),
            self.extreme(f"{v}_min", "mm", least, minimum(a, b), centre - self.R, -wave(self.alpha_c)),
        )
