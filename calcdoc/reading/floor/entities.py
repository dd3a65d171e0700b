"""Walks the model space and its blocks, and sorts lines and labels by their layers' roles."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from typing import Any, NamedTuple

import shapely
from ezdxf.document import Drawing
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip

from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Point
from calcdoc.model.shape_tables import SURVEY
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.floor import notices
from calcdoc.reading.floor.curves import GAP, SAG, paths_of, widths_of
from calcdoc.reading.floor.entity_facts import DAMAGE, layer_name, placed, spread, whereabouts, words_of
from calcdoc.reading.floor.layers import Layer, LayerRoles, keys_of, layer_key, matches, means_openings, readable
from calcdoc.reading.floor.remarks import WHOLE, Place, Remarks

MAX_NESTING = 32
MAX_ENTITIES = 1_000_000  # with all blocks unfolded
MAX_VERTICES = 5_000_000
_MOST_UNLISTED = 1_000_000  # vertices of other layers that are searched for outlines
_WIDE = 50.0  # mm: a narrower polyline is only a bold line
_COLUMN_AREA = (150.0**2, 2000.0**2)  # mm²

_CARRYING = ("supports", "walls", "frame")
_FACES = ("SOLID", "TRACE", "3DFACE")
_TEXTS = ("TEXT", "MTEXT", "ATTRIB", "ATTDEF", "MULTILEADER", "MLEADER")
_NOTES = (*_TEXTS, "DIMENSION", "ARC_DIMENSION", "LEADER", "POINT", "TOLERANCE", "WIPEOUT", "XLINE", "RAY")


class Stroke(NamedTuple):
    """A line in plan, in mm."""

    layer: str
    points: list[Point]
    curves: list[list[Point]]  # the parts of it that stand for curves
    width: float  # 0 for a line that is at most bold
    hatch: int  # what the edges of one hatch share; 0 for other lines
    number: int  # of its own among the drawing's strokes and labels
    is_indirect: bool  # it has its role from its block's insert, or from a reference's layer
    is_solid: bool = False  # the outline of a filled face

    @property
    def is_closed(self) -> bool:
        return math.dist(self.points[0], self.points[-1]) <= GAP

    @property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.points)

    @property
    def extent(self) -> Any:
        return self.line.buffer(self.width / 2) if self.width else self.line


class Label(NamedTuple):
    layer: str
    point: Point
    words: str
    block: list[Stroke]  # for an attribute: what its block has on the supports' layer
    number: int
    is_indirect: bool
    is_hidden: bool = False  # an attribute that is not shown


class _Within(NamedTuple):
    """What the entities of a block take from its insert."""

    matrix: Matrix44
    inherited: str = "0"  # the layer of those on layer 0
    host: Layer | None = None  # the layer on which those count whose own says nothing
    is_block: bool = False


class Contents:
    """The lines and labels of a drawing. Making it raises `Unreadable`."""

    def __init__(self, drawing: Drawing, roles: LayerRoles, remarks: Remarks) -> None:
        self.strokes: dict[str, list[Stroke]] = defaultdict(list)  # by role
        self.labels: list[Label] = []
        self.attributes: list[Label] = []  # of the supports' blocks, where they are not on the labels' layer
        self.axis_names: list[Label] = []  # the texts on the axes' layers
        self.other_texts: list[Label] = []  # of any other layer, if there are axes, whose bubbles may hold them
        self.dots: list[Place] = []  # points on the layers of supports and walls
        self.census: Counter[tuple[str, str]] = Counter()  # of entities, by layer and kind
        self.unlisted: list[Stroke] = []  # of layers that have no role
        self.possible_cuts: list[tuple[notices.Notice, Place]] = []  # openings and edges that are not read
        self.layers = {layer_key(layer.dxf.name): readable(layer.dxf.name) for layer in drawing.layers}
        self.roles, self._remarks = roles, remarks
        self._sizes: dict[str, tuple[int, int]] = {}
        self._block_roles: dict[str, set[str]] = {}
        self._numbers = count(1)
        self._vertices = {"direct": 0, "indirect": 0, "unlisted": 0}
        self._references: set[str] = set()  # that are inserted, and not read
        self._size(drawing.modelspace(), 0)
        if roles:
            self._walk(drawing.modelspace(), _Within(Matrix44.scale(remarks.scale)))
            self._doubt_references()
        else:  # only the layers' names are wanted
            for entity in (entity for block in drawing.blocks for entity in block):
                self.layers.setdefault(layer_key(name := layer_name(entity)), name)

    def has_layer(self, name: str) -> bool:
        return any(matches(key, layer_key(name)) for layer in self.layers for key in keys_of(layer))

    def _size(self, entities: Iterable[Any], depth: int) -> tuple[int, int]:
        """Count the entities that these unfold to, and how deep, so that too many are refused before unfolding."""
        total = height = 0
        for entity in entities if depth <= MAX_NESTING else ():
            total += 1
            if entity.dxftype() == "INSERT":
                if (name := entity.dxf.name) not in self._sizes:
                    self._sizes[name] = self._size(_block(entity) or (), depth + 1)
                inner, below = self._sizes[name]
                total += (inner + 1 + len(entity.attribs)) * max(entity.mcount, 1)
                height = max(height, below + 1)
        if depth + height > MAX_NESTING:
            text = Text(
                "blocks are nested over {n} deep, or a block holds itself; explode them",
                "вложенность блоков больше {n}, или блок содержит сам себя; расчлените блоки",
            )
            raise Unreadable(text.format(n=MAX_NESTING))
        if total > MAX_ENTITIES:
            raise _too_large()
        return total, height

    def _walk(self, entities: Iterable[Any], within: _Within, block: Iterable[Stroke] = ()) -> None:
        for entity in entities:
            name, kind = layer_name(entity), entity.dxftype()
            name = within.inherited if name == "0" else name
            self.layers.setdefault(layer_key(name), name)
            layer = _counted_on(self.roles[name], within.host, kind)
            self.census[name, kind] += 1
            if kind in _TEXTS and self.roles.has_axes and not layer.is_ignored:
                with suppress(*DAMAGE):
                    texts = self.axis_names if "axes" in layer.roles else self.other_texts
                    texts += self._label(entity, within.matrix, layer, ())
            if kind in _NOTES and layer.roles == {"axes"}:
                continue
            if kind != "INSERT" and (layer.is_ignored or (kind in _NOTES and not layer.roles and kind != "WIPEOUT")):
                continue
            try:
                if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                    self._invisible(entity, within, layer)
                elif kind == "INSERT":
                    self._insert(entity, within, layer)
                elif kind in _TEXTS and "labels" in layer.roles:
                    self.labels += self._label(entity, within.matrix, layer, block)
                elif kind == "ATTRIB" and "supports" in layer.roles and block:
                    self.attributes += self._label(entity, within.matrix, layer, block)
                elif kind == "WIPEOUT" and (layer.shapes == "openings" or layer.means_openings):
                    notice = layer.doubt or (
                        notices.HIDDEN_OUTLINE if layer.is_listed else notices.OPENINGS_LAYER_UNREAD
                    )
                    self.possible_cuts.append((notice, spread(entity, within.matrix, layer.name)))
                elif kind not in _NOTES and layer.roles != {"labels"}:
                    self._lines(entity, within.matrix, layer)
                elif kind == "POINT" and layer.is_listed and layer.shapes in _CARRYING:
                    self.dots.append(Place(name, whereabouts(entity, within.matrix)))
                elif kind != "ATTDEF" and layer.is_listed:
                    place = Place(name, whereabouts(entity, within.matrix))
                    self._remarks.note(notices.ENTITY_LEFT_OUT, place, kind=kind)
            except Unreadable:
                raise
            except DAMAGE:
                self._unread(entity, within.matrix, layer, notices.NOT_UNDERSTOOD, kind=kind)

    def _unread(self, entity: Any, matrix: Matrix44, layer: Layer, notice: notices.Notice, **arguments: str) -> None:
        """Tell of an entity that cannot be read, as gravely as its layer asks."""
        if layer.is_listed and layer.shapes in ("", "axes"):
            place = Place(layer.name, whereabouts(entity, matrix))
            self._remarks.note(notices.ENTITY_LEFT_OUT, place, kind=entity.dxftype())
        elif layer.is_listed or (entity.dxftype() == "INSERT" and not (layer.roles or layer.doubt)):
            scope: notices.Scope = "near" if layer.shapes in ("openings", *_CARRYING) else "edge"
            self._remarks.fault(notice._replace(scope=scope), place := spread(entity, matrix, layer.name), **arguments)
            if layer.shapes in ("supports", "frame") and entity.dxftype() != "INSERT" and _is_like_column(place.shape):
                # Its extent stands in for it, so that its label and its loads still have a joint.
                points = list(place.shape.exterior.coords)
                self.strokes[layer.shapes].append(Stroke(layer.name, points, [], 0.0, 0, next(self._numbers), False))
        elif layer.shapes not in ("", "axes"):
            place, why = spread(entity, matrix, layer.name), notice.text.format(**arguments).for_reviewer()
            self._remarks.note(
                notices.LINES_UNREAD, place, role=min(layer.roles - {"labels"}), why=why, name=layer.name
            )
        elif layer.doubt:
            self.possible_cuts.append((layer.doubt, spread(entity, matrix, layer.name)))

    def _invisible(self, entity: Any, within: _Within, layer: Layer) -> None:
        # Within a block it is one of the states of a dynamic block, which are not meant to be seen.
        if layer.shapes in ("slab", "openings") and not within.is_block and entity.dxftype() not in _NOTES:
            self.possible_cuts.append((notices.HIDDEN_OUTLINE, spread(entity, within.matrix, layer.name)))
        elif layer.is_listed:
            self._remarks.note(notices.INVISIBLE, Place(layer.name, whereabouts(entity, within.matrix)))

    def _insert(self, insert: Any, within: _Within, layer: Layer) -> None:
        block, name, matrix = _block(insert), readable(insert.dxf.name), within.matrix
        if not (layer.roles or layer.is_ignored or layer.means_openings) and means_openings(name):
            layer = layer._replace(doubt=notices.OPENINGS_BLOCK_UNREAD)
        if block is None or (block.block.is_xref and not len(block)):
            if layer.is_listed or layer.shapes or layer.doubt:
                self._unread(insert, matrix, layer, notices.BLOCK_MISSING, name=name)
            elif not layer.is_ignored:
                self._references.add(layer_key(name))
                self._remarks.note(notices.BLOCK_UNREAD, Place(layer.name, whereabouts(insert, matrix)), name=name)
            return
        # A block with the layers of several roles is a whole plan, whichever layer it was inserted on.
        is_host = layer.roles or layer.is_ignored or layer.doubt
        host = layer if is_host and len(self._roles_in(insert)) < 2 else None
        own = layer_name(insert)
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            vertices, supports = dict(self._vertices), {role: len(self.strokes[role]) for role in ("supports", "frame")}
            # A variable attribute's definition is only a template.
            drawn = (entity for entity in block if entity.dxftype() != "ATTDEF" or entity.is_const)
            inner = _Within(each.matrix44() @ matrix, within.inherited if own == "0" else own, host, True)
            self._walk(drawn, inner)
            if each.attribs:
                added = [stroke for role, before in supports.items() for stroke in self.strokes[role][before:]]
                self._walk(each.attribs, inner._replace(matrix=matrix), added)
            if insert.has_extension_dict and XClip(insert).is_clipping_enabled:
                self._clipped(insert, matrix, layer, vertices)

    def _clipped(self, insert: Any, matrix: Matrix44, layer: Layer, vertices_before: dict[str, int]) -> None:
        name = readable(insert.dxf.name)
        if self._vertices["direct"] > vertices_before["direct"]:
            self._remarks.fault(notices.BLOCK_CLIPPED, spread(insert, matrix, layer.name), name=name)
        elif self._vertices["indirect"] > vertices_before["indirect"]:
            self._remarks.note(notices.BLOCK_CLIPPED, spread(insert, matrix, layer.name), name=name)

    def _roles_in(self, insert: Any) -> set[str]:
        """Return the roles that the lines of a block have by their own layers."""
        if (name := insert.dxf.name) not in self._block_roles:
            roles: set[str] = set()
            for entity in _block(insert) or ():
                roles |= self._roles_in(entity) if entity.dxftype() == "INSERT" else set()
                if entity.dxftype() not in _NOTES and (layer := layer_name(entity)) != "0":
                    roles.add(self.roles[layer].shapes)
            self._block_roles[name] = roles - {"", "axes"}
        return self._block_roles[name]

    def _doubt_references(self) -> None:
        """A reference that is not bound leaves the names of its layers in the drawing."""
        for key, name in self.layers.items():
            layer, (reference, bar, _) = self.roles[name], key.partition("|")
            if bar and reference in self._references and (layer.doubt or layer.shapes in ("slab", "openings")):
                self._remarks.note(notices.REFERENCE_UNREAD, Place(name, None), name=name)

    def _lines(self, entity: Any, matrix: Matrix44, layer: Layer) -> None:
        # Counted apart, so that only the listed layers can make a drawing too large.
        share = "direct" if layer.is_listed else "indirect" if layer.shapes else "unlisted"
        most = _MOST_UNLISTED if share == "unlisted" else MAX_VERTICES
        scales = matrix.ux.magnitude, matrix.uy.magnitude
        paths = paths_of(entity, SAG / max(scales)) if self._vertices[share] <= most else None
        if not paths or abs(matrix.ux.z) + abs(matrix.uy.z) > 1e-6 * max(scales):
            raise ValueError
        hatch = next(self._numbers) if entity.dxftype() in ("HATCH", "MPOLYGON") else 0
        is_solid = entity.dxftype() in _FACES or (entity.dxftype() == "POLYLINE" and entity.is_poly_face_mesh)
        for path in paths:
            runs = [(placed(run.points, matrix), run.curved) for run in path]
            points = [runs[0][0][0], *(point for run, _ in runs for point in run[1:])]
            self._vertices[share] += len(points)
            if self._vertices[share] > most:
                if share == "direct":
                    raise _too_large()
                if share == "unlisted":
                    self._remarks.note(notices.DRAWING_TOO_LARGE, WHOLE)
                raise ValueError
            curves, width = [run for run, curved in runs if curved], _width(entity, scales, points, layer.shapes)
            stroke = Stroke(
                layer.name, points, curves, width, hatch, next(self._numbers), not layer.is_listed, is_solid
            )
            if layer.shapes:
                self.strokes[layer.shapes].append(stroke)
            elif layer.doubt:
                place = Place(layer.name, points[0], stroke.extent)
                self.possible_cuts.append((layer.doubt, place))
            else:
                self.unlisted.append(stroke)

    def _label(self, entity: Any, matrix: Matrix44, layer: Layer, block: Iterable[Stroke]) -> list[Label]:
        words, point = words_of(entity)
        if not words:
            return []
        at = placed([point], matrix)[0]
        is_hidden = entity.dxftype() in ("ATTRIB", "ATTDEF") and entity.is_invisible
        return [Label(layer.name, at, words, list(block), next(self._numbers), not layer.is_listed, is_hidden)]


def _is_like_column(shape: Any) -> bool:
    return isinstance(shape, shapely.Polygon) and _COLUMN_AREA[0] <= shape.area <= _COLUMN_AREA[1]


def _counted_on(own: Layer, host: Layer | None, kind: str) -> Layer:
    """Return the layer as which an entity counts: its own if that says what it is, or else its insert's."""
    if host is None or own.is_ignored or own.shapes:
        return own
    if host.shapes == "axes":  # a grid's block may hold anything else too
        return host._replace(name=own.name, is_listed=False) if not (own.roles or own.doubt) else own
    if own.means_openings and host.shapes != "openings":  # a sleeve in a column's block is no column
        return own
    if own.roles and (kind in (*_NOTES, "INSERT") or host.shapes != "openings"):  # a label, or its frame
        return own
    return host._replace(name=own.name, is_listed=False) if host.roles else host


def _width(entity: Any, scales: tuple[float, float], points: list[Point], role: str) -> float:
    """Return a polyline's width in mm. One that varies is taken at its greatest where that weakens the slab."""
    if not any(widths := widths_of(entity)):
        return 0.0
    if role in _CARRYING and (len(widths) > 1 or not math.isclose(*scales)):
        return 0.0
    width = max(widths) * (scales[0] if role == "walls" else max(scales))
    is_dot = role != "walls" and all(math.dist(points[0], point) <= width + GAP for point in points)
    return width if _WIDE <= width <= SURVEY[1] or (is_dot and GAP < width < _WIDE) else 0.0


def _block(insert: Any) -> Any:
    return insert.block() if insert.dxf.name else None


def _too_large() -> Unreadable:
    text = Text(
        "the drawing unfolds to over {n} entities or {m} vertices; save the floor's plan alone",
        "в чертеже с учётом блоков больше {n} объектов или {m} вершин; сохраните отдельно только план перекрытия",
    )
    return Unreadable(text.format(n=MAX_ENTITIES, m=MAX_VERTICES))
