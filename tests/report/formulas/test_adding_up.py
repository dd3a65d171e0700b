"""Printed lines, read back by an independent calculator."""

import math

import pytest
from calculator import adds_up, assert_adds_up
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from terms import Sheet, num, samples

from calcdoc.engine.operations import COMPARISONS, OPPOSITES
from calcdoc.report.formulas import compose, operands, plain
from calcdoc.report.style import Style

STYLES = [Style(language, units) for language in ("en", "ru") for units in ("si", "mkgf", "us")]
STYLES.append(Style("ru", "si", "dm"))
SEEDED = settings(max_examples=200, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))

# Each dimension, as the product of two others.
PRODUCTS = {
    "": [("", "")],
    "mm": [("", "mm")],
    "mm^2": [("mm", "mm")],
    "mm^3": [("mm^2", "mm")],
    "MPa": [("MPa", "")],
    "N/mm": [("MPa", "mm")],
    "kN": [("MPa", "mm^2"), ("N/mm", "mm")],
    "kN*m": [("kN", "mm"), ("MPa", "mm^3")],
    "deg": [("", "deg")],
}
QUOTIENTS = {
    unit: [
        (whole, pair[1 - i]) for whole, pairs in PRODUCTS.items() for pair in pairs for i in (0, 1) if pair[i] == unit
    ]
    for unit in PRODUCTS
}


def random_value(random):
    value = random.choice([1, 1, 1, -1]) * 10 ** random.uniform(-3, 5)
    return random.choice([value, value, float(f"{value:.2g}"), float(f"{value:.6g}")])


def random_term(random, sheet, unit, depth):
    def part(of=unit):
        return random_term(random, sheet, of, depth - 1)

    def leaf(value, of=unit):
        return sheet.given(f"a_{len(sheet)}", value, of, typed=f"{value:.6g}" if random.random() < 0.3 else "")

    def row():
        return ("mul", leaf(random_value(random), ""), part())

    def near():
        value = random_value(random)
        return ("sub", leaf(value * (1 + 10 ** -random.uniform(1, 7))), leaf(value))

    if depth == 0:
        constant = num(random.choice(["0.8", "2", "300", "1/3", "-0.25", "0.00125", "π"]), unit)
        return random.choice([lambda: leaf(random_value(random))] * 4 + [lambda: constant, near])()
    shapes = [
        lambda: (random.choice(["add", "sub", "min", "max"]), part(), part()),
        lambda: (random.choice(["neg", "abs"]), part()),
        lambda: (random.choice(["sum", "least", "greatest"]), *(row() for _ in range(random.randint(1, 3)))),
        lambda: ("mul", *map(part, random.choice(PRODUCTS[unit]))),
        lambda: random_term(random, sheet, unit, 0),
    ]
    if QUOTIENTS[unit]:
        shapes += [lambda: ("div", *map(part, random.choice(QUOTIENTS[unit])))] * 2
    special = {
        "": [
            lambda: (random.choice(["sin", "cos", "tan", "cot"]), leaf(random.uniform(-360, 360), "deg")),
            lambda: ("pow", ("sin", leaf(random.choice([30, 180, 12.3456]), "deg")), num("2")),
            lambda: ("pow", ("abs", part()), num(random.choice(["1/3", "-1/4", "1.5", "2"]))),
            lambda: (random.choice(["floor", "ceil"]), part()),
            lambda: ("in", part("MPa"), "MPa"),
            lambda: ("in", part("deg"), "rad"),
            lambda: leaf(random.uniform(0, 3), "%"),
        ],
        "mm": [lambda: ("sqrt", ("abs", part("mm^2")))],
        "mm^2": [lambda: ("pow", part("mm"), num("2"))],
        "MPa": [lambda: ("as", part(""), "MPa")],
        "deg": [lambda: ("acos", leaf(1 - 10 ** -random.uniform(0, 8), "")), lambda: ("atan2", part("mm"), part("mm"))],
    }
    return random.choice(shapes + special.get(unit, []))()


def workable(random, sheet, unit):
    term = random_term(random, sheet, unit, random.randint(0, 3))
    try:
        value = sheet.value(term)
    except (ArithmeticError, ValueError):
        value = math.nan
    assume(math.isfinite(value))
    return term, value


@SEEDED
@given(st.randoms(use_true_random=True), st.sampled_from(STYLES), st.sampled_from(list(PRODUCTS)), st.booleans())
def test_any_step_adds_up(random, style, unit, check):
    sheet = Sheet()
    term, _ = workable(random, sheet, unit)
    entry = sheet.worked("y", term, unit, "check" if check and not unit else "formula")
    line = plain.write(compose.step(entry, sheet, style))
    assert_adds_up(line, style.language)
    assert compose.value(entry, style).replace("\u00a0", " ") in line


