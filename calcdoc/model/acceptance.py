"""The keys of an [[accept]], in which the engineer answers a remark."""

from typing import Annotated

from calcdoc.engine.text import Text
from calcdoc.model.fields import Name, Refused, Value
from calcdoc.model.tables import KeyTable, Several

MAX_ANSWERS = 1000
_MOST_MEMBERS = 100_000


class AcceptTable(KeyTable):
    remark: Annotated[Value, Name(Text("Code of the remark", "Код замечания"))] = None
    members: Annotated[
        tuple[Value, ...] | Refused | None,
        Several(Text("Members", "Элементы"), Name(Text("Mark", "Марка")), _MOST_MEMBERS, 1),
    ] = None
    reason: Annotated[Value, Name(Text("The engineer's answer", "Ответ автора расчёта"), 5000, True)] = None

    required = ("remark", "reason")
