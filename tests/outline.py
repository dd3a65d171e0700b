"""An HTML report cut down to short text, for snapshots that are read in a diff."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

from calcdoc.version import VERSION

_FINGERPRINT = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{8}){3}")
_VOID = {"input", "meta", "br", "hr", "img", "col", "link", "wbr"}
_BLOCKS = {"p", "li", "tr", "figcaption", "svg", "h1", "h2", "h3", "h4", "h5", "h6"}
_TONES = {"good", "bad", "doubt", "marked"}
_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^", "mfrac": "/"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attributes):
        self.tree.start(tag, dict(attributes))
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        if tag not in _VOID:
            self.tree.end(tag)

    def handle_data(self, data):
        self.tree.data(data)


def html_tree(page):
    parser = _Parser()
    parser.feed(page)
    return parser.tree.close()


def _without_aids(element):
    """Takes out scripts and the controls of the screen, and keeps the text that follows each."""
    before = None
    for child in list(element):
        if child.tag not in ("script", "template") and "data-aid" not in child.attrib:
            before = _without_aids(child)
            continue
        element.remove(child)
        if before is None:
            element.text = (element.text or "") + (child.tail or "")
        else:
            before.tail = (before.tail or "") + (child.tail or "")
    return element


def _grouped(text):
    return text if re.fullmatch(r"[\w,.′]+", text) else f"{{{text}}}"


def _text(element):
    if element.tag == "svg":
        return " ".join(_text(label) for label in element.iter("text"))
    if element.tag == "tr":
        return " | ".join(map(_text, element))
    if signs := _SCRIPTS.get(element.tag):
        first, *rest = map(_text, element)
        first = _grouped(first) if element.tag == "mfrac" else first
        return first + "".join(sign + _grouped(part) for sign, part in zip(signs, rest, strict=True))
    inner = (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
    if sign := {"sub": "_", "sup": "^", "msqrt": "√"}.get(element.tag):
        return sign + _grouped(inner)
    return " " if element.tag == "mspace" else inner


def _lines(element):
    classes = (element.get("class") or "").split()
    name = ".".join([element.tag, *sorted(_TONES.intersection(classes))])
    if "step" in classes:
        yield name.replace("div", "step") + ": " + " ¦ ".join(map(_text, element))
    elif element.tag in _BLOCKS or not len(element) or element.tag == "a":
        yield f"{name}: {_text(element)}"
    else:
        for child in element:
            yield from _lines(child)


def html_outline(page):
    """The visible text, with a line for each block. A drawing is its labels. No version or fingerprint."""
    lines = _lines(_without_aids(html_tree(page).find("body")))
    text = "".join(" ".join(line.split()) + "\n" for line in lines)
    return _FINGERPRINT.sub("…", text).replace(f"calcdoc {VERSION}", "calcdoc")
