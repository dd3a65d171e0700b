"""The method `mc2010`: which perimeters it tries on a joint."""

from collections.abc import Iterator, Sequence
from functools import partial

from calcdoc.engine.declare import Amount, Text, raised
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.figures import Dots, Drawing, Shape
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.trace import Grid
from calcdoc.engine.tracing import FigureMaker
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import TINY, Element, length_of
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods import schedule
from calcdoc.methods.codes.mc2010.curves import curves
from calcdoc.methods.codes.mc2010.heads import HEADS
from calcdoc.methods.codes.mc2010.long_sides import idle_parts
from calcdoc.methods.codes.mc2010.materials import MC, PERIMETERS, ROTATIONS, STRENGTH, d, d_v, formula
from calcdoc.methods.codes.mc2010.outlines import area_of, position_of, shortest, strip_sizes
from calcdoc.methods.codes.mc2010.perimeter import (
    OPENINGS,
    OUTER_OPENINGS,
    Perimeter,
    a_1,
    a_out,
    basic,
    corner_leg,
    d_v_out,
    longest_side,
    outer,
)
from calcdoc.methods.codes.mc2010.rotation import a_e, level
from calcdoc.methods.codes.mc2010.strength import (
    LIGHTWEIGHT,
    NO_OUTER,
    PUNCHING,
    SETUP,
    farthest,
    n_off,
    nearest,
    widest_bars,
)
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.shared.joint import drawings
from calcdoc.methods.shared.joint.axes import AXES
from calcdoc.methods.shared.joint.bars import bar_count, cross_of, row_distances
from calcdoc.methods.shared.joint.contours import FAULTS, contours_on, rivals
from calcdoc.methods.shared.joint.inputs import a_last, at_wall_corner, n_r, reinforced, s_0
from calcdoc.methods.shared.joint.openings import OpeningRule, length_margin
from calcdoc.methods.shared.joint.planning import on_contours
from calcdoc.methods.shared.joint.radial import bar_inputs, n_w, radial_bars, refuse_line_area
from calcdoc.methods.shared.joint.selection import SELECTION, Selector
from calcdoc.methods.shared.joint.site import outer_faces_only, site_of
from calcdoc.methods.shared.joint.stock import Stock, diameters, distances, spacings

_LONGER = Text("longer than another", "длиннее другого контура")


def _candidates(job: Job) -> list[Candidate]:
    refuse_line_area(job)
    if job[level] not in (1, 2):
        raise Unsupported(level.key, Text("the level is 1 or 2", "уровень приближения — 1 или 2"))
    assert LIGHTWEIGHT.breached is not None
    if job[LIGHTWEIGHT.breached]:
        return [job.candidate(PUNCHING)]
    site = _site(job)
    outside = _outer(job, site) if job[reinforced] and not job.member.contour and job[d_v_out > 0] else []
    worked, listed = [], []
    for candidate, contour in _measured(job, site, basic, _basic_contours(job, site)):
        if candidate.dropped:
            listed.append(candidate)
            continue
        candidate = _with_basic(job, site, candidate, contour)
        # The outer check takes its rotation from the basic perimeter, so the two share a procedure.
        worked += [
            _with_outer(job, site, candidate, contour, each, outside) for each in outside if not each[0].dropped
        ] or [candidate]
    return [OPENINGS.candidate(job, site, SETUP), *worked, *listed]


def _site(job: Job) -> Site:
    site = site_of(job, job[d])
    return job.cached(outer_faces_only, site, job[corner_leg]) if job[at_wall_corner] else site


def _basic_contours(job: Job, site: Site) -> list[Contour]:
    if job.member.contour:
        return [site.cut(Contour(tuple(site.in_slab(job.member.contour))), OPENINGS.shadows(job, site))]
    return contours_on(job, site, Loop(site.core, job[a_1], rounded=True), OPENINGS)


def _outer(job: Job, site: Site) -> list[tuple[Candidate, Contour]]:
    cross = cross_of(job, site)
    core, offset = (cross.octagon(job[a_last]), job[d_v_out] / 2) if cross else (site.core, job[a_out])
    return _measured(job, site, outer, contours_on(job, site, Loop(core, offset, rounded=True), OUTER_OPENINGS))


def _idle(job: Job, site: Site, contour: Contour) -> list[Element]:
    return job.cached(idle_parts, site, contour, job[longest_side])


def _measured(job: Job, site: Site, steps: Perimeter, contours: Sequence[Contour]) -> list[tuple[Candidate, Contour]]:
    """Return a candidate on each contour with its measurements; all but the shortest are only listed."""
    tried, finished = shortest(contours, length_margin(job)), {}

    def finish(candidate: Candidate, contour: Contour) -> Candidate:
        found: dict[str, float | str] = {**raised({flag: flag.key in candidate.inputs for flag in FAULTS})}
        if contour in tried:
            found[steps.area.key] = job.cached(area_of, site, contour)
            found[steps.position.key] = job.cached(position_of, site, contour)
            if idle := _idle(job, site, contour):
                found[steps.idle.key] = length_of(idle)
        candidate = replace(
            candidate, inputs=found, dropped=None if contour in tried or contour.degenerate else _LONGER
        )
        finished[id(candidate)] = contour
        return candidate

    return [(each, finished.get(id(each), Contour(()))) for each in rivals(job, PUNCHING, contours, finish)]


def _with_basic(job: Job, site: Site, candidate: Candidate, contour: Contour) -> Candidate:
    inputs = {**job.chosen, **candidate.inputs, **strip_sizes(site, contour)}
    if contour.opened:
        inputs[a_e.key] = contour.opened[0].distance
    if job[reinforced] and not contour.degenerate:
        inputs |= _bars(job, site, contour)
    figure_makers: dict[str, FigureMaker] = {
        "plan": partial(_draw_plan, job, site, contour, contour),
        "section": drawings.section_maker(job, site, contour, d),
        "curves": curves,
    }
    return replace(candidate, inputs=inputs, figure_makers=figure_makers, bars=partial(radial_bars, job, site, contour))


