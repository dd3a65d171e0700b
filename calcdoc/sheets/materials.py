"""The classes of concrete and steel, with the properties that a sheet reads from them after a dot."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from calcdoc.engine.steps import Choice, Lookup
from calcdoc.engine.text import Text
from calcdoc.methods.codes.sp63_2018 import materials as sp63
from calcdoc.model.materials import SP63_CONCRETES, STEELS, concrete_class, steel_class
from calcdoc.sheets import names
from calcdoc.sheets.scope import Value
from calcdoc.sheets.syntax import Syntax


class Material(NamedTuple):
    title: Text
    classes: tuple[str, ...]
    normalise: Callable[[str], str]  # raises `Unreadable`
    properties: Mapping[str, Lookup]


_GRADE = Lookup(
    "B",
    sp63.concrete_class,
    {name: float(name[1:]) for name in SP63_CONCRETES},
    title=Text("Number of the concrete class", "Числовое значение класса бетона"),
    source=sp63.SP63.clause("6.1.4"),
)
_CONCRETE = Material(
    sp63.concrete_class.title,
    SP63_CONCRETES,
    concrete_class,
    {
        "R_b": sp63.R_b_table,
        "R_bt": sp63.R_bt_table,
        "R_b_ser": sp63.R_b_n,
        "R_bt_ser": sp63.R_bt_n,
        "E_b": sp63.E_b_table,
        "B": _GRADE,
    },
)
_STEEL = Material(
    Text("Class of the bars", "Класс арматуры"),
    STEELS,
    steel_class,
    {
        "R_s": sp63.R_s_table,
        "R_sc": sp63.R_sc_table,
        "R_sc_short": sp63.R_sc_short_table,
        "R_sw": sp63.shear_table(sp63.steel_class),
        "R_s_ser": sp63.R_s_n,
    },
)
_SYMBOLS = {"R_b": "R_b_0", "R_bt": "R_bt_0"}  # as in the methods, or R_b = γ_b1 · R_b would be printed
MATERIALS = {"concrete": _CONCRETE, "бетон": _CONCRETE, "steel": _STEEL, "арматура": _STEEL}


def properties_of(material: Material, choice: Choice) -> Callable[[Syntax], Value]:
    """Return what finds a property of this class, such as R_b in `concrete.R_b`."""
    found = {
        names.identity(name): Value(
            replace(it, name=f"{choice.name}.{name}", symbol=_SYMBOLS.get(name, name), by=choice), it.unit
        )
        for name, it in material.properties.items()
    }

    def find(name: Syntax) -> Value:
        if (value := found.get(names.identity(name.text))) is None:
            raise name.place.error(
                "this class has no property {name}; it has {known}",
                "у этого класса нет характеристики {name}; есть {known}",
                name=name.text,
                known=", ".join(material.properties),
            )
        return value

    return find
