"""The surroundings of a support, and the contours that they allow."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import combinations
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from calcdoc.geometry.cutting import (
    convex_hull,
    depth,
    distance_to_segment,
    inside,
    is_clear_of,
    is_one_line,
    is_within,
    joined,
    line,
    sift,
    split,
)
from calcdoc.geometry.loop import SLACK, Loop, outward
from calcdoc.geometry.shadows import Shadow, lit, shadow_of
from calcdoc.geometry.shapes import (
    ORIGIN,
    ROUGH,
    SIDES,
    TINY,
    TURN,
    Element,
    Point,
    Polygon,
    Region,
    Segment,
    along,
    bearing,
    direction,
    dot,
    length_of,
    minus,
)

_NO_EDGE = 1e7  # mm: where the slab is taken to end on a side with no free edge
_MOST_EDGES = 8  # of an outline, tried in pairs and threes; a curved edge has many more stretches
_NEARLY_OPPOSITE = math.radians(152)  # not a round angle, which a drawing could have exactly
_SHALLOWEST, _FLATTEST = 24.0, math.radians(4.5)  # a bay that is less is a straight edge, slightly out of true
_DENT = 2.0  # mm: one that is no deeper is no re-entrant corner
_ANOTHER_WAY = math.cos(math.radians(40))  # a stretch turned this far from all those is tried as well


class Edge(NamedTuple):
    """A straight free edge, on the line at `distance` from the origin along the outward `normal`."""

    name: str  # a key of SIDES, or the number of a stretch of the outline
    normal: Point
    distance: float
    in_front: bool = True  # whether the perpendicular from the origin lands on the stretch itself

    def beyond(self, point: Point) -> bool:
        return dot(point, self.normal) > self.distance - TINY


_Leg = Callable[[Point, float, Edge], list[Element] | None]


class Contour(Struct, frozen=True, dict=True, cache_hash=True):
    """One way in which the slab can be punched."""

    elements: tuple[Element, ...]  # those that count
    removed: tuple[Element, ...] = ()  # by openings and the like
    loop: Loop | None = None  # None if the user drew it
    opened: tuple[Edge, ...] = ()
    shadows: tuple[Shadow, ...] = ()
    notched: bool = False  # whether a re-entrant corner is taken as an opening
    broken: bool = False  # whether only the ends of a long support are kept
    outside: bool = False  # it has a side outside the slab, and so cannot form
    stop: Edge | None = None  # the line behind a wall's end at which it stops, if that is not the site's
    cuts_corner: bool = False  # it has the diagonal inside a wall's corner, which is a contour even by itself

    @cached_property
    def length(self) -> float:
        return length_of(self.elements)

    @property
    def whole(self) -> tuple[Element, ...]:
        return (*self.elements, *self.removed)

    @cached_property
    def degenerate(self) -> bool:
        """Return whether nothing is left of the contour but a straight line, or nothing at all."""
        if not self.elements or not is_one_line(self.elements):
            return not self.elements
        return not (self.cuts_corner and min(map(abs, minus(self.elements[0].at(1), self.elements[0].at(0)))) > TINY)

    def shaded(self, shadows: Sequence[Shadow]) -> "Contour":
        kept, removed = lit(self.elements, shadows)
        return replace(self, elements=tuple(kept), removed=(*self.removed, *removed), shadows=(*self.shadows, *shadows))


class Site(Struct, frozen=True, eq=False, dict=True):
    """The slab around a support, whose centroid is the origin. It ends at `gaps` from the faces, or at `outline`."""

    support: Region
    gaps: Mapping[str, float]
    outline: Polygon | None = None
    openings: tuple[Region, ...] = ()
    wall: Edge | None = None  # for the end of a wall: the line at which every contour stops

    @cached_property
    def core(self) -> Region:
        """Return the support as a convex region: a concave one counts as its convex hull."""
        return convex_hull(self.support.points) if isinstance(self.support, Polygon) else self.support

    @cached_property
    def slab(self) -> Polygon | None:
        return self.outline if self.outline or not self.gaps else self.bounded(_NO_EDGE)

    @property
    def walled(self) -> tuple[Point, ...]:
        """The directions in which the support goes on as a wall."""
        return (self.wall.normal,) if self.wall else ()

    def line_of(self, loop: Loop) -> list[Element]:
        """Return what there is of a loop in the slab, with no regard to openings."""
        return self.in_slab(loop.elements)

    def bounded(self, far: float) -> Polygon:
        """Return the outline that the gaps make, `far` away on each side that has none."""
        left, right, bottom, top = (
            self.core.reach(way) + self.gaps[side] if side in self.gaps else far for side, way in SIDES.items()
        )
        return Polygon(((-left, -bottom), (right, -bottom), (right, top), (-left, top)))

    def edges(self, within: float) -> list[Edge]:
        """Return the free edges; of an outline, those that face the support `within` that distance of the origin."""
        if not self.outline:
            return [
                Edge(side, SIDES[side], self.core.reach(SIDES[side]) + self.gaps[side])
                for side in SIDES
                if side in self.gaps
            ]
        centre = self.support.centre if self.wall else ORIGIN  # the origin may lie past the tip of a thin wall
        found = []
        for number, stretch in enumerate(joined(self.outline.boundary()), 1):
            assert isinstance(stretch, Segment)
            normal, gap = outward(stretch), distance_to_segment(centre, stretch)
            if (distance := dot(normal, minus(stretch.a, centre))) > TINY and gap <= within:
                edge = Edge(str(number), normal, dot(normal, stretch.a), in_front=gap < distance + TINY)
                found.append(((not edge.in_front, -stretch.length / gap), number, edge))
        chosen: list[Edge] = []
        for _, _, edge in sorted(found):
            # The stretches of one curved edge must not crowd out another edge.
            if len(chosen) < _MOST_EDGES or all(dot(edge.normal, other.normal) < _ANOTHER_WAY for other in chosen):
                chosen.append(edge)
        return sorted(chosen, key=lambda edge: int(edge.name))

    def notches(self, within: float, margin: float = 1.0) -> list[Polygon]:
        """Return what lies outside the slab at each re-entrant corner `within` that distance of the support.

        A `margin` takes in those that are that many times farther, or flatter.
        """
        return [pocket for pocket, gap, marked in self._pockets if gap < within * margin and marked * margin >= 1]

    @cached_property
    def _pockets(self) -> list[tuple[Polygon, float, float]]:
        """Return each bay of the outline, its nearest re-entrant corner's gap, and how marked it is (from 1)."""
        if not self.outline:
            return []
        points, hull = self.outline.points, convex_hull(self.outline.points)
        tips = set(hull.points)
        on_hull = [i for i, point in enumerate(points) if point in tips or depth(point, hull) < _DENT]
        found = []
        for first, last in zip(on_hull, [*on_hull[1:], on_hull[0] + len(points)], strict=True):
            pocket = [points[i % len(points)] for i in range(first, last + 1)]
            corners = zip(pocket, pocket[1:], pocket[2:], strict=False)
            turns = {b: math.remainder(bearing(minus(b, a)) - bearing(minus(c, b)), TURN) for a, b, c in corners}
            if inward := {corner: turn for corner, turn in turns.items() if turn > 0}:
                deepest = max(depth(corner, hull) for corner in inward)
                marked = min(deepest / _SHALLOWEST, sum(inward.values()) / _FLATTEST)
                found.append((Polygon.through(pocket), min(-depth(corner, self.core) for corner in inward), marked))
        return found

    def in_slab(self, elements: Sequence[Element]) -> list[Element]:
        if self.wall:
            wall = self.wall
            elements = sift(elements, [line(wall.normal, wall.distance)], lambda point: not wall.beyond(point))[0]
        return inside(elements, self.slab)[0] if self.slab else list(elements)

    def has_concrete_at(self, point: Point) -> bool:
        """Return whether a point is in concrete; one on a free edge or an opening's side is not."""
        return (not self.slab or is_within(point, self.slab)) and all(is_clear_of(point, o) for o in self.openings)

    def contours(
        self, loop: Loop, shadows: Sequence[Shadow] = (), notch_reach: float = 0.0, margin: float = 1.0
    ) -> list[Contour]:
        """Return the loop as it is and opened to every set of edges, less the shadows.

        Each is also tried with the re-entrant corners within `notch_reach` of the support taken as openings.
        """
        notches = [shadow_of(notch) for notch in self.notches(notch_reach, margin)]
        found: dict[object, Contour] = {}
        candidates = list(self._openings_to_edges(loop))
        if len(candidates) == 1 and not (notches or self.outline):  # it has no rival to be told from
            return [self.cut(candidates[0], shadows)]
        for bare in candidates:
            contour = self.cut(bare, shadows)
            for each in [contour, replace(contour.shaded(notches), notched=True)] if notches else [contour]:
                shape = frozenset(tuple(round(v, 3) for v in (*e.at(0.5), e.length)) for e in each.elements)
                found.setdefault((shape, each.outside and each.opened), each)
        contours = list(found.values())
        sound = [each for each in contours if not each.outside and not each.degenerate]
        least = min((length_of(each.whole) for each in sound), default=math.inf)
        contours = [each for each in contours if not self._is_short_by_shadow(each, least)]
        if self.outline:  # its many stretches give contours too long to matter
            contours = [each for each in contours if not any(_is_misnamed(each, other) for other in contours)]
            shortest = min((each.length for each in sound), default=math.inf)
            return [c for c in contours if not c.opened or (not c.outside and c.length <= 3 * shortest)]
        return contours

    def _is_short_by_shadow(self, contour: Contour, least: float) -> bool:
        """Tell whether a contour runs far through sound concrete, and is short only since a shadow hides most of it."""
        if not contour.opened or 2 * contour.length > length_of(contour.whole):
            return False
        in_openings = sum(length_of(inside(contour.removed, opening)[0]) for opening in self.openings)
        return length_of(contour.whole) - in_openings > 1.5 * least

    def cut(self, contour: Contour, shadows: Sequence[Shadow]) -> Contour:
        """Return the contour less the shadows, and less those of any other openings that it runs into or around."""
        counted = set(shadows)
        others = [
            shadow for opening, shadow in self._shadows if shadow not in counted and _meets(contour, opening, shadow)
        ]
        return contour.shaded([*shadows, *others])

    @cached_property
    def _shadows(self) -> list[tuple[Region, Shadow]]:
        return [(opening, shadow_of(opening)) for opening in self.openings]

    def _openings_to_edges(self, loop: Loop) -> Iterator[Contour]:
        if not (self.slab or self.wall):
            yield Contour(tuple(joined(loop.elements)), (), loop)
            return
        near = length_of(loop.elements) + max(loop.reach(way) for way in SIDES.values())
        edges = self.edges(near)
        leg = cache(self._leg)  # the sets of edges share their legs
        for count in range(min(len(edges), 3) + 1):
            for opened in combinations(edges, count):
                ends = [*opened, self.wall] if self.wall else list(opened)
                if built := self._opened(loop, ends, near, leg):
                    body, elements = built
                    others = [edge for edge in edges if edge not in opened and edge.in_front]
                    off_slab = self._off_slab(body) if others else []
                    outside = any(edge.beyond(point) for point in off_slab for edge in others)
                    yield Contour(tuple(self.in_slab(joined(elements))), (), loop, opened, outside=outside)

    def _off_slab(self, body: Sequence[Element | Point]) -> list[Point]:
        """Return a point on each part of a contour that lies outside the slab."""
        if not self.slab:
            return []
        pieces = inside([part for part in body if isinstance(part, Element)], self.slab)[1]
        corners = [part for part in body if not isinstance(part, Element) and not is_within(part, self.slab)]
        return [piece.at(0.5) for piece in pieces] + corners

    def _opened(
        self, loop: Loop, ends: list[Edge], near: float, leg: _Leg
    ) -> tuple[list[Element | Point], list[Element]] | None:
        """Return the loop's parts that stay, and the whole contour with its legs; None if a leg finds no edge."""
        if not ends:
            return list(loop.elements), list(loop.elements)
        ends = sorted(ends, key=lambda edge: bearing(edge.normal))
        body: list[Element | Point] = []
        elements: list[Element] = []
        for before, after in zip(ends, [*ends[1:], ends[0]], strict=True):
            start = bearing(before.normal)
            gap = TURN if before is after else (bearing(after.normal) - start) % TURN
            first, last = start + math.pi / 2, start + gap - math.pi / 2
            if gap < math.pi + SLACK:
                # Nearly parallel edges that meet far away bound a strip, which is punched on both sides.
                strip = gap > _NEARLY_OPPOSITE and before.distance + after.distance > near * math.sin(gap)
                if not strip:
                    continue
                first = last = start + gap / 2
            head, stretch, tail = loop.facing(first, last)
            legs = leg(head, first - math.pi / 2, before), leg(tail, last + math.pi / 2, after)
            if legs[0] is None or legs[1] is None:
                return None
            body += [head, *stretch, tail]
            elements += [*(Segment(part.at(1), part.at(0)) for part in legs[0]), *stretch, *legs[1]]
        return (body, elements) if elements else None

    def _leg(self, start: Point, angle: float, edge: Edge) -> list[Element] | None:
        way = direction(angle)
        length = (edge.distance - dot(start, edge.normal)) / dot(way, edge.normal)
        if edge.in_front or not self.slab:
            return self.in_slab([Segment(start, along(start, way, length))])[:1] if length > TINY else []
        if length <= TINY and not is_within(start, self.slab):
            return []
        # Beside the stretch the boundary may bend away from its line, so the leg may run on a little to find it.
        pieces = self.in_slab([Segment(start, along(start, way, max(length, 0) + abs(edge.distance) / 2 + ROUGH))])
        return pieces[:1] if not pieces or not is_within(pieces[0].at(1), self.slab) else None


def _is_misnamed(contour: Contour, other: Contour) -> bool:
    """Return whether a contour only repeats `other`, opened to a stretch that runs the same way but lies aside."""
    aside, others_aside = (sum(not edge.in_front for edge in each.opened) for each in (contour, other))
    if aside <= others_aside or other.outside or abs(contour.length - other.length) > ROUGH:
        return False
    ends = [each.at(end) for each in other.elements for end in (0, 1)]
    own = (each.at(end) for each in contour.elements for end in (0, 1))
    return all(any(math.dist(point, end) <= ROUGH for end in ends) for point in own)


def _meets(contour: Contour, opening: Region, shadow: Shadow) -> bool:
    """Return whether the contour runs into the opening or passes behind it."""
    # The third ray is for tangents that both pass through corners of the contour.
    far = max(math.hypot(*shadow.first), math.hypot(*shadow.last))
    starts = (shadow.first, shadow.last, along(ORIGIN, direction(bearing(shadow.first) + shadow.sweep / 2), far))
    rays = [Segment(point, along(point, direction(bearing(point)), _NO_EDGE)) for point in starts]
    behind = len(split(contour.elements, rays)) > len(contour.elements)
    return behind or bool(inside(contour.elements, opening)[0])
