"""Reads a member's `show`: whether its working is always printed, and under which loads."""

from collections.abc import Sequence

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.model.load_list import LoadList
from calcdoc.model.project import Load
from calcdoc.model.schema import MemberTable
from calcdoc.model.spelling import identity, shown, suggestion
from calcdoc.model.tables import word

_UNKNOWN = Text('the member has no load "{name}"; ', "у элемента нет сочетания «{name}»; ")


def shown_loads(table: MemberTable, loads: Sequence[Load]) -> tuple[bool, tuple[str, ...], list[Fault]]:
    """Return whether the member is shown, the loads named in `show` as it spells them, and faults for unknown ones."""
    show = table.entries().get("show")
    if not isinstance(show, tuple) or not loads:
        return isinstance(show, Given) and show.value is True, (), []
    names = loads.names if isinstance(loads, LoadList) else [load.name for load in loads]
    known = {identity(name): name for name in names}
    asked = {identity(name): name for each in show if (name := word(each))}
    faults = [
        Fault(_UNKNOWN.format(name=shown(name)) + suggestion(name, names[:50]), key="show")
        for key, name in asked.items()
        if key not in known
    ]
    return bool(asked), tuple(known[key] for key in asked if key in known), faults
