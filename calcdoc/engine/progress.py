"""Lets long work tell whoever waits for it how far it is. With no listener, progress costs nothing."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeVar

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language

_Item = TypeVar("_Item")


class Listener(Protocol):
    def advance(self, stage: str, done: int, total: int) -> None:
        """Hear that `done` of `total` items are finished. `total` is 0 where the work cannot be counted."""

    def notice(self, words: str) -> None: ...


_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def heard_by(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def begin(stage: Text, language: Language) -> None:
    if listener := _listener.get():
        listener.advance(stage.plain(language), 0, 0)


def counted(items: Sequence[_Item], stage: Text, language: Language) -> Iterator[_Item]:
    listener, words = _listener.get(), stage.plain(language)
    for done, item in enumerate(items):
        if listener:
            listener.advance(words, done, len(items))
        yield item


def notice(text: Text, language: Language) -> None:
    """Tell the user one line. With no listener it goes to the logger "calcdoc"."""
    if listener := _listener.get():
        listener.notice(text.plain(language))
    else:
        import logging

        logging.getLogger("calcdoc").warning("%s", text.plain(language))
