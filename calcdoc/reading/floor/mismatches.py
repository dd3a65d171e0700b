"""Words what does not agree between a plan and the analysis model."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Amount, Text, advice
from calcdoc.geometry.shapes import Point
from calcdoc.reading.floor.footholds import Foothold

_LISTED = 5  # places in a remark; the rest are counted
_ELEVATIONS = 40  # in a fault

_ROLES = {
    "below": Text("bar {id} below", "стержень {id} снизу"),
    "above": Text("bar {id} above", "стержень {id} сверху"),
    "node": Text("node {id}", "узел схемы {id}"),
}
_STRAY = Text("{what} at {at}, {distance} from {id}", "{what} в точке {at}, в {distance} от {id}")
_CONFIRM = advice(
    "Give the joint its loads, or confirm the bars by naming them in its elements.",
    "Задайте узлу нагрузки или подтвердите стержни, указав их в его elements.",
)
_NO_COLUMN = Text(
    "The analysis model has no column or reaction at this support, {at}. The nearest is {distance} away: {nearest}.",
    "В расчётной схеме нет колонны или реакции на месте этой опоры, {at}. Ближайшая находится в {distance}: {nearest}.",
) + advice(
    "Check model_origin and the level's elevation, or give the joint its elements or loads.",
    "Проверьте model_origin и отметку этажа либо задайте узлу elements или нагрузки.",
)
_NO_SUPPORT = Text(
    "Level {level}: the plan has no support for these columns or reactions of the analysis model, and the slab is not "
    "checked at them: {strays}.",
    "Этаж {level}: для этих колонн или реакций расчётной схемы нет опор на плане, и плита в этих местах не "
    "проверена: {strays}.",
) + advice(
    "Check model_origin, draw the supports, or name each in the elements of a joint.",
    "Проверьте model_origin, начертите опоры или укажите каждую в elements какого-либо узла.",
)
_OFF_THE_PLAN = Text(
    "Level {level}: these columns or reactions of the analysis model lie outside the plan's slab, and are not checked: "
    "{strays}.",
    "Этаж {level}: эти колонны или реакции расчётной схемы находятся вне плиты, показанной на плане, и не "
    "рассмотрены: {strays}.",
)
_CHOOSE = advice("Name the right ones in the joint's elements.", "Укажите нужные в elements этого узла.")
_SEVERAL = Text(
    "Several columns or reactions of the analysis model fall within this support, so none is taken: {found}.",
    "В пределы этой опоры попадает несколько колонн или реакций расчётной схемы, поэтому ни одна не принята: {found}.",
)
_SHARED = Text(
    "What the analysis model has here fits another support as well, so it is not taken: {found}.",
    "Найденное здесь в расчётной схеме подходит и к другой опоре, поэтому не принято: {found}.",
)
_OVERRULED = Text(
    "The forces are taken from the elements that the project names, though at this support the analysis model has: "
    "{found}.",
    "Усилия взяты из элементов, указанных в проекте, хотя на месте этой опоры в расчётной схеме находятся: {found}.",
)
_LEANING = Text(
    "The column ({found}) leans by {angle}, so its axial force is not the vertical force on the slab.",
    "Колонна ({found}) наклонена на {angle}, поэтому её продольная сила не равна вертикальной силе на плиту.",
)
_OUT_OF_LINE = Text(
    "In the analysis model the columns ({found}) are {distance} out of line, and the moment of this offset is not "
    "taken into account.",
    "В расчётной схеме оси колонн ({found}) смещены на {distance}, и момент от этого смещения не учтён.",
)
_NONE_BELOW = Text(
    "The analysis model has a column here only above the slab ({found}), though others at this level have one below.",
    "В расчётной схеме колонна здесь есть только над плитой ({found}), хотя у других опор этажа есть колонны снизу.",
)
_NO_LEVEL = Text(
    'level "{name}": no column ends and no reaction acts at {elevation} in the analysis model. Its elevations are: '
    "{elevations}",
    "этаж «{name}»: на отметке {elevation} в расчётной схеме нет ни концов колонн, ни реакций. Отметки схемы: "
    "{elevations}",
)
_NO_COLUMNS = Text(
    "no column and no node with a reaction can be placed; add the tables of the model's nodes and bars "
    '(holds = "nodes", "bars") with z upward, or give each joint its elements',
    "неизвестно положение колонн и узлов с реакциями; добавьте таблицы узлов и стержней схемы "
    '(holds = "nodes", "bars") с осью z вверх или задайте каждому узлу elements',
)
_IDLE = Text(
    "Under every load the columns below and above carry the same force, so in the analysis model no slab rests on "
    "them at this elevation.",
    "При всех сочетаниях усилия в нижней и верхней колоннах одинаковы: в расчётной схеме плита на этой отметке на них "
    "не опирается.",
) + advice("Check the level's elevation.", "Проверьте отметку этажа.")
_WITHOUT_NODES = Text(
    "The table of nodes lacks an end of these bars, so they are not matched with supports: {ids}.",
    "В таблице узлов нет концов этих стержней, поэтому они не сопоставлены с опорами: {ids}.",
)


class Stray(NamedTuple):
    """A place in the model that is in no support."""

    distance: float
    nearest: str  # the joint's id
    footholds: Sequence[Foothold]


def _listed(texts: Sequence[Text], most: int = _LISTED, divider: Text = COMMA) -> Text:
    more = [Text("and {n} more", "и ещё {n}").format(n=len(texts) - most)] if len(texts) > most else []
    return divider.join([*texts[:most], *more])


def _named(footholds: Sequence[Foothold]) -> Text:
    ordered = sorted(footholds, key=lambda each: each.role != "below")
    return _listed([_ROLES[each.role].format(id=each.id) for each in ordered])


def _metres(length: float) -> Text:
    number = f"{round(length) / 1000:.3f}".rstrip("0").rstrip(".").replace("-", "−")
    return Text(f"{number} m", f"{number.replace('.', ',')} м")


def _position(at: Point) -> Text:
    return Text("x = {x}, y = {y}", "x = {x}; y = {y}").format(x=_metres(at[0]), y=_metres(at[1]))


def _length(length: float) -> Amount:
    return Amount(float(round(length)), "mm")


def no_column(centre: Point, nearest: Foothold) -> Remark:
    distance = _length(math.dist(centre, nearest.at))
    found = Text("{what} at {at}", "{what} в точке {at}").format(what=_named([nearest]), at=_position(nearest.at))
    return remark(
        "support-without-column", _NO_COLUMN, blocks_pass=True, at=_position(centre), distance=distance, nearest=found
    )


def no_support(level: str, strays: Sequence[Stray], is_under: bool, members: Sequence[str] = ()) -> Remark:
    """Tell of the model's columns that have no support, the nearest first. Those under the slab block a pass."""
    ordered = sorted(strays, key=lambda stray: stray.distance)
    each = [
        _STRAY.format(what=_named(own), at=_position(own[0].at), distance=_length(distance), id=id)
        for distance, id, own in ordered
    ]
    listed, least = _listed(each, divider=Text("; ", "; ")), _length(ordered[0].distance)
    if not is_under:
        return remark("column-off-plan", _OFF_THE_PLAN, members=members, level=level, strays=listed, distance=least)
    return remark(
        "column-without-support",
        _NO_SUPPORT,
        members=members,
        blocks_pass=True,
        level=level,
        strays=listed,
        distance=least,
    )


