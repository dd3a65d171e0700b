"""Writes a joint's paired forces as the keys of its loads, in the joint's axes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from calcdoc.engine.trace import Given
from calcdoc.geometry.cleaning import off_axes
from calcdoc.model.load_list import LoadList, Numbers, Places
from calcdoc.model.schema import CheckedTable, PunchingTable
from calcdoc.model.spelling import identity
from calcdoc.model.supports import Support
from calcdoc.model.tables import number
from calcdoc.reading.analysis.combinations import Force
from calcdoc.reading.analysis.directions import Directions
from calcdoc.reading.analysis.pairing import Paired
from calcdoc.reading.analysis.results import Results
from calcdoc.reading.tables.doubtful_rows import noise_force
from calcdoc.reading.tables.stated import unambiguous

# What is known of the moments' signs: nothing; only that of one column against the other; or all.
Signs = Literal["none", "relative", "all"]

_ON = Given(True, "true")
_SLIGHT = 200e3  # N: a smaller force that is typed as 1.200 may be doubted as thousands, so it gets a fourth place
_LONGEST = 190  # characters in a load's name, before a number that tells it from another


class _Key(NamedTuple):
    """Where one key of a load comes from."""

    side: int  # 1 for the column below and 2 for the one above, as in `Paired`
    part: int  # 0 for the force; 1 and 2 for the moments
    sign: int = 1


@dataclass(frozen=True, eq=False)
class JointForces:
    """The loads that an analysis gives one joint, before its support's angle is known."""

    loads: Sequence[Paired]
    results: Results | None = None  # None if there are no loads
    directions: Directions | None = None
    signs: Signs = "none"
    is_reaction: bool = False
    is_concurrent: bool = True

    def added_to(self, table: CheckedTable, whole: LoadList) -> LoadList:
        """Return a member's other loads, followed by these."""
        if not self.loads:
            return whole
        support = table.support if isinstance(table, PunchingTable) else None
        # Reactions are in the model's axes, and a bar's forces in its own, which turn with the support.
        angle = number(support.angle) if isinstance(support, Support) and not self.is_reaction else None
        block = _Block(self, angle or 0.0)
        parts = [*whole.parts, (block, np.arange(len(block.names)))]
        return LoadList(_unique(whole.names, block.names), whole.written, parts, self.is_concurrent)


def _unique(taken: Sequence[str], names: Iterable[str]) -> list[str]:
    """Return all the names, with a number after each of the new ones that an earlier load has."""
    whole, counts = list(taken), dict.fromkeys(map(identity, taken), 1)
    for name in names:
        name = new = name[:_LONGEST]
        first = key = name if name.isascii() else identity(name)
        while key in counts:
            counts[first] += 1
            key = identity(new := f"{name} ({counts[first]})")
        counts[key] = 1
        whole.append(new)
    return whole


class _Block:
    """A joint's loads as columns of numbers. With unknown axes, each load stands again with x and y exchanged."""

    def __init__(self, forces: JointForces, angle: float) -> None:
        assert forces.results and forces.directions
        self._forces, self._results, directions = forces, forces.results, forces.directions
        first = forces.loads[0]
        sides = [side for side in (1, 2) if first[side]]
        values = {side: np.array([_side(load, side).values for load in forces.loads]) for side in sides}
        differ = np.any([np.abs(each[:, 1]) != np.abs(each[:, 2]) for each in values.values()], axis=0)
        again = np.flatnonzero(differ & (not directions.has_axes))
        self._loads = np.concatenate([np.arange(len(forces.loads)), again])
        self.names = [load.name for load in forces.loads]
        self.names += [f"{self.names[at][: _LONGEST - 70]} [x: {directions.titles[1]}]" for at in again.tolist()]
        quarters = round((angle - off_axes(angle)) / (math.pi / 2))
        self._keys = [self._keys_of(sides, parts, quarters) for parts in ((1, 2), (2, 1))]
        self._values: dict[str, Numbers] = {}
        for key, own in self._keys[0].items():
            other, table = self._keys[1][key], values[own.side]
            if own.part == 0 or directions.keys[own.part] or directions.keys[other.part]:
                self._values[key] = np.concatenate(
                    [own.sign * table[:, own.part], other.sign * table[again, other.part]]
                )
        self._add_switches(bool(off_axes(angle)))
        self._replace_noise()

    def _keys_of(self, sides: list[int], parts: tuple[int, int], quarters: int) -> dict[str, _Key]:
        """Return a load's keys, for the parts that act along the support's x and y, and its whole quarter turns."""
        x, y = (parts[0], 1), (parts[1], 1)
        for _ in range(quarters % 4):
            x, y = (y[0], -y[1]), x
        is_signed = self._forces.signs == "all"
        if self._forces.is_reaction:  # a positive moment about y moves the resultant toward −x
            about_y, about_x = _Key(1, x[0], -1 if is_signed else 1), _Key(1, y[0])
            return {"F": _Key(1, 0), "M_about_y": about_y, "M_about_x": about_x}
        words = {side: ("below", "above")[side - 1] for side in sides}
        return {f"N_{word}": _Key(side, 0) for side, word in words.items()} | {
            f"M{axis}_{word}": _Key(side, part, sign if is_signed else 1)
            for axis, (part, sign) in (("x", x), ("y", y))
            for side, word in words.items()
        }

    def _add_switches(self, is_turned: bool) -> None:
        forces, values = self._forces, self._values
        has_signs = np.array([load.only.has_signs for load in forces.loads])[self._loads]
        switches = {"own_axes": np.full(len(has_signs), is_turned)}
        if forces.is_reaction:
            switches["any_sign"] = ~has_signs | (forces.signs != "all")
        elif forces.signs != "none":
            switches |= {"subtract": has_signs, "any_sign": has_signs & (forces.signs == "relative")}
        if any(key.startswith("M") for key in values):
            values |= {key: np.where(is_on, 1.0, np.nan) for key, is_on in switches.items() if is_on.any()}

    def _replace_noise(self) -> None:
        forces, values = self._forces, self._values
        if (is_noise := np.array([load.force < 0 for load in forces.loads])[self._loads]).any():
            for key in values.keys() & {"N_below", "N_above"}:
                values[key][is_noise] = np.nan
            slight = np.array([noise_force(load.force).value for load in forces.loads])[self._loads]
            values["F"] = np.where(is_noise, slight, values.get("F", np.nan))

    def values(self) -> Mapping[str, Numbers]:
        return self._values

    def typed(self, key: str, places: Places) -> Iterable[str]:
        return ()  # the reader of exports has settled what each point and comma means

    def given(self, place: int, is_cited: bool = True) -> dict[str, Given]:
        load = self._forces.loads[self._loads.item(place)]
        keys, found, punching = self._keys[place >= len(self._forces.loads)], {}, load.force
        for key, values in self._values.items():
            if math.isnan(values.item(place)):
                continue
            if key == "F" and punching < 0:
                found[key] = noise_force(punching, f"{self._results.line(load.only.sources[0].rows[0])} (≈ 0)")
            elif key in keys:
                side, part, sign = keys[key]
                force = _side(load, side)
                given = self._results.given(force.sources[part], part, force.values[part], sign, is_cited)
                if part == 0 and punching < _SLIGHT:
                    mark = "," if "," in given.typed else "."
                    given = Given(given.value, unambiguous(given.typed, mark), given.origin)
                found[key] = given
            else:
                found[key] = _ON
        return found


def _side(load: Paired, side: int) -> Force:
    force = load.below if side == 1 else load.above
    assert force
    return force
