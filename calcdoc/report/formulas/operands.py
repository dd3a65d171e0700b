"""Chooses the unit and the digits of each number that goes into a formula, so that the printed line adds up."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from operator import attrgetter

from msgspec import Struct

from calcdoc.engine.operations import COMPARISONS, Term, evaluate, parts
from calcdoc.engine.trace import Entry
from calcdoc.engine.units import Dimension, base_unit, combined, dimension_of, size
from calcdoc.report.style import DIGITS, Style, rounded, rounding

ALL_DIGITS = 17  # enough to give any float back
EXTREMES = {"min": "le", "least": "le", "max": "ge", "greatest": "ge"}  # and how the winner compares with the rest
# A printed 0 has no last digit. It stands for less than this in its unit, or than this share of what cancelled.
_ZERO, _CANCELLED = 4.9e-4, 0.9e-6
_VALUE, _READ = attrgetter("value"), attrgetter("read")


class Operand(Struct, frozen=True):
    """What a "ref" holds once a term is bound: a value, and how it is shown."""

    value: float
    unit: str  # in which it is shown
    group: str  # operands of a group, such as a table's column, gain digits together
    digits: int  # at the least
    read: float  # the value as it is read back from those digits
    name: str = ""  # of its entry
    stands_for: Term | None = None  # the argument of a min or a max whose value this is


Digits = Mapping[str, int]  # by group; a group that is not named keeps its least


class Target(Struct, frozen=True):
    """A printed result, which the printed operands must give."""

    shown: Decimal
    unit: str
    place: int  # of its last digit, as a power of ten

    @staticmethod
    def of(value: float, unit: str, digits: int) -> "Target":
        shown, place = rounding(value / size(unit), digits)
        return Target(shown, unit, place)

    @property
    def value(self) -> float:
        return float(self.shown) * size(self.unit)


def typed_digits(value: float, unit: str, typed: str) -> int:
    """Return how many digits to show: all that were typed, unless the change of unit has made the number longer."""
    if len(typed) <= DIGITS:
        return DIGITS
    count = len(rounded(value / size(unit), 15).as_tuple().digits)
    return max(count, DIGITS) if count <= sum(map(str.isdigit, typed)) else DIGITS


def bind(term: Term, entries: Mapping[str, Entry], style: Style, radians: bool = False) -> Term:
    """Return the term with an `Operand` in the place of each name."""
    operation = term[0]
    if operation == "ref":
        entry = entries[term[1]]
        return _in_own_unit(entry.name, entry.value, entry.typed, entry.unit, style, radians)
    if operation == "num":
        return term
    if operation == "in" and term[1][0] == "ref":
        entry = entries[term[1][1]]
        return ("in", _reference(entry.name, entry.value, entry.typed, term[2]), term[2])
    if operation in ("in", "as"):
        return (operation, bind(term[1], entries, style, operation == "in" and term[2] == "rad"), term[2])
    if len(term) == 3:
        return (operation, bind(term[1], entries, style, radians), bind(term[2], entries, style, radians))
    return (operation, *[bind(operand, entries, style, radians) for operand in term[1:]])


@lru_cache(maxsize=4096)
def _in_own_unit(name: str, value: float | str, typed: str, declared: str, style: Style, radians: bool) -> Term:
    unit = style.unit(declared)
    return _reference(name, value, typed, "rad" if radians and unit == "deg" else unit)


def _reference(name: str, value: float | str, typed: str, unit: str) -> Term:
    number = 0.0 if isinstance(value, str) else float(value)
    digits, group = typed_digits(number, unit, typed), f"{name.partition('[')[0]} {unit}"
    return ("ref", Operand(number, unit, group, digits, _read_back(number, unit, digits), name))


def exact(term: Term) -> float:
    return float(evaluate(term, _VALUE))


def as_printed(term: Term, digits: Digits) -> float:
    """Evaluate a term from its printed numbers, as a reader's calculator would."""

    def read(operand: Operand) -> float:
        more = digits.get(operand.group, 0)
        return _read_back(operand.value, operand.unit, more) if more > operand.digits else operand.read

    return float(evaluate(term, read if digits else _READ))


@lru_cache(maxsize=4096)
def _read_back(value: float, unit: str, digits: int) -> float:
    return Target.of(value, unit, digits).value


def winner(extreme: Term) -> int:
    """Return which argument a min or a max takes, from 0. Of equal ones, the first."""
    values = [exact(argument) for argument in extreme[1:]]
    best = min(values) if EXTREMES[extreme[0]] == "le" else max(values)
    return next(i for i, value in enumerate(values) if COMPARISONS["eq"](value, best))


def magnitude(term: Term) -> float:
    """Return the size that the term would have if nothing in it cancelled."""
    operation = term[0]
    if operation in ("add", "sub", "sum", "neg", "abs"):
        return sum(map(magnitude, term[1:]))
    if operation == "mul":
        return magnitude(term[1]) * magnitude(term[2])
    if operation == "div":
        return magnitude(term[1]) / abs(exact(term[2]))
    return abs(exact(term))


