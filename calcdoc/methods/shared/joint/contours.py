"""From a joint to its candidate contours, each a candidate of a method's procedure."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from msgspec import Struct

from calcdoc.engine.declare import (
    Amount,
    Clause,
    Condition,
    Expr,
    Input,
    Item,
    Named,
    Procedure,
    Slot,
    Step,
    Text,
    When,
    given,
    scope,
    warn,
)
from calcdoc.engine.errors import Unsupported
from calcdoc.engine.frame import Frame
from calcdoc.engine.records import replace
from calcdoc.engine.text import COMMA
from calcdoc.engine.trace import Grid
from calcdoc.geometry.cutting import clear_distance, inside
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shadows import Shadow, shadow_of
from calcdoc.geometry.shapes import (
    ORIGIN,
    ROUGH,
    SIDES,
    TINY,
    Circle,
    Placement,
    Polygon,
    Region,
    WallEnd,
    along,
    length_of,
)
from calcdoc.geometry.site import Contour, Site, wall_end
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.contour.elements import rows_of
from calcdoc.methods.shared.joint.inputs import MARGIN, PAST_LENGTH, PAST_REACH, n_r, theta

_SIDE_NAMES = {
    "left": Text("left", "левый"),
    "right": Text("right", "правый"),
    "bottom": Text("bottom", "нижний"),
    "top": Text("top", "верхний"),
}

# What leaves a contour no punching problem, by the key that marks its candidate.
FAULTS = {
    "contour.shadowed": Text(
        "The contour lies wholly in the shadow of openings or outside the slab: this is not a punching problem.",
        "Контур целиком исключён отверстиями или лежит вне плиты: расчёт на продавливание неприменим.",
    ),
    "contour.line": Text(
        "The contour is one straight line: check the slab for one-way shear instead.",
        "Контур вырождается в прямую: плиту следует проверить по наклонному сечению, как балку.",
    ),
    "contour.off_pad": Text(
        "The contour lies outside the footing, wholly or in part: check the pad for one-way shear and bending instead.",
        "Контур целиком или частично выходит за подошву фундамента: её следует проверить по наклонному сечению и на "
        "изгиб.",
    ),
}
# These open every procedure that is tried on contours.
USABLE: tuple[Item, ...] = (
    Slot("plan"),
    *(scope(~given(key), reason, code=key.replace("_", "-").replace(".", "-")) for key, reason in FAULTS.items()),
)
REMOTE = given("contour.remote")  # holds on one that is over 1.5 times as long as the shortest
SHORTEST = given("contour.shortest")  # holds on the shortest of the candidates

_shift = Input("e_s", "support.shift", unit="mm", title=Text("Shift of the support's points", "Сдвиг точек опоры"))
SHIFTED = When(
    given(_shift),
    [
        warn(
            None,
            Text(
                "The support's points were moved by {e_s} to bring its centroid to the origin. "
                "Openings, the outline and a drawn contour are measured from the centroid, and were not moved.",
                "Точки опоры сдвинуты на {e_s}, чтобы её центр тяжести оказался в начале координат. "
                "Отверстия, границы плиты и заданный контур отсчитываются от центра тяжести и не сдвигались.",
            ),
            about=[_shift],
            code="support-moved",
        )
    ],
)


def shift_of(job: Job) -> dict[str, float]:
    """The input of `SHIFTED`, where other shapes may have been measured from the wrong origin."""
    member = job.member
    shift = math.hypot(*member.support_shift)
    return {_shift.key: shift} if shift > ROUGH and (member.openings or member.outline or member.contour) else {}


def site_of(job: Job, depth: float) -> Site:
    """A wall's end is taken as the part inside a U of three sides `thickness + depth`, centred on the origin."""

    def make() -> Site:
        member = job.member
        if not isinstance(member.support, WallEnd):
            return Site(member.support, member.edges, member.outline, member.openings)
        side, thickness = member.support
        tip = tip_of(member.support, depth)
        piece, behind = wall_end(side, thickness, thickness + depth / 2, tip)
        outline, openings = member.outline, member.openings
        if job.inputs.get("support.origin") == "tip":
            moved = Placement(along(ORIGIN, SIDES[side], tip)).of
            outline, openings = outline and moved(outline), tuple(map(moved, openings))
        site = Site(piece, member.edges, outline, openings, behind)
        shrunk = [
            wall_end(side, thickness - 2 * ROUGH, length, tip - ROUGH)[0]
            for length in (thickness + depth / 2 - 2 * ROUGH, 1e6)
        ]
        _refuse_on_wall(site, *shrunk)
        return site

    # A layout or a depth that is only tried may go further; the selector tests the one that it takes.
    if job.chosen.keys().isdisjoint((n_r.key, "slab.h0")):
        refuse_past_reach(job, depth)
    return job.cached(("site", depth), make)


