"""`build`: formats, engines and detail, and what happens during a long build."""

import io
import sys
import threading
from pathlib import Path

import pytest
from pypdf import PdfReader

from calcdoc.cli import progress as display
from calcdoc.engine import progress
from calcdoc.engine.text import Text
from calcdoc.report import files
from calcdoc.report.writers import pdf
from calcdoc.storage import trace_file


def by_typst(name):
    return "Typst" in str(dict(PdfReader(name).metadata))


def stating(file, line):
    file.write_text(file.read_text(encoding="utf-8").replace("[document]", f"[document]\n{line}"), encoding="utf-8")


@pytest.mark.parametrize("suffix", ["docx", "pdf"])
def test_a_governing_volume_verifies(run, write, suffix):
    stating(write({"C1": "240 kN", "C2": "300 kN"}), "frame = 'gost'\nengine = 'typst'")
    assert run("build", ".", "-o", f"r.{suffix}", "--detail", "governing").stderr == f"Wrote r.{suffix}\n"
    assert run("verify", f"r.{suffix}").exit_code == 0


@pytest.mark.parametrize(("flags", "worked"), [((), False), (("--detail", "full"), True)])
def test_the_flag_stands_before_the_projects_detail(run, write, flags, worked):
    stating(write(), "detail = 'summary'")
    run("build", ".", "-o", "r.json", *flags)
    assert bool(trace_file.read(Path("r.json").read_bytes()).members[0].results[0].workings) == worked


@pytest.mark.parametrize(("flags", "typst"), [((), True), (("--engine", "weasyprint"), False)])
def test_the_flag_stands_before_the_projects_engine(run, write, pango, flags, typst):
    stating(write(), "engine = 'typst'")
    run("build", ".", "-o", "r.pdf", "--detail", "summary", *flags)
    assert by_typst("r.pdf") == typst


@pytest.mark.parametrize("command", ["build . --detail summary", "diff . .", "validate le2025 --method le2025"])
def test_typst_stands_in_for_weasyprint_with_one_line(run, write, monkeypatch, command):
    write()
    monkeypatch.setattr(pdf, "available", lambda: False)
    notice, wrote = run(*command.split(), "-o", "r.pdf").stderr.splitlines()
    assert "so Typst sets the PDF" in notice
    assert wrote == "Wrote r.pdf"
    assert by_typst("r.pdf")


@pytest.mark.parametrize(
    ("joints", "more", "engine", "said"),
    [
        (1, "", "weasyprint", ""),
        (25, "", "typst", "is long, so Typst sets the PDF"),
        (25, "--engine weasyprint", "weasyprint", "add --engine typst"),
        (25, "--templates own", "weasyprint", "add --engine typst"),
        (25, "--engine typst", "typst", ""),
    ],
)
def test_a_long_pdf_goes_to_typst_unless_the_user_has_chosen(run, write, monkeypatch, joints, more, engine, said):
    write({f"C{n}": "240 kN" for n in range(joints)})
    monkeypatch.setattr("calcdoc.report.writers.typst.write", lambda doc: b"typst")
    Path("own").mkdir()
    Path("own/print.css").write_text("", encoding="utf-8")
    monkeypatch.setattr(pdf, "available", lambda: True)
    monkeypatch.setattr(pdf, "write", lambda doc: b"weasyprint")
    told = run("build", ".", "-o", "r.pdf", *more.split()).stderr
    assert Path("r.pdf").read_bytes() == engine.encode()
    assert said in told if said else "Typst" not in told


def test_a_letter_that_typst_lacks_does_not_end_a_build_that_did_not_ask_for_it(run, write, monkeypatch):
    write({"柱": "240 kN"})
    monkeypatch.setattr("calcdoc.report.files._LONG", 1)
    monkeypatch.setattr(pdf, "available", lambda: True)
    monkeypatch.setattr(pdf, "write", lambda doc: b"weasyprint")
    assert "WeasyPrint sets the PDF after all" in run("build", ".", "-o", "r.pdf").stderr
    assert Path("r.pdf").read_bytes() == b"weasyprint"


def raising(error):
    def fail(*arguments):
        raise error

    return fail


def test_an_interrupted_build_leaves_the_old_file_and_no_draft(run, write, monkeypatch):
    write()
    Path("r.json").write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", raising(KeyboardInterrupt))
    done = run("build", ".", "-o", "r.json")
    assert (done.exit_code, Path("r.json").read_bytes()) == (130, b"old")
    assert sorted(each.name for each in Path().iterdir()) == ["project.toml", "r.json"]


def test_a_file_that_word_holds_is_refused_before_the_build(run, write, monkeypatch):
    write()
    Path("r.docx").write_bytes(b"old")
    plain, locked = Path.open, raising(PermissionError(13, "Permission denied"))
    monkeypatch.setattr(
        Path, "open", lambda path, *rest, **named: (locked if path.suffix == ".docx" else plain)(path, *rest, **named)
    )
    done = run("build", ".", "-o", "r.docx")
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith("r.docx: cannot be written: it is open in Word")


def test_a_file_that_word_takes_during_the_build_is_named_too(monkeypatch):
    monkeypatch.setattr(Path, "replace", raising(PermissionError(13, "Access is denied")))
    with pytest.raises(files.InputError, match="open in Word"):
        files.write_atomically(Path("r.docx"), b"new", "en")
    assert not list(Path().iterdir())


@pytest.mark.parametrize("is_terminal", [False, True])
def test_progress_is_redrawn_on_a_terminal_and_plain_elsewhere(monkeypatch, is_terminal):
    drawn = threading.Event()

    class Stream(io.StringIO):
        def isatty(self):
            return is_terminal

        def flush(self):
            if "Work: 0/2" in self.getvalue():
                drawn.set()

    monkeypatch.setattr(sys, "stderr", stream := Stream())
    monkeypatch.setattr(display, "DELAY", 0)
    with display.showing_progress():
        for _ in progress.counted([1, 2], Text("Work", "Работа"), "en"):
            assert drawn.wait(60)
    shown = stream.getvalue()
    assert ("\r" in shown, "\n" in shown, shown.endswith(" \r")) == (is_terminal, not is_terminal, is_terminal)
