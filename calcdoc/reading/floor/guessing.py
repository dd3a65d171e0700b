"""Guesses the role of each layer of a drawing, and finds its separate plans. Only a person acts on the guesses."""

import re
import statistics
from collections import Counter, defaultdict
from typing import Any, NamedTuple

import shapely

from calcdoc.reading.floor.dxf_file import DxfFile
from calcdoc.reading.floor.entities import Contents, Label, Stroke
from calcdoc.reading.floor.labels import FARTHEST
from calcdoc.reading.floor.layers import LayerRoles, layer_key, means_openings
from calcdoc.reading.floor.outlines import drawn_rings
from calcdoc.reading.floor.remarks import Remarks
from calcdoc.reading.floor.rings import NEARLY, clusters, faces_of
from calcdoc.reading.floor.survey import USUAL_WIDTH, width_of

_WORDS = {
    "heads": r"капит|банкет|capital|drop.?(?:panel|cap)",
    "axes": r"(?<![а-я])ос(?:и|ь|ей)(?![а-я])|осев|сетка.ос|grid|(?<![a-z])(?:ax[ie]s|osi)(?![a-z])",
    "walls": r"стен|диафрагм|wall|(?<![a-z])sten",
    "supports": r"колон|опор|пилон|каркас|col(?!o[ur]|l)|support|pillar|pier|kolon",
    "slab": r"плит(?!к)|перекр|slab|floor|boundary|outline|plit",
}
_MARKS = re.compile(r"марк|подпис|текст|label|mark|tag|iden|text|anno|разм|dim")
_DOORS = re.compile(r"двер|окн|окон|door|window")  # openings in walls
_LEAST_SLAB = 2000.0  # mm wide
_MARGIN = 3000.0  # mm: round a plan, for its labels
_MOST_LOOSE = 20_000  # lines of one layer that are closed into outlines


class LayerContents(NamedTuple):
    kinds: Counter[str]  # its entities
    strokes: list[Stroke]
    outlines: list[shapely.Polygon]
    texts: list[Label]

    @property
    def width(self) -> float:
        """Return the width of its middling outline."""
        return statistics.median(map(width_of, self.outlines)) if self.outlines else 0.0


def layers_of(dxf: DxfFile, scale: float) -> dict[str, LayerContents]:
    """Return what each layer holds, with blocks unfolded. `scale` is the drawing's unit in mm. Raises `Unreadable`."""
    remarks = Remarks("", scale)
    contents = Contents(dxf.drawing, LayerRoles({"*": {"slab", "labels"}}), remarks)
    layers: dict[str, LayerContents] = defaultdict(lambda: LayerContents(Counter(), [], [], []))
    for (name, kind), count in contents.census.items():
        layers[contents.layers[layer_key(name)]].kinds[kind] += count
    for stroke in contents.strokes["slab"]:
        layers[contents.layers[layer_key(stroke.layer)]].strokes.append(stroke)
    for label in (label for label in contents.labels if not label.is_hidden):
        layers[contents.layers[layer_key(label.layer)]].texts.append(label)
    for layer in layers.values():
        strokes = layer.strokes if len(layer.strokes) <= _MOST_LOOSE else [s for s in layer.strokes if s.is_closed]
        layer.outlines.extend(ring.shape for ring in drawn_rings(strokes, "supports", remarks)[0])
    return dict(sorted(layers.items()))


def named_role(name: str) -> str:
    """Return the role that a layer's name suggests for its lines, or ""."""
    key = layer_key(name)
    if means_openings(name):
        return "" if _DOORS.search(key) else "openings"
    return next((role for role, words in _WORDS.items() if re.search(words, key)), "")


