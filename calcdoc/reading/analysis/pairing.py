"""Pairs the forces of a joint's two columns, combination by combination, and says what keeps it from passing."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from calcdoc.engine.remarks import Remark
from calcdoc.model.spelling import folded
from calcdoc.reading.analysis import remarks
from calcdoc.reading.analysis.combinations import Force, Recipe, force_of, is_half, row_force
from calcdoc.reading.analysis.ends import ColumnEnd, Section
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.tables.doubtful_rows import NOISE, pulling


class Paired(NamedTuple):
    """One load of a joint. A reaction stands as the column below."""

    name: str
    below: Force | None
    above: Force | None

    @property
    def force(self) -> float:
        """The punching force, which is negative if the load pulls."""
        if self.below and self.above:
            return self.below.values[0] - self.above.values[0]
        return self.only.values[0]

    @property
    def only(self) -> Force:
        found = self.below or self.above
        assert found
        return found


class Pairing:
    """The loads of one joint, and the remarks on what its rows hold besides."""

    def __init__(self, ends: Sequence[ColumnEnd | None], results: Results, recipes: Sequence[Recipe]) -> None:
        """Pair the rows at the ends of the columns below and above, either of which may be None."""
        self._ends, self._results = ends, results
        self._sections = [section for end in ends if end for section in end.sections]
        self._rows = [row for id in {each.element for each in self._sections} for row in results.rows_of[id]]
        self._codes = set(map(results.loads.__getitem__, self._rows))
        self._is_pair = all(ends)
        self._left: dict[str, list[str]] = {}  # the names of loads, by what is wrong with them
        self.loads: list[Paired] = []
        self.compressions: list[float] = []  # in each column, under each load
        self.is_concurrent = True  # its loads act at once with those of the same names at other joints
        for recipe in recipes:
            self._add(recipe)
        for section in self._sections:
            self._add_extremes(section)

    @cached_property
    def _beside(self) -> set[int]:
        return self._results.loads_beside(self._rows)

    def _note(self, what: str, name: str) -> None:
        self._left.setdefault(what, []).append(name)

    def _add(self, recipe: Recipe) -> None:
        if recipe.is_own and self._codes.isdisjoint(recipe.terms[0]):
            # A table that has it for other elements was cut short. Another table may be of another part of the model.
            self._note("absent" if self._beside.isdisjoint(recipe.terms[0]) else "missing", recipe.name)
            return
        if not recipe.is_concurrent:
            if self._is_pair:
                self._note("not concurrent", recipe.name)
                return
            self.is_concurrent = False
            if is_half(recipe, self._results.names):
                self._note("half", recipe.name)
        choices: list[Sequence[Force | None]] = []
        for end in self._ends:
            forces = [force_of(recipe, section.rows, self._results) for section in end.sections] if end else []
            if None in forces:
                self._note("missing", recipe.name)
                return
            choices.append(_worst([force for force in forces if force]) if forces[1:] else forces or [None])
        for number, (below, above) in enumerate(product(*choices)):
            name = f"{recipe.name} [{self._sections_of(choices, below, above)}]" if number else recipe.name
            self._keep(Paired(name, below, above))

    def _sections_of(self, choices: Sequence[Sequence[Force | None]], *chosen: Force | None) -> str:
        doubted = (force for force, among in zip(chosen, choices, strict=True) if force and among[1:])
        return "; ".join(self._results.place(force.sources[0].rows[0]) for force in doubted)

    def _add_extremes(self, section: Section) -> None:
        results = self._results
        for row in section.extremes:
            name = results.names[results.loads[row]].title
            if self._is_pair:
                self._note("not concurrent", name)
                continue
            self.is_concurrent, force = False, row_force(row, results)
            self._keep(Paired(name, force, None) if self._ends[0] else Paired(name, None, force))

    def _keep(self, load: Paired) -> None:
        self.compressions += [force.values[0] for force in load[1:] if isinstance(force, Force)]
        force = load.force
        if (force if self._is_pair else load.only.least) < -NOISE:
            self._note("pulls", load.name)
        if force >= -NOISE:
            self.loads.append(load)

    def remarks(self, used_cases: set[str]) -> Iterator[Remark]:
        """Yield the remarks on its rows. `used_cases` are those that the project's combinations name, `folded`."""
        results, left = self._results, self._left
        names = [results.names[code] for code in sorted(self._codes)]
        combined = {name.name for name in names if name.kind in ("combination", "doubtful")}
        if not combined and (
            cases := [it.name for it in names if it.kind == "case" and folded(it.name) not in used_cases]
        ):
            yield remarks.unused_cases(cases) if used_cases else remarks.only_cases(cases)
        if modes := [name.name for name in names if name.of_combination and name.name not in combined]:
            yield remarks.only_modes(modes)
        if doubtful := [name.name for name in names if name.kind == "doubtful"]:
            yield remarks.case_or_combination(doubtful)
        if any(name.kind == "unnamed" for name in names):
            rows = (row for row in sorted(self._rows) if results.names[results.loads[row]].kind == "unnamed")
            yield remarks.unnamed_rows([results.line(row) for row in rows])
        if repeated := [row for section in self._sections for row in section.repeated]:
            yield remarks.repeated_rows([results.line(row) for row in repeated])
        for what, make in (
            ("not concurrent", remarks.not_concurrent),
            ("missing", remarks.missing_rows),
            ("half", remarks.half_envelope),
            ("pulls", pulling),
            ("absent", remarks.absent_combinations),
        ):
            if what in left:
                yield make(left[what])


def _worst(forces: list[Force]) -> list[Force]:
    """Return the forces of sections that may each be at the slab, but none that another exceeds in both moments."""
    kept: list[Force] = []
    for force in sorted(forces, key=lambda force: -abs(force.values[1]) - abs(force.values[2])):
        if not any(_covers(other, force) for other in kept):
            kept.append(force)
    return kept


def _covers(one: Force, other: Force) -> bool:
    is_same_force = abs(one.values[0] - other.values[0]) <= NOISE
    return is_same_force and all(abs(one.values[part]) >= abs(other.values[part]) for part in (1, 2))
