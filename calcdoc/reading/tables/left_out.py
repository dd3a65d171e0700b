"""Finds the cells of a table that are left out or may be misread, and tells which members that concerns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import Text, by_reader, engineer_only, mended
from calcdoc.engine.units import dimension_of
from calcdoc.model.fields import Quantity
from calcdoc.model.heads import HEAD_WORDS
from calcdoc.model.quantity import is_bare
from calcdoc.model.spelling import folded, shown
from calcdoc.reading.tables.cells import Cells
from calcdoc.reading.tables.keys import ID, LOAD
from calcdoc.reading.tables.layout import Layout, after_numbers, header_of, known_unit, name_in
from calcdoc.reading.tables.opened import LISTED, LeftOut, OpenedTable
from calcdoc.reading.tables.spreadsheet import Cell, Flawed, letters
from calcdoc.reading.tables.unread import doubt_of, holds_quantities, says_no, topic_of

_SUMMARY = r"(?i)max|min|total|sum|макс|мин|итог|всего|сумм"
_HEADLESS = Text(
    "the cell has no header; give its column one, or look for a decimal comma or a stray separator in the row",
    "у ячейки нет заголовка; озаглавьте столбец или поищите в строке десятичную запятую либо лишний разделитель",
)
_VALUES_ABOVE = Text(
    "a row of values stands above the headers; move it below them, or remove it",
    "строка со значениями стоит выше заголовков; перенесите её под них или удалите",
)


def check_columns(table: OpenedTable, layout: Layout, separator: str) -> None:
    """Remark on unread columns. A table may have its own, so one that only looks like a key cannot be refused."""
    headless = dict(_headless(table, layout, separator))
    if names := [*map(header_of, layout.unread), *headless]:
        text = Text("columns not read: {headers}.", "не прочитаны столбцы: {headers}.")
        rows = layout.rows_with(*map(layout.texts, layout.unread), *headless.values())
        table.findings.append(LeftOut(remark("unread-columns", text, headers="; ".join(names)), rows))
    for column in layout.unread:
        if not layout.has_force_unit(column) and (doubt := doubt_of(column, layout, table.columns)):
            texts = ["" if says_no(text) else text for text in layout.texts(column)]
            rows = layout.rows_with(texts, or_zero=doubt.code != "unread-forces")
            table.findings += [LeftOut(doubt, rows, letter=letters(column.header.column))] if rows else []
    for letter, cells in headless.items():
        if table.is_sound and holds_quantities(cells):
            text = mended(
                Text(
                    "column {letter} holds quantities, but has no header and is not read",
                    "в столбце {letter} есть величины, но нет заголовка, и он не прочитан",
                ),
                Text("; give it a header", "; озаглавьте его"),
            )
            doubt = remark("column-without-header", text, blocks_pass=True, letter=letter)
            table.findings.append(LeftOut(doubt, layout.rows_with(cells)))


def _headless(table: OpenedTable, layout: Layout, separator: str) -> Iterator[tuple[str, Sequence[str]]]:
    """Yield columns with words but no header, by letter. Refuse numbers there: they may be forces or shifted cells."""
    rows, headed = layout.headed.rows, {column.header.column for column in layout.headed.columns}
    for column, texts in enumerate(rows.columns):
        if column in headed:
            continue
        filled = [
            Cell(each, row, column)
            for row, each in zip(rows.numbers, texts, strict=True)
            if each and not isinstance(each, Flawed)
        ]
        is_index = all(cell.text.isdecimal() for cell in filled) and column == 0
        for cell in filled:
            if (separator and column >= layout.headed.width) or (is_bare(cell.text) and not is_index):
                table.refuse(_HEADLESS, cell.place, "headless")
        if filled:
            yield letters(column), texts


def _has_its_unit(column: Cells, text: str) -> bool:
    unit = known_unit(next(after_numbers([text]), ""))
    return isinstance(column.field, Quantity) and bool(unit and dimension_of(unit) == dimension_of(column.field.unit))


def check_titles(table: OpenedTable, layout: Layout) -> None:
    """Look for rows of values above the headers, where sorting a sheet can leave them to pass for a title."""
    held = {each.letter: each for each in table.columns.values()}
    for row in layout.headed.titles:
        cells = [(held[letter], cell) for cell in row.cells() if (letter := letters(cell.column)) in held and cell.text]
        numbers = [cell for column, cell in cells if isinstance(column.field, Quantity) and is_bare(cell.text)]
        values = [column for column, cell in cells if cell in numbers or _has_its_unit(column, cell.text)]
        if not values or all(cell.text == str(cell.column + 1) for _, cell in cells):  # the columns' numbers
            continue
        id = next((cell.text for column, cell in cells if column.key == ID), "")
        if numbers and id and (id in table.columns[ID].texts or len(numbers) > 1):
            table.refuse(_VALUES_ABOVE, numbers[0].place, "above")
            continue
        text = mended(
            Text(
                "row {row} holds numbers, but is above the headers and is not read",
                "строка {row} содержит числа, но стоит выше заголовков и не прочитана",
            ),
            Text(
                "; if they are needed, move it below the headers, and otherwise remove them",
                "; если они нужны, перенесите её под заголовки, иначе удалите их",
            ),
        )
        # With a blank id, a load may be anyone's.
        is_load = len(cells) > 1 and any(column.key.startswith(LOAD) for column in values)
        is_anyones = not id and is_load and not any(re.match(_SUMMARY, text) for text in row.texts)
        doubt = remark("row-above-headers", text, blocks_pass=True, row=row.number)
        table.findings.append(LeftOut(doubt, layout.headed.rows.numbers if is_anyones else (), id))


def check_groups(table: OpenedTable, layout: Layout) -> None:
    """Warn of a support's size under another group's header: under a merged "Opening", cx is still the support's."""
    headed = layout.headed
    sizes = {
        cells.letter: cells
        for key, cells in table.columns.items()
        if key.startswith("support.") and key not in layout.mapped and "." not in name_in(cells.header)
    }
    groups = [cell for cell in headed.groups.cells() if cell.text] if headed.groups and sizes else []
    for group, after in zip_longest(groups, groups[1:]):
        # The first cell is a title.
        topic = topic_of(group.text) or ("head" if re.search(HEAD_WORDS, group.text) else "")
        if not group.column or topic not in ("openings", "footing", "head"):
            continue
        for place in range(group.column, after.column if after else headed.width):
            if cells := sizes.get(letters(place)):
                text = by_reader(
                    engineer=Text(
                        'the column "{header}" under "{group}" is read as {key}; write the whole key in its header, '
                        "such as {topic}.cx or {key}.",
                        "столбец «{header}» под «{group}» прочитан как {key}; напишите в заголовке ключ целиком, "
                        "например {topic}.cx или {key}.",
                    ),
                    reviewer=Text(
                        'the column "{header}" under "{group}" is ambiguous, and may have been misread.',
                        "столбец «{header}» под «{group}» озаглавлен неоднозначно и мог быть прочитан неверно.",
                    ),
                )
                doubt = remark(
                    "column-under-group",
                    text,
                    blocks_pass=True,
                    header=cells.header,
                    group=shown(group.text),
                    key=cells.key,
                    topic=topic,
                )
                table.findings.append(LeftOut(doubt, layout.rows_with(cells.texts)))


