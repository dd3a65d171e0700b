"""The strip over the support that takes, in bending, the half of the moment that does not go to punching (8.1.46)."""

from collections.abc import Iterator

from calcdoc.engine.declare import (
    DERIVED,
    Condition,
    Expr,
    Input,
    Item,
    Procedure,
    Step,
    Text,
    When,
    advice,
    either,
    given,
    needs,
    note,
    sqrt,
)
from calcdoc.engine.trace import LOAD
from calcdoc.geometry.cutting import bounds, inside, is_within
from calcdoc.geometry.shapes import ROUGH, SIDES, Circle, Element, Point, Polygon, Region, bearing, extent, turned_shape
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.sp63_2018.actions import applied
from calcdoc.methods.codes.sp63_2018.materials import SP63, R_b, R_s, concrete_class, has_steel
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.joint.inputs import at_wall_corner, h
from calcdoc.methods.shared.joint.site import pad_of

_CLAUSE = SP63.clause("8.1.46")
_MOST = 0.4  # about α_R; the code sets no limit of its own here

is_checked = given(R_b, concrete_class)
_side = either(given(h), h, h0)


class Strip:
    """The steps for the moment in the direction "x" or "y", or "r" for their resultant."""

    def __init__(self, v: str, moment: Expr, when: Condition) -> None:
        self.v = v
        en, ru = (
            ("in the direction of its resultant", "по направлению равнодействующей")
            if v == "r"
            else (f"along ${v}$", f"по ${v}$")
        )
        self.support = Input(
            f"c_s{v}", f"strip.{v}.support", unit="mm", title=Text("Width of the support", "Ширина опоры")
        )
        self.room = Input(
            f"b_e{v}",
            f"strip.{v}.room",
            unit="mm",
            title=Text(
                "Width of the strip beside the support, up to edges and openings",
                "Ширина полосы по сторонам опоры с учётом краёв и отверстий",
            ),
        )
        M = Step(
            f"M_s{v}",
            0.5 * moment,
            unit="kN*m",
            source=_CLAUSE,
            title=Text("Half of the moment, taken in bending", "Половина момента, воспринимаемая изгибом"),
        )
        b = Step(
            f"b_s{v}",
            self.support + either(given(self.room), self.room, 2 * _side),
            unit="mm",
            source=_CLAUSE,
            title=Text("Width of the strip", "Ширина надопорной полосы"),
        )
        self.alpha_m = alpha_m = Step(
            f"alpha_m{v}",
            M / (R_b * b * h0**2),
            source=SP63.clause("8.1.9"),
            title=Text("Relative moment in the strip", "Относительный момент в полосе"),
        )
        A_s = Step(
            f"A_s{v}",
            R_b * b * h0 * (1 - sqrt(1 - 2 * alpha_m)) / R_s,
            unit="mm^2",
            source=DERIVED,
            title=Text(
                "Tension bars required for this moment alone",
                "Площадь растянутой арматуры, требуемая только на этот момент",
            ),
        )
        too_great = Text(
            f"The half of the moment {en} that is left to bending gives $alpha_m$ = {{{alpha_m.name}}} in the "
            "strip over the support. Above 0.4 no singly reinforced strip carries it, so the transfer of the "
            "moment is not shown.",
            f"От половины момента {ru}, воспринимаемой изгибом, в надопорной полосе $alpha_m$ = "
            f"{{{alpha_m.name}}}. При значении больше 0,4 полоса с одиночной арматурой её не воспринимает: "
            "передача момента не обоснована.",
        ) + advice(
            "Enlarge the slab or the support, or show by another calculation how the moment is transferred.",
            "Увеличьте толщину плиты или размеры опоры либо обоснуйте передачу момента отдельным расчётом.",
        )
        bars = Text(
            "The strip's bars must take this moment besides the slab's own; their check is outside this calculation.",
            "Арматура полосы должна воспринять этот момент сверх момента в самой плите; её проверка в настоящий "
            "расчёт не входит.",
        )
        items: list[Item] = [
            alpha_m,
            needs(alpha_m <= _MOST, too_great, _CLAUSE, about=[alpha_m], code="strip-overloaded", worst_by=alpha_m),
            When(has_steel & (alpha_m <= _MOST), [A_s]),
            note(bars),
        ]
        title = Text(f"Bending of the strip over the support, {en}", f"Изгиб надопорной полосы {ru}")
        self.procedure = Procedure(f"strip_{v}", title, [When(when, items)])

    def measured(self, job: Job, site: Site) -> dict[str, float]:
        around = (site, pad_of(job), job.member.contour)
        sideways = [ways for v, ways in (("x", ("bottom", "top")), ("y", ("left", "right"))) if self.v in (v, "r")]
        room = min(
            sum(job.cached(_room, *around, SIDES[side], job[_side], job[h0]) for side in ways) for ways in sideways
        )
        return {self.support.key: extent(site.core, SIDES[sideways[0][0]])} | (
            {self.room.key: room} if room < 2 * job[_side] else {}
        )


_x, _y = abs(applied.M_x), abs(applied.M_y)
# Round a circle the strip may run any way, so two moments do not escape it by being split.
STRIPS = (
    Strip("x", _x, _x > 0),
    Strip("y", _y, _y > 0),
    Strip("r", sqrt(applied.M_x**2 + applied.M_y**2), (_x > 0) & (_y > 0)),
)


def strip_candidates(job: Job, site: Site) -> Iterator[Candidate]:
    """Yield the candidate of each direction, which is printed for the load that bends it most."""
    if LOAD + "F_first" in job.load_keys:  # each of the two supports has a strip of its own
        return
    if job[is_checked] and not job[at_wall_corner] and any(key.startswith(LOAD + "M") for key in job.load_keys):
        for strip in STRIPS if isinstance(site.core, Circle) else STRIPS[:2]:
            yield job.candidate(strip.procedure, strip.measured(job, site), peak=job.own(strip.alpha_m))


def _room(site: Site, pad: Polygon | None, drawn: tuple[Element, ...], way: Point, most: float, depth: float) -> float:
    """Return how far the strip reaches beside the support in a direction: `most`, or less at an edge or an opening."""
    slab = pad or site.slab
    if not (slab or site.openings or drawn):
        return most

    def seen(shape: Region) -> Region:
        return turned_shape(shape, -bearing(way))

    _, bottom, face, top = bounds(seen(site.core).boundary())

    def nearest(obstacle: Region, start: float, wider: float) -> float:
        zone = Polygon.rectangle(
            face + most - start, top - bottom + 2 * wider, ((face + most + start) / 2, (top + bottom) / 2)
        )
        parts = inside(seen(obstacle).boundary(), zone)[0]
        if obstacle is not slab and is_within((start + ROUGH, zone.centre[1]), seen(obstacle)):
            return 0.0
        return bounds(parts)[0] - face if parts else most

    # An opening just past the support's corner cuts the strip's bars as well as one abreast of it.
    rooms = [nearest(opening, face + ROUGH, most) for opening in site.openings]
    rooms += [nearest(slab, 0.0, -ROUGH)] if slab else []
    if drawn:  # where it stops short, the slab is taken to end
        reach = bounds(turned_shape(element, -bearing(way)) for element in drawn)[2] - face
        rooms += [reach] if reach < 0.4 * depth else []
    return max(min([most, *rooms]), 0.0)
