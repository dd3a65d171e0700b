"""The packaged sheets in `calcdoc methods`: their list, the inputs and text of one, and a copy to amend."""

from collections.abc import Iterator
from pathlib import Path

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.steps import Choice, Input
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language, label
from calcdoc.model.project_trace import SheetText
from calcdoc.report.files import write_atomically
from calcdoc.sheets.keys import INPUTS, Key, Number, Words
from calcdoc.sheets.packaged import packaged_ids, packaged_text
from calcdoc.sheets.sheet import Sheet, declared

_COPY = Text(
    "To amend it: calcdoc methods {id} -o my.md, and write file in the place of method.",
    "Чтобы изменить лист: calcdoc methods {id} -o my.md, а в проекте вместо method укажите file.",
)


def _text(id: str, language: Language) -> SheetText:
    if (text := packaged_text(id)) is None:
        why = Text(
            "only a packaged sheet can be copied; name one of {ids}",
            "скопировать можно только готовый лист; укажите один из них: {ids}",
        )
        raise InputError([Fault(why.format(ids=", ".join(packaged_ids())), key=id or "--output")], language)
    return text


def _sheet(id: str, language: Language) -> Sheet:
    return declared(_text(id, language), language, id=id)


def titles(language: Language) -> Iterator[tuple[str, str]]:
    """Yield each packaged sheet's id and title."""
    for id in packaged_ids():
        yield id, _sheet(id, language).method.title.plain(language)


def described(id: str, language: Language) -> Iterator[str]:
    """Yield the lines that list a sheet's inputs and then give its text."""
    sheet, text = _sheet(id, language), _text(id, language)
    yield f"{id} [[sheet]]: {sheet.method.title.plain(language)}"
    yield _COPY.format(id=id).plain(language)
    yield "\n" + Text("Inputs", "Исходные данные").plain(language)
    inputs = {node.key: node for node in sheet.method.nodes if isinstance(node, Input | Choice)}
    for key in sheet.keys.values():
        node = inputs.get(INPUTS + key.name)
        if node is None and not key.is_required:
            continue
        line = f"  {key.name:<14} {_meaning(key, language)}"
        if key.is_required:
            line += Text(" (required)", " (обязательно)").plain(language)
        elif node is not None and node.default is not None:
            line += Text(" (by default {it})", " (по умолчанию {it})").format(it=str(node.default)).plain(language)
        yield line
        yield from (f"    {column.name:<12} {_meaning(column, language)}" for column in key.columns.values())
    yield "\n" + Text("Steps", "Шаги расчёта").plain(language) + "\n"
    yield from text.lines


def _meaning(key: Key, language: Language) -> str:
    title = key.title.plain(language)
    if isinstance(key.field, Words):
        return f"{title}: {' | '.join(key.field.words)}"
    return f"{title}, {label(key.field.unit, language)}" if isinstance(key.field, Number) and key.field.unit else title


def copy(id: str, target: Path, language: Language) -> Text:
    """Write a packaged sheet to a new file, and return what to do next."""
    text = _text(id, language)
    if target.exists():
        taken = Text("already exists; choose another name", "уже существует; выберите другое имя")
        raise InputError([Fault(taken, str(target))], language)
    write_atomically(target, "".join(f"{line}\n" for line in text.lines).encode("utf-8"), language)
    return Text(
        'Wrote {file}. In the project, write file = "{name}" in the place of method = "{id}".',
        'Записан {file}. В проекте вместо method = "{id}" укажите file = "{name}".',
    ).format(file=str(target), name=target.name, id=id)
