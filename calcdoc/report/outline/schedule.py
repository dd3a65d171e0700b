"""Builds the schedules of members: a table for each kind and method, and a row for each member."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from calcdoc.engine.records import replace
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import VERDICTS
from calcdoc.engine.units import label, size
from calcdoc.model.digest import Digest, Reinforcement, ScheduledValue
from calcdoc.model.project_trace import MemberTrace, Trace
from calcdoc.report import wording
from calcdoc.report.bills import bar_length, bar_unit
from calcdoc.report.document import Cell, Document, Row
from calcdoc.report.outline import joint_cells, storeys
from calcdoc.report.outline.bar_schedule import BarType
from calcdoc.report.outline.naming import capital, in_order, levels_named, named
from calcdoc.report.outline.remarks import Remarks, blocking
from calcdoc.report.outline.trail import lead_of, summary_anchor
from calcdoc.report.style import NO_BREAK, Style, rounding

_MEMBERS = Text("Schedule of members", "Ведомость элементов")
_TITLES = {
    "punching": Text("Schedule of joints", "Ведомость узлов"),
    "beam_shear": Text("Schedule of beams", "Ведомость балок"),
}
_RATIO = Text("Utilization", "Коэфф. исп.")
_ColumnKey = tuple[str, str]  # a symbol, and the unit in which it is shown


def title_of(members: Sequence[MemberTrace]) -> Text:
    kinds = {member.kind for member in members}
    return _TITLES.get(kinds.pop(), _MEMBERS) if len(kinds) == 1 else _MEMBERS


def scheduled(trace: Trace) -> list[MemberTrace]:
    """Return the members that have a row. One that is only calculated has none while it has a chapter."""
    return [member for member in in_order(trace) if wording.is_judged(member) or not member.worked]


def add_schedules(doc: Document, trace: Trace, types: Sequence[BarType], remarks: Remarks, is_short: bool) -> None:
    """Add the tables. In a short report they leave to the chapters what more is to be said of a member."""
    groups: dict[tuple[str, str], list[MemberTrace]] = {}
    for member in scheduled(trace):
        groups.setdefault((member.kind, member.results[0].method.id), []).append(member)
    numbers = {member.id: number for number, member in enumerate(trace.members, 1)}
    marks = {member.id: each.mark for each in types for member, _ in each.joints}
    for place, members in enumerate(groups.values(), 1):
        caption = title_of(members)
        if len(groups) > 1:
            caption += Text(": ", ": ") + wording.method_name(members[0].results[0].method)
        standing = {member.stand_in for member in members} - {""}
        levels, by_id = storeys.schedule_rows(trace, members, marks), {member.id: member for member in members}
        schedule = _Schedule(doc, members := [by_id[id] for id in levels], numbers, marks, standing, levels)
        rows = []
        for member in members:
            rows.append(schedule.row(member))
            if not (is_short and member.worked):
                blank, span = doc.cell(""), len(schedule.head) - 1
                rows += (Row([blank, replace(cell, span=span)]) for cell in _said_of(doc, member, remarks))
        doc.table(caption, schedule.head, rows, "summary-table" + (f"-{place}" if place > 1 else ""))
        doc.paragraph(schedule.legend())


def _said_of(doc: Document, member: MemberTrace, remarks: Remarks) -> Iterator[Cell]:
    """Yield the lines under a member's row: why it does not pass, the compared methods, and notes with no chapter."""
    first, *compared = member.results
    if first.verdict != "pass":
        verdict = capital(wording.stated_verdict(member, first.verdict)) + Text(".", ".")
        tone = wording.TONE[first.verdict]
        yield doc.cell(SPACE.join(filter(None, [verdict, remarks.pointer(member)])), tone=tone)
        if not member.worked:  # else its chapter has them
            yield from (doc.cell(text, tone=tone) for text in blocking(member))
    form = Text("For comparison, {method}: {ratio}{verdict}.", "Для сравнения — {method}: {ratio}{verdict}.")
    for result in compared:
        ratio = "" if result.utilization is None else f"{doc.style.ratio(result.utilization)}; "
        verdict = wording.stated_verdict(member, result.verdict)
        text = form.format(method=wording.method_name(result.method), ratio=ratio, verdict=verdict)
        yield doc.cell(text, lead=lead_of(doc, member, result))
    if not member.worked:
        yield from (doc.cell(Text.verbatim(words)) for words in member.notes.splitlines())


