"""Cold bending of plate (DIN 6935)."""

import math


def k_factor(radius: float, thickness: float) -> float:
    """Where the neutral layer lies, as a share of the thickness from the inside: half of the standard's k."""
    k = 0.65 + 0.5 * math.log10(radius / thickness)
    return min(max(k, 0.55), 1.0) / 2  # the standard's curve starts at r/t = 0.65


def bend_allowance(angle: float, radius: float, thickness: float, k: float | None = None) -> float:
    """Flat length that a bend of `angle` degrees uses up. `k` is a CAD K-factor, 0 to 0.5."""
    return math.radians(abs(angle)) * (radius + (k or k_factor(radius, thickness)) * thickness)


def setback(angle: float, radius: float, thickness: float) -> float:
    """From a bend's tangent line to where legs are measured: the outside corner, or past 90° the bend's crown."""
    return (radius + thickness) * math.tan(math.radians(min(abs(angle), 90)) / 2)
