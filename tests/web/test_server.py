import copy
import errno
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock
from urllib.parse import quote

import pytest
from serving import serving

import calcdoc
from calcdoc.calculation.run import MethodRun
from calcdoc.reading.project import project_from
from calcdoc.web import saving
from calcdoc.web.editor import Editor
from calcdoc.web.wire import Denied

PROJECTS = Path(__file__).parents[2] / "projects"
FLOOR = PROJECTS / "residential-floor"
JOINT = {
    "id": "A",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "200 mm"},
    "concrete": {"R_bt": "1 MPa", "R_b": "14 MPa"},
    "loads": [{"name": "1", "F": "240 kN"}],  # of 1 MPa × 2400 mm × 200 mm = 480 kN
}


def project(*joints, **more):
    return copy.deepcopy({"format": 1, "punching": list(joints or [JOINT]), **more})


def run(*arguments):
    command = [sys.executable, "-m", "calcdoc", "serve", "--no-browser", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", timeout=120)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    (made := tmp_path_factory.mktemp("editor") / "inside").mkdir()
    (made.parent / "outside.csv").write_text("id;F, kN\nA;1\n", encoding="utf-8")
    return made


@pytest.fixture(scope="module")
def server(folder):
    with serving(cwd=folder) as running:
        yield running


@pytest.mark.parametrize("name", sorted(each.parent.name for each in PROJECTS.glob("*/project.toml")))
def test_an_example_has_the_numbers_that_check_gives_for_its_saved_file(name, tmp_path):
    editor = Editor(tmp_path / "project.toml")
    data = editor.example({"name": name}, "en")["data"]
    editor.save({"data": data, "stamp": editor.stamp({}, "en")["stamp"]}, "en")
    expected = calcdoc.calculate(calcdoc.load(tmp_path)).to_dict()["members"]
    listed = editor.members({"data": data}, "en")
    assert listed["faults"] == []
    assert [(each["id"], each["verdict"]) for each in listed["members"]] == [(e["id"], e["verdict"]) for e in expected]
    for member in expected:
        answer = editor.member({"data": data, "kind": member["kind"], "id": member["id"]}, "en")
        assert answer["plan"] or member["kind"] != "punching"
        for shown, result in zip(answer["results"], member["results"], strict=True):
            assert (shown["method"], shown["verdict"]) == (result["method"], result["verdict"])
            assert float(shown["utilization"] or 0) == pytest.approx(result["utilization"] or 0, abs=5.1e-4)
            assert len(shown["warnings"]) == len(result["warnings"])


def test_a_faulty_member_does_not_hide_the_others(server):
    data = project(JOINT, JOINT | {"id": "B", "openings": [{"x": "1 m", "y": "0 m", "diameter": "3 kN"}]}, {})
    answer = server.post("members", data=data, lang="ru")
    assert [(each["verdict"], each["utilization"]) for each in answer["members"]] == [
        ("pass", "0,500"),
        *[(None, None)] * 2,
    ]
    assert [each["key"] for each in server.post("member", data=data, kind="punching", id="B")["faults"]] == [
        "openings.1.diameter"
    ]
    assert "id" in [each["key"] for each in server.post("member", data=data, kind="punching", index=2)["faults"]]


def test_the_plan_and_what_is_inherited(server):
    own = {key: value for key, value in JOINT.items() if key != "slab"}
    own |= {"edges": {"left": "15 cm"}, "openings": [{"x": "0.7 m", "y": "0 m", "cx": "200 mm", "cy": "200 mm"}]}
    data = project(own, defaults={"punching": {"slab": JOINT["slab"], "support": {"diameter": "1 m"}}})
    answer = server.post("member", data=data, kind="punching", id="A")
    assert {key: each["typed"] for key, each in answer["inherited"].items()} == {
        "slab.h": "220 mm",
        "slab.h0": "200 mm",
    }
    assert answer["plan"]["edges"] == [{"side": "left", "at": -350, "gap": 150}]
    assert [(each["index"], each["x"], each["y"]) for each in answer["plan"]["openings"]] == [(0, 700, 0)]
    assert {"support", "contour"} <= {line["role"] for line in answer["plan"]["lines"]}


def test_a_changed_table_is_read_again_and_a_bad_row_leaves_no_verdict(tmp_path):
    editor, data = Editor(tmp_path / "project.toml"), project(table=[{"file": "loads.csv", "holds": "loads"}])
    for rows, shown in (
        ("A;x;360", "0.750"),
        ("A;x;432.0", "0.900"),
        ("A;x;9 mm", None),
        ("Z;x;900", None),
        ("A;1;9", None),
    ):
        (tmp_path / "loads.csv").write_text(f"id;name;F, kN\n{rows}\n", encoding="utf-8")
        for _ in range(2):
            listed, one = (
                editor.members({"data": data}, "en"),
                editor.member({"data": data, "kind": "punching", "id": "A"}, "en"),
            )
            assert listed["members"][0]["utilization"] == shown
            assert len(listed["faults"]) == len(one["faults"]) == (shown is None)


def test_only_an_edited_joint_is_worked_again(monkeypatch):
    editor, worked = Editor(FLOOR / "project.toml"), []
    data = editor.project({}, "en")["data"]
    editor.members({"data": data}, "en")
    monkeypatch.setattr(
        "calcdoc.web.reader.MethodRun", lambda member, *rest: worked.append(member.id) or MethodRun(member, *rest)
    )
    monkeypatch.setattr("calcdoc.reading.floor.read.read_floor", None)
    data["punching"].append({"id": "К-1", "concrete": {"class": "B40"}})
    editor.member({"data": data, "kind": "punching", "id": "К-1"}, "en")
    editor.members({"data": data}, "en")
    assert worked == ["К-1"]


def test_the_failed_check_is_named_and_chosen_bars_are_told(tmp_path):
    editor = Editor(tmp_path / "project.toml")

    def answer(**keys):
        data = project(JOINT | {"loads": [{"F": "600 kN"}]} | keys)
        return editor.member({"data": data, "kind": "punching", "id": "A"}, "en")

    bare, chosen = answer(), answer(shear_reinforcement={"class": "A500", "select": True})
    assert [(it["title"], it["utilization"], it["verdict"]) for it in bare["checks"]] == [
        ("Punching strength", "1.250", "fail")
    ]
    assert (bare["bars"], [it["verdict"] for it in chosen["checks"]]) == ([], ["pass", "pass"])
    assert [it["value"].rpartition(" ")[2] for it in chosen["bars"]][:4] == ["mm"] * 4
    assert "other" in {line["role"] for line in chosen["plan"]["lines"]}  # the contour beyond the bars


def test_neighbours_are_worked_for_their_overlaps_and_not_for_a_verdict(monkeypatch):
    editor, worked = Editor(FLOOR / "project.toml"), []
    data = editor.project({}, "en")["data"]
    data["punching"].append({"id": "К-5", "support": {"cx": "10 m"}})  # it reaches the next supports
    monkeypatch.setattr(
        "calcdoc.web.reader.MethodRun", lambda member, *rest: worked.append(member.id) or MethodRun(member, *rest)
    )
    question = {"data": data, "kind": "punching", "id": "К-5"}
    assert editor.member(question, "en")["on_floor"] and worked == ["К-5"]
    checked = calcdoc.calculate(project_from(data, str(FLOOR / "project.toml"))).to_dict()["members"]
    (expected,) = (each["results"][0]["remarks"] for each in checked if each["id"] == "К-5")
    overlaps = [each["text"] for each in expected if each["code"].endswith("contours-overlap")]
    assert editor.overlaps(question, "en")["warnings"] == overlaps


def test_a_drawn_joint_shows_its_outline_with_or_without_a_fault():
    editor = Editor(FLOOR / "project.toml")
    data = editor.project({}, "en")["data"]
    question = {"data": data, "kind": "punching", "id": "К-7"}
    sound = editor.member(question, "en")["inherited"]
    next(each for each in data["punching"] if each["id"] == "К-7")["loads"] = [{"name": "half typed"}]
    faulty = editor.member(question, "en")
    assert faulty["faults"] and "outline.points.1.1" in sound and faulty["inherited"] == sound


def test_save_draft_and_a_file_changed_on_disk(server, folder):
    opened, file = server.get("project"), folder / "project.toml"
    assert (opened["exists"], opened["data"]) == (False, {"format": 1})
    server.post("draft", data=project(), stamp=opened["stamp"])
    assert server.get("project")["draft"]["data"] == project()
    stamp = server.post("save", data=project(), stamp=opened["stamp"])["stamp"]
    assert (server.get("stamp")["stamp"], server.get("project")["draft"]) == (stamp, None)
    file.write_bytes(theirs := file.read_bytes() + b"oops\n")
    assert server.ask("POST", "/api/save", {"data": project(), "stamp": stamp})[0] == 409
    assert server.ask("POST", "/api/save", {"data": project(), **server.get("stamp")})[0] == 422
    assert file.read_bytes() == theirs
    assert not list(folder.glob(".*"))
    file.unlink()


def test_the_last_twenty_versions_are_kept(tmp_path):
    file, kept = tmp_path / "project.toml", tmp_path / "calcdoc-backups"
    file.write_bytes(b"format = 0 # mine\r\n")
    kept.mkdir()
    (kept / "other.1.toml").touch()
    for n in (*range(1, 24), 23):  # the last save changes nothing
        saving.save(file, {"format": n}, saving.stamp_of(file.read_bytes()))
    expected = {f"project.{n + 1}.toml": b"format = %d # mine\r\n" % n for n in range(3, 23)}
    assert {each.name: each.read_bytes() for each in kept.iterdir()} == expected | {"other.1.toml": b""}


@pytest.mark.parametrize("room", [0, 1], ids=["for-nothing", "for-no-backup"])
def test_a_full_disk_leaves_the_project_whole(tmp_path, monkeypatch, room):
    (file := tmp_path / "project.toml").write_bytes(b"format = 0\n")
    monkeypatch.setattr(os, "fsync", Mock(side_effect=[None] * room + [OSError(errno.ENOSPC, "No space")]))
    with pytest.raises(Denied, match="the disk is full"):
        saving.save(file, {"format": 1}, saving.stamp_of(file.read_bytes()))
    assert [each.read_bytes() for each in tmp_path.rglob("*") if each.is_file()] == [b"format = 0\n"]


def test_only_a_backup_opens_as_a_version(server):
    assert server.ask("POST", "/api/version", {"backup": "../project.toml"})[0] == 404


def test_reports(server):
    status, page, headers = server.ask("POST", "/api/working", {"data": project(), "kind": "punching", "id": "A"})
    script = page.decode().partition("script-src ")[2].partition(";")[0]
    assert status == 200 and script.startswith("'sha256-") and script in headers["Content-Security-Policy"]
    status, content, headers = server.ask("POST", "/api/download", {"data": project(), "format": "xlsx"})
    assert (status, content[:2]) == (200, b"PK") and headers["Content-Disposition"].endswith("inside.xlsx")
    status, content, _ = server.ask("POST", "/api/download", {"data": project({"id": "A"}), "format": "html"})
    assert status == 422 and json.loads(content)["error"].startswith("A: Support: not given")


def test_a_plugin_gets_its_form_and_its_results(tmp_path):
    page = (PROJECTS.parent / "docs" / "own-method.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL))
    (tmp_path / "bending.py").write_text(blocks["python"], encoding="utf-8")
    (tmp_path / "project.toml").write_text(blocks["toml"], encoding="utf-8")
    with serving("--plugin", "bending.py", cwd=tmp_path) as running:
        (method,) = running.get("form?lang=ru")["kinds"]["custom"]["methods"]
        inputs, loads = method["fields"]
        assert {"key": "A_s", "title": "Площадь арматуры", "type": "quantity", "unit": "см²"} in inputs["fields"]
        assert [field["key"] for field in loads["item"]["fields"]] == ["name", "M"]
        data = running.get("project")["data"]
        (result,) = running.post("member", data=data, kind="custom", index=0)["results"]
        assert result["utilization"] and result["method"] == method["id"]


@pytest.mark.parametrize(
    ("text", "loads"),
    [
        ("РСУ\tF, кН\tMx, кН·м\r\n1\t620,5\t-4\r\n", [{"name": "1", "F": "620,5 кН", "Mx": "-4 кН·м"}]),
        ("7\t620\t45\n8\t60 tf\t\n", [{"name": "7", "F": "620 kN", "Mx": "45 kN*m"}, {"name": "8", "F": "60 tf"}]),
        ("РСУ 1\t620\n", [{"name": "РСУ 1", "F": "620 kN"}]),
        ("620\t45\n", []),
        ("a\t620\t45\nb\tmuch\t45\n", []),
        ("F\n620\n", []),
        ("F, kN\tMk, kN*m\n620\t45\n", []),
        ("id\tF, kN\nA\t620\nB\t500\n", []),
        ("F, kN\tMk\n620\t45\n", []),
        ("РСУ 1\t620 kN\n", [{"name": "РСУ 1", "F": "620 kN"}]),
        ("", []),
    ],
)
def test_pasted_loads_are_all_taken_or_refused(server, text, loads):
    answer = server.post("loads", kind="punching", text=text, columns=["name", "F, kN", "Mx, kN*m"])
    assert (answer["loads"], bool(answer["faults"])) == (loads, not loads)


def upload(server, name, content):
    status, answer, _ = server.ask("POST", f"/api/upload?name={quote(name, safe='')}", content)
    return json.loads(answer) if status == 200 else status


def test_uploads_are_described_and_never_overwrite(server):
    drawing = upload(server, "plan.dxf", (FLOOR / "plan.dxf").read_bytes())
    assert drawing["guess"] == {
        "slab": "Плита",
        "supports": "Колонны",
        "walls": "Стены",
        "openings": "Отверстия",
        "labels": "Марки",
        "axes": "Оси",
    }
    book = upload(server, "loads.xlsx", (FLOOR / "loads.xlsx").read_bytes())
    assert (drawing["unit"], book["holds"], len(book["sheets"]) > 0) == ("mm", "loads", True)
    tables = [upload(server, "узлы.csv", f"id;cx, mm\nA;{size}\n".encode()) for size in (400, 500, 400)]
    assert [(each["file"], each["holds"]) for each in tables] == [
        (name, "punching") for name in ("узлы.csv", "узлы-2.csv", "узлы.csv")
    ]


@pytest.mark.parametrize(
    "name",
    ["../a.csv", "..\\a.csv", "C:a.csv", "NUL.csv", "a.csv:b.csv", "a.py", "a.dxf", "a.xlsx", "a" * 300 + ".csv"],
)
def test_bad_uploads_are_refused(server, folder, name):
    before = set(folder.parent.rglob("*"))
    assert upload(server, name, b"id;F, kN\nA;1\n") in (400, 415, 422)
    assert set(folder.parent.rglob("*")) == before


@pytest.mark.parametrize(
    "name", ["../outside.csv", " ..\\outside.csv", "{}/outside.csv", "\\\\?\\x", "C:/x", "a/con.csv", "link.csv"]
)
def test_no_file_outside_the_folder_is_opened(server, folder, name):
    if name == "link.csv":
        if os.name == "nt":
            pytest.skip("a link needs rights there")
        (folder / name).symlink_to(folder.parent / "outside.csv")
    name = name.format(folder.parent)
    for more in (
        {"table": [{"file": name, "holds": "loads"}]},
        {"floor": [{"drawing": name}]},
        {"document": {"logo": name}},
    ):
        (fault,) = server.post("members", data=project(**more))["faults"]
        assert "inside the project's folder" in fault["text"]
        status, content, _ = server.ask("POST", "/api/download", {"data": project(**more), "format": "json"})
        assert status == 422 and b"inside the project's folder" in content


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "site.example"},
        {"Origin": "http://site.example"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "same-site"},
        {"X_Calcdoc": None},
    ],
)
def test_other_sites_are_refused(server, headers):
    assert server.ask("POST", "/api/members", {"data": project()}, Origin=server.address[:-1])[0] == 200
    status, _, sent = server.ask("POST", "/api/members", {"data": project()}, **headers)
    assert (status, sent["X-Frame-Options"]) == (403, "DENY")
    assert server.ask("GET", "/api/project", **headers)[0] == (200 if "X_Calcdoc" in headers else 403)