@SEEDED
@given(st.randoms(use_true_random=True), st.sampled_from(STYLES), st.sampled_from(list(PRODUCTS)))
def test_no_fact_is_contradicted_by_its_numbers(random, style, unit):
    sheet = Sheet()
    term, value = workable(random, sheet, unit)
    factor = 1 + random.choice([0, 1, -1]) * 10 ** -random.uniform(0, 9)
    limit = sheet.given("limit", value * factor / sheet.value(num("1", unit)), unit)
    sides = random.sample([term, random.choice([limit, ("div", limit, num("1"))])], 2)
    relation = random.choice(["lt", "le", "gt", "ge", "eq"])
    if not COMPARISONS[relation](*map(sheet.value, sides)):
        relation = OPPOSITES[relation]
    assert_adds_up(plain.write(compose.fact((relation, *sides), sheet, style)), style.language)


def sample_lines(style):
    sheet = samples()
    return [plain.write(compose.step(entry, sheet, style)) for entry in sheet.values() if entry.term]


@pytest.mark.parametrize("style", STYLES, ids=str)
def test_the_samples_add_up_and_the_calculator_works_each(style):
    assert all(assert_adds_up(line, style.language) >= 1 for line in sample_lines(style))


def test_four_digits_everywhere_would_not_do(monkeypatch):
    monkeypatch.setattr(compose, "choose_digits", lambda *_, **__: {})
    assert not all(adds_up(line, style.language) for style in STYLES for line in sample_lines(style))


@pytest.mark.parametrize("ratio", [5.404e-5, 9.6e-4, 0.99996, 1.00004, 1234.5678, 1.23456e7])
def test_a_check_of_any_size_adds_up(ratio):
    sheet = Sheet()
    entry = sheet.worked("eta", ("div", sheet.given("F", ratio * 7, "kN"), num("7", "kN")), kind="check")
    assert assert_adds_up(plain.write(compose.step(entry, sheet, Style("en"))), "en") == 2


def test_a_long_sum_takes_few_trials(monkeypatch):
    sheet, trials, as_printed = Sheet(), [], operands.as_printed
    rows = [sheet.given("S_i", (-1) ** i * (1e5 + i / 7), "mm^2", row=i) for i in range(1, 201)]
    monkeypatch.setattr(operands, "as_printed", lambda *given: trials.append(1) or as_printed(*given))
    line = plain.write(compose.step(sheet.worked("S", ("sum", *rows), "mm^2"), sheet, Style("en")))
    assert assert_adds_up(line, "en") == 1
    assert len(trials) < 30


@pytest.mark.parametrize(
    ("language", "right", "wrong"),
    [
        ("en", "F = 1.05 MPa·2000 mm·200 mm = 420 kN", "F = 1.05 MPa·2000 mm·200 mm = 421 kN"),
        ("en", "F = 2 kN·3 = 6 kN", "F = 2 kN·3 = 6000 m"),
        ("en", "F = 9.807 kN = 1 tf", "F = 9.807 kN = 1 kip"),
        ("en", "a = 1 − (2 − 3) = 2", "a = 1 − 2 − 3 = 2"),
        ("en", "a = (−3)² = 9", "a = −3² = 9"),
        ("en", "a = 1 − (−3) = 4", "a = 1 − −3 = 4"),
        ("en", "A = (3 mm)² = 9 mm²", "A = 3 mm² = 9 mm²"),
        ("en", "a = 8/(4/2) = 4", "a = 8/4/2 = 4"),
        ("en", "a = 1.2·10⁶ − 1·10⁶ = 200·10³", "a = 1.2·10⁶ − 1·10⁶ = 202·10³"),
        ("en", "a = 2 − 2 = 0", "a = 2.01 − 2 = 0"),
        ("en", "a = b/c = 1/3 = 0.3333", "a = b/c = 1/3"),
        ("en", "k = min([1], 2) = 1", "k = min(1, [2]) = 1"),
        ("en", "η = 1.0004 > 1", "η = 1.000 > 1"),
        ("en", "s = 11.81 in ≤ 300 mm", "s = 11.82 in ≤ 300 mm"),
        ("ru", "a = max(0,5; [tg(45°)]) = 1", "a = max(0,5, [tg(45°)]) = 1"),
        ("ru", "M = 1,5 тс·2 м = 29,42 кН·м", "M = 1.5 тс·2 м = 29,42 кН·м"),
    ],
)
def test_the_calculator_finds_a_wrong_line(language, right, wrong):
    assert assert_adds_up(right, language) >= 1
    assert not adds_up(wrong, language)
