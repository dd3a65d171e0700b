"""A set of laboratory tests, and the sets that come with the papers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module

from calcdoc.engine.text import Text
from calcdoc.methods import registry
from calcdoc.methods.research.published import Specimen

SLABS, BEAMS = "punching", "beam_shear"
PACKAGED = {"filatov2021": SLABS, "le2025": BEAMS}  # each is in the package of the method of that name
SHAPES = ("square", "rectangular", "circular")


@dataclass(frozen=True)
class Record:
    """One row of a set: its specimen, or why it has none."""

    row: int
    name: str
    specimen: Specimen | None
    fault: Text | None = None
    places: Mapping[str, str] = field(default_factory=dict)  # the cell of each key


@dataclass(frozen=True)
class Laboratory:
    name: str
    kind: str
    records: tuple[Record, ...]
    unread: tuple[str, ...] = ()  # the headers of columns that play no part
    reference: Text | None = None


def packaged(name: str) -> Laboratory:
    specimens = import_module(f"calcdoc.methods.research.{name}.specimens").SPECIMENS
    records = tuple(Record(row, specimen.name, specimen) for row, specimen in enumerate(specimens, 1))
    return Laboratory(name, PACKAGED[name], records, reference=registry.find(PACKAGED[name], name).source.reference)


def shape_of(inputs: Mapping[str, float]) -> str | None:
    """Return the shape of a specimen's column; None for a beam."""
    if "support.diameter" in inputs:
        return "circular"
    if "support.cx" not in inputs:
        return None
    return "square" if inputs["support.cx"] == inputs.get("support.cy") else "rectangular"
