"""Members and their defaults, from TOML text to the model."""

import math
import tomllib
from copy import deepcopy
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.engine.errors import InputError
from calcdoc.engine.steps import Choice, Input
from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Arc, Circle, Segment
from calcdoc.geometry.walls import WallEnd
from calcdoc.methods import registry
from calcdoc.reading.project import project_from

JOINT = """
id = "C1"
support = { cx = "400 mm", cy = "600 mm" }
slab = { h = "220 mm", h0 = "185 mm" }
concrete = { class = "B25" }
loads = [{ F = "500 kN" }]
"""
BEAM = """
id = "B1"
section = { b = "60 mm", h = "120 mm", h0 = "100 mm", mu = "0.84 %" }
concrete = { R_b = "17 MPa", R_bt = "1.7 MPa", f_ck = "20 MPa" }
stirrups = { class = "A240", diameter = "3 mm", legs = 2, spacing = "50 mm" }
loads = [{ Q = "-10 kN", a = "150 mm" }]
"""
BARS = 'class = "A500", diameter = "8 mm", spacing = "100 mm", first_row = "70 mm", row_spacing = "60 mm", rows = 4'
SQUARE = "[[-1, -1], [1, -1], [1, 1], [-1, 1]]"
DRAWN = 'contour = { unit = "mm", elements = [{ from = [-300, 400], to = [300, 400] }] }'


@pytest.fixture(autouse=True)
def methods(monkeypatch):
    """Methods of the test's own, so that it holds whichever real ones exist."""
    title = Text("t", "т")
    options = {
        "share": Input("share", "share", title=title, limits=(0.5, 1)),
        "length": Input("length", "length", title=title, unit="mm"),
        "blade": Choice("blade", "blade", {True: title, False: title}, title=title),
        "beta": Choice("beta", "beta", {"sum": title}, title=title, number=Input("beta", "beta", title=title)),
    }
    monkeypatch.setattr(registry, "names", lambda kind: ("sp63", "other"))
    monkeypatch.setattr(registry, "find", lambda kind, name: SimpleNamespace(options=options))


def data(own="", defaults="", without="", kind="punching"):
    base = tomllib.loads({"punching": JOINT, "beam_shear": BEAM, "contour": 'id = "c"'}[kind])
    keys = {key: value for key, value in base.items() if key not in without.split()} | tomllib.loads(own)
    return {"format": 1, "defaults": {kind: tomllib.loads(defaults)}, kind: [keys]}


def member(*args, **keywords):
    return project_from(data(*args, **keywords), "p.toml").members[0]


def faults(project):
    with pytest.raises(InputError) as caught:
        project_from(project, "p.toml")
    return caught.value.faults


def values(read, table):
    return {key.partition(".")[2]: given.value for key, given in read.given.items() if key.startswith(f"{table}.")}


def test_a_joint():
    joint = member(
        """
        edges = { left = "0 mm" }
        openings = [{ unit = "dm", x = 3, y = 0, diameter = 2 }]
        loads = [{ F = "0 kN" }, { name = " РСУ 2", N_below = "3 MN", N_above = "2 MN", M_about_x = "-4 kNm" }]
        """
    )
    assert (joint.id, joint.kind, joint.method, joint.edges) == ("C1", "punching", "sp63", {"left": 0})
    assert joint.support.points == ((-200, -300), (200, -300), (200, 300), (-200, 300))
    assert joint.openings == (Circle((300, 0), 100),)  # it touches the support
    assert joint.given["openings.1.x"].typed == "3 dm"
    assert [(load.name, {key: given.value for key, given in load.given.items()}) for load in joint.loads] == [
        ("1", {"F": 0}),
        ("РСУ 2", {"N_below": 3e6, "N_above": 2e6, "M_about_x": -4e6}),
    ]


def test_supports():
    polygon = member('support = { unit = "m", points = [[5, 7], [5, 7.6], [5.3, 7], [5, 7]] }')
    assert polygon.support_shift == (-5100, -7200)
    assert set(polygon.support.points) == {(-100, -200), (200, -200), (-100, 400)}
    assert polygon.support.area == 90_000
    assert member('support = { wall_end = "Left", thickness = "0.2 m" }').support == WallEnd("left", 200)
    assert member('support = { cx = "40 mm", cy = "60 mm", angle = "90°" }').support.reach((1, 0)) == 30


