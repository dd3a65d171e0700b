"""Answers the page's requests. Each public method of `Editor` is the route of its name."""

import threading
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from calcdoc import api
from calcdoc.calculation.bar_types import is_choosing
from calcdoc.calculation.project import Checked
from calcdoc.engine.errors import InputError
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.spelling import Unreadable
from calcdoc.reading.examples import examples
from calcdoc.reading.project import project_from
from calcdoc.web import backups, folder, freezing, listing, pasting, results, saving, uploads
from calcdoc.web.drafts import Drafts
from calcdoc.web.form import form_of
from calcdoc.web.jobs import Jobs
from calcdoc.web.reader import Reader, State
from calcdoc.web.scheduling import Precedence
from calcdoc.web.wire import Denied, Json, malformed, taken

FORMATS = ("html", "pdf", "docx", "xlsx", "json", "dxf")
_NOT_CHOSEN = Text("no bars were chosen that make this joint pass", "для этого узла арматура не подобрана")
_DIFFERS = Text(
    "with its bars written down the joint would have another result; enter them by hand",
    "с записанной арматурой результат узла изменился бы; задайте её вручную",
)


class Attachment(NamedTuple):
    name: str
    content: bytes


def _tab(body: Json) -> str:
    return str(body.get("tab", ""))


def _backup(body: Json) -> str | None:
    return None if body.get("backup") is None else str(body["backup"])


def _words(body: Json, key: str) -> list[str]:
    words = body.get(key) or []
    if not isinstance(words, list) or not all(isinstance(each, str) for each in words):
        raise malformed(key)
    return words