def test_bad_requests_get_a_plain_refusal(server):
    for body in (
        b"{",
        b"[]",
        b"\xff",
        b"[" * 10**5,
        b'{"data": 1}',
        b'{"data": {"a": NaN}}',
        b'{"data": {"a": "\\ud800"}}',
        b'{"data": {"a": [null]}}',
    ):
        status, content, _ = server.ask("POST", "/api/members", body)
        assert (status, list(json.loads(content))) == (400, ["error"])
    assert server.ask("POST", "/api/upload?name=a.csv", b"", Content_Length=str(2**30))[0] == 413
    assert server.ask("GET", "/static/../routes.py")[0] == 404


@pytest.mark.parametrize("key", ["format", "document", "defaults", "punching", "custom", "table", "floor"])
def test_data_of_any_shape_gives_faults(server, key):
    for value in (2.5, "x", [1], [{"id": [], "file": 3, "openings": 1}], {"punching": 1, "logo": {}}):
        data = project() | {key: value}
        assert server.post("members", data=data)["faults"]
        assert server.ask("POST", "/api/member", {"data": data, "kind": "punching", "index": 0})[0] == 200


def test_a_port_in_use_and_a_broken_file_are_refused(server, tmp_path):
    taken = run(tmp_path, "--port", server.port)
    assert taken.returncode == 2 and f"port {server.port} is already in use" in taken.stderr
    (tmp_path / "project.toml").write_text("format = 1\n[document\n", encoding="utf-8")
    broken = run(tmp_path, "--port", 0)
    assert broken.returncode == 2 and "line 2" in broken.stderr


@pytest.mark.skipif(os.name == "nt", reason="the signal would go to the whole console")
def test_ctrl_c_ends_it_quietly(tmp_path):
    with serving(tmp_path) as running:
        assert (
            running.address.startswith("http://127.0.0.1:")
            and running.get("form?lang=ru")["kinds"]["punching"]["methods"]
        )
        running.process.send_signal(signal.SIGINT)
        _, errors = running.process.communicate(timeout=60)
        assert (running.process.returncode, len(errors.splitlines())) == (0, 1)
