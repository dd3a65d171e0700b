"""A long support: its warning, and the contour round its two ends alone. This is not a rule of SP 63."""

import math

from calcdoc.engine.declare import (
    DERIVED,
    Choice,
    Input,
    Item,
    Step,
    Text,
    When,
    advice,
    either,
    given,
    maximum,
    minimum,
    scope,
    warn,
)
from calcdoc.engine.records import replace
from calcdoc.engine.text import coded
from calcdoc.geometry.cutting import line, sift
from calcdoc.geometry.shapes import Point, Polygon, dot, extent, length_of
from calcdoc.geometry.site import Contour, Site
from calcdoc.methods.codes.sp63_2018.resistance import h0
from calcdoc.methods.method import Job
from calcdoc.methods.shared.joint.axes import concave
from calcdoc.methods.shared.joint.inputs import c_x, c_y

blade = Choice(
    "blade",
    "options.blade",
    {
        False: Text("not considered", "не рассматривается"),
        True: Text("also considered", "рассматривается дополнительно"),
    },
    default=False,
    title=Text("Contour round the two ends of a blade column", "Контур по торцам пилона"),
)
_length = Input("l_c", "support.length", unit="mm", title=Text("Length of the support", "Длина опоры"))
_width = Input("t_c", "support.width", unit="mm", title=Text("Thickness of the support", "Толщина опоры"))
c_max, c_min = maximum(c_x, c_y), minimum(c_x, c_y)
_long, _short = either(given(c_x), c_max, _length), either(given(c_x), c_min, _width)
elongated = given(c_x, _length) & (_long > 2 * _short + h0)
by_ends = blade.is_(True) & elongated & ~concave
idle_length = Step(
    "l_idle",
    _long - 2 * _short - h0,
    unit="mm",
    source=DERIVED,
    title=Text("Length left out of each long side", "Неучитываемый участок длинной стороны"),
    note=Text(
        "Each end is taken as the end of a wall; this is an assumption beyond SP 63.",
        "Каждый торец рассчитан как торец стены; это допущение сверх требований СП 63.",
    ),
)
_OPTION = "options = {{ sp63 = {{ blade = true }} }}"  # a rule's text is formatted once more
BLADE: list[Item] = [
    When(by_ends, [idle_length]),
    scope(
        ~(blade.is_(True) & elongated & concave),
        Text(
            "The check of a blade column by its two ends does not apply to a bent or branched wall.",
            "Расчёт пилона по двум торцам неприменим к стене с изломом или ответвлениями.",
        )
        + advice(
            "Check each of its ends and corners as a joint of its own.",
            "Проверьте каждый её торец и угол как отдельный узел.",
        ),
        stops=False,
        code="blade-not-straight",
    ),
    warn(
        elongated & blade.is_(False),
        Text(
            "The support is elongated (a blade column), and the contour is taken round its whole perimeter, as in "
            "SP 63. The middle of the long sides carries little shear, so the resistance may be overrated.",
            "Для вытянутой опоры (пилона) принят контур по полному периметру, как в СП 63. Середина длинных сторон "
            "включается в работу не полностью, поэтому несущая способность может быть завышена.",
        )
        + advice(
            "To check its two ends alone too, use {blade}; or compare with filatov2021.",
            "Чтобы проверить и контур по двум торцам, задайте {blade} или сравните с методом filatov2021.",
        ).format(blade=coded("blade-option", _OPTION, _OPTION)),
        code="blade",
    ),
]


def proportions(job: Job) -> dict[str, float]:
    """Return the length and the thickness of a polygonal support, as inputs of the procedure."""
    support = job.member.support
    if not isinstance(support, Polygon) or job[given(c_x)]:
        return {}
    width, length = sorted(extent(support, way) for way in ((1.0, 0.0), (0.0, 1.0)))
    if job[concave]:  # a wall is as thick as the rectangle with the same area and periphery
        quarter = length_of(support.boundary()) / 4
        width = min(width, quarter - math.sqrt(max(quarter**2 - support.area, 0.0)))
    return {_length.key: length, _width.key: width}


def ends_alone(site: Site, contour: Contour, idle: float) -> Contour:
    """Return the contour without the middle of its long sides, so that each end is that of a wall."""
    way: Point = max((1.0, 0.0), (0.0, 1.0), key=lambda way: extent(site.core, way))
    half, middle = idle / 2, site.core.reach(way) - extent(site.core, way) / 2
    knives = [line(way, middle + half), line(way, middle - half)]
    kept, removed = sift(contour.elements, knives, lambda point: abs(dot(point, way) - middle) > half)
    return replace(contour, elements=tuple(kept), removed=(*contour.removed, *removed), broken=True)
