"""Reads the pieces of a line: names, words in quotes, numbers and their units."""

import re
from collections.abc import Container
from decimal import Decimal

from calcdoc.engine.units import Language, dimension_of
from calcdoc.model.spelling import Unreadable, shown
from calcdoc.sheets import names, units
from calcdoc.sheets.faults import Place, SheetError
from calcdoc.sheets.limits import MAX_NAME, MAX_POWER

TIMES = "*·⋅∙×"
RAISED = re.compile("⁻?[⁰¹²³⁴-⁹]+")
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−–", "0123456789---")
QUOTED = re.compile('"([^"]*)"|«([^»]*)»|“([^”]*)”')

_BLANK = re.compile(r"[\s\u200b\ufeff]*")
_NUMBER = re.compile(r"([0-9]+(?:[.,][0-9]+)*|\.[0-9]+)(?:[eEеЕ]([-+−]?[0-9]+))?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])(?!\s*[А-я])")
_UNIT_WORD = re.compile(f"{names.NAME.pattern}|[%°º˚]")
_UNIT_POWER = re.compile(r"\s*(?:\^|\*\*)\s*(?:([-−]?[0-9]{1,3})(?![0-9]|[.,][0-9])|\(([-−]?[0-9]{1,3})\))?")
_UNIT_JOIN = re.compile(rf"(\s*)([{TIMES}/])(\s*)({names.NAME.pattern})")
_MOST_FACTORS = 5
_MOST_DIGITS, _MOST_EXPONENT = 30, 30


