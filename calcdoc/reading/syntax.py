"""Parses TOML, and explains its syntax errors to people who do not program."""

import re
import tomllib
from typing import Any

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.spelling import Unreadable, shown

MAX_KEY_PARTS = 50

# tomllib takes time as the square of a dotted key's length.
_DEEP_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){{{MAX_KEY_PARTS}}}""")
_LANGUAGE = r"""(?i)\blanguage[ \t]*=[ \t]*["'«“]?(ru|en)\b"""
_PLACE = r"\(at line (\d+), column (\d+)\)"
_STRING_OR_COMMENT = r""""(?:[^"\\]|\\.)*+"|'[^']*+'|#.*"""

_TOO_DEEP = Text(
    "brackets or keys are nested too deeply, or a number is too long; this is not a project file",
    "слишком глубокая вложенность скобок или ключей либо слишком длинное число; это не файл проекта",
)
_ANY_MEND = Text(
    "check the quotes, commas and brackets here and on the line above",
    "проверьте кавычки, запятые и скобки в этой и в предыдущей строке",
)
# By what tomllib says.
_MENDS_BY_MESSAGE = {
    "overwrite|twice|Duplicate|mutate|redefine": Text(
        "this key or table is given twice; remove one, and begin each member with double brackets, as in [[punching]]",
        "ключ или таблица заданы дважды; удалите повтор, а каждый элемент начинайте двойными скобками: [[punching]]",
    ),
    "Unescaped|hex value|Escaped": Text(
        "write a backslash twice, or put the text in single quotes",
        "обратную косую черту пишите дважды или заключите текст в одинарные кавычки",
    ),
}
# By what the line holds outside its strings and comment.
_MENDS_BY_LINE = {
    "^ *```": Text("remove this line", "удалите эту строку"),
    "[“”„«»‘’]": Text('use straight quotes: "…"', 'используйте прямые кавычки: "…"'),
    r"[^\S \t]|[\u200b-\u200f\ufeff]": Text(
        "the line holds an unusual space or an invisible character; type its spaces again",
        "в строке есть необычный пробел или невидимый знак; наберите пробелы заново",
    ),
    "[\"']": Text(
        "a quote is not closed; put quotes inside a text as «…», or the whole text in single quotes",
        "кавычка не закрыта; кавычки внутри текста пишите как «…» или заключите весь текст в одинарные кавычки",
    ),
    r"[А-Яа-яЁё]\w*+ *+=": Text(
        "a key holds Cyrillic letters; type keys in Latin letters",
        "в ключе есть русские буквы; ключи набираются латиницей",
    ),
    r"= *+[-+]?\d++,\d++ *+(?:[,}]|$)": Text(
        "write a bare number with a decimal point (0.9), or put it in quotes",
        "число без кавычек пишется с точкой (0.9); либо заключите его в кавычки",
    ),
    r"= *+(?:True|False|TRUE|FALSE)\b": Text(
        "write true and false in small letters", "true и false пишутся строчными буквами"
    ),
    r"= *+(?:(?!true\b|false\b)[^\W\d]|[-+−–]?[\d.,]++[\d ]*+[^\W\d]|[−–]|\d++\.\d++\.)": Text(
        'put a text, or a number with its unit, in quotes: "400 mm"',
        'текст и число с единицей измерения заключайте в кавычки: "400 мм"',
    ),
    r"\{[^{}]*+$|, *+\}": Text(
        "a table in { } stays on one line, is closed, and has no comma after its last value",
        "таблица в { } пишется в одну строку, закрывается скобкой и не имеет запятой после последнего значения",
    ),
}


def parse_toml(text: str) -> dict[str, Any]:
    """Parse TOML, or raise `Unreadable` with the error explained."""
    if _DEEP_KEY.search(text):
        raise Unreadable(_TOO_DEEP)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        # Text pasted from Word or a web page brings no-break spaces between keys and values.
        if "\u00a0" in text:
            return parse_toml(text.replace("\u00a0", " "))
        raise Unreadable(_explain(str(error), text)) from None
    except (RecursionError, ValueError):
        raise Unreadable(_TOO_DEEP) from None


def stated_language(text: str) -> Language:
    """Return the language for messages about a file that cannot be parsed."""
    stated = (re.search(_LANGUAGE, line.partition("#")[0]) for line in text.split("\n") if "language" in line)
    return "ru" if (found := next(filter(None, stated), None)) and found[1].lower() == "ru" else "en"


def _explain(message: str, text: str) -> Text:
    lines = text.rstrip().split("\n")
    place = re.search(_PLACE, message)
    row = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[row - 1]
    column = int(place[2]) if place else len(line) + 1
    bare = re.sub(_STRING_OR_COMMENT, "…", line[:2000])
    mends = [
        *(mend for sign, mend in _MENDS_BY_MESSAGE.items() if re.search(sign, message)),
        *(mend for sign, mend in _MENDS_BY_LINE.items() if re.search(sign, bare)),
        _ANY_MEND,
    ]
    return (
        Text(
            "line {row}, column {column} is not valid TOML ({near}): ",
            "строка {row}, позиция {column}: ошибка записи TOML ({near}): ",
        ).format(row=row, column=column, near=shown(line[max(0, column - 40) :].strip()))
        + mends[0]
    )
