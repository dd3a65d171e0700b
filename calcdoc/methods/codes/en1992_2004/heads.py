"""Column heads (6.4.2(8)–(11)), and the steps of a pad."""

from collections.abc import Sequence
from functools import cached_property

from calcdoc.engine.declare import (
    Clause,
    Condition,
    Input,
    Item,
    Step,
    Text,
    When,
    given,
    minimum,
    note,
    scope,
    sqrt,
    warn,
)
from calcdoc.engine.records import replace
from calcdoc.geometry.cutting import depth
from calcdoc.geometry.heads import box_sizes, exposed, is_off_centre
from calcdoc.geometry.loop import outward
from calcdoc.geometry.shapes import ORIGIN, ROUGH, Circle, Polygon, Region, dot
from calcdoc.geometry.site import Site
from calcdoc.methods.codes.en1992_2004.beta import computed
from calcdoc.methods.codes.en1992_2004.concrete import EN1992
from calcdoc.methods.codes.en1992_2004.perimeter import d, is_closed, is_rectangle, is_round
from calcdoc.methods.codes.en1992_2004.procedures import BEYOND_BARS, CHECKS, FACE_ALONE
from calcdoc.methods.codes.en1992_2004.resistance import a_out
from calcdoc.methods.method import Candidate, Job
from calcdoc.methods.shared.heads.rules import (
    CLIPPED,
    OFF_CENTRE,
    PRACTICE,
    STEP_LEFT_OUT,
    HeadRules,
    h_H,
    l_H,
    l_H_max,
)
from calcdoc.methods.shared.joint.inputs import on_pad

_SMALL, _LARGE = EN1992.clause("6.4.2(8)"), EN1992.clause("6.4.2(9), (10)")
l_1, l_2 = (
    Input(name, f"step.{name}", unit="mm", title=title)
    for name, title in (
        ("l_1", Text("Shorter side of the head", "Меньшая сторона капители")),
        ("l_2", Text("Longer side of the head", "Большая сторона капители")),
    )
)
r_H = Step(
    "r_H",
    minimum(0.56 * sqrt(l_1 * l_2), 0.69 * l_1),
    unit="mm",
    source=EN1992.clause("6.4.2(8)", formula="6.34, 6.35"),
    title=Text("Radius of the round loaded area that stands for the head", "Радиус круга, заменяющего капитель"),
)
_AS_CIRCLE = Text(
    "The small head is taken as a round one of radius {r_H}.", "Малая капитель заменяется круглой радиусом {r_H}."
)
_is_small = ~on_pad & (l_H_max < 2 * h_H)
_CENTRED = frozenset(flag.key for flag in (is_round, is_rectangle, is_closed))  # whose formulas know no offset


class _Heads(HeadRules):
    rounded = radial = True
    thins_out = False

    @property
    def source(self) -> Clause:
        return _LARGE

    @cached_property
    def counts(self) -> Condition:
        return (on_pad & (l_H >= h_H)) | (~on_pad & ~_is_small)

    @cached_property
    def is_rigid(self) -> Condition:
        return _is_small

    def rigid(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        checks = [each for each in candidates if each.procedure is CHECKS and not (each.dropped or each.imagined)]
        return [replace(each, procedure=FACE_ALONE, lines=(), outer=(), figure_makers={}) for each in checks]

    def loaded_area(self, job: Job, site: Site) -> tuple[Region, dict[str, float]]:
        """Return the circle that stands for a small rectangular head, where that is centred and inside the slab."""
        if job[_is_small] and (sizes := box_sizes(site.support)) and not is_off_centre(site.support):
            found = dict(zip((l_1.key, l_2.key), sorted(sizes), strict=True))
            radius = job.with_inputs(found)[r_H]
            if not site.slab or depth(ORIGIN, site.slab) > radius:
                return Circle(ORIGIN, radius), found
        return site.support, {}

    def adjusted(self, candidate: Candidate, site: Site, is_step: bool) -> Candidate:
        """Leave an off-centre head to (6.39), which takes the eccentricity from the perimeter's centroid."""
        if not is_step or not _is_offset(site):
            return candidate
        return replace(candidate, inputs={key: each for key, each in candidate.inputs.items() if key not in _CENTRED})

    def beyond(self) -> list[Item]:
        return [
            *super().beyond(),
            note(_AS_CIRCLE, _SMALL, when=given(l_1) & (r_H > 0), about=[r_H]),
            scope(
                ~(on_pad & OFF_CENTRE),
                Text(
                    "A step that is off centre on a pad is not covered.",
                    "Смещённая ступень фундамента не рассматривается.",
                ),
                code="pad-step-off-centre",
            ),
            warn(
                OFF_CENTRE & ~CLIPPED & ~computed,
                Text(
                    "The head is off centre, and the chosen $beta$ takes no account of that.",
                    "Утолщение смещено относительно опоры, и принятое значение $beta$ этого не учитывает.",
                ),
                if_passing=True,
                code="head-offset-not-counted",
            ),
        ]

    def tried(self) -> list[Item]:
        small = Text(
            "The head is small on all sides, so no perimeter within it is checked: only its face, with the depth "
            "outside the head.",
            "Вылет капители мал со всех сторон, поэтому периметр в её пределах не проверяется; у грани опоры принята "
            "рабочая высота за капителью.",
        )
        large = Text(
            "The head is large, so perimeters are checked both within it and beyond it.",
            "Вылет капители велик, поэтому проверяются периметры и в её пределах, и за ней.",
        )
        step = Text(
            "The step reaches past the 45° pyramid, so the perimeters within 2$d$ are searched with its depth.",
            "Ступень выходит за пирамиду продавливания, поэтому периметры в пределах 2$d$ проверяются по её высоте.",
        )
        return [
            note(small, _SMALL, when=_is_small),
            note(large, _LARGE, when=~on_pad & self.counts),
            note(step, PRACTICE, when=on_pad & self.counts),
            warn(on_pad & ~self.counts, STEP_LEFT_OUT, PRACTICE, about=[l_H], code="head-too-small"),
            When(self.counts, [self.deep]),
        ]


def _is_offset(site: Site) -> bool:
    """Return whether a head is off centre. One that ends at a free edge is an edge column, whatever its depth."""
    head = site.support
    if not isinstance(head, Polygon):
        return is_off_centre(head)
    sides = exposed(head, site.slab)
    at_edges = [outward(side) for side in head.boundary() if not any(side.at(0.5) == each.at(0.5) for each in sides)]
    free = [way for way in ((1.0, 0.0), (0.0, 1.0)) if all(abs(dot(way, normal)) < 0.5 for normal in at_edges)]
    return any(abs(dot(way, head.centre)) > ROUGH for way in free)


HEADS = _Heads(d, a_out, {CHECKS.id: BEYOND_BARS}, has_ratio=True)
