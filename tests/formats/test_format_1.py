"""Files saved with the first release. They are never edited: later versions open or migrate them."""

import gzip
import json
import math
from pathlib import Path

import pytest

import calcdoc
from calcdoc.engine.operations import evaluate
from calcdoc.report.outline.volume import document_of
from calcdoc.report.writers import html
from calcdoc.storage import trace_file

FOLDER = Path(__file__).parent / "1"
IDS = ["К-1", "К-2", "Б-1", "Ц-1"]


def test_the_project_opens_and_means_the_same():
    members = calcdoc.calculate(calcdoc.load(FOLDER)).to_dict()["members"]
    assert [member["id"] for member in members] == IDS
    column, edge, beam, contour = (member["results"][0] for member in members)
    assert column["utilization"] == pytest.approx(400 / (1.05 * 4 * 585 * 185 / 1000))
    assert (edge["verdict"], edge["values"]["M_x"]["value"]) == ("incomplete", 20)
    assert beam["utilization"] == pytest.approx(0.903, abs=0.003)  # Krakovsky's guide to SP 63.13330.2012
    assert contour["values"]["L"]["value"] == pytest.approx(500 + 500 * math.pi / 2)


def test_the_trace_opens_whole():
    content = gzip.decompress((FOLDER / "trace.json.gz").read_bytes())
    trace = trace_file.read(content)
    assert [member.id for member in trace.members] == IDS
    assert json.loads(trace_file.write(trace)) == json.loads(content)
    workings = [working for member in trace.members for result in member.results for working in result.workings]
    worked = 0
    for working in workings:
        values = {entry.name: entry.value for entry in working.entries()}
        for entry in (entry for entry in working.entries() if entry.term):
            assert evaluate(entry.term, values.get) == pytest.approx(entry.value, rel=1e-9, abs=1e-6)
            worked += 1
    assert worked > 200
    assert "Формат 1" in html.write(document_of(trace)).decode("utf-8")
