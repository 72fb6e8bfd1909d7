"""Whether the tyres can carry the climb."""

import math
from collections.abc import Iterator, Sequence

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.parameters import Driveline
from underframe.assemblies.driveline.sketches import slope_sketch
from underframe.model.findings.records import Check, Finding, Heading, Listing, Method, Note
from underframe.model.findings.working import worked
from underframe.vehicle.adhesion import DRIVES
from underframe.vehicle.resistances import SURFACES, grade_of, road_factor

_DRIVEN = {"all": "Z1 + Z2", "rear": "Z2", "front": "Z1"}
_STEEPEST = {
    "all": "tan α = φ − f",
    "rear": "tan α = (φ·(l1 + f·r) − f·L)/(L − φ·h)",
    "front": "tan α = (φ·(L − l1 − f·r) − f·L)/(L + φ·h)",
}


def grip_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    v = p.vehicle
    slope = math.radians(p.climb.angle)
    ground = c.ground
    yield Heading("Adhesion on the climb", f"With {v.drive}-wheel drive, on {ground.name}.")
    yield slope_sketch(p)
    front, rear = c.chassis.axle_loads(ground.rolling, slope)
    weight = ("G", c.traction.weight, "N")
    angle = ("α", p.climb.angle, "deg")
    f = ("f", ground.rolling, "")
    radius = ("r", v.wheel_radius / 1000, "m")
    phi = ("φ", ground.adhesion, "")
    lengths = (("h", v.cg_height), ("l1", v.cg_to_front_axle), ("L", v.wheelbase))
    sizes = (radius, *((symbol, size / 1000, "m") for symbol, size in lengths))
    formula = "Z2 = G·(f·r·cos α + h·sin α + l1·cos α)/L"
    yield worked(
        "climb.rear_load", "Load on the rear axle", rear, "N", formula=formula, given=[weight, f, angle, *sizes]
    )
    given = (weight, angle, ("Z2", rear, "N"))
    yield worked("climb.front_load", "Load on the front axle", front, "N", formula="Z1 = G·cos α − Z2", given=given)
    method = Method(f"Z1 ≥ {p.climb.front_share:g}·G·cos α", [weight, angle])
    least = p.climb.front_share * (front + rear)
    yield Check.at_least(
        "climb.steering", "Load that steers on the climb", value=front, limit=least, unit="N", method=method
    )

    load = ("Z", max(c.chassis.driven_load(v.drive, ground.rolling, slope), 0), "N")
    needed = ("F_f + F_s", c.traction.weight * road_factor(ground.rolling, slope), "N")
    value = needed[1] / load[1] if load[1] else math.inf
    title = "Adhesion that the climb needs"
    remark = f"Z = {_DRIVEN[v.drive]} is the load on the driven wheels"
    if load[1]:
        yield worked(
            "adhesion.needed", title, value, "", formula="φ_min = (F_f + F_s)/Z", given=[needed, load], remark=remark
        )
    method = Method("F_f + F_s ≤ φ·Z", [phi, load], remark="Beyond this the wheels spin, whatever the engine can give")
    yield Check.at_most(
        "adhesion.climb",
        "Force against grip on the climb",
        value=needed[1],
        limit=phi[1] * load[1],
        unit="N",
        method=method,
    )
    gearing = (("i_c", c.lowest, ""), ("η", v.efficiency, ""))
    torque = c.engine.peak_torque * c.lowest * v.efficiency
    engine = ("M_max", c.engine.peak_torque, "N·m")
    yield worked(
        "climb.wheel_torque", "Torque at the wheels", torque, "N·m", formula="M = M_max·i_c·η", given=[engine, *gearing]
    )
    carried = ("M_ad", phi[1] * load[1] * radius[1], "N·m")
    yield worked(
        "adhesion.torque",
        "Torque that the tyres carry",
        carried[1],
        "N·m",
        formula="M_ad = φ·Z·r",
        given=[phi, load, radius],
    )
    title = "Engine torque that spins the wheels"
    most = carried[1] / (c.lowest * v.efficiency)
    yield worked("adhesion.engine_torque", title, most, "N·m", formula="M = M_ad/(i_c·η)", given=[carried, *gearing])
    steepest = math.degrees(c.chassis.steepest(v.drive, ground))
    remark = "Or where the front wheels lift, if that is less"
    title = "Steepest slope by adhesion"
    inputs = (phi, f, *(sizes if v.drive != "all" else ()))
    yield worked("adhesion.slope", title, steepest, "deg", formula=_STEEPEST[v.drive], given=inputs, remark=remark)
    rows: list[Sequence[str | float]] = []
    for surface in dict.fromkeys((ground, c.road, *SURFACES.values())):
        slopes = [c.chassis.steepest(drive, surface) for drive in DRIVES]
        cells = (cell for each in slopes for cell in (math.degrees(each), grade_of(each)))
        rows.append((surface.name, surface.rolling, surface.adhesion, *cells))
    columns = ("Surface", "f", "φ", *(f"{drive}, {unit}" for drive in DRIVES for unit in ("deg", "%")))
    yield Listing("Steepest slope by adhesion, for each set of driven wheels", columns, rows, "adhesion.csv")
    if v.drive == "all":
        yield Note("All-wheel drive is taken with locked differentials, so that every wheel uses all of its grip.")
