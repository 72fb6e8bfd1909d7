"""The forces on a left wheel throughout a lap (after Pokladník 2022)."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.motion.lap import Lap
from underframe.vehicle.quarter_car import QuarterCar, respond
from underframe.vehicle.roads import Road, random_road
from underframe.vehicle.wheel_loads import Car, downforce, wheel_loads

RATE = 200.0  # samples a second: about ten in a cycle of wheel hop
_COASTING = 0.25  # g, within which the motor neither drives nor regenerates
_RELEASED = 20  # the percentile of the pressure that is taken for zero
_AGREES = 0.3  # the least correlation of pressure with deceleration


@dataclass(frozen=True)
class Traction:
    grip: float
    axle: int  # 0 in front, 1 at the rear
    braking_share: float  # the axle's
    motor_force: float  # at the tyre, from a hub motor or a half-shaft
    motor_speed: float  # m/s, above which the motor's power is constant
    regenerates: bool


@dataclass(frozen=True, eq=False)
class LapForces:
    """N at the contact point, at each instant."""

    time: Array
    vertical: Array
    lateral: Array  # to the left
    braking: Array  # rearward, from the disc
    motor: Array  # forward
    by_pressure: bool  # the braking follows a logged pressure, and is not inferred from deceleration
    road: Road


def lap_forces(car: Car, traction: Traction, corner: QuarterCar, lap: Lap, road_class: str, seed: int) -> LapForces:
    """All four tyres work at one coefficient of friction across the car, and both brakes of an axle alike."""
    time = np.arange(0, lap.time[-1] + 1 / RATE, 1 / RATE)
    speed, forward, leftward = (np.interp(time, lap.time, each) for each in (lap.speed, lap.forward, lap.leftward))
    distance = 1000 * speed.cumsum() / RATE
    road = random_road(road_class, distance[-1], seed)
    bumps = respond(corner, road, time, distance, downforce(car, speed, traction.axle) / 2)
    loads = wheel_loads(car, speed, forward, leftward)
    load = loads[2 * traction.axle]
    on_road = (load + bumps.tyre_force).clip(min=0)
    lateral = car.weight * leftward * on_road / loads.sum(axis=0)

    needed = car.weight * np.abs(forward) / 2 * np.where(forward < 0, traction.braking_share, 1)
    most = traction.motor_force * traction.motor_speed / speed.clip(min=traction.motor_speed)
    motor = np.sign(forward) * np.minimum(needed, most) * (np.abs(forward) > _COASTING)
    if not traction.regenerates:
        motor = motor.clip(min=0)
    braking = np.where(forward < 0, needed + motor, 0)
    by_pressure = False
    if lap.brake is not None:
        pressure = (np.interp(time, lap.time, lap.brake) - np.percentile(lap.brake, _RELEASED)).clip(min=0)
        by_pressure = bool(pressure.std() and braking.std() and np.corrcoef(pressure, braking)[0, 1] > _AGREES)
        if by_pressure:
            braking = pressure * (pressure @ braking) / (pressure @ pressure)
    # An unloaded wheel locks or spins before it passes more.
    held = np.minimum(1, traction.grip * on_road / np.abs(motor - braking).clip(min=1e-9))
    return LapForces(
        time=time,
        vertical=load + bumps.link_force,
        lateral=lateral,
        braking=braking * held,
        motor=motor * held,
        by_pressure=by_pressure,
        road=road,
    )