def ambiguous(found: Sequence[Foothold], is_shared: bool) -> Remark:
    return remark(
        "column-ambiguous", (_SHARED if is_shared else _SEVERAL) + _CHOOSE, blocks_pass=True, found=_named(found)
    )


def overruled(found: Sequence[Foothold]) -> Remark:
    return remark("elements-overrule-position", _OVERRULED, found=_named(found))


def leaning(column: Foothold) -> Remark:
    angle = Amount(column.lean, "deg")
    return remark("column-leans", _LEANING + _CONFIRM, blocks_pass=True, found=_named([column]), angle=angle)


def out_of_line(columns: Sequence[Foothold], apart: float) -> Remark:
    form = _OUT_OF_LINE + _CONFIRM
    return remark("columns-out-of-line", form, blocks_pass=True, found=_named(columns), distance=_length(apart))


def none_below(column: Foothold) -> Remark:
    return remark("no-column-below", _NONE_BELOW + _CONFIRM, blocks_pass=True, found=_named([column]))


def idle() -> Remark:
    return remark("column-without-slab", _IDLE, blocks_pass=True)


def without_nodes(bars: Sequence[str]) -> Remark:
    return remark("bars-without-nodes", _WITHOUT_NODES, ids=_listed([Text.verbatim(id) for id in bars]))


def no_level(name: str, elevation: float, elevations: Sequence[float]) -> Text:
    """Return the fault of a level that the model does not have, with the model's nearest elevations."""
    if not elevations:
        return _NO_COLUMNS
    near = sorted(sorted(elevations, key=lambda z: abs(z - elevation))[:_ELEVATIONS])
    others = [Text("…", "…")] * (len(near) < len(elevations))
    listed = Text("; ", "; ").join([*map(_metres, near), *others])
    return _NO_LEVEL.format(name=name, elevation=_metres(elevation), elevations=listed)
