"""A vehicle's gear ratios (Krmela 2021). Torques are in N·m, engine speeds in rpm and road speeds in km/h."""

import math
from itertools import accumulate
from operator import mul

_KMH = math.tau * 60 / 1e6  # of a wheel with a radius of 1 mm at 1 rpm


def ratio_for_force(force: float, wheel_radius: float, torque: float, efficiency: float) -> float:
    """The overall ratio at which an engine's torque in N·m gives a force in N, at a wheel radius in mm."""
    return force * wheel_radius / 1000 / (torque * efficiency)


def ratio_for_speed(engine_speed: float, wheel_radius: float, speed: float) -> float:
    """The overall ratio at which an engine speed in rpm gives a road speed in km/h, at a wheel radius in mm."""
    return _KMH * engine_speed * wheel_radius / speed


def road_speed(engine_speed: float, wheel_radius: float, ratio: float) -> float:
    """In km/h, from an engine speed in rpm, a wheel radius in mm and the overall ratio."""
    return _KMH * engine_speed * wheel_radius / ratio


def progression(spread: float, top_step: float, gears: int) -> float:
    """How many times larger each step is than the next, if `gears` cover the `spread` and end in `top_step`."""
    return (spread / top_step ** (gears - 1)) ** (2 / ((gears - 1) * (gears - 2)))


def stepped_ratios(top: float, top_step: float, progression: float, gears: int) -> list[float]:
    """First gear first. A progression of 1 gives a geometric series."""
    return list(accumulate((top_step * progression**n for n in range(gears - 1)), mul, initial=top))[::-1]
