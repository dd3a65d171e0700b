"""Works the geometry of a `[[contour]]` in full, and nothing else."""

from collections.abc import Iterator, Sequence
from functools import partial

from calcdoc.engine.declare import Procedure, Section, Slot, Step, Text, When, note, total
from calcdoc.engine.figures import Drawing
from calcdoc.engine.frame import Frame
from calcdoc.geometry.cutting import bounds
from calcdoc.geometry.shapes import Element
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.research.tsybin2026 import unit_width
from calcdoc.methods.shared.contour import drawing
from calcdoc.methods.shared.contour.elements import TSYBIN_2026, rows_of
from calcdoc.methods.shared.contour.properties import WHY_CUBED, Axis, Properties

contour = Properties("L", Text("Length of the contour", "Длина контура"))
e, x, y = contour.elements, contour.x, contour.y

from_origin = [
    Step(name, total(step), unit="mm^3", title=step.title, source=TSYBIN_2026.clause(formula="39"))
    for name, step in (("I_x0", e.I_x0), ("I_y0", e.I_y0), ("I_x0y0", e.I_x0y0))
]


def _moduli(axis: Axis) -> list[When]:
    flat = Text(
        f"The contour has no extent along ${axis.name}$, so it has no modulus in that direction.",
        f"Контур не имеет протяжённости по ${axis.name}$, поэтому момент сопротивления в этом направлении не "
        f"определён.",
    )
    extends = (axis.max > 0) & (axis.min < 0)
    return [When(extends, [axis.max, axis.min, axis.W_plus, axis.W_minus]), When(~extends, [note(flat)])]


GEOMETRY = Procedure(
    "geometry",
    None,
    [
        Section(
            Text("Elements", "Элементы контура"),
            [
                Slot("plan"),
                WHY_CUBED,
                contour.table(
                    e.I_u, e.I_v, e.I_x, e.I_y, e.I_xy, e.I_p, e.I_x0, e.I_y0, e.I_x0y0, *x.extremes, *y.extremes
                ),
            ],
        ),
        Section(Text("Length and centroid", "Длина и центр тяжести"), [contour.length, x.S, y.S, x.c, y.c]),
        Section(Text("Moments of inertia", "Моменты инерции"), [*from_origin, x.I, y.I, contour.I_xy, contour.I_p]),
        Section(Text("Principal axes", "Главные оси"), [contour.I_u, contour.I_v, contour.alpha_u, contour.alpha_v]),
        Section(Text("Section moduli", "Моменты сопротивления"), [*_moduli(x), *_moduli(y)]),
    ],
)


def _drawing(elements: Sequence[Element], frame: Frame) -> Iterator[Drawing]:
    left, bottom, right, top = bounds(elements)
    # The axes of survey coordinates are kilometres off the page.
    origin_near = max(left, bottom, -right, -top) <= max(right - left, top - bottom)
    yield Drawing(
        Text("The contour, its elements and its axes", "Контур, его элементы и оси"),
        (
            *drawing.numbered(elements, (frame[x.c], frame[y.c])),
            *(drawing.given_axes(Text("given axes", "исходные оси")) if origin_near else ()),
            *drawing.axes(contour, frame),
        ),
    )


def _plan(job: Job) -> list[Candidate]:
    elements = job.member.elements
    candidates = [
        Candidate(GEOMETRY, tables={"elements": rows_of(elements)}, figure_makers={"plan": partial(_drawing, elements)})
    ]
    if job.inputs.get("unit_width"):
        candidates.append(unit_width.candidate(elements))
    return candidates


TSYBIN = Method(
    "tsybin2026",
    "contour",
    Text("Geometry of a contour by Tsybin", "Геометрические характеристики контура по Цыбину"),
    TSYBIN_2026,
    normative=True,  # exact geometry, with no design rule to depart from
    procedures=(GEOMETRY, unit_width.PROCEDURE),
    plan=_plan,
)
