"""The working of the gear ratios, and the saw diagram."""

import math
from collections.abc import Iterator
from itertools import pairwise

from underframe.assemblies.driveline.concept import Concept, Range, is_progressive
from underframe.assemblies.driveline.parameters import Gearbox
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Value
from underframe.model.findings.working import Quantity, at_least, in_degrees, in_metres, worked
from underframe.vehicle import gear_steps
from underframe.vehicle.gradients import climbing_force
from underframe.vehicle.resistances import rolling_resistance
from underframe.vehicle.traction import Traction


def findings(concept: Concept, gearbox: Gearbox) -> Iterator[Finding]:
    climb = f"{math.degrees(concept.slope):g}° on {concept.ground.name}"
    yield Heading("Greatest and least total ratio", f"For a climb of {climb}, and the top speed.")
    yield from _greatest_ratio(concept)
    yield from _least_ratio(concept)

    yield Heading("Gear steps")
    yield _final_drive(concept, gearbox)
    yield from _given_gears(concept, gearbox) if gearbox.ratios else _stepped_gears(concept, gearbox)
    yield _widest_shift(concept)
    yield _table(concept, gearbox.reverse)
    for gears in concept.ranges:
        yield _saw_diagram(concept.traction, gears)


def _greatest_ratio(concept: Concept) -> Iterator[Finding]:
    traction = concept.traction
    mass = Quantity("m", traction.mass, "kg")
    slope = in_degrees("α", concept.slope)

    rolling = Quantity("F_f", rolling_resistance(traction.mass, concept.ground.rolling, concept.slope), "N")
    yield worked(
        "climb.rolling_resistance",
        "Rolling resistance on the climb",
        rolling,
        formula="F_f = m·g·f·cos α",
        given=[mass, Quantity("f", concept.ground.rolling), slope],
    )

    climbing = Quantity("F_s", climbing_force(traction.mass, concept.slope), "N")
    yield worked("climb.resistance", "Climbing resistance", climbing, formula="F_s = m·g·sin α", given=[mass, slope])
    yield worked(
        "ratio.total_max",
        "Greatest total ratio",
        Quantity("i_max", concept.ratio_for_climb),
        formula="i_max = (F_f + F_s)·r/(M_max·η)",
        given=[
            rolling,
            climbing,
            in_metres("r", traction.wheel_radius),
            Quantity("M_max", concept.engine.peak_torque, "N·m"),
            Quantity("η", traction.efficiency),
        ],
    )


def _least_ratio(concept: Concept) -> Iterator[Finding]:
    traction = concept.traction
    rated_speed = concept.engine.rated_speed
    radius = in_metres("r", traction.wheel_radius)
    resistance = Quantity("F_f + F_V", concept.road_resistance(concept.top_speed), "N")
    torque = Quantity("M_P", concept.engine.torque(rated_speed), "N·m")

    by_force = gear_steps.ratio_for_force(
        resistance.value,
        wheel_radius=traction.wheel_radius,
        torque=torque.value,
        efficiency=traction.efficiency,
    )
    yield worked(
        "ratio.total_min_by_force",
        "Least total ratio, by the force at top speed",
        Quantity("i", by_force),
        formula="i = (F_f + F_V)·r/(M_P·η)",
        given=[resistance, radius, torque, Quantity("η", traction.efficiency)],
    )
    yield worked(
        "ratio.total_min",
        "Least total ratio, by the engine's speed",
        Quantity("i_min", concept.ratio_for_top_speed),
        formula="i_min = 0.377·n_P·r/v",
        given=[Quantity("n_P", rated_speed, "rpm"), radius, Quantity("v", concept.top_speed, "km/h")],
        remark="This one is used",
    )


def _final_drive(concept: Concept, gearbox: Gearbox) -> Value:
    final_drive = Quantity("i_0", concept.final_drive)
    if gearbox.final_drive:
        return worked("ratio.final_drive", "Final drive", final_drive, formula="i_0, as given")
    return worked(
        "ratio.final_drive",
        "Final drive",
        final_drive,
        formula="i_0 = i_min/(i_z·i_H)",
        given=[
            Quantity("i_min", concept.ratio_for_top_speed),
            Quantity("i_z", concept.ratios[-1]),
            Quantity("i_H", gearbox.high_range),
        ],
    )


def _given_gears(concept: Concept, gearbox: Gearbox) -> Iterator[Finding]:
    first_gear = _ratio(concept, 1)
    yield worked("ratio.gear_1", "First gear", first_gear, formula="i_1, as given")
    yield at_least(
        "ratio.climb",
        "Lowest gear for the climb",
        Quantity("i_c", concept.lowest_gear.ratio),
        limit=concept.ratio_for_climb,
        formula="i_1·i_L·i_0 ≥ i_max",
        given=[first_gear, Quantity("i_L", gearbox.low_range), Quantity("i_0", concept.final_drive)],
    )
    yield _spread(concept)
    for number in range(len(concept.ratios), 1, -1):
        yield _given_gear(concept, number)