def test_a_beam():
    beam = member(kind="beam_shear")
    assert (beam.kind, beam.loads[0].given["Q"].value) == ("beam_shear", -10_000)
    assert values(beam, "stirrups") == {"class": "A240", "diameter": 3, "legs": 2, "spacing": 50}


def test_a_contour_in_survey_coordinates():
    contour = member(
        """
        unit = "м"
        elements = [
          { from = [6123456, 0], to = [6123457.5, "20 cm"] },
          { centre = [6123456, 0], radius = 2, start = "450°", end = "90°" },
        ]
        """,
        kind="contour",
    )
    assert (contour.unit, contour.method, contour.loads) == ("m", "tsybin2026", ())
    assert contour.elements == (
        Segment((6123456000, 0), (6123457500, 200)),
        Arc((6123456000, 0), 2000, pytest.approx(2.5 * math.pi), math.pi / 2),
    )


@pytest.mark.parametrize(
    ("table", "inherited", "own", "result"),
    [
        ("slab", 'h = "250 mm", h0 = "200 mm"', 'h0 = "210 mm"', {"h": 250, "h0": 210}),
        ("slab", 'h0 = "200 mm"', 'h0x = "190 mm", h0y = "180 mm"', {"h0x": 190, "h0y": 180}),
        ("slab", 'unit = "cm", h = 25', 'unit = "mm", h0 = 210', {"h": 250, "h0": 210}),
        ("slab", 'unit = "cm", h = 25', "h0 = 21", {"h": 250, "h0": 210}),
        ("support", 'cx = "1 m", cy = "1 m", angle = "5°"', 'diameter = "1 m"', {"diameter": 1000}),
        ("concrete", 'class = "B25", gamma_b1 = 1, kind = "fine"', 'R_bt = "1 MPa"', {"R_bt": 1, "kind": "fine"}),
        ("concrete", 'R_bt = "1 MPa", E_b = "20 GPa"', 'class = "B40"', {"class": "B40"}),
        ("concrete", 'E_b = "20 GPa"', 'class = "B40"', {"class": "B40", "E_b": 20_000}),
        ("shear_reinforcement", BARS, "select = true", {"class": "A500", "select": True}),
        (
            "shear_reinforcement",
            'class = "A240", select = true, layout = "cross", width_x = "1 m", width_y = "1 m"',
            'A_sw = "50 mm2", spacing = "5 cm", layout = "uniform"',
            {"class": "A240", "A_sw": 50, "spacing": 50, "layout": "uniform"},
        ),
    ],
)
def test_defaults_merge(table, inherited, own, result):
    assert values(member(f"{table} = {{ {own} }}", f"{table} = {{ {inherited} }}"), table) == result


def test_inherited_tables_are_kept_replaced_or_removed():
    edges = 'edges = { left = "1 m" }'
    assert member("", edges).edges == {"left": 1000}
    assert member("edges = false", edges).edges == {}
    outlined = member(f'outline = {{ unit = "m", points = {SQUARE} }}', edges)
    assert (outlined.edges, outlined.outline.area) == ({}, 4e6)


def test_a_fault_of_the_defaults_is_listed_once():
    project = data("", 'slab = { h0 = "210 m" }', without="slab")
    project["punching"] += [project["punching"][0] | {"id": "C2", "slab": {"h0": "210 m"}}]
    assert [(fault.member, fault.key) for fault in faults(project)] == [
        ("", "defaults.punching.slab.h0"),
        ("C2", "slab.h0"),
    ]


def test_methods_and_options():
    defaults = 'compare = ["sp63", "other"]\noptions = { sp63 = { share = 1, beta = 1.5 }, other = { share = 1 } }'
    joint = member('options.sp63 = { beta = "Sum", blade = false, length = "1 m" }', defaults)
    assert joint.compare == ("other",)
    assert {name: given.value for name, given in joint.options["sp63"].items()} == {
        "share": 1,
        "beta": "sum",
        "blade": False,
        "length": 1000,
    }
    assert list(member("compare = []", defaults).options) == ["sp63"]
    assert member("options = false", defaults).options == {}


