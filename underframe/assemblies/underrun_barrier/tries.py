"""The values that `size` tries for the cross-member, which depend on the vehicle's limits."""

import math
from typing import TYPE_CHECKING

from underframe.assemblies.underrun_barrier.rules import INSIDE_A_LIMIT, in_law, with_own_limits
from underframe.standards import r58
from underframe.standards.stock import stock_sections

if TYPE_CHECKING:
    from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier

_LOWEST = 250  # mm of ground clearance
_STEP = 10  # mm


def _limits(p: "UnderrunBarrier") -> r58.Limits:
    return with_own_limits(p, r58.limits(p.regulation.series, in_law(p), clearance=0))


def sections(p: "UnderrunBarrier") -> list[str]:
    """Those in stock that are high enough, lightest first."""
    least = _limits(p).section_height
    boxes = [box for shape in ("RHS", "SHS") for box in stock_sections(shape) if box.height >= least]
    return [box.name for box in sorted(boxes, key=lambda box: box.area)]


def setbacks(p: "UnderrunBarrier") -> range:
    return range(0, math.floor(_limits(p).distance - INSIDE_A_LIMIT) + 1, _STEP)


def ground_clearances(p: "UnderrunBarrier") -> range:
    return range(_LOWEST, math.floor(_limits(p).ground_clearance - INSIDE_A_LIMIT) + 1, _STEP)
