"""The language of sheets gives the values that are worked by hand."""

import math
import random

import pytest
from building import printed_lines
from calculator import assert_adds_up
from sheet_cases import project, random_sheet, result

from calcdoc.engine.text import Amount
from calcdoc.sheets.evaluating import evaluate, parse_formula
from calcdoc.sheets.faults import SheetError

USES = "table u\n| use | p [kPa] |\n| flat | 1.5 |\n| office | 2 |\n"
LAYERS = "table l\n| name | t [mm] | γ [kN/m^3] |\n| Screed | 50 | 18 |\n| Tiles | 1 cm | 20 |\n"


@pytest.mark.parametrize(
    ("calc", "expected"),
    [
        ("x = -2^2 + 2^3^2 - 8/4/2", 507),
        ("N = 3\nx = 2 N + 2 * N * 1 N", 0.008),
        ("t = 0.2 m\nx = 25 kN/m^3 * t", 0.005),
        ("x = 2*10^5 МПа", 200_000),
        ("x = (10 mm)² + 10 mm²", 110),
        ("x = 1 t + 1000 кг", 2 * 9.80665),
        ("x = 2 т_массы * 9.81 м/с^2", 19.62),
        ("x = 1 hr / 1 min", 60),
        ("x = (8 m^3)^(1/3)", 2000),
        ("x = ln(exp(2)) + lg(1000) + sin(30°)", 5.5),
        ("x = atan(1) + asin(0.5)", 75),
        ("x = ceil(497.1 mm; 10 mm) + floor(19 mm; 1 cm) + round(25 mm; 10 mm)", 540),
        ("x = ceil(0.1 m + 0.2 m; 100 mm)", 300),
        ("gamma_1 = 2\nа = 3\nA_s' = 5\nx = γ1 * a * A'_s", 30),
        ("a = 2\nx = 1 if a < 1\n = 2 if 1 <= a < 3\n = 3 otherwise", 2),
        ("a = 0\nx = 1 / a если a > 0 иначе 7", 7),
        ("x = root(x^2 - 2 = 0; 0; 5)", math.sqrt(2)),
        ("x = root((x - 1.3) * (x + 2) = 0; 0; 5)", 1.3),
        (USES + 'w = "Office" of u\nx = lookup(u.p; w)', 0.002),
        ("table f\n| a [m] | k |\n| 6 | 0.8 |\n| 2 | 1 |\nx = interpolate(f.k; 1 m + 2 m)", 0.95),
        (LAYERS + "l.g = γ * t\nx = sum(l.g) + max(l.γ * l.t)", 0.002),
        ('c = бетон("В25")\ns = steel(A500)\nx = c.R_b + c.R_bt_ser + s.R_sc_short', 14.5 + 1.55 + 400),
    ],
)
def test_value(tmp_path, calc, expected):
    assert result(tmp_path, calc)["values"]["x"] == pytest.approx(expected)


def test_a_comma_between_digits_is_decimal_in_russian(tmp_path):
    assert result(tmp_path, "x = 0,8*max(1,5; 1, 0,2)", language="ru")["values"] == {"x": pytest.approx(1.2)}


@pytest.mark.parametrize(
    ("calc", "verdict", "utilization"),
    [
        ("a = 1", "pass", None),
        ("check 1 m <= 4 m\ncheck 4 kN >= 3 kN", "pass", 0.75),
        ("check 1 m <= 1000 mm", "pass", 1),
        ("check 1 m < 1000 mm", "fail", 1),
        ("check 0 <= 1 m\nrequire -1 > 0", "fail", 0),
        ("a = 0\nscope a > 0\ncheck 1 / a <= 1", "not_applicable", None),
        ("when 1 > 2\ncheck 3 <= 1\nend\ncheck 1 <= 2", "pass", 0.5),
        ("optional b = ? mm\ncheck b <= 1 mm if given(b)", "pass", None),
    ],
)
def test_verdict(tmp_path, calc, verdict, utilization):
    found = result(tmp_path, calc)
    assert (found["verdict"], found["utilization"]) == (verdict, utilization)


def test_loads_lie_over_inputs_and_the_worst_governs(tmp_path):
    calc = "γ = 1\nM = ? kN*m\nR = 2 * 50 kN*m\ncheck γ * M <= R"
    loads = [{"M": "90 kN*m"}, {"name": "B", "M": "70 kN*m", "gamma": 2}, {"M": "10 kN*m", "R": "20 kN*m"}]
    found = result(tmp_path, calc, inputs={"gamma": 1.5, "R": "200 kN*m"}, loads=loads)
    assert (found["load"], found["utilization"], found["values"]) == ("3", 0.75, {"γ": 1.5, "M": 10, "R": 20})


def test_loads_need_no_check(tmp_path):
    assert result(tmp_path, "a = 1", loads=[{"a": 2}, {"a": 3}])["verdict"] == "pass"


def test_the_project_gives_a_table_and_a_word(tmp_path):
    inputs = {"l": [{"name": "Slab", "t": "0.2 m", "gamma": "25 kN/m3"}], "w": "flat"}
    found = result(tmp_path, USES + LAYERS + "w = ? of u\nx = sum(l.t * l.γ) + lookup(u.p; w)", inputs=inputs)
    assert found["values"]["x"] == pytest.approx(0.0065)


def test_one_formula_against_named_values():
    formula = parse_formula("= 'Сбор нагрузок'.q * 36 m^2", "en")
    values = {"Сбор нагрузок.q": Amount(0.01, "kPa")}
    assert evaluate(formula, values, "kN").amount == Amount(pytest.approx(360_000), "kN")
    with pytest.raises(SheetError, match="kN and mm"):
        evaluate(formula, values, "mm")


@pytest.mark.parametrize("seed", range(30))
def test_every_printed_line_of_a_random_sheet_adds_up(tmp_path, seed):
    lines, values = random_sheet(random.Random(seed), 15)
    calc, language = "\n".join(lines), ["en", "ru"][seed % 2]
    found = result(tmp_path, calc)["values"]
    assert {name: found[name] for name in values} == pytest.approx(values)
    assert sum(assert_adds_up(line, language) for line in printed_lines(project(tmp_path, calc, language))) > 5
