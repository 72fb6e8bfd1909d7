"""The final drive's ratio and torque, and the forces on its teeth and on the pinion's bearings."""

import math
from collections.abc import Iterator

from underframe.assemblies.axle_shaft.assembly import axle_of
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.assemblies.idle_keys import idle, keys_of
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import worked
from underframe.strength.machine_elements.gears import bevel_forces


def findings(p: AxleShaft) -> Iterator[Finding]:
    f = p.final_drive
    ratio = f.wheel_teeth / f.pinion_teeth
    slip = axle_of(p).torque / 1000
    counts = (("z1", f.pinion_teeth, ""), ("z2", f.wheel_teeth, ""))
    yield Heading("Final drive", "Bevel gears at right angles, with an open differential, driving forwards.")
    yield from idle(p, *keys_of(p, "final_drive"), when="on any check: the bevel gears' forces are only worked out")
    yield worked("final_drive.ratio", "Ratio", ratio, "", formula="i0 = z2/z1", given=counts)
    torque = min(f.torque, 2 * slip / ratio)
    given = (("Te", f.torque, "N·m"), ("Mbn", slip, "N·m"), ("i0", ratio, ""))
    yield worked(
        "final_drive.torque",
        "Torque on the pinion",
        torque,
        "N·m",
        formula="T = the lesser of Te and 2·Mbn/i0",
        given=given,
    )
    turning = ("T", torque, "N·m")
    yield worked(
        "shaft.drive_torque",
        "On each half-shaft",
        torque * ratio / 2,
        "N·m",
        formula="T·i0/2",
        given=[turning, given[2]],
    )
    cone = math.atan(1 / ratio)
    spiral = math.radians(f.spiral_angle)
    beta = ("β", f.spiral_angle, "deg")
    diameter = f.pinion_teeth * f.module / math.cos(spiral)
    yield worked(
        "pinion.cone_angle", "Pinion's pitch cone", math.degrees(cone), "deg", formula="tan δ = z1/z2", given=counts
    )
    size = (counts[0], ("mn", f.module, "mm"), beta)
    yield worked("pinion.diameter", "Its mean diameter", diameter, "mm", formula="dm = z1·mn/cos β", given=size)
    forces = bevel_forces(1000 * torque, diameter, cone, math.radians(f.pressure_angle), spiral)
    dm = ("dm", diameter, "mm")
    yield worked(
        "pinion.tangential_force",
        "Tangential force",
        forces.tangential,
        "N",
        formula="Ft = 2·T/dm",
        given=[turning, dm],
    )
    ft = ("Ft", forces.tangential, "N")
    angles = (ft, ("αn", f.pressure_angle, "deg"), beta, ("δ", math.degrees(cone), "deg"))
    for name, title, force, formula in (
        ("axial", "Axial force, radial on the crown wheel", forces.axial, "Fa = Ft·(tan αn·sin δ/cos β + tan β·cos δ)"),
        (
            "radial",
            "Radial force, axial on the crown wheel",
            forces.radial,
            "Fr = Ft·(tan αn·cos δ/cos β − tan β·sin δ)",
        ),
    ):
        yield worked(f"pinion.{name}_force", title, force, "N", formula=formula, given=angles)
    inputs = (ft, ("Fr", forces.radial, "N"), ("Fa", forces.axial, "N"), dm)
    for name, lever in (("near", f.overhang + f.bearing_span), ("far", f.overhang)):
        load = (
            math.hypot(forces.tangential * lever, forces.radial * lever - forces.axial * diameter / 2) / f.bearing_span
        )
        formula = "R = √((Ft·a)² + (Fr·a − Fa·dm/2)²)/s"
        levers = (("a", lever, "mm"), ("s", f.bearing_span, "mm"))
        yield worked(
            f"pinion.{name}_bearing",
            f"Radial load on its {name} bearing",
            load,
            "N",
            formula=formula,
            given=[*inputs, *levers],
        )
