"""Traces a procedure together with every comparison that its course rests on, for a spreadsheet to test again."""

from collections.abc import Mapping

from calcdoc.engine.expression import Condition
from calcdoc.engine.frame import Frame, strict_arithmetic
from calcdoc.engine.procedure import Item, Procedure, Rule, When
from calcdoc.engine.sources import Clause
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given, Part, Statement, Working
from calcdoc.engine.tracing import Tracer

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
                return
            if item.breach != "broken" and item.breached is not None and not self.frame.run(item.breached):
                self._guard(item.breached, _UNBREACHED.get(item.breach, _REQUIREMENT), item.source)
        super().take(item)

    def _guard(self, condition: Condition, text: Text, source: Clause | None) -> None:
        facts = self.facts(condition, 0, [])
        self.write_used()
        if facts:
            self.parts[-1][1].append(Statement(text, "met", facts, source))
