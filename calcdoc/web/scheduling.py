"""Pauses background work while an edit is being answered, since Python runs one thread at a time."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

GiveWay = Callable[[], None]  # called often by work that can wait

_TURN = 0.005  # s of work between two rests
_REST = 0.0002  # s: numpy lets go of the interpreter too briefly for the thread that takes requests to get it
_SHOWING = 0.05  # s for an answer to be sent and painted


class Precedence:
    def __init__(self) -> None:
        self._urgent, self._changed = 0, threading.Condition()
        self._answered = self._rested = -_SHOWING

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._changed:
            self._urgent += 1
        try:
            yield
        finally:
            with self._changed:
                self._urgent -= 1
                self._answered = time.perf_counter()
                self._changed.notify_all()

    def give_way(self) -> None:
        """Wait until no urgent work is running. The caller must hold no lock that urgent work needs."""
        with self._changed:
            self._changed.wait_for(lambda: not self._urgent)
        if (now := time.perf_counter()) > self._rested + _TURN or now < self._answered + _SHOWING:
            time.sleep(max(_REST, self._answered + _SHOWING - now))
            self._rested = time.perf_counter()
