"""The guards on a user's own method, which no test of ours has seen: at its declaration, and for each member."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcdoc.engine.errors import Unsupported
from calcdoc.engine.nodes import Node, walk
from calcdoc.engine.procedure import Item, Rule, Section, warn
from calcdoc.engine.sources import Clause, Source
from calcdoc.engine.steps import Case, Check, Choice, Input, IsGiven, Named, Read, Step
from calcdoc.engine.text import Text, by_reader
from calcdoc.engine.trace import LOAD, OPTION, file_key
from calcdoc.engine.units import dimension_of, label
from calcdoc.methods.method import Candidate, Job, Method
from calcdoc.methods.schedule import Column, column_of
from calcdoc.model.fields import Quantity
from calcdoc.model.heads import depths_of
from calcdoc.model.kinds import KINDS, has_checks
from calcdoc.model.labels import is_key, label_of
from calcdoc.model.project import Punching
from calcdoc.model.spelling import shown, suggestion
from calcdoc.model.tables import KeyTable, Nested, Several, fields_of

_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")
_NAME = re.compile(r"[^\W\d]\w*")
_FREE_KEY = re.compile(r"(inputs|load|options)\.(?!unit$)[A-Za-z]\w*", re.ASCII)


class Unsound(ValueError):
    """A declaration that could mislead."""

    def __init__(self, en: str, ru: str, **fillings: str) -> None:
        self.text = Text(en, ru).format(**fillings)
        super().__init__(self.text.plain("en"))


def refuse_unsound(method: Method) -> None:
    if not isinstance(method.id, str) or not _ID.fullmatch(method.id):
        raise Unsound(
            "a method's id is up to 40 Latin letters, digits, - and _",
            "id метода — до 40 латинских букв, цифр и знаков - и _",
        )
    if method.kind not in (kinds := [kind for kind in KINDS if has_checks(kind) and not KINDS[kind].is_sheet]):
        raise Unsound("kind is one of: {kinds}", "kind — одно из: {kinds}", kinds=", ".join(kinds))
    if not isinstance(method.source, Source):
        raise Unsound("a method's source is a Source", "source метода должен быть объектом Source")
    for text in (method.title, method.source.name, method.source.reference):
        _refuse_wording(method.id, text)
    listed = {item for procedure in method.procedures for item in _listed(procedure.items)}
    names: dict[str, Node] = {}
    for node in method.nodes:
        _refuse_node(node)
        if isinstance(node, Check) and node not in listed:
            raise unlisted(node)
        if isinstance(node, Named) and names.setdefault(node.name, node) is not node:
            raise Unsound("two steps are named {name}; rename one", "два шага названы {name}", name=node.name)
        if isinstance(node, Read | Step) and (node.key or isinstance(node, Read)):
            _refuse_key(method, node.key, node)
        for key in node.keys if isinstance(node, IsGiven) else ():
            _refuse_key(method, key, method.keyed.get(key))
    if not any(isinstance(item, Check) for item in listed):
        raise Unsound(
            "the method {id} has no Check among its items, so nothing could fail; list one",
            "в списке метода {id} нет ни одной проверки Check; добавьте её",
            id=method.id,
        )


def columns(method: Method, steps: Sequence[Named]) -> tuple[Column, ...]:
    """Return the columns of a schedule. Raises Unsound for what no check or rule of the method depends on."""
    known = {node for procedure in method.procedures for node in walk(procedure.deciding)}
    for step in steps:
        if not isinstance(step, Input | Step) or step not in known:
            raise Unsound(
                "{item} cannot be in the schedule; list inputs and steps that a check depends on",
                "{item} не может стоять в ведомости; перечислите исходные данные и шаги, от которых зависит проверка",
                item=step.name if isinstance(step, Named) else shown(step),
            )
    return tuple(map(column_of, steps))


def unlisted(node: Check | Rule) -> Unsound:
    return Unsound(
        "“{name}” is not listed among the method's items, so it would not be judged; list it",
        "«{name}» нет в списке метода, и на вывод это условие не повлияло бы; добавьте его в список",
        name=node.name if isinstance(node, Check) else node.text.plain("en"),
    )


def _listed(items: Sequence[Item]) -> Iterator[Item]:
    for item in items:
        if isinstance(item, Section):
            yield from _listed(item.items)
        elif isinstance(item, Named | Rule):
            yield item
        else:
            raise Unsound(
                "{item} cannot be an item; list inputs, steps, checks, rules and sections",
                "{item} не может стоять в списке; там допустимы исходные данные, шаги, проверки, правила и разделы",
                item=shown(item),
            )


def _refuse_wording(where: str, text: object) -> None:
    if not (isinstance(text, Text) and all(isinstance(words, str) and words for words in (text.en, text.ru))):
        raise Unsound(
            '{where}: write wording as Text("in English", "in Russian")',
            '{where}: запишите текст как Text("по-английски", "по-русски")',
            where=where,
        )


def _refuse_node(node: Node) -> None:
    where = node.name if isinstance(node, Named) else type(node).__name__
    if isinstance(node, Named | Section):
        _refuse_wording(where, node.title)
    if isinstance(node, Named | Case) and node.note is not None:
        _refuse_wording(where, node.note)
    for meaning in node.words.values() if isinstance(node, Choice) else ():
        _refuse_wording(where, meaning)
    if isinstance(node, Named | Case | Rule) and not isinstance(node.source, Clause | None):
        raise Unsound(
            '{where}: source is a clause, such as SOURCE.clause("8.1")',
            '{where}: source должен быть пунктом, например SOURCE.clause("8.1")',
            where=where,
        )
    if isinstance(node, Named):
        label(node.unit, "ru")  # pint knows spellings that a report cannot print
        if not _NAME.fullmatch(node.name):
            raise Unsound("{name}: a name is letters, digits and _", "{name}: имя — буквы, цифры и _", name=node.name)
    if isinstance(node, Check) and (node.unit or node.key):
        raise Unsound(
            "{name}: a Check is a ratio of action to resistance, with no unit and no key",
            "{name}: Check — отношение усилия к несущей способности, без unit и key",
            name=node.name,
        )


def same_reading(one: Read | Step, other: Read | Step) -> bool:
    """Return whether a value that was read for one declaration means the same to the other."""
    return isinstance(one, Choice) == isinstance(other, Choice) and dimension_of(one.unit) == dimension_of(other.unit)


def _refuse_key(method: Method, key: str, node: Read | Step | None) -> None:
    if KINDS[method.kind].is_custom or key.startswith(OPTION):
        if not _FREE_KEY.fullmatch(key) or key == f"{LOAD}name" or node is None:
            raise Unsound(
                'the key "{key}" is not that of a declared inputs.NAME, load.NAME or options.NAME '
                "(in Latin letters; unit and load.name are taken)",
                "ключ «{key}» не объявлен как inputs.ИМЯ, load.ИМЯ или options.ИМЯ "
                "(латиницей; unit и load.name заняты)",
                key=key,
            )
        if key.startswith(OPTION) and isinstance(node, Step):
            raise Unsound("{key}: an option is an Input or a Choice", "{key}: параметр — Input или Choice", key=key)
    elif key.startswith("loads") or not is_key(method.kind, file_key(key, method.id)):
        raise Unsound(
            '[[{kind}]] has no key "{key}" (a key of a load is written load.NAME)',
            "в [[{kind}]] нет ключа «{key}» (ключ нагрузки записывается как load.ИМЯ)",
            kind=method.kind,
            key=key,
        )
    elif node is not None:
        unit = label_of(method.kind, key.replace(LOAD, "loads.1.")).unit
        if (unit is None) != isinstance(node, Choice) or dimension_of(unit or "") != dimension_of(node.unit):
            raise Unsound(
                "{name}: declare {key} as {form}",
                "{name}: объявите {key} как {form}",
                name=node.name,
                key=key,
                form="Choice" if unit is None else f'Input(unit="{unit}")',
            )
    if isinstance(node, Choice) and key.startswith(LOAD):
        raise Unsound("{key}: a load holds numbers only", "{key}: в нагрузке допустимы только числа", key=key)
    if isinstance(node, Choice) and node.default is not None and node.default not in node.words:
        raise Unsound("{key}: the default is not among the words", "{key}: default нет среди значений", key=key)
    if node is not None and (kept := method.keyed[key]) is not node and getattr(kept, "number", None) is not node:
        raise Unsound("{key} is declared twice; declare it once", "{key} объявлен дважды; оставьте один", key=key)


def candidates(method: Method, job: Job) -> list[Candidate]:
    """Plan a user's method: one procedure, which first names what the member gives and the method does not read."""
    loads = ((LOAD + key, each.value) for load in job.member.loads for key, each in load.given.items())
    for key, value in (*job.inputs.items(), *loads):
        _refuse_value(method.keyed.get(key), value)
    read = {*method.keyed, *(key for node in method.nodes if isinstance(node, IsGiven) for key in node.keys)}
    keys = (*job.inputs, *sorted(job.load_keys))
    unread = dict.fromkeys(re.sub(r"\.\d.*", "", file_key(key, method.id)) for key in keys if key not in read)
    if isinstance(job.member, Punching) and depths_of(job.inputs, len(job.member.heads)) == []:
        unread.pop("head", None)  # it adds nothing to the slab
    (procedure,) = method.procedures
    if not unread:
        return [Candidate(procedure)]
    text = Text("The method takes no account of: {keys}.", "Метод не учитывает: {keys}.")
    titles = Text.verbatim("; ").join(dict.fromkeys(_title_of(key, method.kind) for key in unread))
    keys_named = by_reader(engineer=Text.verbatim(", ".join(unread)), reviewer=titles)
    rule = warn(None, text.format(keys=keys_named), code="inputs-not-read")
    return [Candidate(replace(procedure, items=(rule, *procedure.items)))]


