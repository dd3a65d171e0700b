"""The method `sp63` for punching: which contours it tries on a joint."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from calcdoc.engine.declare import Expr, Procedure, Text, raised
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.figures import Drawing
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.text import coded
from calcdoc.geometry.cutting import bounds, inside, line, sift
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import Arc, Circle, Element, Point, Polygon, dot, length_of
from calcdoc.geometry.site import Contour, Site
from calcdoc.geometry.wall_corner import CornerSite
from calcdoc.methods import schedule
from calcdoc.methods.codes.sp63_2018 import detailing, setup
from calcdoc.methods.codes.sp63_2018.actions import A_p, eccentricity, modulus, relief
from calcdoc.methods.codes.sp63_2018.blade import blade, by_ends, ends_alone, idle_length, proportions
from calcdoc.methods.codes.sp63_2018.distribution import tau
from calcdoc.methods.codes.sp63_2018.heads import HEADS
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.methods.codes.sp63_2018.resistance import contour as properties
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.codes.sp63_2018.strength import BASIC, OUTER, crosses_steel
from calcdoc.methods.codes.sp63_2018.strip import STRIPS, strip_candidates
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.shared.contour.elements import rows_of
from calcdoc.methods.shared.heads.rules import HeadRules
from calcdoc.methods.shared.joint import drawings
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.bars import cross_of
from calcdoc.methods.shared.joint.contours import contours_on, relieved_area, rivals
from calcdoc.methods.shared.joint.grid import cage_bars, cage_count
from calcdoc.methods.shared.joint.inputs import STEEL, a_last, at_wall_corner, p, reinforced, rows_given, s_r, t
from calcdoc.methods.shared.joint.planning import on_contours
from calcdoc.methods.shared.joint.search import first_that
from calcdoc.methods.shared.joint.selection import SELECTION, Selector
from calcdoc.methods.shared.joint.site import site_of
from calcdoc.methods.shared.joint.stock import THICK, Stock, diameters, distances, round_sizes, spacings
from calcdoc.methods.shared.joint.variants import with_variants

_SIDE_UNKNOWN = modulus.is_("stressed") & ~eccentricity.is_("signed")
_STRESS = Text(
    "Shear stress along the contour: a linear distribution with the product of inertia, before the cap",
    "Эпюра касательных напряжений: линейное распределение с учётом центробежного момента, без ограничения вклада "
    "моментов",
)
_OMITS = (
    (
        SP63.clause("8.1.46"),
        Text(
            "The bars of the strip that takes half of the moment in bending; only their required area is given",
            "Арматура полосы, воспринимающей половину момента изгибом; приводится только её требуемая площадь",
        ),
    ),
    (
        SP63.clause("8.1.46"),
        Text("Prestress", "Предварительное напряжение"),
    ),
    (SP63.clause("10.3"), Text("Anchorage of the shear bars", "Анкеровка поперечной арматуры")),
)


def sp63_method(*measures: Callable[[Job], dict[str, float]], heads: HeadRules | None = None) -> Method:
    """Return the method `sp63`. A method that amends it gives the `measures` of the joint that its own steps take."""
    stages = (_detailing, _inner, _outer)
    selector = Selector(_candidates, h0, _stock, _count, stages)
    checks = (setup.SETUP, BASIC, OUTER, detailing.DETAILING, *(each.procedure for each in STRIPS))
    return Method(
        "sp63",
        "punching",
        Text("Punching to SP 63.13330.2018", "Расчёт на продавливание по СП 63.13330.2018"),
        SP63,
        True,
        (AXES, SELECTION, *(heads.procedures if heads else ()), *checks),
        on_contours(selector, lambda _: [setup.OPENINGS], proportions, *measures, heads=heads),
        drawings.CONVENTION,
        _OMITS,
        schedule=(
            schedule.depth("h0"),
            schedule.punching_force("F", "F_red", "F"),
            *schedule.moments("M"),
            schedule.perimeter("u"),
            schedule.resistance("F_ult", "F_ult", "F_b_ult"),
        ),
    )


def _count(job: Job) -> int:
    return cage_count(job, site_of(job, job[h0]), job[h0])


def _candidates(job: Job) -> list[Candidate]:
    _refuse_unsupported(job)
    return [
        *_inner(job),
        *_outer(job),
        *_detailing(job),
        *strip_candidates(job, site_of(job, job[h0])),
    ]


def _inner(job: Job) -> list[Candidate]:
    site = site_of(job, job[h0])
    return [setup.OPENINGS.candidate(job, site, setup.SETUP), *_on(job, site, BASIC, _basic(job, site))]


def _outer(job: Job) -> list[Candidate]:
    if not (job[reinforced] and job[rows_given]):
        return []
    site = site_of(job, job[h0])
    offset, cross = job[setup.a_out], cross_of(job, site)
    loop = Loop(cross.octagon(offset), 0.0) if cross else Loop(site.core, offset)
    return _on(job, site, OUTER, _contours(job, site, loop))


def _detailing(job: Job) -> list[Candidate]:
    if not job[reinforced]:
        return []
    site = site_of(job, job[h0])
    found = {detailing.side.key: _shortest_side(job, site)} | raised({detailing.at_edge: site.slab})
    return [job.candidate(detailing.DETAILING, found if job[rows_given] else found | _extent_required(job))]


def _extent_required(job: Job) -> dict[str, float]:
    def enough(extent: float) -> bool:
        one_row = job.with_inputs({STEEL + "first_row": extent, STEEL + "row_spacing": extent, STEEL + "rows": 1.0})
        return not job.fails(with_variants(_outer)(one_row))

    extents = round_sizes(job[detailing.narrowest], 20 * job[h0], most=20_000)
    index = first_that(extents, enough)
    return {detailing.a_req.key: extents[index]} if index < len(extents) else {}


def _on(job: Job, site: Site, procedure: Procedure, contours: Sequence[Contour]) -> list[Candidate]:
    basic = procedure is BASIC

    def finish(candidate: Candidate, contour: Contour) -> Candidate:
        inputs, tables = dict(candidate.inputs), dict(candidate.tables)
        if basic and job[reinforced]:
            inputs |= crosses_steel.raised
            cross = cross_of(job, site)
            armed = cross.crossed(contour.elements, job[setup.a_b]) if cross else contour.elements
            if cross:
                tables["armed"] = rows_of(armed)
            if contour.opened and job[rows_given]:
                inputs |= _past_the_rows(job, site, armed)
        if p.key in job.load_keys and not isinstance(site, CornerSite):
            inputs[A_p.key] = _relieved_area(job, site, contour)
        figure_makers = {"plan": partial(_draw_plan, job, site, contour, basic)}
        if basic:
            figure_makers["section"] = partial(_draw_section, job, site, contour)
        if basic and not isinstance(site, CornerSite):
            figure_makers["stress"] = partial(_draw_stress, site, contour, job.own(tau))
        return replace(
            candidate, inputs=inputs, tables=tables, figure_makers=figure_makers, bars=partial(_bars, job, site)
        )

    return rivals(job, procedure, contours, finish)


def _refuse_unsupported(job: Job) -> None:
    if job[_SIDE_UNKNOWN]:
        text = Text(
            'the stressed side is known only from the signs: add eccentricity = "signed"',
            'догружаемая сторона определяется по знакам: добавьте eccentricity = "signed"',
        )
        raise Unsupported(modulus.key, text)
    if job.member.contour and (job[rows_given] or job.inputs.get(STEEL + "select")):
        text = Text(
            "the contour beyond the bars cannot be derived from a drawn one: remove {it}, or give A_sw and "
            "spacing without the rows and check the outer contour as a member of its own",
            "по заданному вручную контуру нельзя построить контур за границей арматуры: уберите {it} либо задайте "
            "A_sw и spacing без рядов, а внешний контур проверьте как отдельный узел",
        ).format(it=coded("drawn-contour", "contour", "contour"))
        raise Unsupported("contour", text)
    if job.member.contour and job[blade.is_(True)]:
        raise Unsupported(
            blade.key, Text("cannot be used with a drawn contour", "несовместимо с заданным вручную контуром")
        )


def _basic(job: Job, site: Site) -> list[Contour]:
    if job.member.contour:
        return [site.cut(Contour(job.member.contour), setup.OPENINGS.shadows(job, site))]
    return _contours(job, site, Loop(site.core, job[setup.a_b]), basic=True)


def _contours(job: Job, site: Site, loop: Loop, basic: bool = False) -> list[Contour]:
    contours = contours_on(job, site, loop, setup.OPENINGS)
    if basic and site.wall:
        contours = [job.cached(_to_edge, site, each, job[t]) for each in contours]
    broken = (each for each in contours if job[by_ends] and not each.outside)
    return contours + [job.cached(ends_alone, site, each, job[idle_length]) for each in broken]


def _to_edge(site: Site, contour: Contour, thickness: float) -> Contour:
    """Shorten the two lines that run past a wall's tip to an edge: they begin a thickness behind it (SP 430, 6.3.8)."""
    assert site.wall
    back = site.wall.normal
    if all(dot(edge.normal, back) > -0.6 for edge in contour.opened):
        return contour
    stop = site.wall._replace(distance=thickness - site.core.reach((-back[0], -back[1])))
    kept, removed = (
        tuple(sift(part, [line(back, stop.distance)], lambda point: not stop.beyond(point))[0])
        for part in (contour.elements, contour.removed)
    )
    return replace(contour, elements=kept, removed=removed, stop=stop)


