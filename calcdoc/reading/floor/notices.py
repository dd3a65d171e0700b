"""All that the reader says of a drawing that it accepts. A code is released, and never changes."""

from typing import Literal, NamedTuple

from calcdoc.engine.text import NOTHING, Text, by_reader, coded, engineer_only
from calcdoc.reading.drawn import SKEW_AXES, SUPPORT_IN_DOUBT

# The joints that a notice concerns: those that its place touches, or those that have it within their reach.
# "edge" looks as far as edges are sought. With "only_near", a place that is near no joint is not told of.
Scope = Literal["own", "near", "edge", "only_near"]


class Notice(NamedTuple):
    code: str
    text: Text
    scope: Scope = "near"
    blocks_pass: bool = False
    legend: Text | None = None  # of a fault, which the plan shows and which counts only as far as the methods look


def _notice(
    code: str, en: str, ru: str, scope: Scope = "near", mend: Text = NOTHING, stated: Text | None = None
) -> Notice:
    """Make a notice. The reviewer reads its words without the mend, or `stated` where they speak of keys."""
    if stated:
        return Notice(code, by_reader(engineer=Text(en, ru) + mend, reviewer=stated), scope)
    return Notice(code, Text(en, ru) + (mend if mend == NOTHING else engineer_only(mend)), scope)


def _doubt(
    code: str, en: str, ru: str, scope: Scope = "near", mend: Text = NOTHING, stated: Text | None = None
) -> Notice:
    """Make a notice that keeps the joints concerned from passing."""
    return _notice(code, en, ru, scope, mend, stated)._replace(blocks_pass=True)


def _fault(code: str, en: str, ru: str, legend: Text, scope: Scope = "near", mend: Text = NOTHING) -> Notice:
    return _doubt(code, en, ru, scope, mend)._replace(legend=legend)


