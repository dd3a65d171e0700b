import math
from decimal import Decimal

import pytest

from calcdoc.engine.text import Amount, Text, symbol_of
from calcdoc.report.style import Style, TextRun, rounded, rounded_ratio, symbol_runs


@pytest.mark.parametrize(
    ("value", "digits", "printed"),
    [
        (0.0, 4, "0"),
        (-0.0, 4, "0"),
        (1.0005, 4, "1.001"),
        (-2.770, 4, "−2.77"),
        (9999.6, 4, "10000"),
        (123456.7, 4, "123457"),
        (999999.6, 4, "1·10⁶"),
        (12345678.9, 4, "12.35·10⁶"),
        (12345678.9, 9, "12345678.9"),
        (0.00012344, 4, "0.0001234"),
        (5e-11, 4, "50·10⁻¹²"),
    ],
)
def test_numbers(value, digits, printed):
    assert Style("en").number(rounded(value, digits)) == printed


@pytest.mark.parametrize(
    ("style", "amount", "printed"),
    [
        (Style("ru"), Amount(62.5e6, "N*mm"), "62,5 кН·м"),
        (Style("ru", "mkgf"), Amount(9806.65, "kN"), "1 тс"),
        (Style("en", "mkgf"), Amount(0.980665, "MPa"), "10 kgf/cm²"),
        (Style("en", "us"), Amount(25.4**3, "mm^3"), "1 in³"),
        (Style("en", "si", "dm"), Amount(2e4, "mm^2"), "2 dm²"),
        (Style("en"), Amount(0.005, "kPa"), "5 kPa"),
        (Style("en"), Amount(math.pi / 2, "rad"), "90°"),
        (Style("ru", "us"), Amount(0.012, "%"), "1,2 %"),
    ],
)
def test_amounts(style, amount, printed):
    assert style.amount(amount) == printed.replace(" ", "\u00a0")


@pytest.mark.parametrize(
    ("ratio", "printed"),
    [(0.9124, "0.912"), (0.99996, "1.000"), (1.0, "1.000"), (1.0004, "1.0004"), (0.00004, "0.00004"), (-0.0, "0.000")],
)
def test_ratios(ratio, printed):
    assert str(rounded_ratio(ratio)) == printed


def test_the_least_ratio_that_fails_reads_as_over_one():
    assert rounded_ratio(math.nextafter(1, 2)) > Decimal(1)


def test_letters_slope_and_words_do_not():
    assert symbol_runs(symbol_of("R_bt")) == [TextRun("R", italic=True), TextRun("bt", script="sub")]
    assert symbol_runs(symbol_of("span")) == [TextRun("span")]
    assert symbol_runs(symbol_of("ΔV'")) == [TextRun("Δ"), TextRun("V", italic=True), TextRun("′")]


def test_raised_digits_in_wording_become_a_superscript():
    assert Style("ru").runs(Text("m⁴", "м⁴")) == (TextRun("м"), TextRun("4", script="sup"))


def test_a_number_keeps_its_unit_on_its_line():
    (run,) = Style("ru").runs(Text.verbatim("15 мм, 4,6 тс·м, 2 МПа, 5 %, 3 момента, 2 members"))
    assert run.text == "15_мм, 4,6_тс·м, 2_МПа, 5_%, 3 момента, 2 members".replace("_", "\u00a0")
