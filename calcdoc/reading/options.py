"""Checks a member's `method`, `compare` and `options` against the methods that exist."""

from collections.abc import Mapping
from typing import Any

from msgspec import Struct, field

from calcdoc.engine.errors import Fault
from calcdoc.engine.records import replace
from calcdoc.engine.steps import Choice, Input, Named, Read, Step
from calcdoc.engine.text import Text, coded
from calcdoc.engine.trace import Given
from calcdoc.methods import registry
from calcdoc.model.fields import Context, Quantity, Refused, Word
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import CheckedTable
from calcdoc.model.spelling import Unreadable, shown, unknown_key
from calcdoc.model.tables import word

Options = dict[str, dict[str, Given]]

_NO_TABLE = Text(
    "a table is needed here; write options = { method = { option = value } }",
    "здесь нужна таблица; напишите options = { метод = { параметр = значение } }",
)


class Methods(Struct):
    """The methods of a member, or of the defaults, with their options."""

    method: str
    compare: tuple[str, ...] = ()
    options: Options = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)


def default_methods(kind: str, table: CheckedTable, context: Context) -> Methods:
    methods = _named(kind, table)
    methods.options = _options(kind, table.options, {}, context, methods.faults)
    return methods


def member_methods(kind: str, table: CheckedTable, own: Any, inherited: Options, context: Context) -> Methods:
    """Read a member's methods and their options. `own` is the `options` key as the member itself has it."""
    methods = _named(kind, table)
    are_known = methods.method and not methods.faults and not isinstance(table.method, Refused)
    run = (methods.method, *methods.compare)
    options = _options(kind, own, inherited, context, methods.faults)
    methods.options = {name: values for name, values in options.items() if name in run}
    for name in options:
        if are_known and name not in run and isinstance(own, Mapping) and own.get(name):
            text = Text(
                "this member does not run {name}, so these options would do nothing; ",
                "элемент не рассчитывается методом {name}, и эти параметры ни на что не влияют; ",
            ) + coded(
                "run-method",
                "name it in method or compare, or remove them",
                "укажите метод в method или compare либо удалите их",
            )
            methods.faults.append(Fault(text.format(name=name), key=f"options.{name}"))
    return methods


def _named(kind: str, table: CheckedTable) -> Methods:
    methods = Methods(word(table.method) or KINDS[kind].default_method)
    compare = table.compare if isinstance(table.compare, tuple) else ()
    names = {"method": word(table.method), **{f"compare.{i}": word(name) for i, name in enumerate(compare, 1)}}
    for key, name in names.items():
        if name and not registry.has(kind, name):
            methods.faults.append(Fault(_unknown_method(kind, name), key=key))
    methods.compare = tuple(name for name in dict.fromkeys(map(word, compare)) if name and name != methods.method)
    return methods


def _unknown_method(kind: str, name: str) -> Text:
    text = Text('there is no method "{name}" for {kind}; ', "для {kind} нет метода «{name}»; ")
    text = text.format(name=shown(name), kind=kind)
    if names := registry.names(kind):
        text += Text("use one of: {names}", "допустимы: {names}").format(names=", ".join(names))
    if KINDS[kind].is_custom:
        text += Text("; ", "; ") if names else Text("", "")
        text += Text(
            "a method of your own is loaded with --plugin FILE", "свой метод подключается ключом --plugin ФАЙЛ"
        )
    for fault in registry.faults():  # it may be the one that was meant
        text += Text.verbatim(f"\n{fault.file}: ") + fault.text
    return text


def _options(kind: str, own: Any, inherited: Options, context: Context, faults: list[Fault]) -> Options:
    if own is None:
        return inherited
    if not isinstance(own, Mapping):
        if own is not False:
            faults.append(Fault(_NO_TABLE, key="options"))
        return {}
    options = dict(inherited)
    for name, values in own.items():
        key = f"options.{shown(name)}"
        if not registry.has(kind, name):
            faults.append(Fault(_unknown_method(kind, name), key=key))
        elif values is False:
            options.pop(name, None)
        elif isinstance(values, Mapping):
            declared = registry.find(kind, name).options
            options[name] = dict(inherited.get(name, {}))
            for option, raw in values.items():
                try:
                    options[name][option] = _value(declared, option, raw, context)
                except Unreadable as error:
                    faults.append(Fault(error.text, key=f"{key}.{shown(option)}"))
        else:
            faults.append(Fault(_NO_TABLE, key=key))
    return options


def _value(declared: Mapping[str, Input | Choice], name: str, raw: Any, context: Context) -> Given:
    if not declared:
        raise Unreadable(Text("this method has no options; remove it", "у этого метода нет параметров; удалите ключ"))
    if name not in declared:
        raise Unreadable(unknown_key(name, declared))
    return read_declared(declared[name], raw, context)


def read_declared(option: Read | Step, raw: Any, context: Context) -> Given:
    """Read the value of an option or an input that a method declares. Raises `Unreadable`."""
    if isinstance(raw, Given):
        return raw
    if not isinstance(option, Choice):
        return quantity_of(option).read(raw, context)
    words = {shown(choice): choice for choice in option.words}
    try:
        given = Word(option.title, tuple(words)).read(raw, context)
    except Unreadable as no_word:
        if option.number is None:
            raise
        try:
            return quantity_of(option.number).read(raw, context)
        except Unreadable as no_number:
            either = Text("; or use one of: {words}", "; либо укажите одно из: {words}").format(words=", ".join(words))
            raise Unreadable(no_number.text + either) from no_word
    return replace(given, value=words[str(given.value)])


def quantity_of(node: Named) -> Quantity:
    """Return the field that reads a number for what a method declares."""
    return Quantity(node.title, node.unit, node.limits if isinstance(node, Input) else None)
