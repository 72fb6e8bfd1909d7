"""Whether the parts go together at the design position: none shares volume, and every fastener can be put in."""

from dataclasses import dataclass

import cadquery as cq
import fcl

from underframe.cache import remembered
from underframe.kinematics.clearance.colliders import (
    MESH_ERROR,
    Collider,
    arrangement,
    colliders_of,
    encloses,
    holds,
    near_pairs,
    touches,
)
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Placement, X
from underframe.model.parts.part import Bought
from underframe.solids.measuring import NEGLIGIBLE_VOLUME, shared_volume
from underframe.solids.solid import pieces_of


@dataclass(frozen=True)
class Overlap:
    first: str
    second: str
    volume: float


def overlaps(assembly: Assembly) -> list[Overlap]:
    """Every pair that shares volume, largest first."""
    if sum(len(pieces_of(placed.part)) for placed in assembly.placed) < 2:  # spares the mesh
        return []
    owners = {collider: placed for placed in assembly.placed for collider in colliders_of(placed)}
    known: dict[tuple[int, int, bytes], float] = {}
    found = []
    # The boxes of parts that only touch overlap by the margin that they are grown by.
    for _, first, second in near_pairs(list(owners), -1.001 * MESH_ERROR):
        if _excused(assembly, owners[first], owners[second]):
            continue
        if touches(first.posed(), second.posed()) or encloses(first, second) or encloses(second, first):
            if (key := arrangement(first, second)) not in known:
                known[key] = _shared(first, second)
            if known[key] > NEGLIGIBLE_VOLUME:
                found.append(Overlap(first.name, second.name, known[key]))
    return sorted(found, key=lambda overlap: -overlap.volume)


def _shared(first: Collider, second: Collider) -> float:
    placed = [(each.solid, each.placement) for each in (first, second)]
    return remembered(lambda: shared_volume(_closed(first), _closed(second)), "overlap", placed)


def _closed(collider: Collider) -> cq.Shape:
    shape = collider.exact()
    if len(shape.Faces()) > sum(len(solid.Faces()) for solid in shape.Solids()):
        raise ComputeError(
            f"{collider.name} has faces that bound no solid, so its overlap with a part that it meets is unknown. "
            "Give it a thickness."
        )
    return shape


def _excused(assembly: Assembly, a: Placed, b: Placed) -> bool:
    """The vehicle's model may overlap itself, and may lack the holes for parts that are declared to touch it."""
    return (a.context and b.context) or ((a.context or b.context) and assembly.meant_to_touch(a.name, b.name))


def blocked_fasteners(assembly: Assembly) -> list[tuple[str, str]]:
    """Each fastener whose way in, or whose tool, meets another part; and that part."""
    colliders = [(placed, collider) for placed in assembly.placed for collider in colliders_of(placed)]
    groups = (each for each in assembly.connections if isinstance(each, BoltGroup))
    later = {assembly[bolt].kit: group.before for group in groups if group.before for bolt in group.bolt_names}
    blocked = []
    for fastener in assembly.fitted:
        if (room := _room(fastener)) is not None:
            others = (
                collider
                for placed, collider in colliders
                if placed is not fastener
                and not (placed.kit and placed.kit == fastener.kit)
                and not _excused(assembly, placed, fastener)
                and placed.name not in later.get(fastener.kit, ())
                and not assembly.goes_in_before(fastener.name, placed.name)
            )
            if obstacle := next((other for other in others if _meets(room, other)), None):
                blocked.append((fastener.name, obstacle.name))
    return blocked


def _meets(room: fcl.CollisionObject, other: Collider) -> bool:
    return touches(room, other.posed()) or holds(other, room.getTranslation())


def _room(placed: Placed) -> fcl.CollisionObject | None:
    if not isinstance(placed.part, Bought) or (access := placed.part.access) is None:
        return None
    matrix = (placed.placement @ Placement.at(((access.start + access.end) / 2, 0, 0), X)).matrix
    cylinder = fcl.Cylinder(access.diameter / 2, access.end - access.start)
    return fcl.CollisionObject(cylinder, fcl.Transform(matrix[:3, :3], matrix[:3, 3]))
