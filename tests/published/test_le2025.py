"""Le Quang Huy (2025), doi:10.23968/1999-5571-2025-22-1-26-35: tables 2 and 3, and figures 3, 9 and 10."""

import numpy as np
import pytest
from building import result
from published_members import BEAM_1_1, BEAM_2_3, loaded

from calcdoc.methods.research.le2025 import plots, tables
from calcdoc.methods.research.le2025.specimens import SPECIMENS


@pytest.mark.parametrize(
    ("method", "options", "plain", "reinforced"),
    [
        ("sp63", {"c_sw": "100 mm"}, 10.31, 16.37),
        ("sp63-simplified", {}, 8.59, 16.66),
        ("le2025", {"bounds": False}, 7.26, 18.08),
        ("le2025", {}, 8.59, 18.08),
    ],
)
def test_the_printed_capacity_uses_a_beam_up(method, options, plain, reinforced):
    for beam, Q in ((BEAM_1_1, plain), (BEAM_2_3, reinforced)):
        assert result(loaded(beam, Q, method, **options), "beam_shear")["utilization"] == pytest.approx(1, abs=0.002)


def test_the_specimens():
    assert len({specimen.name for specimen in SPECIMENS}) == 18
    assert [specimen.name for specimen in SPECIMENS if specimen.remark] == ["2-1-1", "2-1-2", "2-3-1"]


def test_tables_2_and_3_reproduce_whole():
    grids = tables.grids()
    assert [len(grid.rows) for grid in grids] == [9, 12, 9, 12]
    differing = [(row[0].en, cell.en) for grid in grids for row in grid.rows for cell in row if "≠" in cell.en]
    assert differing == []


def test_figure_3_meets_the_code_where_the_text_says_with_its_classes_swapped():
    *proposed, code = plots.figures()[0].series
    assert [y for _, y in code.points] == pytest.approx([0.5] * len(code.points))
    for curve, meeting, gain in zip(proposed, (0.0100, 0.0151), (0.30, 0.11), strict=True):
        mu, share = np.array(curve.points).T
        assert np.interp(0.5, share, mu) == pytest.approx(meeting, abs=1.5e-4)  # the paper rounds α_s
        assert np.interp(0.02, mu, share) / 0.5 - 1 == pytest.approx(gain, abs=0.012)


@pytest.mark.parametrize(
    ("number", "x", "R_bt", "printed", "tests"),
    [
        (1, 0.0131, 1.718, (10.31, 8.59, 8.70, 8.70), 6),
        (2, 0.0188, 1.723, (16.37, 16.66, 18.08, 18.08), 6),
        (3, 2.0, 1.771, (7.97, 6.64, 6.68, 6.68), 3),
        (4, 2.5, 1.771, (12.40, 13.35, 13.38, 13.38), 3),
    ],
)
def test_figures_9_and_10_pass_through_the_tables(number, x, R_bt, printed, tests):
    series = plots.figures()[number].series
    assert [np.interp(x, *np.array(curve.points).T) * R_bt * 6 for curve in series[:4]] == pytest.approx(
        printed, abs=0.01
    )
    assert sum(len(dots.points) for dots in series[4:]) == tests
