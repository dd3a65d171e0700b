"""Describes a member's shear reinforcement in a few words, for a table or a drawing."""

from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.units import size
from calcdoc.model.project_trace import Bill
from calcdoc.report.style import Style, rounded

AROUND_HEAD = Text("round step {v} of the head", "вокруг ступени {v} утолщения")
# Each with the power of its length, or None for a count.
_PARTS = {
    "diameter": (Text("Ø{v}", "Ø{v}"), ""),
    "legs": (Text("legs: {v}", "ветвей: {v}"), None),
    "A_sw": (Text("$A_sw$ = {v}", "$A_sw$ = {v}"), "^2"),
    "spacing": (Text("spacing {v}", "шаг {v}"), ""),
    "rows": (Text("rows: {v}", "рядов: {v}"), None),
    "first_row": (Text("first at {v}", "первый в {v} от грани"), ""),
    "row_spacing": (Text("then every {v}", "далее через {v}"), ""),
    "around_head": (AROUND_HEAD, None),
}


def bar_unit(style: Style) -> str:
    """Return the unit of the sizes of bars. Drawings give them in mm, whatever the units of the calculation."""
    return "in" if style.units == "us" else "mm"


def bar_length(value: float, style: Style, power: str = "") -> str:
    return style.number(rounded(value / size(bar_unit(style) + power)))


def described(bill: Bill, style: Style) -> Text:
    def shown(value: float, power: str | None) -> str | int:
        if power is None:
            return round(value)
        return style.with_unit(bar_length(value, style, power), bar_unit(style) + power)

    parts = [
        form.format(v=shown(bill.layout[key], power)) for key, (form, power) in _PARTS.items() if key in bill.layout
    ]
    start = Text("chosen: ", "подобрана: ") if bill.chosen else Text("given: ", "задана: ")
    return start + COMMA.join([*map(Text.verbatim, bill.words), *parts])
