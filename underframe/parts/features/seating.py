"""Placements that centre a part across a weldment, whose y axis is the axis of its pins."""

from underframe.model.geometry.placement import Placement, X, Y
from underframe.model.parts.turned import Turned


def upright(thickness: float, y: float = 0.0) -> Placement:
    """For a plate whose pattern's x and y become x and z, with its middle at `y`."""
    return Placement.at((0, y + thickness / 2, 0), z=(0, -1, 0), x=X)


def across(part: Turned, x: float = 0.0, z: float = 0.0) -> Placement:
    """For a turned part along y, centred on (x, 0, z). Its own y points back."""
    return Placement.along((x, -part.length / 2, z), Y, y=(-1, 0, 0))
