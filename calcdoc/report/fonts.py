"""The fonts of a report. They come from dependencies, since a new machine may have none that fit."""

import base64
import io
import zlib
from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from typing import Literal

from calcdoc.report.disk_cache import kept

Face = Literal["regular", "italic", "bold", "bold_italic", "fallback", "math"]

_FILES: dict[Face, tuple[str, str]] = {
    "regular": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf"),
    "italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf"),
    "bold": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBol.ttf"),
    "bold_italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBolIta.ttf"),
    "fallback": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
_RECIPE = 1  # names what is cached: raise it when `_subset` or `_measured` changes
_MATH_CHARACTERS = (
    (0x20, 0x7E),
    (0x391, 0x3C9),  # Greek
    (0x410, 0x44F),  # Cyrillic
    (0x2074, 0x207B),  # raised digits
    (0x2308, 0x230B),  # ceiling and floor
    (0x1D434, 0x1D467),  # italic Latin, to which a browser maps a one-letter <mi>
    (0x1D6FC, 0x1D714),  # italic Greek
    *((ord(sign), ord(sign)) for sign in "\u00a0°±²³¹⁰·×Ёё′ℎ−√∞≈≠≤≥"),
)
_FIGURE_CHARACTERS = (
    (0x20, 0x7E),
    (0xA0, 0xFF),
    (0x391, 0x3C9),  # Greek
    (0x401, 0x45F),  # Cyrillic
    *((ord(sign), ord(sign)) for sign in "–—‘’“”…′№−√∞≈≠≤≥"),
)


def file_of(face: Face) -> Path:
    package, path = _FILES[face]
    spec = find_spec(package)  # finds the package without the cost of importing it
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"calcdoc takes a font from {package}, which is not installed", name=package)
    return Path(spec.origin).parent / path


def _recipe(face: Face) -> str:
    from fontTools import version

    return f"{_RECIPE} {version} {face} {zlib.crc32(file_of(face).read_bytes())}"


@cache
def _advances(face: Face) -> dict[int, float]:
    numbers = array("d", kept("advances", _recipe(face), lambda: _measured(face)))
    return dict(zip(map(int, numbers[::2]), numbers[1::2], strict=True))


def _measured(face: Face) -> bytes:
    """Measure a font, and return each character's code and then its advance, as packed floats."""
    from fontTools.ttLib import TTFont

    with TTFont(file_of(face), lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        pairs = ((code, metrics[glyph][0] / em) for code, glyph in font.getBestCmap().items())
        return array("d", chain.from_iterable(pairs)).tobytes()


@lru_cache(maxsize=4096)
def width(text: str, face: Face = "regular") -> float:
    """Return the width of a text in em, without kerning."""
    advances = _advances(face)
    return sum(advances[code] if code in advances else _advances("fallback").get(code, 0.6) for code in map(ord, text))


def lacking(text: str) -> list[str]:
    """List the printable letters of a text that neither the text's font nor the fallback has."""
    known = _advances("regular").keys() | _advances("fallback").keys() | _advances("math").keys()
    return sorted(letter for letter in set(text) if letter.isprintable() and ord(letter) not in known)


def embedded_math_font() -> str:
    """Return the part of STIX Two Math that formulas use, as WOFF in base64. It is slow to cut, so it is cached."""
    return _embedded("math", _MATH_CHARACTERS)


def embedded_figure_fonts() -> str:
    """Return the CSS that gives a browser the faces in which the words of figures were measured."""
    faces: dict[str, Face] = {"normal": "regular", "italic": "italic"}
    return "".join(
        f"@font-face {{ font-family: Report; font-style: {style}; "
        f"src: url(data:font/woff;base64,{_embedded(face, _FIGURE_CHARACTERS)}); }}\n"
        for style, face in faces.items()
    )


def _embedded(face: Face, characters: Sequence[tuple[int, int]]) -> str:
    font = kept(face, f"{_recipe(face)} {characters}", lambda: _subset(face, characters))
    return base64.b64encode(font).decode("ascii")


def _subset(face: Face, characters: Sequence[tuple[int, int]]) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    cutter = subset.Subsetter(subset.Options(layout_features=["ssty"], hinting=False, name_IDs=[0, 1, 2, 13, 14]))
    cutter.populate(unicodes=[code for first, last in characters for code in range(first, last + 1)])
    written = io.BytesIO()
    with TTFont(file_of(face), recalcBBoxes=False, recalcTimestamp=False) as font:
        # Slow to read, and of no use: words are measured without kerning, and a formula's tokens stand alone.
        for table in {"GPOS", "kern", "FFTM"} & set(font.keys()):
            del font[table]
        cutter.subset(font)
        font.flavor = "woff"
        font.save(written)
    return written.getvalue()
