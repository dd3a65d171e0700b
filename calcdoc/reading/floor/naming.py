"""Names the supports and wall ends that have no label."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from calcdoc.geometry.shapes import Point
from calcdoc.model.grid import nearest_crossing
from calcdoc.model.project_trace import GridAxis
from calcdoc.model.spelling import identity

_ROW = 1000.0  # mm: places that lie no farther above each other are numbered as one row


class Names:
    """Gives out names that differ from each other and from the drawing's `labels`."""

    def __init__(self, labels: Iterable[str], axes: Sequence[GridAxis]) -> None:
        self._taken, self._axes = set(map(identity, labels)), axes
        # Never a number that the labels skip: a table's row of that name may be meant for another support.
        numbers = (int(label) for label in self._taken if label.isdecimal() and len(label) < 10)
        self._numbers = count(max(numbers, default=0) + 1)

    def free(self, name: str) -> str:
        """Take a name; or if that is taken, the same with -2, -3 and so on."""
        found = next(each for n in count(1) if identity(each := f"{name}-{n}" if n > 1 else name) not in self._taken)
        self._taken.add(identity(found))
        return found

    def of(self, places: Mapping[int, Point]) -> dict[int, str]:
        """Name places by their axes, the nearest to a crossing first; or else by number, in reading order."""
        order = reading_order(places)
        crossings = {key: found for key in order if (found := nearest_crossing(self._axes, places[key]))}
        names = {
            key: self.free(crossings[key][0])
            for key in sorted(crossings, key=lambda key: round(math.hypot(*crossings[key][1])))
        }
        return {key: names.get(key) or self.free(str(next(self._numbers))) for key in order}


def reading_order(places: Mapping[int, Point]) -> list[int]:
    """Return the keys by rows from the top, each from the left, whatever order they were drawn in."""
    rows: list[list[int]] = []
    for key in sorted(places, key=lambda key: -places[key][1]):
        if not rows or places[rows[-1][0]][1] - places[key][1] > _ROW:
            rows.append([])
        rows[-1].append(key)
    return [key for row in rows for key in sorted(row, key=lambda key: round(places[key][0]))]
