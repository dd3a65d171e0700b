"""Reads a unit as engineers write it, in Latin or Cyrillic, into the spelling of `engine.units`."""

import re
from functools import lru_cache

from calcdoc.engine.text import Text
from calcdoc.engine.units import dimension_of, label
from calcdoc.model.spelling import Unreadable, shown, tidy

MAX_LENGTH = 100  # characters in a quantity or a unit

_FORCES = {
    "N": "N Н",
    "kN": "kN кН",
    "MN": "MN МН",
    "kgf": "kgf kg кгс кг",
    "tf": "tf tonf t тс т тн tonne tonnes тонн тонна тонны",
    "lbf": "lbf lb lbs фунт",
    "kip": "kip kips кип",
}
_LENGTHS = {
    "mm": "mm мм",
    "cm": "cm см",
    "dm": "dm дм",
    "m": "m м",
    "in": 'in inch inches дюйм " ″',
    "ft": "ft foot feet фут",
}
_OTHERS = {
    "Pa": "Pa Па",
    "kPa": "kPa кПа",
    "MPa": "MPa МПа",
    "GPa": "GPa ГПа",
    "psi": "psi",
    "ksi": "ksi",
    "psf": "psf",
    "ksf": "ksf",
    "deg": "deg degree degrees ° º ˚ град градус градуса градусов",
    "rad": "rad рад",
    "%": "%",
}
# What is offered in a message, by dimension.
_KINDS = (
    (Text("a length", "длина"), ("mm", "cm", "m")),
    (Text("an area", "площадь"), ("mm^2", "cm^2")),
    (Text("a force", "сила"), ("kN", "tf")),
    (Text("a moment", "момент"), ("kN*m", "tf*m")),
    (Text("a load per length", "погонная нагрузка"), ("kN/m", "tf/m")),
    (Text("a stress or pressure", "напряжение или давление"), ("MPa", "kPa", "kgf/cm^2")),
    (Text("an angle", "угол"), ("deg", "rad")),
    (Text("a percentage", "значение в процентах"), ("%",)),
)

# Letters that look alike or sound alike become one, so that "кН", "kH", "KN" and "kН" are the same word.
_SKELETON = str.maketrans("кмнhтсапргдеохі", "kmnntcappgdeoxi")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_MILLI = re.compile(r"[mм](?:[PРП][aаAА]|[NНH])")
_FACTOR = re.compile(r"([^\d\s*·⋅∙•×.^/-]+)(?: ?\^ ?(-?[1-4])|(-?[1-4]))?(?:[ *·⋅∙•×.-]+|$)")


def _skeleton(word: str) -> str:
    return word.lower().translate(_SKELETON)


def _by_skeleton(units: dict[str, str]) -> dict[str, str]:
    return {_skeleton(spelling): unit for unit, spellings in units.items() for spelling in spellings.split()}


_FORCE_NAMES = _by_skeleton(_FORCES)
_LENGTH_NAMES = _by_skeleton(_LENGTHS)
_NAMES = _FORCE_NAMES | _LENGTH_NAMES | _by_skeleton(_OTHERS)


def with_carets(text: str) -> str:
    """Write each power after a caret: "mm²" and "mm**2" become "mm^2"."""
    return re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text).replace("**", "^")


def unit_label(unit: str) -> Text:
    return Text(label(unit, "en"), label(unit, "ru"))


def expected(like: str) -> Text:
    """Say what kind of quantity is needed, with the usual units."""
    if not like:
        return Text("a plain number is needed here, with no unit", "здесь нужно число без единицы измерения")
    for kind, units in _KINDS:
        if dimension_of(units[0]) == dimension_of(like):
            return Text("{kind} is needed here ({units})", "здесь требуется {kind} ({units})").format(
                kind=kind, units=Text.verbatim(", ").join(map(unit_label, units))
            )
    return Text("a value in {unit} is needed here", "здесь требуется значение в {unit}").format(unit=unit_label(like))


