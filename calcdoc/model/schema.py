"""The keys of the document, of each kind of member, and of their loads."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Annotated, Any, ClassVar, get_args

from calcdoc.engine.errors import Fault
from calcdoc.engine.text import LANGUAGES, Text, coded
from calcdoc.model.analysis_tables import ElementsTable
from calcdoc.model.fields import Field, Name, Notes, Quantity, Refused, Switch, SwitchOrNames, Value, Word, quantity
from calcdoc.model.heads import Head, Heads, depth_faults
from calcdoc.model.project_trace import Detail, Engine, WorkingForm
from calcdoc.model.section_tables import Concrete, GammaB1, Section, ShearReinforcement, Slab, Steel, Stirrups
from calcdoc.model.shape_tables import NEAR, DrawnContour, Edges, Footing, Opening, Outline
from calcdoc.model.spelling import identity
from calcdoc.model.supports import SUPPORT_FORMS, Support
from calcdoc.model.tables import KeyTable, Nested, Several, Sized, number, word

MAX_LOADS = 100_000
MAX_OPENINGS = 500

_NOTES = Notes(Text("Notes", "Примечания"))
_NEGATIVE_FORCE = Text(
    "the punching force is negative; give it as positive, with compression positive in N_below and "
    "N_above (for a table exported with compression negative, ",
    "продавливающая сила отрицательна; задайте её положительной, сжатие в N_below и N_above — со знаком "
    "плюс (для таблицы, где сжатие отрицательно, ",
) + coded("negate", "name these columns in negate)", "перечислите эти столбцы в negate)")


def _prose(en: str, ru: str) -> Name:
    return Name(Text(en, ru), longest=1000, is_prose=True)


def _force(en: str, ru: str) -> Quantity:
    return quantity("kN", -1e6, 1e6, en, ru)


def _moment(en: str, ru: str) -> Quantity:
    return quantity("kN*m", -1e6, 1e6, en, ru)


class Document(KeyTable):
    title: Annotated[Value, _prose("Title", "Наименование")] = None
    code: Annotated[Value, _prose("Designation", "Обозначение")] = None
    organisation: Annotated[Value, _prose("Organisation", "Организация")] = None
    author: Annotated[Value, _prose("Prepared by", "Разработал")] = None
    checker: Annotated[Value, _prose("Checked by", "Проверил")] = None
    inspector: Annotated[Value, _prose("Standards checked by", "Нормоконтроль")] = None
    approver: Annotated[Value, _prose("Approved by", "Утвердил")] = None
    stage: Annotated[Value, _prose("Stage", "Вид документации")] = None
    date: Annotated[Value, _prose("Date", "Дата")] = None
    revision: Annotated[Value, _prose("Revision", "Изменение")] = None
    replaces: Annotated[Value, _prose("Replaces", "Взамен")] = None
    first_sheet: Annotated[
        Value, Quantity(Text("Number of the first sheet", "Номер первого листа"), limits=(1, 9999), whole=True)
    ] = None
    language: Annotated[Value, Word(Text("Language", "Язык"), LANGUAGES)] = None
    units: Annotated[Value, Word(Text("Units shown", "Единицы в отчёте"), ("si", "mkgf", "us"))] = None
    frame: Annotated[Value, Word(Text("Page frame", "Рамка листа"), ("gost", "none"))] = None
    engine: Annotated[Value, Word(Text("PDF engine", "Средство вывода PDF"), get_args(Engine))] = None
    paper: Annotated[Value, Word(Text("Paper", "Формат бумаги"), ("a4", "letter"))] = None
    logo: Annotated[Value, Name(Text("Logo, a PNG or JPEG file", "Логотип, файл PNG или JPEG"))] = None
    detail: Annotated[Value, Word(Text("Level of detail", "Подробность отчёта"), get_args(Detail))] = None
    storeys: Annotated[Value, Word(Text("Like storeys", "Типовые этажи"), ("envelope", "each"))] = None
    working: Annotated[Value, Word(Text("Form of the working", "Изложение расчёта"), get_args(WorkingForm))] = None
    chapters: Annotated[
        tuple[Value, ...] | Refused | None,
        Several(Text("Order of chapters", "Порядок разделов"), Name(Text("Mark", "Марка")), 1000),
    ] = None
    notes: Annotated[Value, _NOTES] = None

    def rules(self) -> Iterator[Fault]:
        if word(self.frame) == "gost" and word(self.paper) == "letter":
            text = Text("the GOST frame needs A4; ", "рамка по ГОСТ выводится только на листах А4; ") + coded(
                "gost-paper", 'remove paper, or write frame = "none"', 'удалите paper или напишите frame = "none"'
            )
            yield Fault(text, key="paper")


class LoadTable(KeyTable):
    name: Annotated[Value, Name(Text("Name", "Название"))] = None

    @staticmethod
    def is_reversed(values: Mapping[str, Any]) -> Any:
        """Return whether values that are each in range make no load together. They may be arrays of a table's rows."""
        return False


