"""Outlines from the side, each over a stretch across the vehicle: enough to find gaps without the CAD kernel."""

import math
from dataclasses import dataclass

import shapely

from underframe.underrun.spaces import Space
from underframe.underrun.tables import Vehicle

_CHORDS = 48  # in a quarter of a tyre


@dataclass(frozen=True)
class Prism:
    outline: shapely.Geometry  # in (x, z)
    right: float  # its least y
    left: float

    @staticmethod
    def of(space: Space) -> "Prism":
        rear, right, bottom = space.low
        front, left, top = space.high
        return Prism(shapely.box(rear, bottom, front, top), right, left)

    def mirrored(self) -> "Prism":
        return Prism(self.outline, -self.left, -self.right)

    def distance(self, other: "Prism") -> float:
        across = max(self.right - other.left, other.right - self.left, 0)
        return math.hypot(self.outline.distance(other.outline), across)


def tyre_prism(vehicle: Vehicle) -> Prism:
    """The left one."""
    radius = vehicle.tyre_diameter / 2
    edge = vehicle.width / 2
    outline = shapely.Point(vehicle.overhang, radius).buffer(radius, quad_segs=_CHORDS)
    return Prism(outline, edge - vehicle.tyre_width, edge)
