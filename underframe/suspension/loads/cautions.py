"""Keys that contradict each other, so that the loads or the sweep may be too kind."""

from collections.abc import Iterator

from underframe.model.findings.records import Caution, figure
from underframe.model.keys.assumptions import assumed_among
from underframe.suspension.corner import Corner
from underframe.suspension.keys.car import CarKeys
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.car import KMH, car_of
from underframe.vehicle.wheel_loads import downforce

_MISMATCH = 0.1  # between a figure given in the design file and the same one from other keys
_MASS_MISMATCH = 0.25  # a corner need not carry a quarter of the car
_ANOTHER_CLASS = 0.25  # between two cars' wheelbases


def findings(p: Keys, corner: Corner) -> Iterator[Caution]:
    yield from _against_the_hardpoints(p, corner)
    yield from _car(p, corner)
    yield from _assumed(p, corner)
    if not p.ride.step_height:
        yield Caution("ride.step_height is 0, so no limit case has a bump in it.")
    if p.travel.bump[0] >= 0 or p.travel.bump[1] <= 0:
        yield Caution("travel.bump does not go both ways. Forces, angles and clearance are checked only within it.")


def _against_the_hardpoints(p: Keys, corner: Corner) -> Iterator[Caution]:
    rest = corner.rest
    pairs = [(f"car.{corner.position}_track", 2 * rest.wheel.contact[0, 1], "The wheel loads use")]
    damper = ("ride.motion_ratio", "ride.damper_force")  # as shipped, the two belong together
    if rest.motion_ratio is not None and len(assumed_among(*damper)) < len(damper):
        pairs += [("ride.motion_ratio", rest.motion_ratio[0], "The quarter car uses")]
    for key, own, user in pairs:
        if abs(own / p.value(key) - 1) > _MISMATCH:
            yield Caution(f"{user} {key} = {p.value(key):g}, but the hardpoints give {figure(own)}.")


def _car(p: Keys, corner: Corner) -> Iterator[Caution]:
    car = car_of(p.car)
    mass = p.ride.sprung_mass + p.ride.unsprung_mass
    carried = car.mass * car.shares[corner.axle] / 2
    if abs(mass / carried - 1) > _MASS_MISMATCH:
        yield Caution(
            f"The step and the road use ride.sprung_mass and ride.unsprung_mass, {figure(mass)} kg together, but "
            f"[car] puts {figure(carried)} kg on this wheel."
        )
    pressing = sum(float(downforce(car, p.car.top_speed / KMH, axle)) for axle in (0, 1))
    most = p.car.grip * (1 + pressing / car.weight)
    for key in ("car.braking", "car.cornering"):
        if p.value(key) > most * (1 + _MISMATCH):
            yield Caution(
                f"{key} is {p.value(key):g} g, but car.grip gives only {figure(most)} g. The tyre's forces follow "
                "car.grip, so they are too low for that."
            )
        elif p.value(key) < p.car.grip * (1 - _MISMATCH):
            yield Caution(f"{key} is {p.value(key):g} g, less than car.grip allows. Too little load is transferred.")


def _assumed(p: Keys, corner: Corner) -> Iterator[Caution]:
    """Every result lists the facts that were not given. These are plainly another car's."""
    if corner.is_own and assumed_among("car.tyre_radius"):
        yield Caution(
            f"car.tyre_radius is not given, so {p.car.tyre_radius:g} mm is assumed. The wheel centre is at "
            f"z = {corner.points.wheel_centre[2]:g}."
        )
    if corner.is_own and not p.ride.spring_rate and assumed_among("ride.spring_force"):
        yield Caution(
            "ride.spring_rate is not given, so the roll stiffness and the step use the shipped car's springs."
        )
    is_another_class = abs(p.car.wheelbase / CarKeys().wheelbase - 1) > _ANOTHER_CLASS
    if is_another_class and assumed_among("car.mass"):
        yield Caution(
            f"car.mass is not given, so the loads are those of a Formula Student car of {p.car.mass:g} kg, though "
            f"car.wheelbase is {p.car.wheelbase:g} mm. Give the car's own mass, grip and downforce."
        )