def _relieved_area(job: Job, site: Site, contour: Contour) -> float:
    if job[relief.is_("pyramid")]:
        loop = contour.loop or Loop(site.core, job[setup.a_b])
        contour = Contour((), loop=replace(loop, offset=loop.offset + job[setup.a_b]))
    return relieved_area(job, site, contour)


def _past_the_rows(job: Job, site: Site, armed: Sequence[Element]) -> dict[str, float]:
    """Measure how much of an open contour's steel stands on its legs beyond the reinforced zone."""
    zone = Loop(site.core, job[a_last] + job[s_r] / 2).elements
    edge = Circle(zone[0].centre, zone[0].radius) if isinstance(zone[0], Arc) else Polygon(tuple(e.at(0) for e in zone))
    beyond = length_of(inside(armed, edge)[1])
    return {detailing.past_rows.key: beyond / length_of(armed)} if beyond > 1 else {}


def _shortest_side(job: Job, site: Site) -> float:
    """Return the contour's least width: the loop's, or less where a free edge or a drawn contour cuts it short."""
    if isinstance(site, CornerSite):
        return site.corner.thickness_x + site.corner.thickness_y
    boxes = (job.cached(bounds, each.whole) for each in _basic(job, site) if not (each.outside or each.degenerate))
    sides = [size for left, bottom, right, top in boxes for size in (right - left, top - bottom)]
    return min([Loop(site.core, job[setup.a_b]).least_width, *sides])


