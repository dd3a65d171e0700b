"""Turns the entries and facts of a trace into formulas: symbol = formula = numbers with units = result."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise

from calcdoc.engine.operations import COMPARISONS, Term, parts
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry
from calcdoc.report.formulas.notation import in_numbers, in_symbols, quantity, variable
from calcdoc.report.formulas.operands import (
    ALL_DIGITS,
    Target,
    bind,
    choose_digits,
    common_unit,
    exact,
    has_extremes,
    magnitude,
    printed_arguments,
    typed_digits,
    with_arguments_worked,
)
from calcdoc.report.formulas.tree import EQUALS, Formula, Level, Number, Operator, Row, Word, alike, joined
from calcdoc.report.style import DIGITS, Style, last_place, rounded_ratio

Agrees = Callable[[float], bool]  # whether what a calculator gives leads to the printed verdict

_SIGNS = {"lt": "<", "le": "≤", "gt": ">", "ge": "≥", "eq": "=", "ne": "≠"}
_SWITCH = {True: Text("yes", "да"), False: Text("no", "нет")}
_ROOT_ERROR = 1e-6  # relative; an equation's sides that differ by more are not printed as equal


def step(entry: Entry, entries: Mapping[str, Entry], style: Style) -> Formula:
    """Return the whole line of an entry; of one that is not a formula or a check, just its symbol and value."""
    stages: list[Row] = [(variable(entry),)] if entry.symbol else []
    if isinstance(entry.value, str | bool):
        return Formula(_chain([*stages, (Word(value(entry, style)),)]), style.language)
    target, check = _result(entry, style), entry.kind == "check"
    holds = target.shown <= 1
    if entry.term is not None and entry.kind in ("formula", "check") and entry.term[:2] != ("num", 0):
        agrees = (lambda worked: COMPARISONS["le"](worked, 1.0) == holds) if check else _any
        stages += _working(entry.term, entries, target, style, agrees)
    row = _chain([*stages, quantity(target.shown, target.unit, style, entry.name)])
    if check:
        row += (Operator("≤" if holds else ">", Level.RELATION), Number("1"))
    return Formula(row, style.language)


def general(entry: Entry, entries: Mapping[str, Entry], style: Style) -> Formula:
    """Return an entry's symbol and formula, with no numbers. Symbols of a table keep their i."""
    stages: list[Row] = [(variable(entry, general=True),)] if entry.symbol else []
    if entry.term is not None:
        stages.append(in_symbols(entry.term, entries, style, general=True))
    row = _chain(stages)
    if entry.kind == "check":
        row += (Operator("≤", Level.RELATION), Number("1"))
    return Formula(row, style.language)


def general_fact(term: Term, entries: Mapping[str, Entry], style: Style) -> Formula:
    """Return a comparison in symbols alone."""
    left, right = (in_symbols(side, entries, style, general=True) for side in term[1:])
    return Formula((*left, Operator(_SIGNS[term[0]], Level.RELATION), *right), style.language)


def value(entry: Entry, style: Style) -> str:
    """Return an entry's result with its unit, as `step` prints it."""
    if isinstance(entry.value, bool):
        return _SWITCH[entry.value].plain(style.language)
    if isinstance(entry.value, str):
        return entry.value
    target = _result(entry, style)
    return style.with_unit(style.number(target.shown), target.unit)


def fact(term: Term, entries: Mapping[str, Entry], style: Style) -> Formula:
    """Return a comparison as a formula, with each side worked. Raises ValueError if it does not hold."""
    comparison = bind(term, entries, style)
    relation, left, right = comparison
    unit = common_unit(comparison, style)
    if relation == "eq":
        return Formula(_equation(term, comparison, entries, unit, style), style.language)
    holds = COMPARISONS[relation]
    if not holds(exact(left), exact(right)):
        raise ValueError(f"the comparison {term} does not hold")
    for digits in range(DIGITS, ALL_DIGITS + 1):
        first, second = (_side_value(side, exact(side), unit, digits) for side in (left, right))
        bounds = [exact(side) if side[0] == "num" else shown.value for side, shown in ((left, first), (right, second))]
        if holds(*bounds):
            break
    row = (
        *_chain(
            _side(
                term[1], entries, first, style, lambda worked: holds(Target.of(worked, unit, digits).value, bounds[1])
            )
        ),
        Operator(_SIGNS[relation], Level.RELATION),
        *_chain(
            _side(
                term[2], entries, second, style, lambda worked: holds(bounds[0], Target.of(worked, unit, digits).value)
            )
        ),
    )
    return Formula(row, style.language)


