"""A symmetrical wedge that is drawn into its seat. `angle` is that of one face to the axis, in radians."""

import math


def normal_force(preload: float, angle: float, friction: float = 0.0) -> float:
    """On each face, as the wedge slides in. Forces are in N. `angle` is of one face to the axis, in radians."""
    return preload / (2 * (math.sin(angle) + friction * math.cos(angle)))


def ejecting_force(side_force: float, angle: float, friction: float) -> float:
    """Along the axis, from a force that presses one face alone on its seat. A self-locking wedge has none."""
    return side_force * max(math.tan(angle - math.atan(friction)), 0.0)
