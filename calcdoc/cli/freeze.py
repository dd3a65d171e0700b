"""Defines `calcdoc freeze`, which writes the chosen shear bars into the project file as given ones."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

import click

from calcdoc import api
from calcdoc.calculation.bar_types import is_choosing
from calcdoc.calculation.project import Checked, check
from calcdoc.cli import terminal
from calcdoc.cli.common import plugin_option, project_argument
from calcdoc.cli.progress import showing_progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.text import Text
from calcdoc.model.project import Project
from calcdoc.model.project_trace import SELECT
from calcdoc.model.spelling import Unreadable, identity
from calcdoc.reading.project import project_from
from calcdoc.web import backups, saving
from calcdoc.web.freezing import alike, is_settled, layout_of, with_bars
from calcdoc.web.wire import Denied

_FROZEN = Text("Bars are now given for: {ids}.", "Арматура записана в проект для узлов: {ids}.")
_BARE = Text("Written down as having no shear bars: {ids}.", "Записаны как узлы без поперечной арматуры: {ids}.")
_SAVED = Text(
    "{file} is saved; its earlier text is in {folder}.", "Файл {file} сохранён; прежний текст лежит в папке {folder}."
)
_LEFT = Text(
    "Not frozen, since no bars were found that make them pass: {ids}.",
    "Не зафиксированы, так как подобрать для них арматуру не удалось: {ids}.",
)
_GIVEN = Text(
    "Left as they are, since their bars are not chosen: {ids}.", "Арматура не подбирается, без изменений: {ids}."
)
_NOTHING = Text(
    "No joint has its bars chosen, so there is nothing to freeze.",
    "Ни в одном узле арматура не подбирается: фиксировать нечего.",
)
_DIFFERS = Text(
    "with its bars written down the joint would have another result, so the file is left as it was; freeze the "
    "others by their ids, and give this joint's bars by hand",
    "с записанной арматурой результат узла изменился бы, поэтому файл оставлен как был; зафиксируйте остальные узлы "
    "по маркам, а арматуру этого задайте вручную",
)


@click.command()
@project_argument
@click.argument("ids", nargs=-1, metavar="[ID]...")
@plugin_option
def freeze(project: Path, ids: tuple[str, ...]) -> None:
    """Write the chosen shear bars into the project file, so that they no longer follow the loads.

    With no ID, of every joint that has select = true. One that needs no bars is written down as having none.
    Exits 1 if no bars were found for a joint.
    """
    with showing_progress():
        loaded = api.load(project)
        checked = api.checked(api.calculate(loaded, only=_with_pairs(loaded, ids)))
        choosing = [each for each in checked if (select := each.member.given.get(SELECT)) and select.value]
        settled = {each.member.id: each for each in choosing if is_settled(each)}
        layouts = {id: dict(layout_of(each)) for id, each in settled.items()}
        if layouts:
            _write(loaded, layouts, settled)
    left = [each.member.id for each in choosing if each.member.id not in settled]
    given = [each.member.id for each in checked if each not in choosing] if ids else []
    armed, bare = ([id for id, layout in layouts.items() if bool(layout) is has] for has in (True, False))
    lines = [
        text.format(ids=", ".join(some))
        for text, some in ((_FROZEN, armed), (_BARE, bare), (_GIVEN, given), (_LEFT, left))
        if some
    ]
    if layouts:
        lines.append(_SAVED.format(file=loaded.file, folder=backups.FOLDER))
    for line in lines or [_NOTHING]:
        terminal.say(terminal.printable(line.plain(loaded.language)))
    sys.exit(1 if left else 0)


def _with_pairs(project: Project, ids: Sequence[str]) -> list[str]:
    """Add the pairs that these joints belong to, whose bars would otherwise change with theirs."""
    asked, members = set(map(identity, ids)), {member.id for member in project.members if is_choosing(member)}
    pairs = (pair for floor in project.floors for pair in floor.pairs.items())
    return [*ids, *(id for id, both in pairs if id in members and asked.intersection(map(identity, both)))]


def _write(project: Project, layouts: Mapping[str, Mapping[str, str | int]], before: Mapping[str, Checked]) -> None:
    """Save the project with these layouts, once it is seen to give the same results."""
    file = Path(project.file)
    try:
        content = saving.content_of(file)
        data = with_bars(saving.data_of(content), layouts)
        after = check(project_from(data, project.file), set(layouts))
        if changed := [each.member.id for each in after if not alike(each, before[each.member.id])]:
            raise InputError((Fault(_DIFFERS, project.file, id) for id in changed), project.language)
        saving.save(file, data, saving.stamp_of(content))
    except (Denied, Unreadable) as error:
        raise InputError([Fault(error.text, project.file)], project.language) from None
