"""Describes a member's shear reinforcement in a few words, for a table or a drawing."""

from calcdoc.engine.text import COMMA, Amount, Text
from calcdoc.model.project_trace import Bill

_PARTS = {
    "diameter": (Text("Ø{v}", "Ø{v}"), "mm"),
    "legs": (Text("legs: {v}", "ветвей: {v}"), ""),
    "A_sw": (Text("$A_sw$ = {v}", "$A_sw$ = {v}"), "mm^2"),
    "spacing": (Text("spacing {v}", "шаг {v}"), "mm"),
    "rows": (Text("rows: {v}", "рядов: {v}"), ""),
    "first_row": (Text("first at {v}", "первый в {v} от грани"), "mm"),
    "row_spacing": (Text("then every {v}", "далее через {v}"), "mm"),
}


def described(bill: Bill) -> Text:
    parts = [
        form.format(v=Amount(bill.layout[key], unit) if unit else round(bill.layout[key]))
        for key, (form, unit) in _PARTS.items()
        if key in bill.layout
    ]
    start = Text("chosen: ", "подобрана: ") if bill.chosen else Text("given: ", "задана: ")
    return start + COMMA.join([*map(Text.verbatim, bill.words), *parts])
