"""All that the reader says of a drawing that it accepts. A code is released, and never changes."""

from typing import Literal, NamedTuple

from calcdoc.engine.text import NOTHING, Text, by_reader, coded, engineer_only
from calcdoc.reading.drawn import SUPPORT_IN_DOUBT

# The joints that a notice concerns: those that its place touches, or those that have it within their reach.
# "edge" looks as far as edges are sought. With "only_near", a place that is near no joint is not told of.
Scope = Literal["own", "near", "edge", "only_near"]


class Notice(NamedTuple):
    code: str
    text: Text
    scope: Scope = "near"
    blocks_pass: bool = False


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
    "skew-wall-axes",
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
