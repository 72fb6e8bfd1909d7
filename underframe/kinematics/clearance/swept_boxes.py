"""A bound on the gap between parts that slide past each other, which move far without coming any closer.

A part stays within its box, grown along each edge by its movement in that direction alone.
"""

import itertools

import fcl
import numpy as np

from underframe.kinematics.clearance.colliders import SIGNS, Collider, touches, tree_of
from underframe.model.geometry.placement import Array
from underframe.solids.meshing import CHORD_ERROR

_CURVED_PATHS = 1.1  # movement is measured along chords
_FACES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))  # rows of SIGNS
_TRIANGLES = np.array([triangle for a, b, c, d in _FACES for triangle in ((a, b, c), (a, c, d))])


def cell_rim(drives: int) -> Array:
    """From a cell's middle, in its half widths: to the two sides along each drive, and then to the corners."""
    sides = [sign * direction for direction in np.eye(drives) for sign in (-1, 1)]
    return np.array([*sides, *itertools.product((-1, 1), repeat=drives)])


def swept_gap(still: Collider, moving: Collider, poses: Array, drives: int) -> float:
    """The least that their gap can be. `poses` are `moving`'s as `still` sees them: the middle, then the rim."""
    middle = poses[0]
    rim = poses[1:]
    centre = moving.box[0]
    edges = moving.box[1:]
    halves = np.linalg.norm(edges, axis=1)
    axes = edges / halves[:, None]
    corners = np.column_stack([centre + SIGNS @ edges, np.ones(len(SIGNS))])
    changes = np.linalg.inv(middle) @ rim - np.eye(4)
    along_axes = np.abs(corners @ changes[:, :3].swapaxes(1, 2) @ axes.T).max(axis=1)
    # The sides show what each drive does alone, and the corners what they do only together.
    alone = along_axes[: 2 * drives].reshape(drives, 2, 3).max(axis=1).sum(axis=0)
    together = along_axes[2 * drives :].max(axis=0)
    halves = halves + _CURVED_PATHS * (alone + together)

    place = fcl.Transform(middle[:3, :3] @ axes.T, middle[:3, :3] @ centre + middle[:3, 3])
    if touches(fcl.CollisionObject(fcl.Box(*(2 * halves)), place), still.posed()):
        return 0.0
    swept = fcl.CollisionObject(tree_of(SIGNS * halves, _TRIANGLES), place)
    return float(fcl.distance(swept, still.posed())) - CHORD_ERROR
