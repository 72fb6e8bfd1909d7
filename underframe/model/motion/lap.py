"""What a car did over one or more laps."""

from dataclasses import dataclass

from underframe.model.geometry.placement import Array


@dataclass(frozen=True, eq=False)
class Lap:
    title: str
    time: Array  # s, rising from 0
    speed: Array  # m/s
    forward: Array  # acceleration, in g
    leftward: Array
    brake: Array | None = None  # pressure, in any unit
    count: float = 1.0  # of laps that it holds
    remarks: tuple[str, ...] = ()  # on how it was read
    doubts: tuple[str, ...] = ()  # those of them that the user must see
