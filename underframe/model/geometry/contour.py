"""Closed plane contours of lines and true arcs, in the form that a DXF polyline has."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, cast

from underframe.model.errors import ShapeError

if TYPE_CHECKING:
    from shapely import Polygon

Point2 = tuple[float, float]
Vertex = tuple[float, float, float]
"""x, y, and the bulge of the edge that leaves it: tan(sweep/4), positive anticlockwise, 0 for a line."""

_SAME_POINT = 1e-7


def _xy(point: complex) -> Point2:
    return (point.real, point.imag)


@dataclass(frozen=True)
class Edge:
    start: Point2
    end: Point2
    bulge: float = 0.0

    @property
    def sweep(self) -> float:
        """In radians, positive anticlockwise."""
        return 4 * math.atan(self.bulge)

    @property
    def radius(self) -> float:
        return math.dist(self.start, self.end) / (2 * abs(math.sin(self.sweep / 2))) if self.bulge else math.inf

    @property
    def centre(self) -> Point2:
        a = complex(*self.start)
        b = complex(*self.end)
        return _xy((a + b) / 2 + 1j * (b - a) * (1 - self.bulge**2) / (4 * self.bulge))

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep) if self.bulge else math.dist(self.start, self.end)

    def at(self, share: float) -> Point2:
        """The point this share of the way along."""
        a = complex(*self.start)
        b = complex(*self.end)
        if not self.bulge:
            return _xy(a + (b - a) * share)
        half = self.sweep / 2
        return _xy(a + (b - a) * math.sin(half * share) / math.sin(half) * cmath.rect(1, half * (share - 1)))

    def points(self, tolerance: float = 0.01) -> list[Point2]:
        """From the start up to, but without, the end, with chords within `tolerance` of the edge."""
        count = math.ceil(abs(self.sweep) / min(math.sqrt(8 * tolerance / self.radius), 0.5)) if self.bulge else 1
        return [self.at(index / count) for index in range(count)]


@dataclass(frozen=True)
class Contour:
    vertices: tuple[Vertex, ...]

    @staticmethod
    def of(vertices: Sequence[Vertex | Point2]) -> "Contour":
        """From vertices, with a bulge only where an arc starts. Repeated points are dropped."""
        full = [(float(v[0]), float(v[1]), float(v[2]) if len(v) == 3 else 0.0) for v in vertices]
        pairs = zip(full, [*full[1:], full[0]], strict=True)
        return Contour(tuple(a for a, b in pairs if math.dist(a[:2], b[:2]) > _SAME_POINT))

    def edges(self) -> Iterator[Edge]:
        for a, b in zip(self.vertices, (*self.vertices[1:], self.vertices[0]), strict=True):
            yield Edge(a[:2], b[:2], a[2])

    @property
    def signed_area(self) -> float:
        """Exact, and positive when the contour runs anticlockwise."""
        chords = sum(e.start[0] * e.end[1] - e.end[0] * e.start[1] for e in self.edges())
        return (chords + sum(e.radius**2 * (e.sweep - math.sin(e.sweep)) for e in self.edges() if e.bulge)) / 2

    @property
    def area(self) -> float:
        return abs(self.signed_area)

    @property
    def length(self) -> float:
        return sum(edge.length for edge in self.edges())

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Exact least x, least y, greatest x and greatest y."""
        points = [vertex[:2] for vertex in self.vertices]
        for edge in (edge for edge in self.edges() if edge.bulge):
            centre = complex(*edge.centre)
            for quadrant in (1, 1j, -1, -1j):
                turn = cmath.phase(quadrant / (complex(*edge.start) - centre)) * math.copysign(1, edge.sweep)
                if turn % math.tau <= abs(edge.sweep):
                    points.append(_xy(centre + edge.radius * quadrant))
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def points(self, tolerance: float = 0.01) -> list[Point2]:
        return list(_points(self, tolerance))

    def polygon(self, tolerance: float = 0.01) -> "Polygon":
        return _polygon(self, tolerance)

    def moved(self, x: float = 0.0, y: float = 0.0, angle: float = 0.0) -> "Contour":
        """Turned by `angle` degrees about the origin, then shifted."""
        turn = cmath.rect(1, math.radians(angle))
        return Contour(tuple((*_xy(complex(u, v) * turn + complex(x, y)), bulge) for u, v, bulge in self.vertices))

    def saddled(self, start: Point2, centre: Point2) -> "Contour":
        """With the edge that leaves `start` bent round `centre`, to sit on a tube."""
        return Contour(
            tuple(
                (*e.start, bulge_about(centre, e.start, e.end) if math.dist(e.start, start) < _SAME_POINT else e.bulge)
                for e in self.edges()
            )
        )

    def mirrored(self) -> "Contour":
        """With x the other way."""
        return Contour(tuple((-x, y, -bulge) for x, y, bulge in self.vertices))

    def reversed(self) -> "Contour":
        return Contour(tuple((*edge.end, -edge.bulge) for edge in self.edges())[::-1])


