"""[load_cases.NAME]: the user's own cases, as forces at the contact patch or as the car's accelerations."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from underframe.model.errors import require, require_unique
from underframe.suspension.corner import Corner, drive_share
from underframe.suspension.keys.car import LoadCaseKeys
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.car import KMH, car_of, pad_radius
from underframe.vehicle.wheel_loads import WheelLoad, wheel_loads

MOST_CASES = 40
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")  # it goes into ids and the names of files


def own_cases(p: Keys, corner: Corner, taken: Sequence[str]) -> list[WheelLoad]:
    count = len(p.load_cases)
    require(count <= MOST_CASES, f"load_cases has {count} tables, which is more than the limit of {MOST_CASES}.")
    cases = []
    for name, keys in p.load_cases.items():
        require(bool(_NAME.fullmatch(name)), f"load_cases.{name}: name it with up to 40 letters, digits, - and _.")
        cases += [_with_its_torque(p, corner, case) for case in _cases(p, corner, name, keys)]
    require_unique("of the limit cases and [load_cases]", [*taken, *(case.name for case in cases)])
    return cases


def _cases(p: Keys, corner: Corner, name: str, keys: LoadCaseKeys) -> Iterator[WheelLoad]:
    has_forces = any(each is not None for each in (keys.fx, keys.fy, keys.fz))
    has_motion = any(each is not None for each in (keys.ax, keys.ay, keys.az, keys.speed))
    require(has_forces != has_motion, f"load_cases.{name} takes either fx, fy and fz, or ax, ay, az and speed.")
    if has_forces:
        require(keys.fz is not None, f"load_cases.{name}.fz is missing: a tyre passes no force without a load on it.")
        yield WheelLoad(name, name, keys.fx or 0.0, keys.fy or 0.0, keys.fz or 0.0)
    elif not keys.ay:
        yield WheelLoad(name, name, *_force(p, corner, keys, leftward=0))
    else:
        for wheel, leftward in (("outer", -abs(keys.ay)), ("inner", abs(keys.ay))):
            yield WheelLoad(f"{name}-{wheel}", f"{name}, {wheel} wheel", *_force(p, corner, keys, leftward))


def _force(p: Keys, corner: Corner, keys: LoadCaseKeys, leftward: float) -> tuple[float, float, float]:
    """Side and driving forces are shared as the wheels' loads are. An axle's brakes work alike."""
    car = car_of(p.car)
    forward = keys.ax or 0.0
    speed = (p.car.top_speed if keys.speed is None else keys.speed) / KMH
    loads = wheel_loads(car, speed, forward, leftward, upward=1.0 if keys.az is None else keys.az)
    left, right = loads.reshape(2, 2)[corner.axle].tolist()
    if not left:
        return 0.0, 0.0, 0.0
    share = corner.braking_share / 2 if forward <= 0 else drive_share(p, corner) * left / (left + right)
    return car.weight * forward * share, car.weight * leftward * left / float(loads.sum()), left


def _with_its_torque(p: Keys, corner: Corner, case: WheelLoad) -> WheelLoad:
    """The drive makes a forward force. The brake makes any other, as when an undriven wheel brakes in reverse."""
    torque = case.fx * corner.tyre_radius
    if torque <= 0 or corner.drive == "none":
        return replace(case, caliper=0.0 - torque / pad_radius(p.car))
    return replace(case, shaft_torque=torque) if corner.drive == "shaft" else replace(case, torque=torque)
