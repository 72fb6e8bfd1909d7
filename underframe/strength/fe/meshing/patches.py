"""Draws the rim of each patch on its solid, so that the mesh ends there and the patch is whole elements."""

import math
from collections.abc import Iterable

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Splitter
from OCP.TopTools import TopTools_ListOfShape

from underframe.model.geometry.placement import Array, as_point, unit
from underframe.model.places.faces import ON_A_FACE, Face
from underframe.strength.fe.job import Patch

_ALONG_AN_EDGE = (0, 0.25, 0.5, 0.75, 1)


def with_patches(solid: cq.Shape, faces: Iterable[Face]) -> cq.Shape:
    """The same solid, with its faces split along the patches' rims. A rim that cuts no face changes nothing."""
    for face in faces:
        for rim in _rims(face):
            solid = _split(solid, rim)
    return solid


def measured(solid: cq.Shape, face: Face) -> Patch | None:
    """Of a flat patch that `with_patches` has drawn on the solid."""
    if face.radius is not None or not 0 < face.reach < math.inf:
        return None
    pieces = [each for each in solid.Faces() if each.geomType() == "PLANE" and face.contains(_outline(each)).all()]
    if not pieces:
        return None
    areas = [piece.Area() for piece in pieces]
    return Patch(sum(areas), as_point(np.average([piece.Center().toTuple() for piece in pieces], 0, areas)))


def _outline(face: cq.Face) -> Array:
    return np.array([point.toTuple() for edge in face.Edges() for point in edge.positions(_ALONG_AN_EDGE)])


def _rims(face: Face) -> list[cq.Edge]:
    if not 0 < face.reach < math.inf:
        return []
    axis = unit(face.axis)
    if face.radius is None:
        return [cq.Edge.makeCircle(face.reach, as_point(face.origin), as_point(axis))]
    ends = (face.origin + side * face.reach * axis for side in (-1, 1))
    return [cq.Edge.makeCircle(face.radius, as_point(end), as_point(axis)) for end in ends]


def _split(solid: cq.Shape, rim: cq.Edge) -> cq.Shape:
    """Where the kernel fails, the solid is left as it is, and the mesh is then refused for crossing the rim."""
    # The rest of the rim is in the air, or would become an edge inside the metal.
    on_surface = rim.intersect(cq.Compound.makeCompound(solid.Shells()), tol=ON_A_FACE).Edges()
    if not on_surface:
        return solid
    splitter = BRepAlgoAPI_Splitter()
    splitter.SetArguments(_listed([solid]))
    splitter.SetTools(_listed(on_surface))
    splitter.SetFuzzyValue(ON_A_FACE)
    splitter.SetNonDestructive(True)
    splitter.Build()
    if not splitter.IsDone():
        return solid
    split = cq.Shape.cast(splitter.Shape())
    return split if len(split.Faces()) > len(solid.Faces()) and split.isValid() else solid


def _listed(shapes: Iterable[cq.Shape]) -> TopTools_ListOfShape:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed
