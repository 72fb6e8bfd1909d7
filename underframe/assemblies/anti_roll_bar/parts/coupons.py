"""Test pieces, cut with the order to find out what steel was really delivered."""

import math

import underframe as uf
from underframe.provisional import Material

# ISO 6892-1
_PROPORTION = 5.65  # L0/√S0
_GRIP = 50.0  # mm
_SHOULDER = 20.0  # mm: it asks for a radius of 12 or more
_SLOPE = math.radians(30)  # of a shoulder
_RISE = 0.75  # thicknesses
_LEAST_RISE = 6.0  # mm
# ISO 148-1
_CHARPY_LENGTH = 55.0  # mm
_CHARPY_SIDE = 10.0
_NOTCH_DEPTH = 2.0
_NOTCH_RADIUS = 0.25
_NOTCH_HALF_ANGLE = math.radians(22.5)


def tensile_coupon(thickness: float, steel: Material) -> uf.Plate:
    """Square in section."""
    gauge = _PROPORTION * thickness
    # The parallel length is L0 + 2·√S0, and the radius begins where it ends.
    neck = math.ceil(gauge / 2 + thickness) + _SHOULDER * math.tan(_SLOPE / 2)
    rise = max(_RISE * thickness, _LEAST_RISE)
    shoulder = neck + rise / math.tan(_SLOPE)
    grip_y = thickness / 2 + rise
    quarter = [(neck, thickness / 2, _SHOULDER), (shoulder, grip_y, 0), (math.ceil(shoulder + _GRIP), grip_y, 0)]
    right = [*((x, -y, radius) for x, y, radius in quarter), *reversed(quarter)]
    left = [(-x, -y, radius) for x, y, radius in right]
    return uf.Plate(
        name="tensile-coupon",
        material=steel,
        outline=uf.rounded([*right, *left]),
        thickness=thickness,
        notes=(f"ISO 6892-1. Gauge length L0 = {gauge:.1f} mm. Cut from the same sheet as the brackets.",),
    )


def charpy_coupon(steel: Material) -> uf.Plate:
    x = _CHARPY_LENGTH / 2
    y = _CHARPY_SIDE / 2
    apex = _NOTCH_DEPTH + _NOTCH_RADIUS * (1 / math.sin(_NOTCH_HALF_ANGLE) - 1)
    mouth = apex * math.tan(_NOTCH_HALF_ANGLE)
    notch = [(mouth, y, 0), (0, y - apex, _NOTCH_RADIUS), (-mouth, y, 0)]
    return uf.Plate(
        name="charpy-coupon",
        material=steel,
        outline=uf.rounded([(-x, -y), (x, -y), (x, y), *notch, (-x, y)]),
        thickness=_CHARPY_SIDE,
        notes=("ISO 148-1. V-notch 45°, 2 deep, R0.25: finish it with a broach, as a laser cannot hold the radius.",),
    )
