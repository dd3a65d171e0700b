"""Units in a sheet: their spellings, and the unit in which a result is shown when the line names none."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cache

from calcdoc.engine.text import Text
from calcdoc.engine.units import Dimension, base_unit, dimension_of, label
from calcdoc.model.spelling import Unreadable
from calcdoc.model.unit_names import parse_unit
from calcdoc.sheets.limits import MAX_POWER

Factor = tuple[str, int]

# A project file reads a unit in any letter case. Here one letter may as well be a name, so only these are units.
_OWN = {
    "N": "N Н",
    "m": "m м",
    "tf": "t т",
    "kgmass": "kg_mass кг_массы",
    "tmass": "t_mass т_массы",
    "s": "s с sec сек",
    "min": "min мин",
    "hr": "hr hour hours ч час",
    "day": "day days сут",
    "Hz": "Hz Гц",
    "%": "%",
    "deg": "° º ˚",
}
_UNIT_OF = {spelling: unit for unit, spellings in _OWN.items() for spelling in spellings.split()}
_USUAL = {
    "N": "kN",
    "N*mm": "kN*m",
    "N/mm": "kN/m",
    "N/mm^2": "MPa",
    "N/mm^3": "kN/m^3",
    "N*mm^2": "kN*m^2",
    "rad": "deg",
    "N*s^2/mm": "kgmass",
    "N*s^2/mm^2": "kgmass/m",
    "N*s^2/mm^3": "kgmass/m^2",
    "N*s^2/mm^4": "kgmass/m^3",
    "mm/s": "m/s",
    "mm/s^2": "m/s^2",
}
_OF_A_FLOOR = re.compile(r"kPa|psf|\bPa\b|/(?:m|ft)\^[23]")


def factors_of(word: str, is_name: bool) -> list[Factor]:
    """Read one word as a unit, such as "кН" or "kNm"; nothing if it is none. Raises `Unreadable` if it is ambiguous.

    A word that `is_name` of the sheet is a unit only in its standard spelling.
    """
    if word in _UNIT_OF or (word == "H" and not is_name):
        return [(_UNIT_OF.get(word, "N"), 1)]
    if powered := re.fullmatch(r"(\D+)([2-4])", word):
        found = [] if is_name else factors_of(powered[1], False)
        return [*found[:-1], *((name, int(powered[2])) for name, _ in found[-1:])]
    if len(word) < 2 or not word.isalpha():
        return []
    try:
        unit = parse_unit(word)
    except Unreadable as error:
        if is_name or error.text.en.startswith("unknown"):
            return []
        raise
    if is_name and word not in (unit, label(unit, "ru"), "kg", "кг"):
        return []
    return [(name, 1) for name in unit.split("*")]


def spelled(factors: Sequence[Factor]) -> str:
    """Join units with their powers as the engine spells them."""
    above, below = (
        [name + (f"^{abs(power)}" if abs(power) > 1 else "") for name, power in factors if power * sign > 0]
        for sign in (1, -1)
    )
    return "/".join(["*".join(above) or "1", *below])


@cache
def is_printable(dimension: Dimension | None) -> bool:
    powers = [Fraction(str(dimension[key])) for key in dimension] if dimension else []
    return all(abs(it) <= MAX_POWER and it.denominator <= MAX_POWER and abs(it.numerator) < 100 for it in powers)


def usual_unit(dimension: Dimension | None, used: Collection[str]) -> str:
    """Choose the unit of a result from those that its formula uses."""
    if not dimension:
        return ""
    if same := next((unit for unit in used if dimension_of(unit) == dimension), None):
        return same
    base = base_unit(dimension)
    in_metres = "m" in (names := re.findall("[A-Za-z]+", " ".join(used))) and not {"mm", "cm"}.intersection(names)
    if base == "N/mm^2" and "MPa" not in used and (in_metres or any(map(_OF_A_FLOOR.search, used))):
        return "kPa"
    return _USUAL.get(base) or (base.replace("mm", "m") if in_metres and "N" not in base else base)


def unit_name(unit: str) -> Text:
    """Name a unit in a message."""
    if not unit:
        return Text("a pure number", "безразмерное число")
    return Text(label(unit, "en"), label(unit, "ru"))
