"""The page and its title blocks, against the sizes of GOST R 21.101-2026."""

from itertools import combinations

import pytest

from calcdoc.report import fonts
from calcdoc.report.page import LEADING, PT, Page


def gost(language="ru", **fields):
    return Page(language, gost=True, fields={"title": "Плита"} | fields)


def box_of(cells, words):
    return next(tuple(cell.box) for cell in cells if " ".join(cell.lines) == words or cell.counter == words)


@pytest.mark.parametrize(("first", "height"), [(True, 40), (False, 15)])
def test_the_cells_tile_the_corner_of_the_frame(first, height):
    boxes = [cell.box for cell in gost().stamp(first=first)]
    assert sum(box.width * box.height for box in boxes) == 185 * height
    assert all(20 <= x <= 205 - w and 292 - height <= y <= 292 - h for x, y, w, h in boxes)
    for a, b in combinations(boxes, 2):
        assert a.x + a.width <= b.x or b.x + b.width <= a.x or a.y + a.height <= b.y or b.y + b.height <= a.y
    assert gost().margins(first=first).bottom == 5 + height + 10


@pytest.mark.parametrize("first", [True, False])
def test_the_columns_of_changes(first):
    cells = gost().stamp(first=first)
    boxes = [box_of(cells, name) for name in ("Изм.", "Кол.уч.", "Лист", "№ док.", "Подп.", "Дата")]
    assert [(x, w, h) for x, _, w, h in boxes] == [
        (20, 10, 5),
        (30, 10, 5),
        (40, 10, 5),
        (50, 10, 5),
        (60, 15, 5),
        (75, 10, 5),
    ]


def test_form_5():
    cells = gost(code="14-КР", stage="Р", organisation="Бюро", author="А", date="12.26").stamp(first=True)
    expected = {
        "14-КР": (85, 252, 120, 15),
        "Плита": (85, 267, 70, 25),
        "Р": (155, 272, 15, 5),
        "sheet": (170, 272, 15, 5),
        "sheets": (185, 272, 20, 5),
        "Бюро": (155, 277, 50, 15),
        "Разраб.": (20, 267, 20, 5),
        "А": (40, 267, 20, 5),
        "12.26": (75, 267, 10, 5),
    }
    assert {words: box_of(cells, words) for words in expected} == expected


def test_form_6():
    cells = gost(code="14-КР").stamp(first=False)
    assert (box_of(cells, "14-КР"), box_of(cells, "sheet")) == ((85, 277, 110, 15), (195, 284, 10, 8))


def test_a_framed_sheet_is_always_a4():
    assert Page("en", gost=True, paper="letter").size == (210, 297)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("words", ["Плита перекрытия " * 12, "Ш" * 150, "Плита " * 500, "Ш" * 3000], ids=range(4))
def test_any_words_fit_their_cells(language, words):
    page = gost(
        language, **dict.fromkeys(("title", "code", "stage", "organisation", "author", "date", "revision"), words)
    )
    for cell in (*page.stamp(first=True), *page.stamp(first=False)):
        assert len(cell.lines) * cell.size * LEADING * PT <= cell.box.height
        assert all(fonts.width(line) * cell.size * PT < cell.box.width for line in cell.lines)


@pytest.mark.parametrize("title", ["Плита перекрытия " * 12, "Ш" * 150], ids=["words", "unbroken"])
def test_a_long_title_stays_whole_and_legible(title):
    cell = next(cell for cell in gost(title=title).stamp(first=True) if cell.box[2:] == (70, 25))
    assert "".join(cell.lines).replace(" ", "") == title.replace(" ", "")
    assert cell.size >= 7


def test_a_long_name_leaves_room_for_the_others_in_the_header():
    page = Page("en", fields={"title": "Slab " * 99, "author": "A" * 200, "checker": "B", "revision": "3"})
    assert page.running_header()[1].endswith("… · Checked by B · Rev. 3")
    assert all(fonts.width(line) * 8.5 * PT <= page.text_width for line in page.running_header())


def test_the_rows_of_signatures():
    page = gost(author="А", checker="Б", inspector="В", approver="ГИП: Г", revision="2")
    rows = [
        " ".join(cell.lines)
        for cell in page.stamp(first=True)
        if cell.box.x < 60 and cell.box.y >= 267  # the posts and the names
    ]
    assert rows == ["Разраб.", "А", "Пров.", "Б", "", "", "Н. контр.", "В", "ГИП", "Г"]
    assert box_of(gost(approver="Г").stamp(first=True), "Утв.") == (20, 287, 20, 5)
    assert box_of(page.stamp(first=True), "Вид док.") == (155, 267, 15, 5)
    assert not any(cell.lines == ("2",) for cell in page.stamp(first=False))  # a calculation is never amended


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("2019-02-06", "06.02.19"),
        ("6.2.2019", "06.02.19"),
        ("06.02.2019 г.", "06.02.19"),
        ("02.2019", "02.19"),
        ("06.02.19", "06.02.19"),
        ("2/6/2019", "2/6/2019"),
    ],
)
def test_dates(typed, printed):
    assert box_of(gost(date=typed).stamp(first=True), printed) == (75, 267, 10, 5)


def test_the_cells_in_the_left_margin():
    cells = list(gost().archive_cells())
    boxes = [box_of(cells, name) for name in ("Инв. № подл.", "Подп. и дата", "Взам. инв. №")]
    assert boxes == [(8, 267, 5, 25), (8, 232, 5, 35), (8, 207, 5, 25)]
