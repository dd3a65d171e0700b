"""Takes every specimen of a set through each method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from calcdoc.calculation.project import reason_for
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.errors import Fault, InputError, MissingInput, StepError, Unsupported
from calcdoc.engine.nodes import walk
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Check
from calcdoc.engine.text import Amount, Text
from calcdoc.engine.trace import Entry, Given
from calcdoc.engine.units import Language
from calcdoc.methods import registry
from calcdoc.methods.codes.sp63_2018.materials import SPECIMEN
from calcdoc.methods.method import Method
from calcdoc.methods.research.published import Specimen
from calcdoc.model.fields import Context, Quantity
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import Member
from calcdoc.model.spelling import Unreadable, shown, suggestion
from calcdoc.reading.members import MemberReader
from calcdoc.validation.capacity import load_factor
from calcdoc.validation.codes import terms_of
from calcdoc.validation.columns import RADIUS, quantities
from calcdoc.validation.specimens import SHAPES, SLABS, Laboratory, Record, shape_of
from calcdoc.validation.statistics import Statistics, statistics
from calcdoc.validation.terms import Conversion, Terms, converted


@dataclass
class Comparison:
    """The results of one method on one set of tests. Each row is either in `calculated` or in `unused`."""

    method: Method
    terms: Terms
    calculated: dict[int, float] = field(default_factory=dict)  # N, by row
    unused: dict[int, Text] = field(default_factory=dict)
    conversions: dict[Conversion, dict[int, Mapping[str, float]]] = field(default_factory=dict)  # inputs by row
    defaults: list[Entry] = field(default_factory=list)  # that the method took for some specimen


@dataclass(frozen=True)
class Validation:
    tests: Laboratory
    comparisons: tuple[Comparison, ...]

    def used(self, comparison: Comparison) -> list[tuple[Specimen, float]]:
        """Return the specimens that a method could take, with their calculated loads."""
        found = comparison.calculated
        return [(each.specimen, found[each.row]) for each in self.tests.records if each.specimen and each.row in found]

    def groups(self, comparison: Comparison) -> dict[str, Statistics]:
        """Return the statistics for all the specimens, and for each shape of column among them."""
        used = self.used(comparison)
        groups = {
            group: statistics([(one.capacity, load) for one, load in used if group in ("all", shape_of(one.inputs))])
            for group in ("all", *SHAPES)
        }
        return {group: found for group, found in groups.items() if found.n or group == "all"}


def validate(tests: Laboratory, methods: Sequence[str], language: Language = "en") -> Validation:
    """Compare each method with the tests. Raises `InputError` for one that cannot be compared with such tests."""
    if faults := list(_method_faults(tests.kind, methods)):
        raise InputError(faults, language)
    terms = {id: found for id in methods if (found := terms_of(tests.kind, id))}
    return Validation(tests, tuple(compare(tests, registry.find(tests.kind, id), each) for id, each in terms.items()))


def _method_faults(kind: str, methods: Sequence[str]) -> Iterator[Fault]:
    known = [id for id in registry.names(kind) if terms_of(kind, id)]
    what = Text("slabs", "плит") if kind == SLABS else Text("beams", "балок")
    text = Text('there is no method "{id}" for tests of {what}; ', "для испытаний {what} нет метода «{id}»; ")
    for id in methods:
        if id not in known:
            yield Fault(text.format(id=shown(id), what=what) + suggestion(id, known), key="--method")


def compare(tests: Laboratory, method: Method, terms: Terms) -> Comparison:
    comparison = Comparison(method, terms)
    reader = MemberReader(tests.kind, {"method": method.id}, Context())
    checking = [
        procedure for procedure in method.procedures if any(isinstance(node, Check) for node in walk(procedure))
    ]
    wanted = {getattr(node, "key", "") for procedure in checking for node in walk(procedure)}
    traced: set[frozenset[str]] = set()
    for record in tests.records:
        if record.specimen is None:
            comparison.unused[record.row] = record.fault or Text("", "")
            continue
        try:
            inputs, conversions = converted(record.specimen.inputs, wanted, terms)
            member = _member(reader, tests.kind, record, inputs, {method.id: dict(terms.options)})
            load = record.specimen.capacity * load_factor(member, method)
            if frozenset(inputs) not in traced:  # specimens with the same keys take the same defaults
                comparison.defaults += _defaults(MethodRun(member, method))
                traced.add(frozenset(inputs))
        except Unreadable as error:
            comparison.unused[record.row] = error.text
        except (MissingInput, StepError, Unsupported) as error:
            comparison.unused[record.row] = reason_for(error, method)[1]
        else:
            comparison.calculated[record.row] = load
            for conversion in conversions:
                comparison.conversions.setdefault(conversion, {})[record.row] = inputs
    return comparison


def _defaults(run: MethodRun) -> list[Entry]:
    return [entry for working in run.result("steps").workings for entry in working.entries() if entry.kind == "default"]


def _member(
    reader: MemberReader, kind: str, record: Record, inputs: Mapping[str, float], options: Mapping[str, Any]
) -> Member:
    """Read a specimen as a project's member, so that it is held to the same rules. Raises `Unreadable`."""
    assert record.specimen
    tables: dict[str, dict[str, Given]] = {}
    for key, value in {**inputs, f"load.{KINDS[kind].force}": record.specimen.capacity}.items():
        if key != RADIUS:
            table, _, name = key.partition(".")
            tables.setdefault(table, {})[name] = _given(key, value, quantities(kind).get(key))
    load = tables.pop("load")
    _, member, faults = reader.read({"id": str(record.row), **tables, "loads": [load], "options": options})
    if member is None:
        worded = (Text.verbatim(f"{record.places.get(fault.key, fault.key)}: ") + fault.text for fault in faults)
        raise Unreadable(Text("; ", "; ").join(worded))
    return replace(member, given=member.given | {SPECIMEN.key: Given(True, "true")})


def _given(key: str, value: float, field: Quantity | None) -> Given:
    amount = Text("{value}", "{value}").format(value=Amount(value, field.unit if field else ""))
    if field and field.limits and not field.limits[0] <= value <= field.limits[1]:  # a converted value may be
        raise Unreadable(field.out_of_range(Text.verbatim(f"{key} = ") + amount, field.limits))
    return Given(float(value), amount.plain("en"))
