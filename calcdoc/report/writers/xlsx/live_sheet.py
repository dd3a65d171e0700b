"""Writes the worksheet of one member's working: its verdict, and under it a row for each step."""

from collections.abc import Iterator, Sequence

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import COMMA, SPACE, Text
from calcdoc.engine.trace import VERDICTS, Verdict
from calcdoc.engine.units import label
from calcdoc.model.live_working import LiveWorking
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.outline.naming import capital, named
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx.book import BOLD, FILLS, WRAPPED, Book, Look, Worksheet, ratio_format, words
from calcdoc.report.writers.xlsx.live_rows import (
    LOAD_CHANGED,
    SAME,
    SHARED_CHANGED,
    STALE,
    STATE,
    VALUE,
    LiveRow,
    LiveRows,
    Role,
)

_UTILIZATION, _VERDICT, _CHANGES, _OTHERS, _MEMBER, _ADVICE, _HEAD = 2, 3, 4, 5, 6, 7, 8  # rows, from 1
_MOST_ROWS = 1_048_576
_WIDTHS = (62, 14, 22, 10, 36, 16, 16, 48)
_INPUT: Look = {"font_color": "#0000FF", "bg_color": "#DDEBF7", "border": 1, "border_color": "#9BC2E6"}
_HEADING: Look = {"bold": True, "bg_color": "#F2F2F2"}
_GREY: Look = {"font_color": "#666666"}

_RECALCULATE = Text("RECALCULATE in calcdoc", "НУЖЕН ПЕРЕСЧЁТ в calcdoc")
_BEYOND = _RECALCULATE + Text(": the formulas cannot follow this change", ": формулы не учитывают это изменение")
_OTHERS_STALE = _RECALCULATE + Text(": the other loads are not on this sheet", ": других сочетаний на этом листе нет")
_TITLES = (
    *(Text("Quantity", "Величина"), Text("Symbol", "Обозн."), Text("Value", "Значение"), Text("Unit", "Ед.")),
    *(Text("Source", "Источник"), Text("As calculated", "По расчёту"), Text("State", "Состояние")),
    Text("Note", "Примечание"),
)
_NOTES: dict[Role, Text] = {
    "input": Text("input: may be changed", "исходное значение: можно менять"),
    "fixed": Text("input: a change needs a recalculation", "исходное значение: после изменения нужен пересчёт"),
    "word": Text("choice: tables and formulas do not follow it", "выбор: таблицы и формулы за ним не следуют"),
    "placed": Text(
        "measured or chosen by the program: does not follow", "измерено или принято программой: не меняется"
    ),
    "solved": Text("found by the program: does not follow", "найдено программой: здесь не пересчитывается"),
    "check": Text("check: holds up to 1", "проверка: выполняется до 1"),
    "condition": Text("the formulas hold while it does", "формулы верны, пока условие выполняется"),
}
_FROM_A_TABLE = Text("from the table: does not follow the class", "по таблице: за классом не следует")
_HOW = Text(
    "Change the blue cells, and the formulas follow. The contours' points, searches, tables and the choice of a "
    "formula do not: then the state of a row says so, and the verdict asks for a recalculation. Remarks and the "
    "other worksheets do not follow.",
    "Меняйте голубые ячейки — формулы пересчитаются. Точки контуров, результаты подбора, табличные значения и выбор "
    "формулы не пересчитываются: тогда об этом говорит столбец «Состояние», а вместо результата появляется "
    "требование пересчёта. Замечания и другие листы не меняются.",
)
_WITH_RIVALS = Text(
    "The other contours are in the folded rows at the end; the worst of all counts.",
    "Другие варианты контура — в свёрнутых строках в конце листа; принимается наихудший из всех.",
)
_SAME_BARS = Text("The bars stay as they were chosen.", "Поперечная арматура остаётся такой, как подобрана.")
_PLAN_TRIED = Text(
    "Here the contours depend on the loads, so any change needs a recalculation.",
    "Здесь состав контуров зависит от нагрузок, поэтому после любого изменения нужен пересчёт.",
)
_TOO_LONG = Text(
    "the working has more rows than a worksheet holds; build it without --formulas",
    "в ходе расчёта больше строк, чем вмещает лист; соберите книгу без --formulas",
)


def quoted(text: str) -> str:
    """Return words as a formula holds them."""
    return '"' + text.replace('"', '""') + '"'


