"""The columns that a table of tests may have: the project file's keys, and the names that laboratories use."""

from functools import cache

from calcdoc.engine.text import Text
from calcdoc.model.fields import Quantity, quantity
from calcdoc.model.kinds import KINDS, load_tables
from calcdoc.model.tables import Nested, fields_of
from calcdoc.reading.tables.headers import Names
from calcdoc.validation.specimens import BEAMS, SLABS

CAPACITY, RADIUS, SHAPE, REMARK = "V_test", "r_q", "col_shape", "remark"
LABELS = ("author", "id", "nr")

# Where two tables have a key of one name, the bare name means the first.
_TABLES = {
    SLABS: ("support", "slab", "concrete", "steel", "edges", "shear_reinforcement"),
    BEAMS: ("section", "concrete", "steel", "stirrups"),
}
_SHARED = {
    CAPACITY: "V_test V_exp V_u V F_test F_exp F_u F Q_test Q_exp Q_u Q P_test P_exp P_u",
    "id": "id specimen name Марка Образец",
    "nr": "nr no №",
    "author": "author authors Автор",
    REMARK: "remark remarks note notes Примечание",
    "concrete.f_c": "f_cm f'c",
    "concrete.aggregate": "d_g",
    "steel.f_yk": "f_y",
}
_OTHER_NAMES = {
    SLABS: _SHARED
    | {
        RADIUS: RADIUS,
        SHAPE: "col_shape column_shape shape Форма",
        "support.cx": "c1",
        "support.cy": "c2",
        "slab.h0": "d",
        "slab.mu": "rho rho_l ρ μ",
    },
    BEAMS: _SHARED | {"section.b": "b_w", "section.h0": "d", "section.mu": "rho rho_l ρ μ"},
}


@cache
def quantities(kind: str) -> dict[str, Quantity]:
    """Return every column of numbers, by key. Classes and partial factors have no place among measured values."""
    found = {CAPACITY: quantity("kN", 0.01, 1e6, "Load at failure", "Разрушающая нагрузка")}
    for name in _TABLES[kind]:
        table = fields_of(KINDS[kind].table)[name]
        assert isinstance(table, Nested)
        found |= {f"{name}.{key}": each for key, each in fields_of(table.table).items() if isinstance(each, Quantity)}
    del found["concrete.gamma_b1"]
    load, keys = load_tables()[kind], ("Mx", "My") if kind == SLABS else ("a", "N")
    found |= {f"load.{key}": each for key in keys if isinstance(each := fields_of(load)[key], Quantity)}
    if kind == SLABS:
        found[RADIUS] = Quantity(Text("Radius of the load array", "Радиус расположения нагрузки"), "mm", (20, 50_000))
    return found


@cache
def names(kind: str) -> Names:
    keys = list(quantities(kind))
    return Names(
        {key.rpartition(".")[2]: key for key in reversed(keys)}
        | {key: key for key in keys}
        | {name: key for key, spellings in _OTHER_NAMES[kind].items() for name in spellings.split()}
    )
