"""A project and a trace of version 0.3.0, with a sheet, a link, a wall's corner and a head. They are never renewed."""

import math
from pathlib import Path

import pytest

import calcdoc
from calcdoc.storage import trace_file

KEPT = Path(__file__).parent / "formats" / "1" / "sheets"
BY_HAND = {
    "Loads": None,
    "corner": pytest.approx(8.05e3 * 20 / (1.05 * (900 + math.hypot(200, 250)) * 180)),
    "head": pytest.approx(900e3 / (1.05 * 4 * (400 + 330) * 330)),
}


def test_the_project_opens():
    members = calcdoc.calculate(calcdoc.load(KEPT)).to_dict()["members"]
    assert {member["id"]: member["results"][0]["utilization"] for member in members} == BY_HAND


def test_the_trace_opens():
    trace = trace_file.read((KEPT / "report.json").read_bytes())
    assert {member.id: member.results[0].utilization for member in trace.members} == BY_HAND
