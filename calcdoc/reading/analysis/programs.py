"""How each analysis program heads its tables and signs its forces. One reader serves them all.

A table's columns have these keys. `id` is the bar or the node, `section` the place along a bar, and `N` the axial or
vertical force. A key that begins with M is a bending moment. The load is named by `combination`, by `case`, or by
`name` where it may be either; `type`, `step`, `number`, `mode` and `key` tell more of it. A table with a `criterion`
holds extreme rows (РСУ), each named by that and by `group`, `variant` and `kind`.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

Headers = Mapping[str, str]  # by key: its headers, divided by "|", the most fitting first

NameRule = tuple[str, Literal["case", "combination"]]  # a pattern, and what a load is whose name has it


class Program(NamedTuple):
    """The layout of one program's exports."""

    title: str
    headers: Mapping[str, Headers]  # by what a table holds
    compression: int = -1  # its sign in a bar's axial force. A support that pushes up has a positive reaction
    sure_of: tuple[str, ...] = ()  # the tables whose sign is taken from the program's documentation
    sheets: Mapping[str, str] = {}  # by what a table holds: the usual names of its sheet, divided by "|"
    kinds: tuple[NameRule, ...] = ()  # tried in turn, where no column tells a case from a combination
    repeats_id: bool = True  # a blank id stands for the one above
    marks_bounds: bool = False  # it writes Max or Min after an envelope's name, where it has no column for that


_NODES = {"id": "id|Node|Joint|Узел|№ узла|Номер узла|Номер|№", "x": "x", "y": "y", "z": "z"}
_BARS = {
    "id": "id|Bar|Member|Element|Elem|Элемент|№ элем|№ элемента|Номер элемента|Стержень|Номер|№",
    "start": "start|Node 1|Start node|Узел 1|Начало",
    "end": "end|Node 2|End node|Узел 2|Конец",
    "third": "Node 3|Узел 3",  # a plate has one
    "nodes": "Nodes|Узлы|№№ узлов|Номера узлов",
}
_MODEL = {"nodes": _NODES, "bars": _BARS}

_ANY_LOAD = {
    "combination": "combination|Load combination|Комбинация|Сочетание|РСН|№ РСН",
    "case": "case|Load case|Загружение|№ загруж",
    "name": "name|Load|Output Case",
    "type": "type|Case Type",
    "step": "step|Step Type|Max/Min|Min/Max|Макс/Мин|Мин/Макс",
    "number": "Step Number",
    "mode": "mode|Форма|Номер формы",
    "criterion": "criterion|Критерий|Крит|РСУ",
}
_LIRA_LOAD = {
    "combination": "№ РСН|РСН|№ сочетания",
    "case": "№ загруж|№ загружения|Загружение",
    "mode": "№ формы|Форма|Составляющая|Составл",
    "variant": "№ столбца",
    "group": "Группа РСУ",
    "criterion": "Критерий|Крит",
}
_SCAD_LOAD = {
    "combination": "Комбинация",
    "case": "Загружение",
    "mode": "Номер формы|Форма",
    "variant": "СТ",
    "criterion": "Крит.|Критерий",
    "group": "Вид",
    "kind": "Тип",
}
_CSI_LOAD = {
    "name": "Output Case|Load Case/Combo",
    "type": "Case Type",
    "step": "Step Type",
    "number": "Step Number|StepNum",
}
_SAF_LOAD = {"combination": "Load combination", "case": "Load case", "type": "Result for", "key": "Combination key"}
_ROBOT_BARS = "|".join(
    f"{bar}/{place}/{load}"
    for bars, places, loads in (
        ("Member|Bar", "Node|Point|Point (m)", "Case|Case/Mode|Case/Component"),
        ("Стержень|Элемент", "Узел|Точка", "Нагружение|Нагружение/Форма"),
    )
    for bar in bars.split("|")
    for place in places.split("|")
    for load in loads.split("|")
)
# Whole words only, and sums only with a factored dead load or a live one: "Prestress" and "WX+" are load cases.
_USUAL_COMBINATIONS = (
    r"LCB|COMB|ENVELOPE|СОЧЕТ|КОМБ|ОГИБ|(?<![^\W\d_])(?:CB|ULS|SLS|STR|ENV|РСН)(?![^\W\d_])|^CO[ _-]?\d|"
    r"^\d[.,]\d+[ *x×(]*(?:DL?|GK?|SW|DEAD)(?![^\W\d_])|^(?:DL?|G|DEAD) ?\+ ?[\d.,]*(?:LL?|Q|LIVE)\b"
)
_USUAL_CASES = (
    r"\((?:ST|RS|TH|CS|MV|SM|ES)\)$|^(?:S?DL|LL|SW|[DLGQWSE]|(?:W|WL|E|EQ|R|RS)[ _-]?[XY]|DEAD(?: ?LOAD)?|"
    r"LIVE(?: ?LOAD)?|SELF[ -]?WEIGHT|SNOW|WIND(?:[ _+-]*[XY])?|СВ|СОБСТВ\w*\.? ?ВЕС|"
    r"(?:ПОСТОЯНН|ПОЛЕЗН|(?:КРАТКО)?ВРЕМЕНН|ДЛИТЕЛЬН|СНЕГОВ|ВЕТРОВ)(?:АЯ|ЫЕ)(?: НАГРУЗК[АИ])?|"
    r"СНЕГ|ВЕТЕР(?:[ _+-]*[XYХУ])?)[ _+-]?\d*$"
)
_USUAL_KINDS: tuple[NameRule, ...] = ((_USUAL_CASES, "case"), (_USUAL_COMBINATIONS, "combination"))

