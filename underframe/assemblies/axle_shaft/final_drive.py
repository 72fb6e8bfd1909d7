"""The final drive's ratio and torque, and the forces on its teeth and on the pinion's bearings."""

import math
from collections.abc import Iterator

from underframe.assemblies.axle_shaft.parameters import FinalDrive
from underframe.model.findings.records import Finding, Value
from underframe.model.findings.working import MM_PER_M, Quantity, in_degrees, in_newton_metres, worked
from underframe.strength.machine_elements.gears import ToothForces, bevel_forces


def findings(drive: FinalDrive, slip_torque: float) -> Iterator[Finding]:
    """A wheel slips at the `slip_torque`, in N·mm."""
    ratio = Quantity("i0", drive.wheel_teeth / drive.pinion_teeth)
    yield worked("final_drive.ratio", "Ratio", ratio, formula="i0 = z2/z1", given=_teeth(drive))

    at_a_wheel = in_newton_metres("Mbn", slip_torque)
    torque = Quantity("T", min(drive.torque, 2 * at_a_wheel.value / ratio.value), "N·m")
    yield worked(
        "final_drive.torque",
        "Torque on the pinion",
        torque,
        formula="T = the lesser of Te and 2·Mbn/i0",
        given=[Quantity("Te", drive.torque, "N·m"), at_a_wheel, ratio],
    )
    yield worked(
        "shaft.drive_torque",
        "On each half-shaft",
        Quantity("Th", torque.value * ratio.value / 2, "N·m"),
        formula="T·i0/2",
        given=[torque, ratio],
    )
    yield from _pinion(drive, torque)


def _teeth(drive: FinalDrive) -> list[Quantity]:
    return [Quantity("z1", drive.pinion_teeth), Quantity("z2", drive.wheel_teeth)]


def _pinion(drive: FinalDrive, torque: Quantity) -> Iterator[Finding]:
    cone = math.atan(drive.pinion_teeth / drive.wheel_teeth)
    cone_angle = in_degrees("δ", cone)
    yield worked("pinion.cone_angle", "Pinion's pitch cone", cone_angle, formula="tan δ = z1/z2", given=_teeth(drive))

    spiral = math.radians(drive.spiral_angle)
    spiral_angle = Quantity("β", drive.spiral_angle, "deg")
    diameter = Quantity("dm", drive.pinion_teeth * drive.module / math.cos(spiral), "mm")
    yield worked(
        "pinion.diameter",
        "Its mean diameter",
        diameter,
        formula="dm = z1·mn/cos β",
        given=[Quantity("z1", drive.pinion_teeth), Quantity("mn", drive.module, "mm"), spiral_angle],
    )

    forces = bevel_forces(
        torque=MM_PER_M * torque.value,
        diameter=diameter.value,
        cone=cone,
        pressure_angle=math.radians(drive.pressure_angle),
        spiral=spiral,
    )
    tangential = Quantity("Ft", forces.tangential, "N")
    yield worked(
        "pinion.tangential_force",
        "Tangential force",
        tangential,
        formula="Ft = 2·T/dm",
        given=[torque, diameter],
    )

    angles = [Quantity("αn", drive.pressure_angle, "deg"), spiral_angle, cone_angle]
    yield worked(
        "pinion.axial_force",
        "Axial force, radial on the crown wheel",
        Quantity("Fa", forces.axial, "N"),
        formula="Fa = Ft·(tan αn·sin δ/cos β + tan β·cos δ)",
        given=[tangential, *angles],
    )
    yield worked(
        "pinion.radial_force",
        "Radial force, axial on the crown wheel",
        Quantity("Fr", forces.radial, "N"),
        formula="Fr = Ft·(tan αn·cos δ/cos β − tan β·sin δ)",
        given=[tangential, *angles],
    )

    span = drive.bearing_span
    yield _bearing("near", forces, diameter=diameter.value, lever=drive.overhang + span, span=span)
    yield _bearing("far", forces, diameter=diameter.value, lever=drive.overhang, span=span)


def _bearing(which: str, forces: ToothForces, *, diameter: float, lever: float, span: float) -> Value:
    """By the moments about the other bearing, which is the `lever` from the teeth."""
    tangential_moment = forces.tangential * lever
    radial_moment = forces.radial * lever - forces.axial * diameter / 2
    return worked(
        f"pinion.{which}_bearing",
        f"Radial load on its {which} bearing",
        Quantity("R", math.hypot(tangential_moment, radial_moment) / span, "N"),
        formula="R = √((Ft·a)² + (Fr·a − Fa·dm/2)²)/s",
        given=[
            Quantity("Ft", forces.tangential, "N"),
            Quantity("Fr", forces.radial, "N"),
            Quantity("Fa", forces.axial, "N"),
            Quantity("dm", diameter, "mm"),
            Quantity("a", lever, "mm"),
            Quantity("s", span, "mm"),
        ],
    )
