"""Each of the reader's phrases that the page rewords is provoked here, so that a change to one is noticed."""

import re
import shutil
from pathlib import Path

import ezdxf
import openpyxl
import pytest

import calcdoc
from calcdoc.engine.text import Text, coded
from calcdoc.web.editor import Editor
from calcdoc.web.faults import for_editor
from calcdoc.web.mends import MENDS

FLOOR = Path(__file__).parents[2] / "projects" / "residential-floor"
JOINT = {
    "id": "A",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h": "220 mm", "h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "240 kN"}],
}
BARS = {
    "class": "A500",
    "diameter": "8 mm",
    "spacing": "60 mm",
    "first_row": "70 mm",
    "row_spacing": "60 mm",
    "rows": 5,
}
RING = {"elements": [{"centre": ["0 m", "0 m"], "radius": "1 m", "start": "0 deg", "end": "360 deg"}]}
LAYERS = {"slab": "Плита", "supports": "Колонны", "walls": "Стены", "labels": "Марки"}
COMMON = {key: JOINT[key] for key in ("slab", "concrete", "loads")}
TABLES = {
    "strange.csv": "id;F, kN;FX, kN\nA;1;1\n",
    "moment.csv": "id;F, kN;M3, kN*m\nA;1;1\n",
    "reaction.csv": "id;FZ, kN;FX, kN\nA;1;1\n",
    "twice.csv": "id;F, kN;name;РСУ\nA;1;a;b\n",
    "nameless.csv": "F, kN;Mx, kN*m\n1;1\n",
    "forceless.csv": "id;Mx, kN*m\nA;1\n",
    "plain.csv": "id;F, kN\nA;1\n",
}


def joint(**keys):
    return {"punching": [JOINT | keys]}


def table(file):
    return joint() | {"table": [{"file": file, "holds": "loads"}]}


def floor(drawing="plan.dxf", common=COMMON, **keys):
    return {"floor": [{"drawing": drawing, "layers": LAYERS, **keys}], "defaults": {"punching": common}}


@pytest.fixture(scope="module")
def editor(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    for name, text in TABLES.items():
        (folder / name).write_text(text, encoding="utf-8")
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("More")):
        sheet.append(["id", "F, kN"])
    book.save(folder / "two.xlsx")
    drawing = ezdxf.readfile(shutil.copy(FLOOR / "plan.dxf", folder))
    for name, drawing.units in (("bare.dxf", 0), ("metres.dxf", 6)):
        drawing.saveas(folder / name)
    return Editor(folder / "project.toml")


def told(editor, data, language):
    data = {"format": 1, **data}
    answer = editor.members({"data": data}, language)
    lines = [f"{each['member']} | {each['place']} | {each['text']}" for each in answer["faults"]] + answer["notices"]
    return lines or editor.member({"data": data, "kind": "punching", "index": 0}, language)["results"][0]["warnings"]


