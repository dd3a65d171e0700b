"""The errors that a user can meet. Each is worded in both languages."""

from collections.abc import Iterable
from dataclasses import dataclass

from calcdoc.engine.text import Text
from calcdoc.engine.units import Language, label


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


class DimensionError(TypeError):
    """A declaration whose dimensions do not agree. `left` and `right` are in base units."""

    def __init__(self, step: str, part: str, left: str, right: str) -> None:
        self.step, self.part, self.left, self.right = step, part, left, right
        self.text = Text(
            "step {step}: {left} does not agree with {right} in “{part}”",
            "шаг {step}: {left} не согласуется с {right} в «{part}»",
        ).format(step=step, part=part, left=_dimension_name(left), right=_dimension_name(right))
        super().__init__(self.text.plain("en"))


class MissingInput(Exception):
    """A value that the project does not give. Any one of `keys` would supply it."""

    def __init__(self, keys: tuple[str, ...], title: Text, remark: Text | None = None) -> None:
        self.keys, self.title, self.remark = keys, title, remark
        super().__init__(f"missing: {' or '.join(keys)}")


class Unsupported(Exception):
    """Inputs that are each valid, but that a method cannot take together."""

    def __init__(self, key: str, text: Text) -> None:
        self.key, self.text = key, text
        super().__init__(f"{key}: {text.plain('en')}")


class StepError(Exception):
    """A step that has no value for these inputs."""

    def __init__(self, step: str, title: Text | None, cause: Exception) -> None:
        self.step = step
        if isinstance(cause, OverflowError) or "overflow" in str(cause):
            reason = Text("the result is infinite", "результат бесконечен")
        elif isinstance(cause, ZeroDivisionError) or "divide" in str(cause):
            reason = Text("a division by zero", "деление на ноль")
        else:
            reason = Text("it has no valid value for these inputs", "при этих данных нет допустимого значения")
        self.cause, self.reason = cause, reason
        named = Text.verbatim(step) + (Text.verbatim(" ({title})").format(title=title) if title else Text("", ""))
        self.text = Text("step {step} cannot be worked: {reason}", "шаг {step} не вычисляется: {reason}").format(
            step=named, reason=reason
        )
        super().__init__(self.text.plain("en"))


def _dimension_name(unit: str) -> Text:
    if not unit:
        return Text("a pure number", "безразмерное число")
    return Text(f"[{label(unit, 'en')}]", f"[{label(unit, 'ru')}]")
