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
from calcdoc.report import html, pdf, stored, typst
from calcdoc.report.document import Heading, Line, Paragraph, Table
from calcdoc.report.docx import writer
from calcdoc.report.proof import with_proof
from calcdoc.report.style import Run

RELEASED = Path(__file__).parents[1] / "formats" / "1" / "reports"  # built by calcdoc 0.1.0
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
    monkeypatch.setattr("calcdoc.audit.verify.VERSION", "99.0")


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
    assert (EDITED in said, "Built by calcdoc 0.1.0" in said) == (False, True), said
    assert code == (1 if CHANGED in said else 2 if IN_PART in said else 0)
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
                return replace(block, title=(Run("Formerly"), *block.title[1:]))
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
        (r">1\.267</td>", ">0.967</td>", 1),
        (r">FAILS</td>", ">passes</td>", 1),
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
    data = json.loads(stored.write(joint()))
    spoil(data["members"][0]["results"][0])
    found, said = verify("a.json", stored.write(stored.read(json.dumps(data).encode())))
    assert (found, EDITED in said) == (code, False), said
