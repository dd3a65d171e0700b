"""The method `en1992-2004` for punching: which perimeters are tried, and how they are drawn."""

import math
from collections.abc import Iterator
from functools import partial

from calcdoc.engine.declare import Text, raised
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.figures import Drawing
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.text import coded
from calcdoc.engine.tracing import FigureMaker
from calcdoc.geometry.loop import Loop, outward
from calcdoc.geometry.shapes import dot
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods import schedule
from calcdoc.methods.codes.en1992_2004 import detailing, footing, resistance
from calcdoc.methods.codes.en1992_2004.beta import way
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.codes.en1992_2004.edge_moment import edges_measured
from calcdoc.methods.codes.en1992_2004.heads import HEADS
from calcdoc.methods.codes.en1992_2004.openings import OPENINGS, with_widened
from calcdoc.methods.codes.en1992_2004.outlines import facts_of, without_gaps
from calcdoc.methods.codes.en1992_2004.perimeter import a_1, b_w, d, eta_0, is_reduced, t_x, t_y, tables_of
from calcdoc.methods.codes.en1992_2004.procedures import CHECKS, IS_CUT_PAD, SETUP
from calcdoc.methods.codes.en1992_2004.walls import narrowed, surroundings, wall_facts
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.shared.contour.elements import rows_of
from calcdoc.methods.shared.joint import drawings
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.bars import cross_of
from calcdoc.methods.shared.joint.contours import contours_on, region_area, rivals, shortest_cut_or_whole, shortest_of
from calcdoc.methods.shared.joint.inputs import STEEL, a_last, reinforced, t
from calcdoc.methods.shared.joint.openings import length_margin
from calcdoc.methods.shared.joint.planning import on_contours
from calcdoc.methods.shared.joint.radial import bar_inputs, radial_bars, refuse_line_area
from calcdoc.methods.shared.joint.selection import SELECTION, Selector
from calcdoc.methods.shared.joint.site import pad_of
from calcdoc.methods.shared.joint.stock import Stock, diameters, distances, spacings

_OMITS = (
    (
        EN1992.clause("6.4.3(9)"),
        Text("The vertical component of prestress", "Вертикальная составляющая усилия обжатия"),
    ),
    (
        EN1992.clause("6.4.5(2), (5)"),
        Text(
            "Inclined and bent-down bars, and proprietary systems",
            "Наклонные и отогнутые стержни, патентованные системы",
        ),
    ),
    (EN1992.clause("6.4.5"), Text("Shear reinforcement in a pad", "Поперечная арматура в отдельном фундаменте")),
    (EN1992.clause("8.5"), Text("Anchorage of the shear bars", "Анкеровка поперечной арматуры")),
    (
        EN1992.clause("9.4.1, 9.4.2"),
        Text("Bending bars over columns", "Продольная арматура над колоннами"),
    ),
)
_LONGER = Text("longer than the shortest perimeter", "длиннее кратчайшего периметра")


def _candidates(job: Job) -> list[Candidate]:
    _refuse_unsupported(job)
    site = surroundings(job)
    near_edge = job.with_inputs(job.cached(detailing.edge_gap_of, site))
    return [
        with_widened(job, site, OPENINGS.candidate(near_edge, site, SETUP)),
        *(_on_pad(job, site) if pad_of(job) else _in_slab(job, site)),
    ]


def _refuse_unsupported(job: Job) -> None:
    refuse_line_area(job)
    if job.member.contour and (job[reinforced] or job.inputs.get(STEEL + "select")):
        text = Text(
            "the perimeter beyond the bars cannot be derived from a drawn one: remove {it} or the bars",
            "по заданному вручную контуру нельзя построить периметр за границей арматуры: уберите {it} или арматуру",
        ).format(it=coded("drawn-contour", "contour", "contour"))
        raise Unsupported("contour", text)
    if job.member.contour and job[way.is_("simplified")]:
        text = Text(
            "a drawn contour does not tell an interior column from one at an edge: give beta as a number",
            "по заданному контуру нельзя отличить среднюю колонну от крайней: задайте beta числом",
        )
        raise Unsupported(way.key, text)


def _loop(job: Job, site: Site) -> Loop:
    return Loop(site.core, job[a_1], rounded=True)


def _basic(job: Job, site: Site) -> list[Contour]:
    if job.member.contour:
        return [site.cut(Contour(job.member.contour), OPENINGS.shadows(job, site))]
    contours = contours_on(job, site, _loop(job, site), OPENINGS)
    if site.wall and (idle := job[t] - job[b_w]):
        return [job.cached(narrowed, site, each, idle) for each in contours]
    return contours


def _outer(job: Job, site: Site) -> Contour | None:
    """Return the shortest perimeter beyond the bars, if any can form."""
    if cross := cross_of(job, site):
        loop = Loop(cross.octagon(job[a_last]), job[resistance.a_out] - job[a_last], rounded=True)
        contours = [without_gaps(each, cross, job[a_last], job[d]) for each in contours_on(job, site, loop, OPENINGS)]
    else:
        contours = contours_on(job, site, Loop(site.core, job[resistance.a_out], rounded=True), OPENINGS)
    return next((contour for contour in shortest_of(contours) if contour.elements), None)


def _area(site: Site) -> dict[str, float]:
    return {footing.A_col.key: region_area(site.core)}


