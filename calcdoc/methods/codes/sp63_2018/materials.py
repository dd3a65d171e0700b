"""Strengths of concrete and steel by their classes (section 6)."""

from typing import NamedTuple

from calcdoc.engine.declare import (
    Case,
    Choice,
    Clause,
    Condition,
    Expr,
    Flag,
    Input,
    Item,
    Lookup,
    Source,
    Step,
    Text,
    When,
    advice,
    constant,
    either,
    given,
    minimum,
    needs,
    warn,
)
from calcdoc.engine.expression import Constant
from calcdoc.model.materials import CONCRETES, SP63_CONCRETES, STEELS

SP63 = Source(
    "sp63",
    Text("SP 63", "СП 63"),
    Text(
        "SP 63.13330.2018. Concrete and reinforced concrete structures. General provisions.",
        "СП 63.13330.2018. Бетонные и железобетонные конструкции. Основные положения.",
    ),
)

concrete_class = Choice(
    "concrete_class",
    "concrete.class",
    {name: Text(name, name.replace(".", ",")) for name in CONCRETES},
    title=Text("Concrete class", "Класс бетона"),
)
concrete_kind = Choice(
    "concrete_kind",
    "concrete.kind",
    {
        "heavy": Text("heavy", "тяжёлый"),
        "fine": Text("fine-grained", "мелкозернистый"),
        "light": Text("lightweight", "лёгкий"),
    },
    default="heavy",
    title=Text("Kind of concrete", "Вид бетона"),
)


def _concrete(name: str, symbol: str, table: str, title: Text, cells: tuple[float, ...]) -> Lookup:
    by_class = dict(zip(SP63_CONCRETES, cells, strict=True))
    return Lookup(
        name, concrete_class, by_class, unit="MPa", symbol=symbol, title=title, source=SP63.clause(table=table)
    )


R_b_n = _concrete(
    "R_b_n",
    "R_b_n",
    "6.7",
    Text("Characteristic prism strength", "Нормативное сопротивление бетона сжатию"),
    (7.5, 9.5, 11, 15, 18.5, 22, 25.5, 29, 32, 36, 39.5, 43, 50, 57, 64, 71),
)
R_b_table = _concrete(
    "R_b_table",
    "R_b_0",
    "6.8",
    Text("Tabulated design compressive strength", "Расчётное сопротивление бетона сжатию по таблице"),
    (6.0, 7.5, 8.5, 11.5, 14.5, 17, 19.5, 22, 25, 27.5, 30, 33, 37, 41, 44, 47.5),
)
R_bt_table = _concrete(
    "R_bt_table",
    "R_bt_0",
    "6.8",
    Text("Tabulated design tensile strength", "Расчётное сопротивление бетона растяжению по таблице"),
    (0.56, 0.66, 0.75, 0.90, 1.05, 1.15, 1.30, 1.40, 1.50, 1.60, 1.70, 1.80, 1.90, 2.10, 2.15, 2.20),
)
R_bt_n = _concrete(
    "R_bt_n",
    "R_bt_n",
    "6.7",
    Text("Characteristic tensile strength", "Нормативное сопротивление бетона растяжению"),
    (0.85, 1.00, 1.10, 1.35, 1.55, 1.75, 1.95, 2.10, 2.25, 2.45, 2.60, 2.75, 3.00, 3.30, 3.60, 3.80),
)
E_b_table = _concrete(
    "E_b",
    "E_b",
    "6.11",
    Text("Modulus of elasticity of concrete", "Начальный модуль упругости бетона"),
    (19000, 21500, 24000, 27500, 30000, 32500, 34500, 36000, 37000, 38000, 39000, 39500, 41000, 42000, 42500, 43000),
)
E_b_given = Input("E_b", "concrete.E_b", unit="MPa", title=E_b_table.title)
E_b = either(
    given(E_b_given) | ~given(concrete_class),
    E_b_given,
    E_b_table,
)

_DURATION = Text("Factor for load duration", "Коэффициент условий работы, учитывающий длительность нагрузки")
_of_load = Input("gamma_b1", "load.gamma_b1", title=_DURATION)
_of_concrete = Input(
    "gamma_b1",
    "concrete.gamma_b1",
    default=0.9,
    title=_DURATION,
    source=SP63.clause("6.1.12"),
    note=Text("0.9 for long-term load, 1.0 for short-term", "0,9 при длительной нагрузке, 1,0 при кратковременной"),
)
gamma_b1 = either(given(_of_load), _of_load, _of_concrete)

R_b = Step(
    "R_b",
    gamma_b1 * R_b_table,
    key="concrete.R_b",
    unit="MPa",
    source=SP63.clause("6.1.12"),
    title=Text("Design compressive strength of concrete", "Расчётное сопротивление бетона сжатию"),
)
R_bt = Step(
    "R_bt",
    [
        Case(concrete_kind.is_("heavy"), gamma_b1 * R_bt_table),
        Case(
            None,
            0.8 * gamma_b1 * R_bt_table,
            note=Text("Fine-grained or lightweight concrete.", "Мелкозернистый или лёгкий бетон."),
        ),
    ],
    key="concrete.R_bt",
    unit="MPa",
    source=SP63.clause("6.1.12"),
    title=Text("Design tensile strength of concrete", "Расчётное сопротивление бетона растяжению"),
)


