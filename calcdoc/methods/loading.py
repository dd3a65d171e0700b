"""Runs the code that declares a user's methods, and words its failure by file and line."""

import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from types import ModuleType
from typing import NamedTuple

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.procedure import Rule
from calcdoc.engine.steps import Check
from calcdoc.engine.text import Text
from calcdoc.methods.method import Method
from calcdoc.methods.own import Unsound, unlisted

GROUP = "calcdoc.methods"


@contextmanager
def reporting(plugin: str, module: str) -> Iterator[None]:
    """Turn a plugin's failure into an InputError. `module`, its top-level name, tells which lines are its own."""
    try:
        with redirect_stdout(sys.stderr):  # a stray print must not spoil the JSON
            yield
    except (Exception, SystemExit) as error:  # an exit with 0 would read as "every member passes"
        places = [
            (frame.f_code.co_filename, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if str(frame.f_globals.get("__name__")).partition(".")[0] == module
        ]
        why = str(error)
        if isinstance(error, SyntaxError) and error.filename and error.lineno:
            places.append((error.filename, error.lineno))
            why = error.msg
        reason = getattr(error, "text", None)
        if not isinstance(reason, Text):
            reason = Text.verbatim(f"{type(error).__name__}: {why}")
        text = Text("the plugin cannot be loaded: ", "не удалось загрузить модуль: ") + reason
        if places:
            plugin, text = places[-1][0], Text("line {n}: ", "строка {n}: ").format(n=places[-1][1]) + text
        raise InputError([Fault(text, plugin)]) from None


def methods_among(values: Iterable[object]) -> list[Method]:
    """Find the methods among a module's values, and refuse a check or a rule that none of them lists."""
    values = list(values)
    methods = list(dict.fromkeys(value for value in values if isinstance(value, Method)))
    if not methods:
        raise Unsound(
            "it declares no method; end it with METHOD = make_method(...)",
            "в нём не объявлен метод; допишите METHOD = make_method(...)",
        )
    used = {node for method in methods for node in method.nodes}
    for value in values:
        if isinstance(value, Check | Rule) and value not in used:
            raise unlisted(value)
    if len({(method.kind, method.id) for method in methods}) < len(methods):
        raise Unsound("two of its methods have one id; rename one", "у двух его методов один id; измените один")
    return methods


def refuse_taken(id: str, by: str) -> None:
    raise Unsound(
        "the id {id} is taken by {by}; choose another", "id {id} уже занят ({by}); выберите другой", id=id, by=by
    )


class Installed(NamedTuple):
    methods: dict[tuple[str, str], Method]  # by kind and id
    faults: list[Fault]


@cache
def installed(built_in: frozenset[str]) -> Installed:
    """Load the methods of the entry points. One that fails does not keep the others from working."""
    from importlib.metadata import entry_points

    found, owners = Installed({}, []), dict[tuple[str, str], tuple[Method, str]]()
    for point in entry_points(group=GROUP):
        try:
            with reporting(point.value, point.value.partition(":")[0].partition(".")[0].strip()):
                loaded = point.load()
                for method in methods_among(vars(loaded).values() if isinstance(loaded, ModuleType) else [loaded]):
                    key = (method.kind, method.id)
                    if method.id in built_in:
                        refuse_taken(method.id, "calcdoc")
                    first, owner = owners.setdefault(key, (method, point.value))
                    if first is not method:  # which of the two was meant is not for us to guess
                        found.methods.pop(key, None)
                        refuse_taken(method.id, owner)
                    found.methods[key] = method
        except InputError as error:
            found.faults.extend(error.faults)
    return found
