"""Works the quantities that are formulas of sheets' values, calculating each sheet when it is first asked for."""

from collections.abc import Callable, Iterable
from functools import cached_property
from threading import RLock

import numpy as np

from calcdoc.calculation.project import reason_for
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Entry, Given, Link, SheetValue
from calcdoc.engine.units import Language
from calcdoc.model.links import sheet_values
from calcdoc.model.project import Member, SheetMember
from calcdoc.model.spelling import Unreadable, identity, nearest, shown
from calcdoc.sheets import names
from calcdoc.sheets.evaluating import evaluate, key_of, parse_formula
from calcdoc.sheets.faults import SheetError
from calcdoc.sheets.limits import MAX_CHAIN
from calcdoc.sheets.scope import Value
from calcdoc.sheets.syntax import Syntax

_CYCLE = Text(
    "the sheets form a cycle: {ids}; a value cannot depend on itself, so give one of these values as a number",
    "листы образуют цикл: {ids}; величина не может зависеть от самой себя, поэтому задайте одну из них числом",
)
_TOO_LONG = Text(
    "at most {n} sheets feed one another in a chain; join some of them",
    "в цепочке связанных листов не больше {n} звеньев; объедините часть листов",
).format(n=MAX_CHAIN)
_FAULTY = Text("the sheet {id} has an error; mend it first", "на листе {id} есть ошибка; сначала исправьте её")
_REFUSED = Text("the sheet {id} cannot be calculated: {why}", "лист {id} не вычисляется: {why}")
_DIFFERS = Text(
    "{name} differs between the loads of the sheet {id} ({first}: {one}; {second}: {other}); link to a value that is "
    "the same under all of them, or give each load a [[sheet]] of its own",
    "{name} на листе {id} зависит от сочетания ({first}: {one}; {second}: {other}); сошлитесь на величину, общую для "
    "всех сочетаний, или заведите для каждого сочетания свой [[sheet]]",
)
_NOT_WORKED = Text(
    "the sheet {id} does not work out {name} with its present inputs",
    "при заданных исходных данных лист {id} не вычисляет {name}",
)
_NO_NUMBER = Text(
    "{name} of the sheet {id} is not a number; link to a name that a line of the sheet gives a number",
    "{name} на листе {id} — не число; сошлитесь на имя, которому строка листа даёт числовое значение",
)
_NO_SHEET_NAMED = Text(
    "name the sheet too, as in Loads.{name}; an id with spaces or signs stands in single quotes: 'Floor loads'.{name}",
    "укажите и лист, например Нагрузки.{name}; id с пробелами или знаками берут в одинарные кавычки: "
    "'Сбор нагрузок'.{name}",
)


class _PutOff(Exception):
    """Stops the reading of a sheet, until the one whose id is its argument has been calculated."""


class _Worked:
    """A sheet that has been calculated."""

    def __init__(self, member: SheetMember, chain: int) -> None:
        self._member, self._run = member, MethodRun(member, member.declared)
        self._values: dict[str, SheetValue] = {}
        self.chain = chain  # how many sheets the longest chain that ends in it has

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        return {entry.name: entry for working in self._run.result("values").workings for entry in working.entries()}

    def value(self, name: str) -> SheetValue:
        """Return a value that is the same under all the loads. Raises `Unreadable`, `MissingInput` or `StepError`."""
        if (key := names.identity(name)) not in self._values:
            self._values[key] = self._found(name, key)
        return self._values[key]

    def _found(self, name: str, key: str) -> SheetValue:
        member, run, scope = self._member, self._run, self._member.scope
        if key not in scope.written or key not in scope.known:
            text = Text('the sheet {id} has no "{name}"', "на листе {id} нет имени «{name}»")
            raise Unreadable(
                text.format(id=member.id, name=name) + _meant(name, (n for n, _ in scope.written.values()))
            )
        found, name = scope.known[key], scope.written[key][0]
        entry = self._entries.get(name)
        if not isinstance(found, Value) or found.is_word:
            raise Unreadable(_NO_NUMBER.format(id=member.id, name=name))
        # A sheet stops where it is outside its scope. What it feeds is then worked, and is incomplete.
        if entry is None and run.verdict != "not_applicable":
            raise Unreadable(_NOT_WORKED.format(id=member.id, name=name))
        values = run.under_each_load(found.expr)
        if len(others := np.flatnonzero(~np.isclose(values, values[0], rtol=1e-12, atol=0))):
            one, other = (Amount(values.item(at), found.unit) for at in (0, others[0]))
            first, second = (member.loads[int(at)].name for at in (0, others[0]))
            raise Unreadable(_DIFFERS.format(name=name, id=member.id, first=first, second=second, one=one, other=other))
        value, title = (float(entry.value), entry.title) if entry else (values.item(0), Text("", ""))
        return SheetValue(member.id, name, names.symbol(name), title, value, found.unit, run.verdict)


