"""`load`, `calculate` and `render`, as a script calls them."""

import gc
import json
from importlib.resources import files
from pathlib import Path

import pytest
from building import project

import calcdoc


def joint(F):
    """By hand it resists 1 MPa · 4·(400 + 200) mm · 200 mm = 480 kN."""
    return {
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm"},
        "concrete": {"R_bt": "1 MPa"},
        "loads": [{"F": F}],
    }


@pytest.fixture
def two():
    return project(joint("240 kN"), joint("600 kN"))


def test_load_takes_a_folder_or_a_file(tmp_path):
    file = tmp_path / "project.toml"
    file.write_bytes(files("calcdoc.projects").joinpath("interior-column", "project.toml").read_bytes())
    by_folder, by_name = (calcdoc.calculate(calcdoc.load(path)).to_dict() for path in (tmp_path, str(file)))
    assert by_folder == by_name
    assert by_name["members"][0]["id"] == "К-1"


def test_a_missing_project_is_an_input_error(tmp_path):
    with pytest.raises(calcdoc.InputError, match=r"absent\.toml"):
        calcdoc.load(tmp_path / "absent.toml")


@pytest.mark.parametrize(
    ("only", "passed", "ratios"),
    [((), False, [0.5, 1.25]), ("M1", True, [0.5]), (["M2"], False, [1.25]), (["M2", "M1"], False, [0.5, 1.25])],
)
def test_passed_speaks_of_all_the_members_calculated(two, only, passed, ratios):
    calculation = calcdoc.calculate(two, only=only)
    assert calculation.passed is passed
    assert [each["results"][0]["utilization"] for each in calculation.to_dict()["members"]] == pytest.approx(ratios)


def test_an_error_lists_every_fault(two):
    with pytest.raises(calcdoc.InputError) as caught:
        calcdoc.calculate(two, only=["M8", "M9"])
    assert [(fault.file, fault.member) for fault in caught.value.faults] == [("test.toml", "M8"), ("test.toml", "M9")]


def test_render_is_silent_repeatable_and_changes_no_result(two, tmp_path, capsys):
    calculation = calcdoc.calculate(two)
    before = calculation.to_dict()
    calcdoc.render(calculation, tmp_path / "a.html")
    calcdoc.render(calculation, str(tmp_path / "other.json"), lang="ru", units="mkgf")
    calcdoc.render(calculation, tmp_path / "b.html")
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()
    assert json.loads((tmp_path / "other.json").read_bytes())["heading"]["units"] == "mkgf"
    assert calculation.to_dict() == before
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("names", "settings", "error"),
    [
        ([], {}, TypeError),
        (["r.html"], {"lang": "de"}, ValueError),
        (["r.html"], {"units": "cgs"}, ValueError),
        (["r.html", "r.txt"], {}, calcdoc.InputError),
    ],
)
def test_a_wrong_render_writes_nothing(two, tmp_path, names, settings, error):
    with pytest.raises(error):
        calcdoc.render(calcdoc.calculate(two), *(tmp_path / name for name in names), **settings)
    assert not list(tmp_path.iterdir())


def test_the_hosts_garbage_collector_is_left_alone(tmp_path, monkeypatch):
    calls = []
    for name in ("set_threshold", "enable", "disable", "freeze"):
        monkeypatch.setattr(gc, name, lambda *_, name=name: calls.append(name))
    project = calcdoc.load(Path(__file__).parents[1] / "projects" / "interior-column")
    calcdoc.render(calcdoc.calculate(project), tmp_path / "report.html")
    assert calls == []
