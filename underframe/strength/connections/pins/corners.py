"""A tube's wall does not end at a corner: the metal beside a hole in it runs on into the next wall."""

import numpy as np

from underframe.model.geometry.placement import Array, Placement, Z
from underframe.model.parts.tube import Tube
from underframe.strength.members.centre_line import centre_line
from underframe.strength.members.midline import walls_of

_SQUARE = 0.99  # cosine


def round_the_corners(tube: Tube, bore: Placement, points: Array) -> Array:
    """Folds points [..., 3] of the plane through the wall at `bore` onto the walls beside it. In the tube's axes.

    A wall that another lug may need counts up to its middle, and beyond that the points stay outside the metal.
    """
    line = centre_line(tube)
    (origin,), (axes,) = line.frames(line.along(np.array([bore.origin])))
    centre = (axes @ (bore.origin - origin))[:2]
    normal = (axes @ bore.direction(Z))[:2]
    walls = walls_of(tube.section)
    own = min(walls, key=lambda wall: float(wall.distance_to(centre)), default=None)
    if own is None or abs(own.normal @ normal) < _SQUARE:
        return points
    local = (points - origin) @ axes.T
    across = (local[..., :2] - own.start) @ own.across
    corners = [(own.start, -across)] if own.is_outstand else [(own.start, -across), (own.end, across - own.width)]
    for corner, beyond in corners:
        beside = next(
            wall for wall in walls if corner in (wall.start, wall.end) and abs(wall.normal @ normal) < _SQUARE
        )
        onwards = beside.across if beside.start == corner else -beside.across
        counts = beside.width if beside.is_outstand else beside.width / 2
        rounding = max(tube.section.corner_radius - own.thickness / 2, 0.0)
        # The rounded corner is skipped: it is metal all the way, and a little shorter than the square one.
        flat = np.maximum(beyond + (2 - np.pi / 2) * rounding, rounding)
        is_folded = (beyond > -rounding) & (flat < counts)
        local[is_folded, :2] = corner + flat[is_folded, None] * onwards
    return local @ axes + origin