def _meant(name: str, known: Iterable[str]) -> Text:
    listed = list(known)
    if meant := nearest(name, listed, 0.5):
        return Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
    return Text("; there are: {all}", "; есть: {all}").format(all=", ".join(listed[:30])) if listed else Text("", "")


class SheetLinks:
    """The sheets of one project, for its formulas. `read` gives a sheet by its id, or None if it has a fault."""

    def __init__(self, ids: Iterable[str], read: Callable[[str], Member | None], language: Language | None) -> None:
        self._ids, self._read, self._language = {identity(id): id for id in ids}, read, language
        self._worked: dict[str, _Worked | Text] = {}  # or why it cannot be
        self._waiting: list[str] = []  # sheets that are being read, each for the one before
        self._given: dict[tuple[str, str], Given] = {}  # members repeat their formulas
        self._lock = RLock()  # the editor reads members in several threads

    def resembles(self, id: str) -> bool:
        """Return whether this is a sheet's id, or nearly one."""
        return identity(id) in self._ids or bool(nearest(id, self._ids.values()))

    def given(self, typed: str, unit: str) -> Given:
        """Work a formula whose result has the dimension of `unit`. Raises `Unreadable`."""
        if (typed, unit) not in self._given:
            formula = parse_formula(typed, self._language)
            used = {key_of(name): self.value(name) for name in formula.names() if not _is_pi(name)}
            amount, term = evaluate(formula, {key: Amount(it.value, it.unit) for key, it in used.items()}, unit)
            link = Link(term, unit, tuple(used), tuple(used.values()))
            self._given[typed, unit] = Given(amount.value, " ".join(typed.split()), link=link)
        return self._given[typed, unit]

    def value(self, name: Syntax) -> SheetValue:
        """Return what a name such as `Loads.q` stands for. Raises `SheetError`."""
        if not name.owner:
            raise SheetError(name.place, _NO_SHEET_NAMED.format(name=name.text))
        if (id := self._ids.get(identity(name.owner))) is None:
            text = Text('the project has no sheet "{id}"', "в проекте нет листа «{id}»").format(id=shown(name.owner))
            raise SheetError(name.place, text + _meant(name.owner, self._ids.values()))
        with self._lock:
            if isinstance(worked := self._sheet(id), Text):
                raise SheetError(name.place, worked)
            try:
                return worked.value(name.text)
            except Unreadable as error:
                raise SheetError(name.place, error.text) from None
            except (MissingInput, StepError):
                raise SheetError(name.place, _NOT_WORKED.format(id=id, name=name.text)) from None

    def _sheet(self, id: str) -> _Worked | Text:
        """Calculate a sheet after those that feed it. A long chain takes no more of Python's stack than a short one."""
        if id in self._worked:
            return self._worked[id]
        if self._waiting:
            raise _PutOff(id)
        waiting = self._waiting = [id]
        try:
            while id not in self._worked:
                try:
                    if waiting[-1] not in self._worked:
                        self._worked[waiting[-1]] = self._calculated(waiting[-1])
                    waiting.pop()
                except _PutOff as needed:
                    if (first := needed.args[0]) in waiting:
                        cycle = waiting[waiting.index(first) :]
                        self._worked |= dict.fromkeys(cycle, _CYCLE.format(ids=" → ".join([*cycle, first])))
                    else:
                        waiting.append(first)
        finally:
            waiting.clear()
        return self._worked[id]

    def _calculated(self, id: str) -> _Worked | Text:
        if not isinstance(member := self._read(id), SheetMember):
            return _FAULTY.format(id=id)
        feeding = (self._worked[value.sheet] for value in sheet_values(member))
        if (chain := 1 + max((each.chain for each in feeding if isinstance(each, _Worked)), default=0)) > MAX_CHAIN:
            return _TOO_LONG
        try:
            return _Worked(member, chain)
        except (MissingInput, StepError) as error:
            return _REFUSED.format(id=id, why=reason_for(error, member.declared)[1])


def _is_pi(name: Syntax) -> bool:
    return not name.owner and names.identity(name.text) == "π"
