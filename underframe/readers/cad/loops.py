"""A drawing's closed contours, each with those that lie directly within it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import shapely

from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.edges import as_circle
from underframe.readers.cad.junctions import ON
from underframe.readers.cad.repair import FACETS

_RECTANGLE = 0.999  # share of its box that a rectangle fills


@dataclass(eq=False)
class Loop:
    contour: Contour
    polygon: shapely.Polygon
    inner: list["Loop"] = field(default_factory=list)

    @cached_property
    def circle(self) -> tuple[Point2, float] | None:
        """Its centre and radius, if it is one."""
        return as_circle(self.contour)

    @property
    def corner(self) -> Point2:
        """Where messages say that it is."""
        return self.circle[0] if self.circle else self.contour.vertices[0][:2]

    @property
    def size(self) -> tuple[float, float]:
        return size_of(self.polygon)

    @property
    def is_ring(self) -> bool:
        """Two circles about one centre, as a washer and a countersunk hole both are."""
        small = self.inner[0].circle if len(self.inner) == 1 else None
        return bool(small and self.circle and math.dist(small[0], self.circle[0]) < FACETS)

    @property
    def may_be_hole(self) -> bool:
        return not self.inner or self.is_ring

    def with_all_within(self) -> Iterator["Loop"]:
        waiting = [self]
        while waiting:
            yield (loop := waiting.pop())
            waiting += loop.inner


def size_of(shape: shapely.Geometry) -> tuple[float, float]:
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def is_rectangle(polygon: shapely.Polygon) -> bool:
    """With its sides along the axes."""
    return polygon.area > _RECTANGLE * polygon.envelope.area


def outermost(contours: Sequence[Contour]) -> list[Loop]:
    """Largest first, as are the loops within each."""
    ordered = sorted(contours, key=lambda contour: (-round(contour.area, 3), contour.bounds))
    loops = [Loop(contour, contour.polygon(ON)) for contour in ordered]
    corners = shapely.STRtree(shapely.points([contour.vertices[0][:2] for contour in ordered]))
    around: dict[int, int] = {}
    for outer, inner in corners.query([loop.polygon for loop in loops], "intersects").T.tolist():
        if outer < inner:
            around[inner] = max(outer, around.get(inner, 0))
    for index in sorted(around):
        loops[around[index]].inner.append(loops[index])
    return [loop for index, loop in enumerate(loops) if index not in around]
