"""The packaged sheets. Published examples were seen second-hand; other values are worked independently."""

import math
import random

import pytest
from calculator import assert_adds_up
from pytest import approx

import calcdoc
from calcdoc import api
from calcdoc.reading.project import project_from
from calcdoc.report.document import Line
from calcdoc.report.formulas import plain
from calcdoc.report.outline.volume import document_of

UNITS = {
    "mm": "b h h0 b_f h_f l a_c d_s a1 a2 c1 c2 l_x l_y s l_an l_an_ef l_lap_ef a_ult_long t",
    "mm2": "A_s A_sc A_sx A_sy A_s_cal A_s_ef",
    "m2": "A",
    "MPa": "R_b R_s R_sc R_bt R_bt_ser",
    "kN*m": "M M_long M_ult M_crc",
    "kN": "N N_ult",
    "kPa": "w p_n p_part g_n",
    "kN/m3": "gamma",
}
UNIT_OF = {name: unit for unit, names in UNITS.items() for name in names.split()}

BEAM = {"b": 300, "h0": 560, "R_b": 7.65, "R_s": 350, "A_s": 1236, "M": 200}
TEE = {"b": 200, "b_f": 400, "h_f": 100, "h0": 530, "concrete": "B25", "steel": "A400", "gamma_b1": 1, "M": 300}
SLAB = {
    "b": 1150,
    "h": 300,
    "h0": 258,
    "A_s": 923,
    "d_s": 14,
    "concrete": "B15",
    "steel": "A400",
    "M": 50,
    "M_long": 50,
}
PLATE = {"a1": 200, "a2": 300, "concrete": "B25", "gamma_b1": 1, "N": 500}
MESH = {"steel": "A400", "n_x": 6, "n_y": 5, "A_sx": 50, "A_sy": 50, "l_x": 400, "l_y": 500, "s": 100}
BAR = {"d_s": 12, "concrete": "B25", "steel": "A500", "gamma_b1": 1}
LAYERS = [
    {"name": "Slab", "t": 200, "gamma": 25, "gamma_f": 1.1},
    {"name": "Screed", "t": 50, "gamma": 18, "gamma_f": 1.3},
    {"name": "Insulation", "w": 0.03, "gamma_f": 1.3},
    {"name": "Finish", "w": 0.15, "gamma_f": 1.2},
]
FLOOR = {"layers": LAYERS, "use": "flat"}
GOOD = {"sp63-bending": BEAM, "sp63-cracks": SLAB, "sp63-bearing": PLATE, "sp63-anchorage": BAR, "sp20-floor": FLOOR}


def typed(inputs):
    def one(name, value):
        if isinstance(value, list):
            return list(map(typed, value))
        return f"{value} {UNIT_OF[name]}" if name in UNIT_OF else value

    return {name: one(name, value) for name, value in inputs.items() if value is not None}


def calculated(method, inputs, language="en", **keys):
    sheet = {"id": "S", "method": method, "inputs": typed(inputs)} | keys
    return calcdoc.calculate(
        project_from({"format": 1, "document": {"language": language}, "sheet": [sheet]}, "p.toml")
    )


def result(method, inputs, **keys):
    return calculated(method, inputs, **keys).to_dict()["members"][0]["results"][0]


def values(method, inputs, names):
    found = result(method, inputs)["values"]
    return [found[name]["value"] for name in names.split()]


@pytest.mark.parametrize(
    ("inputs", "x", "M_ult"),
    [
        # Krakovsky's guide, IV.Б.4.1, which rounds x to 189 and so prints 201.9.
        (BEAM, 188.5, 201.5),
        # The same, IV.Б.8.1. It prints 277.1, with x beyond its limit of 0.5333 · 540.
        (BEAM | {"b": 200, "b_f": 400, "h_f": 120, "h0": 540, "A_s": 1963}, 288, 262.6),
        # The manual to SP 63.13330.2018, example 9, as OpenCS recomputes it.
        (TEE | {"A_s": 1964}, 130.26, 314.81),
        # In the flange: 340 · 1000 / (14.5 · 400), and 340 · (530 − 29.31).
        (TEE | {"A_s": 1000}, 58.62, 170.23),
        # The limit lies in a thick flange: 14.5 · 400 · 285.4 · (530 − 142.7).
        (TEE | {"A_s": 8000, "h_f": 350}, 285.38, 641.09),
        # 350 · 836 / 2295, and 292.6 · (560 − 63.75) + 140 · 520.
        (BEAM | {"A_sc": 400, "a_c": 40, "R_sc": 350}, 127.49, 218.0),
        # Equal layers, (8.9): 432.6 · 520; and with x = 45.75 under 2a', 105 · (560 − 22.88).
        (BEAM | {"A_sc": 1236, "a_c": 40, "R_sc": 350}, 0, 224.95),
        (BEAM | {"A_s": 300, "A_sc": 900, "a_c": 40, "R_sc": 350}, 0, 56.4),
        # Compression bars under 0.1 % are not counted, and none need no a_c.
        (BEAM | {"A_sc": 100, "a_c": 40, "R_sc": 350}, 188.5, 201.5),
        (BEAM | {"A_sc": 0}, 188.5, 201.5),
    ],
)
def test_ultimate_moment(inputs, x, M_ult):
    assert values("sp63-bending", inputs, "x M_ult") == approx([x, M_ult], abs=0.05)


