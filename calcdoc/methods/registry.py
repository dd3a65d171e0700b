"""The methods by kind of member and id. Each is imported when it is first asked for."""

from importlib import import_module

from calcdoc.engine.errors import Fault
from calcdoc.methods import loading
from calcdoc.methods.method import Method

# "module:name" inside this package. The first of a kind is its default.
_METHODS: dict[str, dict[str, str]] = {
    "punching": {
        "sp63": "codes.sp63_2018.punching:SP63_PUNCHING",
        "sp63-ixy": "codes.sp63_2018.skew:SP63_IXY",
        "filatov2021": "research.filatov2021.method:FILATOV",
        "budarin2025": "research.budarin2025:BUDARIN",
        "trekin2024": "research.trekin2024.method:TREKIN",
        "en1992-2004": "codes.en1992_2004.punching:EN1992_PUNCHING",
        "aci318-19": "codes.aci318_19.punching:ACI318_PUNCHING",
        "mc2010": "codes.mc2010.punching:MC2010",
    },
    "beam_shear": {
        "sp63": "codes.sp63_2018.beam:SP63_BEAM",
        "sp63-simplified": "codes.sp63_2018.beam_simplified:SP63_SIMPLIFIED",
        "le2025": "research.le2025.method:LE",
        "en1992-2004": "codes.en1992_2004.beam:EN1992_BEAM",
        "aci318-19": "codes.aci318_19.beam:ACI318_BEAM",
    },
    "contour": {
        "tsybin2026": "research.tsybin2026.method:TSYBIN",
    },
    "custom": {},
}
KINDS = tuple(_METHODS)
BUILT_IN = frozenset(id for ids in _METHODS.values() for id in ids)

added: dict[tuple[str, str], Method] = {}  # users' own, by kind and id; they stand before installed ones


def names(kind: str) -> tuple[str, ...]:
    """All of them, which loads the entry points. `has` does so only for an id that is not known otherwise."""
    own = (id for of, id in (*added, *loading.installed(BUILT_IN).methods) if of == kind)
    return tuple(dict.fromkeys((*_METHODS[kind], *own)))


def has(kind: str, id: str) -> bool:
    if id in BUILT_IN:
        return id in _METHODS[kind]
    return bool(id) and ((kind, id) in added or id in names(kind))


def find(kind: str, id: str) -> Method:
    if id not in BUILT_IN:
        return added.get((kind, id)) or loading.installed(BUILT_IN).methods[kind, id]
    module, name = _METHODS[kind][id].split(":")
    method: Method = getattr(import_module(f"{__package__}.{module}"), name)
    return method


def faults() -> list[Fault]:
    """Of the entry points that could not be loaded."""
    return loading.installed(BUILT_IN).faults
