"""Cells pasted into a member's loads."""

import pytest

from calcdoc.model.quantity import parse_quantity
from calcdoc.web.editor import Editor


@pytest.fixture
def paste(tmp_path):
    def answer(text, language="en", **more):
        body = {"kind": "punching", "text": text, "columns": ["name", "F, kN", "Mx, kN*m"], **more}
        return Editor(tmp_path / "project.toml").loads(body, language)

    return answer


@pytest.mark.parametrize("project_language", ["en", "ru", None])
def test_a_comma_on_the_russian_page_is_decimal_in_any_project(paste, project_language):
    (load,) = paste("a\t41,253\t-6,157\n", "ru")["loads"]
    assert parse_quantity(load["F"], "N", project_language) == 41_253
    assert parse_quantity(load["Mx"], "N*mm", project_language) == -6_157_000


def test_a_comma_among_decimal_points_is_refused_on_the_russian_page(paste):
    assert "двояко" in paste("a\t1,253\t6.5\n", "ru")["faults"][0]


def test_the_advice_for_a_comma_keeps_the_sign(paste):
    assert "write -6157 or -6.157" in paste("a\t620\t-6,157\n")["faults"][0]


def test_rows_of_another_member_are_warned_of(paste):
    assert "marked K-2" in paste("id\tF, kN\nK-2\t620\n", id="K-1")["warnings"][0]
    assert paste("id\tF, kN\nК-1\t620\n", id="K-1")["warnings"] == []  # a Cyrillic К


def test_pasted_names_never_repeat_those_of_a_table(paste):
    answer = paste("7\t620\t45\n", in_table=["6", "7"])
    assert answer["loads"] == [] and "loads named 7," in answer["faults"][0]
    assert paste("F, kN\n620\n", in_table=["1"], typed=["pasted 1"])["loads"] == [{"name": "pasted 2", "F": "620 kN"}]
