"""Joints find their columns and reactions in the analysis model."""

import pytest
from storeys import LEVELS, PLACES, draw, project, results_of

from calcdoc.engine.errors import InputError

SLAB_LOAD = {"A": 100, "B": 200, "C": 150}  # kN on the first slab; the roof's is a tenth more
HEIGHTS = (0, 3000, 6000)


class Model:
    """Columns under two slabs. A column's weight is 10 kN a storey."""

    def __init__(self, pieces=1, downward=False):
        self.nodes, self.bars, self.forces = {}, {}, {}
        for mark, (x, y) in PLACES.items():
            top = 0
            for storey in (2, 1):
                top += SLAB_LOAD[mark] * (1.1 if storey == 2 else 1)
                for piece in range(pieces):
                    high, low = (HEIGHTS[storey] - 3000 * n / pieces for n in (piece, piece + 1))
                    name = f"{mark}{storey}" + "'" * piece
                    self.bar(name, (x, y, low), (x, y, high), (top + 10 / pieces, top), downward)
                    top += 10 / pieces

    def bar(self, name, foot, top, forces=(60, 50), downward=False):
        ends = [self.nodes.setdefault(at, len(self.nodes) + 1) for at in (foot, top)]
        self.bars[name], self.forces[name] = (ends[::-1], forces[::-1]) if downward else (ends, forces)
        return self

    def move(self, name, dx, only_foot=False):
        places = {number: at for at, number in self.nodes.items()}
        (x, y, low), (_, _, high) = (places[end] for end in self.bars[name])
        return self.bar(name, (x + dx, y, low), (x + dx * (not only_foot), y, high), self.forces[name])

    def without(self, *names):
        for name in names:
            del self.bars[name], self.forces[name]
        return self

    def tables(self, folder):
        texts = {
            "nodes": ["id,x (mm),y (mm),z (mm)", *(f"{n},{x},{y},{z}" for (x, y, z), n in self.nodes.items())],
            "bars": ["id,start,end", *(f"{name},{start},{end}" for name, (start, end) in self.bars.items())],
            "bar_forces": ["id,section,combination,N (kN),My (kN*m),Mz (kN*m)"]
            + [f"{name},{n},U,{N:.2f},0,0" for name, ends in self.forces.items() for n, N in enumerate(ends, 1)],
        }
        for holds, lines in texts.items():
            (folder / f"{holds}.csv").write_text("\n".join(lines), "utf-8")
        return [{"file": f"{holds}.csv", "holds": holds} for holds in texts]


def made(folder, model, floor=None, **more):
    return project(folder, {"levels": LEVELS} | (floor or {}), table=model.tables(folder), **more)


def forces(results):
    return {id: each["values"]["F"]["value"] for id, each in results.items() if "F" in each["values"]}


def doubts(results):
    """The verdict and the codes of each joint that is not a plain pass."""
    found = {id: (each["verdict"], *(it["code"] for it in each["remarks"])) for id, each in results.items()}
    found = {id: tuple(code for code in said if code != "no-check") for id, said in found.items()}  # follows the rest
    return {id: said for id, said in found.items() if said != ("pass",)}


EXPECTED = {f"{level}-{mark}": k * force for level, k in (("2", 1), ("3", 1.1)) for mark, force in SLAB_LOAD.items()}


@pytest.mark.parametrize(("pieces", "downward"), [(1, False), (1, True), (3, False), (2, True)])
def test_each_joint_gets_its_slabs_own_load(tmp_path, pieces, downward):
    model = Model(pieces, downward).bar("beam", (0, 0, 3000), (6000, 0, 3000))
    results = results_of(made(tmp_path, model))
    assert (forces(results), doubts(results)) == (pytest.approx(EXPECTED), {})


@pytest.mark.parametrize("mm", [1, 1000])
def test_the_models_origin_is_in_the_drawings_unit(tmp_path, mm):
    draw(tmp_path, (50_000, -7000), mm)
    results = results_of(made(tmp_path, Model(), {"model_origin": [50_000 / mm, -7000 / mm]}))
    assert forces(results) == pytest.approx(EXPECTED)


def test_a_wrong_origin_passes_nothing(tmp_path):
    results = results_of(made(tmp_path, Model(), {"model_origin": [700, 0]}))
    assert set(doubts(results).values()) == {("incomplete", "support-without-column", "column-without-support")}
    assert len(doubts(results)) == 6
    assert sum("700 mm" in text for text in results["2-A"]["warnings"]) == 2


def test_a_raft_has_no_column_below(tmp_path):
    results = results_of(made(tmp_path, Model(), {"levels": {"0": "0 m"}, "slab": {"h": "600 mm", "h0": "540 mm"}}))
    assert forces(results) == pytest.approx({f"0-{mark}": 2.1 * force + 20 for mark, force in SLAB_LOAD.items()})
    assert not doubts(results)


