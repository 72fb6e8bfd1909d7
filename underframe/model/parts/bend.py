"""A plate's bend, and the strip of the flat pattern that it curves."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Point2
from underframe.model.geometry.placement import ORIGIN, Placement, Point
from underframe.standards.bending import bend_allowance

_SHORTEST_LINE = 1e-6  # mm


@dataclass(frozen=True)
class Bend:
    """A bend, by its centre line on the flat pattern. The line runs from edge to edge, or to a relief.

    Sizes are in mm.
    """

    start: Point2
    end: Point2
    angle: float  # degrees from flat; positive lifts the far side towards +z
    radius: float  # inside
    name: str = ""  # of the flat beyond it, whose faces are then "NAME-front" and "NAME-back"


@dataclass(frozen=True)
class Zone:
    """The strip of the flat pattern that a bend curves, seen from the side that is placed first."""

    bend: Bend
    width: float
    thickness: float
    origin: complex  # on the near tangent line
    across: complex  # unit vector towards the far tangent line

    def local(self, point: Point2) -> complex:
        """Distance from the near tangent line, and, as the imaginary part, along it."""
        return (complex(*point) - self.origin) / self.across

    @property
    def axis_height(self) -> float:
        return self.thickness + self.bend.radius if self.bend.angle > 0 else -self.bend.radius

    @cached_property
    def frame(self) -> Placement:
        """Its origin is on the bend's axis, its y along that, and its x across the zone."""
        origin = (self.origin.real, self.origin.imag, self.axis_height)
        return Placement.at(origin, x=(self.across.real, self.across.imag, 0))

    def curved(self, point: Point2, z: float) -> Point:
        """Where a point of the zone goes while the near side stays put."""
        local = self.local(point)
        turned = cmath.rect(1, math.radians(self.bend.angle) * local.real / self.width) * 1j * (z - self.axis_height)
        return self.frame.point((turned.real, local.imag, turned.imag))

    @property
    def fold(self) -> Placement:
        """Where the far side goes while the near side stays put."""
        angle = math.radians(self.bend.angle)
        turn = Placement.at(ORIGIN, (-math.sin(angle), 0, math.cos(angle)), (math.cos(angle), 0, math.sin(angle)))
        return self.frame @ turn @ Placement.at((-self.width, 0, 0)) @ self.frame.inverse()

    def from_far_side(self) -> "Zone":
        return replace(self, origin=self.origin + self.across * self.width, across=-self.across)


def zone_of(name: str, bend: Bend, thickness: float, k_factor: float | None) -> Zone:
    line = complex(*bend.end) - complex(*bend.start)
    if not (0 < abs(bend.angle) <= 180 and bend.radius > 0 and abs(line) > _SHORTEST_LINE):
        raise ShapeError(f"a bend of {name} needs a line, an angle of up to 180° and an inside radius above 0.")
    across = -1j * line / abs(line)
    width = bend_allowance(bend.angle, bend.radius, thickness, k_factor)
    return Zone(bend, width, thickness, complex(*bend.start) - across * width / 2, across)
