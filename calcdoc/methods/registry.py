"""The methods by kind of member and id. Each is imported when it is first asked for."""

from importlib import import_module

from calcdoc.engine.errors import Fault
from calcdoc.methods import loading
from calcdoc.methods.method import Method

# "module:name" inside this package. The first of a kind is its default.
_METHODS: dict[str, dict[str, str]] = {
    "punching": {
        "sp63": "sp63.punching:SP63_PUNCHING",
        "sp63-ixy": "sp63.skew:SP63_IXY",
        "filatov2021": "filatov2021.method:FILATOV",
        "budarin2025": "budarin2025:BUDARIN",
        "trekin2024": "trekin2024.method:TREKIN",
        "en1992-2004": "en1992.punching:EN1992_PUNCHING",
        "aci318-19": "aci318.punching:ACI318_PUNCHING",
        "mc2010": "mc2010.punching:MC2010",
    },
    "beam_shear": {
        "sp63": "sp63.beam:SP63_BEAM",
        "sp63-simplified": "sp63.beam_simplified:SP63_SIMPLIFIED",
        "le2025": "le2025.method:LE",
        "en1992-2004": "en1992.beam:EN1992_BEAM",
        "aci318-19": "aci318.beam:ACI318_BEAM",
    },
    "contour": {
        "tsybin2026": "tsybin2026.method:TSYBIN",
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
