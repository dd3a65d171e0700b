"""The errors that a user can meet. Each is worded in both languages."""

from collections.abc import Iterable
from dataclasses import dataclass

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language


@dataclass(frozen=True, slots=True)
class Fault:
    """What is wrong and how to mend it, with the place."""

    text: Text
    file: str = ""
    member: str = ""
    key: str = ""

    def plain(self, language: Language) -> str:
        return ": ".join(part for part in (self.file, self.member, self.key, self.text.plain(language)) if part)


class InputError(Exception):
    """The project or the call is wrong. `faults` lists all that was found."""

    def __init__(self, faults: Iterable[Fault], language: Language = "en") -> None:
        self.faults = tuple(faults)
        self.language = language
        super().__init__("\n".join(fault.plain(language) for fault in self.faults))
