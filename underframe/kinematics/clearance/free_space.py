"""The points that an assembly's other parts pass through, as one of its parts sees them."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from underframe.model.assembly import Placed
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep


def swept_points(observer: Placed, other: Placed, points: Array, sweep: Sweep, box: Array) -> Iterator[Array]:
    """`points` of `other`, in the `observer`'s own axes, at each position where they come near its `box`."""
    frames = sweep.poses[observer.body] @ observer.placement.matrix
    poses = np.linalg.inv(frames) @ sweep.poses[other.body] @ other.placement.matrix
    corners = np.array(list(product(*zip(points.min(axis=0), points.max(axis=0), strict=True))))
    for pose in poses[:1] if other.body == observer.body else poses:
        turn = pose[:3, :3].T
        shift = pose[:3, 3]
        moved = corners @ turn + shift
        if (moved.max(axis=0) > box[0]).all() and (moved.min(axis=0) < box[1]).all():
            yield points @ turn + shift
