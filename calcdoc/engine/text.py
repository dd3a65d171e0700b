"""Wording in both languages, with symbols and quantities inside it."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, get_args

from msgspec import Struct

from calcdoc.engine.units import Language, label, size

LANGUAGES: tuple[Language, ...] = get_args(Language)[::-1]  # Russian first, as the released schema lists them

KEY = "key"  # the code of a message that is one key of the project file
_GREEK = dict(
    zip(
        [
            *("alpha", "beta", "gamma", "delta", "epsilon", "eta", "theta", "lambda", "mu", "nu", "xi", "pi"),
            *("rho", "sigma", "tau", "phi", "chi", "psi", "omega", "Delta", "Sigma"),
        ],
        "αβγδεηθλμνξπρστφχψωΔΣ",
        strict=True,
    )
)
_MARKUP = re.compile(r"\\(.)|\$=(\S+) ([^$]*)\$|\$([^$]+)\$|([^$\\]+)", re.DOTALL)
# Words for one reader alone stand between two marks. They are spelled as symbols are, so `verbatim` escapes them too.
_ENGINEER, _REVIEWER = ("$[$", "$]$"), ("$<$", "$>$")
_TOKEN = re.compile(r"\\.|\$[^$]+\$|[^$\\]+|.", re.DOTALL)


class Symbol(NamedTuple):
    base: str
    sub: str = ""
    sup: str = ""

    def __str__(self) -> str:
        return self.base + (f"_{self.sub}" if self.sub else "") + (f"^{self.sup}" if self.sup else "")


class Amount(NamedTuple):
    """A value in base units. `unit` gives its dimension; the reader's own units are chosen when it is printed."""

    value: float
    unit: str = ""


@cache
def symbol_of(spelling: str) -> Symbol:
    """Read a symbol: "F_b_ult" has the subscript "b,ult", "h0" has "0", "W_x^+" a superscript, and "alpha" is α."""
    lower, _, sup = spelling.partition("^")
    base, *subs = lower.split("_")
    if numbered := re.fullmatch(r"([^\d]+)(\d\w*)", base):
        base, subs = numbered[1], [numbered[2], *subs]
    base = re.sub(r"[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), base).replace("'", "′")
    return Symbol(base, ",".join(_GREEK.get(sub, sub) for sub in subs), sup)


class Text(Struct, frozen=True, cache_hash=True):
    """One statement in English and in Russian. `$R_bt$` in it is a symbol, and `{name}` a place for `format`."""

    en: str
    ru: str

    @staticmethod
    def verbatim(words: str) -> "Text":
        """Wrap a user's words, or a name that needs no translation, so that they are never taken for markup."""
        escaped = words.replace("\\", "\\\\").replace("$", "\\$")
        return Text(escaped, escaped)

    @staticmethod
    def key(name: str) -> "Text":
        """Name a key of the project file, which the editor shows as the title of its field."""
        escaped = Text.verbatim(name).en
        return Message(escaped, escaped, KEY)

    def format(self, **fillings: "Text | Amount | str | int") -> "Text":
        """Fill the places, once. A string is taken verbatim."""
        texts = {place: _as_text(filling) for place, filling in fillings.items()}
        en = self.en.format_map({place: text.en for place, text in texts.items()})
        ru = self.ru.format_map({place: text.ru for place, text in texts.items()})
        return Message(en, ru, "", (self,), texts) if Message in map(type, (self, *texts.values())) else Text(en, ru)

    def join(self, texts: Iterable["Text"]) -> "Text":
        parts = tuple(part for text in texts for part in (self, text))[1:]
        en, ru = "".join(part.en for part in parts), "".join(part.ru for part in parts)
        return Message(en, ru, "", parts) if Message in map(type, parts) else Text(en, ru)

    def __add__(self, other: "Text") -> "Text":
        en, ru = self.en + other.en, self.ru + other.ru
        return Message(en, ru, "", (self, other)) if Message in (type(self), type(other)) else Text(en, ru)

    def lowered(self) -> "Text":
        """Return the text with a small first letter, to stand inside a sentence."""
        return Text(*(words[:1].lower() + words[1:] for words in (self.en, self.ru)))

    def for_reviewer(self) -> "Text":
        """Return the statement alone, without the advice and the keys that are meant for the engineer."""
        en, ru = (_for_one_reader(words, _REVIEWER, _ENGINEER) for words in (self.en, self.ru))
        return self if (en, ru) == (self.en, self.ru) else Text(en.strip(), ru.strip())

    def pieces(self, language: Language) -> list[str | Symbol | Amount]:
        """Split the text, as the engineer reads it, into words, symbols and amounts."""
        found: list[str | Symbol | Amount] = []
        whole = _for_one_reader(self.ru if language == "ru" else self.en, _ENGINEER, _REVIEWER)
        for escaped, value, unit, symbol, words in _MARKUP.findall(whole):
            found.append(Amount(float(value), unit) if value else symbol_of(symbol) if symbol else escaped or words)
        return found

    def plain(self, language: Language) -> str:
        """Return the statement as bare characters, for the terminal and for JSON."""
        return "".join(
            _plain_amount(piece, language) if isinstance(piece, Amount) else str(piece)
            for piece in self.pieces(language)
        )


class Message(Text, frozen=True):
    """A text that keeps its code, or the parts and arguments that it was made of, so that the editor can word it anew.

    It is printed, stored and compared as its words alone.
    """

    code: str
    parts: tuple[Text, ...] = ()
    arguments: dict[str, Text] | None = None  # these fill the places of the parts

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.en, self.ru) == (other.en, other.ru)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(Text(self.en, self.ru))


