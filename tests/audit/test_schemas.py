"""The published schemas. To renew one: calcdoc schema project -o docs/schemas/project.json"""

import json
import re
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from examples import NAMES, calculation
from jsonschema import Draft202012Validator

import calcdoc
from calcdoc.cli.commands import commands

ROOT = Path(__file__).parents[2]
EXAMPLES = sorted(ROOT.glob("projects/*/project.toml"))
CASES = sorted(ROOT.parent.glob("shared/cases/*.toml"))
JOINT = 'format = 1\n[[punching]]\nid = "C1"\n'


@cache
def published(which):
    return Draft202012Validator(json.loads((ROOT / f"docs/schemas/{which}.json").read_bytes()))


def faults(which, data):
    return [f"{error.json_path}: {error.message[-200:]}" for error in published(which).iter_errors(data)]


def stored_trace(name, folder):
    calcdoc.render(calculation(name), folder / "trace.json")
    return (folder / "trace.json").read_text(encoding="utf-8")


@pytest.mark.parametrize("which", ["project", "trace"])
def test_the_published_schema_is_sound_and_current(which, tmp_path):
    Draft202012Validator.check_schema(published(which).schema)
    assert json.loads(CliRunner().invoke(commands, ["schema", which]).stdout) == published(which).schema
    assert CliRunner().invoke(commands, ["schema", which, "-o", str(tmp_path / "s.json")]).exit_code == 0
    assert (tmp_path / "s.json").read_bytes() == (ROOT / f"docs/schemas/{which}.json").read_bytes()


def test_titles_in_russian():
    schema = json.loads(CliRunner().invoke(commands, ["schema", "project", "--lang", "ru"]).stdout)
    assert schema["$defs"]["Slab"]["properties"]["h0"]["title"] == "Рабочая высота"


@pytest.mark.parametrize("file", EXAMPLES + CASES, ids=lambda file: f"{file.parent.name}-{file.stem}")
def test_projects_validate(file):
    data = json.loads(json.dumps(tomllib.loads(file.read_text(encoding="utf-8")), default=str))  # dates become text
    assert faults("project", data) == []


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ('slab = { h0 = "200 mm" }', 'slab = { ho = "200 mm" }'),
        ('loads = [{ F = "1 kN" }]', 'load = [{ F = "1 kN" }]'),
        ('loads = { F = "1 kN" }', 'loads = { Q = "1 kN" }'),
        ('method = "sp63"', 'method = "le2025"'),
        ('compare = ["mc2010"]', 'compare = ["mc2001"]'),
        ("options.mc2010.level = 2", "options.mc2010.levle = 2"),
        ('concrete.kind = "light"', 'concrete.kind = "lite"'),
        ("outline.points = [[0, 0], [1, 0], [1, 1]]", "outline.points = [[0, 0], [1, 0], [1, 1, 1]]"),
        ("footing = false", "footing = true"),
        ('[defaults.punching]\nmethod = "sp63"', '[defaults.punching]\nid = "C2"'),
        ("[document]", "[documnet]"),
    ],
)
def test_a_slip_in_a_project_is_marked(right, wrong):
    assert faults("project", tomllib.loads(JOINT + right)) == []
    assert faults("project", tomllib.loads(JOINT + wrong))


@pytest.mark.parametrize("name", NAMES)
def test_traces_validate(name, tmp_path):
    assert faults("trace", json.loads(stored_trace(name, tmp_path))) == []


def test_a_slip_in_a_trace_is_marked(tmp_path):
    text = stored_trace("interior-column", tmp_path)
    for right, wrong in [
        ('"symbol"', '"simbol"'),
        ('["mul"', '["eval"'),
        ('"pass"', '"fine"'),
        ('["ref", ', '["ref", 1, '),
    ]:
        assert not published("trace").is_valid(json.loads(text.replace(right, wrong, 1))), wrong


def test_a_plugin_s_keys_join_the_schema(tmp_path):
    tutorial = (ROOT / "docs/own-method.md").read_text(encoding="utf-8")
    code, project = (re.search(rf"```{kind}\n(.*?)```", tutorial, re.DOTALL)[1] for kind in ("python", "toml"))
    (tmp_path / "own.py").write_text(code, encoding="utf-8")
    command = [sys.executable, "-m", "calcdoc", "schema", "project", "--plugin", str(tmp_path / "own.py")]
    own = Draft202012Validator(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))
    data = tomllib.loads(project)
    own.validate(data)
    data["custom"][0]["inputs"]["misspelled"] = 1
    assert not own.is_valid(data)
    assert faults("project", data) == []
