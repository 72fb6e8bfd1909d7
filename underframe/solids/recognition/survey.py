"""A solid, with points on each of its faces and the means to tell where its metal is."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.TopAbs import TopAbs_IN

from underframe.model.geometry.placement import Array, cross
from underframe.solids.primitives import rough_box
from underframe.solids.unfolding.body import Body
from underframe.solids.unfolding.surfaces import SAME, Cone, Cylinder, Plane, unit

PARALLEL = 1 - 1e-8  # cosine
SQUARE = 1e-4  # cosine
_ON_EACH_FACE = 8
_ON_A_NARROW_FACE = 3  # as a tooth has many of
_NARROW = 1.0  # mm
# Places that stay well apart however many are taken (Roberts's R2 sequence), as shares of a face's parameters.
_SHARES = ((0.43 + np.outer(np.arange(600), (0.7548776662466927, 0.5698402909980532))) % 1).tolist()
_ALONG_A_CURVE = np.linspace(0, 1, 17)
_FINE = 1e-6  # mm
_LEAST_NORMAL = 1e-12
_OFF_THE_GRID = 0.137  # of the last decimal: drawn sizes often lie just between two roundings


@dataclass(frozen=True, eq=False)
class Axis:
    origin: Array  # the point of it that is nearest to the file's origin
    direction: Array

    @staticmethod
    def through(point: Array, direction: Array) -> "Axis":
        direction = upright(unit(direction))
        return Axis(point - direction * (point @ direction), direction)

    @property
    def key(self) -> tuple[float, ...]:
        return (*key_of(self.direction, 4), *key_of(self.origin, 2))

    def at(self, along: float) -> Array:
        return self.origin + self.direction * along

    def spokes(self, points: Array) -> Array:
        return points - self.origin - np.outer(points @ self.direction, self.direction)

    def radii(self, points: Array) -> Array:
        return np.linalg.norm(self.spokes(points), axis=1)

    def is_same(self, other: "Axis") -> bool:
        return are_parallel(self.direction, other.direction) and bool(self.radii(other.origin[None])[0] < SAME / 2)


@dataclass(frozen=True, eq=False)
class Torus:
    """A sphere is one with no major radius."""

    centre: Array
    axis: Axis
    major: float
    minor: float


@dataclass(frozen=True, eq=False)
class Samples:
    points: Array
    normals: Array  # out of the metal
    owners: Array  # the index of each one's face


def key_of(values: Iterable[float], decimals: int) -> tuple[float, ...]:
    return tuple(round(float(value) + _OFF_THE_GRID / 10**decimals, decimals) + 0.0 for value in values)


def upright(direction: Array) -> Array:
    """The one of ±direction that is nearer to +x, +y or +z."""
    return direction * np.sign(max(direction.tolist(), key=lambda each: round(abs(each), 4)))


def are_parallel(first: Array, second: Array) -> bool:
    return bool(abs(first @ second) > PARALLEL)


def samples_of(faces: Iterable[cq.Face]) -> Samples:
    rows: list[tuple[float, ...]] = []
    point = gp_Pnt()
    normal = gp_Vec()
    for index, face in enumerate(faces):
        bounds = BRepTopAdaptor_FClass2d(face.wrapped, _FINE)
        surface = BRepGProp_Face(face.wrapped)
        left, right, bottom, top = face._uvBounds()
        is_narrow = face.Area() < _NARROW * np.ptp(rough_box(face), axis=0).max()
        enough = len(rows) + (_ON_A_NARROW_FACE if is_narrow else _ON_EACH_FACE)
        for across, up in _SHARES:
            u = left + (right - left) * across
            v = bottom + (top - bottom) * up
            if bounds.Perform(gp_Pnt2d(u, v)) == TopAbs_IN:
                surface.Normal(u, v, point, normal)
                if normal.Magnitude() > _LEAST_NORMAL:
                    rows.append((*point.Coord(), *normal.Normalized().Coord(), index))
            if len(rows) == enough:
                break
    found = np.array(rows).reshape(-1, 7)
    return Samples(found[:, :3], found[:, 3:6], found[:, 6].astype(int))


def _box_round(face: cq.Face) -> Array:
    """The kernel's quick box can miss a part of a torus."""
    if face.geomType() != "TORUS":
        return rough_box(face)
    corners = np.vstack([rough_box(each) for each in (face, *face.Wires())])
    tube = BRepAdaptor_Surface(face.wrapped).Torus().MinorRadius()
    return np.array([corners.min(axis=0) - tube, corners.max(axis=0) + tube])


