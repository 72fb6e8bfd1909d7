"""The faces that bear on each other in a joint model, and the pressure and the gap between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Placement
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, one_way, together
from underframe.strength.fe.contact.touching import Pairs, bedding, meeting
from underframe.strength.fe.joints.model import Bolts, JointModel, Touch

_ON_THE_RIM = 0.01  # mm


@dataclass(frozen=True, eq=False)
class Bearing:
    """One-way springs between two bodies. Each body's face has half of them, unless it is rigid."""

    touch: Touch
    sides: tuple[Pairs, ...]
    springs: Springs
    points: Array  # [spring, 3], in the first body's axes
    areas: Array  # that each spring stands for


def bearing_of(touch: Touch, model: JointModel, skins: Sequence[Skin]) -> Bearing:
    bodies = [model.bodies[index] for index in touch.bodies]
    first, second = (skins[index] for index in touch.bodies)
    back = touch.relative.inverse()
    ways = [(first, second, touch.relative, Placement()), (second, first, back, back)]
    ways = [way for way, body in zip(ways, bodies, strict=True) if not body.is_rigid] or ways
    sides = []
    places = []
    for own, other, relative, to_first in ways:
        pairs = meeting(own, other, relative)
        points = to_first.apply(pairs.own.points)
        kept = np.flatnonzero(_is_within(points, touch.outline))
        sides.append(pairs[kept])
        places.append(points[kept])
    points = np.vstack(places)
    if touch.outline is not None and not len(points):
        raise ComputeError(f"the faces of the stop {touch.name} do not meet in the mesh")
    modulus = min(body.shape.elastic_modulus for body in bodies)
    areas = [pairs.own.areas / len(sides) for pairs in sides]
    sets = []
    for pairs, area in zip(sides, areas, strict=True):
        stiffness = bedding(modulus, np.maximum(pairs.own.sizes, pairs.other.sizes)).clip(max=touch.bedding)
        sets.append(one_way(pairs.rows, area * stiffness, slack=pairs.gaps))
    springs = together(sets, first.mesh.nodes.size)
    is_likely = np.full(len(points), touch.outline is not None)
    for bolts in model.bolts:
        is_likely |= _is_clamped(points, touch, bolts)
    springs = replace(springs, assumed=springs.stiffness * is_likely)
    return Bearing(touch, tuple(sides), springs, points, np.concatenate(areas))


def _is_within(points: Array, outline: Array | None) -> Array:
    if outline is None:
        return np.full(len(points), True)
    middle = outline.mean(axis=0)
    axes = np.linalg.svd(outline - middle)[2]
    face = shapely.MultiPoint((outline - middle) @ axes[:2].T).convex_hull.buffer(_ON_THE_RIM)
    x, y, z = ((points - middle) @ axes.T).T
    return shapely.contains_xy(face, x, y) & (np.abs(z) < 1)


def _is_clamped(points: Array, touch: Touch, bolts: Bolts) -> Array:
    local = bolts.placement.local(points)
    distances = np.linalg.norm(local[:, None, :2] - bolts.places, axis=2).min(axis=1)
    cones = [each.cone for each in bolts.fayings if {each.first.body, each.second.body} == set(touch.bodies)]
    return distances <= max(cones, default=-1.0)
