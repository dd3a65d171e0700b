"""The load-rotation curve against the failure criterion, from the steps that give the verdict."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.declare import Step, Text
from calcdoc.engine.figures import Plot, Point, Series
from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import LOAD
from calcdoc.methods.codes.mc2010.perimeter import V_Ed
from calcdoc.methods.codes.mc2010.rotation import psi
from calcdoc.methods.codes.mc2010.strength import V_Rd, V_Rd_c, V_Rd_max
from calcdoc.methods.shared.joint.inputs import reinforced

_CAPTION = Text(
    "Load-rotation curve and failure criterion at the basic perimeter; the moments grow with the force",
    "Зависимость «нагрузка — угол поворота» и критерий разрушения по основному периметру; моменты растут вместе с "
    "силой",
)


def _scaled(frame: Frame, factors: NDArray[np.float64]) -> Frame:
    inputs = {key: value * factors if key.startswith(LOAD) else value for key, value in frame.inputs.items()}
    return Frame(inputs, frame.tables, count=len(factors))


def _meeting(frame: Frame) -> float:
    """Return the multiple of the load at which the load-rotation curve meets the failure criterion."""
    low, high = 1e-9, 1e9
    for _ in range(4):
        factors = np.geomspace(low, high, 100)
        past = max(int(_scaled(frame, factors)[V_Ed >= V_Rd].argmax()), 1)
        low, high = float(factors[past - 1]), float(factors[past])
    return high


def curves(frame: Frame) -> Iterator[Plot]:
    meeting = _meeting(frame)
    sweep = _scaled(frame, np.linspace(1e-6, 1, 80) * 1.3 * max(meeting, 1))

    def points(of: Frame, force: Step) -> tuple[Point, ...]:
        return tuple(zip(np.ravel(of[psi]).tolist(), np.ravel(of[force]).tolist(), strict=True))

    series = [
        Series(Text("load-rotation curve", "нагрузка — угол поворота"), points(sweep, V_Ed)),
        Series(Text("failure criterion $V_Rd$", "критерий разрушения $V_Rd$"), points(sweep, V_Rd)),
    ]
    if frame[reinforced]:
        series += [
            Series(Text("concrete alone, $V_Rd_c$", "только бетон, $V_Rd_c$"), points(sweep, V_Rd_c), "guide"),
            Series(Text("crushing, $V_Rd_max$", "раздробление бетона, $V_Rd_max$"), points(sweep, V_Rd_max), "guide"),
        ]
    series += [
        Series(Text("this load", "данная нагрузка"), points(frame, V_Ed), "dots"),
        Series(Text("punching", "продавливание"), points(_scaled(frame, np.array([meeting])), V_Ed), "dots"),
    ]
    yield Plot(
        _CAPTION,
        Text("Rotation $psi$", "Угол поворота $psi$"),
        "",
        Text("Shear force", "Поперечная сила"),
        "kN",
        tuple(series),
    )
