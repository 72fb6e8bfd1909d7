"""Distances and overlaps among bodies that stand still."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.kinematics.clearance.colliders import (
    MESH_ERROR,
    Collider,
    arrangement,
    encloses,
    mesh_distance,
    near_pairs,
)
from underframe.solids.measuring import NEGLIGIBLE_VOLUME, nearest_points, shared_volume

_TOUCHING = 1e-6  # mm


@dataclass(frozen=True)
class Gap:
    first: str
    second: str
    distance: float
    overlap: float  # mm³

    def is_under(self, minimum: float) -> bool:
        return self.overlap > 0 or self.distance < minimum - _TOUCHING


def gaps(colliders: list[Collider], minimum: float) -> list[Gap]:
    """The closest pair, and all that overlap or are under `minimum`, worst first. Each is measured on the solids."""
    if len(colliders) < 2:
        return []
    reach = minimum + MESH_ERROR
    least = math.inf
    known: dict[tuple[int, int, bytes], tuple[float, float]] = {}
    found: dict[tuple[Collider, Collider], Gap] = {}
    while True:
        for apart, first, second in near_pairs(colliders, reach):
            within = max(least, minimum)
            if apart >= (within if within else -1.001 * MESH_ERROR):  # boxes are grown by that much
                break
            if (key := arrangement(first, second)) not in known:
                known[key] = _measured(first, second, within)
            found[first, second] = Gap(first.name, second.name, *known[key])
            least = min(least, known[key][0])
        if least <= reach:
            break
        typical = float(np.median([np.linalg.norm(collider.box[1:]) for collider in colliders]))
        reach = min(least, max(4 * reach, typical))
    ranked = sorted(found.values(), key=lambda gap: (gap.distance, -gap.overlap))
    return [ranked[0], *(gap for gap in ranked[1:] if gap.is_under(minimum))]


def _measured(first: Collider, second: Collider, within: float) -> tuple[float, float]:
    """Distance and overlap. The distance is given as infinite once it is known to be no less than `within`."""
    inside = encloses(first, second) or encloses(second, first)
    rough = 0.0 if inside else mesh_distance(first.posed(), second.posed())
    if rough > within + MESH_ERROR:
        return math.inf, 0.0
    a = first.exact()
    b = second.exact()
    if rough <= MESH_ERROR and (volume := shared_volume(a, b)) > NEGLIGIBLE_VOLUME:
        return 0.0, volume
    distance = 0.0 if inside else nearest_points(a, b, rough + MESH_ERROR)[0] if within else math.inf
    return distance if distance > _TOUCHING else 0.0, 0.0
