"""Damaged quantities against a second reader. For a long run: python tests/model/test_fuzz.py SECONDS [SEED]"""

import math
import random
import re
import sys
import time
import unicodedata
from itertools import islice

import pytest

from calcdoc.model.quantity import Unreadable, parse_quantity

KGF, LBF = 9.80665, 4.4482216152605
# The powers of force, length, angle and percent, and the size in N, mm and rad.
UNITS = {
    (1, 0, 0, 0): {
        "N Н": 1, "kN кН": 1e3, "MN МН": 1e6, "kgf kg кгс кг": KGF, "lbf lb lbs фунт": LBF, "kip kips кип": 1e3 * LBF,
        "tf t тс т тн tonne tonnes тонн тонна тонны": 1e3 * KGF,
    },
    (0, 1, 0, 0): {
        "mm мм": 1, "cm см": 10, "dm дм": 100, "m м": 1e3, 'in inch inches дюйм " ″': 25.4, "ft foot feet фут": 304.8,
    },
    (1, -2, 0, 0): {
        "Pa Па": 1e-6, "kPa кПа": 1e-3, "MPa МПа": 1, "GPa ГПа": 1e3, "psi": LBF / 25.4**2, "ksi": 1e3 * LBF / 25.4**2,
        "psf": LBF / 304.8**2, "ksf": 1e3 * LBF / 304.8**2,
    },
    (0, 0, 1, 0): {"deg degree degrees ° º ˚ град градус градуса градусов": math.pi / 180, "rad рад": 1},
    (0, 0, 0, 1): {"%": 0.01},
}  # fmt: skip
NEEDED = {
    "": (0, 0, 0, 0), "mm": (0, 1, 0, 0), "mm^2": (0, 2, 0, 0), "N": (1, 0, 0, 0), "N*mm": (1, 1, 0, 0),
    "N/mm": (1, -1, 0, 0), "MPa": (1, -2, 0, 0), "deg": (0, 0, 1, 0), "%": (0, 0, 0, 1),
}  # fmt: skip
REAL = {
    "": ["0.9", "1,15", "1e-3"],
    "mm": ["200 mm", "1 200,5 мм", "0.25 m", '12"', "1,200.5 in", "2×10³ см", "1.200.000 mm", "3 ft"],
    "mm^2": ["5,65 см²", "314 mm2", "0.2 in^2", "12 кв. см", "100 mm**2"],
    "N": ["800 kN", "−81,5 тс", "1.2e3 кН", "180 kips", "2·10^-1 MN", "12 500 кгс"],
    "N*mm": ["-70 kN*m", "7 т·м", "50 kNm", "40 kip-ft", "27 кН х м", "3 kN.m"],
    "N/mm": ["50 kN/m", "5 т/п.м", "2 kip/ft", "50 kN m⁻¹"],
    "MPa": ["14,5 МПа", "4000 psi", "148 кгс/см2", "30 N/mm²", "12 kN m-2"],
    "deg": ["45°", "0.5 rad", "30 град."],
    "%": ["1,2 %", "0.5%"],
}
PIECES = [
    *"0123456789.,  -+*/^eEеЕxх×·%°'\"()_:;=±~<\t\n\r\0\u00a0\u202f\u2009\u200b\u00ad\u202e\u2028\x1f−–—²³⁻¹₂½٣５OОlЗµ",
    *["000", ",000", ".000", " 000", "e99", "e-99", "e999999", "×10^", "**", "9" * 40, " " * 90, "inf", "nan", "0x"],
    *(sign + name for sizes in UNITS.values() for names in sizes for name in names.split()[:3] for sign in ("", " ")),
]
ALIKE = dict(zip("кмнhтсапргдеохі", "kmnntcappgdeoxi", strict=True))


def key(word):
    return "".join(ALIKE.get(letter, letter) for letter in word.lower())


NAMES = {key(name): (kind, size) for kind in UNITS for names, size in UNITS[kind].items() for name in names.split()}


def unit_readings(words, sign=1):
    """Every way to cut the words into names with powers, each as a list of (kind, size, power)."""
    words = words.lstrip(" *·⋅∙•×.-")
    if not words:
        yield []
    elif words[0] in "/x":
        yield from unit_readings(words[1:], -1 if words[0] == "/" else sign)
    for name in filter(words.startswith, NAMES):
        power = re.match(r"(?: ?\^ ?)?(-?[0-9]+)|", words[len(name) :])
        for rest in unit_readings(words[len(name) + power.end() :], sign):
            yield [(*NAMES[name], sign * int(power[1] or 1)), *rest]


