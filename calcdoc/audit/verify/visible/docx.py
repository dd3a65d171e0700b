"""Extracts the text that Word shows in a report's body, with the labels of SVG drawings and without hidden text."""

import io
from collections.abc import Callable
from functools import cache, lru_cache

from calcdoc.audit.verify.visible.passages import PICTURE, Seen
from calcdoc.audit.word_file import DAMAGED, WordFile, parse
from calcdoc.engine.errors import Fault, InputError
from calcdoc.report.formulas import omml
from calcdoc.report.formulas.tree import Formula
from calcdoc.report.writers.docx.markup import RELATIONS, WORD

_W, _M = f"{WORD} ", f"{omml.NAMESPACE} "
_VALUE = f"{_W}val"
_RUNS = {f"{_W}r", f"{_M}r"}
_STYLES = {f"{_W}pStyle", f"{_W}rStyle", f"{_W}tblStyle"}
_UNSHOWN = {
    f"{_W}del",
    f"{_W}moveFrom",
    f"{_W}rPrChange",
    f"{_W}pPrChange",
    f"{_M}phant",
    "http://schemas.openxmlformats.org/markup-compatibility/2006 Fallback",
}
# What stands before and after an element, so that the shape of an equation is compared too.
_MARKS = {
    **dict.fromkeys((f"{_W}p", f"{_W}tab", f"{_W}br", f"{_W}cr", f"{_M}oMath"), (" ", " ")),
    f"{_W}noBreakHyphen": ("-", ""),
    f"{_W}sym": ("\ufffd", ""),
    f"{_M}num": ("(", ")"),
    f"{_M}den": ("/(", ")"),
    f"{_M}sub": ("_", " "),
    f"{_M}sup": ("^(", ")"),
    f"{_M}rad": ("√(", ")"),
    f"{_M}d": ("(", ")"),
    f"{_M}bar": ("[", "]"),
}
_BLIP = "http://schemas.openxmlformats.org/drawingml/2006/main blip"
_FENCES = {f"{_M}begChr": "(", f"{_M}endChr": ")"}
_AS_SAVED = str.maketrans("-'∗⋅∙", "−′*··")  # Word saves some signs of an equation as others


def _hides(tag: str, attributes: dict[str, str]) -> bool:
    value = attributes.get(_VALUE, "")
    return (
        (tag == f"{_W}vanish" and value not in ("0", "false", "off"))
        or (tag == f"{_W}color" and value.upper() == "FFFFFF")
        or (tag == f"{_W}sz" and value in ("0", "1", "2", "3", "4"))
    )


def _hiding_styles(file: WordFile, name: str) -> set[str]:
    """Return the ids of the styles that hide text, and of the styles based on them."""
    hiding: list[str] = []
    heirs: dict[str, list[str]] = {}
    style = ""

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal style
        if tag == f"{_W}style":
            style = attributes.get(f"{_W}styleId", "")
        elif tag == f"{_W}basedOn":
            heirs.setdefault(attributes.get(_VALUE, ""), []).append(style)
        elif _hides(tag, attributes):
            hiding.append(style)

    file.read(name, start)
    for each in hiding:
        hiding += heirs.pop(each, [])
    return set(hiding)


class _Reader:
    def __init__(self, hiding_styles: set[str], labels: Callable[[str], str]) -> None:
        self.parts: list[str] = []
        self._hiding_styles, self._labels = hiding_styles, labels
        self._open = ["", "", ""]
        self._hidden_at = 0  # the depth of the open element that is hidden

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append(tag)
        if self._hidden_at:
            return
        if tag in _MARKS:
            self.parts.append(_MARKS[tag][0])
        elif tag in _UNSHOWN:
            self._hidden_at = len(self._open)
        elif not attributes:
            self._hide_if(tag == f"{_W}vanish" and self._open[-3] in _RUNS)
        elif tag in _STYLES:
            self._hide_if(attributes.get(_VALUE) in self._hiding_styles and self._open[-3] != f"{_W}pPr")
        elif tag in _FENCES:
            self.parts.append(attributes.get(f"{_M}val", "").replace(_FENCES[tag], ""))
        elif tag == _BLIP:  # LibreOffice saves only the picture that stands by for the SVG
            self.parts.append(f" {PICTURE} ")
        elif tag.endswith(" svgBlip"):
            if self.parts[-1:] == [f" {PICTURE} "]:
                self.parts.pop()
            self.parts.append(self._labels(attributes.get(f"{RELATIONS} embed", "")))
        else:
            self._hide_if(self._open[-3] in _RUNS and _hides(tag, attributes))

    def _hide_if(self, hidden: bool) -> None:
        """If `hidden`, hide the run, paragraph or table among whose properties the last element is."""
        if hidden:
            self._hidden_at = len(self._open) - 2

    def end(self, tag: str) -> None:
        if self._hidden_at == len(self._open):
            self._hidden_at = 0
        if not self._hidden_at and tag in _MARKS:
            self.parts.append(_MARKS[tag][1])
        self._open.pop()

    def text(self, text: str) -> None:
        if not self._hidden_at and self._open[-1] in (f"{_W}t", f"{_M}t"):
            self.parts.append(text.translate(_AS_SAVED) if self._open[-2] == f"{_M}r" else text)


def _svg_labels(file: WordFile, name: str) -> str:
    parts: list[str] = []
    tags: list[str] = []

    def start(tag: str, _: dict[str, str]) -> None:
        tags.append(tag)
        parts.append(" ")

    def end(_: str) -> None:
        tags.pop()

    def text(text: str) -> None:
        if tags[-1].endswith((" text", " tspan")):
            parts.append(text)

    file.read(name, start, end, text)
    return f" {' '.join(''.join(parts).split())} "


def _linked(links: dict[str, tuple[str, str]], kind: str) -> str:
    names = [name for each, name in links.values() if each == kind]
    if len(names) != 1:
        raise InputError([Fault(DAMAGED)])
    return names[0]


def _is_resaved(file: WordFile) -> bool:
    """Return whether a program other than Word has saved the file. calcdoc itself names no program."""
    tags, names = [""], []

    def text(text: str) -> None:
        if tags[-1].endswith(" Application"):
            names.append(text)

    for kind, name in file.links("").values():
        if kind == "extended-properties":
            file.read(name, lambda tag, _: tags.append(tag), text=text)
    return bool(names) and not names[0].startswith("Microsoft")


def seen(content: bytes) -> Seen:
    file = WordFile(content)
    main = _linked(file.links(""), "officeDocument")
    links, ((_, width),) = file.links(main), file.proofs()
    labels_of = cache(lambda id: _svg_labels(file, links[id][1]) if id in links else "")

    def labels(id: str) -> str:
        file.spend(len(labels_of(id)))  # one drawing may be shown any number of times
        return labels_of(id)

    @lru_cache(maxsize=4096)
    def spell(formula: Formula) -> str:
        equations = "".join(map(omml.write, omml.broken(formula, width)))
        reader = _Reader(set(), labels)
        source = f'<all xmlns:m="{omml.NAMESPACE}">{equations}</all>'
        parse(io.BytesIO(source.encode()), reader.start, reader.end, reader.text)
        return "".join(reader.parts)

    body = _Reader(_hiding_styles(file, _linked(links, "styles")), labels)
    file.read(main, body.start, body.end, body.text)
    return Seen(["".join(body.parts)], spell, is_resaved=_is_resaved(file))
