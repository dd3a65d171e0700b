"""The example of Tsybin N.Yu., Beton i Zhelezobeton 2026, no. 1, pp. 29–41: table 1 and (44) to (50), in dm."""

from importlib.resources import files

import pytest
from building import trace

import calcdoc

# name: (power of length, the cells as printed)
TABLE_1 = {
    "L_i": (1, "3.0 3.0 3.16 2.24 3.14"),
    "x_c_i": (1, "3.5 5.0 3.5 0.5 0.73"),
    "y_c_i": (1, "0.0 1.5 3.5 3.0 0.73"),
    "S_x0_i": (2, "10.5 15.0 11.07 1.12 2.28"),
    "S_y0_i": (2, "0.0 4.5 11.07 6.71 2.28"),
    "I_u_i": (3, "2.25 2.25 2.64 0.93 2.28"),
    "I_v_i": (3, "0.0 0.0 0.0 0.0 0.1"),
    "I_x_i": (3, "2.25 0.0 2.37 0.19 1.19"),
    "I_y_i": (3, "0.0 2.25 0.26 0.75 1.19"),
    "I_xy_i": (3, "0.0 0.0 -0.79 0.37 -1.09"),
    "I_x0_i": (3, "39.0 75.0 41.1 0.75 2.85"),
    "I_y0_i": (3, "0.0 9.0 39.0 20.87 2.85"),
    "I_x0y0_i": (3, "0.0 22.5 37.94 3.73 0.57"),
}
CELLS = [(f"{name}[{n}]", 100**k, cell) for name, (k, row) in TABLE_1.items() for n, cell in enumerate(row.split(), 1)]
DEGREE = 0.017453292519943295
TOTALS = [
    *[
        ("L", 100, "14.54"),
        ("S_x0", 1e4, "39.97"),
        ("S_y0", 1e4, "24.56"),
        ("x_c", 100, "2.749"),
        ("y_c", 100, "1.689"),
    ],
    *[("I_x0", 1e6, "158.7"), ("I_y0", 1e6, "71.72"), ("I_x0y0", 1e6, "64.74")],
    *[
        ("I_x", 1e6, "48.83"),
        ("I_y", 1e6, "30.24"),
        ("I_xy", 1e6, "-2.77"),
        ("I_u", 1e6, "49.23"),
        ("I_v", 1e6, "29.83"),
    ],
    *[("alpha_u", DEGREE, "-8.3"), ("alpha_v", DEGREE, "81.7")],
]


@pytest.fixture(scope="module")
def values():
    example = calcdoc.load(str(files("calcdoc.projects") / "tsybin2026"))
    return {entry.name: entry.value for entry in trace(example, "steps").members[0].results[0].workings[0].entries()}


@pytest.mark.parametrize(("name", "unit", "printed"), CELLS + TOTALS)
def test_to_one_unit_of_the_last_digit(values, name, unit, printed):
    assert values[name] / unit == pytest.approx(float(printed), abs=10.0 ** -len(printed.partition(".")[2]))
