"""Extracts the text that a browser shows of an HTML report, without its controls and without what is hidden."""

import re
from base64 import b64decode
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import cssselect2  # type: ignore[import-untyped]
import tinycss2  # type: ignore[import-untyped]

from calcdoc.audit.verify.visible.passages import HIDDEN, Seen
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.report.formulas import mathml
from calcdoc.report.formulas.tree import Formula

MAX_DEPTH = 200

_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_UNSHOWN = {
    *("script", "style", "template", "title", "desc", "metadata", "defs", "symbol", "noscript", "noembed", "noframes"),
    *("dialog", "datalist", "iframe", "object", "canvas", "audio", "video", "rp"),
    *("mphantom", "annotation", "annotation-xml"),
}
_INLINE = {"a", "b", "i", "u", "em", "strong", "sub", "sup", "tspan"}  # no space comes of these
_SELF_CLOSING = {"p", "li", "td", "th", "tr", "dt", "dd", "option"}  # the next one ends it
_MARKS = {"mfrac": ("(", "/", ")"), "msqrt": ("√(", "", ")"), "msup": ("", "^", ""), "msub": ("", "_", "")}
_RASTER = re.compile(r"data:image/\w+;base64,([A-Za-z0-9+/]+)=*")
_ZERO = r"0*\.?0+(?:[a-z]*|%)"
_HIDING = re.compile(
    rf"display:none|visibility:(?:hidden|collapse)|content-visibility:hidden|(?:color|fill):transparent"
    rf"|(?:opacity|font-size|(?:max-)?(?:width|height)|zoom|scale):{_ZERO}|transform:scale\({_ZERO}\)"
    r"|(?:left|right|top|text-indent|margin-left):-\d{3,}[a-z]+|clip:rect.*"
)


class _Tree(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.root = Element("document")
        self._open = [self.root]
        self.feed(source)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _SELF_CLOSING and self._open[-1].tag == tag:
            self._open.pop()
        # Of a repeated attribute a browser takes the first.
        element = SubElement(self._open[-1], tag, {name: value or "" for name, value in reversed(attrs)})
        if tag not in _VOID:
            self._open.append(element)
        if len(self._open) > MAX_DEPTH:
            text = Text(
                "its elements are nested more than {n} deep, so it is not a calcdoc report",
                "вложенность элементов больше {n}: это не отчёт calcdoc",
            )
            raise InputError([Fault(text.format(n=MAX_DEPTH))])

    def handle_endtag(self, tag: str) -> None:
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth].tag == tag:
                del self._open[depth:]
                return

    def handle_data(self, data: str) -> None:
        parent = self._open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data


def _hides(declarations: Any) -> bool:
    return any(
        _HIDING.fullmatch(f"{each.lower_name}:{''.join(tinycss2.serialize(each.value).lower().split())}")
        for each in tinycss2.parse_blocks_contents(declarations, skip_comments=True)
        if each.type == "declaration"
    )


def _hiding_selectors(rules: Iterable[Any], depth: int = 0) -> Iterator[Any]:
    """Yield the CSS selectors that hide text on any medium: text hidden only in print is not to be relied on either."""
    for rule in rules:
        if rule.type == "at-rule" and rule.content and rule.lower_at_keyword != "keyframes" and depth < 8:
            yield from _hiding_selectors(tinycss2.parse_rule_list(rule.content), depth + 1)
        elif rule.type == "qualified-rule" and _hides(rule.content):
            try:
                yield from (it for it in cssselect2.compile_selector_list(rule.prelude) if not it.pseudo_element)
            except cssselect2.SelectorError:
                continue


def _hidden_by_sheets(root: Element) -> set[Element]:
    matcher = cssselect2.Matcher()
    for sheet in root.iter("style"):
        for selector in _hiding_selectors(tinycss2.parse_stylesheet(sheet.text or "")):
            matcher.add_selector(selector, None)
    elements = cssselect2.ElementWrapper.from_html_root(root).iter_subtree()
    return {each.etree_element for each in elements if matcher.match(each)}


def _is_shown(element: Element) -> bool:
    attributes = element.attrib
    if element.tag in _UNSHOWN or "data-aid" in attributes:
        return False
    if "hidden" in attributes or "popover" in attributes or ("style" in attributes and _hides(attributes["style"])):
        return False
    drawn = ("display", "visibility", "opacity", "font-size", "fill")  # which SVG takes as attributes
    return not any(_HIDING.fullmatch(f"{name}:{attributes[name]}") for name in drawn if name in attributes)


def _collect(element: Element, hidden: set[Element], among_numbers: bool, parts: list[str]) -> None:
    """Add an element's visible text to `parts`. Formulas, drawings and cells of numbers may hide nothing at all."""
    if element in hidden or not _is_shown(element):
        if among_numbers and element.tag not in _UNSHOWN and "".join(element.itertext()).strip():
            parts.append(f" {HIDDEN} ")
        return
    tag = element.tag
    among_numbers = among_numbers or tag in ("math", "svg") or "number" in element.get("class", "").split()
    opening, between, closing = _MARKS.get(tag, ("", "", ""))
    space = "" if tag in _INLINE else " "
    parts += (space, opening, element.text or "")
    for number, child in enumerate(element):
        parts.append(between if number else "")
        _collect(child, hidden, among_numbers, parts)
        parts.append(child.tail or "")
    parts += (closing, space)


def _text(root: Element, hidden: set[Element]) -> str:
    parts: list[str] = []
    _collect(root, hidden, False, parts)
    return "".join(parts)


def _asides(element: Element, is_aid: bool = False) -> Iterator[str]:
    """Yield the text of aids, and the tips that a browser shows by itself."""
    if element.tag in ("script", "style", "head"):
        return
    if title := element.get("title") or (element.tag == "title" and element.text):
        yield title
    if "data-aid" in element.attrib and not is_aid:
        is_aid = True
        yield " ".join(element.itertext())
    for child in element:
        yield from _asides(child, is_aid)


def _pictures(element: Element, hidden: set[Element]) -> Iterator[bytes]:
    for child in (child for child in element if child not in hidden and _is_shown(child)):
        if child.tag == "img" and "srcset" not in child.attrib and (held := _RASTER.fullmatch(child.get("src", ""))):
            yield b64decode(held[1] + "==") if len(held[1]) % 4 != 1 else b""
        elif child.tag not in ("math", "svg"):
            yield from _pictures(child, hidden)


def _spell(formula: Formula) -> str:
    return _text(_Tree(mathml.write(formula)).root, set())


def seen(content: bytes) -> Seen:
    try:
        root = _Tree(content.decode("utf-8-sig", errors="replace")).root
        has_folds = any("fold" in each.get("class", "").split() for each in root.iter("details"))
        hidden = _hidden_by_sheets(root)
        return Seen(
            [_text(root, hidden)],
            _spell,
            has_folds=has_folds,
            pictures=list(_pictures(root, hidden)),
            asides=list(_asides(root)),
            tips=["".join(each.itertext()) for each in root.iter() if each.get("id") == "calcdoc-index"],
            scripts=[each.text or "" for each in root.iter("script")],
        )
    except (AssertionError, RecursionError):  # of the parsers, on markup that no template writes
        raise InputError([Fault(Text("its markup cannot be read", "разметка файла не читается"))]) from None
