"""Every joint coordinate of a linkage, and how it changes as the bodies move, for many poses at once."""

from functools import lru_cache

import numpy as np

from underframe.model.linkage import FREEDOMS, Joint, Link, Linkage
from underframe.model.placement import Array, Placement


def coordinate_names(joint: Joint | Link) -> list[str]:
    return [f"{joint.name}.{freedom}" for freedom in (FREEDOMS if isinstance(joint, Joint) else ("stretch",))]


def held(joint: Joint | Link) -> list[bool]:
    return [freedom not in joint.free for freedom in FREEDOMS] if isinstance(joint, Joint) else [not joint.free]


def joint_points(linkage: Linkage) -> Array:
    return np.array([p for joint in linkage.joints for p in (joint.ends if isinstance(joint, Link) else [joint.point])])


def measure(linkage: Linkage, poses: Array, centre: Array) -> tuple[Array, Array]:
    """Coordinates [position, coordinate], and their Jacobian [position, coordinate, body, 6].

    `poses` is [position, body, 4, 4]. A body's six small movements are a shift, then a rotation about `centre`.
    """
    bodies = linkage.bodies
    values, jacobians = [], []
    for joint in linkage.joints:
        a, b = (bodies.index(body) for body in joint.bodies)
        if isinstance(joint, Joint):
            value, gradient = _joint(joint, poses[:, a], poses[:, b], centre)
        else:
            value, gradient = _link(joint, poses[:, a], poses[:, b], centre)
        jacobian = np.zeros((*value.shape, len(bodies), 6))
        # Moving both bodies together changes nothing, so one's gradient is the other's negated.
        jacobian[:, :, b], jacobian[:, :, a] = gradient, -gradient
        values.append(value)
        jacobians.append(jacobian)
    return np.concatenate(values, axis=1), np.concatenate(jacobians, axis=1)


def _cross(a: Array, b: Array) -> Array:
    """numpy's own spends most of its time on its arguments."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


@lru_cache(maxsize=256)
def _frame(joint: Joint) -> Array:
    return Placement.at(joint.point, joint.axis, joint.across).matrix


def _along(directions: Array, point: Array) -> Array:
    """Gradient of a point's movement along each direction."""
    return np.concatenate([directions, _cross(point[:, None], directions)], axis=-1)


def _link(link: Link, first: Array, second: Array, centre: Array) -> tuple[Array, Array]:
    start, end = (pose[:, :3] @ (*point, 1.0) for pose, point in zip((first, second), link.ends, strict=True))
    length = np.linalg.norm(end - start, axis=1, keepdims=True)
    stretch = length - np.linalg.norm(np.subtract(*link.ends))
    return stretch, _along(((end - start) / length)[:, None], end - centre)


def _joint(joint: Joint, first: Array, second: Array, centre: Array) -> tuple[Array, Array]:
    frame = _frame(joint)
    a, b = first @ frame, second @ frame
    axes = a[:, :3, :3].swapaxes(1, 2)  # one a row
    shifts = (axes @ (b[:, :3, 3] - a[:, :3, 3])[..., None])[..., 0]
    r = axes @ b[:, :3, :3]  # Rz(turn)·Rx(tilt_x)·Ry(tilt_y)
    turn = np.arctan2(-r[:, 0, 1], r[:, 1, 1])
    angles = np.stack([turn, np.arcsin(r[:, 2, 1].clip(-1, 1)), np.arctan2(-r[:, 2, 0], r[:, 2, 2])], axis=1)

    # The three angles turn about these axes. Their rates are the dual basis applied to the angular velocity.
    z, y = axes[:, 2], b[:, :3, 1]
    x = np.cos(turn)[:, None] * axes[:, 0] + np.sin(turn)[:, None] * axes[:, 1]
    volume = np.maximum(np.cos(angles[:, 1]), 1e-9)[:, None]
    duals = np.stack([_cross(x, y) / volume, x, _cross(z, x) / volume], axis=1)
    rotation = np.concatenate([np.zeros_like(duals), duals], axis=-1)
    return np.hstack([shifts, angles]), np.concatenate([_along(axes, b[:, :3, 3] - centre), rotation], axis=1)
