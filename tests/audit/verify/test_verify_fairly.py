"""`verify` accuses no untouched report, and overlooks neither a changed tip nor added words."""

import io
import json
import math
import re
import subprocess
import zipfile
from functools import cache

import pytest
from building import project, trace
from click.testing import CliRunner
from pypdf import PageObject

from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace
from calcdoc.engine.text import Amount, Text
from calcdoc.report.document import Line, Paragraph
from calcdoc.report.proof import with_proof
from calcdoc.report.style import TextRun
from calcdoc.report.writers import html, typst
from calcdoc.report.writers.docx import writer
from calcdoc.storage import trace_file

# By hand: u = 4·(400 + 180) = 2320 mm, F_b,ult = 0.9·1.05·2320·180 = 394.632 kN, and 500/394.632 = 1.267.
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "180 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"name": "A", "F": "500 kN"}],
}
WRITERS = {".html": html.write, ".docx": writer.write, ".pdf": typst.write}
CORRECTED = "Corrected: the joint passes"


@cache
def joint(concrete="B25"):
    return trace(project(JOINT | {"concrete": {"class": concrete}}))


@cache
def built(suffix):
    return WRITERS[suffix](with_proof(joint()))


def place_of(doc, name):
    return next(n for n, it in enumerate(doc.blocks) if isinstance(it, Line) and it.anchor.endswith(name))


@pytest.fixture
def verify(tmp_path):
    def run(content, suffix):
        (path := tmp_path / f"report{suffix}").write_bytes(content)
        done = CliRunner().invoke(commands, ["verify", str(path)], catch_exceptions=False)
        return done.exit_code, done.output

    return run


@pytest.mark.parametrize("suffix", WRITERS)
def test_added_words_are_quoted_and_nothing_else_is(suffix, verify):
    code, said = verify(built(suffix), suffix)
    assert (code, len(said.splitlines())) == (0, 2), said
    doc = with_proof(joint())
    for at in (len(doc.blocks), place_of(doc, "-F_b_ult"), 1):
        doc.blocks.insert(at, Paragraph([TextRun(CORRECTED)]))
        said = verify(WRITERS[suffix](doc), suffix)[1]
        assert CORRECTED in said, (at, said)
        del doc.blocks[at]


@pytest.mark.parametrize("added", [f"<p data-aid>{CORRECTED}</p>", f'<p title="{CORRECTED}"></p>'])
def test_words_that_pose_as_an_aid_are_quoted(added, verify):
    assert CORRECTED in verify(built(".html").replace(b"</h2>", b"</h2>" + added.encode(), 1), ".html")[1]


@pytest.mark.parametrize(("old", "new"), [(b"394.632", b"594.632"), (b"given as 500", b"given as 300")])
def test_a_changed_tip_is_an_edit(old, new, verify):
    head, tag, rest = built(".html").partition(b'id="calcdoc-index"')
    code, said = verify(head + tag + rest.replace(old, new, 1), ".html")
    assert (code, old.decode() in said, new.decode() in said) == (1, True, True), said


def test_another_script_is_not_confirmed_and_other_line_ends_are(verify):
    assert verify(built(".html").replace(b"String(value)", b"String(value * 2)"), ".html")[0] == 2
    assert verify(built(".html").replace(b"\n", b"\r\n"), ".html")[0] == 0


@pytest.mark.parametrize("misread", [lambda text: text.replace("\n", ""), lambda text: text.replace("fi", "?")])
def test_a_pdf_under_a_reader_that_misreads(misread, verify, monkeypatch):
    extract = PageObject.extract_text
    monkeypatch.setattr(PageObject, "extract_text", lambda page: misread(extract(page)))
    assert verify(built(".pdf"), ".pdf")[0] == 0
    doc = with_proof(joint())
    doc.blocks.append(Paragraph([TextRun("Our office")]))
    assert "MISMATCH" not in verify(typst.write(doc), ".pdf")[1]
    at, other = place_of(doc, "-F_b_ult"), with_proof(joint("B40"))
    doc.blocks[at] = replace(doc.blocks[at], formula=other.blocks[at].formula)
    assert verify(typst.write(doc), ".pdf")[0] != 0


def test_a_word_file_that_libreoffice_saved(program, tmp_path, verify):
    (tmp_path / "a.docx").write_bytes(built(".docx"))
    office = [program("soffice", "libreoffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
    convert = ["--headless", "--convert-to", "docx:MS Word 2007 XML", "--outdir", "saved", "a.docx"]
    subprocess.run([*office, *convert], cwd=tmp_path, check=True, capture_output=True)
    saved = tmp_path / "saved" / "a.docx"
    code, said = verify(saved.read_bytes(), ".docx")
    assert code == (2 if "IN PART" in said else 0), said
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(edited := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b">394.6<", b">594.6<"))
    code, said = verify(edited.getvalue(), ".docx")
    assert (code, "594.6" in said) == (1, True), said


def fingerprint_with(change):
    """The fingerprint of the joint's trace with `change` made to each calculated value and each point."""

    def changed(held):
        if isinstance(held, list):
            return [changed(each) for each in held]
        if not isinstance(held, dict) or held.get("type") == "Given":
            return change(held) if type(held) is float else held
        return {key: each if key in ("term", "facts") else changed(each) for key, each in held.items()}

    data = changed(json.loads(trace_file.write(joint())))
    return trace_file.sealed(trace_file.read(json.dumps(data).encode()))[1]


def test_the_fingerprint_ignores_the_last_digits_and_no_more():
    stated = trace_file.sealed(joint())[1]
    for sign in (1, -1):
        assert fingerprint_with(lambda it, sign=sign: math.nextafter(it, sign * math.inf) + sign * 1e-13) == stated
    assert fingerprint_with(lambda it: it * 1.00001) != stated
    moved = re.sub(rb'("points": \[\[)-?[0-9.]+', rb"\g<1>12345.0", trace_file.write(joint()), count=1)
    assert trace_file.sealed(trace_file.read(moved))[1] != stated


def test_the_fingerprint_ignores_the_last_digits_in_a_remark():
    def sealed(gap):
        return trace_file.sealed(replace(joint(), notices=(Text("{it}", "{it}").format(it=Amount(gap, "mm")),)))[1]

    assert sealed(1000.0) == sealed(999.999999999) != sealed(999.9)
