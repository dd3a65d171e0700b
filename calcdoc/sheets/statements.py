"""Parses the lines of calc blocks into statements: definitions, checks and rules, tables, and `when` blocks."""

import re
from collections.abc import Container
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calcdoc.engine.units import Language
from calcdoc.sheets import names
from calcdoc.sheets.faults import Line, Place
from calcdoc.sheets.limits import MAX_CASES, MAX_LINE
from calcdoc.sheets.syntax import Parser, Syntax
from calcdoc.sheets.wording import Comment, comment_of

_CODE = re.compile(r'(?:[^#\["«“]+|"[^"]*"|«[^»]*»|“[^”]*”|["«“])*+')
_DEFINED = re.compile(rf"\s*(?:({names.NAME.pattern})\s+)?({names.NAME.pattern})\s*(=|:|#|\[|$)")


class Branch(NamedTuple):
    """One case of a definition. The last has no condition."""

    formula: Syntax
    condition: Syntax | None = None
    comment: Comment = Comment()


@dataclass
class Definition:
    """`name = formula`, with all that may follow it."""

    target: Syntax  # a name; with an owner, a column of that table
    comment: Comment
    marker: str = ""  # "default" or "optional"
    branches: list[Branch] = field(default_factory=list)
    unit: str | None = None  # after -> or ?
    limits: tuple[Decimal, Decimal] | None = None  # in its unit
    words: tuple[Syntax, ...] = ()  # after `of`: the words that it may be, or a table that lists them


class Demand(NamedTuple):
    """A check, a requirement, a limit of scope or a warning."""

    keyword: str
    place: Place
    condition: Syntax
    comment: Comment
    name: Syntax | None = None  # of a check's ratio
    only_if: Syntax | None = None


class TableText(NamedTuple):
    """A table as it is written. Its first row is the head."""

    target: Syntax
    comment: Comment
    rows: list[list[Place]]


class Opening(NamedTuple):
    """`when condition`."""

    place: Place
    condition: Syntax
    comment: Comment | None  # None if the line could not be read


class Closing(NamedTuple):
    """`end`."""

    place: Place


Statement = Definition | Demand | TableText | Opening | Closing


def defined_name(line: Line) -> str:
    """Return the name that a line sets out to define, even if the rest of it cannot be read."""
    found = _DEFINED.match(line.text[:MAX_LINE])
    if not found or names.keyword(found[2]):
        return ""
    word = names.keyword(found[1] or "")
    defines = {"": found[3] == "=" and not found[1], "check": found[3] == ":", "table": True}
    return found[2] if defines.get(word, word in ("default", "optional")) else ""


def is_continuation(line: Line) -> bool:
    """Return whether a line is a further case of a definition, or a row of a table."""
    return line.text.lstrip().startswith(("=", "|"))


class StatementReader:
    def __init__(self, language: Language | None, defined: Container[str]) -> None:
        self._language, self._defined = language, defined

    def parser(self, place: Place) -> Parser:
        return Parser(place, self._language, self._defined)

    def read(self, lines: list[Line]) -> Statement:
        """Read a line and its continuations. Raises `SheetError`."""
        for line in lines:
            if len(line.text) > MAX_LINE:
                raise Place(line, MAX_LINE).error(
                    "a line has at most {n} characters; split it into steps",
                    "в строке не больше {n} знаков; разбейте её на шаги",
                    n=MAX_LINE,
                )
        first, *rest = lines
        statement = self._first(first)
        for line in rest:
            if isinstance(statement, TableText) and line.text.lstrip().startswith("|"):
                statement.rows.extend(_cells(line))
            elif isinstance(statement, Definition) and line.text.lstrip().startswith("="):
                parser, comment = self._split(line)
                parser.take("=")
                _add_cases(statement, parser, comment)
            else:
                raise _stray(line)
        if isinstance(statement, Definition) and (last := statement.branches[-1].condition):
            raise last.place.error(
                "what if this does not hold? Add a last line: = formula otherwise",
                "а если это условие не выполнено? Добавьте последнюю строку: = формула иначе",
            )
        return statement

    def _split(self, line: Line) -> tuple[Parser, Comment]:
        end = code.end() if (code := _CODE.match(line.text)) else 0
        if (rest := line.text[end:]).startswith("[") and not re.fullmatch(r"\[[^\[\]]+\]\s*", rest):
            raise Place(line, end, end + 1).error(
                "a formula has round brackets only; square ones hold a clause at the end of the line",
                "в формуле допустимы только круглые скобки; в квадратных пишут ссылку на норму в конце строки",
            )
        return self.parser(Place(line, 0, end)), comment_of(rest.lstrip("#"))

    def _first(self, line: Line) -> Statement:
        if is_continuation(line):
            raise _stray(line)
        parser, comment = self._split(line)
        place = Place(line, 0, len(parser.text))
        if (word := names.keyword(parser.ahead.text)) and parser.text[parser.ahead.end :].lstrip().startswith("="):
            raise parser.ahead.error(
                "this is a word of the language; choose another name", "это служебное слово; выберите другое имя"
            )
        word = parser.keyword("check", "require", "scope", "warn", "table", "when", "end", "default", "optional")
        statement: Statement
        match word:
            case "check" | "require" | "scope" | "warn":
                name = _target(parser) if word == "check" and defined_name(line) else None
                if name:
                    parser.take(":")
                condition = parser.formula()
                only_if = parser.formula() if parser.keyword("if") else None
                statement = Demand(word, place, condition, comment, name, only_if)
            case "table":
                statement = TableText(_target(parser), comment, [])
            case "when":
                statement = Opening(place, parser.formula(), comment)
            case "end":
                statement = Closing(place)
            case _:
                statement = Definition(_target(parser, may_be_column=True), comment, word)
                if not parser.take("=", ":="):
                    raise _no_statement(place)
                _add_cases(statement, parser, Comment())
        parser.finish()
        return statement


