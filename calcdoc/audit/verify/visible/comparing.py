"""Checks that a file shows what the document made from its trace prints, in any format.

Each passage must be in the file's visible text, whole and in its turn, whatever the spaces. Other text, such as a
frame, may stand between them.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from calcdoc.audit.verify.findings import Finding, place
from calcdoc.audit.verify.visible.additions import added_findings
from calcdoc.audit.verify.visible.passages import HIDDEN, NUMBER, PICTURE, Passage, Seen, passages_of, split, words_of
from calcdoc.audit.verify.visible.tips import tip_findings
from calcdoc.audit.verify.visible.values import other_values
from calcdoc.engine.text import Text
from calcdoc.report import wording
from calcdoc.report.document import Document, Illustration, Line
from calcdoc.report.proof import FINGERPRINT

_FINGERPRINT = re.compile(r"\b[0-9a-f]{8}(?:-\s?[0-9a-f]{8}){3}\b")
_NUMBERING = re.compile(r"\([0-9]+(?:\.[0-9]+)*\)")
_BARE_NUMBERING = re.compile(r"^[0-9]+\.[0-9]+(?![0-9])")  # where brackets are not compared
_NEGATION = re.compile(r"\b(?:not|не)\W*$", re.IGNORECASE)
_PAGES_AHEAD = 3
_SHORTEST_COPY = 12  # letters; fewer may stand in a header by chance
_EXCERPT = 60

_DIFFERS = Text(
    "the page shows “{seen}” where the trace gives “{printed}”",
    "на странице «{seen}», а по протоколу расчёта должно быть «{printed}»",
)
_LACKS = Text("the page does not show “{value}”", "на странице нет «{value}»")
_TITLE_BLOCK = Text("Title block", "Титульные сведения")
_ADDED = Text(
    "the page shows “{seen}”, which the trace lacks", "на странице есть «{seen}», чего нет в протоколе расчёта"
)
_PAGE = Text("The page", "Страница")
_PICTURES = Text(
    "{n} of them are kept only as pictures, whose labels cannot be read",
    "сохранены только как изображения, надписи на них не читаются (число рисунков: {n})",
)
_UNSURE = Text(
    "the text does not read back surely from this file, so this may be no edit: {what}",
    "текст из этого файла читается ненадёжно, поэтому это может не быть правкой: {what}",
)


class _Pages:
    """The visible text without its spaces, and which of it the passages have taken."""

    def __init__(self, seen: Seen, trusts_spaces: bool = True) -> None:
        self.loose = seen.loose
        pages = [split(page, self.loose) for page in seen.pages]
        words = [word for page in pages for word in page]
        self.text = "".join(words)
        self.starts = [0, *accumulate(sum(map(len, page)) for page in pages)]
        self.taken = bytearray(len(self.text))
        self.spaced = bytearray(len(self.text) + 1)  # before each character
        for at in (0, *accumulate(map(len, words))):
            self.spaced[at] = 1
        if not trusts_spaces:
            self.spaced = bytearray(b"\x01" * len(self.spaced))
        self.places: list[tuple[int, tuple[str, ...]]] = []  # where passages end
        self.pictures = 0  # drawings that could not be read

    def space_after(self, phrases: set[str]) -> None:
        for phrase in phrases:
            for found in re.finditer(re.escape(phrase.replace(" ", "")), self.text):
                self.spaced[found.end()] = 1

    def page_of(self, at: int) -> int:
        return min(bisect_right(self.starts, at), len(self.starts) - 1) - 1

    def start(self, page: int) -> int:
        return self.starts[min(page, len(self.starts) - 1)]

    def find(self, wanted: str, start: int, end: int) -> int:
        """Return the first free place where `wanted` is not part of a longer word or number, or −1."""
        while (at := self.text.find(wanted, start, end)) >= 0:
            after = at + len(wanted)
            if self.taken.find(1, at, after) < 0 and self._is_edge(at, at - 1) and self._is_edge(after, after):
                return at
            start = at + 1
        return -1

    def _is_edge(self, between: int, outside: int) -> bool:
        if self.spaced[between] or self.taken[outside]:
            return True
        around = self.text[max(outside - 1, 0) : outside + 2]
        return not (self.text[outside].isalnum() or self.text[outside] in "−-" or re.fullmatch(r"\d[.,·]\d", around))

    def take(self, at: int, length: int) -> int:
        self.taken[at : at + length] = b"\x01" * length
        return at + length

    def excerpt(self, start: int, end: int) -> str:
        return "".join(" " * self.spaced[i] + self.text[i] for i in range(start, min(end, len(self.text)))).strip()

    def left_over(self) -> list[tuple[int, int]]:
        return [found.span() for found in re.finditer(b"\x00+", self.taken)]

    def added(self) -> Iterator[tuple[Text, str]]:
        """Yield the words that no passage took, each with its place. Those before the calculation come last."""
        places = sorted(self.places)
        stretches = [(a, b) for a, b in self.left_over() if any(map(str.isalpha, self.text[a:b]))]
        for start, end in stretches[1:] + stretches[:1]:
            before = bisect_right(places, start, key=lambda each: each[0])
            yield place(*places[before - 1][1]) if before else _PAGE, self.excerpt(start, end).replace(PICTURE, "")

    def longest_start(self, wanted: str, start: int, end: int) -> tuple[int, int]:
        """Return the free place that holds the longest beginning of `wanted`, and that beginning's length."""
        best = (start, 0)
        while (at := self.text.find(wanted[0], start, end)) >= 0:
            if not self.taken[at] and self.text.startswith(wanted[: best[1] + 1], at):
                here = self.text[at : min(at + len(wanted), end)]
                best = (at, next((n for n, char in enumerate(here) if char != wanted[n]), len(here)))
            start = at + 1
        return best


