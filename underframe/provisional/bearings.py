"""For choosing a ball joint or a rolling bearing before it is stated, and for its fits. Units are mm, N and MPa."""

from underframe.standards.bearings import BearingSize, seal_outside
from underframe.standards.fits import limits
from underframe.standards.rod_ends import Ball, BallSize
from underframe.strength.machine_elements.ball_joints import eye_stress, permissible_thrust, shank_stress
from underframe.strength.machine_elements.bearings import induced_thrust, static_load
from underframe.strength.machine_elements.press_fits import (
    expansions,
    fit_pressure,
    housing_stress,
    interference_at,
    ring_stress,
)

__all__ = [
    "Ball",
    "BallSize",
    "BearingSize",
    "expansions",
    "eye_stress",
    "fit_pressure",
    "housing_stress",
    "induced_thrust",
    "interference_at",
    "limits",
    "permissible_thrust",
    "ring_stress",
    "seal_outside",
    "shank_stress",
    "static_load",
]
