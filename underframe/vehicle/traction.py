"""The force at the wheels in each gear, and what the vehicle can do with it (Krmela 2021).

Torques are in N·m, powers in kW, engine speeds in rpm and road speeds in km/h.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.vehicle.gear_steps import road_speed
from underframe.vehicle.resistances import air_resistance, road_factor
from underframe.vehicle.wheel_loads import GRAVITY

_SAMPLES = 60
_HALVINGS = 40


def power_of(torque: float, speed: float) -> float:
    return torque * speed * math.tau / 60 / 1000


@dataclass(frozen=True, eq=False)
class Engine:
    """Its full-load curve, straight between the points."""

    speeds: Array  # rising
    torques: Array
    rated_speed: float  # of greatest power

    def torque(self, speed: float) -> float:
        return float(np.interp(speed, self.speeds, self.torques))

    @property
    def peak_torque(self) -> float:
        return float(self.torques.max())

    @property
    def peak_torque_speed(self) -> float:
        return float(self.speeds[self.torques.argmax()])

    @property
    def rated_power(self) -> float:
        return power_of(self.torque(self.rated_speed), self.rated_speed)

    @cached_property
    def samples(self) -> list[float]:
        """Its own speeds, and enough between them to draw and search by."""
        return np.union1d(self.speeds, np.linspace(self.speeds[0], self.speeds[-1], _SAMPLES)).tolist()


@dataclass(frozen=True)
class Traction:
    """Each method takes a total ratio, from the engine to the wheels."""

    engine: Engine
    mass: float
    wheel_radius: float
    efficiency: float
    drag: float
    area: float  # m²
    air_density: float

    @property
    def weight(self) -> float:
        return self.mass * GRAVITY

    def speed(self, ratio: float, engine_speed: float) -> float:
        return road_speed(engine_speed, self.wheel_radius, ratio)

    def speeds(self, ratio: float) -> list[float]:
        return [self.speed(ratio, each) for each in self.engine.samples]

    def force(self, ratio: float, speed: float) -> float:
        torque = self.engine.torque(speed / self.speed(ratio, 1))
        return torque * self.efficiency * ratio / (self.wheel_radius / 1000)

    def air(self, speed: float) -> float:
        return air_resistance(self.drag, self.area, speed, self.air_density)

    def resistance(self, speed: float, rolling: float, slope: float = 0.0) -> float:
        return self.weight * road_factor(rolling, slope) + self.air(speed)

    def dynamic_factor(self, ratio: float, speed: float) -> float:
        return (self.force(ratio, speed) - self.air(speed)) / self.weight

    def fastest(self, ratio: float, rolling: Callable[[float], float], slope: float = 0.0) -> float | None:
        """The highest steady speed in this gear, which the engine's last speed may set. None if it stalls."""
        return _last(self.speeds(ratio), lambda v: self.force(ratio, v) >= self.resistance(v, rolling(v), slope))

    def shift_speed(self, ratio: float, higher: float) -> float:
        """Where the higher gear begins to pull harder, or else where the engine runs out."""
        speeds = self.speeds(ratio)
        lowest = self.speed(higher, self.engine.speeds[0])
        return _last(speeds, lambda v: v < lowest or self.force(ratio, v) >= self.force(higher, v)) or speeds[0]


def rotating_mass_factor(ratio: float, wheels: float, engine: float) -> float:
    """ϑ, from the share of the mass that the wheels add, and that the engine adds at a total ratio of 1."""
    return 1 + wheels + engine * ratio**2


def acceleration(dynamic_factor: float, rolling: float, rotating: float) -> float:
    """m/s², on the level."""
    return (dynamic_factor - rolling) * GRAVITY / rotating


def towable_mass(dynamic_factor: float, mass: float, rolling: float, slope: float) -> float:
    """What the engine can pull. It is negative where the vehicle cannot climb by itself."""
    return mass * (dynamic_factor / road_factor(rolling, slope) - 1)


def _last(speeds: list[float], holds: Callable[[float], bool]) -> float | None:
    """The highest speed for which it holds."""
    index = next((index for index in reversed(range(len(speeds))) if holds(speeds[index])), None)
    if index is None:
        return None
    low = speeds[index]
    high = speeds[min(index + 1, len(speeds) - 1)]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
