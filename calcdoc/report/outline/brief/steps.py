"""Prints the brief working of one result. What it leaves out goes into a fold, which only HTML shows."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from calcdoc.engine.figures import Drawing
from calcdoc.engine.operations import Term
from calcdoc.engine.records import replace
from calcdoc.engine.sources import Clause
from calcdoc.engine.text import SPACE, Text
from calcdoc.engine.trace import Entry, Grid, Item, Part, Result, RowTable, Statement
from calcdoc.report.document import Document, Line, Runs
from calcdoc.report.formulas import layout
from calcdoc.report.formulas.tree import linear
from calcdoc.report.outline.brief.elements import add_elements, totals_of
from calcdoc.report.outline.brief.rivals import add_short_grid
from calcdoc.report.outline.brief.selection import Brief, is_printed
from calcdoc.report.outline.brief.simplifying import uses, with_winning_rows
from calcdoc.report.outline.brief.values import add_small, stated
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.outline.steps import LISTED_ELSEWHERE, Printer, add_figure, is_said_once
from calcdoc.report.page import PT

_REST = Text("The rest of this working", "Остальные вычисления")
_ZEROS = Text("Equal to zero (such terms are left out): {list}.", "Равны нулю (такие слагаемые опущены): {list}.")
_FROM_TABLE = Text("From the table, by the method's formulas: {list}.", "По таблице и формулам методики: {list}.")
_MET = Text(": satisfied", " — выполнено")
_OTHER_LOAD = Text("This part is worked for load {load}.", "Этот расчёт приведён для сочетания {load}.")
_SEMICOLON = Text.verbatim("; ")
_LONGEST_TITLE = 100  # letters, beside a formula
_FORMULA_SHARE = 0.64  # of the text's width, for a formula that stands beside its title
_EM, _NUMBER, _LEAD = 9.7, 3.6, 4.0  # pt; then em, for a formula's number and for the word before a condition


def compact(line: Line, doc: Document) -> Line:
    """Set a line closely, with its formulas beside its title if they fit there."""
    room = _FORMULA_SHARE * doc.page.text_width / PT / _EM
    conditions = [replace(each, row=linear(each.row)) for each in line.conditions]
    line = replace(line, conditions=conditions)
    widths = [layout.width(each.row) + _LEAD * bool(line.lead) for each in line.conditions]
    if line.formula:
        widths.append(layout.width(line.formula.row) + _NUMBER * doc.page.gost)
    fits = widths and max(widths) <= room and sum(len(run.text) for run in line.title) <= _LONGEST_TITLE
    return replace(line, setting="beside" if fits else "close")


def named(entry: Entry) -> Text:
    """Return an entry's title and symbol, to stand in a sentence."""
    return entry.title.lowered() + SPACE + symbol_text(entry.symbol)


