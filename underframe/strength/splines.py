"""Load on the teeth of an involute spline (Papež 2017, after ČSN 01 4952)."""

import math

from underframe.standards.splines import PRESSURE_ANGLE, Spline

CARRYING_SHARE = 0.5  # of the teeth


def tooth_force(spline: Spline, torque: float) -> float:
    """On all teeth together, at the pitch circle."""
    return 2 * torque / spline.pitch_diameter


def nominal_flank(spline: Spline) -> float:
    """The handbook's flank height: one module, less a quarter of one for each edge's rounding."""
    return spline.module / 2


def tooth_shear(spline: Spline, torque: float, length: float, share: float = CARRYING_SHARE) -> float:
    """Across teeth half a pitch wide."""
    return tooth_force(spline, torque) / (share * spline.teeth * math.pi * spline.module / 2 * length)


def flank_pressure(spline: Spline, torque: float, length: float, flank: float, share: float = CARRYING_SHARE) -> float:
    """Mean pressure on flanks `flank` high."""
    return tooth_force(spline, torque) / (share * spline.teeth * flank * length)


def opening_force(spline: Spline, torque: float, hinge: float, bolt: float) -> float:
    """What the flanks' wedging puts on the bolt of a slit hub.

    Each half of the hub hinges at the wall `hinge` from the axis; the bolt is `bolt` from the axis on the other side.
    """
    on_one_half = tooth_force(spline, torque) * math.tan(PRESSURE_ANGLE) / math.pi
    return on_one_half * hinge / (hinge + bolt)
