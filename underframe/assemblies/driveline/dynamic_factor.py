"""The dynamic factor, and the slopes and accelerations that it allows."""

from collections.abc import Iterator

from underframe.assemblies.driveline import charts
from underframe.assemblies.driveline.concept import Concept, Gear
from underframe.assemblies.driveline.parameters import Vehicle
from underframe.model.findings.records import Finding, Heading, Listing, Note
from underframe.model.findings.working import Quantity, in_degrees, worked
from underframe.vehicle.resistances import grade_of, steepest_slope
from underframe.vehicle.traction import Traction, acceleration, rotating_mass_factor


def findings(concept: Concept, vehicle: Vehicle) -> Iterator[Finding]:
    yield Heading(
        "Dynamic factor and gradeability",
        "D = (F_T − F_V)/G is spent as D = f·cos α + sin α + ϑ·a/g. The slopes and accelerations here are what the "
        "engine can give, whether or not the tyres can carry it.",
    )
    for gears in concept.ranges:
        yield charts.dynamic_factor_chart(concept.traction, gears)
    yield _in_each_gear(concept, vehicle)
    yield from _in_the_lowest_gear(concept)
    yield Note(
        "The rotating masses behind the accelerations are an estimate: ϑ = 1 + rotating_wheels + rotating_engine·i_c²."
    )


def _best_speed(traction: Traction, gear: Gear) -> float:
    """At which the dynamic factor is greatest."""
    return max(traction.speeds(gear.ratio), key=lambda speed: traction.dynamic_factor(gear.ratio, speed))


def _in_each_gear(concept: Concept, vehicle: Vehicle) -> Listing:
    traction = concept.traction
    rows = []
    for gear in concept.gears:
        factors = [traction.dynamic_factor(gear.ratio, speed) for speed in traction.speeds(gear.ratio)]
        greatest = max(factors)
        rolling = concept.rolling(_best_speed(traction, gear))
        grade_on_road = grade_of(steepest_slope(greatest, rolling))
        grade_on_climb = grade_of(steepest_slope(greatest, concept.ground.rolling))
        rotating = rotating_mass_factor(gear.ratio, vehicle.rotating_wheels, vehicle.rotating_engine)
        on_the_level = acceleration(greatest, rolling, rotating)
        rows.append(
            (gear.name, greatest, greatest - min(factors), grade_on_road, grade_on_climb, rotating, on_the_level)
        )
    columns = (
        "Gear",
        "D_max",
        "D_max − D_min",
        f"Grade on {concept.road.name}, %",
        f"Grade on {concept.ground.name} (climb), %",
        "ϑ",
        "a on the road, m/s²",
    )
    return Listing("In each gear", columns, rows, file="gradeability.csv")


def _in_the_lowest_gear(concept: Concept) -> Iterator[Finding]:
    traction = concept.traction
    gear = concept.lowest_gear
    speed = _best_speed(traction, gear)

    factor = Quantity("D", traction.dynamic_factor(gear.ratio, speed))
    yield worked(
        "climb.dynamic_factor",
        "Greatest dynamic factor",
        factor,
        formula="D = (F_T − F_V)/G",
        given=[
            Quantity("F_T", traction.force(gear.ratio, speed), "N"),
            Quantity("F_V", traction.air(speed), "N"),
            Quantity("G", traction.weight, "N"),
            Quantity("v", speed, "km/h"),
        ],
    )
    yield worked(
        "climb.slope",
        "Steepest slope by the engine",
        in_degrees("α", steepest_slope(factor.value, concept.ground.rolling)),
        formula="α = asin(D/√(1 + f²)) − atan f",
        given=[factor, Quantity("f", concept.ground.rolling)],
        remark="This counts the air resistance, which the greatest total ratio leaves out",
    )