@lru_cache(maxsize=1024)
def parse_unit(text: str, like: str | None = None) -> str:
    """Respell a typed unit as the program does: "т·м" gives "tf*m". It must have the dimension of `like`, if given."""
    unit = _spell(text) if len(text) <= MAX_LENGTH else None
    if unit is None:
        unknown = Text('unknown unit "{unit}"', "неизвестная единица измерения «{unit}»").format(unit=shown(text))
        raise Unreadable(unknown if like is None else unknown + Text("; ", "; ") + expected(like))
    # Units that cancel, such as mm/m, must not pass for a percentage.
    if like is not None and (unit != like if like in ("", "%") else dimension_of(unit) != dimension_of(like)):
        wrong = Text('the unit "{unit}" does not fit: ', "единица «{unit}» не подходит: ").format(unit=shown(text))
        raise Unreadable(wrong + expected(like))
    return unit


def _spell(text: str) -> str | None:
    words = with_carets(tidy(text))
    words = re.sub(r"(?i)\bкв\.? ?(мм|см|дм|м)\b", r"\1^2", words)
    words = re.sub(r"(?i)(?<=/) ?(?:(?:пог|п)\.? ?м|м\.? ?(?:пог|п))\.?$", "м", words)
    words = re.sub(r"(?<=\w) ?[xх] ?(?=\w)", "*", words)
    above, slash, below = words.partition("/")
    upper, lower = _factors(above.strip()), _factors(below.strip())
    # "kN/m*m" could be read two ways, so one unit only may stand below the line.
    if not upper or len(upper) > 2 or (slash and (len(lower) != 1 or lower[0][1] < 0)):
        return None
    factors = upper + [(name, -power) for name, power in lower]
    # A percent has no dimension, so "5 % kN" would pass for a force.
    if factors[0][1] < 0 or (any(name == "%" for name, _ in factors) and factors != [("%", 1)]):
        return None
    spelled = (
        ("*" if power > 0 else "/") + name + (f"^{abs(power)}" if abs(power) > 1 else "") for name, power in factors
    )
    return "".join(spelled)[1:]


def _factors(words: str) -> list[tuple[str, int]]:
    """Split a compound unit into units with their powers; nothing if a part is not understood."""
    found: list[tuple[str, int]] = []
    position = 0
    while position < len(words):
        factor = _FACTOR.match(words, position)
        names = _names(factor[1]) if factor else ()
        if not factor or not names:
            return []
        found += [*((name, 1) for name in names[:-1]), (names[-1], int(factor[2] or factor[3] or 1))]
        position = factor.end()
    return found


def _names(word: str) -> tuple[str, ...]:
    """Read a word as one unit, or as a force and a length that are written together."""
    if milli := _MILLI.match(word):
        mega = unit_label("MPa" if len(milli[0]) == 3 else "MN")
        raise Unreadable(
            Text(
                'a small m in "{word}" means milli; write {mega} with a capital M',
                "строчная «м» в «{word}» означает «милли»; напишите {mega} с прописной «М»",
            ).format(word=shown(word), mega=mega)
        )
    key = _skeleton(word)
    if key in _NAMES:
        return (_NAMES[key],)
    readings = [
        (_FORCE_NAMES[key[:cut]], _LENGTH_NAMES[key[cut:]])
        for cut in range(len(key))
        if key[:cut] in _FORCE_NAMES and key[cut:] in _LENGTH_NAMES
    ]
    if len(readings) > 1:  # "тсм" is тс·м or т·см, a hundred times less
        raise Unreadable(
            Text(
                'the unit "{word}" can be read two ways; write {ways}',
                "единицу «{word}» можно прочесть двояко; напишите {ways}",
            ).format(word=shown(word), ways=Text(" or ", " или ").join(unit_label("*".join(way)) for way in readings))
        )
    return readings[0] if readings else ()
