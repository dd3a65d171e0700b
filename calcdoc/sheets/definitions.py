"""Declares what a line `name = …` defines: an input, a word, a class, a formula, a root or a table's column."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from calcdoc.engine.expression import Constant, Expr, Operation
from calcdoc.engine.functions import either
from calcdoc.engine.procedure import Item, When
from calcdoc.engine.search import Root, Variable
from calcdoc.engine.steps import Case, Choice, Input, Lookup, Named, Step, given
from calcdoc.engine.text import NOTHING, Text
from calcdoc.engine.trace import LOAD
from calcdoc.engine.units import Dimension, dimension_of, exact_size
from calcdoc.model.fields import Context
from calcdoc.model.spelling import Unreadable
from calcdoc.sheets import names
from calcdoc.sheets.faults import SheetError
from calcdoc.sheets.formulas import FormulaReader, Row, constant_of, function_name
from calcdoc.sheets.keys import INPUTS, Key, Keys, Number, Words
from calcdoc.sheets.limits import MAX_ROOTS
from calcdoc.sheets.materials import MATERIALS, properties_of
from calcdoc.sheets.scope import ALWAYS, NEVER, Column, Scope, Table, Value, words_of
from calcdoc.sheets.statements import Definition
from calcdoc.sheets.steps import TableStep
from calcdoc.sheets.syntax import Syntax
from calcdoc.sheets.tables import cell_keywords, words_from


class Definer:
    """Declares one definition, and returns the items that print it."""

    def __init__(self, definition: Definition, scope: Scope, keys: Keys, roots: list[Root]) -> None:
        self._it, self._scope, self._keys, self._roots = definition, scope, keys, roots
        self._name, self._place = definition.target.text, definition.target.place
        self._identity, self._key = names.identity(self._name), INPUTS + self._name
        self._formula = definition.branches[0].formula
        self._is_supplied = self._identity in keys.supplied.inputs
        self._keywords: dict[str, Any] = {
            "name": self._name,
            "symbol": names.symbol(self._name),
            "title": definition.comment.title or NOTHING,
            "source": definition.comment.source,
        }

    def declare(self) -> list[Item]:
        it, formula = self._it, self._formula
        is_alone = len(it.branches) == 1 and not it.target.owner
        is_word = formula.kind == "word" or function_name(formula) in MATERIALS or bool(it.words)
        if is_alone and is_word and it.unit in (None, "") and not it.limits:
            return self._word()
        is_input = is_alone and formula.kind in ("number", "blank")
        if it.words or ((it.marker or it.limits) and not is_input):
            raise self._misplaced()
        if it.target.owner:
            return self._column()
        if is_input:
            return self._number(self._input(), is_required=formula.kind == "blank")
        if is_alone and function_name(formula) == "root":
            return self._number(self._root())
        return self._number(self._step(FormulaReader(self._scope), self._keywords, it.unit))

    def _misplaced(self) -> SheetError:
        return self._place.error(
            "`default` goes with a number or a word, `optional` with ?, `from … to` with a number or ?, and `of` with "
            "a word or ?",
            "«умолчание» ставят при числе или слове, «необязательно» — при знаке ?, «от … до» — при числе или ?, "
            "а «из» — при слове или ?",
        )

    def _refuse_marker(self, is_blank: bool) -> None:
        if self._it.marker == ("default" if is_blank else "optional"):
            raise self._misplaced()

    def _refuse_other_unit(self, reader: FormulaReader, dimension: Dimension | None, unit: str, part: Syntax) -> None:
        if dimension not in (None, dimension_of(unit)):
            reader.units[unit] = None
            raise reader.disagreement(part.place, dimension, dimension_of(unit))

    def _input(self) -> Input:
        it, formula = self._it, self._formula
        self._refuse_marker(formula.kind == "blank")
        unit, reader, default = it.unit or formula.unit, FormulaReader(self._scope), None
        reader.checked(Constant(1.0, "1", unit), self._place)
        limits = None
        if it.limits:
            low, high = (float(Fraction(limit) * exact_size(unit)) for limit in it.limits)
            limits = (low, high)
        if formula.kind == "number":
            self._refuse_other_unit(reader, reader.number(formula).dimension, unit, formula)
            number = constant_of(formula)
            if limits and not limits[0] <= number.value <= limits[1]:
                raise SheetError(formula.place, Number(NOTHING, unit).out_of_range(Text.verbatim(str(number)), limits))
            if it.marker:
                default = number
            elif not self._is_supplied:
                self._keys.give(self._key, number.value, formula.place.text, formula.place)
        return Input(key=self._key, unit=unit, default=default, limits=limits, **self._keywords)

    def _number(self, own: Named, is_required: bool = False) -> list[Item]:
        """Define a number, in whose place the project's `inputs` and then a load may give another."""
        limits, is_optional = own.limits if isinstance(own, Input) else None, self._it.marker == "optional"
        title = own.title if own.title.en else Text.verbatim(self._name)
        keywords: dict[str, Any] = {**self._keywords, "title": own.title, "source": None}
        field = Number(title, own.unit, limits)
        self._keys.by_name[self._identity] = Key(self._name, title, field, is_required and not is_optional)
        if self._is_supplied:
            own = Input(key=self._key, unit=own.unit, limits=limits, **keywords)
        is_given = ALWAYS if self._is_supplied or self._key in self._keys.own else NEVER
        expr: Expr = own
        items: list[Item] = [] if is_optional and not self._is_supplied else [own]
        if self._identity in self._keys.supplied.loads:
            loaded = Input(key=LOAD + self._name, unit=own.unit, limits=limits, **keywords)
            expr, is_given = either(given(loaded), loaded, own), is_given | given(loaded)
            items = [When(given(loaded), [loaded]), When(~given(loaded), items)]
        self._scope.known[self._identity] = Value(expr, own.unit, is_given)
        return items

    def _step(self, reader: FormulaReader, keywords: dict[str, Any], unit: str | None) -> Named:
        cases, branches = [], self._it.branches
        for formula, condition, comment in branches:
            holds = reader.condition(condition) if condition else None
            source = None if comment.source.is_derived else comment.source
            cases.append(Case(holds, reader.number(formula), source=source, note=comment.title))
        dimensions = [case.expr.dimension for case in cases]
        if unit is None:
            unit = reader.unit_for(next((each for each in dimensions if each is not None), None))
        reader.checked(Constant(1.0, "1", unit), self._place)
        for branch, dimension in zip(branches, dimensions, strict=True):
            self._refuse_other_unit(reader, dimension, unit, branch.formula)
        only, is_read = cases[0].expr, self._formula.kind == "call" or bool(self._formula.owner)
        if len(cases) == 1 and is_read and isinstance(only, Lookup | TableStep) and not keywords.get("row"):
            # The look-up takes the line's name, or the same value would be printed twice.
            said = {"title": keywords["title"].en, "source": not keywords["source"].is_derived}
            own = {key: each for key, each in keywords.items() if said.get(key, True)}
            if isinstance(only, TableStep) or unit == only.unit:
                return replace(only, **own, unit=unit)
        return Step(formula=cases, unit=unit, **keywords)

    def _column(self) -> list[Item]:
        target = self._it.target
        if not isinstance(table := self._scope.find(target.owner, target.place), Table):
            raise target.place.error("{name} is not a table", "{name} — не таблица", name=target.owner)
        if self._identity in table.columns:
            raise target.place.error("the table has this column already", "такой столбец в таблице уже есть")
        steps, unit, (title, source) = [], self._it.unit, self._it.comment
        for index in range(len(table.labels)):
            keywords = cell_keywords(table, self._name, title, index) | {"source": source}
            steps.append(self._step(FormulaReader(self._scope, Row(table, index)), keywords, unit))
            unit = steps[-1].unit
            self._scope.places[steps[-1].name] = self._formula.place
        cells = [Value(step, step.unit, ALWAYS) for step in steps]
        table.columns[self._identity] = Column(self._name, title, unit, cells)
        return list(steps)

    def _root(self) -> Variable:
        call, reader = self._formula, FormulaReader(self._scope)
        equation = call.parts[0]
        if len(call.parts) != 3 or (equation.kind, equation.text) != ("comparison", "eq"):
            raise call.place.error(
                "write an equation and the range of its root: x = root(x^2 = 2; 0; 5). A square root is sqrt",
                "запишите уравнение и границы его корня: x = root(x^2 = 2; 0; 5). Квадратный корень — это sqrt",
            )
        if len(self._roots) >= MAX_ROOTS:
            raise call.place.error("a sheet has at most {n} roots", "на листе не больше {n} уравнений", n=MAX_ROOTS)
        low, high = map(reader.number, call.parts[1:])
        unit = self._it.unit or reader.unit_for(low.dimension or high.dimension)
        for bound, part in zip((low, high), call.parts[1:], strict=True):
            self._refuse_other_unit(reader, bound.dimension, unit, part)
            reader.checked(bound <= bound, part.place)
        variable = Variable(unit=unit, **self._keywords)
        self._scope.known[self._identity] = Value(variable, unit)
        try:
            left, right = map(reader.number, equation.parts)
            reader.checked(left.equals(right), equation.place)
        finally:
            del self._scope.known[self._identity]
        if not any(names.identity(name.text) == self._identity for name in equation.names()):
            raise equation.place.error("the equation has no {name}", "в уравнении нет {name}", name=self._name)
        if isinstance(right, Constant) and not right.value and isinstance(left, Operation) and left.name == "sub":
            left, right = left.operands  # two sides that are equal can be printed to add up, and a zero cannot
        self._roots.append(Root(variable, left, right, low, high))
        return variable

    def _word(self) -> list[Item]:
        it, formula, keywords = self._it, self._formula, self._keywords
        material = MATERIALS.get(function_name(formula))
        typed = formula.parts[0] if material and len(formula.parts) == 1 else formula
        if typed.kind not in ("word", "blank", *["name"] * bool(material)) or (material and it.words):
            raise formula.place.error(
                'write a word in quotes or ?, as in use = "flat" of uses, or c = concrete("B25")',
                'напишите слово в кавычках или ?, например вид = "жильё" из виды или б = бетон("B25")',
            )
        self._refuse_marker(typed.kind == "blank")
        if material:
            words = words_of(material.classes)
            keywords = keywords | {"title": it.comment.title or material.title}
        else:
            words = words_from(it.words or (formula,), self._scope)
        title = keywords["title"] if keywords["title"].en else Text.verbatim(self._name)
        field = Words(title, tuple(map(str, words)), material.normalise if material else str)
        word = None
        if typed.kind != "blank":
            try:
                word = str(field.read(typed.text, Context()).value)
            except Unreadable as error:
                raise SheetError(typed.place, error.text) from None
            if not it.marker and not self._is_supplied:
                self._keys.give(self._key, word, typed.text, typed.place)
        self._keys.by_name[self._identity] = Key(self._name, title, field, word is None and not it.marker)
        keywords = {**keywords, "title": title}
        choice = Choice(key=self._key, words=words, default=word if it.marker else None, **keywords)
        properties = properties_of(material, choice) if material else None
        self._scope.known[self._identity] = Value(choice, "", given(choice), properties=properties)
        return [When(given(choice), [choice])] if it.marker == "optional" else [choice]
