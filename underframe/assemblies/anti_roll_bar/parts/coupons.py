"""Test pieces, cut with the order to find out what steel was really delivered."""

import math

from underframe.model.geometry.contour import rounded
from underframe.model.parts.plate import Plate
from underframe.standards.materials import Material

_PROPORTION = 5.65  # L0/√S0, ISO 6892-1
_GRIP = 50.0
_SHOULDER = 20.0  # ISO 6892-1 asks for a radius of 12 or more
_CHARPY_LENGTH = 55.0  # ISO 148-1
_CHARPY_SIDE = 10.0  # ISO 148-1
_NOTCH_DEPTH = 2.0
_NOTCH_RADIUS = 0.25
_NOTCH_HALF_ANGLE = math.radians(22.5)


def tensile_coupon(thickness: float, material: Material) -> Plate:
    """Square in section."""
    gauge = _PROPORTION * thickness
    slope = math.radians(30)
    # The parallel length is L0 + 2·√S0, and the radius begins where it ends.
    neck = math.ceil(gauge / 2 + thickness) + _SHOULDER * math.tan(slope / 2)
    rise = max(0.75 * thickness, 6.0)
    shoulder = neck + rise / math.tan(slope)
    quarter = [(neck, thickness / 2, _SHOULDER), (shoulder, thickness / 2 + rise, 0)]
    quarter.append((math.ceil(shoulder + _GRIP), thickness / 2 + rise, 0))
    right = [*((x, -y, r) for x, y, r in quarter), *reversed(quarter)]
    return Plate(
        name="tensile-coupon",
        material=material,
        outline=rounded([*right, *((-x, -y, r) for x, y, r in right)]),
        thickness=thickness,
        notes=(f"ISO 6892-1. Gauge length L0 = {gauge:.1f} mm. Cut from the same sheet as the brackets.",),
    )


def charpy_coupon(material: Material) -> Plate:
    x = _CHARPY_LENGTH / 2
    y = _CHARPY_SIDE / 2
    apex = _NOTCH_DEPTH + _NOTCH_RADIUS * (1 / math.sin(_NOTCH_HALF_ANGLE) - 1)
    mouth = apex * math.tan(_NOTCH_HALF_ANGLE)
    notch = [(mouth, y, 0), (0, y - apex, _NOTCH_RADIUS), (-mouth, y, 0)]
    return Plate(
        name="charpy-coupon",
        material=material,
        outline=rounded([(-x, -y), (x, -y), (x, y), *notch, (-x, y)]),
        thickness=_CHARPY_SIDE,
        notes=("ISO 148-1. V-notch 45°, 2 deep, R0.25: finish it with a broach, as a laser cannot hold the radius.",),
    )
