"""The methods by kind of member and id. Each is imported when it is first asked for."""

from importlib import import_module

from calcdoc.methods.method import Method

# "module:name" inside this package. The first of a kind is its default.
_METHODS = {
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
}
KINDS = tuple(_METHODS)


def names(kind: str) -> tuple[str, ...]:
    return tuple(_METHODS[kind])


def find(kind: str, id: str) -> Method:
    module, name = _METHODS[kind][id].split(":")
    method: Method = getattr(import_module(f"{__package__}.{module}"), name)
    return method