class Scanner:
    """A cursor over a stretch of a line. `defined` has the identities of the sheet's names."""

    def __init__(self, place: Place, language: Language | None, defined: Container[str]) -> None:
        self.line, self.text = place.line, place.line.text[: place.end]
        self.language, self.defined = language, defined
        self.at = self.last = place.start  # where the next piece starts, and where the last one ended
        self.move(place.start)

    def move(self, end: int) -> None:
        blank = _BLANK.match(self.text, end)
        self.last, self.at = end, blank.end() if blank else end

    def since(self, start: int) -> Place:
        return Place(self.line, start, self.last)

    @property
    def is_done(self) -> bool:
        return self.at >= len(self.text)

    @property
    def ahead(self) -> Place:
        """The place of the next piece."""
        found = names.NAME.match(self.text, self.at) or _NUMBER.match(self.text, self.at)
        return Place(self.line, self.at, found.end() if found else min(self.at + 1, len(self.text)))

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.move(found.end())
        return found

    def take(self, *signs: str) -> bool:
        for sign in signs:
            if self.text.startswith(sign, self.at):
                self.move(self.at + len(sign))
                return True
        return False

    def keyword(self, *wanted: str) -> str:
        """Take the next word if it is one of these keywords, and return it in English."""
        found = names.NAME.match(self.text, self.at)
        if not found or (word := names.keyword(found[0])) not in wanted:
            return ""
        self.move(found.end())
        return word

    def name(self) -> str:
        """Take a name; "" if none stands here."""
        found = names.NAME.match(self.text, self.at)
        if not found or names.keyword(found[0]):
            return ""
        if len(found[0]) > MAX_NAME:
            raise self.ahead.error("a name has at most {n} characters", "в имени не больше {n} знаков", n=MAX_NAME)
        self.move(found.end())
        return found[0]

    def number(self) -> Decimal | None:
        place, found = self.ahead, self.match(_NUMBER)
        if not found:
            return None
        digits, exponent = found[1], (found[2] or "0").translate(LOWERED)
        if len(re.findall("[.,]", digits)) > 1 or ("," in digits and self.language == "en"):
            raise place.error(
                '"{it}" is not a number; write a decimal point, and part arguments with ; or a comma and a space',
                "«{it}» не читается как число; аргументы разделяйте точкой с запятой",
                it=shown(digits),
            )
        if self.language is None and _THOUSANDS.match(self.text, place.start):
            raise place.error(
                'the comma in "{it}" is ambiguous; write a point, or state the language in [document]',
                "запятую в «{it}» можно понять двояко; напишите точку или укажите язык в [document]",
                it=digits,
            )
        if len(digits) > _MOST_DIGITS or len(exponent) > 4 or abs(int(exponent)) > _MOST_EXPONENT:
            raise place.error(
                "a number has at most {n} digits, and a power of ten up to {power}",
                "в числе не больше {n} цифр, а показатель степени десяти — не больше {power}",
                n=_MOST_DIGITS,
                power=_MOST_EXPONENT,
            )
        return Decimal(f"{digits.replace(',', '.')}e{exponent}")

    def unit(self, after_number: bool = True) -> str:
        """Take a unit; "" if none stands here. After a number it may be followed by the rest of a formula."""
        start, found = self.at, _UNIT_WORD.match(self.text, self.at)
        if not after_number and self.text.startswith("1/", start):
            factors: list[units.Factor] = []
            self.move(start + 1)
        elif not found or names.keyword(found[0]):
            return ""
        elif not (factors := self._factors(found[0], self.ahead, after_number)):
            raise self._no_unit(found[0], after_number)
        else:
            self.move(found.end())
            self._raise_last(factors)
        while (join := _UNIT_JOIN.match(self.text, self.last)) and (more := self._joined(join, factors, after_number)):
            self.move(join.end())
            self._raise_last(more)
            factors += [(name, -power if join[2] == "/" else power) for name, power in more]
        unit = units.spelled(factors)
        if not 0 < len(factors) <= _MOST_FACTORS or ("%" in unit and unit != "%"):
            raise self.since(start).error("this unit cannot be read", "эта единица измерения не читается")
        return unit

    def _is_name(self, word: str) -> bool:
        return word[0].isalpha() and names.identity(word) in self.defined

    def _factors(self, word: str, place: Place, in_formula: bool) -> list[units.Factor]:
        try:
            return units.factors_of(word, in_formula and self._is_name(word))
        except Unreadable as error:
            raise SheetError(place, error.text) from None

    def _no_unit(self, word: str, after_number: bool) -> SheetError:
        if after_number and (self._is_name(word) or word in ("pi", "π") or self.text.startswith("(", self.ahead.end)):
            return self.ahead.error(
                "multiplication is always written: put * before {it}",
                "знак умножения пишется всегда: поставьте * перед {it}",
                it=word,
            )
        return self.ahead.error(
            'unknown unit "{it}"; write one such as mm, kN, kN*m or MPa',
            "неизвестная единица измерения «{it}»; напишите, например, мм, кН, кН*м или МПа",
            it=shown(word),
        )

    def _joined(self, join: re.Match[str], before: list[units.Factor], in_formula: bool) -> list[units.Factor]:
        """Return the units by which a unit goes on after * or /; nothing if the formula goes on instead."""
        word, place = join[4], Place(self.line, join.start(4), join.end(4))
        if self.text.startswith(("(", "."), join.end()) or not (more := self._factors(word, place, in_formula)):
            return []
        # With spaces round the sign, only a length can belong to the unit: in `25 kN/m^3 * t` the t is a name.
        is_length = all(dimension_of(name) == dimension_of("mm") for name, _ in more)
        if in_formula and (join[1] or join[3]) and not is_length:
            return []
        if in_formula and self._is_name(word):
            raise place.error(
                '"{it}" is a unit and also a name in this sheet; rename the value, or put the number and its unit in '
                "brackets if the name is meant",
                "«{it}» — и единица измерения, и имя на этом листе; переименуйте величину или, если имелось в виду "
                "имя, возьмите число с его единицей в скобки",
                it=word,
            )
        if join[2] != "/" and any(power < 0 for _, power in before):
            raise place.error(
                "this unit can be read two ways; write all that is multiplied before the /",
                "эту единицу можно прочесть двояко; запишите все множители перед знаком /",
            )
        return more

    def _raise_last(self, factors: list[units.Factor]) -> None:
        start = self.last
        if found := RAISED.match(self.text, start):
            typed = found[0]
        elif found := _UNIT_POWER.match(self.text, start):
            typed = found[1] or found[2] or "0"
        else:
            return
        self.move(found.end())
        name, own = factors[-1]
        if len(typed) > 4 or own != 1 or not 0 < abs(power := int(typed.translate(LOWERED))) <= MAX_POWER:
            raise self.since(start).error(
                "the power of a unit is a whole number up to {n}; to raise the whole value, put it in brackets",
                "степень единицы измерения — целое число до {n}; чтобы возвести в степень всю величину, возьмите её "
                "в скобки",
                n=MAX_POWER,
            )
        factors[-1] = (name, power)
