"""Where a formula comes from."""

from functools import lru_cache

from msgspec import Struct

from calcdoc.engine.text import COMMA, NOTHING, Text


class Source(Struct, frozen=True):
    """A code or a paper: `name` stands beside a formula, and `reference` in the list of sources."""

    id: str
    name: Text
    reference: Text

    def clause(self, clause: str = "", *, formula: str = "", table: str = "", figure: str = "") -> "Clause":
        return Clause(self, clause, formula, table, figure)


class Clause(Struct, frozen=True, cache_hash=True):
    source: Source
    clause: str = ""
    formula: str = ""
    table: str = ""
    figure: str = ""

    @property
    def place(self) -> Text:
        """The place inside the source, such as "cl. 8.1.47, (8.88)"."""
        forms = (
            (self.clause, Text("cl.\u00a0{n}", "п.\u00a0{n}")),
            (self.formula, Text("({n})", "({n})")),
            (self.table, Text("table\u00a0{n}", "табл.\u00a0{n}")),
            (self.figure, Text("fig.\u00a0{n}", "рис.\u00a0{n}")),
        )
        return COMMA.join(form.format(n=number) for number, form in forms if number)

    @property
    def citation(self) -> Text:
        """The source and the place in it, as a report prints them. A step that no source prints has none."""
        return NOTHING if self.is_derived else _citation(self)

    @property
    def label(self) -> Text:
        """The citation for the engineer, which marks a step that no source prints as derived."""
        return _citation(self)

    @property
    def is_derived(self) -> bool:
        return self.source.id == DERIVED.source.id


@lru_cache(maxsize=4096)  # every member cites the same clauses
def _citation(clause: Clause) -> Text:
    name = Text(*(words.replace(" ", "\u00a0") for words in (clause.source.name.en, clause.source.name.ru)))
    return COMMA.join([name, clause.place]) if clause.place.en else name


DERIVED = Source(
    "calcdoc",
    Text("derived", "вывод"),
    Text(
        "Formulas that cite no source follow from geometry or statics, or are assumptions of this calculation.",
        "Формулы без ссылки на источник следуют из геометрии или статики либо являются допущениями расчёта.",
    ),
).clause()