@pytest.mark.parametrize(
    ("concrete", "steel", "xi_R"),
    [
        ("B25", "A240", 0.615),
        ("B25", "A400", 0.538),
        ("B60", "A500", 0.493),
        ("B70", "A500", 0.422),
        ("B100", "A500", 0.394),
    ],
)
def test_limit_of_the_compressed_zone(concrete, steel, xi_R):
    inputs = TEE | {"A_s": 1000, "concrete": concrete, "steel": steel}
    assert values("sp63-bending", inputs, "xi_R") == approx([xi_R], abs=5e-4)


def test_the_bars_required_carry_the_moment_and_no_more():
    rng = random.Random(1)
    for _ in range(30):
        inputs = TEE | {"b_f": rng.choice([200, 500]), "h_f": rng.choice([80, 330]), "M": rng.randrange(40, 900)}
        inputs |= {"a_c": 40, "A_s": 1000} | rng.choice([{}, {}, {"b_f": None, "h_f": None}])
        found = {name: each["value"] for name, each in result("sp63-bending", inputs)["values"].items()}
        bars = {"A_s": found["A_s_req"], "A_sc": found.get("A_sc_req", 0)}
        if not 0 < bars["A_sc"] < 106:
            assert values("sp63-bending", inputs | bars, "M_ult") == approx([inputs["M"]])


def test_a_section_weaker_than_its_cracking_moment_needs_spare_bars():
    # M_ult = 210 · 200 · (170 − 0.64) = 7.11, and M_crc = 1.3 · 2.75 · 200² / 6 = 23.8 kN·m.
    slab = {"b": 1000, "h": 200, "h0": 170, "A_s": 200, "concrete": "B60", "steel": "A240"}
    verdicts = [result("sp63-bending", slab | {"M": M})["verdict"] for M in (6, 7)]
    assert verdicts == ["pass", "fail"]
    assert values("sp63-bending", slab | {"M": 7}, "M_crc") == approx([23.83], abs=0.01)


def test_cracks_of_example_43_of_the_manual_to_sp_52_101():
    found = values("sp63-cracks", SLAB, "sigma_s l_s M_crc a_crc_long a_crc_short")
    assert found == approx([236.4, 400, 24.67, 0.2004, 0.2004], rel=5e-4)  # it prints 235.9 and 0.200


@pytest.mark.parametrize(
    ("change", "long", "short"),
    [
        ({"M": 60}, 0.2004, 0.2476),  # 0.2004 + 0.5 · 0.6711 · 283.7 / 500 − 0.1431
        ({"M_long": 20}, 0.0265, 0.1507),  # ψ_s = 0.2: 1.4 · 0.5 · 0.2 · 94.57 / 500
        ({"M_long": 0}, 0, 0.1431),
        ({"M": 24, "M_long": 24}, 0, 0),
        ({"steel": "A240"}, 0.3206, 0.3206),  # plain bars: 0.8 / 0.5 as wide
        ({"section": "transformed"}, 0.1938, 0.1938),  # y_t = 147.6, I = 2.675e9, M_crc = 25.91, ψ_s = 0.5854
    ],
)
def test_widths_of_cracks(change, long, short):
    assert values("sp63-cracks", SLAB | change, "a_crc_long a_crc_short") == approx([long, short], abs=3e-3 * short)


@pytest.mark.parametrize(
    ("change", "phi_b", "factor"),
    [
        ({}, 0.8 * math.sqrt(800 * 700 / 60000), 1),
        ({"a2": 2000}, 2.5, 2000 / 300),
        ({"c1": 0, "c2": 0, "pressure": "uneven"}, 1, 0.75),
        ({"c1": 50, "c2": 5000}, 0.8 * math.sqrt(300 * 700 / 60000), 1),
        (MESH | {"A_sx": 200, "A_sy": 200}, 0.8 * math.sqrt(800 * 700 / 60000), 2),
    ],
)
def test_local_compression(change, phi_b, factor):
    assert values("sp63-bearing", PLATE | change, "phi_b N_ult") == approx([phi_b, factor * phi_b * 14.5 * 60])


