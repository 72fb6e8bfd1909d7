"""The plane, cylinder or cone that a face lies on, even where it was saved as a spline."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.gp import gp_Pnt, gp_Vec

from underframe.model.geometry.placement import Array

SAME = 0.01  # mm; other programs' files are no more exact than this
ALIGNED = math.cos(math.radians(0.5))
_SHARES = (0.5, 0.1, 0.3, 0.7, 0.9)  # of a face's parameters, the middle first
_LEAST_NORMAL = 1e-12


@dataclass(frozen=True, eq=False)
class Plane:
    point: Array
    normal: Array  # out of the metal


@dataclass(frozen=True, eq=False)
class Cylinder:
    origin: Array
    axis: Array
    radius: float
    is_hollow: bool  # the metal is outside it

    def spoke(self, point: Array) -> Array:
        """From the axis, square to it."""
        offset = point - self.origin
        return offset - (offset @ self.axis) * self.axis


@dataclass(frozen=True, eq=False)
class Cone:
    apex: Array
    axis: Array  # towards the wide end
    half_angle: float  # radians
    is_hollow: bool


Surface = Plane | Cylinder | Cone


def unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


def grid_of(face: cq.Face) -> tuple[Array, Array]:
    """Points of its surface and their outward normals, the middle one first. Some may lie outside its edges."""
    surface = BRepGProp_Face(face.wrapped)
    left, right, bottom, top = face._uvBounds()
    point = gp_Pnt()
    normal = gp_Vec()
    rows = []
    for u in _SHARES:
        for v in _SHARES:
            surface.Normal(left + (right - left) * u, bottom + (top - bottom) * v, point, normal)
            if normal.Magnitude() > _LEAST_NORMAL:
                rows.append((*point.Coord(), *normal.Normalized().Coord()))
    found = np.array(rows).reshape(-1, 6)
    return found[:, :3], found[:, 3:]


def surface_of(face: cq.Face) -> Surface | None:
    """None if it is none of these."""
    kind = face.geomType()
    if kind in ("SPHERE", "TORUS"):
        return None
    if kind == "PLANE":
        point = BRepAdaptor_Surface(face.wrapped).Plane().Location()
        return Plane(np.array(point.Coord()), np.array(face.normalAt().toTuple()))
    points, normals = grid_of(face)
    if len(points) < len(_SHARES):
        return None
    if kind == "CONE":
        return _cone(face, points[0], normals[0])
    if (normals @ normals[0]).min() > ALIGNED and np.abs((points - points[0]) @ normals[0]).max() < SAME / 2:
        return Plane(points[0], unit(normals.mean(axis=0)))
    return _cylinder(points, normals)


def _cone(face: cq.Face, point: Array, normal: Array) -> Cone:
    cone = BRepAdaptor_Surface(face.wrapped).Cone()
    apex = np.array(cone.Apex().Coord())
    axis = np.array(cone.Axis().Direction().Coord())
    axis *= np.sign((point - apex) @ axis)
    return Cone(apex, axis, half_angle=abs(cone.SemiAngle()), is_hollow=bool(normal @ axis > 0))


def _cylinder(points: Array, normals: Array) -> Cylinder | None:
    """Its normals are square to its axis, and across that its points lie on a circle."""
    first, second, axis = np.linalg.svd(normals)[2]
    x = (points - points[0]) @ first
    y = (points - points[0]) @ second
    a, b, _ = np.linalg.lstsq(np.column_stack([2 * x, 2 * y, np.ones(len(x))]), x * x + y * y)[0]
    radii = np.hypot(x - a, y - b)
    if np.ptp(radii) > SAME or np.abs(normals @ axis).max() > math.sqrt(1 - ALIGNED**2):
        return None
    origin = points[0] + a * first + b * second
    return Cylinder(origin, axis, radius=float(radii.mean()), is_hollow=bool((origin - points[0]) @ normals[0] > 0))
