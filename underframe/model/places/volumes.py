"""Simple volumes that tell which points they hold. A part's metal is made up of them, without the CAD kernel."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Protocol

import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array, Placement, unit
from underframe.model.parts.regions import Region
from underframe.model.parts.tube import Elbow, End

if TYPE_CHECKING:
    from shapely import Polygon, STRtree

_CHORD_ERROR = 0.005  # mm
_TOUCHING = 1e-9  # mm: a point between two volumes that touch is in both
_SHEAR = np.array([(1, 0, 0), (0, 1, 0), (0.0173205, 0.0141421, 1)])


class Volume(Protocol):
    def contains(self, points: Array) -> Array:
        """For points [n, 3] in the part's axes."""

    def corners(self) -> Array:
        """[n, 3]: points whose hull holds all of it."""


@dataclass(frozen=True, eq=False)
class Area:
    outline: Contour
    inner: tuple[Contour, ...] = ()

    @cached_property
    def polygon(self) -> "Polygon":
        import shapely

        polygon = shapely.Polygon(self.outline.points(_CHORD_ERROR), [each.points(_CHORD_ERROR) for each in self.inner])
        shapely.prepare(polygon)
        return polygon

    @property
    def spans(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Along x and along y."""
        left, low, right, high = self.polygon.bounds
        return (left, right), (low, high)

    def contains(self, x: Array, y: Array, among: Array) -> Array:
        """Only the points `among` are tried."""
        import shapely

        inside = among.copy()
        inside[among] = shapely.intersects_xy(self.polygon, x[among], y[among])
        return inside


def _box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Array:
    return np.array(list(product(x, y, z)))


def _cube(half: float) -> Array:
    return _box((-half, half), (-half, half), (-half, half))


def _between(values: Array, low: float, high: float) -> Array:
    return (values >= low - _TOUCHING) & (values <= high + _TOUCHING)


@dataclass(frozen=True, eq=False)
class Prism:
    """An area on the xy plane of `placement`, from z = `low` to `high`."""

    area: Area
    placement: Placement
    low: float
    high: float
    ends: tuple[End, ...] = ()  # of a tube, whose cuts trim it

    def contains(self, points: Array) -> Array:
        x, y, z = self.placement.local(points).T
        inside = self.area.contains(x, y, _between(z, self.low, self.high))
        for end in self.ends:
            local = end.frame.local(points[inside])
            inside[inside] = ~(local[:, 2] > end.reach(local[:, :2]))
        return inside

    def corners(self) -> Array:
        return self.placement.apply(_box(*self.area.spans, (self.low, self.high)))


@dataclass(frozen=True, eq=False)
class Revolved:
    """An area of (x, radius), turned about the x axis of `placement`."""

    area: Area
    placement: Placement

    def contains(self, points: Array) -> Array:
        x, y, z = self.placement.local(points).T
        return self.area.contains(x, np.hypot(y, z), np.full(len(points), True))

    def corners(self) -> Array:
        along, (_, radius) = self.area.spans
        return self.placement.apply(_box(along, (-radius, radius), (-radius, radius)))


@dataclass(frozen=True, eq=False)
class BendZone:
    """The curved strip of a bent plate."""

    region: Region
    area: Area

    def contains(self, points: Array) -> Array:
        zone = self.region.zone
        assert zone is not None
        across, along, up = (self.region.placement @ zone.frame).local(points).T
        side = -math.copysign(1, zone.bend.angle)  # of the axis, on which the flat pattern lies
        height = zone.axis_height + side * np.hypot(across, up)
        share = np.angle((across + 1j * up) / (1j * side)) / math.radians(zone.bend.angle)
        flat = zone.origin + zone.across * (share * zone.width + 1j * along)
        return self.area.contains(flat.real, flat.imag, _between(height, 0, zone.thickness))

    def corners(self) -> Array:
        zone = self.region.zone
        assert zone is not None
        along = [zone.local(corner).imag for corner in product(*self.area.spans)]
        outside = zone.bend.radius + zone.thickness
        box = _box((-outside, outside), (min(along), max(along)), (-outside, outside))
        return (self.region.placement @ zone.frame).apply(box)


@dataclass(frozen=True, eq=False)
class TubeBend:
    """A section that starts on the xy plane of `start`, and goes round an elbow."""

    area: Area
    start: Placement
    elbow: Elbow

    def contains(self, points: Array) -> Array:
        axis = np.array(self.elbow.axis)
        outwards = unit(np.subtract(self.start.origin, self.elbow.centre))
        arms = points - self.elbow.centre
        round_the_axis = arms @ outwards + 1j * (arms @ np.cross(axis, outwards))
        unbent = self.elbow.centre + np.outer(arms @ axis, axis) + np.outer(np.abs(round_the_axis), outwards)
        x, y, _ = self.start.local(unbent).T
        return self.area.contains(x, y, _between(np.angle(round_the_axis, deg=True), 0, self.elbow.angle))

    def corners(self) -> Array:
        section = float(np.linalg.norm(np.abs(self.area.spans).max(axis=1)))
        return self.elbow.centre + _cube(math.dist(self.start.origin, self.elbow.centre) + section)


@dataclass(frozen=True, eq=False)
class Faceted:
    """All within a closed mesh."""

    facets: Array  # [n, 3, 3]

    @cached_property
    def _slanted(self) -> Array:
        """Sheared, so that no line straight up from a drawn point runs along a wall or through an edge."""
        return self.facets @ _SHEAR

    @cached_property
    def _shadows(self) -> "STRtree":
        import shapely

        return shapely.STRtree(shapely.polygons(self._slanted[..., :2]))

    def contains(self, points: Array) -> Array:
        import shapely

        slanted = points @ _SHEAR
        asked, met = self._shadows.query(shapely.points(slanted[:, :2]), "intersects")
        first, second, third = self._slanted[met].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        is_above = ((first - slanted[asked]) * normals).sum(axis=1) * normals[:, 2] > 0
        return np.bincount(asked[is_above], minlength=len(points)) % 2 == 1

    def corners(self) -> Array:
        return _box(*zip(self.facets.min(axis=(0, 1)), self.facets.max(axis=(0, 1)), strict=True))
