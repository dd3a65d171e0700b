"""Writes a formula as one line of bare characters, with the argument that a min or max took in square brackets."""

from calcdoc.report.formulas.tree import (
    Fenced,
    Formula,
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
    linear,
)
from calcdoc.report.style import NO_BREAK, raised


def write(formula: Formula) -> str:
    return text(formula.row)


def text(row: Row) -> str:
    return "".join(map(_node, linear(row)))


def _node(node: Node) -> str:
    match node:
        case Operator(sign, Level.RELATION | Level.SUM):
            return f" {sign} "
        case Operator(sign, level):
            return f"{sign} " if level == Level.LIST else sign
        case Variable(symbol):
            return str(symbol)
        case Number():
            return node.text.replace(NO_BREAK, " ")
        case Unit(label):
            return f" {label}"
        case Word(words):
            return words
        case Gap():
            return " "
        case Power(base, exponent):
            power = text(exponent)
            if power.isascii() and power.isdigit():
                return _node(base) + raised(power)
            bare = len(exponent) == 1 and isinstance(exponent[0], Number) and not {" ", "·"} & set(power)
            return f"{_node(base)}^{power}" if bare else f"{_node(base)}^({power})"
        case Root(body):
            return f"√({text(body)})"
        case Fenced(body, left, right):
            return left + text(body) + right
        case Winner(body):
            return f"[{text(body)}]"
    raise AssertionError("a linear row has no stacked fraction")
