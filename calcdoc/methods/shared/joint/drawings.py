"""The drawings of a joint, from the same geometry as its numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Literal

import numpy as np

from calcdoc.engine.declare import Amount, Expr, Named, Text, Variable, given
from calcdoc.engine.figures import Arrow, Axis, Dots, Drawing, Label, Line, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.geometry.cutting import Bounds, bounds, clear_distance, inside
from calcdoc.geometry.shapes import (
    ORIGIN,
    SIDES,
    Arc,
    Element,
    Point,
    Polygon,
    Segment,
    along,
    bearing,
    direction,
    dot,
    minus,
)
from calcdoc.geometry.site import Contour, Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.methods.method import Job
from calcdoc.methods.shared.contour import drawing
from calcdoc.methods.shared.contour.properties import Properties
from calcdoc.methods.shared.joint import dimensions
from calcdoc.methods.shared.joint.contours import label_of
from calcdoc.methods.shared.joint.inputs import a_last, h, n_r, p, rows_given, s_0, s_r, s_w, theta
from calcdoc.methods.shared.joint.site import pad_of

SUPPORT = Text("support", "опора")
_WALL = Text("wall", "стена")
_BARS = Text("shear bars, $s_w$\u00a0=\u00a0{spacing}", "поперечная арматура, $s_w$\u00a0=\u00a0{spacing}")

# The point of a contour at which a stress is asked for.
at_x = Variable("x", unit="mm", title=Text("Coordinate $x$ of a point", "Координата $x$ точки"))
at_y = Variable("y", unit="mm", title=Text("Coordinate $y$ of a point", "Координата $y$ точки"))


def _box(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def support_shapes(site: Site) -> Iterator[Shape]:
    outline = site.support.outline()
    for way in () if site.wall else site.walled:  # the walls of a corner are broken off where their piece ends
        outline = _with_break(outline, way)
    yield Line(outline, "support", closed=True, legend=_WALL if site.walled else SUPPORT)
    if site.wall and isinstance(site.support, Polygon):
        # The wall goes on past the piece that is loaded.
        behind = [point for point in site.support.points if site.wall.beyond(point)]
        further = [along(point, site.wall.normal, math.dist(*behind)) for point in behind]
        yield Line((*behind, *_broken_off(further[1], further[0])), "support", closed=True, legend=_WALL)


def _with_break(outline: Sequence[Point], way: Point) -> tuple[Point, ...]:
    """Return an outline with a break line for its side that lies farthest along `way`."""
    end = max(dot(point, way) for point in outline) - 1e-6
    points: list[Point] = []
    for start, following in zip(outline, (*outline[1:], outline[0]), strict=True):
        is_end = start != following and min(dot(start, way), dot(following, way)) > end
        points += _broken_off(start, following)[:-1] if is_end else [start]
    return tuple(points)


def _broken_off(start: Point, end: Point) -> tuple[Point, ...]:
    """Return a line with a zigzag in its middle: the sign that what it cuts goes on."""
    way = minus(end, start)
    steps = ((0, 0), (0.4, 0), (0.45, 0.12), (0.55, -0.12), (0.6, 0), (1, 0))
    return tuple(along(along(start, way, share), (way[1], -way[0]), aside) for share, aside in steps)


def _surroundings(job: Job, site: Site, contour: Contour, extent: Bounds) -> Iterator[Shape]:
    """Draw the openings, tangents and edges, as far as they are near."""
    span = max(extent[2] - extent[0], extent[3] - extent[1])
    far = max((math.hypot(*point) for shadow in contour.shadows for point in (shadow.first, shadow.last)), default=0.0)
    shown: list[Element] = list(Polygon(_box(*extent)).boundary())
    near = []
    for number, opening in enumerate(site.openings, 1):
        if (gap := clear_distance(site.core, opening)) < max(1.5 * span, far):
            near.append((gap, number, opening))
            shown += opening.boundary()
            yield Line(opening.outline(), "opening", closed=True, legend=Text("opening", "отверстие"))
            yield Label(opening.centre, Text("op. {n}", "отв. {n}").format(n=number), opening.centre)
    yield from dimensions.opening_gaps(site, [opening for _, _, opening in sorted(near)])
    reach = max((math.hypot(*element.at(end)) for element in contour.removed for end in (0, 1)), default=0.0)
    longest = (1.2 if contour.notched else 4) * span  # a re-entrant corner's tangents may run the length of the floor
    for shadow in contour.shadows:
        for point in (shadow.first, shadow.last):
            end = along(ORIGIN, direction(bearing(point)), min(max(math.hypot(*point), reach), longest))
            yield Line((ORIGIN, end), "construction", legend=Text("tangents", "касательные"))
    if pad := pad_of(job):
        yield Line(pad.points, "edge", closed=True, legend=Text("edge of the footing", "край фундамента"))
    if site.slab:
        feet = [
            along(ORIGIN, e.normal, e.distance) for e in site.edges(2 * span) if e.in_front and e.distance < 2 * span
        ]
        left, bottom, right, top = bounds([*shown, *(Segment(ORIGIN, foot) for foot in feet)])
        window = Polygon(_box(left - span / 10, bottom - span / 10, right + span / 10, top + span / 10))
        for piece in inside(site.slab.boundary(), window)[0]:
            yield Line(piece.outline(), "edge", legend=Text("free edge of the slab", "свободный край плиты"))
        for edge in contour.opened if site.outline else ():
            yield Label(
                along(ORIGIN, edge.normal, edge.distance), Text("edge {n}", "край {n}").format(n=edge.name), edge.normal
            )


def plan(
    job: Job,
    site: Site,
    contour: Contour,
    properties: Properties | None,
    frame: Frame,
    *,
    caption: Text | None = None,
    bars: Sequence[Point] = (),
    more: Sequence[Shape] = (),
) -> Drawing:
    """Draw the joint from above; with `properties`, also the contour's centroid and axes."""
    others = [point for shape in more if isinstance(shape, Line) for point in shape.points]
    lines = [*contour.whole, *site.support.boundary(), *(Segment(ORIGIN, point) for point in (*bars, *others))]
    extent = bounds(lines)
    found = [*support_shapes(site), *_surroundings(job, site, contour, extent), *more]
    found += dimensions.support_and_edges(site, max(extent[2] - extent[0], extent[3] - extent[1]))
    found += dimensions.bar_spacings(job, site, bars)
    found += [
        Line(e.outline(), "removed", legend=Text("removed from the contour", "исключённая часть контура"))
        for e in contour.removed
    ]
    idle = {point for point in bars if any(shadow.covers(point) for shadow in contour.shadows)}
    if working := tuple(point for point in bars if point not in idle):
        found.append(Dots(working, "bar", _BARS.format(spacing=Amount(job[s_w], "mm"))))
    if idle:
        found.append(Dots(tuple(sorted(idle)), "idle_bar", Text("bars that do not count", "неучитываемые стержни")))
    if contour.elements:
        found += drawing.numbered(contour.elements)
    found += drawing.given_axes(
        Text("axes of the support", "оси опоры") if not site.walled else Text("given axes", "исходные оси")
    )
    if job[given(theta)] and job[theta]:
        legend = Text("axes of the project", "оси проекта")
        found += (
            Axis(ORIGIN, turn - job[theta], name, "construction", legend)
            for name, turn in (("X", 0.0), ("Y", math.pi / 2))
        )
    if properties and not contour.degenerate:
        found += drawing.central_axes(properties, frame)
    return Drawing(caption or Text("Plan. {label}", "План. {label}").format(label=label_of(contour)), tuple(found))