def tip_of(wall: WallEnd, depth: float) -> float:
    """Return how far a wall's tip lies from the centroid of the U round it."""
    return (wall.thickness + depth) / 3 - depth / 2


def refuse_past_reach(job: Job, depth: float) -> None:
    """A joint from a drawing knows its surroundings only so far, and no method may look farther."""
    if "support.reach" not in job.inputs:
        return
    h, first, spacing, rows, select = (
        float(job.frame.inputs.get(key, 0.0))
        for key in ("slab.h", *(f"shear_reinforcement.{k}" for k in ("first_row", "row_spacing", "rows", "select")))
    )
    zone = 6 * depth if select and not rows else first + max(rows - 1, 0) * spacing
    # Openings count within 6h, or 5 depths past the outer contour; an edge, within twice a contour's distance.
    needed = max(6 * h, zone + 6 * depth, 2 * (zone + 2 * depth))
    if needed > job.inputs["support.reach"]:
        text = Text(
            'edges and openings may count up to {needed} from this support; write reach = "{n} m" in its [[floor]]',
            'края и отверстия могут влиять на расстоянии до {needed} от опоры; задайте reach = "{n} м" в [[floor]]',
        )
        raise Unsupported("support.reach", text.format(needed=Amount(needed, "mm"), n=math.ceil(needed / 1000)))


def _refuse_on_wall(site: Site, end: Polygon, wall: Polygon) -> None:
    assert site.wall
    for side in site.gaps:
        if SIDES[side] == site.wall.normal:
            text = Text(
                "the wall goes on to that side, so no free edge can be there",
                "в эту сторону продолжается стена, свободного края там быть не может",
            )
            raise Unsupported(f"edges.{side}", text)
    for number, opening in enumerate(site.openings, 1):
        if inside(opening.boundary(), wall)[0] or inside(end.boundary(), opening)[0]:
            text = Text(
                "the opening overlaps the wall; the origin is the centroid of the wall end's contour",
                "отверстие накладывается на стену; начало координат — центр тяжести контура у торца стены",
            )
            raise Unsupported(f"openings.{number}", text)
    if site.outline and inside(end.boundary(), site.outline)[1]:
        text = Text("the end of the wall is not inside the outline", "торец стены выходит за границы плиты")
        raise Unsupported("outline", text)


def pad_of(job: Job) -> Polygon | None:
    sizes = [job.inputs.get(f"footing.c{v}") for v in "xy"]
    return (
        Polygon.rectangle(sizes[0], sizes[1], angle=-float(job.chosen.get(theta.key, 0.0)))
        if sizes[0] and sizes[1]
        else None
    )


def _margin(job: Job, threshold: str) -> float:
    return MARGIN if threshold in job.chosen else 1.0


def length_margin(job: Job) -> float:
    """Return how many times the shortest a perimeter may be, and still be checked."""
    return _margin(job, PAST_LENGTH)


def opening_reach(distance: Expr, source: Clause) -> Step:
    title = Text("Distance within which an opening counts", "Расстояние, в пределах которого учитывают отверстия")
    return Step("l_op", distance, unit="mm", source=source, title=title)


