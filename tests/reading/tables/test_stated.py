"""`where`, `units` and `decimal` in a table of loads; columns on a raft, rows that pull, and totals."""

import pytest

import calcdoc
from calcdoc.reading.project import project_from

JOINT = {"slab": {"h0": "210 mm"}, "concrete": {"class": "B30"}, "support": {"cx": "400 mm", "cy": "400 mm"}}


def read(folder, text, ids="AB", **table):
    (folder / "t.csv").write_text(text, "utf-8")
    data = {"format": 1, "defaults": {"punching": JOINT}, "punching": [{"id": id} for id in ids]}
    return project_from(data | {"table": [{"file": "t.csv", "holds": "loads"} | table]}, str(folder / "p.toml"))


def forces(project):
    return {member.id: [load.given["F"].value / 1e3 for load in member.loads] for member in project.members}


def results(project):
    return [each["results"][0] for each in calcdoc.calculate(project).to_dict()["members"]]


def test_where_keeps_the_id_of_a_row_that_it_leaves_out(tmp_path):
    project = read(tmp_path, "id;kind;F, kN\nA;uls 1;100\nB;SLS;1\n;ULS [2];200", where={"kind": ["ULS 1", "* [2]"]})
    assert forces(project) == {"A": [100], "B": [200]}
    assert [each.code for each in project.notices] == ["rows-left-out"]


@pytest.mark.parametrize(("decimal", "expected"), [(",", [1200, 1.2]), (".", [1.2, 1200])])
def test_decimal_settles_what_may_be_thousands(tmp_path, decimal, expected):
    project = read(tmp_path, "id;F\nA;1.200\nA;1,200", "A", decimal=decimal, units={"F": "kN"})
    assert forces(project) == {"A": expected}
    assert "may-be-thousands" not in [each["code"] for each in results(project)[0]["remarks"]]


def test_a_column_above_alone_stands_on_a_raft(tmp_path):
    raft, slab = (results(read(tmp_path, f"id;{key}, kN\nA;400", "A"))[0] for key in ("N_above", "F"))
    assert raft["utilization"] == slab["utilization"] == pytest.approx(400e3 / (1.15 * 4 * 610 * 210), rel=0.12)


@pytest.mark.parametrize(
    "text",
    ["id;F, kN\nA;300\nA;-40\nB;300\nB;-1e-5", "id;N_below, kN;N_above, kN\nA;300;0\nA;1;41\nB;300;0\nB;5;5.00001"],
)
def test_a_row_that_pulls_leaves_the_others_checked(tmp_path, text):
    pulled, sound = results(read(tmp_path, text))
    assert (pulled["verdict"], sound["verdict"]) == ("incomplete", "pass")
    assert pulled["utilization"] == sound["utilization"] and pulled["remarks"][0]["code"] == "load-pulls"


def test_a_joint_with_only_rows_that_pull_has_no_utilization(tmp_path):
    pulled, _ = results(read(tmp_path, "id;F, kN\nA;-40\nB;300"))
    assert (pulled["verdict"], pulled["utilization"]) == ("incomplete", None)


@pytest.mark.parametrize(
    ("text", "blocked"),
    [
        ("id;name;F, kN\nA;a;30\nA;b;45\nB;a;20\n;;95", "B"),
        ("id;name;F, kN\nA;a;30\n;b;45\n;Итого;75\nB;a;20", "A"),
        ("id;F, kN\nA;30\nB;20\n;50", "B"),
        ("id;name;F, kN\nA;a;30\nB;G;20\n;Q;45\n;G+Q;65", ""),
        ("id;F, kN\nA;30\nB;10\n;20\n;30", ""),
    ],
)
def test_a_row_like_a_total_is_kept_and_blocks_a_pass(tmp_path, text, blocked):
    project = read(tmp_path, text)
    assert sum(map(len, forces(project).values())) == text.count("\n")
    assert "".join(each.id for each in project.members if "total-row" in [it.code for it in each.remarks]) == blocked
