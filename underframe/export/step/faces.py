"""Which faces of a solid a tolerance is about."""

import math

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from underframe.export.step.tolerances import Across, Feature, Flat, Round
from underframe.model.geometry.placement import unit

_NEAR = 0.01  # mm
_PARALLEL = 1 - 1e-6  # cosine


def faces_of(solid: cq.Shape, feature: Feature) -> list[cq.Face]:
    """Empty if the solid has none such, as where teeth have taken a cylinder away."""
    if isinstance(feature, Round):
        return [face for face in solid.Faces() if face.geomType() == "CYLINDER" and _is_on_round(face, feature)]
    if isinstance(feature, Across):
        return [face for face in solid.Faces() if face.geomType() == "CYLINDER" and _is_across(face, feature)]
    in_plane = [face for face in solid.Faces() if face.geomType() == "PLANE" and _is_in_plane(face, feature)]
    return sorted(in_plane, key=cq.Vertex.makeVertex(*feature.point).distance)[:1]


def _is_on_round(face: cq.Face, feature: Round) -> bool:
    surface = BRepAdaptor_Surface(face.wrapped)
    cylinder = surface.Cylinder()
    direction = unit(np.subtract(feature.end, feature.start))
    cosine = float(direction @ cylinder.Axis().Direction().Coord())
    origin = np.subtract(cylinder.Location().Coord(), feature.start)
    is_in_line = abs(cosine) > _PARALLEL and np.linalg.norm(np.cross(origin, direction)) < _NEAR
    if not is_in_line or abs(2 * cylinder.Radius() - feature.diameter) > _NEAR:
        return False
    ends = [origin @ direction + cosine * along for along in (surface.FirstVParameter(), surface.LastVParameter())]
    return max(ends) > _NEAR and min(ends) < math.dist(feature.start, feature.end) - _NEAR


def _is_across(face: cq.Face, feature: Across) -> bool:
    cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
    middle = np.add(feature.start, feature.end) / 2 - cylinder.Location().Coord()
    off_axis = np.linalg.norm(np.cross(middle, cylinder.Axis().Direction().Coord()))
    return bool(off_axis < _NEAR and abs(2 * cylinder.Radius() - feature.diameter) < _NEAR)


def _is_in_plane(face: cq.Face, feature: Flat) -> bool:
    plane = BRepAdaptor_Surface(face.wrapped).Plane()
    normal = np.array(plane.Axis().Direction().Coord())
    off = normal @ np.subtract(feature.point, plane.Location().Coord())
    return bool(abs(normal @ unit(feature.normal)) > _PARALLEL and abs(off) < _NEAR)
