"""Every printed line of a random joint adds up on a calculator."""

from building import printed_lines, project
from calculator import assert_adds_up
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st


def amount(low, high, unit="mm"):
    return st.integers(low * 10, high * 10).map(lambda tenths: f"{tenths / 10} {unit}")


def table(optional=None, **keys):
    drawn = {key: each if isinstance(each, st.SearchStrategy) else st.just(each) for key, each in keys.items()}
    return st.fixed_dictionaries(drawn, optional=optional)


SIZE, MOMENT, FORCE = amount(200, 900), amount(-150, 150, "kN*m"), amount(1, 1200, "kN")
RELIEF = {"p": amount(1, 300, "kPa"), "gamma_b1": st.just(1.0)}
ROWS = {
    "R_sw": "300 MPa",
    "diameter": amount(4, 14),
    "spacing": amount(50, 200),
    "first_row": amount(40, 120),
    "row_spacing": amount(40, 90),
    "rows": st.integers(1, 9),
}
LINE = table(R_sw="170 MPa", A_sw=amount(5, 200, "mm^2"), spacing=amount(50, 200))
UNIFORM = table(**ROWS) | LINE | st.just({"class": "A500", "select": True})
AROUND = {
    "edges": table({"bottom": amount(0, 900)}, left=amount(0, 900)),
    "openings": st.lists(
        table(x=amount(1000, 1500), y=amount(0, 900), cx=amount(100, 500), cy=amount(100, 500))
        | table(x=amount(0, 900), y=amount(1000, 1500), diameter=amount(100, 500)),
        min_size=1,
        max_size=2,
    ),
}
KINDS = st.one_of(
    table(
        AROUND | {"shear_reinforcement": UNIFORM | table(**ROWS, layout="cross", width_x=SIZE, width_y=SIZE)},
        support=table(cx=SIZE, cy=SIZE) | table(diameter=SIZE),
    ),
    table(
        AROUND | {"shear_reinforcement": UNIFORM},
        support=table(cx=SIZE, cy=SIZE, angle=amount(-90, 90, "deg"))
        | table(unit="mm", points=[[0, 0], [600, 0], [600, 200], [200, 200], [200, 500], [0, 500]]),
    ),
    table({"shear_reinforcement": UNIFORM}, support=table(wall_end="right", thickness=amount(150, 400))),
    table(support=table(cx=SIZE, cy=SIZE), footing=table(cx=amount(1000, 3000), cy=amount(1000, 3000))),
)
COMMON = table(
    method=st.sampled_from(["sp63", "sp63-ixy"]),
    slab=table(h="400 mm", h0=amount(120, 360)) | table(h="300 mm", h0x=amount(200, 260), h0y=amount(200, 260)),
    concrete=st.sampled_from(
        [{"class": "B25"}, {"class": "B12.5", "kind": "fine"}, {"class": "B60", "gamma_b1": 0.85}]
    ),
    loads=st.lists(
        table(RELIEF | {"Mx": MOMENT, "My": MOMENT}, F=FORCE)
        | table(RELIEF, F=FORCE, M_about_x=MOMENT, M_about_y=MOMENT)
        | table(N_below=amount(1300, 2000, "kN"), N_above=FORCE, Mx_below=MOMENT, Mx_above=MOMENT),
        min_size=1,
        max_size=3,
    ),
)
OPTIONS = table(
    {
        "eccentricity": st.just("signed"),
        "relief": st.just("pyramid"),
        "blade": st.just(True),
        "moment_share": st.just(1),
    }
)


@settings(
    max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck), phases=["generate"]
)
@given(KINDS, COMMON, OPTIONS, st.sampled_from(["en", "ru"]), st.sampled_from(["si", "mkgf", "us"]))
def test_every_printed_line_adds_up(kind, common, options, language, units):
    member = kind | common | {"options": {common["method"]: options}}
    lines = printed_lines(project(member, language=language, units=units))
    assert sum(assert_adds_up(line, language) for line in lines) > 0
