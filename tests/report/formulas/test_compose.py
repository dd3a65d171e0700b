import pytest
from terms import TITLE, Sheet, chain, num

from calcdoc.engine.records import replace
from calcdoc.engine.trace import Entry
from calcdoc.report.formulas import compose, plain
from calcdoc.report.style import Style

EN, RU = Style("en"), Style("ru")
A, B, C, X, H, F, T = (("ref", name) for name in ("a", "b", "c", "x", "h0", "F", "theta"))


@pytest.fixture
def sheet():
    sheet = Sheet()
    for given in [("a", 8), ("b", -3), ("c", 2), ("x", -2.77, "mm"), ("h0", 185, "mm"), ("F", 400, "kN")]:
        sheet.given(*given)
    sheet.given("theta", 45, "deg")
    return sheet


def line(sheet, term, unit="", style=EN, kind="formula"):
    return plain.write(compose.step(sheet.worked("y", term, unit, kind), sheet, style))


def fact(sheet, *term, style=EN):
    return plain.write(compose.fact(term, sheet, style))


@pytest.mark.parametrize(
    ("term", "unit", "printed"),
    [
        (("sub", A, B), "", "a − b = 8 − (−3) = 11"),
        (("sub", A, ("add", B, C)), "", "a − (b + c) = 8 − (−3 + 2) = 9"),
        (("add", A, ("mul", B, C)), "", "a + b·c = 8 + (−3)·2 = 2"),
        (("neg", B), "", "−b = −(−3) = 3"),
        (("div", A, ("div", A, C)), "", "a/(a/c) = 8/(8/2) = 2"),
        (("div", ("div", A, C), C), "", "(a/c)/c = (8/2)/2 = 2"),
        (("pow", H, num("2")), "mm^2", "h_0² = (185 mm)² = 34225 mm²"),
        (("pow", ("pow", C, num("2")), num("3")), "", "(c²)³ = (2²)³ = 64"),
        (("pow", A, num("-1/3")), "", "a^(−1/3) = 8^(−1/3) = 0.5"),
        (("pow", ("cos", T), num("2")), "", "cos² θ = cos²(45°) = 0.5"),
        (("mul", H, ("in", T, "rad")), "mm", "h_0·θ = 185 mm·0.7854 rad = 145.3 mm"),
        (("as", ("sqrt", ("in", F, "kN")), "MPa"), "MPa", "√(F) MPa = √(400) MPa = 20 MPa"),
        (("max", ("mul", A, C), A), "", "max(a·c, a) = max([8·2], 8) = max([16], 8) = 16"),
        (("min", A, C), "", "min(a, c) = min(8, [2]) = 2"),
        (H, "mm", "h_0 = 185 mm"),
        (num("0.12345"), "", "0.12345"),
        (num("1/3"), "", "1/3 = 0.3333"),
        (num("0"), "kN", "0 kN"),
    ],
)
def test_notation(sheet, term, unit, printed):
    assert line(sheet, term, unit) == f"y = {printed}"


def test_russian(sheet):
    assert line(sheet, ("pow", X, num("2")), "mm^2", RU) == "y = x² = (−2,77 мм)² = 7,673 мм²"
    assert line(sheet, ("min", num("0.5"), ("cot", T)), style=RU).startswith(
        "y = min(0,5; ctg θ) = min([0,5]; ctg(45°))"
    )
    assert line(sheet, sheet.given("mu", 1.2, "%"), "%", RU) == "y = μ = 1,2 %"


def test_a_constant_keeps_its_own_unit(sheet):
    printed = line(sheet, ("min", H, num("300", "mm")), "mm", Style("en", "mkgf"))
    assert printed == "y = min(h_0, 300 mm) = min([18.5 cm], 300 mm) = 18.5 cm"


def test_compound_units_and_powers_of_ten_are_bracketed_under_a_slash(sheet):
    M, big = sheet.given("M", 20, "kN*m"), sheet.given("n", 2e6)
    assert "20 kN·m/(20 kN·m)" in line(sheet, ("div", M, M))
    assert "8/(2·10⁶) = 4·10⁻⁶" in line(sheet, ("div", A, big))


