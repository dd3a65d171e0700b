"""Traces a procedure together with every comparison that its course rests on, for a spreadsheet to test again."""

from collections.abc import Mapping

from calcdoc.engine.expression import Condition
from calcdoc.engine.frame import Frame, strict_arithmetic
from calcdoc.engine.procedure import Item, Procedure, Rule, When
from calcdoc.engine.records import replace
from calcdoc.engine.sources import Clause
from calcdoc.engine.steps import Step
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry, Given, Part, Statement, Working
from calcdoc.engine.tracing import Tracer

_ZERO = ("num", 0.0, "0", "")
_COURSE = Text("Which checks apply", "Условие выбора проверок")
_UNBREACHED = {
    "not_applicable": Text("Within the method's scope", "Условие применимости методики"),
    "incomplete": Text("The data suffice for the check", "Условие достаточности исходных данных"),
}
_REQUIREMENT = Text("A requirement of the method", "Требование методики")


def guarded_work(procedure: Procedure, frame: Frame, given: Mapping[str, Given]) -> Working:
    """Trace a procedure. A rule that is not breached, and a condition that leads past steps, are statements too."""
    tracer = _GuardingTracer(frame, given, {})
    with strict_arithmetic():
        tracer.follow(procedure.items)
    parts = tuple(Part(title, tuple(items)) for title, items in tracer.parts if items)
    return Working(procedure.id, procedure.title, parts)


class _GuardingTracer(Tracer):
    def take(self, item: Item) -> None:
        if isinstance(item, When):
            if Procedure("", None, [item]).deciding.items:
                self._guard(item.condition, _COURSE, None)
        elif isinstance(item, Rule):
            if item.breach in ("warning", "note") and not item.stops:
                if item.breached is None or self.frame.run(item.breached):
                    super().take(item)  # for the steps that it quotes
                    self.parts[-1][1].pop()  # whether it still holds changes no verdict
                return
            if item.breach != "broken" and item.breached is not None and not self.frame.run(item.breached):
                self._guard(item.breached, _UNBREACHED.get(item.breach, _REQUIREMENT), item.source)
        super().take(item)

    def formula(self, bare: Entry, step: Step, row: int) -> Entry:
        entry = super().formula(bare, step, row)
        if len(step.cases) == 1 or any(case.expr is not step.cases[0].expr for case in step.cases):
            return entry
        # A sheet's check has one formula whichever way its comparison comes out, and only needs a positive divisor.
        is_ratio = entry.kind == "check" and entry.term is not None and entry.term[0] == "div"
        return replace(entry, facts=(("gt", entry.term[2], _ZERO),) if is_ratio and entry.term else ())

    def _guard(self, condition: Condition, text: Text, source: Clause | None) -> None:
        facts = self.facts(condition, 0, [])
        self.write_used()
        if facts:
            self.parts[-1][1].append(Statement(text, "met", facts, source))
