"""Reads the drawing of a `[[floor]]` into its slabs, walls and labelled supports."""

import statistics
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import shapely

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Amount, Text
from calcdoc.geometry.shapes import Point
from calcdoc.model.overlaps import FLUSH
from calcdoc.model.project_trace import GridAxis
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.drawn import TRUE_UNIT
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.axes import axes_of, bubbles_of, is_in
from calcdoc.reading.floor.dxf_file import NO_UNIT
from calcdoc.reading.floor.entities import Contents, Label
from calcdoc.reading.floor.frame import supports_and_walls
from calcdoc.reading.floor.heads import Heads, heads_of
from calcdoc.reading.floor.indirect import IndirectParts
from calcdoc.reading.floor.labels import FARTHEST, Labelling, names_of
from calcdoc.reading.floor.naming import Names
from calcdoc.reading.floor.remarks import WHOLE, Remarks
from calcdoc.reading.floor.rings import middle
from calcdoc.reading.floor.slabs import Shape, Slabs, slabs_of
from calcdoc.reading.floor.supports import doubt_layered_ends, supports_of
from calcdoc.reading.floor.unlisted import note_dots, note_possible_cuts, outlines_of, stray_labels
from calcdoc.reading.floor.walls import End, Walls, walls_of
from calcdoc.reading.floor.window import within

USUAL_WIDTH = (50, 2000)  # mm: of a floor's middling support; outside it the drawing's unit is in doubt

_NO_SLAB = Text(
    "the slab's layer has no closed outline in the model space; draw the slab's edge on it",
    "на слое плиты в пространстве модели нет замкнутого контура; начертите на нём край плиты",
)
_NO_SLAB_IN_WINDOW = Text(
    "the slab's layer has no closed outline in the window; give window in the drawing's own coordinates, as calcdoc "
    "inspect prints it",
    "на слое плиты нет замкнутого контура в пределах окна; задайте window в координатах чертежа, как его выводит "
    "calcdoc inspect",
)
_NO_LABEL = Text("the support has no label", "у опоры нет марки")
_CORNER = Text("a wall's corner", "угол стены")
_AT_SUPPORT = Text("a wall's end that meets a support", "торец стены, примыкающий к опоре")


class Survey(NamedTuple):
    """What a drawing shows, whatever the project says of its slabs."""

    slabs: Slabs
    walls: Walls
    heads: Heads
    axes: tuple[GridAxis, ...]
    targets: list[Shape | End]
    cores: dict[Shape, Shape]  # the inner outline of a support that is drawn with two
    names: dict[int, str]  # by the target's place; none for one outside the window
    unlabelled: set[int]  # the places of the targets whose names are made up, or that have none
    unchecked: list[tuple[Point, Text]]
    remarks: Remarks
    strays: dict[str, Text]  # why a label makes no joint, by its words


class Units(NamedTuple):
    unit: str  # in which the drawing is read
    stated: str | None  # by the project
    declared: str | None  # by the drawing
    scale: float


