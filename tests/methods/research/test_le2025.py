"""What calcdoc does with the beams of Le Quang Huy (2025), beyond what the paper prints."""

import pytest
from building import project, result, trace
from published_members import BEAM_1_1, BEAM_2_3, loaded

from calcdoc.engine.figures import Plot
from calcdoc.engine.trace import Grid
from calcdoc.methods.research.le2025 import tables


def test_the_stirrups_count_though_they_break_the_spacing_rules():
    found = result(loaded(BEAM_2_3, 16, "sp63"), "beam_shear")
    assert (found["verdict"], found["values"]["Q_ult"]) == ("fail", pytest.approx(19.38, abs=0.01))


def test_a_misprint_would_be_marked(monkeypatch):
    monkeypatch.setitem(tables.TABLE_2.rows, "1-1-1", "10.31 8.59 7.29 8.59 1.83 2.20 2.60 2.20")
    assert [cell.en for cell in tables.grids()[0].rows[0] if "≠" in cell.en] == ["7.26\u00a0≠"]


@pytest.mark.parametrize(("paper", "counts"), [(False, [0, 0]), (True, [4, 5])])
def test_the_option_adds_the_tables_and_figures(paper, counts):
    found = trace(project(loaded(BEAM_1_1, 8, "le2025", paper=paper), kind="beam_shear")).members[0].results[0]
    items = [item for working in found.workings for part in working.parts for item in part.items]
    assert [sum(isinstance(item, kind) for item in items) for kind in (Grid, Plot)] == counts
    assert found.verdict == "pass"
