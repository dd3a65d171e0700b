import gzip
import hashlib
import json
from functools import cache, reduce

import pytest
from building import project, trace

from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.storage import restoring, trace_file

BEAM = {
    "section": {"b": "300 mm", "h": "500 mm", "h0": "450 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"Q": "50 kN"}],
}
ONE = ["num", 1.0, "1", ""]


@cache
def beam():
    return trace(project(BEAM, kind="beam_shear"))


def with_entry(**changes):
    data = json.loads(trace_file.write(beam()))
    parts = data["members"][0]["results"][0]["workings"][0]["parts"]
    next(item for part in parts for item in part["items"] if "term" in item).update(changes)
    return json.dumps(data).encode()


def test_read_is_the_inverse_of_write():
    assert (
        trace_file.read(trace_file.write(beam())) == trace_file.read(gzip.compress(trace_file.write(beam()))) == beam()
    )
    assert beam().heading.fields["file"] == "test.toml"


def test_the_fingerprint_of_an_earlier_release_can_be_worked_out_by_hand():
    lines = trace_file.write(replace(beam(), version="0.2.0")).splitlines(keepends=True)
    stated = json.loads(b"".join(lines))["fingerprint"]
    assert stated.replace("-", "") == hashlib.sha256(b"".join(lines[:2] + lines[3:])).hexdigest()[:32]


@pytest.mark.parametrize(
    "changes",
    [
        {"term": ["__import__", "os"]},
        {"term": "1 + 1"},
        {"term": ["add", ONE]},
        {"term": ["sum"]},
        {"term": [["add"], ONE, ONE]},
        {"term": ["lt", ONE, ONE]},
        {"term": ["in", ONE, "m^9^9^9"]},
        {"term": reduce(lambda inner, _: ["neg", inner], range(restoring.MAX_DEPTH), ONE)},
        {"facts": [ONE]},
        {"value": float("nan")},
        {"value": 10**400},
        {"value": None},
        {"unit": "furlong"},
        {"unit": "mm^(1/0)"},
        {"name": "\ud800"},
        {"kind": "magic"},
        {"row": True},
        {"title": {"en": "$=x mm$", "ru": ""}},
        {"source": {"type": "Clause", "source": "unlisted"}},
        {"colour": "red"},
    ],
    ids=lambda changes: ascii(changes)[:40],
)
def test_a_wrong_field_is_refused_with_its_place(changes):
    with pytest.raises(InputError, match=r"members\.0\.results\.0.*damaged"):
        trace_file.read(with_entry(**changes))


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b'["Trace",' + b"[" * 10**6, b"\x1f\x8b\x08"], ids=len)
def test_what_is_no_trace(content):
    with pytest.raises(InputError, match="not a calcdoc trace"):
        trace_file.read(content)


def test_a_repeated_key_is_refused():
    with pytest.raises(InputError):
        trace_file.read(trace_file.write(beam()).replace(b'"verdict":', b'"verdict": "fail", "verdict":', 1))


def test_a_newer_format_asks_for_an_upgrade():
    with pytest.raises(InputError, match="upgrade"):
        trace_file.read(trace_file.write(beam()).replace(b'"format": 1', b'"format": 2', 1))


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(restoring, "MAX_SIZE", 2**20)
    with pytest.raises(InputError, match="larger than 1 MB"):
        trace_file.read(gzip.compress(b" " * 2**22))