class LiveSheet:
    """The worksheet of one `LiveWorking`."""

    def __init__(self, book: Book, live: LiveWorking, member: MemberTrace, style: Style) -> None:
        self.live, self._book, self._member = live, book, member
        self._style = Style(style.language, style.units, member.length_unit)
        is_compared = live.method.id != member.results[0].method.id
        tail = f" {live.method.id}" if is_compared else "" if live.is_governing else f" {live.load}"
        self._is_compared = is_compared
        self.sheet: Worksheet = book.worksheet(member.id[: max(31 - len(tail), 15)] + tail)

    @property
    def changes(self) -> str:
        """The cell that is over 0 once anything is changed here, as another worksheet refers to it."""
        return f"'{self.sheet.name}'!{VALUE}{_CHANGES}"

    @property
    def states(self) -> str:
        """The column of its own rows' states, as another worksheet refers to it."""
        return f"'{self.sheet.name}'!{STATE}:{STATE}"

    def fill(self, feeding: Sequence["LiveSheet"]) -> None:
        """Write the worksheet. It goes stale with any change on those that its inputs were taken from."""
        rows = LiveRows(self.live, self._style, _HEAD + 1).rows
        if _HEAD + len(rows) + 1 > _MOST_ROWS:
            raise InputError([Fault(_TOO_LONG, "", self._member.id)], self._style.language)
        self._add_title()
        self._add_verdicts(rows, feeding)
        for column, title in enumerate(_TITLES):
            self._put(_HEAD, column, title, BOLD | {"bottom": 1})
            self.sheet.set_column(column, column, _WIDTHS[column])
        for row in rows:
            self._add_row(row)
        states = f"{STATE}{_HEAD + 1}:{STATE}{_HEAD + len(rows) + 1}"
        self._tint(states, f"{STATE}{_HEAD + 1}={STALE}", FILLS["doubt"])
        self.sheet.outline_settings(True, False)
        self.sheet.freeze_panes(_HEAD, 0)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def _words(self, text: Text) -> str:
        return words(text, self._style)

    def _put(self, row: int, column: int, text: Text, look: Look | None = None) -> None:
        self._book.put(self.sheet, row - 1, column, self._words(text), look)

    def _result(self, row: int, title: Text, formula: str, value: float | str, look: Look) -> None:
        self._put(row, 0, title)
        self._book.formula(self.sheet, row - 1, 2, formula, value, look | {"align": "left"})

    def _tint(self, cells: str, condition: str, look: Look) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "format": self._book.format(look)}
        self.sheet.conditional_format(cells, rule)

    def _add_title(self) -> None:
        live = self.live
        parts = [capital(named([self._member])), wording.method_name(live.method)]
        parts += [Text("for comparison", "для сравнения")] if self._is_compared else []
        parts += [Text("load {name}", "сочетание {name}").format(name=live.load)] if live.load else []
        self._put(1, 0, COMMA.join(parts), BOLD | {"font_size": 13})
        said = ((_HOW, True), (_WITH_RIVALS, live.rivals), (_SAME_BARS, live.has_chosen_bars))
        advice = SPACE.join(text for text, applies in (*said, (_PLAN_TRIED, live.is_plan_tried)) if applies)
        self.sheet.merge_range(_ADVICE - 1, 0, _ADVICE - 1, len(_TITLES) - 2, "")
        self._put(_ADVICE, 0, advice, WRAPPED | _GREY)
        self.sheet.set_row(_ADVICE - 1, 46)

    def _said(self, verdict: Verdict) -> str:
        return self._words(wording.stated_verdict(self._member, verdict))

    def _state_look(self, same: Text) -> Look:
        stale, changed = Text("recalculate", "нужен пересчёт"), Text("changed", "изменено")
        said = [quoted(self._words(each)) for each in (stale, same, changed)]
        return {"num_format": f"[={STALE}]{said[0]};[={SAME}]{said[1]};{said[2]}"}

    def _add_verdicts(self, rows: Sequence[LiveRow], feeding: Sequence["LiveSheet"]) -> None:
        live, changes, ratio = self.live, f"{VALUE}{_CHANGES}", f"{VALUE}{_UTILIZATION}"
        state = f"MAX({STATE}{_HEAD + 1}:{STATE}{_HEAD + len(rows) + 1})"
        state = f"IF({state}>{SAME},{STALE},{SAME})" if live.is_plan_tried else state
        state = f"IF(SUM({','.join(it.states for it in feeding)})>{SAME},{STALE},{state})" if feeding else state
        look = self._state_look(Text("none", "нет"))
        self._result(_CHANGES, Text("Changes", "Изменения"), f"IFERROR({state},{STALE})", SAME, look)

        checks = [row for row in rows if row.entry and row.entry.kind == "check"]
        utilization = max((float(row.value) for row in checks), default=None)
        verdict, formula = live.best_verdict, quoted(self._said(live.best_verdict))
        if utilization is not None:
            look = BOLD | {"num_format": ratio_format(utilization)}
            self._result(_UTILIZATION, wording.UTILIZATION, _greatest([row.cell for row in checks]), utilization, look)
            self._tint(ratio, f"{changes}={STALE}", {"font_strikeout": True} | _GREY)
            verdict = "fail" if utilization > 1 else verdict
            formula = f"IF({ratio}>1+1E-12,{quoted(self._said('fail'))},{formula})"
        beyond = quoted(self._words(_BEYOND))
        title = Text("Verdict under this load", "Результат при этом сочетании") if live.others else wording.RESULT
        formula = f"IFERROR(IF({changes}={STALE},{beyond},{formula}),{beyond})"
        self._verdict(_VERDICT, title, formula, verdict)
        if live.others:
            self._add_other_loads(verdict)

    def _verdict(self, row: int, title: Text, formula: str, verdict: Verdict) -> None:
        self._result(row, title, formula, self._said(verdict), BOLD)
        cell = f"${VALUE}${row}"
        if wording.is_judged(self._member):
            self._tint(f"{VALUE}{row}:E{row}", f"{cell}={quoted(self._said('fail'))}", FILLS["bad"])
        self._tint(f"{VALUE}{row}:E{row}", f"{cell}<>{quoted(self._said('pass'))}", FILLS["doubt"])

    def _add_other_loads(self, verdict: Verdict) -> None:
        """Add the member's verdict. The other loads' results stand for as long as only this load is changed."""
        others, changes, own = self.live.others, f"{VALUE}{_CHANGES}", f"{VALUE}{_VERDICT}"
        assert others
        title = Text(
            "The worst of the other loads ({n}), as calculated", "Наихудшее из других сочетаний ({n}) по расчёту"
        )
        self._put(_OTHERS, 0, title.format(n=others.count))
        look = {"num_format": ratio_format(others.utilization), "align": "left"}
        self._book.put(self.sheet, _OTHERS - 1, 2, others.utilization, look)
        self._tint(f"{VALUE}{_OTHERS}", f"{changes}>{LOAD_CHANGED}", {"font_strikeout": True} | _GREY)
        worst = quoted(self._said(others.verdict))
        for worse in VERDICTS[VERDICTS.index(others.verdict) + 1 :]:
            worst = f"IF({own}={quoted(self._said(worse))},{own},{worst})"
        stands = f"OR({changes}={STALE},{own}={quoted(self._said('fail'))})"
        formula = f"IF({stands},{own},IF({changes}={SHARED_CHANGED},{quoted(self._words(_OTHERS_STALE))},{worst}))"
        title = Text("Verdict under all loads", "Результат при всех сочетаниях")
        self._verdict(_MEMBER, title, formula, max(verdict, others.verdict, key=VERDICTS.index))

    def _add_row(self, row: LiveRow) -> None:
        book, sheet, at, entry = self._book, self.sheet, row.number - 1, row.entry
        if row.role == "heading":
            sheet.set_row(at, None, book.format(_HEADING))
            self._put(row.number, 0, row.title, _HEADING)
            return
        if row.is_folded:
            sheet.set_row(at, None, None, {"level": 1, "hidden": True})
        title = row.title if row.title.en or not entry else Text.verbatim(entry.name)
        self._put(row.number, 0, title + Text.verbatim(f" [{entry.row}]" if entry and entry.row else ""), WRAPPED)
        if entry:
            self._put(row.number, 1, symbol_text(entry.symbol))
        look = self._look(row)
        if row.formula:
            book.formula(sheet, at, 2, row.formula, row.value, look)
        else:
            book.put(sheet, at, 2, row.value, look | (_INPUT if row.role == "input" else {}))
        book.put(sheet, at, 3, label(row.unit, self._style.language))
        if row.source:
            self._put(row.number, 4, row.source.citation)
        if row.role != "condition":
            book.put(sheet, at, 5, row.value, look | _GREY)
        book.formula(sheet, at, 6, row.state, SAME, self._state_look(Text(" ", " ")))
        self._put(row.number, 7, Text("; ", "; ").join(_notes(row)), _GREY)

    def _look(self, row: LiveRow) -> Look:
        if row.role == "condition":
            holds, broken = (self._words(it) for it in (Text("holds", "выполняется"), Text("NO LONGER", "НАРУШЕНО")))
            return {"num_format": f"[=1]{quoted(holds)};{quoted(broken)}", "align": "right"}
        if row.role == "check":
            return BOLD | {"num_format": ratio_format(float(row.value))}
        return {"align": "right", "shrink": True} if row.role == "word" else {}


def _notes(row: LiveRow) -> Iterator[Text]:
    if row.role in _NOTES:
        yield _NOTES[row.role]
    if row.entry and row.entry.kind == "lookup":
        yield _FROM_A_TABLE
    if row.entry and row.entry.kind == "default":
        yield Text("assumed", "принято по умолчанию")


def _greatest(cells: Sequence[str]) -> str:
    groups = [",".join(cells[start : start + 250]) for start in range(0, len(cells), 250)]  # of 255 arguments at most
    return f"MAX({groups[0]})" if len(groups) == 1 else f"MAX({','.join(f'MAX({group})' for group in groups)})"
