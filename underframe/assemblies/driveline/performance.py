"""The traction, power and dynamic-factor charts, and what is read from them."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from underframe.assemblies.driveline.concept import Concept, Gear, Range
from underframe.assemblies.driveline.parameters import Driveline
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Method, Note
from underframe.model.findings.working import worked
from underframe.vehicle.gradients import climbing_force
from underframe.vehicle.resistances import KMH, grade_of, rolling_resistance, slope_of, steepest_slope
from underframe.vehicle.traction import acceleration, rotating_mass_factor

_GRADES = (0, 5, 10, 15, 20, 25, 30, 40, 50)
_EVERY_GRADE = range(0, 101, 5)
_SPEED = "Speed, km/h"


def traction_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    t = c.traction
    high = c.ranges[0]
    every = sorted((gear for each in c.ranges for gear in each.forward), key=lambda gear: -gear.ratio)
    yield Heading(
        "Traction",
        "In each gear, F_T = M·η·i_c/r at v = 0.377·n·r/i_c. The dashed lines are the resistances F_f + F_s + F_V, and "
        "the ideal force, which the rated power would give at any speed. L marks the low range.",
    )
    yield from (_traction_chart(c, each) for each in c.ranges)
    if len(c.ranges) > 1:
        yield Chart("Traction, all forward gears", _SPEED, "Force, N", _curves(c, every, t.force))
    yield _power_chart(c)
    yield from _top_speed(p, c)
    rated = c.engine.rated_speed
    gears = [gear for each in c.ranges for gear in each.gears]
    rows = [(g.name, t.speed(g.ratio, rated), t.force(g.ratio, t.speed(g.ratio, rated))) for g in gears]
    yield Listing("At the rated power", ("Gear", "v, km/h", "F_T, N"), rows)
    orders = {f"{each.name} range": list(each.forward) for each in c.ranges}
    for name, order in (orders | {"all gears": every} if len(orders) > 1 else orders).items():
        shifts = {f"{a.name} to {b.name}": t.shift_speed(a.ratio, b.ratio) for a, b in pairwise(order)}
        yield Listing(f"Best speeds to shift at, {name}, km/h", list(shifts), [list(shifts.values())])
    names = [gear.name for gear in high.forward]
    fastest = [(s, *(t.fastest(g.ratio, c.rolling, slope_of(s)) for g in high.forward)) for s in _GRADES]
    yield Listing(f"Highest speed in each gear on {c.road.name}, km/h", ("Grade, %", *names), fastest)
    end = t.speed(c.highest, c.engine.speeds[-1])
    spare = [(v, *(_surplus(c, g, v) for g in high.forward)) for v in _round_speeds(end, 10)[1:]]
    yield Listing("Force to spare on the level in each gear, N", ("v, km/h", *names), spare)
    yield from _appendices(c, gears, end)


def _round_speeds(end: float, most: int) -> list[float]:
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, end) if end / step <= most)
    return [float(step * n) for n in range(int(end / step) + 1)]


def _surplus(c: Concept, gear: Gear, speed: float) -> float | None:
    speeds = c.traction.speeds(gear.ratio)
    within = speeds[0] <= speed <= speeds[-1]
    return c.traction.force(gear.ratio, speed) - c.traction.resistance(speed, c.rolling(speed)) if within else None


def _curves(c: Concept, gears: Sequence[Gear], of: Callable[[float, float], float]) -> list[Curve]:
    speeds = [c.traction.speeds(gear.ratio) for gear in gears]
    return [Curve(g.name, each, [of(g.ratio, v) for v in each]) for g, each in zip(gears, speeds, strict=True)]


def _traction_chart(c: Concept, gears: Range) -> Chart:
    t = c.traction
    curves = _curves(c, gears.gears, c.traction.force)
    most = max(curves[0].y)
    end = curves[-2].x[-1]
    power = 1000 * KMH * c.engine.rated_power * t.efficiency
    speeds = np.geomspace(min(power / most, end), end, 40).tolist()
    curves.append(Curve("ideal", speeds, [power / v for v in speeds], "dashed"))
    steepest = min(grade_of(steepest_slope(most / t.weight, gears.rolling(0))), _EVERY_GRADE[-1])
    speeds = np.linspace(0, end, 30).tolist()
    for grade in sorted({5 * math.floor(max(steepest, 0) * share / 5) for share in (0, 0.4, 1)}):
        forces = [t.resistance(v, gears.rolling(v), slope_of(grade)) for v in speeds]
        curves.append(Curve(f"{grade} %", speeds, forces, "dashed"))
    return Chart(f"Traction, {gears.name} range, on {gears.surface.name}", _SPEED, "Force, N", curves)


def _power_chart(c: Concept) -> Chart:
    t = c.traction
    curves = _curves(c, c.ranges[0].forward, lambda ratio, v: t.force(ratio, v) * v / KMH / 1000)
    speeds = np.linspace(0, curves[-1].x[-1], 40).tolist()
    needed = Curve("level road", speeds, [t.resistance(v, c.rolling(v)) * v / KMH / 1000 for v in speeds], "dashed")
    return Chart("Power at the wheels, high range", _SPEED, "Power, kW", [*curves, needed])


def _top_speed(p: Driveline, c: Concept) -> Iterator[Finding]:
    t = c.traction
    gears = [gear for each in c.ranges for gear in each.forward]
    speed, gear = max(((t.fastest(g.ratio, c.rolling) or 0.0, g) for g in gears), key=lambda found: found[0])
    revs = speed / t.speed(gear.ratio, 1)
    given = (("F_T", t.force(gear.ratio, speed), "N"), ("F_f + F_V", t.resistance(speed, c.rolling(speed)), "N"))
    formula = (
        "the v at which F_T = F_f + F_V" if revs < c.engine.speeds[-1] - 1e-6 else "the v at the engine's last speed"
    )
    remark = f"In gear {gear.name}" if speed else "No gear overcomes the resistance"
    yield worked(
        "speed.max", "Top speed", speed, "km/h", formula=formula, given=[*given, ("n", revs, "rpm")], remark=remark
    )
    yield Check.at_least(
        "speed.max",
        "Top speed",
        value=speed,
        limit=p.road.top_speed,
        unit="km/h",
        method=Method("v_max ≥ the speed wanted"),
    )
    rolling = c.rolling(p.road.top_speed)
    load = max(c.chassis.driven_load(p.vehicle.drive, rolling, 0.0), 0.0)
    method = Method("F_f + F_V ≤ φ·Z", [("φ", c.road.adhesion, ""), ("Z", load, "N")])
    needed = t.resistance(p.road.top_speed, rolling)
    title = "Force against grip at the speed wanted"
    yield Check.at_most("adhesion.road", title, value=needed, limit=c.road.adhesion * load, unit="N", method=method)


def _appendices(c: Concept, gears: list[Gear], end: float) -> Iterator[Listing]:
    t = c.traction
    points = ((g, n, t.speed(g.ratio, n)) for g in gears for n in c.engine.speeds.tolist())
    rows = [(g.name, n, c.engine.torque(n), v, t.force(g.ratio, v), t.dynamic_factor(g.ratio, v)) for g, n, v in points]
    columns = ("gear", "engine_speed_rpm", "torque_Nm", "speed_kmh", "force_N", "dynamic_factor")
    yield Listing("", columns, rows, "traction.csv")
    resistances: list[Sequence[str | float]] = []
    for each in c.ranges:
        for grade, v in ((grade, v) for grade in _EVERY_GRADE for v in _round_speeds(end, 40)):
            slope = slope_of(grade)
            parts = (rolling_resistance(t.mass, each.rolling(v), slope), climbing_force(t.mass, slope), t.air(v))
            resistances.append((each.surface.name, grade, v, *parts, sum(parts)))
    heads = ("surface", "grade_percent", "speed_kmh", "rolling_N", "climbing_N", "air_N", "total_N")
    yield Listing("", heads, resistances, "resistances.csv")


def dynamic_findings(p: Driveline, c: Concept) -> Iterator[Finding]:
    t = c.traction
    v = p.vehicle
    yield Heading(
        "Dynamic factor and gradeability",
        "D = (F_T − F_V)/G is spent as D = f·cos α + sin α + ϑ·a/g. The slopes and accelerations here are what the "
        "engine can give, whether or not the tyres can carry it.",
    )
    yield from (
        Chart(f"Dynamic factor, {r.name} range", _SPEED, "D", _curves(c, r.gears, t.dynamic_factor)) for r in c.ranges
    )
    rows: list[Sequence[str | float]] = []
    for gear in (gear for each in c.ranges for gear in each.gears):
        factors = {t.dynamic_factor(gear.ratio, speed): speed for speed in t.speeds(gear.ratio)}
        most = max(factors)
        rotating = rotating_mass_factor(gear.ratio, v.rotating_wheels, v.rotating_engine)
        on_road = c.rolling(factors[most])
        grades = (grade_of(steepest_slope(most, rolling)) for rolling in (on_road, c.ground.rolling))
        rows.append((gear.name, most, most - min(factors), *grades, rotating, acceleration(most, on_road, rotating)))
    grounds = (f"Grade on {c.road.name}, %", f"Grade on {c.ground.name} (climb), %")
    columns = ("Gear", "D_max", "D_max − D_min", *grounds, "ϑ", "a on the road, m/s²")
    yield Listing("In each gear", columns, rows, "gradeability.csv")
    speed = max(t.speeds(c.lowest), key=lambda speed: t.dynamic_factor(c.lowest, speed))
    factor = ("D", t.dynamic_factor(c.lowest, speed), "")
    given = (
        ("F_T", t.force(c.lowest, speed), "N"),
        ("F_V", t.air(speed), "N"),
        ("G", t.weight, "N"),
        ("v", speed, "km/h"),
    )
    yield worked(
        "climb.dynamic_factor", "Greatest dynamic factor", factor[1], "", formula="D = (F_T − F_V)/G", given=given
    )
    remark = "This counts the air resistance, which the greatest total ratio leaves out"
    slope = math.degrees(steepest_slope(factor[1], c.ground.rolling))
    formula = "α = asin(D/√(1 + f²)) − atan f"
    yield worked(
        "climb.slope",
        "Steepest slope by the engine",
        slope,
        "deg",
        formula=formula,
        given=[factor, ("f", c.ground.rolling, "")],
        remark=remark,
    )
    yield Note(
        "The rotating masses behind the accelerations are an estimate: ϑ = 1 + rotating_wheels + rotating_engine·i_c²."
    )