def test_meshes():
    mu = (6 * 50 * 400 + 5 * 50 * 500) / (400 * 500 * 100)
    strength = 0.8 * math.sqrt(56 / 6) * 14.5 + 2 * math.sqrt(20 / 6) * 340 * mu
    assert values("sp63-bearing", PLATE | MESH, "N_ult") == approx([strength * 60])


@pytest.mark.parametrize(
    ("steel", "d_s", "concrete", "exact", "printed"),
    [("A500", 12, "B25", 497.1, 500), ("A400", 25, "B30", 739.1, 740), ("A240", 10, "B20", 388.9, 390)],
)
def test_anchorage_of_the_dna_atom_workbook(steel, d_s, concrete, exact, printed):
    (length,) = values("sp63-anchorage", BAR | {"steel": steel, "d_s": d_s, "concrete": concrete}, "l_0_an")
    assert (round(length, 1), math.ceil(length / 10) * 10) == (exact, printed)


@pytest.mark.parametrize(
    ("change", "l_an", "l_lap"),
    [
        ({}, 497.1, 596.6),
        ({"stress": "compression"}, 372.9, 447.4),
        ({"lapped": 0.75}, 497.1, 795.4),
        ({"lapped": 1, "stress": "compression"}, 372.9, 596.6),
        ({"A_s_cal": 10, "A_s_ef": 100}, 200, 250),
        ({"A_s_cal": 10, "A_s_ef": 100, "d_s": 40}, 600, 883.8),  # 15 d, and 0.4 · 1.2 · 1841.3
        ({"steel": "B500"}, 592.9, 711.4),
        ({"steel": "A240", "lapped": 0.5}, 400, 586.7),
    ],
)
def test_anchorage_and_laps(change, l_an, l_lap):
    assert values("sp63-anchorage", BAR | change, "l_an l_lap") == approx([l_an, l_lap], abs=0.06)


def test_floor():
    # 5.5 + 1.3 · (0.9 + 0.03 + 0.5 + 1.5) + 0.18 kPa; 6.58 + 1.5; 6.58 + 0.35 · 1.5
    assert values("sp20-floor", FLOOR, "q q_n q_long") == approx([9.489e-3, 8.08e-3, 7.105e-3])


@pytest.mark.parametrize(
    ("change", "phi", "live"),
    [
        ({"use": "dining_hall", "A": 36.1}, 0.999307, 3.6),  # these two are from an engineer's spreadsheet
        ({"use": "dining_hall", "A": 36.1, "n": 4}, 0.749653, 3.6),
        ({"use": "office", "A": 36}, 0.7, 2.4),  # γ_f is that of the load before it is reduced
        ({"A": 4, "n": 4}, 0.7, 1.95),
        ({"use": "stage", "A": 100, "n": 4}, 1, 6),
    ],
)
def test_reductions(change, phi, live):
    assert values("sp20-floor", FLOOR | change, "phi q") == approx([phi, (7.539 + phi * live) / 1000], rel=1e-6)


@pytest.mark.parametrize(
    ("method", "verdict", "changes"),
    [
        ("sp63-bending", "fail", [{"M": 202}, {"M": 2000}, {"A_s": 100, "M": 1}, {"A_s": 9000, "M": 290}]),
        (
            "sp63-bending",
            "not_applicable",
            [
                *({"M": -1}, {"h": 500}, {"R_b": 145}, {"R_b": -7}, {"R_s": 0}, {"R_s": 3500}, {"A_s": 1e5}),
                *({"b_f": 200, "h_f": 100}, {"b_f": 600, "h_f": 600}, {"b_f": 3000, "h_f": 80, "l": 6000}),
                *({"A_sc": 400, "a_c": 520, "R_sc": 350}, {"M_ult": 900}),
            ],
        ),
        ("sp63-cracks", "fail", [{"M": 70, "M_long": 70}, {"M": 85, "M_long": 0}, {"limit": "watertightness"}]),
        (
            "sp63-cracks",
            "not_applicable",
            [
                *({"M": -50, "M_long": -50}, {"M_long": -5}, {"M_long": 60}),
                *({"h0": 300}, {"h0": 42}, {"d_s": 50}),
                *({"R_bt_ser": 11}, {"a_ult_long": 3}),
            ],
        ),
        ("sp63-bearing", "fail", [{"N": 2200}, {"N": 900, "c1": 0, "c2": 0}]),
        (
            "sp63-bearing",
            "not_applicable",
            [{"N": -500}, {"psi": 2}, {"N_ult": 9000}, MESH | {"l_x": 150}, MESH | {"s": 900}, MESH | {"c1": 0}],
        ),
        ("sp63-anchorage", "fail", [{"l_an_ef": 490}, {"l_lap_ef": 590}, {"A_s_cal": 101, "A_s_ef": 100}]),
        ("sp63-anchorage", "not_applicable", [{"d_s": 45}, {"R_bt": 14.5}, {"eta_1": 5}, {"l_an": 100}]),
        ("sp20-floor", "fail", [{"p_n": 1}, {"p_part": 0.3}]),
        (
            "sp20-floor",
            "not_applicable",
            [{"layers": [LAYERS[0] | each]} for each in ({"t": -200}, {"t": 0}, {"t": 2e5}, {"gamma_f": 0.9})]
            + [{"g_n": 1}, {"p_n": 1500}, {"layers": [LAYERS[0] | {"t": -200, "gamma": -25}]}]
            + [{"layers": [LAYERS[0], LAYERS[1] | each]} for each in ({"t": 0}, {"t": -20, "w": 1})],
        ),
    ],
)
def test_what_must_not_pass(method, verdict, changes):
    assert result(method, GOOD[method])["verdict"] == "pass"
    assert [result(method, GOOD[method] | change)["verdict"] for change in changes] == [verdict] * len(changes)


