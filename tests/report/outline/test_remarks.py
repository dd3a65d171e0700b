"""Each remark stands once, in the report and in the terminal, and the engineer may answer it."""

import json

import pytest
from click.testing import CliRunner
from outline import html_outline

from calcdoc.cli.commands import commands

PROJECT = """format = 1
[document]
language = "en"
[defaults.punching]
support = { cx = "1200 mm", cy = "250 mm" }
slab = { h = "240 mm", h0 = "200 mm" }
concrete = { class = "B25" }
loads = [{ F = "300 kN" }]
[[punching]]
id = "P-1"
[[punching]]
id = "P-2"
[[punching]]
id = "12"
support = { cx = "400 mm", cy = "400 mm" }
"""
ACCEPT = '[[accept]]  # agreed\nremark = "blade"\nreason = "Ends are checked <b>apart</b> $x$ {0}."\n'
REASON = "Ends are checked <b>apart</b> $x$ {0}."


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, more=""):
        (tmp_path / "project.toml").write_text(PROJECT + more, encoding="utf-8")
        return CliRunner().invoke(commands, line.split(), catch_exceptions=False)

    return run


def front(path):
    return html_outline(path.read_text(encoding="utf-8")).rpartition("Joint P-1: punching")[0]


def test_a_remark_stands_once_and_its_advice_is_for_the_engineer(run, tmp_path):
    said = run("build . -o r.html").stdout
    assert "! P-1, P-2 [blade]" in said and said.count("blade = true") == 1
    page = front(tmp_path / "r.html")
    assert page.count("The support is elongated") == 1 and "1. Joints P-1, P-2." in page
    assert "blade = true" not in page and "filatov2021" not in page


@pytest.mark.parametrize(("members", "whose"), [("", ""), ('members = ["Р-2"]', " (joint P-2)")])
def test_an_answer_is_printed_and_verifies(run, tmp_path, members, whose):
    built = run("build . -o r.html", ACCEPT + members)  # the id is typed with a Cyrillic letter
    assert REASON in built.stdout and "accept" not in built.stderr
    assert f"answer{whose}: {REASON}" in front(tmp_path / "r.html")
    assert run("verify r.html").exit_code == 0


@pytest.mark.parametrize("more", [ACCEPT.replace("blade", "blades"), ACCEPT + 'members = ["P-1", 12]'])
def test_an_answer_to_nothing_gets_a_notice_that_the_reviewer_does_not_see(run, tmp_path, more):
    checked = run("check . --json", more)
    assert checked.exit_code == 0
    assert [each["code"] for each in json.loads(checked.stdout)["notices"]] == ["accept-unmatched"]
    assert "[[accept]] 1" in run("build . -o r.html", more).stderr
    assert "accept" not in front(tmp_path / "r.html")


def test_a_report_of_other_members_raises_no_false_alarm(run):
    assert "accept" not in run("build . -o r.html --only 12", ACCEPT).stderr


def test_an_answer_lifts_no_block_and_the_block_stands_at_its_member(run, tmp_path):
    bars = 'shear_reinforcement = { class = "A240", A_sw = "100 mm^2", spacing = "100 mm" }\n'
    before = json.loads(run("check . --json", bars).stdout)["members"]
    assert before[2]["verdict"] == "incomplete"
    code = before[2]["results"][0]["remarks"][0]["code"]
    answered = bars + ACCEPT.replace("blade", code)
    assert json.loads(run("check . --json", answered).stdout)["members"] == before
    run("build . -o r.html --detail summary", answered)
    page = html_outline((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert "Check incomplete. See remark 1." in page and "(joint 12)" in page and REASON in page


def test_the_worst_figure_is_quoted(run, tmp_path):
    joints = "".join(
        f'[[punching]]\nid = "E{n}"\nsupport = {{ cx = "400 mm", cy = "400 mm" }}\n'
        f'concrete = {{ R_bt = "1 MPa" }}\nloads = [{{ F = "{F} kN", Mx = "{M} kN*m" }}]\n'
        for n, (F, M) in enumerate([(288, 96), (240, 192)])  # 0.6 + 0.5, and 0.5 + 1: the less utilized is the worse
    )
    run("build . -o r.html", joints)
    line = next(each for each in front(tmp_path / "r.html").splitlines() if "Joints E0, E1." in each)
    assert "1.5" in line and "1.1" not in line and "worst case: joint E1" in line


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ('[[accept]]\nremark = "blade"', "accept.1.reason"),
        ('[[accept]]\nremark = "blade"\nreason = " "', "accept.1.reason"),
        (ACCEPT + "member = 1", "accept.1.member"),
        (ACCEPT + "members = []", "accept.1.members"),
        ('[accept]\nremark = "blade"', "double brackets"),
    ],
)
def test_a_wrong_answer_is_refused(run, more, said):
    checked = run("check .", more)
    assert checked.exit_code == 2 and said in checked.stderr
