import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from calcdoc.cli import progress
from calcdoc.cli.commands import commands

# By hand: u = 4·(400 + 200) = 2400 mm, and F_b_ult = 1 MPa · 2400 mm · 200 mm = 480 kN.
_JOINT = """
[[punching]]
id = '{id}'
support = {{ cx = "400 mm", cy = "400 mm" }}
slab = {{ h = "240 mm", h0 = "200 mm" }}
concrete = {{ R_bt = "1 MPa" }}
loads = [{{ name = '{load}', F = "{F}" }}]
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def _no_progress_on_a_slow_machine(monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 3600)


@pytest.fixture
def write():
    """Writes project.toml with a joint that resists 480 kN for each `id: force`."""

    def write(forces=None, *, load="L1", language="en", units="si", title="Slab"):
        text = f"format = 1\n[document]\ntitle = '{title}'\nlanguage = '{language}'\nunits = '{units}'\n"
        text += "".join(_JOINT.format(id=id, F=F, load=load) for id, F in (forces or {"C1": "240 kN"}).items())
        Path("project.toml").write_text(text, encoding="utf-8")
        return Path("project.toml")

    return write


@pytest.fixture
def run():
    """Runs a command in this process. What would be a traceback fails the test."""
    return lambda *arguments: CliRunner().invoke(commands, arguments, catch_exceptions=False)


@pytest.fixture
def spawn():
    """Runs a command in a new process."""

    def spawn(*arguments, **environment):
        command = [sys.executable, "-m", "calcdoc", *arguments]
        done = subprocess.run(command, env=os.environ | environment, capture_output=True, check=False)
        assert b"Traceback" not in done.stderr
        return done

    return spawn
