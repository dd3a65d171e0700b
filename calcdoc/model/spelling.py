"""Words as people type them: look-alike letters, dashes, near misses, and how to quote them back."""

import unicodedata
from collections.abc import Iterable

from calcdoc.engine.text import Text

_LATIN = str.maketrans("АВЕКМНОРСТУХІаеорсухікм", "ABEKMHOPCTYXIaeopcyxikm")
_PLAIN = str.maketrans("−‐‑‒–—―﹣－", "-" * 9, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff")
_QUOTED_LENGTH = 60


class Unreadable(ValueError):
    """An error for a value that cannot be taken. `text` says why, and how to mend it."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.plain("en"))
        self.text = text


def visible(words: str) -> str:
    """Return words with one kind of dash, and none of the invisible marks that come with pasted text."""
    return words.translate(_PLAIN)


def tidy(words: str) -> str:
    """Return what is visible of words, with single plain spaces."""
    return " ".join(visible(words).split())


def latin(words: str) -> str:
    """Replace each Cyrillic letter that looks Latin by that Latin letter."""
    return words.translate(_LATIN)


def identity(name: str) -> str:
    """Return a form that is equal for two names that a reader cannot tell apart."""
    return latin(tidy(unicodedata.normalize("NFC", name)))


def folded(word: str) -> str:
    """Return a form that is equal for two spellings of one keyword, whatever their letter case."""
    return latin(tidy(word).upper())


def is_control(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp") or character in "\ufffe\uffff"


def shown(raw: object) -> str:
    """Return a user's value, short and safe to print in a message."""
    if isinstance(raw, bool):
        return "true" if raw else "false"
    if isinstance(raw, list | tuple | dict):
        return "{…}" if isinstance(raw, dict) else "[…]"
    if isinstance(raw, int) and abs(raw) >= 10**_QUOTED_LENGTH:
        return "…"
    words = str(raw)
    start = "".join(f"\\u{ord(letter):04x}" if is_control(letter) else letter for letter in words[:_QUOTED_LENGTH])
    return start + "…" * (len(words) > _QUOTED_LENGTH)


def nearest(word: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """Return the known word that was most likely meant."""
    import difflib  # only a mistyped project needs it

    by_fold = {folded(name): name for name in known}
    close = difflib.get_close_matches(folded(word[:_QUOTED_LENGTH]), by_fold, n=1, cutoff=likeness)
    return by_fold[close[0]] if close else None


def suggestion(word: str, known: Iterable[str]) -> Text:
    """Suggest a mend for an unknown word: the nearest known one, or else all of them."""
    names = list(known)
    meant = nearest(word, names)
    if meant is None:
        return Text("use one of: {names}", "допустимы: {names}").format(names=", ".join(names))
    if not word.isascii():
        return Text("did you mean {meant}, in Latin letters?", "возможно, нужно {meant} латинскими буквами").format(
            meant=meant
        )
    return Text("did you mean {meant}?", "возможно, нужно {meant}").format(meant=meant)


def unknown_key(key: str, known: Iterable[str]) -> Text:
    if not (known := list(known)):
        return Text("unknown key; remove it", "неизвестный ключ; удалите его")
    return Text("unknown key; ", "неизвестный ключ; ") + suggestion(key, known)
