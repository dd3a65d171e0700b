"""What governs, and what happens to a method that cannot take a member."""

import json

import pytest
from building import result, results

from calcdoc.cli import main
from calcdoc.engine import declare as d
from calcdoc.methods import registry
from calcdoc.methods.method import Candidate, Method

T = d.Text("Reason", "Причина")
F = d.Input("F", "load.F", unit="kN", title=T)
M = d.Input("M", "load.Mx", unit="kN*m", default=d.constant(0, "kN*m"), title=T)
span = d.Input("span", "slab.a_v", unit="mm", title=T)
capacity = d.Input("capacity", "capacity", unit="kN", default=d.constant(100, "kN"), title=T)
check = d.Check("k", F / capacity, title=T, source=d.DERIVED)
code = d.number_in(M, "kN*m")
RULES = [d.needs(~code.equals(1), T), d.scope(~code.equals(2), T, stops=False), d.fail(code.equals(3), T), check]
JOINT = {"support": {"cx": "400 mm", "cy": "400 mm"}, "slab": {"h": "220 mm", "h0": "185 mm"}}


@pytest.fixture
def declare(monkeypatch):
    """Puts a method of these items in the place of sp63-ixy."""

    def install(items, capacities=(1e5,)):
        sheet = d.Procedure("sheet", None, items)
        trials = [Candidate(sheet, {"capacity": each}, label=T) for each in capacities]
        method, find = (
            Method("sp63-ixy", "punching", T, d.DERIVED.source, False, [sheet], lambda _: trials),
            registry.find,
        )
        monkeypatch.setattr(registry, "find", lambda kind, id: method if id == method.id else find(kind, id))

    return install


def joint(*loads, method="sp63-ixy", **rest):
    rows = [{"name": f"L{n}", "F": f"{f} kN"} | ({"Mx": f"{m} kN*m"} if m else {}) for n, (f, m) in enumerate(loads)]
    return JOINT | {"method": method, "concrete": {"class": "B25"}, "loads": rows} | rest


@pytest.mark.parametrize(
    ("loads", "verdict", "load", "utilization"),
    [
        ([(50, 0), (90, 0), (70, 0)], "pass", "L1", 0.9),
        ([(90, 0), (30, 1), (40, 1)], "incomplete", "L2", 0.4),
        ([(90, 0), (80, 1), (20, 2)], "not_applicable", "L2", 0.2),
        ([(90, 0), (10, 3), (80, 1), (70, 2)], "fail", "L1", 0.1),
        ([(10, 3), (120, 0), (70, 2), (110, 0)], "fail", "L1", 1.2),
    ],
)
def test_the_highest_utilization_among_the_worst_verdicts_governs(declare, loads, verdict, load, utilization):
    declare(RULES)
    found = result(joint(*loads))
    assert (found["verdict"], found["load"], found["utilization"]) == (verdict, load, pytest.approx(utilization))
    assert found["values"]["k"] == pytest.approx(utilization)
    assert bool(found["warnings"]) == (verdict != "pass")


def test_the_worst_trial_is_the_one_printed(declare):
    declare([check], capacities=(2e5, 5e4, 1e5))
    found = result(joint((40, 0)))
    assert (found["utilization"], found["values"]["capacity"]) == pytest.approx((0.8, 50))


def test_a_load_that_meets_no_check_does_not_pass(declare):
    declare([d.When(code > 0, [check])])
    found = result(joint((50, 1), (900, 0)))
    assert (found["verdict"], found["warnings"]) == ("incomplete", ["Load L1: No check of strength was made."])


def test_a_warning_for_passing_members_is_dropped_on_failure(declare):
    declare([check, d.warn(None, T, if_passing=True)])
    assert [result(joint((force, 0)))["warnings"] for force in (50, 150)] == [["Reason"], []]


@pytest.mark.parametrize("item", [span, d.note(d.Text("{span}", "{span}"), about=[span])], ids=["step", "note"])
def test_a_compared_method_that_lacks_an_input_is_not_applicable(declare, item):
    declare([item, check])
    own, compared = results(joint((50, 0), method="sp63", compare=["sp63-ixy"]))
    assert (own["verdict"], compared["verdict"], compared["utilization"]) == ("pass", "not_applicable", None)
    assert "give slab.a_v" in compared["warnings"][0]


@pytest.mark.parametrize(("methods", "status"), [('method = "sp63-ixy"', 2), ('compare = ["sp63-ixy"]', 0)])
def test_only_the_own_method_exits_2_for_a_missing_input(declare, tmp_path, monkeypatch, capsys, methods, status):
    declare([span, check])
    file = tmp_path / "project.toml"
    file.write_text(
        f'format = 1\n[[punching]]\nid = "C1"\n{methods}\nsupport = {{diameter = "400 mm"}}\n'
        'slab = {h = "220 mm", h0 = "185 mm"}\nconcrete = {class = "B25"}\nloads = [{F = "50 kN"}]\n',
        encoding="utf-8",
    )
    monkeypatch.setattr("sys.argv", ["calcdoc", "check", str(file), "--json"])
    with pytest.raises(SystemExit) as ended:
        main()
    out, err = capsys.readouterr()
    assert (ended.value.code or 0) == status
    assert "slab.a_v" in (err if status else json.loads(out)["members"][0]["results"][1]["warnings"][0])
