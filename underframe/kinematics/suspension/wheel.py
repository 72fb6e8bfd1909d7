"""The wheel as a rigid disc on the upright, standing on level ground."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Z
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep


@dataclass(frozen=True, eq=False)
class Wheel:
    """A row a position, in vehicle axes."""

    centre: Array
    axis: Array  # outward
    heading: Array  # forward, along the ground
    contact: Array  # the disc's lowest point

    @property
    def left(self) -> Array:
        return np.cross(Z, self.heading)


def wheel_of(points: Hardpoints, radius: float, sweep: Sweep) -> Wheel:
    centre = sweep.path("upright", points.wheel_centre)
    axis = sweep.direction("upright", points.wheel_axis)
    heading = np.cross(axis, Z)
    heading /= np.linalg.norm(heading, axis=1, keepdims=True)
    return Wheel(centre, axis, heading, centre + radius * np.cross(axis, heading))
