"""How values are shown: in which language, in which units, and to how many digits."""

import re
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from msgspec import Struct

from calcdoc.engine.text import Amount, Symbol, Text
from calcdoc.engine.units import Language, base_unit, dimension_of, label, size
from calcdoc.model.project_trace import UnitSystem

DIGITS = 4
SCRIPT = 0.72  # the size of a subscript or a superscript, against its base
NO_BREAK = "\u00a0"

_RECENT = 4096  # how many numbers and texts are remembered: a member prints each of its own many times
_LENGTHS: dict[UnitSystem, str] = {"si": "mm", "mkgf": "cm", "us": "in"}
# By base unit. Any other dimension is spelled in the system's own length and force.
_SHOWN: dict[UnitSystem, dict[str, str]] = {
    "si": {"N": "kN", "N*mm": "kN*m", "N/mm^2": "MPa", "rad": "deg"},
    "mkgf": {"N": "tf", "N*mm": "tf*m", "rad": "deg"},
    "us": {"N": "kip", "N*mm": "kip*ft", "N/mm^2": "psi", "rad": "deg", "kg": "lb", "kg/mm^3": "lb/ft^3"},
}
_FORCES: dict[UnitSystem, str] = {"si": "N", "mkgf": "kgf", "us": "lbf"}
# A declared unit that is made of these names is printed as declared, unless it is the base unit.
_NATIVE: dict[UnitSystem, set[str]] = {
    "si": {"mm", "cm", "dm", "m", "N", "kN", "MN", "Pa", "kPa", "MPa", "GPa", "kg", "deg"},
    "mkgf": {"cm", "dm", "m", "kgf", "tf", "kg", "deg"},
    "us": {"in", "ft", "lbf", "kip", "psi", "ksi", "psf", "ksf", "lb", "deg"},
}
_OF_ANY_SYSTEM = {"s", "min", "hr", "day", "Hz", "kgmass", "tmass"}
# A step declared in one of these keeps its scale in every system: a load on a floor is not given in MPa.
_KEPT = {
    "%": ("%", "%", "%"),
    "m": ("m", "m", "ft"),
    "m^3": ("m^3", "m^3", "ft^3"),
    "m^4": ("m^4", "m^4", "ft^4"),
    "kPa": ("kPa", "tf/m^2", "psf"),
    "kN/m^2": ("kN/m^2", "tf/m^2", "psf"),
    "kN/m^3": ("kN/m^3", "tf/m^3", "lbf/ft^3"),
    "kg/m^3": ("kg/m^3", "kg/m^3", "lb/ft^3"),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_BEFORE_UNIT = re.compile(  # a number and its unit stay on one line, also where they were typed as words
    r"(?<=\d) (?=(?:[cdm]?m|[kM]?N|[kMG]?Pa|kgf?|tf|ft|kips?|lbf?|[pk]si|[сдм]?м|[кМ]?Н|[кМГ]?Па|кгс?|тс?)"
    r"(?![^\W\d²³⁴])|%)"
)
_RAISED_DIGITS = re.compile(f"([{_RAISED}]+)")
_TO_RAISED, _FROM_RAISED = str.maketrans("0123456789-", _RAISED), str.maketrans(_RAISED, "0123456789−")


class TextRun(NamedTuple):
    """A stretch of text in one face."""

    text: str
    italic: bool = False
    script: Literal["", "sub", "sup"] = ""
    bold: bool = False


class Style(Struct, frozen=True, cache_hash=True):
    language: Language
    units: UnitSystem = "si"
    length_unit: str = ""  # replaces the mm of "si" in pure lengths and their powers

    def unit(self, unit: str) -> str:
        """Return the unit in which a value declared in `unit` is shown."""
        return _shown_unit(unit, self.units, self.length_unit)

    def number(self, shown: Decimal) -> str:
        """Format a number's digits as they are, with a power of ten (a multiple of 3) if very large or very small."""
        first = shown.adjusted()
        # A large number keeps its digits if it is known to units, as survey coordinates are.
        plain = -4 <= first < 6 or not shown or (first >= 0 and int(shown.as_tuple().exponent) <= 0)
        power = 0 if plain else first // 3 * 3
        digits = format(shown.scaleb(-power) if power else shown, "f").replace("-", "−")
        if self.language == "ru":
            digits = digits.replace(".", ",")
        return f"{digits}·10{raised(str(power))}" if power else digits

    def with_unit(self, number: str, shown_unit: str) -> str:
        return number + ("" if shown_unit in ("", "deg") else NO_BREAK) + label(shown_unit, self.language)

    def amount(self, amount: Amount, digits: int = DIGITS) -> str:
        unit = self.unit(amount.unit)
        return self.with_unit(self.number(rounded(amount.value / size(unit), digits)), unit)

    def ratio(self, utilization: float) -> str:
        return self.number(rounded_ratio(utilization))

    @lru_cache(maxsize=_RECENT)  # noqa: B019 - a style is a small value
    def runs(self, text: Text) -> tuple[TextRun, ...]:
        runs: list[TextRun] = []
        for piece in text.pieces(self.language):
            if isinstance(piece, Symbol):
                runs += symbol_runs(piece)
            else:
                runs += word_runs(self.amount(piece) if isinstance(piece, Amount) else piece)
        return tuple(runs)


def raised(digits: str) -> str:
    return digits.translate(_TO_RAISED)


def _decimal(shown: float, digits: int = DIGITS) -> Decimal:
    """Convert a float to a decimal without the float's own noise, unless those very digits are asked for."""
    return Decimal(f"{shown:.15g}" if digits <= 15 else repr(float(shown)))


@lru_cache(maxsize=_RECENT)
def rounding(shown: float, digits: int) -> tuple[Decimal, int]:
    """Round to `digits` significant digits, with no trailing zeros, and return also the power of ten rounded to.

    Under a million no digit before the point is lost.
    """
    exact = _decimal(shown, digits)
    first = exact.adjusted()
    place = min(first - digits + 1, 0) if first < 6 else first - digits + 1
    return exact.quantize(_unit_of(place), ROUND_HALF_UP).normalize() if shown else Decimal(0), place


@cache
def _unit_of(place: int) -> Decimal:
    return Decimal(1).scaleb(place)


def rounded(shown: float, digits: int = DIGITS) -> Decimal:
    return rounding(shown, digits)[0]


def last_place(shown: float, digits: int = DIGITS) -> int:
    return rounding(shown, digits)[1]


def rounded_ratio(utilization: float) -> Decimal:
    """Round a ratio to three decimals, or more where one over 1 would read as 1, or a small one as 0."""
    exact = _decimal(utilization + 0.0)
    if exact and not Decimal("0.0001") <= abs(exact) < 10**6:
        return rounded(utilization)
    if 0 < abs(exact) < Decimal("0.001"):
        return rounded(utilization, 1)
    if exact == 1 < utilization:
        exact = _decimal(utilization, 17)
    places = 3
    while (shown := exact.quantize(_unit_of(-places), ROUND_HALF_UP)) <= 1 < exact:
        places += 1
    return shown


def base_runs(base: str) -> list[TextRun]:
    """Set a symbol's base: single letters slope, while words, Greek capitals and primes stand upright."""
    return [
        TextRun(stretch, italic=len(stretch) == 1 and stretch.isalpha() and not "Α" <= stretch <= "Ω")
        for stretch in re.findall(r"[A-Za-zА-яЁё]+|.", base)
    ]


def symbol_runs(symbol: Symbol) -> list[TextRun]:
    runs = [*base_runs(symbol.base), TextRun(symbol.sub, script="sub"), TextRun(symbol.sup, script="sup")]
    return [run for run in runs if run.text]


@lru_cache(maxsize=_RECENT)
def word_runs(words: str) -> tuple[TextRun, ...]:
    """Split words into runs, with raised digits as superscripts, since few fonts have them all."""
    words = _BEFORE_UNIT.sub(NO_BREAK, words)
    if len(stretches := _RAISED_DIGITS.split(words)) == 1:
        return (TextRun(words),) if words else ()
    return tuple(
        TextRun(stretch.translate(_FROM_RAISED), script="sup") if i % 2 else TextRun(stretch)
        for i, stretch in enumerate(stretches)
        if stretch
    )


@cache
def _shown_unit(unit: str, system: UnitSystem, length_unit: str) -> str:
    if unit in _KEPT:
        return _KEPT[unit][list(_LENGTHS).index(system)]
    base = base_unit(dimension_of(unit))
    if unit != base and (_NATIVE[system] | _OF_ANY_SYSTEM).issuperset(re.findall("[A-Za-z%]+", unit)):
        return unit
    if per_width := re.fullmatch("([A-Za-z][^/()]*)/(?:m|ft)", unit):  # cm²/m stays an area for a unit of width
        return _shown_unit(per_width[1], system, "") + ("/ft" if system == "us" else "/m")
    if base in _SHOWN[system]:
        return _SHOWN[system][base]
    length = length_unit if length_unit and system == "si" and "N" not in base else _LENGTHS[system]
    return base.replace("mm", length).replace("N", _FORCES[system])
