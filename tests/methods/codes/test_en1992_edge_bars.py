"""EN 1992-1-1, 6.4.2(5): a support nearer than d to an edge needs bars along that edge."""

import pytest
from building import project, trace

from calcdoc.engine.trace import Statement

SQUARE, ROUND = {"cx": "400 mm", "cy": "400 mm"}, {"diameter": "400 mm"}


def notes(**joint):
    joint |= {"method": "en1992-2004", "slab": {"h0": "200 mm", "mu": "1 %"}, "concrete": {"class": "C30/37"}}
    result = trace(project(joint | {"loads": [{"F": "100 kN"}]}), "steps").members[0].results[0]
    items = [item for working in result.workings for part in working.parts for item in part.items]
    return [item.status for item in items if isinstance(item, Statement) and "9.3.1.4" in item.text.en]


@pytest.mark.parametrize("support", [SQUARE, ROUND])
@pytest.mark.parametrize(("gap", "noted"), [(0, True), (195, True), (205, False)])
def test_an_edge_nearer_than_d_gets_a_note(support, gap, noted):
    corners = [(-200 - gap, -5000), (5000, -5000), (5000, 5000), (-200 - gap, 5000)]
    outline = {"points": [[f"{x} mm", f"{y} mm"] for x, y in corners]}
    assert notes(support=support, edges={"left": f"{gap} mm"}) == ["note"] * noted
    assert notes(support=support, outline=outline) == ["note"] * noted


def test_an_interior_column_gets_none():
    assert notes(support=SQUARE) == []