def coded(code: str, en: str, ru: str) -> Text:
    """Mark words that speak of the project file's syntax. `web/mends.py` has the editor's words for `code`."""
    return Message(en, ru, code)


def advice(en: str, ru: str) -> Text:
    """Make a sentence to add to a remark. The terminal, the editor and the JSON show it, and the report does not."""
    return engineer_only(Text(f" {en}", f" {ru}"))


def engineer_only(text: Text) -> Text:
    """Mark words that the report leaves out."""
    return _between(_ENGINEER, text)


def mended(fact: Text, mend: Text) -> Text:
    """Make one sentence of a fact and its mend. The reviewer reads the fact alone; both get the full stop."""
    return fact + engineer_only(mend) + Text(".", ".")


def by_reader(*, engineer: Text, reviewer: Text) -> Text:
    """Say one thing in two ways, such as by a key for the engineer and by its title for the reviewer."""
    return engineer_only(engineer) + _between(_REVIEWER, Text(reviewer.en, reviewer.ru))


def _between(marks: tuple[str, str], text: Text) -> Text:
    opening, closing = marks
    if isinstance(text, Message):
        return NOTHING.join([Text(opening, opening), text, Text(closing, closing)])
    return Text(opening + text.en + closing, opening + text.ru + closing)


def _for_one_reader(words: str, own: tuple[str, str], other: tuple[str, str]) -> str:
    """Drop what stands between the other reader's marks, and the marks of both."""
    if not any(mark in words for mark in (*own, *other)):
        return words
    kept, depth = [], 0
    for token in _TOKEN.findall(words):
        if token in other:
            depth = depth + 1 if token == other[0] else max(depth - 1, 0)
        elif not depth and token not in own:
            kept.append(token)
    return "".join(kept)


def _as_text(filling: Text | Amount | str | int) -> Text:
    if isinstance(filling, Amount):
        token = f"$={float(filling.value):.12g} {filling.unit}$"
        return Text(token, token)
    return filling if isinstance(filling, Text) else Text.verbatim(str(filling))


def _plain_amount(amount: Amount, language: Language) -> str:
    shown = amount.value / size(amount.unit)
    number = f"{shown:.0f}" if 1e4 <= abs(shown) < 1e9 else f"{shown:.4g}"
    gap = "" if amount.unit in ("", "deg") else " "
    return (number.replace(".", ",") if language == "ru" else number) + gap + label(amount.unit, language)


COMMA = Text.verbatim(", ")
SPACE = Text.verbatim(" ")
NOTHING = Text("", "")
