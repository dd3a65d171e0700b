"""Reads a number with its unit as people type it. The conversion is exact, and is rounded to a float once."""

import math
import re
from functools import lru_cache

from calcdoc.engine.text import Text, coded
from calcdoc.engine.units import Language, exact_size
from calcdoc.model.spelling import Unreadable, shown, tidy, visible
from calcdoc.model.unit_names import MAX_LENGTH, expected, parse_unit, with_carets

__all__ = ["Unreadable", "parse_quantity", "parse_unit"]

_MAX_EXPONENT = 99

_QUANTITY = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]| (?=[0-9]))*)"
    r"(?:(?:[eEеЕ]| ?[*·⋅∙×xх] ?10\^)(?P<exponent>[-+]?[0-9]+))? ?(?P<unit>.*)"
)
_FORMS = (
    r"([0-9]*)(?:[.,]([0-9]*))?",
    r"([1-9][0-9]{0,2}(?: [0-9]{3})+)(?:[.,]([0-9]*))?",
    # Commas or points divide thousands only where no other reading exists: 1,200.5 and 1,200,000.
    r"([1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.([0-9]+))?",
    r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+)(?:,([0-9]+))?",
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
# Two numbers that tidying would join: on two lines of a cell, in two columns, or a power and the digits after it.
_TWO_NUMBERS = re.compile(r"[0-9](?:\s{2,}|[\t-\r\x1c-\x1f\x85\u2028\u2029])[0-9]|[⁰¹²³⁴-⁹][0-9]")
_QUESTIONED = "?"  # the editor puts it after a 1,200 that was typed on its English page
_LIKE_A_DIGIT = re.compile(r"[0-9][.,]?([ЗзОоOoбlI])[ЗзОоOo]*(?![^\W\d])")
_CYRILLIC = re.compile("[а-яА-Я]")


def parse_quantity(text: object, unit: str, language: Language | None = None, bare_unit: str | None = None) -> float:
    """Return the value, in base units, of a typed quantity that must have the dimension of `unit`.

    `language` is the one that the project states, if any. `bare_unit` is the typed unit of a number that has none,
    from a table's `unit` key or a column's header. Raises `Unreadable`.
    """
    return (_parse_again if type(text) is str else _parse)(text, unit, language, bare_unit)


def _parse(text: object, unit: str, language: Language | None, bare_unit: str | None) -> float:
    parts = _QUANTITY.fullmatch(_words(text))
    if parts is None:
        raise _no_number(text, unit)
    if typo := _LIKE_A_DIGIT.match(parts.string, parts.end("digits") - 1 - parts["digits"].endswith((".", ","))):
        mistyped = Text(
            '"{text}" has the letter {letter} in place of a digit; type the number again',
            "в числе «{text}» вместо цифры стоит буква «{letter}»; наберите его заново",
        )
        raise Unreadable(mistyped.format(text=shown(text), letter=typo[1]))
    typed_unit = parts["unit"] or bare_unit
    if _AMBIGUOUS.fullmatch(parts["digits"]) and not _comma_is_decimal(language, typed_unit or ""):
        text = str(text).removesuffix(_QUESTIONED)
        number = parts.string[: parts.start("unit")].strip()  # with its sign and its power of ten
        raise Unreadable(
            Text(
                'the comma in "{text}" is ambiguous; write {whole} or {decimal}',
                "запятую в «{text}» можно понять двояко; напишите {whole} или {decimal}",
            ).format(text=shown(text), whole=number.replace(",", ""), decimal=number.replace(",", "."))
        )
    form = next(filter(None, (re.fullmatch(form, parts["digits"]) for form in _FORMS)), None)
    exponent = int(parts["exponent"] or 0)
    if form is None or abs(exponent) > _MAX_EXPONENT:
        raise _no_number(text, unit)
    if unit and not typed_unit and parts["digits"].strip("0., "):  # zero is the same in every unit
        fault = Text(
            "{text} has no unit; {expected}: write the number and its unit together",
            "у числа {text} нет единицы измерения; {expected}: запишите число вместе с единицей",
        ) + coded("in-quotes", ", in quotes", ", в кавычках")
        raise Unreadable(fault.format(text=shown(text), expected=expected(unit)))
    decimals = form[2] or ""
    digits = int(parts["sign"] + re.sub("[ .,]", "", form[1]) + decimals)
    above, below = exact_size(parse_unit(typed_unit, unit)).as_integer_ratio() if typed_unit else (1, 1)
    power = exponent - len(decimals)
    return float(digits * above * 10 ** max(power, 0) / (below * 10 ** max(-power, 0)))


_parse_again = lru_cache(maxsize=4096)(_parse)  # members repeat the same sizes


def is_bare(text: object) -> bool:
    """Return whether a text is a number with no unit after it."""
    parts = _QUANTITY.fullmatch(_words(text))
    return parts is not None and not parts["unit"]


def _words(text: object) -> str:
    """Return a quantity as tidy text, or "" for what cannot be one."""
    if isinstance(text, str):
        return "" if len(text) > MAX_LENGTH or _TWO_NUMBERS.search(visible(text)) else with_carets(tidy(text))
    if isinstance(text, float):
        return repr(float(text)) if math.isfinite(text) else ""
    if isinstance(text, int) and not isinstance(text, bool) and abs(text) < 10**_MAX_EXPONENT:
        return str(text)
    return ""


def _comma_is_decimal(language: Language | None, typed_unit: str) -> bool:
    if typed_unit.endswith(_QUESTIONED):
        return False
    return language == "ru" or (language is None and _CYRILLIC.search(typed_unit) is not None)


def _no_number(text: object, unit: str) -> Unreadable:
    return Unreadable(
        Text('"{text}" cannot be read as a number; ', "«{text}» не читается как число; ").format(text=shown(text))
        + expected(unit)
    )
