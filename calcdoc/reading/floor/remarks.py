"""Collects what is wrong or doubtful in a drawing, each with its layer and position."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Text

_MOST_PLACES = 20  # that one remark lists


class Place(NamedTuple):
    layer: str
    point: Sequence[float] | None  # in mm


class Remarks:
    """Like remarks on one layer are told once, with all their positions in the drawing's own unit."""

    def __init__(self, file: str, scale: float) -> None:
        self.file, self.scale = file, scale
        self._faults: dict[tuple[str, Text], list[Place]] = defaultdict(list)
        self._notices: dict[tuple[str, Remark], list[Place]] = defaultdict(list)

    def copy(self) -> "Remarks":
        other = Remarks(self.file, self.scale)
        other._faults.update((what, list(places)) for what, places in self._faults.items())
        other._notices.update((what, list(places)) for what, places in self._notices.items())
        return other

    def refuse(self, place: Place, en: str, ru: str, **fillings: Text | str | int) -> None:
        self._faults[place.layer, Text(en, ru).format(**fillings)].append(place)

    def note(self, code: str, place: Place, en: str, ru: str, **fillings: Text | str | int) -> None:
        self._notices[place.layer, remark(code, Text(en, ru), members=(), blocks_pass=False, **fillings)].append(place)

    def position(self, point: Sequence[float]) -> str:
        digits = 1 if self.scale < 10 else 3
        x, y = (f"{round(v / self.scale, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".") for v in point[:2])
        return f"({x}; {y})"

    @property
    def refused(self) -> bool:
        return bool(self._faults)

    def faults(self) -> list[Fault]:
        return [Fault(self._told(*what, places), self.file) for what, places in self._faults.items()]

    def notices(self) -> list[Remark]:
        lead = Text.verbatim(f"{self.file}: ")
        return [
            replace(notice, text=lead + self._told(layer, notice.text, places))
            for (layer, notice), places in self._notices.items()
        ]

    def _told(self, layer: str, text: Text, places: list[Place]) -> Text:
        positions = list(dict.fromkeys(self.position(place.point) for place in places if place.point is not None))
        parts = [Text("layer {layer}", "слой {layer}").format(layer=layer)]
        parts += map(Text.verbatim, positions[:_MOST_PLACES])
        if len(positions) > _MOST_PLACES:
            parts.append(Text("and {n} more", "и ещё {n}").format(n=len(positions) - _MOST_PLACES))
        return COMMA.join(parts) + Text.verbatim(": ") + text
