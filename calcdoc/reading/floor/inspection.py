"""Tells what a drawing holds, and writes the `[[floor]]` to start from."""

import json
import math
import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import shapely

from calcdoc.engine.text import COMMA, NOTHING, Amount, Text
from calcdoc.engine.units import Language, label, size
from calcdoc.model.spelling import shown
from calcdoc.reading.floor.dxf_file import DxfFile, open_drawing
from calcdoc.reading.floor.guessing import LayerContents, label_layer, layers_of, roles_of, windows_of
from calcdoc.reading.floor.survey import USUAL_WIDTH, width_of

_UNITS = ("mm", "m", "cm", "in", "ft", "dm")  # by how often drawings are in them
_LIKELY_WIDTH = (200.0, 1000.0)  # mm: of a middling column
_MOST_KINDS = 6  # of entities, in the line of one layer
_ROLES = ("slab", "supports", "walls", "openings", "heads", "labels", "axes")

_DECLARED = Text("Unit: {unit}, as the drawing declares.", "Единица: {unit}, задана в чертеже.")
_UNDECLARED = Text("Unit: the drawing declares none.", "Единица в чертеже не задана.")
_LOOKS_LIKE = Text(" It looks like {unit}.", " Похоже на {unit}.")
_UNLIKELY = Text(
    "Unit: the drawing declares {declared}, but its supports look like {unit}.",
    "В чертеже задана единица {declared}, но по размерам опор похоже на {unit}.",
)
_SUPPORT = Text(
    "A typical support is {width} wide. If that is wrong, correct unit, or give scale.",
    "Ширина типичной опоры — {width}. Если это не так, исправьте unit или задайте scale.",
)
_NO_SUPPORT = Text("No layer looks like that of supports.", "Ни один слой не похож на слой опор.")
_DAMAGED = Text("The file is damaged, and was repaired on reading.", "Файл повреждён и восстановлен при чтении.")
_LAYERS = Text("Layers, with their blocks unfolded:", "Слои с учётом содержимого блоков:")
_OUTLINES = Text("; outlines: {n}, typically {width} wide", "; контуров: {n}, типичная ширина {width}")
_TEXTS = Text("; texts such as {words}", "; надписи, например {words}")
_PLANS = Text("Separate plans: {n}", "Отдельных планов: {n}")
_PLAN = Text("  {n}: window {window}; supports: {count}", "  {n}: окно {window}; опор: {count}")
_GUESSED = Text(
    "The roles of the layers are guesses, by their names and contents: check them.",
    "Назначение слоёв предположено по их именам и содержимому: проверьте его.",
)
_GUESS = Text("a guess", "предположение")
_CHECK_UNIT = Text("check it by the size of a typical support", "сверьте с шириной типичной опоры")
_UNKNOWN = Text("not found: name the layer of {roles}", "не найдено: укажите слой для {roles}")


class _Seen(NamedTuple):
    """A drawing as it looks in one unit."""

    unit: str
    layers: dict[str, LayerContents]
    roles: dict[str, list[str]]

    @classmethod
    def of(cls, dxf: DxfFile, unit: str) -> "_Seen":
        return cls(unit, layers := layers_of(dxf, size(unit)), roles_of(layers))

    @property
    def supports(self) -> list[shapely.Polygon]:
        return [outline for name in self.roles["supports"] for outline in self.layers[name].outlines]

    @property
    def width(self) -> float:
        return statistics.median(map(width_of, self.supports)) if self.supports else 0.0


def inspect_drawing(file: Path, language: Language) -> tuple[list[Text], str]:
    """Return the lines that tell what a drawing holds, and its TOML. Raises `Unreadable`."""
    dxf = open_drawing(file)
    seen = _in_likely_unit(dxf)
    windows = windows_of([stroke for name in seen.roles["slab"] for stroke in seen.layers[name].strokes])
    supports = seen.supports
    tree = shapely.STRtree([support.centroid for support in supports])
    plans = [[supports[place] for place in tree.query(shapely.box(*window))] for window in windows]
    labels = label_layer(seen.layers, plans or [supports], seen.roles["axes"])
    roles = seen.roles | {"labels": [labels] if labels else []}
    told = [*_of_unit(dxf, seen), Text("", ""), _LAYERS, *(_of_layer(*each) for each in seen.layers.items())]
    told += [Text("", ""), _PLANS.format(n=len(windows))]
    boxes = [_window(window, size(seen.unit)) for window in windows]
    told += (
        _PLAN.format(n=n, window=box, count=len(own)) for n, (box, own) in enumerate(zip(boxes, plans, strict=True), 1)
    )
    floor = list(_floor(file, roles, dxf, seen, language))
    carried = [(n, box) for n, (box, own) in enumerate(zip(boxes, plans, strict=True), 1) if own]
    if len(windows) < 2 or not carried:
        floors = [floor]
    else:
        floors = [[*floor, f"window = {box}", *([f'prefix = "{n}-"'] if carried[1:] else [])] for n, box in carried]
    return told, "\n\n".join([f"# {_GUESSED.plain(language)}", *map("\n".join, floors)])


