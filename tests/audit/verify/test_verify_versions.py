"""Reports of an earlier version: never called edited for their wording, and never passed with other numbers."""

import io
import json
import re
import zipfile
from functools import cache
from pathlib import Path

import pytest
from building import project, trace
from click.testing import CliRunner

from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace
from calcdoc.methods.codes.sp63_2018 import materials
from calcdoc.report.document import Heading, Line, Paragraph, Table
from calcdoc.report.proof import with_proof
from calcdoc.report.style import TextRun
from calcdoc.report.writers import html, pdf, typst
from calcdoc.report.writers.docx import writer
from calcdoc.storage import trace_file

RELEASED = Path(__file__).parents[2] / "formats" / "1" / "reports"  # built by calcdoc 0.1.0
# By hand: u = 4·(400 + 180) = 2320 mm, F_b,ult = 0.9·1.05·2320·180 = 394.632 kN, and 500/394.632 = 1.267.
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"name": "A", "F": "500 kN"}, {"name": "B", "F": "300 kN"}],
}
EDITED, CHANGED, IN_PART = "disagrees with itself", "not with the installed method", "IN PART"
WRITERS = {"a.html": html.write, "a.docx": writer.write, "weasyprint.pdf": pdf.write, "typst.pdf": typst.write}


@pytest.fixture(autouse=True)
def later_version(monkeypatch):
    monkeypatch.setattr("calcdoc.audit.verify.verification.VERSION", "99.0")


def run(*arguments):
    done = CliRunner().invoke(commands, [*map(str, arguments), "--lang=en"], catch_exceptions=False)
    return done.exit_code, done.output


@pytest.fixture
def verify(tmp_path):
    def command(name, content):
        (tmp_path / name).write_bytes(content)
        return run("verify", tmp_path / name)

    return command


@pytest.mark.parametrize("name", ["report.html", "report.docx", "report.json", "weasyprint.pdf", "typst.pdf"])
def test_a_released_report_opens(name):
    code, said = run("verify", RELEASED / name)
    assert ("MISMATCH" in said, "Built by calcdoc 0.1.0" in said) == (False, True), said
    assert code == (2 if IN_PART in said else 0)
    assert run("diff", RELEASED / name, RELEASED / "report.json")[0] == 0
    assert re.search("No differences|added: 0; removed: 0", run("diff", RELEASED / name, RELEASED)[1])
    assert "= 394.6 kN" in run("explain", RELEASED / name, "К-1", "F_b_ult")[1]


def in_word(content, old, new):
    written = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(written, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, part.replace(old, new) if name == "word/document.xml" else part)
    return written.getvalue()


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("report.html", lambda content: content.replace(b">394,6", b">594,6")),
        ("report.docx", lambda content: in_word(content, b">394,6<", b">594,6<")),
        ("report.json", lambda content: content.replace(b'"verdict": "fail"', b'"verdict": "pass"')),
    ],
)
def test_a_released_report_with_other_values_is_a_mismatch(name, spoil, verify):
    code, said = verify(name, spoil((RELEASED / name).read_bytes()))
    assert (code, EDITED in said) == (1, True), said


@cache
def joint(concrete="B25"):
    return trace(project(JOINT | {"concrete": {"class": concrete}}))


def otherwise_worded():
    """With other titles and numbers of headings, a paragraph less, and a column more."""

    def older(block):
        match block:
            case Heading():
                return replace(block, number=f"7.{block.number}")
            case Line():
                return replace(block, title=(TextRun("Formerly"), *block.title[1:]))
            case Table() if len(block.head) == 5:
                rows = [replace(row, cells=[*row.cells, row.cells[-2]]) for row in block.rows]
                return replace(block, head=[*block.head, block.head[-2]], rows=rows)
        return block

    doc = with_proof(joint())
    doc.blocks.remove(next(block for block in doc.blocks if isinstance(block, Paragraph)))
    doc.blocks[:] = map(older, doc.blocks)
    return doc


@pytest.mark.parametrize("name", WRITERS)
def test_other_wording_is_unconfirmed_and_another_number_in_it_is_an_edit(name, verify):
    doc = otherwise_worded()
    code, said = verify(name, WRITERS[name](doc))
    assert (code, IN_PART in said, EDITED in said) == (2, True, False), said

    at, stronger = (
        next(n for n, it in enumerate(each.blocks) if isinstance(it, Line) and it.anchor.endswith("-F_b_ult"))
        for each in (doc, with_proof(joint("B30")))
    )
    doc.blocks[at] = replace(doc.blocks[at], formula=with_proof(joint("B30")).blocks[stronger].formula)
    code, said = verify(name, WRITERS[name](doc))
    assert (code, EDITED in said, "F_b,ult" in said) == (1, True, True), said


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (r">1\.267</a></td>", ">0.967</a></td>", 1),
        (r">NOT ADEQUATE</td>", ">adequate</td>", 1),
        (r">394\.6\b", ">394.63", 2),
        (r"(<text[^>]*>)580", r"\g<1>680", 2),
        (r"NOT SATISFIED\.", "Satisfied.", 2),
    ],
)
def test_no_change_of_the_page_passes(old, new, code, verify):
    page, count = re.subn(old, new, html.write(with_proof(joint())).decode())
    assert count
    found, said = verify("a.html", page.encode())
    assert found == code, said


