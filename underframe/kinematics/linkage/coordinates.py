"""Every joint coordinate of a linkage, and how it changes as the bodies move, for many poses at once."""

from functools import lru_cache

import numpy as np

from underframe.model.geometry.placement import Array, Placement
from underframe.model.motion.linkage import FREEDOMS, Joint, Link, Linkage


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
    values = []
    jacobians = []
    for joint in linkage.joints:
        a, b = (bodies.index(body) for body in joint.bodies)
        value, gradient = measure_joint(joint, poses[:, a], poses[:, b], centre)
        jacobian = np.zeros((*value.shape, len(bodies), 6))
        # Moving both bodies together changes nothing, so one's gradient is the other's negated.
        jacobian[:, :, b] = gradient
        jacobian[:, :, a] = -gradient
        values.append(value)
        jacobians.append(jacobian)
    return np.concatenate(values, axis=1), np.concatenate(jacobians, axis=1)


def measure_joint(
    joint: Joint | Link, first: Array, second: Array, centre: Array, angles: bool = True
) -> tuple[Array, Array]:
    """One joint's coordinates, and their gradient as its second body moves. A ball's `angles` can be left out."""
    if isinstance(joint, Link):
        return _link(joint, first, second, centre)
    a, b = (_placed(pose, joint_frame(joint)) for pose in (first, second))
    axes = a[:, :3, :3].swapaxes(1, 2)  # one a row
    shifts = np.einsum("nij,nj->ni", axes, b[:, :3, 3] - a[:, :3, 3])
    gradient = _along(axes, b[:, :3, 3] - centre)
    if not angles:
        return shifts, gradient
    turns, rotation = _angles(axes, b)
    return np.hstack([shifts, turns]), np.concatenate([gradient, rotation], axis=1)


def _placed(poses: Array, local: Array) -> Array:
    """`poses @ local` as one product, which is several times faster than one for each pose."""
    return (poses.reshape(-1, 4) @ local).reshape(len(poses), 4, *local.shape[1:])


def cross(a: Array, b: Array) -> Array:
    """numpy's own spends most of its time on its arguments."""
    (ax, ay, az), (bx, by, bz) = ((each[..., 0], each[..., 1], each[..., 2]) for each in (a, b))
    return np.stack([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx], axis=-1)


@lru_cache(maxsize=256)
def joint_frame(joint: Joint) -> Array:
    return Placement.at(joint.point, joint.axis, joint.across).matrix


def _along(directions: Array, point: Array) -> Array:
    """Gradient of a point's movement along each direction."""
    return np.concatenate([directions, cross(point[:, None], directions)], axis=-1)


def _link(link: Link, first: Array, second: Array, centre: Array) -> tuple[Array, Array]:
    start, end = (
        _placed(pose, np.array((*point, 1.0)))[:, :3] for pose, point in zip((first, second), link.ends, strict=True)
    )
    length = np.linalg.norm(end - start, axis=1, keepdims=True)
    stretch = length - np.linalg.norm(np.subtract(*link.ends))
    return stretch, _along(((end - start) / length)[:, None], end - centre)


def _angles(axes: Array, b: Array) -> tuple[Array, Array]:
    r = axes @ b[:, :3, :3]  # Rz(turn)·Rx(tilt_x)·Ry(tilt_y)
    turn = np.arctan2(-r[:, 0, 1], r[:, 1, 1])
    angles = np.stack([turn, np.arcsin(r[:, 2, 1].clip(-1, 1)), np.arctan2(-r[:, 2, 0], r[:, 2, 2])], axis=1)

    # The three angles turn about these axes. Their rates are the dual basis applied to the angular velocity.
    z = axes[:, 2]
    y = b[:, :3, 1]
    x = np.cos(turn)[:, None] * axes[:, 0] + np.sin(turn)[:, None] * axes[:, 1]
    volume = np.maximum(np.cos(angles[:, 1]), 1e-9)[:, None]
    duals = np.stack([cross(x, y) / volume, x, cross(z, x) / volume], axis=1)
    return angles, np.concatenate([np.zeros_like(duals), duals], axis=-1)