def visible_findings(doc: Document, seen: Seen, fingerprint: str, same_version: bool) -> Iterator[Finding]:
    """Yield where a file differs from its document. In another version's wording only another value proves an edit."""
    found = _compared(doc, seen, fingerprint, same_version)
    if same_version and _accuses(found):
        if seen.set_anew:
            found = _held_against_a_copy(found, doc, seen, fingerprint)
        elif seen.is_resaved:
            found = _of_resaved(found, doc, seen, fingerprint)
    yield from found


def _accuses(findings: Sequence[Finding]) -> bool:
    return any(finding.kind == "edited" for finding in findings)


def _unsure(findings: Sequence[Finding]) -> list[Finding]:
    return [Finding("unread", it.place, _UNSURE.format(what=it.text)) if it.kind == "edited" else it for it in findings]


def _held_against_a_copy(found: list[Finding], doc: Document, seen: Seen, fingerprint: str) -> list[Finding]:
    """Tell an edit of a PDF from a fault of its reader, by what that reader makes of a copy that is set anew."""
    assert seen.set_anew
    copy = seen.set_anew(replace(doc, fields=[*doc.fields, (FINGERPRINT.plain(doc.style.language), fingerprint)]))
    if copy is None:  # readers differ above all in the spaces that they put in
        return found if _accuses(_compared(doc, seen, fingerprint, True, trusts_spaces=False)) else _unsure(found)
    if copy.pages == seen.pages:
        return []
    misread = _compared(doc, copy, fingerprint, True)
    if not _accuses(misread):
        return found
    passages, language = passages_of(doc, seen), doc.style.language
    misread += other_values(passages, copy, language)
    sure = [it for it in found if it.place == FINGERPRINT] + list(other_values(passages, seen, language))
    return [it for it in sure if it not in misread][:1] or _unsure(found)


def _of_resaved(found: list[Finding], doc: Document, seen: Seen, fingerprint: str) -> list[Finding]:
    """Excuse a difference in the brackets and bars of equations, which another program writes in its own way."""
    assert seen.spell
    loose = _compared(doc, replace(seen, spell=None, rough=seen.spell), fingerprint, True)
    return loose if _accuses(loose) else _unsure(found) + loose


def _compared(
    doc: Document, seen: Seen, fingerprint: str, same_version: bool, trusts_spaces: bool = True
) -> list[Finding]:
    pages, passages = _Pages(seen, trusts_spaces), passages_of(doc, seen)
    if len(seen.pages) > 1:  # the reader of a PDF may run the word before a condition into it
        pages.space_after({block.lead for block in doc.blocks if isinstance(block, Line) and block.lead})
    mismatch = _on_pages(pages, passages) if len(seen.pages) > 1 else _in_order(pages, passages, doc)
    mismatch = mismatch or _copied(pages, passages)
    if not mismatch and len(seen.pages) == 1:
        mismatch = next(_contents_findings(doc, pages, passages), None)
    if mismatch and not same_version:
        mismatch = next(other_values(passages, seen, doc.style.language), replace(mismatch, kind="reworded"))
    found = [*filter(None, [mismatch]), *_title_findings(doc, seen, pages, fingerprint)]
    if mismatch:
        return found
    found += _picture_findings(doc, seen)
    if pages.pictures:
        found.append(Finding("unread", Text("Drawings", "Рисунки"), _PICTURES.format(n=pages.pictures)))
    found += tip_findings(doc, seen, same_version)
    asides = ((_PAGE, " ".join(split(text, False))) for text in seen.asides)
    return [*found, *added_findings(doc, seen, fingerprint, (*pages.added(), *asides))]


