import json
import shutil
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from calcdoc.cli.commands import commands

PROJECTS = Path(__file__).parents[2] / "projects"

PROJECT = """format = 1
[document]
language = "en"
[defaults.punching]   # all joints
slab = { h = "220 mm", h0 = "180 mm" }
concrete = { class = "B25" }
support = { cx = "400 mm", cy = "400 mm" }
shear_reinforcement = { class = "A500", select = true }

[[punching]]
id = "A"   # needs bars
loads = [{ F = "520 kN" }]

[[punching]]
id = "B"
loads = [{ F = "200 kN" }]

[[punching]]
id = "C"
shear_reinforcement = { class = "A240", select = true }
loads = [{ F = "510 kN" }]
"""


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "project.toml").write_text(PROJECT, encoding="utf-8")
    return path


def run(*arguments):
    return CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)


def verdicts(project):
    members = json.loads(run("check", project, "--json").stdout)["members"]
    return {each["id"]: (each["results"][0]["verdict"], each["results"][0]["utilization"]) for each in members}


def test_frozen_bars_keep_their_results_and_do_not_follow_the_loads(file):
    before = verdicts(file)
    assert run("freeze", file).exit_code == 0
    assert verdicts(file) == before
    text = file.read_text(encoding="utf-8")
    assert "# needs bars" in text
    assert (file.parent / "calcdoc-backups" / "project.1.toml").read_text(encoding="utf-8") == PROJECT
    own = tomllib.loads(text)["punching"][2]["shear_reinforcement"]
    assert (own["class"], "select" in own) == ("A240", False)
    heavier = text.replace("520 kN", "775 kN").replace("200 kN", "450 kN")
    file.write_text(heavier, encoding="utf-8")
    assert [verdict for verdict, _ in verdicts(file).values()] == ["fail", "fail", "pass"]


def test_only_the_named_joints_are_frozen_and_only_once(file):
    run("freeze", file, "A")
    joints = tomllib.loads(frozen := file.read_text(encoding="utf-8"))["punching"]
    assert ["rows" in joint.get("shear_reinforcement", {}) for joint in joints] == [True, False, False]
    assert "not chosen: A" in run("freeze", file, "A").output
    assert file.read_text(encoding="utf-8") == frozen


def test_an_unknown_id_changes_nothing(file):
    assert run("freeze", file, "A", "Z").exit_code == 2
    assert file.read_text(encoding="utf-8") == PROJECT


def test_a_joint_that_no_bars_mend_is_left_and_named(file):
    file.write_text(PROJECT.replace("520 kN", "2000 kN"), encoding="utf-8")
    done = run("freeze", file)
    assert (done.exit_code, "make them pass: A." in done.output) == (1, True)
    assert "shear_reinforcement" not in tomllib.loads(file.read_text(encoding="utf-8"))["punching"][0]


def test_joints_of_a_drawing_get_entries_of_their_own(tmp_path):
    floor = shutil.copytree(PROJECTS / "residential-floor", tmp_path / "floor")
    before = verdicts(floor)
    run("freeze", floor)
    assert verdicts(floor) == before
    assert "rows = " in (floor / "project.toml").read_text(encoding="utf-8")


def test_types_are_frozen_as_chosen_and_a_joint_that_no_bars_save_is_left(file):
    text = PROJECT.replace("200 kN", "780 kN").replace("510 kN", "900 kN")
    text = text.replace('"A500", select = true', '"A500", select = true, diameters = ["8 mm"], target = 0.99')
    file.write_text(text + "[selection]\ntypes = 1\n", encoding="utf-8")
    before = verdicts(file)
    assert run("freeze", file).exit_code == 1
    first, second, third = (each["shear_reinforcement"] for each in tomllib.loads(file.read_text("utf-8"))["punching"])
    assert (first, third["select"], verdicts(file)) == (second, True, before)
