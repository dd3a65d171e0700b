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
from calcdoc.engine.text import NOTHING
from calcdoc.engine.trace import CONCLUSION, Cell, Grid, Statement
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
            title=Text(f"Moment of inertia along ${v}$ ({{t}})", f"Момент инерции в направлении ${v}$ ({{t}})").format(
                t=name.lowered()
            ),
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


def _mismatch(formula: Expr, unit: str) -> DimensionError | None:
    """Return the engine's objection to a formula's dimensions, or None if it accepts the formula."""
    try:
        Step("tried", formula, unit=unit, title=NOTHING, source=_STRIP)
    except DimensionError as error:
        return error
    return None


def _verdict(reading: _Reading) -> Text:
    """Say whether a reading of inertia allows, as any must, a polar moment and a resistance that is a moment."""
    I_x, I_y = reading.along_x, reading.along_y
    R_bt, h0 = (Input(name, name, unit=unit, title=NOTHING) for name, unit in (("R_bt", "MPa"), ("h0", "m")))
    if _mismatch(I_x + I_y, I_y.unit):
        return Text(
            "Fails: $I_x$ and $I_y$ differ in dimension, and cannot be added",
            "Не выполнена: $I_x$ и $I_y$ разной размерности, их нельзя сложить",
        )
    if _mismatch(R_bt * (I_y / (L / 2)) * h0, "kN*m"):
        return Text(
            "Fails: $R_bt$·$W$·$h0$ is not a moment", "Не выполнена: $R_bt$·$W$·$h0$ не имеет размерности момента"
        )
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
alpha = _arc_value("alpha", "alpha", constant(90, "deg"), "deg", "Central angle of the arc", "Центральный угол дуги")
alpha_c = _arc_value("alpha_c", "alpha_c", constant(225, "deg"), "deg", "Middle angle of the arc", "Средний угол дуги")
L_arc = _arc_value("L_arc", "L", R * radians(alpha), "mm", "Length of the arc", "Длина дуги")
R_c = _arc_value(
    "R_c",
    "R_c",
    2 * R**2 * sin(alpha / 2) / L_arc,
    "mm",
    "Distance from the arc's centre to its centroid",
    "Расстояние от центра дуги до её центра тяжести",
)


def _formula_30(last_term: Expr) -> Expr:
    return L_arc * R**2 / 2 * (R / L_arc * sin(alpha) - last_term) * sin(2 * alpha_c)


as_printed = _arc_value(
    "I_xy_printed",
    "I_xy",
    _formula_30(number_in(R_c, "dm") ** 2 / number_in(R, "dm")),
    "mm^3",
    "Product of inertia as printed, in bare numbers (wrong)",
    "Центробежный момент по напечатанной формуле, без единиц (неверно)",
)
corrected = _arc_value(
    "I_xy_corrected",
    "I_xy",
    _formula_30(R_c**2 / R**2),
    "mm^3",
    "Product of inertia with the square restored",
    "Центробежный момент по исправленной формуле",
)


def _misprint(_: Frame) -> Iterator[Statement]:
    if _mismatch(_formula_30(R_c**2 / R), "mm^3"):
        text = Text(
            "The paper prints $R_c$²/$R$ for $R_c$²/$R$² in the arc's product of inertia $I_xy$. So written, a length "
            "is subtracted from a pure number, and the formula fails the check of dimensions.",
            "В формуле центробежного момента инерции дуги $I_xy$ в статье напечатано $R_c$²/$R$ вместо $R_c$²/$R$². "
            "В таком виде из безразмерной величины вычитается длина, и проверка размерностей не выполняется.",
        )
        yield Statement(text, "note", source=_ARC)


_SYMBOLS = Text(
    "Any reading must pass two checks. The moments of inertia $I_x$ and $I_y$, taken in the directions $x$ and $y$, "
    "must add up to the polar moment. And the ultimate moment $M_b_ult$ = $R_bt$·$W$·$h0$ must be a force times a "
    "length, where $R_bt$ is the tensile strength of the concrete, $h0$ the effective depth, and $W$ = 2$I_y$/$L$ the "
    "section modulus of the segment.",
    "Любая трактовка должна выдержать две проверки. Моменты инерции $I_x$ и $I_y$ в направлениях $x$ и $y$ должны "
    "в сумме давать полярный момент. Предельный момент $M_b_ult$ = $R_bt$·$W$·$h0$ должен иметь размерность силы, "
    "умноженной на длину, где $R_bt$ — сопротивление бетона растяжению, $h0$ — рабочая высота, $W$ = 2$I_y$/$L$ — "
    "момент сопротивления отрезка.",
)
_ANSWER = Text(
    "The moment of inertia of a design contour is in m³, not m⁴, and its section modulus in m². The “unit width” of "
    "SP 63 means that the contour is a line with no width: no other reading keeps the dimensions consistent.",
    "Момент инерции расчётного контура измеряется в м³, а не в м⁴, момент сопротивления — в м². «Единичная ширина» "
    "в СП 63 означает, что контур — линия без ширины: при любой другой трактовке размерности не согласуются.",
)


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
                note(_SYMBOLS),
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
        Section(CONCLUSION, [note(_ANSWER)]),
    ],
)


def candidate(elements: Sequence[Element]) -> Candidate:
    """Return the study of unit width, on the contour's own length if it is one segment, or else on the paper's."""
    own = {L.key: elements[0].length} if len(elements) == 1 and isinstance(elements[0], Segment) else {}
    return Candidate(PROCEDURE, own, figure_makers={"readings": _readings, "misprint": _misprint})
