"""Whether the tyres can carry the climb."""

import math
from collections.abc import Iterator

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.sketches import slope_sketch
from underframe.model.findings.records import Finding, Heading, Listing, Note, Value
from underframe.model.findings.working import Quantity, at_least, at_most, in_degrees, in_metres, worked
from underframe.vehicle.adhesion import DRIVES, Chassis
from underframe.vehicle.resistances import SURFACES, grade_of, road_factor

_DRIVEN_LOAD = {"all": "Z1 + Z2", "rear": "Z2", "front": "Z1"}
_STEEPEST = {
    "all": "tan α = φ − f",
    "rear": "tan α = (φ·(l1 + f·r) − f·L)/(L − φ·h)",
    "front": "tan α = (φ·(L − l1 − f·r) − f·L)/(L + φ·h)",
}


def findings(concept: Concept, front_share: float) -> Iterator[Finding]:
    """Steering needs the `front_share` of the load on the road."""
    driven_load = concept.chassis.driven_load(concept.drive, concept.ground.rolling, concept.slope)
    load = Quantity("Z", max(driven_load, 0), "N")
    yield Heading("Adhesion on the climb", f"With {concept.drive}-wheel drive, on {concept.ground.name}.")
    yield slope_sketch(concept.chassis, concept.slope)
    yield from _axle_loads(concept, front_share)
    yield from _adhesion_needed(concept, load)
    yield from _torques(concept, load)
    yield _steepest_slope(concept)
    yield _on_every_surface(concept)
    if concept.drive == "all":
        yield Note("All-wheel drive is taken with locked differentials, so that every wheel uses all of its grip.")


def _sizes(chassis: Chassis) -> list[Quantity]:
    return [
        in_metres("r", chassis.wheel_radius),
        in_metres("h", chassis.height),
        in_metres("l1", chassis.behind_front),
        in_metres("L", chassis.wheelbase),
    ]


def _axle_loads(concept: Concept, front_share: float) -> Iterator[Finding]:
    front, rear = concept.chassis.axle_loads(concept.ground.rolling, concept.slope)
    weight = Quantity("G", concept.traction.weight, "N")
    slope = in_degrees("α", concept.slope)

    rear_load = Quantity("Z2", rear, "N")
    yield worked(
        "climb.rear_load",
        "Load on the rear axle",
        rear_load,
        formula="Z2 = G·(f·r·cos α + h·sin α + l1·cos α)/L",
        given=[weight, Quantity("f", concept.ground.rolling), slope, *_sizes(concept.chassis)],
    )

    front_load = Quantity("Z1", front, "N")
    yield worked(
        "climb.front_load",
        "Load on the front axle",
        front_load,
        formula="Z1 = G·cos α − Z2",
        given=[weight, slope, rear_load],
    )
    yield at_least(
        "climb.steering",
        "Load that steers on the climb",
        front_load,
        limit=front_share * (front + rear),
        formula=f"Z1 ≥ {front_share:g}·G·cos α",
        given=[weight, slope],
    )


def _adhesion_needed(concept: Concept, load: Quantity) -> Iterator[Finding]:
    ground = concept.ground
    resistance = Quantity("F_f + F_s", concept.traction.weight * road_factor(ground.rolling, concept.slope), "N")
    if load.value:
        yield worked(
            "adhesion.needed",
            "Adhesion that the climb needs",
            Quantity("φ_min", resistance.value / load.value),
            formula="φ_min = (F_f + F_s)/Z",
            given=[resistance, load],
            remark=f"Z = {_DRIVEN_LOAD[concept.drive]} is the load on the driven wheels",
        )
    yield at_most(
        "adhesion.climb",
        "Force against grip on the climb",
        resistance,
        limit=ground.adhesion * load.value,
        formula="F_f + F_s ≤ φ·Z",
        given=[Quantity("φ", ground.adhesion), load],
        remark="Beyond this the wheels spin, whatever the engine can give",
    )


def _torques(concept: Concept, load: Quantity) -> Iterator[Finding]:
    peak_torque = Quantity("M_max", concept.engine.peak_torque, "N·m")
    ratio = Quantity("i_c", concept.lowest_gear.ratio)
    efficiency = Quantity("η", concept.traction.efficiency)
    yield worked(
        "climb.wheel_torque",
        "Torque at the wheels",
        Quantity("M", peak_torque.value * ratio.value * efficiency.value, "N·m"),
        formula="M = M_max·i_c·η",
        given=[peak_torque, ratio, efficiency],
    )

    adhesion = Quantity("φ", concept.ground.adhesion)
    radius = in_metres("r", concept.chassis.wheel_radius)
    adhesion_torque = Quantity("M_ad", adhesion.value * load.value * radius.value, "N·m")
    yield worked(
        "adhesion.torque",
        "Torque that the tyres carry",
        adhesion_torque,
        formula="M_ad = φ·Z·r",
        given=[adhesion, load, radius],
    )
    yield worked(
        "adhesion.engine_torque",
        "Engine torque that spins the wheels",
        Quantity("M", adhesion_torque.value / (ratio.value * efficiency.value), "N·m"),
        formula="M = M_ad/(i_c·η)",
        given=[adhesion_torque, ratio, efficiency],
    )


def _steepest_slope(concept: Concept) -> Value:
    given = [Quantity("φ", concept.ground.adhesion), Quantity("f", concept.ground.rolling)]
    if concept.drive != "all":
        given += _sizes(concept.chassis)
    return worked(
        "adhesion.slope",
        "Steepest slope by adhesion",
        in_degrees("α", concept.chassis.steepest(concept.drive, concept.ground)),
        formula=_STEEPEST[concept.drive],
        given=given,
        remark="Or where the front wheels lift, if that is less",
    )


def _on_every_surface(concept: Concept) -> Listing:
    columns = ["Surface", "f", "φ"]
    for drive in DRIVES:
        columns += [f"{drive}, deg", f"{drive}, %"]
    rows = []
    for surface in dict.fromkeys((concept.ground, concept.road, *SURFACES.values())):
        row: list[str | float] = [surface.name, surface.rolling, surface.adhesion]
        for drive in DRIVES:
            slope = concept.chassis.steepest(drive, surface)
            row += [math.degrees(slope), grade_of(slope)]
        rows.append(row)
    return Listing("Steepest slope by adhesion, for each set of driven wheels", columns, rows, file="adhesion.csv")