def polar(radius: float, angle: float, centre: Point2 = (0.0, 0.0)) -> Point2:
    """`angle` is in radians."""
    return _xy(complex(*centre) + cmath.rect(radius, angle))


def tangent_point(radius: float, point: Point2, clockwise: bool = False) -> Point2:
    """Where a line from `point` touches the circle about the origin, anticlockwise of it unless asked otherwise."""
    turn = math.acos(radius / math.hypot(*point))
    return polar(radius, math.atan2(point[1], point[0]) + (-turn if clockwise else turn))


def bulge_through(start: Point2, via: Point2, end: Point2) -> float:
    a = complex(*start)
    m = complex(*via)
    b = complex(*end)
    return math.tan(cmath.phase((b - m) / (m - a)) / 2)


def bulge_about(centre: Point2, start: Point2, end: Point2) -> float:
    """Of the shorter arc about `centre`."""
    return math.tan(cmath.phase((complex(*end) - complex(*centre)) / (complex(*start) - complex(*centre))) / 4)


def circle(diameter: float, x: float = 0.0, y: float = 0.0) -> Contour:
    """Centred on (x, y). Sizes are in mm."""
    return Contour(((x + diameter / 2, y, 1.0), (x - diameter / 2, y, 1.0)))


def rectangle(width: float, height: float, x: float = 0.0, y: float = 0.0, radius: float = 0.0) -> Contour:
    """Centred on (x, y). Sizes are in mm."""
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return rounded([(x + u * width / 2, y + v * height / 2, radius) for u, v in signs])


def rounded(corners: Sequence[tuple[float, float, float] | Point2]) -> Contour:
    """A polygon whose corners, given as (x, y) or (x, y, radius), are rounded. Sizes are in mm."""
    points = [complex(corner[0], corner[1]) for corner in corners]
    radii = [corner[2] if len(corner) == 3 else 0.0 for corner in corners]
    sides = [b - a for a, b in zip(points, [*points[1:], points[0]], strict=True)]
    if min(map(abs, sides)) <= _SAME_POINT:
        raise ShapeError("an outline has an edge of no length.")
    turns = [cmath.phase(side / sides[index - 1]) for index, side in enumerate(sides)]
    setbacks = [radius * abs(math.tan(turn / 2)) for radius, turn in zip(radii, turns, strict=True)]
    vertices: list[Vertex] = []
    for index, (point, turn, setback) in enumerate(zip(points, turns, setbacks, strict=True)):
        before = sides[index - 1]
        after = sides[index]
        if setback + setbacks[index - 1] > abs(before) + _SAME_POINT:
            raise ShapeError(f"an edge of {abs(before):.4g} mm is too short for its corner radii.")
        vertices.append((*_xy(point - before / abs(before) * setback), math.tan(turn / 4)))
        vertices.append((*_xy(point + after / abs(after) * setback), 0.0))
    return Contour.of(vertices)


@lru_cache(maxsize=256)  # a search meets the same outlines again and again
def _points(contour: Contour, tolerance: float) -> tuple[Point2, ...]:
    return tuple(point for edge in contour.edges() for point in edge.points(tolerance))


@lru_cache(maxsize=256)
def _polygon(contour: Contour, tolerance: float) -> "Polygon":
    import shapely

    return cast("Polygon", shapely.polygons(_points(contour, tolerance)))