class PunchingLoad(LoadTable):
    F: Annotated[Value, quantity("kN", 0, 1e6, "Punching force", "Продавливающая сила", _NEGATIVE_FORCE)] = None
    Mx: Annotated[Value, _moment("Moment in the direction of x", "Момент в направлении x")] = None
    My: Annotated[Value, _moment("Moment in the direction of y", "Момент в направлении y")] = None
    M_about_x: Annotated[Value, _moment("Moment about x", "Момент вокруг оси x")] = None
    M_about_y: Annotated[Value, _moment("Moment about y", "Момент вокруг оси y")] = None
    N_below: Annotated[Value, _force("Force in the column below", "Сила в нижней колонне")] = None
    N_above: Annotated[Value, _force("Force in the column above", "Сила в верхней колонне")] = None
    Mx_below: Annotated[Value, _moment("Moment along x, column below", "Момент по x в нижней колонне")] = None
    Mx_above: Annotated[Value, _moment("Moment along x, column above", "Момент по x в верхней колонне")] = None
    My_below: Annotated[Value, _moment("Moment along y, column below", "Момент по y в нижней колонне")] = None
    My_above: Annotated[Value, _moment("Moment along y, column above", "Момент по y в верхней колонне")] = None
    F_first: Annotated[Value, quantity("kN", 0, 1e6, "Force at the first support", "Сила у первой опоры")] = None
    F_second: Annotated[Value, quantity("kN", 0, 1e6, "Force at the second support", "Сила у второй опоры")] = None
    Mx_first: Annotated[Value, _moment("Moment along x, first support", "Момент по x у первой опоры")] = None
    Mx_second: Annotated[Value, _moment("Moment along x, second support", "Момент по x у второй опоры")] = None
    My_first: Annotated[Value, _moment("Moment along y, first support", "Момент по y у первой опоры")] = None
    My_second: Annotated[Value, _moment("Moment along y, second support", "Момент по y у второй опоры")] = None
    p: Annotated[Value, quantity("kPa", 0, 20_000, "Opposing pressure", "Отпор")] = None
    gamma_b1: GammaB1 = None
    subtract: Annotated[Value, Switch(Text("The columns' moments have signs", "Моменты колонн заданы со знаками"))] = (
        None
    )
    any_sign: Annotated[Value, Switch(Text("The moments may have any sign", "Знаки моментов неизвестны"))] = None
    own_axes: Annotated[Value, Switch(Text("Moments in the joint's own axes", "Моменты в местных осях узла"))] = None

    alternatives = (
        ("F", "N_below N_above", "F_first F_second"),
        ("Mx", "M_about_y", "Mx_below Mx_above", "F_first F_second Mx_first Mx_second"),
        ("My", "M_about_x", "My_below My_above", "F_first F_second My_first My_second"),
    )
    required = ("F N_below N_above F_first",)
    together = ("F_first F_second",)
    needs = tuple((f"M{v}_{which}", "F_first") for v in "xy" for which in ("first", "second"))

    @staticmethod
    def is_reversed(values: Mapping[str, Any]) -> Any:
        above = values.get("N_above", 0.0)
        return values["N_below"] < above if "N_below" in values else above < 0

    def rules(self) -> Iterator[Fault]:
        values = {key: number(value) for key, value in self.entries().items() if key.startswith("N_")}
        if None not in values.values() and self.is_reversed(values):
            formula, key = ("N_below − N_above", "N_below") if self.N_below else ("N_above", "N_above")
            yield Fault(Text.verbatim(f"F = {formula}: ") + _NEGATIVE_FORCE, key=key)
        if (self.Mx or self.My) and self.any_sign and "any_sign" in self.flat():
            text = Text(
                "Mx and My always have signs; give moments with no sign as M_about_y and M_about_x",
                "Mx и My всегда задаются со знаком; моменты без знака задайте как M_about_y и M_about_x",
            )
            yield Fault(text, key="any_sign")


class BeamLoad(LoadTable):
    Q: Annotated[Value, _force("Shear at the support", "Поперечная сила на опоре")] = None
    q: Annotated[Value, quantity("kN/m", 0, 100_000, "Uniform load", "Распределённая нагрузка")] = None
    a: Annotated[
        Value, quantity("mm", 10, 100_000, "Distance to the first point load", "Расстояние до первой силы")
    ] = None
    N: Annotated[Value, _force("Axial force, compression positive", "Продольная сила, сжатие положительно")] = None

    required = ("Q",)


