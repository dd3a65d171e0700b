"""Places uniform shear bars on an orthogonal grid in the joint's own axes, as welded cages hold them.

Along a face that is parallel to an axis, the rows are lines of the grid. Round a circle or a slanting face, and across
a wall's inner corner, a square grid fills the zone, and is made finer until it holds the steel that the check counts.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcdoc.geometry.clearance import Numbers, in_concrete
from calcdoc.geometry.cutting import inside
from calcdoc.geometry.loop import Loop, outward
from calcdoc.geometry.shapes import ORIGIN, ROUGH, SIDES, TINY, Circle, Point, Region, Segment, along, dot, minus
from calcdoc.geometry.site import Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.bars import cross_of, gaps_in, row_bars, spread
from calcdoc.methods.shared.joint.inputs import STEEL, d_sw, n_r, s_0, s_r, s_w

COVER = 25.0  # mm, from a bar's surface to an edge or an opening, unless the project gives another
_PITCH_STEP = 5.0  # mm
_MOST_LINES = 500  # on each side of the support, whatever spacings are typed
_SAMPLES = 360  # points of a contour, which tell how long each of its sides is
_FAR = 1e6  # mm

Measure = Callable[[Numbers], Numbers]


class _Rows(NamedTuple):
    first: float
    step: float
    number: int
    spacing: float  # along a row

    @property
    def distances(self) -> list[float]:
        return [self.first + row * self.step for row in range(self.number)]


def cage_bars(job: Job, site: Site, depth: float) -> Numbers:
    """Return the bars' positions, a row for each. The check counts those within `depth` of the support's face."""
    given = job.frame.inputs
    clearance = float(given.get(STEEL + "cover", COVER)) + float(given.get(d_sw.key, 0.0)) / 2
    if cross_of(job, site):
        return in_concrete(site, np.array(row_bars(job, site)).reshape(-1, 2), clearance)
    return job.cached(_grid, site, _rows_of(job), depth, clearance if site.slab or site.openings else 0.0)


def cage_count(job: Job, site: Site, depth: float) -> int:
    """Count the bars that `cage_bars` places. A search asks often, and a whole grid need not be placed for it."""
    rows = _rows_of(job)
    is_whole = not (site.slab or site.openings or site.walled) and rows.step <= rows.spacing
    if not (is_whole and job.cached(_is_box, site.core)) or cross_of(job, site):
        return len(cage_bars(job, site, depth))
    left, right, bottom, top = (site.core.reach(way) + rows.first for way in SIDES.values())
    along_x, along_y = (gaps_in(span, rows.spacing) - 1 for span in (left + right, bottom + top))
    return (along_x + 2 * rows.number) * (along_y + 2 * rows.number) - along_x * along_y


def _rows_of(job: Job) -> _Rows:
    given = job.frame.inputs
    return _Rows(given[s_0.key], given[s_r.key], round(given[n_r.key]), given[s_w.key])


def _grid(site: Site, rows: _Rows, depth: float, clearance: float) -> Numbers:
    if isinstance(site, CornerSite):
        bars = np.concatenate([_along_faces(site, rows, clearance), _across_corner(site, rows, depth)])
    elif _is_box(site.core):
        bars = _along_faces(site, rows, clearance)
    else:
        bars = _round_support(site.core, rows, depth)
    return in_concrete(site, bars, clearance)


def _is_box(core: Region) -> bool:
    if isinstance(core, Circle):
        return False
    return all(min(map(abs, minus(side.a, side.b))) <= ROUGH for side in core.boundary())


def _between(low: float, high: float, spacing: float) -> list[float]:
    """Return lines at `spacing` between two, which come too. The two outermost gaps share what is left over."""
    if (count := gaps_in(high - low, spacing)) < 1:
        return [low]
    start = (low + high - (count - 2) * spacing) / 2
    return [low, *(start + place * spacing for place in range(count - 1)), high]


def _end(site: Site, way: Point, rows: _Rows, clearance: float) -> float | None:
    """Return how far the rows run toward a side that has none of its own: along a wall, or up to a free edge."""
    if way in site.walled:
        if isinstance(site, CornerSite):
            return dot(site.corner.origin(0.0), way) + site.legs
        assert site.wall
        return site.wall.distance
    if not site.slab:
        return None
    start = ORIGIN if isinstance(site, CornerSite) else site.core.centre
    ray = inside([Segment(start, along(start, way, _FAR))], site.slab)[0]
    room = dot(ray[0].at(1), way) - clearance if ray else _FAR
    return room if room < site.core.reach(way) + rows.first else None


def _along_faces(site: Site, rows: _Rows, clearance: float) -> Numbers:
    """Return the bars of rows that are parallel to the axes: each has one wherever a line of the grid crosses it."""
    parts = gaps_in(rows.step, rows.spacing)  # lines to each row, past the support's corners
    beyond = rows.first + np.arange((rows.number - 1) * parts + 1) * (rows.step / parts)
    ends = {way: _end(site, way, rows, clearance) for way in SIDES.values()}
    bars = [np.empty((0, 2))]
    for axis, ways in enumerate(((SIDES["left"], SIDES["right"]), (SIDES["bottom"], SIDES["top"]))):
        low, high = (site.core.reach(way) + rows.first if (end := ends[way]) is None else end for way in ways)
        middle = _between(-low, high, rows.spacing)
        lines, ranks = [np.array(middle)], [np.zeros(len(middle))]  # a line's rank is the first row that it crosses
        for way in (way for way in ways if way not in site.walled):
            face, room = site.core.reach(way), ends[way]
            if room is None:
                ranks[0][0 if way[axis] < 0 else -1] = axis / 2  # a bar at a row's corner is placed once
            elif face + rows.first - room > clearance:  # the slab may go on beside that edge
                lines.append(way[axis] * np.array(_between(room, face + rows.first, rows.spacing)[1:]))
                ranks.append(np.zeros(len(lines[-1])))
            lines.append(way[axis] * (face + beyond[1:]))
            ranks.append(np.arange(1, len(beyond)) / parts + axis / (2 * parts))
        row, line = np.nonzero(np.arange(rows.number)[:, None] >= np.concatenate(ranks))
        at, distances = np.concatenate(lines)[line], rows.first + row * rows.step
        for way in SIDES.values():
            if way not in ways and way not in site.walled:
                across = way[1 - axis] * (site.core.reach(way) + distances)
                bars.append(np.column_stack((across, at) if axis else (at, across)))
    found = np.concatenate(bars)
    if site.slab and any(end is not None for end in ends.values()):  # rows that go on beside an edge may meet
        found = np.unique(found.round(7).view(np.complex128)).view(np.float64).reshape(-1, 2)
    return found


def _nodes(xs: Numbers, ys: Numbers) -> Numbers:
    return np.column_stack((np.repeat(xs, len(ys)), np.tile(ys, len(xs))))


def _filled(
    rows: _Rows,
    depth: float,
    nodes: Callable[[float, float], Numbers],
    distance: Measure,
    side: Callable[[Numbers], NDArray[np.intp]],
    lengths: Numbers,
) -> Numbers:
    """Return the coarsest square grid that has the rows' steel on each side of the contour, and reaches the last row.

    `nodes` takes a pitch and a distance to cover. `side` tells to which of the `lengths` a bar belongs.
    """
    near, last = min(rows.first, depth / 3) - TINY, rows.distances[-1]
    needed = sum(at <= depth + TINY for at in rows.distances) * lengths / rows.spacing - TINY
    finest, pitch = max(2 * _PITCH_STEP, max(last, depth) / _MOST_LINES), min(rows.step, rows.spacing)

    def within(far: float) -> Numbers:
        found = nodes(pitch, far)
        at = distance(found)
        return found[(at >= near) & (at <= far)]

    pitch = max(pitch, finest)
    while pitch - _PITCH_STEP >= finest:
        counted = within(min(depth + TINY, last + pitch - TINY))
        if (np.bincount(side(counted), minlength=len(needed))[: len(needed)] >= needed).all():
            break
        pitch = _PITCH_STEP * (math.ceil(0.98 * pitch / _PITCH_STEP) - 1)
    return within(last + pitch - TINY)


def _round_support(core: Region, rows: _Rows, depth: float) -> Numbers:
    faces = [] if isinstance(core, Circle) else core.boundary()
    normals = np.array([outward(face) for face in faces]).reshape(-1, 2)
    reaches = np.array([core.reach(outward(face)) for face in faces])
    is_long = np.array([face.length >= 2 * rows.spacing for face in faces], dtype=bool)

    def distance(points: Numbers) -> Numbers:
        if isinstance(core, Circle):
            return np.asarray(np.hypot(*(points - core.centre).T) - core.radius)
        return np.asarray((points @ normals.T - reaches).max(axis=1))

    def side(points: Numbers) -> NDArray[np.intp]:
        """Return the long face that a point is in front of, or else its quarter of the plan."""
        x, y = (points - core.centre).T
        quarter: NDArray[np.intp] = np.floor(np.arctan2(y, x) / (math.pi / 2) + 0.5 + 1e-9).astype(np.intp) % 4
        if not is_long.any():
            return quarter
        face = (points @ normals.T - reaches).argmax(axis=1)
        return np.where(is_long[face], face + 4, quarter)

    def nodes(pitch: float, far: float) -> Numbers:
        zone, lines = Loop(core, far), []
        for back, on in ((SIDES["left"], SIDES["right"]), (SIDES["bottom"], SIDES["top"])):
            middle = (core.reach(on) - core.reach(back)) / 2
            first, last = (math.floor((zone.reach(way) + sign * middle) / pitch) for way, sign in ((back, 1), (on, -1)))
            lines.append(middle + pitch * np.arange(-first, last + 1))
        return _nodes(*lines)

    contour = Loop(core, depth / 2).elements
    samples = _SAMPLES if faces else 8  # a circle's quarters are alike
    lengths = np.bincount(side(np.array(spread(contour, samples)))) * sum(e.length for e in contour) / samples
    lengths[lengths < rows.spacing] = 0.0  # a sliver between two long faces has their bars
    return _filled(rows, depth, nodes, distance, side, lengths)


def _across_corner(site: CornerSite, rows: _Rows, depth: float) -> Numbers:
    """Return the bars in the strip that the diagonal inside a wall's corner sweeps."""
    if (gap := site.diagonal_at) is None:
        return np.empty((0, 2))
    corner, near = site.corner, min(rows.first, depth / 3)
    a_1, a_2 = corner.thickness_x, corner.thickness_y
    length = math.hypot(a_1, a_2)
    # Here points are measured along the walls from the inner corner.
    middle, normal, way = (gap + a_1 / 2, gap + a_2 / 2), np.array((a_2, a_1)) / length, np.array((a_1, -a_2)) / length

    def aside(points: Numbers) -> Numbers:
        return np.asarray(abs((points - middle) @ way) - length / 2)

    def nodes(pitch: float, far: float) -> Numbers:
        lines = near + pitch * np.arange(math.ceil((far + length + pitch) / pitch))
        found = _nodes(lines, lines)
        return found[aside(found) < pitch / 2]

    bars = _filled(
        rows,
        depth,
        nodes,
        lambda points: gap + (points - middle) @ normal,
        lambda points: (aside(points) > TINY).astype(np.intp),
        np.array([length]),
    )
    return np.asarray(corner.origin(0.0) + (bars + np.array((a_2, a_1))) @ np.array(corner.ways))
