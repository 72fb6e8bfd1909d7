"""The traction, power and dynamic-factor charts. Each has a curve for each gear, against the road speed."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from underframe.assemblies.driveline.concept import Concept, Gear, Range
from underframe.model.findings.records import Chart, Curve
from underframe.vehicle.resistances import KMH, grade_of, slope_of, steepest_slope
from underframe.vehicle.traction import Traction

_SPEED = "Speed, km/h"
_W_PER_KW = 1000
_POINTS = 40  # of a curve that is no gear's
_RESISTANCE_POINTS = 30
_DRAWN_GRADES = (0, 0.4, 1)  # of the steepest that the engine can climb
_GRADE_STEP = 5  # per cent, down to which those are rounded
_STEEPEST_GRADE = 100  # per cent


def traction_chart(traction: Traction, gears: Range) -> Chart:
    in_each_gear = _in_each_gear(traction, gears.gears, traction.force)
    greatest_force = max(in_each_gear[0].y)
    highest_speed = traction.speeds(gears.forward[-1].ratio)[-1]
    ideal = _ideal_force(traction, greatest_force, highest_speed)

    steepest = grade_of(steepest_slope(greatest_force / traction.weight, gears.rolling(0)))
    speeds = np.linspace(0, highest_speed, _RESISTANCE_POINTS).tolist()
    resistances = []
    for grade in _grades_up_to(steepest):
        forces = [traction.resistance(speed, gears.rolling(speed), slope_of(grade)) for speed in speeds]
        resistances.append(Curve(f"{grade} %", speeds, forces, style="dashed"))
    return Chart(
        f"Traction, {gears.name} range, on {gears.surface.name}",
        x_label=_SPEED,
        y_label="Force, N",
        curves=[*in_each_gear, ideal, *resistances],
    )


def all_gears_chart(traction: Traction, gears: Sequence[Gear]) -> Chart:
    curves = _in_each_gear(traction, gears, traction.force)
    return Chart("Traction, all forward gears", x_label=_SPEED, y_label="Force, N", curves=curves)


def power_chart(concept: Concept) -> Chart:
    traction = concept.traction

    def at_the_wheels(ratio: float, speed: float) -> float:
        return _kilowatts(traction.force(ratio, speed), speed)

    given = _in_each_gear(traction, concept.high_range.forward, at_the_wheels)
    speeds = np.linspace(0, given[-1].x[-1], _POINTS).tolist()
    powers = [_kilowatts(concept.road_resistance(speed), speed) for speed in speeds]
    needed = Curve("level road", speeds, powers, style="dashed")
    return Chart("Power at the wheels, high range", x_label=_SPEED, y_label="Power, kW", curves=[*given, needed])


def dynamic_factor_chart(traction: Traction, gears: Range) -> Chart:
    curves = _in_each_gear(traction, gears.gears, traction.dynamic_factor)
    return Chart(f"Dynamic factor, {gears.name} range", x_label=_SPEED, y_label="D", curves=curves)


def _in_each_gear(traction: Traction, gears: Sequence[Gear], plotted: Callable[[float, float], float]) -> list[Curve]:
    """What is `plotted` is a function of the total ratio and the speed."""
    curves = []
    for gear in gears:
        speeds = traction.speeds(gear.ratio)
        curves.append(Curve(gear.name, speeds, [plotted(gear.ratio, speed) for speed in speeds]))
    return curves


def _ideal_force(traction: Traction, greatest_force: float, highest_speed: float) -> Curve:
    """What the rated power would give at any speed: a hyperbola."""
    force_times_speed = _W_PER_KW * KMH * traction.engine.rated_power * traction.efficiency
    lowest_speed = min(force_times_speed / greatest_force, highest_speed)
    speeds = np.geomspace(lowest_speed, highest_speed, _POINTS).tolist()
    return Curve("ideal", speeds, [force_times_speed / speed for speed in speeds], style="dashed")


def _grades_up_to(steepest: float) -> list[int]:
    steepest = min(max(steepest, 0), _STEEPEST_GRADE)
    return sorted({_GRADE_STEP * math.floor(share * steepest / _GRADE_STEP) for share in _DRAWN_GRADES})


def _kilowatts(force: float, speed: float) -> float:
    return force * speed / KMH / _W_PER_KW