def class_of_bars(name: str, table: str, title: Text) -> Choice:
    return Choice(name, f"{table}.class", {word: Text.verbatim(word) for word in STEELS}, title=title)


def _steel(name: str, by: Choice, table: str, title: Text, cells: tuple[float, ...]) -> Lookup:
    return Lookup(
        name, by, dict(zip(STEELS, cells, strict=True)), unit="MPa", title=title, source=SP63.clause(table=table)
    )


def normative_strength(name: str, by: Choice) -> Lookup:
    title = Text("Characteristic yield strength of the class", "Нормативное сопротивление арматуры растяжению")
    return _steel(name, by, "6.13", title, (240, 390, 500, 600, 500))


steel_class = class_of_bars("steel_class", "steel", Text("Class of the longitudinal bars", "Класс продольной арматуры"))
R_s_n = normative_strength("R_s_n", steel_class)
f_yk = Input(
    "f_yk", "steel.f_yk", unit="MPa", title=Text("Characteristic yield strength", "Нормативный предел текучести")
)
_DESIGN = Text("Design tensile strength of the bars", "Расчётное сопротивление арматуры растяжению")
_R_s = Step("R_s", f_yk / 1.15, key="steel.R_s", unit="MPa", source=SP63.clause("6.2.8"), title=_DESIGN)
R_s_table = _steel("R_s", steel_class, "6.14", _DESIGN, (210, 340, 435, 520, 415))
R_s = either(given(steel_class), R_s_table, _R_s)
_COMPRESSIVE = Text("Design compressive strength of the bars", "Расчётное сопротивление арматуры сжатию")
R_sc_table = _steel("R_sc", steel_class, "6.14", _COMPRESSIVE, (210, 340, 435, 470, 415))
_SHORT = _COMPRESSIVE + Text(" under short-term load", " при кратковременной нагрузке")
R_sc_short_table = _steel("R_sc_short", steel_class, "6.14", _SHORT, (210, 340, 400, 400, 380))
has_steel = given(steel_class, _R_s, f_yk)
E_s = Input(
    "E_s",
    "steel.E_s",
    unit="MPa",
    default=constant(200000, "MPa"),
    source=SP63.clause("6.2.12"),
    title=Text("Modulus of elasticity of steel", "Модуль упругости арматуры"),
)


def shear_class(table: str) -> Choice:
    return class_of_bars("shear_class", table, Text("Class of the shear bars", "Класс поперечной арматуры"))


SPECIMEN = Flag("specimen")  # which `validate` adds to a laboratory specimen's inputs; no project can give it
_LIMIT, _MOST_R_SW = SP63.clause("6.2.9"), constant(300, "MPa")
_CAPPED = Text(
    "The given $R_sw$ = {R_sw_0} exceeds the code's limit for shear bars; 300 MPa is used.",
    "Заданное значение $R_sw$ = {R_sw_0} больше допускаемого нормами для поперечной арматуры; в расчёте принято 300 "
    "МПа.",
)
_UNCAPPED = Text(
    "As for a test specimen, $R_sw$ = {R_sw_0} is used as given. In design the code allows no more than 300 MPa.",
    "Как для опытного образца, принято заданное значение $R_sw$ = {R_sw_0}. При проектировании нормы допускают "
    "не более 300 МПа.",
) + advice("For design, give that or the class of the bars.", "Для проекта задайте это значение или класс арматуры.")


_OF_SHEAR_BARS = Text("Design strength of the shear bars", "Расчётное сопротивление поперечной арматуры")


def shear_table(by: Choice) -> Lookup:
    return _steel("R_sw", by, "6.15", _OF_SHEAR_BARS, (170, 280, 300, 300, 300))


class ShearStrength(NamedTuple):
    value: Expr
    remarks: Item  # on a given strength that is over the code's limit


def shear_strength(table: str, specimen: Condition) -> ShearStrength:
    """Declare R_sw of the table "shear_reinforcement" or "stirrups". It is limited, but not in a `specimen`."""
    by = shear_class(table)
    typed = Input(
        "R_sw_0",
        f"{table}.R_sw",
        unit="MPa",
        title=Text("Given strength of the shear bars", "Заданное сопротивление поперечной арматуры"),
    )
    cases = [Case(specimen, typed), Case(None, minimum(typed, _MOST_R_SW))]
    limited = Step("R_sw", cases, unit="MPa", source=_LIMIT, title=_OF_SHEAR_BARS)
    remarks = [
        warn(~specimen, _CAPPED, _LIMIT, about=[typed], code="r-sw-limited"),
        needs(~specimen, _UNCAPPED, _LIMIT, about=[typed], code="r-sw-of-specimen"),
    ]
    return ShearStrength(
        either(given(by), shear_table(by), limited),
        When(given(typed) & (typed > _MOST_R_SW), remarks),
    )


def thin_bars(diameter: Input, least: Constant, source: Clause) -> Item:
    """Warn of shear bars that are too thin for a tied cage. A project does not say whether its cages are welded."""
    text = Text(
        f"The shear bars are thinner than {least.text} mm, which the code allows only in welded cages.",
        f"Диаметр поперечных стержней меньше {least.text} мм; это допускается только в сварных каркасах.",
    )
    return warn(given(diameter) & (diameter < least), text, source, code="thin-bars")
