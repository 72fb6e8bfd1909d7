"""The faces of one side of a sheet, each with its way into the plane."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.arc_fitting import SAMPLING, fitted
from underframe.model.geometry.contour import Edge, Point2, bulge_through
from underframe.model.geometry.placement import Array
from underframe.solids.unfolding.body import Body, Side
from underframe.solids.unfolding.surfaces import ALIGNED, SAME, Cone, Cylinder, Plane, Surface, grid_of, unit
from underframe.standards.bending import bend_allowance

_BEND_SAMPLES = 128  # at least, along a curved edge through a bend
_OUT_OF_SHEET = 10.0  # how much more a point's height counts than its distance, in finding its patch


@dataclass(frozen=True)
class Sheet:
    """What is the same all over the body."""

    body: Body
    thickness: float
    k_factor: float | None
    bend_radius: float | None  # inside, for corners that are modelled sharp

    def allowance(self, inside_radius: float) -> float:
        """Flat length to the radian."""
        return bend_allowance(math.degrees(1), inside_radius, self.thickness, self.k_factor)


@dataclass(frozen=True, eq=False, kw_only=True)
class Patch:
    """A flat face: `anchor` goes to `image`, and the direction `along` to `heading`."""

    sheet: Sheet
    face: cq.Face
    anchor: Array
    along: Array
    normal: Array  # at the anchor
    image: complex = 0j
    heading: complex = 1 + 0j

    @cached_property
    def across(self) -> Array:
        return np.cross(self.normal, self.along)

    def laid(self, points: Array) -> tuple[Array, Array]:
        """Where the points go, as complex numbers, and their heights: from 0 down to minus the thickness."""
        local, heights = self._local(points)
        return self.image + self.heading * local, heights

    def flat(self, point: Array) -> complex:
        return complex(self.laid(point[None, :])[0][0])

    def up(self, point: Array) -> Array:
        """The sheet's normal there."""
        return self.normal

    def is_backed_by(self, surface: Surface | None) -> bool:
        if not isinstance(surface, Plane) or surface.normal @ self.normal > -ALIGNED:
            return False
        return bool(abs((surface.point - self.anchor) @ surface.normal - self.sheet.thickness) < SAME)

    @property
    def stretches(self) -> tuple[float, float]:
        """The area of its neutral layer, and of its middle one, over its own."""
        return 1.0, 1.0

    @cached_property
    def rim(self) -> Array:
        """Points of its outer wire, laid flat."""
        shares = [0.0, 0.25, 0.5, 0.75]
        return self.laid(np.vstack([side.at(shares) for side in self.sheet.body.wires[self.face][0]]))[0]

    def _local(self, points: Array) -> tuple[Array, Array]:
        offsets = points - self.anchor
        return offsets @ self.along + 1j * (offsets @ self.across), offsets @ self.normal


@dataclass(frozen=True, eq=False, kw_only=True)
class Rolled(Patch):
    """A face that curves about an axis."""

    is_hollow: bool

    def up(self, point: Array) -> Array:
        return self.sheet.body.normal(self.face, point)

    def _turns(self, spokes: Array, first: Array) -> Array:
        """Radians from the spoke `first` towards `across`, within half a turn of the face's middle."""
        turns = np.arctan2(spokes @ self.across, spokes @ first)
        middle = math.atan2(self._middle @ self.across, self._middle @ first)
        return middle + (turns - middle + math.pi) % math.tau - math.pi

    @cached_property
    def _middle(self) -> Array:
        return grid_of(self.face)[1][0] * (-1 if self.is_hollow else 1)

    def _inside(self, radius: float) -> float:
        return max(radius if self.is_hollow else radius - self.sheet.thickness, 0.0)


@dataclass(frozen=True, eq=False, kw_only=True)
class Curl(Rolled):
    """A bend, or a rolled cylinder."""

    cylinder: Cylinder

    @property
    def inside_radius(self) -> float:
        return self._inside(self.cylinder.radius)

    @cached_property
    def allowance(self) -> float:
        return self.sheet.allowance(self.inside_radius)

    @property
    def sweep(self) -> float:
        """In radians."""
        return float(np.ptp(((self.rim - self.image) / self.heading).imag)) / self.allowance

    @property
    def stretches(self) -> tuple[float, float]:
        middle = self.inside_radius + self.sheet.thickness / 2
        return self.allowance / self.cylinder.radius, middle / self.cylinder.radius

    def up(self, point: Array) -> Array:
        return unit(self.cylinder.spoke(point)) * (-1 if self.is_hollow else 1)

    def is_backed_by(self, surface: Surface | None) -> bool:
        if not isinstance(surface, Cylinder) or abs(surface.axis @ self.cylinder.axis) < ALIGNED:
            return False
        centre = self.anchor - self.cylinder.spoke(self.anchor)
        radius = self.cylinder.radius + self.sheet.thickness * (1 if self.is_hollow else -1)
        is_coaxial = np.linalg.norm(surface.spoke(centre)) < SAME
        return bool(is_coaxial and abs(surface.radius - radius) < SAME and surface.is_hollow != self.is_hollow)

    def _local(self, points: Array) -> tuple[Array, Array]:
        offsets = points - self.cylinder.origin
        spokes = offsets - np.outer(offsets @ self.cylinder.axis, self.cylinder.axis)
        turns = self._turns(spokes, unit(self.cylinder.spoke(self.anchor)))
        heights = (np.linalg.norm(spokes, axis=1) - self.cylinder.radius) * (-1 if self.is_hollow else 1)
        return (points - self.anchor) @ self.along + 1j * self.allowance * turns, heights


