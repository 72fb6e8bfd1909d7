"""How near two sets of parts come where they stand. The CAD kernel loads only once that is asked."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from underframe.model.assembly import Placed


class Gap(NamedTuple):
    """In mm."""

    distance: float  # with the meshes' error taken off
    error: float
    names: tuple[str, str]


def least_gap(these: Sequence[Placed], those: Sequence[Placed], *, within: float) -> Gap:
    """Between any of `these` and any of `those`, on their meshes. It is infinite if none come `within` so many mm."""
    from underframe.kinematics.clearance.colliders import MESH_ERROR, colliders_of, mesh_distance, near_pairs

    own = {each.name for each in these}
    colliders = [collider for each in (*those, *these) for collider in colliders_of(each)]
    closest = (math.inf, ("", ""))
    for gap, first, second in near_pairs(colliders, within):
        if (first.name in own) != (second.name in own) and gap < closest[0]:
            closest = min(closest, (mesh_distance(first.posed(), second.posed()), (first.name, second.name)))
    return Gap(max(closest[0] - MESH_ERROR, 0), MESH_ERROR, closest[1])
