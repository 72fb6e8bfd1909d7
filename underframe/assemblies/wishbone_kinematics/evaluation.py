"""The curves, the ball joints' angles and kinematics.csv."""

from collections.abc import Iterator

from underframe.assemblies.wishbone_kinematics.parameters import USUAL_FRONT_BRAKING, KinematicsParameters
from underframe.model.findings.records import Caution, Finding
from underframe.model.idle_keys import idle
from underframe.suspension.corner import Corner, corner_of
from underframe.suspension.curves import misalignment
from underframe.suspension.curves.findings import curves, kinematics_table


def evaluate(p: KinematicsParameters) -> Iterator[Finding]:
    corner = corner_of(p)
    table = kinematics_table(p)  # first, so that a linkage which locks is refused at the nearest position
    yield from _idle_keys(p, corner)
    yield from _assumed_tyre(p, corner)
    yield from curves(p, corner)
    yield from misalignment.findings(corner)
    yield table


def _idle_keys(p: KinematicsParameters, corner: Corner) -> Iterator[Caution]:
    car = corner.vehicle
    for table in ("car", "wheel"):
        if not car.wheelbase:
            yield from idle(p, f"{table}.cg_height", when=f"without {table}.wheelbase")
        if not (car.cg_height and car.wheelbase) and car.front_braking != USUAL_FRONT_BRAKING:
            yield from idle(p, f"{table}.front_braking", when=f"without {table}.wheelbase and {table}.cg_height")
    if corner.points.pushrod_outer is None and p.hardpoints.pushrod_on != "upper":  # which format 1 ships
        yield from idle(p, "hardpoints.pushrod_on", when="without hardpoints.pushrod_outer")


def _assumed_tyre(p: KinematicsParameters, corner: Corner) -> Iterator[Caution]:
    if p._stated("tyre_radius") is None and corner.is_own:
        is_height = corner.tyre_radius == corner.points.wheel_centre[2]
        reason = ": the wheel centre's height, as if the ground were at z = 0" * is_height
        yield Caution(
            f"car.tyre_radius is not given, so {corner.tyre_radius:g} mm is assumed{reason}. The roll centre, scrub "
            "radius, trail and anti-dive depend on it."
        )