def _in_slab(job: Job, site: Site) -> list[Candidate]:
    contours, loop = _basic(job, site), _loop(job, site)
    governing = shortest_cut_or_whole(contours, length_margin(job))
    outer = _outer(job, site) if job[reinforced] else None

    def finish(candidate: Candidate, contour: Contour) -> Candidate:
        if governing and contour not in governing:
            return replace(candidate, dropped=_LONGER)
        figure_makers: dict[str, FigureMaker] = {
            "plan": partial(_draw_plan, job, site, contour, outer),
            "section": drawings.section_maker(job, site, contour, d),
            "base": partial(_draw_base, job, site),
        }
        if contour.degenerate:
            return replace(candidate, figure_makers=figure_makers)
        if site.walled:
            facts = wall_facts(site, contour)
        else:
            facts = job.cached(facts_of, site, contour, loop)
            facts = facts | raised({is_reduced: job.with_inputs(facts)[eta_0] < 1 - 1e-9})
        tables = job.cached(tables_of, contour.elements, (facts[t_x.key], facts[t_y.key]) if t_x.key in facts else None)
        inputs = {**candidate.inputs, **facts, **_area(site), **({} if site.walled else edges_measured(site, contour))}
        if job[reinforced]:
            inputs |= bar_inputs(job, site, contour)
        if outer:
            inputs |= resistance.has_outer.raised
            tables = tables | {resistance.outer.rows: rows_of(outer.elements)}
        bars = partial(radial_bars, job, site, contour)
        return replace(
            candidate,
            inputs=inputs,
            tables=tables,
            figure_makers=figure_makers,
            bars=bars,
            outer=outer.elements if outer else (),
        )

    return sorted(rivals(job, CHECKS, contours, finish), key=lambda candidate: candidate.dropped is not None)


def _on_pad(job: Job, site: Site) -> list[Candidate]:
    pad, loop = pad_of(job), _loop(job, site)
    assert pad
    if site.openings or job.member.contour:
        return [job.candidate(CHECKS, IS_CUT_PAD.raised)]
    room = min(dot(side.a, outward(side)) - site.core.reach(outward(side)) for side in pad.boundary())
    room = max(round(room, 6), 0.0)
    inputs = facts_of(site, Contour(loop.elements, loop=loop), loop) | _area(site) | {footing.a_pad.key: room}
    farthest = replace(loop, offset=min(loop.offset, room))
    return [
        job.candidate(CHECKS, inputs, figure_makers={"base": partial(_draw_base, job, site)}, lines=farthest.elements)
    ]


def _spacings(job: Job) -> list[float]:
    """Return spacings that divide the perimeter evenly, rounded down, so that no bars stand wider than allowed."""
    site, widest = surroundings(job), job[detailing.widest_bars]
    sizes = spacings(job, job[d] / 2, widest, 16)
    length = max((contour.length for contour in shortest_of(_basic(job, site))), default=0.0)
    if cross_of(job, site) or length < widest:
        return sizes
    even = (length / math.ceil(length / size) for size in (*sizes, widest))
    return sorted({rounded for size in even for rounded in spacings(job, size / 2, size, 1)})


def _stock(job: Job) -> Stock:
    widest_rows = job[detailing.widest_rows]
    return Stock(
        diameters(job, job[d], max(10, job[d] / 15)),
        _spacings(job),
        distances(job, job[detailing.nearest], job[detailing.farthest], 2),
        spacings(job, 0.6 * widest_rows, widest_rows, 4),
    )


def _count(job: Job) -> int:
    site = surroundings(job)
    worked = shortest_cut_or_whole(_basic(job, site))
    return max((len(radial_bars(job, site, contour)) for contour in worked), default=0)


def _draw_plan(job: Job, site: Site, contour: Contour, outer: Contour | None, frame: Frame) -> Iterator[Drawing]:
    legend = Text("outer perimeter", "внешний периметр")
    more = drawings.other_contour(outer.elements if outer else (), legend)
    yield drawings.plan(job, site, contour, None, frame, bars=radial_bars(job, site, contour), more=more)


def _draw_base(job: Job, site: Site, frame: Frame) -> Iterator[Drawing]:
    loop = Loop(site.core, frame[footing.a], rounded=True)
    contour = Contour(loop.elements, loop=loop)
    yield drawings.plan(
        job, site, contour, None, frame, caption=Text("Plan. The worst perimeter", "План. Наиболее опасный периметр")
    )
    yield drawings.section(job, site, contour, d, loop.offset)


EN1992_PUNCHING = Method(
    "en1992-2004",
    "punching",
    Text("Punching to EN 1992-1-1:2004", "Расчёт на продавливание по EN 1992-1-1:2004"),
    EN1992,
    True,
    (AXES, SELECTION, *HEADS.procedures, SETUP, CHECKS),
    on_contours(Selector(_candidates, d, _stock, _count), lambda _: [OPENINGS], heads=HEADS),
    drawings.CONVENTION,
    _OMITS,
    schedule=(
        schedule.depth("d"),
        schedule.punching_force("V_Ed", "V_Ed_red", "V_Ed"),
        *schedule.moments("M_Ed"),
        schedule.column("beta", "factor for the moments", "коэффициент влияния моментов"),
        schedule.perimeter("u", eta_face="u_0", eta_out="u_out_ef"),
        schedule.stress_resistance("v_Rd", "v_Rd", "v_Rd_cs", "v_Rd_c", eta_face="v_Rd_max", eta_out="v_Rd_c"),
    ),
)
