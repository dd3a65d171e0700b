"""The method `aci318-19` for punching: which sections it tries on a joint."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from calcdoc.engine.declare import Procedure, Text, raised
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.figures import Axis, Dots, Drawing, Line, Shape
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.text import coded
from calcdoc.engine.tracing import FigureMaker
from calcdoc.geometry.cutting import bounds
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import Circle, extent, turned
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods import schedule
from calcdoc.methods.codes.aci318_19 import demand, perimeters, section, two_way
from calcdoc.methods.codes.aci318_19.concrete import ACI318, constants
from calcdoc.methods.codes.aci318_19.heads import HEADS
from calcdoc.methods.codes.aci318_19.procedures import BASIC, EXTENTS, OPENINGS, OUTER, SETUP, a_b, c_eq
from calcdoc.methods.codes.aci318_19.section import d
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.shared.contour.elements import rows_of
from calcdoc.methods.shared.joint import drawings
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.bars import Cross, cross_of
from calcdoc.methods.shared.joint.contours import contours_on, relieved_area, rivals
from calcdoc.methods.shared.joint.inputs import STEEL, a_last, at_wall_corner, p, reinforced, s_0
from calcdoc.methods.shared.joint.openings import length_margin
from calcdoc.methods.shared.joint.planning import on_contours
from calcdoc.methods.shared.joint.radial import bar_inputs, cut_ways, radial_bars, refuse_line_area
from calcdoc.methods.shared.joint.selection import SELECTION, Selector
from calcdoc.methods.shared.joint.site import site_of
from calcdoc.methods.shared.joint.stock import (
    MODULE,
    Stock,
    diameters,
    distances,
    is_multiple,
    spacings,
)

_INCH = 25.4
_LONGER = Text(
    "longer than the section that does not run to that edge (22.6.4.1)",
    "длиннее сечения, не выходящего на этот край (22.6.4.1)",
)
_OMITS = (
    (
        ACI318.clause("8.4.2.2.3–8.4.2.2.5"),
        Text(
            "Flexure under the rest of the moment, and the increase of $gamma_f$",
            "Изгиб от остальной части момента и увеличение $gamma_f$",
        ),
    ),
    (
        ACI318.clause("8.2.4"),
        Text("The least sizes of a drop panel", "Минимальные размеры капители"),
    ),
    (ACI318.clause("22.6.5.4, 22.6.5.5"), Text("Prestressed slabs", "Предварительно напряжённые плиты")),
    (
        ACI318.clause("22.6.6.2(b)"),
        Text("No size effect with short studs", "Отказ от масштабного коэффициента при коротких стержнях с головками"),
    ),
    (
        ACI318.clause("8.6.1.2, 8.7.4.2"),
        Text(
            "Minimum flexural and integrity bars at the column",
            "Минимальная продольная и страховочная арматура у колонны",
        ),
    ),
    (
        ACI318.clause("8.7.6.2, 8.7.7.1.1"),
        Text("Anchorage of stirrups, and the height of studs", "Анкеровка хомутов и высота стержней с головками"),
    ),
    (ACI318.clause("18.14.5"), Text("Slab-column connections under seismic drift", "Узлы при сейсмических перекосах")),
)


def _candidates(job: Job) -> list[Candidate]:
    if job[at_wall_corner]:
        return [job.candidate(BASIC)]  # which stops at its scope
    refuse_line_area(job)
    if job.member.contour and (job[reinforced] or job.inputs.get(STEEL + "select")):
        text = Text(
            "the section beyond the bars cannot be derived from a drawn one: remove {it}",
            "по заданному вручную контуру нельзя построить сечение за границей арматуры: уберите {it}",
        ).format(it=coded("drawn-contour", "contour", "contour"))
        raise Unsupported("contour", text)
    site = site_of(job, job[d])
    candidates = [OPENINGS.candidate(job, site, SETUP), *_on(job, site, BASIC, _basic(job, site))]
    if job[reinforced]:
        loop = Loop(perimeters.last_row(site, cross_of(job, site), job[a_last]), job[a_b])
        candidates += _on(job, site, OUTER, contours_on(job, site, loop, OPENINGS))
    return candidates


def _basic(job: Job, site: Site) -> list[Contour]:
    if job.member.contour:
        return [site.cut(Contour(job.member.contour), OPENINGS.shadows(job, site))]
    shape = site
    if isinstance(site.core, Circle):
        shape = job.cached(perimeters.with_square, site, job[c_eq])
    return contours_on(job, site, Loop(shape.core, job[a_b]), OPENINGS, shape)


def _on(job: Job, site: Site, procedure: Procedure, contours: Sequence[Contour]) -> list[Candidate]:
    def finish(candidate: Candidate, contour: Contour) -> Candidate:
        if perimeters.needlessly_open(contour, contours, length_margin(job)):
            return replace(candidate, dropped=_LONGER)
        inputs, angle = dict(candidate.inputs), 0.0
        if procedure is OUTER and perimeters.cuts_off_corner(site, contour):
            inputs, angle = inputs | section.diagonal.raised, job.cached(_across, contour)
        figure_makers: dict[str, FigureMaker] = {
            "plan": partial(_draw_plan, job, site, contour, procedure is BASIC, angle)
        }
        if not contour.degenerate:
            inputs |= job.cached(_shape, site, contour, angle)
            inputs |= _relief(job, site, contour, angle) if p.key in job.load_keys else {}
            inputs |= _bars(job, site, contour) if procedure is BASIC and job[reinforced] else {}
            figure_makers["section"] = drawings.section_maker(job, site, contour, d)
            figure_makers["stress"] = partial(_draw_stress, site, contour)
        tables = {"elements": rows_of(perimeters.in_axes(contour.elements, angle))} if angle else candidate.tables
        bars = partial(radial_bars, job, site, contour) if procedure is BASIC else tuple
        return replace(candidate, inputs=inputs, tables=tables, figure_makers=figure_makers, bars=bars)

    # The first candidate with lines stands for the method where perimeters are drawn together.
    return sorted(rivals(job, procedure, contours, finish), key=lambda candidate: candidate.dropped is not None)


def _across(contour: Contour) -> float:
    """Return the direction of the principal axis along which the whole section is thinnest."""
    frame = Frame({d.key: 1.0}, {"elements": rows_of(contour.whole)})
    return math.atan2(-2 * frame[section.J_xy], frame[section.y.J] - frame[section.x.J]) / 2


def _shape(site: Site, contour: Contour, angle: float) -> dict[str, float]:
    left, bottom, right, top = bounds(perimeters.in_axes(contour.whole, angle))
    found = dict(zip((two_way.c_long.key, two_way.c_short.key), perimeters.proportions(site.core), strict=True))
    for way, low, high in ((section.x, left, right), (section.y, bottom, top)):
        found |= {way.b.key: high - low, way.lowest.key: low, way.highest.key: high}
    rectangular, open_sides = perimeters.is_rectangular(contour, angle), perimeters.open_sides(site, contour, angle)
    marks = {
        section.rectangular: rectangular,
        section.boxed: rectangular and len(contour.elements) > 2,
        two_way.EDGE: open_sides == 1,
        two_way.CORNER: open_sides > 1,
    }
    return found | raised(marks) | ({section.theta.key: angle} if angle else {})


def _relief(job: Job, site: Site, contour: Contour, angle: float) -> dict[str, float]:
    x, y = turned(job.cached(perimeters.centroid_inside, site, contour), -angle)
    return {demand.A_p.key: relieved_area(job, site, contour), demand.x_p.key: x, demand.y_p.key: y}


def _bars(job: Job, site: Site, contour: Contour) -> dict[str, float]:
    found = two_way.INNER.raised
    if not (cross := cross_of(job, site)):
        return found | bar_inputs(job, site, contour) | raised({two_way.TO_EDGE: contour.opened})
    found |= {size.key: extent(site.core, way) for size, way in zip(EXTENTS, ((1, 0), (0, 1)), strict=True)}
    return found | bar_inputs(job, site, contour) | {two_way.corner_gap.key: _corner_gap(cross, contour, job[s_0])}


def _corner_gap(cross: Cross, contour: Contour, first_row: float) -> float:
    ways, reach = cut_ways(contour), cross.site.core.reach
    gaps = (
        math.hypot(max(reach(a) + first_row - cross.width_x / 2, 0), max(reach(b) + first_row - cross.width_y / 2, 0))
        for a in ways
        for b in ways
        if a[0] and b[1]
    )
    return max(gaps, default=0.0)


def _tried(job: Job, site: Site) -> list[Contour]:
    contours = _basic(job, site)
    return [c for c in contours if not (c.outside or c.degenerate or perimeters.needlessly_open(c, contours))]


def _count(job: Job) -> int:
    site = site_of(job, job[d])
    return max((len(radial_bars(job, site, contour)) for contour in _tried(job, site)), default=0)


def _stock(job: Job) -> Stock:
    """Return the bar sizes to choose from: in inches with the inch-pound constants, unless the class is metric."""
    depth, studs, grade = job[d], job[two_way.studs], job.inputs.get(STEEL + "class")
    inches = job[constants.is_("inch-pound")] and not grade
    step, usual = (_INCH / 4, [eighths * _INCH / 8 for eighths in (3, 4, 5, 6)]) if inches else (10.0, [])
    wide = distances(job, 0.55 * depth, 0.75 * depth, 2, step) if studs else []
    module = job.inputs.get(MODULE)
    return Stock(
        diameters(job, depth, max(depth / 10, 13) if studs else math.inf, 0, math.inf if studs else depth / 16, usual),
        spacings(job, 50, 2 * depth, 40, step),
        distances(job, 0.35 * depth, depth / 2, 1, step),
        spacings(job, 0.35 * depth, depth / 2, 3, step) + [s for s in wide if not module or is_multiple(s, module)],
    )


def _draw_plan(job: Job, site: Site, contour: Contour, basic: bool, angle: float, frame: Frame) -> Iterator[Drawing]:
    more: list[Shape] = []
    if basic and contour.loop and isinstance(site.core, Circle):
        legend = Text("square of equal area", "равновеликий квадрат")
        more.append(Line(contour.loop.core.outline(), "construction", closed=True, legend=legend))
    inner = [contour] if basic else sorted(_tried(job, site), key=lambda each: each.length)[:1]
    if not basic:
        legend = Text("section at $d$/2", "сечение на расстоянии $d$/2")
        more += drawings.other_contour([side for each in inner for side in each.elements], legend)
    if not contour.degenerate:
        centroid = turned((frame[section.x.c], frame[section.y.c]), angle)
        more.append(Dots((centroid,), "centroid", Text("centroid of the section", "центр тяжести сечения")))
        legend = Text("axes of the section", "оси сечения")
        # A section that cuts off a corner is worked in its own axes.
        turns = {"x_c": angle, "y_c": angle + math.pi / 2} if angle else {}
        more += [Axis(centroid, turn, name, "principal", legend) for name, turn in turns.items()]
    bars = [bar for each in inner for bar in radial_bars(job, site, each)]
    yield drawings.plan(job, site, contour, None, frame, bars=bars, more=more)


def _draw_stress(site: Site, contour: Contour, frame: Frame) -> Iterator[Drawing]:
    caption = Text("Factored shear stress on the critical section", "Эпюра касательных напряжений в расчётном сечении")
    yield drawings.stress(site, contour, frame, demand.tau, caption)


ACI318_PUNCHING = Method(
    "aci318-19",
    "punching",
    Text("Two-way shear to ACI 318-19", "Расчёт на продавливание по ACI 318-19"),
    ACI318,
    True,
    (AXES, SELECTION, *HEADS.procedures, SETUP, BASIC, OUTER),
    on_contours(Selector(_candidates, d, _stock, _count), lambda _: [OPENINGS], heads=HEADS),
    drawings.CONVENTION,
    _OMITS,
    schedule=(
        schedule.depth("d"),
        schedule.punching_force("V_u"),
        *schedule.moments("M_u"),
        schedule.perimeter("b_o", "u"),
        schedule.column("v_u", "greatest shear stress", "наибольшее касательное напряжение"),
        schedule.stress_resistance("φv_n", "phi_v_n", k_max="v_u_max"),
    ),
)
