"""`calcdoc methods`: what the methods declare, as plain text."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from calcdoc.calculation.run import info_of
from calcdoc.cli import packaged_sheets, terminal
from calcdoc.cli.common import plugin_option
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.expression import as_expr
from calcdoc.engine.procedure import Rule
from calcdoc.engine.search import Variable
from calcdoc.engine.steps import Check, Choice, Input, Lookup, Named, Read, Step
from calcdoc.engine.text import LANGUAGES, Text
from calcdoc.engine.trace import OPTION, file_key
from calcdoc.engine.units import Language, label
from calcdoc.methods import registry
from calcdoc.methods.method import Method
from calcdoc.model.kinds import KINDS
from calcdoc.model.labels import is_key
from calcdoc.report import wording
from calcdoc.sheets.packaged import packaged_ids


def _all() -> list[tuple[str, str]]:
    return [(kind, id) for kind in KINDS for id in registry.names(kind)]


def listed(language: Language) -> Iterator[str]:
    for kind, id in _all():
        yield f"{id:<16} {kind:<11} {wording.method_title(info_of(registry.find(kind, id))).plain(language)}"
    for id, title in packaged_sheets.titles(language):
        yield f"{id:<16} {'sheet':<11} {title}"
    if registry.faults():
        raise InputError(registry.faults(), language)


def described(id: str, language: Language) -> Iterator[str]:
    kinds = [kind for kind in KINDS if registry.has(kind, id)]
    if id in packaged_ids():
        yield from packaged_sheets.described(id, language)
    elif not kinds:
        text = Text("unknown method; the methods are {known}", "неизвестный метод; есть методы {known}")
        known = ", ".join(dict.fromkeys([*(each for _, each in _all()), *packaged_ids()]))
        raise InputError([Fault(text.format(known=known), key=id), *registry.faults()], language)
    for kind in kinds:
        yield from _described(registry.find(kind, id), language)


def _described(method: Method, language: Language) -> Iterator[str]:
    def group(title: Text, lines: Iterable[str]) -> Iterator[str]:
        if unique := dict.fromkeys(lines):
            yield f"\n{title.plain(language)}"
            yield from (f"  {line}" for line in unique)

    yield f"{method.id} [[{method.kind}]]: {wording.method_title(info_of(method)).plain(language)}"
    yield method.source.reference.plain(language)
    keyed = [node for node in method.nodes if isinstance(node, Read | Step) and not node.table]
    inputs = [node for node in keyed if _is_input(method, node.key)]
    rules = [node for node in method.nodes if isinstance(node, Rule)]
    steps = [node for node in method.nodes if isinstance(node, Step | Lookup | Variable)]
    yield from group(Text("Inputs", "Исходные данные"), sorted(_input(node, method, language) for node in inputs))
    yield from group(Text("Options", "Параметры"), (_input(node, method, language) for node in method.options.values()))
    for title, breaches in (
        (Text("Scope: it is not applicable where", "Область применения: метод неприменим, если"), ("not_applicable",)),
        (Text("Requirements", "Требования"), ("broken", "fail", "incomplete")),
        (Text("Warnings", "Предупреждения"), ("warning",)),
    ):
        yield from group(title, (_rule(rule, language) for rule in rules if rule.breach in breaches))
    omitted = (f"{text.plain(language)} [{clause.label.plain(language)}]" for clause, text in method.omits)
    yield from group(Text("Not covered", "Не проверяется"), omitted)
    yield from group(Text("Steps", "Шаги расчёта"), (_step(step, language) for step in steps))
    yield ""


def _is_input(method: Method, key: str) -> bool:
    if KINDS[method.kind].is_custom:
        return bool(key) and not key.startswith(OPTION)
    return is_key(method.kind, file_key(key, method.id))


def _input(node: Read | Step, method: Method, language: Language) -> str:
    line = f"{file_key(node.key, method.id):<36} {node.title.plain(language)}"
    if node.unit:
        line += f", {label(node.unit, language)}"
    if isinstance(node, Choice):
        words = [str(word).lower() if isinstance(word, bool) else word for word in node.words]
        line += ": " + " | ".join(words + [Text("a number", "число").plain(language)] * (node.number is not None))
    if isinstance(node, Choice | Input) and node.default is not None:
        default = str(node.default).lower() if isinstance(node.default, str | bool) else str(as_expr(node.default))
        line += Text(" (by default {default})", " (по умолчанию {default})").format(default=default).plain(language)
    return line


def _rule(rule: Rule, language: Language) -> str:
    places = {step.name: "…" for step in rule.about}
    return rule.text.format(**places).plain(language) + _cited(rule, language)


def _step(step: Named, language: Language) -> str:
    line = f"{step.title.plain(language)}{_cited(step, language)}\n      {step.name}"
    if isinstance(step, Step):
        cases = (f"{case.expr}" + ("" if case.condition is None else f", if {case.condition}") for case in step.cases)
        line += " = " + "; else ".join(cases) + (" ≤ 1" if isinstance(step, Check) else "")
    return line


def _cited(node: Named | Rule, language: Language) -> str:
    return f" [{node.source.label.plain(language)}]" if node.source else ""


@click.command()
@click.argument("method", metavar="[M]", required=False)
@click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Copy the packaged sheet M here, to amend it.")
@plugin_option
def methods(method: str | None, lang: Language, output: Path | None) -> None:
    """List the methods and packaged sheets, or the inputs, options, scope and steps of one."""
    if output is not None:
        terminal.say(packaged_sheets.copy(method or "", output, lang).plain(lang), err=True)
        return
    for line in described(method, lang) if method else listed(lang):
        terminal.say(line)