def other_contour(elements: Sequence[Element], legend: Text) -> list[Shape]:
    """Return the shapes, for a plan's `more`, of a contour that is shown beside the one being worked."""
    return [Line(each.outline(), "other", legend=legend) for each in elements]


def section_maker(job: Job, site: Site, contour: Contour, depth: Named) -> Callable[[Frame], Iterator[Drawing]]:
    """Return the figure maker of the section through a generated contour; a drawn contour has no section."""

    def draw(_: Frame) -> Iterator[Drawing]:
        offset = contour.loop.reach(SIDES["right"]) - site.core.reach(SIDES["right"]) if contour.loop else 0.0
        if offset > 0:  # the square that stands for a wide round column may be too small for that
            yield section(job, site, contour, depth, offset)

    return draw


def section(job: Job, site: Site, contour: Contour, depth: Named, offset: float) -> Drawing:
    """Draw a cut along x, or along a wall, with the contour at `offset` from the faces.

    A footing or a raft lies under its column.
    """
    along_y = site.wall is not None and abs(site.wall.normal[1]) > 0.5
    ways = {"left": SIDES["bottom" if along_y else "left"], "right": SIDES["top" if along_y else "right"]}
    h0 = job[depth]
    thickness = job[h] if job[given(h)] else 1.15 * h0
    up = -1.0 if pad_of(job) or p.key in job.load_keys else 1.0
    rows = [job[s_0] + i * job[s_r] for i in range(round(job[n_r]))] if job[rows_given] else []
    zone = max(job[a_last] + h0 / 2 if rows else 0.0, offset, h0) + 0.8 * h0
    faces = {side: SIDES[side][0] * site.core.reach(way) for side, way in ways.items()}
    if isinstance(site, CornerSite):
        faces["left"], _, faces["right"], _ = dimensions.faces_of(site)
    room = {side: min(zone, _room(job, site, ways[side])) for side in faces}
    left, right = faces["left"] - room["left"], faces["right"] + room["right"]
    middle = (faces["left"] + faces["right"]) / 2 if site.wall else 0.0
    found: list[Shape] = [
        Line(_box(left, 0, right, up * thickness), "concrete", closed=True),
        _support_cut(
            sum(dot(way, ways["right"]) for way in site.walled),
            faces["left"],
            faces["right"],
            (left, right),
            -up * 0.7 * thickness,
        ),
        Line(((left, up * h0), (right, up * h0)), "bar", legend=Text("bars", "арматура")),
        Arrow(((middle, -up * 1.5 * thickness), (middle, -up * 0.75 * thickness))),
        Size((right, 0), (right, up * h0), "right", depth.symbol or depth.name),
    ]
    if job[given(h)]:
        found.append(Size((left, 0), (left, up * thickness), "left", "h"))
    outward: Literal["bottom", "top"] = "bottom" if up > 0 else "top"
    found.append(Size((faces["left"], 0), (faces["right"], 0), outward))
    for side, face in faces.items():
        way = SIDES[side][0]
        if ways[side] in site.walled:
            continue
        for distance in (row for row in rows if row < room[side]):
            found.append(
                Line(((face + way * distance, up * (thickness - h0)), (face + way * distance, up * h0)), "bar")
            )
        if offset < room[side] and all(dot(edge.normal, ways[side]) < 0.5 for edge in contour.opened):
            x, foot = face + way * offset, min(max(h0, offset), room[side])
            found.append(Line(((x, 0), (x, up * h0)), "contour", legend=Text("design section", "расчётное сечение")))
            found.append(
                Line(
                    ((face, 0), (face + way * foot, up * h0 * foot / max(h0, offset))),
                    "crack",
                    legend=Text("punching pyramid", "пирамида продавливания"),
                )
            )
            found.append(Size((face, 0), (x, 0), outward))
    caption = (
        Text("Section along $y$", "Разрез вдоль оси $y$")
        if along_y
        else Text("Section along $x$", "Разрез вдоль оси $x$")
    )
    return Drawing(caption, tuple(found), small=True)


