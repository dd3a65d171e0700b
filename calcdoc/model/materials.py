"""The names of concrete and steel classes. Their strengths belong to the methods that cite them."""

import re

from calcdoc.engine.text import Text
from calcdoc.model.spelling import Unreadable, folded, shown

SP63_CONCRETES = (
    *("B10", "B12.5", "B15", "B20", "B25", "B30", "B35", "B40"),
    *("B45", "B50", "B55", "B60", "B70", "B80", "B90", "B100"),
)
EN206_CONCRETES = (
    *("C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50"),
    *("C45/55", "C50/60", "C55/67", "C60/75", "C70/85", "C80/95", "C90/105"),
)
CONCRETES = SP63_CONCRETES + EN206_CONCRETES
STEELS = ("A240", "A400", "A500", "A600", "B500")

# GOST 5781 gives its classes both names: A-I (A240), A-III (A400), A-IV (A600).
_OLD_STEELS = {"AI": "A240", "AIII": "A400", "AIV": "A600"}
# The letters after the number tell weldability, ductility or the profile, and leave the strength alone.
_STEEL = r"(A[0-9]{3})(?:CП|CP|[CEHKY]{0,4})|(B500)[ABC]?"


def concrete_class(typed: str) -> str:
    """Return a concrete class in its standard spelling: "в 12,5" gives "B12.5"."""
    name = _compact(typed).replace(",", ".").removesuffix(".0")
    if name not in CONCRETES:
        raise _unknown(Text("concrete", "бетона"), typed, CONCRETES)
    return name


def steel_class(typed: str) -> str:
    """Return a steel class in its standard spelling: "А500С" gives "A500"."""
    name = _compact(typed)
    parts = re.fullmatch(_STEEL, name)
    name = (parts[1] or parts[2]) if parts else _OLD_STEELS.get(name, name)
    if name not in STEELS:
        raise _unknown(Text("steel", "арматуры"), typed, STEELS)
    return name


def _compact(typed: str) -> str:
    return re.sub(r"(?<=^[ABC])-", "", folded(typed).replace(" ", ""))


def _unknown(material: Text, typed: str, known: tuple[str, ...]) -> Unreadable:
    # No nearest class is suggested: it might be a stronger one.
    return Unreadable(
        Text(
            'unknown {material} class "{typed}"; use one of {known}, or give the strengths instead',
            "неизвестный класс {material} «{typed}»; укажите один из {known} или задайте сопротивления числами",
        ).format(material=material, typed=shown(typed), known=", ".join(known))
    )
