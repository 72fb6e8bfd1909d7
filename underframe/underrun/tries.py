"""The values that `size` tries for the cross-member, which depend on the vehicle's limits."""

import math
from collections.abc import Sequence
from typing import Protocol

from underframe.standards import r58
from underframe.standards.stock import stock_sections

INSIDE_A_LIMIT = 10.0  # mm on the ground clearance and the distance from the rear, for errors of measuring and fitting
_LOWEST = 250  # mm of ground clearance
_STEP = 10  # mm


class Limited(Protocol):
    @property
    def limits(self) -> r58.Limits: ...


def sections(p: Limited, shapes: Sequence[str] = ("RHS", "SHS")) -> list[str]:
    """Those of these series in stock that are high enough, lightest first."""
    least = p.limits.section_height
    boxes = [box for shape in shapes for box in stock_sections(shape) if box.height >= least]
    return [box.name for box in sorted(boxes, key=lambda box: box.area)]


def setbacks(p: Limited) -> range:
    """In mm, up to just inside the limit."""
    return range(0, math.floor(p.limits.distance - INSIDE_A_LIMIT) + 1, _STEP)


def ground_clearances(p: Limited) -> range:
    """In mm, up to just inside the limit."""
    return range(_LOWEST, math.floor(p.limits.ground_clearance - INSIDE_A_LIMIT) + 1, _STEP)
