"""The program in a process of its own: consoles that are not UTF-8, and a machine without Pango."""

import json
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [("cp866", "К-1"), ("cp1252", r"\u041a-1"), ("ascii", r"\u041a-1")],
    ids=lambda each: each[:6],
)
def test_the_summary_on_a_narrow_console(spawn, write, encoding, shown):
    write({"К-1": "600 кН"}, language="ru", load="γ≤1")
    done = spawn("check", ".", PYTHONIOENCODING=encoding)
    assert done.returncode == 1
    assert all(part in done.stdout.decode(encoding) for part in (shown, "gamma<=1", "1,250"))


def test_faults_on_a_narrow_console(spawn, write):
    write({"К-1": "600"}, language="ru")
    done = spawn("check", ".", PYTHONIOENCODING="cp866")
    assert (done.returncode, done.stdout) == (2, b"")
    assert "К-1" in done.stderr.decode("cp866")


def test_json_loses_nothing_on_a_narrow_console(spawn, write):
    write({"К-1γ": "240 кН"})
    done = spawn("check", ".", "--json", PYTHONIOENCODING="cp1252")
    assert json.loads(done.stdout.decode("ascii"))["members"][0]["id"] == "К-1γ"


def test_html_imports_no_heavy_library(spawn, write):
    write()
    done = spawn("build", ".", "-o", "r.html", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split(b"|")[-1].strip().split(b".")[0] for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert b"jinja2" in imported
    assert not imported & {b"weasyprint", b"matplotlib", b"ziamath"}


def test_without_pango_typst_sets_the_pdf(spawn, write, tmp_path):
    write()
    Path("weasyprint.py").write_text("print('advice')\nraise OSError('cannot load library')", encoding="utf-8")
    done = spawn("build", ".", "-o", "r.pdf", "-o", "r.html", PYTHONPATH=str(tmp_path))
    assert done.returncode == 0
    assert done.stderr.count(b"so Typst sets the PDF") == 1
    assert b"advice" not in done.stdout + done.stderr
    assert Path("r.html").exists()
    assert Path("r.pdf").read_bytes().startswith(b"%PDF-")
