"""Laser-cut plates, flat or bent."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from underframe.model.errors import ShapeError, require_sizes, require_unique
from underframe.model.geometry.contour import Contour, Point2, circle
from underframe.model.geometry.placement import Point
from underframe.model.parts.bend import Bend, zone_of
from underframe.model.parts.part import Part, Process
from underframe.model.parts.regions import Region, regions_of
from underframe.standards.bending import bend_allowance
from underframe.standards.fits import rough_bore
from underframe.standards.materials import Form


@dataclass(frozen=True)
class Hole:
    """A round hole in a plate's flat pattern, with its ISO 286 fit or its thread. Sizes are in mm."""

    x: float
    y: float
    diameter: float
    fit: str = ""  # ISO 286; a hole with a fit is cut undersize, and then drilled out and reamed
    name: str = ""
    thread: str = ""  # such as "M8": it is tapped after cutting, and `diameter` is the tap drill's

    @property
    def contour(self) -> Contour:
        return circle(self.diameter, self.x, self.y)

    @property
    def as_cut(self) -> "Hole":
        return replace(self, diameter=rough_bore(self.diameter), fit="") if self.fit else self


def require_one_piece(name: str, outline: Contour, inner_contours: tuple[Contour, ...]) -> None:
    import shapely

    outer = outline.polygon()
    inner = [contour.polygon() for contour in inner_contours]
    if not all(polygon.is_valid for polygon in (outer, *inner)):
        raise ShapeError(f"a contour of {name} crosses itself.")
    shapely.prepare(outer)
    if not all(outer.contains_properly(polygon) for polygon in inner):
        raise ShapeError(f"a hole or slot breaks through the edge of {name}.")
    if inner and shapely.STRtree(inner).query(inner, "intersects").shape[1] > len(inner):
        raise ShapeError(f"two holes or slots of {name} run into each other.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Plate(Part):
    """The flat pattern lies on the xy plane and the metal above it, up to z = thickness.

    When the plate is bent, the flat region nearest to `anchor` stays where it is. Sizes are in mm.
    """

    outline: Contour
    thickness: float
    holes: tuple[Hole, ...] = ()
    cutouts: tuple[Contour, ...] = ()
    bends: tuple[Bend, ...] = ()
    k_factor: float | None = None  # None takes DIN 6935's
    edge_radius: float = 0.0  # ground on the top face's outer edge after cutting; only on a flat plate
    anchor: Point2 = (0.0, 0.0)  # on the flat pattern

    def __post_init__(self) -> None:
        super().__post_init__()
        require_sizes(self.name, thickness=self.thickness)
        for hole in self.holes:
            require_sizes(f"a hole in {self.name}", diameter=hole.diameter)
        require_one_piece(self.name, self.outline, self.inner_contours)
        if self.edge_radius and (self.bends or self.edge_radius >= self.thickness):
            raise ShapeError(f"the edge of {self.name} cannot be rounded to R{self.edge_radius:g}.")
        if self.bends:
            require_unique(f"legs of {self.name}", (bend.name for bend in self.bends if bend.name))
            _ = self.regions  # refuses a bend that cannot be made

    @property
    def process(self) -> Process:
        return "bent" if self.bends else "laser"

    @property
    def form(self) -> Form:
        return "flat"

    @property
    def ruling_size(self) -> float:
        return self.thickness

    @property
    def described_volume(self) -> float | None:
        return self.area * self.thickness

    @property
    def stock(self) -> str:
        left, bottom, right, top = self.outline.bounds
        length, width = (math.ceil(round(size, 2)) for size in (right - left, top - bottom))
        return f"Plate {self.thickness:g} × {length} × {width}"

    @property
    def inner_contours(self) -> tuple[Contour, ...]:
        return (*(hole.contour for hole in self.holes), *self.cutouts)

    @property
    def area(self) -> float:
        return self.outline.area - sum(contour.area for contour in self.inner_contours)

    def hole(self, name: str) -> Hole:
        return next(hole for hole in self.holes if hole.name == name)

    def allowance(self, bend: Bend) -> float:
        """Width of the bend's zone on the flat pattern."""
        return bend_allowance(bend.angle, bend.radius, self.thickness, self.k_factor)

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """Its flats and bend zones, each with its place on the formed part. The flat that stays put is first."""
        zones = [zone_of(self.name, bend, self.thickness, self.k_factor) for bend in self.bends]
        return regions_of(self.name, self.outline, self.inner_contours, zones, anchor=self.anchor)

    def formed(self, point: Point2, z: float = 0.0) -> Point:
        """Where a point of the flat pattern, `z` above its underside, is after bending."""
        return min(self.regions, key=lambda region: region.distance_to(point)).formed(point, z)
