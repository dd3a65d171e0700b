"""A formula as MathML for the screen. One `<math>` never wraps, so a formula is several, side by side."""

from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape

from calcdoc.engine.text import Symbol
from calcdoc.report.formulas import plain
from calcdoc.report.formulas.breaking import opened, split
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
    is_tall,
)
from calcdoc.report.style import NO_BREAK, base_runs, word_runs

# In characters, which is near enough here and spares reading a font's metrics.
_PHONE = 32  # what fits a narrow screen; brackets that lose nothing by it are opened beyond this
_PAGE = 84  # what fits the page; a fraction or a radical keeps its shape up to this
_remembered = lru_cache(maxsize=4096)  # members repeat their symbols, and lines their numbers


def write(formula: Formula) -> str:
    pieces: list[Row] = []
    length = 0
    for piece, more in _unbroken(opened(formula.row, _too_wide)):
        first = piece[0]
        if pieces and isinstance(first, Operator) and first.level == Level.LIST:
            pieces[-1], piece = (*pieces[-1], first), piece[1:]
        # A stage starts a piece, but a symbol is not left alone on its line.
        new_stage = isinstance(first, Operator) and first.level == Level.RELATION and length > _PHONE // 4
        if pieces and not new_stage and length + more <= _PHONE:
            pieces[-1], length = pieces[-1] + piece, length + more
        else:
            pieces.append(piece)
            length = more
    return "".join(map(_math, pieces))


def _unbroken(row: Row) -> Iterator[tuple[Row, int]]:
    """The terms of sums, and the factors of those that are too long, each with its length."""
    for term in split(row, Level.SUM):
        if (length := _length(term)) > _PHONE:
            yield from ((factor, _length(factor)) for factor in split(term))
        else:
            yield term, length


def _too_wide(node: Node) -> bool:
    length = _length((node,))
    return length > _PAGE or (length > _PHONE and isinstance(node, Fenced | Winner) and not is_tall(node.body))


def _length(row: Row) -> int:
    total = 0
    for node in row:
        if type(node) is Operator:
            total += 2
        elif type(node) is Number:
            total += len(node.text)
        elif type(node) is Variable:
            total += _spelled_length(node.symbol)
        elif isinstance(node, Fraction):
            total += max(_length(node.above), _length(node.below))
        elif isinstance(node, (Fenced, Root, Winner)):
            total += _length(node.body) + 2
        elif isinstance(node, Power):
            total += _length((node.base, *node.exponent))
        else:
            total += len(plain.text((node,)))
    return total


@_remembered
def _spelled_length(symbol: Symbol) -> int:
    return len(str(symbol))


def _math(row: Row) -> str:
    first = row[0] if row else None
    # At the head of a row an operator would be taken for a sign, and lose its spaces.
    lead = "<mrow></mrow>" if isinstance(first, Operator) and first.level == Level.SUM else ""
    opening = '<math displaystyle="true">' if is_tall(row) else "<math>"
    return f"{opening}{lead}{''.join(map(_node, row))}</math>"


def _group(row: Row) -> str:
    return _node(row[0]) if len(row) == 1 else f"<mrow>{''.join(map(_node, row))}</mrow>"


def _node(node: Node) -> str:
    match node:
        case Operator():
            return _operator(node.sign, node.level)
        case Variable():
            return _variable(node.symbol, _ref(node.ref))
        case Number():
            return _with_powers("mn", node.text, _ref(node.ref))
        case Unit(label):
            return _with_powers("mtext", NO_BREAK + label)
        case Word(text):
            return f"<mtext>{escape(text)}</mtext>"
        case Gap():
            return '<mspace width=".17em"></mspace>'
        case Fraction(above, below):
            return f"<mfrac>{_group(above)}{_group(below)}</mfrac>"
        case Power(Variable(symbol, ref), exponent) if symbol.sub:
            scripts = f"<mtext>{escape(symbol.sub)}</mtext>{_group(exponent)}"
            return f"<msubsup{_ref(ref)}>{_base(symbol.base)}{scripts}</msubsup>"
        case Power(base, exponent):
            return f"<msup>{_node(base)}{_group(exponent)}</msup>"
        case Root(body):
            return f"<msqrt>{''.join(map(_node, body))}</msqrt>"
        case Fenced(body, left, right):
            tag = "mo" if is_tall(body) else "mtext"  # only an operator stretches
            return f"<mrow><{tag}>{left}</{tag}>{''.join(map(_node, body))}<{tag}>{right}</{tag}></mrow>"
        case Winner(body):
            return f'<mrow style="border-bottom:1px solid;padding-bottom:2px">{"".join(map(_node, body))}</mrow>'


@cache
def _operator(sign: str, level: Level) -> str:
    if level == Level.QUOTIENT:
        return f"<mtext>{sign}</mtext>"
    attribute = {Level.SIGN: ' form="prefix"', Level.LIST: ' rspace=".3em"'}.get(level, "")
    return _token("mo", escape(sign), attribute)


@_remembered
def _ref(name: str) -> str:
    return f' data-ref="{escape(name)}"' if name else ""


@_remembered
def _with_powers(tag: str, text: str, attribute: str = "") -> str:
    """Text whose raised digits are set as true exponents."""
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


@_remembered
def _variable(symbol: Symbol, attribute: str) -> str:
    if not symbol.sub and not symbol.sup:
        return _base(symbol.base, attribute)
    tag = "m" + ("sub" if symbol.sub else "") + ("sup" if symbol.sup else "")
    scripts = "".join(f"<mtext>{escape(script)}</mtext>" for script in (symbol.sub, symbol.sup) if script)
    return _token(tag, _base(symbol.base) + scripts, attribute)


@_remembered
def _base(base: str, attribute: str = "") -> str:
    return _tokens([("mi" if run.italic else "mtext", escape(run.text)) for run in base_runs(base)], attribute)
