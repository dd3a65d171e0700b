"""Prints the workings of one result, line by line."""

from collections import Counter
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache, lru_cache

from calcdoc.engine import trace
from calcdoc.engine.figures import Figure
from calcdoc.engine.operations import Term, references
from calcdoc.engine.prose import ProseItem
from calcdoc.engine.sources import DERIVED, Clause
from calcdoc.engine.text import COMMA, Amount, Text, symbol_of
from calcdoc.engine.trace import Entry, Grid, Ratio, Result, RowTable, Statement, Working
from calcdoc.engine.units import Language, label, size
from calcdoc.report import wording
from calcdoc.report.document import Cell, Document, Line, Row, Runs, Tone, WorkingValues
from calcdoc.report.drawing.picture import draw
from calcdoc.report.formulas import compose
from calcdoc.report.outline.inputs import row_anchor, symbol_text
from calcdoc.report.style import Style, rounded, word_runs

_COLUMNS = 6  # elements side by side in one table
LISTED_ELSEWHERE = ("input", "default")
_HOLDS, _BROKEN = Text("Satisfied.", "Условие выполнено."), Text("NOT SATISFIED.", "Условие НЕ ВЫПОЛНЕНО.")
_STATUS: dict[str, tuple[Text | None, Text | None, Tone]] = {  # before the text, after the facts
    "met": (None, _HOLDS, "good"),
    "broken": (None, _BROKEN, "bad"),
    "fail": (Text("Fails. ", "Не проходит. "), None, "bad"),
    "not_applicable": (Text("Not applicable. ", "Метод неприменим. "), None, "doubt"),
    "incomplete": (Text("Incomplete. ", "Проверка неполная. "), None, "doubt"),
    "warning": (Text("Warning. ", "Внимание. "), None, "doubt"),
    "note": (None, None, ""),
}


def is_said_once(statement: Statement) -> bool:
    """Return whether this is the note on the dimension of $I$, which stands in the chapter on the method."""
    return statement.status == "note" and statement.text.en.startswith("A contour is a line with no width")


def citation_of(clause: Clause | None) -> Text | None:
    """Return how a step's source is cited. One that no source prints has no mark."""
    return clause.citation if clause and clause.source.id != DERIVED.source.id else None


def add_figure(doc: Document, figure: Figure) -> None:
    doc.illustration(figure.caption, draw(figure, doc.style))


def add_grid(doc: Document, grid: Grid) -> None:
    def cell(content: trace.Cell) -> Cell:
        if isinstance(content, Ratio):
            return doc.cell(doc.style.ratio(content.value), numeric=True)
        if isinstance(content, Amount):
            return doc.cell(doc.style.amount(content), numeric=True)
        return doc.cell(wording.DASH, numeric=True) if content is None else doc.cell(content)

    rows = [Row([cell(content) for content in row], number in grid.marked) for number, row in enumerate(grid.rows)]
    doc.table(grid.caption, grid.head, rows)


