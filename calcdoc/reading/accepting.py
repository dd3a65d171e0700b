"""Reads the [[accept]] tables of a project."""

from collections.abc import Mapping
from typing import Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.model.acceptance import MAX_ANSWERS, AcceptTable
from calcdoc.model.fields import Context
from calcdoc.model.project_trace import Acceptance
from calcdoc.model.tables import word

ACCEPT = "accept"
_NOT_A_LIST = Text(
    "begin each answer with the line [[accept]], in double brackets, and give at most {n}",
    "начинайте каждый ответ строкой [[accept]], в двойных скобках; ответов может быть не больше {n}",
)
_NO_REASON = Text("is empty; say why the remark is accepted", "пустое значение; напишите, почему замечание принято")


def read_acceptances(data: Mapping[str, Any], faults: list[Fault]) -> tuple[Acceptance, ...]:
    tables = data.get(ACCEPT, [])
    if not isinstance(tables, list) or len(tables) > MAX_ANSWERS or not all(isinstance(it, Mapping) for it in tables):
        faults.append(Fault(_NOT_A_LIST.format(n=MAX_ANSWERS), key=ACCEPT))
        return ()
    found = []
    for place, raw in enumerate(tables, 1):
        table = AcceptTable.read(raw, Context())
        wrong = [*table.faults(), *([Fault(_NO_REASON, key="reason")] if word(table.reason) == "" else [])]
        faults += (replace(fault, key=f"{ACCEPT}.{place}.{fault.key}") for fault in wrong)
        if not wrong:
            members = (word(each) or "" for each in (table.members if isinstance(table.members, tuple) else ()))
            found.append(Acceptance(word(table.remark) or "", word(table.reason) or "", tuple(members)))
    return tuple(found)
