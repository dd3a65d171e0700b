"""`check`, `new` and `methods`, as a user calls them."""

import json
from importlib.resources import files
from pathlib import Path

import pytest

import calcdoc
from calcdoc.methods import registry
from calcdoc.model.kinds import KINDS
from calcdoc.reading.examples import examples
from calcdoc.sheets.packaged import packaged_ids


@pytest.mark.parametrize(("force", "status", "ratio"), [("240 kN", 0, 0.5), ("600 kN", 1, 1.25)])
def test_check_exits_by_the_verdict(run, write, force, status, ratio):
    write({"C1": "120 kN", "C2": force})
    table, as_json = run("check", "."), run("check", "project.toml", "--json")
    assert (table.exit_code, as_json.exit_code, table.stderr, as_json.stderr) == (status, status, "", "")
    row = next(line.split() for line in table.stdout.splitlines() if line.startswith("C2"))
    assert row[:4] == ["C2", "sp63", "L1", f"{ratio:.3f}"]
    member = json.loads(as_json.stdout)["members"][1]
    assert member["verdict"] == ("fail" if status else "pass")
    assert member["results"][0]["utilization"] == pytest.approx(ratio)
    assert member["results"][0]["values"]["F_b_ult"] == {"value": pytest.approx(480), "unit": "kN"}


def test_json_does_not_depend_on_display_settings(run, write):
    printed = set()
    for language, units in [("en", "si"), ("ru", "mkgf"), ("en", "us")]:
        write({"C1": "240 kN", "C2": "600 kN"}, language=language, units=units)
        printed.add(run("check", ".", "--json").stdout)
    (only,) = printed
    assert len(json.loads(only)["members"]) == 2


@pytest.mark.parametrize("command", [["check"], ["check", "--json"], ["build", "-o", "r.html"]])
@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_fault_is_listed_at_once_in_the_projects_language(run, write, command, language):
    write({"C1": "240", "C2": "240 mm", "C3": "nan kN", "C4": "240 kN"}, language=language)
    done = run(*command, "project.toml")
    assert (done.exit_code, done.stdout) == (2, "")
    faults = [line.split(": ", 3) for line in done.stderr.splitlines()]
    assert [fault[:2] for fault in faults] == [["project.toml", id] for id in ("C1", "C2", "C3")]
    assert all(key.endswith("F") and ("о" in text) == (language == "ru") for _, _, key, text in faults)
    assert not Path("r.html").exists()


@pytest.mark.parametrize("content", [None, b"", b"format = ", b"format = 99", b"PK\x03\x04\x00\x00\xff\x98"])
def test_a_file_that_is_no_project_is_named(run, content):
    if content is not None:
        Path("slab.toml").write_bytes(content)
    done = run("check", "slab.toml")
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith("slab.toml: ")


@pytest.mark.parametrize(
    ("call", "named"),
    [
        ("check", "PROJECT"),
        ("chek .", "chek"),
        ("build .", "--output"),
        ("build . -o r.html --lang de", "--lang"),
        ("build . -o r.html --units cgs", "--units"),
        ("new slab --example bridge", "interior-column"),
        ("methods sp64", "sp63"),
    ],
)
def test_a_wrong_call_exits_2(run, write, call, named):
    write()
    done = run(*call.split())
    assert (done.exit_code, done.stdout) == (2, "")
    assert named in done.stderr
    assert [each.name for each in Path().iterdir()] == ["project.toml"]


@pytest.mark.parametrize("name", list(examples()))
def test_new_copies_an_example_that_calculates(run, name):
    done = run("new", "объект 1/плита", "--example", name)
    assert (done.exit_code, "Next:" in done.stderr, "Далее:" in done.stderr) == (0, True, True)
    packaged = files("calcdoc.projects").joinpath(name, "project.toml").read_bytes()
    assert Path("объект 1/плита/project.toml").read_bytes() == packaged
    assert json.loads(run("check", "объект 1/плита", "--json").stdout)["members"]


@pytest.mark.parametrize("folder", [".", "project.toml", "project.toml/slab"])
def test_new_never_overwrites(run, write, folder):
    before = write().read_bytes()
    done = run("new", folder)
    assert done.exit_code == 2
    assert "choose another folder" in done.stderr
    assert Path("project.toml").read_bytes() == before


@pytest.mark.parametrize(("language", "steps"), [("en", "Steps"), ("ru", "Шаги расчёта")])
def test_methods_lists_and_describes_each(run, language, steps):
    ids = [line.split()[0] for line in run("methods", "--lang", language).stdout.splitlines()]
    assert ids == [id for kind in KINDS for id in registry.names(kind)] + packaged_ids()
    for id in ids:
        assert steps in run("methods", id, "--lang", language).stdout.splitlines()


def test_a_method_shows_its_keys_and_formulas(run):
    described = run("methods", "sp63").stdout
    assert all(part in described for part in ("slab.h0", "options.sp63.moment_share", "F_b_ult = ", "8.1.47"))


def test_version(run):
    assert calcdoc.__version__ in run("--version").stdout
