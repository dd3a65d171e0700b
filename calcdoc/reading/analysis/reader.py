"""Holds all of a project's tables from an analysis, and gives each joint its loads from them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import Text
from calcdoc.model.analysis_tables import CombinationTable, ElementsTable
from calcdoc.model.fields import Context
from calcdoc.model.sources import FORCES, GEOMETRY, TableSource
from calcdoc.model.spelling import folded, identity, shown
from calcdoc.model.tables import word
from calcdoc.reading.analysis import remarks
from calcdoc.reading.analysis.combinations import MAX_STEPS, Combination, Recipe, cases_in, own_recipes, recipes_of
from calcdoc.reading.analysis.export import Export, open_exports
from calcdoc.reading.analysis.joints import Found, Joints
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.analysis.structure import Elements, Structure, element_id
from calcdoc.reading.defaults import merged
from calcdoc.reading.tables.doubtful_rows import listed
from calcdoc.reading.tables.opened import Faults
from calcdoc.reading.tables.stated import words_of

_NO_TABLE = Text(
    'no table gives its forces; add a [[table]] with holds = "{holds}"',
    'нет таблицы с усилиями; добавьте [[table]] с holds = "{holds}"',
)
_TWICE = Text(
    "bar {bar} is named both below and above; correct one", "стержень {bar} указан и снизу, и сверху; исправьте номер"
)
_NO_CASE = Text(
    'the tables have no load case "{name}", or it is a mode, or where leaves it out; their cases are: {cases}',
    "в таблицах нет загружения «{name}», либо это форма колебаний, либо оно исключено в where; загружения: {cases}",
)
_SAME_NAME = Text(
    "another combination, of the project or of a table, has this name; give each its own",
    "так называется другое сочетание в проекте или в таблице; дайте каждому своё название",
)
_MANY_STEPS = Text(
    "the steps of its cases make over {n} loads; keep fewer steps with where",
    "шаги его загружений дают больше {n} нагрузок; оставьте меньше шагов с помощью where",
)


def stated_elements(layers: Iterable[Mapping[str, Any]], context: Context) -> ElementsTable | None:
    """Lay the `elements` of a member's layers each over the one before. Return None if none of them has the key."""
    table = None
    for raw in (layer["elements"] for layer in layers if "elements" in layer):
        keys = merged(table or ElementsTable({}, {}), raw) if isinstance(raw, Mapping) else {}
        table = ElementsTable.read(keys, context)
    return table


def elements_of(table: ElementsTable) -> Elements | None:
    """Return the elements that the key names; None if it names none or has a fault, which its member reports."""
    if any(table.faults()):
        return None
    below, above = (tuple(map(element_id, words_of(bars))) for bars in (table.below, table.above))
    return Elements(below, above, element_id(word(table.node) or ""))


def _holds(elements: Elements) -> str:
    return "reactions" if elements.node else "bar_forces"


class Analysis:
    """The model and the results that a project's tables hold."""

    def __init__(self, faults: Faults, kept: dict[Any, Any] | None = None) -> None:
        """Start with no tables. `kept` holds the sheets that were read before."""
        self._faults, self._kept = faults, {} if kept is None else kept
        self._combinations: dict[str, Combination] = {}  # by the identity of the name
        self.structure = Structure()
        self.exports: list[Export] = []  # those of forces
        self.notices: list[Remark] = []
        self.is_sound = True  # or else a table or a combination could not be read, and has a fault

    def add(self, source: TableSource, path: Path, folders: int = 0) -> None:
        """Read one [[table]]. `folders` is how many of those above the file its name needs."""
        exports, other_sheets = open_exports(source, path, self._faults, self._kept, folders)
        if word(source.holds) in GEOMETRY:
            for export in exports:
                self.structure.add(export)
        else:
            self.exports += exports
            self.notices += [remarks.sheets_not_read(path.name, other_sheets)] if other_sheets else []
        self.is_sound &= bool(exports) and all(export.table.is_sound for export in exports)

    def add_combination(self, spec: Mapping[str, Any], where: str, context: Context) -> None:
        table = CombinationTable.read(spec, context)
        name, faults = word(table.name) or "", list(table.faults())
        if not faults and identity(name) in self._combinations:
            faults.append(Fault(_SAME_NAME, key="name"))
        for fault in faults:
            self._refuse(replace(fault, member=where))
        if not faults:
            self._combinations[identity(name)] = Combination(name, table.factors, where)

    def _refuse(self, fault: Fault) -> None:
        self.is_sound = False
        self._faults.add(fault, fault.text.en[-30:])

    def fault_of(self, elements: Elements) -> Text | None:
        """Return why a joint cannot take its forces from these elements, if it cannot."""
        if twice := set(elements.below) & set(elements.above):
            return _TWICE.format(bar=shown(min(twice)))
        has_table = any(export.holds == _holds(elements) for export in self.exports)
        return None if has_table else _NO_TABLE.format(holds=_holds(elements))

    def forces_of(self, joints: Collection[Elements]) -> dict[Elements, Found]:
        """Return the loads of all the joints, with the remarks on them; nothing if a table has a fault."""
        used = {folded(case) for each in self._combinations.values() for case in each.factors}
        wanted = {holds: [joint for joint in joints if _holds(joint) == holds] for holds in FORCES}
        results = {
            holds: Results(exports, {id for it in wanted[holds] for id in (*it.below, *it.above, it.node) if id}, used)
            for holds in FORCES
            if (exports := [export for export in self.exports if export.holds == holds])
        }
        self._check_cases(list(results.values()))
        recipes = {holds: list(self._recipes(each)) for holds, each in results.items()}
        found: dict[Elements, Found] = {}
        for holds in results if self._is_still_sound() else ():
            group = Joints(results[holds], recipes[holds], used, self.structure)
            found |= group.forces_of(wanted[holds])
            self.notices += group.notices()
        return found if self._is_still_sound() else {}

    def _is_still_sound(self) -> bool:
        self.is_sound &= all(export.table.is_sound for export in self.exports)
        return self.is_sound

    def _check_cases(self, results: Sequence[Results]) -> None:
        cases = {folded(name.name): name.name for each in results for name in each.names if name.kind == "case"}
        for combination in self._combinations.values():
            for case in (case for case in combination.factors if folded(case) not in cases):
                text = _NO_CASE.format(name=shown(case), cases=listed(cases.values()) if cases else "—")
                text = text if results else _NO_TABLE.format(holds=FORCES[0])
                self._refuse(Fault(text, member=combination.where, key="factors"))

    def _recipes(self, results: Results) -> Iterator[Recipe]:
        own, cases = own_recipes(results.names), cases_in(results.names)
        yield from own
        taken = {identity(recipe.name) for recipe in own}
        for key, combination in self._combinations.items():
            recipes = recipes_of(combination, results.names, cases)
            if recipes and key in taken:
                self._refuse(Fault(_SAME_NAME, member=combination.where, key="name"))
            if len(recipes) > MAX_STEPS:
                self._refuse(Fault(_MANY_STEPS.format(n=MAX_STEPS), member=combination.where, key="factors"))
            yield from recipes
