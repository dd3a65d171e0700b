"""A run that is cut short has an exit status of its own, and arguments are taken as they were typed."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX pipes and limits")
COMMANDS = [["check", "."], ["check", ".", "--json"], ["schema", "project"], ["--help"], ["check", "--help"]]

# Ctrl+C comes as numpy or click begins to load, and a library may answer it in any of these ways.
INTERRUPTING = """
import signal
def press(): signal.raise_signal(signal.SIGINT)
def convert():
    try: press()
    except KeyboardInterrupt: raise ImportError("cannot initialise")
class swallow:
    def __del__(self): press()
class Finder:
    def find_spec(self, name, *_):
        if name == {module!r}: sys.meta_path.remove(self); {how}()
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Finder())
"""
AS_ON_WINDOWS = "import click.core, os, types; click.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'})"
FILES_UP_TO = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)); sys.dont_write_bytecode = True"


def started(*arguments, setup="", unbuffered="", **streams):
    code = f"import sys\n{setup}\nfrom calcdoc.cli import main\nmain()"
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    environment = os.environ | {"PYTHONUTF8": "1", "PYTHONUNBUFFERED": unbuffered}
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, env=environment, encoding="utf-8", check=False, **streams)


def test_brackets_in_a_name_are_no_pattern(write):
    for name, force in (("Корпус [1]", "600 kN"), ("Корпус 1", "240 kN")):
        Path(name).mkdir()
        write({"C1": force}).rename(Path(name, "project.toml"))
    Path("r 1.json").write_bytes(b"old")
    assert started("check", "Корпус [1]", setup=AS_ON_WINDOWS).returncode == 1
    started("build", "Корпус 1", "-o", "r [1].json", "-o", "$PATH.json", setup=AS_ON_WINDOWS)
    assert Path("r 1.json").read_bytes() == b"old"
    assert Path("r [1].json").read_bytes() == Path("$PATH.json").read_bytes()


@pytest.mark.parametrize("module", ["click", "numpy"])
@pytest.mark.parametrize("how", ["press", "convert", "swallow"])
def test_an_early_ctrl_c(write, module, how):
    write()
    done = started("check", ".", setup=INTERRUPTING.format(module=module, how=how))
    assert (done.returncode, done.stderr) == (130, "Interrupted. / Прервано.\n")


@posix
@pytest.mark.parametrize("arguments", COMMANDS, ids=" ".join)
def test_a_closed_pipe(write, arguments):
    write()
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = started(*arguments, stdout=pipe)
    assert (done.returncode, done.stderr) == (141, "")


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", COMMANDS[1:4], ids=" ".join)
def test_a_disk_that_fills_under_the_output(write, arguments, unbuffered):
    write()
    with Path("out").open("wb") as file:
        done = started(*arguments, setup=FILES_UP_TO, unbuffered=unbuffered, stdout=file)
    assert done.returncode == 2
    assert done.stderr.startswith("The result was not written") and done.stderr.count("\n") == 1


@posix
def test_a_fault_that_cannot_be_told_is_still_status_2():
    with Path("errors").open("ab") as file:
        file.write(bytes(100))
        file.flush()
        assert started("check", "missing", setup=FILES_UP_TO, stderr=file).returncode == 2


@posix
def test_a_full_disk_leaves_old_reports_whole(write):
    write()
    names = [f"r.{suffix}" for suffix in ("html", "pdf", "docx", "xlsx", "dxf", "json")]
    for name in names:
        Path(name).write_bytes(b"old")
    done = started("build", ".", "--engine", "typst", *(f"-o{name}" for name in names), setup=FILES_UP_TO)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert all(f"{name}: cannot be written: the disk is full" in done.stderr for name in names)
    assert {each.name: each.read_bytes() for each in Path().glob("*r.*")} == dict.fromkeys(names, b"old")


@posix
def test_a_full_disk_leaves_no_half_of_a_new_project():
    assert started("new", "slab", setup=FILES_UP_TO).returncode == 2
    assert not list(Path("slab").iterdir())


def test_a_crash_is_not_a_failing_member(write):
    write()
    done = started("check", ".", setup="from calcdoc import api; api.calculate = None")
    assert done.returncode == 3 and "please report it" in done.stderr
