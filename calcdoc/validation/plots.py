"""The plots of one method against the tests."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from calcdoc.engine.figures import Plot, Point, Series
from calcdoc.engine.text import SPACE, Text
from calcdoc.methods.research.published import Specimen
from calcdoc.validation.specimens import BEAMS, SHAPES, SLABS, shape_of
from calcdoc.validation.wording import GROUPS

Inputs = Mapping[str, float]

_RATIO = Text("Test / calculated", "Опыт / расчёт")
_EQUAL = Text("test = calculated; unsafe below", "опыт = расчёт; ниже — не в запас")
_MARKED = Text("with a remark (*)", "с примечанием (*)")
_DEPTH = Text("Effective depth", "Рабочая высота"), Text("$h0$", "$h0$")
_BARS = Text("Ratio of tension bars", "Процент армирования"), Text("$mu$", "$mu$")
_SIDES = Text("Side ratio", "Отношение сторон"), Text("$c_max$/$c_min$", "$c_max$/$c_min$")
_SPAN = Text("Shear span", "Пролёт среза"), Text("$a$/$h0$", "$a$/$h0$")


class Parameter(NamedTuple):
    name: Text
    symbol: Text
    unit: str
    of: Callable[[Inputs], float | None]


def _slab_depth(inputs: Inputs) -> float:
    return inputs.get("slab.h0") or (inputs["slab.h0x"] + inputs["slab.h0y"]) / 2


def _slab_bars(inputs: Inputs) -> float | None:
    return math.sqrt(inputs["slab.mu_x"] * inputs["slab.mu_y"]) if "slab.mu_x" in inputs else inputs.get("slab.mu")


def _side_ratio(inputs: Inputs) -> float:
    sides = inputs.get("support.cx", 1.0), inputs.get("support.cy", 1.0)
    return max(sides) / min(sides)


def _beam_bars(inputs: Inputs) -> float | None:
    area = inputs.get("section.A_s")
    return area / (inputs["section.b"] * inputs["section.h0"]) if area else inputs.get("section.mu")


PARAMETERS = {
    SLABS: (
        Parameter(*_DEPTH, "mm", _slab_depth),
        Parameter(*_BARS, "%", _slab_bars),
        Parameter(*_SIDES, "", _side_ratio),
    ),
    BEAMS: (
        Parameter(*_DEPTH, "mm", lambda inputs: inputs["section.h0"]),
        Parameter(*_BARS, "%", _beam_bars),
        Parameter(*_SPAN, "", lambda inputs: inputs["load.a"] / inputs["section.h0"]),
    ),
}


def _dots(placed: Sequence[tuple[Specimen, Point]]) -> Iterator[Series]:
    names = {shape: GROUPS[shape] for shape in reversed(SHAPES)}  # the first marker is round, and the third square
    series: dict[Text, list[Point]] = {name: [] for name in names.values()}
    for specimen, point in placed:
        name = _MARKED if specimen.remark else names.get(shape_of(specimen.inputs) or "", Text("beams", "балки"))
        series.setdefault(name, []).append(point)
    return (Series(name, tuple(points), "dots") for name, points in series.items() if points)


def plots(kind: str, method: Text, used: Sequence[tuple[Specimen, float]]) -> Iterator[Plot]:
    """Yield a method's plots of the specimens `used`, with their calculated loads, for the parameters they have."""
    if not used:
        return
    most = max(max(one.capacity, load) for one, load in used)
    yield Plot(
        method + Text(": test against calculated load", ": опытная и расчётная нагрузка"),
        Text("Calculated load", "Расчётная нагрузка"),
        "kN",
        Text("Test load", "Опытная нагрузка"),
        "kN",
        (*_dots([(one, (load, one.capacity)) for one, load in used]), Series(_EQUAL, ((0, 0), (most, most)), "guide")),
    )
    for name, symbol, unit, of in PARAMETERS[kind]:
        if placed := [(one, (x, one.capacity / load)) for one, load in used if (x := of(one.inputs)) is not None]:
            xs = [x for _, (x, _) in placed]
            ends = (min(xs), max(xs)) if max(xs) > min(xs) else (0.0, 1.2 * xs[0])
            caption = Text(
                "{method}: test / calculated against {symbol}", "{method}: опыт / расчёт в зависимости от {symbol}"
            )
            guide = Series(_EQUAL, tuple((x, 1.0) for x in ends), "guide")
            yield Plot(
                caption.format(method=method, symbol=symbol),
                name + SPACE + symbol,
                unit,
                _RATIO,
                "",
                (*_dots(placed), guide),
            )