class OpeningRule(Struct, frozen=True, dict=True):
    """An opening counts where its clear distance from the support is under `reach`."""

    reach: Named
    source: Clause
    inclusive: bool = False  # whether it also counts at that very distance
    shadow: Callable[[Region], Shadow] = shadow_of

    @cached_property
    def counts(self) -> Condition:
        distance = Input("l_i", "distance", rows="openings", unit="mm", title=_DISTANCE)
        return distance <= self.reach if self.inclusive else distance < self.reach

    @property
    def item(self) -> When:
        """For the procedure that is worked once; `tables` and `figure_makers` go with it."""
        return When(given("openings.count"), [self.reach, Slot("openings")])

    def _decided(self, job: Job, site: Site, margin: float = 1.0) -> list[tuple[float, bool]]:
        distances = job.cached(("distances", site), lambda: [clear_distance(site.core, each) for each in site.openings])
        frame = Frame(job.frame.inputs, {"openings": [{"distance": distance / margin} for distance in distances]})
        return [(distance, frame.value(self.counts, row)) for row, distance in enumerate(distances)]

    def shadows(self, job: Job, site: Site) -> tuple[Shadow, ...]:
        decided = zip(site.openings, self._decided(job, site, _margin(job, PAST_REACH)), strict=True)
        return tuple(self.shadow(opening) for opening, (_, counts) in decided if counts)

    def just_beyond(self, job: Job, site: Site) -> Iterator[Text]:
        """Name the openings and re-entrant corners that do not count, and would if the reach were a little longer."""
        pairs = zip(self._decided(job, site), self._decided(job, site, MARGIN), strict=True)
        for number, ((_, counts), (_, would)) in enumerate(pairs, 1):
            if would and not counts:
                yield Text("opening {n}", "отверстие {n}").format(n=number)
        if site.notches(math.inf) and site.notches(job[self.reach]) != site.notches(MARGIN * job[self.reach]):
            yield Text("the re-entrant corner of the slab's edge", "входящий угол края плиты")

    def candidate(self, job: Job, site: Site, procedure: Procedure) -> Candidate:
        """The procedure that holds `item` and `SHIFTED`."""

        def table(frame: Frame) -> Iterator[Grid]:
            rows = tuple(
                (
                    Text.verbatim(str(number)),
                    Amount(distance, "mm"),
                    (_COUNTED if counts else _IGNORED).format(reach=reach),
                )
                for reach in [Amount(frame[self.reach], "mm")]
                for number, (distance, counts) in enumerate(self._decided(job, site), 1)
            )
            caption = Text("Openings ({source})", "Учёт отверстий ({source})").format(source=self.source.citation)
            yield Grid(caption, (Text("Opening", "Отверстие"), _DISTANCE, Text("Decision", "Решение")), rows)

        count = {"openings.count": float(len(site.openings))} if site.openings else {}
        return job.candidate(procedure, count | shift_of(job), figure_makers={"openings": table})


_DISTANCE = Text("Clear distance from the support", "Расстояние в свету от опоры")
_COUNTED = Text(
    "Counts: within {reach}. The contour between its tangents is removed.",
    "Учитывается: в пределах {reach}. Часть контура между касательными исключается.",
)
_IGNORED = Text(
    "Does not count: not within {reach}, unless a contour runs into it or round it.",
    "Не учитывается: не ближе {reach} (если контур не пересекает и не охватывает его).",
)


def contours_on(job: Job, site: Site, loop: Loop, rule: OpeningRule, shape: Site | None = None) -> list[Contour]:
    """The candidates on a loop. `shape` may stand in for the support, but openings are measured from the real one."""

    def make() -> list[Contour]:
        reach = job[rule.reach] * _margin(job, PAST_REACH) if site.outline and site.notches(math.inf) else 0.0
        return (shape or site).contours(loop, rule.shadows(job, site), reach)

    return job.cached(("contours", site, loop), make)


