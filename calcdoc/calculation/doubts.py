"""Warns of results too good to be true, which point to a force in the wrong unit or with its thousands misread."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from calcdoc.calculation.judge import Judge
from calcdoc.calculation.loads import typed_of
from calcdoc.engine.frame import Index
from calcdoc.engine.judging import NO_RATIO
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Amount, Text, advice
from calcdoc.methods.method import Candidate
from calcdoc.model.project import Load

LOW = 0.02  # a utilization that no real member has
_FORCES = ("N_above", "F", "N_below", "Q")  # of two that a load gives, the later is quoted
_KEPT = (*_FORCES, "a", "gamma_b1")  # what a load is without its moments and its relief
_THOUSANDS = re.compile(r"\s*[-+−]?(\d{1,3})(?<!\b0)([.,])(\d{3})(?![\d.,]|[eE][-+\d])")
_MAY_BE_THOUSANDS = Text(
    "Load {load}: the force “{typed}” was read as {force}, which takes under 2 % of the resistance, and is in doubt.",
    "Сочетание {load}: сила «{typed}» принята равной {force}, что составляет менее 2 % несущей способности; "
    "значение требует подтверждения.",
) + advice(
    "If thousands are meant, write {whole}; if not, write {fraction}.",
    "Если имелись в виду тысячи, напишите {whole}; если нет — {fraction}.",
)
_LOW = Text(
    "The utilization is only {utilization}.", "Коэффициент использования составляет всего {utilization}."
) + advice("Check the loads and their units.", "Проверьте нагрузки и их единицы измерения.")


def misread_thousands(
    loads: Sequence[Load], judge: Judge, candidates: Sequence[Candidate]
) -> Iterator[tuple[Index, Remark]]:
    """Find the loads whose force, such as "1.200", may have been meant in thousands and alone is next to nothing."""
    suspects = {
        number: (key, found)
        for key in _FORCES
        for number, typed in typed_of(loads, key)
        if (found := _THOUSANDS.match(typed))
    }
    if not suspects:
        return
    alone = judge.keeping(_KEPT).verdicts(candidates).utilization
    if low := [number for number in sorted(suspects) if NO_RATIO < alone[number] < LOW]:
        (key, found), load = suspects[low[0]], loads[low[0]]
        whole, mark, fraction = found.groups()
        yield (
            np.array(low),
            remark(
                "may-be-thousands",
                _MAY_BE_THOUSANDS,
                blocks_pass=True,
                load=load.name,
                typed=load.given[key].typed,
                force=Amount(float(load.given[key].value), "kN"),
                whole=whole + fraction,
                fraction=f"{whole}{mark}{fraction}0",
            ),
        )


def low_utilization(utilization: float) -> Iterator[Remark]:
    """Warn of a member whose greatest utilization is next to nothing."""
    if NO_RATIO < utilization < LOW:
        yield remark("low-utilization", _LOW, utilization=Amount(utilization))
