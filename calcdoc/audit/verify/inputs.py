"""Rebuilds a member from what its user typed, by the reader of projects."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.audit.verify.findings import Finding, place, shown, step
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.methods.shared.joint.inputs import STEEL, n_r
from calcdoc.methods.shared.joint.selection import SIZES
from calcdoc.model.fields import Context
from calcdoc.model.kinds import KINDS, has_checks, load_tables
from calcdoc.model.labels import nested
from calcdoc.model.project import Member
from calcdoc.model.project_trace import OWN_SHEET, MemberTrace
from calcdoc.model.quantity import Unreadable, parse_quantity
from calcdoc.model.section_tables import ShearReinforcement
from calcdoc.model.tables import fields_of
from calcdoc.reading.members import MemberReader

# A comma that could divide thousands was accepted only where it is decimal.
_CONTEXT = Context("ru")
_MISREAD = Text(
    "“{typed}” is stored as {stored}, but it reads as {read} (in mm, N and rad)",
    "«{typed}» сохранено как {stored}, а означает {read} (в мм, Н и рад)",
)


def rebuilt(stored: MemberTrace, methods: Sequence[str], same_version: bool) -> tuple[Member | None, list[Finding]]:
    """Read a member again from its typed inputs and find what differs. `methods` are its installed methods."""
    own = nested(_typed(stored.given)) | {"id": stored.id}
    if "unit" in fields_of(KINDS[stored.kind].table):
        own["unit"] = stored.length_unit or "mm"
    reader = MemberReader(stored.kind, {}, _CONTEXT)
    if reader.sheets and stored.sheet:
        reader.sheets.stored = stored.sheet
        of_project = {key: each for key, each in stored.given.items() if not stored.sheet.gives(each)}
        source = {"file": stored.sheet.file} if methods[0] == OWN_SHEET else {"method": methods[0]}
        own = nested(_typed(of_project)) | {"id": stored.id} | source
    elif has_checks(stored.kind):
        own |= {"method": methods[0], "compare": list(methods[1:])}
        own["options"] = {id: _typed(options) for id, options in stored.options.items() if id in methods}
    if loads := stored.results[0].loads:
        own["loads"] = [_typed(load.given) | {"name": load.name} for load in loads]
    # A member may have no loads if none of its rows in a table could be checked, and a remark then says so.
    is_unloaded = not loads and stored.kind in load_tables() and any(each.blocks_pass for each in stored.remarks)
    _, member, faults = reader.read(own, more=(lambda *_: ()) if is_unloaded else None)
    if member is None:
        refused = Text("the stored input is refused: {why}", "сохранённые исходные данные не приняты: {why}")
        return None, [Finding("changed", place(stored.id, it.key), refused.format(why=it.text)) for it in faults]
    # Another version may derive inputs of its own from what was typed. The result then tells whether they matter.
    read = {key: each for key, each in member.given.items() if same_version or key in stored.given}
    findings = list(_misread(stored.id, "", stored.given, read))
    for id in methods:
        findings += _misread(stored.id, f"options.{id}.", stored.options.get(id, {}), member.options.get(id, {}))
    for result in stored.results:
        for number, (row, load) in enumerate(zip(result.loads, member.loads, strict=False), 1):
            findings += _misread(stored.id, f"loads.{number}.", row.given, load.given)
    # What its files held besides is not stored, so the remarks on them are taken as they stand.
    codes = {each.code for each in stored.remarks}
    remarks = (*stored.remarks, *(each for each in member.remarks if each.code not in codes))
    bar_type = stored.bar_type if methods[0] == stored.results[0].method.id and _is_layout(stored.bar_type) else ()
    return replace(member, remarks=remarks, bar_type=bar_type), findings


def _is_layout(sizes: Sequence[float]) -> bool:
    """Return whether a stored type of bars is one that a project could give. The joint is checked again with it."""
    if len(sizes) != len(SIZES):
        return False
    typed = {
        key.removeprefix(STEEL): size if key == n_r.key else f"{size} mm"
        for key, size in zip(SIZES, sizes, strict=True)
    }
    return not any(ShearReinforcement.read(typed, Context("en")).faults(whole=False))


def _typed(given: Mapping[str, Given]) -> dict[str, Any]:
    return {key: _raw(each) for key, each in given.items()}


def _raw(given: Given) -> str | bool:
    return given.typed == "true" if isinstance(given.value, bool) and given.typed in ("true", "false") else given.typed


def _misread(id: str, prefix: str, stored: Mapping[str, Given], read: Mapping[str, Given]) -> Iterator[Finding]:
    for key in {**stored, **read}:
        old, new = (each.value if (each := given.get(key)) else None for given in (stored, read))
        if old != new or type(old) is not type(new):
            text = _MISREAD.format(typed=(stored.get(key) or read[key]).typed, stored=shown(old), read=shown(new))
            yield Finding("edited", place(id, prefix + key), text)


def typed_findings(stored: MemberTrace) -> Iterator[Finding]:
    """Yield the inputs that differ from what was typed. The steps tell their dimensions, so no method is needed."""
    for entry in (entry for result in stored.results for working in result.workings for entry in working.entries()):
        if entry.kind == "input" and isinstance(entry.value, float):
            try:
                read = parse_quantity(entry.typed, entry.unit, _CONTEXT.language)
            except Unreadable:
                read = None
            if read is None or not math.isclose(read, entry.value):
                text = _MISREAD.format(typed=entry.typed, stored=shown(entry.value), read=shown(read))
                yield Finding("edited", place(stored.id, step(entry)), text)
