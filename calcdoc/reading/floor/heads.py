"""Finds the heads of a floor, and the support of each."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely

from calcdoc.model.heads import MAX_STEPS
from calcdoc.model.overlaps import FLUSH
from calcdoc.reading.floor.entities import Stroke
from calcdoc.reading.floor.notices import HEAD_LINES, HEAD_SHARED, HEAD_UNFIT
from calcdoc.reading.floor.outlines import rings_of
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import Curves
from calcdoc.reading.floor.slabs import Shape, shape_of


class Heads(NamedTuple):
    drawn: list[Shape]
    steps: dict[Shape, list[Shape]]  # by support, the innermost first

    @property
    def widest(self) -> float:
        """Return the greatest size of a head that counts."""
        boxes = (steps[-1].polygon.bounds for steps in self.steps.values())
        return max((100.0 * math.ceil(max(x1 - x0, y1 - y0) / 100) for x0, y0, x1, y1 in boxes), default=0.0)


def heads_of(strokes: list[Stroke], supports: list[Shape], walls: Sequence[shapely.Polygon], remarks: Remarks) -> Heads:
    """Give each support the outlines round it alone. One that others share would need their summed loads."""
    if not strokes:
        return Heads([], {})
    across: list[Place] = []
    curves = Curves(strokes)
    drawn = [shape_of(ring, curves, grow=False) for ring in rings_of(strokes, "supports", remarks, across)]
    columns, bodies = shapely.STRtree([each.polygon for each in supports]), shapely.STRtree(walls)
    steps: dict[Shape, list[Shape]] = {}
    for head in sorted(drawn, key=lambda each: each.polygon.area):
        inner = head.polygon.buffer(-FLUSH)
        met = [supports[i] for i in columns.query(inner, "intersects")]
        if len(met) == 1 and met[0].polygon.buffer(FLUSH).covers(inner):
            continue  # the support's own outline, drawn again
        if len(met) > 1 or len(bodies.query(inner, "intersects")):
            remarks.note(HEAD_SHARED, head.place)
        elif met and _takes_in(head, [met[0], *steps.get(met[0], ())]):
            steps.setdefault(met[0], []).append(head)
        else:
            remarks.note(HEAD_UNFIT, head.place)
    for line in across:
        for own in (own for own in steps.values() if own[-1].polygon.intersects(line.shape)):
            remarks.note(HEAD_LINES, own[-1].place)
    return Heads(drawn, steps)


def _takes_in(head: Shape, inner: Sequence[Shape]) -> bool:
    """Return whether a head can be the next step round a support, which `inner` gives with its steps so far."""
    return len(inner) <= MAX_STEPS and head.polygon.contains(inner[-1].polygon.centroid)
