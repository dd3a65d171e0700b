"""The functions that a formula may use, besides + − * / ** and abs."""

import math

from calcdoc.engine.expression import Condition, Constant, Conversion, Either, Expr, Operand, OverRows, apply, as_expr

PI = Constant(math.pi, "π")


def sqrt(x: Operand) -> Expr:
    return apply("sqrt", x)


def sin(angle: Expr) -> Expr:
    return apply("sin", angle)


def cos(angle: Expr) -> Expr:
    return apply("cos", angle)


def tan(angle: Expr) -> Expr:
    return apply("tan", angle)


def cot(angle: Expr) -> Expr:
    return apply("cot", angle)


def acos(x: Expr) -> Expr:
    return apply("acos", x)


def atan2(y: Expr, x: Expr) -> Expr:
    return apply("atan2", y, x)


def floor(x: Expr) -> Expr:
    return apply("floor", x)


def ceil(x: Expr) -> Expr:
    return apply("ceil", x)


def minimum(*operands: Operand) -> Expr:
    return apply("min", *operands)


def maximum(*operands: Operand) -> Expr:
    return apply("max", *operands)


def total(per_row: Expr) -> Expr:
    return OverRows("sum", per_row)


def greatest(per_row: Expr) -> Expr:
    return OverRows("greatest", per_row)


def least(per_row: Expr) -> Expr:
    return OverRows("least", per_row)


def number_in(quantity: Expr, unit: str) -> Expr:
    """The bare number that an empirical formula takes: `sqrt(number_in(f_ck, "MPa"))`."""
    return Conversion("in", quantity, unit)


def taken_as(number: Operand, unit: str) -> Expr:
    """The quantity that an empirical formula gives."""
    return Conversion("as", as_expr(number), unit)


def radians(angle: Expr) -> Expr:
    return number_in(angle, "rad")


def either(condition: Condition, then: Operand, otherwise: Operand) -> Expr:
    """Choose by what is given or chosen, never by a comparison of numbers: that takes a step with cases."""
    return Either(condition, as_expr(then), as_expr(otherwise))
