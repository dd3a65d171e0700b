"""A user's own method: the tutorial, the three ways to join, and the guards."""

import json
import re
import sys
from html import unescape
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

import calcdoc
from calcdoc.cli.commands import commands
from calcdoc.declare import DERIVED, Case, Check, Choice, Input, Source, Step, Text, make_method
from calcdoc.engine.trace import Given
from calcdoc.methods import loading, registry
from calcdoc.model.fields import Context
from calcdoc.reading.members import MemberReader
from calcdoc.reading.project import project_from

PAGE = (Path(__file__).parents[1] / "docs" / "own-method.md").read_text(encoding="utf-8")
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))
CODE, PROJECT = BLOCKS["python"], BLOCKS["toml"]
T = Text("Thing", "Величина")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(registry, "added", {})
    monkeypatch.chdir(tmp_path)
    loading.installed.cache_clear()
    write()
    yield
    loading.installed.cache_clear()
    sys.modules.pop("bending", None)


def write(code=CODE, project=PROJECT):
    Path("bending.py").write_text(code, encoding="utf-8")
    Path("beams.toml").write_text(project, encoding="utf-8")


def run(line="check beams.toml --plugin bending.py --json"):
    return CliRunner().invoke(commands, line.split(), catch_exceptions=False)


def result():
    return json.loads(run().stdout)["members"][0]["results"][0]


def method(items, id="own", kind="custom"):
    return make_method(id, items, title=T, source=Source("s", T, T), kind=kind)


def check(ratio, name="k"):
    return Check(name, ratio, title=T, source=DERIVED)


def results(kind, **member):
    project = project_from({"format": 1, kind: [{"id": "A", "method": "own", **member}]}, "p.toml")
    return calcdoc.calculate(project).to_dict()["members"][0]["results"]


def test_the_tutorial_agrees_with_a_hand_calculation():
    found = result()
    assert (found["verdict"], found["load"], found["warnings"]) == ("pass", "ULS 1", [])
    assert found["values"]["x"]["value"] == pytest.approx(94.2)
    assert found["utilization"] == pytest.approx(120e6 / (435 * 942 * (450 - 47.1)))


def test_the_tutorials_commands_run():
    for line in BLOCKS["sh"].splitlines():
        done = run(line.removeprefix("calcdoc "))
        assert done.exit_code == 0, done.output
    assert "inputs.A_s" in done.output and "loads.M" in done.output
    assert "Ultimate moment" in Path("beams.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("moment", "verdict"), [("166", "fail"), ("-10", "not_applicable")])
def test_the_tutorial_does_not_always_pass(moment, verdict):
    write(project=PROJECT.replace('"90', f'"{moment}'))
    assert (result()["verdict"], run().exit_code) == (verdict, 1)


def test_all_faults_of_a_member_come_at_once():
    wrong = PROJECT.replace('"300 mm", h0 = "450 mm"', '"300 m", Rs = "400 MPa"').replace("cm2", "cm")
    write(project=wrong.replace('"B25"', '"B26", R_z = "1 MPa"').replace(', M = "90 kN*m"', ""))
    done = run()
    assert done.exit_code == 2
    for words in (
        'B-1: inputs.b: "300 m" is outside the range',
        "inputs.Rs: unknown key; did you mean R_s?",
        "inputs.h0: not given",
        "inputs.A_s: the unit",
        "inputs.concrete: unknown value",
        "loads.2.M: not given",
        "defaults.custom.inputs.R_z: unknown key",
    ):
        assert words in done.stderr


def test_a_project_alone_loads_no_plugin():
    done = run("check beams.toml")
    assert done.exit_code == 2 and "--plugin" in done.stderr


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("a = 1\nb = (", "line 2: the plugin cannot be loaded: SyntaxError"),
        ("\n\nraise SystemExit(0)", "line 3"),
        ("a = 1", "declares no method"),
        (CODE.replace("(R_b * b)", "R_b"), f"line {CODE[: CODE.index('x_s = ')].count(chr(10)) + 1}: "),
        (CODE.replace('"bending",', '"sp63",'), "taken by calcdoc"),
        (CODE + 'forgotten = Check("j", x / h0, title=b.title, source=x.source)', "“j” is not listed"),
    ],
    ids=["syntax", "exit", "empty", "dimension", "built-in", "forgotten"],
)
def test_a_broken_plugin_is_an_input_error(code, words):
    write(code)
    done = run()
    assert done.exit_code == 2
    assert done.stderr.startswith("bending.py: ") and words in done.stderr


def test_two_files_cannot_share_an_id():
    Path("other.py").write_text(CODE, encoding="utf-8")
    assert run("methods bending --plugin bending.py --plugin bending.py").exit_code == 0
    assert "is taken by" in run("methods --plugin bending.py --plugin other.py").stderr


