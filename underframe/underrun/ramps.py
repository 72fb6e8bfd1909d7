"""The departure angle: that of the steepest ramp which touches the last tyres and nothing behind them (ISO 612)."""

import cmath
import math

from underframe.standards.r58 import ramp_height
from underframe.underrun.tables import Vehicle


def departure_angle(vehicle: Vehicle, x: float, z: float) -> float:
    """In degrees, that a point leaves which is `x` mm forward of the vehicle's rear and `z` mm above the ground."""
    radius = vehicle.tyre_diameter / 2
    behind_axle = vehicle.overhang - x
    distance, rise = cmath.polar(complex(behind_axle, z - radius))
    if behind_axle <= 0 or distance <= radius:
        return 90.0
    return math.degrees(rise + math.asin(radius / distance))


def least_clearance(vehicle: Vehicle, x: float) -> float:
    """The least height in mm, `x` mm forward of the rear, that keeps `vehicle.departure_angle`. 0 if none is asked."""
    if vehicle.departure_angle is None:
        return 0.0
    return max(ramp_height(vehicle.overhang - x, vehicle.tyre_diameter / 2, vehicle.departure_angle), 0.0)
