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
    ratio, slip = f.wheel_teeth / f.pinion_teeth, axle_of(p).torque / 1000
    counts = (("z1", f.pinion_teeth, ""), ("z2", f.wheel_teeth, ""))
    yield Heading("Final drive", "Bevel gears at right angles, with an open differential, driving forwards.")
    yield from idle(p, *keys_of(p, "final_drive"), when="on any check: the bevel gears' forces are only worked out")
    yield worked("final_drive.ratio", "Ratio", ratio, "", "i0 = z2/z1", *counts)
    torque, given = min(f.torque, 2 * slip / ratio), (("Te", f.torque, "N·m"), ("Mbn", slip, "N·m"), ("i0", ratio, ""))
    yield worked(
        "final_drive.torque", "Torque on the pinion", torque, "N·m", "T = the lesser of Te and 2·Mbn/i0", *given
    )
    turning = ("T", torque, "N·m")
    yield worked("shaft.drive_torque", "On each half-shaft", torque * ratio / 2, "N·m", "T·i0/2", turning, given[2])
    cone, spiral, beta = math.atan(1 / ratio), math.radians(f.spiral_angle), ("β", f.spiral_angle, "deg")
    diameter = f.pinion_teeth * f.module / math.cos(spiral)
    yield worked("pinion.cone_angle", "Pinion's pitch cone", math.degrees(cone), "deg", "tan δ = z1/z2", *counts)
    size = (counts[0], ("mn", f.module, "mm"), beta)
    yield worked("pinion.diameter", "Its mean diameter", diameter, "mm", "dm = z1·mn/cos β", *size)
    forces, dm = (
        bevel_forces(1000 * torque, diameter, cone, math.radians(f.pressure_angle), spiral),
        ("dm", diameter, "mm"),
    )
    yield worked("pinion.tangential_force", "Tangential force", forces.tangential, "N", "Ft = 2·T/dm", turning, dm)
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
        yield worked(f"pinion.{name}_force", title, force, "N", formula, *angles)
    inputs = (ft, ("Fr", forces.radial, "N"), ("Fa", forces.axial, "N"), dm)
    for name, lever in (("near", f.overhang + f.bearing_span), ("far", f.overhang)):
        load = (
            math.hypot(forces.tangential * lever, forces.radial * lever - forces.axial * diameter / 2) / f.bearing_span
        )
        formula, levers = "R = √((Ft·a)² + (Fr·a − Fa·dm/2)²)/s", (("a", lever, "mm"), ("s", f.bearing_span, "mm"))
        yield worked(
            f"pinion.{name}_bearing", f"Radial load on its {name} bearing", load, "N", formula, *inputs, *levers
        )
