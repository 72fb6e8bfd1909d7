"""The two ratios that the vehicle needs, and the torques that follow."""

import math
from collections.abc import Iterator

from underframe.assemblies.transfer_case.gear_train import GearTrain
from underframe.assemblies.transfer_case.parameters import TransferCase, Vehicle
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import Quantity, at_least, at_most, in_metres, in_newton_metres, worked
from underframe.vehicle.gradients import climbing_force
from underframe.vehicle.wheel_loads import GRAVITY

_ROAD_SPEED = 0.377  # km/h of a wheel of 1 m radius at 1 rpm


def findings(p: TransferCase, train: GearTrain) -> Iterator[Finding]:
    yield Heading("Ratios")
    yield from _high_range(p)
    yield from _low_range(p, train)


def _high_range(p: TransferCase) -> Iterator[Finding]:
    radius = in_metres("rd", p.vehicle.tyre_radius)
    overall = Quantity("icS", _ROAD_SPEED * p.engine.speed * radius.value / p.vehicle.top_speed)
    yield worked(
        "ratio.high_total",
        "Overall ratio for the top speed",
        overall,
        formula="icS = 0.377·n·rd/V",
        given=[Quantity("n", p.engine.speed, "rpm"), radius, Quantity("V", p.vehicle.top_speed, "km/h")],
    )

    needed = Quantity("iS", overall.value / (p.driveline.top_gear * p.driveline.final_drive))
    yield worked(
        "ratio.high_needed",
        "High range for that speed, at most",
        needed,
        formula="iS = icS/(itop·i0)",
        given=[overall, Quantity("itop", p.driveline.top_gear), Quantity("i0", p.driveline.final_drive)],
    )
    yield at_most(
        "ratio.high",
        "Ratio in high range",
        Quantity("i", p.gears.high_ratio),
        limit=needed.value,
        formula="the chosen ratio ≤ iS",
        given=[Quantity("engine's reach", p.vehicle.top_speed * needed.value / p.gears.high_ratio, "km/h")],
    )


def _low_range(p: TransferCase, train: GearTrain) -> Iterator[Finding]:
    radius = in_metres("rd", p.vehicle.tyre_radius)
    wheel_torque = climbing_force(p.vehicle.mass, math.radians(p.vehicle.slope)) * radius.value
    overall = Quantity("icT", wheel_torque / (p.engine.torque * p.driveline.efficiency))
    yield worked(
        "ratio.low_total",
        "Overall ratio for the slope",
        overall,
        formula="icT = m·g·sin α·rd/(Mm·η)",
        given=[
            Quantity("m", p.vehicle.mass, "kg"),
            Quantity("α", p.vehicle.slope, "deg"),
            radius,
            Quantity("Mm", p.engine.torque, "N·m"),
            Quantity("η", p.driveline.efficiency),
        ],
    )

    needed = Quantity("iT", overall.value / (p.driveline.first_gear * p.driveline.final_drive))
    yield worked(
        "ratio.low_needed",
        "Low range for that slope, at least",
        needed,
        formula="iT = icT/(i1·i0)",
        given=[overall, Quantity("i1", p.driveline.first_gear), Quantity("i0", p.driveline.final_drive)],
    )

    chosen = Quantity("i", train.ratio)
    counts = [Quantity(f"z{gear}", teeth.count) for gear, teeth in train.teeth.items()]
    yield worked("ratio.low", "Low range as chosen", chosen, formula="z2/z1 · z4/z3", given=counts)
    yield at_least("ratio.low", "Ratio in low range", chosen, limit=needed.value, formula="the chosen ratio ≥ iT")


def torques(vehicle: Vehicle, final_drive: float, train: GearTrain) -> Iterator[Finding]:
    yield Heading("Torques in low range and first gear")
    input_torque = in_newton_metres("M", train.input_torque)
    yield worked(
        "torque.countershaft",
        "On the countershaft",
        in_newton_metres("T", train.countershaft_torque),
        formula="T = M·z2/z1",
        given=[input_torque, Quantity("z1", train.teeth[1].count), Quantity("z2", train.teeth[2].count)],
    )

    ratio = Quantity("iT", train.ratio)
    output = Quantity("M2", input_torque.value * ratio.value, "N·m")
    yield worked("torque.output", "On the output shaft", output, formula="M2 = M·iT", given=[input_torque, ratio])

    wheels = Quantity("Mw", output.value * final_drive, "N·m")
    yield worked(
        "torque.wheels",
        "On all wheels together",
        wheels,
        formula="Mw = M·iT·i0",
        given=[input_torque, ratio, Quantity("i0", final_drive)],
    )

    grip = in_newton_metres("Mad", vehicle.adhesion * vehicle.mass * GRAVITY * vehicle.tyre_radius)
    yield worked(
        "torque.adhesion",
        "What the tyres hold on the level",
        grip,
        formula="Mad = φ·m·g·rd",
        given=[
            Quantity("φ", vehicle.adhesion),
            Quantity("m", vehicle.mass, "kg"),
            in_metres("rd", vehicle.tyre_radius),
        ],
    )
    yield at_most("torque.wheels", "Wheel torque against adhesion", wheels, limit=grip.value, formula="Mw ≤ Mad")