class Printer:
    """Prints a step or a remark that several workings share only once, and notes where each value stands."""

    def __init__(self, doc: Document, anchor: str, result: Result | None = None, tag: str = "") -> None:
        """Start printing in the chapter at `anchor`. With a `result`, its inputs are listed in that chapter."""
        self.doc, self.anchor, self.result = doc, anchor, result
        self.worked: Counter[str] = Counter()
        self.last_anchors: dict[str, str] = {}  # of the entries in `printed`
        self.printed: dict[str, Entry] = {}
        self.said: set[Statement] = set()
        self.explained: set[tuple[str, Text]] = set()
        self.entries: Mapping[str, Entry] = {}
        self.repeated: set[str] = set()
        self.prefix = ""
        self.tag = tag  # tells its anchors from those of the same method under another load

    def add(self, working: Working, level: int) -> None:
        self.open(working)
        if working.title:
            self.doc.heading(level, working.title)
        if self.result and working.load != (self.result.load or ""):
            text = Text("This part is worked for load {load}.", "Этот расчёт приведён для сочетания {load}.")
            self.doc.paragraph(text.format(load=working.load))
        for part in working.parts:
            items = [item for item in part.items if self.is_new(item)]
            if part.title and items:
                self.doc.heading(level + bool(working.title), part.title)
            for item in items:
                self.add_item(item)

    def detached(self) -> "Printer":
        """Return a printer that stays at the present working, to print more of it later."""
        other = copy(self)
        other.explained = set()
        return other

    def open(self, working: Working) -> None:
        self.entries, self.repeated = {entry.name: entry for entry in working.entries()}, set()
        self.rule_anchors: dict[int, str] = {}  # by the statement's id, since two may be equal
        result = self.result
        method, load = (result.method.id, working.load or result.load or "") if result else ("", "")
        self.worked[working.id] += 1
        again = self.worked[working.id]
        self.prefix = "-".join(
            filter(None, (self.anchor, method, self.tag, working.id, str(again) if again > 1 else ""))
        )
        self.sheet = WorkingValues(self.anchor, method, load, self.doc.style, self.entries)
        self.number = len(self.doc.sheets)
        self.doc.sheets.append(self.sheet)
        for name, entry in self.entries.items():
            if entry.kind in LISTED_ELSEWHERE:
                self.sheet.anchors[name] = row_anchor(self.anchor, entry, result, load) if result else self.anchor

    def _anchor_of(self, entry: Entry) -> str:
        return f"{self.prefix}-{entry.name}"

    def is_new(self, item: trace.Item) -> bool:
        if isinstance(item, Statement) and item.status == "note" and not item.facts:
            new = item not in self.said and not is_said_once(item)
            self.said.add(item)
            return new
        if not isinstance(item, Entry):
            return True
        if self.printed.get(item.name) == item and self.repeated.issuperset(references(*item.facts, item.term)):
            self.repeated.add(item.name)
            self.sheet.anchors.setdefault(item.name, self.last_anchors[item.name])
            return False
        self.printed[item.name] = item
        self.last_anchors[item.name] = self.sheet.anchors.setdefault(item.name, self._anchor_of(item))
        return item.kind not in LISTED_ELSEWHERE

    def add_item(self, item: trace.Item) -> None:
        match item:
            case Entry():
                self.doc.blocks.append(self.step(item))
            case Statement():
                if item.facts or item.text.for_reviewer().en:
                    self.doc.blocks.append(self.statement(item))
            case Grid():
                add_grid(self.doc, item)
            case RowTable():
                self._row_table(item)
            case _ if not isinstance(item, ProseItem):  # which only a sheet has
                add_figure(self.doc, item)

    def step(self, entry: Entry) -> Line:
        style, runs = self.doc.style, self.doc.style.runs
        self.explained.add((entry.symbol, entry.title))
        title = entry.title
        if entry.kind == "lookup":
            title += Text(" ({word})", " ({word})").format(
                word=COMMA.join(self.entries[n].note or Text("", "") for n in entry.choices)
            )
        holds = entry.kind == "check" and float(entry.value) <= 1
        return Line(
            runs(title),
            self._cited(entry.source),
            [compose.fact(fact, self.entries, style) for fact in entry.facts],
            compose.step(entry, self.entries, style),
            self._where(*entry.facts, entry.term),
            [runs(note) for note in self._notes(entry)],
            runs(_HOLDS if holds else _BROKEN) if entry.kind == "check" else (),
            ("good" if holds else "bad") if entry.kind == "check" else "",
            self._anchor_of(entry),
            _lead(entry.kind == "solved", style.language),
            self.number,
        )

    def _cited(self, clause: Clause | None) -> Runs:
        return self.doc.style.runs(citation) if (citation := citation_of(clause)) else ()

    def _notes(self, entry: Entry) -> Iterator[Text]:
        if entry.note and (note := entry.note.for_reviewer()).en:
            yield note
        if not (entry.term and (bare := compose.empirical(entry.term))):
            return
        taken = [
            Text("{symbol} in {unit}", "{symbol} в {unit}").format(
                symbol=symbol_text(self.entries[name].symbol), unit=Text(label(unit, "en"), label(unit, "ru"))
            )
            for name, unit in bare
            if unit != "rad"
        ]
        if taken:
            yield Text("The formula takes {taken}.", "В формулу подставляют {taken}.").format(taken=COMMA.join(taken))

    def place_rule(self, statement: Statement) -> str:
        """Return the anchor of a rule that has conditions, and note it for the reader who follows values."""
        if statement.facts and id(statement) not in self.rule_anchors:
            anchor = self.rule_anchors[id(statement)] = f"{self.prefix}-rule-{len(self.sheet.rules) + 1}"
            self.sheet.rules[anchor] = statement
        return self.rule_anchors.get(id(statement), "")

    def statement(self, statement: Statement) -> Line:
        runs = self.doc.style.runs
        before, after, tone = _STATUS[statement.status]
        anchor, text = self.place_rule(statement), statement.text.for_reviewer()
        return Line(
            runs(before + text if before else text),
            self._cited(statement.source),
            [compose.fact(fact, self.entries, self.doc.style) for fact in statement.facts],
            where=self._where(*statement.facts),
            outcome=runs(after) if after else (),
            tone=tone,
            anchor=anchor,
            sheet=self.number if anchor else None,
        )

    def _where(self, *terms: Term | None) -> list[Runs]:
        """Explain the symbols of inputs that are not yet explained; a step explains its own symbol."""
        meanings: list[Runs] = []
        for name in references(*terms):
            entry = self.entries[name]
            if entry.kind in LISTED_ELSEWHERE and (entry.symbol, entry.title) not in self.explained:
                self.explained.add((entry.symbol, entry.title))
                meanings.append(self.doc.style.runs(_meaning(entry.symbol, entry.title)))
        return meanings

    def place_rows(self, table: RowTable) -> str:
        """Note where the values of a table stand, and return the table's own anchor."""
        whole = f"{self.prefix}-table-{table.entries[0].name.partition('[')[0]}"
        tabulated = {entry.name for by_row in _lines_of(table).values() for entry in by_row.values()}
        printed = tabulated | _stepped(table)
        for entry in table.entries:
            self.sheet.anchors.setdefault(entry.name, self._anchor_of(entry) if entry.name in printed else whole)
        return whole

    def _row_table(self, table: RowTable) -> None:
        """Print a contour's elements as in Tsybin's table 1: a line for each quantity, a column for each element."""
        doc, count, whole = self.doc, len(table.kinds), self.place_rows(table)
        lines, stepped = _lines_of(table), _stepped(table)
        for first in range(0, count, _COLUMNS):
            columns = range(first + 1, min(first + _COLUMNS, count) + 1)
            rows = [self._table_line(by_row, columns, stepped) for by_row in lines.values() if by_row.keys() & columns]
            if table.kinds[0].en:
                rows.insert(
                    0,
                    Row(
                        [
                            doc.cell(Text("Kind", "Вид"), span=2),
                            *(doc.cell(table.kinds[n - 1], numeric=True) for n in columns),
                        ]
                    ),
                )
            head = (
                Text("Quantity", "Величина"),
                Text("Element $i$", "Элемент $i$"),
                *(Text.verbatim(str(n)) for n in columns),
            )
            caption = table.caption + (Text(", continued", " (продолжение)") if first else Text("", ""))
            doc.table(caption, head, rows, "" if first else whole, self.number)
        for kind in dict.fromkeys(table.kinds):
            self._work_row(table, kind)

    def _table_line(self, by_row: Mapping[int, Entry], columns: range, stepped: set[str]) -> Row:
        style, any_entry = self.doc.style, next(iter(by_row.values()))
        unit = style.unit(any_entry.unit)
        digits = 6 if any_entry.kind == "placed" else 4

        def cell(entry: Entry | None) -> Cell:
            if entry is None:
                return self.doc.cell(wording.DASH, numeric=True)
            shown = _tabulated(float(entry.value), unit, digits, style)
            return Cell(shown, True, anchor="" if entry.name in stepped else self._anchor_of(entry), ref=entry.name)

        symbol = _with_unit(any_entry.symbol, unit, style.language)
        return Row([self.doc.cell(any_entry.title), self.doc.cell(symbol), *(cell(by_row.get(n)) for n in columns)])

    def _work_row(self, table: RowTable, kind: Text) -> None:
        row = table.kinds.index(kind) + 1
        text = Text("Working for element {n}", "Вычисления для элемента {n}").format(n=row)
        if kind.en:
            text += Text(" ({kind})", " ({kind})").format(kind=kind)
        if table.kinds.count(kind) > 1:
            text += Text(
                "; the others of its kind are worked alike", "; для остальных элементов того же вида они аналогичны"
            )
        self.doc.paragraph(text + Text(":", ":"))
        self.doc.blocks += [self.step(entry) for entry in table.entries if entry.row == row and entry.term]


