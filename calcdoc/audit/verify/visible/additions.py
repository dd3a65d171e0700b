"""Quotes the text that a page has besides the calculation and its usual frame.

It may be an office's template or a sender's "correction". Only a reader can tell, so it is no mismatch.
"""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from calcdoc.audit.verify.findings import Finding
from calcdoc.audit.verify.visible.passages import Seen, split, words_of
from calcdoc.engine.text import Text
from calcdoc.report import document, templating
from calcdoc.report.document import Block, Document
from calcdoc.report.proof import FINGERPRINT

_TITLE = re.compile(r"<title[^>]*>([^<]*)</title>")
_LONGEST = 200  # characters of a quotation
_FEWEST = 2  # letters; one may be a bullet
_ADDED = Text(
    "the page also says “{seen}”, which is not from the calculation and is not confirmed",
    "на странице есть также текст «{seen}»: он не из протокола расчёта и не подтверждён",
)


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text))


def _round_blocks(blocks: Iterable[Block], seen: Seen) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, document.Line):
            yield block.lead
        elif isinstance(block, document.Table) and len(seen.pages) > 1:  # its head is repeated on each page
            yield " ".join(map(words_of, block.head))
        elif isinstance(block, document.Illustration):
            yield from map(unescape, _TITLE.findall(block.picture.svg))
        elif isinstance(block, document.Fold) and seen.has_folds:
            yield words_of(block.title)
            yield from _round_blocks(block.unfolded(), seen)


def _frame(doc: Document, seen: Seen, fingerprint: str) -> Iterator[str]:
    """Yield all that the packaged templates print round the passages."""
    yield from (doc.title, doc.subtitle, doc.subtitle.upper(), FINGERPRINT.plain(doc.style.language), fingerprint)
    yield from (each for pair in (*doc.fields, *doc.signatures) for each in pair)
    yield from templating.words(doc).values()
    yield from (words_of(heading.text) for heading in doc.contents)
    yield from _round_blocks(doc.blocks, seen)
    if len(seen.pages) > 1:
        page = doc.page
        yield from page.running_header()
        cells = (*page.stamp(first=True), *page.stamp(first=False), *page.archive_cells(), page.format_note())
        yield from ("".join(cell.lines) for cell in cells if page.gost)


def added_findings(
    doc: Document, seen: Seen, fingerprint: str, left_over: Iterable[tuple[Text, str]]
) -> Iterator[Finding]:
    """Quote each stretch of text that no passage took, unless the frame explains it. Each comes with its place."""
    usual = {_letters("".join(split(each, seen.loose))) for each in set(_frame(doc, seen, fingerprint))} - {""}
    frame = re.compile("|".join(sorted(usual, key=len, reverse=True)))
    quoted = set()
    for where, text in left_over:
        rest = frame.sub(lambda found: " " * len(found[0]), _letters(text))
        if len(rest.replace(" ", "")) < _FEWEST:
            continue
        if len(text) > _LONGEST:
            first = [at for at, char in enumerate(text) if char.isalpha()][len(rest) - len(rest.lstrip())]
            text = text[max(text.rfind(" ", 0, first) + 1, first - 20) :]
            text = text[:_LONGEST] + "…" * (len(text) > _LONGEST)
        if text not in quoted:
            quoted.add(text)
            yield Finding("remark", where, _ADDED.format(seen=text))