@lru_cache(maxsize=4096)
def empirical(term: Term) -> tuple[tuple[str, str], ...]:
    """Return the entries that a formula takes as bare numbers, each with the unit in which it takes it."""
    return tuple(dict.fromkeys((p[1][1], p[2]) for p in parts(term) if p[0] == "in" and p[1][0] == "ref" and p[2]))


def _result(entry: Entry, style: Style) -> Target:
    number = float(entry.value)
    if entry.kind == "check":
        shown = rounded_ratio(number)
        place = int(shown.as_tuple().exponent)
        return Target(shown, "", last_place(number) if shown and not 1e-4 <= abs(number) < 1e6 else place)
    unit = style.unit(entry.unit)
    typed = entry.term[2] if entry.term is not None and entry.term[0] == "num" else entry.typed
    return Target.of(number, unit, typed_digits(number, unit, typed))


def _any(worked: float) -> bool:
    return True


def _working(term: Term, entries: Mapping[str, Entry], target: Target, style: Style, agrees: Agrees) -> list[Row]:
    """Return the stages of a formula between its symbol and its result."""
    symbols = in_symbols(term, entries, style)
    if term[0] == "ref":
        return [symbols]
    bound = bind(term, entries, style)
    if not has_extremes(term):
        return [symbols, in_numbers(bound, choose_digits(bound, target, agrees, extremes=False), style)]
    shortened = with_arguments_worked(bound, style, target.unit)
    digits = choose_digits(shortened, target, agrees)
    last = in_numbers(shortened, digits, style)
    if arguments := printed_arguments(shortened, digits):
        return [symbols, in_numbers(bound, choose_digits(bound, target, agrees, on_the_way=arguments), style), last]
    return [symbols, last]


def _side_value(side: Term, number: float, unit: str, digits: int) -> Target:
    if side[0] == "ref":
        return Target.of(number, side[1].unit, max(digits, side[1].digits))
    return Target.of(number, unit, digits)


def _side(side: Term, entries: Mapping[str, Entry], target: Target, style: Style, agrees: Agrees) -> list[Row]:
    if side[0] == "num":
        return [in_numbers(side, {}, style)]
    ref = side[1] if side[0] == "ref" else ""
    return [*_working(side, entries, target, style, agrees), quantity(target.shown, target.unit, style, ref)]


def _equation(term: Term, bound: Term, entries: Mapping[str, Entry], unit: str, style: Style) -> Row:
    """Write an equation from both ends to its one value: symbols = numbers = value = numbers = symbols."""
    _, left, right = bound
    if abs(exact(left) - exact(right)) > _ROOT_ERROR * max(magnitude(left), magnitude(right)):
        raise ValueError(f"the sides of an equation differ: {exact(left)} and {exact(right)}")
    given = min((left, right), key=lambda side: {"num": 0, "ref": 1}.get(side[0], 2))
    number = exact(given)
    if given[0] == "num":
        unit = given[3] if number else unit
        target = Target.of(number, unit, typed_digits(number, unit, given[2]))
    else:
        target = _side_value(given, number, unit, DIGITS)
    first, second = (_side(side, entries, target, style, _any) for side in term[1:])
    if given[0] == "num" and not number:  # a bare 0 would repeat "0 kN"
        return _chain(second if given is left else first)
    return _chain([*first, *reversed(second)])


def _chain(stages: list[Row]) -> Row:
    """Join stages by equals signs, dropping those that repeat the one before."""
    return joined(stages[:1] + [stage for before, stage in pairwise(stages) if not alike(before, stage)], EQUALS)
