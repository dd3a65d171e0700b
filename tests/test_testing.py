"""The snapshot extension, as an office would use it."""

import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from building import project
from outline import html_outline

import calcdoc
from calcdoc.testing import CalculationSnapshot, _steady

ROOT = Path(__file__).parents[1]
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h0": "200 mm"},
    "concrete": {"R_bt": "1 MPa"},
    "loads": [{"F": "240 kN"}],
}


def stored(member=JOINT, **how):
    return CalculationSnapshot.of(**how)().serialize(calcdoc.calculate(project(member)))


def test_a_step_has_its_name_numbers_and_clause():
    # By hand: u = 4·600 = 2400 mm, 1 MPa·2400 mm·200 mm = 480 kN, and 240/480 = 0.5.
    text = stored()
    assert "M1 by sp63: pass 0.500\n" in text
    assert "given slab.h0 = 200 mm\n" in text
    assert re.search(r"formula F_b_ult = 480 kN \| .*1 MPa·.* = 480 kN \| SP 63.*8\.88", text)
    assert "\n      default " in text
    assert calcdoc.__version__ not in text


def test_language_and_units_are_chosen():
    assert "F_b_ult = 48,9464 тс" in stored(lang="ru", units="mkgf")  # 480/9.80665


def test_a_change_too_small_for_the_report_is_seen():
    assert "F_b_ult = 480.005 kN" in stored(JOINT | {"concrete": {"R_bt": "1.00001 MPa"}})


def test_the_last_bit_decides_nothing_but_a_verdict():
    assert _steady(math.nextafter(0.4625, 0)) == _steady(math.nextafter(0.4625, 1))
    assert _steady(3e-9, scale=1e7) == _steady(-2e-9, scale=1e7) == 0
    assert _steady(math.nextafter(1, 2)) > 1


def test_only_a_whole_calculation_is_taken():
    with pytest.raises(TypeError, match=r"calcdoc\.calculate"):
        CalculationSnapshot().serialize(project(JOINT))
    with pytest.raises(TypeError, match="stored whole"):
        CalculationSnapshot().serialize(calcdoc.calculate(project(JOINT)), exclude=print)


def test_missing_syrupy_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "syrupy.extensions.single_file", None)
    monkeypatch.delitem(sys.modules, "calcdoc.testing")
    with pytest.raises(ImportError, match=r"calcdoc\[testing\]"):
        __import__("calcdoc.testing")


def test_the_manual_s_test_passes_until_a_number_moves(tmp_path):
    def run(*options):
        command = [sys.executable, "-X", "utf8", "-m", "pytest", "-vv", "-p", "no:hypothesispytest", *options]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    code = re.search(r"```python\n(.*?)```", (ROOT / "docs/snapshots.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    (tmp_path / "test_office.py").write_text(code, encoding="utf-8")
    (tmp_path / "projects").mkdir()
    (tmp_path / "projects/slab.toml").write_bytes((ROOT / "projects/interior-column/project.toml").read_bytes())
    assert run("--snapshot-update").returncode == 0
    [file] = tmp_path.glob("__snapshots__/test_office/*.txt")
    file.write_bytes(b"\r\n".join(file.read_bytes().splitlines()) + b"\r\n")
    assert run().returncode == 0
    file.write_bytes(file.read_bytes().replace(b"u = 2812 mm", b"u = 2813 mm"))
    failed = run()
    assert failed.returncode == 1
    assert "2813" in failed.stdout


def test_the_html_outline_leaves_out_what_is_not_the_report():
    mark = "-".join(["0123abcd"] * 4)
    page = f"<html><body><p>a<b data-aid>x</b>b<i>c</i><input data-aid>d {mark}</p><script>y</script></body></html>"
    assert html_outline(page) == "p: abcd …\n"
