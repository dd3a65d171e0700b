"""Describes a joint's support and position in a few words, for its row in the schedule."""

from calcdoc.engine.text import Text
from calcdoc.engine.units import size
from calcdoc.model.digest import JointKind, Position
from calcdoc.model.project_trace import MemberTrace
from calcdoc.model.supports import SUPPORT_FORMS
from calcdoc.report.style import Style, rounded

_POSITIONS: dict[Position, Text] = {
    "interior": Text("interior", "средний"),
    "edge": Text("edge", "крайний"),
    "corner": Text("corner", "угловой"),
    "footing": Text("footing", "фундамент"),
    "drawn": Text("given contour", "заданный контур"),
}
# The words for each sort of support, and the keys of its sizes.
_SUPPORTS = {
    "cx": (Text("{sizes}", "{sizes}"), ("cx", "cy")),
    "blade": (Text("{sizes}", "{sizes}"), ("cx", "cy")),
    "diameter": (Text("Ø{sizes}", "Ø{sizes}"), ("diameter",)),
    "points": (Text("polygon", "сложная"), ()),
    "wall_end": (Text("wall\u00a0end {sizes}", "торец {sizes}"), ("thickness",)),
    "wall_corner": (Text("wall corner {sizes}", "угол стен {sizes}"), ("thickness_x", "thickness_y")),
}
CUT = Text("op.", "отв.")


def support_of(member: MemberTrace, joint: JointKind, style: Style) -> Text:
    titles = (form.title.lowered() for form in SUPPORT_FORMS if form.keys.split()[0] == joint.support)
    form, keys = _SUPPORTS.get(joint.support) or (next(titles, Text("", "")), ())
    values = (float(member.given[f"support.{key}"].value) / size(style.unit("mm")) for key in keys)
    text = form.format(sizes="×".join(style.number(rounded(value)) for value in values))
    has_head = any(key.startswith("head.") for key in member.given)
    return text + Text(", with a head", ", капитель") if has_head else text


def position_of(joint: JointKind) -> Text:
    return _POSITIONS[joint.position] + Text(", ", ", ") + CUT if joint.is_cut else _POSITIONS[joint.position]
