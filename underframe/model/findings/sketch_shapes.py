"""Shapes that many sketches need."""

import cmath
import math
from typing import Literal

from underframe.model.findings.sketch import Spot, Stroke

_ROUND = 32  # sides


def block(left: float, bottom: float, right: float, top: float, style: Literal["filled", "zone"] = "filled") -> Stroke:
    return Stroke([(left, bottom), (right, bottom), (right, top), (left, top)], style)


def disc(centre: Spot, radius: float) -> Stroke:
    points = (complex(*centre) + cmath.rect(radius, math.tau * n / _ROUND) for n in range(_ROUND))
    return Stroke([(point.real, point.imag) for point in points], "filled")


def zigzag(start: Spot, end: Spot, radius: float, coils: int = 5) -> Stroke:
    """A coil spring."""
    first = complex(*start)
    way = complex(*end) - complex(*start)
    across = 1j * way / abs(way) * radius
    bends = (first + way * (n + 0.5) / (2 * coils) + across * (-1) ** n for n in range(2 * coils))
    return Stroke([start, *((point.real, point.imag) for point in bends), end])
