"""Works a procedure for one load and writes down every value that it used."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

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
from calcdoc.engine.frame import Frame, strict_arithmetic
from calcdoc.engine.operations import OPPOSITES, Term
from calcdoc.engine.procedure import Item, Procedure, Rule, Section, Slot, Tabulation, When
from calcdoc.engine.search import Root, Variable, Worst
from calcdoc.engine.steps import Check, Choice, Chosen, Lookup, Named, Read, Step, Word
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Given, Part, RowTable, Statement, Working

FigureMaker = Callable[[Frame], Iterable[trace.Item]]


def work(
    procedure: Procedure,
    frame: Frame,
    given: Mapping[str, Given],
    figure_makers: Mapping[str, FigureMaker] | None = None,
) -> Working:
    """Trace a procedure for one load. `given` says how inputs were typed; the rest were measured on the plan."""
    tracer = Tracer(frame, given, figure_makers or {})
    with strict_arithmetic():
        tracer.follow(procedure.items)
    return Working(
        procedure.id, procedure.title, tuple(Part(title, tuple(items)) for title, items in tracer.parts if items)
    )


def _name(step: Named, row: int) -> str:
    return f"{step.name}[{row + 1}]" if step.table else step.name


class _Fixed(NamedTuple):
    term: Term
    steps: tuple[tuple[str, Named], ...]  # that it uses, with their names


@lru_cache(maxsize=16384)
def _fixed(expr: Expr, row: int) -> _Fixed | None:
    """Return the stored form of a formula that is the same for every member; None if a choice or a table shapes it."""
    match expr:
        case Named():
            return _Fixed(("ref", _name(expr, row)), ((_name(expr, row), expr),))
        case Constant():
            return _Fixed(("num", expr.value, expr.text, expr.unit), ())
        case Conversion() if inner := _fixed(expr.operand, row):
            return _Fixed((expr.name, inner.term, expr.unit), inner.steps)
        case Operation():
            operands = [fixed for operand in expr.operands if (fixed := _fixed(operand, row))]
            if len(operands) == len(expr.operands):
                steps = dict.fromkeys(step for operand in operands for step in operand.steps)
                return _Fixed((expr.name, *(operand.term for operand in operands)), tuple(steps))
    return None


class Tracer:
    """Follows a procedure in one frame, and gathers the parts of its working."""

    def __init__(self, frame: Frame, given: Mapping[str, Given], figure_makers: Mapping[str, FigureMaker]) -> None:
        self.frame, self.given, self.figure_makers = frame, given, figure_makers
        self.parts: list[tuple[Text | None, list[trace.Item]]] = [(None, [])]
        self.written: dict[str, Named] = {}
        self.tabulating: list[Entry] | None = None
        self.used: list[tuple[Named, int]] = []  # steps, with their rows, that are referred to and not yet written
        self.stopped = False
        self.lenient: dict[str, Any] = dict(np.geterr())  # for drawings, which are no part of the calculation

    def follow(self, items: Sequence[Item]) -> None:
        for item in items:
            if self.stopped:
                return
            self.take(item)

    def take(self, item: Item) -> None:
        match item:
            case Named():
                self.use(item, 0)
                self.write_used()
            case Section():
                self.parts.append((item.title, []))
                self.follow(item.items)
            case When() if self.frame.run(item.condition):
                self.choices_of(item.condition)
                self.follow(item.items)
            case Rule():
                self.test(item)
            case Tabulation():
                self.tabulate(item)
            case Slot() if item.name in self.figure_makers:
                with np.errstate(**self.lenient):
                    self.parts[-1][1].extend(self.figure_makers[item.name](self.frame))

    def choices_of(self, condition: Condition) -> None:
        if not condition.numeric:
            self.facts(condition, 0, [])
            self.write_used()

    def test(self, rule: Rule) -> None:
        breached = rule.breached is None or self.frame.run(rule.breached)
        if not breached and rule.breach != "broken":
            return
        facts = () if rule.breached is None else self.facts(rule.breached, 0, [])
        for step in rule.about:
            self.use(step, 0)
        self.write_used()
        status = rule.breach if breached else "met"
        self.parts[-1][1].append(Statement(rule.remark(rule.figures(self.frame)).text, status, facts, rule.source))
        self.stopped = bool(breached and rule.stops)

    def tabulate(self, table: Tabulation) -> None:
        rows = range(len(self.frame.tables[table.shown[0].table]))
        entries: list[Entry] = []
        self.tabulating = entries
        for row in rows:
            for step in table.shown:
                self.use(step, row)
        self.write_used()
        self.tabulating = None
        kind = table.kind
        kinds = tuple(kind.words[self.frame.run(kind, row)] if kind is not None else Text("", "") for row in rows)
        if entries:
            self.parts[-1][1].append(RowTable(table.caption, kinds, tuple(entries), tuple(s.name for s in table.shown)))

    def use(self, step: Named, row: int) -> str:
        """Note that the step must be written down, and return its name."""
        self.used.append((step, row))
        return _name(step, row)

    def write_used(self) -> None:
        """Write down each step that was used, once, after all that it uses. A chain may be too long for recursion."""
        waiting: list[tuple[Named, int, Entry | Statement | None]] = []
        while self.used or waiting:
            waiting += [(step, row, None) for step, row in reversed(self.used)]
            self.used.clear()
            step, row, made = waiting.pop()
            name = _name(step, row)
            if isinstance(made, Statement):
                self.parts[-1][1].append(made)
            elif name in self.written:  # perhaps while it waited, by the equation of a root
                if self.written[name] is not step:
                    raise ValueError(f"two different steps are named {name}")
            elif made is None:
                waiting.append((step, row, self.entry(step, name, row)))
            else:
                self.written[name] = step
                (self.tabulating if step.table and self.tabulating is not None else self.parts[-1][1]).append(made)
                if isinstance(step, Variable) and isinstance(root := self.frame.searches[step], Root):
                    waiting.append((step, row, self.equation(root)))

    def entry(self, step: Named, name: str, row: int) -> Entry:
        value = self.frame.run(step, row)
        value = value if isinstance(value, (str, bool)) else float(value)
        symbol, place = step.symbol or step.name, row + 1 if step.table else step.row
        bare = Entry(name, "solved", symbol, step.title, value, step.unit, step.source, row=place, note=step.note)
        match step:
            case Step() if step.key in self.frame.inputs:
                return replace(self.read(bare, step, row), source=None, note=None)
            case Step():
                return self.formula(bare, step, row)
            case Choice():
                return replace(self.read(bare, step, row), symbol="", note=step.words[self.frame.run(step, row)])
            case Read():
                return self.read(bare, step, row)
            case Lookup():
                return replace(bare, kind="lookup", choices=(self.use(step.by, row),))
            case Variable() if isinstance(search := self.frame.searches[step], Root | Worst):
                itself = ("ref", step.name)
                low, high = (self.term(bound, 0, []) for bound in (search.low, search.high))
                return replace(bare, facts=(("ge", itself, low), ("le", itself, high)))
        return bare

    def read(self, bare: Entry, step: Read | Step, row: int) -> Entry:
        if step.key not in (self.frame.tables[step.table][row] if step.table else self.frame.inputs):
            return replace(bare, kind="default", key=step.key)
        if step.table or step.key not in self.given:
            return replace(bare, kind="placed")
        given = self.given[step.key]
        return replace(bare, kind="input", key=step.key, typed=given.typed, origin=given.origin)

    def formula(self, bare: Entry, step: Step, row: int) -> Entry:
        facts: list[Term] = []
        choices: list[str] = []
        for case in step.cases:
            if case.condition is not None and (step.shows_failed_cases or self.frame.run(case.condition, row)):
                facts += self.facts(case.condition, row, choices)
            if case.condition is None or self.frame.run(case.condition, row):
                break
        return replace(
            bare,
            kind="check" if isinstance(step, Check) else "formula",
            term=self.term(case.expr, row, choices),
            facts=tuple(dict.fromkeys(facts)) if facts else (),
            choices=tuple(dict.fromkeys(choices)) if choices else (),
            source=case.source or step.source,
            note=case.note or step.note,
        )

    def equation(self, root: Root) -> Statement:
        equation = ("eq", self.term(root.left, 0, []), self.term(root.right, 0, []))
        text = Text("The value found satisfies the equation", "Найденное значение удовлетворяет уравнению")
        return Statement(text, "met", (equation,), root.variable.source)

    def term(self, expr: Expr, row: int, choices: list[str]) -> Term:
        if fixed := _fixed(expr, row):
            self.used += [(step, row) for name, step in fixed.steps if self.written.get(name) is not step]
            return fixed.term
        match expr:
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
                return self.term(expr.then if self.frame.run(expr.condition, row) else expr.otherwise, row, choices)
        raise TypeError(f"cannot trace {expr}")

    def facts(self, condition: Condition, row: int, choices: list[str]) -> tuple[Term, ...]:
        """Return the comparisons that make the condition come out as it does, each turned so that it holds."""
        match condition:
            case Comparison():
                name = condition.name if self.frame.run(condition, row) else OPPOSITES[condition.name]
                return ((name, self.term(condition.left, row, choices), self.term(condition.right, row, choices)),)
            case Negation():
                return self.facts(condition.condition, row, choices)
            case Junction():
                sides = (condition.first, condition.second)
                decisive = next((side for side in sides if self.frame.run(side, row) != condition.both), None)
                shown = sides if decisive is None else (decisive,)
                return tuple(fact for side in shown for fact in self.facts(side, row, choices))
            case Chosen() if isinstance(self.frame.run(condition.choice, row), Word):
                choices.append(self.use(condition.choice, row))
        return ()
