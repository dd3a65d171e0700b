"""Breaks a formula into lines, for every format. Widths are in em, by the measure that the writer gives."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from calcdoc.report.formulas.tree import (
    NESTING,
    Fenced,
    Formula,
    Fraction,
    Level,
    Node,
    Operator,
    Power,
    Root,
    Row,
    Winner,
    Word,
    linear,
    slashed,
)

Measure = Callable[[Row], float]

INDENT = 1.5  # of every line but the first
_SIGN = 1.2  # the room for an operator at either end of a line
_LINE = 10.0  # what one more line costs, against the penalties for a break
_PENALTIES = {Level.RELATION: 0.0, Level.LIST: 5.0, Level.SUM: 6.0, Level.PRODUCT: 24.0, Level.QUOTIENT: 16.0}
_PER_DEPTH = 5.0


def lines(formula: Formula, width: float, measure: Measure) -> list[Row]:
    """Break a formula into lines within `width`, less `INDENT` after the first, unless one number or symbol is wider.

    A new line starts with the operator; in Russian the line before also ends with it. A product breaks at "×".
    """
    if measure(formula.row) <= width:
        return [formula.row]
    pieces = _pieces(formula.row, width - INDENT - 2.5 * _SIGN, measure)
    widths = [measure(piece) for piece in pieces]
    repeats = formula.language == "ru"

    # best[end] is the cheapest way to set pieces[:end], and where its last line starts.
    best = [(0.0, 0)]
    for end in range(1, len(pieces) + 1):
        last = end == len(pieces)
        penalty = 0.0 if last else _penalty(pieces[end][0])
        used = 0.0 if last else _SIGN
        options: list[tuple[float, int]] = []
        for start in range(end - 1, -1, -1):
            used += widths[start]
            slack = width - used - (INDENT + _SIGN / 2 if start else 0.0)
            if slack < 0 and options:
                break
            raggedness = 4 * (slack / width) ** 2
            options.append((best[start][0] + _LINE + penalty + raggedness, start))
        best.append(min(options))

    rows: list[Row] = []
    end = len(pieces)
    while end:
        start = best[end][1]
        row = tuple(node for piece in pieces[start:end] for node in piece)
        if start:
            row = (*_at_break(row[0], before=False, repeats=repeats), *row[1:])
        if end < len(pieces):
            row += _at_break(pieces[end][0], before=True, repeats=repeats)
        rows.append(row)
        end = start
    return rows[::-1]


def _pieces(row: Row, room: float, measure: Measure) -> list[Row]:
    """Cut a row into unbreakable pieces, each narrow enough for a line of its own if it can be made so."""
    widest = room
    while True:
        pieces = split(opened(row, partial(_wider, widest, measure)))
        if widest < 4 or all(measure(piece) <= room + _SIGN for piece in pieces):
            return pieces
        widest -= 2  # a bracket that fits alone may not fit with the name of its function


def _wider(width: float, measure: Measure, node: Node) -> bool:
    return measure((node,)) > width


def split(row: Row, tightest: Level = Level.QUOTIENT) -> list[Row]:
    """Cut a row before each operator at which a line may break, up to the `tightest` level."""
    operators = [(i, node.level) for i, node in enumerate(row) if i and isinstance(node, Operator)]
    cuts = [i for i, level in operators if level <= tightest and level != Level.SIGN]
    return [row[start:end] for start, end in zip([0, *cuts], [*cuts, len(row)], strict=True)]


def opened(row: Row, too_wide: Callable[[Node], bool]) -> Row:
    """Rewrite each fraction, radical and bracket that is too wide in a linear form that can break."""
    nodes: list[Node] = []
    for place, node in enumerate(row):
        if not isinstance(node, NESTING) or not too_wide(node):
            nodes.append(node)
        elif isinstance(node, Fraction):
            nodes += opened(slashed(row, place), too_wide)
        elif isinstance(node, Fenced):
            nodes += _unfenced(node, too_wide)
        elif isinstance(node, Root):
            nodes += (Word("√"), Word("("), *_inside(node.body, too_wide), Word(")"))
        elif isinstance(node, Winner):
            for piece in split(_inside(node.body, too_wide)):
                keeps = isinstance(piece[0], Operator) and piece[0].level != Level.SIGN
                nodes += (piece[0], Winner(piece[1:])) if keeps else (Winner(piece),)
        else:
            *before, base = _unfenced(node.base, too_wide) if isinstance(node.base, Fenced) else (node.base,)
            if too_wide(Power(base, node.exponent)):
                nodes += (*before, base, Word("^"), Word("("), *_inside(node.exponent, too_wide), Word(")"))
            else:
                nodes += (*before, Power(base, node.exponent))
    return tuple(nodes)


def _unfenced(fenced: Fenced, too_wide: Callable[[Node], bool]) -> Row:
    return (Word(fenced.left), *_inside(fenced.body, too_wide), Word(fenced.right))


def _inside(body: Row, too_wide: Callable[[Node], bool]) -> Row:
    inner = opened(linear(body), too_wide)
    return tuple(replace(node, depth=node.depth + 1) if isinstance(node, Operator) else node for node in inner)


def _penalty(operator: Node) -> float:
    assert isinstance(operator, Operator)
    return _PENALTIES[operator.level] + _PER_DEPTH * operator.depth


def _at_break(operator: Node, before: bool, repeats: bool) -> Row:
    """Return what stands for the operator at the end of the line before a break, or at the start of the next."""
    assert isinstance(operator, Operator)
    if operator.level == Level.LIST:
        return (operator,) if before else ()
    if before and not repeats:
        return ()
    return (replace(operator, sign="×") if operator.level == Level.PRODUCT else operator,)