@pytest.mark.parametrize(
    ("own", "key", "cause"),
    [
        ('support = { cx = "1.2 mm", cy = "400 mm" }', "support.cx", "outside the range"),
        ('support = { cx = "400 mm" }', "support.cy", "not given"),
        ('support = { cx = "1 m", cy = "1 m", diameter = "1 m" }', "support.diameter", "cannot stand together"),
        ('support = { "сx" = "1 m", cy = "1 m" }', "support.сx", "cx, in Latin letters"),
        ('support = { unit = "kN", diameter = 400 }', "support.unit", "a length"),
        ('support = { unit = "m", points = [[0, 0], [1, 1], [1, 0], [0, 1]] }', "support.points", "crosses"),
        ('support = { unit = "m", points = [[0, 0], [1, 1], [2, 2]] }', "support.points", "no area"),
        (f'support = {{ unit = "mm", points = {SQUARE} }}', "support.points", "2 mm across"),
        ('slab = { h = "200 mm", h0 = "20 cm" }', "slab.h0", "less than h"),
        ('slab = { h = "200 mm", h0x = "180 mm", h0y = "210 mm" }', "slab.h0y", "less than h"),
        ('slab = { h = "200 mm" }', "slab.h0", "not given"),
        ('slab = { h0 = "200 mm", mu = 0.01 }', "slab.mu", "no unit"),
        ('slab = { h0 = "200 mm", h = false }', "slab.h", "as a number"),
        ('concrete = { R_bt = "1050 MPa" }', "concrete.R_bt", "outside the range"),
        ('concrete = { class = "B25", R_bt = "1 MPa" }', "concrete.R_bt", "cannot stand together"),
        ('concrete = { R_bt = "1 MPa", gamma_b1 = 0.9 }', "concrete.R_bt", "gamma_b1"),
        ('concrete = { class = "B25", gamma_b1 = 1.1 }', "concrete.gamma_b1", "outside the range"),
        ('concrete = "B25"', "concrete", "a table is needed"),
        ('concrete.R_bt = "1 MPa"\nloads = [{ F = "1 kN", gamma_b1 = 1 }]', "loads.1.gamma_b1", "used as given"),
        ("loads = []", "loads", "0 items"),
        ('loads = [{ F = "−1 kN" }]', "loads.1.F", "negate"),
        ('loads = [{ N_below = "1 kN", N_above = "2 kN" }]', "loads.1.N_below", "negate"),
        ('loads = [{ F = "1 kN", N_below = "2 kN" }]', "loads.1.N_below", "cannot stand together"),
        ('loads = [{ F = "1 kN", Mx = "1 kNm", M_about_y = "1 kNm" }]', "loads.1.M_about_y", "cannot stand together"),
        ('loads = [{ F = "1 kN", p = "-1 kPa" }]', "loads.1.p", "outside the range"),
        ('loads = [{ F = "1 kN" }, { F = "1 kN", name = 1 }]', "loads.2.name", "also named"),
        ('loads = [{ F = "1 kN", name = "a\\u001b[2J" }]', "loads.1.name", "U+001B"),
        (f"shear_reinforcement = {{ {BARS}, select = true }}", "shear_reinforcement.select", "cannot stand together"),
        (f"shear_reinforcement = {{ {BARS}.5 }}", "shear_reinforcement.rows", "whole number"),
        (f'shear_reinforcement = {{ {BARS}, width_x = "1 m" }}', "shear_reinforcement.width_x", "cross"),
        (
            f'shear_reinforcement = {{ {BARS}, layout = "cross", width_x = "1 m" }}',
            "shear_reinforcement.width_y",
            "not given",
        ),
        ('shear_reinforcement = { class = "A240", A_sw = "50 mm2" }', "shear_reinforcement.spacing", "not given"),
        ('edges = { left = "-1 mm" }', "edges.left", "negative"),
        ('openings = [{ unit = "mm", x = 295, y = 0, diameter = 200 }]', "openings.1", "overlaps"),
        ('openings = [{ unit = "m", x = 0, y = 0, cx = 2, cy = 2 }]', "openings.1", "overlaps"),
        ('openings = [{ unit = "mm", cx = 200, cy = 200, x = 900 }]', "openings.1.y", "not given"),
        ('outline = { unit = "m", points = [[0, -1], [1, -1], [1, 1], [0, 1]] }', "outline", "not inside"),
        ('footing = { cx = "2 m", cy = "0.5 m" }', "footing", "not inside"),
        ('footing = { cx = "2 m", cy = "2 m" }\nedges.top = "1 m"', "footing", "edges"),
        (f'edges.top = "1 m"\noutline = {{ unit = "m", points = {SQUARE} }}', "outline", "cannot stand together"),
        (f'edges.top = "1 m"\n{DRAWN}', "contour", "cannot stand together"),
        (DRAWN.replace('"mm"', '"m"'), "contour.elements", "600000 mm across"),
        ('method = "sp64"', "method", "sp63, other"),
        ('compare = ["others"]', "compare.1", "no method"),
        ("options.other.share = 1", "options.other", "does not run"),
        ("options.sp63.shar = 1", "options.sp63.shar", "did you mean share"),
        ("options.sp63.share = 0.4", "options.sp63.share", "outside the range"),
        ("options.sp63.blade = 1", "options.sp63.blade", "true, false"),
        ('options.sp63.beta = "add"', "options.sp63.beta", "sum"),
    ],
)
def test_a_wrong_joint_has_exactly_its_fault(own, key, cause):
    (fault,) = faults(data(own))
    assert (fault.file, fault.member, fault.key) == ("p.toml", "C1", key)
    assert cause in fault.text.plain("en")
    assert fault.text.ru != fault.text.en


