"""Words a step that has no value for a project's numbers, at its place in the sheet."""

from calcdoc.engine.errors import MissingInput, StepError
from calcdoc.engine.text import Text
from calcdoc.sheets.keys import INPUTS
from calcdoc.sheets.scope import Scope
from calcdoc.sheets.steps import NoValue

_NO_ROOT = Text(
    "no root was found in this range; give a range in which the sides cross once",
    "в этих границах корень не найден; задайте границы, в которых части уравнения пересекаются один раз",
)
_OUT_OF_DOMAIN = Text(
    "a root, a logarithm, a power or an arc function is taken of a value that has none",
    "корень, логарифм, степень или обратная тригонометрическая функция взяты от недопустимого значения",
)


def reason_of(error: StepError) -> Text:
    if isinstance(error.cause, NoValue):
        return error.cause.text
    if "no root" in str(error.cause):
        return _NO_ROOT
    return _OUT_OF_DOMAIN if "domain" in str(error.cause) or "invalid" in str(error.cause) else error.reason


def refusal_in(scope: Scope, file: str, error: MissingInput | StepError) -> Text:
    if isinstance(error, MissingInput):
        name = error.keys[0].removeprefix(INPUTS)
        table, _, cell = name.partition(".")
        row, _, column = cell.partition(".")
        place = scope.places.get(f"{table}.{column}[{row}]" if cell else name)
        what = Text(
            "{name} is needed for this calculation, but is not given", "для расчёта нужно {name}, но оно не задано"
        )
        what = what.format(name=name)
    else:
        tested = ((text, place) for it, place in scope.conditions for text in (str(it), str(~it)))
        place = scope.places.get(error.step) or next((place for text, place in tested if text == error.step), None)
        what = Text("this cannot be worked: ", "это не вычисляется: ") + reason_of(error)
        if "[" in error.step and error.step in scope.places:
            what += Text.verbatim(f" ({error.step})")
    return Text.verbatim(f"{file}: ") + (place.told(what) if place else what)