NO_PROGRAM = Program(
    "",
    {
        "bar_forces": {
            "id": "id|Element|Elem|Bar|Member|Элемент|№ элем|Стержень",
            "section": "section|Station|Сечение|№ сечен",
            **_ANY_LOAD,
            "N": "N|Axial|P",
            "My": "My|M2|Moment-y",
            "Mz": "Mz|M3|Moment-z",
        },
        "reactions": {"id": "id|Node|Joint|Узел|№ узла", **_ANY_LOAD, "N": "N|FZ|RZ|F", "Mx": "Mx", "My": "My"},
        **_MODEL,
    },
    compression=1,
    kinds=_USUAL_KINDS,
)
PROGRAMS = {
    "lira": Program(
        "LIRA-SAPR",
        {
            "bar_forces": {
                "id": "№ элем|№ элемента|Элемент",
                "section": "№ сечен|№ сечения|Сечение",
                **_LIRA_LOAD,
                "N": "N",
                "My": "My",
                "Mz": "Mz",
            },
            "reactions": {"id": "№ узла|Узел", **_LIRA_LOAD, "N": "Rz|Pz|Fz", "Mx": "Rux|Mx", "My": "Ruy|My"},
            **_MODEL,
        },
        sure_of=("bar_forces",),
    ),
    "scad": Program(
        "SCAD",
        {
            "bar_forces": {
                "id": "Элемент|Элем.",
                "section": "Сечение|Сеч.",
                **_SCAD_LOAD,
                "N": "N",
                "My": "My",
                "Mz": "Mz",
            },
            "reactions": {"id": "Узел", **_SCAD_LOAD, "N": "RZ|Fz", "Mx": "RUX|Mx", "My": "RUY|My"},
            **_MODEL,
        },
    ),
    "etabs": Program(
        "ETABS",
        {
            "bar_forces": {
                "id": "Unique Name|Frame",
                "section": "Station",
                **_CSI_LOAD,
                "N": "P",
                "My": "M2",
                "Mz": "M3",
            },
            "reactions": {"id": "Unique Name|Joint", **_CSI_LOAD, "N": "FZ|F3", "Mx": "MX|M1", "My": "MY|M2"},
            "nodes": {
                "id": "Unique Name|Element Name|Joint|id",
                "x": "Global X|X",
                "y": "Global Y|Y",
                "z": "Global Z|Z",
            },
            "bars": {"id": "Unique Name|Frame|id", "start": "UniquePtI|JointI|start", "end": "UniquePtJ|JointJ|end"},
        },
        sure_of=("bar_forces", "reactions"),
        sheets={
            "bar_forces": "Element Forces - Columns|Element Forces - Frames",
            "reactions": "Joint Reactions",
            "nodes": "Point Object Connectivity|Objects and Elements - Joints|Joint Coordinates",
            "bars": "Column Object Connectivity|Connectivity - Frame",
        },
        marks_bounds=True,
        kinds=_USUAL_KINDS,
    ),
    "saf": Program(
        "SAF",
        {
            "bar_forces": {"id": "Member", "section": "Section at", **_SAF_LOAD, "N": "N", "My": "My", "Mz": "Mz"},
            "reactions": {"id": "Node|Support", **_SAF_LOAD, "N": "Rz|Fz", "Mx": "Mx", "My": "My"},
            "nodes": {"id": "Name", "x": "Coordinate X|X", "y": "Coordinate Y|Y", "z": "Coordinate Z|Z"},
            "bars": {"id": "Name", "path": "Nodes", "start": "Begin node", "end": "End node"},
        },
        sheets={
            "bar_forces": "ResultInternalForce1D",
            "nodes": "StructuralPointConnection",
            "bars": "StructuralCurveMember",
        },
        repeats_id=False,  # the row of a rib has no member
    ),
    "midas": Program(
        "Midas",
        {
            "bar_forces": {
                "id": "Elem|Element",
                "section": "Part",
                "name": "Load",
                "step": "Step",
                "criterion": "Component",
                "N": "Axial",
                "My": "Moment-y",
                "Mz": "Moment-z",
            },
            "reactions": {"id": "Node", "name": "Load", "step": "Step", "N": "FZ", "Mx": "MX", "My": "MY"},
            **_MODEL,
        },
        kinds=_USUAL_KINDS,
    ),
    "robot": Program(
        "Robot",
        {
            "bar_forces": {"id": _ROBOT_BARS, "N": "FX", "My": "MY", "Mz": "MZ"},
            "reactions": {
                "id": "Node/Case|Node/Case/Mode|Node/Case/Component|Узел/Нагружение",
                "N": "FZ",
                "Mx": "MX",
                "My": "MY",
            },
            **_MODEL,
        },
        compression=1,
        sure_of=("bar_forces",),
        kinds=((r"\([CСК]\)|^(?:ULS|SLS|ACC|ПС[12])", "combination"), (".", "case")),
    ),
}
