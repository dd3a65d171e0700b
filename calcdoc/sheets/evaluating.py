"""Parses and evaluates one formula against named values, for a quantity of a project that begins with =."""

from collections.abc import Mapping
from typing import NamedTuple

from calcdoc.engine.errors import StepError
from calcdoc.engine.frame import Frame
from calcdoc.engine.operations import Term
from calcdoc.engine.procedure import Procedure
from calcdoc.engine.sources import DERIVED
from calcdoc.engine.steps import Input, Step
from calcdoc.engine.text import NOTHING, Amount
from calcdoc.engine.tracing import work
from calcdoc.engine.units import Language, dimension_of
from calcdoc.sheets import names
from calcdoc.sheets.faults import Line, Place, SheetError
from calcdoc.sheets.formulas import FormulaReader
from calcdoc.sheets.limits import MAX_LINE
from calcdoc.sheets.refusals import reason_of
from calcdoc.sheets.scope import Scope, Value
from calcdoc.sheets.syntax import Parser, Syntax


class Evaluated(NamedTuple):
    amount: Amount
    term: Term  # as a trace stores it; it refers to the values by their keys


def parse_formula(text: str, language: Language | None) -> Syntax:
    """Parse a formula, with or without its leading =. `.names()` yields what it uses. Raises `SheetError`."""
    place = Place(Line(0, text))
    if len(text) > MAX_LINE:
        raise place.error("a formula has at most {n} characters", "в формуле не больше {n} знаков", n=MAX_LINE)
    parser = Parser(place, language, ())
    parser.take("=")
    return parser.whole()


def key_of(name: Syntax) -> str:
    """Return a name as it was typed, without quotes: "q", or "Loads.q"."""
    return f"{name.owner}.{name.text}" if name.owner else name.text


def evaluate(formula: Syntax, values: Mapping[str, Amount], unit: str | None = None) -> Evaluated:
    """Work a formula. `values` go by `key_of`; with `unit`, the result must have its dimension. Raises `SheetError`."""
    inputs = {key: Value(Input(key, key, unit=each.unit, title=NOTHING), each.unit) for key, each in values.items()}

    def linked(name: Syntax) -> Value:
        if key_of(name) not in inputs:
            raise SheetError(name.place, names.unknown_name(key_of(name), inputs))
        return inputs[key_of(name)]

    scope = Scope(linked)
    for key in (key for key in inputs if "." not in key):
        scope.known[names.identity(key)], scope.written[names.identity(key)] = inputs[key], (key, 0)
    reader = FormulaReader(scope)
    expr = reader.number(formula)
    if unit is not None and expr.dimension not in (None, dimension_of(unit)):
        reader.units[unit] = None
        raise reader.disagreement(formula.place, expr.dimension, dimension_of(unit))
    step = Step(
        "=", expr, unit=reader.unit_for(expr.dimension) if unit is None else unit, title=NOTHING, source=DERIVED
    )
    try:
        *_, entry = work(
            Procedure("", None, [step]), Frame({key: it.value for key, it in values.items()}), {}
        ).entries()
    except StepError as error:
        raise SheetError(formula.place, reason_of(error)) from None
    return Evaluated(Amount(float(entry.value), entry.unit), entry.term or ())