def _no_statement(place: Place) -> Exception:
    return place.error(
        "a line is `name = formula` or `check a <= b`; words go after #",
        "строка имеет вид «имя = формула» или «проверка a <= b»; пояснение пишут после #",
    )


def _stray(line: Line) -> Exception:
    return Place(line).error(
        "a line that begins with = goes on from a definition, and one with | from `table name`",
        "строка, начатая с =, продолжает определение, а начатая с | — строку «таблица имя»",
    )


def _target(parser: Parser, may_be_column: bool = False) -> Syntax:
    start, owner, name = parser.at, "", parser.name()
    if name and may_be_column and parser.take("."):
        owner, name = name, parser.name()
    if not name:
        raise _no_statement(parser.ahead)
    return Syntax("name", parser.since(start), name, owner=owner)


def _add_cases(definition: Definition, parser: Parser, comment: Comment) -> None:
    """Read `formula`, `formula if condition`, `formula otherwise` or `a if condition else b`, and what follows."""
    branches = definition.branches
    while True:
        formula = parser.formula()
        if (branches and branches[-1].condition is None) or len(branches) >= MAX_CASES:
            raise formula.place.error(
                "each case but the last needs `if`, and there are at most {n}",
                "у каждого случая, кроме последнего, должно быть «если», а всего их не больше {n}",
                n=MAX_CASES,
            )
        if formula.kind == "blank":
            definition.unit = parser.unit(after_number=False)
        branches.append(Branch(formula, parser.formula() if parser.keyword("if") else None, comment))
        if not (parser.keyword("otherwise") and branches[-1].condition):
            break
    if parser.take("->", "→"):
        place, unit = parser.ahead, parser.unit(after_number=False)
        if not unit or definition.unit not in (None, "", unit):
            raise place.error("one unit is needed after ->", "после -> нужна одна единица измерения")
        definition.unit = unit
    if parser.keyword("from"):
        low = _limit(parser)
        if not parser.keyword("to"):
            raise _no_limits(parser)
        definition.limits = (low, _limit(parser))
    elif parser.keyword("of"):
        definition.words = (parser.formula(),)
        while parser.take(";", ","):
            definition.words += (parser.formula(),)
    parser.finish()


def _limit(parser: Parser) -> Decimal:
    sign = -1 if parser.take("-", "−") else 1
    if (number := parser.number()) is None or not (parser.is_done or names.keyword(parser.ahead.text)):
        raise _no_limits(parser)
    return sign * number


def _no_limits(parser: Parser) -> Exception:
    return parser.ahead.error(
        "write the limits as bare numbers in the value's unit: from 50 to 5000",
        "пределы пишут числами в единице самой величины: от 50 до 5000",
    )


def _cells(line: Line) -> list[list[Place]]:
    """Return a line of a table as one row, or as none if it only rules off the head."""
    if re.fullmatch(r"[\s|:]*--[\s|:-]*", line.text):
        return []
    bars = [found.start() for found in re.finditer(r"\|", line.text)]
    if (tail := line.text[bars[-1] + 1 :].strip()) and not tail.startswith("#"):
        bars.append(len(line.text))
    return [[Place(line, start + 1, end) for start, end in pairwise(bars)] or [Place(line)]]
