"""The working of the gear ratios, and the saw diagram."""

import math
from collections.abc import Iterator
from itertools import pairwise

from underframe.assemblies.driveline.concept import Concept, Range, is_progressive
from underframe.assemblies.driveline.parameters import Driveline
from underframe.assemblies.driveline.sketches import layout_sketch
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Method
from underframe.model.findings.working import worked
from underframe.vehicle import gear_steps
from underframe.vehicle.gradients import climbing_force
from underframe.vehicle.resistances import rolling_resistance


def ratio_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    yield Heading(
        "Greatest and least total ratio", f"For a climb of {p.climb.angle:g}° on {c.ground.name}, and the top speed."
    )
    yield from _extremes(p, c)
    yield Heading("Gear steps")
    yield from _steps(p, c)
    yield from _tables(p, c)
    yield from (_saw(c, each) for each in c.ranges)
    yield layout_sketch(p, c)


def _extremes(p: Driveline, c: Concept) -> Iterator[Finding]:
    v = p.vehicle
    engine = c.engine
    slope = math.radians(p.climb.angle)
    top = p.road.top_speed
    mass = ("m", v.mass, "kg")
    angle = ("α", p.climb.angle, "deg")
    radius = ("r", v.wheel_radius / 1000, "m")
    rolling = ("F_f", rolling_resistance(v.mass, c.ground.rolling, slope), "N")
    climbing = ("F_s", climbing_force(v.mass, slope), "N")
    efficiency = ("η", v.efficiency, "")
    title = "Rolling resistance on the climb"
    f = ("f", c.ground.rolling, "")
    yield worked(
        "climb.rolling_resistance", title, rolling[1], "N", formula="F_f = m·g·f·cos α", given=[mass, f, angle]
    )
    yield worked(
        "climb.resistance", "Climbing resistance", climbing[1], "N", formula="F_s = m·g·sin α", given=[mass, angle]
    )
    given = (rolling, climbing, radius, ("M_max", engine.peak_torque, "N·m"), efficiency)
    formula = "i_max = (F_f + F_s)·r/(M_max·η)"
    yield worked("ratio.total_max", "Greatest total ratio", c.most_needed, "", formula=formula, given=given)
    force = c.traction.resistance(top, c.rolling(top))
    torque = engine.torque(engine.rated_speed)
    by_force = gear_steps.ratio_for_force(force, v.wheel_radius, torque, v.efficiency)
    inputs = (("F_f + F_V", force, "N"), radius, ("M_P", torque, "N·m"), efficiency)
    title = "Least total ratio, by the force at top speed"
    yield worked("ratio.total_min_by_force", title, by_force, "", formula="i = (F_f + F_V)·r/(M_P·η)", given=inputs)
    speeds = (("n_P", engine.rated_speed, "rpm"), radius, ("v", top, "km/h"))
    title = "Least total ratio, by the engine's speed"
    remark = "This one is used"
    yield worked(
        "ratio.total_min", title, c.least_needed, "", formula="i_min = 0.377·n_P·r/v", given=speeds, remark=remark
    )


