"""Reads a `[[custom]]` member's inputs and loads against what its methods declare."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from calcdoc.engine.errors import Fault
from calcdoc.engine.steps import Read, Step
from calcdoc.engine.text import Text
from calcdoc.engine.trace import LOAD, Given, file_key
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.methods.own import same_reading
from calcdoc.model.fields import Context, Field
from calcdoc.model.schema import CustomTable, LoadTable, loads_of
from calcdoc.model.spelling import shown, unknown_key
from calcdoc.model.tables import KeyTable, Nested
from calcdoc.reading.options import Methods, read_declared

INPUTS = "inputs."

_Base = TypeVar("_Base", bound=KeyTable)


class Declared(Field, frozen=True):
    node: Read | Step

    def read(self, raw: Any, context: Context) -> Given:
        return read_declared(self.node, raw, context)


def _keyed(methods: Sequence[Method]) -> dict[str, Read | Step]:
    """Return what the methods declare, by key. Where several declare one, the first one's limits and words hold."""
    keyed: dict[str, Read | Step] = {}
    for method in methods:
        for key, node in method.keyed.items():
            keyed.setdefault(key, node)
    return keyed


def _table(base: type[_Base], prefix: str, methods: Sequence[Method]) -> type[_Base]:
    keyed = _keyed(methods).items()
    return base.extended(
        {key.removeprefix(prefix): Declared(node.title, node) for key, node in keyed if key.startswith(prefix)},
        tuple(key.removeprefix(prefix) for key in methods[0].required if key.startswith(prefix)),
    )


@lru_cache(maxsize=256)
def table_for(methods: tuple[Method, ...]) -> type[CustomTable]:
    """Make the table of keys, with titles, units and limits, for these methods. The first decides the verdict."""
    fields = {
        "inputs": Nested(Text("Inputs", "Исходные данные"), _table(KeyTable, INPUTS, methods)),
        "loads": loads_of(_table(LoadTable, LOAD, methods)),
    }
    return CustomTable.extended(fields, ("loads",) if any(key.startswith(LOAD) for key in methods[0].keyed) else ())


def given_of(table: CustomTable) -> dict[str, Given]:
    """Return a member's inputs by key. Unlike `flat`, keep a false switch: the method's default may be true."""
    return {INPUTS + key: value for key, value in table.inputs.entries().items()}


class CustomReader:
    """A reader of `[[custom]]` members. Each inherits only those defaults that its own methods declare."""

    def __init__(self, defaults: CustomTable, methods: Methods, context: Context) -> None:
        self._context = context
        self._inherited: Mapping[str, Any] = defaults.inputs if isinstance(defaults.inputs, Mapping) else {}
        self._declared = {key for method in _found(methods) for key in method.keyed}
        self._all_known = True

    def read(self, table: CustomTable, own: Any, methods: Methods) -> tuple[CustomTable, list[Fault]]:
        """Read a member against its methods' keys. `own` is the `inputs` key as the member itself has it."""
        run = _found(methods)
        if len(run) <= len(methods.compare):  # a method is unknown or not given, which has its own fault
            self._all_known = False
            return table, []
        keyed = _keyed(run)
        self._declared |= keyed.keys()
        inputs = {} if own is False else own
        if own is None or isinstance(own, Mapping):
            inputs = {key: raw for key, raw in self._inherited.items() if INPUTS + key in keyed} | dict(own or {})
        raw = {**table.unknown, **table.entries(), "inputs": inputs}
        return table_for(run).read(raw, self._context), list(_disagreements(run, keyed))

    def unused_defaults(self) -> Iterator[Fault]:
        """Once all members are read, report defaults that no method declares: a typo would leave a method's own."""
        known = sorted(key.removeprefix(INPUTS) for key in self._declared if key.startswith(INPUTS))
        for key in self._inherited if self._all_known and self._declared else ():
            if key not in known:
                yield Fault(unknown_key(key, known), key=INPUTS + shown(key))


def _found(methods: Methods) -> tuple[Method, ...]:
    return tuple(registry.find("custom", id) for id in (methods.method, *methods.compare) if registry.has("custom", id))


def _disagreements(run: Sequence[Method], keyed: Mapping[str, Read | Step]) -> Iterator[Fault]:
    text = Text(
        "{method} reads {key} as another kind of quantity than the methods before it; check it in a member of its own",
        "метод {method} понимает под {key} величину другого рода, чем предыдущие; задайте для него отдельный элемент",
    )
    for method in run[1:]:
        for key, node in method.keyed.items():
            if key.startswith((INPUTS, LOAD)) and not same_reading(node, keyed[key]):
                yield Fault(text.format(method=method.id, key=file_key(key, method.id)), key="compare")
