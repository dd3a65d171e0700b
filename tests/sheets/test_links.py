"""Quantities that are formulas of sheets' values, and sheets' loads from a table."""

import json
import math

import pytest
import tomlkit
from click.testing import CliRunner
from floors import LAYERS, Floor

import calcdoc
from calcdoc.audit.extract import open_report
from calcdoc.cli.commands import commands
from calcdoc.engine.errors import InputError
from calcdoc.engine.records import replace
from calcdoc.reading.project import project_from
from calcdoc.storage import trace_file
from calcdoc.web.reader import Reader

# q = 25 · 0.2 + 20 · 0.05 + 2 = 8 kPa, and F = 8 · 36 = 288 kN.
LOADS = "t = 50 mm  # screed\nh0 = 160 mm\nq = 25 kN/m^3 * 200 mm + 20 kN/m^3 * t + 2 kPa -> kPa\ncheck q <= 10 kPa"
BEAM = "M = ? kN*m\nM_ult = 100 kN*m\ntwice = 2 * M\ncheck M <= M_ult"
JOINT = {
    "id": "C",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "200 mm", "h0": "160 mm"},
    "concrete": {"R_bt": "1 MPa"},
    "loads": [{"F": "= Loads.q * 36 m^2"}],
}
TIE = """
from calcdoc.declare import Check, Input, Source, Text, make_method
book, title = Source("book", Text("B", "B"), Text("Book", "Book")), Text("Tie", "Tie")
N, R = Input("N", "load.N", unit="kN", title=title), Input("R", "inputs.R", unit="kN", title=title)
TIE = make_method("linked-tie", [Check("k", N / R, title=title, source=book.clause("1"))], title=title, source=book)
"""
RESISTANCE = 4 * 560 * 160 / 1000  # kN: R_bt · u · h0


def data_of(folder, sheets=None, joint=None, **more):
    listed = []
    for number, (id, sheet) in enumerate({"Loads": LOADS, **(sheets or {})}.items()):
        calc, keys = (sheet, {}) if isinstance(sheet, str) else sheet
        (folder / f"{number}.md").write_text(f"```calc\n{calc}\n```\n", encoding="utf-8")
        listed.append({"id": id, "file": f"{number}.md"} | keys)
    return {"format": 1, "document": {"language": "en"}, "punching": [JOINT | (joint or {})], "sheet": listed} | more


def results(folder, *arguments, **more):
    loaded = project_from(data_of(folder, *arguments, **more), str(folder / "project.toml"))
    return {each["id"]: each["results"][0] for each in calcdoc.calculate(loaded).to_dict()["members"]}


def written(folder, *arguments, **more):
    folder.mkdir(exist_ok=True)
    (folder / "project.toml").write_text(tomlkit.dumps(data_of(folder, *arguments, **more)), encoding="utf-8")
    return folder / "project.toml"


def run(*arguments):
    return CliRunner().invoke(commands, [str(each) for each in arguments], catch_exceptions=False)


def test_a_load_follows_its_sheet(tmp_path):
    assert results(tmp_path)["C"]["utilization"] == pytest.approx(288 / RESISTANCE)
    thicker = {"Loads": (LOADS, {"inputs": {"t": "= 2 * 50 mm"}})}
    assert results(tmp_path, thicker)["C"]["utilization"] == pytest.approx(9 * 36 / RESISTANCE)


def test_defaults_and_shapes_take_links(tmp_path):
    joint = {"slab": {"h": "200 mm"}, "support": {"unit": "mm", "cx": 400, "cy": "= 2.5 * Loads.h0"}}
    found = results(tmp_path, None, joint, defaults={"punching": {"slab": {"h0": "= Loads.h0"}}})
    assert found["C"]["utilization"] == pytest.approx(288 / RESISTANCE)


def test_a_floors_defaults_take_links_and_its_own_keys_do_not(tmp_path):
    drawn = Floor(tmp_path)
    drawn.doc.saveas(tmp_path / "plan.dxf")
    floor = {"drawing": "plan.dxf", "layers": LAYERS, "concrete": JOINT["concrete"], "loads": JOINT["loads"]}
    floor["slab"] = {"h": "200 mm", "h0": "= Loads.h0"}
    assert results(tmp_path, floor=[floor])["B"]["utilization"] == pytest.approx(288 / RESISTANCE)
    with pytest.raises(InputError, match="is a formula"):
        results(tmp_path, floor=[floor | {"reach": "= 20 * Loads.h0"}])


