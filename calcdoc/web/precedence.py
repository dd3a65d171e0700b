"""Python runs one thread at a time, so whatever else is being worked delays the answer to an edit."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Precedence:
    def __init__(self) -> None:
        self._urgent, self._changed = 0, threading.Condition()

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._changed:
            self._urgent += 1
        try:
            yield
        finally:
            with self._changed:
                self._urgent -= 1
                self._changed.notify_all()

    def give_way(self) -> None:
        """Returns once nothing has precedence. The caller must hold no lock."""
        with self._changed:
            self._changed.wait_for(lambda: not self._urgent)