class Editor:
    def __init__(self, file: Path) -> None:
        self._file, self._reader = file, Reader(file)
        self._drafts, self._jobs = Drafts(), Jobs()
        self._writing, self._rendering = threading.Lock(), threading.Lock()
        self._precedence = Precedence()

    def project(self, body: Json, language: Language) -> Json:
        """Return the project. A file that cannot be read is refused, or with `lenient` is told of under `broken`."""
        content, broken = None, None
        try:
            data = saving.data_of(content := saving.content_of(self._file))
        except Unreadable as error:
            why = Text.verbatim(f"{self._file.name}: ") + error.text
            if not body.get("lenient"):
                raise Denied(422, why) from None
            data, broken = saving.data_of(None), {"en": why.plain("en"), "ru": why.plain("ru")}
        return {
            "file": str(self._file),
            "exists": content is not None,
            "data": data,
            "broken": broken,
            "stamp": saving.stamp_of(content),
            "draft": self._drafts.of(_tab(body)),
            "examples": list(examples()),
            "formats": FORMATS,
        }

    def stamp(self, body: Json, language: Language) -> Json:
        return {"stamp": saving.stamp_of(saving.content_of(self._file))}

    def form(self, body: Json, language: Language) -> Json:
        return form_of(language)

    def _state(self, body: Json) -> State:
        return self._reader.state(taken(body, "data", dict))

    def member(self, body: Json, language: Language) -> Json:
        with self._precedence.taken():
            state = self._state(body)
            return results.member_of(state, results.chosen(state, body), body["data"], language)

    def members(self, body: Json, language: Language) -> Json:
        return listing.members_of(self._state(body), language, self._precedence.give_way)

    def floors(self, body: Json, language: Language) -> Json:
        with self._precedence.taken():
            return listing.bare_floors(self._state(body), language)

    def several(self, body: Json, language: Language) -> Json:
        ids = map(str, taken(body, "ids", list))
        return {"inherited": listing.inherited_by_all(self._state(body), ids, body["data"])}

    def overlaps(self, body: Json, language: Language) -> Json:
        state = self._state(body)
        return {
            "warnings": results.overlaps_of(state, results.chosen(state, body), language, self._precedence.give_way)
        }

    def freeze(self, body: Json, language: Language) -> Json:
        """Return the data with a joint's chosen bars written down, once they are seen to give the same result."""
        before = self._checked(body)
        if not (before and is_choosing(before.member) and freezing.is_settled(before)):
            raise Denied(422, _NOT_CHOSEN)
        data = freezing.with_bars(body["data"], {before.member.id: dict(freezing.layout_of(before))})
        after = self._checked(body | {"data": data})
        if not (after and freezing.alike(after, before)):
            raise Denied(422, _DIFFERS)
        return {"data": data}

    def _checked(self, body: Json) -> Checked | None:
        listed = results.chosen(state := self._state(body), body)
        read = state.read(listed) if listed else None
        return results.checked_alone(state, read.member, read) if read and read.member else None

    def working(self, body: Json, language: Language) -> str:
        state = self._state(body)
        calculation = results.calculation_of(state, results.chosen(state, body), self._precedence.give_way)
        with self._rendering:
            return api.page(calculation, language)

    def download(self, body: Json, language: Language) -> Attachment:
        """Build the report as `calcdoc build` does, in the document's own language."""
        data = taken(body, "data", dict)
        if body.get("format") not in FORMATS:
            raise malformed("format")
        if strays := folder.strays(self._file.parent, data):
            raise InputError(strays)
        stem = self._file.parent.name if self._file.stem == "project" else self._file.stem
        with self._jobs.running(str(body.get("job"))), self._rendering, TemporaryDirectory() as scratch:
            target = Path(scratch, f"report.{body['format']}")
            try:
                api.render(api.calculate(project_from(data, str(self._file))), target)
            except InputError as error:  # neither file is one that the user must open
                known = (str(self._file), str(target))
                raise InputError(replace(it, file="") if it.file in known else it for it in error.faults) from None
            return Attachment((stem or target.stem) + target.suffix, target.read_bytes())

    def progress(self, body: Json, language: Language) -> Json:
        return self._jobs.progress_of(taken(body, "job", str))

    def cancel(self, body: Json, language: Language) -> Json:
        self._jobs.cancel(taken(body, "job", str))
        return {}

    def draft(self, body: Json, language: Language) -> Json:
        if body.get("data") is None:
            self._drafts.drop(_tab(body))
        else:
            base = {"stamp": taken(body, "stamp", str), "replaces": bool(body.get("replaces")), "backup": _backup(body)}
            self._drafts.put(_tab(body), {"data": taken(body, "data", dict), **base})
        return {}

    def save(self, body: Json, language: Language) -> Json:
        with self._writing:
            data, stamp = taken(body, "data", dict), taken(body, "stamp", str)
            stamp = saving.save(self._file, data, stamp, _backup(body), bool(body.get("replaces")))
            self._drafts.drop(_tab(body))
        return {"stamp": stamp}

    def versions(self, body: Json, language: Language) -> Json:
        """List the tabs' unsaved work and the file's backups, the newest first."""
        return {"drafts": self._drafts.listed(), "backups": backups.listed(self._file)}

    def version(self, body: Json, language: Language) -> Json:
        """Return an earlier version of the project: the backup that is named, or else the tab's draft."""
        name = _backup(body)
        if name and (content := backups.read(self._file, name)) is not None:
            return {"data": saving.data_of(content), "replaces": True, "backup": name}
        if not name and (draft := self._drafts.of(_tab(body))):
            return draft
        raise Denied(404, Text("this version is no longer kept", "эта версия больше не хранится"))

    def loads(self, body: Json, language: Language) -> Json:
        columns = _words(body, "columns")
        target = pasting.Target(str(body.get("id", "")), _words(body, "in_table"), _words(body, "typed"))
        return pasting.loads_in(taken(body, "text", str), taken(body, "kind", str), columns, language, target)

    def upload(self, body: Json, language: Language) -> Json:
        take = uploads.preview if body.get("preview") else uploads.upload
        return take(self._file.parent, taken(body, "name", str), body["content"])

    def example(self, body: Json, language: Language) -> Json:
        return {"data": uploads.example(self._file.parent, taken(body, "name", str))}
