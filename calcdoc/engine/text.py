"""Wording in both languages, with symbols and quantities inside it."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, get_args

from msgspec import Struct

from calcdoc.engine.units import Language, label, size

LANGUAGES: tuple[Language, ...] = get_args(Language)[::-1]  # Russian first, as the released schema lists them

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
        """A user's words, or a name that needs no translation: never taken for markup."""
        escaped = words.replace("\\", "\\\\").replace("$", "\\$")
        return Text(escaped, escaped)

    def format(self, **fillings: "Text | Amount | str | int") -> "Text":
        """Fill the places, once. A string is taken verbatim."""
        texts = {place: _as_text(filling) for place, filling in fillings.items()}
        return Text(
            self.en.format_map({place: text.en for place, text in texts.items()}),
            self.ru.format_map({place: text.ru for place, text in texts.items()}),
        )

    def join(self, texts: Iterable["Text"]) -> "Text":
        parts = list(texts)
        return Text(self.en.join(part.en for part in parts), self.ru.join(part.ru for part in parts))

    def __add__(self, other: "Text") -> "Text":
        return Text(self.en + other.en, self.ru + other.ru)

    def pieces(self, language: Language) -> list[str | Symbol | Amount]:
        found: list[str | Symbol | Amount] = []
        for escaped, value, unit, symbol, words in _MARKUP.findall(self.ru if language == "ru" else self.en):
            found.append(Amount(float(value), unit) if value else symbol_of(symbol) if symbol else escaped or words)
        return found

    def plain(self, language: Language) -> str:
        """The statement as bare characters, for the terminal and for JSON."""
        return "".join(
            _plain_amount(piece, language) if isinstance(piece, Amount) else str(piece)
            for piece in self.pieces(language)
        )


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
