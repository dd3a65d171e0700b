"""Finds a formula or a row that a page has in the very same words, but with other numbers or another verdict.

It asks nothing of the order or of the rest of the page, and so it can be put to the page of another version.
"""

import math
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence

from calcdoc.audit.verify.findings import Finding, place
from calcdoc.audit.verify.visible.passages import NUMBER, Passage, Seen, split
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.report import wording

Values = tuple[str, ...]

_GAP = "\0"  # where a value stood
_FEWEST_SIGNS = 4  # beside the values; a line with fewer could be taken for another
_ROUNDING = 0.005  # another version may print another number of digits
# Releases word a verdict in different ways.
_VERDICTS = {
    words: verdict
    for wordings in (wording.VERDICT, wording.STATED_VERDICT)
    for verdict, text in wordings.items()
    for words in (text.en, text.ru)
}
_OTHER = Text(
    "the page shows {seen} where the trace gives {printed}, in “{line}”",
    "на странице {seen}, а по протоколу расчёта должно быть {printed}, в строке «{line}»",
)


def other_values(passages: Sequence[Passage], seen: Seen, language: Language) -> Iterator[Finding]:
    verdicts = sorted((text.plain(language) for text in wording.EVERY_VERDICT), key=len, reverse=True)
    value = re.compile(rf"{NUMBER.pattern}|\b(?:{'|'.join(map(re.escape, verdicts))})\b")

    def parted(text: str) -> tuple[str, Values]:
        text = " ".join(split(text.replace(_GAP, ""), seen.loose))
        return value.sub(_GAP, text).replace(" ", ""), tuple(value.findall(text))

    page, values = parted(" ".join(seen.pages))
    gaps = [found.start() for found in re.finditer(_GAP, page)]
    heads = {head for head in {passage.head for passage in passages} if parted(head)[0] in page}
    by_words: dict[str, list[tuple[Values, Passage]]] = {}
    for passage in passages:
        words, printed = parted(passage.text)
        judged = passage.head and any(each in _VERDICTS for each in printed)  # a load's row has few other words
        if printed and len(words) - len(printed) + bool(judged) >= _FEWEST_SIGNS:
            by_words.setdefault(words, []).append((printed, passage))
    taken = bytearray(len(page))
    for words in sorted(by_words, key=len, reverse=True):  # a short line fits inside a long one
        lines, starts = by_words[words], [bisect_left(gaps, at) for at in _take(words, page, taken)]
        # A row reads the same only under the same head. A line more or less is a matter of layout.
        if len(starts) == len(lines) and all(
            it.role in ("row", "formula", "condition") and it.head in heads for _, it in lines
        ):
            yield from _unmatched(lines, [values[start : start + words.count(_GAP)] for start in starts], seen.loose)


def _take(words: str, page: str, taken: bytearray) -> Iterator[int]:
    start = 0
    while (at := page.find(words, start)) >= 0:
        start = at + 1
        if taken.find(1, at, at + len(words)) < 0:
            taken[at : at + len(words)] = b"\x01" * len(words)
            yield at


def _unmatched(lines: list[tuple[Values, Passage]], shown: list[Values], loose: bool) -> Iterator[Finding]:
    """Report the first of `lines`, which are all in the same words, whose values are not among those shown."""
    counts, inexact = Counter(shown), []
    for printed, passage in lines:
        counts[printed] -= 1
        if counts[printed] < 0:
            inexact.append((printed, passage))
    spare = list(counts.elements())
    for printed, passage in inexact:
        if twin := next((each for each in spare if _alike(printed, each, loose)), None):
            spare.remove(twin)
        else:
            other = max(spare, key=lambda each: sum(map(_near, printed, each)))
            ours, theirs = next(pair for pair in zip(printed, other, strict=True) if not _near(*pair))
            yield Finding(
                "edited", place(*passage.where), _OTHER.format(seen=theirs, printed=ours, line=passage.text[:60])
            )
            return


def _alike(printed: Values, shown: Values, loose: bool) -> bool:
    """Return whether two lines have the same numbers. A PDF's reader may run the first or last into its neighbour."""
    return all(map(_near, printed, shown)) or (loose and "".join(printed) in "".join(shown))


def _near(printed: str, shown: str) -> bool:
    try:
        one, other = (float(each.replace("−", "-").replace(",", ".")) for each in (printed, shown))
    except ValueError:  # a verdict, or the number of a clause
        return _VERDICTS.get(printed, printed) == _VERDICTS.get(shown, shown)
    return math.isclose(one, other, rel_tol=_ROUNDING, abs_tol=1e-3)