class Rays:
    """The kernel's own would try every face, however short the ray."""

    def __init__(self, faces: Sequence[cq.Face]) -> None:
        boxes = np.array([_box_round(face) for face in faces])
        order = np.argsort(np.linalg.norm(boxes[:, 1] - boxes[:, 0], axis=1), kind="stable")
        self._faces = [faces[index] for index in order]
        self._lows = boxes[order, 0] - SAME
        self._highs = boxes[order, 1] + SAME
        self._targets: dict[int, IntCurvesFace_Intersector] = {}

    def meet_a_face(self, start: Array, direction: Array, near: float, far: float) -> bool:
        """Between these distances from `start`."""
        ends = np.sort([start + direction * near, start + direction * far], axis=0)
        line = gp_Lin(gp_Pnt(*start.tolist()), gp_Dir(*direction.tolist()))
        for index in np.flatnonzero(((self._lows <= ends[1]) & (self._highs >= ends[0])).all(axis=1)).tolist():
            if index not in self._targets:
                self._targets[index] = IntCurvesFace_Intersector(self._faces[index].wrapped, _FINE)
            self._targets[index].Perform(line, near, far)
            if self._targets[index].NbPnt():
                return True
        return False


class Survey(Body):
    @cached_property
    def samples(self) -> Samples:
        return samples_of(self.faces)

    @cached_property
    def rays(self) -> Rays:
        return Rays(self.faces)

    @cached_property
    def normals(self) -> dict[cq.Face, Array]:
        """At each face's samples."""
        return {face: self.samples.normals[self.samples.owners == index] for index, face in enumerate(self.faces)}

    @cached_property
    def rims(self) -> dict[cq.Face, Array]:
        """Points of each face's edges."""
        along: dict[cq.Edge, Array] = {}
        for side in (side for face in self.faces for side in self.sides(face) if side.edge not in along):
            along[side.edge] = side.at(_ALONG_A_CURVE) if side.edge.geomType() == "CIRCLE" else side.points
        nothing = np.zeros((0, 3))
        return {face: np.vstack([nothing, *(along[side.edge] for side in self.sides(face))]) for face in self.faces}

    @cached_property
    def points(self) -> Array:
        return np.vstack([self.samples.points, *self.rims.values()])

    @cached_property
    def planes(self) -> dict[cq.Face, Plane]:
        """The largest first."""
        by_area = sorted(self.faces, key=lambda face: -float(f"{self.areas[face]:.7g}"))
        return {face: surface for face in by_area if isinstance(surface := self.surfaces[face], Plane)}

    @cached_property
    def cylinders(self) -> dict[cq.Face, Cylinder]:
        return {face: surface for face, surface in self.surfaces.items() if isinstance(surface, Cylinder)}

    @cached_property
    def tori(self) -> dict[cq.Face, Torus]:
        found = {}
        for face in (each for each in self.faces if each.geomType() in ("TORUS", "SPHERE")):
            surface = BRepAdaptor_Surface(face.wrapped)
            if face.geomType() == "TORUS":
                form = surface.Torus()
                radii = (form.MajorRadius(), form.MinorRadius())
            else:
                form = surface.Sphere()
                radii = (0.0, form.Radius())
            centre = np.array(form.Location().Coord())
            found[face] = Torus(centre, Axis.through(centre, np.array(form.Position().Direction().Coord())), *radii)
        return found

    @cached_property
    def axes(self) -> dict[cq.Face, Axis]:
        """Of each face that a lathe could make, but for flat ones."""
        cones = {face: surface for face, surface in self.surfaces.items() if isinstance(surface, Cone)}
        return {
            **{face: Axis.through(each.origin, each.axis) for face, each in self.cylinders.items()},
            **{face: Axis.through(each.apex, each.axis) for face, each in cones.items()},
            **{face: each.axis for face, each in self.tori.items()},
        }

    @cached_property
    def directions(self) -> list[Array]:
        """Those of its flat faces and its axes, by the area that has each."""
        ways = {face: upright(each.normal) for face, each in self.planes.items()}
        ways |= {face: axis.direction for face, axis in self.axes.items()}
        areas: dict[tuple[float, ...], float] = defaultdict(float)
        first: dict[tuple[float, ...], Array] = {}
        for face, way in ways.items():
            areas[key_of(way, 4)] += self.areas[face]
            first.setdefault(key_of(way, 4), way)
        return [first[key] for key in sorted(areas, key=lambda key: (-float(f"{areas[key]:.6g}"), -abs(key[2])))]

    def runs_along(self, face: cq.Face, direction: Array) -> bool:
        """Whether it is a wall: a line in that direction could sweep it."""
        normals = self.normals[face]
        return bool(len(normals) and np.abs(normals @ direction).max() < SQUARE)

    def is_square_to(self, face: cq.Face, direction: Array) -> bool:
        return face in self.planes and are_parallel(self.planes[face].normal, direction)

    def across_from(self, direction: Array) -> Array:
        """The chief direction that is square to this one."""
        ways = [way for way in (*self.directions, *np.eye(3)) if abs(way @ direction) < SQUARE]
        way = ways[0] if ways else cross(direction, np.eye(3)[np.abs(direction).argmin()])
        return unit(way - direction * (way @ direction))
