"""A paper's own specimens, and its printed results beside the recomputed ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.engine.declare import Choice, Text
from calcdoc.engine.units import size

paper = Choice(
    "paper",
    "options.paper",
    {False: Text("are left out", "не приводятся"), True: Text("are recomputed", "пересчитываются")},
    title=Text("The paper's own tables and figures", "Таблицы и графики статьи"),
    default=False,
)
DIFFERS = Text(
    "≠ marks a value that differs from the printed one by more than one unit of its last digit",
    "знаком ≠ отмечены значения, которые расходятся с напечатанными больше чем на единицу последнего разряда",
)


@dataclass(frozen=True)
class Specimen:
    name: str
    inputs: Mapping[str, float]  # in base units, by the keys of a member: "slab.h0", "load.a"
    capacity: float  # N: the punching force or the shear at failure
    remark: Text | None = None


def differs(printed: str, value: float, unit: str = "") -> bool:
    """Return whether a value in base units differs from a number printed in `unit` by over one in the last digit."""
    number = Decimal(printed)
    return abs(value / size(unit) - float(number)) > 1.0001 * 10.0 ** int(number.as_tuple().exponent)


def beside(printed: str, value: float, unit: str = "") -> tuple[Text, Text]:
    """Return two cells: the printed number, and our value in its digits and unit, marked if it differs."""
    ours = f"{value / size(unit):.{max(-int(Decimal(printed).as_tuple().exponent), 0)}f}"
    return figure(printed), figure(ours + ("\u00a0≠" if differs(printed, value, unit) else ""))


def figure(digits: str) -> Text:
    """Return a number as text, so that it keeps the paper's own unit, whatever units the report shows."""
    signed = digits.replace("-", "−")
    return Text(signed, signed.replace(".", ","))
