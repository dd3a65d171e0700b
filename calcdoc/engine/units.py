"""The units that calcdoc knows, their dimensions, and their names in each language.

Every value inside the program is a float in the base units mm, N, rad and kg (so a stress is in MPa).
A unit is written in Latin names joined by `*`, `/` and `^`: "kN*m", "kgf/cm^2", "" for a pure number.
Only the program's own strings come here, never a user's: pint's parser misreads what people type.
"""

import math
import re
from fractions import Fraction
from functools import cache
from typing import Any, Literal

import pint
from pint.util import UnitsContainer

Language = Literal["en", "ru"]
Dimension = UnitsContainer

# name: (definition, Russian label). Listed one by one, since free prefixes would admit a millipascal.
_UNITS = {
    "mm": ("[length]", "мм"),
    "N": ("[force]", "Н"),
    "rad": ("[angle]", "рад"),
    "kg": ("[mass]", "кг"),
    "cm": ("10 * mm", "см"),
    "dm": ("100 * mm", "дм"),
    "m": ("1000 * mm", "м"),
    "in": ("25.4 * mm", "дюйм"),
    "ft": ("304.8 * mm", "фут"),
    "kN": ("1000 * N", "кН"),
    "MN": ("1000000 * N", "МН"),
    "kgf": ("9.80665 * N", "кгс"),
    "tf": ("9806.65 * N", "тс"),
    "lbf": ("4.4482216152605 * N", "фунт"),
    "kip": ("1000 * lbf", "кип"),
    "Pa": ("N / m ** 2", "Па"),
    "kPa": ("kN / m ** 2", "кПа"),
    "MPa": ("N / mm ** 2", "МПа"),
    "GPa": ("1000 * MPa", "ГПа"),
    "psi": ("4.4482216152605 / 645.16 * MPa", "psi"),
    "ksi": ("1000 * psi", "ksi"),
    "psf": ("lbf / ft ** 2", "psf"),
    "ksf": ("kip / ft ** 2", "ksf"),
    "lb": ("0.45359237 * kg", "фунт"),
    "deg": (f"{math.pi!r} / 180 * rad", "°"),
    "%": ("0.01", "%"),
    "s": ("[time]", "с"),
    "min": ("60 * s", "мин"),
    "hr": ("3600 * s", "ч"),
    "day": ("86400 * s", "сут"),
    "Hz": ("1 / s", "Гц"),
    # A sheet's mass, which an acceleration turns into a force. The "kg" above only weighs bars.
    "kgmass": ("N * s ** 2 / m", "кг"),
    "tmass": ("1000 * kgmass", "т"),
}
_ENGLISH = {"deg": "°", "kgmass": "kg", "tmass": "t"}  # the labels that are not the names
_NAME = re.compile(r"[A-Za-z%]+")
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_BASES = {"[force]": "N", "[mass]": "kg", "[length]": "mm", "[angle]": "rad", "[time]": "s"}


def _for_pint(unit: str) -> str:
    return _NAME.sub(lambda name: {"in": "inch", "%": "percent"}.get(name[0], name[0]), unit).replace("^", "**")


# Fractions keep conversions exact, and exponents too: 0.7 + 0.2 + 0.1 must be 1.
_registry: pint.UnitRegistry[Any] = pint.UnitRegistry(None, non_int_type=Fraction)
_registry.define("\n".join(f"{_for_pint(name)} = {definition}" for name, (definition, _) in _UNITS.items()))


@cache
def dimension_of(unit: str) -> Dimension:
    return _registry.get_dimensionality(_for_pint(unit))


@cache
def exact_size(unit: str) -> Fraction:
    """Return how many base units one `unit` holds."""
    return Fraction(_registry.Quantity(Fraction(1), _for_pint(unit)).to_root_units().magnitude)


@cache
def size(unit: str) -> float:
    return float(exact_size(unit))


@cache
def combined(first: Dimension, second: Dimension, power: int) -> Dimension:
    """Return the dimension of a product, or with a power of −1 of a quotient."""
    product: Dimension = first * second**power
    return product


@cache
def base_unit(dimension: Dimension) -> str:
    """Return the dimension spelled in base units, such as "N*mm" or "N/mm^2"."""
    powers = [(name, Fraction(str(dimension[key]))) for key, name in _BASES.items() if key in dimension]

    def spell(name: str, power: Fraction) -> str:
        return name if power == 1 else f"{name}^{power}" if power.denominator == 1 else f"{name}^({power})"

    above = "*".join(spell(name, power) for name, power in powers if power > 0)
    below = "".join(f"/{spell(name, -power)}" for name, power in powers if power < 0)
    return (above or "1") + below if below else above


@cache
def standard_unit(unit: str) -> str:
    """Return the unit in which the JSON result gives values of this dimension."""
    base = base_unit(dimension_of(unit))
    return {"N": "kN", "N*mm": "kN*m", "N/mm^2": "MPa", "rad": "deg", "N*s^2/mm": "kgmass"}.get(base, base)


@cache
def label(unit: str, language: Language) -> str:
    """Return the unit as it is printed: "kN*m" is "кН·м" in Russian, and "mm^2" is "mm²" in English."""
    named = _NAME.sub(lambda name: _UNITS[name[0]][1] if language == "ru" else _ENGLISH.get(name[0], name[0]), unit)
    return re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), named).replace("*", "·")
