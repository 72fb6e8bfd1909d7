"""Middle layers of a bolted stack that pass its force straight through."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.bolt_formulas import packing_factor
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.stack import Plane, Stack
from underframe.strength.connections.judging import NO_FORCE

_OWN_LOAD = 0.02  # share of what a shim passes on that it may carry itself, as its weight


def packings(stack: Stack, forces: Sequence[BoltForces]) -> Array:
    """[plane, state, bolt] in mm: a plane's spacers, and each layer by the share of that shear that goes through it."""
    planes = stack.planes
    shears = np.array([each.shear for each in forces])
    faces = np.array([(plane.first.end, plane.second.start) for plane in planes])
    found = np.zeros(shears.shape[:3]) + np.diff(faces)[..., None]
    for index, shear in enumerate(shears):
        squares = np.maximum((shear**2).sum(axis=2), NO_FORCE**2)
        shares = ((shears * shear).sum(axis=3) / squares).clip(0, 1)
        towards_the_head = np.minimum.accumulate(shares[:index][::-1])[::-1]
        towards_the_nut = np.minimum.accumulate(shares[index + 1 :])
        found[index] += np.tensordot(np.diff(faces[: index + 1, 0]), towards_the_head, axes=1)
        found[index] += np.tensordot(np.diff(faces[index:, 1]), towards_the_nut, axes=1)
    return found


def as_unpacked(stack: Stack, shear: Array, packing: Array) -> Array:
    """[state, bolt]: the size of a shear that would be as hard on a bolt with no packing. To find the worst by."""
    thicknesses, which = np.unique(packing.round(1), return_inverse=True)
    factors = np.array([packing_factor(stack.group.bolt, each).value for each in thicknesses.tolist()])
    return np.linalg.norm(shear, axis=2) / factors[which].reshape(packing.shape)


def across_shims(stack: Stack, wrenches: Array) -> list[Plane]:
    """For each plane, the one whose layers press on each other there: itself, or one that reaches across shims.

    `wrenches` [plane, state, 6] are about one point. A layer that is thicker than an outer one may spread the force.
    """
    planes = stack.planes
    sizes = wrenches / np.repeat([1, np.abs(stack.arms).max() + stack.friction_radius], 3)
    thickest = min(planes[0].first.thickness, planes[-1].second.thickness)
    runs = [[planes[0]]]
    for (before, after), (entering, leaving) in zip(pairwise(planes), pairwise(sizes), strict=True):
        layer = before.second
        is_plain = layer is after.first and not (layer.supports or before.packing or after.packing)
        is_idle = np.abs(entering - leaving).max() <= _OWN_LOAD * np.abs(entering).max()
        if is_plain and is_idle and layer.thickness <= thickest:
            runs[-1].append(after)
        else:
            runs.append([after])
    found = []
    for run in runs:
        shims = tuple(each.first for each in run[1:])
        found += [Plane(run[0].first, run[-1].second, (), shims) if shims else run[0]] * len(run)
    return found
