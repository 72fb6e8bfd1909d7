"""The tolerances that hold where a drawing gives none. All are in mm, and from memory."""

import math

from underframe.standards.fits import Limits

# Each row holds up to its first number.
_MEDIUM = ((6, 0.1), (30, 0.2), (120, 0.3), (400, 0.5), (1000, 0.8), (2000, 1.2), (math.inf, 2.0))
_WELDED = ((30, 1.0), (400, 2.0), (1000, 3.0), (2000, 4.0), (math.inf, 6.0))
# Each row holds below its first number.
_PLATE = (
    (3, Limits(0.2, -0.2)),  # sheet, by EN 10051
    (5, Limits(0.7, -0.3)),
    (8, Limits(0.8, -0.4)),
    (15, Limits(0.9, -0.5)),
    (25, Limits(1.0, -0.6)),
    (40, Limits(1.3, -0.7)),
    (80, Limits(1.7, -0.9)),
    (math.inf, Limits(2.1, -1.1)),
)
_TUBE_SHARE = 0.01
_TUBE_LEAST = 0.5


def medium(length: float) -> float:
    """±, by ISO 2768-m."""
    return next(tolerance for up_to, tolerance in _MEDIUM if length <= up_to)


def welded(length: float) -> float:
    """±, by ISO 13920 class B."""
    return next(tolerance for up_to, tolerance in _WELDED if length <= up_to)


def plate_thickness(thickness: float) -> Limits:
    """As rolled, by EN 10029 class A."""
    return next(limits for below, limits in _PLATE if thickness < below)


def tube_outside(size: float) -> Limits:
    """As rolled, by EN 10219-2."""
    tolerance = max(_TUBE_SHARE * size, _TUBE_LEAST)
    return Limits(tolerance, -tolerance)
