"""The front of a report: the conclusion, the schedules, and the choice of typical members."""

import math
from importlib.resources import files

import pytest
from building import project

import calcdoc
from calcdoc import api
from calcdoc.audit.extract import open_report
from calcdoc.audit.verify.verification import verify
from calcdoc.declare import DERIVED, Check, Input, Source, Step, Text, make_method
from calcdoc.engine.records import replace
from calcdoc.engine.text import Amount
from calcdoc.methods import registry
from calcdoc.model.project_trace import GridAxis, Plan, Spot
from calcdoc.report import places
from calcdoc.report.document import Heading, Paragraph, Table
from calcdoc.report.outline import load_cells
from calcdoc.report.outline.volume import document_of
from calcdoc.storage import trace_file

BARS = {
    "class": "A240",
    "diameter": "10 mm",
    "spacing": "100 mm",
    "first_row": "80 mm",
    "row_spacing": "60 mm",
    "rows": 6,
}
OPENING = [{"unit": "mm", "x": 700, "y": 0, "cx": 200, "cy": 200}]


def joint(id, F, **more):
    """By hand, it resists 1 MPa · 4·(400 + 200) mm · 200 mm = 480 kN."""
    return {
        "id": id,
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h": "240 mm", "h0": "200 mm"},
        "concrete": {"R_bt": "1 MPa"},
        "loads": [{"name": "light", "F": "100 kN"}, {"name": "heavy", "F": f"{F} kN"}],
    } | more


def traced(*members, detail="typical", kind="punching", **document):
    return api.as_shown(calcdoc.calculate(project(*members, kind=kind, **document)), None, None, detail)


def words(runs):
    return "".join(run.text for run in runs).replace("\xa0", " ")


def table(trace, anchor="summary-table"):
    found = next(block for block in document_of(trace).blocks if isinstance(block, Table) and block.anchor == anchor)
    head = list(map(words, found.head))
    return [dict(zip(head, (words(cell.text) for cell in row.cells), strict=False)) for row in found.rows]


def conclusion(trace):
    first, *blocks = document_of(trace).blocks
    assert first.anchor == "conclusion"
    end = next(place for place, block in enumerate(blocks) if isinstance(block, Heading))
    return " ".join(words(block.text) for block in blocks[:end] if isinstance(block, Paragraph))


def stand_ins(*members):
    return {each.id: each.stand_in for each in traced(*members).members if not each.worked}


def test_the_conclusion_says_what_was_found():
    members = [joint("1", 240), joint("12", 600), joint("3", 560, shear_reinforcement=BARS)]
    said = conclusion(traced(*members, joint("4", 300, shear_reinforcement=BARS), replaces="12-РР", language="ru"))
    assert "взамен расчёта 12-РР" in said and "Толщина плиты 240 мм" in said
    assert "НЕ ОБЕСПЕЧЕНА: 1 из 4 (узел 12)" in said and "Прочность обеспечена: 3 из 4" in said
    assert "Наибольший коэффициент использования 1,250 (узел 12)" in said
    assert "поперечной арматуры по ведомости: узел 3." in said and "и без неё: узел 4." in said


def test_a_row_has_the_figures_of_the_governing_load_though_the_joint_is_not_worked():
    bent = [{"name": "L", "F": "240 kN", "Mx": "19.2 kN*m"}]  # half of it against 1 · 200 · 4/3 · 600² = 96 kN·m
    assert table(traced(joint("A", 0, loads=bent), joint("B", 400), joint("C", 300)))[0] == {
        **{"Mark": "A", "Support, mm": "400×400", "Position": "interior", "h0, mm": "200", "Load": "L"},
        **{"F, kN": "240", "Mx, kN·m": "19.2", "My, kN·m": "0", "u, mm": "2400", "Fult, kN": "480"},
        **{"Utilization": "0.600", "Working": "see B"},
    }


def test_a_row_of_the_outer_contour_says_so():
    short = table(traced(joint("A", 600, shear_reinforcement=BARS | {"rows": 2})))[0]  # 80 + 60 + 100 mm
    assert (short["u, mm"], short["Fult, kN"], short["Utilization"]) == ("3520", "704", "*0.852")