def _picture_findings(doc: Document, seen: Seen) -> Iterator[Finding]:
    """Check that the file has the sheets' pictures, in their order."""
    shown = iter(seen.pictures or ())
    for block in doc.blocks if seen.pictures is not None else ():
        if isinstance(block, Illustration) and block.picture.raster and block.picture.raster not in shown:
            text = Text("the page does not show the trace's picture", "на странице нет рисунка из протокола расчёта")
            yield Finding("edited", place(words_of(block.caption)), text)
            return


def _differs(pages: _Pages, passage: Passage, at: int, same: int) -> Finding:
    """Report a passage that the file shows otherwise; its first `same` characters match, from `at` on."""
    ends = list(accumulate(char != " " for char in passage.text))
    before = max(same - _EXCERPT // 2, 0)
    printed = passage.text[bisect_right(ends, before) : bisect_right(ends, before + _EXCERPT)].strip()
    seen = pages.excerpt(at + before, at + min(before + _EXCERPT, ends[-1] + 2))
    return Finding("edited", place(*passage.where), _DIFFERS.format(seen=seen, printed=printed))


def _in_order(pages: _Pages, passages: Sequence[Passage], doc: Document) -> Finding | None:
    verdicts = "|".join(re.escape(text.plain(doc.style.language)) for text in wording.EVERY_VERDICT)
    telling = re.compile(rf"\d|{re.escape(HIDDEN)}|\b(?:{verdicts}|satisfied|выполнено)\b", re.IGNORECASE)
    numbering = _BARE_NUMBERING if pages.loose else _NUMBERING
    cursor, after_heading = 0, True
    for passage in passages:
        wanted = passage.text.replace(" ", "")
        if passage.role == "drawing" and PICTURE in pages.text[cursor : cursor + _EXCERPT // 4]:
            wanted = PICTURE
            pages.pictures += 1
        at = pages.find(wanted, cursor, len(pages.text))
        # Templates add what they like round a heading. Inside the working they may add no number and no verdict.
        free = after_heading or passage.role == "heading"
        added = pages.excerpt(cursor, min(at, cursor + 10_000))
        if at < 0 or _NEGATION.search(added[-12:]) or (not free and telling.search(numbering.sub("", added))):
            if 0 <= at <= cursor + _EXCERPT // 2:
                return Finding("edited", place(*passage.where), _ADDED.format(seen=added))
            return _differs(pages, passage, *pages.longest_start(wanted, cursor, cursor + len(wanted) + _EXCERPT))
        cursor, after_heading = pages.take(at, len(wanted)), passage.role == "heading"
        pages.places.append((cursor, passage.where))
    return None


def _on_pages(pages: _Pages, passages: Sequence[Passage]) -> Finding | None:
    """Find a passage that the pages lack. Words come in order, formulas and drawings anywhere on their page."""
    cursor = page = 0
    painted: list[tuple[int, int, Passage]] = []
    drawings = _take_drawings(pages, passages)
    for number, passage in enumerate(passages):
        if pages.start(page) <= drawings.get(number, -1) < pages.start(page + _PAGES_AHEAD):
            continue
        if passage.role in ("formula", "condition", "drawing"):
            painted.append((number, page, passage))
            continue
        wanted = passage.text.replace(" ", "")
        # A title page and the contents, of any length, come before the first heading or repeat it.
        end = len(pages.text) if number < 2 else pages.start(page + _PAGES_AHEAD)
        at, length = _placed(pages, wanted, page, cursor, end)
        if at < 0:
            return _differs(pages, passage, *pages.longest_start(wanted, pages.start(page), end))
        free = max(at - 12, pages.taken.rfind(1, max(at - 12, 0), at) + 1)  # the passage before may end in "not"
        if _NEGATION.search(added := pages.excerpt(free, at)):
            return Finding("edited", place(*passage.where), _ADDED.format(seen=added))
        cursor, page = pages.take(at, length), pages.page_of(at)
        pages.places.append((cursor, passage.where))
    missing = []
    for number, page, passage in sorted(painted, key=lambda it: -len(it[2].text)):  # a short one fits inside a long one
        wanted, top, end = passage.text.replace(" ", ""), pages.start(page), pages.start(page + _PAGES_AHEAD)
        if (at := pages.find(wanted, top, end)) >= 0:
            pages.take(at, len(wanted))
        else:
            missing.append((number, wanted, top, end))
    if not missing:
        return None
    number, wanted, top, end = min(missing)
    return _differs(pages, passages[number], *pages.longest_start(wanted, top, end))


def _take_drawings(pages: _Pages, passages: Sequence[Passage]) -> dict[int, int]:
    """Locate each drawing, by its passage's number. They go first, or a step's title could match their labels."""
    places, cursor = {}, 0
    texts = {number: it.text.replace(" ", "") for number, it in enumerate(passages) if it.role == "drawing"}
    for (number, wanted), following in zip(texts.items(), [*list(texts.values())[1:], ""], strict=False):
        # The reader of a PDF may run one drawing's last label into the next one's first.
        if (
            (at := pages.text.find(wanted, cursor)) >= 0
            and following
            and pages.text.startswith(following, at + len(wanted))
        ):
            pages.spaced[at + len(wanted)] = 1
        if len(wanted) >= _SHORTEST_COPY:
            if (at := pages.find(wanted, cursor, len(pages.text))) < 0:
                break
            places[number], cursor = at, pages.take(at, len(wanted))
    return places


def _placed(pages: _Pages, wanted: str, page: int, cursor: int, end: int) -> tuple[int, int]:
    """Return a passage's place and length; if it runs over the foot of the page, those of its second part."""
    top, foot = pages.start(page), pages.start(page + 1)
    if (at := pages.find(wanted, cursor, foot)) >= 0 or (at := pages.find(wanted, top, foot)) >= 0:
        return at, len(wanted)
    first, same = pages.longest_start(wanted, cursor, foot)
    for length in range(min(same, len(wanted) - 1), max(same - 4, _SHORTEST_COPY), -1):
        if pages.spaced[first + length] and (at := pages.find(wanted[length:], foot, pages.start(page + 2))) >= 0:
            pages.take(first, length)
            return at, len(wanted) - length
    return pages.find(wanted, foot, end), len(wanted)


def _copied(pages: _Pages, passages: Sequence[Passage]) -> Finding | None:
    """Find a second copy of a line, with any numbers: one of the two may be hidden in a way that we do not know."""
    rest = "\n".join(NUMBER.sub("#", pages.text[a:b]) for a, b in pages.left_over() if b - a >= _SHORTEST_COPY)
    shapes = {
        NUMBER.sub("#", it.text.replace(" ", "")): it for it in reversed(passages) if it.role in ("row", "formula")
    }
    for shape, passage in shapes.items():
        if len(shape) >= _SHORTEST_COPY and shape in rest:
            text = Text(
                "the page has a second copy of “{printed}”", "на странице есть второй вариант строки «{printed}»"
            )
            return Finding("edited", place(*passage.where), text.format(printed=passage.text[:_EXCERPT]))
    return None


def _title_findings(doc: Document, seen: Seen, pages: _Pages, fingerprint: str) -> Iterator[Finding]:
    """Check the fingerprint and the title block, which a template may leave out or lay out in its own way."""
    printed = {"".join(each.split()) for page in seen.pages for each in _FINGERPRINT.findall(page)}
    if others := sorted(printed - {fingerprint}):
        yield Finding("edited", FINGERPRINT, _DIFFERS.format(seen=others[0], printed=fingerprint))
    rest = "".join(pages.text[a:b] for a, b in pages.left_over())
    shapes = NUMBER.sub("#", rest)
    for name, value in (("", doc.title), *doc.fields, *doc.signatures, ("", fingerprint)):
        if "".join(split(value, pages.loose)) not in rest:
            renumbered = NUMBER.sub("#", "".join(split(name + value, pages.loose))) in shapes
            yield Finding("edited" if renumbered else "remark", _TITLE_BLOCK, _LACKS.format(value=value))


def _contents_findings(doc: Document, pages: _Pages, passages: Sequence[Passage]) -> Iterator[Finding]:
    """Check the contents, before the first table: they may leave out a level of headings but not one heading."""
    first_row = next((passage.text.replace(" ", "") for passage in passages if passage.role == "row"), "")
    front = pages.text.partition(first_row)[0] if first_row else pages.text
    for level in range(1, doc.contents_depth + 1):
        headings = [f"{it.number} {words_of(it.text)}" for it in doc.contents if it.level == level]
        missing = [heading for heading in headings if "".join(split(heading, pages.loose)) not in front]
        if 0 < len(missing) < len(headings) / 2:
            yield Finding("edited", Text("Contents", "Содержание"), _LACKS.format(value=missing[0]))