def loads_of(table: type[LoadTable]) -> Several:
    return Several(Text("Loads", "Нагрузки"), Nested(Text("Load", "Нагрузка"), table), MAX_LOADS, 1)


class MemberTable(KeyTable):
    id: Annotated[Value, Name(Text("Mark", "Марка"))] = None
    notes: Annotated[Value, _NOTES] = None


class CheckedTable(MemberTable):
    """A member that methods check under loads. The reader holds its methods and options against those that exist."""

    method: Annotated[Value, Name(Text("Method", "Метод"))] = None
    compare: Annotated[
        tuple[Value, ...] | Refused | None,
        Several(Text("Methods to compare", "Методы для сравнения"), Name(Text("Method", "Метод")), 50),
    ] = None
    options: Annotated[Any, Field(Text("Options of methods", "Параметры методов"))] = None
    show: Annotated[
        Value | tuple[Value, ...], SwitchOrNames(Text("Always print its working", "Всегда приводить расчёт"))
    ] = None

    def named_loads(self) -> Iterator[tuple[int, str, LoadTable]]:
        """Yield each load with its place, from 1, and its name, which is its place unless it has another."""
        loads = self.entries().get("loads")
        for place, load in enumerate(loads if isinstance(loads, tuple) else (), 1):
            if isinstance(load, LoadTable):
                yield place, word(load.name) or str(place), load

    def refuses_in_loads(self, key: str) -> Text | None:
        """Return why this member's loads cannot have the key; None if they can."""
        return None

    def rules(self) -> Iterator[Fault]:
        loads = list(self.named_loads())
        for count, text in repeated_names([name for _, name, _ in loads]):
            yield Fault(text, key=f"loads.{loads[count - 1][0]}.name")
        for place, _, load in loads:
            for key in load.entries():
                if why := self.refuses_in_loads(key):
                    yield Fault(why, key=f"loads.{place}.{key}")


_identity = lru_cache(maxsize=4096)(identity)  # the same combinations come for every member


def repeated_names(names: Sequence[str]) -> Iterator[tuple[int, Text]]:
    """Yield the place, from 1, of each load that has an earlier one's name, with the message."""
    if len(set(map(_identity, names))) == len(names):
        return
    seen: dict[str, int] = {}
    for place, name in enumerate(names, 1):
        if (first := seen.setdefault(_identity(name), place)) != place:
            text = Text(
                'load {first} is also named "{name}"; give each its own name',
                "нагрузка {first} тоже называется «{name}»; дайте каждой своё название",
            )
            yield place, text.format(first=first, name=name)


class ConcreteTable(CheckedTable):
    concrete: Annotated[Concrete | Refused | None, Nested(Text("Concrete", "Бетон"), Concrete)] = None
    steel: Annotated[Steel | Refused | None, Nested(Text("Longitudinal bars", "Продольная арматура"), Steel)] = None

    def refuses_in_loads(self, key: str) -> Text | None:
        if key == "gamma_b1" and isinstance(self.concrete, Concrete) and (self.concrete.R_b or self.concrete.R_bt):
            return Text(
                "applies only to a concrete class, since R_b and R_bt are used as given; remove it, or give the class",
                "применяется только к классу бетона: R_b и R_bt берутся как заданы; удалите его или задайте класс",
            )
        return None


class Pair(Sized):
    """Where two supports stand within the hull round both, from its centroid."""

    x_first: Annotated[Value, quantity("mm", *NEAR, "First support's x", "Координата x первой опоры")] = None
    y_first: Annotated[Value, quantity("mm", *NEAR, "First support's y", "Координата y первой опоры")] = None
    x_second: Annotated[Value, quantity("mm", *NEAR, "Second support's x", "Координата x второй опоры")] = None
    y_second: Annotated[Value, quantity("mm", *NEAR, "Second support's y", "Координата y второй опоры")] = None

    required = ("x_first", "y_first", "x_second", "y_second")