class Told(NamedTuple):
    notice: Remark  # for the project
    remark: Remark  # for each of the notice's members, if it blocks a pass


def told(
    table: OpenedTable, places: Mapping[str, Sequence[int]], ids: Sequence[str], others: Sequence[OpenedTable]
) -> Iterator[Told]:
    """Yield a table's findings with their members. `places` are its members' rows, and `ids` the project's members."""
    read_elsewhere = {
        cells.letter
        for other in others
        if (other.path, other.sheet) == (table.path, table.sheet)
        for cells in other.columns.values()
    }
    if not (findings := [finding for finding in table.findings if finding.letter not in read_elsewhere]):
        return
    names, owners, rows = list(places), np.full(len(table.rows) or 1, -1), np.array(table.rows)
    for number, own in enumerate(places.values()):
        owners[list(own)] = number
    by_name: dict[str, list[str]] = {}
    for id in ids if any(finding.id for finding in findings) else ():
        by_name.setdefault(folded(id), []).append(id)
    for finding in findings:
        # A row with nothing but unread cells has a blank id, and so belongs to the member above.
        found = np.maximum(np.searchsorted(rows, finding.rows, "right") - 1, 0)
        members = [names[number] for number in np.unique(owners[found]).tolist() if number >= 0]
        members += by_name.get(folded(finding.id), [])
        own_remark = replace(
            finding.remark,
            text=Text.verbatim(f"{table.name}: ") + finding.remark.text,
            arguments=(("table", Text.verbatim(table.name)), *finding.remark.arguments),
            blocks_pass=finding.remark.blocks_pass and bool(members),
        )
        text = own_remark.text
        if own_remark.blocks_pass:
            listed = ", ".join(map(shown, members[:LISTED])) + ", …" * (len(members) > LISTED)
            text += engineer_only(
                Text(" Until then these cannot pass: {ids}.", " До этого расчёт не завершён для: {ids}.")
            ).format(ids=listed)
        yield Told(replace(own_remark, text=text, members=tuple(members)), own_remark)
