"""Where a formula comes from."""

from functools import lru_cache

from msgspec import Struct

from calcdoc.engine.text import COMMA, Text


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
        return _citation(self)


@lru_cache(maxsize=4096)  # every member cites the same clauses
def _citation(clause: Clause) -> Text:
    name = Text(*(words.replace(" ", "\u00a0") for words in (clause.source.name.en, clause.source.name.ru)))
    return COMMA.join([name, clause.place]) if clause.place.en else name


DERIVED = Source(
    "calcdoc",
    Text("derived", "вывод"),
    Text(
        "Steps marked “derived” follow from geometry or statics, or are calcdoc's own reading; no source prints them.",
        "Шаги с пометкой «вывод» следуют из геометрии или статики либо приняты в calcdoc; в источниках их нет.",
    ),
).clause()
