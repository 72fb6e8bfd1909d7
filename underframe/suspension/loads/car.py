"""The car and its quarter car, from [car] and [ride]."""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.errors import require
from underframe.model.geometry.placement import Array
from underframe.suspension.corner import Corner
from underframe.suspension.keys.car import CarKeys, Ride
from underframe.suspension.keys.whole import Keys
from underframe.vehicle.roads import step
from underframe.vehicle.wheel_loads import Car, downforce

if TYPE_CHECKING:
    from underframe.vehicle.quarter_car import QuarterCar, Response

MM_IN_A_METRE = 1000
KMH = 3.6  # in a metre a second
_AFTER_STEP = 0.25  # s for which the step's response is followed
_INSTANTS = 5001
_STIFFEST = (1000.0, 20.0)  # N/mm and N·s/mm at the wheel, for each kg of it: stiffer tables take hours to follow


def require_sound_car(p: Keys) -> None:
    car = p.car
    ride = p.ride
    for small, large in (
        ("car.cg_to_front_axle", "car.wheelbase"),
        ("car.disc_inner_diameter", "car.disc_diameter"),
        ("ride.step_height", "car.tyre_radius"),
    ):
        require(p.value(small) < p.value(large), f"{small} must be less than {large}, which is {p.value(large):g} mm.")
    require(car.disc_diameter < 2 * car.tyre_radius, "car.disc_diameter must be less than twice car.tyre_radius.")
    tables = (("spring_travel", "spring_force", 1.0), ("damper_speed", "damper_force", ride.motion_ratio**2))
    for (along, force, ratio), most in zip(tables, _STIFFEST, strict=True):
        if ride.spring_rate and along == "spring_travel":
            continue
        x = getattr(ride, along)
        y = getattr(ride, force)
        keys = f"ride.{along} and ride.{force}"
        require(len(x) == len(y) >= 2, f"{keys} must have as many numbers as each other, and at least two.")
        require(min(np.diff(x)) > 0 and min(np.diff(y)) > 0, f"{keys} must both rise from each number to the next.")
        steepest = max(np.diff(y) / np.diff(x)) / ratio / ride.unsprung_mass
        require(steepest < most, f"{keys} rise too steeply for a wheel of this ride.unsprung_mass.")
    require(
        ride.damper_speed[0] <= 0 and abs(float(np.interp(0, ride.damper_speed, ride.damper_force))) < 1,
        "ride.damper_speed and ride.damper_force must pass through no force at no speed. Rebound is negative in both.",
    )


def car_of(keys: CarKeys) -> Car:
    tracks = (keys.front_track, keys.rear_track)
    areas = (keys.front_lift_area, keys.rear_lift_area)
    return Car(
        mass=keys.mass,
        wheelbase=keys.wheelbase,
        tracks=tracks,
        cg_to_front_axle=keys.cg_to_front_axle,
        cg_height=keys.cg_height,
        tyre_radius=keys.tyre_radius,
        lift_areas=areas,
        air_density=keys.air_density,
    )


def pad_radius(keys: CarKeys) -> float:
    """In mm from the wheel's axis: where the caliper's force acts."""
    return (keys.disc_diameter + keys.disc_inner_diameter) / 4


def spring_at_the_wheel(ride: Ride, corner: Corner) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Its travel and its force."""
    if not ride.spring_rate or corner.rest.motion_ratio is None:
        return ride.spring_travel, ride.spring_force
    rate = ride.spring_rate / float(corner.rest.motion_ratio[0]) ** 2
    require(rate / ride.unsprung_mass < _STIFFEST[0], "ride.spring_rate is too high for this ride.unsprung_mass.")
    return (0.0, 1.0), (0.0, rate)


def quarter_car_of(ride: Ride, corner: Corner) -> "QuarterCar":
    from underframe.vehicle.quarter_car import QuarterCar  # loads numba, which a refusal should not wait for

    return QuarterCar(
        unsprung=ride.unsprung_mass,
        sprung=ride.sprung_mass,
        tyre_rate=ride.tyre_rate,
        spring=spring_at_the_wheel(ride, corner),
        damper=(ride.damper_speed, ride.damper_force),
        motion_ratio=ride.motion_ratio,
    )


def over_the_step(p: Keys, corner: Corner) -> tuple[Array, "Response"]:
    """The instants, and the quarter car's response at top speed."""
    speed = p.car.top_speed / KMH
    pressed = float(downforce(car_of(p.car), speed, corner.axle)) / 2
    obstacle = (p.ride.step_height, p.ride.step_length, p.car.tyre_radius)
    return _response(quarter_car_of(p.ride, corner), obstacle, speed=speed, pressed=pressed)


@lru_cache(maxsize=4)
def _response(
    car: "QuarterCar", obstacle: tuple[float, float, float], speed: float, pressed: float
) -> tuple[Array, "Response"]:
    from underframe.vehicle.quarter_car import respond

    road = step(*obstacle)
    time = np.linspace(0, road.distance[-1] / (MM_IN_A_METRE * speed) + _AFTER_STEP, _INSTANTS)
    return time, respond(car, road, time, MM_IN_A_METRE * speed * time, np.full_like(time, pressed))
