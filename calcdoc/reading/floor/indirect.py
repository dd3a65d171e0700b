"""Leaves out the indirect parts of a drawing that would make an error of a floor that is sound without them.

Indirect are the lines and labels that take their role from their block's insert or from a reference's layer, and the
widths of polylines other than walls. A project that opens without them must open with them.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.text import Text
from calcdoc.model.spelling import shown
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.entities import Contents, Label, Stroke
from calcdoc.reading.floor.labels import FARTHEST
from calcdoc.reading.floor.remarks import Place, Remarks
from calcdoc.reading.floor.rings import SAME

_SCOPES: dict[str, notices.Scope] = {
    "slab": "edge",
    "openings": "near",
    "supports": "own",
    "walls": "own",
    "heads": "own",
    "frame": "own",
}


class Part(NamedTuple):
    role: str
    drawn: Stroke | Label
    shape: Any


class IndirectParts:
    """The indirect parts of a drawing, by their numbers."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self.parts = {
            stroke.number: Part(role, stroke, stroke.extent)
            for role, strokes in contents.strokes.items()
            for stroke in strokes
            if role != "axes" and (stroke.is_indirect or (stroke.width and role not in ("walls", "frame")))
        }
        labels = (label for label in (*contents.labels, *contents.attributes) if label.is_indirect)
        self.parts |= {label.number: Part("labels", label, shapely.Point(label.point)) for label in labels}
        self._numbers = list(self.parts)
        self._hulls = shapely.STRtree([part.shape.convex_hull for part in self.parts.values()])

    def strokes(self, role: str, left_out: Mapping[int, Text]) -> list[Stroke]:
        return [
            stroke._replace(width=0.0) if stroke.number in left_out else stroke
            for stroke in self._contents.strokes[role]
            if not (stroke.is_indirect and stroke.number in left_out)
        ]

    @staticmethod
    def labels(labels: Iterable[Label], left_out: Mapping[int, Text]) -> list[Label]:
        return [
            label._replace(block=[each for each in label.block if not (each.is_indirect and each.number in left_out)])
            for label in labels
            if label.number not in left_out
        ]

    def blamed(self, place: Place, left_out: Mapping[int, Text], whole_layers: bool) -> list[int]:
        """Return the parts that most likely caused a fault at this place: the nearest of its layer, or else of any."""
        for distance in () if place.point is None or whole_layers else (SAME, FARTHEST):
            found = self._hulls.query(shapely.Point(place.point or ()), "dwithin", distance)
            near = [number for i in found.tolist() if (number := self._numbers[i]) not in left_out]
            own = [number for number in near if self.parts[number].drawn.layer == place.layer]
            # A slab's outline is near everything, so it is the last to be blamed.
            others = [number for number in near if self.parts[number].role != "slab"]
            if blamed := own or others or (near if distance == FARTHEST else []):
                return blamed
        rest = [number for number in self._numbers if number not in left_out]
        return [number for number in rest if self.parts[number].drawn.layer == place.layer] or rest

    def note(self, left_out: Mapping[int, Text], remarks: Remarks) -> None:
        for number, why in left_out.items():
            role, drawn, shape = self.parts[number]
            if isinstance(drawn, Label):
                remarks.note(notices.LABEL_UNREAD, Place(drawn.layer, drawn.point), words=shown(drawn.words), why=why)
                continue
            scope, role = _SCOPES[role], "supports" if role == "frame" else role
            place = Place(drawn.layer, drawn.points[0], shape.convex_hull if scope == "own" else shape)
            if drawn.is_indirect and scope == "own" and not self._contents.roles[drawn.layer].shapes:
                remarks.note(notices.LINES_BY_SUPPORT, place, role=role, why=why, name=drawn.layer)
            elif drawn.is_indirect:
                remarks.note(notices.LINES_UNREAD._replace(scope=scope), place, role=role, why=why, name=drawn.layer)
            elif role == "slab":  # a support stands on the line's inner half, so its middle is the edge
                remarks.note(notices.BOLD_OUTLINE, place)
            else:
                remarks.note(notices.WIDTH_UNREAD._replace(scope=scope), place, why=why)
