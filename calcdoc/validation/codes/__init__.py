"""How each foreign code is set for a comparison with tests."""

from importlib import import_module

from calcdoc.validation.terms import Terms

# SP 63 and the papers have their partial factors in the strengths of the classes alone.
_AS_THEY_ARE = ("sp63", "sp63-ixy", "sp63-simplified", "filatov2021", "budarin2025", "trekin2024", "le2025")
_MODULES = {
    ("punching", "en1992-2004"): "en1992",
    ("punching", "aci318-19"): "aci318",
    ("punching", "mc2010"): "mc2010",
    ("beam_shear", "en1992-2004"): "en1992_beam",
    ("beam_shear", "aci318-19"): "aci318_beam",
}


def terms_of(kind: str, id: str) -> Terms | None:
    """Return how a method is set for tests; None if unknown, so that none is compared with partial factors left in."""
    if (kind, id) in _MODULES:
        terms: Terms = import_module(f"{__name__}.{_MODULES[kind, id]}").TERMS
        return terms
    return Terms() if id in _AS_THEY_ARE else None