def _support_cut(runs: float, left: float, right: float, slab_ends: tuple[float, float], height: float) -> Line:
    """Return the support in a section. A wall `runs` to the right (1) or left (−1), as far as the slab is shown."""
    if abs(runs) < 0.5:
        return Line(_box(left, 0, right, height), "support", closed=True)
    tip, end = (left, slab_ends[1]) if runs > 0 else (right, slab_ends[0])
    return Line(((tip, 0), *_broken_off((end, 0), (end, height)), (tip, height)), "support", closed=True, legend=_WALL)


def _room(job: Job, site: Site, way: Point) -> float:
    """Return the distance from the support's face to the end of the slab, along an axis."""
    end = pad_of(job) or site.slab
    pieces = inside([Segment(ORIGIN, along(ORIGIN, way, 1e6))], end)[0] if end else []
    return max(pieces[0].length - site.core.reach(way), 0.0) if pieces else math.inf


def stress(site: Site, contour: Contour, frame: Frame, tau: Expr, caption: Text) -> Drawing:
    """Draw the stress `tau`, a function of `at_x` and `at_y`, laid off outward along the contour."""
    shares = [
        np.linspace(0, 1, len(element.outline()) if isinstance(element, Arc) else 7) for element in contour.elements
    ]
    places = [(element, float(share)) for element, each in zip(contour.elements, shares, strict=True) for share in each]
    xs, ys = np.array([element.at(share) for element, share in places]).T
    values = np.broadcast_to(frame.assuming(at_x, xs).assuming(at_y, ys)[tau], xs.shape)
    left, bottom, right, top = bounds(contour.elements)
    scale = 0.25 * max(right - left, top - bottom) / (float(np.abs(values).max()) or 1.0)
    normals = [drawing.away(element, share, ORIGIN) for element, share in places]
    tips = [
        along(e.at(share), normal, scale * float(v))
        for (e, share), normal, v in zip(places, normals, values, strict=True)
    ]
    found = list(support_shapes(site))
    for element in contour.elements:
        own = [i for i, (each, _) in enumerate(places) if each is element]
        base = [element.at(places[i][1]) for i in reversed(own)]
        found += [Line((*(tips[i] for i in own), *base), "zone", closed=True), Line(element.outline(), "contour")]
    highest, lowest = int(values.argmax()), int(values.argmin())
    for i in (highest, lowest) if values[highest] > values[lowest] * (1 + 1e-9) else (highest,):
        found += [
            Dots((tips[i],), "peak"),
            Label(tips[i], Text("{v}", "{v}").format(v=Amount(values[i], "MPa")), normals[i]),
        ]
    return Drawing(caption, tuple(found), small=True)