def _steps(p: Driveline, c: Concept) -> Iterator[Finding]:
    box = p.gearbox
    ratios = c.ratios
    final = ("i_0", c.final_drive, "")
    first = ("i_1", ratios[0], "")
    top = ("i_z", ratios[-1], "")
    if box.final_drive:
        yield worked("ratio.final_drive", "Final drive", c.final_drive, "", formula="i_0, as given")
    else:
        given = (("i_min", c.least_needed, ""), top, ("i_H", box.high_range, ""))
        yield worked(
            "ratio.final_drive", "Final drive", c.final_drive, "", formula="i_0 = i_min/(i_z·i_H)", given=given
        )
    if box.ratios:
        yield worked("ratio.gear_1", "First gear", ratios[0], "", formula="i_1, as given")
        method = Method("i_1·i_L·i_0 ≥ i_max", [first, ("i_L", box.low_range, ""), final])
        yield Check.at_least(
            "ratio.climb", "Lowest gear for the climb", value=c.lowest, limit=c.most_needed, unit="", method=method
        )
    else:
        given = (("i_max", c.most_needed, ""), final, ("i_L", box.low_range, ""))
        yield worked("ratio.gear_1", "First gear", ratios[0], "", formula="i_1 = i_max/(i_0·i_L)", given=given)
    spread = ("R", ratios[0] / ratios[-1], "")
    gears = ("z", len(ratios), "")
    steps = [a / b for a, b in pairwise(ratios)]
    yield worked("ratio.spread", "Spread", spread[1], "", formula="R = i_1/i_z", given=[first, top])
    if not box.ratios and is_progressive(p):
        step = ("q", steps[-1], "")
        y = steps[0] / steps[1]
        yield worked(
            "ratio.top_step",
            "Top step",
            step[1],
            "",
            formula="q = i_(z−1)/i_z",
            given=[("i_(z−1)", ratios[-2], ""), top],
        )
        formula = "y = (R/q^(z−1))^(2/((z − 1)·(z − 2)))"
        yield worked("ratio.progression", "Progression", y, "", formula=formula, given=[spread, step, gears])
        method = Method(
            "y ≥ 1", remark="Otherwise the steps grow towards the top. Use fewer gears or a smaller top step"
        )
        yield Check.at_least(
            "ratio.progression", "Steps shrink towards the top", value=y, limit=1, unit="", method=method
        )
    elif not box.ratios:
        yield worked("ratio.top_step", "Each step", steps[-1], "", formula="q = R^(1/(z−1))", given=[spread, gears])
    for n in range(len(ratios), 1, -1):
        id = f"ratio.gear_{n}"
        title = f"Gear {n}"
        power = len(ratios) - n - 1
        if box.ratios or n == len(ratios):
            yield worked(id, title, ratios[n - 1], "", formula=f"i_{n}, as given")
            continue
        inputs = [(f"i_{n + 1}", ratios[n], ""), ("q", steps[-1], "")]
        formula = f"i_{n} = i_{n + 1}·q"
        if is_progressive(p) and power:
            inputs = [*inputs, ("y", steps[0] / steps[1], "")]
            formula = f"{formula}·y^{power}".removesuffix("^1")
        yield worked(id, title, ratios[n - 1], "", formula=formula, given=inputs)
    engine = c.engine
    method = Method("n_P/q_max ≥ n_min", [("n_P", engine.rated_speed, "rpm"), ("q_max", max(steps), "")])
    title = "Engine speed after the widest shift"
    after = engine.rated_speed / max(steps)
    yield Check.at_least(
        "shift.engine_speed", title, value=after, limit=float(engine.speeds[0]), unit="rpm", method=method
    )


def _tables(p: Driveline, c: Concept) -> Iterator[Finding]:
    rated = c.engine.rated_speed
    names = [gear.name for gear in c.ranges[0].gears]
    steps = [a / b for a, b in pairwise(c.ratios)]
    rows: list[list[str | float | None]] = [
        ["Gearbox ratio", *c.ratios, p.gearbox.reverse],
        ["Step to the next gear", *steps, None, None],
        ["Engine speed after that shift, rpm", *(rated / step for step in steps), None, None],
    ]
    for each in c.ranges:
        rows += [
            [f"Gearbox and {each.name} range", *(gear.ratio / c.final_drive for gear in each.gears)],
            [f"Total ratio, {each.name} range", *(gear.ratio for gear in each.gears)],
            [f"Speed, {each.name} range, km/h", *(c.traction.speed(gear.ratio, rated) for gear in each.gears)],
        ]
    yield Listing(f"Ratios, and speeds at {rated:g} rpm", ("Gear", *names), rows, "ratios.csv")


def _saw(c: Concept, gears: Range) -> Chart:
    rated = c.engine.rated_speed
    ends = [c.traction.speed(gear.ratio, rated) for gear in gears.forward]
    rays = [Curve(gear.name, [0, end], [0, rated], "dashed") for gear, end in zip(gears.forward, ends, strict=True)]
    teeth = [(0.0, 0.0), (ends[0], rated)]
    for end, following in pairwise(ends):
        teeth += [(end, rated * end / following), (following, rated)]
    saw = Curve("shifting at the rated speed", [x for x, _ in teeth], [y for _, y in teeth])
    return Chart(f"Saw diagram, {gears.name} range", "Speed, km/h", "Engine speed, rpm", [*rays, saw])