@pytest.mark.parametrize(
    ("units", "diameter", "spacing"), [("si", "10", "100"), ("mkgf", "10", "100"), ("us", "0.3937", "3.937")]
)
def test_bars_come_in_types_and_never_in_cm(units, diameter, spacing):
    layouts = [BARS, BARS | {"diameter": "12 mm"}, BARS | {"spacing": "10 cm"}]
    members = [joint(id, 560, shear_reinforcement=bars) for id, bars in zip("ABC", layouts, strict=True)]
    trace = traced(*members, units=units)
    assert [row["Bars"] for row in table(trace)] == ["R1", "R2", "R1"]
    first, unit = table(trace, "bars-table")[0], "in" if units == "us" else "mm"
    assert (first[f"Ø, {unit}"], first[f"Spacing along the contour, {unit}"]) == (diameter, spacing)
    count = int(first["Bars"])
    assert first["Joints"] == f"A ({count // 2}), C ({count // 2})"
    if units != "us":
        assert float(first["Mass, kg"]) == pytest.approx(count * math.pi * 0.005**2 * 0.24 * 7850, abs=0.05)


@pytest.mark.parametrize(
    "other",
    [
        {"support": {"diameter": "500 mm"}},
        {"support": {"cx": "1200 mm", "cy": "250 mm"}},
        {"support": {"wall_end": "left", "thickness": "300 mm"}},
        {"edges": {"left": "100 mm"}},
        {"openings": OPENING},
        {"shear_reinforcement": BARS},
        {"method": "sp63-ixy"},
        {"show": True},
        {"show": ["light"]},
    ],
)
def test_another_kind_of_joint_is_worked(other):
    assert stand_ins(joint("A", 470), joint("B", 120, **other)) == {}


@pytest.mark.parametrize(
    "other",
    [
        {"support": {"cx": "500 mm", "cy": "400 mm"}},
        {"edges": {"left": "5 m"}},
        {"openings": [OPENING[0] | {"x": 5000}]},
        {"shear_reinforcement": {"class": "A240", "select": True}},
    ],
)
def test_sizes_and_what_does_not_bear_on_a_joint_make_no_kind(other):
    assert stand_ins(joint("A", 470), joint("B", 120, **other)) == {"B": "A"}


def test_chosen_bars_have_a_typical_joint_and_every_failure_is_worked():
    chosen = {"shear_reinforcement": {"class": "A240", "select": True}}
    assert len(stand_ins(joint("A", 550, **chosen), joint("B", 600, **chosen))) == 1
    assert stand_ins(joint("A", 500), joint("B", 600), joint("C", 120)) == {"C": "B"}


def test_positions_are_alike_by_gaps_and_by_an_outline():
    def outlined(left, bottom):
        return {"outline": {"unit": "mm", "points": [[left, bottom], [9000, bottom], [9000, 9000], [left, 9000]]}}

    gaps = [{}, {"edges": {"left": "100 mm"}}, {"edges": {"left": "100 mm", "bottom": "0 mm"}}]
    around = [*gaps, outlined(-9000, -9000), outlined(-300, -9000), outlined(-300, -200)]
    rows = table(traced(*(joint(f"J{n}", 120, **each) for n, each in enumerate(around))))
    assert [row["Position"] for row in rows] == ["interior", "edge", "corner"] * 2


def test_a_shown_member_is_worked_in_a_summary_which_verifies(tmp_path):
    trace = traced(joint("A", 300), joint("B", 200, show=True), detail="summary")
    assert [member.worked for member in trace.members] == [False, True]
    (file := tmp_path / "r.json").write_bytes(trace_file.write(trace))
    assert verify(open_report(file)).findings == ()


def test_an_edited_row_does_not_verify(tmp_path):
    trace = traced(joint("A", 300), joint("B", 400))
    member = trace.members[0]
    *rest, last = member.digest.values
    digest = replace(member.digest, values=(*rest, replace(last, amount=Amount(900e3, "kN"))))
    edited = replace(trace, members=(replace(member, digest=digest), trace.members[1]))
    (file := tmp_path / "r.json").write_bytes(trace_file.write(edited))
    assert not verify(open_report(file)).matches


