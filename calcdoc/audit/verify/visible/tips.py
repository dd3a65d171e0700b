"""Checks that the tips of an HTML report say what its trace does."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from calcdoc.audit.verify.findings import Finding, place
from calcdoc.audit.verify.visible.passages import Seen
from calcdoc.engine.text import Text
from calcdoc.report.document import Document, Heading
from calcdoc.report.writers import html

_TIPS = Text("Tips", "Всплывающие подсказки")
_DIFFERS = Text(
    "a tip shows “{seen}” where the trace gives “{printed}”",
    "в подсказке «{seen}», а по протоколу расчёта должно быть «{printed}»",
)
_OTHER_SCRIPT = Text(
    "the script that shows them is not that of this calcdoc", "их показывает не тот скрипт, что в этой версии calcdoc"
)
_EXCERPT = 80


def tip_findings(doc: Document, seen: Seen, same_version: bool) -> Iterator[Finding]:
    if not seen.tips:
        return
    ours = json.loads(html.index_of(doc))
    for written in seen.tips:
        try:
            theirs = json.loads(written)
        except (ValueError, RecursionError):
            theirs = written
        if difference := _difference(ours, theirs, ()):
            path, printed, shown = difference
            text = _DIFFERS.format(seen=_quoted(shown), printed=_quoted(printed))
            yield Finding("edited" if same_version else "reworded", _place(doc, ours, path), text)
            return
    if html.script().split() not in (script.split() for script in seen.scripts):
        yield Finding("unread" if same_version else "reworded", _TIPS, _OTHER_SCRIPT)


def _difference(ours: Any, theirs: Any, path: tuple[Any, ...]) -> tuple[tuple[Any, ...], Any, Any] | None:
    """Return the path to the first value that differs, with both values."""
    if ours == theirs or (type(ours) is type(theirs) is float and math.isclose(ours, theirs, rel_tol=1e-13)):
        return None
    keys: Any
    if type(ours) is type(theirs) is dict and ours.keys() == theirs.keys():
        keys = ours
    elif type(ours) is type(theirs) is list and len(ours) == len(theirs):
        keys = range(len(ours))
    else:
        return path, ours, theirs
    return next(filter(None, (_difference(ours[key], theirs[key], (*path, key)) for key in keys)), None)


def _place(doc: Document, index: Any, path: tuple[Any, ...]) -> Text:
    match path:
        case ("sheets", sheet, 2, value, *_):
            anchor, items, _ = index["sheets"][sheet]
            chapters = (it for it in doc.blocks if isinstance(it, Heading) and it.anchor == anchor)
            title = "".join(run.text for chapter in chapters for run in chapter.text)
            return place(_TIPS, title, index["items"][items[value]][0])
    return _TIPS


def _quoted(value: Any) -> str:
    return re.sub(r"</?\w+>", "", str(value)[: 4 * _EXCERPT])[:_EXCERPT]
