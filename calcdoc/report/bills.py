"""Describes a member's shear reinforcement in a few words, for a table or a drawing."""

from collections.abc import Hashable, Iterator, Mapping

from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.units import size
from calcdoc.model.heads import depth_key
from calcdoc.model.project_trace import Bill, MemberTrace
from calcdoc.report.style import Style, rounded

AROUND_HEAD = Text("round step {v} of the head", "вокруг ступени {v} утолщения")
TYPE_MARK = Text("R{n}", "ПА{n}")
_STEEL = "shear_reinforcement."
_WORDS = {("layout", "cross"): Text("in a cross", "крестом"), ("anchorage", "headed"): Text("headed", "с головками")}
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
    if not bill.suffices:
        start = Text(
            "no layout passes; the best, which is not adequate: ", "не подобрана; лучший вариант недостаточен: "
        )
    return start + COMMA.join([*map(Text.verbatim, bill.words), *parts])


def type_words(member: MemberTrace) -> Iterator[Text]:
    for (key, word), text in _WORDS.items():
        if (given := member.given.get(_STEEL + key)) and given.value == word:
            yield text


def type_key(member: MemberTrace, layout: Mapping[str, float], words: tuple[str, ...]) -> Hashable:
    """Return what the joints of one type of bars have in common."""
    # The thickness of the slab and of its head sets the length of a bar.
    added = depth_key(round(layout.get("around_head", 0)) + 1)
    keys = ("slab.h", added, _STEEL + "R_sw", _STEEL + "width_x", _STEEL + "width_y")
    rest = tuple(given.value if (given := member.given.get(key)) else None for key in keys)
    return frozenset(layout.items()), words, tuple(type_words(member)), rest
