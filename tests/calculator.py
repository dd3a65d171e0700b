"""A reviewer with a pocket calculator: reads a printed line of plain text and works it again.

It shares nothing with calcdoc, neither the parser nor the table of units. A line is stages joined by "=", and such
chains joined by comparisons. Every stage of numbers must give its chain's result, in dimension and to one unit of
the last printed digit, and every comparison must hold as printed. Stages with symbols are skipped.
"""

import math
import operator
import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

_G, _POUND, _INCH, _FOOT = 9.80665, 0.45359237 * 9.80665, 0.0254, 0.3048
# English name, Russian name, size in N and m, power of force, power of length. A mass counts as its weight.
_UNITS = [
    ("mm", "мм", 1e-3, 0, 1),
    ("cm", "см", 1e-2, 0, 1),
    ("dm", "дм", 0.1, 0, 1),
    ("m", "м", 1, 0, 1),
    ("in", "дюйм", _INCH, 0, 1),
    ("ft", "фут", _FOOT, 0, 1),
    ("N", "Н", 1, 1, 0),
    ("kN", "кН", 1e3, 1, 0),
    ("MN", "МН", 1e6, 1, 0),
    ("kg", "кг", _G, 1, 0),
    ("kgf", "кгс", _G, 1, 0),
    ("tf", "тс", 1e3 * _G, 1, 0),
    ("lb", "фунт", _POUND, 1, 0),
    ("lbf", "фунт", _POUND, 1, 0),
    ("kip", "кип", 1e3 * _POUND, 1, 0),
    ("Pa", "Па", 1, 1, -2),
    ("kPa", "кПа", 1e3, 1, -2),
    ("MPa", "МПа", 1e6, 1, -2),
    ("GPa", "ГПа", 1e9, 1, -2),
    ("psi", "psi", _POUND / _INCH**2, 1, -2),
    ("ksi", "ksi", 1e3 * _POUND / _INCH**2, 1, -2),
    ("psf", "psf", _POUND / _FOOT**2, 1, -2),
    ("ksf", "ksf", 1e3 * _POUND / _FOOT**2, 1, -2),
    ("rad", "рад", 1, 0, 0),
    ("°", "°", math.pi / 180, 0, 0),
    ("%", "%", 0.01, 0, 0),
]
_SHARED = {"sin": math.sin, "cos": math.cos, "arccos": math.acos, "exp": math.exp, "ln": math.log}
_FUNCTIONS = {
    "en": {**_SHARED, "arctan": math.atan, "tan": math.tan, "cot": lambda x: 1 / math.tan(x)},
    "ru": {**_SHARED, "arctg": math.atan, "tg": math.tan, "ctg": lambda x: 1 / math.tan(x)},
}
_RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge, "≠": operator.ne}
_RAISED = "⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_LOWER = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LETTER = "A-Za-zА-яЁёΑ-ω"
_NOISE = 1e-12  # a calculator keeps twelve digits


class Wrong(Exception):
    pass


class Quantity(NamedTuple):
    value: float
    dimension: tuple | None = (0, 0)  # None for a bare 0
    gross: float = 0.0  # its size had nothing in it cancelled
    last_digit: float | None = None  # set while it is one printed number
    unit: float = 1.0


def _quantity(value, dimension=(0, 0), gross=0.0):
    return Quantity(value, dimension, max(gross, abs(value)))


def _common(*quantities):
    dimensions = {quantity.dimension for quantity in quantities} - {None}
    if len(dimensions) > 1:
        raise Wrong("the dimensions differ")
    return dimensions.pop() if dimensions else None


def _times(a, b, power=1):
    dimension = tuple(x + power * y for x, y in zip(a.dimension or (0, 0), b.dimension or (0, 0), strict=True))
    if power == 1:
        return _quantity(a.value * b.value, dimension, a.gross * b.gross)
    return _quantity(a.value / b.value, dimension, a.gross / abs(b.value))


def _power(base, exponent):
    ratio = Fraction(exponent).limit_denominator(1000)
    return _quantity(math.pow(base.value, exponent), tuple(ratio * x for x in base.dimension or (0, 0)))


def _pure(quantity):
    _common(quantity, Quantity(1.0))
    return quantity.value


def _difference(a, b):
    return 0.0 if abs(a - b) <= _NOISE * abs(a) else a - b


