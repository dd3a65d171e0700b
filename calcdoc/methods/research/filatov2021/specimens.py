"""The paper's four slabs (tables 1 to 3), with their mean measured strengths."""

import math

from calcdoc.methods.research.published import Specimen

_BARS = math.pi * 14**2 / 4 / 100  # mm² per mm: Ø14 at 100 mm


def _slab(
    name: str, column: dict[str, float], h0: float, R_b: float, R_bt: float, E_b: float, P_ult: float
) -> Specimen:
    inputs = {f"support.{key}": size for key, size in column.items()}
    inputs |= {"slab.h0": h0, "slab.mu": _BARS / h0, "concrete.R_b": R_b, "concrete.R_bt": R_bt, "concrete.E_b": E_b}
    return Specimen(name, inputs, P_ult)


SPECIMENS: tuple[Specimen, ...] = (
    _slab("КСК", {"diameter": 210.0}, 105.0, 34.4, 2.61, 25990.0, 284.9e3),
    _slab("КСП-1", {"cx": 200.0, "cy": 200.0}, 100.0, 26.5, 1.82, 24170.0, 272.0e3),
    _slab("КСП-2,5", {"cx": 200.0, "cy": 500.0}, 100.0, 21.2, 1.60, 21060.0, 281.3e3),
    _slab("КСП-4", {"cx": 200.0, "cy": 800.0}, 100.0, 25.6, 1.91, 22910.0, 328.4e3),
)
