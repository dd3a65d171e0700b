"""What can be recomputed of the paper's table of other authors' tests."""

from collections.abc import Iterator

from calcdoc.engine.declare import Procedure, Section, Slot, Text, When, note
from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import Grid
from calcdoc.methods.research.published import DIFFERS, beside, figure, paper
from calcdoc.methods.research.trekin2024.inputs import PAPER

# As printed: N_exp (kN), k2 measured and calculated, N_theor (kN), and its excess over N_exp (%).
_TABLE = (
    (Text("Pekin D.A.", "Пекин Д.А."), "1180", "1.84", "1.95", "1253.1", "6.2"),
    (Text("Klovanich S.F.", "Клованич С.Ф."), "776", "2.19", "2.34", "830.75", "7.1"),
    (Text("Bolgov A.N.", "Болгов А.Н."), "254", "1.71", "1.86", "276", "8.7"),
)
_HEAD = (
    Text("Tests by", "Автор опытов"),
    Text("$N_exp$, kN", "$N_exp$, кН"),
    Text("$k2_exp$", "$k2_exp$"),
    Text("$k2_theor$", "$k2_theor$"),
    Text("$N_theor$ printed, kN", "$N_theor$ в статье, кН"),
    Text("$N_theor$ recomputed, kN", "$N_theor$ пересчёт, кН"),
    Text("Excess printed, %", "Превышение в статье, %"),
    Text("Excess recomputed, %", "Превышение пересчёт, %"),
)


def table(_: Frame) -> Iterator[Grid]:
    rows = tuple(
        (
            author,
            *map(figure, (N_exp, k2_exp, k2_theor)),
            *beside(N_theor, float(N_exp) * float(k2_theor) / float(k2_exp)),
            *beside(excess, float(N_theor) / float(N_exp) - 1, "%"),
        )
        for author, N_exp, k2_exp, k2_theor, N_theor, excess in _TABLE
    )
    yield Grid(Text("The paper's table; ", "Таблица статьи; ") + DIFFERS, _HEAD, rows)


_TOO_FEW = Text(
    "The paper lists too few inputs to recompute its specimens: neither $R_bt$ nor $phi$, and no formula for $k2$. "
    "The joint above is therefore a worked example, and not one of them. By (2) the resistance is proportional to "
    "$k2$, so only $N_theor$ = $N_exp$·$k2_theor$/$k2_exp$ can be checked, and the excess of the printed $N_theor$ "
    "over $N_exp$.",
    "В статье слишком мало исходных данных для пересчёта образцов: нет ни $R_bt$, ни $phi$, ни формулы для $k2$. "
    "Поэтому рассчитанный выше узел служит примером и не является одним из них. По (2) несущая способность "
    "пропорциональна $k2$, так что проверить можно только $N_theor$ = $N_exp$·$k2_theor$/$k2_exp$ и превышение "
    "напечатанного $N_theor$ над $N_exp$.",
)
_DIFFERENCES = Text(
    "The marked differences are within the rounding of $k2$ to two decimals. The paper heads its last column "
    "$N_theor$/$N_exp$, but prints the excess. All three calculated loads exceed the measured ones.",
    "Отмеченные расхождения не выходят за пределы округления $k2$ до сотых. Последний столбец в статье озаглавлен "
    "$N_theor$/$N_exp$, но содержит превышение. Все три расчётные нагрузки больше опытных.",
)
PUBLISHED = Procedure(
    "paper",
    None,
    [
        When(
            paper.is_(True),
            [
                Section(
                    Text("The paper's table, recomputed", "Пересчёт таблицы статьи"),
                    [note(_TOO_FEW, PAPER.clause()), Slot("table"), note(_DIFFERENCES)],
                )
            ],
        )
    ],
)
