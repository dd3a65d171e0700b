"""A report and a trace cut down to short text, for snapshots that are read in a diff."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

from calcdoc.engine.trace import Entry, Grid, RowTable, Statement
from calcdoc.version import VERSION

_VOID = {"meta", "br", "hr", "img", "col", "link", "wbr"}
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
    """The visible text, with a line for each block. A drawing is its labels."""
    lines = _lines(html_tree(page).find("body"))
    return "".join(" ".join(line.split()) + "\n" for line in lines).replace(f"calcdoc {VERSION}", "calcdoc")


def _number(value, scale=0.0):
    """Nine digits. What is left of terms that cancel differs between machines, so it is 0."""
    if not isinstance(value, float):
        return str(value)
    # Twelve digits first, so that the last bit cannot decide a tie such as 18271352.25.
    return "0" if abs(value) < 1e-10 * max(scale, 1) else f"{float(f'{value:.12g}'):.9g}"


def _working_lines(working):
    scales = {}
    for entry in working.entries():
        if isinstance(entry.value, float):
            scales[entry.unit] = max(scales.get(entry.unit, 0.0), abs(entry.value))

    def value(entry):
        return _number(entry.value, scales.get(entry.unit, 0.0))

    for item in (item for part in working.parts for item in part.items):
        if isinstance(item, Entry):
            cited = f" [{item.source.citation.plain('en')}]" if item.source else ""
            yield f"{item.kind} {item.name} = {value(item)}{cited}"
        elif isinstance(item, RowTable):
            for row in dict.fromkeys(entry.row for entry in item.entries):
                cells = (f"{each.name.split('[')[0]}={value(each)}" for each in item.entries if each.row == row)
                yield f"row {row}: {' '.join(cells)}"
        elif isinstance(item, Statement):
            yield f"{item.status}: {item.text.plain('en')[:80].rstrip()}"
        else:
            yield f"grid of {len(item.rows)} rows" if isinstance(item, Grid) else type(item).__name__


def trace_outline(trace):
    """A line for each entry, and for each row of a table. Values are in base units: mm, N, MPa and rad."""
    lines = []
    for member in trace.members:
        for result in member.results:
            lines.append(f"{member.id} by {result.method.id}: {result.verdict} {_number(result.utilization)}")
            lines += (f" load {load.name}: {load.verdict} {_number(load.utilization)}" for load in result.loads)
            for working in result.workings:
                lines.append(f" {working.id} {working.load}".rstrip() + " (governs)" * working.governs)
                lines += (f"  {line}" for line in _working_lines(working))
    return "\n".join(lines) + "\n"
