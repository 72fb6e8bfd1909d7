"""The triangle mesh of a solid, made once and shared by the clearance search, the mesh files and the pictures."""

from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType_Delabella, IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from underframe.cache import remembered
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.part import Part
from underframe.solids.brep import Brep, origins
from underframe.solids.solid import coils, pieces_of
from underframe.solids.wire_mesh import wire_mesh

CHORD_ERROR = 0.03  # mm between a mesh and its solid
_ANGLE = 0.6  # radians between neighbouring triangles
_WELD_DECIMALS = 4
_MANY_HOLES = 80  # in one face


@dataclass(frozen=True, eq=False)
class Mesh:
    """Each face of the solid has vertices of its own, so that its edges stay sharp when shaded."""

    vertices: Array
    triangles: Array

    @cached_property
    def lump_points(self) -> Array:
        """A vertex of each connected surface. A bought part may be several solids."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        rounded = np.ascontiguousarray(self.vertices.round(_WELD_DECIMALS) + 0.0)
        _, welded = np.unique(rounded.view(f"V{3 * rounded.itemsize}").ravel(), return_inverse=True)
        corners = welded[self.triangles]
        links = (np.ones(corners[:, 1:].size), (corners[:, :2].ravel(), corners[:, 1:].ravel()))
        _, lumps = connected_components(coo_array(links, shape=(len(welded), len(welded))), directed=False)
        _, first = np.unique(lumps[corners[:, 0]], return_index=True)
        return self.vertices[self.triangles[first, 0]]

    def moved(self, placement: Placement) -> "Mesh":
        return Mesh(placement.apply(self.vertices), self.triangles)


_meshes: WeakKeyDictionary[cq.Shape | Brep, Mesh] = WeakKeyDictionary()


def mesh_of(solid: cq.Shape | Brep) -> Mesh:
    source = solid if isinstance(solid, Brep) else origins.get(solid, solid)
    if source not in _meshes and isinstance(source, Brep) and source in coils:
        _meshes[source] = joined([Mesh(*face) for face in wire_mesh(coils[source], CHORD_ERROR)])
    if source not in _meshes:
        # Of a copy, because the kernel keeps the triangles on the shape, and they would then blur its bounding box.
        copy = source.solid if isinstance(source, Brep) else source.copy
        _meshes[source] = remembered(lambda: _meshed(copy()), "mesh", source)
    return _meshes[source]


def _meshed(solid: cq.Shape) -> Mesh:
    faces = solid.Faces()
    wanted = IMeshTools_Parameters()
    wanted.Deflection = CHORD_ERROR
    wanted.Angle = _ANGLE
    if len(faces) > _MANY_HOLES and any(len(face.Wires()) > _MANY_HOLES for face in faces):
        wanted.MeshAlgo = IMeshTools_MeshAlgoType_Delabella  # the usual one takes time as the square of the holes
    BRepMesh_IncrementalMesh(solid.wrapped, wanted)
    return joined([_face_mesh(face) for face in faces])


def part_mesh(part: Part) -> Mesh:
    """In the part's own axes, with all of a weldment's members."""
    return joined([mesh_of(piece.brep).moved(piece.placement) for piece in pieces_of(part)])


def joined(meshes: list[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    triangles = [mesh.triangles + start for mesh, start in zip(meshes, starts, strict=False)]
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(triangles))


def _face_mesh(face: cq.Face) -> Mesh:
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face.wrapped, location)
    if found is None:
        raise ComputeError("the CAD kernel could not mesh a face, so clearance cannot be proved.")
    transform = location.Transformation()
    vertices = np.array([found.Node(i).Transformed(transform).Coord() for i in range(1, found.NbNodes() + 1)])
    triangles = np.array([found.Triangle(i).Get() for i in range(1, found.NbTriangles() + 1)]) - 1
    return Mesh(vertices, triangles[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else triangles)
