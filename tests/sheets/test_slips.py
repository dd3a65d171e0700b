"""Slips of the pen in a sheet that no check of units would catch."""

import pytest
from sheet_cases import result

from calcdoc.engine.errors import InputError


@pytest.mark.parametrize("line", ["check 2N <= 8 kN", "a = 1.1N", "a = max(-2N; 0 kN)", "when 2N > 1 kN\nend"])
def test_a_name_run_on_to_a_number_is_not_read_as_its_unit(tmp_path, line):
    with pytest.raises(InputError, match="also a name"):
        result(tmp_path, f"N = 5 kN\n{line}")


@pytest.mark.parametrize(
    ("calc", "is_warned"),
    [
        ("N = 5 kN\ncheck 2 N <= 8 kN", True),
        ("t = 5 kN\na = 2 t", True),
        ("N = 5 kN\na = N / 1 N + 2 * N / 3 kN", False),
        ("t = 200 mm\na = 2 t", False),
        ("N = 5 kN\na = 2 N/mm^2", False),
    ],
)
def test_a_unit_that_could_be_the_name_is_warned_of(tmp_path, calc, is_warned):
    assert [each["code"] for each in result(tmp_path, calc)["remarks"]] == ["sheet-unit-or-name"] * is_warned


def test_commas_cannot_both_part_arguments_and_be_decimal(tmp_path):
    with pytest.raises(InputError, match="точкой с запятой"):
        result(tmp_path, "x = 2\na = min(x,1,5)", language="ru")
    found = result(tmp_path, "x = 2\na = min(x, 1,5)\nb = min(x,1)", language="ru")["values"]
    assert (found["a"], found["b"]) == (1.5, 1)


@pytest.mark.parametrize(
    "text",
    [
        "Check a <= 1",
        "Проверка a <= 1 # прочность плиты",
        "- check a <= 1 mm if a > 0",
        "1. require a <= 1",
        "```\nтребование a <= 1\n```",
        "scope a > 3",
    ],
)
def test_a_demand_outside_a_block_is_refused(tmp_path, text):
    with pytest.raises(InputError, match="not calculated"):
        result(tmp_path, f"```calc\na = 2\n```\n{text}\n", is_whole=True)


@pytest.mark.parametrize(
    "text", ["проверка прочности выполнена при h > 200 мм", "Check on site that h > 200 mm", "Требование a > 1."]
)
def test_a_sentence_may_begin_with_a_keyword(tmp_path, text):
    assert result(tmp_path, f"```calc\na = 2\n```\n{text}\n", is_whole=True)["verdict"] == "pass"


def test_a_formula_in_a_column_of_per_cent_states_its_unit(tmp_path):
    table = "table T\n| mu [%] | k |\n| {} | 1 |\n| 3 | 1 |\ns = sum(T.mu)".format
    with pytest.raises(InputError, match="column's %"):
        result(tmp_path, table("1 + 2"))
    assert result(tmp_path, table("(1 + 2) * 1 %"))["values"]["s"] == pytest.approx(0.06)
