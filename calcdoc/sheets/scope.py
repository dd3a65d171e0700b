"""The names that a formula may use, and the errors for those that it may not."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.expression import Condition, Constant, Expr
from calcdoc.engine.frame import Frame
from calcdoc.engine.sources import Clause
from calcdoc.engine.steps import Choice, IsGiven
from calcdoc.engine.text import Amount, Text
from calcdoc.sheets.faults import AlreadyReported, Place, SheetError
from calcdoc.sheets.names import identity, unknown_name
from calcdoc.sheets.syntax import Syntax

NEVER: Condition = IsGiven(())
ALWAYS = ~NEVER


@dataclass(frozen=True)
class Value:
    """What a name stands for: a number, or a word if `expr` is a choice."""

    expr: Expr
    unit: str = ""
    is_given: Condition = NEVER  # for `given(name)`
    written: Constant | str | None = None  # a cell that the sheet itself gives as a number or a word
    properties: Callable[[Syntax], "Value"] | None = None  # of a class of material

    @property
    def is_word(self) -> bool:
        return isinstance(self.expr, Choice)

    def shown(self, frame: Frame) -> Amount | Text | None:
        """Return the value for a table or a sentence; None where it has none, as outside the sheet's scope."""
        try:
            value = frame[self.expr]
        except (MissingInput, StepError):
            return None
        return self.expr.words[value] if isinstance(self.expr, Choice) else Amount(float(value), self.unit)


@dataclass
class Column:
    name: str
    title: Text | None
    unit: str | None  # None for words
    cells: list[Value]


@dataclass
class Table:
    name: str
    title: Text | None
    source: Clause
    labels: list[Text]  # of its rows
    columns: dict[str, Column] = field(default_factory=dict)  # by identity; the first is the key

    def column(self, name: Syntax) -> Column:
        if (column := self.columns.get(identity(name.text))) is None:
            raise name.place.error(
                "the table {table} has no column {name}; it has {known}",
                "в таблице {table} нет столбца {name}; есть {known}",
                table=self.name,
                name=name.text,
                known=", ".join(each.name for each in self.columns.values()),
            )
        return column


Outer = Callable[[Syntax], Value | None]  # finds `Owner.name` outside the sheet; it may raise `SheetError`


class Scope:
    """The names of a sheet, as far as it has been read."""

    def __init__(self, outer: Outer | None = None) -> None:
        self.outer = outer
        self.known: dict[str, Value | Table] = {}  # by identity
        self.written: dict[str, tuple[str, int]] = {}  # by identity: each name's first spelling, and its line
        self.uses: dict[str, list[Syntax]] = {}  # by identity: the formulas that define a name
        self.faulty: set[str] = set()
        self.places: dict[str, Place] = {}  # of the engine's steps, by their names
        self.conditions: list[tuple[Condition, Place]] = []  # that stand in no step
        self.current = ""  # the identity of the name that is being defined

    def step_name(self, base: str, place: Place) -> str:
        """Name a step that the sheet does not. No name of the sheet has a hyphen."""
        name = next(it for n in range(place.line.number, 10**9) if (it := f"{base}-{n}") not in self.places)
        self.places[name] = place
        return name

    def find(self, name: str, place: Place) -> Value | Table:
        key = identity(name)
        if (found := self.known.get(key)) is not None:
            return found
        if key in self.faulty:
            raise AlreadyReported
        if key not in self.written:
            raise SheetError(place, unknown_name(name, (spelling for spelling, _ in self.written.values())))
        if cycle := self._cycle(key):
            raise place.error(
                "a cycle: {names}; a value cannot depend on itself, so give a new value a new name, or use root(…)",
                "цикл: {names}; величина не может зависеть от самой себя: дайте новому значению новое имя или "
                "используйте root(…)",
                names=" → ".join(self.written[each][0] for each in cycle),
            )
        raise place.error(
            "{name} is defined only below, on line {n}; a sheet is read from the top, so move that line up",
            "{name} задаётся ниже, в строке {n}; лист читается сверху вниз, поэтому перенесите ту строку выше",
            name=name,
            n=self.written[key][1],
        )

    def _cycle(self, start: str) -> list[str]:
        """Return the chain by which a name that is still to come depends on the current one, if it does."""
        came_from, waiting = {start: self.current}, [start]
        while waiting and self.current not in came_from:
            key = waiting.pop()
            for name in (name for formula in self.uses.get(key, ()) for name in formula.names()):
                if (used := identity(name.owner or name.text)) not in came_from and used not in self.known:
                    came_from[used] = key
                    waiting.append(used)
        if self.current not in came_from:
            return []
        chain = [self.current, came_from[self.current]]
        while chain[-1] != self.current:
            chain.append(came_from[chain[-1]])
        return chain[::-1]

    def table_of(self, name: Syntax) -> Table | None:
        """Return the table whose column a dotted name is."""
        if not name.owner or identity(name.owner) not in self.written:
            return None
        if identity(f"{name.owner}.{name.text}") in self.faulty:
            raise AlreadyReported
        return found if isinstance(found := self.find(name.owner, name.place), Table) else None

    def value(self, name: Syntax) -> Value:
        """Return the one value that a name stands for."""
        if name.owner and identity(name.owner) not in self.written and self.outer and (linked := self.outer(name)):
            return linked
        found = self.find(name.owner or name.text, name.place)
        if isinstance(found, Table):
            raise name.place.error(
                "{table} is a table; use a column of it in sum(…), lookup(…) or interpolate(…)",
                "{table} — таблица; её столбец можно поставить в sum(…), lookup(…) или interpolate(…)",
                table=found.name,
            )
        if not name.owner:
            return found
        if found.properties is None:
            raise name.place.error(
                "{name} is neither a table nor a class of material, so no dot follows it",
                "{name} — не таблица и не класс материала, поэтому точка после него не ставится",
                name=name.owner,
            )
        return found.properties(name)


def words_of(spellings: Iterable[str]) -> Mapping[str | bool, Text]:
    return {word: Text.verbatim(word) for word in spellings}
