"""Turns a joint into the contours to try, each a candidate of a method's procedure."""

import math
from collections.abc import Callable, Sequence

from calcdoc.engine.declare import (
    Amount,
    Flag,
    Item,
    Procedure,
    Slot,
    Text,
    raised,
    scope,
)
from calcdoc.engine.records import replace
from calcdoc.engine.text import COMMA
from calcdoc.geometry.cutting import inside
from calcdoc.geometry.loop import Loop
from calcdoc.geometry.shapes import (
    TINY,
    Circle,
    Polygon,
    Region,
    length_of,
)
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.contour.elements import rows_of
from calcdoc.methods.shared.joint.inputs import PAST_REACH
from calcdoc.methods.shared.joint.openings import OpeningRule, margin_of
from calcdoc.methods.shared.joint.site import pad_of

_SIDE_NAMES = {
    "left": Text("left", "левый"),
    "right": Text("right", "правый"),
    "bottom": Text("bottom", "нижний"),
    "top": Text("top", "верхний"),
}

_SHADOWED, _LINE, _OFF_PAD = Flag("contour-shadowed"), Flag("contour-line"), Flag("contour-off-pad")
# What leaves a contour no punching problem, by the flag that marks its candidate.
FAULTS = {
    _SHADOWED: Text(
        "The contour lies wholly in the shadow of openings or outside the slab, so a punching check does not apply.",
        "Контур целиком исключён отверстиями или лежит вне плиты: расчёт на продавливание неприменим.",
    ),
    _LINE: Text(
        "The contour is one straight line: the slab needs a check for one-way shear instead.",
        "Контур вырождается в прямую: требуется расчёт плиты по наклонным сечениям.",
    ),
    _OFF_PAD: Text(
        "The contour lies outside the footing, wholly or in part: the pad needs a check for one-way shear and "
        "bending instead.",
        "Контур целиком или частично выходит за подошву фундамента: требуется её расчёт по наклонным и нормальным "
        "сечениям.",
    ),
}
# These open every procedure that is tried on contours.
USABLE: tuple[Item, ...] = (
    Slot("plan"),
    *(scope(~flag, reason, code=flag.key) for flag, reason in FAULTS.items()),
)
REMOTE = Flag("contour.remote")  # holds on one that is over 1.5 times as long as the shortest
SHORTEST = Flag("contour.shortest")  # holds on the shortest of the candidates


def contours_on(job: Job, site: Site, loop: Loop, rule: OpeningRule, shape: Site | None = None) -> list[Contour]:
    """Return the contours on a loop. `shape` may replace the support, but openings are measured from the real one."""
    margin = margin_of(job, PAST_REACH)
    reach = job[rule.reach] if site.notches(math.inf, margin) else 0.0
    return job.cached(Site.contours, shape or site, loop, rule.shadows(job, site), reach, margin)


def shortest_of(
    contours: Sequence[Contour], length: Callable[[Contour], float] = lambda c: c.length, margin: float = 1.0
) -> list[Contour]:
    """Return the shortest of the contours inside the slab; more than one only if they tie."""
    possible = [contour for contour in contours if not contour.outside]
    least = min(map(length, possible), default=0.0)
    return [contour for contour in possible if length(contour) <= margin * least + 1e3 * TINY]


def shortest_cut_or_whole(contours: Sequence[Contour], margin: float = 1.0) -> list[Contour]:
    """Return the contours of least length, before or after openings cut them.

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
    """Return the area on which an opposing pressure is deducted: inside the contour and the pad, if there is one."""
    return job.cached(_area_on, pad_of(job), site, contour)


def _area_on(pad: Polygon | None, site: Site, contour: Contour) -> float:
    from calcdoc.geometry.area import area_inside  # brings in shapely

    return area_inside(replace(site, outline=pad) if pad else site, contour)


def edge_name(name: str) -> Text:
    return _SIDE_NAMES.get(name) or Text("no. {n}", "№ {n}").format(n=name)


def label_of(contour: Contour) -> Text:
    if contour.loop is None:
        label = Text("Contour given by coordinates", "Контур, заданный координатами")
    elif contour.opened:
        form = Text("Contour open to the edge ({edges})", "Незамкнутый контур (край: {edges})")
        label = form.format(edges=COMMA.join(edge_name(edge.name) for edge in contour.opened))
    else:
        label = Text("Contour round the support", "Контур вокруг опоры")
    if contour.notched:
        label += Text("; the re-entrant corner as an opening", "; входящий угол как отверстие")
    return label + Text("; the ends of the blade alone", "; только торцы пилона") if contour.broken else label


def rivals(
    job: Job, procedure: Procedure, contours: Sequence[Contour], finish: Callable[[Candidate, Contour], Candidate]
) -> list[Candidate]:
    """Make a candidate on each contour. `finish` adds what the procedure needs beyond the table of elements."""
    pad = pad_of(job)
    sound = [contour for contour in contours if not contour.outside and not contour.degenerate]
    shortest = min(sound, key=lambda contour: contour.length, default=None)
    candidates = []
    for contour in (
        contours if any(not c.outside for c in contours) else [*contours, Contour((), loop=contours[0].loop)]
    ):
        candidate = job.candidate(
            procedure,
            _marks(contour, pad, shortest),
            tables={"elements": rows_of(contour.elements)},
            label=label_of(contour),
            listed=[(Text("Length", "Длина"), Amount(contour.length, "mm"))],
            lines=contour.elements,
            edges=frozenset(edge.name for edge in contour.opened),
            is_cut=bool(contour.shadows and contour.removed and job.member.openings),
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


def _marks(contour: Contour, pad: Polygon | None, shortest: Contour | None) -> dict[str, float]:
    return raised(
        {
            _LINE if contour.elements else _SHADOWED: contour.degenerate,
            _OFF_PAD: pad and inside(contour.whole, pad)[1],
            SHORTEST: contour is shortest,
            REMOTE: shortest and contour.length > 1.5 * shortest.length,
        }
    )
