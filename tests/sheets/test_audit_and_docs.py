"""The pages that teach sheets run as they are written, and their reports are audited like any other."""

import json
import re
from pathlib import Path

import pytest
from building import printed_lines
from click.testing import CliRunner
from sheet_cases import WHOLE_LANGUAGE, project, result

import calcdoc
from calcdoc.cli.commands import commands
from calcdoc.testing import CalculationSnapshot

ROOT = Path(__file__).parents[2]


def run(line):
    return CliRunner().invoke(commands, line.split(), catch_exceptions=False)


def page(name, heading):
    return (ROOT / name).read_text(encoding="utf-8").partition(heading)[2]


def block(text, kind):
    return re.search(rf"^(`{{3,4}}){kind}\n(.*?)^\1$", text, re.S | re.M)[2]


@pytest.fixture(params=[("docs/sheets.md", "## A first sheet"), ("docs/ru/guide.md", "## Первый расчётный лист")])
def lesson(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page(*request.param)
    Path("loads.md").write_text(block(text, "markdown"), encoding="utf-8")
    Path("project.toml").write_text(block(text, "toml"), encoding="utf-8")
    return text


def edit(file, old, new):
    text = Path(file).read_text(encoding="utf-8")
    assert re.search(old, text)
    Path(file).write_text(re.sub(old, new, text), encoding="utf-8")


def test_the_first_sheet(lesson):
    assert [run(line.removeprefix("calcdoc ")).exit_code for line in block(lesson, "sh").splitlines()] == [0, 0, 0]
    (member,) = json.loads(run("check project.toml --json").stdout)["members"]
    assert (member["kind"], list(member["results"][0]["values"])) == ("sheet", ["h", "γ", "g", "q"])
    assert member["results"][0]["utilization"] == pytest.approx((1.1 * 25 * 0.22 + 2) / 12)
    edit("loads.md", "q = g .*", "q = g + h")
    assert block(lesson, "text").strip() in run("check project.toml").stderr


def test_the_report_alone_is_verified_explained_and_compared(lesson):
    run("build project.toml -o r.html -o r.json --detail summary")
    edit("loads.md", "220", "240")
    assert "0.717" in run("diff r.html project.toml").stdout.replace(",", ".")  # (6.6 + 2) / 12
    Path("loads.md").unlink()
    assert "loads.md:6" in run("explain r.html Loads").stdout
    assert run("verify r.json").exit_code == 0
    edit("r.json", "check q <= 12|проверка q <= 12", "check q <= 7")
    said = run("verify r.json")
    assert said.exit_code == 1 and "check-10" in said.stdout


def test_a_sheet_of_the_whole_language_is_verified(tmp_path):
    loaded = project(tmp_path, WHOLE_LANGUAGE, is_whole=True, inputs={"c": "B30"}, loads=[{"h0": "0.5 m"}, {"k": 2}])
    calcdoc.render(calcdoc.calculate(loaded), report := tmp_path / "r.html")
    assert CliRunner().invoke(commands, ["verify", str(report)]).exit_code == 0


def test_the_deepest_formula_is_verified(tmp_path):
    loaded = project(tmp_path, "x = 1" + " + 1" * 63 + "\ncheck x" + " + 1" * 62 + " <= 200")
    calcdoc.render(calcdoc.calculate(loaded), report := tmp_path / "r.html")
    assert CliRunner().invoke(commands, ["verify", str(report)]).exit_code == 0


def test_a_snapshot_has_the_steps(lesson):
    assert "6.05" in CalculationSnapshot().serialize(calcdoc.calculate(calcdoc.load("project.toml"))).replace(",", ".")


def test_the_tables_of_the_reference(tmp_path):
    values = result(tmp_path, block(page("docs/sheets.md", "## Tables"), "calc"))["values"]
    assert (values["g"], values["k"]) == pytest.approx((0.00141, 0.95))


@pytest.mark.parametrize(
    ("name", "heading", "language"),
    [("README.md", "## Your own formulas", "en"), ("docs/ru/README.md", "## Свои формулы", "ru")],
)
def test_the_readme_shows_what_its_sheet_prints(tmp_path, name, heading, language):
    rows = [re.split(r" \| ", line.strip("| ")) for line in page(name, heading).splitlines() if line[:3] == "| `"][:5]
    printed = printed_lines(project(tmp_path, "\n".join(typed.strip("`") for typed, _ in rows), language))
    assert " ".join(printed).replace("\u00a0", " ") == " ".join(shown for _, shown in rows).replace("<br>", " ")
