"""The force at the wheels in each gear, and the speeds that are read from it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from underframe.assemblies.driveline import charts
from underframe.assemblies.driveline.concept import Concept, Gear
from underframe.model.findings.records import Check, Finding, Heading, Listing
from underframe.model.findings.working import Quantity, at_least, at_most, worked
from underframe.vehicle.gradients import climbing_force
from underframe.vehicle.resistances import rolling_resistance, slope_of
from underframe.vehicle.traction import Traction

_GRADES = (0, 5, 10, 15, 20, 25, 30, 40, 50)  # per cent, in the report
_EVERY_GRADE = range(0, 101, 5)  # in the file
_SPEEDS_IN_THE_REPORT = 10
_SPEEDS_IN_THE_FILE = 40
_ROUND_STEPS = (1, 2, 5, 10, 20, 50, 100)  # km/h
_ROUNDING = 1e-6  # rpm


def findings(concept: Concept) -> Iterator[Finding]:
    traction = concept.traction
    has_low_range = len(concept.ranges) > 1
    all_gears = sorted(concept.forward_gears, key=lambda gear: gear.ratio, reverse=True)
    yield Heading(
        "Traction",
        "In each gear, F_T = M·η·i_c/r at v = 0.377·n·r/i_c. The dashed lines are the resistances F_f + F_s + F_V, and "
        "the ideal force, which the rated power would give at any speed. L marks the low range.",
    )
    for gears in concept.ranges:
        yield charts.traction_chart(traction, gears)
    if has_low_range:
        yield charts.all_gears_chart(traction, all_gears)
    yield charts.power_chart(concept)

    yield from _top_speed(concept)
    yield _grip_at_top_speed(concept)

    yield _at_rated_power(traction, concept.gears)
    for gears in concept.ranges:
        yield _shift_speeds(traction, gears.forward, f"{gears.name} range")
    if has_low_range:
        yield _shift_speeds(traction, all_gears, "all gears")
    yield _highest_speeds(concept)
    yield _force_to_spare(concept)
    yield _traction_file(traction, concept.gears)
    yield _resistances_file(concept)


def _top_speed(concept: Concept) -> Iterator[Finding]:
    traction = concept.traction

    def fastest_in(gear: Gear) -> float:
        return traction.fastest(gear.ratio, concept.rolling) or 0.0

    gear = max(concept.forward_gears, key=fastest_in)
    speed = fastest_in(gear)
    engine_speed = speed / traction.speed(gear.ratio, engine_speed=1)
    has_speed_to_spare = engine_speed < concept.engine.speeds[-1] - _ROUNDING

    top_speed = Quantity("v_max", speed, "km/h")
    yield worked(
        "speed.max",
        "Top speed",
        top_speed,
        formula="the v at which F_T = F_f + F_V" if has_speed_to_spare else "the v at the engine's last speed",
        given=[
            Quantity("F_T", traction.force(gear.ratio, speed), "N"),
            Quantity("F_f + F_V", concept.road_resistance(speed), "N"),
            Quantity("n", engine_speed, "rpm"),
        ],
        remark=f"In gear {gear.name}" if speed else "No gear overcomes the resistance",
    )
    yield at_least("speed.max", "Top speed", top_speed, limit=concept.top_speed, formula="v_max ≥ the speed wanted")


def _grip_at_top_speed(concept: Concept) -> Check:
    rolling = concept.rolling(concept.top_speed)
    driven_load = max(concept.chassis.driven_load(concept.drive, rolling, slope=0.0), 0.0)
    return at_most(
        "adhesion.road",
        "Force against grip at the speed wanted",
        Quantity("F_f + F_V", concept.road_resistance(concept.top_speed), "N"),
        limit=concept.road.adhesion * driven_load,
        formula="F_f + F_V ≤ φ·Z",
        given=[Quantity("φ", concept.road.adhesion), Quantity("Z", driven_load, "N")],
    )


def _at_rated_power(traction: Traction, gears: Sequence[Gear]) -> Listing:
    rows = []
    for gear in gears:
        speed = traction.speed(gear.ratio, traction.engine.rated_speed)
        rows.append((gear.name, speed, traction.force(gear.ratio, speed)))
    return Listing("At the rated power", ("Gear", "v, km/h", "F_T, N"), rows)


def _shift_speeds(traction: Traction, gears: Sequence[Gear], which: str) -> Listing:
    shifts = list(pairwise(gears))
    columns = [f"{lower.name} to {higher.name}" for lower, higher in shifts]
    speeds = [traction.shift_speed(lower.ratio, higher.ratio) for lower, higher in shifts]
    return Listing(f"Best speeds to shift at, {which}, km/h", columns, [speeds])


def _highest_speeds(concept: Concept) -> Listing:
    gears = concept.high_range.forward
    rows = []
    for grade in _GRADES:
        speeds = [concept.traction.fastest(gear.ratio, concept.rolling, slope_of(grade)) for gear in gears]
        rows.append((grade, *speeds))
    columns = ("Grade, %", *(gear.name for gear in gears))
    return Listing(f"Highest speed in each gear on {concept.road.name}, km/h", columns, rows)


def _force_to_spare(concept: Concept) -> Listing:
    def surplus(gear: Gear, speed: float) -> float | None:
        reach = concept.traction.speeds(gear.ratio)
        if not reach[0] <= speed <= reach[-1]:
            return None
        return concept.traction.force(gear.ratio, speed) - concept.road_resistance(speed)

    gears = concept.high_range.forward
    _, *speeds = _round_speeds(concept, _SPEEDS_IN_THE_REPORT)
    rows = [(speed, *(surplus(gear, speed) for gear in gears)) for speed in speeds]
    columns = ("v, km/h", *(gear.name for gear in gears))
    return Listing("Force to spare on the level in each gear, N", columns, rows)


def _traction_file(traction: Traction, gears: Sequence[Gear]) -> Listing:
    rows = []
    for gear, engine_speed in product(gears, traction.engine.speeds.tolist()):
        torque = traction.engine.torque(engine_speed)
        speed = traction.speed(gear.ratio, engine_speed)
        force = traction.force(gear.ratio, speed)
        rows.append((gear.name, engine_speed, torque, speed, force, traction.dynamic_factor(gear.ratio, speed)))
    columns = ("gear", "engine_speed_rpm", "torque_Nm", "speed_kmh", "force_N", "dynamic_factor")
    return Listing("", columns, rows, file="traction.csv")


def _resistances_file(concept: Concept) -> Listing:
    mass = concept.traction.mass
    speeds = _round_speeds(concept, _SPEEDS_IN_THE_FILE)
    rows = []
    for gears, grade, speed in product(concept.ranges, _EVERY_GRADE, speeds):
        rolling = rolling_resistance(mass, gears.rolling(speed), slope_of(grade))
        climbing = climbing_force(mass, slope_of(grade))
        air = concept.traction.air(speed)
        rows.append((gears.surface.name, grade, speed, rolling, climbing, air, rolling + climbing + air))
    columns = ("surface", "grade_percent", "speed_kmh", "rolling_N", "climbing_N", "air_N", "total_N")
    return Listing("", columns, rows, file="resistances.csv")


def _round_speeds(concept: Concept, most_steps: int) -> list[float]:
    """From rest to the engine's last speed in top gear."""
    highest = concept.traction.speed(concept.top_gear.ratio, concept.engine.speeds[-1])
    step = next((step for step in _ROUND_STEPS if highest / step <= most_steps), highest)
    return [float(step * number) for number in range(int(highest / step) + 1)]
