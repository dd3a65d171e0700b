"""Figures 3, 9 and 10 of the paper, drawn from the declared steps."""

from collections.abc import Mapping

import numpy as np

from calcdoc.engine.declare import Expr, Text
from calcdoc.engine.figures import Plot, Series
from calcdoc.engine.frame import Frame
from calcdoc.methods.codes.sp63_2018.beam_common import a, b, h0
from calcdoc.methods.codes.sp63_2018.beam_simplified import Q_b0
from calcdoc.methods.codes.sp63_2018.materials import R_bt, concrete_class
from calcdoc.methods.research.le2025.specimens import SPECIMENS
from calcdoc.methods.research.le2025.steps import Q_b, mu_s
from calcdoc.methods.research.le2025.tables import COLUMNS

_SCALE = R_bt * b * h0
_MU = Text("$mu_s$", "$mu_s$")
_RELATIVE = Text("$Q$/($R_bt$·$b$·$h0$)", "$Q$/($R_bt$·$b$·$h0$)")
_WITHOUT, _WITH = Text("without stirrups", "без хомутов"), Text("with stirrups", "с хомутами")


def _figure_3() -> Plot:
    def curve(name: Text, force: Expr, grade: str) -> Series:
        # The sizes cancel out.
        beam: Mapping[str, float | str] = {b.key: 1.0, h0.key: 1.0, concrete_class.key: grade}
        relative = force / _SCALE
        ratios = np.linspace(0.002, 0.03, 57).tolist()
        return Series(name, tuple((mu, Frame({**beam, mu_s.key: mu})[relative]) for mu in ratios))

    proposed = Text("(19), concrete {grade}", "(19), бетон {grade}")
    return Plot(
        Text(
            "The paper's figure 3: the concrete's share against the ratio of the bars",
            "Рисунок 3 статьи: усилие в бетоне в зависимости от процента армирования",
        ),
        _MU,
        "%",
        Text("$Q_b$/($R_bt$·$b$·$h0$)", "$Q_b$/($R_bt$·$b$·$h0$)"),
        "",
        (
            *(curve(proposed.format(grade=grade), Q_b, grade) for grade in ("B15", "B40")),
            curve(Text("SP 63, (8.61)", "СП 63, (8.61)"), Q_b0, "B15"),
        ),
    )


def _with_tests(group: str, key: str, values: list[float], abscissa: Expr) -> tuple[Series, ...]:
    """Return the curves of the four resistances as one input of a group of beams varies, and that group's tests."""
    beams = [specimen for specimen in SPECIMENS if specimen.name.startswith(group)]

    def point(inputs: Mapping[str, float], force: float) -> tuple[float, float]:
        frame = Frame(inputs)
        return frame[abscissa], force / frame[_SCALE]

    varied = [{**beams[0].inputs, key: value} for value in values]
    series = [Series(c.symbol, tuple(point(each, c.resistance(each)) for each in varied)) for c in COLUMNS]
    for bent, name in (
        (False, Text("tests, failed in shear", "опыт, срез")),
        (True, Text("tests, failed in bending", "опыт, изгиб")),
    ):
        if tests := tuple(point(beam.inputs, beam.capacity) for beam in beams if bool(beam.remark) == bent):
            series.append(Series(name, tests, "dots"))
    return tuple(series)


def _figure_9(part: Text, kind: Text, group: str) -> Plot:
    caption = Text(
        "The paper's figure 9{part}: resistance against the ratio of the bars, beams {kind}",
        "Рисунок 9{part} статьи: несущая способность в зависимости от процента армирования, балки {kind}",
    )
    series = _with_tests(group, mu_s.key, np.linspace(0.006, 0.021, 31).tolist(), mu_s)
    return Plot(caption.format(part=part, kind=kind), _MU, "%", _RELATIVE, "", series)


def _figure_10(part: Text, kind: Text, group: str) -> Plot:
    caption = Text(
        "The paper's figure 10{part}: resistance against the shear span, beams {kind}",
        "Рисунок 10{part} статьи: несущая способность в зависимости от пролёта среза, балки {kind}",
    )
    series = _with_tests(group, a.key, np.linspace(100, 300, 21).tolist(), a / h0)
    return Plot(caption.format(part=part, kind=kind), Text("$a$/$h0$", "$a$/$h0$"), "", _RELATIVE, "", series)


def figures() -> list[Plot]:
    first, second = Text("a", "а"), Text("b", "б")
    return [
        _figure_3(),
        _figure_9(first, _WITHOUT, "1-"),
        _figure_9(second, _WITH, "2-"),
        _figure_10(first, _WITHOUT, "3-1-"),
        _figure_10(second, _WITH, "3-2-"),
    ]