CHOOSE_UNIT = coded(
    "choose-unit", 'add it to [[floor]], such as unit = "mm"', 'укажите её в [[floor]], например unit = "мм"'
)
_IGNORE_LAYER = coded(
    "ignore-layer", 'write ignore = ["{name}"] in [[floor]]', 'напишите в [[floor]] ignore = ["{name}"]'
)
_LIST_OPENINGS = coded(
    "list-openings-layer",
    'in [[floor]], add it to layers.openings, or leave it out on purpose with ignore = ["{name}"]',
    'добавьте его в layers.openings раздела [[floor]] или исключите явно: ignore = ["{name}"]',
)
UNIT_OVERRIDDEN = _notice(
    "unit-overridden",
    "the drawing declares the unit {declared}; it is read in {stated}, ",
    "в чертеже задана единица {declared}; принята единица {stated}, ",
    mend=coded("unit-stated", "as [[floor]] says", "указанная в [[floor]]"),
    stated=Text(
        "the drawing declares the unit {declared}; it is read in {stated}",
        "в чертеже задана единица {declared}; принята единица {stated}",
    ),
)
UNIT_UNLIKELY = _doubt(
    "unit-unlikely",
    "read in {unit}, the supports are about {width} wide; ",
    "в принятых единицах ({unit}) ширина опор около {width}; ",
    mend=coded("correct-unit", "correct unit in [[floor]]", "исправьте unit в [[floor]]")
    + Text(
        ", or confirm it by setting the same unit in the drawing with UNITS",
        " или подтвердите единицу, задав её и в чертеже командой ЕДИНИЦЫ",
    ),
    stated=Text(
        "read in {unit}, the supports are about {width} wide, so the unit is in doubt",
        "в принятых единицах ({unit}) ширина опор около {width}; единицы чертежа требуют подтверждения",
    ),
)
IGNORED_LAYER_MISSING = _notice(
    "ignored-layer-missing",
    "ignore names the layer {name}, which the drawing does not have",
    "в ignore указан слой {name}, которого нет в чертеже",
    stated=Text(
        "the drawing has no layer {name}, which was to be left out",
        "слоя {name}, исключаемого из расчёта, в чертеже нет",
    ),
)
OPENINGS_LAYER_UNREAD = _doubt(
    "openings-layer-unread",
    "by its name the layer holds openings, but it is not read",
    "судя по имени, на слое отверстия, но он не прочитан",
    mend=Text("; ", "; ") + _LIST_OPENINGS,
)
OPENINGS_BLOCK_UNREAD = _doubt(
    "openings-block-unread",
    "by its name a block holds openings, but its lines on this layer are not read",
    "судя по имени блока, в нём отверстия, но его линии на этом слое не прочитаны",
    mend=Text(
        "; move the block to a layer of layers.openings, or to leave the layer out on purpose, ",
        "; перенесите блок на слой из layers.openings или, чтобы исключить слой, ",
    )
    + _IGNORE_LAYER,
)
EDGE_LAYER_UNREAD = _doubt(
    "edge-layer-unread",
    "by its name the layer holds movement joints or edges of the slab, but it is not read",
    "судя по имени, на слое швы или края плиты, но он не прочитан",
    "edge",
    mend=Text(
        "; draw each part of the slab as its own closed outline on a layer of layers.slab, or if the slab is "
        "whole here, ",
        "; обведите каждую часть плиты своим замкнутым контуром на слое из layers.slab, а если плита здесь не "
        "разрезана, ",
    )
    + _IGNORE_LAYER,
)
LAYER_UNREAD = _notice(
    "layer-unread",
    "outlines near {joints} are not read",
    "контуры рядом с {joints} не прочитаны",
    "only_near",
    mend=Text("; ", "; если это отверстия или края плиты, ")
    + coded(
        "list-layer",
        'in [[floor]], add the layer to layers if they are openings or edges, or else write ignore = ["{name}"]',
        'добавьте слой в layers раздела [[floor]], иначе напишите ignore = ["{name}"]',
    ),
)
DRAWING_TOO_LARGE = _notice(
    "unlisted-layers-unsearched",
    "the layers that are not listed hold too many lines to be searched for outlines; list the needless ones in ignore",
    "на слоях, не указанных в layers, слишком много линий, контуры на них не искались; перечислите ненужные в ignore",
    stated=Text(
        "the other layers were not searched for openings and edges",
        "на прочих слоях отверстия и края плиты не искались",
    ),
)
BLOCK_UNREAD = _notice(
    "block-unread",
    "the block {name} is an external reference or is missing, and is not read",
    "блок {name} — внешняя ссылка или отсутствует, он не прочитан",
    mend=Text("; bind it to the drawing", "; внедрите его в чертёж"),
)
BLOCK_CLIPPED = _doubt(
    "block-clipped",
    "the block {name} is clipped, and is read whole",
    "блок {name} подрезан, а прочитан целиком",
    mend=Text("; explode it, and erase what is hidden", "; расчлените его и удалите скрытую часть"),
)
REFERENCE_UNREAD = _doubt(
    "reference-unread",
    "the layer belongs to an external reference, which is not read, and may hold openings or edges",
    "слой относится к внешней ссылке, которая не прочитана, а на нём могут быть отверстия или края плиты",
    mend=Text("; bind the reference to the drawing, or ", "; внедрите ссылку в чертёж или ") + _IGNORE_LAYER,
)
LINES_UNREAD = _doubt(
    "lines-unread",
    "lines of a block or a bound reference count as layers.{role}, but are left out: {why}. If they are not needed, ",
    "линии блока или внедрённой ссылки относятся к layers.{role}, но не учтены: {why}. Если они не нужны, ",
    mend=_IGNORE_LAYER,
    stated=Text(
        "lines of a block or a reference are left out, though they may show supports, openings or edges",
        "линии блока или внешней ссылки не учтены, хотя это могут быть опоры, отверстия или края плиты",
    ),
)
LINES_BY_SUPPORT = _doubt(
    "lines-by-support-unread",
    "lines in a support's block do not fit as layers.{role} ({why}) and are left out, but may be an opening. "
    "Check the layer: ",
    "линии в блоке опоры нельзя отнести к layers.{role} ({why}); они не учтены, а это может быть отверстие. "
    "Проверьте слой: ",
    mend=_LIST_OPENINGS,
    stated=Text(
        "lines in a support's block are left out, but may be an opening",
        "линии в блоке опоры не учтены, хотя это может быть отверстие",
    ),
)
WIDTH_UNREAD = _doubt(
    "width-unread",
    "the width of a polyline is left out",
    "ширина полилинии не учтена",
    mend=Text(", since with it {why}", ", так как с ней {why}"),
)
LABEL_UNREAD = _notice(
    "label-unread",
    'the text "{words}" of a block or a bound reference is not taken as a label',
    "текст «{words}» из блока или внедрённой ссылки не принят за марку",
    "own",
    mend=Text(": {why}", ": {why}"),
)
INVISIBLE = _notice("entity-invisible", "an invisible entity is left out", "невидимый объект не учтён")
HIDDEN_OUTLINE = _doubt(
    "outline-hidden",
    "an invisible entity or a wipeout may be an opening or an edge, and is not read",
    "невидимый объект или маскировка может быть отверстием или краем плиты и не прочитан",
    mend=Text("; draw it with visible lines, or erase it", "; начертите его видимыми линиями или удалите"),
)
ENTITY_LEFT_OUT = _notice("entity-left-out", "{kind} is left out", "объект {kind} не учтён")
SHORT_LINE = _notice("line-too-short", "a line under 1 mm long is left out", "линия короче 1 мм не учтена")
WIDE_WALL = _notice(
    "width-as-wall",
    "a wide polyline is taken as a wall of that thickness",
    "ширина полилинии принята за толщину стены",
    "own",
)
WIDTH_TAKEN = _notice("width-taken", "a wide polyline is taken with its width", "широкая полилиния учтена с её шириной")
BOLD_OUTLINE = _notice(
    "width-as-bold-line",
    "a wide polyline is taken as a bold line, and the outline runs along its middle",
    "широкая полилиния принята за жирную линию, контур проведён по её оси",
)
CROSSED_OPENING = _notice(
    "opening-crosses-itself",
    "an outline that crosses itself is taken as all that it spans",
    "самопересекающийся контур заменён его выпуклой оболочкой",
)
LINE_ACROSS = _notice(
    "line-across-outline", "a line across a closed outline is left out", "линия внутри замкнутого контура не учтена"
)
DRAWN_TWICE = _notice(
    "outline-repeated",
    "an outline that is drawn twice is taken once",
    "контур, начерченный дважды, учтён один раз",
)
SUPPORTS_OVERLAP = _doubt(
    SUPPORT_IN_DOUBT,
    "outlines are drawn within or across each other, and it is not known which is the support",
    "контуры начерчены один в другом или внахлёст, и неизвестно, который из них опора",
    "own",
    mend=Text(
        "; keep one on this layer, or give the joint its support in the project",
        "; оставьте на слое один контур или задайте узлу support в проекте",
    ),
)
SUPPORT_AT_WALL = _notice(
    "support-meets-wall",
    "a support that meets a wall is checked as if it stood alone",
    "опора, примыкающая к стене, рассчитана как отдельно стоящая",
    "own",
)
SKEW_WALL = _notice(
    SKEW_AXES,
    "{name} is the end of a skew wall: its x and y, and so its Mx and My, are the drawing's axes "
    "turned counter-clockwise by {angle}",
    "{name} — торец косой стены: его оси x и y, а с ними Mx и My, повёрнуты относительно осей чертежа "
    "на {angle} против часовой стрелки",
    "own",
)
HOLE_IN_SLAB = _notice(
    "outline-as-hole", "an outline within a slab is taken as a hole", "контур внутри плиты принят за отверстие"
)
WITHIN_OPENING = _notice(
    "outline-within-opening", "an outline within an opening is left out", "контур внутри отверстия не учтён"
)
OPENING_OFF_SLAB = _notice("opening-outside-slab", "an opening in no slab is left out", "отверстие вне плиты не учтено")
SLABS_MEET = _notice(
    "slabs-meet",
    "two slabs meet, and each is taken to have a free edge there",
    "две плиты соприкасаются, у каждой здесь принят свободный край",
    "edge",
    mend=Text("; if they are one, draw one outline", "; единую плиту обведите одним контуром"),
)
OPENING_AS_EDGE = _notice(
    "opening-as-edge",
    "an opening that is large or reaches the slab's edge counts both as an opening and as a free edge",
    "отверстие, большое или выходящее на край плиты, учтено и как отверстие, и как свободный край",
)
STRAY_LABEL = _notice(
    "label-without-support",
    'the label "{words}" has no support or free wall end by it, and makes no joint',
    "у марки «{words}» нет рядом опоры или свободного торца стены, узел не создан",
    "own",
)
LABEL_TWICE = _notice(
    "label-repeated", "a label that is written twice is taken once", "повтор марки у одной опоры не учтён", "own"
)
WINDOW_CUTS = _notice(
    "window-leaves-supports",
    "supports of this slab that lie outside the chosen part of the plan are not checked ({n})",
    "опоры этой плиты за пределами выбранной части плана не проверены ({n})",
    mend=Text("; widen window to take them", "; чтобы учесть их, расширьте window"),
)
WINDOW_PARTS_PAIR = _doubt(
    "window-parts-pair",
    "a close support lies outside the chosen part of the plan, and the contour round both is not checked",
    "близко стоящая опора находится за пределами выбранной части плана, и общий контур двух опор не проверен",
    "own",
    mend=Text("; move window so that it takes both", "; измените window так, чтобы в него попали обе"),
)
RECOVERED = _notice(
    "drawing-recovered",
    "the file is damaged, and was repaired on reading with no entity lost",
    "файл повреждён и восстановлен при чтении без потери объектов",
)
PARTLY_RECOVERED = _doubt(
    "drawing-damaged",
    "the file is damaged, and entities or their coordinates may have been lost",
    "файл повреждён, объекты или их координаты могли быть утрачены",
    mend=Text("; save it again as DXF", "; заново сохраните его в формате DXF"),
)
OPEN_WALL = _notice(
    "wall-of-open-lines",
    "parallel lines are taken as the faces of a wall, cut square at their ends",
    "параллельные линии приняты за грани стены, торцы замкнуты под прямым углом",
    "own",
)
CROSS_AS_OPENING = _notice(
    "cross-as-opening",
    "a cross is taken as an opening of its own size",
    "перекрестие принято за отверстие тех же габаритов",
)
PAST_EDGE = _notice(
    "support-past-edge",
    "of a support that stands past the slab's edge, only the part under the slab is taken, and moments "
    "act about the centroid of that part",
    "у опоры, выступающей за край плиты, учтена только часть под плитой, моменты отнесены к центру тяжести этой части",
    "own",
)
AXIS_UNNAMED = _notice(
    "axis-without-name",
    "an axis with no name at its end is left out",
    "ось без обозначения на конце не учтена",
    "own",
    mend=Text("; list the layer of the names in layers.axes", "; укажите слой обозначений в layers.axes"),
)
NAMED = _notice(
    "support-named", "supports with no label are named {joints}", "опорам без марок даны обозначения {joints}", "own"
)
HIDDEN_LABEL = _notice(
    "label-hidden",
    "the supports have no other labels than hidden attributes, and are named by those",
    "у опор нет других марок, кроме скрытых атрибутов, и обозначения взяты из них",
    "own",
)
BESIDE_SUPPORT = _doubt(
    "outline-by-support",
    "an outline in a support's block is taken as another support, but may be an opening",
    "контур в блоке опоры принят за ещё одну опору, но может быть отверстием",
    mend=Text("; check the layer: ", "; проверьте слой: ") + _LIST_OPENINGS,
)
NOT_CLOSED = _fault(
    "outline-open",
    "the outline does not close",
    "контур не замкнут",
    Text("a line that does not close", "незамкнутая линия"),
    mend=Text(
        "; join its ends, or move the line to another layer",
        "; соедините его концы или перенесите линию на другой слой",
    ),
)
CROSSES_ITSELF = _fault(
    "outline-crosses-itself",
    "the outline crosses itself",
    "контур пересекает сам себя",
    Text("an outline that crosses itself", "самопересекающийся контур"),
    mend=Text("; redraw it", "; начертите его заново"),
)
_UNREAD = Text("an entity that is not read", "непрочитанный объект")
NOT_UNDERSTOOD = _fault(
    "entity-unread",
    "{kind} is not understood",
    "объект {kind} не распознан",
    _UNREAD,
    mend=Text(
        "; redraw it with plane polylines, or move it to another layer",
        "; начертите его плоскими полилиниями или перенесите на другой слой",
    ),
)
BLOCK_MISSING = BLOCK_UNREAD._replace(code="block-missing", blocks_pass=True, legend=_UNREAD)
SLABS_OVERLAP = _fault(
    "slabs-overlap",
    "two slabs overlap",
    "две плиты накладываются",
    Text("slabs that overlap", "наложение плит"),
    "edge",
    mend=Text("; draw one outline round both, or part them", "; обведите их одним контуром или разделите"),
)
ZONE_IN_SLAB = _fault(
    "outline-round-support",
    "an outline within a slab has a support in it, so it is not taken as a hole, and may be a step or an edge",
    "внутри контура на плите стоит опора, поэтому он не принят за отверстие и может быть уступом или краем",
    Text("an outline within the slab that is not read", "неучтённый контур внутри плиты"),
    "edge",
    mend=Text(
        "; if the slab is whole and level there, move it to another layer",
        "; если плита здесь сплошная и без перепада, перенесите его на другой слой",
    ),
)
OFF_SLAB = _fault(
    "support-outside-slab",
    "the support is outside the slab, wholly or in part, and the slab's edges there are not known",
    "опора целиком или частично вне плиты, края плиты у неё не определены",
    Text("a support outside the slab", "опора вне плиты"),
    "own",
    mend=Text(
        "; mend the slab's outline, or draw only what lies under the slab",
        "; исправьте контур плиты или начертите только ту часть опоры, что лежит под плитой",
    ),
)
OPENING_ON_SUPPORT = _fault(
    "opening-overlaps-support",
    "an opening overlaps the support",
    "отверстие заходит на опору",
    Text("an opening that overlaps a support", "отверстие, заходящее на опору"),
    "own",
    mend=Text("; draw it up to the support's face", "; доведите его только до грани опоры"),
)
SHAPE_UNFIT = _fault(
    "shape-unfit",
    "an opening or the slab's outline near the support is too small, too large or too intricate, and is left out",
    "отверстие или контур плиты рядом с опорой не учтены: они слишком малы, велики или сложны",
    Text("a support whose surroundings are not all read", "опора, окружение которой прочитано не полностью"),
    "own",
    mend=Text("; simplify the drawing there", "; упростите чертёж в этом месте"),
)
LABEL_BETWEEN = _doubt(
    "label-ambiguous",
    'the label "{words}" is about as near to two supports',
    "марка «{words}» почти одинаково близка к двум опорам",
    "own",
    mend=Text("; move it closer to its own", "; придвиньте её к своей"),
)
SEVERAL_LABELS = _doubt(
    "labels-several",
    "the support has several labels ({words}), and is named by the nearest",
    "у опоры несколько марок ({words}), принята ближайшая",
    "own",
    mend=Text("; keep one on the labels' layer", "; оставьте на слое марок одну"),
)
LABEL_SHARED = _doubt(
    "label-shared",
    'the label "{words}" is repeated at several supports, and it is not known whose loads bear that name',
    "марка «{words}» повторяется у нескольких опор, и неизвестно, к какой из них относятся усилия",
    "own",
    mend=Text(
        "; give each its own, or leave out layers.labels if these are types, or choose one plan with window",
        "; дайте каждой опоре свою, или уберите layers.labels, если это типы колонн, или выберите один план "
        "ключом window",
    ),
)
UNIT_ASSUMED = _doubt(
    "unit-assumed",
    "the drawing declares no unit, and is read in metres",
    "в чертеже не задана единица длины, приняты метры",
    mend=Text("; ", "; ") + CHOOSE_UNIT,
)
HEAD_SHARED = _notice(
    "head-shared",
    "a head has several supports or a wall in it, so it is not counted, and the slab's own depth is taken there",
    "в пределах утолщения несколько опор или стена, поэтому оно не учтено и там принята толщина самой плиты",
    "own",
    mend=Text(
        "; to count it, give those joints its depth as their slab, and check its edge under the summed loads as a "
        "joint of its own",
        "; чтобы учесть его, задайте этим узлам толщину плиты с утолщением, а его границу проверьте отдельным узлом "
        "на суммарную нагрузку",
    ),
)
HEAD_UNFIT = _notice(
    "head-without-support",
    "an outline on the layer of heads does not take in a whole support and its inner steps, so it is not counted",
    "контур на слое капителей не охватывает опору и внутренние ступени целиком, поэтому не учтён",
    "own",
)
HEAD_LINES = _doubt(
    "lines-in-head",
    "a head has lines inside it, which may show a slope or a step",
    "внутри утолщения есть линии, которые могут означать скос или ступень",
    "own",
    mend=Text(
        "; draw each step as a closed outline, and move other lines to another layer",
        "; начертите каждую ступень замкнутым контуром, а прочие линии перенесите на другой слой",
    ),
)