def _convention() -> Drawing:
    resultant = (420.0, 300.0)
    return Drawing(
        Text(
            "Signs. $F$ presses the support through the slab. $M_x$ acts in the direction of $x$, not about it: "
            "a positive $M_x$ moves the resultant toward +$x$, and a positive $M_y$ toward +$y$",
            "Правило знаков. $F$ продавливает плиту. $M_x$ действует в направлении оси $x$, а не относительно неё: "
            "положительный $M_x$ смещает равнодействующую в сторону +$x$, положительный $M_y$ — в сторону +$y$",
        ),
        (
            Line(_box(-160, -160, 160, 160), "support", closed=True, legend=SUPPORT),
            Axis(ORIGIN, 0.0, "x", "axis"),
            Axis(ORIGIN, math.pi / 2, "y", "axis"),
            Line(((resultant[0], 0.0), resultant, (0.0, resultant[1])), "construction"),
            Dots(
                (resultant,), "peak", Text("resultant of $F$, $M_x$ and $M_y$", "равнодействующая $F$, $M_x$ и $M_y$")
            ),
            Label(resultant, Text("$F$", "$F$")),
            Label((resultant[0], 0.0), Text("$e_x$ = $M_x$/$F$", "$e_x$ = $M_x$/$F$"), (0.3, -1.0)),
            Label((0.0, resultant[1]), Text("$e_y$ = $M_y$/$F$", "$e_y$ = $M_y$/$F$"), (-1.0, 0.0)),
        ),
        small=True,
    )


CONVENTION = _convention()
