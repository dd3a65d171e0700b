"""Declares a whole sheet as a method: its prose and its statements, in their written order."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from unicodedata import normalize

from calcdoc.engine.expression import Condition
from calcdoc.engine.procedure import Item, Procedure, Slot, When, note
from calcdoc.engine.search import Root
from calcdoc.engine.sources import Source
from calcdoc.engine.steps import Step
from calcdoc.engine.text import NOTHING, Text
from calcdoc.engine.trace import Given
from calcdoc.engine.tracing import FigureMaker
from calcdoc.engine.units import Language
from calcdoc.methods.method import Candidate, Method
from calcdoc.model.project_trace import OWN_SHEET, SheetText
from calcdoc.sheets import names
from calcdoc.sheets.definitions import Definer
from calcdoc.sheets.demands import as_rule_text, declare_demand
from calcdoc.sheets.faults import AlreadyReported, FaultySheet, Line, Place, SheetError
from calcdoc.sheets.formulas import FormulaReader
from calcdoc.sheets.keys import Key, Keys, Supplied
from calcdoc.sheets.limits import MAX_FAULTS, MAX_NESTED_WHENS, MAX_STEPS
from calcdoc.sheets.markdown import Calc, Prose, blocks_of
from calcdoc.sheets.missing_signs import missing_signs
from calcdoc.sheets.prose import joined_captions, prose_maker, title_of
from calcdoc.sheets.refusals import refusal_in
from calcdoc.sheets.scope import NEVER, Outer, Scope
from calcdoc.sheets.statements import (
    Closing,
    Definition,
    Demand,
    Opening,
    Statement,
    StatementReader,
    TableText,
    defined_name,
    is_continuation,
)
from calcdoc.sheets.syntax import Syntax
from calcdoc.sheets.tables import TableReader, grid_of

_OWN = Source(
    "sheet",
    Text("calculation sheet", "расчётный лист"),
    Text(
        "The author's calculation sheets, which this report prints in full.",
        "Расчётные листы автора, приведённые в отчёте полностью.",
    ),
)


@dataclass(frozen=True)
class Sheet:
    """A sheet that has been declared for what one project gives it."""

    method: Method
    keys: Mapping[str, Key]  # by identity
    own: Mapping[str, Given]  # the inputs that the sheet gives itself, by dotted key
    scope: Scope


@lru_cache(maxsize=16)  # members share a sheet
def declared(
    text: SheetText,
    language: Language | None,
    supplied: Supplied = Supplied(),  # noqa: B008 - a value
    id: str = OWN_SHEET,
    outer: Outer | None = None,
) -> Sheet:
    """Declare a sheet. `language` is the one that the project states. Raises `FaultySheet`."""
    return _Declarer(text, language, supplied, outer).sheet(id)


class _Declarer:
    def __init__(self, text: SheetText, language: Language | None, supplied: Supplied, outer: Outer | None) -> None:
        self._text, self._scope, self._keys = text, Scope(outer), Keys(text.file, supplied)
        self._reader = StatementReader(language, self._scope.written)
        self._errors: list[SheetError] = []
        self._items: list[Item] = []
        self._open: list[tuple[Place, Condition, list[Item]]] = []  # `when` blocks, with the items round each
        self._roots: list[Root] = []
        self._makers: dict[str, FigureMaker] = {}
        self._prose: dict[str, Prose] = {}
        self._title: Text | None = None

    def sheet(self, id: str) -> Sheet:
        blocks = joined_captions(blocks_of([normalize("NFC", line) for line in self._text.lines], self._errors))
        for line in (line for block in blocks if isinstance(block, Calc) for line in block.lines):
            if name := defined_name(line):
                self._scope.written.setdefault(names.identity(name), (name, line.number))
        for each in [each for block in blocks for each in self._parsed(block)]:
            if not isinstance(each, Prose):
                self._attempt(partial(self._items.extend, missing_signs(each, self._scope)))
            self._attempt(partial(self._add, each))
        for place, _, _ in self._open:
            self._errors.append(place.error("this `when` has no `end`", "у этого «когда» нет строки «конец»"))
        self._scope.current = ""
        for name, block in self._prose.items():  # last, since prose may name a value that is defined below it
            self._attempt(partial(self._add_prose, name, block))
        if self._errors:
            raise FaultySheet(self._errors[:MAX_FAULTS])
        return Sheet(self._method(id), self._keys.by_name, self._keys.own, self._scope)

    def _method(self, id: str) -> Method:
        procedure = Procedure("sheet", None, self._items, self._roots)
        candidates = [Candidate(procedure, figure_makers=self._makers)]
        title = self._title or Text.verbatim(self._text.file)
        source = _OWN if id == OWN_SHEET else Source(id, title, title)
        refusal = partial(refusal_in, self._scope, self._text.file)
        return Method(id, "sheet", title, source, id != OWN_SHEET, [procedure], lambda _: candidates, refusal=refusal)

    def _attempt(self, action: Callable[[], None]) -> None:
        """Do a part of the work, and go on after a fault in it, so that one run finds them all."""
        try:
            if len(self._errors) < MAX_FAULTS:
                action()
        except SheetError as error:
            self._errors.append(error)
        except AlreadyReported:
            pass

    def _parsed(self, block: Prose | Calc) -> Iterator[Prose | Statement]:
        if isinstance(block, Prose):
            yield block
            return
        groups: list[list[Line]] = []
        for line in block.lines:
            if groups and is_continuation(line):
                groups[-1].append(line)
            else:
                groups.append([line])
        for lines in groups:
            try:
                if len(self._errors) < MAX_FAULTS:
                    yield self._noted(self._reader.read(lines))
            except SheetError as error:
                self._errors.append(error)
                if name := defined_name(lines[0]):
                    self._scope.faulty.add(names.identity(name))
                elif names.keyword(lines[0].text.split(maxsplit=1)[0]) == "when":  # its `end` is no second fault
                    yield Opening(Place(lines[0]), Syntax("blank", Place(lines[0])), None)

    def _noted(self, statement: Statement) -> Statement:
        if isinstance(statement, Definition) and not statement.target.owner:
            used = [part for branch in statement.branches for part in (branch.formula, branch.condition) if part]
            self._scope.uses.setdefault(names.identity(statement.target.text), used)
        return statement

    def _add(self, part: Prose | Statement) -> None:
        match part:
            case Prose() if self._title is None and not self._items and not self._open and (title := title_of(part)):
                self._title = title
            case Prose():
                self._prose[name := f"prose-{len(self._prose)}"] = part
                self._items.append(Slot(name))
            case Opening():
                self._open_block(part)
            case Closing():
                if not self._open:
                    raise part.place.error("this `end` has no `when`", "для этой строки «конец» нет строки «когда»")
                _, condition, round_it = self._open.pop()
                self._items = [*round_it, When(condition, self._items)]
            case Demand(name=None):
                self._count(part.place)
                self._items += declare_demand(part, self._scope)
            case Demand(name=Syntax() as target) | Definition(target=target) | TableText(target=target):
                self._define(part, target)

    def _add_prose(self, name: str, block: Prose) -> None:
        self._makers[name] = prose_maker(block, self._scope, self._reader)

    def _open_block(self, opening: Opening) -> None:
        self._open.append((opening.place, NEVER, self._items))
        self._items = []
        if len(self._open) > MAX_NESTED_WHENS:
            raise opening.place.error(
                "at most {n} `when` stand inside one another", "вложенных «когда» не больше {n}", n=MAX_NESTED_WHENS
            )
        if opening.comment is None:
            raise AlreadyReported
        condition, (title, source) = FormulaReader(self._scope).condition(opening.condition), opening.comment
        self._open[-1] = (opening.place, condition, self._open[-1][2])
        self._scope.conditions.append((condition, opening.condition.place))
        if title or condition.numeric:
            self._items.append(note(as_rule_text(title or NOTHING), source, when=condition))

    def _count(self, place: Place) -> None:
        if len(self._scope.places) + len(self._scope.conditions) >= MAX_STEPS:
            self._errors.append(
                place.error(
                    "a sheet has at most {n} steps, counting each cell of a table; split it",
                    "на листе не больше {n} шагов, считая каждую ячейку таблицы; разделите его",
                    n=MAX_STEPS,
                )
            )
            raise FaultySheet(self._errors)

    def _define(self, statement: Definition | Demand | TableText, target: Syntax) -> None:
        scope = self._scope
        scope.current = key = names.identity(f"{target.owner}.{target.text}" if target.owner else target.text)
        self._count(target.place)
        if key in scope.known or key == "π":
            raise _defined_twice(target, *scope.written.get(key, ("π", 0)))
        scope.faulty.discard(key)
        if not target.owner:
            scope.written.setdefault(key, (target.text, target.place.line.number))
        try:
            self._items += self._items_of(statement, key)
        except (SheetError, AlreadyReported):
            scope.faulty.add(key)
            raise

    def _items_of(self, statement: Definition | Demand | TableText, key: str) -> Sequence[Item]:
        scope = self._scope
        if isinstance(statement, Demand):
            return declare_demand(statement, scope)
        if isinstance(statement, Definition):
            if not statement.target.owner:
                scope.places[statement.target.text] = statement.target.place.to(statement.branches[0].formula.place)
            return Definer(statement, scope, self._keys, self._roots).declare()
        table = scope.known[key] = TableReader(statement, scope, self._keys, self._reader).read()
        self._makers[table.name] = partial(grid_of, table)
        cells = (cell for row in zip(*(it.cells for it in table.columns.values()), strict=True) for cell in row)
        return [Slot(table.name), *(cell.expr for cell in cells if isinstance(cell.expr, Step))]


def _defined_twice(target: Syntax, first: str, line: int) -> SheetError:
    if not line:
        return target.place.error("π is the number; choose another name", "π — это число; выберите другое имя")
    if first == target.text:
        return target.place.error(
            "{name} is defined already, on line {n}; give the new value another name",
            "{name} уже задано в строке {n}; дайте новому значению другое имя",
            name=first,
            n=line,
        )
    return target.place.error(
        "{name} looks the same in print as {first} of line {n}, though typed with other letters; choose another name",
        "{name} в отчёте не отличить от {first} из строки {n}, хотя набрано оно другими буквами; выберите другое имя",
        name=target.text,
        first=first,
        n=line,
    )
