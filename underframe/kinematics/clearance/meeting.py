"""The spot where two parts come too close, and how far it opens or closes in a slightly different assembly."""

from dataclasses import dataclass
from itertools import product

import fcl
import numpy as np

from underframe.cache.keys import key_of
from underframe.kinematics.clearance.colliders import Collider, colliders_of, holds, mesh_distance, nearest_mesh_points
from underframe.kinematics.clearance.standoff import standoff
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Assembly, Placed
from underframe.model.geometry.placement import Array, Placement
from underframe.model.motion.linkage import Linkage
from underframe.model.motion.sweep import Approach
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment

_SPECK = 1e-3  # mm: the radius of a ball that stands for a point


@dataclass(frozen=True)
class _Side:
    """One of the two solids."""

    placed: Placed
    member: str | None  # of a weldment
    point: Array  # its nearest to the other, in its own axes

    def found_in(self, assembly: Assembly, poses: dict[str, Placement]) -> tuple[Part, Placement]:
        """An obstacle is not in a design's own assembly, and stays as it was."""
        placed = next((each for each in assembly.placed if each.name == self.placed.name), self.placed)
        at = poses.get(placed.body, Placement()) @ placed.placement
        if not isinstance(placed.part, Weldment):
            return placed.part, at
        member = {each.name: each for each in placed.part.members}[self.member or ""]
        return member.part, at @ member.placement


class Meeting:
    """Without an approach, the parts meet at the design position."""

    def __init__(self, assembly: Assembly, first: str, second: str, approach: Approach | None) -> None:
        self._linkage = assembly.linkage
        self._approach = approach
        poses = dict(approach.poses) if approach else {}
        self._sides = _nearest_sides(assembly[first], assembly[second], poses)
        self._gaps = self._gaps_in(assembly)

    def shift_in(self, other: Assembly) -> float:
        """In mm, whichever way. A movement along the two surfaces does not count."""
        return float(np.abs(self._gaps_in(other) - self._gaps).max())

    def _gaps_in(self, assembly: Assembly) -> Array:
        """The distances to both solids, summed, from the point that each of them carries."""
        poses = self._poses_of(assembly.linkage)
        solids = [side.found_in(assembly, poses) for side in self._sides]
        points = [at.apply(side.point) for side, (_, at) in zip(self._sides, solids, strict=True)]
        return np.array([sum(_distance(part, at.inverse().apply(point)) for part, at in solids) for point in points])

    def _poses_of(self, linkage: Linkage | None) -> dict[str, Placement]:
        """At the same share of each drive's range, so that a shorter travel shows."""
        if not (self._approach and linkage and self._linkage):
            return {}
        if key_of(linkage) == key_of(self._linkage):
            return dict(self._approach.poses)
        position = [
            np.interp(value, sorted((old.low, old.high)), sorted((new.low, new.high)))
            for value, old, new in zip(self._approach.position, self._linkage.drives, linkage.drives, strict=True)
        ]
        return {body: Placement(poses[0]) for body, poses in solve(linkage, [position]).poses.items()}


def _nearest_sides(first: Placed, second: Placed, poses: dict[str, Placement]) -> tuple[_Side, _Side]:
    at = poses.get(first.body, Placement()).matrix, poses.get(second.body, Placement()).matrix
    pairs = [(a, b) for a, b in product(_solids_of(first), _solids_of(second)) if first is not second or a[0] != b[0]]
    (one, a), (other, b) = min(pairs, key=lambda pair: mesh_distance(pair[0][1].posed(at[0]), pair[1][1].posed(at[1])))
    points = nearest_mesh_points(a, b, at)
    return (
        _Side(first, one, Placement(a.matrix(at[0])).inverse().apply(points[0])),
        _Side(second, other, Placement(b.matrix(at[1])).inverse().apply(points[1])),
    )


def _solids_of(placed: Placed) -> list[tuple[str | None, Collider]]:
    members = [member.name for member in placed.part.members] if isinstance(placed.part, Weldment) else [None]
    return list(zip(members, colliders_of(placed), strict=True))


def _distance(part: Part, point: Array) -> float:
    """Only a part that has no description, such as a bought one, has its solid made."""
    if (described := standoff(part, point)) is not None:
        return described
    (collider,) = colliders_of(Placed(part.name, part))
    distance = mesh_distance(fcl.CollisionObject(fcl.Sphere(_SPECK), fcl.Transform(point)), collider.posed())
    return -distance if holds(collider, point) else distance
