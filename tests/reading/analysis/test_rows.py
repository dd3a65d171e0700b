"""Which rows of an export become loads, and what is said of the rest."""

import math

import pytest

import calcdoc
from calcdoc.api import trace
from calcdoc.audit.verify.inputs import rebuilt
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import InputError
from calcdoc.methods import registry
from calcdoc.reading.project import project_from

JOINT = {"slab": {"h0": "210 mm"}, "concrete": {"class": "B30"}, "support": {"cx": "600 mm", "cy": "300 mm"}}
HEAD = "Unique Name;Output Case;Case Type;Step Type;Station;P;M2;M3\n;;;;m;kN;kN-m;kN-m\n"
PAIR, ROOF, RAFT = {"below": "1", "above": "2"}, {"below": "1"}, {"above": "2"}


def rows(bar, load, foot, top, moments="5;1", kind="Combination", step=""):
    """Two rows of a bar that is drawn upward, for compressions in kN."""
    return f"{bar};{load};{kind};{step};0;{-foot};7;7\n{bar};{load};{kind};{step};3;{-top};{moments}\n"


ULS = rows(1, "ULS", 920, 900, "30;4") + rows(2, "ULS", 500, 480)


def read(folder, text, elements=PAIR, joint=None, more=None, files=None, **table):
    tables = [{"file": "f.csv", "holds": "bar_forces", "program": "etabs", "along_x": "M2"} | table]
    tables = [{key: each for key, each in tables[0].items() if each is not None}]
    (folder / "f.csv").write_text(text if table.get("program", "etabs") != "etabs" else HEAD + text, "utf-8")
    for holds, content in (files or {}).items():
        (folder / f"{holds}.csv").write_text(content, "utf-8")
        tables.append({"file": f"{holds}.csv", "holds": holds})
    member = {"id": "A", **({"elements": elements} if elements else {}), **JOINT, **(joint or {})}
    return project_from({"format": 1, "punching": [member], "table": tables, **(more or {})}, str(folder / "p.toml"))


def loads(project, *keys):
    """Each load's values of these keys, in kN and kN·m."""
    return {
        load.name: tuple(round(load.given[key].value / (1e6 if key[0] == "M" else 1e3), 6) for key in keys)
        for load in project.members[0].loads
    }


def codes(project):
    return [each.code for each in project.members[0].remarks]


def result(project):
    return calcdoc.calculate(project).to_dict()["members"][0]["results"][0]


def typed(*given, **joint):
    member = {"id": "A", "loads": list(given), **JOINT, **joint}
    return result(project_from({"format": 1, "punching": [member]}, "p.toml"))["utilization"]


def test_inputs_name_the_element_the_section_and_the_cell(tmp_path):
    project = read(tmp_path, ULS)
    (load,) = project.members[0].loads
    assert (load.given["N_below"].typed, load.given["N_below"].origin) == (
        "900 kN",
        "Unique Name 1, Station 3: f.csv, F4 × (−1)",
    )
    assert load.given["Mx_above"].origin == "Unique Name 2, Station 0: f.csv, G5"
    calcdoc.render(calcdoc.calculate(project), tmp_path / "r.html", lang="en")
    assert "Unique Name 1, Station 3: f.csv, F4" in (tmp_path / "r.html").read_text("utf-8")


def test_without_axes_the_worse_pairing_governs(tmp_path):
    unknown = read(tmp_path, ULS, along_x=None)
    assert loads(unknown, "Mx_below", "My_below") == {"ULS": (30, 4), "ULS [x: M3]": (4, 30)}
    worse = typed({"F": "400 kN", "Mx": "11 kN*m", "My": "37 kN*m"})
    assert result(unknown)["utilization"] == pytest.approx(worse)
    assert result(read(tmp_path, ULS))["utilization"] < worse


@pytest.mark.parametrize("angle", [30, 90, 120, -60, 180])
def test_along_x_turns_with_the_support(tmp_path, angle):
    turned = {"support": JOINT["support"] | {"angle": f"{angle} deg"}}
    straight = typed({"F": "400 kN", "Mx": "37 kN*m", "My": "11 kN*m"})
    assert result(read(tmp_path, ULS, joint=turned))["utilization"] == pytest.approx(straight)


