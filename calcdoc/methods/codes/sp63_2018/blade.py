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
    {False: Text("is not tried", "не рассматривается"), True: Text("is tried too", "рассматривается дополнительно")},
    default=False,
    title=Text("A contour round the two ends of a blade column alone", "Контур только у двух торцов пилона"),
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
    title=Text(
        "Middle of each long side, left out between the two ends",
        "Средняя часть длинной стороны, исключаемая между торцами",
    ),
    note=Text(
        "Each end is taken as the end of a wall. This is not a rule of SP 63.",
        "Каждый торец рассчитан как торец стены. В СП 63 такого правила нет.",
    ),
)
BLADE: list[Item] = [
    When(by_ends, [idle_length]),
    scope(
        ~(blade.is_(True) & elongated & concave),
        Text(
            "A bent or branched wall has no two ends that share its load as a blade column's do. Check each of its "
            "ends and corners as a joint of its own.",
            "У стены с изломом или ответвлениями нет двух торцов, делящих нагрузку, как у пилона. Проверьте каждый её "
            "торец и угол как отдельный узел.",
        ),
        stops=False,
        code="blade-not-straight",
    ),
    warn(
        elongated & blade.is_(False),
        Text(
            "This is a blade column: the middle of its long sides carries little shear, and SP 63 may overrate it. "
            "Check it with the option {blade}, or compare with filatov2021.",
            "Опора вытянута (пилон): середина длинных сторон почти не работает, и СП 63 может завышать несущую "
            "способность. Проверьте с параметром {blade} или сравните с методом filatov2021.",
        ).format(blade=coded("blade-option", "blade = true", "blade = true")),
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