def _stock(job: Job) -> Stock:
    widest_rows = job[detailing.widest_rows]
    side = _shortest_side(job, site_of(job, job[h0]))
    depth, widest = job[h0], job.with_inputs({detailing.side.key: side})[detailing.widest_bars]
    along, across = (50.0, 50.0) if depth >= THICK else (25.0, 10.0)
    return Stock(
        diameters(job, depth, max(10, depth / 10), least=job[detailing.thinnest]),
        spacings(job, max(50, min(depth / 5, widest / 2)), widest, 100, along),
        distances(job, job[detailing.nearest], job[detailing.farthest], 4, across),
        spacings(job, 0.7 * widest_rows, widest_rows, 4, across),
    )


def _bars(job: Job, site: Site) -> list[Point]:
    return [(x, y) for x, y in cage_bars(job, site, job[h0]).tolist()] if job[rows_given] else []


def _draw_plan(job: Job, site: Site, contour: Contour, basic: bool, frame: Frame) -> Iterator[Drawing]:
    inner = [] if basic else site.line_of(Loop(site.core, job[setup.a_b]))
    more = drawings.other_contour(inner, Text("contour at $h0$/2", "контур на расстоянии $h0$/2"))
    yield drawings.plan(
        job, site, contour, None if job[at_wall_corner] else properties, frame, bars=_bars(job, site), more=more
    )


def _draw_section(job: Job, site: Site, contour: Contour, _: Frame) -> Iterator[Drawing]:
    if contour.loop:
        yield drawings.section(job, site, contour, h0, job[setup.a_b])


def _draw_stress(site: Site, contour: Contour, tau: Expr, frame: Frame) -> Iterator[Drawing]:
    for sign in frame.searches:  # found here, they are kept for the rest of the procedure
        frame[sign]
    yield drawings.stress(site, contour, frame, tau, _STRESS)


SP63_PUNCHING = sp63_method(heads=HEADS)