MODEL = {"nodes": "id;x, m;y, m;z, m\n1;0;0;0\n2;0;0;3\n3;0;0;6\n4;6;0;3", "bars": "id;start;end\n1;1;2\n2;2;3\n5;2;4"}


@pytest.mark.parametrize("angle", [0, 30, 90, 120, -90, 180])
def test_signs_turn_with_the_support(tmp_path, angle):
    joint = {
        "support": JOINT["support"] | {"angle": f"{angle} deg"},
        "edges": {"left": "100 mm", "bottom": "300 mm"},
        "options": {"sp63": {"eccentricity": "signed"}},
    }
    project = read(tmp_path, ULS, joint=joint, files=MODEL, along_y="-M3", signed=True)
    x, y, turn = 30 - 7, -(4 - 7), math.radians(angle)
    along = {"Mx": x * math.cos(turn) - y * math.sin(turn), "My": x * math.sin(turn) + y * math.cos(turn)}
    same = typed({"F": "400 kN"} | {key: f"{value:.9f} kN*m" for key, value in along.items()}, **joint)
    assert result(project)["utilization"] == pytest.approx(same)


def test_ends_of_equal_compression_are_both_tried(tmp_path):
    project = read(tmp_path, rows(1, "ULS", 900, 900, "30;4") + rows(1, "ULS2", 800, 800, "1;1"), ROOF)
    assert sorted(loads(project, "Mx_below", "My_below").values()) == [(7, 7), (7, 7), (30, 4)]


def test_a_column_may_be_several_bars(tmp_path):
    text = ULS + rows(3, "ULS", 940, 920) + rows(4, "ULS", 480, 460)
    assert loads(read(tmp_path, text, {"below": [3, 1], "above": [4, 2]}), "N_below", "N_above") == {"ULS": (900, 500)}


ENVELOPE = rows(1, "ENV", 320, 300, "40;-2", step="Max") + rows(1, "ENV", 720, 700, "-10;-9", step="Min")


def test_an_envelope_is_never_subtracted(tmp_path):
    project = read(tmp_path, ULS + ENVELOPE + ENVELOPE.replace("1;ENV", "2;ENV"))
    assert (list(loads(project)), codes(project)) == (["ULS"], ["not-concurrent"])
    assert result(project)["verdict"] == "incomplete"


def test_one_column_takes_the_greatest_of_each_force_of_an_envelope(tmp_path):
    assert loads(read(tmp_path, ENVELOPE, ROOF), "N_below", "Mx_below", "My_below") == {"ENV": (700, 40, -9)}
    assert codes(read(tmp_path, ENVELOPE, ROOF, where={"Step Type": "Max"})) == ["half-envelope"]


RSU = """№ элем;№ сечен;№ столбца;Группа РСУ;Критерий;N (кН);My (кН*м);Mz (кН*м);№№ загруж
1;1;1;A1;2;-612;-21;2;1 2
;2;1;A1;2;-600;42;-4;1 2
;;2;B1;1;-550;62;-6;1 2 3
2;1;1;A1;2;-300;1;1;1 2
;2;1;A1;2;-290;1;1;1 2"""


def test_extreme_rows_serve_one_column_only(tmp_path):
    keys = {"program": "lira", "along_x": "My"}
    roof = read(tmp_path, RSU, ROOF, **keys)
    assert loads(roof, "N_below", "Mx_below") == {"A1, 1, 2": (600, 42), "B1, 2, 1": (550, 62)}
    assert not roof.members[0].loads.is_concurrent
    assert result(read(tmp_path, RSU, RAFT, **keys))["utilization"] == pytest.approx(
        typed({"F": "300 kN", "Mx": "1 kN*m", "My": "1 kN*m"})
    )
    both = result(read(tmp_path, RSU, **keys))
    assert (both["verdict"], both["utilization"]) == ("incomplete", None) and "RSN" in both["warnings"][0]


def case(name, below, above, kind="LinStatic", step=""):
    return rows(1, name, below, below, kind=kind, step=step) + rows(2, name, above, above, kind=kind, step=step)