@pytest.mark.parametrize(
    ("method", "change", "words"),
    [
        ("sp63-bending", {"concrete": "B10"}, "exceeds that of the class"),
        ("sp63-bending", {"gamma_b1": 0.9}, "no factor is applied"),
        ("sp63-cracks", {"M_crc": 60}, "given instead"),
        ("sp63-bearing", {"N": 1000}, "edges"),
        ("sp63-bearing", {"N": 800, "c1": 0, "c2": 0}, "uniform"),
        ("sp20-floor", {"use": "roof"}, "Snow"),
    ],
)
def test_a_pass_that_rests_on_a_doubt_has_a_warning(method, change, words):
    assert not result(method, GOOD[method])["remarks"]
    (remark,) = result(method, GOOD[method] | change)["remarks"]
    assert words in remark["text"]


def test_one_negative_moment_among_the_loads_is_no_pass():
    loads = [{"M": "100 kN*m"}, {"M": "-100 kN*m"}]
    assert result("sp63-bending", BEAM | {"M": None}, loads=loads)["verdict"] == "not_applicable"


@pytest.mark.parametrize(
    ("method", "change", "named"),
    [
        *((method, {key: None}, key) for method, good in GOOD.items() for key in good if key[:2] not in ("ga", "R_")),
        ("sp63-bending", {"R_b": None}, "concrete"),
        ("sp63-bending", {"R_s": None}, "steel"),
        ("sp63-bending", {"b": 0}, "b"),
        ("sp63-bending", {"h0": 0.56}, "h0"),
        ("sp63-bending", {"b_f": 600}, "h_f"),
        ("sp63-bending", {"h_f": 100}, "b_f"),
        ("sp63-bending", {"A_sc": 400, "R_sc": 350}, "a_c"),
        ("sp63-bearing", {"c1": -1}, "c1"),
        ("sp63-bearing", MESH | {"s": None}, "s"),
        ("sp63-anchorage", {"A_s_cal": 100}, "A_s_ef"),
        ("sp63-anchorage", {"lapped": 50}, "lapped"),
        ("sp20-floor", {"n": 4}, "A"),
        ("sp20-floor", {"layers": [LAYERS[0] | {"gamma_f": None}]}, "layers"),
        ("sp20-floor", {"layers": [LAYERS[3] | {"t": 10}]}, "layers"),
    ],
)
def test_an_input_that_is_missing_or_absurd_is_an_error(method, change, named):
    with pytest.raises(calcdoc.InputError, match=rf"inputs\.{named}\b|: {named}\b\S* is needed"):
        calculated(method, GOOD[method] | change)


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(
    ("method", "inputs"),
    [
        ("sp63-bending", TEE | {"A_s": 5000, "A_sc": 600, "a_c": 40, "M": 500}),
        ("sp63-bending", TEE | {"A_s": 110, "h": 580, "M": 19}),
        ("sp63-cracks", SLAB | {"M": 60, "section": "transformed"}),
        ("sp63-bearing", PLATE | MESH),
        ("sp63-anchorage", BAR | {"lapped": 0.8, "l_an_ef": 500}),
        ("sp20-floor", FLOOR | {"A": 30, "n": 3}),
    ],
)
def test_every_printed_line_adds_up(method, inputs, language):
    blocks = document_of(api.trace(calculated(method, inputs, language))).blocks
    printed = [plain.write(block.formula) for block in blocks if isinstance(block, Line) and block.formula]
    assert sum(assert_adds_up(line, language) for line in printed) >= 5
