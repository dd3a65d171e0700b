"""A plan that is repeated on several levels, and a floor's own defaults."""

import pytest
from storeys import LEVELS, project, results_of

from calcdoc.engine.errors import InputError
from calcdoc.reading.floor import read

LOADED = {"loads": [{"F": "300 kN"}]}


def by_id(made):
    return {member.id: member for member in made.members}


def test_levels_repeat_a_plan(tmp_path):
    made = project(tmp_path, {"levels": LEVELS} | LOADED)
    assert list(by_id(made)) == ["2-A", "2-B", "2-C", "3-A", "3-B", "3-C"]
    assert [(floor.level.name, floor.level.elevation) for floor in made.floors] == [("2", 3000), ("3", 6000)]
    assert made.floors[1].places["3-B"] == (6000, 0)


def test_a_joint_of_one_level_takes_its_own_keys_and_rows(tmp_path):
    (tmp_path / "t.csv").write_text("id,F (kN)\n2-B,500\n", "utf-8")
    own = {"id": "3-A", "slab": {"h0": "170 mm"}}
    tables = [{"file": "t.csv", "holds": "loads"}]
    members = by_id(project(tmp_path, {"levels": LEVELS} | LOADED, punching=[own], table=tables))
    assert [members[id].given["slab.h0"].value for id in ("2-A", "3-A")] == [180, 170]
    assert [[load.given["F"].value for load in members[id].loads] for id in ("2-B", "3-B")] == [[500e3], [300e3]]


def test_a_floor_has_its_own_slab_and_concrete(tmp_path):
    thick = {"levels": {"1": "0 m"}, "slab": {"h": "300 mm", "h0": "260 mm"}, "concrete": {"class": "B30"}}
    made = project(tmp_path, thick, {"levels": LEVELS}, defaults=LOADED)
    assert by_id(made)["1-A"].given["support.reach"].value == 16 * 300
    # SP 63, formula 8.88: F_b,ult = R_bt·u·h0, with R_bt = 1.15 MPa for B30 and 1.05 MPa for B25.
    expected = {"1-B": 300e3 / (1.15 * 4 * 660 * 260), "2-B": 300e3 / (1.05 * 4 * 580 * 180)}
    results = {id: each["utilization"] for id, each in results_of(made).items()}
    assert {id: results[id] for id in expected} == pytest.approx(expected)


def test_a_floors_options_add_to_the_projects(tmp_path):
    usual = LOADED | {"compare": ["en1992-2004"], "options": {"en1992-2004": {"gamma_c": 1.4}}}
    made = project(tmp_path, {"options": {"en1992-2004": {"alpha_cc": 0.85}}}, defaults=usual)
    assert set(made.members[0].options["en1992-2004"]) == {"gamma_c", "alpha_cc"}


def test_like_floors_are_read_once(tmp_path, monkeypatch):
    calls, real = [], read.read_floor
    monkeypatch.setattr(read, "read_floor", lambda *args: calls.append(args) or real(*args))
    floors = (
        {"levels": LEVELS, "unit": "mm", "ignore": ["X"]},
        {"levels": {"4": "9 m"}, "unit": "mm", "ignore": ["X"]},
    )
    made = project(tmp_path, *floors, defaults=LOADED)
    assert (len(calls), len(made.members)) == (1, 9)
    assert [notice.code for notice in made.notices].count("ignored-layer-missing") == 1


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"levels": {}}, "levels: give from 1 to"),
        ({"levels": ["2", "3"]}, "levels: give from 1 to"),
        ({"levels": {"2": 3.0}}, 'level "2".*unit'),
        ({"levels": {"3": {"5": "3 m"}}}, "in quotes"),
        ({"levels": {"2": "3 m", "3": "3000 mm"}}, "same elevation"),
        ({"levels": {"A": "3 m", "А": "6 m"}}, "same name"),
        ({"levels": LEVELS, "model_origin": [1]}, "model_origin"),
        ({"model_origin": [1, 2]}, "add levels"),
        ({"slab": {"h": "2 kN"}}, r"\[\[floor\]\] 1.*slab.h"),
        ({"method": "none"}, r"\[\[floor\]\] 1.*no method"),
        ({"support": {"cx": "400 mm"}}, r"\[\[floor\]\] 1.*support"),
    ],
)
def test_faults(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        project(tmp_path, keys, defaults=LOADED)


def test_a_mark_needs_its_level(tmp_path):
    with pytest.raises(InputError, match='as in "2-A"'):
        project(tmp_path, {"levels": LEVELS} | LOADED, punching=[{"id": "A", "slab": {"h0": "170 mm"}}])


def test_two_floors_cannot_give_one_level_of_one_plan(tmp_path):
    with pytest.raises(InputError, match=r"2-A.*same id"):
        project(tmp_path, {"levels": LEVELS}, {"levels": {"2": "9 m"}}, defaults=LOADED)