class OpenedFloor:
    """One plan of a drawing that was read, and the surveys of it that were made."""

    def __init__(self, contents: Contents, units: Units, window: Any, by_labels: bool, remarks: Remarks) -> None:
        """`window` is a polygon or None. With `by_labels`, the project means each support to have a label."""
        self.units, self.by_labels, self.file, self._window, self._area = units, by_labels, remarks.file, window, None
        if window is not None:
            contents, self._area = within(contents, window)
        self._contents, self._remarks = contents, remarks.copy(self._area)
        self.indirect = IndirectParts(contents)
        self._outlines = outlines_of(contents.unlisted)
        for place in self._outlines:
            self._remarks.note(notices.LAYER_UNREAD, place, name=place.layer)
        self._surveys: dict[tuple[tuple[int, Text], ...], Survey | Fault] = {}

    def survey(self, left_out: Mapping[int, Text]) -> Survey | Fault:
        """Survey the drawing without some of its indirect parts, which `left_out` gives with the reasons."""
        if (key := tuple(left_out.items())) not in self._surveys:
            try:
                self._surveys[key] = self._survey(left_out)
            except Unreadable as error:
                self._surveys[key] = Fault(error.text, self.file)
        return self._surveys[key]

    def _survey(self, left_out: Mapping[int, Text]) -> Survey:
        contents, indirect, remarks = self._contents, self.indirect, self._remarks.copy()
        indirect.note(left_out, remarks)
        columns, wall_strokes = supports_and_walls(indirect.strokes("frame", left_out))
        supports, cores = supports_of(indirect.strokes("supports", left_out) + columns, remarks)
        walls = walls_of(wall_strokes := indirect.strokes("walls", left_out) + wall_strokes, remarks)
        _check_scale(supports, walls, self.units, remarks)
        slabs = slabs_of(indirect.strokes("slab", left_out), indirect.strokes("openings", left_out), supports, remarks)
        if not slabs.bodies:
            raise Unreadable(_NO_SLAB if self._window is None else _NO_SLAB_IN_WINDOW)
        heads = heads_of(indirect.strokes("heads", left_out), supports, walls.bodies, remarks)
        note_possible_cuts(contents, slabs, remarks)
        note_dots(contents.dots, [*(support.polygon for support in supports), *walls.bodies], remarks)
        whole = shapely.union_all([slab.polygon for slab in slabs.outlines])
        axes = axes_of(contents, whole, self._area, remarks)
        ends, unchecked = _free_ends(walls, supports, remarks)
        targets: list[Shape | End] = [*supports, *ends]
        places = {place: at for place, each in enumerate(targets) if self.holds(at := middle(each.polygon))}
        if rest := [
            each for place, each in enumerate(supports) if place not in places and whole.intersects(each.polygon)
        ]:
            remarks.note(notices.WINDOW_CUTS, WHOLE, n=len(rest))
        labels, attributes = (indirect.labels(each, left_out) for each in (contents.labels, contents.attributes))
        bubbles = bubbles_of(contents)
        labels = [label for label in labels if not is_in(label, bubbles)]
        names, repeated = self._labelling(labels, attributes, targets, walls, places, remarks)
        labelled = [end for place, end in enumerate(ends, len(supports)) if place in names or not self.by_labels]
        doubt_layered_ends([end for end in labelled if not end.across], wall_strokes, remarks)
        used = set(names.values())
        stray = [label for label in labels if label.words not in used and not label.is_hidden]
        strays, unlabelled = stray_labels(stray, self._outlines, remarks), places.keys() - names.keys()
        spare = Names((label.words for label in (*labels, *attributes) if not label.is_hidden), axes)
        names |= {place: spare.free(words) for place, words in repeated.items()}
        nameless = {place: at for place, at in places.items() if place not in names}
        names |= spare.of(own := {place: at for place, at in nameless.items() if place < len(supports)})
        self._doubt_unlabelled([supports[place] for place in own], supports, remarks)
        if not self.by_labels:
            names |= spare.of({place: at for place, at in nameless.items() if place not in own})
        unchecked = [(point, why) for point, why in unchecked if self.holds(point)]
        return Survey(slabs, walls, heads, axes, targets, cores, names, unlabelled, unchecked, remarks, strays)

    def holds(self, point: Point) -> bool:
        """Return whether a point is in the window, if there is one."""
        return self._window is None or bool(self._window.intersects(shapely.Point(point)))

    def _labelling(
        self,
        labels: list[Label],
        attributes: list[Label],
        targets: list[Shape | End],
        walls: Walls,
        wanted: Collection[int],
        remarks: Remarks,
    ) -> Labelling:
        """Give out the visible labels. Hidden ones count only where a released project had its ids from them."""
        visible = [[label for label in each if not label.is_hidden] for each in (labels, attributes)]
        if self.by_labels and visible != [labels, attributes]:
            trial = remarks.scratch()
            plain = names_of(visible[0], visible[1], targets, walls.corners, wanted, remarks.scratch())
            found = names_of(labels, attributes, targets, walls.corners, wanted, trial)
            is_whole = all(place in found.names for place in wanted if isinstance(targets[place], Shape))
            if is_whole and not trial.misfits and (more := found.names.keys() - plain.names.keys()):
                for place in sorted(more):
                    remarks.note(notices.HIDDEN_LABEL, targets[place].place)
                visible = [labels, attributes]
        return names_of(visible[0], visible[1], targets, walls.corners, wanted, remarks)

    def _doubt_unlabelled(self, unlabelled: list[Shape], supports: list[Shape], remarks: Remarks) -> None:
        """Tell of each outline that is a support only by its block's layer, and lies beside one on another layer."""
        tree = shapely.STRtree([support.polygon for support in supports])
        for support in unlabelled:
            if self.by_labels:
                remarks.misfit(support.place, _NO_LABEL)
            near = (supports[place] for place in tree.query(support.polygon, "dwithin", FARTHEST))
            if not self._contents.roles[support.layer].shapes and any(each.layer != support.layer for each in near):
                remarks.note(notices.BESIDE_SUPPORT, support.place, name=support.layer)


def _free_ends(walls: Walls, supports: list[Shape], remarks: Remarks) -> tuple[list[End], list[tuple[Point, Text]]]:
    """The ends that can be joints, and the places that cannot."""
    unchecked = [((at[0], at[1]), _CORNER) for corner in walls.corners if (at := corner.point)]
    tree, ends = shapely.STRtree([support.polygon for support in supports]), []
    for end in (*walls.ends, *walls.square_corners):
        if len(tree.query(end.polygon, "dwithin", FLUSH)):
            unchecked.append((end.tip, _CORNER if end.across else _AT_SUPPORT))
        else:
            ends.append(end)
    for place in sorted(set(tree.query(walls.bodies, "dwithin", FLUSH)[1].tolist())) if walls.bodies else ():
        remarks.note(notices.SUPPORT_AT_WALL, supports[place].place)
    return ends, unchecked


def _check_scale(supports: list[Shape], walls: Walls, units: Units, remarks: Remarks) -> None:
    """Refuse supports of an unlikely size, or in a unit that the project states, only keep them from passing.

    Templates declare inches or metres whatever is drawn in them, and a column 25 times too large would pass.
    """
    unit, shapes = units.unit, [support.polygon for support in supports] or walls.bodies
    if not shapes or (units.stated and units.stated == units.declared and units.scale == 1):
        return
    if USUAL_WIDTH[0] <= (width := statistics.median(map(width_of, shapes))) <= USUAL_WIDTH[1]:
        return
    if units.stated:
        remarks.note(notices.UNIT_UNLIKELY, WHOLE, unit=unit, width=Amount(width, "mm"))
    elif not units.declared:
        raise Unreadable(NO_UNIT)
    else:
        text = (
            Text(
                "in the drawing's unit, {unit}, its supports are about {width} wide; write ",
                "в единицах чертежа ({unit}) ширина опор около {width}; укажите ",
            )
            + TRUE_UNIT
        )
        raise Unreadable(text.format(unit=unit, example=Text("mm", "мм"), width=Amount(width, "mm")))


def width_of(shape: shapely.Polygon) -> float:
    """Return four times the area over the perimeter, which is a square's side and a circle's diameter."""
    return 4 * shape.area / shape.length
