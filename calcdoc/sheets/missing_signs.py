"""Finds a number whose unit is also a name, as `1.1 N` is beside a force N, where no check of units would tell."""

from collections.abc import Iterator
from decimal import Decimal

from calcdoc.engine.procedure import Item, warn
from calcdoc.engine.text import Text, advice
from calcdoc.engine.units import dimension_of
from calcdoc.sheets import names
from calcdoc.sheets.scope import Scope, Value
from calcdoc.sheets.statements import Definition, Demand, Opening, Statement
from calcdoc.sheets.syntax import Syntax

_READ_AS_UNIT = Text(
    "On line {n}, “{it}” is a number with its unit, and not a multiple of the value {name}.",
    "В строке {n} запись «{it}» — число с единицей измерения, а не произведение на величину {name}.",
) + advice("For a product, write *.", "Для произведения поставьте знак *.")


def missing_signs(statement: Statement, scope: Scope) -> Iterator[Item]:
    """Yield a warning for each such number. One with no space before the name, as `2N`, is refused."""
    for number in (each for part in _formulas(statement) if part for each in _quantities(part)):
        typed = number.place.text
        word = next((it for it in names.NAME.finditer(typed) if it.end() == len(typed)), None)
        value = scope.known.get(names.identity(word[0])) if word else None
        if not (word and isinstance(value, Value) and value.unit and abs(Decimal(number.text)) not in (0, 1)):
            continue
        before = typed[: word.start()]
        if not before.rstrip()[-1:].isdigit() or dimension_of(value.unit) != dimension_of(number.unit):
            continue
        if before[-1].isdigit():
            raise number.place.error(
                '"{it}" is a unit and also a name in this sheet; put * before it for the name, or a space for the unit',
                "«{it}» — и единица измерения, и имя на этом листе; перед именем поставьте *, а перед единицей — "
                "пробел",
                it=word[0],
            )
        text = _READ_AS_UNIT.format(n=number.place.line.number, it=typed, name=word[0])
        yield warn(None, text, code="sheet-unit-or-name")


def _formulas(statement: Statement) -> list[Syntax | None]:
    match statement:
        case Definition():
            return [part for branch in statement.branches for part in (branch.formula, branch.condition)]
        case Demand():
            return [statement.condition, statement.only_if]
        case Opening():
            return [statement.condition]
    return []


def _quantities(part: Syntax) -> Iterator[Syntax]:
    if part.kind == "number" and part.unit:
        yield part
    for each in part.parts:
        yield from _quantities(each)
