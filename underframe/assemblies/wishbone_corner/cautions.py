"""Keys that contradict each other, so that the loads or the sweep may be too kind."""

from collections.abc import Iterator

from underframe.assemblies.wishbone_corner.load_cases import KMH, car_of
from underframe.assemblies.wishbone_corner.load_keys import LoadedParameters
from underframe.kinematics.suspension.figures import Figures
from underframe.model.findings.records import Caution, figure
from underframe.vehicle.wheel_loads import downforce

_MISMATCH = 0.1  # between a figure given in the design file and the same one from other keys
_MASS_MISMATCH = 0.25  # a front corner need not carry a quarter of the car


def findings(p: LoadedParameters, rest: Figures) -> Iterator[Caution]:
    yield from _against_the_hardpoints(p, rest)
    yield from _car(p)
    if p.travel.rack[0] == p.travel.rack[1]:
        yield Caution("travel.rack does not move, but the loads are a front wheel's. A rear wheel's may be far higher.")
    if not p.ride.step_height:
        yield Caution("ride.step_height is 0, so no limit case has a bump in it.")
    if p.travel.bump[0] >= 0 or p.travel.bump[1] <= 0:
        yield Caution("travel.bump does not go both ways. Forces, angles and clearance are checked only within it.")


def _against_the_hardpoints(p: LoadedParameters, rest: Figures) -> Iterator[Caution]:
    pairs = [("car.front_track", 2 * rest.wheel.contact[0, 1], "The wheel loads use")]
    if rest.motion_ratio is not None:
        pairs += [("ride.motion_ratio", rest.motion_ratio[0], "The quarter car uses")]
    for key, own, user in pairs:
        if abs(own / p.value(key) - 1) > _MISMATCH:
            yield Caution(f"{user} {key} = {p.value(key):g}, but the hardpoints give {figure(own)}.")


def _car(p: LoadedParameters) -> Iterator[Caution]:
    car = car_of(p.car)
    corner = p.ride.sprung_mass + p.ride.unsprung_mass
    carried = car.mass * car.shares[0] / 2
    if abs(corner / carried - 1) > _MASS_MISMATCH:
        yield Caution(
            f"The step and the road use ride.sprung_mass and ride.unsprung_mass, {figure(corner)} kg together, but "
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
