"""What the editor says beside a member's fields and results."""

import pytest

from calcdoc.web.editor import Editor

JOINT = {
    "id": "A",
    "support": {"cx": "40 cm", "cy": "400 mm"},
    "slab": {"h": "230 mm", "h0": "200 mm"},
    "concrete": {"class": "B25", "gamma_b1": 1},
    "loads": [{"F": "252 kN"}],  # of 1.05 MPa × 2400 mm × 200 mm = 504 kN
}


@pytest.fixture
def answer(tmp_path):
    def ask(**keys):
        question = {"data": {"format": 1, "punching": [JOINT | keys]}, "kind": "punching", "id": "A"}
        return Editor(tmp_path / "project.toml").member(question, "en")

    return ask


@pytest.mark.parametrize("zero", [0, "0", "0,0", "-0"])
def test_zero_needs_no_unit(answer, zero):
    assert answer(loads=[{"F": "252 kN", "Mx": zero}])["results"][0]["utilization"] == "0.500"


def test_a_value_in_another_unit_is_shown_as_read(answer):
    assert {key: words.split() for key, words in answer()["hints"].items()} == {"support.cx": ["=", "400", "mm"]}


def test_a_thicker_slab_with_the_old_depth_gets_a_hint(answer):
    assert "effective depth is 100" in answer(slab={"h": "300 mm", "h0": "200 mm"})["hints"]["slab.h"]


def test_a_joint_that_needs_no_bars_says_so(answer):
    (line,) = answer(shear_reinforcement={"class": "A500", "select": True})["bars"]
    assert line["title"].startswith("None is needed")


def test_a_class_of_another_code_is_not_asked_for_again(answer):
    (fault,) = answer(concrete={"class": "C25/30"})["faults"]
    assert "C25/30 is not in the table" in fault["text"] and "another value of" in fault["text"]


def test_a_compared_method_names_all_that_it_lacks(answer):
    told = " ".join(answer(compare=["mc2010"])["results"][1]["warnings"])
    assert all(
        words in told for words in ("Yield strength", "Span of the slab", "reinforcement ratio", "aggregate size")
    )
