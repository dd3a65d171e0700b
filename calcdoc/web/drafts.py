"""Unsaved work, held for each of the browser's tabs so that it survives a reload."""

import threading
import time

from calcdoc.web.wire import Json

KEPT = 50  # tabs; the one that has been idle longest goes first


class Drafts:
    def __init__(self) -> None:
        self._held: dict[str, Json] = {}  # the newest last
        self._lock = threading.Lock()

    def of(self, tab: str) -> Json | None:
        return self._held.get(tab)

    def put(self, tab: str, draft: Json) -> None:
        with self._lock:
            self._held.pop(tab, None)
            self._held[tab] = draft | {"time": time.time()}
            if len(self._held) > KEPT:
                del self._held[next(iter(self._held))]

    def drop(self, tab: str) -> None:
        with self._lock:
            self._held.pop(tab, None)

    def listed(self) -> list[Json]:
        with self._lock:
            return [{"tab": tab, "time": draft["time"]} for tab, draft in reversed(self._held.items())]