def _title_of(key: str, kind: str) -> Text:
    """Name a key by its fields' titles. One that the user made up keeps its own name."""
    table: type[KeyTable] | None = KINDS[kind].table
    titles = []
    for part in key.split("."):
        if table is None or (field := fields_of(table).get(part)) is None:
            return Text.verbatim(key.rpartition(".")[2])
        titles.append(field.title.lowered())
        inner = field.item if isinstance(field, Several) else field
        table = inner.table if isinstance(inner, Nested) else None
    return Text.verbatim(" — ").join(titles)


def _refuse_value(node: Read | Step | None, value: object) -> None:
    """Hold a value against this method's declaration; the reader held it against the schema, or another's."""
    if isinstance(node, Choice):
        if isinstance(value, float) and node.number is not None:
            _refuse_value(node.number, value)
        elif value not in node.words:
            unknown = Text('"{word}" is not covered; ', "значение «{word}» не предусмотрено; ")
            raise Unsupported(node.key, unknown.format(word=shown(value)) + suggestion("", map(shown, node.words)))
    elif isinstance(node, Input) and node.limits and isinstance(value, float):
        low, high = node.limits
        if not low <= value <= high:
            what = Text.verbatim(node.name)
            raise Unsupported(node.key, Quantity(node.title, node.unit).out_of_range(what, node.limits))
