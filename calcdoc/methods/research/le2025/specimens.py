"""The paper's 18 beams: their properties (table 1) and the shear at failure (tables 2 and 3)."""

from calcdoc.engine.text import Text
from calcdoc.methods.research.published import Specimen

BENDING = Text(
    "Failed in bending, yet counts in the paper's statistics.",
    "Разрушилась от изгиба, но учтена в статистике статьи.",
)

_B, _H, _H0 = 60.0, 120.0, 100.0  # mm
_SPACING = 100.0  # mm
_STIRRUPS = {"stirrups.A_sw": 0.00327 * _B * _SPACING, "stirrups.spacing": _SPACING, "stirrups.R_sw": 409.6}
# R_bt (headed "R_bp" in the paper), R_b and E_b by series, and R_s by the per cent of bars; MPa.
_CONCRETE = {"1": (1.718, 17.005, 30428.0), "2": (1.723, 17.080, 30481.0), "3": (1.771, 17.766, 30952.0)}
_R_S = {0.84: 644.58, 1.31: 635.38, 1.88: 529.26}


def _beam(name: str, span: float, mu: float, Q: float, *, stirrups: bool = False, bent: bool = False) -> Specimen:
    """Make one of the paper's beams: `span` is a/h0, `mu` is in per cent and `Q` in kN."""
    R_bt, R_b, E_b = _CONCRETE[name[0]]
    inputs = {
        "section.b": _B,
        "section.h": _H,
        "section.h0": _H0,
        "section.mu": mu / 100,
        "concrete.R_b": R_b,
        "concrete.R_bt": R_bt,
        "concrete.E_b": E_b,
        "steel.R_s": _R_S[mu],
        "load.a": span * _H0,
    }
    return Specimen(name, inputs | (_STIRRUPS if stirrups else {}), Q * 1000, BENDING if bent else None)


SPECIMENS: tuple[Specimen, ...] = (
    _beam("1-1-1", 1.5, 0.84, 18.89),
    _beam("1-1-2", 1.5, 0.84, 21.64),
    _beam("1-2-1", 1.5, 1.31, 21.23),
    _beam("1-2-2", 1.5, 1.31, 25.23),
    _beam("1-3-1", 1.5, 1.88, 30.81),
    _beam("1-3-2", 1.5, 1.88, 23.87),
    _beam("2-1-1", 1.5, 0.84, 20.17, stirrups=True, bent=True),
    _beam("2-1-2", 1.5, 0.84, 25.74, stirrups=True, bent=True),
    _beam("2-2-1", 1.5, 1.31, 19.82, stirrups=True),
    _beam("2-2-2", 1.5, 1.31, 29.86, stirrups=True),
    _beam("2-3-1", 1.5, 1.88, 36.42, stirrups=True, bent=True),
    _beam("2-3-2", 1.5, 1.88, 32.58, stirrups=True),
    _beam("3-1-1", 1.5, 1.31, 14.60),
    _beam("3-1-2", 2.0, 1.31, 13.52),
    _beam("3-1-3", 2.5, 1.31, 11.35),
    _beam("3-2-1", 1.5, 1.31, 27.78, stirrups=True),
    _beam("3-2-2", 2.0, 1.31, 24.11, stirrups=True),
    _beam("3-2-3", 2.5, 1.31, 17.73, stirrups=True),
)