def test_an_own_method_takes_links_and_a_table(tmp_path):
    plugin = tmp_path / "tie.py"
    plugin.write_text(TIE, encoding="utf-8")
    (tmp_path / "t.csv").write_text("id,name,N [kN]\nT,a,20\nT,b,60\n", encoding="utf-8")
    custom = [{"id": "T", "method": "linked-tie", "inputs": {"R": "= Loads.q * 10 m^2"}}]
    path = written(tmp_path, custom=custom, table=[{"file": "t.csv", "holds": "loads"}])
    members = json.loads(run("check", path, "--json", "--plugin", plugin).stdout)["members"]
    assert (members[-1]["id"], members[-1]["results"][0]["utilization"]) == ("T", pytest.approx(60 / 80))
    run("build", path, "--plugin", plugin, "-o", tmp_path / "r.html")
    assert run("verify", tmp_path / "r.html", "--plugin", plugin).exit_code == 0


def test_a_sheet_uses_another_in_its_text_and_its_inputs(tmp_path):
    sheets = {"Long span": ("A = ? m^2\nq = Loads.q\nF = q * A", {"inputs": {"A": "= pi * (20 * Loads.h0)^2"}})}
    found = results(tmp_path, sheets, {"loads": [{"F": "='Long span'.F"}]})
    assert found["C"]["utilization"] == pytest.approx(8 * math.pi * 3.2**2 / RESISTANCE)


def test_a_long_chain_is_worked_from_its_far_end(tmp_path):
    chain = {f"S{n}": f"N = S{n + 1}.N + 1 kN" for n in range(80)} | {"S80": "N = 100 kN"}
    assert results(tmp_path, chain, {"loads": [{"F": "= S0.N"}]})["C"]["utilization"] == pytest.approx(180 / RESISTANCE)


@pytest.mark.parametrize(
    ("sheets", "force", "said"),
    [
        ({}, "= Loads.q", "units do not agree"),
        ({}, "= -Loads.q * 36 m^2", "force is negative"),
        ({}, "= Loads.q * 1e6 m^2", "outside the range"),
        ({}, "= Load.q * 1 m^2", "did you mean Loads"),
        ({}, "= Loads.h * 1 kN/m", "did you mean h0"),
        ({}, "= q * 1 m^2", "name the sheet too"),
        ({}, "= 1 kN / (Loads.t / 50 mm - 1)", "zero"),
        ({}, "=", "breaks off"),
        ({"A": "x = B.y", "B": ("y = ? kN", {"inputs": {"y": "= A.x"}})}, "= A.x", "cycle: A → B → A"),
        ({"A": "y = 1 kN\nx = A.y"}, "= A.x", "cycle: A → A"),
        ({"A": "x = 1 kN + 1 m"}, "= A.x", "the sheet A has an error"),
        ({"A": 'x = "flat"'}, "= A.x", "not a number"),
        ({"A": "a = 1\nwhen a > 2\nx = 1 kN * a\nend"}, "= A.x", "does not work out x"),
        ({"A": (BEAM, {"loads": [{"M": "1 kN*m"}, {"M": "2 kN*m"}]})}, "= A.twice / 1 m", "differs between the loads"),
    ],
)
def test_a_wrong_link_is_refused(tmp_path, sheets, force, said):
    with pytest.raises(InputError, match=said):
        results(tmp_path, sheets, {"loads": [{"F": force}]})


def test_a_value_common_to_all_loads_may_be_linked(tmp_path):
    sheets = {"A": (BEAM, {"loads": [{"M": "10 kN*m"}, {"M": "20 kN*m"}]})}
    found = results(tmp_path, sheets, {"loads": [{"F": "= A.M_ult / 0.5 m"}]})
    assert found["C"]["utilization"] == pytest.approx(200 / RESISTANCE)


@pytest.mark.parametrize("spoiler", ["check q <= 1 kPa", "scope q <= 1 kPa"])
def test_a_sheet_that_does_not_pass_spoils_all_that_it_feeds(tmp_path, spoiler):
    sheets = {"Loads": f"{LOADS}\n{spoiler}\nlast = 2 * q", "Next": "F = Loads.last * 18 m^2"}
    path = written(tmp_path, sheets, {"loads": [{"F": "= Next.F"}]})
    run("build", path, "--only", "C", "-o", tmp_path / "r.html")
    (member,) = open_report(tmp_path / "r.html").trace.members
    assert member.results[0].verdict == "incomplete"
    assert [each.code for each in member.results[0].remarks] == ["sheet-not-passing"]
    assert run("verify", tmp_path / "r.html").exit_code == 0


