"""The columns that a method declares for the schedule of its members."""

from collections.abc import Mapping

from msgspec import Struct

from calcdoc.engine.steps import Named
from calcdoc.engine.text import Text


class Column(Struct, frozen=True):
    """A value of the governing working. Steps go by name, so a method that amends another keeps its columns.

    Of `steps`, it shows the largest that the governing check refers to, or else the first that the check depends on.
    """

    symbol: str
    title: Text
    steps: tuple[str, ...]
    under: Mapping[str, str] = {}  # the step to show instead, by the name of a check that governs in place of the usual


def column(symbol: str, en: str, ru: str, *steps: str, **under: str) -> Column:
    """Declare a column. With no `steps`, it shows the step that is named as its symbol."""
    return Column(symbol, Text(en, ru), steps or (symbol,), under)


def column_of(step: Named) -> Column:
    return Column(step.symbol or step.name, step.title, (step.name,))


def depth(symbol: str) -> Column:
    return column(symbol, "effective depth", "рабочая высота")


def punching_force(symbol: str, *steps: str) -> Column:
    return column(symbol, "punching force", "продавливающая сила", *steps)


def moments(name: str) -> tuple[Column, ...]:
    return tuple(
        column(f"M_{v}", f"whole moment in the direction of ${v}$", f"полный момент в направлении ${v}$", f"{name}_{v}")
        for v in "xy"
    )


def perimeter(symbol: str, *steps: str, **under: str) -> Column:
    return column(symbol, "length of the contour", "периметр расчётного контура", *steps, **under)


def resistance(symbol: str, *steps: str, **under: str) -> Column:
    return column(symbol, "resistance to the force", "предельное усилие", *steps, **under)


def stress_resistance(symbol: str, *steps: str, **under: str) -> Column:
    return column(symbol, "design shear strength", "предельное касательное напряжение", *steps, **under)


def web(symbol: str) -> Column:
    return column(symbol, "width of the web", "ширина сечения")


def shear(symbol: str, *steps: str) -> Column:
    return column(symbol, "shear force in the section", "поперечная сила в расчётном сечении", *steps)
