"""Works a sheet for one load and writes down every value that it used."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from calcdoc.engine import trace
from calcdoc.engine.expression import (
    Comparison,
    Condition,
    Constant,
    Conversion,
    Either,
    Expr,
    Junction,
    Negation,
    Operation,
    OverRows,
)
from calcdoc.engine.frame import Frame
from calcdoc.engine.operations import OPPOSITES, Term
from calcdoc.engine.search import Root, Variable, Worst
from calcdoc.engine.sheet import Item, Rule, Section, Sheet, Slot, Table, When
from calcdoc.engine.steps import Check, Choice, Chosen, Lookup, Named, Read, Step, Word
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Given, Part, RowTable, Statement, Working

Exhibit = Callable[[Frame], Iterable[trace.Item]]


def work(
    sheet: Sheet, frame: Frame, given: Mapping[str, Given], exhibits: Mapping[str, Exhibit] | None = None
) -> Working:
    """`given` says how the frame's inputs were typed; those not in it were measured by the geometry code."""
    tracer = _Tracer(frame, given, exhibits or {})
    tracer.follow(sheet.items)
    return Working(sheet.id, sheet.title, tuple(Part(title, tuple(items)) for title, items in tracer.parts if items))


class _Tracer:
    def __init__(self, frame: Frame, given: Mapping[str, Given], exhibits: Mapping[str, Exhibit]) -> None:
        self.frame, self.given, self.exhibits = frame, given, exhibits
        self.parts: list[tuple[Text | None, list[trace.Item]]] = [(None, [])]
        self.written: dict[str, Named] = {}
        self.tabulating: list[Entry] | None = None
        self.stopped = False

    def follow(self, items: Sequence[Item]) -> None:
        for item in items:
            if self.stopped:
                return
            match item:
                case Named():
                    self.visit(item, 0)
                case Section():
                    self.parts.append((item.title, []))
                    self.follow(item.items)
                case When() if self.frame[item.condition]:
                    self.choices_of(item.condition)
                    self.follow(item.items)
                case Rule():
                    self.test(item)
                case Table():
                    self.tabulate(item)
                case Slot() if item.name in self.exhibits:
                    self.parts[-1][1].extend(self.exhibits[item.name](self.frame))

    def choices_of(self, condition: Condition) -> None:
        if not condition.numeric:
            self.facts(condition, 0, [])

    def test(self, rule: Rule) -> None:
        breached = rule.breached is None or self.frame[rule.breached]
        if not breached and rule.breach != "broken":
            return
        facts = () if rule.breached is None else self.facts(rule.breached, 0, [])
        for step in rule.about:
            self.visit(step, 0)
        status = rule.breach if breached else "met"
        self.parts[-1][1].append(Statement(rule.wording(self.frame), status, facts, rule.source))
        self.stopped = bool(breached and rule.stops)

    def tabulate(self, table: Table) -> None:
        rows = range(len(self.frame.tables[table.shown[0].table]))
        entries: list[Entry] = []
        self.tabulating = entries
        for row in rows:
            for step in table.shown:
                self.visit(step, row)
        self.tabulating = None
        kind = table.kind
        kinds = tuple(kind.words[self.frame.value(kind, row)] if kind is not None else Text("", "") for row in rows)
        if entries:
            self.parts[-1][1].append(RowTable(table.caption, kinds, tuple(entries), tuple(s.name for s in table.shown)))

    def visit(self, step: Named, row: int) -> str:
        """Write the step down after all that it uses, unless that is done already. Returns its name."""
        name = f"{step.name}[{row + 1}]" if step.table else step.name
        if name not in self.written:
            entry = self.entry(step, name, row)
            if name not in self.written:  # the equation of a root may have brought it in meanwhile
                self.written[name] = step
                (self.tabulating if step.table and self.tabulating is not None else self.parts[-1][1]).append(entry)
                if isinstance(step, Variable):
                    self.substitute_root(step)
        if self.written[name] is not step:
            raise ValueError(f"two different steps are named {name}")
        return name

    def entry(self, step: Named, name: str, row: int) -> Entry:
        value = self.frame.value(step, row)
        usual: dict[str, Any] = {"symbol": step.symbol or step.name, "source": step.source, "note": step.note}
        return Entry(
            name,
            title=step.title,
            value=value if isinstance(value, Word) else float(value),
            unit=step.unit,
            row=row + 1 if step.table else 0,
            **usual | self.details(step, row),
        )

    def details(self, step: Named, row: int) -> dict[str, Any]:
        match step:
            case Choice():
                return self.origin(step, row) | {"symbol": "", "note": step.words[self.frame.value(step, row)]}
            case Read():
                return self.origin(step, row)
            case Step() if step.key in self.frame.inputs:
                return self.origin(step, row) | {"source": None, "note": None}
            case Step():
                return self.formula(step, row)
            case Lookup():
                return {"kind": "lookup", "choices": (self.visit(step.by, row),)}
            case Variable() if isinstance(search := self.frame.searches[step], Root | Worst):
                itself = ("ref", step.name)
                low, high = (self.term(bound, 0, []) for bound in (search.low, search.high))
                return {"kind": "solved", "facts": (("ge", itself, low), ("le", itself, high))}
        return {"kind": "solved"}

    def origin(self, step: Read | Step, row: int) -> dict[str, Any]:
        if step.key not in (self.frame.tables[step.table][row] if step.table else self.frame.inputs):
            return {"kind": "default", "key": step.key}
        if step.table or step.key not in self.given:
            return {"kind": "placed"}
        given = self.given[step.key]
        return {"kind": "input", "key": step.key, "typed": given.typed, "origin": given.origin}

    def formula(self, step: Step, row: int) -> dict[str, Any]:
        facts: list[Term] = []
        choices: list[str] = []
        for case in step.cases:
            if case.condition is not None:
                facts += self.facts(case.condition, row, choices)
            if case.condition is None or self.frame.value(case.condition, row):
                break
        term = self.term(case.expr, row, choices)
        return {
            "kind": "check" if isinstance(step, Check) else "formula",
            "term": term,
            "facts": tuple(dict.fromkeys(facts)),
            "choices": tuple(dict.fromkeys(choices)),
            "source": case.source or step.source,
            "note": case.note or step.note,
        }

    def substitute_root(self, variable: Variable) -> None:
        if isinstance(root := self.frame.searches[variable], Root):
            equation = ("eq", self.term(root.left, 0, []), self.term(root.right, 0, []))
            text = Text("The value found satisfies the equation", "Найденное значение удовлетворяет уравнению")
            self.parts[-1][1].append(Statement(text, "met", (equation,), variable.source))

    def term(self, expr: Expr, row: int, choices: list[str]) -> Term:
        match expr:
            case Named():
                return ("ref", self.visit(expr, row))
            case Constant():
                return ("num", expr.value, expr.text, expr.unit)
            case Operation():
                return (expr.name, *[self.term(operand, row, choices) for operand in expr.operands])
            case Conversion():
                return (expr.name, self.term(expr.operand, row, choices), expr.unit)
            case OverRows():
                rows = range(len(self.frame.tables[expr.operand.table]))
                return (
                    (expr.name, *(self.term(expr.operand, r, choices) for r in rows)) if rows else ("num", 0.0, "0", "")
                )
            case Either():
                self.facts(expr.condition, row, choices)
                return self.term(expr.then if self.frame.value(expr.condition, row) else expr.otherwise, row, choices)
        raise TypeError(f"cannot trace {expr}")

    def facts(self, condition: Condition, row: int, choices: list[str]) -> tuple[Term, ...]:
        """The comparisons that make the condition come out as it does, each turned so that it holds."""
        match condition:
            case Comparison():
                name = condition.name if self.frame.value(condition, row) else OPPOSITES[condition.name]
                return ((name, self.term(condition.left, row, choices), self.term(condition.right, row, choices)),)
            case Negation():
                return self.facts(condition.condition, row, choices)
            case Junction():
                sides = (condition.first, condition.second)
                decisive = next((side for side in sides if self.frame.value(side, row) != condition.both), None)
                shown = sides if decisive is None else (decisive,)
                return tuple(fact for side in shown for fact in self.facts(side, row, choices))
            case Chosen() if isinstance(self.frame.value(condition.choice, row), Word):
                choices.append(self.visit(condition.choice, row))
        return ()
