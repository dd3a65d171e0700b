"""Declares what gives a sheet its verdict: checks, requirements, limits of scope and warnings."""

from calcdoc.engine.expression import Comparison
from calcdoc.engine.procedure import Item, When, require, scope, warn
from calcdoc.engine.steps import Case
from calcdoc.engine.text import Text
from calcdoc.sheets import names
from calcdoc.sheets.formulas import FormulaReader
from calcdoc.sheets.scope import Scope, Value
from calcdoc.sheets.statements import Demand
from calcdoc.sheets.steps import Inequality

_OUTSIDE = Text("The sheet applies only where {it}.", "Расчёт применим только при {it}.")


def as_rule_text(text: Text) -> Text:
    """Return words in which the engine finds no places to fill."""
    return Text(*(words.replace("{", "{{").replace("}", "}}") for words in (text.en, text.ru)))


def declare_demand(demand: Demand, known: Scope) -> list[Item]:
    reader, (title, source) = FormulaReader(known), demand.comment
    condition, typed = reader.condition(demand.condition), Text.verbatim(demand.condition.place.text)
    known.conditions.append((condition, demand.condition.place))
    items: list[Item]
    match demand.keyword:
        case "check":
            items = _check(demand, known, reader)
        case "require":
            items = [require(condition, as_rule_text(title or typed), source, code="sheet-requirement")]
        case "scope":
            text = _OUTSIDE.format(it=typed) if title is None else title
            items = [scope(condition, as_rule_text(text), source, code="sheet-scope")]
        case _:
            items = [warn(condition, as_rule_text(title or typed), source, code="sheet-warning")]
    if demand.only_if is None:
        return items
    known.conditions.append((applies := reader.condition(demand.only_if), demand.only_if.place))
    return [When(applies, items)]


def _check(demand: Demand, known: Scope, reader: FormulaReader) -> list[Item]:
    part, (title, source) = demand.condition, demand.comment
    if part.kind != "comparison" or part.text in ("eq", "ne"):
        raise part.place.error(
            "a check is one comparison with <=, <, >= or >; write two checks, or `require` for any other condition",
            "проверка — это одно сравнение со знаком <=, <, >= или >; запишите две проверки или, для любого другого "
            "условия, «требование»",
        )
    left, right = map(reader.number, part.parts)
    holds = Comparison(part.text, left, right)
    smaller, greater = (left, right) if part.text in ("le", "lt") else (right, left)
    if any(
        side.kind == "number" and not float(side.text) for side in part.parts if side is part.parts[greater is right]
    ):
        raise part.place.error(
            "a check's ratio cannot have a zero below; write `require` for a condition with no ratio",
            "в знаменателе коэффициента использования не может быть нуля; условие без коэффициента запишите словом "
            "«требование»",
        )
    ratio = smaller / greater if smaller.dimension is not None else smaller
    name = demand.name.text if demand.name else known.step_name("check", part.place)
    known.places[name] = part.place
    check = Inequality(
        name,
        [Case(holds, ratio), Case(None, ratio)],  # the comparison is printed whichever way it comes out
        smaller,
        greater,
        symbol=names.symbol(name) if demand.name else "k",
        title=title or Text("Check", "Проверка"),
        source=source,
    )
    if demand.name:
        known.known[names.identity(name)] = Value(check)
    if part.text in ("le", "ge"):
        return [check]
    text = as_rule_text(title or Text.verbatim(part.place.text))  # equal sides have the ratio 1, and yet fail
    return [check, When(left.equals(right), [require(holds, text, source, code="sheet-requirement")])]
