"""Is a contour's moment of inertia in m³ or in m⁴? Each reading of SP 63's "unit width" is put to the engine."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcdoc.engine.declare import (
    Amount,
    Expr,
    Input,
    Procedure,
    Section,
    Slot,
    Step,
    Text,
    constant,
    note,
    number_in,
    radians,
    sin,
)
from calcdoc.engine.errors import DimensionError
from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import Cell, Grid, Statement
from calcdoc.geometry.shapes import Element, Segment
from calcdoc.methods.method import Candidate
from calcdoc.methods.shared.contour.elements import TSYBIN_2026

_STRIP, _ARC = TSYBIN_2026.clause(formula="3"), TSYBIN_2026.clause(formula="30")

L = Input(
    "L_t",
    "strip",
    unit="m",
    symbol="L",
    default=constant(0.6, "m"),
    title=Text("Length of the segment, laid along $y$", "Длина отрезка, направленного вдоль $y$"),
)


class _Reading(NamedTuple):
    name: Text
    along_x: Step
    along_y: Step


def _reading(number: int, name: Text, x: tuple[Expr | float, str], y: tuple[Expr, str]) -> _Reading:
    along_x, along_y = (
        Step(
            f"I_{v}_reading{number}",
            formula,
            unit=unit,
            symbol=f"I_{v}",
            source=_STRIP,
            title=Text(f"{{t}}, along ${v}$", f"{{t}}, по ${v}$").format(t=name),
        )
        for v, (formula, unit) in (("x", x), ("y", y))
    )
    return _Reading(name, along_x, along_y)


def _strip(number: int, name: Text, t: Expr, units: tuple[str, str]) -> _Reading:
    return _reading(number, name, (t**3 * L / 12, units[0]), (t * L**3 / 12, units[1]))


_READINGS = (
    _strip(1, Text("$t$ is the number 1", "$t$ — число 1"), constant(1), ("m", "m^3")),
    _strip(2, Text("$t$ = 1 m", "$t$ = 1 м"), constant(1, "m"), ("m^4", "m^4")),
    _strip(3, Text("$t$ = 1 mm", "$t$ = 1 мм"), constant(1, "mm"), ("m^4", "m^4")),
    _reading(4, Text("No width: a line integral", "Без ширины: интеграл по линии"), (0, "m^3"), (L**3 / 12, "m^3")),
)


def _refusal(name: str, formula: Expr, unit: str) -> Text | None:
    """Return the engine's objection to a step's dimensions, or None if it accepts the step."""
    try:
        Step(name, formula, unit=unit, title=Text.verbatim(name), source=_STRIP)
    except DimensionError as error:
        return error.text
    return None


def _verdict(reading: _Reading) -> Text:
    """Say whether a reading of inertia allows, as any must, a polar moment and a resistance that is a moment."""
    # Stand-ins with the plain names, so that an error reads as the formula does.
    I_x, I_y, R_bt, h0, y_max = (
        Input(name, name, unit=unit, title=Text.verbatim(name))
        for name, unit in (
            ("I_x", reading.along_x.unit),
            ("I_y", reading.along_y.unit),
            ("R_bt", "MPa"),
            ("h0", "m"),
            ("y_max", "m"),
        )
    )
    refused = _refusal("I_p", I_x + I_y, I_y.unit) or _refusal("M_b_ult", R_bt * (I_y / y_max) * h0, "kN*m")
    if refused:
        return Text("Refused: {why}", "Отклонено: {why}").format(why=refused)
    return Text("All dimensions agree", "Все размерности согласованы")


def _readings(frame: Frame) -> Iterator[Grid]:
    rows: list[tuple[Cell, ...]] = []
    for reading in _READINGS:
        name, along_x, along_y = reading
        comparable = along_x.dimension == along_y.dimension
        ratio = Amount(frame[along_x / along_y]) if comparable else None
        amounts = (Amount(frame[step], step.unit) for step in (along_x, along_y))
        rows.append((name, *amounts, ratio, _verdict(reading)))
    head = (
        Text("Reading of the width", "Трактовка ширины"),
        Text("Along $x$", "По $x$"),
        Text("Along $y$", "По $y$"),
        Text("$I_x$/$I_y$", "$I_x$/$I_y$"),
        Text("Check of dimensions", "Проверка размерностей"),
    )
    caption = Text("The readings of the unit width, side by side", "Сравнение трактовок единичной ширины")
    yield Grid(caption, head, tuple(rows), marked=(len(rows) - 1,))


def _arc_value(name: str, symbol: str, formula: Expr, unit: str, en: str, ru: str) -> Step:
    return Step(name, formula, unit=unit, symbol=symbol, title=Text(en, ru), source=_ARC)


R = _arc_value(
    "R", "R", constant(2, "dm"), "mm", "Radius of the arc in the paper's example", "Радиус дуги в примере статьи"
)
alpha = _arc_value("alpha", "alpha", constant(90, "deg"), "deg", "Its central angle", "Её центральный угол")
alpha_c = _arc_value("alpha_c", "alpha_c", constant(225, "deg"), "deg", "Its middle angle", "Её средний угол")
L_arc = _arc_value("L_arc", "L", R * radians(alpha), "mm", "Its length", "Её длина")
R_c = _arc_value(
    "R_c",
    "R_c",
    2 * R**2 * sin(alpha / 2) / L_arc,
    "mm",
    "From its centre to its centroid",
    "Расстояние от её центра до центра тяжести",
)


def _formula_30(last_term: Expr) -> Expr:
    return L_arc * R**2 / 2 * (R / L_arc * sin(alpha) - last_term) * sin(2 * alpha_c)


as_printed = _arc_value(
    "I_xy_printed",
    "I_xy",
    _formula_30(number_in(R_c, "dm") ** 2 / number_in(R, "dm")),
    "mm^3",
    "As printed, forced through on bare numbers: a wrong result",
    "По напечатанной формуле, в числах без единиц: неверный результат",
)
corrected = _arc_value(
    "I_xy_corrected",
    "I_xy",
    _formula_30(R_c**2 / R**2),
    "mm^3",
    "With the square restored",
    "С восстановленным квадратом",
)


def _misprint(_: Frame) -> Iterator[Statement]:
    if refused := _refusal("I_xy", _formula_30(R_c**2 / R), "mm^3"):
        text = Text(
            "The paper prints $R_c$²/$R$ for $R_c$²/$R$² in the arc's product of inertia. Declared so, the formula "
            "is refused: {why}.",
            "В центробежном моменте дуги в статье напечатано $R_c$²/$R$ вместо $R_c$²/$R$². В таком виде формула "
            "отклонена: {why}.",
        )
        yield Statement(text.format(why=refused), "note", source=_ARC)


PROCEDURE = Procedure(
    "unit_width",
    None,
    [
        Section(
            Text("m³ or m⁴: the unit width of SP 63", "м³ или м⁴: единичная ширина контура в СП 63"),
            [
                note(
                    Text(
                        "SP 63 gives the contour a “unit width” $t$. Here the formulas of a rectangle are applied to "
                        "one segment under each reading of those words.",
                        "СП 63 приписывает контуру «единичную ширину» $t$. Ниже формулы прямоугольного сечения "
                        "применены к одному отрезку при каждой трактовке этих слов.",
                    )
                ),
                *(step for reading in _READINGS for step in (reading.along_x, reading.along_y)),
                Slot("readings"),
                note(
                    Text(
                        "With a bare 1 the two moments have different dimensions. With a width, $W$ is a length³ and "
                        "$R_bt$·$W$·$h0$ is no moment, while the ratio of the two moves by 10⁶ between a metre and a "
                        "millimetre. Only the line integral is consistent, so $I$ is in m³.",
                        "При безразмерной единице два момента имеют разную размерность. При размерной ширине $W$ "
                        "получается в м³, $R_bt$·$W$·$h0$ перестаёт быть моментом, а отношение двух моментов при "
                        "переходе от метра к миллиметру меняется в 10⁶ раз. Непротиворечив только интеграл по линии, "
                        "поэтому $I$ измеряется в м³.",
                    )
                ),
            ],
        ),
        Section(
            Text("A misprint that the dimensions catch", "Опечатка, которую выявляет проверка размерностей"),
            [Slot("misprint"), as_printed, corrected],
        ),
    ],
)


def candidate(elements: Sequence[Element]) -> Candidate:
    """Return the study of unit width, on the contour's own length if it is one segment, or else on the paper's."""
    own = {L.key: elements[0].length} if len(elements) == 1 and isinstance(elements[0], Segment) else {}
    return Candidate(PROCEDURE, own, figure_makers={"readings": _readings, "misprint": _misprint})
