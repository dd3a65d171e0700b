"""The readings of the unit width, and the misprinted formula (30)."""

import pytest
from building import project, trace

from calcdoc.engine.trace import Grid, Statement


@pytest.fixture(scope="module")
def working():
    strip = {"unit": "m", "unit_width": True, "elements": [{"from": [0, -0.3], "to": [0, 0.3]}]}
    return trace(project(strip, kind="contour")).members[0].results[0].workings[-1]


def items(working, kind):
    return [item for part in working.parts for item in part.items if isinstance(item, kind)]


def test_the_values_of_each_reading(working):
    expected = [(0.05, 1), (0.018, 3), (0.05, 4), (0.018, 4), (5e-11, 4), (1.8e-5, 4), (0, 3), (0.018, 3)]
    cells = [cell for row in items(working, Grid)[0].rows for cell in row[1:3]]
    for cell, (number, power) in zip(cells, expected, strict=True):
        assert cell == (pytest.approx(number * 1000**power), f"m^{power}".removesuffix("^1"))


@pytest.mark.parametrize(
    ("language", "unlike", "no_moment", "agreed"),
    [
        ("en", "I_x and I_y differ in dimension", "R_bt·W·h_0 is not a moment", "All dimensions agree"),
        ("ru", "I_x и I_y разной размерности", "не имеет размерности момента", "Все размерности согласованы"),
    ],
)
def test_only_the_line_integral_is_accepted(working, language, unlike, no_moment, agreed):
    for row, words in zip(items(working, Grid)[0].rows, (unlike, no_moment, no_moment, agreed), strict=True):
        assert words in row[-1].plain(language)


@pytest.mark.parametrize(
    ("language", "words"),
    [("en", "a length is subtracted from a pure number"), ("ru", "из безразмерной величины вычитается длина")],
)
def test_formula_30_is_refused_as_printed(working, language, words):
    assert words in items(working, Statement)[-2].text.plain(language)
    values = {entry.name: entry.value / 1e6 for entry in working.entries()}
    assert (values["I_xy_printed"], values["I_xy_corrected"]) == pytest.approx((-6.186, -1.093), abs=1e-3)
