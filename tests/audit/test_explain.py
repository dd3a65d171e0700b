import json
import re
from pathlib import Path
from zipfile import ZipFile

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from calcdoc.cli.commands import commands

PROJECTS = Path(__file__).parents[2] / "projects"
# By hand: u = 4·(400 + 200) = 2400 mm, and F_b_ult = 1 MPa · 2400 mm · 200 mm = 480 kN.
JOINT = """format = 1
[document]
language = "en"
[[punching]]
id = "К-1"
support = { cx = "400 mm", cy = "400 mm" }
slab = { h = "240 mm", h0 = "200 mm" }
concrete = { R_bt = "1 MPa" }
loads = [{ name = "light", F = "120 kN" }, { name = "heavy", F = "240 kN" }]
"""


def run(*arguments):
    return CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def explain(tmp_path):
    def explain(*arguments, text=JOINT):
        (tmp_path / "project.toml").write_text(text, encoding="utf-8")
        return run("explain", tmp_path, *arguments)

    return explain


def largest(output):
    return float(re.search(r"unchanged: ([\d.]+)", output)[1])


def test_a_value_is_followed_to_its_inputs(explain):
    output = explain("K-1", "F_b_ult").stdout  # a Latin K
    assert "R_bt·A_b = 1 MPa·480000 mm² = 480 kN" in output and "(8.88)" in output
    assert output.count("given: slab.h0 = 200 mm") == 1
    assert "support.cx = 400 mm" in output and "Largest" not in output
    assert "slab.h0" not in explain("К-1", "F_b_ult", "--depth", "1").stdout


def test_a_load_and_a_row_can_be_asked_for(explain):
    output = explain("К-1", "--load", "light").stdout
    assert "utilization 0.250" in output and "loads.F = 120 kN, load light" in output and "240 kN" not in output
    assert "= 600 mm" in explain("К-1", "L_i[2]", "--depth", "0").stdout


def test_inputs_are_varied_through_the_geometry(explain):
    output = explain("К-1").stdout
    assert re.search(r"slab.h0 .* -> 0.468", output)  # 240 / (4·610·210)
    assert re.search(r"support.cx .* -> 0.492", output)  # 240 / (2440·200)
    assert output.index("  slab.h0 ") < output.index("  loads.F ") < output.index("  support.cx ")
    assert "slab.h " not in output


def test_the_largest_force_is_rounded_down_and_keeps_the_moment(explain):
    assert largest(explain("К-1").stdout) == 480
    assert largest(explain("К-1", "--units", "mkgf").stdout) == 48.94  # 48.946 tf
    # Half of 20 kN·m over 1 MPa · 480000 mm² · 200 mm is 0.10417, which leaves 430 kN.
    bent = JOINT.replace('"240 kN"', '"900 kN", Mx = "20 kN*m"')
    assert largest(explain("К-1", text=bent).stdout) == pytest.approx(430, abs=0.11)


def test_a_broken_rule_is_why_no_force_passes(explain):
    bars = 'class = "A500", diameter = "12 mm", spacing = "100 mm", first_row = "70 mm", row_spacing = "190 mm"'
    output = explain("К-1", text=JOINT + f"shear_reinforcement = {{ {bars}, rows = 4 }}\n").stdout
    assert "Requirement not met" in output.partition("No F passes")[2]


def test_chosen_bars_serve_all_loads_and_are_then_held(explain):
    text = JOINT.replace("240 kN", "700 kN") + 'shear_reinforcement = { class = "A500", select = true }\n'
    assert 700 <= largest(explain("К-1", "--load", "light", "--depth", "0", text=text).stdout) <= 960


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["К-11"], "К-1"),
        (["К-1", "Fb_ult"], "F_b_ult"),
        (["К-1", "--load", "hevy"], "heavy"),
        (["К-1", "--method", "sp64"], "sp63"),
    ],
)
def test_an_unknown_name_exits_2_with_the_nearest(explain, arguments, meant):
    done = explain(*arguments)
    assert done.exit_code == 2 and f"did you mean {meant}?" in done.stderr


@pytest.mark.parametrize("example", ["beam", "eight-methods"])
def test_the_tree_starts_at_the_utilization_of_each_method(example):
    member = json.loads(run("check", PROJECTS / example, "--json").stdout)["members"][0]
    for result in member["results"]:
        output = run("explain", PROJECTS / example, member["id"], "--method", result["method"], "--lang", "en").stdout
        assert float(re.search(r"= ([\d.]+) [≤>] 1\n", output)[1]) == pytest.approx(result["utilization"], abs=6e-4)


def test_a_report_is_explained_from_its_stored_steps(explain, tmp_path):
    from_project = explain("К-1", "F_b_ult").output
    report = tmp_path / "r.json"
    assert run("build", tmp_path, "-o", report).exit_code == 0
    assert run("explain", report, "К-1", "F_b_ult").output.splitlines()[1:] == from_project.splitlines()[1:]
    other = run("explain", report, "К-1", "--load", "light")
    assert (other.exit_code, "give the project" in other.output) == (2, True)
    report.write_bytes(report.read_bytes().replace(b"480000.0", b"580000.0"))
    edited = run("explain", report, "К-1")
    assert (edited.exit_code, "calcdoc verify" in edited.output) == (2, True)


def test_the_answer_is_written_as_a_framed_page_in_each_format(explain, tmp_path):
    targets = [tmp_path / f"answer.{suffix}" for suffix in ("html", "pdf", "docx")]
    framed = JOINT.replace("[document]", '[document]\nframe = "gost"\ncode = "17-КЖ.РР"\nengine = "typst"')
    done = explain("К-1", "--load", "light", *(each for target in targets for each in ("-o", target)), text=framed)
    assert done.exit_code == 0 and done.stdout == explain("К-1", "--load", "light").stdout
    pdf = " ".join(" ".join(page.extract_text() for page in PdfReader(targets[1]).pages).split())
    with ZipFile(targets[2]) as package:
        word = "".join(package.read(name).decode() for name in package.namelist() if name.endswith(".xml"))
    for text in (targets[0].read_text(encoding="utf-8"), pdf, word):
        for said in ("Joint К-1", "load light, utilization 0.250: adequate", "force resisted by the concrete", "480"):
            assert said in text
    assert "17-КЖ.РР" in pdf and "17-КЖ.РР" in word


def test_a_page_never_takes_the_place_of_its_report(explain, tmp_path):
    assert explain("К-1", "-o", tmp_path / "answer.xlsx").exit_code == 2
    run("build", tmp_path, "-o", report := tmp_path / "report.html")
    content = report.read_bytes()
    assert run("explain", report, "К-1", "-o", report).exit_code == 2 and report.read_bytes() == content
    assert run("explain", report, "К-1", "F_b_ult", "-o", tmp_path / "answer.html").exit_code == 0
    assert "report.html: as stored by calcdoc" in (tmp_path / "answer.html").read_text(encoding="utf-8")
