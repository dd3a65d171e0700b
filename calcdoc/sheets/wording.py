"""The author's own words in a sheet: titles in one language or two, and the clauses that lines cite."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcdoc.engine.sources import DERIVED, Clause, Source
from calcdoc.engine.text import Text
from calcdoc.methods.codes.sp63_2018.materials import SP63
from calcdoc.model.spelling import is_control

SP20 = Source(
    "sp20",
    Text("SP 20", "СП 20"),
    Text("SP 20.13330.2016. Loads and actions.", "СП 20.13330.2016. Нагрузки и воздействия."),
)

_KNOWN = {name: source for source in (SP63, SP20) for name in (source.name.en, source.name.ru)}
_CYRILLIC = re.compile("[А-яЁё]")
_BETWEEN = re.compile(r"(?<=\s)//(?=\s)")
_NUMBER = r"(?:[^\W\d]\.?)?\d[\w.–-]*"
_PLACES = re.compile(
    rf"(?:, ?(?:(?:cl|п)\. ?)?({_NUMBER}))?"
    rf"(?:,? ?\(({_NUMBER})\))?"
    rf"(?:, ?(?:table|табл\.|таблица) ?({_NUMBER}))?"
    rf"(?:, ?(?:fig\.|рис\.) ?({_NUMBER}))?"
)
_SYMBOL = re.compile(r"\$([^\W\d][\w']*)\$")


class Comment(NamedTuple):
    """What follows a line's #: its title, and the clause that it cites."""

    title: Text | None = None
    source: Clause = DERIVED


def in_each_language(words: str) -> tuple[str, str]:
    """Return the English and the Russian of `English // Русский`. Any other words stand for both languages."""
    halves = [half.strip() for half in _BETWEEN.split(words)]
    if len(halves) == 2 and all(halves) and (is_russian := [bool(_CYRILLIC.search(it)) for it in halves]).count(True):
        return (halves[1], halves[0]) if is_russian == [True, False] else (halves[0], halves[1])
    return words, words


def _clean(words: str) -> str:
    return " ".join("".join(" " if is_control(each) else each for each in words).split())


def marked(words: str) -> str:
    """Escape words, but for names between dollar signs, which are printed as symbols."""
    pieces = _SYMBOL.split(words)
    return "".join(f"${piece}$" if place % 2 else Text.verbatim(piece).en for place, piece in enumerate(pieces))


def worded(words: str) -> Text:
    """Make a text of the author's words."""
    return Text(*map(marked, in_each_language(_clean(words))))


def _capital(words: str) -> str:
    """Capitalise a first word that is plainly one, and not a symbol such as γ, h or kPa."""
    return words[0].upper() + words[1:] if re.match(r"(?:[a-z]{3,}|[а-яё]{2,})(?![\w'])", words) else words


def comment_of(words: str) -> Comment:
    """Read `title [clause]`. Either may be absent."""
    words, source = words.strip(), DERIVED
    if words.endswith("]") and (opening := words.rfind("[")) >= 0 and (cited := _clean(words[opening + 1 : -1])):
        words, source = words[:opening], _clause(cited)
    title = worded(words)
    return Comment(Text(_capital(title.en), _capital(title.ru)) if title.en else None, source)


@lru_cache(maxsize=1024)
def _clause(cited: str) -> Clause:
    """Read "SP 63, 8.1.8, (8.5), table 6.8" into its parts, which print in either language; else keep it whole."""
    halves = in_each_language(cited)
    names, rests = zip(*((name := re.split(r",| \(", it)[0], it[len(name) :]) for it in halves), strict=True)
    places = [found and found.groups("") for found in map(_PLACES.fullmatch, rests)]
    if not (all(names) and places[0] and places[0] == places[1]):
        names, places = halves, [("",)]
    name = Text(*(Text.verbatim(each).en for each in names))
    return Clause(_KNOWN.get(names[0]) or Source(f"[{names[0]}]", name, name), *places[0] or ())