def _digest(member: MemberTrace) -> Digest:
    return member.digest or Digest()


class _Schedule:
    """The table of members of one kind and method. It has only the columns that some of them fill."""

    def __init__(
        self,
        doc: Document,
        members: Sequence[MemberTrace],
        numbers: Mapping[str, int],
        marks: Mapping[str, Text],
        standing: set[str],
        levels: Mapping[str, Sequence[str]],
    ) -> None:
        self._levels = levels if any(levels.values()) else {}
        self._doc, self._style, self._numbers, self._marks, self._standing = doc, doc.style, numbers, marks, standing
        digests = [_digest(member) for member in members]
        self._columns: dict[_ColumnKey, list[ScheduledValue]] = {}
        for digest in sorted(digests, key=lambda each: -len(each.values)):  # the fullest row sets the order
            for value in digest.values:
                self._columns.setdefault(self._key(value), []).append(value)
        self._places = {key: _places([self._shown(it) for it in values]) for key, values in self._columns.items()}
        self._joints = [digest.joint for digest in digests if digest.joint]
        self._has_bars = any(digest.bars for digest in digests)
        self._footnotes = list(dict.fromkeys(digest.decided_by for digest in digests if digest.decided_by))
        # The load follows the sizes that come before the first force or moment.
        self._sizes = next((n for n, (_, unit) in enumerate(self._columns) if unit != doc.style.unit("mm")), 0)
        self.head = self._head()

    def _key(self, value: ScheduledValue) -> _ColumnKey:
        return value.symbol, self._style.unit(value.amount.unit)

    def _shown(self, value: ScheduledValue) -> float:
        return value.amount.value / size(self._style.unit(value.amount.unit))

    def _titled(self, title: Text, unit: str) -> Text:
        return title + Text.verbatim(f", {label(unit, self._style.language)}") if unit else title

    def _head(self) -> list[Text]:
        head = [Text("Mark", "Марка"), *([Text("Storeys", "Этажи")] if self._levels else [])]
        if self._joints:
            head += [self._titled(Text("Support", "Опора"), self._style.unit("mm")), Text("Position", "Положение")]
        values = [self._titled(Text(f"${symbol}$", f"${symbol}$"), unit) for symbol, unit in self._columns]
        head += [*values[: self._sizes], Text("Load", "Сочет."), *values[self._sizes :]]
        if self._has_bars:
            stirrups = self._titled(Text("Stirrups", "Хомуты"), bar_unit(self._style))
            head.append(Text("Bars", "Арм.") if self._joints else stirrups)
        return [*head, _RATIO, *([Text("Working", "Расчёт")] if self._standing else [])]

    def row(self, member: MemberTrace) -> Row:
        doc, result, number = self._doc, member.results[0], self._numbers[member.id]
        return Row(
            [doc.cell(member.id, link=f"member-{number}" if member.worked else ""), *self._cells(member)],
            anchor="" if member.worked else summary_anchor(number),
            rank=(VERDICTS.index(result.verdict), result.utilization),
        )

    def _cells(self, member: MemberTrace) -> Iterator[Cell]:
        doc, digest, result = self._doc, _digest(member), member.results[0]
        if self._levels:
            yield doc.cell(levels_named(self._levels[member.id]) or wording.DASH)
        if digest.joint:
            yield doc.cell(joint_cells.support_of(member, digest.joint, self._style))
            yield doc.cell(joint_cells.position_of(digest.joint))
        elif self._joints:
            yield from [doc.cell(wording.DASH)] * 2
        own = {self._key(value): self._shown(value) for value in digest.values}
        values = [doc.cell(self._number(own.get(key), self._places[key]), numeric=True) for key in self._columns]
        yield from (*values[: self._sizes], doc.cell(result.load or wording.DASH), *values[self._sizes :])
        if self._has_bars:
            yield doc.cell(self._marks.get(member.id) or _stirrups(digest.bars, self._style))
        ratio = wording.DASH if result.utilization is None else self._style.ratio(result.utilization)
        stars = "*" * (self._footnotes.index(digest.decided_by) + 1) if digest.decided_by else ""
        yield doc.cell(
            stars + ratio, numeric=True, tone=wording.TONE[result.verdict], lead=lead_of(doc, member, result)
        )
        if member.stand_in:
            has_letter = any(map(str.isalpha, member.stand_in))  # a bare number would read as that of a chapter
            name = member.stand_in if has_letter else named([replace(member, id=member.stand_in)])
            text = Text("see\u00a0{id}", "см.\u00a0{id}" if has_letter else "{id}").format(id=name)
            yield doc.cell(text, link=f"member-{self._numbers[member.stand_in]}")
        elif self._standing:
            text = Text("typical", "типовой") if member.id in self._standing else Text("printed", "приведён")
            yield doc.cell(text, link=f"member-{self._numbers[member.id]}")

    def _number(self, value: float | None, places: int | None) -> str:
        if value is None:
            return wording.DASH
        if places is None:
            return self._style.number(rounding(value, 4)[0])
        return self._style.number(Decimal(f"{value:z.{places}f}"))

    def legend(self) -> Text:
        """Say what the symbols of the head and the marks in the cells mean."""
        meanings = {f"${symbol}$": values[0].title.lowered() for (symbol, _), values in self._columns.items()}
        parts = [Text(f"{symbol} – ", f"{symbol} — ") + title for symbol, title in meanings.items() if title.en]
        if any(joint.is_cut for joint in self._joints):
            parts.append(joint_cells.CUT + Text(" – openings cut the contour", " — контур ослаблен отверстиями"))
        text = Text("The values are those of the governing load", "Значения даны для определяющего сочетания")
        text += (Text(": ", ": ") + Text("; ", "; ").join(parts) if parts else Text("", "")) + Text(".", ".")
        for count, title in enumerate(self._footnotes, 1):
            form = Text(" {stars} This governs: {it}.", " {stars} Определяющая проверка: {it}.")
            text += form.format(stars="*" * count, it=title.lowered())
        return text + SPACE + storeys.IN_A_SCHEDULE if self._levels else text


