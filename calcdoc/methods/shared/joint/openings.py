"""Which openings count, and the procedure that says so."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

from msgspec import Struct

from calcdoc.engine.declare import (
    Amount,
    Clause,
    Condition,
    Expr,
    Flag,
    Input,
    Named,
    Procedure,
    Slot,
    Step,
    Text,
    When,
    given,
    warn,
)
from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import Grid
from calcdoc.geometry.cutting import clear_distance
from calcdoc.geometry.shadows import Shadow, shadow_of
from calcdoc.geometry.shapes import (
    ROUGH,
    Region,
)
from calcdoc.geometry.site import Site
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.joint.inputs import MARGIN, PAST_LENGTH, PAST_REACH, has_openings

_shift = Input(
    "e_s", "support.shift", unit="mm", title=Text("Shift of the support's outline", "Смещение сечения опоры")
)
SHIFTED = When(
    given(_shift),
    [
        warn(
            None,
            Text(
                "The support's outline was moved by {e_s} to bring its centroid to the origin. Openings, slab edges "
                "and a given contour are measured from the centroid, and were not moved.",
                "Сечение опоры смещено на {e_s} так, чтобы его центр тяжести совпал с началом координат. Отверстия, "
                "края плиты и заданный контур привязаны к центру тяжести и не смещались.",
            ),
            about=[_shift],
            code="support-moved",
        )
    ],
)


def shift_of(job: Job) -> dict[str, float]:
    """Return the input of `SHIFTED`, where other shapes may have been measured from the wrong origin."""
    member = job.member
    shift = math.hypot(*member.support_shift)
    return {_shift.key: shift} if shift > ROUGH and (member.openings or member.outline or member.contour) else {}


def margin_of(job: Job, threshold: Flag) -> float:
    return MARGIN if job[threshold] else 1.0


def length_margin(job: Job) -> float:
    """Return how many times the shortest a perimeter may be, and still be checked."""
    return margin_of(job, PAST_LENGTH)


def opening_reach(distance: Expr, source: Clause) -> Step:
    title = Text("Distance within which an opening counts", "Расстояние, в пределах которого учитывают отверстия")
    return Step("l_op", distance, unit="mm", source=source, title=title)


class OpeningRule(Struct, frozen=True, dict=True):
    """The rule that an opening counts where its clear distance from the support is under `reach`."""

    reach: Named
    source: Clause
    inclusive: bool = False  # whether it also counts at that very distance
    shadow: Callable[[Job, Region], Shadow] = lambda job, opening: job.cached(shadow_of, opening)

    @cached_property
    def counts(self) -> Condition:
        distance = Input("l_i", "distance", rows="openings", unit="mm", title=_DISTANCE)
        return distance <= self.reach if self.inclusive else distance < self.reach

    @property
    def item(self) -> When:
        """Return the rule's item for the procedure that is worked once; `tables` and `figure_makers` go with it."""
        return When(has_openings, [self.reach, Slot("openings")])

    def _decided(self, job: Job, site: Site, margin: float = 1.0) -> list[tuple[float, bool]]:
        distances = job.cached(_distances, site)
        frame = Frame(job.frame.inputs, {"openings": [{"distance": distance / margin} for distance in distances]})
        return [(distance, frame.value(job.own(self.counts), row)) for row, distance in enumerate(distances)]

    def shadows(self, job: Job, site: Site) -> tuple[Shadow, ...]:
        return tuple(self.shadow(job, opening) for _, opening in self.counted(job, site))

    def counted(self, job: Job, site: Site) -> Iterator[tuple[int, Region]]:
        """Yield each opening that counts, with its number."""
        decided = zip(site.openings, self._decided(job, site, margin_of(job, PAST_REACH)), strict=True)
        return ((number, opening) for number, (opening, (_, counts)) in enumerate(decided, 1) if counts)

    def just_beyond(self, job: Job, site: Site) -> Iterator[Text]:
        """Name the openings and re-entrant corners that do not count, and would if the reach were a little longer."""
        pairs = zip(self._decided(job, site), self._decided(job, site, MARGIN), strict=True)
        for number, ((_, counts), (_, would)) in enumerate(pairs, 1):
            if would and not counts:
                yield Text("opening {n}", "отверстие {n}").format(n=number)
        if site.notches(math.inf, MARGIN) and site.notches(job[self.reach]) != site.notches(job[self.reach], MARGIN):
            yield Text("the re-entrant corner of the slab's edge", "входящий угол края плиты")

    def candidate(self, job: Job, site: Site, procedure: Procedure) -> Candidate:
        """Return the candidate of the procedure that holds `item` and `SHIFTED`, with its table of openings."""

        def table(frame: Frame) -> Iterator[Grid]:
            rows = tuple(
                (
                    Text.verbatim(str(number)),
                    Amount(distance, "mm"),
                    (_COUNTED if counts else _IGNORED).format(reach=reach),
                )
                for reach in [Amount(job[self.reach], "mm")]
                for number, (distance, counts) in enumerate(self._decided(job, site), 1)
            )
            caption = Text("Openings ({source})", "Учёт отверстий ({source})").format(source=self.source.citation)
            yield Grid(caption, (Text("Opening", "Отверстие"), _DISTANCE, Text("Treatment", "Учёт в расчёте")), rows)

        return job.candidate(procedure, shift_of(job), figure_makers={"openings": table})


def _distances(site: Site) -> list[float]:
    return [clear_distance(site.core, each) for each in site.openings]


_DISTANCE = Text("Clear distance from the support", "Расстояние в свету от опоры")
_COUNTED = Text(
    "Counts: within {reach}. The contour between its tangents is removed.",
    "Учитывается: в пределах {reach}. Часть контура между касательными исключается.",
)
_IGNORED = Text(
    "Does not count: not within {reach}, unless a contour runs into it or round it.",
    "Не учитывается: не ближе {reach} (если контур не пересекает и не охватывает его).",
)