def _bars(job: Job, site: Site, contour: Contour) -> dict[str, float]:
    found = bar_inputs(job, site, contour)
    if cross_of(job, site) or not (site.slab or site.openings):
        return found

    def standing(at: float) -> int:
        return len(radial_bars(job.with_inputs({s_0.key: at, n_r.key: 1.0}), site, contour))

    lines = job.with_inputs(found)[n_w]
    rows = [at for at in row_distances(job) if job[nearest] - TINY < at < job[farthest] + TINY]
    off = sum(lines - standing(at) for at in rows)
    return found | ({n_off.key: float(off)} if off else {})


def _with_outer(
    job: Job,
    site: Site,
    candidate: Candidate,
    inner: Contour,
    chosen: tuple[Candidate, Contour],
    all_outer: Sequence[tuple[Candidate, Contour]],
) -> Candidate:
    own, contour = chosen

    def make_figures(frame: Frame) -> Iterator[Grid | Drawing]:
        if len(all_outer) > 1:
            yield _outer_table([each for each, _ in all_outer], own)
        yield from _draw_plan(job, site, inner, contour, frame)

    found = {
        NO_OUTER.key if any(key == flag.key for flag in FAULTS) else key: value for key, value in own.inputs.items()
    }
    return replace(
        candidate,
        inputs={**candidate.inputs, **found},
        tables={**candidate.tables, "outer": own.tables["elements"]},
        figure_makers={**candidate.figure_makers, "outer": make_figures},
        outer=own.lines,
        edges=candidate.edges | own.edges,
    )


def _outer_table(candidates: Sequence[Candidate], worked: Candidate) -> Grid:
    def remark(candidate: Candidate) -> Text | None:
        return Text("worked below", "рассчитан ниже") if candidate is worked else candidate.dropped

    rows = tuple(
        (each.label, Amount(length_of(each.lines), "mm") if each.listed else None, remark(each)) for each in candidates
    )
    head = (Text("Contour", "Контур"), Text("Length", "Длина"), Text("Remark", "Примечание"))
    return Grid(Text("Candidate outer perimeters", "Варианты внешнего периметра"), head, rows)


def _draw_plan(job: Job, site: Site, inner: Contour, contour: Contour, frame: Frame) -> Iterator[Drawing]:
    steps = basic if contour is inner else outer
    more: list[Shape] = []
    if steps is outer:
        more += drawings.other_contour(inner.elements, Text("basic perimeter", "основной периметр"))
    if not contour.degenerate:
        more.append(
            Dots(
                ((frame[steps.x_c], frame[steps.y_c]),),
                "centroid",
                Text("centroid of the perimeter", "центр тяжести периметра"),
            )
        )
        for part in _idle(job, site, contour):
            more.append(
                Dots(
                    part.outline(), "peak", Text("ends of a part that does not count", "границы неучитываемого участка")
                )
            )
    yield drawings.plan(job, site, contour, None, frame, bars=radial_bars(job, site, inner), more=more)


def _opening_rules(job: Job) -> list[OpeningRule]:
    return [OPENINGS, OUTER_OPENINGS] if job[reinforced] and not job.member.contour else [OPENINGS]


def _stock(job: Job) -> Stock:
    depth = job[d_v]
    return Stock(
        diameters(job, depth, max(10, depth / 12)),
        spacings(job, 50, job[widest_bars], 16),
        distances(job, job[nearest], 0.5 * depth, 4)[:2],
        spacings(job, 0.25 * depth, min(0.6 * depth, 300), 4) or [300.0],
    )


def _count(job: Job) -> int:
    site = _site(job)
    if cross_of(job, site):
        return bar_count(job, site)
    return max((len(radial_bars(job, site, each)) for each in shortest(_basic_contours(job, site))), default=0)


MC2010 = Method(
    "mc2010",
    "punching",
    Text("Punching to the fib Model Code 2010", "Расчёт на продавливание по fib Model Code 2010"),
    MC,
    normative=True,
    procedures=(AXES, SELECTION, *HEADS.procedures, SETUP, PUNCHING),
    plan=on_contours(Selector(_candidates, d, _stock, _count), _opening_rules, heads=HEADS),
    convention=drawings.CONVENTION,
    omits=[
        (formula(57), Text("The perimeter from a computed shear field", "Периметр по расчётному полю поперечных сил")),
        (
            PERIMETERS,
            Text(
                "A support that penetrates the slab, and cast-in pipes",
                "Заглубление опоры в плиту и закладные трубы",
            ),
        ),
        (STRENGTH, Text("Inclined shear bars; lightweight concrete", "Наклонная поперечная арматура; лёгкий бетон")),
        (ROTATIONS, Text("Levels III and IV; prestress", "Уровни III и IV; предварительное напряжение")),
        (MC.clause("7.3.5.6"), Text("Integrity reinforcement", "Арматура против прогрессирующего обрушения")),
        (
            MC.clause("7.13.5.3"),
            Text(
                "The largest diameter and the anchorage of shear bars",
                "Наибольший диаметр и анкеровка поперечных стержней",
            ),
        ),
    ],
    schedule=(
        schedule.depth("d"),
        schedule.punching_force("V_Ed"),
        *schedule.moments("M"),
        schedule.perimeter("b_0", eta_out="b_0_out"),
        schedule.resistance("V_Rd", eta_out="V_Rd_out"),
    ),
)
