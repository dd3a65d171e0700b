"""What is said of a joint whose rows in an export cannot all be checked, and of the export as a whole."""

from collections.abc import Iterable, Mapping, Sequence

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text, advice
from calcdoc.model.spelling import shown
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.tables.doubtful_rows import listed


def _blocking(code: str, statement: Text, mend: Text, **arguments: Text | Amount | str) -> Remark:
    return remark(code, statement + mend, members=(), blocks_pass=True, **arguments)


def no_rows(elements: Sequence[str], results: Results) -> Remark:
    return _blocking(
        "element-without-forces",
        Text("The tables ({files}) have no forces for {elements}.", "В таблицах ({files}) нет усилий для {elements}."),
        advice(
            "Correct elements, or export these too; and see that where does not leave them out.",
            "Исправьте elements или выгрузите и эти элементы; проверьте, не исключает ли их where.",
        ),
        files=listed(export.table.path.name for export in results.exports),
        elements=listed(elements),
    )


def no_end_section(bar: str, is_below: bool) -> Remark:
    return _blocking(
        "no-end-section",
        Text("The table has no section at the {end} of bar {bar}.", "В таблице нет сечения {end} стержня {bar}."),
        advice("Export the sections at both ends.", "Выгрузите сечения на обоих концах."),
        end=Text("top", "вверху") if is_below else Text("foot", "внизу"),
        bar=shown(bar),
    )


def one_section(bar: str) -> Remark:
    text = Text(
        "The table has only one section of bar {bar}, which is taken to be at the slab.",
        "В таблице только одно сечение стержня {bar}; принято, что оно примыкает к плите.",
    )
    return remark("one-section", text, bar=shown(bar))


def not_upright(bar: str) -> Remark:
    return _blocking(
        "bar-not-upright",
        Text(
            "Bar {bar} leans over 15° from the vertical, so its axial force is not the punching force.",
            "Стержень {bar} отклонён от вертикали более чем на 15°, и его продольная сила не равна продавливающей.",
        ),
        advice("Correct elements, or give the joint its loads.", "Исправьте elements или задайте нагрузки узла."),
        bar=shown(bar),
    )


def columns_apart(below: str, above: str, gap: float) -> Remark:
    return _blocking(
        "columns-apart",
        Text(
            "The top of bar {below} is {gap} from the foot of bar {above}, so they do not meet at one joint.",
            "От верха стержня {below} до низа стержня {above} — {gap}: они не сходятся в одном узле.",
        ),
        advice("Correct elements.", "Исправьте elements."),
        below=shown(below),
        above=shown(above),
        gap=Amount(gap, "m"),
    )


def not_concurrent(names: Iterable[str]) -> Remark:
    return _blocking(
        "not-concurrent",
        Text(
            "Rows of an envelope, a spectrum or RSU are not checked ({names}): the forces of the two columns do not "
            "act at once in them, and their difference may be far too small.",
            "Строки огибающей, спектра или РСУ не проверены ({names}): усилия двух колонн в них действуют не "
            "одновременно, и их разность может быть сильно занижена.",
        ),
        advice(
            "Export combinations (RSN) instead. If those that are read cover these rows, leave them out with where.",
            "Выгрузите усилия от сочетаний (РСН). Если прочитанные сочетания их покрывают, исключите строки в where.",
        ),
        names=listed(names),
    )


def half_envelope(names: Iterable[str]) -> Remark:
    return _blocking(
        "half-envelope",
        Text(
            "An envelope has only its Max or only its Min rows ({names}), so its greatest forces are unknown.",
            "У огибающей есть только строки Max или только Min ({names}), поэтому наибольшие усилия неизвестны.",
        ),
        advice("Export both, and let where keep both.", "Выгрузите и оставьте в where и те и другие."),
        names=listed(names),
    )


def missing_rows(names: Iterable[str]) -> Remark:
    return _blocking(
        "missing-rows",
        Text(
            "Combinations are not checked for want of a row at the slab in one of the elements: {names}.",
            "Не проверены сочетания, для которых у одного из элементов нет строки в сечении у плиты: {names}.",
        ),
        advice("Export the same loads for all elements.", "Выгрузите для всех элементов одни и те же нагрузки."),
        names=listed(names),
    )


def absent_combinations(names: Iterable[str]) -> Remark:
    text = Text(
        "The tables have combinations for other elements, but not for this joint's: {names}.",
        "В таблицах есть сочетания для других элементов, но не для элементов этого узла: {names}.",
    ) + advice("See that the export is not cut short.", "Проверьте, не обрезана ли выгрузка.")
    return remark("absent-combinations", text, names=listed(names))


def only_cases(names: Iterable[str]) -> Remark:
    return _blocking(
        "cases-without-combination",
        Text(
            "The tables have only bare load cases ({names}), which are not design loads.",
            "В таблицах есть только отдельные загружения ({names}), а не расчётные сочетания.",
        ),
        advice(
            "Export combinations (РСН), or add a [[combination]] with the factors of the cases.",
            "Выгрузите усилия от сочетаний (РСН) или добавьте [[combination]] с коэффициентами загружений.",
        ),
        names=listed(names),
    )


def unused_cases(names: Iterable[str]) -> Remark:
    return _blocking(
        "unused-cases",
        Text("No combination uses these load cases: {names}.", "Не вошли ни в одно сочетание загружения: {names}."),
        advice(
            "Add them to a [[combination]], or leave them out with where.",
            "Добавьте их в [[combination]] или исключите в where.",
        ),
        names=listed(names),
    )


