"""The editor's words for messages that speak of the project file's syntax, which the page never shows."""

from calcdoc.engine.text import NOTHING, Text


def _field(en: str, ru: str, key: str) -> Text:
    """Make words that end by naming the field of `key`."""
    return Text(f"{en} under ", f"{ru} в поле ") + Text.key(key)


# By the code that `coded` gives. A place is filled with the message's own argument.
MENDS = {
    "missing-key": Text("not given", "не задано"),
    "missing-choice": Text("give {keys}", "задайте {keys}"),
    "needed-by": NOTHING,
    "in-quotes": NOTHING,
    "false-removes": NOTHING,
    "no-members": Text("the project has no members; press Add", "в проекте нет элементов; нажмите «Добавить»"),
    "repeated-id": Text(
        "{where} repeats the mark of {first}; give each its own ", "у {where} та же марка, что у {first}; дайте разные "
    ),
    "give-loads": Text("or enter its loads", "или введите нагрузки"),
    "cross-only": Text(
        "applies only to the cross layout; choose that, or remove the width",
        "относится только к крестообразной схеме; выберите эту схему или удалите ширину",
    ),
    "gost-paper": Text("choose A4, or no frame", "выберите А4 или уберите рамку"),
    "run-method": Text(
        "choose it as the method or one to compare, or remove them",
        "выберите его основным или для сравнения либо удалите их",
    ),
    "drawn-contour": Text("the drawn contour", "заданный контур"),
    "blade-option": Text.key("blade"),
    "negate": _field("name these columns", "перечислите эти столбцы", "table.negate") + Text.verbatim(")"),
    "ignore-column": _field("name it", "укажите его", "table.ignore"),
    "name-sheet": _field("name one", "укажите нужный", "table.sheet"),
    "map-header": Text("rename its header in the file", "переименуйте его заголовок в файле"),
    "map-one-of": Text(
        "rename its header in the file to one of: {keys}", "замените его заголовок в файле на один из: {keys}"
    ),
    "map-force": Text(
        "first name the column of the punching force F in the file",
        "сначала озаглавьте в файле столбец продавливающей силы F",
    ),
    "map-meant": Text(
        "did you mean {key}? Then rename its header in the file",
        "возможно, нужно {key}; тогда переименуйте его заголовок в файле",
    ),
    "write-in-table": Text(
        "in the project file, in this table's section, write", "напишите в файле проекта, в разделе этой таблицы"
    ),
    "choose-unit": _field("choose it", "выберите её", "floor.unit"),
    "correct-unit": Text("correct ", "исправьте поле ") + Text.key("floor.unit"),
    "unit-stated": Text("as {it} says", "указанная в поле {it}").format(it=Text.key("floor.unit")),
    "true-unit": _field("the true unit, or confirm it", "настоящую единицу или подтвердите её", "floor.unit"),
    "longer-reach": _field("give its floor plan {n} m", "задайте для плана этажа {n} м", "floor.reach"),
    "ignore-layer": _field("name {name}", "укажите {name}", "floor.ignore"),
    "list-openings-layer": _field(
        "add it to the floor plan's layers of openings, or name it",
        "добавьте его к слоям отверстий плана этажа или укажите",
        "floor.ignore",
    ),
    "list-layer": _field(
        "add the layer to the floor plan's if they are openings or edges, or else name it",
        "добавьте слой к слоям плана этажа, иначе укажите его",
        "floor.ignore",
    ),
    "defaults-not-applied": Text(
        "Common values: {keys}: not applied to the joints of a floor plan, whose shapes come from the drawing. "
        "To change one joint, choose it in the list.",
        "Общие данные: {keys}: не применяется к узлам плана этажа, их геометрия взята из чертежа. "
        "Чтобы изменить отдельный узел, выберите его в списке.",
    ),
}
