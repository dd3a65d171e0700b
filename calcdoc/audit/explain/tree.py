"""Prints how a value follows from the inputs, as a tree in lines of text."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calcdoc.audit.explain.subject import pick
from calcdoc.engine.operations import Term, references
from calcdoc.engine.text import COMMA, Amount, Text
from calcdoc.engine.trace import LOAD, Entry, Given, Result, Statement, Working, file_key
from calcdoc.engine.units import label
from calcdoc.report import wording
from calcdoc.report.formulas import compose, plain
from calcdoc.report.style import NO_BREAK, Style

UTILIZATION = "utilization"
PLAN = ("support.", "head.", "edges.", "outline.", "openings.", "contour.", "footing.", "elements.")
_LISTED = 60  # inputs of the plan; a drawn contour may have thousands
_INDENT = "|  "
_INDENTED = 40  # levels; a deeper one is numbered, or a long chain would print its length squared


def words(text: Text, style: Style) -> str:
    """Return a text as a plain string, with amounts in the reader's units."""
    pieces = text.pieces(style.language)
    line = "".join(style.amount(each) if isinstance(each, Amount) else str(each) for each in pieces)
    return line.replace(NO_BREAK, " ")


def heading(id: str, result: Result, style: Style) -> Iterator[str]:
    parts = [Text.verbatim(id), wording.method_id(result.method)]
    if result.load is not None:
        parts.append(Text("load {load}", "сочетание {load}").format(load=result.load))
    if result.utilization is not None:
        parts.append(Text("utilization {n}", "коэффициент использования {n}").format(n=style.ratio(result.utilization)))
    if result.utilization is not None or result.verdict != "pass":  # a contour is only measured
        parts.append(wording.VERDICT[result.verdict])
    yield words(COMMA.join(parts), style)
    yield from (f"  ! {words(warning, style)}" for warning in result.warnings)


class Branch(NamedTuple):
    """A further tree: the formula of an input, or a value of a sheet."""

    title: Text
    tree: "Tree"
    root: str


class Explanation(NamedTuple):
    tree: "Tree | None"  # None where there is no value to explain
    root: str
    title: Text | None  # of the working
    after: Sequence[Text]
    branches: Sequence[Branch] = ()

    def lines(self, style: Style) -> list[str]:
        after = [words(text, style) for text in self.after]
        if self.tree is None:
            return after
        title = [words(self.title, style)] if self.title else []
        more = (line for it in self.branches for line in ("", words(it.title, style), *it.tree.lines(it.root)))
        return [*title, *self.tree.lines(self.root), *more, *([""] if after else []), *after]


def explain(result: Result, name: str, given: Mapping[str, Given], style: Style, depth: int | None) -> Explanation:
    """Return a value's tree, `depth` levels below the value. Raises `Unreadable` for an unknown name."""
    values = _values(result)
    checks = sorted(
        ((working, entry) for working in _workings(result) for entry in working.entries() if entry.kind == "check"),
        key=lambda check: -float(check[1].value),
    )
    after: list[Text] = []
    if name != UTILIZATION:
        found = pick(Text("value", "величины"), name, [*values, UTILIZATION])
        if found == UTILIZATION:
            return explain(result, UTILIZATION, given, style, depth)
        working, entry = values[found]
        others = [
            Text.verbatim(f"{key} = {compose.value(other, style)}")
            for key, (_, other) in values.items()
            if key != other.name and other.name == entry.name and other.value != entry.value
        ]
        if others:
            after.append(Text("On other sheets: ", "В других разделах: ") + Text.verbatim("; ").join(others))
    elif not checks or result.utilization is None:
        known = ", ".join(key for key in values if not {"/", "["} & set(key))
        text = Text("No utilization was worked out.", "Коэффициент использования не вычислялся.")
        if known:
            text += Text(" Values to ask for: {names}", " Можно запросить: {names}").format(names=known)
        return Explanation(None, "", None, [text])
    else:
        (working, entry), *rest = checks
        if not math.isclose(float(entry.value), result.utilization, rel_tol=1e-6, abs_tol=1e-12):
            after.append(_OTHER_CONTOUR)
        after += [
            Text("Other check: {name} = {value} ({title})", "Другая проверка: {name} = {value} ({title})").format(
                name=other.name if values[other.name][0] is working else f"{working.id}/{other.name}",
                value=compose.value(other, style),
                title=other.title,
            )
            for working, other in rest
        ]
    tree = Tree(result, working, style, depth)
    is_placed = any(it.kind == "placed" for it, _, where in tree.walk(entry.name) if where is None)
    if is_placed and (plan := [f"{key} = {each.typed}" for key, each in given.items() if key.startswith(PLAN)]):
        listed = "; ".join(plan[:_LISTED]) + "; …" * (len(plan) > _LISTED)
        after.insert(0, Text("The plan as given: {inputs}", "Заданная геометрия: {inputs}").format(inputs=listed))
    return Explanation(tree, entry.name, working.title, after)


_OTHER_CONTOUR = Text(
    "The utilization above is of another candidate contour; this one is worked, as it has the worse verdict.",
    "Коэффициент использования выше относится к другому варианту контура; здесь показан контур с худшим результатом.",
)


