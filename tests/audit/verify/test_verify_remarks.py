"""Remarks are data that a program may act on, so they are verified like the rest of a trace."""

import json

import pytest
from building import project, trace
from click.testing import CliRunner

from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import remark
from calcdoc.engine.text import Text
from calcdoc.storage import trace_file

JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "300 kN"}],
}
UNREAD = remark("unread", Text("{name} is not read.", "{name} не прочитан."), blocks_pass=True, name="b")


def traced():
    """M1 has a remark from its files, M2 one of its method, and the project a notice."""
    loaded = project(JOINT, JOINT | {"concrete": {"R_bt": "14.5 MPa"}})
    first, second = loaded.members
    loaded = replace(loaded, members=(replace(first, remarks=(UNREAD,)), second), notices=(UNREAD,))
    return json.loads(trace_file.write(trace(loaded)))


def result(data, number):
    return data["members"][number]["results"][0]


def passed(held):
    held.update(verdict="pass")
    held["loads"][0].update(verdict="pass")


def silenced(held):
    held.update(warnings=[], remarks=[])


SPOILED = {
    "code": lambda data: result(data, 1)["remarks"][0].update(code="blade"),
    "argument": lambda data: result(data, 1)["remarks"][0]["arguments"][1][1].update(value=1.45),
    "text": lambda data: result(data, 1)["remarks"][0]["text"].update(en="All is well."),
    "no longer blocks": lambda data: result(data, 1)["remarks"][0].update(blocks_pass=False),
    "remark dropped": lambda data: result(data, 1).pop("remarks"),
    "dropped with its warning": lambda data: silenced(result(data, 1)),
    "dropped and passed": lambda data: (silenced(result(data, 1)), passed(result(data, 1))),
    "member's dropped from the result": lambda data: silenced(result(data, 0)),
    "member's dropped from the member": lambda data: data["members"][0].pop("remarks"),
    "passed despite the member's": lambda data: passed(result(data, 0)),
    "notice dropped": lambda data: data.pop("notices"),
    "notice's remark dropped": lambda data: data.pop("remarks"),
}


def verify(data, path):
    path.write_bytes(trace_file.write(trace_file.read(json.dumps(data).encode())))  # under a new fingerprint
    done = CliRunner().invoke(commands, ["verify", str(path)], catch_exceptions=False)
    return done.exit_code, done.output


def test_a_trace_with_remarks_verifies(tmp_path):
    data = traced()
    assert [result(data, number)["verdict"] for number in (0, 1)] == ["incomplete", "incomplete"]
    code, said = verify(data, tmp_path / "a.json")
    assert code == 0, said


@pytest.mark.parametrize("what", SPOILED)
def test_an_edited_remark_is_a_mismatch(what, tmp_path):
    SPOILED[what](data := traced())
    code, said = verify(data, tmp_path / "a.json")
    assert code == 1, said


@pytest.mark.parametrize("what", ["dropped and passed", "passed despite the member's"])
def test_naming_another_version_does_not_excuse_a_pass(what, tmp_path):
    SPOILED[what](data := traced())
    code, said = verify(data | {"version": "0.2.0"}, tmp_path / "a.json")
    assert code == 1, said
