"""Whether welds lie where their members meet. Hand checks count every millimetre of a run, even one in the air."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import fcl
import numpy as np

from underframe.kinematics.colliders import Collider, touches
from underframe.model.placement import Array, Point, as_point
from underframe.model.weldment import Weld, Weldment
from underframe.solids.solid import pieces_of

_LEAST_REACH = 1.0  # mm: a root gap that any weld bridges
_PITCH = 4  # reaches between the points that are tried
_MOST_POINTS = 200  # on each straight


@dataclass(frozen=True)
class StrayWeld:
    weld: str
    member: str
    at: Point  # in the weldment's axes


def stray_welds(weldment: Weldment) -> Iterator[StrayWeld]:
    """Those whose root is somewhere more than a throat from the surface of a member."""
    members = {piece.name: Collider(piece.name, piece.brep, piece.placement) for piece in pieces_of(weldment)}
    for weld in weldment.welds:
        reach = max(weld.throat, _LEAST_REACH)
        ball, points = fcl.CollisionObject(fcl.Sphere(reach)), list(_along(weld, _PITCH * reach))
        for name in weld.joins[:1] if weld.on_site else weld.joins:
            metal = members[name].posed()
            for point in points:
                ball.setTranslation(point)
                if not touches(ball, metal):
                    yield StrayWeld(weld.name, name, as_point(point))
                    break


def _along(weld: Weld, pitch: float) -> Iterator[Array]:
    for run in weld.runs:
        for start, end in pairwise(run):
            yield from np.linspace(start, end, min(math.ceil(math.dist(start, end) / pitch), _MOST_POINTS), False)
        yield from np.array(run[-1:], dtype=float)
