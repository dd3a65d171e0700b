"""Compares a floor's plan with its joints. The slab and the joints' places are inputs, and are taken as stored."""

from collections.abc import Iterator

from calcdoc.audit.verify import methods
from calcdoc.audit.verify.findings import Finding, Kind, place
from calcdoc.calculation.overview import overlaps
from calcdoc.calculation.project import Checked
from calcdoc.engine.text import Text
from calcdoc.model.project_trace import Trace


class Plans:
    def __init__(self, trace: Trace) -> None:
        self._spots = [spot for plan in trace.plans for spot in plan.spots]
        self._by_id = {spot.id: spot for spot in self._spots}
        self.overlaps = {id: texts for plan in trace.plans for id, texts in overlaps(plan.spots).items()}

    def findings(self) -> Iterator[Finding]:
        for spot in self._spots:
            if self._by_id[spot.id] is not spot:
                yield Finding("edited", place(spot.id), Text("it is twice on the plan", "узел дважды нанесён на план"))
                return

    def joint_findings(self, fresh: Checked, kind: Kind) -> Iterator[Finding]:
        if stored := self._by_id.get(fresh.member.id):
            where = place(stored.id, Text("floor plan", "план перекрытия"))
            yield from methods.other_findings(where, stored, fresh.spot_at(stored.at, stored.angle, stored.pair), kind)
