"""What a method of your own is declared with. Only the names in `__all__` are public."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.engine import steps
from calcdoc.engine.expression import Constant, constant
from calcdoc.engine.functions import PI, ceil, cos, cot, floor, maximum, minimum, number_in, sin, sqrt, taken_as, tan
from calcdoc.engine.procedure import Item, Procedure, Section, note, require, scope, warn
from calcdoc.engine.sources import DERIVED, Clause, Source
from calcdoc.engine.steps import Case, Check, Choice, Lookup, Step, given
from calcdoc.engine.text import Text, advice
from calcdoc.methods import own
from calcdoc.methods.method import Method

__all__ = [
    "DERIVED", "PI", "Case", "Check", "Choice", "Input", "Lookup", "Section", "Source", "Step", "Text", "advice",
    "ceil", "constant", "cos", "cot", "floor", "given", "make_method", "maximum", "minimum", "note", "number_in",
    "require", "scope", "sin", "sqrt", "taken_as", "tan", "warn",
]  # fmt: skip


def Input(
    name: str,
    key: str,
    *,
    title: Text,
    unit: str = "",
    symbol: str = "",
    default: Constant | float | None = None,
    limits: tuple[float, float] | None = None,
    source: Clause | None = None,
    note: Text | None = None,
) -> steps.Input:
    """A number from the project file. `default` and `limits` (inclusive) are in `unit`."""
    if limits is not None:
        low, high = (constant(limit, unit).value for limit in limits)
        limits = (low, high)
    if isinstance(default, int | float):
        default = constant(default, unit)
    return steps.Input(
        name, key, title=title, unit=unit, symbol=symbol, default=default, limits=limits, source=source, note=note
    )


def make_method(
    id: str,
    items: Sequence[Item],
    *,
    title: Text,
    source: Source,
    kind: str = "custom",
    normative: bool = False,
    schedule: Sequence[steps.Named] = (),
) -> Method:
    """A method that works `items` in order. A step brings the steps that it uses; checks and rules must be listed.

    `kind` is "custom", "punching" or "beam_shear". `schedule` lists the inputs and steps that are the columns of the
    schedule of members. Raises ValueError where the declaration is unsound.
    """
    procedure = Procedure("main", None, tuple(items))
    method = Method(id, kind, title, source, normative, (procedure,), lambda job: own.candidates(method, job))
    own.refuse_unsound(method)
    method = replace(method, schedule=own.columns(method, schedule))
    return method
