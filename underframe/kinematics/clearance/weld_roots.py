"""Whether welds lie where their members meet. Hand checks count every millimetre of a run, even one in the air."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import fcl
import numpy as np

from underframe.kinematics.clearance.colliders import Collider, holds, touches
from underframe.model.geometry.placement import Array, Point, as_point, cross, square_to, unit
from underframe.model.parts.weldment import Weld, Weldment
from underframe.model.places.metal import metal_of
from underframe.solids.solid import pieces_of

_LEAST_REACH = 1.0  # mm: a root gap that any weld bridges
_NO_LENGTH = 1e-9  # mm
_PITCH = 4  # reaches between the points that are tried
_MOST_POINTS = 200  # on each straight
_TURNS = (np.arange(12) + 0.5) * math.tau / 12  # round the root, where air is looked for


@dataclass(frozen=True)
class StrayWeld:
    weld: str
    member: str | None  # that it is off; None where it is buried between both
    at: Point  # in the weldment's axes


def stray_welds(weldment: Weldment) -> Iterator[StrayWeld]:
    """Those whose root is somewhere more than a throat from the surface of a member, or has no air for a fillet."""
    members = {piece.name: Collider(piece.name, piece.brep, piece.placement) for piece in pieces_of(weldment)}
    for weld in weldment.welds:
        reach = max(weld.throat, _LEAST_REACH)
        ball = fcl.CollisionObject(fcl.Sphere(reach))
        points = list(_along(weld, _PITCH * reach))
        for name in weld.joins[:1] if weld.on_site else weld.joins:
            metal = members[name].posed()
            for point in points:
                ball.setTranslation(point)
                if not touches(ball, metal):
                    yield StrayWeld(weld.name, name, as_point(point))
                    break
        if weld.kind == "fillet" and (buried := _buried(weldment, weld, members)):
            yield StrayWeld(weld.name, None, buried)


def _buried(weldment: Weldment, weld: Weld, members: Mapping[str, Collider]) -> Point | None:
    """A point of the root that has its members' metal on all sides, half a throat away."""
    reach = max(weld.throat, _LEAST_REACH)
    roots, probes = _rings(weld, pitch=_PITCH * reach, radius=reach / 2)
    joined = [member for member in weldment.members if member.name in weld.joins]
    metals = {member.name: metal_of(member.part).carried(member.placement) for member in joined}
    is_metal = np.any([metal.contains(probes) for metal in metals.values()], axis=0)
    solids = [members[name] for name, metal in metals.items() if not metal.is_known]
    for root, ring, known in zip(roots, probes, is_metal, strict=True):
        if all(any(holds(solid, probe) for solid in solids) for probe in ring[~known]):
            return as_point(root)
    return None


def _rings(weld: Weld, pitch: float, radius: float) -> tuple[Array, Array]:
    """Points along the root, and [point, probe, 3] round each."""
    roots = []
    rings = []
    straights = (np.array(pair, dtype=float) for run in weld.runs for pair in pairwise(run))
    for start, end in (each for each in straights if math.dist(*each) > _NO_LENGTH):
        across = square_to(end - start)
        ring = np.outer(np.cos(_TURNS), across) + np.outer(np.sin(_TURNS), cross(unit(end - start), across))
        count = min(math.ceil(math.dist(start, end) / pitch), _MOST_POINTS)
        roots += [start + (end - start) * (index + 0.5) / count for index in range(count)]
        rings += [radius * ring] * count
    return np.array(roots), np.array(roots)[:, None] + rings


def _along(weld: Weld, pitch: float) -> Iterator[Array]:
    for run in weld.runs:
        for start, end in pairwise(run):
            yield from np.linspace(start, end, min(math.ceil(math.dist(start, end) / pitch), _MOST_POINTS), False)
        yield from np.array(run[-1:], dtype=float)
