"""A solid's sharp edges. A coarse mesh also has kinks in a smooth hole, which must not pass for singular corners."""

import math

import cadquery as cq
import numpy as np
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape

from underframe.model.geometry.placement import Array

_SPACING = 0.2  # mm
_PIECES = 64  # straight ones, of a curved edge
_SMOOTH = math.cos(math.radians(10))
_TRIED_AT = (0.1, 0.5, 0.9)  # shares of an edge's length


def creases(solid: cq.Shape) -> Array:
    """Close-set points along every edge at which two faces meet at an angle."""
    owners = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndUniqueAncestors_s(solid.wrapped, TopAbs_EDGE, TopAbs_FACE, owners)
    points = [np.zeros((0, 3))]
    for edge in solid.Edges():
        faces = [cq.Face(face) for face in owners.FindFromKey(edge.wrapped)]
        if len(faces) > 1 and _is_sharp(edge, faces[0], faces[1]):
            points.append(_along(edge))
    return np.vstack(points)


def _is_sharp(edge: cq.Edge, first: cq.Face, second: cq.Face) -> bool:
    return any(first.normalAt(at).dot(second.normalAt(at)) < _SMOOTH for at in edge.positions(_TRIED_AT))


def _along(edge: cq.Edge) -> Array:
    known = np.linspace(0, 1, 2 if edge.geomType() == "LINE" else _PIECES + 1)
    corners = np.array([point.toTuple() for point in edge.positions(known)])
    wanted = np.linspace(0, 1, math.ceil(edge.Length() / _SPACING) + 1)
    return np.column_stack([np.interp(wanted, known, coordinate) for coordinate in corners.T])