def test_entry_points_are_loaded_only_when_needed(tmp_path, monkeypatch):
    info = tmp_path / "office-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: office\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[calcdoc.methods]\nbending = bending:METHOD\nbad = office_bad:METHOD\n")
    Path("office_bad.py").write_text("\n1 / 0\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert run("methods le2025").exit_code == 0
    assert loading.installed.cache_info().misses == 0
    assert run("check beams.toml").exit_code == 0
    listed = run("methods")
    assert listed.exit_code == 2 and "bending" in listed.stdout and "office_bad.py: line 2" in listed.stderr


def test_unsound_declarations_are_refused():
    a = Input("a", "inputs.a", title=T)
    for items, kind, words in (
        ([a], "custom", "no Check"),
        ([check(check(a, "inner") / 2)], "custom", "“inner” is not listed"),
        ([check(a, "a")], "custom", "two steps"),
        ([check(Input("M", "loads.M", title=T))], "custom", "load.NAME"),
        ([check(a)], "punching", "has no key"),
        ([check(Input("F", "load.F", title=T))], "punching", 'unit="kN"'),
    ):
        with pytest.raises(ValueError, match=words):
            method(items, kind=kind)


def test_a_false_switch_is_kept_and_an_untaken_case_needs_no_input():
    braced = Choice("braced", "inputs.braced", {True: T, False: T}, default=True, title=T)
    a, b = (Input(name, f"inputs.{name}", title=T) for name in "ab")
    ratio = Step("r", [Case(braced.is_(True), a / b), Case(None, a)], title=T, source=DERIVED)
    calcdoc.register(method([check(ratio)]))
    assert results("custom", inputs={"a": 1.5, "b": 3})[0]["utilization"] == 0.5
    assert results("custom", inputs={"a": 1.5, "braced": False})[0]["verdict"] == "fail"


def test_compared_methods_keep_their_own_limits_and_dimensions():
    length = Input("a", "inputs.a", unit="mm", title=T)
    calcdoc.register(method([check(Input("a", "inputs.a", title=T))]))
    calcdoc.register(method([check(Input("a", "inputs.a", limits=(0, 0.1), title=T))], "narrow"))
    calcdoc.register(method([check(length / length)], "long"))
    assert results("custom", inputs={"a": 0.5}, compare=["narrow"])[1]["verdict"] == "not_applicable"
    with pytest.raises(calcdoc.InputError, match="another kind of quantity"):
        results("custom", inputs={"a": 0.5}, compare=["long"])


def test_a_beam_method_names_what_it_ignores():
    Q = Input("Q", "load.Q", unit="kN", title=T)
    limit = Input("Q_u", "options.Q_u", unit="kN", default=200, title=T)
    calcdoc.register(method([check(Q / limit)], kind="beam_shear"))
    section, loads = {"b": "300 mm", "h": "500 mm", "h0": "450 mm"}, [{"Q": "50 kN", "N": "-9 kN"}]
    (found,) = results("beam_shear", section=section, concrete={"class": "B25"}, loads=loads)
    assert found["utilization"] == 0.25
    assert "loads.N" in found["warnings"][0] and "loads.Q" not in found["warnings"][0]


def test_a_member_is_rebuilt_from_given_values():
    calcdoc.register(method([check(Input("a", "inputs.a", title=T) * Input("M", "load.M", title=T))]))
    a = Given(0.5, "0,5")
    own = {"id": "A", "method": "own", "inputs": {"a": a}, "loads": [{"name": "L", "M": a}]}
    _, member, faults = MemberReader("custom", {}, Context()).read(own)
    assert (faults, member.given, member.loads[0].given) == ([], {"inputs.a": a}, {"M": a})


def test_a_notebook_gets_the_report_in_a_frame():
    run()
    shown = calcdoc.calculate(calcdoc.load("beams.toml"))._repr_html_()
    assert re.findall(r"<(/?\w+)", shown) == ["iframe", "/iframe"]
    assert "Ultimate moment" in unescape(shown) and '<base href="about:srcdoc">' in unescape(shown)


def test_a_member_by_an_own_method_is_in_the_workbook():
    assert run("build beams.toml --plugin bending.py -o summary.xlsx --lang en").exit_code == 0
    assert openpyxl.load_workbook("summary.xlsx").active["B2"].value == "own method"


OWN = """
from calcdoc.declare import *
T = Text("Thing", "Величина")
def step(name, formula, unit):
    return Step(name, formula, unit=unit, title=T, source=DERIVED)
f = Input("f", "inputs.f", unit="MPa", title=T)
a_s = Input("a_s", "inputs.a_s", unit="cm^2/m", title=T)
a_2 = step("a_2", 2 * a_s, "cm^2/m")
g = step("g", f ** (1 / 3) * f ** (2 / 3), "MPa")
for n in range({links}):
    g = step(f"g_{{n}}", g + constant(1, "MPa"), "MPa")
METHOD = make_method("own", [a_2, Check("k", f / g, title=T, source=DERIVED)], title=T, source=Source("s", T, T))
"""
OWN_PROJECT = """format = 1
document = { language = "en" }
custom = [{ id = "A", method = "own", inputs = { f = "27 MPa", a_s = "13 cm2/m" } }]
"""


@pytest.mark.parametrize(
    ("asked", "printed"),
    [("g", "f^(1/3)·f^(2/3)"), ("a_2", "= 26 cm²/m"), ("a_2 --units us", "= 1.228 in²/ft")],  # 26 / 2.54² · 0.3048
)
def test_powers_and_units_are_printed_as_declared(asked, printed):
    write(OWN.format(links=0), OWN_PROJECT)
    assert printed in run(f"explain beams.toml A {asked} --plugin bending.py").stdout.replace("\u00a0", " ")


def test_a_chain_of_2000_steps_is_checked_printed_explained_and_verified():
    write(OWN.format(links=2000), OWN_PROJECT)
    assert result()["utilization"] == pytest.approx(27 / 2027, rel=1e-3)
    for line in ("build beams.toml -o r.html -o r.docx", "verify r.html"):
        assert run(f"{line} --plugin bending.py").exit_code == 0
    lines = run("explain beams.toml A --plugin bending.py").stdout.splitlines()
    assert len(lines) > 4000
    assert max(map(len, lines)) < 250


def test_an_own_method_has_a_brief_working_that_verifies():
    assert run("build beams.toml --plugin bending.py -o r.html").exit_code == 0
    page = Path("r.html").read_text(encoding="utf-8")
    assert re.search(r'class="step (good|bad) (beside|close)"', page)
    assert not re.search(r"<td>inputs\.", page)
    assert run("verify r.html --plugin bending.py").exit_code == 0
