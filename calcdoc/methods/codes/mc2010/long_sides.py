"""The parts of long straight sides that do not count: shear gathers at the corners of a perimeter."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcdoc.geometry.cutting import joined
from calcdoc.geometry.shadows import lit
from calcdoc.geometry.shapes import ROUGH, TINY, TURN, Element, Point, Segment, bearing, length_of, minus
from calcdoc.geometry.site import Contour, Site

_STRAIGHT = math.radians(2)  # pieces that differ by less are one side
_CORNER = math.radians(45)  # the least bend at which shear is taken to gather in full
_SLIVER = 1.0  # mm

Side = list[Element]  # its pieces, in order


def idle_parts(site: Site, contour: Contour, longest: float) -> list[Element]:
    """Return what each side has over `longest`, and is not in a shadow already.

    Two sides that meet at under 45° count between what they would as one side and as two, in proportion to the bend.
    """
    idle: list[Element] = []
    for chain in chains(contour.whole):
        closed = is_closed(chain)
        sides = _sides(chain, closed)
        for side in sides:
            ends = (side[0].at(0), side[-1].at(1))
            counted = longest / 2 if site.wall and any(site.wall.beyond(end) for end in ends) else longest
            free_a, free_b = (not closed and side[end] is chain[end] for end in (0, -1))
            first = counted / 2 if free_a == free_b else 0.0 if free_a else counted
            idle += _stretch(side, first, first + length_of(side) - counted)
        for before, after in pairwise([*sides, *sides[:1]] if closed and len(sides) > 1 else sides):
            a, b = length_of(before), length_of(after)
            apart = min(a, longest) + min(b, longest) - min(a + b, longest)
            lost = apart * (1 - _bend(before[-1], after[0]) / _CORNER)
            idle += [*_stretch(before, a - lost / 2, a), *_stretch(after, 0.0, lost / 2)]
    return lit(joined(idle), contour.shadows)[0]


def chains(elements: Sequence[Element]) -> Iterator[list[Element]]:
    """Put the elements that meet end to end in order, however they come. Slivers are left out."""
    rest = [each for each in elements if each.length > _SLIVER]
    while rest:
        chain = [rest.pop(0)]
        for _ in range(2):
            while piece := _take_next(chain[-1].at(1), rest):
                chain.append(piece)
            chain = [each.part(1, 0) for each in reversed(chain)]
        yield chain


def is_closed(chain: Sequence[Element]) -> bool:
    return math.dist(chain[0].at(0), chain[-1].at(1)) < ROUGH


def _take_next(end: Point, rest: list[Element]) -> Element | None:
    gaps = ((math.dist(each.at(share), end), number, share) for number, each in enumerate(rest) for share in (0, 1))
    gap, number, share = min(gaps, default=(ROUGH, 0, 0))
    return rest.pop(number).part(share, 1 - share) if gap < ROUGH else None


def _bend(first: Element, second: Element) -> float:
    ways = [bearing(minus(each.at(1), each.at(0))) for each in (first, second)]
    return abs(math.remainder(ways[0] - ways[1], TURN))


def _sides(chain: Sequence[Element], closed: bool) -> list[Side]:
    sides: list[Side] = []
    for piece in (each for each in chain if isinstance(each, Segment)):
        if sides and _bend(sides[-1][0], piece) < _STRAIGHT:
            sides[-1].append(piece)
        else:
            sides.append([piece])
    if closed and len(sides) > 1 and _bend(sides[-1][0], sides[0][0]) < _STRAIGHT:
        sides[0] = [*sides.pop(), *sides[0]]
    return sides


def _stretch(side: Side, first: float, last: float) -> Iterator[Element]:
    """Yield the part of a side between two distances from its start."""
    for piece in side:
        low, high = max(first, 0.0), min(last, piece.length)
        if high - low > TINY:
            yield piece.part(low / piece.length, high / piece.length)
        first, last = first - piece.length, last - piece.length
