"""The shear force, and the share of a control perimeter that resists it (7.3.5.2)."""

from calcdoc.engine.declare import (
    DERIVED,
    PI,
    Case,
    Choice,
    Condition,
    Expr,
    Input,
    Item,
    Step,
    Tabulation,
    Text,
    When,
    constant,
    either,
    given,
    maximum,
    minimum,
    sqrt,
    total,
)
from calcdoc.methods.codes.mc2010.materials import PERIMETERS, STRENGTH, d, d_v, formula
from calcdoc.methods.shared.contour.elements import Elements
from calcdoc.methods.shared.joint.inputs import JointActions, a_last, at_wall_corner, h, layout, p
from calcdoc.methods.shared.joint.openings import OpeningRule
from calcdoc.methods.shared.joint.radial import n_w

applied = JointActions()

a_1 = Step(
    "a_1",
    d_v / 2,
    unit="mm",
    source=PERIMETERS,
    title=Text(
        "Distance from the support face to the basic control perimeter",
        "Расстояние от грани опоры до основного контрольного периметра",
    ),
)
longest_side = Step(
    "l_max",
    3 * d_v,
    unit="mm",
    source=PERIMETERS,
    title=Text("Maximum effective length of a straight side", "Наибольшая учитываемая длина прямой стороны"),
)
corner_leg = Step(
    "l_w",
    1.5 * d_v,
    unit="mm",
    source=DERIVED,
    title=Text("Length of each wall that counts, from the corner", "Учитываемая длина каждой стены от угла"),
    note=Text(
        "By common practice, only the outer faces of a wall's corner count.",
        "По сложившейся практике у угла стен учитываются только наружные грани.",
    ),
)
_COVER = Text("Cover of the shear bars on the compressed face", "Защитный слой поперечной арматуры у сжатой грани")
_cover = Input("c_nom", "options.cover", unit="mm", limits=(10.0, 150.0), title=_COVER)
d_v_out = Step(
    "d_v_out",
    [
        Case(given(_cover), d_v - _cover),
        Case(
            None,
            d_v - (h - d),
            note=Text(
                "The bars are taken to end as far from the compressed face as the flexural bars lie from the other.",
                "Принято, что стержни не доходят до сжатой грани на то же расстояние, на котором продольная арматура "
                "лежит от растянутой.",
            ),
        ),
    ],
    unit="mm",
    source=STRENGTH,
    title=Text("Effective depth outside the shear bars", "Рабочая высота за границей поперечной арматуры"),
)
a_out = Step(
    "a_out",
    a_last + d_v_out / 2,
    unit="mm",
    source=STRENGTH,
    title=Text(
        "Distance from the support face to the outer perimeter", "Расстояние от грани опоры до внешнего периметра"
    ),
)


def _openings(name: str, offset: Step) -> OpeningRule:
    title = Text(
        "Distance from the support within which an opening counts",
        "Расстояние от опоры, в пределах которого учитывают отверстия",
    )
    return OpeningRule(Step(name, offset + 5 * d_v, unit="mm", source=PERIMETERS, title=title), PERIMETERS)


OPENINGS, OUTER_OPENINGS = _openings("l_op", a_1), _openings("l_op_out", a_out)

_K_E = Text("Coefficient of eccentricity", "Коэффициент эксцентриситета")
_k_e_given = Input("k_e_given", "options.k_e", symbol="k_e", limits=(0.1, 1.0), title=_K_E)
k_e_way = Choice(
    "k_e_way",
    "options.k_e",
    {
        "eccentricity": Text("from the eccentricity of the force", "по эксцентриситету силы"),
        "simplified": Text("by the position of the support", "по положению опоры"),
    },
    default="eccentricity",
    number=_k_e_given,
    title=Text("Method of finding $k_e$", "Способ определения $k_e$"),
)
_POSITIONS: dict[str | bool, Text] = {
    "inner": Text("inner column", "средняя колонна"),
    "edge_x": Text("edge column, the edge normal to $x$", "крайняя колонна, край перпендикулярен оси $x$"),
    "edge_y": Text("edge column, the edge normal to $y$", "крайняя колонна, край перпендикулярен оси $y$"),
    "skew": Text("edge column at a skew edge", "крайняя колонна у косого края"),
    "wall": Text("end of a wall", "торец стены"),
    "wall_corner": Text("corner of a wall", "угол стен"),
    "corner": Text("corner column, or taken as one", "угловая колонна или приравненная к ней"),
}


def _area(tag: str) -> Input:
    title = Text("Area inside the perimeter, less openings", "Площадь внутри периметра за вычетом отверстий")
    return Input(f"A_c{tag}", f"perimeter{tag}.area", unit="mm^2", title=title)


