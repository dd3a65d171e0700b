import re
from pathlib import Path

import pytest
from building import project, trace
from click.testing import CliRunner
from pypdf import PdfReader

from calcdoc.audit.diff.changes import compare
from calcdoc.cli.commands import commands
from calcdoc.engine.records import replace

# By hand: u = 4·(400 + 200) = 2400 mm, and F_b_ult = 1 MPa · 2400 mm · 200 mm = 480 kN.
JOINT = {
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "240 mm", "h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "300 kN", "Mx": "10 kN*m"}, {"F": "300 kN", "My": "10 kN*m"}, {"F": "98.0665 kN"}],
}
MEMBER = """[[punching]]
id = "{id}"
support = {{ cx = "400 mm", cy = "400 mm" }}
slab = {{ h = "240 mm", h0 = "{h0} mm" }}
concrete = {{ R_bt = "1 MPa" }}
loads = [{{ F = "450 kN" }}]
"""


def difference(**changes):
    return compare(trace(project(JOINT), "steps"), trace(project(JOINT | changes, language="ru", units="us"), "steps"))


def run(*arguments):
    return CliRunner().invoke(commands, arguments, catch_exceptions=False)


@pytest.fixture
def revisions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, depths in {
        "old": {"A": 200, "B": 200, "gone": 200, "kept": 200},
        "new": {"kept": 200, "A": 210, "B": 180, "<b>": 150},
    }.items():
        members = "".join(MEMBER.format(id=id, h0=h0) for id, h0 in depths.items())
        Path(f"{name}.toml").write_text(f'format = 1\n[document]\nlanguage = "en"\n{members}', encoding="utf-8")


@pytest.mark.parametrize(
    "changes",
    [
        {"slab": {"h": "0,24 м", "h0": "20 cm"}, "concrete": {"class": "В25"}},
        {"loads": [*JOINT["loads"][:2], {"F": "10 tf"}]},
        {"loads": JOINT["loads"][::-1]},
        {"loads": [{"Mx": "0 kN*m", "My": "0 kN*m", "p": "0 kPa", "gamma_b1": 0.9} | each for each in JOINT["loads"]]},
        {"concrete": {"class": "B25", "gamma_b1": 0.9, "kind": "heavy"}, "method": "sp63"},
        {"support": JOINT["support"] | {"angle": "0 deg"}},
    ],
)
def test_another_way_of_saying_the_same_is_no_change(changes):
    assert not difference(**changes)


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({"slab": {"h": "250 mm", "h0": "200 mm"}}, ["slab.h"]),
        ({"slab": {"h": "240 mm", "h0": "200.001 mm"}}, ["slab.h0"]),
        ({"concrete": {"class": "B25", "gamma_b1": 1.0}}, ["concrete.gamma_b1"]),
        ({"options": {"sp63": {"eccentricity": "signed"}}}, ["options.sp63.eccentricity"]),
        ({"loads": [*JOINT["loads"][:2], {"F": "99 kN"}]}, ["loads.F"]),
        ({"loads": JOINT["loads"][:2]}, []),
        ({"compare": ["sp63-ixy"]}, []),
    ],
)
def test_a_change_is_found_even_where_no_verdict_moves(changes, keys):
    (change,) = difference(**changes).changed
    assert [each.key for each in change.inputs] == keys and not change.unexplained


def test_another_result_from_the_same_inputs_is_pointed_out():
    old = trace(project(JOINT), "steps")
    (member,) = old.members
    new = replace(old, members=(replace(member, results=(replace(member.results[0], utilization=0.1),)),))
    assert compare(old, new).changed[0].unexplained


def test_a_lost_pass_comes_first_with_its_cause(revisions):
    done = run("diff", "old.toml", "new.toml")
    output = done.stdout
    assert done.exit_code == 1 and "kept" not in output
    assert (
        output.index("and now: joint B – NOT ADEQUATE.")
        < output.index("those added: joint <b>")
        < output.index("== Joint B")
        < output.index("== Joint A")
    )
    assert re.search(r"gone +removed", output) and re.search(r"slab.h0 +200 mm +180 mm", output)
    assert re.search(r"F_b,ult +480 kN +417.6 kN", output)  # 4·580·180
    assert re.search(r"0.938; adequate +1.078; NOT ADEQUATE", output)


def test_reports_and_projects_mix(revisions):
    run("build", "old.toml", "-o", "old.html", "-o", "old.json", "--lang", "ru", "--units", "mkgf")
    assert [run("diff", "old.html", other).exit_code for other in ("old.toml", "old.json", "new.toml")] == [0, 0, 1]
    assert run("diff", "old.json", "new.toml", "-o", "changes.html", "--lang", "ru").exit_code == 1
    page = Path("changes.html").read_text(encoding="utf-8")
    assert "узел B — прочность НЕ ОБЕСПЕЧЕНА." in page and "&lt;b&gt;" in page


@pytest.mark.parametrize(
    "arguments", [["missing.toml"], ["foreign.html"], ["new.toml", "-o", "a.txt"], ["old.html", "-o", "old.html"]]
)
def test_a_bad_file_exits_2(revisions, arguments):
    Path("foreign.html").write_text("<html></html>", encoding="utf-8")
    run("build", "old.toml", "-o", "old.html")
    done = run("diff", "old.toml", *arguments)
    assert done.exit_code == 2 and arguments[-1] in done.stderr


def test_the_page_has_the_frame_of_the_newer_project(revisions):
    new = Path("new.toml")
    keys = '[document]\nframe = "gost"\ncode = "14-KR.RR"\nengine = "typst"\nfirst_sheet = 70\n'
    new.write_text(new.read_text(encoding="utf-8").replace("[document]\n", keys), encoding="utf-8")
    run("diff", "old.toml", "new.toml", "-o", "changes.pdf")
    sheet = PdfReader("changes.pdf").pages[1].extract_text()
    assert all(words in sheet for words in ("14-KR.RR", "Doc. type", "Size A4", "Changes in the calculation"))
    assert "71" not in sheet.split()
