"""A formula as it looks on the page, in no particular format. Every writer reads this tree and nothing else.

A row is flat: brackets are nodes of their own, so how tightly a row holds together can be read from its operators.
`ref` names the entry that a symbol or a number stands for.
"""

from enum import IntEnum

from msgspec import Struct
from msgspec.structs import replace

from calcdoc.engine.text import Symbol
from calcdoc.engine.units import Language


class Level(IntEnum):
    """How tightly an operator binds. A line breaks more readily at a lower level."""

    RELATION = 0
    LIST = 1
    SUM = 2
    SIGN = 3  # a leading minus
    PRODUCT = 4
    QUOTIENT = 5
    ATOM = 6


class Operator(Struct, frozen=True):
    sign: str
    level: Level
    depth: int = 0  # how many brackets the line breaker has opened around it


class Variable(Struct, frozen=True):
    symbol: Symbol
    ref: str = ""


class Number(Struct, frozen=True):
    """A number without its sign. A power of ten, and powers in the unit's label, are in raised digits: "1.2·10⁶"."""

    digits: str
    unit: str = ""
    ref: str = ""

    @property
    def text(self) -> str:
        return self.digits + ("" if self.unit in ("", "°") else "\u00a0") + self.unit


class Unit(Struct, frozen=True):
    """The unit of the product before it, in an empirical formula."""

    label: str


class Word(Struct, frozen=True):
    """Upright text: the name of a function, a chosen word, or a lone bracket of a broken line."""

    text: str


class Gap(Struct, frozen=True):
    """The thin space in "sin α"."""


class Fraction(Struct, frozen=True):
    above: "Row"
    below: "Row"


class Power(Struct, frozen=True):
    base: "Node"
    exponent: "Row"


class Root(Struct, frozen=True):
    body: "Row"


class Fenced(Struct, frozen=True):
    body: "Row"
    left: str = "("
    right: str = ")"


class Winner(Struct, frozen=True):
    """The argument that a min or a max took."""

    body: "Row"


Node = Operator | Variable | Number | Unit | Word | Gap | Fraction | Power | Root | Fenced | Winner
Row = tuple[Node, ...]
NESTING = (Fraction, Power, Root, Fenced, Winner)
_NESTING = frozenset(NESTING)


class Formula(Struct, frozen=True):
    row: Row
    language: Language


EQUALS = Operator("=", Level.RELATION)
PLUS = Operator("+", Level.SUM)
MINUS = Operator("−", Level.SUM)
NEGATIVE = Operator("−", Level.SIGN)
TIMES = Operator("·", Level.PRODUCT)
SLASH = Operator("/", Level.QUOTIENT)


def level(row: Row) -> Level:
    """Return the level of the row's loosest operator."""
    loosest = Level.ATOM
    for node in row:
        if type(node) is Operator:
            if node.level < loosest:
                loosest = node.level
        elif type(node) is Unit:
            loosest = min(loosest, Level.PRODUCT)
    return loosest


def fenced_if(needed: bool, row: Row) -> Row:
    return (Fenced(row),) if needed else row


def joined(rows: list[Row], operator: Operator) -> Row:
    nodes: list[Node] = []
    for row in rows:
        nodes += (operator, *row)
    return tuple(nodes[1:])


def alike(row: Row, other: Row) -> bool:
    """Return whether two rows print the same, whatever entries they stand for."""
    return len(row) == len(other) and all(map(_alike, row, other))


def _alike(node: Node, other: Node) -> bool:
    if type(node) is not type(other):
        return False
    match node, other:
        case Variable(), Variable():
            return node.symbol == other.symbol
        case Number(), Number():
            return (node.digits, node.unit) == (other.digits, other.unit)
        case Fraction(), Fraction():
            return alike(node.above, other.above) and alike(node.below, other.below)
        case Power(), Power():
            return _alike(node.base, other.base) and alike(node.exponent, other.exponent)
        case Fenced(), Fenced():
            return node.left == other.left and alike(node.body, other.body)
        case (Root(body), Root(other_body)) | (Winner(body), Winner(other_body)):
            return alike(body, other_body)
    return node == other


def without_refs(row: Row) -> Row:
    """Return the row as it stands outside any working, where its symbols and numbers lead to no entry."""
    return tuple(map(_without_ref, row))


def _without_ref(node: Node) -> Node:
    match node:
        case Variable() | Number():
            return replace(node, ref="")
        case Fraction(above, below):
            return Fraction(without_refs(above), without_refs(below))
        case Power(base, exponent):
            return Power(_without_ref(base), without_refs(exponent))
        case Root(body) | Fenced(body) | Winner(body):
            return replace(node, body=without_refs(body))
    return node


def is_tall(row: Row) -> bool:
    """Return whether the row holds a stacked fraction."""
    for node in row:
        if type(node) in _NESTING and (
            isinstance(node, Fraction) or is_tall((node.base,) if isinstance(node, Power) else node.body)  # type: ignore[union-attr]
        ):
            return True
    return False


def slashed(row: Row, place: int) -> Row:
    """Write the fraction at `place` in a row with a slash and the brackets that it then needs."""
    fraction = row[place]
    assert isinstance(fraction, Fraction)
    above, below = fraction.above, fraction.below
    compound = any(isinstance(node, Number) and ("·" in node.text or "/" in node.unit) for node in below)
    quotient = (
        *fenced_if(level(above) <= Level.SIGN or SLASH in above, above),
        SLASH,
        *fenced_if(level(below) < Level.ATOM or compound, below),
    )
    neighbours = (*row[max(place - 1, 0) : place], *row[place + 1 : place + 2])
    return fenced_if(any(node == TIMES or isinstance(node, Unit) for node in neighbours), quotient)


def linear(row: Row) -> Row:
    """Return the row with every stacked fraction written with a slash."""
    if not is_tall(row):
        return row
    nodes: list[Node] = []
    for place, node in enumerate(row):
        if isinstance(node, Fraction):
            nodes += slashed(row, place)
        elif isinstance(node, Root | Fenced | Winner):
            nodes.append(replace(node, body=linear(node.body)))
        elif isinstance(node, Power):
            (base,) = linear((node.base,))
            nodes.append(Power(base, node.exponent))
        else:
            nodes.append(node)
    return tuple(nodes)