def _in_likely_unit(dxf: DxfFile) -> _Seen:
    """Read the drawing in its own unit; or if that makes no likely supports, in the first unit that does."""
    declared = dxf.declared_unit if dxf.declared_unit in _UNITS else None
    first = _Seen.of(dxf, declared or _UNITS[0])
    low, high = USUAL_WIDTH if declared else _LIKELY_WIDTH
    if low <= first.width <= high:
        return first
    for unit in _UNITS:
        could_fit = not first.width or low <= first.width * size(unit) / size(first.unit) <= high
        if unit == first.unit or not could_fit or not (first.width or unit in _UNITS[:2]):
            continue
        if _LIKELY_WIDTH[0] <= (other := _Seen.of(dxf, unit)).width <= _LIKELY_WIDTH[1]:
            return other
    return first


def _unit(unit: str) -> Text:
    return Text(label(unit, "en"), label(unit, "ru"))


def _of_unit(dxf: DxfFile, seen: _Seen) -> Iterator[Text]:
    declared, unit = dxf.declared_unit, _unit(seen.unit)
    yield from [_DAMAGED] if dxf.damage else []
    if declared == seen.unit:
        yield _DECLARED.format(unit=unit)
    elif declared:
        yield _UNLIKELY.format(declared=_unit(declared) if declared in _UNITS else declared, unit=unit)
    else:
        yield _UNDECLARED + (_LOOKS_LIKE.format(unit=unit) if seen.width else NOTHING)
    yield _SUPPORT.format(width=Amount(round(seen.width), "mm")) if seen.width else _NO_SUPPORT


def _of_layer(name: str, layer: LayerContents) -> Text:
    kinds = [f"{count} {kind}" for kind, count in layer.kinds.most_common()]
    line = Text.verbatim(f"  {name}: {', '.join(kinds[:_MOST_KINDS])}{', …' if kinds[_MOST_KINDS:] else ''}")
    if layer.outlines:
        line += _OUTLINES.format(n=len(layer.outlines), width=Amount(round(layer.width), "mm"))
    if words := list(dict.fromkeys(text.words for text in layer.texts))[:3]:
        line += _TEXTS.format(words=COMMA.join(Text('"{it}"', "«{it}»").format(it=shown(each)) for each in words))
    return line


def _window(bounds: Sequence[float], scale: float) -> str:
    digits = max(0, math.ceil(math.log10(scale / 100)))  # to within 100 mm
    return f"[{', '.join(f'{each / scale:z.{digits}f}' for each in bounds)}]"


def _quoted(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def _floor(file: Path, roles: dict[str, list[str]], dxf: DxfFile, seen: _Seen, language: Language) -> Iterator[str]:
    yield from ("[[floor]]", f"drawing = {_quoted(file.as_posix())}")
    listed = ", ".join(
        f"{role} = " + (_quoted(names[0]) if len(names) == 1 else f"[{', '.join(map(_quoted, names))}]")
        for role in _ROLES
        if (names := roles[role])
    )
    yield f"layers = {{ {listed} }}  # {_GUESS.plain(language)}"
    if lacking := ["slab"] * (not roles["slab"]) + ["supports"] * (not roles["supports"] and not roles["walls"]):
        yield f"# {_UNKNOWN.format(roles=', '.join(lacking)).plain(language)}"
    if seen.unit != dxf.declared_unit or seen.unit in ("in", "ft"):
        note = _CHECK_UNIT if seen.unit == dxf.declared_unit else _GUESS + Text(": ", ": ") + _CHECK_UNIT
        yield f'unit = "{seen.unit}"  # {note.plain(language)}'
