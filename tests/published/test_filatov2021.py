"""Filatov and Galyautdinov (2021): the paper's slabs, table 3 and figures 10 and 15."""

import math

import pytest
from building import result

from calcdoc.engine.frame import Frame
from calcdoc.methods.research.filatov2021.paper import FIGURE_MAKERS
from calcdoc.methods.research.filatov2021.specimens import SPECIMENS
from calcdoc.methods.research.filatov2021.strength import F_b_ult

NAMES = ("chi", "K_ls", "K_shs", "u_red", "F_b_ult")
# The inputs are from tables 1 to 3. The paper prints no results by its own method: these were recomputed independently.
SLABS = [
    (200, 1.82, 272.0, 1.10356, (1.0, 0.966221, 0.966221, 1172.98, 246.476)),
    (500, 1.60, 281.3, 1.07645, (0.840521, 0.737838, 0.986146, 1414.63, 261.321)),
    (800, 1.91, 328.4, 1.01823, (0.707107, 0.589588, 0.988765, 1462.55, 322.52)),
]


def shown(name):
    return list(FIGURE_MAKERS[name](Frame({})))


def cells(grid):
    return [[cell.plain("en").replace("\u00a0", " ") for cell in row[1:]] for row in grid.rows]


def at(series, x):
    return next(y for each, y in series.points if each == pytest.approx(x))


@pytest.mark.parametrize(("side", "R_bt", "P_ult", "utilization", "values"), SLABS)
def test_the_papers_slabs(side, R_bt, P_ult, utilization, values):
    found = result(
        {
            "method": "filatov2021",
            "support": {"cx": "200 mm", "cy": f"{side} mm"},
            "slab": {"h0": "100 mm", "mu": "1.539 %"},
            "concrete": {"R_bt": f"{R_bt} MPa"},
            "loads": [{"F": f"{P_ult} kN"}],
        }
    )
    assert found["utilization"] == pytest.approx(utilization, rel=1e-5)
    assert [found["values"][name] for name in NAMES] == pytest.approx(values, rel=1e-5)


def test_the_packaged_specimens_are_those_slabs():
    round_column = 284.9e3 / (2.61 * math.pi * 315 * 105 * (153.94 / 105) ** (1 / 3))
    ratios = [each.capacity / Frame(each.inputs)[F_b_ult] for each in SPECIMENS]
    assert ratios == pytest.approx([round_column, *(slab[3] for slab in SLABS)], rel=2e-4)


def test_table_3_marks_what_does_not_follow_from_table_2():
    assert cells(shown("table 3")[0]) == [
        ["990", "990", "267.0", "271.2 ≠", "1.07", "1.05 ≠"],
        ["1200", "1200", "220.8", "218.4 ≠", "1.23", "1.25 ≠"],
        ["1800", "1800", "293.4", "288.0 ≠", "0.96", "0.98 ≠"],
        ["2400", "2400", "468.0", "458.4 ≠", "0.70", "0.72 ≠"],
    ]


def test_figure_10_is_as_the_text_describes_it():
    plot, quoted = shown("figure 10")
    ours, aci, model_code = plot.series
    assert cells(quoted) == [["0.78", "0.78"], ["0.7", "0.7"]]
    assert at(aci, 5) < at(model_code, 5) < at(ours, 5) == pytest.approx(0.778, abs=5e-4)
    for curve, start in ((ours, 1), (aci, 2), (model_code, 3)):
        assert at(curve, start + 0.1) < at(curve, start) == pytest.approx(1)


def test_figure_15_is_as_the_text_describes_it():
    ours, aci, model_code = shown("figure 15")[0].series
    assert at(ours, 1) > 0.99
    assert at(ours, 2) == pytest.approx(1172.98 / 1200, rel=1e-5)
    for curve, start in ((aci, 4), (model_code, 3)):
        assert at(curve, start + 0.1) < at(curve, start) == pytest.approx(1)
