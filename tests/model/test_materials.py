import pytest

from calcdoc.model.materials import concrete_class, steel_class
from calcdoc.model.spelling import Unreadable


@pytest.mark.parametrize(
    ("typed", "name"), [("В25", "B25"), ("b 25", "B25"), ("в12,5", "B12.5"), ("В-30", "B30"), ("с30/37", "C30/37")]
)
def test_concrete(typed, name):
    assert concrete_class(typed) == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [("А500С", "A500"), ("а500сп", "A500"), ("B500B", "B500"), ("В500С", "B500"), ("А-I", "A240"), ("A-III", "A400")],
)
def test_steel(typed, name):
    assert steel_class(typed) == name


@pytest.mark.parametrize("typed", ["B500", "B27", "C30", "C30/35", "М350", "25", ""])
def test_unknown_concrete(typed):
    with pytest.raises(Unreadable, match="unknown concrete class"):
        concrete_class(typed)


@pytest.mark.parametrize("typed", ["B25", "A-II", "A300", "A5000", "Вр500", "А-IIIв"])
def test_unknown_steel(typed):
    with pytest.raises(Unreadable, match="unknown steel class"):
        steel_class(typed)