def only_modes(names: Iterable[str]) -> Remark:
    return _blocking(
        "only-modes",
        Text(
            "Combinations that have rows only for single modes are not checked: {names}.",
            "Не проверены сочетания, у которых есть строки только по отдельным формам: {names}.",
        ),
        advice("Export their whole forces.", "Выгрузите для них суммарные усилия."),
        names=listed(names),
    )


def case_or_combination(names: Iterable[str]) -> Remark:
    return _blocking(
        "case-or-combination",
        Text(
            "The table does not tell whether these are combinations or bare load cases: {names}.",
            "Из таблицы не видно, сочетания это или отдельные загружения: {names}.",
        ),
        advice(
            'Pick the combinations by name, as in where = {{ name = ["A*"] }}, or use the cases in a [[combination]].',
            'Отберите сочетания по имени, например where = {{ name = ["A*"] }}, или задайте [[combination]].',
        ),
        names=listed(names),
    )


def unnamed_rows(lines: Iterable[str]) -> Remark:
    return _blocking(
        "unnamed-rows",
        Text(
            "Rows that name no load, and may be a total, are not checked: {rows}.",
            "Не проверены строки без имени нагрузки, возможно итоговые: {rows}.",
        ),
        advice("Name their loads, or leave them out with where.", "Впишите имена или исключите строки в where."),
        rows=listed(lines),
    )


def repeated_rows(lines: Iterable[str]) -> Remark:
    return _blocking(
        "repeated-rows",
        Text(
            "Rows that repeat an element, a section and a load with other forces are not checked: {rows}.",
            "Не проверены строки, повторяющие элемент, сечение и нагрузку с другими усилиями: {rows}.",
        ),
        advice(
            "Keep one with where; or name in columns what tells them apart, as section, step or number.",
            "Оставьте одну с помощью where или укажите в columns различающий их столбец: section, step или number.",
        ),
        rows=listed(lines),
    )


def no_loads() -> Remark:
    return _blocking(
        "no-combinations",
        Text("The tables have no combination for this joint.", "В таблицах нет сочетаний для этого узла."),
        advice("Export combinations (РСН) for its elements.", "Выгрузите усилия от сочетаний (РСН) для его элементов."),
    )


def mixed_tables(files: Iterable[str]) -> Remark:
    return _blocking(
        "axes-differ",
        Text(
            "The axes of the moments are stated for only some of this joint's tables: {files}.",
            "Оси моментов заданы не для всех таблиц этого узла: {files}.",
        ),
        advice("Give along_x in all of them, or in none.", "Задайте along_x во всех этих таблицах или ни в одной."),
        files=listed(files),
    )


def signs_not_used() -> Remark:
    text = Text(
        "The model does not show the joint's columns drawn the same way, so their moments are added by absolute value.",
        "Из расчётной схемы не следует, что колонны узла направлены одинаково, поэтому их моменты сложены по модулю.",
    ) + advice("signed needs the tables of bars and nodes.", "Для signed нужны таблицы стержней и узлов.")
    return remark("signs-not-used", text)


def drawn_the_other_way() -> Remark:
    text = Text(
        "The joint's columns are drawn against most others, so the difference of their moments takes its worst signs.",
        "Колонны узла направлены противоположно большинству, поэтому разность их моментов взята с худшими знаками.",
    )
    return remark("drawn-the-other-way", text)


def moments_absent(count: int) -> Remark:
    text = Text(
        "The table gives only {n} of the two bending moments; what it lacks is taken as zero.",
        "В таблице задано изгибающих моментов: {n} из двух; недостающие приняты равными нулю.",
    )
    return remark("moments-absent", text, n=count)


REASONS = {
    "where": Text("by the condition {where}", "по условию {where}"),
    "elements": Text("elements of no joint", "элементы, не относящиеся к узлам"),
    "modes": Text("modes", "формы колебаний"),
    "cases": Text("load cases in no combination ({cases})", "загружения вне сочетаний ({cases})"),
    "unnamed": Text("rows that name no load", "строки без имени нагрузки"),
    "sections": Text("sections away from the slab", "сечения не у плиты"),
}


def rows_read(file: str, count: int, left: Mapping[str, int], where: str, cases: Iterable[str]) -> Remark:
    """Make the notice of how many rows a file has, and by which of REASONS those in `left` were left out."""
    names = listed(cases)
    reasons = [
        text.format(where=where, cases=names) + Text.verbatim(f" — {left[reason]}")
        for reason, text in REASONS.items()
        if left.get(reason)
    ]
    text = Text("{table}: {read} of {rows} rows are read.", "{table}: прочитано строк — {read} из {rows}.")
    text += Text(" Left out: {reasons}.", " Не учтены: {reasons}.") if reasons else Text("", "")
    read = count - sum(left.values())
    return remark("rows-read", text, table=file, read=read, rows=count, reasons=Text("; ", "; ").join(reasons))


def both_pairings(file: str, first: str, second: str) -> Remark:
    text = Text(
        "{table}: the axes of the moments are not stated, so each combination is checked with {first} in the direction "
        "of x and again, marked [x: {second}], with {second}.",
        "{table}: оси моментов не заданы, поэтому каждое сочетание проверено с моментом {first} в направлении x и, с "
        "пометкой [x: {second}], с моментом {second}.",
    ) + advice("along_x states them.", "Их задаёт along_x.")
    return remark("both-pairings", text, table=file, first=first, second=second)


def sheets_not_read(file: str, sheets: Iterable[str]) -> Remark:
    text = Text(
        "{table}: sheets with other headers are not read: {sheets}.",
        "{table}: не прочитаны листы с другими заголовками: {sheets}.",
    )
    return remark("sheets-not-read", text, table=file, sheets=listed(sheets))