@dataclass(frozen=True, eq=False, kw_only=True)
class Funnel(Rolled):
    """A rolled cone. `along` points away from its apex."""

    cone: Cone

    @cached_property
    def slants(self) -> tuple[float, float]:
        """Its least and greatest distance from the apex."""
        points = np.vstack([side.at([0.0, 0.5]) for side in self.sheet.body.wires[self.face][0]])
        distances = np.linalg.norm(points - self.cone.apex, axis=1)
        return float(distances.min()), float(distances.max())

    @property
    def inside_radii(self) -> tuple[float, ...]:
        """At its two ends, square to its axis."""
        wall = 0.0 if self.is_hollow else self.sheet.thickness * math.cos(self.cone.half_angle)
        return tuple(slant * math.sin(self.cone.half_angle) - wall for slant in self.slants)

    @cached_property
    def stretches(self) -> tuple[float, float]:
        radius = sum(self.slants) / 2 * math.tan(self.cone.half_angle)  # of curvature, half way along
        inside = self._inside(radius)
        return self.sheet.allowance(inside) / radius, (inside + self.sheet.thickness / 2) / radius

    def is_backed_by(self, surface: Surface | None) -> bool:
        if not isinstance(surface, Cone) or surface.axis @ self.cone.axis < ALIGNED:
            return False
        depth = self._local(surface.apex[None, :])[1][0]
        is_parallel = abs(surface.half_angle - self.cone.half_angle) * self.slants[1] < SAME
        return bool(is_parallel and abs(depth + self.sheet.thickness) < SAME and surface.is_hollow != self.is_hollow)

    def _local(self, points: Array) -> tuple[Array, Array]:
        axis = self.cone.axis
        sine = math.sin(self.cone.half_angle)
        cosine = math.cos(self.cone.half_angle)
        offsets = points - self.cone.apex
        spokes = offsets - np.outer(offsets @ axis, axis)
        radii = np.linalg.norm(spokes, axis=1)
        turns = self._turns(spokes, unit(self.along - (self.along @ axis) * axis))
        shift = (self.stretches[0] - 1) * sum(self.slants) / 2  # of the neutral layer's apex
        slants = offsets @ axis * cosine + radii * sine + shift
        heights = (radii * cosine - offsets @ axis * sine) * (-1 if self.is_hollow else 1)
        return slants * np.exp(1j * sine * turns) - np.linalg.norm(self.anchor - self.cone.apex) - shift, heights


def patch_on(sheet: Sheet, face: cq.Face, anchor: Array, along: Array, before: Patch | None = None) -> Patch:
    """`along` is straight on the face. The patch `before` has that line too, and says where it goes."""
    surface = sheet.body.surfaces[face]
    if isinstance(surface, Cone):
        along = unit(anchor - surface.apex)
    image = before.flat(anchor) if before else 0j
    step = before.flat(anchor + along) - image if before else 1 + 0j
    normal = sheet.body.normal(face, anchor)
    flat = Patch(
        sheet=sheet, face=face, anchor=anchor, along=along, normal=normal, image=image, heading=step / abs(step)
    )
    if isinstance(surface, Cylinder):
        if surface.radius < sheet.thickness - SAME and not surface.is_hollow:
            raise ShapeError("it is a block, bar or tube, not sheet")
        return Curl(**vars(flat), is_hollow=surface.is_hollow, cylinder=surface)
    return Funnel(**vars(flat), is_hollow=surface.is_hollow, cone=surface) if isinstance(surface, Cone) else flat


def laid_by_nearest(patches: Sequence[Patch], points: Array) -> tuple[Array, Array, Array]:
    """As `Patch.laid`, each point by the patch that it belongs to; and that patch's index."""
    places, heights = map(np.array, zip(*(patch.laid(points) for patch in patches), strict=True))
    if len(patches) == 1:
        return places[0], heights[0], np.zeros(len(points), dtype=int)
    misses = []
    for patch, place, height in zip(patches, places, heights, strict=True):
        local = (place - patch.image) / patch.heading
        rim = (patch.rim - patch.image) / patch.heading
        inside = local.real.clip(rim.real.min(), rim.real.max()) + 1j * local.imag.clip(rim.imag.min(), rim.imag.max())
        misses.append(np.abs(local - inside) + _OUT_OF_SHEET * np.abs(height - height.clip(-patch.sheet.thickness, 0)))
    nearest = np.argmin(misses, axis=0)
    every = np.arange(len(points))
    return places[nearest, every], heights[nearest, every], nearest


def xy(point: complex) -> Point2:
    return (float(point.real), float(point.imag))


def flat_edges(patches: Sequence[Patch], side: Side) -> list[Edge]:
    """The edge laid flat, as lines and true arcs."""
    if len(patches) == 1 and not isinstance(patches[0], Rolled) and side.edge.geomType() == "CIRCLE":
        places, heights = patches[0].laid(side.at(np.linspace(0, 1, 5)))
        if np.ptp(heights) < SAMPLING:
            a, b, c, d, e = map(xy, places)
            return [Edge(a, c, bulge_through(a, b, c)), Edge(c, e, bulge_through(c, d, e))]
    points = side.ends if side.direction is not None else side.points
    if side.direction is None and any(isinstance(patch, Rolled) for patch in patches):
        points = side.at(np.linspace(0, 1, max(_BEND_SAMPLES, len(points)) + 1))
    return fitted([xy(place) for place in laid_by_nearest(patches, points)[0]])