class PunchingTable(ConcreteTable):
    support: Annotated[Support | Refused | None, Nested(Text("Support", "Опора"), Support)] = None
    slab: Annotated[Slab | Refused | None, Nested(Text("Slab", "Плита"), Slab)] = None
    head: Heads = None
    pair: Annotated[
        Pair | Refused | None, Nested(Text("Two supports in one contour", "Две опоры в общем контуре"), Pair)
    ] = None
    edges: Annotated[Edges | Refused | None, Nested(Text("Free edges", "Свободные края"), Edges)] = None
    outline: Annotated[Outline | Refused | None, Nested(Text("Slab's outline", "Граница плиты"), Outline)] = None
    openings: Annotated[
        tuple[Opening | Refused, ...] | Refused | None,
        Several(Text("Openings", "Отверстия"), Nested(Text("Opening", "Отверстие"), Opening), MAX_OPENINGS),
    ] = None
    contour: Annotated[
        DrawnContour | Refused | None, Nested(Text("Drawn contour", "Заданный контур"), DrawnContour)
    ] = None
    shear_reinforcement: Annotated[
        ShearReinforcement | Refused | None,
        Nested(Text("Shear reinforcement", "Поперечная арматура"), ShearReinforcement),
    ] = None
    footing: Annotated[Footing | Refused | None, Nested(Text("Footing", "Подошва фундамента"), Footing)] = None
    elements: Annotated[
        ElementsTable | Refused | None, Nested(Text("Elements of the model", "Элементы расчётной схемы"), ElementsTable)
    ] = None
    loads: Annotated[tuple[PunchingLoad | Refused, ...] | Refused | None, loads_of(PunchingLoad)] = None

    alternatives = (("edges", "outline", "contour"),)
    required = ("id", "support", "slab", "concrete", "loads")

    def rules(self) -> Iterator[Fault]:
        yield from super().rules()
        named = self.support.entries() if isinstance(self.support, Support) else {}
        walls = (form.keys.split()[0] for form in SUPPORT_FORMS if form.is_wall)
        rivals = {"edges": self.edges, "outline": self.outline} | {f"support.{key}": named.get(key) for key in walls}
        for key, value in rivals.items():
            if self.footing and value:
                text = Text(
                    "a footing together with {key} is not supported; remove one",
                    "фундамент вместе с {key} не поддерживается; уберите одно из двух",
                ) + coded(
                    "false-removes", " (false removes an inherited table)", " (false отменяет таблицу из defaults)"
                )
                yield Fault(text.format(key=Text.key(key)), key="footing")
        yield from self._head_rules(
            {"contour": self.contour} | {key: value for key, value in rivals.items() if key.startswith("support.")}
        )

    def _head_rules(self, rivals: Mapping[str, Any]) -> Iterator[Fault]:
        heads = self.head if isinstance(self.head, tuple) else ()
        yield from depth_faults(heads)
        for key in (key for key, value in rivals.items() if heads and value):
            text = Text(
                "a head together with {key} is not supported; remove one",
                "утолщение вместе с {key} не поддерживается; уберите одно из двух",
            )
            yield Fault(text.format(key=Text.key(key)), key="head")
        bars = self.shear_reinforcement
        if isinstance(bars, ShearReinforcement) and (step := round(number(bars.around_head) or 0)):
            named = heads[step - 1] if step <= len(heads) else None
            if not isinstance(self.head, Refused) and (
                not named or (isinstance(named, Head) and number(named.depth) == 0)
            ):
                text = Text(
                    "the head has no such step with a depth; count its steps from the support, or remove this",
                    "у утолщения нет такой ступени ненулевой высоты; считайте ступени от опоры или удалите этот ключ",
                )
                yield Fault(text, key="shear_reinforcement.around_head")


class BeamTable(ConcreteTable):
    section: Annotated[Section | Refused | None, Nested(Text("Section", "Сечение"), Section)] = None
    stirrups: Annotated[Stirrups | Refused | None, Nested(Text("Stirrups", "Хомуты"), Stirrups)] = None
    loads: Annotated[tuple[BeamLoad | Refused, ...] | Refused | None, loads_of(BeamLoad)] = None

    required = ("id", "section", "concrete", "loads")


class ContourTable(MemberTable, DrawnContour):
    unit_width: Annotated[Value, Switch(Text("Compare m³ with m⁴", "Сравнить м³ и м⁴"))] = None

    required = ("id", "elements")


class CustomTable(CheckedTable):
    """A member of a user's own method, which declares the keys of its inputs and loads."""

    inputs: Annotated[Any, Field(Text("Inputs", "Исходные данные"))] = None
    loads: Annotated[Any, Field(Text("Loads", "Нагрузки"))] = None

    required: ClassVar[tuple[str, ...]] = ("id", "method")


class SheetTable(CustomTable):
    """A calculation sheet, whose own names are the keys of its inputs and loads."""

    file: Annotated[Value, Name(Text("File of the sheet", "Файл листа"))] = None
    method: Annotated[Value, Name(Text("Packaged sheet", "Готовый лист"))] = None

    alternatives = (("file", "method"),)
    required = ("id", "file method")


del SheetTable._fields["compare"], SheetTable._fields["options"]  # a sheet is its own and only method