class _Reader:
    """Recursive descent over one stage."""

    def __init__(self, text, language):
        self.text, self.at, self.language = text, 0, language
        self.units = {row[language == "ru"]: _quantity(row[2], row[3:]) for row in _UNITS}
        name = "|".join(sorted(self.units, key=len, reverse=True))
        self.factor = rf"({name})(?![{_LETTER}_′])(?:({_RAISED})|\^\((\d+/\d+)\))?"
        self.unit = rf"(?: |(?=°))(?:1(?=/)|{self.factor})(?:[·/]{self.factor})*"
        self.number = r"\d+(?:,\d+)?" if language == "ru" else r"\d+(?:\.\d+)?"

    def has_symbols(self):
        words = re.findall(
            rf"[{_LETTER}][{_LETTER}0-9_′]*", re.sub(rf"(?<=[\d)π|⌉⌋⁰¹²³⁴-⁹]){self.unit}", "", self.text)
        )
        return not set(words) <= {"π", "min", "max", "atan2", *_FUNCTIONS[self.language]}

    def take(self, pattern):
        if found := re.compile(pattern).match(self.text, self.at):
            self.at = found.end()
        return found

    def need(self, pattern):
        if found := self.take(pattern):
            return found
        raise Wrong(f"cannot read on from {self.text[self.at :]!r}")

    def whole(self):
        return self.closed("$")

    def closed(self, closing):
        quantity = self.sum()
        self.need(closing)
        return quantity

    def sum(self):
        negative = self.take("−")
        total = self.product()
        if negative:
            total = total._replace(value=-total.value)
        while sign := self.take(" [+−] "):
            term = self.product()
            value = _difference(total.value, -term.value if "+" in sign[0] else term.value)
            total = _quantity(value, _common(total, term), total.gross + term.gross)
        return total

    def product(self):
        product = self.power()
        while True:
            if unit := self.read_unit():
                product = _times(product, unit)
            elif sign := self.take("[·/]"):
                product = _times(product, self.power(), 1 if sign[0] == "·" else -1)
            else:
                return product

    def power(self):
        base = self.atom()
        if found := self.take(_RAISED):
            return _power(base, int(found[0].translate(_LOWER)))
        if self.take(r"\^\("):
            return _power(base, _pure(self.closed(r"\)")))
        if self.take(r"\^"):
            return _power(base, float(self.need(self.number)[0].replace(",", ".")))
        return base

    def read_unit(self):
        if not (found := self.take(self.unit)):
            return None
        unit = _quantity(1.0)
        for sign, name, whole, fraction in re.findall(rf"([·/]?){self.factor}", found[0]):
            power = Fraction(whole.translate(_LOWER) or fraction or 1)
            unit = _times(unit, _power(self.units[name], float(power)), -1 if sign == "/" else 1)
        return unit

    def atom(self):
        if found := self.take(rf"({self.number})(?:·10({_RAISED}))?"):
            number = Decimal(found[1].replace(",", ".")).scaleb(int((found[2] or "0").translate(_LOWER)))
            unit = self.read_unit() or _quantity(1.0, (0, 0) if number else None)
            value, digit = float(number) * unit.value, 10.0 ** number.as_tuple().exponent * unit.value
            return Quantity(value, unit.dimension, value, digit, unit.value)
        if self.take("π"):
            return _quantity(math.pi)
        if self.take(r"\("):
            return self.closed(r"\)")._replace(last_digit=None)
        if self.take(r"√\("):
            return _power(self.closed(r"\)"), 0.5)
        if self.take(r"\|"):
            inner = self.closed(r"\|")
            return _quantity(abs(inner.value), inner.dimension, inner.gross)
        if found := self.take("[⌊⌈]"):
            inner, sign = (_pure(self.closed("⌋")), 1) if found[0] == "⌊" else (_pure(self.closed("⌉")), -1)
            return _quantity(sign * math.floor(sign * inner + _NOISE * abs(inner)))
        return self.function()

    def function(self):
        name, raised = self.need(rf"([a-z]+2?)({_RAISED})?\(").groups()
        arguments, marked = [], []
        while not arguments or self.take("; " if self.language == "ru" else ", "):
            if self.take(r"\["):
                marked.append(self.closed(r"\]"))
                arguments.append(marked[-1])
            else:
                arguments.append(self.sum())
        self.need(r"\)")
        if name in ("min", "max"):
            best = {"min": min, "max": max}[name](argument.value for argument in arguments)
            if all(argument.last_digit for argument in arguments) and any(_difference(m.value, best) for m in marked):
                raise Wrong(f"{name} marks the wrong side")
            return _quantity(best, _common(*arguments))
        if name == "atan2":
            _common(*arguments)
            return _quantity(math.atan2(*(argument.value + 0.0 for argument in arguments)))
        (angle,) = map(_pure, arguments)
        value = _FUNCTIONS[self.language][name](angle)
        value = 0.0 if abs(value) <= _NOISE * abs(angle) else value
        return _quantity(value ** int((raised or "1").translate(_LOWER)))


def _chain(text, language):
    """The result of stages joined by "=", if there is one, and how many stages were worked to check it."""
    readers = [_Reader(stage, language) for stage in text.split(" = ")]
    stages = [(reader.text, reader.whole()) for reader in readers if not reader.has_symbols()]
    results = [quantity for _, quantity in stages if quantity.last_digit]
    if not results:
        if stages and len(readers) > 1:
            raise Wrong("there are numbers, but no result")
        return (stages[0][1] if stages else None), 0
    # An equation ends in symbols, and has its result in the middle.
    result = max(results, key=lambda found: found.last_digit) if readers[-1].has_symbols() else results[-1]
    for stage, worked in stages:
        _common(worked, result)
        allowed = 0.999 * result.last_digit if result.value else max(5e-4 * result.unit, 1e-6 * worked.gross)
        if not abs(worked.value - result.value) <= allowed:
            raise Wrong(f"{stage} gives {worked.value / result.unit:.12g}, not {result.value / result.unit:.12g}")
    return result, len(stages) - 1


def assert_adds_up(line, language):
    """Returns how many stages and comparisons were checked, so that a caller can tell that some were."""
    first, *rest = re.split(" ([<≤>≥≠]) ", line.replace("\u00a0", " "))
    try:
        left, checked = _chain(first, language)
        for sign, text in zip(rest[::2], rest[1::2], strict=True):
            right, more = _chain(text, language)
            checked += more
            if left and right:
                _common(left, right)
                if not _RELATIONS[sign](_difference(left.value, right.value), 0):
                    raise Wrong(f"{sign} does not hold")
                checked += 1
            left = right
    except (Wrong, ArithmeticError, ValueError) as fault:
        raise AssertionError(f"{fault}, in: {line}") from fault
    return checked


def adds_up(line, language):
    try:
        assert_adds_up(line, language)
    except AssertionError:
        return False
    return True
