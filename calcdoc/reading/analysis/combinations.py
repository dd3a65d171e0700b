"""The loads that an export gives: its own combinations, and those that the project makes of its load cases."""

from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from msgspec import Struct

from calcdoc.model.spelling import folded
from calcdoc.reading.analysis.load_names import LoadName
from calcdoc.reading.analysis.results import Results, Sum, summed

MAX_STEPS = 100  # loads that one [[combination]] makes, where its cases have several steps each
_ONCE = (1.0,)


class Combination(NamedTuple):
    """A [[combination]] of the project."""

    name: str
    factors: Mapping[str, float]  # by the name of a load case
    where: str


class Recipe(NamedTuple):
    """How one load is made of a section's rows: terms, each with a factor and the names of its rows."""

    name: str
    factors: tuple[float, ...]
    terms: tuple[tuple[int, ...], ...]  # as places in `Results.names`: one, or an envelope's bounds
    is_concurrent: bool
    is_own: bool = True  # the file's, and not the project's


class Force(Struct, frozen=True, gc=False):
    """One load in one section."""

    values: tuple[float, ...]  # the compression, and the two moments
    sources: tuple[Sum, ...]  # of each of them
    least: float  # compression, which differs from the first of `values` in an envelope
    has_signs: bool = True  # or else the moments are each the greatest


def own_recipes(names: Sequence[LoadName]) -> list[Recipe]:
    """Return the file's own combinations. The Max and Min rows of one make a single load."""
    grouped: dict[tuple[str, bool], list[int]] = {}
    for code, name in enumerate(names):
        if name.kind in ("combination", "doubtful") and name.bound != "extreme":
            grouped.setdefault((name.title, not name.bound), []).append(code)
    return [Recipe(title, _ONCE, (tuple(codes),), is_plain) for (title, is_plain), codes in grouped.items()]


def cases_in(names: Sequence[LoadName]) -> dict[str, list[int]]:
    """Return the places of the names of each load case, by its `folded` name."""
    cases: dict[str, list[int]] = {}
    for code, name in enumerate(names):
        if name.kind == "case" and name.bound != "extreme":
            cases.setdefault(folded(name.name), []).append(code)
    return cases


def recipes_of(combination: Combination, names: Sequence[LoadName], cases: Mapping[str, list[int]]) -> list[Recipe]:
    """Return a combination's loads, one for each choice of its cases' steps; over MAX_STEPS of them means too many."""
    factors = {case: factor for case, factor in combination.factors.items() if factor}
    if cases.keys().isdisjoint(map(folded, factors)):
        return []
    ways = []
    for case in factors:
        codes = cases.get(folded(case), [-1])  # no row has this one, so the joints will say that it is missing
        is_envelope = codes != [-1] and any(names[code].bound for code in codes)
        ways.append([tuple(codes)] if is_envelope else [(code,) for code in codes])
    recipes = []
    for terms in islice(product(*ways), MAX_STEPS + 1):
        steps = [names[term[0]].title for term, choices in zip(terms, ways, strict=True) if len(choices) > 1]
        name = f"{combination.name} ({'; '.join(steps)})" if steps else combination.name
        is_concurrent = not any(names[code].bound for term in terms for code in term if code >= 0)
        recipes.append(Recipe(name, tuple(factors.values()), terms, is_concurrent, is_own=False))
    return recipes


def is_half(recipe: Recipe, names: Sequence[LoadName]) -> bool:
    """Return whether an envelope has its Max rows without its Min rows, or the reverse."""
    return any({names[code].bound for code in term if code >= 0} in ({"max"}, {"min"}) for term in recipe.terms)


def row_force(row: int, results: Results) -> Force:
    """Return the load that one row gives as it stands."""
    force, first, second = results.parts
    source = Sum(_ONCE, (row,))
    return Force((force[row], first[row], second[row]), (source, source, source), force[row])


def force_of(recipe: Recipe, rows: Mapping[int, int], results: Results) -> Force | None:
    """Work a load out of a section's rows, given by the places of their names. Return None if a row is missing."""
    try:
        if not recipe.is_concurrent:
            return _envelope(recipe, [[rows[code] for code in term] for term in recipe.terms], results)
        if recipe.factors == _ONCE:
            return row_force(rows[recipe.terms[0][0]], results)
        source = Sum(recipe.factors, tuple([rows[term[0]] for term in recipe.terms]))
    except KeyError:
        return None
    values = tuple([_value(source, part, results) for part in range(3)])
    return Force(values, (source, source, source), values[0])


def _value(source: Sum, part: int, results: Results) -> float:
    values = results.parts[part]
    if source.factors == _ONCE:
        return values[source.rows[0]]
    return summed(sum([factor * values[row] for factor, row in zip(source.factors, source.rows, strict=True)]), part)


def _envelope(recipe: Recipe, terms: list[list[int]], results: Results) -> Force:
    """Return the greatest compression with each greatest moment, since the rows do not say which come together."""

    def bound(part: int, side: int) -> tuple[float, Sum]:
        values, chosen = results.parts[part], []
        for factor, rows in zip(recipe.factors, terms, strict=True):
            is_spectrum = results.names[results.loads[rows[0]]].bound == "spectrum"
            ways = product((factor, -factor) if is_spectrum else (factor,), rows)
            chosen.append(max(ways, key=lambda way: side * way[0] * values[way[1]]))
        source = Sum(tuple(factor for factor, _ in chosen), tuple(row for _, row in chosen))
        return _value(source, part, results), source

    moments = (max(bound(part, 1), bound(part, -1), key=lambda pair: abs(pair[0])) for part in (1, 2))
    values, sources = zip(bound(0, 1), *moments, strict=True)
    return Force(values, sources, bound(0, -1)[0], has_signs=False)
