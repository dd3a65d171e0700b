"""Finds where the columns and the reactions of an analysis model meet each level."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from calcdoc.geometry.shapes import Point
from calcdoc.reading.floor.levels import SAME_LEVEL

Position = tuple[float, float, float]  # mm, with z upward
Role = Literal["below", "above", "node"]  # the keys of `elements`


class Foothold(NamedTuple):
    """The end of a column, or a node with a reaction."""

    z: float
    at: Point
    role: Role  # "below" for a column's top, which lies under the slab
    id: str
    far: float = math.inf  # the elevation of the column's other end
    lean: float = 0.0  # its angle from the vertical


class Footholds:
    """A model's footholds, sorted by elevation."""

    def __init__(self, nodes: Mapping[str, Position], bars: Mapping[str, tuple[str, str]], held: Iterable[str]) -> None:
        """Take the `bars` that are steeper than 45°, and the nodes that are `held` by reactions."""
        found = [Foothold(nodes[id][2], nodes[id][:2], "node", id) for id in held if id in nodes]
        for id, ends in bars.items():
            foot, top = sorted((nodes[end] for end in ends), key=lambda node: node[2])
            run, rise = math.dist(foot[:2], top[:2]), top[2] - foot[2]
            if rise > run:
                lean = math.atan2(run, rise)
                found.append(Foothold(top[2], top[:2], "below", id, foot[2], lean))
                found.append(Foothold(foot[2], foot[:2], "above", id, top[2], lean))
        self._all = sorted(found, key=lambda each: each.z)
        self._heights = [each.z for each in self._all]

    def at(self, elevation: float) -> list[Foothold]:
        """Return the ends of the columns at a level; or, where no column ends, its nodes with reactions."""
        low, high = elevation - SAME_LEVEL, elevation + SAME_LEVEL
        near = self._all[bisect_left(self._heights, low) : bisect_right(self._heights, high)]
        near = [each for each in near if not low <= each.far <= high]  # a stub within the slab is no column
        return [each for each in near if each.role != "node"] or near

    def elevations(self) -> list[float]:
        """Return the levels that have footholds, from the lowest."""
        levels: list[float] = []
        for z in self._heights:
            if not levels or z - levels[-1] > SAME_LEVEL:
                levels.append(z)
        return levels
