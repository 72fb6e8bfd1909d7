"""A tyre's radial rate from its catalogue data or its measured curve (Krmela 2021). Pressures are in kPa."""

import numpy as np

from underframe.model.geometry.placement import Array

_LOADS = (
    "45 46.2 47.5 48.7 50 51.5 53 54.5 56 58 60 61.5 63 65 67 69 71 73 75 77.5 "
    "80 82.5 85 87.5 90 92.5 95 97.5 100 103 106 109 112 115 118 121 125 128 132 136 "
    "140 145 150 155 160 165 170 175 180 185 190 195 200 206 212 218 224 230 236 243 "
    "250 257 265 272 280 290 300 307 315 325 335 345 355 365 375 387 400 412 425 437"
)
"""kg, for the indices 0 to 79. Each further 80 multiplies them by ten."""

USUAL_RATES = (("70 to 82", "200"), ("50", "240"), ("40 to 45, on rims of 16 to 18 inches", "260 to 320"))
"""The aspect ratio of a car's radial tyre, and its static rate in N/mm."""


def rated_load(load_index: int) -> float:
    """kg"""
    loads = _LOADS.split()
    return round(float(loads[load_index % len(loads)]) * 10 ** (load_index // len(loads)), 1)


def catalogue_rate(force: float, diameter: float, static_radius: float) -> float:
    """The secant from no load to the `force` at which the catalogue gives the static radius.

    It is in N/mm, from N and mm.
    """
    return force / (diameter / 2 - static_radius)


def deflection_at(force: float, deflections: Array, forces: Array) -> float | None:
    """None beyond the curve, which is never extended."""
    slack = 1e-3 * force  # a rig that was stopped at this force, as far as its gauge could tell
    return float(np.interp(force, forces, deflections)) if forces[0] - slack <= force <= forces[-1] + slack else None


def secant_rate(low: float, high: float, deflections: Array, forces: Array) -> float | None:
    start, end = (deflection_at(force, deflections, forces) for force in (low, high))
    return None if start is None or end is None else (high - low) / (end - start)


def speed_constant(speed: float, at_rest: float = 0.24, rise: float = 0.001) -> float:
    """A, at a speed in km/h: the carcass's share of the stiffness, as a share of the rated pressure."""
    return at_rest + rise * speed


def force_parameter(force: float, pressure: float, constant: float, rated_pressure: float) -> float:
    """y. Against it, the curves at all pressures and speeds fall on one line."""
    return 100 * force / (pressure + constant * rated_pressure)


def slope_through_origin(x: Array, y: Array) -> float:
    """By least squares."""
    return float(x @ y / (x @ x))


def predicted_rate(slope: float, pressure: float, constant: float, rated_pressure: float) -> float:
    """From the `slope` of the force parameter against deflection."""
    return slope * (pressure + constant * rated_pressure) / 100
