"""The loads on a car's four wheels from its weight, downforce and accelerations, and its limit cases.

Lateral transfer is shared between the axles as the weight is (Pokladník 2022). Accelerations are in g.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array

GRAVITY = 9.81  # m/s²


@dataclass(frozen=True)
class Car:
    mass: float
    wheelbase: float
    tracks: tuple[float, float]  # front, rear
    cg_to_front_axle: float
    cg_height: float
    tyre_radius: float
    lift_areas: tuple[float, float]  # Cz·S on each axle, downward, in m²
    air_density: float  # kg/m³

    @property
    def weight(self) -> float:
        return self.mass * GRAVITY

    @property
    def shares(self) -> tuple[float, float]:
        """Of the weight, on each axle."""
        rear = self.cg_to_front_axle / self.wheelbase
        return 1 - rear, rear


@dataclass(frozen=True)
class WheelLoad:
    """A load case on the left wheel, in N: along its heading, to its left and up, at the contact point."""

    name: str
    title: str
    fx: float
    fy: float
    fz: float
    caliper: float = 0.0  # the pads' friction force, which drags the caliper the way the wheel turns
    torque: float = 0.0  # of the hub motor on the wheel, in N·mm; positive drives
    aligning: float = 0.0  # the tyre's moment about z, in N·mm
    shaft_torque: float = 0.0  # of the half-shaft on the wheel, in N·mm; the chassis takes its reaction

    @property
    def force(self) -> tuple[float, float, float]:
        return self.fx, self.fy, self.fz


def downforce(car: Car, speed: ArrayLike, axle: int = 0) -> Array:
    """On the front axle (0) or the rear (1), at a speed in m/s."""
    return 0.5 * car.air_density * car.lift_areas[axle] * np.square(speed)


def lateral_transfer(car: Car, lateral: ArrayLike, axle: int = 0) -> Array:
    return car.weight * car.shares[axle] * np.asarray(lateral) * car.cg_height / car.tracks[axle]


def wheel_loads(car: Car, speed: ArrayLike, forward: ArrayLike, leftward: ArrayLike, upward: float = 1.0) -> Array:
    """Front left, front right, rear left, rear right, along the first axis. They sum to weight plus downforce.

    `upward` multiplies the weight. A wheel cannot pull on the road: when one lifts, its partner carries the whole axle.
    """
    total = upward * car.weight + downforce(car, speed, 0) + downforce(car, speed, 1)
    pitch = car.weight * np.asarray(forward) * car.cg_height / car.wheelbase
    front = np.clip(upward * car.weight * car.shares[0] - pitch + downforce(car, speed, 0), 0, total)
    loads = []
    for axle, load in enumerate((front, total - front)):
        left = np.clip(load / 2 - lateral_transfer(car, leftward, axle), 0, load)
        loads += [left, load - left]
    return np.array(loads)


def braking_case(
    name: str, title: str, load: float, grip: float, bend: int, lever: float, radius: float, regeneration: float = 0.0
) -> WheelLoad:
    """All the grip in braking and in cornering at once, which is more than a tyre gives. `bend` is +1 to the left.

    `lever` is the pads' radius and `radius` the tyre's. The caliper takes what the motor does not.
    """
    friction = grip * load
    motor = min(regeneration, friction * radius)
    return WheelLoad(
        name=name,
        title=title,
        fx=-friction,
        fy=bend * friction,
        fz=load,
        caliper=(friction * radius - motor) / lever,
        torque=0.0 - motor,
    )
