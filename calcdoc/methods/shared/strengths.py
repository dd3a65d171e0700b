"""Cylinder and yield strengths, as Eurocode 2, ACI 318 and the Model Code take them from a project."""

from calcdoc.engine.declare import DERIVED, Case, Clause, Expr, Input, Lookup, Source, Step, Text, either, given, scope
from calcdoc.engine.procedure import Rule
from calcdoc.methods.codes.sp63_2018.materials import (
    concrete_class,
    concrete_kind,
    normative_strength,
    shear_class,
    steel_class,
)
from calcdoc.model.materials import EN206_CONCRETES, SP63_CONCRETES

EN206 = Source(
    "en206",
    Text("EN 206", "EN 206"),
    Text(
        "EN 206. Concrete. Specification, performance, production and conformity.",
        "EN 206. Бетон. Технические требования, показатели, производство и соответствие.",
    ),
)

_cube = Lookup(
    "B",
    concrete_class,
    {name: float(name[1:]) for name in SP63_CONCRETES},
    unit="MPa",
    source=DERIVED,
    title=Text("Cube strength that the class guarantees", "Кубиковая прочность, гарантируемая классом"),
)
_cylinder = Lookup(
    "f_cyl",
    concrete_class,
    {name: float(name[1:].partition("/")[0]) for name in EN206_CONCRETES},
    unit="MPa",
    source=EN206.clause(),
    title=Text("Cylinder strength of the class", "Цилиндрическая прочность класса"),
)
_KEYS = {"concrete.f_ck": "f_ck", "concrete.f_c": "f'_c"}


def cylinder_strength(name: str, key: str, title: Text) -> Step:
    """Declare the cylinder strength, read from the code's own `key`, else from the other code's or the class."""
    (other_key,) = _KEYS.keys() - {key}
    other = Input(
        "f_given",
        other_key,
        unit="MPa",
        symbol=_KEYS[other_key],
        title=Text("Cylinder strength given for another code", "Цилиндрическая прочность, заданная для других норм"),
    )
    converted = Text(
        "The class B is converted so that codes can be compared. The loads keep their own partial factors.",
        "Класс B пересчитан для сравнения норм. Коэффициенты надёжности по нагрузке для этих норм не пересчитывались.",
    )
    cases = [
        Case(given(other), other),
        Case(concrete_class.is_(*EN206_CONCRETES), _cylinder),
        Case(None, 0.8 * _cube, note=converted),
    ]
    return Step(name, cases, key=key, unit="MPa", symbol=_KEYS[key], title=title, source=DERIVED)


def yield_strength(name: str, table: str, title: Text) -> Expr:
    """Declare the characteristic strength of the bars in the table "steel", "shear_reinforcement" or "stirrups"."""
    by = steel_class if table == "steel" else shear_class(table)
    return either(given(by), normative_strength(name, by), Input(name, f"{table}.f_yk", unit="MPa", title=title))


def normal_weight(source: Clause) -> Rule:
    reason = Text("Lightweight concrete is not covered.", "Лёгкий бетон не рассматривается.")
    return scope(~concrete_kind.is_("light"), reason, source, code="lightweight-concrete")
