"""What the schedules say of a member. The trace holds it, since a member that is not worked has no steps there."""

from typing import Literal

from msgspec import Struct

from calcdoc.engine.text import Amount, Text

Position = Literal["interior", "edge", "corner", "footing", "drawn"]


class ScheduledValue(Struct, frozen=True):
    symbol: str
    title: Text
    amount: Amount


class JointKind(Struct, frozen=True):
    support: str  # "blade", or the first key of its form of support, such as "diameter"
    position: Position
    is_cut: bool  # openings take a part of a governing contour


class Reinforcement(Struct, frozen=True):
    layout: dict[str, float]  # by the keys of the project file
    words: tuple[str, ...] = ()  # its class
    count: int = 0  # of bars, where the layout places them
    mass: float | None = None
    is_chosen: bool = False  # by the program
    is_needed: bool = False  # the joint does not pass without it
    suffices: bool = True  # or else no layout passes, and this is only the best


class Digest(Struct, frozen=True):
    """A member under its governing load, by the method that decides its verdict."""

    values: tuple[ScheduledValue, ...] = ()  # of the method's columns
    decided_by: Text | None = None  # the governing contour or check, if it is not the usual one
    joint: JointKind | None = None
    bars: Reinforcement | None = None