def _allowed(term: Term, target: Target) -> float:
    """Return how far from the printed result a reader's calculator may land."""
    if not target.shown:
        return max(_ZERO * size(target.unit), _CANCELLED * magnitude(term))
    return 0.99 * 10.0**target.place * size(target.unit)  # under one unit, with room for the calculator's own rounding


def choose_digits(
    term: Term,
    target: Target,
    agrees: Callable[[float], bool],
    extremes: bool = True,
    on_the_way: Sequence[tuple[Term, Target]] = (),
) -> Digits:
    """Return the fewest digits with which the term gives the target, and a value that `agrees`.

    `extremes` is false for a term known to have no min or max. `on_the_way` are parts of the term whose values the
    next stage prints.
    """
    wanted, allowed = target.value, _allowed(term, target)
    goals = [(part, goal.value, _allowed(part, goal)) for part, goal in on_the_way]
    contests = [(it, winner(it)) for it in parts(term) if it[0] in EXTREMES and is_plain(it)] if extremes else []

    def adds_up(digits: Digits) -> bool:
        try:
            worked = as_printed(term, digits)
        except (ArithmeticError, ValueError):  # rounding made a denominator 0, or left the range of a root or an arccos
            return False
        if not (abs(worked - wanted) <= allowed and agrees(worked)):
            return False
        for part, goal, error in goals:
            if not abs(as_printed(part, digits) - goal) <= error:
                return False
        for extreme, won in contests:
            if not COMPARISONS["eq"](as_printed(extreme[1 + won], digits), as_printed(extreme, digits)):
                return False
        return True

    if adds_up({}):
        return {}
    groups = list(dict.fromkeys([piece[1].group for piece in parts(term) if piece[0] == "ref"]))
    enough = next((n for n in range(DIGITS + 1, ALL_DIGITS) if adds_up(dict.fromkeys(groups, n))), ALL_DIGITS)
    digits = dict.fromkeys(groups, enough)
    # First free the groups that need nothing more, or their digits would be spent on making up for the others'.
    for most in (DIGITS + 1, enough):
        for group in groups:
            trials = range(DIGITS, min(most, digits[group]))
            digits[group] = next((n for n in trials if adds_up({**digits, group: n})), digits[group])
    return digits


@lru_cache(maxsize=4096)
def has_extremes(unbound: Term) -> bool:
    return any(part[0] in EXTREMES for part in parts(unbound))


def is_plain(term: Term) -> bool:
    """Return whether the term prints as one number, or as a choice among such."""
    if term[0] in EXTREMES:
        return all(map(is_plain, term[1:]))
    return term[0] in ("ref", "num") or (term[0] == "in" and term[1][0] == "ref")


def dimension(term: Term) -> Dimension:
    operation = term[0]
    if operation == "ref":
        return dimension_of(term[1].unit)
    if operation in ("num", "as"):
        return dimension_of(term[-1])
    if operation in ("acos", "asin", "atan", "atan2"):
        return dimension_of("rad")
    if operation in ("in", "sin", "cos", "tan", "cot"):
        return dimension_of("")
    inner = [dimension(operand) for operand in term[1:]]
    found: Dimension = next(filter(None, inner), inner[0])  # a bare 0 fits any dimension
    if operation in ("mul", "div"):
        found = combined(inner[0], inner[1], 1 if operation == "mul" else -1)
    elif operation in ("sqrt", "pow") and found:
        found **= Fraction(0.5 if operation == "sqrt" else exact(term[2])).limit_denominator(1000)
    return found


def common_unit(operation: Term, style: Style, preferred: str | None = None) -> str:
    """Return the unit in which to show a comparison's sides, or the arguments of a min or a max."""
    wanted = dimension(operation)
    beside = [side[1].unit for side in operation[1:] if side[0] == "ref"]
    for unit in beside if preferred is None else [*beside, preferred]:
        if dimension_of(unit) == wanted:
            return str(unit)
    return style.unit(base_unit(wanted))


def with_arguments_worked(term: Term, style: Style, result_unit: str) -> Term:
    """Return the term with the arguments of each min and max replaced by their values."""
    if term[0] in ("ref", "num"):
        return term
    operands = [with_arguments_worked(o, style, result_unit) if isinstance(o, tuple) else o for o in term[1:]]
    if term[0] in EXTREMES and len(operands) > 1:
        unit = common_unit(term, style, result_unit)
        operands = [
            short if is_plain(short) else _argument(whole, unit)
            for whole, short in zip(term[1:], operands, strict=True)
        ]
    return (term[0], *operands)


def _argument(whole: Term, unit: str) -> Term:
    value = exact(whole)
    return ("ref", Operand(value, unit, f"arguments in {unit}", DIGITS, _read_back(value, unit, DIGITS), "", whole))


def printed_arguments(shortened: Term, digits: Digits) -> list[tuple[Term, Target]]:
    """Return the arguments that `with_arguments_worked` replaced, and the values printed for them."""
    operands = [piece[1] for piece in parts(shortened) if piece[0] == "ref" and piece[1].stands_for]
    return [(o.stands_for, Target.of(o.value, o.unit, digits.get(o.group, DIGITS))) for o in operands]