A_c = _area("")
V_Ed = Step(
    "V_Ed",
    [
        Case(
            given(p) & ~at_wall_corner,
            maximum(applied.F - p * A_c, constant(0, "kN")),
            note=Text(
                "The pressure inside the basic perimeter is deducted, as if it acted at the support's centroid.",
                "Вычтено давление внутри основного периметра; его равнодействующая принята в центре тяжести опоры.",
            ),
        ),
        Case(None, applied.F),
    ],
    unit="kN",
    source=PERIMETERS,
    title=Text("Design shear force", "Расчётная поперечная сила"),
)
has_moment = applied.bent
# At a wall's corner the force is the sum of the shear along the perimeter, and so has no arm of its own.
_e_load = Step(
    "e_M",
    [Case(V_Ed > 0, sqrt(applied.M_x**2 + applied.M_y**2) / V_Ed), Case(None, 0)],
    unit="mm",
    source=DERIVED,
    title=Text("Eccentricity from the given moments", "Эксцентриситет от заданных моментов"),
)


class Perimeter:
    """The steps of the basic perimeter, or of the outer one. Its elements are what edges and openings leave."""

    def __init__(self, *, outer: bool) -> None:
        self._tag = tag = "_out" if outer else ""
        self.elements = e = Elements("outer", "o") if outer else Elements("elements")
        self.area = _area(tag) if outer else A_c
        self.position = Choice(
            f"position{tag}",
            f"perimeter{tag}.position",
            _POSITIONS,
            title=Text("Position of the support", "Положение опоры"),
        )
        self.idle = Input(
            f"l_idle{tag}",
            f"perimeter{tag}.idle",
            unit="mm",
            title=Text("Parts of long straight sides that do not count", "Неучитываемые участки длинных прямых сторон"),
        )
        self.b_1 = self._length(
            "b_1",
            total(e.L),
            Text(
                "Control perimeter, less the shadows of openings",
                "Контрольный периметр за вычетом участков против отверстий",
            ),
        )
        reduced = either(given(self.idle), self.b_1 - self.idle, self.b_1)
        if outer:  # a line of bars serves no more of it than a straight side would
            reduced = either(layout.is_("cross"), reduced, minimum(reduced, maximum(n_w, 1) * longest_side))
        self.b_1_red = self._length(
            "b_1_red", reduced, Text("Reduced control perimeter", "Приведённый контрольный периметр")
        )
        self.x_c, self.e_x = self._eccentricity("x", e.S_x, applied.M_x, applied.unsigned_x)
        self.y_c, self.e_y = self._eccentricity("y", e.S_y, applied.M_y, applied.unsigned_y)
        self.k_e = self._coefficient()
        self.b_0 = Step(
            f"b_0{tag}",
            self.k_e * self.b_1_red,
            unit="mm",
            source=formula(58),
            title=Text("Shear-resisting control perimeter", "Расчётный контрольный периметр"),
        )

    def _length(self, name: str, expression: Expr, title: Text) -> Step:
        return Step(name + self._tag, expression, unit="mm", source=PERIMETERS, title=title)

    def _eccentricity(self, v: str, first_moment: Expr, moment: Expr, unsigned: Condition) -> tuple[Step, Step]:
        centroid = Step(
            f"{v}_c{self._tag}",
            total(first_moment) / self.b_1,
            unit="mm",
            source=DERIVED,
            title=Text(f"Centroid of the perimeter, ${v}$", f"Координата ${v}$ центра тяжести периметра"),
        )
        return centroid, Step(
            f"e_u_{v}{self._tag}",
            [
                Case(V_Ed > 0, either(unsigned, moment / V_Ed + abs(centroid), abs(moment / V_Ed - centroid))),
                Case(None, abs(centroid)),
            ],
            unit="mm",
            source=PERIMETERS,
            title=Text(
                f"Eccentricity along ${v}$ from the perimeter's centroid",
                f"Эксцентриситет по ${v}$ относительно центра тяжести периметра",
            ),
        )

    def _coefficient(self) -> Step:
        e_u = self._length(
            "e_u",
            sqrt(self.e_x**2 + self.e_y**2),
            Text("Eccentricity of the shear force", "Эксцентриситет поперечной силы"),
        )
        b_u = self._length(
            "b_u",
            sqrt(4 * self.area / PI),
            Text("Diameter of a circle of the same area", "Диаметр равновеликого круга"),
        )
        at = self.position.is_
        by_position = either(at("inner"), 0.9, either(at("wall", "wall_corner"), 0.75, either(at("corner"), 0.65, 0.7)))
        cases = [
            Case(k_e_way.is_number, _k_e_given, source=PERIMETERS),
            Case(k_e_way.is_("simplified"), by_position, source=PERIMETERS),
            Case(at_wall_corner, minimum(by_position, 1 / (1 + _e_load / b_u)), source=DERIVED),
            Case(None, 1 / (1 + e_u / b_u)),
        ]
        return Step(f"k_e{self._tag}", cases, source=formula(59), title=_K_E)

    @property
    def items(self) -> list[Item]:
        e, caption = self.elements, Text("Elements of the perimeter", "Элементы контрольного периметра")
        return [
            Tabulation(caption, (e.L, e.x_c, e.y_c, e.S_x, e.S_y), e.kind),
            self.b_1,
            When(given(self.idle), [longest_side]),
            self.b_1_red,
            self.b_0,
        ]


basic, outer = Perimeter(outer=False), Perimeter(outer=True)
