"""The program in a process of its own: consoles that are not UTF-8, and a machine without Pango."""

import json
from pathlib import Path

import click
import pytest

from calcdoc.cli import russian_help
from calcdoc.cli.commands import commands


@pytest.mark.parametrize(
    ("encoding", "written", "load"),
    [("cp866", "cp866", "gamma<=1"), ("cp1252", "utf-8", "γ≤1"), ("ascii", "utf-8", "γ≤1")],
)
def test_the_summary_on_a_narrow_console(spawn, write, encoding, written, load):
    write({"К-1": "600 кН"}, language="ru", load="γ≤1")
    done = spawn("check", ".", PYTHONIOENCODING=encoding)
    assert done.returncode == 1
    assert all(part in done.stdout.decode(written) for part in ("К-1", load, "1,250"))


def test_help_follows_the_system_or_the_flag(run, monkeypatch):
    monkeypatch.setenv("LC_ALL", "en_US.UTF-8")
    assert "Calculate, and print" in run("--help").output
    assert "Выполнить расчёт" in run("--help", "--lang", "ru").output
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert "Только этот элемент" in run("build", "--help").output
    assert "Only this member" in run("build", "--help", "--lang", "en").output


def test_every_command_and_option_has_its_russian():
    context = click.Context(commands)
    assert set(russian_help.COMMANDS) == set(commands.list_commands(context))
    for name in russian_help.COMMANDS:
        options = [each for each in commands.get_command(context, name).params if isinstance(each, click.Option)]
        assert [each.opts for each in options if not russian_help.option_help(name, each)] == []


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
