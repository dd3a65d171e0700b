"""A kind of member that is declared in this one file reaches every part of the program."""

import json
from pathlib import Path
from typing import Annotated

import openpyxl
import pytest
from click.testing import CliRunner

from calcdoc.audit.schemas import project_schema
from calcdoc.cli.commands import commands
from calcdoc.engine.declare import Check, Input, Procedure, Source, Step, Text
from calcdoc.methods.method import Method
from calcdoc.model.fields import Value, quantity
from calcdoc.model.kinds import KINDS, MemberKind
from calcdoc.model.schema import CheckedTable, LoadTable, loads_of
from calcdoc.web.form import form_of


class TieLoad(LoadTable):
    T: Annotated[Value, quantity("kN", 0, 1e6, "Tension", "Растяжение")] = None

    required = ("T",)


class TieTable(CheckedTable):
    area: Annotated[Value, quantity("mm^2", 1, 1e6, "Area of the tie", "Площадь тяжа")] = None
    strength: Annotated[Value, quantity("MPa", 1, 2000, "Strength", "Прочность")] = None
    loads: Annotated[object, loads_of(TieLoad)] = None

    required = ("id", "area", "strength", "loads")


NAME = Text("Ties", "Тяжи")
SOURCE = Source("ties", NAME, NAME)
A = Input("A", "area", unit="mm^2", title=Text("Area of the tie", "Площадь тяжа"))
R = Input("R", "strength", unit="MPa", title=Text("Strength", "Прочность"))
T = Input("T", "load.T", unit="kN", title=Text("Tension", "Растяжение"))
T_ult = Step("T_ult", A * R, unit="kN", source=SOURCE.clause("1"), title=Text("Resistance", "Несущая способность"))
HOLDS = Check("k", T / T_ult, source=SOURCE.clause("2"), title=Text("The tie holds", "Прочность тяжа"))
YIELDING = Method("yielding", "tie", NAME, SOURCE, False, [Procedure("tie", NAME, [T_ult, HOLDS])])

TIE = MemberKind(
    table=TieTable,
    title=NAME,
    subject=Text("tension", "растяжение"),
    chapter=Text("Tie {id}", "Тяж {id}"),
    methods={"yielding": f"{__name__}:YIELDING"},
    force="T",
)

PROJECT = """format = 1
document = { language = "en" }
defaults.tie = { strength = "400 MPa" }
tie = [{ id = "T1", area = "500 mm^2", loads = [{ T = "150 kN" }] }]
table = [{ file = "ties.csv", holds = "tie" }, { file = "loads.csv", holds = "loads" }]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setitem(KINDS, "tie", TIE)
    monkeypatch.chdir(tmp_path)
    Path("project.toml").write_text(PROJECT, encoding="utf-8")
    Path("ties.csv").write_text("id;area [mm^2]\nT2;250\n", encoding="utf-8")
    Path("loads.csv").write_text("id;T [kN]\nT2;40\nT2;125\n", encoding="utf-8")


def run(line):
    return CliRunner().invoke(commands, line.split(), catch_exceptions=False)


def test_members_and_loads_come_from_the_file_and_from_tables():
    members = json.loads(run("check project.toml --json").stdout)["members"]
    found = {each["id"]: (each["kind"], each["verdict"], each["results"][0]["utilization"]) for each in members}
    # 150 kN on 500 × 400 N, and 125 kN on 250 × 400 N
    assert found == {"T1": ("tie", "pass", pytest.approx(0.75)), "T2": ("tie", "fail", pytest.approx(1.25))}


def test_the_form_and_the_schema_have_its_keys():
    form = form_of("ru")["kinds"]["tie"]
    fields = {each["key"]: each for each in form["fields"]}
    assert (form["title"], form["takes_paste"]) == ("Тяжи", True)
    assert (fields["area"]["title"], fields["method"]["default"]) == ("Площадь тяжа", "yielding")
    assert "area" in project_schema()["$defs"]["tie"]["properties"]


def test_the_report_is_written_and_verified():
    run("build project.toml -o report.html -o members.xlsx")
    page = Path("report.html").read_text(encoding="utf-8")
    assert "Tie T1" in page and "Area of the tie" in page
    assert ("T1", "tension") in [row[:2] for row in openpyxl.load_workbook("members.xlsx").active.values]
    assert run("verify report.html").exit_code == 0
    Path("report.html").write_text(page.replace("Tie T1", "Tie T7"), encoding="utf-8")
    assert run("verify report.html").exit_code == 1


def test_explain_finds_its_largest_force_and_diff_its_change():
    assert "200 kN" in run("explain project.toml T1").stdout.partition("Largest T")[2]
    Path("new.toml").write_text(PROJECT.replace("500 mm^2", "600 mm^2"), encoding="utf-8")
    changes = run("diff project.toml new.toml").stdout
    assert "area" in changes and "0.625" in changes


def test_a_kind_that_is_not_registered_is_refused(monkeypatch):
    monkeypatch.delitem(KINDS, "tie")
    refused = run("check project.toml")
    assert refused.exit_code == 2 and "tie: unknown key" in refused.stderr
