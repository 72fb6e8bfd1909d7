"""Bolts on the meshes, and what is read of them.

A bolt is a spring that only pulls, between the mean movements of the rings under its head and its nut. In each plane
of the stack the two faces are held together by a spring on the same ring. A spacer is a ring of springs that only push.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.rings import ON_THE_FACE, Rings, rings_on
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, ductile, linear, one_way, together
from underframe.strength.fe.joints.bearing import Bearing
from underframe.strength.fe.joints.model import YIELDS_AT, Bolts, Faying, Ring
from underframe.strength.fe.joints.readings import BoltReading

_BLURRED = 0.6  # of a cone's radius: the width of its rim, so that no one point of a mesh decides


@dataclass(frozen=True, eq=False)
class Spacers:
    """Of one faying, for all bolts."""

    springs: Springs
    points: Array  # [spring, 3]


@dataclass(frozen=True, eq=False)
class Bolted:
    bolts: Bolts
    shanks: Springs
    grips: Mapping[int, Springs]  # by faying: for each bolt along x, along y and, if it is alone, about z
    spacers: Mapping[int, Spacers]
    tilts: sparse.csr_array  # two rows for each bolt: the mean turn of its two rings about x and y

    @property
    def sets(self) -> list[Springs]:
        return [self.shanks, *self.grips.values(), *(each.springs for each in self.spacers.values())]


def bolted_of(bolts: Bolts, skins: Sequence[Skin]) -> Bolted:
    size = skins[0].mesh.nodes.size
    heads = _rings(bolts, bolts.head, skins).motions(level=0.0)
    nuts = _rings(bolts, bolts.nut, skins).motions(level=0.0)
    stretches = [(nut - head)[[2]] for head, nut in zip(heads, nuts, strict=True)]
    tilts = [(nut + head)[3:5] / 2 for head, nut in zip(heads, nuts, strict=True)]
    grips = {}
    for index, faying in enumerate(bolts.fayings):
        if faying.first.body != faying.second.body:
            grips[index] = together(_grips(bolts, faying, skins), size)
    spacers = {index: _spacers(bolts, each, skins) for index, each in enumerate(bolts.fayings) if each.bedding}
    shanks = one_way(sparse.csr_array(sparse.vstack(stretches)), bolts.stiffness)
    if bolts.preload < (yields_at := YIELDS_AT * bolts.resistance) < math.inf:
        shanks = ductile(shanks, yields_at=yields_at, strength=bolts.resistance, stretch=bolts.stretch)
    return Bolted(bolts, shanks, grips, spacers, tilts=sparse.csr_array(sparse.vstack(tilts)))


def _grips(bolts: Bolts, faying: Faying, skins: Sequence[Skin]) -> list[Springs]:
    level = (faying.first.level + faying.second.level) / 2
    firsts = _rings(bolts, faying.first, skins).motions(level=level)
    seconds = _rings(bolts, faying.second, skins).motions(level=level)
    radius = (faying.first.inside + faying.first.outside) / 4
    ways = [0, 1] if len(bolts.places) > 1 else [0, 1, 5]
    stiffness = bolts.grip * np.array([1, 1, radius**2])[: len(ways)]
    pairs = zip(firsts, seconds, strict=True)
    return [linear(sparse.csr_array(second - first)[ways], stiffness) for first, second in pairs]


def _spacers(bolts: Bolts, faying: Faying, skins: Sequence[Skin]) -> Spacers:
    axis = bolts.placement.matrix[:3, 2]
    first = _rings(bolts, faying.first, skins)
    second = _rings(bolts, faying.second, skins)
    bears = first.is_on & second.is_on
    rows = sparse.csr_array(first.places[bears].along(axis) - second.places[bears].along(axis))
    return Spacers(one_way(rows, faying.bedding * first.areas[bears]), first.places[bears].points)


def _rings(bolts: Bolts, ring: Ring, skins: Sequence[Skin]) -> Rings:
    return rings_on(
        skins[ring.body],
        bolts.placement,
        bolts.places,
        level=ring.level,
        inside=ring.inside,
        outside=ring.outside,
        depth=ring.depth,
        what=f"one of the bolts {bolts.name}",
    )


def bolt_reading(
    bolted: Bolted, forces: Mapping[Springs, Array], bearings: Sequence[Bearing], groups: Sequence[Bolts]
) -> BoltReading:
    """`forces` are [state, spring], from the tightened state on. That one is not in the reading."""
    bolts = bolted.bolts
    count = len(bolts.places)
    pulls = forces[bolted.shanks]
    shears = np.zeros((len(pulls), len(bolts.fayings), count, 3))
    for index, springs in bolted.grips.items():
        gripped = forces[springs].reshape(len(pulls), count, -1)
        shears[:, index, :, : gripped.shape[2]] = gripped - gripped[0]
    clamps = []
    pressed = []
    for index, faying in enumerate(bolts.fayings):
        if index in bolted.spacers:
            points = bolted.spacers[index].points
            pushes = forces[bolted.spacers[index].springs]
        else:
            points, pushes = _between(bolts, faying, forces, bearings=bearings, groups=groups)
        clamps.append(_clamps(bolts, faying, bolts.placement.local(points)[:, :2], pushes) * pulls[0])
        pressed.append(pushes.sum(axis=1))
    return BoltReading(
        forces=pulls[1:],
        clamps=np.stack(clamps, axis=1)[1:],
        shears=shears[1:, ..., :2],
        twists=shears[1:, :, 0, 2],
        pressed=np.stack(pressed, axis=1)[1:],
    )


def _between(
    bolts: Bolts,
    faying: Faying,
    forces: Mapping[Springs, Array],
    *,
    bearings: Sequence[Bearing],
    groups: Sequence[Bolts],
) -> tuple[Array, Array]:
    """The points of contact in that plane that no other group's bolts are nearer to, and their forces."""
    pair = {faying.first.body, faying.second.body}
    bearing = next(each for each in bearings if set(each.touch.bodies) == pair and each.touch.outline is None)
    rivals = [each for each in groups if any({one.first.body, one.second.body} == pair for one in each.fayings)]
    distances = []
    for group in rivals:
        local = group.placement.local(bearing.points)
        levels = [each.first.level for each in group.fayings if {each.first.body, each.second.body} == pair]
        is_level = np.abs(local[:, 2:] - ([faying.first.level] if group is bolts else levels)).min(axis=1) < ON_THE_FACE
        distances.append(
            np.where(is_level, np.linalg.norm(local[:, None, :2] - group.places, axis=2).min(axis=1), np.inf)
        )
    own = distances[rivals.index(bolts)]
    is_own = np.isfinite(own) & (own <= np.min(distances, axis=0))
    return bearing.points[is_own], forces[bearing.springs][:, is_own]


def _clamps(bolts: Bolts, faying: Faying, points: Array, pushes: Array) -> Array:
    """[state, bolt]: the share of its clamp that is left within each bolt's cone. What presses further out pries."""
    distances = np.linalg.norm(points[:, None] - bolts.places, axis=2)
    within = np.clip(0.5 + (1 - distances / faying.cone) / _BLURRED, 0, 1)
    clamps = pushes @ (within * (distances == distances.min(axis=1, keepdims=True)))
    return clamps / np.maximum(clamps[0], np.finfo(float).tiny)
