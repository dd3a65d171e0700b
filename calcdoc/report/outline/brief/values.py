"""Words a value for the reviewer: a number in the report's units, and a word of the project file by its meaning."""

from calcdoc.engine.text import Text
from calcdoc.engine.trace import Entry
from calcdoc.report.document import Document, Line
from calcdoc.report.formulas import compose
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.style import NO_BREAK, Style

# For the words that only the geometry reads. A method gives the meanings of those that it reads itself.
_MEANINGS = {
    "left": Text("toward −$x$", "в сторону −$x$"),
    "right": Text("toward +$x$", "в сторону +$x$"),
    "bottom": Text("toward −$y$", "в сторону −$y$"),
    "top": Text("toward +$y$", "в сторону +$y$"),
    "bottom_left": Text("toward −$x$ and −$y$", "в сторону −$x$ и −$y$"),
    "bottom_right": Text("toward +$x$ and −$y$", "в сторону +$x$ и −$y$"),
    "top_left": Text("toward −$x$ and +$y$", "в сторону −$x$ и +$y$"),
    "top_right": Text("toward +$x$ and +$y$", "в сторону +$x$ и +$y$"),
    "tip": Text("at the middle of the wall's end", "в середине торца стены"),
    "contour": Text("at the centroid of the contour", "в центре тяжести контура"),
    "uniform": Text("uniform", "равномерная"),
    "cross": Text("cruciform", "крестообразная"),
    "hooked": Text("hooks", "крюки"),
    "headed": Text("heads", "анкерные головки"),
    "heavy": Text("heavy", "тяжёлый"),
    "fine": Text("fine-grained", "мелкозернистый"),
    "light": Text("lightweight", "лёгкий"),
}


def meaning_of(entry: Entry, style: Style) -> Text:
    if isinstance(entry.value, str | bool) and entry.note:
        return entry.note.for_reviewer()
    if isinstance(entry.value, str) and entry.value in _MEANINGS:
        return _MEANINGS[entry.value]
    return Text.verbatim(compose.value(entry, style))


def stated(entry: Entry, style: Style) -> Text:
    """Return "h = 240 mm", or the value alone if it is a word or has no symbol."""
    value = meaning_of(entry, style)
    if not (entry.symbol and isinstance(entry.value, float)):
        return value
    return symbol_text(entry.symbol) + Text.verbatim(f"{NO_BREAK}={NO_BREAK}") + value


def add_small(doc: Document, text: Text) -> None:
    """Add a sentence in the small type of a brief line's title."""
    doc.blocks.append(Line(doc.style.runs(text), setting="close"))