@pytest.mark.parametrize("working", ["brief", "complete"])
def test_the_report_cites_the_sheet_before_the_joint(tmp_path, working):
    run("build", written(tmp_path), "--working", working, "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert page.index('id="member-2-sheet-sheet-q"') < page.index('<a href="#member-2-sheet-sheet-q">Loads</a>')
    assert 'id="member-1-link-loads.F-31"' in page
    assert run("verify", tmp_path / "r.html").exit_code == 0


@pytest.mark.parametrize("only", [(), ("--only", "C")])
def test_verify_catches_a_value_that_is_not_the_sheets(tmp_path, only):
    """Each half is sound in itself: the joint is of one revision, and the sheet of another."""
    traces = []
    for name, screed in (("a", "50"), ("b", "90")):
        run("build", written(tmp_path / name, {"Loads": LOADS.replace("50", screed)}), *only, "-o", tmp_path / "r.html")
        traces.append(open_report(tmp_path / "r.html").trace)
    light, heavy = traces
    (tmp_path / "r.json").write_bytes(trace_file.write(replace(heavy, members=(light.members[0], *heavy.members[1:]))))
    told = run("verify", tmp_path / "r.json")
    assert told.exit_code == 1 and "q is taken as" in told.output


def test_explain_goes_on_into_the_sheet(tmp_path):
    path = written(tmp_path)
    run("build", path, "--only", "C", "-o", tmp_path / "r.html")
    for source in (path, tmp_path / "r.html"):
        told = run("explain", source, "C").output
        assert "8 kPa·36 m² = 288 kN" in told and "t = 50 mm" in told


def test_diff_shows_the_chain(tmp_path):
    told = run("diff", written(tmp_path / "a"), written(tmp_path / "b", {"Loads": LOADS.replace("50", "100")})).output
    assert (
        "Loads.t (screed): from 50 mm to 100 mm → Loads.q: from 8 kPa to 9 kPa → F (1): from 288 kN to 324 kN → "
        "utilization: from 0.804 to 0.904" in " ".join(told.split())
    )


def test_the_editor_follows_a_changed_file_input_and_link(tmp_path):
    reader, data = Reader(tmp_path / "project.toml"), data_of(tmp_path)

    def force():
        state = reader.state(data)
        return state.read(state.listed[0]).member.loads[0].given["F"].value

    assert force() == pytest.approx(288e3)
    (tmp_path / "0.md").write_text(f"```calc\n{LOADS.replace('50', '100')}\n```\n", encoding="utf-8")
    assert force() == pytest.approx(324e3)
    data["sheet"][0]["inputs"] = {"t": "0 mm"}
    assert force() == pytest.approx(252e3)
    data["punching"][0]["loads"] = [{"F": "= Loads.q * 10 m^2"}]
    assert force() == pytest.approx(70e3)


def from_table(folder, text, joint=None):
    (folder / "t.csv").write_text(text, encoding="utf-8")
    sheets = {"A": BEAM, "B": "N = ? kN\ncheck N <= A.M_ult / 1 m"}
    return results(folder, sheets, joint, table=[{"file": "t.csv", "holds": "loads"}])


def test_sheets_take_their_loads_from_one_table(tmp_path):
    text = "id;name;M, tf*m;N, kN\nA;x;5,5;\n;y;7,5;\nB;;;40\n"
    found = from_table(tmp_path, text, {"loads": [{"F": "= A.M_ult / 0.5 m"}]})
    assert (found["A"]["load"], found["A"]["utilization"]) == ("y", pytest.approx(7.5 * 9.80665 / 100))
    assert found["B"]["utilization"] == pytest.approx(0.4)
    assert found["C"]["utilization"] == pytest.approx(200 / RESISTANCE)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("id;M, kN;N, kN\nA;5;\nB;;1", "t.csv, B2"),
        ("id;M;N, kN\nA;5;\nB;;1", "no unit"),
        ("id;name;M, kN*m;N, kN\nA;x;5;\nA;y;;\nB;z;;1", "the cell is blank"),
        ("id;M, kN*m;N, kN\nA;5;3\nB;;1", "no such name"),
        ("id;M, kN*m;N, kN\nA;5;\nB;;1\nC;;1", "a table apart"),
        ("id;M, kN*m;N, kN\nA;5;\nB;;= Loads.q * 1 m^2", "is a formula"),
    ],
)
def test_a_wrong_table_is_refused(tmp_path, rows, said):
    with pytest.raises(InputError, match=said):
        from_table(tmp_path, rows)
