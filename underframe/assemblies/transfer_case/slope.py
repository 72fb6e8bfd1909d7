"""The axles' loads on the slope, and the adhesion that it takes."""

import math
from collections.abc import Iterator

from underframe.assemblies.transfer_case.parameters import Vehicle
from underframe.model.findings.records import Caution, Finding, Heading
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.vehicle.gradients import axle_loads, climbing_force


def findings(vehicle: Vehicle) -> Iterator[Finding]:
    slope = math.radians(vehicle.slope)
    front, rear = axle_loads(
        mass=vehicle.mass,
        slope=slope,
        wheelbase=vehicle.wheelbase,
        behind_front=vehicle.cg_to_front_axle,
        height=vehicle.cg_height,
    )
    mass = Quantity("m", vehicle.mass, "kg")
    angle = Quantity("α", vehicle.slope, "deg")
    sizes = [
        Quantity("L", vehicle.wheelbase, "mm"),
        Quantity("l1", vehicle.cg_to_front_axle, "mm"),
        Quantity("h", vehicle.cg_height, "mm"),
    ]
    yield Heading("On the slope")

    front_load = Quantity("R1", front, "N")
    yield worked(
        "axle.front_load",
        "Load on the front axle",
        front_load,
        formula="R1 = m·g·(cos α·(L − l1) − sin α·h)/L",
        given=[mass, angle, *sizes],
    )

    rear_load = Quantity("R2", rear, "N")
    yield worked(
        "axle.rear_load",
        "Load on the rear axle",
        rear_load,
        formula="R2 = m·g·cos α − R1",
        given=[mass, angle, front_load],
    )

    tipping = math.atan2(vehicle.wheelbase - vehicle.cg_to_front_axle, vehicle.cg_height)
    yield at_most(
        "axle.tipping",
        "Slope against tipping backwards",
        angle,
        limit=math.degrees(tipping),
        formula="α ≤ atan((L − l1)/h), so that R1 ≥ 0",
        given=sizes,
    )
    yield worked(
        "adhesion.rear_drive",
        "Adhesion needed with the rear axle alone",
        Quantity("φ", climbing_force(vehicle.mass, slope) / rear),
        formula="φ = m·g·sin α/R2",
        given=[mass, angle, rear_load],
    )
    yield worked(
        "adhesion.all_wheels",
        "Adhesion needed with both axles locked",
        Quantity("φ", math.tan(slope)),
        formula="φ = tan α",
        given=[angle],
    )
    if math.tan(slope) > vehicle.adhesion:
        yield Caution(
            f"The gears can climb {vehicle.slope:g}°, but at an adhesion of {vehicle.adhesion:g} the tyres hold only "
            f"{math.degrees(math.atan(vehicle.adhesion)):.1f}°, even with both axles locked together."
        )
