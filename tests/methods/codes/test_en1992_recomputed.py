"""Results by Eurocode 2 on published joints, which their sources do not print."""

import math

import pytest
from building import result
from published_members import JRC, LINKS, PAD

from calcdoc.engine.frame import Frame
from calcdoc.geometry.shapes import Arc, Segment
from calcdoc.methods.codes.en1992_2004.perimeter import along_x, along_y, tables_of


def test_the_jrc_column_exceeds_the_later_k_max():
    found = result(JRC | {"shear_reinforcement": LINKS})
    assert (found["verdict"], found["utilization"]) == ("fail", pytest.approx(1.22 / 0.66 / 1.5, rel=0.005))


def test_foundationdesign_leaves_out_the_perimeter_at_2d():
    assert result(PAD)["values"]["a_max"] == pytest.approx(1050)


def test_w1_of_tsybins_contour():
    sides = [((2, 0), (5, 0)), ((5, 0), (5, 3)), ((5, 3), (2, 4)), ((0, 2), (1, 4))]
    frame = Frame({}, tables_of([*(Segment(*side) for side in sides), Arc((2, 2), 2, math.pi, 1.5 * math.pi)]))
    assert (frame[along_x.W], frame[along_y.W]) == pytest.approx((23.915, 19.131), abs=5e-4)
