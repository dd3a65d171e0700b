"""The paper's tables beside the recomputed values, and its figures 10 and 15."""

from collections.abc import Iterator, Sequence

import numpy as np

from calcdoc.engine.declare import PI, Amount, Expr, Procedure, Section, Slot, Text, When, minimum, note, replacing
from calcdoc.engine.figures import Plot, Series
from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import Cell, Grid
from calcdoc.engine.tracing import FigureMaker
from calcdoc.methods.codes.sp63_2018 import resistance
from calcdoc.methods.codes.sp63_2018.materials import R_bt
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.research.filatov2021.perimeter import FILATOV_2021, c_max, c_min, k_u, n, u, u_chi, u_red
from calcdoc.methods.research.filatov2021.specimens import SPECIMENS
from calcdoc.methods.research.filatov2021.strength import F_b_ult, mu
from calcdoc.methods.research.published import DIFFERS, beside, figure, paper
from calcdoc.methods.shared.joint.inputs import c_x, c_y

F_calc = replacing(resistance.F_b_ult, {resistance.u: u})

# The share of the perimeter that each code leaves. The paper plots these, but prints no formulas for them.
ACI = minimum(1, (2 + 4 / n) / 4, (2 + 40 * h0 / u) / 4)
MODEL_CODE = (2 * (minimum(c_max, 3 * h0) + minimum(c_min, 3 * h0)) + PI * h0) / (2 * (c_max + c_min) + PI * h0)

# As printed, in the order of SPECIMENS: u, F_calc and P_ult/F_calc.
_TABLE_3 = (("990", "267.0", "1.07"), ("1200", "220.8", "1.23"), ("1800", "293.4", "0.96"), ("2400", "468.0", "0.70"))

_SPECIMEN = Text("Specimen", "Образец")
_PRINTED, _OURS = Text("in the paper", "в статье"), Text("recomputed", "пересчёт")
_KN = Text(", kN", ", кН")
_SHARE = Text("$u_red$/$u$", "$u_red$/$u$")
_THIS = Text("this method", "данная методика")


def _symbols(markup: str) -> Text:
    return Text(markup, markup)


def _table_3(_: Frame) -> Iterator[Grid]:
    rows: list[tuple[Cell, ...]] = []
    for specimen, (perimeter, force, ratio) in zip(SPECIMENS, _TABLE_3, strict=True):
        frame = Frame(specimen.inputs)
        rows.append(
            (
                Text.verbatim(specimen.name),
                *beside(perimeter, frame[u], "mm"),
                *beside(force, frame[F_calc], "kN"),
                *beside(ratio, specimen.capacity / frame[F_calc]),
            )
        )
    compared = (Text("$u$, mm", "$u$, мм"), _symbols("$F_calc$") + _KN, _symbols("$P_ult$/$F_calc$"))
    head = (_SPECIMEN, *(Text.verbatim(", ").join([each, whose]) for each in compared for whose in (_PRINTED, _OURS)))
    yield Grid(
        Text("The paper's table 3: its slabs by SP 63; ", "Таблица 3 статьи: образцы по СП 63; ") + DIFFERS,
        head,
        tuple(rows),
    )


def _slabs(_: Frame) -> Iterator[Grid]:
    rows: list[tuple[Cell, ...]] = []
    for specimen in SPECIMENS:
        frame, sizes = Frame(specimen.inputs), specimen.inputs
        column = f"{sizes[c_x.key]:g}×{sizes[c_y.key]:g}" if c_x.key in sizes else f"Ø{sizes['support.diameter']:g}"
        rows.append(
            (
                Text.verbatim(specimen.name),
                Text.verbatim(column),
                *(Amount(frame[step], step.unit) for step in (h0, R_bt, mu, u_red, F_b_ult)),
                Amount(specimen.capacity, "kN"),
                figure(f"{specimen.capacity / frame[F_b_ult]:.2f}"),
            )
        )
    symbols = ("$h0$", "$R_bt$", "$mu$", "$u_red$", "$F_b_ult$", "$P_ult$", "$P_ult$/$F_b_ult$")
    caption = Text(
        "The same slabs by this method, from tables 1 to 3; the paper does not print these results",
        "Те же образцы по данной методике, по данным таблиц 1–3; в статье эти результаты не приведены",
    )
    yield Grid(caption, (_SPECIMEN, Text("Column, mm", "Колонна, мм"), *map(_symbols, symbols)), tuple(rows))


