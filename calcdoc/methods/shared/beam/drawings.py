"""Figures of a beam. Each is a figure maker once all its arguments but the frame are bound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.engine.declare import Amount, Expr, Named, Text, Variable, given
from calcdoc.engine.figures import Arrow, Dots, Drawing, Line, Plot, Point, Series, Shape, Size
from calcdoc.engine.frame import Frame
from calcdoc.methods.shared.beam.inputs import BeamActions, CrossSection, Stirrups

_BARS = Text("tension bars", "растянутая арматура")
_STIRRUPS = Text("stirrups", "хомуты")
_MOST_STIRRUPS = 60  # more would merge into a blot
_POINTS = 97  # of a curve


def _box(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def _symbol(step: Named) -> str:
    return step.symbol or step.name


def _label(step: Named) -> Text:
    return Text(f"${_symbol(step)}$", f"${_symbol(step)}$")


@dataclass(frozen=True)
class Sketches:
    """The figures of a beam, with its top at y = 0 and the support's face at x = 0."""

    section: CrossSection
    stirrups: Stirrups
    actions: BeamActions

    def _depths(self, frame: Frame) -> tuple[float, float, float]:
        """Return the effective depth, the whole depth, and a cover to draw the stirrups with."""
        h0 = frame[self.section.h0]
        h = frame[self.section.h] if frame[given(self.section.h)] else 1.12 * h0
        return h0, h, min(h - h0, 0.2 * h0, 0.2 * frame[self.section.b])

    def cross_section(self, frame: Frame, zone: Named | None = None) -> Iterator[Drawing]:
        """Draw the beam's cross-section, shading a compression zone of depth `zone`."""
        section, stirrups = self.section, self.stirrups
        b, (h0, h, cover) = frame[section.b], self._depths(frame)
        shapes: list[Shape] = [Line(_box(0, -h, b, 0), "concrete", closed=True)]
        if zone is not None:
            legend = Text("compression zone", "сжатая зона")
            shapes.append(Line(_box(0, -frame[zone], b, 0), "zone", closed=True, legend=legend))
            shapes.append(Size((b, 0), (b, -frame[zone]), "right", _symbol(zone)))
        legs = round(frame[stirrups.legs]) if frame[given(stirrups.legs)] else 2
        places = np.linspace(cover, b - cover, legs).tolist() if legs > 1 else [b / 2]
        if frame[stirrups.present]:
            shapes += [Line(((x, -h0), (x, -cover)), "bar", legend=_STIRRUPS) for x in places]
            shapes += [Line(((places[0], y), (places[-1], y)), "bar") for y in (-h0, -cover) if legs > 1]
        shapes += [
            Dots(tuple((x, -h0) for x in places), "bar", _BARS + Text(" (schematic)", " (условно)")),
            Size((0, -h), (b, -h), "bottom", _symbol(section.b)),
            Size((b, 0), (b, -h0), "right", _symbol(section.h0)),
        ]
        if frame[given(section.h)]:
            shapes.append(Size((0, 0), (0, -h), "left", _symbol(section.h)))
        yield Drawing(Text("Cross-section", "Поперечное сечение"), tuple(shapes), small=True)

    def inclined_section(self, frame: Frame, projection: Named | None = None) -> Iterator[Drawing]:
        """Draw the beam near its support, with an inclined section of that length if the method has one."""
        actions, (h0, h, cover) = self.actions, self._depths(frame)
        reach = 0.0 if projection is None else frame[projection]
        end, bearing = max(3 * h0, reach) + 0.6 * h0, 0.4 * h
        shapes: list[Shape] = [
            Line(_box(-bearing, -h, end, 0), "concrete", closed=True),
            Line(_box(-bearing, -1.2 * h, 0, -h), "support", closed=True),
            Line(((cover - bearing, -h0), (end, -h0)), "bar", legend=Text("bars", "арматура")),
            Arrow(((-bearing / 2, -1.6 * h), (-bearing / 2, -1.22 * h)), _label(actions.Q)),
            Size((end, 0), (end, -h0), "right", _symbol(self.section.h0)),
        ]
        if frame[self.stirrups.present]:
            spacing = frame[self.stirrups.s]
            places = np.arange(min(spacing / 2, h0), end, spacing).tolist()[:_MOST_STIRRUPS]
            shapes += [Line(((x, -h0), (x, -cover)), "bar") for x in places]
            if len(places) > 1:
                shapes.append(Size((places[-2], -h), (places[-1], -h), "bottom", _symbol(self.stirrups.s)))
        if frame[actions.q] > 0:
            shapes.append(Line(((0, 0.2 * h), (end, 0.2 * h)), "construction"))
            for number, x in enumerate(np.linspace(end, 0, 9).tolist()):
                shapes.append(Arrow(((x, 0.2 * h), (x, 0)), None if number else _label(actions.q)))
        if frame[actions.point_load] and (a := frame[actions.a]) <= end:
            shapes += [Arrow(((a, 0.55 * h), (a, 0))), Size((0, 0), (a, 0), "top", _symbol(actions.a))]
        if force := frame[actions.N]:
            ends = ((-bearing - 0.5 * h, -h / 2), (-bearing, -h / 2))
            shapes.append(Arrow(ends if force > 0 else ends[::-1], _label(actions.N)))
        caption = Text("The beam at its support", "Приопорный участок балки")
        if projection is not None:
            legend = Text("inclined section", "наклонное сечение")
            shapes.append(Line(((0, -h), (reach, 0)), "crack", legend=legend))
            shapes.append(Size((0, -h), (reach, -h), "bottom", _symbol(projection)))
            caption = Text("The design inclined section", "Расчётное наклонное сечение")
        yield Drawing(caption, tuple(shapes), small=True)


def against_projection(
    frame: Frame, projection: Variable, bounds: tuple[Expr, Expr], curves: Sequence[tuple[Text, Expr]]
) -> Iterator[Plot]:
    """Plot forces over the range in which the worst inclined section was sought. Dots mark it on the first two."""
    low, high = (frame[bound] for bound in bounds)
    if low >= high:
        return
    worst = frame[projection]
    lengths = np.union1d(np.linspace(low, high, _POINTS), [worst])
    fresh = Frame(frame.inputs, frame.tables, frame.searches)  # `frame` remembers the values at the worst section
    tried = fresh.assuming(projection, lengths, np.zeros(len(lengths), dtype=np.intp))
    series = [
        Series(name, tuple(zip(lengths.tolist(), np.broadcast_to(tried[force], lengths.shape).tolist(), strict=True)))
        for name, force in curves
    ]
    found = Text("the worst section, {name} = {value}", "наиболее опасное сечение, {name} = {value}")
    name = found.format(name=_label(projection), value=Amount(worst, "mm"))
    series.append(Series(name, tuple((worst, frame[force]) for _, force in curves[:2]), "dots"))
    yield Plot(
        Text(
            "Action and resistance against the projection of the inclined section",
            "Поперечная сила и несущая способность в зависимости от проекции наклонного сечения",
        ),
        _label(projection),
        "mm",
        Text("Shear", "Поперечная сила"),
        "kN",
        tuple(series),
    )