def test_shapes_may_touch():
    joint = member(
        """
        openings = [{ unit = "mm", x = 300, y = 0, cx = 200, cy = 200 }]
        outline = { unit = "m", points = [[-0.2, -0.3], [2, -0.3], [2, 2], [-0.2, 2]] }
        """
    )
    assert (len(joint.openings), joint.outline.reach((-1, 0))) == (1, 200)


def test_all_faults_of_a_contour_come_at_once():
    elements = """
    unit = "m"
    elements = [
      { from = [0, 0], to = [0, 0] },
      { from = [0, 0], to = [5, 0] },
      { from = [7, 0], to = [4, 0] },
      { centre = [0, 0], radius = 1, start = "0°", end = "361°" },
      { centre = [0, 0], radius = 2, start = 10, end = "90°" },
    ]
    """
    found = {fault.key for fault in faults(data(elements, kind="contour"))}
    assert found == {"elements.1", "elements.3", "elements.4", "elements.5.start"}


def places(tree):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ():
        yield tree, key
        yield from places(value)


FULL = data(
    f"""
    support = {{ unit = "dm", points = {SQUARE} }}
    openings = [{{ unit = "m", x = 1, y = 0, diameter = 0.2 }}]
    shear_reinforcement = {{ {BARS} }}
    options.sp63.beta = 1.5
    {DRAWN}
    """,
    'compare = ["other"]\nslab = { unit = "m", span = 6 }\noptions.other.blade = true',
) | {"document": {"title": "T", "language": "ru"}}
ODD = [True, False, 0, -1.5, math.nan, 10**400, "", "$x{", "1 m", [], [[]], [1, 2], [False], {}, {"x": {}}]


@settings(derandomize=True, deadline=None, max_examples=600)
@given(st.integers(0, len(list(places(FULL))) - 1), st.sampled_from(ODD))
def test_any_value_anywhere_gives_a_project_or_its_faults(place, odd):
    project = deepcopy(FULL)
    holder, key = list(places(project))[place]
    holder[key] = odd
    try:
        assert len(project_from(project, "p.toml").members) == 1
    except InputError as error:
        assert error.faults
        assert all(fault.text.plain("en") and fault.text.plain("ru") for fault in error.faults)
