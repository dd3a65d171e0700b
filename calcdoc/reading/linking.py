"""Joins a project's formulas to its sheets, and marks the members that a sheet which does not pass feeds."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Text, advice
from calcdoc.engine.trace import Given
from calcdoc.engine.units import Language
from calcdoc.model.fields import Context, Links
from calcdoc.model.links import sheet_values
from calcdoc.model.project import Member

if TYPE_CHECKING:
    from calcdoc.reading.links import SheetLinks

_NOT_PASSING = Text(
    "It takes {names} from the sheet {sheet}, which {verdict}.",
    "Исходные данные ({names}) взяты из листа {sheet}, {verdict}.",
) + advice("Make that sheet pass first.", "Сначала добейтесь выполнения проверок на том листе.")
_VERDICTS = {
    "fail": Text("fails", "проверки которого не выполнены"),
    "not_applicable": Text("is outside its scope", "который к этому случаю неприменим"),
    "incomplete": Text("is incomplete", "расчёт по которому не завершён"),
}


def link_remarks(member: Member) -> Iterator[Remark]:
    """Yield a remark for each sheet that feeds the member and does not pass."""
    names: dict[tuple[str, str], list[str]] = {}
    for value in sheet_values(member):
        if value.verdict != "pass":
            names.setdefault((value.sheet, value.verdict), []).append(value.name)
    for (sheet, verdict), each in sorted(names.items()):
        listed, said = ", ".join(sorted(each)), _VERDICTS[verdict]
        yield remark("sheet-not-passing", _NOT_PASSING, blocks_pass=True, names=listed, sheet=sheet, verdict=said)


class ProjectLinks(Links):
    """The links of a project file. Nothing is read, or imported, until a formula asks."""

    def __init__(self, data: Mapping[str, Any], folder: Path, language: Language | None) -> None:
        self._data, self.context = data, Context(language, folder=folder, links=self)

    @cached_property
    def sheets(self) -> "SheetLinks":
        from calcdoc.reading.links import SheetLinks
        from calcdoc.reading.project import sheet_reader

        ids, read = sheet_reader(self._data, self.context)
        return SheetLinks(ids, read, self.context.language)

    def given(self, typed: str, unit: str) -> Given:
        return self.sheets.given(typed, unit)