def test_only_the_operands_that_need_them_get_more_digits(sheet):
    far, near = sheet.given("x_a", 12345678.96123, "mm"), sheet.given("x_b", 12345600.4, "mm")
    printed = line(sheet, ("mul", ("sub", far, near), sheet.given("k", 1.0000123)), "mm")
    assert printed.endswith("= (12345678.96 mm − 12345600.4 mm)·1 = 78.56 mm")


def test_a_denominator_does_not_round_to_zero(sheet):
    assert line(sheet, ("div", A, ("sub", sheet.given("k", 2.00001), C))).endswith("8/(2.00001 − 2) = 800000")


def test_the_losing_argument_adds_up_too(sheet):
    gap = ("sub", sheet.given("p", 1234.81), sheet.given("q", 1234.19))
    assert "min(1234.81 − 1234.19, [0.3]) = min(0.62, [0.3])" in line(sheet, ("min", gap, num("0.3")))


def test_an_input_keeps_its_typed_digits_where_the_unit_allows(sheet):
    assert "431.275 kN·2" in line(sheet, ("mul", sheet.given("N", 431.275, "kN", "431,275 кН"), C), "kN")
    assert "612.9 kN·2" in line(sheet, ("mul", sheet.given("N", 62.5, "tf", "62,5 тс"), C), "kN")


@pytest.mark.parametrize(
    ("action", "printed"),
    [(364.8, "364.8 kN/400 kN = 0.912 ≤ 1"), (400.16, "400.16 kN/400 kN = 1.0004 > 1"), (400, "= 1.000 ≤ 1")],
)
def test_a_check_shows_its_verdict(sheet, action, printed):
    assert line(sheet, ("div", sheet.given("N", action, "kN"), F), kind="check").endswith(printed)


def test_rows_of_a_table(sheet):
    terms = [("mul", sheet.given("L_i", 10 * i, "mm", row=i), C) for i in (1, 2)]
    assert line(sheet, ("sum", *terms), "mm") == "y = Σ(L_i·c) = 10 mm·2 + 20 mm·2 = 60 mm"
    assert line(sheet, ("greatest", terms[0][1]), "mm") == "y = max L_i = 10 mm"
    entry = sheet.worked("S_x_i", terms[1], "mm", row=2)
    assert plain.write(compose.step(entry, sheet, EN)) == "S_x,2 = L_2·c = 20 mm·2 = 40 mm"
    assert plain.write(compose.general(entry, sheet, EN)) == "S_x,i = L_i·c"


def test_entries_without_a_formula(sheet):
    assert plain.write(compose.step(replace(sheet["F"], kind="lookup"), sheet, RU)) == "F = 400 кН"
    assert plain.write(compose.step(Entry("concrete", "input", "", TITLE, "B25"), sheet, RU)) == "B25"
    assert compose.value(Entry("blade", "default", "", TITLE, False), RU) == "нет"


def test_facts(sheet):
    steel = sheet.given("F_sw", 120, "kN")
    assert fact(sheet, "ge", steel, ("mul", num("0.25"), F)) == "F_sw = 120 kN ≥ 0.25·F = 0.25·400 kN = 100 kN"
    assert fact(sheet, "gt", F, num("0")) == "F = 400 kN > 0"
    assert fact(sheet, "gt", sheet.given("s", 300.004, "mm"), num("300", "mm")) == "s = 300.004 mm > 300 mm"


def test_the_sides_of_an_equation_meet_in_the_middle(sheet):
    root = sheet.given("r", 4.000000001)
    assert fact(sheet, "eq", ("mul", root, C), ("add", num("6"), C)) == "r·c = 4·2 = 8 = 6 + 2 = 6 + c"


@pytest.mark.parametrize("relation", ["lt", "eq"])
def test_a_false_fact_is_not_printed(sheet, relation):
    with pytest.raises(ValueError, match=r"does not hold|differ"):
        fact(sheet, relation, A, C)


def test_empirical_names_each_bare_number_once():
    term = chain("mul", ("in", H, "mm"), ("in", F, "kN"), ("in", H, "mm"), A)
    assert compose.empirical(term) == (("h0", "mm"), ("F", "kN"))