def shortest_of(
    contours: Sequence[Contour], length: Callable[[Contour], float] = lambda c: c.length, margin: float = 1.0
) -> list[Contour]:
    """Of those inside the slab; more than one only if they tie."""
    possible = [contour for contour in contours if not contour.outside]
    least = min(map(length, possible), default=0.0)
    return [contour for contour in possible if length(contour) <= margin * least + 1e3 * TINY]


def shortest_cut_or_whole(contours: Sequence[Contour], margin: float = 1.0) -> list[Contour]:
    """Those of least length, before or after openings cut them.

    Else an opening could turn a column at an edge into an inner one, and so raise its resistance.
    """
    least = [
        *shortest_of(contours, margin=margin),
        *shortest_of(contours, lambda contour: length_of(contour.whole), margin),
    ]
    return [contour for contour in contours if contour in least]


def region_area(region: Region) -> float:
    return math.pi * region.radius**2 if isinstance(region, Circle) else region.area


def relieved_area(job: Job, site: Site, contour: Contour) -> float:
    """Inside the contour and the pad, if there is one: where an opposing pressure is deducted."""
    from calcdoc.geometry.area import area_inside  # brings in shapely

    pad = pad_of(job)
    return job.cached(
        ("area", site, contour), lambda: area_inside(replace(site, outline=pad) if pad else site, contour)
    )


def edge_name(name: str) -> Text:
    return _SIDE_NAMES.get(name) or Text("no. {n}", "№ {n}").format(n=name)


def label_of(contour: Contour) -> Text:
    if contour.loop is None:
        label = Text("Contour as drawn in the project", "Контур, заданный в проекте")
    elif contour.opened:
        form = Text("Contour open to the edge ({edges})", "Контур, открытый к краю ({edges})")
        label = form.format(edges=COMMA.join(edge_name(edge.name) for edge in contour.opened))
    else:
        label = Text("Contour round the support", "Контур вокруг опоры")
    if contour.notched:
        label += Text("; the re-entrant corner as an opening", "; входящий угол как отверстие")
    return label + Text("; the ends of the blade alone", "; только торцы пилона") if contour.broken else label


def rivals(
    job: Job, procedure: Procedure, contours: Sequence[Contour], finish: Callable[[Candidate, Contour], Candidate]
) -> list[Candidate]:
    """A candidate on each contour. `finish` adds what the procedure needs beyond the table of elements."""
    pad = pad_of(job)
    sound = [contour for contour in contours if not contour.outside and not contour.degenerate]
    shortest = min(sound, key=lambda contour: contour.length, default=None)
    candidates = []
    for contour in (
        contours if any(not c.outside for c in contours) else [*contours, Contour((), loop=contours[0].loop)]
    ):
        candidate = job.candidate(
            procedure,
            dict.fromkeys(_marks(contour, pad, shortest), 1.0),
            tables={"elements": rows_of(contour.elements)},
            label=label_of(contour),
            listed=[(Text("Length", "Длина"), Amount(contour.length, "mm"))],
            lines=contour.elements,
            edges=frozenset(edge.name for edge in contour.opened),
        )
        if contour.outside:
            candidate = replace(
                candidate, listed=(), dropped=Text("has a side outside the slab", "сторона выходит за край плиты")
            )
        elif contour.degenerate and shortest and contour.length >= shortest.length - TINY:
            reason = Text("one straight line, no shorter than the others", "одна прямая, не короче остальных контуров")
            candidate = replace(candidate, dropped=reason)
        candidates.append(candidate if candidate.dropped else finish(candidate, contour))
    return candidates


def _marks(contour: Contour, pad: Polygon | None, shortest: Contour | None) -> Iterator[str]:
    if contour.degenerate:
        yield "contour.line" if contour.elements else "contour.shadowed"
    if pad and inside(contour.whole, pad)[1]:
        yield "contour.off_pad"
    if contour is shortest:
        yield "contour.shortest"
    if shortest and contour.length > 1.5 * shortest.length:
        yield "contour.remote"