class BriefPrinter(Printer):
    def __init__(
        self, doc: Document, anchor: str, result: Result, tag: str, listed: Collection[tuple[str, object]], draws: bool
    ) -> None:
        """`listed` has the names and values of the materials that are printed already. If it `draws`, it has a plan."""
        super().__init__(doc, anchor, result, tag)
        self.listed, self.draws = listed, draws
        self.shown: dict[str, object] = {}  # by name: the last line printed, with the values that it read
        self.conditions: set[Term] = set()
        self.rest: list[Callable[[Printer], None]] = []
        self.measured: list[Entry] = []  # values that wait to be printed in one sentence
        self.titles: list[Text] = []  # a heading that waits for something to stand under it

    def add_brief(self, brief: Brief, level: int) -> None:
        working = brief.working
        self.open(working)
        self.brief, self.level, self.totals = brief, level, totals_of(brief)
        self.zeros = [zero for zero in brief.zeros if zero.term or self.printed.get(zero.name) != zero]
        self.conditions, self.rest = set(), []
        self.titles = [working.title] if working.title else []
        is_other_load = self.result is not None and working.load != (self.result.load or "")
        self.opening = [_OTHER_LOAD.format(load=working.load)] if is_other_load else []
        if brief.is_aside:
            self.rest += [partial(_say, text) for text in self.opening]
        for part in working.parts:
            if part.title and not working.title:
                self.titles = [part.title] if self._has_heading(part) else []
            for item in part.items:
                self._take(item)
            if self.measured:
                self._begin()
        self._say_zeros()
        if self.rest:
            title = working.title if brief.is_aside and working.title else _REST
            self.doc.fold(title, partial(_unfold, self.detached(), self.rest))

    def _cited(self, clause: Clause | None) -> Runs:
        """Cite a clause of the method's own code by its place alone. A paper is always named."""
        method = self.result.method if self.result else None
        if method and method.normative and clause and clause.source == method.source and clause.place.en:
            return self.doc.style.runs(clause.place)
        return super()._cited(clause)

    def _has_heading(self, part: Part) -> bool:
        """Return whether a part gets its title. Those that only prepare the checks go on from the inputs."""
        return any(entry.kind == "check" for entry in self.entries.values()) or any(
            isinstance(item, Statement) and item.status in ("met", "broken") for item in part.items
        )

    def _take(self, item: Item) -> None:
        is_new = self.is_new(item)
        if isinstance(item, RowTable):
            self.place_rows(item)
        if isinstance(item, Entry):
            is_whole = self._take_step(item, is_new)
        else:
            is_whole = is_new and not self.brief.is_aside and self._take_other(item)
        if is_new and not is_whole and not (isinstance(item, Statement) and is_said_once(item)):
            if isinstance(item, Statement):
                self.place_rule(item)
            self.rest.append(lambda printer: printer.add_item(item))

    def _take_other(self, item: Item) -> bool:
        """Print what the brief form has of an item, and return whether that is all of it."""
        if isinstance(item, Statement) and is_printed(item):
            if item.status == "met":
                line = replace(self.statement(item), title=self.doc.style.runs(_met(item)), outcome=(), tone="")
            else:
                line = self.statement(item)
            self._print(line)
        elif isinstance(item, Grid):
            self._begin()
            add_short_grid(self.doc, item)
        elif isinstance(item, Drawing) and (self.draws or item.essential):
            self._begin()
            add_figure(self.doc, item)
            self.draws = False
        else:
            if isinstance(item, RowTable) and any(entry.name in self.brief.needed for entry in item.entries):
                self._table(item)
            return False
        return True

    def _take_step(self, whole: Entry, is_new: bool) -> bool:
        """Print a step if it is needed, and return whether it is printed as it was traced."""
        brief, name = self.brief, whole.name
        if name not in brief.needed or whole.kind in LISTED_ELSEWHERE or name in self.totals:
            return False
        if name in brief.materials and (name, whole.value) in self.listed:
            return False
        entry = brief.entries[name]
        line = (entry, [brief.entries[each].value for each in uses(entry)])
        if self.shown.get(name) == line and entry.kind != "check":
            return False
        self.shown[name] = line
        if entry.kind == "placed":
            self.measured += [entry] * isinstance(entry.value, float)
            return False
        facts = tuple(fact for fact in entry.facts if fact not in self.conditions)
        self.conditions.update(facts)
        entry = replace(entry, facts=facts, term=entry.term and with_winning_rows(entry.term, brief.entries))
        if self.zeros and entry.term != whole.term:
            self._say_zeros()
        is_whole = is_new and (entry.term == whole.term)
        printed = self.step(entry)
        self._print(printed if is_whole else replace(printed, anchor=""))
        return is_whole

    def _table(self, table: RowTable) -> None:
        self._begin()
        totals = [self.brief.entries[name] for name, home in self.totals.items() if home is table]
        add_elements(self.doc, self.brief, table, totals, self.number)
        if totals:
            self.doc.paragraph(_FROM_TABLE.format(list=_SEMICOLON.join(stated(it, self.doc.style) for it in totals)))
            self._say_zeros()

    def _say_zeros(self) -> None:
        zeros, self.zeros = self.zeros, []
        if zeros:
            self._begin()
            add_small(self.doc, _ZEROS.format(list=_SEMICOLON.join(map(named, zeros))))

    def _print(self, line: Line) -> None:
        self._begin()
        self.doc.blocks.append(compact(replace(line, where=()), self.doc))

    def _begin(self) -> None:
        """Print what must stand before the next block."""
        for title in self.titles:
            self.doc.heading(self.level, title)
        for text in self.opening:
            self.doc.paragraph(text)
        if self.measured:
            words = _SEMICOLON.join(it.title.lowered() + SPACE + stated(it, self.doc.style) for it in self.measured)
            add_small(self.doc, Text(*(each[:1].upper() + each[1:] + "." for each in (words.en, words.ru))))
        self.titles, self.opening, self.measured = [], [], []


def _met(statement: Statement) -> Text:
    return statement.text.for_reviewer() + _MET


def _say(text: Text, printer: Printer) -> None:
    printer.doc.paragraph(text)


def _unfold(printer: Printer, rest: Sequence[Callable[[Printer], None]], doc: Document) -> None:
    printer.doc = doc
    for add in rest:
        add(printer)
