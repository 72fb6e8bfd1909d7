"""Whether a tightened bolt has metal all the way from its head to its nut. Across air it can have no preload."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.kinematics.clearance.colliders import Collider, box_gaps, colliders_of
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import Array, Placement
from underframe.solids.meshing import Mesh

_LEAST_GAP = 0.3  # mm: less is the meshes' error, or closes as the bolt is tightened
_HEAD_SHARE = 0.8  # of the greatest radius: what is wider belongs to the head
_PAST_THE_HEAD = 0.05  # mm
_GRIPS = 1.08  # shank radii, within which a nut or a tapped hole has its metal
_REACH = 1.3  # head radii, within which the clamped metal is looked for
_RINGS = 5
_TURNS = 0.3 + np.arange(8) * math.tau / 8  # off the axes, where meshes have their edges


@dataclass(frozen=True)
class AirGap:
    bolt: str
    width: float  # mm
    before: str  # the placed parts on its two sides
    after: str


@dataclass(frozen=True, order=True)
class _Run:
    """Where a line beside the bolt is in a part's metal, in mm from under the head."""

    start: float
    end: float
    part: str
    grips: bool  # the line is on the innermost ring


@dataclass(frozen=True)
class _Shank:
    placement: Placement  # z runs from under the head to the tip
    length: float
    radius: float
    head_radius: float


def air_gaps(assembly: Assembly) -> Iterator[AirGap]:
    """Of each bolt that has a torque, at the design position."""
    colliders = [collider for placed in assembly.placed for collider in colliders_of(placed)]
    boxes = np.array([collider.box for collider in colliders])
    for bolt in (placed for placed in assembly.fitted if placed.torque):
        own = next(each for each in colliders if each.name == bolt.name)
        if shank := _shank_of(own):
            is_near = box_gaps(boxes, own.box) < shank.head_radius
            near = (each for each, is_so in zip(colliders, is_near, strict=True) if is_so)
            gaps = _gaps(bolt.name, sorted(run for each in near for run in _runs(each, shank)))
            yield from (gap for gap in gaps if not _is_meant(gap, assembly))


def _is_meant(gap: AirGap, assembly: Assembly) -> bool:
    """A pinch clamp, a tube or a fork bridges its own gap. What turns on the bolt, as a rod end, is not clamped."""
    bodies = {placed.body for placed in assembly.placed if placed.name in (gap.bolt, gap.before, gap.after)}
    return gap.before == gap.after or len(bodies) > 1


def _axis(mesh: Mesh) -> tuple[Array, Array]:
    """The middle of the surface, and the principal axis that is least like the other two."""
    corners = mesh.vertices[mesh.triangles]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    middle = areas @ corners.mean(axis=1) / areas.sum()
    edge_middles = (corners + np.roll(corners, 1, axis=1)) / 2 - middle
    spreads, axes = np.linalg.eigh(np.einsum("t,tpi,tpj->ij", areas, edge_middles, edge_middles))
    return middle, axes[:, 2 if spreads[2] - spreads[1] > spreads[1] - spreads[0] else 0]


def _shank_of(bolt: Collider) -> _Shank | None:
    """None for a part with no head at one end, such as a stud or a nut."""
    middle, axis = _axis(bolt.mesh)
    along = (bolt.mesh.vertices - middle) @ axis
    radii = np.linalg.norm(np.cross(bolt.mesh.vertices - middle, axis), axis=1)
    is_head = radii > _HEAD_SHARE * radii.max()
    sense = 1 if along.max() - along[is_head].max() > along[is_head].min() - along.min() else -1
    along *= sense
    under_head = along[is_head].max()
    is_shank = along > under_head + _PAST_THE_HEAD
    if along.max() - under_head < radii.max() / 2:
        return None
    placement = bolt.placement @ Placement.at(middle + sense * under_head * axis, sense * axis)
    return _Shank(placement, along.max() - under_head, radii[is_shank].max(), radii.max())


def _runs(collider: Collider, shank: _Shank) -> Iterator[_Run]:
    radii = np.linspace(_GRIPS * shank.radius, _REACH * shank.head_radius, _RINGS)
    lines = (radii[:, None] * np.exp(1j * _TURNS)).ravel()
    corners = (shank.placement.inverse() @ collider.placement).apply(collider.mesh.vertices)[collider.mesh.triangles]
    is_near = ((corners.min(axis=1) < radii[-1]) & (corners.max(axis=1) > -radii[-1]))[:, :2].all(axis=1)
    corners = corners[is_near]
    arms = corners[..., 0] + 1j * corners[..., 1] - lines[:, None, None]
    weights = (np.roll(arms, -1, axis=2).conjugate() * np.roll(arms, -2, axis=2)).imag  # of each corner
    crosses = (weights > 0).all(axis=2) | (weights < 0).all(axis=2)
    for line in np.flatnonzero(crosses.any(axis=1)):
        own = weights[line, crosses[line]]
        levels = np.sort((own * corners[crosses[line], :, 2]).sum(axis=1) / own.sum(axis=1))
        for start, end in zip(levels[::2].tolist(), levels[1::2].tolist(), strict=False):
            if end > _PAST_THE_HEAD and start < shank.length:
                yield _Run(start, end, collider.name, grips=bool(line < len(_TURNS)))


def _gaps(bolt: str, runs: Sequence[_Run]) -> Iterator[AirGap]:
    """Up to the last part that grips the thread. `runs` are in order."""
    gripping = [run for run in runs if run.grips and run.part != bolt] or runs
    reached = 0.0
    before = "its head"
    for run in (each for each in runs if each.start <= gripping[-1].start):
        if run.start - reached > _LEAST_GAP:
            yield AirGap(bolt, run.start - reached, before, run.part)
        if run.end > reached:
            reached = run.end
            before = run.part