CASES = rows(1, "G", 420, 400, kind="LinStatic") + rows(2, "G", 250, 230, kind="LinStatic") + case("Q", 100, 40)
MODES = case("Modal", 9000, 1, "LinModEigen", "Mode")


def combined(**factors):
    return {"combination": [{"name": "C", "factors": factors}]}


def test_rows_are_counted_by_the_rule_that_leaves_them_out(tmp_path):
    text = ULS + CASES + MODES + rows(9, "ULS", 1, 1) + rows(1, "SLS", 2, 1)
    project = read(tmp_path, text, where={"Output Case": "!SLS*"})
    assert (list(loads(project)), codes(project)) == (["ULS"], [])
    assert project.notices[0].text.plain("en") == (
        "f.csv: 2 of 20 rows are read. Left out: by the condition Output Case = !SLS* — 2; elements of no joint — 2; "
        "modes — 4; load cases in no combination (G; Q) — 8; sections away from the slab — 2."
    )


def test_a_case_that_no_combination_uses_blocks_a_pass(tmp_path):
    project = read(tmp_path, CASES + MODES, more=combined(G=1.35))
    assert (loads(project, "N_below", "N_above"), codes(project)) == ({"C": (540, 337.5)}, ["unused-cases"])
    assert not codes(read(tmp_path, CASES, more=combined(G=1.35), where={"Output Case": "G"}))
    (load,) = read(tmp_path, CASES, more=combined(G=1.35, Q=-1)).members[0].loads
    assert load.given["N_below"].origin == "Unique Name 1, Station 3: − 1.35 × F4 (f.csv) + 1 × F8"


def test_a_spectrum_has_either_sign_and_is_never_subtracted(tmp_path):
    text, more = CASES + case("E", -50, -20, "LinRespSpec", "Max"), combined(G=1, Q=0, E=1)
    assert loads(read(tmp_path, text, ROOF, more=more), "N_below", "Mx_below") == {"C": (450, 10)}
    assert codes(read(tmp_path, text, more=more)) == ["not-concurrent"]


def test_each_step_of_a_case_makes_a_load(tmp_path):
    text = CASES + case("W", 10, 0, step="1") + case("W", -10, 0, step="2")
    assert loads(read(tmp_path, text, more=combined(G=1, Q=0, W=2)), "N_below") == {
        "C (W, 1)": (420,),
        "C (W, 2)": (380,),
    }


def test_a_row_that_pulls_blocks_a_pass_and_noise_does_not(tmp_path):
    pulled = read(tmp_path, ULS + rows(1, "Up", 120, 100) + rows(2, "Up", 140, 120))
    assert (list(loads(pulled)), codes(pulled)) == (["ULS"], ["load-pulls"])
    noisy = read(tmp_path, ULS + rows(1, "Nil", 120, 100) + rows(2, "Nil", 100.00001, 80))
    assert (codes(noisy), len(noisy.members[0].loads), result(noisy)["verdict"]) == ([], 2, "pass")


@pytest.mark.parametrize(
    ("text", "elements", "files", "code"),
    [
        (ULS, {"below": "1", "above": "7"}, None, "element-without-forces"),
        (ULS + rows(1, "More", 20, 10), PAIR, None, "missing-rows"),
        (ULS + rows(1, "ULS", 2000, 1900), PAIR, None, "repeated-rows"),
        (ULS + ";;;;;-2800;0;0\n", PAIR, None, "unnamed-rows"),
        (ULS, {"below": "2", "above": "1"}, MODEL, "columns-apart"),
        (rows(5, "ULS", 20, 10), {"below": "5"}, MODEL, "bar-not-upright"),
        (ULS.replace(";3;-900", ";1;-900"), PAIR, MODEL, "no-end-section"),
        (MODES, PAIR, None, "no-combinations"),
    ],
)
def test_a_joint_whose_rows_are_in_doubt_is_incomplete(tmp_path, text, elements, files, code):
    project = read(tmp_path, text, elements, files=files)
    assert code in codes(project) and result(project)["verdict"] == "incomplete"


