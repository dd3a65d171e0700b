"""Parses a formula or a condition into a tree that remembers where each part was written."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from calcdoc.model.spelling import is_control, shown
from calcdoc.sheets import names
from calcdoc.sheets.faults import Place, SheetError
from calcdoc.sheets.limits import MAX_DEPTH
from calcdoc.sheets.scanner import LOWERED, QUOTED, RAISED, TIMES, Scanner

Kind = Literal["number", "word", "name", "blank", "call", "operation", "comparison", "and", "or", "not"]

_RELATIONS = {"<=": "le", "≤": "le", "⩽": "le", ">=": "ge", "≥": "ge", "⩾": "ge", "==": "eq", "!=": "ne", "<>": "ne"}
_RELATIONS |= {"≠": "ne", "<": "lt", ">": "gt", "=": "eq"}
_RELATION = re.compile("|".join(_RELATIONS))
_MINUS = re.compile("[-−–](?!>)")
_OWNER = re.compile(r"'([^']+)'\.")
_POWER_OF_TEN = re.compile(r"(?:\s*(?:\^|\*\*)\s*([-−]?[0-9]{1,2})|(⁻?[⁰¹²³⁴-⁹]{1,2}))(?=\s+[^\W\d])")


class Syntax(Struct, frozen=True):
    """A part of a formula."""

    kind: Kind
    place: Place
    text: str = ""  # a number's digits, a word, a name, or the name of a function, an operation or a relation
    parts: tuple["Syntax", ...] = ()
    unit: str = ""  # of a number
    owner: str = ""  # what stands before the dot in `layers.t` or `'Other sheet'.q`
    depth: int = 1

    def names(self) -> Iterator["Syntax"]:
        """Yield the names that it uses, from left to right."""
        if self.kind == "name":
            yield self
        for part in self.parts:
            yield from part.names()


def too_deep(place: Place) -> SheetError:
    return place.error(
        "a formula is at most {n} levels deep; split it into steps",
        "в формуле не больше {n} уровней вложенности; разбейте её на шаги",
        n=MAX_DEPTH,
    )


class Parser(Scanner):
    """Recursive descent, from `or`, which binds least, down to a number or a name."""

    _open = 0  # brackets, signs and powers that wait for their operand

    def whole(self) -> Syntax:
        """Read a formula that must take up all that is left."""
        formula = self.formula()
        self.finish()
        return formula

    def finish(self) -> None:
        if self.is_done:
            return
        place = self.ahead
        if place.text == ")":
            raise place.error("this bracket was never opened", "эта скобка не была открыта")
        if place.text == "(" or (place.text[:1].isalnum() and not names.keyword(place.text)):
            raise place.error(
                "a sign is missing before this: multiplication is always written, and a number has no spaces in it",
                "перед этим пропущен знак: умножение пишется всегда, а в числе не бывает пробелов",
            )
        raise self.unexpected()

    def unexpected(self) -> SheetError:
        if self.is_done:
            return Place(self.line, self.last, self.last).error(
                "the formula breaks off; a number or a name is needed here",
                "формула оборвана; здесь нужно число или имя",
            )
        piece = self.text[self.at]
        return self.ahead.error(
            '"{it}" cannot stand here',
            "«{it}» не может здесь стоять",
            it=f"U+{ord(piece):04X}" if is_control(piece) else shown(self.ahead.text),
        )

    def formula(self) -> Syntax:
        start, left = self.at, self._conjunction()
        while self.keyword("or"):
            left = self._made("or", start, "", left, self._conjunction())
        return left

    def _made(self, kind: Kind, start: int, text: str, *parts: Syntax) -> Syntax:
        if (depth := 1 + max(part.depth for part in parts)) > MAX_DEPTH:
            raise too_deep(self.since(start))
        return Syntax(kind, self.since(start), text, parts, depth=depth)

    def _conjunction(self) -> Syntax:
        start, left = self.at, self._comparison()
        while self.keyword("and"):
            left = self._made("and", start, "", left, self._comparison())
        return left

    def _comparison(self) -> Syntax:
        start, is_negated = self.at, self.keyword("not")
        first, left, whole = self.at, self._sum(), None
        while found := self.match(_RELATION):  # a < b < c is both of its comparisons
            second, right = self.at, self._sum()
            pair = self._made("comparison", first, _RELATIONS[found[0]], left, right)
            whole, first, left = self._made("and", start, "", whole, pair) if whole else pair, second, right
        return self._made("not", start, "", whole or left) if is_negated else whole or left

    def _sum(self) -> Syntax:
        start, left = self.at, self._product()
        while name := "add" if self.take("+") else self.match(_MINUS) and "sub":
            left = self._made("operation", start, name, left, self._product())
        return left

    def _product(self) -> Syntax:
        start, left = self.at, self._signed()
        while name := "mul" if self.take(*TIMES) else "div" if self.take("/") else "":
            left = self._made("operation", start, name, left, self._signed())
        return left

    def _signed(self) -> Syntax:
        start = self.at
        self._open += 1
        if self._open > MAX_DEPTH:
            raise too_deep(self.ahead)
        if not self.match(_MINUS):
            self.take("+")
            found = self._power()
        elif (inner := self._signed()).kind == "number" and inner.text[0] != "-":
            found = Syntax("number", self.since(start), "-" * bool(Decimal(inner.text)) + inner.text, unit=inner.unit)
        else:
            found = self._made("operation", start, "neg", inner)
        self._open -= 1
        return found

    def _power(self) -> Syntax:
        start, base = self.at, self._atom()
        if self.take("^", "**"):
            return self._made("operation", start, "pow", base, self._signed())
        if (at := self.at) == self.last and (raised := self.match(RAISED)):
            power = Syntax("number", self.since(at), raised[0].translate(LOWERED))
            if len(power.text) > 4:
                raise power.place.error("this power is too large", "слишком большая степень")
            return self._made("operation", start, "pow", base, power)
        return base

    def _atom(self) -> Syntax:
        start = self.at
        if (number := self.number()) is not None:
            return self._quantity(number, start)
        if self.take("("):
            inner = self.formula()
            self._close(start)
            return inner
        if self.take("?"):
            return Syntax("blank", self.since(start))
        if quoted := self.match(QUOTED):
            return Syntax("word", self.since(start), quoted[quoted.lastindex or 1].strip())
        if self.take("√"):
            if not self.text.startswith("(", self.at):
                raise self.since(start).error("put what is under the root in brackets", "возьмите подкоренное в скобки")
            return self._call("sqrt", start)
        if owner := self.match(_OWNER):
            return self._owned(owner[1], start)
        if not (name := self.name()):
            raise self.unexpected()
        if self.at == self.last and self.take("."):
            return self._owned(name, start)
        return (
            self._call(name, start) if self.text.startswith("(", self.at) else Syntax("name", self.since(start), name)
        )

    def _owned(self, owner: str, start: int) -> Syntax:
        if not (name := self.name()):
            raise self.since(start).error("a name must follow the dot", "после точки должно стоять имя")
        return Syntax("name", self.since(start), name, owner=owner)

    def _quantity(self, number: Decimal, start: int) -> Syntax:
        # In 2*10^5 MPa the unit belongs to the whole power, not to the 5.
        power = _POWER_OF_TEN.match(self.text, self.last) if number == 10 else None
        if power and (word := names.NAME.search(self.text, power.end())) and not names.keyword(word[0]):
            number = Decimal(1).scaleb(int((power[1] or power[2]).translate(LOWERED)))
            self.move(power.end())
        unit = self.unit()
        return Syntax("number", self.since(start), format(number, "f"), unit=unit)

    def _call(self, name: str, start: int) -> Syntax:
        opening = self.at
        self.take("(")
        arguments, tight = [self.formula()], None
        while self.text.startswith((";", ","), self.at):
            if re.fullmatch("[0-9],[0-9]", self.text[self.at - 1 : self.at + 2]):
                raise self.ahead.error(
                    "a comma between digits does not part arguments; write ; or a comma and a space",
                    "запятая между цифрами не разделяет аргументы; поставьте точку с запятой",
                )
            if self.text.startswith(",", self.at) and self.text[self.at + 1 : self.at + 2].strip():
                tight = self.ahead
            self.take(";", ",")
            arguments.append(self.formula())
        self._close(opening)
        if tight and re.search("[0-9],[0-9]", self.since(opening).text):  # min(x,1,5) may have three arguments
            raise tight.error(
                "commas here both part arguments and stand between digits; part the arguments with ;",
                "запятые здесь и разделяют аргументы, и стоят между цифрами; разделяйте аргументы точкой с запятой",
            )
        return self._made("call", start, name, *arguments)

    def _close(self, opening: int) -> None:
        if self.is_done:
            raise Place(self.line, opening, opening + 1).error("this bracket is not closed", "эта скобка не закрыта")
        if not self.take(")"):
            self.finish()
