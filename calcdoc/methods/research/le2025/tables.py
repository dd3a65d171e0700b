"""Tables 2 and 3 of the paper, as printed and as recomputed."""

from collections.abc import Iterator, Mapping
from statistics import mean, stdev
from typing import NamedTuple

from calcdoc.engine.declare import Named, Procedure, Text
from calcdoc.engine.nodes import walk
from calcdoc.engine.trace import Cell, Grid
from calcdoc.methods.codes.sp63_2018 import beam, beam_simplified
from calcdoc.methods.research.le2025 import steps
from calcdoc.methods.research.le2025.specimens import SPECIMENS
from calcdoc.methods.research.published import DIFFERS, beside, figure


class Column(NamedTuple):
    """One of the paper's four ways to the resistance."""

    symbol: Text
    procedure: Procedure
    step: Named
    options: Mapping[str, float | bool]

    def resistance(self, inputs: Mapping[str, float]) -> float:
        # Under a point load alone, the resistance does not depend on the size of the shear.
        return float(self.procedure.frame({**inputs, **self.options, "load.Q": 1.0})[self.step])


_BEAMS = {specimen.name: specimen for specimen in SPECIMENS}
_Q_ULT = next(node for node in walk(steps.PROCEDURE) if isinstance(node, Named) and node.name == "Q_ult")
COLUMNS = (
    Column(Text("$Q_SP1$", "$Q_СП1$"), beam.PROCEDURE, beam.Q_ult, {beam.c_sw.key: SPECIMENS[0].inputs["section.h0"]}),
    Column(Text("$Q_SP2$", "$Q_СП2$"), beam_simplified.PROCEDURE, beam_simplified.Q_ult, {}),
    Column(Text("$Q_MT1$", "$Q_MT1$"), steps.PROCEDURE, _Q_ULT, {steps.bounds.key: False}),
    Column(Text("$Q_MT2$", "$Q_MT2$"), steps.PROCEDURE, _Q_ULT, {}),
)


class Printed(NamedTuple):
    title: Text
    rows: Mapping[str, str]  # by beam: the four resistances in kN, then the test over each of them
    statistics: tuple[str, str, str]  # of the four ratios: mean, standard deviation, CoV in per cent


TABLE_2 = Printed(
    Text("The paper's table 2, beams without stirrups", "Таблица 2 статьи, балки без хомутов"),
    {
        "1-1-1": "10.31 8.59 7.26 8.59 1.83 2.20 2.60 2.20",
        "1-1-2": "10.31 8.59 7.26 8.59 2.10 2.52 2.98 2.52",
        "1-2-1": "10.31 8.59 8.70 8.70 2.06 2.47 2.44 2.44",
        "1-2-2": "10.31 8.59 8.70 8.70 2.45 2.94 2.90 2.90",
        "1-3-1": "10.31 8.59 10.02 10.02 2.99 3.59 3.08 3.08",
        "1-3-2": "10.31 8.59 10.02 10.02 2.32 2.78 2.38 2.38",
        "3-1-1": "10.63 8.86 8.91 8.91 1.37 1.65 1.64 1.64",
        "3-1-2": "7.97 6.64 6.68 6.68 1.70 2.04 2.02 2.02",
        "3-1-3": "6.38 5.31 5.35 5.35 1.78 2.14 2.12 2.12",
    },
    ("2.07 2.48 2.46 2.37", "0.48 0.57 0.48 0.44", "23.04 23.04 19.52 18.60"),
)
TABLE_3 = Printed(
    Text(
        "The paper's table 3, beams with stirrups (* failed in bending)",
        "Таблица 3 статьи, балки с хомутами (* — разрушение от изгиба)",
    ),
    {
        "2-1-1": "16.37 16.66 15.32 16.66 1.23 1.21 1.32 1.21",
        "2-1-2": "16.37 16.66 15.32 16.66 1.57 1.55 1.68 1.55",
        "2-2-1": "16.37 16.66 16.76 16.76 1.21 1.19 1.18 1.18",
        "2-2-2": "16.37 16.66 16.76 16.76 1.82 1.79 1.78 1.78",
        "2-3-1": "16.37 16.66 18.08 18.08 2.22 2.19 2.01 2.01",
        "2-3-2": "16.37 16.66 18.08 18.08 1.99 1.96 1.80 1.80",
        "3-2-1": "16.65 16.89 16.95 16.95 1.67 1.64 1.64 1.64",
        "3-2-2": "14.00 14.68 14.72 14.72 1.72 1.64 1.64 1.64",
        "3-2-3": "12.40 13.35 13.38 13.38 1.43 1.33 1.32 1.32",
    },
    ("1.65 1.61 1.60 1.57", "0.34 0.34 0.27 0.28", "20.34 20.91 16.93 18.08"),
)

_BEAM = Text("Beam", "Балка")
_STATISTICS = (Text("Mean", "Среднее"), Text("St. dev.", "Станд. откл."), Text("CoV, %", "Коэф. вар., %"))


def _pairs(printed: list[str], values: list[float], unit: str = "") -> list[Cell]:
    return [cell for digits, value in zip(printed, values, strict=True) for cell in beside(digits, value, unit)]


def _grids(table: Printed) -> Iterator[Grid]:
    """Yield a table of the paper in two halves, since it is too wide for a page with the recomputed numbers."""
    forces: list[tuple[Cell, ...]] = []
    shares: list[tuple[Cell, ...]] = []
    ratios = []
    for name, row in table.rows.items():
        specimen, printed = _BEAMS[name], row.split()
        label = Text.verbatim(name + ("*" if specimen.remark else ""))
        resistances = [column.resistance(specimen.inputs) for column in COLUMNS]
        ratios.append([specimen.capacity / resistance for resistance in resistances])
        forces.append((label, figure(f"{specimen.capacity / 1000:.2f}"), *_pairs(printed[:4], resistances, "kN")))
        shares.append((label, *_pairs(printed[4:], ratios[-1])))
    by_column = [(mean(each), stdev(each), 100 * stdev(each) / mean(each)) for each in zip(*ratios, strict=True)]
    for title, row, values in zip(_STATISTICS, table.statistics, zip(*by_column, strict=True), strict=True):
        shares.append((title, *_pairs(row.split(), list(values))))
    head = [
        title
        for column in COLUMNS
        for title in (column.symbol + Text(" paper", " статья"), column.symbol + Text(" here", " расчёт"))
    ]
    caption = table.title + Text(": resistances, kN; ", ": несущая способность, кН; ") + DIFFERS
    yield Grid(caption, (_BEAM, Text("$Q_exp$", "$Q_exp$"), *head), tuple(forces))
    caption = table.title + Text(": $Q_exp$ over each resistance", ": отношение $Q_exp$ к несущей способности")
    yield Grid(caption, (_BEAM, *head), tuple(shares), marked=tuple(range(len(ratios), len(shares))))


def grids() -> list[Grid]:
    return [*_grids(TABLE_2), *_grids(TABLE_3)]
