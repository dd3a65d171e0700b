"""Writes a formula as MathML for the screen. One `<math>` never wraps, so a formula is several, side by side."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from operator import attrgetter

from msgspec import Struct

from calcdoc.engine.text import Symbol
from calcdoc.report.formulas import plain
from calcdoc.report.formulas.breaking import opened
from calcdoc.report.formulas.tree import (
    Fenced,
    Formula,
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
from calcdoc.report.style import NO_BREAK, base_runs, word_runs

# In characters, which is near enough here and spares reading a font's metrics.
_PHONE = 32  # what fits a narrow screen; brackets that lose nothing by it are opened beyond this
_PAGE = 84  # what fits the page; a fraction or a radical keeps its shape up to this
_DISPLAY = ' displaystyle="true"'
_RELATION, _LIST, _SUM, _SIGN = Level.RELATION, Level.LIST, Level.SUM, Level.SIGN
_MARKUP, _TALL, _TOO_WIDE = map(attrgetter, ("markup", "tall", "too_wide"))
_remembered = lru_cache(maxsize=4096)  # members repeat their symbols, and lines their numbers


class _Set(Struct, frozen=True):
    """The MathML of a node or a row, with what is needed to break it into lines."""

    markup: str
    length: int
    tall: bool = False  # whether it holds a stacked fraction
    level: Level = Level.ATOM  # of an operator
    too_wide: bool = False


def write(formula: Formula) -> str:
    nodes = list(map(_set, formula.row))
    if any(map(_TOO_WIDE, nodes)):
        nodes = list(map(_set, opened(formula.row, lambda node: _set(node).too_wide)))
    written, begun, length = "", 0, 0
    for start, more in _unbroken(nodes, 0, len(nodes), _SUM):
        first = nodes[start].level
        # A stage starts a piece, but a symbol is not left alone on its line.
        if start and ((first is _RELATION and length > _PHONE // 4) or length + more > _PHONE):
            start += first is _LIST  # a comma stays with what it follows
            written += _math(nodes[begun:start])
            begun, length = start, 0
        length += more
    return written + _math(nodes[begun:])


def _unbroken(nodes: list[_Set], start: int, end: int, tightest: Level) -> list[tuple[int, int]]:
    """Return the start and the length of each term of a sum, or of its factors if it is too long."""
    found: list[tuple[int, int]] = []
    length = 0
    for place, node in enumerate([*nodes[start:end], _END], start):
        if node.level <= tightest and place > start and node.level is not _SIGN:
            if length > _PHONE and tightest is _SUM:
                found += _unbroken(nodes, start, place, Level.QUOTIENT)
            else:
                found.append((start, length))
            start, length = place, 0
        length += node.length
    return found


def _math(nodes: list[_Set]) -> str:
    # At the head of a row an operator would be taken for a sign, and lose its spaces.
    lead = "<mrow></mrow>" if nodes and nodes[0].level is _SUM else ""
    return f"<math{_DISPLAY if any(map(_TALL, nodes)) else ''}>{lead}{''.join(map(_MARKUP, nodes))}</math>"


def _joined(nodes: Iterable[_Set]) -> _Set:
    markup, length, tall = "", 0, False
    for node in nodes:
        markup += node.markup
        length += node.length
        tall = tall or node.tall
    return _Set(markup, length, tall)


def _group(row: Row) -> _Set:
    if len(row) == 1:
        return _set(row[0])
    inner = _joined(map(_set, row))
    return _Set(f"<mrow>{inner.markup}</mrow>", inner.length, inner.tall)


def _nesting(markup: str, length: int, tall: bool, longest: int = _PAGE) -> _Set:
    return _Set(markup, length, tall, too_wide=length > longest)


@_remembered
def _set(node: Node) -> _Set:
    match node:
        case Number():
            return _number(node)
        case Fenced():
            body = _joined(map(_set, node.body))
            tag = "mo" if body.tall else "mtext"  # only an operator stretches
            markup = f"<mrow><{tag}>{node.left}</{tag}>{body.markup}<{tag}>{node.right}</{tag}></mrow>"
            return _nesting(markup, body.length + 2, body.tall, _PAGE if body.tall else _PHONE)
        case Fraction():
            above, below = _group(node.above), _group(node.below)
            return _nesting(f"<mfrac>{above.markup}{below.markup}</mfrac>", max(above.length, below.length), True)
        case Power():
            base, exponent = _set(node.base), _group(node.exponent)
            markup = f"<msup>{base.markup}{exponent.markup}</msup>"
            if isinstance(node.base, Variable) and (symbol := node.base.symbol).sub:
                scripts = f"<mtext>{escape(symbol.sub)}</mtext>{exponent.markup}"
                markup = f"<msubsup{_ref(node.base.ref)}>{_base(symbol.base)}{scripts}</msubsup>"
            return _nesting(markup, base.length + exponent.length, base.tall)
        case Winner():
            body = _joined(map(_set, node.body))
            markup = f'<mrow style="border-bottom:1px solid;padding-bottom:2px">{body.markup}</mrow>'
            return _nesting(markup, body.length + 2, body.tall, _PAGE if body.tall else _PHONE)
        case Root():
            body = _joined(map(_set, node.body))
            return _nesting(f"<msqrt>{body.markup}</msqrt>", body.length + 2, body.tall)
        case Operator():
            return _Set(_operator(node.sign, node.level), 2, level=node.level)
        case Variable():
            return _Set(_variable(node.symbol, _ref(node.ref)), len(str(node.symbol)))
        case Unit():
            markup = _with_powers("mtext", NO_BREAK + node.label)
        case Word():
            markup = f"<mtext>{escape(node.text)}</mtext>"
        case Gap():
            markup = '<mspace width=".17em"></mspace>'
    return _Set(markup, len(plain.text((node,))))


_END = _Set("", 0, level=Level.RELATION)


def _number(number: Number) -> _Set:
    if "·" in number.digits:
        return _Set(_with_powers("mn", number.text, _ref(number.ref)), len(number.text))
    before, after, length = _around_digits(number.unit, number.ref)
    return _Set(f"{before}{number.digits}{after}", length + len(number.digits))


@_remembered
def _around_digits(unit: str, ref: str) -> tuple[str, str, int]:
    text = Number("\0", unit).text
    before, _, after = _with_powers("mn", text, _ref(ref)).rpartition("\0")
    return before, after, len(text) - 1


def _operator(sign: str, level: Level) -> str:
    if level == Level.QUOTIENT:
        return f"<mtext>{sign}</mtext>"
    attribute = {Level.SIGN: ' form="prefix"', Level.LIST: ' rspace=".3em"'}.get(level, "")
    return _token("mo", escape(sign), attribute)


@_remembered
def _ref(name: str) -> str:
    return f' data-ref="{escape(name)}"' if name else ""


def _with_powers(tag: str, text: str, attribute: str = "") -> str:
    """Write text as MathML, with its raised digits as true exponents."""
    tokens: list[tuple[str, str]] = []
    for run in word_runs(text):
        if run.script:
            tokens[-1] = ("msup", f"{_token(*tokens[-1])}<mn>{run.text}</mn>")
        else:
            tokens.append((tag, escape(run.text)))
    return _tokens(tokens, attribute)


def _token(tag: str, content: str, attribute: str = "") -> str:
    return f"<{tag}{attribute}>{content}</{tag}>"


def _tokens(tokens: list[tuple[str, str]], attribute: str) -> str:
    if len(tokens) == 1:
        return _token(*tokens[0], attribute)
    return _token("mrow", "".join(_token(*token) for token in tokens), attribute)


def _variable(symbol: Symbol, attribute: str) -> str:
    if not symbol.sub and not symbol.sup:
        return _base(symbol.base, attribute)
    tag = "m" + ("sub" if symbol.sub else "") + ("sup" if symbol.sup else "")
    scripts = "".join(f"<mtext>{escape(script)}</mtext>" for script in (symbol.sub, symbol.sup) if script)
    return _token(tag, _base(symbol.base) + scripts, attribute)


@_remembered
def _base(base: str, attribute: str = "") -> str:
    return _tokens([("mi" if run.italic else "mtext", escape(run.text)) for run in base_runs(base)], attribute)
