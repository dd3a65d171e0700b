"""Walks the model space and its blocks, and sorts lines and labels by their layers' roles."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import Matrix44, Vec3
from ezdxf.tools.text import plain_mtext
from ezdxf.xclip import XClip

from calcdoc.engine.text import Text
from calcdoc.geometry.shapes import Point
from calcdoc.model.plan_tables import SURVEY
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.floor.curves import SAG, paths_of, width_of
from calcdoc.reading.floor.remarks import Place, Remarks

MAX_NESTING = 32
MAX_ENTITIES = 1_000_000  # with all blocks unfolded
MAX_VERTICES = 5_000_000

_TEXTS = ("TEXT", "MTEXT", "ATTRIB", "ATTDEF", "MULTILEADER", "MLEADER")
_NOTES = (*_TEXTS, "DIMENSION", "ARC_DIMENSION", "LEADER", "POINT", "TOLERANCE", "WIPEOUT", "XLINE", "RAY")
# A second line such as "400x600" or "Ø400" gives the section, and is no part of the mark.
_SECTION = re.compile(r"\n *\(?(?:\d+\s*[xх×*]\s*\d+|(?:[Øø⌀∅]|%%c)\s*\d+)\)?$", re.IGNORECASE)
_DAMAGE = (ValueError, ArithmeticError, IndexError, TypeError, AttributeError, RecursionError)


class Stroke(NamedTuple):
    """A line in plan, in mm."""

    layer: str
    points: list[Point]
    curves: list[list[Point]]  # the parts of it that stand for curves
    width: float
    hatch: int  # what the edges of one hatch share; 0 for other lines


class Label(NamedTuple):
    layer: str
    point: Point
    words: str
    block: list[Stroke]  # for an attribute: what its block has on the supports' layer


def readable(words: str) -> str:
    return decode_mif_to_unicode(decode_dxf_unicode(words))


def layer_key(name: str) -> str:
    return readable(name).strip().casefold()


class Contents:
    """`roles` gives the roles of each layer, by its `layer_key`. Raises `Unreadable`."""

    def __init__(self, drawing: Drawing, roles: Mapping[str, set[str]], remarks: Remarks) -> None:
        self.strokes: dict[str, list[Stroke]] = defaultdict(list)  # by role
        self.labels: list[Label] = []
        self.attributes: list[Label] = []  # of the supports' blocks, where they are not on the labels' layer
        self.layers = {layer_key(layer.dxf.name): readable(layer.dxf.name) for layer in drawing.layers}
        self._roles, self._remarks = roles, remarks
        self._sizes: dict[str, tuple[int, int]] = {}
        self._vertices = self._hatches = 0
        self._size(drawing.modelspace(), 0)
        self._walk(drawing.modelspace(), Matrix44.scale(remarks.scale), "0")

    def _size(self, entities: Iterable[Any], depth: int) -> tuple[int, int]:
        """How many entities these unfold to, and how deep: counted first, so that too many are refused at once."""
        count = height = 0
        for entity in entities if depth <= MAX_NESTING else ():
            count += 1
            if entity.dxftype() == "INSERT":
                if (name := entity.dxf.name) not in self._sizes:
                    self._sizes[name] = self._size(_block(entity) or (), depth + 1)
                inner, below = self._sizes[name]
                count += (inner + 1 + len(entity.attribs)) * max(entity.mcount, 1)
                height = max(height, below + 1)
        if depth + height > MAX_NESTING:
            text = Text(
                "blocks are nested over {n} deep, or a block holds itself; explode them",
                "вложенность блоков больше {n}, или блок содержит сам себя; расчлените блоки",
            )
            raise Unreadable(text.format(n=MAX_NESTING))
        if count > MAX_ENTITIES:
            raise _too_large()
        return count, height

    def _walk(self, entities: Iterable[Any], matrix: Matrix44, inherited: str, block: Iterable[Stroke] = ()) -> None:
        for entity in entities:
            layer = readable(entity.dxf.layer) if entity.dxf.is_supported("layer") else _foreign_layer(entity)
            layer = inherited if layer == "0" else layer
            self.layers.setdefault(key := layer_key(layer), layer)
            kind, roles = entity.dxftype(), self._roles.get(key, set())
            if kind != "INSERT" and not roles:
                continue
            place = Place(layer, _whereabouts(entity, matrix))
            try:
                if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                    if roles:
                        self._remarks.note(
                            "drawing", place, "an invisible entity is left out", "невидимый объект не учтён"
                        )
                elif kind == "INSERT":
                    self._insert(entity, matrix, place, bool(roles))
                elif kind in _TEXTS and "labels" in roles:
                    self.labels += _label(entity, matrix, layer, list(block))
                elif kind == "ATTRIB" and "supports" in roles and block:
                    self.attributes += _label(entity, matrix, layer, list(block))
                elif kind in _NOTES or roles == {"labels"}:
                    if kind != "ATTDEF":
                        self._remarks.note("drawing", place, "{kind} is left out", "объект {kind} не учтён", kind=kind)
                else:
                    self._lines(entity, matrix, layer, roles - {"labels"})
            except Unreadable:
                raise
            except _DAMAGE:
                self._remarks.refuse(
                    place,
                    "{kind} is not understood; redraw it with plane polylines, or move it to another layer",
                    "объект {kind} не распознан; начертите его плоскими полилиниями или перенесите на другой слой",
                    kind=kind,
                )

    def _insert(self, insert: Any, matrix: Matrix44, place: Place, wanted: bool) -> None:
        block, name = _block(insert), readable(insert.dxf.name)
        if block is None or (block.block.is_xref and not len(block)):
            (self._remarks.refuse if wanted else partial(self._remarks.note, "drawing"))(
                place,
                "the block {name} is an external reference or is missing, and is not read; bind it to the drawing",
                "блок {name} — внешняя ссылка или отсутствует, он не прочитан; внедрите его в чертёж",
                name=name,
            )
            return
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            vertices, supports = self._vertices, len(self.strokes["supports"])
            # A variable attribute's definition is only a template.
            drawn = (entity for entity in block if entity.dxftype() != "ATTDEF" or entity.is_const)
            self._walk(drawn, each.matrix44() @ matrix, place.layer)
            if each.attribs:
                self._walk(each.attribs, matrix, place.layer, self.strokes["supports"][supports:])
            if self._vertices > vertices and insert.has_extension_dict and XClip(insert).is_clipping_enabled:
                self._remarks.refuse(
                    place,
                    "the block {name} is clipped; explode it, and erase what is hidden",
                    "блок {name} подрезан; расчлените его и удалите скрытую часть",
                    name=name,
                )

    def _lines(self, entity: Any, matrix: Matrix44, layer: str, roles: set[str]) -> None:
        scales = matrix.ux.magnitude, matrix.uy.magnitude
        paths = paths_of(entity, SAG / max(scales))
        if not paths or abs(matrix.ux.z) + abs(matrix.uy.z) > 1e-6 * max(scales):
            raise ValueError
        width = width_of(entity) * scales[0] if "walls" in roles and math.isclose(*scales) else 0.0
        self._hatches += (is_hatch := entity.dxftype() in ("HATCH", "MPOLYGON"))
        for path in paths:
            runs = [(_placed(run.points, matrix), run.curved) for run in path]
            points = [runs[0][0][0], *(point for run, _ in runs for point in run[1:])]
            self._vertices += len(points)
            if self._vertices > MAX_VERTICES:
                raise _too_large()
            curves = [run for run, curved in runs if curved]
            for role in roles:
                self.strokes[role].append(Stroke(layer, points, curves, width, self._hatches if is_hatch else 0))


def _label(entity: Any, matrix: Matrix44, layer: str, block: list[Stroke]) -> list[Label]:
    if entity.dxftype() == "MTEXT":
        words, point = plain_mtext(readable(entity.text)), entity.dxf.insert
    elif entity.dxftype() in ("MULTILEADER", "MLEADER"):
        words = plain_mtext(readable(entity.context.mtext.default_content))
        tips = [line.vertices[0] for leader in entity.context.leaders for line in leader.lines]
        (point,) = tips or [entity.context.mtext.insert]
    else:
        _, first, second = entity.get_placement()
        words = readable(entity.plain_text())
        point = entity.ocs().to_wcs(first if second is None else first.lerp(second))
    words = " ".join(_SECTION.sub("", str(words).strip()).split())
    return [Label(layer, _placed([point], matrix)[0], words, block)] if words else []


def _block(insert: Any) -> Any:
    return insert.block() if insert.dxf.name else None


def _placed(points: Iterable[Vec3], matrix: Matrix44) -> list[Point]:
    placed = [(point.x, point.y) for point in matrix.transform_vertices(points)]
    if not all(abs(x) <= SURVEY[1] and abs(y) <= SURVEY[1] for x, y in placed):
        raise ValueError
    return placed


def _foreign_layer(entity: Any) -> str:
    """Of an entity that ezdxf keeps as bare tags."""
    return readable(entity.graphic_properties().get("layer", "0")) if hasattr(entity, "graphic_properties") else "0"


def _whereabouts(entity: Any, matrix: Matrix44) -> Point | None:
    """Some point of the entity, if it has any."""
    try:
        if entity.dxftype() == "LWPOLYLINE":
            point = next(iter(entity.vertices_in_wcs()))
        elif entity.dxftype() == "POLYLINE":
            point = entity.vertices[0].dxf.location
        elif entity.dxftype() in ("MLINE", "MESH", "LEADER"):
            point = getattr(entity.vertices[0], "location", entity.vertices[0])
        elif hasattr(entity, "xtags"):
            point = next(tag.value for tag in entity.xtags if tag.code == 10)
        else:
            names = ("insert", "center", "start", "location", "defpoint", "vtx0")
            point = entity.ocs().to_wcs(next(entity.dxf.get(name) for name in names if entity.dxf.hasattr(name)))
        return _placed([Vec3(point)], matrix)[0]
    except (StopIteration, *_DAMAGE):
        return None


def _too_large() -> Unreadable:
    text = Text(
        "the drawing unfolds to over {n} entities or {m} vertices; save the floor's plan alone",
        "в чертеже с учётом блоков больше {n} объектов или {m} вершин; сохраните отдельно только план перекрытия",
    )
    return Unreadable(text.format(n=MAX_ENTITIES, m=MAX_VERTICES))
