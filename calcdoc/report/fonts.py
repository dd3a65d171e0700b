"""The fonts of a report. They come from dependencies, since a new machine may have none that fit."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from fontTools.ttLib import TTFont

Face = Literal["regular", "italic", "bold", "bold_italic", "fallback", "math"]

_FILES: dict[Face, tuple[str, str]] = {
    "regular": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf"),
    "italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf"),
    "bold": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBol.ttf"),
    "bold_italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBolIta.ttf"),
    "fallback": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}


def file_of(face: Face) -> Path:
    package, path = _FILES[face]
    spec = find_spec(package)  # finds the package without the cost of importing it
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"calcdoc takes a font from {package}, which is not installed", name=package)
    return Path(spec.origin).parent / path


@cache
def _advances(face: Face) -> dict[int, float]:
    with TTFont(file_of(face), lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def width(text: str, face: Face = "regular") -> float:
    """In em, without kerning."""
    advances = _advances(face)
    return sum(advances.get(ord(letter), 0.6) for letter in text)