@pytest.mark.parametrize(
    ("data", "english", "russian"),
    [
        (joint(support={"cx": "1 m"}), "A | Support, Size along y | not given", "Опора, Размер вдоль y | не задано"),
        (joint(slab={"h": "1 m"}), "give “Effective depth” or “Effective depth, x", "задайте «Рабочая высота» или"),
        (joint(loads=[{"F": 5}]), "Load 1, Punching force | 5 has no unit", "Нагрузка 1, Продавливающая сила"),
        (joint(loads=[{"F": "-5 kN"}]), "under “Columns whose sign", "в поле «Столбцы с обратным знаком»"),
        (joint(openings=[{}, {"diameter": "1 m"}]), "Opening 2, Centre's x |", "Отверстие 2, Координата x центра"),
        (joint(method="en1992-2004"), "give “Ratio of tension bars”", "задайте «Процент растянутой арматуры»"),
        (joint(slab={"h0": "1 m", "h0x": "1 m"}), "with “Effective depth”;", "вместе с «Рабочая высота»;"),
        (joint(edges={"left": "1 m"}, footing={"cx": "2 m", "cy": "2 m"}), "“Free edges”", "«Свободные края»"),
        (joint(shear_reinforcement=BARS | {"width_x": "1 m"}), "to the cross layout", "к крестообразной схеме"),
        (joint(shear_reinforcement=BARS, contour=RING), "remove the drawn contour", "уберите заданный контур"),
        (joint(options={"mc2010": {"level": 1}}), "or one to compare", "основным или для сравнения"),
        (joint(support={"cx": "200 mm", "cy": "2 m"}), "use “Contour round", "задайте «Контур по торцам"),
        (joint() | {"document": {"frame": "gost", "paper": "letter"}}, "Document, Paper |", "или уберите рамку"),
        ({}, "press Add", "нажмите «Добавить»"),
        ({"punching": [{}]}, "Punching 1 | Mark | not given", "Продавливание 1 | Марка | не задано"),
        ({"punching": [JOINT, JOINT]}, "Punching 2 repeats the mark of Punching 1", "та же марка"),
        (joint() | {"defaults": {"punching": {"slab": {"h": 1}}}}, "Common values, Slab, Thickness", "Общие данные"),
        (table("plain.csv") | {"punching": [JOINT, {"id": "B"}]}, "enter its loads", "введите нагрузки"),
        (table("strange.csv"), "under “Columns to leave out”", "в поле «Пропускаемые столбцы»"),
        (table("twice.csv"), "under “Columns to leave out”", "в поле «Пропускаемые столбцы»"),
        (table("moment.csv"), "rename its header", "замените его заголовок"),
        (table("reaction.csv"), "rename its header", "переименуйте его заголовок"),
        (table("nameless.csv"), "rename its header", "переименуйте его заголовок"),
        (table("forceless.csv"), "rename its header", "переименуйте его заголовок"),
        (table("two.xlsx"), "under “Sheet of the workbook”", "в поле «Лист книги»"),
        ({"table": [{"file": "plain.csv"}]}, " | Table 1, What it holds | not given", " | Таблица 1, Содержимое"),
        (floor("bare.dxf"), "choose it under “Drawing's unit”", "выберите её в поле «Единица чертежа»"),
        (floor("metres.dxf"), "confirm it under “Drawing's unit”", "подтвердите её в поле «Единица чертежа»"),
        (floor("metres.dxf", unit="mm"), "as “Drawing's unit” says", "указанная в поле «Единица чертежа»"),
        (floor(unit="cm"), "correct “Drawing's unit”", "исправьте поле «Единица чертежа»"),
        (floor(), "under “Layers left out on purpose”", "в поле «Исключённые слои»"),
        (floor(layers=LAYERS | {"walls": "0"}), "or else name it under “Layers", "иначе укажите его в поле «Искл"),
        (floor(reach="500 mm"), "m under “Edges and openings", "м в поле «Края и отверстия"),
        (floor(common=COMMON | {"edges": {"left": "1 m"}}), "choose it in the list", "выберите его в списке"),
    ],
)
def test_a_fault_speaks_of_fields(editor, data, english, russian):
    for language, expected in (("en", english), ("ru", russian)):
        lines = "\n".join(told(editor, data, language))
        assert expected in lines
        assert not re.search(r'\[\[|= ["{\[t]|`|quotes|кавычк|\bключ|add [a-z]+_', lines)


def test_a_fault_of_a_table_leads_to_its_field(editor):
    (fault,) = editor.members({"data": {"format": 1, "table": [{"file": "plain.csv"}]}}, "en")["faults"]
    assert (fault["member"], fault["key"]) == ("", "table.1.holds")


def test_the_editor_has_words_for_each_code_and_for_no_other():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(calcdoc.__file__).parent.rglob("*.py"))
    codes = set(re.findall(r'\bcoded\(\s*"([a-z-]+)"', source)) | {"missing-key", "missing-choice"}
    assert codes == set(MENDS)


def test_a_users_words_are_never_reworded():
    typed = "$x$ {name}, or give it loads"
    text = (Text("{name}: ", "{name}: ") + coded("give-loads", "or give it loads", "или задайте loads")).format(
        name=typed
    )
    assert for_editor(text).plain("en") == f"{typed}: or enter its loads"


def test_a_coded_text_equals_the_words_that_a_trace_stores():
    text, stored = Text("give ", "задайте ") + Text.key("slab.h"), Text("give slab.h", "задайте slab.h")
    assert {text} == {stored}
    assert (text != stored, stored != text) == (False, False)
    assert for_editor(text).plain("en") == "give “Thickness”"
