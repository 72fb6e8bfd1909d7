"""Whether the parts go together at the design position: none shares volume, and every fastener can be put in."""

from dataclasses import dataclass

import fcl
import numpy as np

from underframe.kinematics.colliders import Collider, box_gaps, colliders_of, encloses, touches
from underframe.model.assembly import Assembly, Placed
from underframe.model.part import Bought
from underframe.model.placement import Placement, X
from underframe.solids.measuring import shared_volume
from underframe.solids.meshing import CHORD_ERROR

NEGLIGIBLE_VOLUME = 0.01  # mm³: the kernel's rounding where faces touch


@dataclass(frozen=True)
class Overlap:
    first: str
    second: str
    volume: float


def overlaps(colliders: list[Collider]) -> list[Overlap]:
    """Every pair that shares volume, largest first."""
    boxes = np.array([collider.box for collider in colliders])
    known: dict[tuple[int, int, bytes], float] = {}
    found = []
    for index, first in enumerate(colliders):
        # Boxes are grown by the mesh's error, so those of parts that only touch overlap by twice that.
        for other in np.flatnonzero(box_gaps(boxes[index], boxes[index + 1 :]) < -2.001 * CHORD_ERROR):
            second = colliders[index + 1 + other]
            if not (touches(first.posed(), second.posed()) or encloses(first, second) or encloses(second, first)):
                continue
            relative = (first.placement.inverse() @ second.placement).matrix.round(6) + 0.0
            if (key := (id(first.solid), id(second.solid), relative.tobytes())) not in known:
                known[key] = shared_volume(first.exact(), second.exact())
            if known[key] > NEGLIGIBLE_VOLUME:
                found.append(Overlap(first.name, second.name, known[key]))
    return sorted(found, key=lambda overlap: -overlap.volume)


def assembly_overlaps(assembly: Assembly) -> list[Overlap]:
    """Pieces of the vehicle may overlap each other: that is not the design's doing."""
    vehicle = {placed.name for placed in assembly.placed if placed.context}
    found = overlaps([collider for placed in assembly.placed for collider in colliders_of(placed)])
    return [overlap for overlap in found if not {overlap.first, overlap.second} <= vehicle]


def blocked_fasteners(assembly: Assembly) -> list[tuple[str, str]]:
    """Each fastener whose way in, or whose tool, meets another part; and that part."""
    colliders = [(placed, collider) for placed in assembly.placed for collider in colliders_of(placed)]
    blocked = []
    for fastener in assembly.fitted:
        if (room := _room(fastener)) is not None:
            others = (c for p, c in colliders if p is not fastener and not (p.kit and p.kit == fastener.kit))
            if obstacle := next((other for other in others if touches(room, other.posed())), None):
                blocked.append((fastener.name, obstacle.name))
    return blocked


def _room(placed: Placed) -> fcl.CollisionObject | None:
    if not isinstance(placed.part, Bought) or (access := placed.part.access) is None:
        return None
    matrix = (placed.placement @ Placement.at(((access.start + access.end) / 2, 0, 0), X)).matrix
    cylinder = fcl.Cylinder(access.diameter / 2, access.end - access.start)
    return fcl.CollisionObject(cylinder, fcl.Transform(matrix[:3, :3], matrix[:3, 3]))
