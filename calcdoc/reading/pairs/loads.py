"""Sets the loads of two joints side by side, for the contour round both."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from calcdoc.engine.frame import Frame
from calcdoc.engine.trace import LOAD, Given
from calcdoc.engine.units import Language
from calcdoc.methods.shared.joint.inputs import JointActions, theta
from calcdoc.model.load_list import LoadList, Numbers, by_keys_given
from calcdoc.model.project import Load, Member
from calcdoc.model.spelling import identity

_ACTIONS = JointActions()
_GREATEST = {"en": "Greatest of each", "ru": "Наибольшие усилия"}
_UNITS = {"F": (1e3, "kN", "кН"), "M": (1e6, "kN*m", "кН·м"), "p": (1e-3, "kPa", "кПа"), "g": (1.0, "", "")}
_SHARED = ("p", "gamma_b1")  # of each, the lesser is the worse
_OF_CONCRETE, _LONG_TERM = "concrete.gamma_b1", 0.9


class Forces(NamedTuple):
    """A joint's loads as they act at its support's centroid, in the project's axes."""

    id: str
    names: list[str]
    values: dict[str, Numbers]  # F, Mx, My; `unsigned`; those of _SHARED, NaN where a load has none; `concrete`
    is_concurrent: bool

    def row(self, number: int) -> dict[str, float]:
        return {key: each.item(number) for key, each in self.values.items()}

    def greatest(self) -> dict[str, float]:
        found = {key: float(each.min() if key in _SHARED else abs(each).max()) for key, each in self.values.items()}
        if not np.isnan(factors := self.values["gamma_b1"]).all():
            found["gamma_b1"] = float(np.where(np.isnan(factors), self.values["concrete"], factors).min())
        return found


def forces_of(member: Member) -> Forces:
    """Work out each load's force and moments, however they were given."""
    loads = member.loads
    listed = loads if isinstance(loads, LoadList) else LoadList([load.name for load in loads], loads, [])
    arrays, size = listed.arrays(), len(listed)
    angle = {theta.key: float(turn.value)} if (turn := member.given.get("support.angle")) and turn.value else {}
    wanted = {"F": _ACTIONS.F, "Mx": _ACTIONS.given_x, "My": _ACTIONS.given_y}
    values = {key: np.zeros(size) for key in (*wanted, "unsigned")}
    for keys, numbers in by_keys_given(arrays, size):
        frame = Frame(angle | {LOAD + key: arrays[key][numbers] for key in keys}, count=len(numbers))
        for key, step in wanted.items():
            values[key][numbers] = frame[step]
        is_turned = bool(angle) and "own_axes" in keys
        values["unsigned"][numbers] = is_turned or frame[_ACTIONS.unsigned_x | _ACTIONS.unsigned_y]
    values |= {key: arrays.get(key, np.full(size, np.nan)) for key in _SHARED}
    own = member.given.get(_OF_CONCRETE)  # a load with no factor takes the concrete's
    values["concrete"] = np.full(size, float(own.value) if own else _LONG_TERM)
    return Forces(member.id, list(listed.names), values, listed.is_concurrent)


def paired(first: Forces, second: Forces, language: Language) -> tuple[list[Load], bool]:
    """Pair the loads by name. Where some do not pair, add one with the greatest of each, and say that it was added."""
    others = {identity(name): number for number, name in enumerate(second.names)}
    are_concurrent = first.is_concurrent and second.is_concurrent
    loads = [
        _load(name, (first, second), (first.row(number), second.row(others[identity(name)])), language)
        for number, name in enumerate(first.names)
        if are_concurrent and identity(name) in others
    ]
    if len(loads) == len(first.names) == len(second.names):
        return loads, False
    rows = (first.greatest() | {"unsigned": 1.0}, second.greatest())
    return [*loads, _load(_GREATEST[language], (first, second), rows, language)], True


def _load(name: str, joints: tuple[Forces, ...], rows: tuple[dict[str, float], ...], language: Language) -> Load:
    def typed(key: str, value: float, origin: str) -> Given:
        size, en, ru = _UNITS[key[0]]
        number = f"{value / size:.4f}"
        text = f"{number.replace('.', ',')} {ru}" if language == "ru" else f"{number} {en}"
        # Rounded once, as a typed number is: verify reads the text again and expects the very same value.
        return Given(float(Fraction(number) * Fraction(str(size))), text.strip(), origin)

    given = {
        f"{key}_{which}": typed(key, row[key], joint.id)
        for key in ("F", "Mx", "My")
        for which, joint, row in zip(("first", "second"), joints, rows, strict=True)
        if key == "F" or row[key]
    }
    if not all(np.isnan(row["gamma_b1"]) for row in rows):
        rows = tuple(row | {"gamma_b1": row["concrete"]} if np.isnan(row["gamma_b1"]) else row for row in rows)
    for key in _SHARED:
        if (least := float(np.min([row[key] for row in rows]))) == least:
            given[key] = typed(key, least, ", ".join(joint.id for joint in joints))
    if any(row["unsigned"] for row in rows):
        given["any_sign"] = Given(True, "true")
    return Load(name, given)
