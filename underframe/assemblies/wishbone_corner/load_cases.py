"""The car, its quarter car and the five limit cases of Pokladník 2022, from the design file's tables."""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from underframe.assemblies.wishbone_corner.load_keys import CarKeys, LoadedParameters, Ride
from underframe.model.errors import require
from underframe.model.geometry.placement import Array
from underframe.vehicle.roads import step
from underframe.vehicle.wheel_loads import Car, LoadCase, braking_case, downforce, wheel_loads

if TYPE_CHECKING:
    from underframe.vehicle.quarter_car import QuarterCar, Response

KMH = 3.6  # in a metre a second
_AFTER_STEP = 0.25  # s for which the step's response is followed
_INSTANTS = 5001
_STIFFEST = (1000.0, 20.0)  # N/mm and N·s/mm at the wheel, for each kg of it: stiffer tables take hours to follow


def require_sound_car(p: LoadedParameters) -> None:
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
    return (keys.disc_diameter + keys.disc_inner_diameter) / 4


def quarter_car_of(ride: Ride) -> "QuarterCar":
    from underframe.vehicle.quarter_car import QuarterCar  # loads numba, which a refusal should not wait for

    spring = np.array(ride.spring_travel), np.array(ride.spring_force)
    damper = np.array(ride.damper_speed), np.array(ride.damper_force)
    return QuarterCar(
        unsprung=ride.unsprung_mass,
        sprung=ride.sprung_mass,
        tyre_rate=ride.tyre_rate,
        spring=spring,
        damper=damper,
        motion_ratio=ride.motion_ratio,
    )


@lru_cache(maxsize=4)
def over_the_step(keys: CarKeys, ride: Ride) -> tuple[Array, "Response"]:
    """The instants, and the quarter car's response at top speed."""
    from underframe.vehicle.quarter_car import respond

    speed = keys.top_speed / KMH
    road = step(ride.step_height, ride.step_length, keys.tyre_radius)
    time = np.linspace(0, road.distance[-1] / (1000 * speed) + _AFTER_STEP, _INSTANTS)
    pressed = np.full_like(time, downforce(car_of(keys), speed) / 2)
    return time, respond(quarter_car_of(ride), road, time, 1000 * speed * time, pressed)


def limit_cases(p: LoadedParameters) -> tuple[LoadCase, ...]:
    """On the left wheel, which is the outer one in a right-hand bend."""
    require_sound_car(p)
    keys = p.car
    car = car_of(p.car)
    top = keys.top_speed / KMH
    motor = min(keys.motor_speed, keys.top_speed) / KMH
    torque = 1000 * keys.motor_torque

    def braking(name: str, title: str, speed: float, bend: int, regeneration: float = 0.0) -> LoadCase:
        load = float(wheel_loads(car, speed, -keys.braking, bend * keys.cornering)[0])
        return braking_case(
            name,
            title,
            load,
            grip=keys.grip,
            bend=bend,
            lever=pad_radius(keys),
            radius=car.tyre_radius,
            regeneration=regeneration,
        )

    first = braking("case1", "Braking in a right-hand bend", top, -1)
    rolling = float(wheel_loads(car, motor, 0, -keys.cornering)[0])
    drive = min(torque, keys.grip * rolling * car.tyre_radius)
    return (
        first,
        braking("case2", "Braking in a left-hand bend", top, 1),
        LoadCase(
            name="case3",
            title="Driving in a right-hand bend",
            fx=drive / car.tyre_radius,
            fy=-keys.grip * rolling,
            fz=rolling,
            caliper=0,
            torque=drive,
        ),
        braking("case4", "Braking with regeneration in a right-hand bend", motor, -1, torque),
        LoadCase("case5", "Over a step", 0, 0, first.fz + float(over_the_step(keys, p.ride)[1].link_force.max())),
    )