def test_the_same_page_passes(verify):
    assert verify("a.html", html.write(with_proof(joint())))[0] == 0


@pytest.mark.parametrize(
    ("spoil", "code"),
    [
        (lambda result: result["method"]["title"].update(en="Punching, as it was called"), 2),
        (lambda result: result["loads"][1].update(utilization=0.5), 1),
        (lambda result: result["loads"][1]["given"]["F"].update(value=2e5, typed="200 kN"), 1),
    ],
)
def test_a_trace_may_be_worded_otherwise_but_not_worked_otherwise(spoil, code, verify):
    data = json.loads(trace_file.write(joint()))
    spoil(data["members"][0]["results"][0])
    found, said = verify("a.json", trace_file.write(trace_file.read(json.dumps(data).encode())))
    assert (found, EDITED in said) == (code, False), said


def objects(data):
    if isinstance(data, dict):
        yield data
    for each in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from objects(each)


def data_of(member):
    return json.loads(trace_file.write(trace(project(member))))


def resealed(data):
    return trace_file.write(trace_file.read(json.dumps(data).encode()))


def renamed(data):
    return json.loads(json.dumps(data).replace('"A_b"', '"A_section"'))


def with_another_step(data):
    part = next(it for it in objects(data) if any(item.get("name") == "A_b" for item in it.get("items", ())))
    part["items"].append(next(item for item in part["items"] if item.get("name") == "A_b") | {"name": "A_old"})
    return data


def without_a_step(data):
    for part in (it for it in objects(data) if it.get("type") == "Part"):
        part["items"] = [item for item in part["items"] if item.get("name") != "a_b"]
    return data


def without_remarks(data):
    result = data["members"][0]["results"][0]
    assert result.pop("remarks")
    result["warnings"] = []
    return data


def in_other_axes(data):
    """With the contour of the same joint turned a quarter, whose elements and second moments are others."""
    turned = data_of(BLADE | {"support": {"cx": "1200 mm", "cy": "200 mm"}})
    ours, theirs = (each["members"][0]["results"][0]["workings"] for each in (data, turned))
    assert ours[-1] != theirs[-1]
    ours[-1] = theirs[-1]
    return data


BLADE = JOINT | {"support": {"cx": "200 mm", "cy": "1200 mm"}, "loads": [{"name": "A", "F": "300 kN"}]}


@pytest.mark.parametrize("older", [renamed, with_another_step, without_a_step, without_remarks, in_other_axes])
def test_other_steps_to_the_same_result_verify_in_part(older, verify, monkeypatch):
    content = resealed(older(data_of(BLADE)))
    code, said = verify("a.json", content)
    assert (code, IN_PART in said) == (2, True), said
    monkeypatch.setattr("calcdoc.audit.verify.verification.VERSION", json.loads(content)["version"])
    assert verify("a.json", content)[0] == 1


def test_other_steps_must_still_add_up(verify):
    data = renamed(data_of(BLADE))
    next(it for it in objects(data) if it.get("name") == "A_section")["value"] *= 2
    code, said = verify("a.json", resealed(data))
    assert (code, EDITED in said) == (1, True), said


def test_another_utilization_is_a_change(verify, monkeypatch):
    monkeypatch.setitem(materials.R_bt_table.__dict__["_values"], "B25", 1.1)
    data = data_of(JOINT)
    monkeypatch.setitem(materials.R_bt_table.__dict__["_values"], "B25", 1.05)
    code, said = verify("a.json", resealed(data))
    assert (code, CHANGED in said) == (1, True), said
    assert re.search(r"the result was fail \(1\.209\d*\), and is now fail \(1\.267", said), said


def test_another_verdict_at_the_same_utilization_is_a_change(verify, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr("calcdoc.calculation.run.implausible_strengths", lambda *_: ())
        data = data_of(JOINT | {"concrete": {"R_bt": "14.5 MPa"}})
    code, said = verify("a.json", resealed(data))
    assert (code, CHANGED in said) == (1, True), said
    assert re.search("the result was pass .*, and is now incomplete", said), said


@pytest.mark.parametrize(("force", "code"), [("500 kN", 2), ("300 kN", 1)])
def test_only_a_load_that_ties_may_govern_instead(force, code, verify):
    data = data_of(JOINT | {"loads": [{"name": "A", "F": "500 kN"}, {"name": "B", "F": force}]})
    result = data["members"][0]["results"][0]
    result["load"] = "B"
    for load in result["loads"]:
        load["governs"] = load["name"] == "B"
    assert verify("a.json", resealed(data))[0] == code