@pytest.mark.parametrize("example", ["eight-methods", "beam"])
def test_every_packaged_method_fills_the_columns_that_it_declares(example):
    loaded = calcdoc.load(str(files("calcdoc.projects") / example))
    (member,) = loaded.members
    for id in (member.method, *member.compare):
        alone = replace(loaded, members=(replace(member, method=id, compare=()),))
        digest = api.trace(calcdoc.calculate(alone), "loads").members[0].digest
        declared = [column.symbol for column in registry.find(member.kind, id).schedule]
        assert declared and [value.symbol for value in digest.values] == declared


@pytest.mark.parametrize(("declared", "columns"), [(False, ["N, kN", "Nu, kN"]), (True, ["A, mm2"])])
def test_an_own_method_has_its_own_columns(monkeypatch, declared, columns):
    monkeypatch.setattr(registry, "added", {})
    title = Text("Thing", "Величина")
    area, force = Input("A", "inputs.A", unit="mm^2", title=title), Input("N", "load.N", unit="kN", title=title)
    limit = Step("N_u", area * Input("R", "inputs.R", unit="MPa", title=title), unit="kN", title=title, source=DERIVED)
    check, rest = (
        Check("k", force / limit, title=title, source=DERIVED),
        {"title": title, "source": Source("s", title, title)},
    )
    calcdoc.register(make_method("tie", [check], schedule=[area] * declared, **rest))
    tie = {"id": "T", "method": "tie", "inputs": {"A": "100 mm^2", "R": "400 MPa"}, "loads": [{"N": "30 kN"}]}
    (row,) = table(traced(tie, kind="custom"))
    values = {"N, kN": "30", "Nu, kN": "40", "A, mm2": "100"}
    assert row == {"Mark": "T", "Load": "1", "Utilization": "0.750"} | {key: values[key] for key in columns}
    with pytest.raises(ValueError, match="cannot be in the schedule"):
        make_method("other", [check], schedule=[Input("B", "inputs.B", title=title)], **rest)


def test_a_place_is_named_by_axes_or_by_a_mark():
    axes = [GridAxis(name, (0, y), (9000, y)) for name, y in (("А", 0), ("Б", 6000))]
    axes += [GridAxis(name, (x, 0), (x, 9000)) for name, x in (("1", 0), ("2", 6000))]
    plan = Plan("a.dxf", "mm", (), (Spot("7", (3000, 2000)),), axes=tuple(axes))
    assert places.name_of((6100, 6000), plan).plain("ru") == "в осях 2/Б"
    assert places.name_of((4000, 100), plan).plain("ru") == "вблизи осей 2/А"
    assert places.name_of((6000, 6000), replace(plan, axes=())).plain("ru") == "в 5 м от узла 7"
    why = Text("a wall's end", "торец стены")
    (both,) = places.unchecked(replace(plan, unchecked=(((4000, 100), why), ((4100, 900), why))))
    assert both.text.for_reviewer().plain("ru").endswith("торец стены (вблизи осей 2/А — 2 шт.).")


@pytest.mark.parametrize(
    ("typed", "ru", "en"),
    [("-1.3 т*м", "−1,3 т·м", "−1.3 т·м"), ("29,95 т", "29,95 т", "29.95 т"), ("1,200 kN", "1,200 kN", "1,200 kN")],
)
def test_a_force_from_a_cell_has_the_decimal_mark_of_the_report(typed, ru, en):
    assert [load_cells._value(typed).plain(each).replace("\xa0", " ") for each in ("ru", "en")] == [ru, en]


@pytest.mark.parametrize(("left", "position"), [(-9000, "interior"), (-400, "edge")])
def test_a_wall_corner_has_a_row(left, position):
    support = {"wall_corner": "bottom_left", "thickness_x": "200 mm", "thickness_y": "250 mm"}
    outline = {"unit": "mm", "points": [[left, -9000], [9000, -9000], [9000, 9000], [left, 9000]]}
    row = table(traced(joint("A", 120, support=support, outline=outline)))[0]
    assert (row["Support, mm"], row["Position"]) == ("wall corner 200×250", position)