def _stepped_gears(concept: Concept, gearbox: Gearbox) -> Iterator[Finding]:
    count = len(concept.ratios)
    yield worked(
        "ratio.gear_1",
        "First gear",
        _ratio(concept, 1),
        formula="i_1 = i_max/(i_0·i_L)",
        given=[
            Quantity("i_max", concept.ratio_for_climb),
            Quantity("i_0", concept.final_drive),
            Quantity("i_L", gearbox.low_range),
        ],
    )
    spread_line = _spread(concept)
    yield spread_line

    spread = Quantity("R", spread_line.value)
    top_step = Quantity("q", concept.steps[-1])
    gears = Quantity("z", count)
    progression = None
    if is_progressive(gearbox):
        yield worked(
            "ratio.top_step",
            "Top step",
            top_step,
            formula="q = i_(z−1)/i_z",
            given=[Quantity("i_(z−1)", concept.ratios[-2]), Quantity("i_z", concept.ratios[-1])],
        )
        progression = Quantity("y", concept.steps[0] / concept.steps[1])
        yield worked(
            "ratio.progression",
            "Progression",
            progression,
            formula="y = (R/q^(z−1))^(2/((z − 1)·(z − 2)))",
            given=[spread, top_step, gears],
        )
        yield at_least(
            "ratio.progression",
            "Steps shrink towards the top",
            progression,
            limit=1,
            formula="y ≥ 1",
            remark="Otherwise the steps grow towards the top. Use fewer gears or a smaller top step",
        )
    else:
        yield worked("ratio.top_step", "Each step", top_step, formula="q = R^(1/(z−1))", given=[spread, gears])

    # Down from the top, each gear follows from the one above it.
    yield _given_gear(concept, count)
    for steps_above, number in enumerate(range(count - 1, 1, -1)):
        formula = f"i_{number} = i_{number + 1}·q"
        given = [_ratio(concept, number + 1), top_step]
        if progression and steps_above:
            formula += "·y" if steps_above == 1 else f"·y^{steps_above}"
            given.append(progression)
        yield worked(f"ratio.gear_{number}", f"Gear {number}", _ratio(concept, number), formula=formula, given=given)


def _ratio(concept: Concept, number: int) -> Quantity:
    return Quantity(f"i_{number}", concept.ratios[number - 1])


def _given_gear(concept: Concept, number: int) -> Value:
    return worked(f"ratio.gear_{number}", f"Gear {number}", _ratio(concept, number), formula=f"i_{number}, as given")


def _spread(concept: Concept) -> Value:
    first_gear = _ratio(concept, 1)
    top_gear = Quantity("i_z", concept.ratios[-1])
    spread = Quantity("R", first_gear.value / top_gear.value)
    return worked("ratio.spread", "Spread", spread, formula="R = i_1/i_z", given=[first_gear, top_gear])


def _widest_shift(concept: Concept) -> Check:
    rated_speed = Quantity("n_P", concept.engine.rated_speed, "rpm")
    widest_step = Quantity("q_max", max(concept.steps))
    return at_least(
        "shift.engine_speed",
        "Engine speed after the widest shift",
        Quantity("n", rated_speed.value / widest_step.value, "rpm"),
        limit=float(concept.engine.speeds[0]),
        formula="n_P/q_max ≥ n_min",
        given=[rated_speed, widest_step],
    )


def _table(concept: Concept, reverse: float) -> Listing:
    rated_speed = concept.engine.rated_speed
    no_next_gear = (None, None)  # after the top gear, and after reverse
    rows: list[list[str | float | None]] = [
        ["Gearbox ratio", *concept.ratios, reverse],
        ["Step to the next gear", *concept.steps, *no_next_gear],
        ["Engine speed after that shift, rpm", *(rated_speed / step for step in concept.steps), *no_next_gear],
    ]
    for each in concept.ranges:
        totals = [gear.ratio for gear in each.gears]
        rows += [
            [f"Gearbox and {each.name} range", *(total / concept.final_drive for total in totals)],
            [f"Total ratio, {each.name} range", *totals],
            [f"Speed, {each.name} range, km/h", *(concept.traction.speed(total, rated_speed) for total in totals)],
        ]
    columns = ("Gear", *(gear.name for gear in concept.high_range.gears))
    return Listing(f"Ratios, and speeds at {rated_speed:g} rpm", columns, rows, file="ratios.csv")


def _saw_diagram(traction: Traction, gears: Range) -> Chart:
    rated_speed = traction.engine.rated_speed
    top_speeds = {gear.name: traction.speed(gear.ratio, rated_speed) for gear in gears.forward}
    rays = [Curve(name, [0, speed], [0, rated_speed], style="dashed") for name, speed in top_speeds.items()]

    road_speeds = [0.0, top_speeds[gears.forward[0].name]]
    engine_speeds = [0.0, rated_speed]
    for shift_speed, next_shift_speed in pairwise(top_speeds.values()):
        road_speeds += [shift_speed, next_shift_speed]
        engine_speeds += [rated_speed * shift_speed / next_shift_speed, rated_speed]
    saw = Curve("shifting at the rated speed", road_speeds, engine_speeds)
    return Chart(
        f"Saw diagram, {gears.name} range",
        x_label="Speed, km/h",
        y_label="Engine speed, rpm",
        curves=[*rays, saw],
    )
