"""The keys that describe a section: its depths, concrete and bars."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import Text, coded
from calcdoc.engine.trace import Given
from calcdoc.model.fields import Grade, Quantity, Switch, Value, Word, quantity
from calcdoc.model.heads import MAX_STEPS
from calcdoc.model.materials import CONCRETES, STEELS, concrete_class, steel_class
from calcdoc.model.spelling import folded
from calcdoc.model.tables import KeyTable, Several, Sized, word

# Plausible values, from laboratory specimens to thick rafts.
_DEPTH = (15, 10_000)  # mm
_SPAN = (100, 100_000)  # mm
_SPACING = (10, 5000)  # mm
_RATIO = (0.01, 15)  # %
_CONCRETE_STRENGTH = (1, 250)  # MPa
_STEEL_STRENGTH = (50, 2500)  # MPa

GammaB1 = Annotated[Value, quantity("", 0.5, 1, "Factor for load duration", "Коэффициент длительности нагрузки")]
_SteelClass = Annotated[Value, Grade(Text("Steel class", "Класс арматуры"), STEELS, steel_class)]
_YieldStrength = Annotated[
    Value, quantity("MPa", *_STEEL_STRENGTH, "Characteristic yield strength", "Нормативный предел текучести")
]
_EffectiveDepth = Annotated[Value, quantity("mm", *_DEPTH, "Effective depth", "Рабочая высота")]
_Ratio = Annotated[Value, quantity("%", *_RATIO, "Ratio of tension bars", "Процент растянутой арматуры")]


def _must_be_less(table: KeyTable, smaller: str, larger: str) -> Iterator[Fault]:
    values = {key: value for key, value in table.entries().items() if isinstance(value, Given)}
    for low, high in ((low, high) for low in smaller.split() for high in larger.split()):
        if low in values and high in values and float(values[low].value) >= float(values[high].value):
            text = Text(
                "{low} = {a} must be less than {high} = {b}; check both",
                "значение {low} = {a} должно быть меньше {high} = {b}; проверьте оба",
            )
            yield Fault(text.format(low=low, high=high, a=values[low].typed, b=values[high].typed), key=low)


class Slab(Sized):
    h: Annotated[Value, quantity("mm", *_DEPTH, "Thickness", "Толщина")] = None
    h0: _EffectiveDepth = None
    h0x: Annotated[Value, quantity("mm", *_DEPTH, "Effective depth, x bars", "Рабочая высота по x")] = None
    h0y: Annotated[Value, quantity("mm", *_DEPTH, "Effective depth, y bars", "Рабочая высота по y")] = None
    mu: _Ratio = None
    mu_x: Annotated[Value, quantity("%", *_RATIO, "Ratio of x bars", "Процент армирования по x")] = None
    mu_y: Annotated[Value, quantity("%", *_RATIO, "Ratio of y bars", "Процент армирования по y")] = None
    mu_c: Annotated[Value, quantity("%", 0, 15, "Ratio of compression bars", "Процент сжатой арматуры")] = None
    a_c: Annotated[Value, quantity("mm", 2, 1000, "Depth of compression bars", "Привязка сжатой арматуры")] = None
    span: Annotated[Value, quantity("mm", *_SPAN, "Span", "Пролёт")] = None
    span_x: Annotated[Value, quantity("mm", *_SPAN, "Span along x", "Пролёт вдоль x")] = None
    span_y: Annotated[Value, quantity("mm", *_SPAN, "Span along y", "Пролёт вдоль y")] = None
    a_v: Annotated[Value, quantity("mm", 10, 50_000, "Shear span", "Пролёт среза")] = None

    alternatives = (("h0", "h0x h0y"), ("mu", "mu_x mu_y"), ("span", "span_x span_y"))
    required = ("h0 h0x",)
    together = ("h0x h0y", "mu_x mu_y", "span_x span_y")

    def rules(self) -> Iterator[Fault]:
        yield from _must_be_less(self, "h0 h0x h0y", "h")
        yield from _must_be_less(self, "a_c", "h0 h0x h0y")


class Section(Sized):
    b: Annotated[Value, quantity("mm", 15, 20_000, "Width", "Ширина сечения")] = None
    h: Annotated[Value, quantity("mm", *_DEPTH, "Depth", "Высота сечения")] = None
    h0: _EffectiveDepth = None
    mu: _Ratio = None
    A_s: Annotated[Value, quantity("mm^2", 1, 1e6, "Area of tension bars", "Площадь растянутой арматуры")] = None

    alternatives = (("mu", "A_s"),)
    required = ("b", "h0")

    def rules(self) -> Iterator[Fault]:
        return _must_be_less(self, "h0", "h")


class _Material(KeyTable):
    @classmethod
    def displaced(cls, own: Mapping[str, Any], inherited: KeyTable) -> set[str]:
        # A modulus that came with the default's strengths describes that material, not the member's class.
        keys = super().displaced(own, inherited)
        return keys | {"E_b", "E_s"} if keys and "class" in own else keys


class Concrete(_Material):
    class_: Annotated[Value, Grade(Text("Concrete class", "Класс бетона"), CONCRETES, concrete_class)] = None
    gamma_b1: GammaB1 = None
    R_b: Annotated[Value, quantity("MPa", *_CONCRETE_STRENGTH, "Compressive strength", "Сопротивление сжатию")] = None
    R_bt: Annotated[Value, quantity("MPa", 0.1, 15, "Tensile strength", "Сопротивление растяжению")] = None
    E_b: Annotated[Value, quantity("MPa", 1000, 100_000, "Modulus of elasticity", "Модуль упругости")] = None
    f_ck: Annotated[
        Value, quantity("MPa", *_CONCRETE_STRENGTH, "Characteristic cylinder strength", "Нормативная прочность по EN")
    ] = None
    f_c: Annotated[
        Value, quantity("MPa", *_CONCRETE_STRENGTH, "Specified strength by ACI", "Заданная прочность по ACI")
    ] = None
    kind: Annotated[Value, Word(Text("Kind of concrete", "Вид бетона"), ("heavy", "fine", "light"))] = None
    aggregate: Annotated[Value, quantity("mm", 0, 150, "Aggregate size", "Крупность заполнителя")] = None

    alternatives = (("class gamma_b1", "R_b R_bt f_ck f_c"),)
    required = ("class R_bt R_b f_ck f_c",)
    needs = (("gamma_b1", "class"),)

    def rules(self) -> Iterator[Fault]:
        return _must_be_less(self, "R_bt", "R_b")


class Steel(_Material):
    class_: _SteelClass = None
    R_s: Annotated[Value, quantity("MPa", *_STEEL_STRENGTH, "Design strength", "Расчётное сопротивление")] = None
    f_yk: _YieldStrength = None
    E_s: Annotated[Value, quantity("MPa", 30_000, 300_000, "Modulus of elasticity", "Модуль упругости")] = None

    alternatives = (("class", "R_s f_yk"),)


class _TransverseBars(Sized):
    class_: _SteelClass = None
    R_sw: Annotated[Value, quantity("MPa", *_STEEL_STRENGTH, "Design strength", "Расчётное сопротивление")] = None
    f_yk: _YieldStrength = None
    diameter: Annotated[Value, quantity("mm", 2, 50, "Bar diameter", "Диаметр стержня")] = None
    A_sw: Annotated[Value, quantity("mm^2", 1, 100_000, "Area of bars at one spacing", "Площадь стержней на шаг")] = (
        None
    )
    spacing: Annotated[Value, quantity("mm", *_SPACING, "Spacing", "Шаг стержней")] = None


class Stirrups(_TransverseBars):
    legs: Annotated[Value, Quantity(Text("Number of legs", "Число ветвей"), "", (1, 100), whole=True)] = None

    alternatives = (("class", "R_sw f_yk"), ("diameter legs", "A_sw"))
    required = ("class R_sw f_yk", "spacing", "diameter A_sw")
    together = ("diameter legs",)


class ShearReinforcement(_TransverseBars):
    first_row: Annotated[
        Value, quantity("mm", 5, 5000, "From the support to the first row", "Расстояние от опоры до первого ряда")
    ] = None
    row_spacing: Annotated[Value, quantity("mm", *_SPACING, "Spacing of rows", "Шаг рядов")] = None
    rows: Annotated[Value, Quantity(Text("Number of rows", "Число рядов"), "", (1, 100), whole=True)] = None
    around_head: Annotated[
        Value,
        Quantity(
            Text("Step of the head that the rows stand round", "Ступень утолщения, вокруг которой стоят ряды"),
            limits=(0, MAX_STEPS),
            whole=True,
        ),
    ] = None
    layout: Annotated[Value, Word(Text("Layout", "Схема расстановки"), ("uniform", "cross"))] = None
    width_x: Annotated[Value, quantity("mm", 20, 30_000, "Arm's width along x", "Ширина луча вдоль x")] = None
    width_y: Annotated[Value, quantity("mm", 20, 30_000, "Arm's width along y", "Ширина луча вдоль y")] = None
    anchorage: Annotated[Value, Word(Text("Anchorage", "Анкеровка"), ("hooked", "headed"))] = None
    select: Annotated[Value, Switch(Text("Have the bars chosen", "Подобрать арматуру"))] = None
    diameters: Annotated[
        tuple[Value, ...] | None,
        Several(
            Text("Diameters to choose from", "Диаметры для подбора"),
            quantity("mm", 2, 50, "Diameter", "Диаметр"),
            most=20,
            least=1,
        ),
    ] = None
    module: Annotated[Value, quantity("mm", 5, 500, "Module of chosen spacings", "Модуль шага при подборе")] = None
    target: Annotated[Value, quantity("", 0.3, 1, "Target utilization", "Целевой коэффициент использования")] = None
    cover: Annotated[
        Value, quantity("mm", 5, 200, "Cover at edges and openings", "Защитный слой у краёв и отверстий")
    ] = None

    alternatives = (
        ("class", "R_sw f_yk"),
        ("diameter", "A_sw"),
        ("diameter A_sw spacing first_row row_spacing rows", "select diameters module target"),
    )
    required = ("class R_sw f_yk", "diameter A_sw select")
    together = ("first_row row_spacing rows",)
    needs = (("diameter", "spacing first_row row_spacing rows"), ("A_sw", "spacing"))

    @classmethod
    def displaced(cls, own: Mapping[str, Any], inherited: KeyTable) -> set[str]:
        layout = getattr(own.get("layout"), "value", own.get("layout"))  # a table's cell is already read
        is_uniform = isinstance(layout, str) and folded(layout) == folded("uniform")
        return super().displaced(own, inherited) | ({"width_x", "width_y"} if is_uniform else set())

    def rules(self) -> Iterator[Fault]:
        is_cross = word(self.layout) == "cross"
        for key, width in (("width_x", self.width_x), ("width_y", self.width_y)):
            if is_cross and width is None:
                yield Fault(self.missing(key), key=key)
            elif not is_cross and width is not None and isinstance(self.layout, Given | None):
                text = coded(
                    "cross-only",
                    'applies only to layout = "cross"; add that, or remove the width',
                    'относится только к layout = "cross"; задайте эту схему или удалите ширину',
                )
                yield Fault(text, key=key)


class Selection(KeyTable):
    """The project's `[selection]` table."""

    types: Annotated[
        Value,
        Quantity(
            Text("Most types of chosen bars for each slab thickness", "Число типов арматуры на каждую толщину плиты"),
            limits=(1, 100),
            whole=True,
        ),
    ] = None