def _places(values: Sequence[float]) -> int | None:
    """Return the decimals of a column: four digits in its largest value, less trailing zeros; None if none suit."""
    largest = max(map(abs, values))
    if largest and not 1e-3 <= largest < 1e7:
        return None
    places = max(-rounding(largest, 4)[1], 0) if largest else 0
    if any(0 < abs(value) < 10 ** (1 - places) for value in values):
        places += 1
    while places and all(f"{value:.{places}f}".endswith("0") for value in values):
        places -= 1
    return places


def _stirrups(bars: Reinforcement | None, style: Style) -> Text:
    if bars is None:
        return Text.verbatim(wording.DASH)
    if not bars.suffices:
        return Text("none passes", "не подобрана")
    layout = bars.layout
    if "diameter" in layout:
        legs = round(layout["legs"]) if "legs" in layout else ""
        text = Text.verbatim(f"{legs}Ø{bar_length(layout['diameter'], style)}")
    else:
        area = style.with_unit(bar_length(layout.get("A_sw", 0.0), style, "^2"), bar_unit(style) + "^2")
        text = Text.verbatim(area)
    text = SPACE.join([text, *map(Text.verbatim, bars.words)])
    if "spacing" in layout:
        text += Text(f" at{NO_BREAK}{{s}}", f", шаг{NO_BREAK}{{s}}").format(s=bar_length(layout["spacing"], style))
    return text
