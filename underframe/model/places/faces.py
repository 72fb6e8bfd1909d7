"""Faces by name. A face is known by where it lies, so it survives any boolean and any mesher."""

import math
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, X, Z, as_point, unit
from underframe.model.parts.milled import Cut, Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.turned import Turned, stations

ON_A_FACE = 1e-3  # mm


@dataclass(frozen=True)
class Face:
    """The plane through `origin` square to `axis`; or, with a `radius`, the cylinder about that axis.

    Sizes are in mm.
    """

    origin: Point
    axis: Point
    radius: float | None = None
    reach: float = math.inf  # from the origin: across a plane, or along a cylinder

    def contains(self, points: Array) -> Array:
        along, radial = self._split(points)
        across = np.linalg.norm(radial, axis=-1)
        off, out = (along, across) if self.radius is None else (across - self.radius, along)
        return (np.abs(off) < ON_A_FACE) & (np.abs(out) < self.reach + ON_A_FACE)

    def normals(self, points: Array) -> Array:
        """Exact, so that a pin does not lock. A cylinder's point away from its axis."""
        if self.radius is None:
            return np.broadcast_to(unit(self.axis), points.shape)
        radial = self._split(points)[1]
        return radial / np.linalg.norm(radial, axis=-1, keepdims=True)

    def moved(self, placement: Placement) -> "Face":
        return replace(self, origin=placement.point(self.origin), axis=placement.direction(self.axis))

    def _split(self, points: Array) -> tuple[Array, Array]:
        along = (points - self.origin) @ unit(self.axis)
        return along, points - self.origin - along[..., None] * unit(self.axis)


def named_faces(part: Part) -> dict[str, Face]:
    """In the part's own axes: its named holes and cylindrical steps, and its two flat ends or sides."""
    match part:
        case Plate():
            holes = {h.name: Face((h.x, h.y, 0), Z, h.diameter / 2) for h in part.holes if h.name}
            return {"bottom": Face(ORIGIN, Z), "top": Face((0, 0, part.thickness), Z), **holes}
        case Turned():
            steps = {
                step.name: Face((start + step.length / 2, 0, 0), X, step.diameter / 2, step.length / 2)
                for start, step in (*stations(part.outside), *stations(part.bore))
                if step.name and step.to is None
            }
            return {"start": Face(ORIGIN, X), "end": Face((part.length, 0, 0), X), **steps}
        case Milled():
            return {"bottom": Face(ORIGIN, Z), "top": Face((0, 0, part.height), Z), **drilled_faces(part.cuts)}
        case Sculpted():
            return drilled_faces(part.cuts)
    return {}


def drilled_faces(cuts: tuple[Cut, ...]) -> dict[str, Face]:
    return {cut.name: _wall(cut) for cut in cuts if isinstance(cut, Drilling) and cut.name}


def _wall(hole: Drilling) -> Face:
    """A blind hole's wall ends at its depth, which tells it from an equal hole in line with it."""
    if hole.depth is None:
        return Face(hole.start, hole.direction, hole.diameter / 2)
    middle = as_point(hole.start + unit(hole.direction) * hole.depth / 2)
    return Face(middle, hole.direction, hole.diameter / 2, hole.depth / 2)
