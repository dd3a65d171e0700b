"""The downloads that are being built: how far each is, and whether it is still wanted."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from calcdoc.engine import progress
from calcdoc.engine.text import Text
from calcdoc.web.wire import Denied, Json


@dataclass
class _Job:
    stage: str = ""
    done: int = 0
    total: int = 0
    is_cancelled: bool = False

    def advance(self, stage: str, done: int, total: int) -> None:
        if self.is_cancelled:
            raise Denied(409, Text("the download was cancelled", "скачивание отменено"))
        self.stage, self.done, self.total = stage, done, total

    def notice(self, words: str) -> None:
        logging.getLogger("calcdoc").warning("%s", words)


class Jobs:
    def __init__(self) -> None:
        self._running: dict[str, _Job] = {}

    @contextmanager
    def running(self, name: str) -> Iterator[None]:
        """Follow the work inside, which raises `Denied` at its next step once it is cancelled."""
        job = self._running[name] = _Job()
        try:
            with progress.heard_by(job):
                yield
        finally:
            self._running.pop(name, None)

    def progress_of(self, name: str) -> Json:
        job = self._running.get(name) or _Job()
        return {"stage": job.stage, "done": job.done, "total": job.total}

    def cancel(self, name: str) -> None:
        if job := self._running.get(name):
            job.is_cancelled = True
