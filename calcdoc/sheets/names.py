"""Names in a sheet: how one is spelled, how it is printed, and when two spellings are one name."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from calcdoc.engine.text import Text, symbol_of
from calcdoc.model.spelling import latin, nearest

LETTER = "A-Za-zµÀ-ÖØ-öø-ſΑ-ΡΣ-Ωα-ωϑϕϱϵЀ-ҁҊ-ӿ"
_PART = f"[{LETTER}0-9₀-₉'′’″]"
NAME = re.compile(f"[{LETTER}]{_PART}*(?:_{_PART}+)*")

_PLAIN = str.maketrans({"′": "'", "’": "'", "″": "''"})
_ALIKE = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοκГПФфјѕЈЅ", "ABEZHIKMNOPTYXokΓΠΦφjsJS")
_KEYWORDS = {
    "if": "если",
    "otherwise": "иначе else",
    "and": "и",
    "or": "или",
    "not": "не",
    "check": "проверка",
    "require": "требование",
    "scope": "область",
    "warn": "внимание",
    "table": "таблица",
    "when": "когда",
    "end": "конец",
    "default": "умолчание",
    "optional": "необязательно",
    "of": "из",
    "from": "от",
    "to": "до",
}
_KEYWORD_OF = {spelling: word for word, others in _KEYWORDS.items() for spelling in (word, *others.split())}


def keyword(word: str) -> str:
    """Return the English keyword that a word spells in either language and any letter case, or ""."""
    return _KEYWORD_OF.get(word.lower() if len(word) > 2 else word, "")


@lru_cache(maxsize=4096)
def symbol(name: str) -> str:
    """Spell a name as the engine's symbols are, with its primes after the first letters: A_s' and A's are A'_s."""
    plain = unicodedata.normalize("NFKC", name.translate(_PLAIN))
    first, _, rest = plain.partition("_")
    base, after = re.split("(?=['0-9])|$", first, maxsplit=1)
    subscripts = (part.replace("'", "") for part in (after, rest))
    return "_".join(filter(None, (base + "'" * plain.count("'"), *subscripts)))


@lru_cache(maxsize=4096)
def identity(name: str) -> str:
    """Return a form that is equal for names that print alike: γ_1 and gamma1, or a Latin and a Cyrillic A."""
    return latin(str(symbol_of(symbol(name)))).translate(_ALIKE)


def unknown_name(name: str, known: Iterable[str]) -> Text:
    """Say that a name is not known, and suggest the nearest."""
    text = Text('unknown name "{name}"', "неизвестное имя «{name}»").format(name=name)
    if meant := nearest(name, known, 0.5):
        return text + Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
    return text + Text("; define it on a line above", "; задайте его строкой выше")
