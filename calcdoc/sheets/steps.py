"""The few steps that a sheet needs beyond those of a method, and the words for a step that has no value."""

from typing import ClassVar

import numpy as np

from calcdoc.engine.expression import Expr
from calcdoc.engine.frame import Frame
from calcdoc.engine.nodes import node
from calcdoc.engine.operations import Value
from calcdoc.engine.steps import Check, Step
from calcdoc.engine.text import Text


class NoValue(ValueError):
    """A step has no value, for a reason that the sheet's author can be told."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


@node
class Refusal(Expr):
    """Stands in the last case of a look-up, where the table has no answer."""

    why: Text

    def run(self, frame: Frame, row: int) -> Value:
        raise NoValue(self.why)


@node
class TableStep(Step):
    """A value read from a table. Its cases are the rows, and only the one that holds is shown."""

    shows_failed_cases: ClassVar[bool] = False


@node
class Inequality(Check):
    """A check that one side is no greater than the other."""

    smaller: Expr
    greater: Expr

    def compute(self, frame: Frame, row: int) -> Value:
        smaller, greater = self.smaller.run(frame, row), self.greater.run(frame, row)
        if np.any(smaller < 0) or np.any(greater <= 0):
            raise NoValue(
                Text(
                    "a check's ratio needs sides that are not negative, and no zero below; compare abs(…), or write "
                    "`require` for a condition with no ratio",
                    "для коэффициента использования обе части проверки должны быть неотрицательны, а большая — не "
                    "равна нулю; сравнивайте abs(…) или запишите условие без коэффициента словом «требование»",
                )
            )
        return super().compute(frame, row)
