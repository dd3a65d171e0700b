"""Turns a parsed formula into the engine's expression, checking the dimensions of each part where it is written."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from calcdoc.engine.expression import Comparison, Condition, Constant, Expr, Tree, apply, constant
from calcdoc.engine.functions import PI
from calcdoc.engine.steps import Choice
from calcdoc.engine.text import Text
from calcdoc.engine.units import Dimension, dimension_of, exact_size
from calcdoc.model.spelling import Unreadable, folded, nearest, suggestion
from calcdoc.sheets import lookups, names
from calcdoc.sheets.faults import Place, SheetError
from calcdoc.sheets.limits import MAX_DEPTH, MAX_POWER
from calcdoc.sheets.materials import MATERIALS
from calcdoc.sheets.scope import Column, Scope, Table, Value
from calcdoc.sheets.syntax import Syntax, too_deep
from calcdoc.sheets.units import is_printable, unit_name, usual_unit

_OF_ONE = ("sqrt", "abs", "exp", "ln", "lg", "sin", "cos", "tan", "cot", "asin", "acos", "atan")
_ROUNDINGS = ("ceil", "floor", "round")
_OTHERS = ("min", "max", "sum", "lookup", "interpolate", "given", "root")
_ALIASES = {"tg": "tan", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "arctg": "atan", "arctan": "atan"}
_ALIASES |= {"log10": "lg", "roundup": "ceil", "rounddown": "floor", "мин": "min", "макс": "max", "сумма": "sum"}
_ALIASES |= {"задано": "given", "найти": "lookup", "интерполяция": "interpolate"}
FUNCTIONS = (*_OF_ONE, *_ROUNDINGS, *_OTHERS)


def function_name(call: Syntax) -> str:
    return _ALIASES.get(call.text.lower(), call.text.lower()) if call.kind == "call" else ""


def constant_of(number: Syntax) -> Constant:
    return Constant(float(Fraction(number.text) * exact_size(number.unit)), number.text, number.unit)


class Row(NamedTuple):
    """The row of a table for which a formula is read."""

    table: Table
    place: int  # from 0
    is_summed: bool = False  # or else the formula defines a column, and names the others without the table


class FormulaReader:
    """Reads the formulas of one line. It notes the units that they use, from which the result's is chosen."""

    def __init__(self, scope: Scope, row: Row | None = None) -> None:
        self.scope, self.row = scope, row
        self.units: dict[str, None] = {}

    def unit_for(self, dimension: Dimension | None) -> str:
        return usual_unit(dimension, self.units)

    def disagreement(self, place: Place, left: Dimension | None, right: Dimension | None) -> SheetError:
        return place.error(
            "the units do not agree in “{part}”: {left} and {right}",
            "единицы не согласуются в «{part}»: {left} и {right}",
            part=place.text[:200],
            left=unit_name(self.unit_for(left)),
            right=unit_name(self.unit_for(right)),
        )

    def checked(self, tree: Tree, place: Place) -> None:
        if tree.mismatch:
            raise self.disagreement(place, tree.mismatch.left, tree.mismatch.right)
        if tree.nesting >= MAX_DEPTH:
            raise too_deep(place)
        if isinstance(tree, Expr) and not is_printable(tree.dimension):
            raise place.error(
                "the power of the unit is over {n} or is no simple fraction; for an empirical formula divide by the "
                "unit first, as in (R / 1 MPa)^0.37",
                "степень единицы измерения больше {n} или не является простой дробью; в эмпирической формуле сначала "
                "разделите на единицу: (R / 1 МПа)^0,37",
                n=MAX_POWER,
            )

    def number(self, part: Syntax) -> Expr:
        """Read a formula whose value is a number."""
        match part.kind:
            case "number":
                self.units[part.unit] = None
                expr: Expr = constant_of(part)
            case "name" if not part.owner and names.identity(part.text) == "π":
                return PI
            case "name" if not isinstance((value := self.value(part)).expr, Choice):
                self.units[value.unit] = None
                return value.expr
            case "operation" if part.text == "pow":
                expr = apply("pow", self.number(part.parts[0]), self._exponent(part.parts[1]))
            case "operation":
                expr = apply(part.text, *map(self.number, part.parts))
            case "call":
                expr = self._call(part)
            case "blank":
                raise part.place.error("? stands alone, as in b = ? mm", "знак ? стоит отдельно: b = ? мм")
            case "word" | "name":
                raise part.place.error("this is a word, and a number is needed", "это слово, а здесь нужно число")
            case _:
                raise part.place.error(
                    "this is a condition, and a number is needed; a condition follows `check` or `if`",
                    "это условие, а здесь нужно число; условие пишут после слов «проверка» или «если»",
                )
        self.checked(expr, part.place)
        return expr

    def value(self, name: Syntax) -> Value:
        if row := self.row:
            own = not name.owner and not row.is_summed and names.identity(name.text) in row.table.columns
            if own or self.scope.table_of(name) is row.table:
                return row.table.column(name).cells[row.place]
        return self.scope.value(name)

    def _exponent(self, part: Syntax) -> Expr:
        """Read a power. A fraction of numbers is kept exact, so that a value with a unit can be raised to it."""
        if part.kind == "operation" and part.text == "div":
            above, below = part.parts
            are_whole = all(it.kind == "number" and not it.unit and it.text.lstrip("-").isdigit() for it in part.parts)
            if are_whole and int(below.text):
                return constant(Fraction(int(above.text), int(below.text)))
        return self.number(part)

    def _call(self, call: Syntax) -> Expr:
        name, parts = function_name(call), call.parts
        if name in _OF_ONE:
            _count(call, 1)
            return apply(name, self.number(parts[0]))
        if name in _ROUNDINGS:
            return self._rounded(name, call)
        if name == "sum" or (name in ("min", "max") and len(parts) == 1):
            return self._over_rows(name, call)
        if name in ("min", "max"):
            return apply(name, *map(self.number, parts))
        if name in ("lookup", "interpolate"):
            _count(call, 2)
            return self._from_table(name, call)
        raise self._no_function(call)

    def _rounded(self, name: str, call: Syntax) -> Expr:
        if len(call.parts) > 1:
            _count(call, 2)
        value, *steps = map(self.number, call.parts)
        if steps:
            step = call.parts[1]
            if step.kind not in ("number", "name") or (step.kind == "number" and float(step.text) <= 0):
                raise step.place.error("the step is a positive number or a name", "шаг — положительное число или имя")
            self.checked(value <= steps[0], call.place)
            value /= steps[0]
        elif value.dimension:
            raise call.place.error(
                "a value with a unit is rounded to a step, as in {name}(l; 10 mm)",
                "размерную величину округляют до шага: {name}(l; 10 мм)",
                name=call.text,
            )
        whole = apply("floor", value + 0.5) if name == "round" else apply(name, value)
        return whole * steps[0] if steps else whole

    def _over_rows(self, name: str, call: Syntax) -> Expr:
        table = next(filter(None, map(self.scope.table_of, call.parts[0].names())), None)
        if name != "sum" and table is None:
            raise call.place.error(
                "{name} needs two arguments or more; part them with ; or a comma and a space",
                "функции {name} нужно не меньше двух аргументов; разделяйте их точкой с запятой",
                name=call.text,
            )
        if table is None or len(call.parts) > 1 or (self.row and self.row.is_summed):
            raise call.place.error(
                "this runs once over the rows of a table, as in sum(layers.g); add single values with +",
                "это вычисляется один раз по строкам таблицы, например sum(слои.g); отдельные величины складывают "
                "знаком +",
            )
        outer, terms = self.row, []
        for index in range(len(table.labels)):
            self.row = Row(table, index, is_summed=True)
            terms.append(self.number(call.parts[0]))
        self.row = outer
        return apply({"min": "least", "max": "greatest"}.get(name, name), *terms)

    def _from_table(self, name: str, call: Syntax) -> Expr:
        wanted, by = call.parts
        table = self.scope.table_of(wanted) if wanted.kind == "name" else None
        if table is None or (column := table.column(wanted)).unit is None:
            raise wanted.place.error(
                "a table's column of numbers is needed here, as in {name}(factors.k; x)",
                "здесь нужен числовой столбец таблицы, например {name}(коэффициенты.k; x)",
                name=call.text,
            )
        self.units[column.unit] = None
        keys: Column = next(iter(table.columns.values()))
        reading = lookups.Reading(self.scope, table, column, call.place)
        if keys.unit is None and name == "lookup":
            return reading.by_word(self._word(by))
        key = self.number(by)
        if keys.unit is not None and key.dimension not in (None, dimension_of(keys.unit)):
            self.units[keys.unit] = None
            raise self.disagreement(call.place, dimension_of(keys.unit), key.dimension)
        return reading.by_number(key, interpolates=name == "interpolate")

    def _word(self, part: Syntax) -> Choice | str:
        if part.kind == "word":
            return part.text
        if part.kind == "name" and isinstance(choice := self.value(part).expr, Choice):
            return choice
        raise part.place.error("a word in quotes, or its name, is needed", "здесь нужно слово в кавычках или его имя")

    def _no_function(self, call: Syntax) -> SheetError:
        name, place = function_name(call), call.place
        if name == "root" or name in MATERIALS:
            return place.error(
                "{name}(…) stands alone after the = of a line", "{name}(…) стоит отдельно после знака =", name=call.text
            )
        if name == "given":
            return place.error("this is a condition; it follows `if`", "это условие; его пишут после «если»")
        if name == "log":
            return place.error("write ln, or lg for the base 10", "напишите ln или, для основания 10, lg")
        if names.identity(call.text) in self.scope.written:
            return place.error(
                "multiplication is always written: put * after {name}",
                "знак умножения пишется всегда: поставьте * после {name}",
                name=call.text,
            )
        unknown = Text('unknown function "{name}"; ', "неизвестная функция «{name}»; ").format(name=call.text)
        return SheetError(place, unknown + suggestion(nearest(name, FUNCTIONS) or "", FUNCTIONS))

    def condition(self, part: Syntax) -> Condition:
        match part.kind:
            case "and" | "or":
                first, second = map(self.condition, part.parts)
                return first & second if part.kind == "and" else first | second
            case "not":
                return ~self.condition(part.parts[0])
            case "comparison" if any(it.kind == "word" for it in part.parts) and part.text in ("eq", "ne"):
                found = self._is_word(*sorted(part.parts, key=lambda it: it.kind == "word"))
                return found if part.text == "eq" else ~found
            case "comparison":
                compared = Comparison(part.text, *map(self.number, part.parts))
                self.checked(compared, part.place)
                return compared
            case "call" if function_name(part) == "given" and [it.kind for it in part.parts] == ["name"]:
                return self.value(part.parts[0]).is_given
        raise part.place.error(
            "a condition is needed here, such as a <= b or given(a)", "здесь нужно условие: a <= b или given(a)"
        )

    def _is_word(self, name: Syntax, word: Syntax) -> Condition:
        if not isinstance(choice := self._word(name), Choice):
            raise name.place.error("a name is needed here", "здесь нужно имя")
        try:
            return choice.is_(word_among(word.text, [str(each) for each in choice.words]))
        except Unreadable as error:
            raise SheetError(word.place, error.text) from None


def word_among(typed: str, words: Sequence[str]) -> str:
    """Return the word that was typed, in any letter case. Raises `Unreadable`."""
    if found := next((word for word in words if folded(word) == folded(typed)), None):
        return found
    text = Text('unknown value "{typed}"; use one of: {words}', "неизвестное значение «{typed}»; допустимы: {words}")
    raise Unreadable(text.format(typed=typed[:60], words=", ".join(words)))


def _count(call: Syntax, needed: int) -> None:
    if len(call.parts) != needed:
        raise call.place.error(
            "the number of arguments of {name} is {needed}, not {n}",
            "число аргументов функции {name} — {needed}, а не {n}",
            name=call.text,
            needed=needed,
            n=len(call.parts),
        )