def number_readings(digits):
    for point, group in [(".", ","), (",", "."), (".", " "), (",", " ")]:
        whole, _, part = digits.partition(point)
        first, *groups = whole.split(group)
        grouped = not groups or (0 < len(first) < 4 and first[0] != "0" and {len(each) for each in groups} == {3})
        if grouped and (first + "".join(groups) + part).isdigit():
            yield f"{first}{''.join(groups)}.{part}"


def readings(text, needed, language):
    """All that a person could take the text for. It shares no code with the program."""
    text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    if re.search(r"[0-9](\s\s+|[\x00-\x1f\x85\u2028\u2029])[0-9]|[⁰¹²³⁴-⁹][0-9]", text):
        return []  # two numbers, not one
    text = re.sub("[⁻⁺⁰¹²³⁴-⁹]+", lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = "".join("-" if each == "−" or unicodedata.category(each) == "Pd" else each for each in text)
    text = " ".join(text.lower().replace("**", "^").split())
    sign, digits, power, unit = re.fullmatch(
        r"([-+]?) ?([0-9., ]*)(?:(?:[eе]|[*·⋅∙×xх] ?10\^)([-+]?[0-9]+))?(.*)", text
    ).groups()
    numbers = list(dict.fromkeys(number_readings(digits.strip())))
    if len(numbers) == 2:  # 1.200 or 1,200: a point is decimal, and so is a Russian comma
        russian = language == "ru" or (language is None and re.search("[а-я]", unit))
        numbers = [digits.strip().replace(",", ".")] if "." in digits or russian else []
    if not unit.strip() and numbers and not any(map(float, numbers)):
        return [0.0]  # zero needs no unit
    unit = re.sub(r"кв\.? ?([мсд]?м)", r"\1^2", unit)
    unit = re.sub(r"/ ?(п(ог)?\.? ?м|м\.? ?п(ог)?)\.?$", "/м", unit)
    ways = [
        way
        for way in unit_readings(key(unit))
        if tuple(sum(kind[axis] * power for kind, _, power in way) for axis in range(4)) == NEEDED[needed]
    ]
    ways = [way for way in ways if len(way) == min(map(len, ways))]  # "mm" is not m·m
    sizes = [math.prod(size**power for _, size, power in way) for way in ways]
    return [float(f"{sign}{number}e{power or 0}") * size for number in numbers for size in sizes]


def damaged(seed):
    chance = random.Random(seed)
    while True:
        needed = chance.choice(list(REAL))
        text = chance.choice(REAL[needed if chance.random() < 0.8 else chance.choice(list(REAL))])
        for _ in range(chance.choice([0, 1, 1, 1, 2, 2, 3, 6])):
            start = chance.randint(0, len(text))
            end = start + chance.choice([0, 0, 1, 1, 3])
            piece = chance.choice([chance.choice(PIECES)] * 5 + ["", text[start:end].swapcase(), text[start:end] * 2])
            text = text[:start] + piece * (3000 if chance.random() < 0.001 else 1) + text[end:]
        yield text, needed, chance.choice([None, "en", "ru"])


def accepted(text, needed, language):
    try:
        value = parse_quantity(text, needed, language)
    except Unreadable as refusal:
        assert all(0 < len(refusal.text.plain(each)) < 1000 for each in ("en", "ru"))
        return False
    meant = readings(text, needed, language)
    assert math.isfinite(value)
    assert meant, (text, needed, value)
    assert all(math.isclose(value, each, rel_tol=1e-12) for each in meant), (text, needed, value, meant)
    return True


def test_damaged_text_is_refused_or_read_as_a_person_would():
    assert 1000 < sum(accepted(*case) for case in islice(damaged(0), 8000)) < 7000


@pytest.mark.parametrize(
    ("text", "needed"),
    [
        ("1,2 % kN", "N"),
        ("5,6% см²", "mm^2"),
        ("800 kN/%", "N"),
        ("4\n000 psi", "MPa"),
        ("1\r200,5 мм", "mm"),
        ("200\t300 mm", "mm"),
        ("12  500 кгс", "N"),
        ("12 \u200b 500 кгс", "N"),
        ("2×10³9 см", "mm"),
        ("2×10³\u00ad9 см", "mm"),
    ],
    ids=ascii,
)
def test_what_only_looks_like_one_quantity_is_refused(text, needed):
    with pytest.raises(Unreadable):
        parse_quantity(text, needed, "ru")


if __name__ == "__main__":
    end, taken, slowest = time.monotonic() + float(sys.argv[1]), 0, 0.0
    for count, case in enumerate(damaged(" ".join(sys.argv[2:])), 1):
        start = time.process_time()
        try:
            taken += accepted(*case)
        except Exception as error:
            print(ascii(case)[:200], ascii(error)[:200], flush=True)
        slowest = max(slowest, time.process_time() - start)
        if time.monotonic() > end:
            print(f"{count} texts, {taken} accepted, the slowest in {slowest:.3f} s")
            break
