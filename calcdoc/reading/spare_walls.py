"""Tells the engineer the ids under which a floor's unloaded wall ends and corners can be given loads."""

from collections.abc import Iterator, Mapping, Sequence

from calcdoc.engine.remarks import Remark, remark
from calcdoc.engine.text import COMMA, Text, engineer_only
from calcdoc.engine.units import label, size
from calcdoc.model.grid import coordinates
from calcdoc.model.project import Floor
from calcdoc.reading.drawn import Spare

_IDS = engineer_only(
    Text(
        "{file}: to check a wall's end or corner, give loads to its id: {ids}; the coordinates are in {unit}.",
        "{file}: чтобы проверить торец или угол стен, задайте усилия для его марки: {ids}; координаты в {unit}.",
    )
)
_AT_ONCE = 40  # ids in one notice


def ids_of_spare_walls(floors: Sequence[Floor], spares: Mapping[str, Spare | None]) -> Iterator[Remark]:
    """Yield notices of the ids that axes have given. A place that several storeys share is told once."""
    told = set()
    for floor in floors:
        scale, listed = size(floor.unit) * floor.scale, []
        for id, at in floor.places.items() if floor.axes else ():
            if (spare := spares.get(id)) and not spare.takes_defaults and (floor.file, at) not in told:
                told.add((floor.file, at))
                listed.append(Text("{id} {at}", "{id} {at}").format(id=id, at=coordinates(at, scale)))
        unit = Text(label(floor.unit, "en"), label(floor.unit, "ru"))
        for first in range(0, len(listed), _AT_ONCE):
            yield remark("wall-ids", _IDS, file=floor.file, ids=COMMA.join(listed[first : first + _AT_ONCE]), unit=unit)
