"""A vehicle that climbs a gradient at a steady crawl. Angles are in radians."""

import math

from underframe.vehicle.wheel_loads import GRAVITY


def climbing_force(mass: float, slope: float) -> float:
    """In N, for a mass in kg on a slope in radians."""
    return mass * GRAVITY * math.sin(slope)


def axle_loads(mass: float, slope: float, wheelbase: float, behind_front: float, height: float) -> tuple[float, float]:
    """Front and rear, square to the road, for a centre of gravity `behind_front` and at `height`.

    They are in N, from kg, radians and mm.
    """
    weight = mass * GRAVITY
    front = weight * (math.cos(slope) * (wheelbase - behind_front) - math.sin(slope) * height) / wheelbase
    return front, weight * math.cos(slope) - front