def _lines_of(table: RowTable) -> dict[str, dict[int, Entry]]:
    """Return the tabulated entries, by their name and then by their row."""
    lines: dict[str, dict[int, Entry]] = {}
    for entry in sorted(table.entries, key=_place_in_table):
        name = entry.name.partition("[")[0]
        if isinstance(entry.value, float) and (entry.kind == "placed" or name in table.shown):
            lines.setdefault(name, {})[entry.row] = entry
    return lines


def _stepped(table: RowTable) -> set[str]:
    """Return the values that are made by a step, since their element is the first of its kind and so is worked."""
    worked = {table.kinds.index(kind) + 1 for kind in table.kinds}
    return {entry.name for entry in table.entries if entry.row in worked and entry.term}


def _place_in_table(entry: Entry) -> tuple[bool, str]:
    """Return a sort key that puts the measured points first, each with its coordinates together."""
    return (False, symbol_of(entry.symbol).sub) if entry.kind == "placed" else (True, "")


@cache
def _lead(searched: bool, language: Language) -> str:
    return (Text("within", "границы") if searched else Text("since", "так как")).plain(language)


@lru_cache(maxsize=1024)
def _meaning(symbol: str, title: Text) -> Text:
    lowered = title.lowered()
    return symbol_text(symbol) + Text(" – ", " — ") + lowered


@lru_cache(maxsize=1024)
def _with_unit(symbol: str, unit: str, language: Language) -> Text:
    return symbol_text(symbol) + Text.verbatim(f",\u00a0{label(unit, language)}" if unit else "")


@lru_cache(maxsize=1024)
def _tabulated(value: float, unit: str, digits: int, style: Style) -> Runs:
    return word_runs(style.number(rounded(value / size(unit), digits)))