MIDAS = "Elem;Load;Part;Axial (kN);Moment-y (kN*m);Moment-z (kN*m)\n1;{0};I[1];-320;1;1\n1;{0};J[2];-300;1;1\n"


@pytest.mark.parametrize(
    ("name", "where", "said"),
    [
        ("gLCB3", None, []),
        ("DL", None, ["cases-without-combination"]),
        ("Cladding", None, ["case-or-combination"]),
        ("Strength", {"Load": "Str*"}, []),
        ("ENV(max)", None, ["half-envelope"]),
    ],
)
def test_midas_tells_its_loads_by_name(tmp_path, name, where, said):
    assert codes(read(tmp_path, MIDAS.format(name), ROOF, program="midas", along_x=None, where=where)) == said


OWN = "Стойка;Место;Вариант;Сила;Изгиб 1;Изгиб 2\n1;низ;a;-32;1;2\n1;верх;a;-30;3;4\n"
OWN_KEYS = {
    "program": None,
    "columns": {"id": "Стойка", "section": "Место", "name": "Вариант", "N": "Сила", "M1": "Изгиб 1", "M2": "Изгиб 2"},
    "units": {"N": "MN", "Изгиб 1": "kN*m", "M2": "kN*m"},
    "along_x": "Изгиб 2",
}


def test_a_table_of_no_program_is_read_through_columns(tmp_path):
    project = read(tmp_path, OWN, ROOF, **OWN_KEYS, negate=["N"])
    assert loads(project, "N_below", "Mx_below", "My_below") == {"a": (30_000, 4, 3)}
    with pytest.raises(InputError, match="nearly all the columns come out in tension"):
        read(tmp_path, OWN, ROOF, **OWN_KEYS)


def test_a_table_of_members_gives_elements(tmp_path):
    project = read(tmp_path, ULS, None, files={"punching": "id;below;elements.above\nA;1;2"})
    assert loads(project, "N_below", "N_above") == {"ULS": (900, 500)}


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (ULS, {"along_x": "T"}, "along_x.*M2, M3"),
        (ULS, {"along_y": "M2"}, "along_y.*named twice"),
        (ULS, {"signed": True}, "both along_x and along_y"),
        (ULS, {"where": {"Output Case": ["ULS", "USL"]}}, 'no row has "USL".*nearest is "ULS"'),
        (ULS, {"where": {"Case": "ULS"}}, 'no column "Case"'),
        (ULS, {"units": {"P": "tf"}}, "in kN, and the project in tf"),
        (ULS, {"ignore": ["M3"]}, "remove it from ignore"),
        (ULS, {"elements": {"node": "1"}}, 'holds = "reactions"'),
        (ULS, {"elements": {"below": "1", "above": "01"}}, "both below and above"),
        (ULS, {"elements": None}, "name its bars"),
        (ULS, {"more": combined(Dead=1)}, 'no load case "Dead"'),
        (ULS + MODES, {"more": combined(Modal=1)}, "it is a mode"),
        (CASES, {"more": combined(G="1.35")}, "must be a number"),
        (ULS.replace("-900", ""), {}, "F4.*blank"),
        (ULS.replace("-900", "-1.200"), {}, "F4.*may divide thousands"),
        (ULS.replace("30;4", "30;5;4"), {}, "I4.*no header"),
    ],
)
def test_faults(tmp_path, text, keys, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, **keys)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (ULS, {"along_x": None, "joint": {"support": JOINT["support"] | {"angle": "120 deg"}}}),
        (ULS, {"files": MODEL, "along_y": "-M3", "signed": True}),
        (CASES, {"more": combined(G=1.1, Q=1 / 3)}),
        (CASES, {}),
        (ULS + rows(1, "Nil", 2.5, 1.234) + rows(2, "Nil", 1.233, 0.5), {}),
    ],
)
def test_a_stored_joint_reads_back_the_same(tmp_path, text, keys):
    calculation = calcdoc.calculate(read(tmp_path, text, **keys))
    member, findings = rebuilt(trace(calculation).members[0], ["sp63"], True)
    assert member and not findings
    again = MethodRun(member, registry.find("punching", "sp63"))
    assert again.remarks == trace(calculation).members[0].results[0].remarks