def _workings(result: Result) -> list[Working]:
    """Order the workings as the JSON takes its values: the governing one, those common to all contours, the rest."""
    return sorted(
        result.workings,
        key=lambda working: (
            not working.governs,
            any(entry.row or entry.kind == "check" for entry in working.entries()),
        ),
    )


def _values(result: Result) -> dict[str, tuple[Working, Entry]]:
    """Index a result's entries by name, and also by "working/name"."""
    pairs = [(working, entry) for working in _workings(result) for entry in working.entries()]
    values: dict[str, tuple[Working, Entry]] = {}
    for working, entry in pairs:
        values.setdefault(entry.name, (working, entry))
    return values | {f"{working.id}/{entry.name}": (working, entry) for working, entry in pairs}


class Tree:
    def __init__(self, result: Result, working: Working, style: Style, depth: int | None) -> None:
        self.result, self.style, self.depth = result, style, depth
        self.entries = {entry.name: entry for entry in working.entries()}
        self.equations = _equations(working)

    def walk(self, root: str) -> Iterator[tuple[Entry, int, Text | None]]:
        """Yield each value from the root down, with its level, and where it is worked if that is not here."""
        # Each value is worked where it is nearest to the root, so that a limit of depth hides no more than it must.
        levels, worked, queue = {root: 0}, set(), [root]
        for name in queue:
            for used in self._uses(self.entries[name]):
                if used not in levels:
                    levels[used] = levels[name] + 1
                    queue.append(used)
        stack = [(root, 0)]
        while stack:
            name, level = stack.pop()
            entry = self.entries[name]
            if name in worked or level > levels[name]:
                yield entry, level, Text("see above", "см. выше") if name in worked else Text("see below", "см. ниже")
                continue
            worked.add(name)
            yield entry, level, None
            if self.depth is None or level < self.depth:
                stack += [(used, level + 1) for used in reversed(self._uses(entry))]

    def lines(self, root: str) -> Iterator[str]:
        for entry, level, where in self.walk(root):
            indent = _INDENT * level if level <= _INDENTED else f"{_INDENT}[{level}] "
            if where:
                yield f"{indent}{entry.name} = {self._value(entry)} ({self._words(where)})"
            else:
                yield indent + self._title(entry)
                yield from (f"{indent}  {line}" for line in self._working(entry))

    def _words(self, text: Text) -> str:
        return words(text, self.style)

    def _value(self, entry: Entry) -> str:
        return compose.value(entry, self.style).replace(NO_BREAK, " ")

    def _uses(self, entry: Entry) -> list[str]:
        terms = (*([entry.term] if entry.term else []), *self.equations.get(entry.name, ()), *entry.facts)
        names = dict.fromkeys([*(name for term in terms for name in references(term)), *entry.choices])
        return [name for name in names if name != entry.name]

    def _title(self, entry: Entry) -> str:
        clause = f" [{self._words(entry.source.label)}]" if entry.source else ""
        return f"{entry.name}: {self._words(entry.title)}{clause}"

    def _working(self, entry: Entry) -> Iterator[str]:
        line = plain.write(compose.step(entry, self.entries, self.style))
        origin = self.origin(entry)
        yield f"{line} ({self._words(origin)})" if origin else line
        lead = Text("within", "границы:") if entry.kind == "solved" else Text("since", "так как")
        for word, facts in ((Text("from", "из уравнения"), self.equations.get(entry.name, ())), (lead, entry.facts)):
            for fact in facts:
                yield f"{self._words(word)} {plain.write(compose.fact(fact, self.entries, self.style))}"
        yield from map(self._words, self.notes(entry))

    def notes(self, entry: Entry) -> Iterator[Text]:
        if entry.note:
            yield entry.note
        for name, unit in compose.empirical(entry.term) if entry.term else ():
            if unit != "rad":
                form = Text("the formula takes {name} in {unit}", "{name} подставляют в {unit}")
                yield form.format(name=name, unit=label(unit, self.style.language))

    def origin(self, entry: Entry) -> Text | None:
        key = file_key(entry.key, self.result.method.id)
        match entry.kind:
            case "input":
                text = Text("given: {key} = {typed}", "задано: {key} = {typed}").format(
                    key=key, typed=entry.typed.removeprefix("=").lstrip()
                )
                if entry.key.startswith(LOAD):
                    text += Text(", load {name}", ", сочетание {name}").format(name=self.result.load or "")
                return text + Text.verbatim(f", {entry.origin}" if entry.origin else "")
            case "default":
                return Text("by default, as {key} is not given", "по умолчанию: {key} не задано").format(key=key)
            case "placed":
                return Text("measured on the plan or chosen by the method", "измерено по плану или принято методом")
            case "lookup":
                return Text("from the table", "по таблице")
            case "solved":
                return Text("found by a search", "найдено подбором")
        return None


def _equations(working: Working) -> dict[str, Sequence[Term]]:
    """Return the equation of each root: the trace states it once the steps that it needs are written."""
    equations: dict[str, Sequence[Term]] = {}
    waiting: list[Entry] = []
    for item in (item for part in working.parts for item in part.items):
        if isinstance(item, Entry) and item.kind == "solved":
            waiting.append(item)
        elif isinstance(item, Statement) and [fact[0] for fact in item.facts] == ["eq"] and item.status == "met":
            root = next((each for each in reversed(waiting) if each.source == item.source), None)
            if root:
                waiting.remove(root)
                equations[root.name] = item.facts
    return equations
