"""Sets a row in the report's own fonts: where each stretch of text and each stroke goes.

Lengths are in em of the running text. x runs to the right, and y up from the baseline.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcdoc.engine.text import Symbol
from calcdoc.report import fonts
from calcdoc.report.formulas.tree import (
    Fenced,
    Fraction,
    Gap,
    Level,
    Node,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Unit,
    Variable,
    Winner,
    Word,
)
from calcdoc.report.style import NO_BREAK, SCRIPT, base_runs, word_runs

RULE = 0.05  # the thickness of a stroke
SPACE = 0.25
_UP, _DOWN = 0.70, 0.20  # of a line of text
_AXIS = 0.255  # the height of a minus sign and a fraction bar
_RAISE, _LOWER = 0.38, 0.18
_OVERHANG = {"f": 0.16, "j": 0.05, "d": 0.03, "l": 0.03}  # of an italic letter past its advance; capitals have 0.07

Point = tuple[float, float]


class Letters(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    italic: bool
    width: float


class Stroke(NamedTuple):
    """An SVG path: M and L take one point each, and Q two. A filled one has no outline."""

    commands: str
    points: tuple[Point, ...]
    filled: bool = False


@dataclass(slots=True)
class Box:
    width: float = 0.0
    up: float = 0.0
    down: float = 0.0
    letters: list[Letters] = field(default_factory=list)  # in reading order
    strokes: list[Stroke] = field(default_factory=list)

    def put(self, box: "Box", x: float, y: float = 0.0) -> None:
        self.letters += [Letters(run.x + x, run.y + y, *run[2:]) for run in box.letters]
        self.strokes += [s._replace(points=tuple((px + x, py + y) for px, py in s.points)) for s in box.strokes]
        self.width = max(self.width, x + box.width)
        self.up, self.down = max(self.up, box.up + y), max(self.down, box.down - y)

    def add(self, box: "Box", y: float = 0.0) -> None:
        self.put(box, self.width, y)


def width(row: Row, size: float = 1.0) -> float:
    """Return the width of a row in em, as the measure for the line breaker."""
    return set_row(row, size).width


def set_row(row: Row, size: float = 1.0) -> Box:
    box = Box()
    for node in row:
        box.add(_node(node, size))
    return box


def _node(node: Node, size: float) -> Box:
    match node:
        case Operator(sign, level):
            space = SPACE * size if size == 1 and level not in (Level.SIGN, Level.QUOTIENT) else 0.0
            return _padded(_letters(sign, size), 0.0 if level == Level.LIST else space, space)
        case Variable(symbol):
            return _variable(symbol, _letters(symbol.sup, size * SCRIPT) if symbol.sup else None, size)
        case Number():
            return _words(node.text, size)
        case Unit(label):
            return _padded(_words(label, size), SPACE * size, 0.0)
        case Word(text):
            return _letters(text, size)
        case Gap():
            return Box(0.17 * size)
        case Fraction(above, below):
            return _fraction(set_row(above), set_row(below))
        case Power(Variable(symbol), exponent):
            return _variable(symbol, set_row(exponent, size * SCRIPT), size)
        case Power(base, exponent):
            box = _node(base, size)
            box.add(set_row(exponent, size * SCRIPT), max(_RAISE * size, box.up - 0.45 * size))
            return box
        case Root(body):
            return _root(set_row(body, size), size)
        case Fenced(body, left, right):
            return _fenced(set_row(body, size), left, right, size)
        case Winner(body):
            box = set_row(body, size)
            box.down += 0.08
            box.strokes.append(Stroke("ML", ((0.0, RULE / 2 - box.down), (box.width, RULE / 2 - box.down))))
            return box


def _letters(text: str, size: float, italic: bool = False) -> Box:
    text = text.replace(NO_BREAK, " ")
    if text.startswith(" "):  # SVG drops a leading space
        return _padded(_letters(text[1:], size, italic), SPACE * size, 0.0)
    advance = fonts.width(text, "italic" if italic else "regular") * size
    return Box(advance, _UP * size, _DOWN * size, [Letters(0.0, 0.0, text, size, italic, advance)])


def _padded(inner: Box, left: float, right: float) -> Box:
    box = Box()
    box.put(inner, left)
    box.width += right
    return box


def _words(text: str, size: float) -> Box:
    box = Box()
    for run in word_runs(text):
        box.add(_letters(run.text, size * SCRIPT if run.script else size), _RAISE * size if run.script else 0.0)
    return box


def _variable(symbol: Symbol, above: Box | None, size: float) -> Box:
    box, overhang = Box(), 0.0
    for run in base_runs(symbol.base):
        box.width += overhang + (0.12 * size if run.italic and run.text in "fj" else 0.0)  # their tails reach back
        box.add(_letters(run.text, size, run.italic))
        overhang = size * (0.07 if run.text.isupper() else _OVERHANG.get(run.text, 0.0)) if run.italic else 0.0
    end = box.width
    if symbol.sub:
        box.put(_letters(symbol.sub, size * SCRIPT), end, -(_LOWER + (0.07 if above else 0.0)) * size)
    if above:
        box.put(above, end + overhang + 0.02 * size, _RAISE * size)
    box.width = max(box.width, end + overhang) + (0.03 * size if symbol.sub or above else 0.0)
    return box


def _fraction(above: Box, below: Box) -> Box:
    margin, clearance = 0.08, 0.14
    bar = max(above.width, below.width) + 0.2
    box = Box(strokes=[Stroke("ML", ((margin, _AXIS), (margin + bar, _AXIS)))])
    box.put(above, margin + (bar - above.width) / 2, _AXIS + clearance + max(above.down, 0.28))
    box.put(below, margin + (bar - below.width) / 2, _AXIS - clearance - max(below.up, 0.8))
    box.width = bar + 2 * margin
    return box


def _root(body: Box, size: float) -> Box:
    top, bottom = body.up + 0.16 * size, -body.down
    sign = (0.55 + 0.08 * (top - bottom)) * size
    hook = bottom + min(0.5 * (top - bottom), 0.75 * size)
    knee, foot = (0.18 * size, hook), (0.55 * sign, bottom)
    end = sign + body.width + 0.14 * size
    box = Box(up=top + RULE)
    box.strokes += [
        Stroke("MLLLL", ((0.05 * size, hook - 0.08 * size), knee, foot, (sign, top), (end, top))),
        Stroke("MLL", (knee, (knee[0] + 0.08 * size, hook), (foot[0] + 0.03 * size, bottom + 0.1 * size)), filled=True),
    ]
    box.put(body, sign + 0.07 * size)
    box.width = end + 0.05 * size
    return box


def _fenced(body: Box, left: str, right: str, size: float) -> Box:
    box = Box()
    if body.up + body.down <= 1.45 * size:
        for part in (_letters(left, size), body, _letters(right, size)):
            box.add(part)
    else:
        top, bottom = body.up + 0.04, -body.down - 0.04
        for part in (_tall(left, top, bottom, False), _padded(body, 0.04, 0.04), _tall(right, top, bottom, True)):
            box.add(part)
    return box


def _tall(fence: str, top: float, bottom: float, closing: bool) -> Box:
    """Draw a bracket to the height of what it holds."""
    breadth, middle = 0.3 if fence == "|" else 0.5, (top + bottom) / 2
    points: tuple[Point, ...]
    if fence in "()":
        tip = 0.45
        points = ((tip, top), (-0.25, middle), (tip, bottom), (tip + 0.025, bottom + 0.02), (-0.09, middle))
        stroke = Stroke("MQLQ", (*points, (tip + 0.025, top - 0.02)), filled=True)
    else:
        points = ((0.15, top), (0.15, bottom))
        points = (*points, (0.45, bottom)) if fence in "⌊⌋" else ((0.45, top), *points) if fence in "⌈⌉" else points
        stroke = Stroke("M" + "L" * (len(points) - 1), points)
    if closing:
        stroke = stroke._replace(points=tuple((breadth - x, y) for x, y in stroke.points))
    return Box(breadth, top, -bottom, strokes=[stroke])
