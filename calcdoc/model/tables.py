"""What all tables of a project share: nesting, rules across keys, and the list of their faults."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from inspect import get_annotations
from typing import Annotated, Any, ClassVar, Self

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.text import COMMA, Text, coded
from calcdoc.engine.trace import Given
from calcdoc.model.fields import SILENT, Context, Field, LengthUnit, Refused, Value
from calcdoc.model.spelling import Unreadable, nearest, shown, unknown_key

_OR = Text(" or ", " или ")


class KeyTable:
    """A table of a project, with keys declared as `name: Annotated[type, Field] = None`; `class_` declares `class`.

    Every key may be absent, since defaults give a table in part; `faults` says what a whole one lacks.
    In the rules, a string holds keys divided by spaces.
    """

    _fields: ClassVar[dict[str, Field]] = {}  # by key, with those of the bases first
    _attributes: ClassVar[dict[str, str]] = {}  # by key
    _rivals: ClassVar[dict[str, set[str]]] = {}

    # Each tuple lists the ways to give one thing. Keys of two ways never stand together.
    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = ()
    required: ClassVar[tuple[str, ...]] = ()  # of each string, at least one key
    together: ClassVar[tuple[str, ...]] = ()  # of each string, all keys or none
    needs: ClassVar[tuple[tuple[str, str], ...]] = ()  # a key, and all those that must come with it

    is_inherited_in_part: ClassVar[bool] = False  # even as an item of a list

    def __init_subclass__(cls) -> None:
        cls._fields, cls._attributes, cls._rivals = {}, {}, {}
        for base in reversed(cls.__mro__):
            for name, annotation in get_annotations(base).items():
                if marks := getattr(annotation, "__metadata__", ()):
                    key = name.removesuffix("_")
                    cls._fields[key], cls._attributes[key] = marks[0], name
        for ways in cls.alternatives:
            for way in ways:
                for key in way.split():
                    cls._rivals.setdefault(key, set()).update(*(other.split() for other in ways if other != way))

    def __init__(self, entries: Mapping[str, Any], unknown: Mapping[str, Any]) -> None:
        """Hold `entries`, which are read already, and the `unknown` keys as the file has them."""
        self._entries, self.unknown = entries, unknown
        for key, value in entries.items():
            if key in self._attributes:
                setattr(self, self._attributes[key], value)

    @classmethod
    def read(cls, raw: Mapping[str, Any], context: Context) -> Self:
        fields = cls._fields
        if "unit" in raw and "unit" in fields:
            context = replace(context, unit=fields["unit"].take(raw["unit"], context))
        entries = {
            key: value
            for key, field in fields.items()
            if key in raw and (value := field.take(raw[key], context)) is not None
        }
        return cls(entries, {key: value for key, value in raw.items() if key not in fields})

    @classmethod
    def extended(cls, fields: Mapping[str, Field], required: tuple[str, ...]) -> type[Self]:
        """Make a table with more keys, or other fields. A new key gets no attribute, so it may have any name."""
        table: type[Self] = type(cls.__name__, (cls,), {"required": (*cls.required, *required)})
        table._fields.update(fields)
        return table

    @classmethod
    def displaced(cls, own: Mapping[str, Any], inherited: "KeyTable") -> set[str]:
        """Return the inherited keys that give way to a member's own choice among alternatives."""
        chosen = {key for key, raw in own.items() if raw is not False and raw != {}}
        return {key for rival in chosen for key in rivals_of(cls).get(rival, ())} & inherited.entries().keys()

    def entries(self) -> Mapping[str, Any]:
        """Return the known keys that are given, spelled as in the file, in the order of their declaration."""
        return self._entries

    def without(self, *keys: str) -> Self:
        return type(self)({key: value for key, value in self._entries.items() if key not in keys}, self.unknown)

    def flat(self, *omitted: str) -> dict[str, Given]:
        """Return every scalar that was read well, by dotted key."""
        found: dict[str, Given] = {}
        _add_scalars(found, "", [(key, value) for key, value in self._entries.items() if key not in omitted])
        return found

    def rules(self) -> Iterator[Fault]:
        """Yield the faults of a whole table that the declared rules cannot express."""
        yield from ()

    def faults(self, whole: bool = True) -> Iterator[Fault]:
        entries, unknown = self.entries(), tuple(self.unknown)
        for key in unknown:
            yield Fault(unknown_key(key, fields_of(type(self))), key=shown(key))
        for key, value in entries.items():
            if not isinstance(value, Given):
                yield from _faults_in(key, value, whole)
        chosen = [key for key, value in entries.items() if not (isinstance(value, Given) and value.value is False)]
        yield from self._faults_of_keys(frozenset(chosen), unknown, whole)
        if whole:
            yield from self.rules()

    @classmethod
    @lru_cache(maxsize=1024)  # most members give the same keys
    def _faults_of_keys(cls, chosen: frozenset[str], unknown: tuple[str, ...], whole: bool) -> tuple[Fault, ...]:
        if not whole:
            return tuple(cls._clashes(chosen))
        # A key that is only misspelled has its fault already; and what a clash lacks depends on how it is mended.
        misspelled = {nearest(key, fields_of(cls)) or "" for key in unknown}
        clashing = {key for key in chosen if rivals_of(cls).get(key, set()) & chosen}
        return (*cls._clashes(chosen), *cls._gaps(chosen - clashing, chosen | misspelled))

    @classmethod
    def _clashes(cls, chosen: frozenset[str]) -> Iterator[Fault]:
        for ways in cls.alternatives:
            used = [keys for way in ways if (keys := [key for key in way.split() if key in chosen])]
            for keys in used[1:]:
                text = Text(
                    "cannot stand together with {others}; keep one or the other",
                    "нельзя задавать вместе с {others}; оставьте что-то одно",
                )
                yield Fault(text.format(others=COMMA.join(map(Text.key, used[0]))), key=keys[0])

    @classmethod
    def _gaps(cls, chosen: frozenset[str], present: frozenset[str]) -> Iterator[Fault]:
        needed = {
            key: asker
            for asker, keys in (
                *cls.needs,
                *((asker, keys) for keys in cls.together for asker in keys.split()),
            )
            if asker in chosen
            for key in keys.split()
            if key not in present
        }
        for key, asker in needed.items():
            reason = coded("needed-by", ", as {asker} is given", ", так как задан ключ {asker}").format(asker=asker)
            yield Fault(cls.missing(key) + reason, key=key)
        for keys in map(str.split, cls.required):
            if not (present | needed.keys()).intersection(keys):
                yield Fault(cls.missing(*keys), key=keys[0])

    @classmethod
    def missing(cls, *keys: str) -> Text:
        code = "missing-choice" if keys[1:] else "missing-key"
        return coded(code, "not given ({title}); add {keys}", "не задано ({title}); добавьте {keys}").format(
            title=fields_of(cls)[keys[0]].title.lowered(), keys=_OR.join(map(Text.key, keys))
        )


