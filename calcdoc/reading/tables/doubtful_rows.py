"""Finds the rows of a table of loads that are no ordinary loads: those that pull, and those that look like a total."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Text, advice
from calcdoc.engine.trace import Given
from calcdoc.model.load_list import Numbers
from calcdoc.model.spelling import shown
from calcdoc.reading.tables.keys import ID
from calcdoc.reading.tables.opened import LISTED, OpenedTable

NOISE = 10.0  # N: forces that differ by no more are equal
NEARLY_ALL = 0.9  # of a table's rows. If so many pull, its sign is wrong

_ROUNDING = 2e-3  # by which a total of rounded numbers may differ from their sum
TOTAL = re.compile(r"(?i)\W*(?:(?:grand |sub)?total|sum\b|итог|всего|сумма|Σ|∑)")


def listed(names: Iterable[str]) -> Text:
    """List the first few names, each once, and count the rest."""
    distinct = list(dict.fromkeys(names))
    more = Text(" and {n} more", " и ещё {n}").format(n=len(distinct) - LISTED)
    first = Text.verbatim("; ".join(map(shown, distinct[:LISTED])))
    return first + more if distinct[LISTED:] else first


def pulling(names: Iterable[str]) -> Remark:
    """Make the remark on a joint's loads whose punching force is negative."""
    text = Text(
        "Loads that pull are not checked, since the slab is then punched from its other face: {names}.",
        "Не проверены сочетания с отрывающей силой, при которой плита продавливается с другой стороны: {names}.",
    ) + advice(
        "Check them as a joint of its own, with the depth and the bars of that face, and leave them out with where.",
        "Проверьте их отдельным узлом, с рабочей высотой и арматурой этой грани, и исключите здесь в where.",
    )
    return remark("load-pulls", text, blocks_pass=True, names=listed(names))


def noise_force(force: float, origin: str = "") -> Given:
    """Return the absolute value of a force that is negative by no more than noise, so that its row is checked."""
    value = max(round(abs(force) * 10_000), 1) / 10_000
    return Given(value, f"{value:.4f} N", origin)


def punching_forces(values: Mapping[str, Numbers], count: int) -> Numbers:
    """Return the punching force of each of `count` rows, however it is given; NaN where it gives none."""
    blank = np.full(count, np.nan)
    force, below, above = (values.get(key, blank) for key in ("F", "N_below", "N_above"))
    return np.where(np.isnan(force), np.where(np.isnan(below), above, below - np.nan_to_num(above)), force)


def total_rows(
    table: OpenedTable, values: Mapping[str, Numbers], names: Sequence[str], ids: Sequence[str]
) -> list[int]:
    """Return the places of the rows whose force is the sum of those above, and that lack a name and an id of their own.

    `names` are the loads' and `ids` their members', for each row.
    """
    key = next((key for key in ("F", "N_below", "N_above", "Q") if key in values), None)
    if key is None or ID not in table.columns:
        return []
    has_names, own_ids = any(names), table.columns[ID].texts
    called = {name for name in set(names) if TOTAL.match(name)}
    if has_names:
        suspects = [place for place, name in enumerate(names) if name in called or not (name or own_ids[place])]
    else:  # a blank id is then the usual way to give a further load, so only the table's last row is doubted
        is_unusual = len(set(ids)) > 1 or all(own_ids[:-1])
        suspects = [len(ids) - 1] if is_unusual and not own_ids[-1] else []
    if not suspects:
        return []
    forces = np.nan_to_num(values[key])
    sums, found = np.concatenate([[0.0], np.cumsum(forces)]), list[int]()
    firsts = {id: place for place, id in reversed(list(enumerate(ids)))}
    totals = 0.0  # of the rows found, which a grand total leaves out
    for place in suspects:
        starts = [found[-1] + 1 if found else 0, *([firsts[ids[place]]] if has_names else [])]
        above = [sums[place] - sums[start] for start in starts if place - start > 1]
        above += [sums[place] - totals] if found else []
        if forces[place] and any(abs(each - forces[place]) <= _ROUNDING * abs(forces[place]) for each in above):
            found.append(place)
            totals += forces[place]
    return found


def like_a_total(rows: Iterable[int]) -> Remark:
    """Make the remark on rows that look like a total, given as the spreadsheet numbers them."""
    text = Text(
        "row {rows} looks like the total of those above it, and is checked as a load.",
        "строка {rows} похожа на итог стоящих выше строк, но проверена как нагрузка.",
    ) + advice(
        "If it is a load, give it an id and a name of its own; if not, delete it, or leave it out with where.",
        "Если это нагрузка, впишите её марку и название; если нет — удалите строку или исключите её в where.",
    )
    return remark("total-row", text, blocks_pass=True, rows=listed(map(str, rows)))
