"""What can be towed in the lowest gear, by the engine and by adhesion."""

import math
from collections.abc import Iterator

from underframe.assemblies.driveline.concept import Concept
from underframe.assemblies.driveline.parameters import Driveline
from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.findings.working import worked
from underframe.vehicle.resistances import grade_of, slope_of, steepest_slope
from underframe.vehicle.traction import towable_mass


def trailer_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    t = c.traction
    drive = p.vehicle.drive
    chassis = c.chassis
    yield Heading(
        "Towing",
        "In the lowest gear, at peak torque. The engine allows m_H = m·(D/(f·cos α + sin α) − 1). Adhesion allows "
        "(m + m_H)·g·(f·cos α + sin α) ≤ φ·Z. The lesser governs; a negative mass means that the vehicle cannot climb "
        "by itself. The ratings of hitch and brakes are not considered.",
    )
    speed = t.speed(c.lowest, c.engine.peak_torque_speed)
    force = t.force(c.lowest, speed)
    air = p.trailer.drag_factor * t.air(speed)
    factor = (force - air) / t.weight
    given = (("F_T", force, "N"), ("F_V", air, "N"), ("G", t.weight, "N"), ("v", speed, "km/h"))
    remark = f"F_V is {p.trailer.drag_factor:g} times the vehicle's own"
    yield worked(
        "trailer.dynamic_factor", "Dynamic factor", factor, "", formula="D = (F_T − F_V)/G", given=given, remark=remark
    )
    for surface in dict.fromkeys((c.ground, c.road)):
        by_grade = []
        by_mass = []
        for grade in p.trailer.grades:
            slope = slope_of(grade)
            mass = towable_mass(factor, t.mass, surface.rolling, slope)
            gripping = grade_of(chassis.steepest(drive, surface, mass)) if mass >= 0 else None
            by_grade.append(
                (grade, math.degrees(slope), mass, chassis.heaviest_trailer(drive, surface, slope), gripping)
            )
        for mass in p.trailer.masses:
            slope = steepest_slope(factor / (1 + mass / t.mass), surface.rolling)
            gripping = grade_of(chassis.steepest(drive, surface, mass))
            heaviest = chassis.heaviest_trailer(drive, surface, slope)
            by_mass.append((mass, math.degrees(slope), grade_of(slope), gripping, heaviest))
        masses = ("By the engine, kg", "By adhesion, kg", "Grade by adhesion with the engine's trailer, %")
        grades = ("By the engine, %", "By adhesion, %", "Trailer by adhesion on the engine's slope, kg")
        if by_grade:
            yield Listing(f"Heaviest trailer on {surface.name}", ("Grade, %", "α, deg", *masses), by_grade)
        if by_mass:
            yield Listing(f"Steepest grade on {surface.name}", ("Trailer, kg", "By the engine, deg", *grades), by_mass)
