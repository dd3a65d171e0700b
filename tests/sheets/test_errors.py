"""A fault in a sheet is refused with its place and its mend, and never ends in a number or a traceback."""

import random

import pytest
from building import trace
from sheet_cases import WHOLE_LANGUAGE, damaged, project, result

from calcdoc.engine.errors import InputError
from calcdoc.report.outline.volume import document_of


def refusal(folder, calc, **keys):
    with pytest.raises(InputError) as error:
        result(folder, calc, **keys)
    return str(error.value)


def test_a_dimension_error_shows_the_part_and_both_units(tmp_path):
    assert refusal(tmp_path, "g = 5 кПа\nq = 2 * (g + 1 м)\nr = q", language="ru").splitlines() == [
        "s.md: S: строка 3, позиция 10: единицы не согласуются в «g + 1 м»: кПа и м",
        "    q = 2 * (g + 1 м)",
        "             ^^^^^^^",
    ]


@pytest.mark.parametrize(
    ("calc", "said"),
    [
        ("R_bt = 1\nx = R_bd", "did you mean R_bt?"),
        ("a = b\nb = c + 1\nc = a", "a → b → c → a"),
        ("a = a + 1", "a → a"),
        ("a = b\nb = 1", "only below, on line 3"),
        ("a = 1\nа = 2", "looks the same"),
        ("a = 1\na = 2", "defined already"),
        ("x = 0,8 * 2", "decimal point"),
        ("m = 2\nq = 25 kN/m", "also a name"),
        ("m = 2\nq = 25 kN / m", "also a name"),
        ("h = 1\nx = 2 h", "put * before h"),
        ("x = 1 200 mm", "a sign is missing"),
        ("x = 5 мПа", "milli"),
        ("x = 1 kN/m*m", "two ways"),
        ("x = max(1)", "two arguments"),
        ("x = 1 m -> kN", "m and kN"),
        ("x = sin(30)", "do not agree"),
        ("x = 1 if 1 > 2", "otherwise"),
        ("x = __import__('os')", "cannot stand here"),
        ("x = 9^9^9^9", "infinite"),
        ("a = 0\nx = 1 / a", "s.md: line 3, column 1: this cannot be worked: a division by zero"),
        ("a = 0\nscope 1 / a > 0", "line 3"),
        ("check -2 <= -1", "not negative"),
        ("a = 0\ncheck 0 <= a", "no zero below"),
        ("x = root(x^2 = -1; 0; 5)", "no root"),
        ("table f\n| a | k |\n| 1 | 1 |\n| 2 | 3 |\nx = interpolate(f.k; 5)", "outside the table"),
        ("b = ? mm", "inputs.b: not given"),
        ("optional b = ? mm\nx = b", "b is needed"),
        ("x = " + "(" * 900 + "1" + ")" * 900, "64 levels"),
        ("x = 1" + " + 1" * 64, "64 levels"),
        ("x = 1" + " " * 2000, "2000 characters"),
        ("x = (1 m)^99", "power of the unit"),
    ],
    ids=lambda text: text[:30],
)
def test_fault(tmp_path, calc, said):
    assert said in refusal(tmp_path, calc)


@pytest.mark.parametrize(
    "text", ["```calk\na = 1\n```", "```\na = 1\n```", "check a <= 1", "- ```calc\n  a = 1\n  ```"]
)
def test_steps_that_would_only_be_printed_are_refused(tmp_path, text):
    assert "not calculated" in refusal(tmp_path, text, is_whole=True)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"inputs": {"hh": "1 m"}}, "inputs.hh: the sheet has no such name; did you mean h?"),
        ({"loads": [{"Q": "1 kN"}]}, "loads.1.Q: the sheet has no such name"),
        ({"inputs": {"h": "1 kN"}}, "does not fit"),
        ({"inputs": {"h": "9 m"}}, "outside the range"),
        ({"inputs": {"h": "1 m", "h_": "1 m"}}, "inputs.h_"),
        ({"file": "other.md"}, "no such file"),
        ({"method": "sp63-bending"}, "cannot stand together"),
    ],
)
def test_fault_of_the_project(tmp_path, keys, said):
    assert said in refusal(tmp_path, "h = 1 m from 0 to 2", **keys)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_sheet_is_printed_or_refused(tmp_path, seed):
    # 0.45 m gives 1.225; the layers weigh 5.625 and 2 kPa
    assert result(tmp_path, WHOLE_LANGUAGE, is_whole=True)["values"]["k"] == pytest.approx(1.225 + 7.625 / 5.625)
    dice = random.Random(seed)
    for _ in range(50):
        try:
            assert document_of(trace(project(tmp_path, damaged(dice), "ru", True))).blocks
        except InputError as error:
            assert "s.md" in str(error) or "inputs." in str(error)
