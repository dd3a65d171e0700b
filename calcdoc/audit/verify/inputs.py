"""Rebuilds a member from what its user typed, by the reader of projects."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcdoc.audit.verify.findings import Finding, place, shown, step
from calcdoc.audit.verify.methods import other_findings
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Given
from calcdoc.methods.shared.joint.inputs import STEEL, n_r
from calcdoc.methods.shared.joint.selection import SIZES
from calcdoc.model.fields import NO_LINKS, Context, Links, Quantity
from calcdoc.model.kinds import KINDS, has_checks, load_tables
from calcdoc.model.labels import nested
from calcdoc.model.links import IN_TEXT
from calcdoc.model.project import Member
from calcdoc.model.project_trace import OWN_SHEET, MemberTrace, Trace
from calcdoc.model.quantity import Unreadable
from calcdoc.model.section_tables import ShearReinforcement
from calcdoc.model.tables import fields_of
from calcdoc.reading.links import SheetLinks
from calcdoc.reading.members import MemberReader

# A comma that could divide thousands was accepted only where it is decimal.
_CONTEXT = Context("ru")
_NOT_THE_SHEETS = Text(
    "{name} is taken as {stored}, but the sheet {sheet} gives {read}",
    "{name} принято равным {stored}, а лист {sheet} даёт {read}",
)
_MISREAD = Text(
    "“{typed}” is stored as {stored}, but it reads as {read} (in mm, N and rad)",
    "«{typed}» сохранено как {stored}, а означает {read} (в мм, Н и рад)",
)


class StoredLinks(Links):
    """The links of a report, whose sheets are calculated again from their stored text."""

    def __init__(self, trace: Trace, same_version: bool) -> None:
        stored = {member.id: member for member in (*trace.feeding, *trace.members) if member.sheet}

        def read(id: str) -> Member | None:
            member = stored[id]
            return (
                rebuilt(member, [member.results[0].method.id], same_version, self)[0]
                if member.kind == "sheet"
                else None
            )

        self.sheets = SheetLinks(stored, read, _CONTEXT.language)

    def given(self, typed: str, unit: str) -> Given:
        given: Given = self.sheets.given(typed, unit)
        return given


def rebuilt(
    stored: MemberTrace, methods: Sequence[str], same_version: bool, links: Links = NO_LINKS
) -> tuple[Member | None, list[Finding]]:
    """Read a member again from its typed inputs and find what differs. `methods` are its installed methods."""
    typed = {key: each for key, each in stored.given.items() if not key.startswith(IN_TEXT)}
    own = nested(_typed(typed)) | {"id": stored.id}
    if "unit" in fields_of(KINDS[stored.kind].table):
        own["unit"] = stored.length_unit or "mm"
    reader = MemberReader(stored.kind, {}, replace(_CONTEXT, links=links))
    if reader.sheets and stored.sheet:
        reader.sheets.stored = stored.sheet
        of_project = {key: each for key, each in typed.items() if not stored.sheet.gives(each)}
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
        links = [each.link if (each := given.get(key)) else None for given in (stored, read)]
        if any(links) and key in stored and key in read:
            yield from _mislinked(place(id, prefix + key), stored[key], read[key])
        elif old != new or type(old) is not type(new):
            text = _MISREAD.format(typed=(stored.get(key) or read[key]).typed, stored=shown(old), read=shown(new))
            yield Finding("edited", place(id, prefix + key), text)


def _mislinked(where: Text, stored: Given, read: Given) -> Iterator[Finding]:
    """Compare a formula and its values with what the sheets give. Another computer may differ in the last digits."""
    pairs = zip(stored.link.values, read.link.values, strict=False) if stored.link and read.link else ()
    for old, new in pairs:
        if not math.isclose(old.value, new.value, rel_tol=1e-9):
            values = {"stored": shown(old.value, old.unit), "read": shown(new.value, new.unit)}
            yield Finding("edited", where, _NOT_THE_SHEETS.format(name=new.name, sheet=new.sheet, **values))
    if not (isinstance(stored.value, float) and math.isclose(stored.value, float(read.value), rel_tol=1e-9)):
        text = _MISREAD.format(typed=stored.typed, stored=shown(stored.value), read=shown(read.value))
        yield Finding("edited", where, text)
    yield from other_findings(where, stored.link, read.link, "edited")


def typed_findings(stored: MemberTrace, links: Links) -> Iterator[Finding]:
    """Yield the inputs that differ from what was typed. The steps tell their dimensions, so no method is needed."""
    for entry in (entry for result in stored.results for working in result.workings for entry in working.entries()):
        if entry.kind == "input" and isinstance(entry.value, float):
            try:
                read = float(Quantity(entry.title, entry.unit).read(entry.typed, replace(_CONTEXT, links=links)).value)
            except Unreadable:
                read = None
            if read is None or not math.isclose(read, entry.value):
                text = _MISREAD.format(typed=entry.typed, stored=shown(entry.value), read=shown(read))
                yield Finding("edited", place(stored.id, step(entry)), text)