class Sized(KeyTable):
    """A table whose lengths may be bare numbers, if it says their unit."""

    unit: Annotated[Value, LengthUnit(Text("Unit of bare lengths", "Единица длин, заданных числами"))] = None


def fields_of(table: type[KeyTable]) -> Mapping[str, Field]:
    """Return the table's keys, as the file spells them, with their titles, units and limits."""
    return table._fields


def rivals_of(table: type[KeyTable]) -> Mapping[str, set[str]]:
    """Return, for each key of a table, the keys that cannot stand with it."""
    return table._rivals


class Nested(Field, frozen=True):
    """A table inside a table. `false` stands for none."""

    table: type[KeyTable]

    def read(self, raw: Any, context: Context) -> KeyTable | None:
        if raw is False or isinstance(raw, KeyTable):
            return raw or None
        if not isinstance(raw, Mapping):
            keys = [key for key in fields_of(self.table) if key != "unit"]
            raise Unreadable(
                Text(
                    "a table is needed here; write {{ key = value }}, with keys from: {keys}",
                    "здесь нужна таблица; напишите {{ ключ = значение }} с ключами из списка: {keys}",
                ).format(keys=", ".join(keys))
            )
        return self.table.read(raw, context)


class Pair(Nested, frozen=True):
    """A point, written [x, y]."""

    def read(self, raw: Any, context: Context) -> KeyTable | None:
        if isinstance(raw, list | tuple) and len(raw) == 2:
            return self.table.read(dict(zip("xy", raw, strict=True)), context)
        if isinstance(raw, KeyTable | Mapping):
            return super().read(raw, context)
        raise Unreadable(
            Text(
                "write a point as [x, y], with a decimal point in bare numbers",
                "запишите точку как [x, y]; дробную часть числа без кавычек отделяйте точкой",
            )
        )


class Several(Field, frozen=True):
    """A list. One item may stand without its brackets, and `false` stands for none."""

    item: Field
    most: int
    least: int = 0

    def read(self, raw: Any, context: Context) -> tuple[Any, ...] | None:
        if raw is False:
            return None
        items = raw if isinstance(raw, list | tuple) else [raw]
        if not self.least <= len(items) <= self.most:
            raise Unreadable(
                Text(
                    "the list has {n} items; give from {least} to {most}",
                    "число элементов в списке — {n}; задайте от {least} до {most}",
                ).format(n=len(items), least=self.least, most=self.most)
            )
        blank = Refused(Text("this item holds nothing; remove it", "пустой элемент списка; удалите его"))
        return tuple(self.item.take(item, context) or blank for item in items)


def number(value: Value) -> float | None:
    """Return the value, if it is a number that was read well."""
    return value.value if isinstance(value, Given) and isinstance(value.value, float) else None


def word(value: Value) -> str | None:
    return value.value if isinstance(value, Given) and isinstance(value.value, str) else None


def _add_scalars(found: dict[str, Given], prefix: str, entries: Iterable[tuple[str | int, Any]]) -> None:
    for key, value in entries:
        if isinstance(value, Given):
            if key != "unit" and value.value is not False:
                found[f"{prefix}{key}"] = value
        elif isinstance(value, KeyTable):
            _add_scalars(found, f"{prefix}{key}.", value.entries().items())
        elif isinstance(value, tuple):
            _add_scalars(found, f"{prefix}{key}.", enumerate(value, 1))


def _faults_in(key: str, value: Any, whole: bool) -> Iterator[Fault]:
    if isinstance(value, Refused):
        if value.text is not SILENT:
            yield Fault(value.text, key=key)
    elif isinstance(value, KeyTable):
        yield from (replace(fault, key=f"{key}.{fault.key}") for fault in value.faults(whole))
    elif isinstance(value, tuple):
        for place, item in enumerate(value, 1):
            # Most lists are inherited whole or not at all.
            yield from _faults_in(f"{key}.{place}", item, whole or not getattr(item, "is_inherited_in_part", False))
