"""Turns a sheet's prose into items of its trace. A name in braces is replaced by its value."""

import re
from collections.abc import Iterator

from calcdoc.engine import trace
from calcdoc.engine.frame import Frame
from calcdoc.engine.text import Text
from calcdoc.engine.tracing import FigureMaker
from calcdoc.sheets.faults import Place
from calcdoc.sheets.markdown import Prose
from calcdoc.sheets.scope import Scope, Value
from calcdoc.sheets.statements import StatementReader
from calcdoc.sheets.wording import worded

_MENTION = re.compile(r"\{([^\W\d][^{}\s]{0,120})\}")


def heading_of(block: Prose) -> Text | None:
    """Return the words of a block that is a heading."""
    return worded(block.tokens[1].content) if block.tokens[0].type == "heading_open" else None


def prose_maker(block: Prose, scope: Scope, reader: StatementReader) -> FigureMaker:
    """Return what makes a block's items for one load. It may name any value of the sheet. Raises `SheetError`."""
    values: dict[str, Value] = {}
    for line in block.lines if block.tokens[0].type not in ("fence", "code_block") else ():
        for found in _MENTION.finditer(line.text):
            name = reader.parser(Place(line, *found.span(1))).whole()
            if name.kind != "name":
                raise name.place.error("only a name may stand in braces", "в фигурных скобках может стоять только имя")
            values[found[1]] = scope.value(name)
    texts = [worded(token.content) for token in block.tokens if token.content.strip()]

    def items(frame: Frame) -> Iterator[trace.Item]:
        shown = {name: Text("{it}", "{it}").format(it=each.shown(frame) or name) for name, each in values.items()}
        for text in texts:
            en = _MENTION.sub(lambda it: shown[it[1]].en if it[1] in shown else it[0], text.en)
            ru = _MENTION.sub(lambda it: shown[it[1]].ru if it[1] in shown else it[0], text.ru)
            yield trace.Statement(Text(en, ru), "note")

    return items
