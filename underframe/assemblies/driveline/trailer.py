"""What can be towed in the lowest gear, by the engine and by adhesion."""

import math
from collections.abc import Iterator, Sequence

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.parameters import Trailer
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.findings.working import Quantity, worked
from underframe.vehicle.resistances import Surface, grade_of, slope_of, steepest_slope
from underframe.vehicle.traction import towable_mass


def findings(concept: Concept, trailer: Trailer) -> Iterator[Finding]:
    traction = concept.traction
    yield Heading(
        "Towing",
        "In the lowest gear, at peak torque. The engine allows m_H = m·(D/(f·cos α + sin α) − 1). Adhesion allows "
        "(m + m_H)·g·(f·cos α + sin α) ≤ φ·Z. The lesser governs; a negative mass means that the vehicle cannot climb "
        "by itself. The ratings of hitch and brakes are not considered.",
    )
    ratio = concept.lowest_gear.ratio
    speed = Quantity("v", traction.speed(ratio, concept.engine.peak_torque_speed), "km/h")
    force = Quantity("F_T", traction.force(ratio, speed.value), "N")
    air = Quantity("F_V", trailer.drag_factor * traction.air(speed.value), "N")
    factor = Quantity("D", (force.value - air.value) / traction.weight)
    yield worked(
        "trailer.dynamic_factor",
        "Dynamic factor",
        factor,
        formula="D = (F_T − F_V)/G",
        given=[force, air, Quantity("G", traction.weight, "N"), speed],
        remark=f"F_V is {trailer.drag_factor:g} times the vehicle's own",
    )
    for surface in dict.fromkeys((concept.ground, concept.road)):
        if trailer.grades:
            yield _heaviest_trailers(concept, surface, dynamic_factor=factor.value, grades=trailer.grades)
        if trailer.masses:
            yield _steepest_grades(concept, surface, dynamic_factor=factor.value, masses=trailer.masses)


def _heaviest_trailers(
    concept: Concept, surface: Surface, *, dynamic_factor: float, grades: Sequence[float]
) -> Listing:
    chassis = concept.chassis
    rows = []
    for grade in grades:
        slope = slope_of(grade)
        by_engine = towable_mass(dynamic_factor, mass=chassis.mass, rolling=surface.rolling, slope=slope)
        by_adhesion = chassis.heaviest_trailer(concept.drive, surface, slope)
        grade_by_adhesion = grade_of(chassis.steepest(concept.drive, surface, by_engine)) if by_engine >= 0 else None
        rows.append((grade, math.degrees(slope), by_engine, by_adhesion, grade_by_adhesion))
    columns = (
        "Grade, %",
        "α, deg",
        "By the engine, kg",
        "By adhesion, kg",
        "Grade by adhesion with the engine's trailer, %",
    )
    return Listing(f"Heaviest trailer on {surface.name}", columns, rows)


def _steepest_grades(concept: Concept, surface: Surface, *, dynamic_factor: float, masses: Sequence[float]) -> Listing:
    chassis = concept.chassis
    rows = []
    for mass in masses:
        by_engine = steepest_slope(dynamic_factor / (1 + mass / chassis.mass), surface.rolling)
        by_adhesion = chassis.steepest(concept.drive, surface, mass)
        mass_by_adhesion = chassis.heaviest_trailer(concept.drive, surface, by_engine)
        rows.append((mass, math.degrees(by_engine), grade_of(by_engine), grade_of(by_adhesion), mass_by_adhesion))
    columns = (
        "Trailer, kg",
        "By the engine, deg",
        "By the engine, %",
        "By adhesion, %",
        "Trailer by adhesion on the engine's slope, kg",
    )
    return Listing(f"Steepest grade on {surface.name}", columns, rows)
