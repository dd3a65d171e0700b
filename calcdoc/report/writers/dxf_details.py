"""Lays out the dimensioned detail of a type of shear bars, for the DXF. Lengths are in mm."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from calcdoc.engine.figures import Point
from calcdoc.model.project_trace import Bill, MemberTrace, Spot

_CHAIN, _OVERALL = 200.0, 380.0  # from the outermost bars to the lines of dimensions
_SUPPORT_SIZES = [f"support.{key}" for key in ("cx", "cy", "diameter", "thickness", "thickness_x", "thickness_y")]
_MOST_LINKS = 12  # of a chain; bars that need more stand on no grid


class Dimension(NamedTuple):
    start: Point
    end: Point
    offset: float  # of its line, to the left of the way from `start` to `end`
    steps: int = 1  # equal ones, that it spans


def support_key(member: MemberTrace) -> tuple[tuple[str, ...], tuple[int, ...]]:
    """Return what is the same for supports of one shape and size, whichever way they are turned."""
    keys = tuple(key for key in _SUPPORT_SIZES if key in member.given)
    return keys, tuple(sorted(round(float(member.given[key].value)) for key in keys))


def upright(bill: Bill) -> list[Point]:
    """Return the bars in the joint's own axes."""
    return Spot("", (0.0, 0.0), -bill.angle).placed(bill.bars)


def dimensions(bill: Bill, support: Sequence[Point]) -> Iterator[Dimension]:
    """Yield the dimensions of the upright bars: a chain along each axis of a grid, or those of one radial line."""
    bars = upright(bill)
    xs, ys = (sorted({round(bar[axis], 3) for bar in bars}) for axis in (0, 1))
    left, right, bottom, top = xs[0], xs[-1], ys[0], ys[-1]
    along_x, along_y = _chain(xs), _chain(ys)
    found = [Dimension((left, bottom), (right, bottom), -_OVERALL), Dimension((left, bottom), (left, top), _OVERALL)]
    if max(len(along_x), len(along_y)) > _MOST_LINKS:
        found += _radial(bill, bars)
    else:
        found += (Dimension((a, bottom), (b, bottom), -_CHAIN, steps) for a, b, steps in along_x)
        found += (Dimension((left, a), (left, b), _CHAIN, steps) for a, b, steps in along_y)
    if support:  # ties the outermost bars to the support's faces
        across, up = (
            sorted({low, high, *(pick(point[axis] for point in support) for pick in (min, max))})
            for axis, low, high in ((0, left, right), (1, bottom, top))
        )
        found += (Dimension((a, up[-1]), (b, up[-1]), _CHAIN) for a, b in pairwise(across))
        found += (Dimension((across[-1], a), (across[-1], b), -_CHAIN) for a, b in pairwise(up))
    yield from (each for each in found if math.dist(each.start, each.end) >= 1)


def _chain(lines: Sequence[float]) -> list[tuple[float, float, int]]:
    """Return each run of equal gaps between lines: its ends, and how many gaps it has."""
    runs = (list(run) for _, run in groupby(pairwise(lines), key=lambda gap: round(gap[1] - gap[0], 1)))
    return [(run[0][0], run[-1][1], len(run)) for run in runs]


def _radial(bill: Bill, bars: Sequence[Point]) -> Iterator[Dimension]:
    steps, spacing = round(bill.layout["rows"]) - 1, bill.layout["row_spacing"]
    for first, last in zip(bars, bars[steps:], strict=False):  # they are listed line by line
        if steps and abs(math.dist(first, last) - steps * spacing) < 0.01:
            share = bill.layout["first_row"] / (steps * spacing)
            face = (first[0] - (last[0] - first[0]) * share, first[1] - (last[1] - first[1]) * share)
            yield Dimension(face, first, _CHAIN / 4)
            yield Dimension(first, last, _CHAIN / 4, steps)
            return
