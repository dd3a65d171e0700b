import math
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.model.quantity import Unreadable, parse_quantity, parse_unit

TONNE = 9806.65


@pytest.mark.parametrize(
    ("unit", "value", "spellings"),
    [
        (
            "mm",
            1200,
            ["1200 mm", "1 200 мм", "1\u00a0200\u00a0мм", "1\u2009200 MM", "1,2м", "1.2 m", "120 cм", "12 дм"],
        ),
        ("mm", 1200, ["1.2e3 mm", "1,2·10³ мм", "1,2*10^3 мм.", " +1200mm ", "1,200.0 mm", "1.200,0 мм"]),
        ("mm", 304.8, ["12 in", "1 ft", '12"', "12 INCH"]),
        ("mm", 200, ["0,200 m", ".2 m"]),
        ("kN", -5000, ["-5 kN", "−5 кН", "–5 kH", "— 5 KN", "-5 кн", "-0,005 МН"]),
        ("kN", 612915.625, ["62,5 тс", "62.5 t", "62,5 т", "62 500 кг", "62500 kgf", "62,5 Tc"]),
        ("kN*m", 45e6, ["45 kNm", "45 кНм", "45 кН·м", "45 kN-m", "45 кН.м", "4500 кН см", "4500 кНсм", "45 кН х м"]),
        ("kN*m", TONNE * 1000, ["1 тм", "1 т*м", "1 тс м", "1 tf×m", "100 т·см", "1 м·тс"]),
        ("mm^2", 57, ["57 мм2", "57 mm²", "57 mm^2", "57 mm**2", "0,57 см²", "57 кв.мм"]),
        ("MPa", 14.5, ["14,5 МПа", "14.5 Mpa", "14.5 MPA", "14,5 Н/мм²", "14.5 N mm^-2", "14500 кН/м2", "14,5 мпа"]),
        ("MPa", 9.80665, ["100 кг/см2", "100 кгс/кв.см", "1000 т/м²"]),
        ("kN/m", 50, ["50 kN/m", "50 кН/м.п.", "50 кН/пог. м", "50 N/mm"]),
        ("deg", math.pi, ["180°", "180 deg", "180 град.", "180º"]),
        ("%", 0.011, ["1,1 %", "1.1%"]),
        ("", 0.9, [0.9, "0,9", "0.9"]),
    ],
)
def test_every_spelling_gives_the_identical_float(unit, value, spellings):
    assert {typed: parse_quantity(typed, unit) for typed in spellings} == dict.fromkeys(spellings, value)


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        (400, "mm", "has no unit"),
        ("400", "mm", "has no unit"),
        (0.011, "%", "has no unit"),
        ("11 mm/m", "%", "does not fit"),
        ("90 %", "", "does not fit"),
        ("5 kN", "kN*m", "a moment"),
        ("5 kNm", "kN", "a force"),
        ("1,05 мПа", "MPa", "capital M"),
        ("1.05 mPa", "MPa", "capital M"),
        ("2 mN", "kN", "capital M"),
        ("4 тсм", "kN*m", "two ways"),
        ("4 кгсм", "kN*m", "two ways"),
        ("4 ton", "kN", "unknown unit"),
        ("4 kN/m*m", "MPa", "unknown unit"),
        ("400x400 mm", "mm", "unknown unit"),
        ("300-400 mm", "mm", "unknown unit"),
        ("9**9**9 m", "mm", "unknown unit"),
        ("10³ mm", "mm", "unknown unit"),
        *((typed, "mm", "as a number") for typed in ("nan m", "inf m", "", "1 20 mm", "1,2,3 m", "1e999 m", "--5 m")),
        *((typed, "", "as a number") for typed in (True, math.nan, math.inf, [1], 10**400, "9" * 10**6)),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_refusal_names_its_cause(typed, unit, cause):
    with pytest.raises(Unreadable, match=cause):
        parse_quantity(typed, unit)


def test_a_comma_before_three_digits_is_decimal_only_in_russian():
    assert parse_quantity("1,200 m", "mm", "ru") == parse_quantity("1,200 м", "mm") == 1200
    assert parse_quantity("1,200,000 N", "kN", "en") == 1.2e6
    for typed, language in (("1,200 m", "en"), ("1,200 м", "en"), ("1,200 m", None), ("-12,500 m", None)):
        with pytest.raises(Unreadable, match="ambiguous"):
            parse_quantity(typed, "mm", language)


def test_a_bare_number_takes_the_unit_of_its_table():
    assert parse_quantity(0.57, "mm", bare_unit="дм") == 57
    assert parse_quantity("5 cm", "mm", bare_unit="m") == 50


def test_a_unit_alone():
    assert [parse_unit(typed) for typed in ("т·м", "кг/см2", "kip-ft", "°")] == ["tf*m", "kgf/cm^2", "kip*ft", "deg"]


@settings(derandomize=True, deadline=None)
@given(st.integers(-(10**12), 10**12))
def test_conversion_rounds_once(micrometres):
    for unit, shift in (("mm", 3), ("cm", 4), ("m", 6)):
        assert parse_quantity(f"{Decimal(micrometres).scaleb(-shift)} {unit}", "mm") == micrometres / 1000


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.text("019 .,-e^*/²mмkNнтсx", max_size=12))
def test_any_text_is_a_finite_number_or_a_refusal(typed):
    try:
        assert math.isfinite(parse_quantity(typed, "kN*m"))
    except Unreadable as error:
        assert error.text.en != error.text.ru
