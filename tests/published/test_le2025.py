"""Le Quang Huy (2025), doi:10.23968/1999-5571-2025-22-1-26-35: tables 2 and 3, and figures 3, 9 and 10."""

import numpy as np
import pytest
from building import project, result, trace

from calcdoc.engine.figures import Plot
from calcdoc.engine.trace import Grid
from calcdoc.methods.research.le2025 import plots, tables
from calcdoc.methods.research.le2025.specimens import SPECIMENS

SECTION = {"b": "60 mm", "h": "120 mm", "h0": "100 mm"}
BEAM_1_1 = {
    "section": SECTION | {"mu": "0.84 %"},
    "concrete": {"R_b": "17.005 MPa", "R_bt": "1.718 MPa", "E_b": "30428 MPa"},
}
BEAM_2_3 = {
    "section": SECTION | {"mu": "1.88 %"},
    "concrete": {"R_b": "17.08 MPa", "R_bt": "1.723 MPa", "E_b": "30481 MPa"},
    "stirrups": {"A_sw": "19.62 mm^2", "spacing": "100 mm", "R_sw": "409.6 MPa"},
}


def loaded(beam, Q, method, **options):
    return beam | {"method": method, "options": {method: options}, "loads": [{"Q": f"{Q} kN", "a": "150 mm"}]}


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


def test_the_stirrups_count_though_they_break_the_spacing_rules():
    found = result(loaded(BEAM_2_3, 16, "sp63"), "beam_shear")
    assert (found["verdict"], found["values"]["Q_ult"]) == ("fail", pytest.approx(19.38, abs=0.01))


def test_the_specimens():
    assert len({specimen.name for specimen in SPECIMENS}) == 18
    assert [specimen.name for specimen in SPECIMENS if specimen.remark] == ["2-1-1", "2-1-2", "2-3-1"]


def test_tables_2_and_3_reproduce_whole():
    grids = tables.grids()
    assert [len(grid.rows) for grid in grids] == [9, 12, 9, 12]
    differing = [(row[0].en, cell.en) for grid in grids for row in grid.rows for cell in row if "≠" in cell.en]
    assert differing == []


def test_a_misprint_would_be_marked(monkeypatch):
    monkeypatch.setitem(tables.TABLE_2.rows, "1-1-1", "10.31 8.59 7.29 8.59 1.83 2.20 2.60 2.20")
    assert [cell.en for cell in tables.grids()[0].rows[0] if "≠" in cell.en] == ["7.26\u00a0≠"]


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


@pytest.mark.parametrize(("paper", "counts"), [(False, [0, 0]), (True, [4, 5])])
def test_the_option_adds_the_tables_and_figures(paper, counts):
    found = trace(project(loaded(BEAM_1_1, 8, "le2025", paper=paper), kind="beam_shear")).members[0].results[0]
    items = [item for working in found.workings for part in working.parts for item in part.items]
    assert [sum(isinstance(item, kind) for item in items) for kind in (Grid, Plot)] == counts
    assert found.verdict == "pass"