def roles_of(layers: dict[str, LayerContents]) -> dict[str, list[str]]:
    """Guess the layers of each role but the labels': by their names, or else by the sizes of their outlines."""
    roles: dict[str, list[str]] = {role: [] for role in ("slab", "supports", "walls", "openings", "heads", "axes")}
    spare = {}
    for name, layer in layers.items():
        role, is_text = named_role(name), _MARKS.search(layer_key(name))
        if role == "axes" or (
            role and not is_text and (layer.outlines if role in ("slab", "supports") else layer.strokes)
        ):
            roles[role].append(name)
        elif layer.outlines and not is_text:
            spare[name] = layer
    if not roles["supports"]:
        counts = {name: sum(map(_is_like_column, layer.outlines)) for name, layer in spare.items()}
        likely = [name for name, count in counts.items() if count > len(spare[name].outlines) / 2]
        roles["supports"] = sorted(likely, key=lambda name: -counts[name])[:1]
    spots = shapely.STRtree([each.centroid for name in roles["supports"] for each in layers[name].outlines])

    def carried(name: str) -> tuple[int, float]:
        """Rank a layer as the slab's: by the supports in its large outlines, and then by how closely those fit."""
        large = [each for each in layers[name].outlines if width_of(each) >= _LEAST_SLAB]
        held = set(spots.query(large, "contains")[1].tolist()) if large else set()
        return len(held), -sum(each.area for each in large)

    # Two layers of slabs are most often one slab drawn twice.
    others = [name for name in spare if name not in roles["supports"] and carried(name)[0]]
    roles["slab"] = sorted(roles["slab"] or others, key=carried)[-1:]
    if any("каркас" in layer_key(name) for name in roles["supports"]) and not roles["walls"]:
        roles["walls"] = list(roles["supports"])
    return roles


def _is_like_column(shape: shapely.Polygon) -> bool:
    return 4 * USUAL_WIDTH[0] <= width_of(shape) <= USUAL_WIDTH[1] / 2 and shape.length <= 3 * USUAL_WIDTH[1]


def label_layer(layers: dict[str, LayerContents], plans: list[list[shapely.Polygon]], axes: list[str]) -> str | None:
    """Return the layer that gives most supports a text of their own. `plans` are the supports of each plan."""
    counts: Counter[str] = Counter()
    for supports in plans:
        tree = shapely.STRtree(supports)
        for name, layer in layers.items():
            if layer.texts and supports and name not in axes:
                points = shapely.points([label.point for label in layer.texts])
                near = tree.query_nearest(points, FARTHEST, all_matches=False).T.tolist()
                labelled, words = {support for _, support in near}, {layer.texts[text].words for text, _ in near}
                counts[name] += min(len(labelled), len(words)) - (len(near) - len(labelled))
    return next((name for name, count in counts.most_common(1) if count > sum(map(len, plans)) / 2), None)


def windows_of(slabs: list[Stroke]) -> list[tuple[float, float, float, float]]:
    """Return a box in mm round each separate plan, by rows from the top. Slabs up to 3 m apart are one plan."""
    lines = [stroke.line for stroke in slabs]
    outlines = [[lines[place] for place in group] for group in clusters(lines, NEARLY)]
    hulls = [shapely.MultiLineString(each).convex_hull for each in outlines]
    boxes: list[Any] = [
        shapely.union_all([hulls[place] for place in group]).envelope
        for group in clusters(hulls, _MARGIN)
        if any(hulls[place].area > _LEAST_SLAB**2 or faces_of(outlines[place]) for place in group)
    ]
    boxes = [box for box in boxes if box.area > _LEAST_SLAB**2]
    rows = clusters([shapely.LineString([(0, box.bounds[1]), (0, box.bounds[3])]) for box in boxes], 0.0)
    windows = []
    for row in sorted(rows, key=lambda row: -boxes[row[0]].bounds[3]):
        for box in sorted((boxes[place] for place in row), key=lambda box: box.bounds[0]):
            margin = min([_MARGIN, *(0.3 * box.distance(other) for other in boxes if other is not box)])
            x0, y0, x1, y1 = box.bounds
            windows.append((x0 - margin, y0 - margin, x1 + margin, y1 + margin))
    return windows
