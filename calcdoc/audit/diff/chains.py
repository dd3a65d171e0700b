"""Tells how a change reached a member: from a sheet's inputs, through its value, to the member's result."""

from collections.abc import Iterator

from calcdoc.audit.diff.changes import Difference, MemberChange, reworded
from calcdoc.audit.diff.inputs import same
from calcdoc.engine.operations import references
from calcdoc.engine.text import COMMA, Amount, Text
from calcdoc.engine.trace import Entry, Given, SheetValue, file_key
from calcdoc.model.links import IN_TEXT, linked_inputs
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report.style import DIGITS, Style

_ARROW = Text(" → ", " → ")
_MOVED = Text("{name}: from {old} to {new}", "{name}: было {old}, стало {new}")
_LONGEST = 2000  # letters, since chains that branch grow fast
_LISTED = 6  # causes of one value


class Chains:
    def __init__(self, difference: Difference, style: Style) -> None:
        self._style = style
        self._old, self._new = _sheets(difference.old), _sheets(difference.new)
        self._causes: dict[tuple[str, str], list[Text]] = {}

    def of(self, change: MemberChange) -> Iterator[Text]:
        """Yield a chain for each input that moved because a sheet's value did."""
        before, after = (member.results[0].utilization for member in (change.old, change.new))
        ending = []
        if before is not None and after is not None and not same(before, after):
            name = Text("utilization", "коэффициент использования")
            ending.append(_MOVED.format(name=name, old=self._style.ratio(before), new=self._style.ratio(after)))
        for each in change.inputs:
            if each.old and each.new and each.new.link and (sources := self._sources(each.old, each.new)):
                key = each.key.removeprefix("loads.").removeprefix("inputs.") + (f" ({each.load})" if each.load else "")
                own = [self._moved(key, each.old.value, each.new.value, each.new.link.unit)]
                own = [] if each.key.startswith(IN_TEXT) else own
                governs = each.load in ("", change.new.results[0].load)
                yield _ARROW.join([sources, *own, *(ending if governs else ())])

    def _sources(self, old: Given, new: Given) -> Text | None:
        earlier = {(it.sheet, it.name): it for it in old.link.values} if old.link else {}
        pairs = ((earlier.get((it.sheet, it.name)), it) for it in (new.link.values if new.link else ()))
        chains = [self._chain(was, now) for was, now in pairs if was and not same(was.value, now.value)]
        return Text("; ", "; ").join(chains) if chains else None

    def _chain(self, old: SheetValue, new: SheetValue) -> Text:
        moved = self._moved(f"{new.sheet}.{new.name}", old.value, new.value, new.unit)
        if (key := (new.sheet, new.name)) not in self._causes:
            self._causes[key] = []  # a stored trace may have been edited into a cycle
            self._causes[key] = list(self._roots(new))
        causes = self._causes[key]
        listed = [*causes[:_LISTED], *[Text("…", "…")] * (len(causes) > _LISTED)]
        return (
            moved if not causes or sum(len(it.en) for it in listed) > _LONGEST else COMMA.join(listed) + _ARROW + moved
        )

    def _roots(self, value: SheetValue) -> Iterator[Text]:
        """Yield the changed inputs and formulas of a sheet on which a value depends."""
        if not (old := self._old.get(value.sheet)) or not (new := self._new.get(value.sheet)):
            return
        before, after = _entries(old), _entries(new)
        links = [{each.key: each.given for each in linked_inputs(member)} for member in (old, new)]
        queue, seen = [value.name], {value.name}
        for name in queue:
            if (now := after.get(name)) is None or (was := before.get(name)) is None:
                continue
            used = [it for it in dict.fromkeys((*references(*now.facts, now.term), *now.choices)) if it not in seen]
            queue += used
            seen.update(used)
            key, called = file_key(now.key, ""), f"{value.sheet}.{name}"
            if reworded(was, now):
                yield Text("{name}: another formula", "{name}: другая формула").format(name=called)
            elif now.kind in ("input", "default") and not same(was.value, now.value):
                sources = key in links[0] and key in links[1] and self._sources(links[0][key], links[1][key])
                title = Text(" ({it})", " ({it})").format(it=now.title.lowered()) if now.title.en else Text("", "")
                moved = self._moved(Text.verbatim(called) + title, was.value, now.value, now.unit)
                own = [] if name == value.name or key.startswith(IN_TEXT) else [moved]
                if steps := [*([sources] if sources else ()), *own]:
                    yield _ARROW.join(steps)

    def _moved(self, name: Text | str, old: float | str | bool, new: float | str | bool, unit: str) -> Text:
        if not (isinstance(old, float) and isinstance(new, float)):
            return _MOVED.format(name=name, old=str(old), new=str(new))
        for digits in range(DIGITS, 13):
            was, now = (self._style.amount(Amount(each, unit), digits) for each in (old, new))
            if was != now:
                break
        return _MOVED.format(name=name, old=was, new=now)


def _sheets(trace: Trace) -> dict[str, MemberTrace]:
    return {member.id: member for member in (*trace.feeding, *trace.members) if member.sheet}


def _entries(member: MemberTrace) -> dict[str, Entry]:
    return {entry.name: entry for working in member.results[0].workings for entry in working.entries()}
