"""A solid's faces and edges, with what unfolding asks of them again and again."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopAbs import TopAbs_REVERSED

from underframe.model.geometry.arc_fitting import SAMPLING
from underframe.model.geometry.placement import Array
from underframe.solids import properties
from underframe.solids.unfolding.surfaces import SAME, Cylinder, Plane, grid_of, surface_of, unit

_SOUNDINGS = 15  # places at which a face's thickness is measured
_ROUGH = (0.05, 0.5)  # the deflection and the angle of the mesh that those places are found on
_ROUGHER = (0.5, 2.0)
_MANY_HOLES = 20
_FARTHEST = 1e6  # mm


@dataclass(frozen=True, eq=False)
class Side:
    """An edge as one face has it: seen from outside, with the face on its left."""

    face: cq.Face
    edge: cq.Edge
    is_reversed: bool

    @cached_property
    def _curve(self) -> BRepAdaptor_Curve:
        return BRepAdaptor_Curve(self.edge.wrapped)

    def at(self, shares: Array | list[float]) -> Array:
        first = self._curve.FirstParameter()
        last = self._curve.LastParameter()
        if self.is_reversed:
            first, last = last, first
        return np.array([self._curve.Value(first + (last - first) * share).Coord() for share in shares])

    @cached_property
    def ends(self) -> Array:
        return self.at([0.0, 1.0])

    @cached_property
    def middle(self) -> Array:
        return self.at([0.5])[0]

    @cached_property
    def points(self) -> Array:
        """From end to end, finely."""
        if self.edge.geomType() == "LINE":
            return self.ends
        samples = GCPnts_QuasiUniformDeflection(self._curve, SAMPLING)
        points = np.array([samples.Value(index + 1).Coord() for index in range(samples.NbPoints())])
        return points[::-1] if self.is_reversed else points

    @cached_property
    def direction(self) -> Array | None:
        """None unless it is straight."""
        chord = self.ends[1] - self.ends[0]
        if np.linalg.norm(chord) < SAME:
            return None
        offsets = self.at([0.2, 0.5, 0.7]) - self.ends[0]
        along = unit(chord)
        return along if np.linalg.norm(offsets - np.outer(offsets @ along, along), axis=1).max() < SAMPLING else None


class Body:
    def __init__(self, solid: cq.Shape) -> None:
        self.solid = solid
        self.faces = solid.Faces()
        self.surfaces = {face: surface_of(face) for face in self.faces}
        self.areas = {face: properties.area(face) for face in self.faces}
        self.wires = {face: _wires(face) for face in self.faces}
        """Of each face, the outer one first."""
        self._sides = defaultdict(list)
        for side in (side for face in self.faces for side in self.sides(face)):
            self._sides[side.edge].append(side)

    def sides(self, face: cq.Face) -> list[Side]:
        return [side for wire in self.wires[face] for side in wire]

    def across(self, side: Side) -> cq.Face:
        """The face on the other side of the edge, which at a seam is the same one."""
        return next((other.face for other in self._sides[side.edge] if other is not side), side.face)

    def normal(self, face: cq.Face, point: Array) -> Array:
        surface = self.surfaces[face]
        if isinstance(surface, Plane):
            return surface.normal
        if isinstance(surface, Cylinder):
            return unit(surface.spoke(point)) * (-1 if surface.is_hollow else 1)
        return np.array(face.normalAt(cq.Vector(*point)).toTuple())

    @cached_property
    def volume(self) -> float:
        return properties.volume(self.solid)

    def thickness_under(self, face: cq.Face) -> float:
        """The depth of metal that most of the face has beneath it."""
        points, normals = self._soundings(face)
        depths = []
        for point, normal in zip(points, normals, strict=True):
            self._rays.Perform(gp_Lin(gp_Pnt(*point), gp_Dir(*-normal)), SAME, _FARTHEST)
            hits = [self._rays.WParameter(index + 1) for index in range(self._rays.NbPnt())]
            depths += [min(hits)] if hits else []
        counts = Counter(round(depth / SAME) for depth in depths)
        return max(depths, key=lambda depth: (counts[round(depth / SAME)], depth), default=math.inf)

    @cached_property
    def _rays(self) -> IntCurvesFace_ShapeIntersector:
        rays = IntCurvesFace_ShapeIntersector()
        rays.Load(self.solid.wrapped, SAMPLING)
        return rays

    def _soundings(self, face: cq.Face) -> tuple[Array, Array]:
        surface = self.surfaces[face]
        if not isinstance(surface, Plane):
            return grid_of(face)
        corners = triangles_of(face, *(_ROUGHER if len(self.wires[face]) > _MANY_HOLES else _ROUGH))
        sizes = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1).cumsum()
        chosen = np.searchsorted(sizes, sizes[-1] * (np.arange(_SOUNDINGS) + 0.5) / _SOUNDINGS)
        # A large triangle is sounded at several places, so that one pocket cannot speak for it.
        weights = np.random.default_rng(0).dirichlet([2, 2, 2], _SOUNDINGS)
        return np.einsum("ij,ijk->ik", weights, corners[chosen]), np.tile(surface.normal, (_SOUNDINGS, 1))


def triangles_of(face: cq.Face, deflection: float, angle: float) -> Array:
    """`deflection` is a share of each edge's size, and `angle` is in radians."""
    points, triangles = face.copy().tessellate(deflection, angle)
    return np.array([point.toTuple() for point in points])[np.array(triangles)]


def _wires(face: cq.Face) -> list[list[Side]]:
    wires = []
    for wire in (face.outerWire(), *face.innerWires()) if face.Wires() else ():
        sides = []
        # The explorer gives a reversed face's edges in the order and the sense of that face.
        explorer = BRepTools_WireExplorer(wire.wrapped, face.wrapped)
        while explorer.More():
            edge = explorer.Current()
            if not BRep_Tool.Degenerated_s(edge):
                sides.append(Side(face, cq.Edge(edge), edge.Orientation() == TopAbs_REVERSED))
            explorer.Next()
        wires += [sides] if sides else []
    return wires
