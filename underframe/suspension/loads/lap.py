"""A lap, from [lap] or generated, and the forces that it puts on this axle's left wheel."""

from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from underframe.model.errors import require
from underframe.model.motion.lap import Lap
from underframe.suspension.corner import Corner, corner_of, drive_share
from underframe.suspension.keys.car import LapKeys
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.car import KMH, MM_IN_A_METRE, car_of, quarter_car_of
from underframe.vehicle.generated_lap import generated_lap

if TYPE_CHECKING:
    from underframe.vehicle.lap_forces import LapForces


def require_lap(p: Keys) -> None:
    if p.lap.file:
        lap_of(p)
    else:
        for key in LapKeys().model_dump().keys() - {"load_factor"}:
            require(not getattr(p.lap, key), f"lap.{key} describes a log, but lap.file is not given.")


def lap_of(p: Keys) -> Lap:
    """The log of [lap], or else a generated lap. Speeds are in m/s, and accelerations in g."""
    if p.lap.file:
        stat = Path(p.lap.file).stat()
        return _logged(p.lap, stat.st_mtime_ns, stat.st_size)
    return generated_lap(car_of(p.car), p.car.grip, p.car.top_speed / KMH, p.car.braking, p.car.cornering)


@lru_cache(maxsize=1)
def _logged(keys: LapKeys, *version: int) -> Lap:
    from underframe.readers.logs.log import read_log

    return read_log(Path(keys.file), keys.model_dump(exclude={"file", "laps", "load_factor"}), keys.laps)


def lap_forces(p: Keys, lap: Lap | None = None) -> "LapForces":
    """In N at the contact point, at each instant of the lap. `motor` is the drive's force, of whatever kind."""
    from underframe.vehicle import lap_forces as history  # loads numba

    corner = corner_of(p)
    has_a_motor = corner.drive == "hub-motor"
    traction = history.Traction(
        grip=p.car.grip,
        axle=corner.axle,
        braking_share=corner.braking_share,
        motor_force=_greatest_drive(p, corner),
        motor_speed=(p.car.motor_speed if has_a_motor else p.car.top_speed) / KMH,
        regenerates=has_a_motor,
    )
    return history.lap_forces(
        car_of(p.car),
        traction,
        corner=quarter_car_of(p.ride, corner),
        lap=lap or lap_of(p),
        road_class=p.ride.road_class,
        seed=p.ride.road_seed,
    )


def _greatest_drive(p: Keys, corner: Corner) -> float:
    if corner.drive == "none":
        return 0.0
    torque = p.car.motor_torque if corner.drive == "hub-motor" else p.car.drive_torque
    if torque is None:
        return car_of(p.car).weight * p.car.acceleration * drive_share(p, corner) / 2
    return MM_IN_A_METRE * torque / p.car.tyre_radius
