"""What the terminal, the JSON and the report all say of a validation."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from calcdoc.calculation.run import info_of
from calcdoc.engine import tracing
from calcdoc.engine.procedure import Procedure
from calcdoc.engine.text import COMMA, Amount, Text
from calcdoc.engine.trace import Entry, Given, Working
from calcdoc.engine.units import Language, size
from calcdoc.report import wording
from calcdoc.report.formulas import compose, plain
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.style import Style
from calcdoc.validation.comparison import Comparison, Validation
from calcdoc.validation.specimens import Record, shape_of
from calcdoc.validation.terms import CONVERSIONS, Conversion

GROUPS = {
    "all": Text("all", "все"),
    "square": Text("square", "квадратные"),
    "rectangular": Text("rectangular", "прямоугольные"),
    "circular": Text("circular", "круглые"),
}
HEAD = (
    wording.METHOD,
    Text("Specimens", "Образцы"),
    Text("$n$", "$n$"),
    Text("Mean", "Среднее"),
    Text("CoV", "Коэфф. вариации"),
    Text("$R$²", "$R$²"),
    Text("5 % fractile", "Квантиль 5 %"),
    Text("Unsafe", "Не в запас"),
)
BASIS = Text(
    "Strengths are the measured ones and partial factors are 1. The calculated load is the one at utilization 1; "
    "a broken detailing rule does not exclude a specimen.",
    "Прочности приняты измеренными, коэффициенты надёжности равны 1. Расчётная нагрузка отвечает коэффициенту "
    "использования 1; нарушение конструктивных требований не исключает образец.",
)
_NAMED_ROWS = 12  # in one line; the rest are counted


def name_of(comparison: Comparison) -> Text:
    return wording.method_id(info_of(comparison.method))


def title_of(validation: Validation) -> Text:
    text = Text("Test load / calculated load: {name}, rows: {n}", "Опытная нагрузка / расчётная: {name}, строк: {n}")
    return text.format(name=validation.tests.name, n=len(validation.tests.records))


def fixed(value: float | None, places: int, style: Style) -> str:
    return wording.DASH if value is None else style.number(Decimal(f"{value:.{places}f}"))


def summary(validation: Validation, style: Style) -> Iterator[list[Text]]:
    """Yield the rows of the table of statistics, whose headers are `HEAD`."""
    for comparison in validation.comparisons:
        for group, found in validation.groups(comparison).items():
            ratios = (fixed(value, 3, style) for value in (found.mean, found.cov, found.r2, found.fractile_5))
            unsafe = wording.DASH if found.unsafe is None else style.with_unit(fixed(100 * found.unsafe, 1, style), "%")
            name = name_of(comparison) if group == "all" else Text("", "")
            yield [name, GROUPS[group], *map(Text.verbatim, (str(found.n), *ratios, unsafe))]


def _rows(rows: list[int]) -> Text:
    names = [Text.verbatim(str(row)) for row in rows[:_NAMED_ROWS]]
    if len(rows) > _NAMED_ROWS:
        names.append(Text("and {n} more", "и ещё {n}").format(n=len(rows) - _NAMED_ROWS))
    return (Text("rows ", "строки ") if len(rows) > 1 else Text("row ", "строка ")) + COMMA.join(names)


def unused(validation: Validation) -> Iterator[tuple[Text, list[Text]]]:
    """Yield, for each method that left rows out, how many they are and the reasons."""
    for comparison in validation.comparisons:
        by_reason: dict[Text, list[int]] = {}
        for row, reason in comparison.unused.items():
            by_reason.setdefault(reason, []).append(row)
        if by_reason:
            count = Text("{method}: rows not used: {n} of {all}", "{method}: не использовано строк: {n} из {all}")
            yield (
                count.format(method=name_of(comparison), n=len(comparison.unused), all=len(validation.tests.records)),
                [_rows(rows) + Text(": ", ": ") + reason for reason, rows in by_reason.items()],
            )


def remarks(validation: Validation) -> Iterator[Text]:
    """Yield the remarks on specimens that are counted all the same, and on the table."""
    marked: dict[Text, list[Text]] = {}
    for record in validation.tests.records:
        if record.specimen and record.specimen.remark:
            marked.setdefault(record.specimen.remark, []).append(Text.verbatim(record.name or str(record.row)))
    for remark, names in marked.items():
        yield Text("* {names}: {remark}", "* {names}: {remark}").format(names=COMMA.join(names), remark=remark)
    if validation.tests.unread:
        text = Text("Columns not read: {names}", "Не учтены столбцы: {names}")
        yield text.format(names=", ".join(validation.tests.unread))


def conversions(validation: Validation) -> Iterator[tuple[Working, list[int]]]:
    """Yield each conversion that was made, worked for the first of its rows, and those rows."""
    made: dict[Conversion, dict[int, Mapping[str, float]]] = {conversion: {} for conversion in CONVERSIONS}
    for comparison in validation.comparisons:
        for conversion, rows in comparison.conversions.items():
            made.setdefault(conversion, {}).update(rows)
    for number, (conversion, rows) in enumerate(made.items()):
        if rows:
            procedure, inputs = Procedure(f"conversion{number}", None, [conversion.step]), rows[min(rows)]
            given = {key: Given(value, "") for key, value in inputs.items()}
            yield tracing.work(procedure, procedure.frame(inputs), given), sorted(rows)


def _default(entry: Entry) -> Text:
    if isinstance(entry.value, float):
        form = Text("{title}: {symbol} = {value}", "{title}: {symbol} = {value}")
        return form.format(title=entry.title, symbol=symbol_text(entry.symbol), value=Amount(entry.value, entry.unit))
    return entry.title + Text(": ", ": ") + (entry.note or Text.verbatim(str(entry.value)))


def settings(comparison: Comparison) -> list[Text]:
    """Describe how a method was set, and the defaults that it took where the set is silent."""
    own = [comparison.terms.note] if comparison.terms.note else []
    return own + list(dict.fromkeys(map(_default, comparison.defaults)))


def assumptions(validation: Validation, language: Language) -> Iterator[str]:
    """Yield the basis of the comparison and its conversions, as plain lines."""
    yield BASIS.plain(language)
    for working, rows in conversions(validation):
        entries = list(working.entries())
        line = plain.write(compose.step(entries[-1], {entry.name: entry for entry in entries}, Style(language)))
        text = Text("{formula} (not measured; rows: {n})", "{formula} (не измерено; строк: {n})")
        yield text.format(formula=" = ".join(line.split(" = ")[:2]), n=len(rows)).plain(language)


def as_json(validation: Validation, language: Language) -> dict[str, Any]:
    """Return a validation as data for JSON, with loads in kN."""
    by_id = {comparison.method.id: comparison for comparison in validation.comparisons}

    def row(record: Record) -> dict[str, Any]:
        one = record.specimen
        return {
            "row": record.row,
            "name": record.name,
            "shape": shape_of(one.inputs) if one else None,
            "remark": one.remark.plain(language) if one and one.remark else None,
            "test": one.capacity / size("kN") if one else None,
            "calculated": {
                id: each.calculated[record.row] / size("kN") if record.row in each.calculated else None
                for id, each in by_id.items()
            },
        }

    return {
        "format": 1,
        "tests": validation.tests.name,
        "kind": validation.tests.kind,
        "methods": {
            id: {group: found._asdict() for group, found in validation.groups(each).items()}
            for id, each in by_id.items()
        },
        "normative": {id: each.method.normative for id, each in by_id.items()},
        "unused": {
            id: [{"row": number, "reason": reason.plain(language)} for number, reason in each.unused.items()]
            for id, each in by_id.items()
        },
        "unread_columns": list(validation.tests.unread),
        "assumptions": list(assumptions(validation, language)),
        "defaults": {id: [text.plain(language) for text in settings(each)] for id, each in by_id.items()},
        "rows": [row(record) for record in validation.tests.records],
    }
