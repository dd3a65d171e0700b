"""The fonts of a report. They come from dependencies, since a new machine may have none that fit."""

import base64
import hashlib
import io
import os
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

Face = Literal["regular", "italic", "bold", "bold_italic", "fallback", "math"]

_FILES: dict[Face, tuple[str, str]] = {
    "regular": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf"),
    "italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf"),
    "bold": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBol.ttf"),
    "bold_italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBolIta.ttf"),
    "fallback": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
_RECIPE = 1  # names the cached subset: raise it when `_math_subset` changes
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


def file_of(face: Face) -> Path:
    package, path = _FILES[face]
    spec = find_spec(package)  # finds the package without the cost of importing it
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"calcdoc takes a font from {package}, which is not installed", name=package)
    return Path(spec.origin).parent / path


@cache
def _advances(face: Face) -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(file_of(face), lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def width(text: str, face: Face = "regular") -> float:
    """In em, without kerning."""
    advances = _advances(face)
    return sum(advances[code] if code in advances else _advances("fallback").get(code, 0.6) for code in map(ord, text))


def embedded_math_font() -> str:
    """The part of STIX Two Math that formulas use, as WOFF in base64. Cached on disk, as it is slow to cut."""
    from fontTools import version
    from platformdirs import user_cache_path

    recipe = f"{_RECIPE} {version} {file_of('math').stat().st_size} {_MATH_CHARACTERS}"
    kept = user_cache_path("calcdoc", appauthor=False) / f"math-{hashlib.sha256(recipe.encode()).hexdigest()[:16]}"
    font = _read_kept(kept)
    if font is None:
        font = _math_subset()
        _keep(kept, font)
    return base64.b64encode(font).decode("ascii")


def _math_subset() -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    cutter = subset.Subsetter(subset.Options(layout_features=["ssty"], hinting=False, name_IDs=[0, 1, 2, 13, 14]))
    cutter.populate(unicodes=[code for first, last in _MATH_CHARACTERS for code in range(first, last + 1)])
    written = io.BytesIO()
    with TTFont(file_of("math"), recalcBBoxes=False, recalcTimestamp=False) as font:
        del font["GPOS"]  # slow to read, and each token of a formula is set on its own
        cutter.subset(font)
        font.flavor = "woff"
        font.save(written)
    return written.getvalue()


def _read_kept(path: Path) -> bytes | None:
    """The font, if the file is there and whole: it starts with the font's SHA-256."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    return stored[32:] if hashlib.sha256(stored[32:]).digest() == stored[:32] else None


def _keep(path: Path, font: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):  # without a cache the next run is only slower
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(hashlib.sha256(font).digest() + font)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