def test_reactions_are_found_among_other_nodes(tmp_path):
    (tmp_path / "r.csv").write_text(
        "id,combination,FZ (kN),Mx (kNm),My (kNm)\n1,U,90,0,0\n2,U,80,0,0\n3,U,70,0,0", "utf-8"
    )
    (tmp_path / "n.csv").write_text("id,x (m),y (m),z (m)\n3,0,0,3\n2,6,0,3\n1,12,0,3\n4,0.1,0,3", "utf-8")
    tables = [{"file": "r.csv", "holds": "reactions"}, {"file": "n.csv", "holds": "nodes"}]
    results = results_of(project(tmp_path, {"levels": {"2": "3 m"}}, table=tables))
    assert (forces(results), doubts(results)) == (pytest.approx({"2-A": 70, "2-B": 80, "2-C": 90}), {})


@pytest.mark.parametrize(
    ("model", "expected", "words"),
    [
        (Model().without("B1", "B2"), dict.fromkeys(("2-B", "3-B"), "support-without-column"), "6000 mm away"),
        (Model().bar("X", (6000, 2500, 0), (6000, 2500, 3000)), {"2-B": "column-without-support"}, "2500 mm from 2-B"),
        (Model().bar("X", (6100, 0, 0), (6100, 0, 3000)), {"2-B": "column-ambiguous"}, "bar X below"),
        (Model().move("B2", 100), {"2-B": "columns-out-of-line"}, "100 mm"),
        (Model().move("B1", 500, only_foot=True), {"2-B": "column-leans"}, "bar B1 below"),
        (Model().without("B1"), {"2-B": "no-column-below"}, "bar B2 above"),
    ],
)
def test_what_does_not_match_is_no_pass(tmp_path, model, expected, words):
    results = results_of(made(tmp_path, model))
    assert doubts(results) == {id: ("incomplete", code) for id, code in expected.items()}
    assert words in results["2-B"]["warnings"][0].replace("\u00a0", " ")


def test_a_column_in_a_wall_is_no_fault_and_one_off_the_plan_is_told(tmp_path):
    model = Model().bar("W", (17_000, 3100, 0), (17_000, 3100, 3000)).bar("X", (40_000, 0, 0), (40_000, 0, 3000))
    whole = made(tmp_path, model)
    assert doubts(results_of(whole)) == {"2-C": ("pass", "column-off-plan")}
    assert "column-off-plan" in [notice.code for notice in whole.notices]


def test_the_key_elements_wins(tmp_path):
    own = [{"id": "3-A", "elements": {"below": "B2"}}, {"id": "2-B", "elements": {"below": "B1", "above": "B2"}}]
    results = results_of(made(tmp_path, Model().move("B1", 900), punching=own))
    assert forces(results) == pytest.approx(EXPECTED | {"3-A": 220})
    assert doubts(results) == {"3-A": ("pass", "elements-overrule-position")}


def test_a_support_with_its_own_loads_needs_no_column(tmp_path):
    own = [{"id": id, "loads": [{"F": "50 kN"}]} for id in ("2-B", "3-B")]
    assert not doubts(results_of(made(tmp_path, Model().without("B1", "B2"), punching=own)))


def test_default_loads_do_not_stand_for_a_missing_column(tmp_path):
    results = results_of(made(tmp_path, Model().without("B2"), {"loads": [{"F": "50 kN"}]}))
    assert doubts(results)["3-B"] == ("incomplete", "support-without-column")


def test_a_level_halfway_up_the_columns_is_no_pass(tmp_path):
    results = results_of(made(tmp_path, Model(2), {"levels": {"2": "1.5 m"}}))
    assert all(each[0] != "pass" and "column-without-slab" in each for each in doubts(results).values())
    assert len(doubts(results)) == 3


def test_two_plans_cannot_share_a_column(tmp_path):
    floors = ({"levels": {"2": "3 m"}}, {"levels": {"2a": "3 m"}})
    results = results_of(project(tmp_path, *floors, table=Model().tables(tmp_path)))
    assert list(doubts(results).values()) == [("incomplete", "column-ambiguous")] * 6


def test_a_level_that_the_model_lacks(tmp_path):
    with pytest.raises(InputError, match=r'level "2".* at 3.3 m .* 0 m; 3 m; 6 m$'):
        made(tmp_path, Model(), {"levels": {"2": "3.3 m"}})


def test_forces_without_the_model(tmp_path):
    with pytest.raises(InputError, match="add the tables of the model's nodes and bars") as raised:
        project(tmp_path, {"levels": LEVELS}, table=Model().tables(tmp_path)[2:])
    assert len(raised.value.faults) == 1


def test_an_unlabelled_support_with_no_column_is_not_passed_over(tmp_path):
    floor = {"layers": {"slab": "S", "supports": "C", "walls": "W"}}
    results = results_of(made(tmp_path, Model().without("B2"), floor))
    assert len(results) == 6
    assert list(doubts(results).values()) == [("incomplete", "support-without-column")]
