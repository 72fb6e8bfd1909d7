"""The torque in the shaft, in N·mm: the lesser of what the engine gives and what the tyres hold."""

import math
from collections.abc import Iterator

from underframe.assemblies.propeller_shaft.parameters import Driveline, Engine, PropellerShaft, Vehicle
from underframe.model.findings.records import Finding
from underframe.model.findings.working import MM_PER_M, Quantity, in_metres, in_newton_metres, worked
from underframe.vehicle.wheel_loads import GRAVITY


def peak_torque(p: PropellerShaft) -> float:
    """A joint at an angle raises it twice in each turn."""
    from_the_engine = _engine_torque(p.engine, p.driveline) / math.cos(math.radians(p.joints.front_angle))
    from_the_tyres = _adhesion_torque(p.vehicle, p.driveline) / math.cos(math.radians(p.joints.rear_angle))
    return min(from_the_engine, from_the_tyres)


def findings(p: PropellerShaft) -> Iterator[Finding]:
    engine_torque = in_newton_metres("Te", _engine_torque(p.engine, p.driveline))
    yield worked(
        "torque.engine",
        "From the engine",
        engine_torque,
        formula="Te = Mm·i1·η",
        given=[
            Quantity("Mm", p.engine.torque, "N·m"),
            Quantity("i1", _lowest_gear(p.driveline)),
            Quantity("η", p.driveline.efficiency),
        ],
    )

    adhesion_torque = in_newton_metres("Ta", _adhesion_torque(p.vehicle, p.driveline))
    yield worked(
        "torque.adhesion",
        "From the tyres",
        adhesion_torque,
        formula="Ta = φ·m·g·rd/i0",
        given=[
            Quantity("φ", p.vehicle.adhesion),
            Quantity("m", p.vehicle.axle_load, "kg"),
            in_metres("rd", p.vehicle.tyre_radius),
            Quantity("i0", p.driveline.final_drive),
        ],
    )
    yield worked(
        "shaft.torque",
        "At its peak in each turn",
        in_newton_metres("T", peak_torque(p)),
        formula="T = min(Te/cos β1, Ta/cos β2)",
        given=[
            engine_torque,
            adhesion_torque,
            Quantity("β1", p.joints.front_angle, "deg"),
            Quantity("β2", p.joints.rear_angle, "deg"),
        ],
    )


def _lowest_gear(driveline: Driveline) -> float:
    return max(driveline.first_gear, driveline.top_gear)


def _engine_torque(engine: Engine, driveline: Driveline) -> float:
    return MM_PER_M * engine.torque * _lowest_gear(driveline) * driveline.efficiency


def _adhesion_torque(vehicle: Vehicle, driveline: Driveline) -> float:
    return vehicle.adhesion * vehicle.axle_load * GRAVITY * vehicle.tyre_radius / driveline.final_drive