def _column(long: float, short: float) -> Frame:
    """Return a frame for a column with sides in effective depths: the shares do not depend on the depth itself."""
    return Frame({c_x.key: long, c_y.key: short, h0.key: 1.0})


def _curves(share: Expr, columns: Sequence[tuple[float, Frame]]) -> tuple[Series, ...]:
    named = ((_THIS, share), (Text.verbatim("ACI 318"), ACI), (Text.verbatim("Model Code 2010"), MODEL_CODE))
    return tuple(Series(name, tuple((x, frame[each]) for x, frame in columns)) for name, each in named)


def _figure_10(_: Frame) -> Iterator[Plot | Grid]:
    columns = [(ratio, _column(ratio, 1.0)) for ratio in np.linspace(1, 5, 81).tolist()]
    caption = Text(
        "The paper's figure 10, redrawn: the ratio of the sides alone, formula (5), for $c_min$ = $h0$",
        "Рисунок 10 статьи, построен заново: влияние только отношения сторон, формула (5), при $c_min$ = $h0$",
    )
    yield Plot(caption, _symbols("$c_max$/$c_min$"), "", _SHARE, "", _curves(u_chi / u, columns))
    last = columns[-1][1]
    yield Grid(
        Text(
            "$u_red$/$u$ at $c_max$/$c_min$ = 5, as the paper's text quotes it",
            "Значения $u_red$/$u$ при $c_max$/$c_min$ = 5, названные в тексте статьи",
        ),
        (Text("Curve", "Кривая"), _PRINTED, _OURS),
        ((_THIS, *beside("0.78", last[u_chi / u])), (Text.verbatim("ACI 318"), *beside("0.7", last[ACI]))),
    )


def _figure_15(_: Frame) -> Iterator[Plot]:
    columns = [(side, _column(side, side)) for side in np.linspace(0.5, 10, 96).tolist()]
    caption = Text(
        "The paper's figure 15, redrawn: the size of a square column, formula (28)",
        "Рисунок 15 статьи, построен заново: влияние размера квадратной колонны, формула (28)",
    )
    yield Plot(caption, _symbols("$c$/$h0$"), "", _SHARE, "", _curves(k_u, columns))


FIGURE_MAKERS: dict[str, FigureMaker] = {
    "table 3": _table_3,
    "slabs": _slabs,
    "figure 10": _figure_10,
    "figure 15": _figure_15,
}
_TABLES = Section(
    Text("The paper's tables, recomputed", "Пересчёт таблиц статьи"),
    [
        Slot("table 3"),
        note(
            Text(
                "The printed $F_calc$ do not follow exactly from $R_bt$·$u$·$h0$ with the $R_bt$ of table 2. The "
                "conclusion stands: the longer the column, the more SP 63 overrates the slab.",
                "Напечатанные $F_calc$ не вполне следуют из $R_bt$·$u$·$h0$ при $R_bt$ из таблицы 2. Вывод "
                "сохраняется: чем сильнее вытянута колонна, тем больше СП 63 завышает несущую способность.",
            ),
            FILATOV_2021.clause(table="3"),
        ),
        Slot("slabs"),
        note(
            Text(
                "Table 4 cannot be recomputed: the paper does not list the 75 tests behind it.",
                "Таблицу 4 пересчитать нельзя: данные 75 испытаний, по которым она составлена, в статье не приведены.",
            ),
            FILATOV_2021.clause(table="4"),
        ),
    ],
)
_FIGURES = Section(
    Text("The paper's figures, redrawn", "Графики статьи"),
    [
        note(
            Text(
                "The paper prints no formulas for the codes' curves, only where they start to fall. For ACI 318 the "
                "least of 1, (2 + 4/$n$)/4 and (2 + 40$h0$/$u$)/4 is drawn. For the Model Code each side counts up "
                "to 3$h0$, on a contour with rounded corners.",
                "Формул для кривых по нормам в статье нет, указано лишь, где начинается снижение. Для ACI 318 "
                "показано наименьшее из 1, (2 + 4/$n$)/4 и (2 + 40$h0$/$u$)/4. Для Model Code каждая сторона "
                "учитывается на длине до 3$h0$, углы контура скруглены.",
            )
        ),
        Slot("figure 10"),
        Slot("figure 15"),
    ],
)
PROCEDURE = Procedure("paper", None, [When(paper.is_(True), [_TABLES, _FIGURES])])
