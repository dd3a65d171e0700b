"""What verification finds, and how it names a place and a value."""

from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.text import COMMA, Amount, Text
from calcdoc.engine.trace import Entry
from calcdoc.engine.units import label, size, standard_unit

Kind = Literal[
    "edited",  # the file disagrees with itself
    "changed",  # it disagrees with the installed method
    "reworded",  # the result stands, but its steps or words differ as another version's may, and are not confirmed
    "unchecked",  # no mismatch, but a part of the check could not be made
    "unread",  # no mismatch, but a part of the page could not be read back surely
    "remark",
]


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    place: Text
    text: Text


def place(*parts: str | Text) -> Text:
    return COMMA.join(part if isinstance(part, Text) else Text.verbatim(part) for part in parts if part)


def step(entry: Entry) -> Text:
    return Text("step {name} ({title})", "шаг {name} ({title})").format(name=entry.name, title=entry.title)


def shown(value: object, unit: str = "") -> Text:
    """Word a value with enough digits to show any difference that counts."""
    if isinstance(value, Amount):
        value, unit = value
    if isinstance(value, Text):
        return Text("“{words}”", "«{words}»").format(words=value)
    if isinstance(value, bool) or not isinstance(value, float | int):
        return Text.verbatim("—" if value is None else str(value)[:200])
    unit = standard_unit(unit)
    number = f"{value / size(unit):.11g}"
    return Text(f"{number} {label(unit, 'en')}".strip(), f"{number.replace('.', ',')} {label(unit, 'ru')}".strip())
