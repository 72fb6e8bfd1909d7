"""The named faces of a job, found on its mesh."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from underframe.model.analyses.analysis import Faces, listed
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Point, unit
from underframe.model.places.faces import ON_A_FACE, Face
from underframe.standards.tables import nearest
from underframe.strength.fe.job import Job, Patch
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_WITHIN_THE_RIM = 10 * ON_A_FACE
_FLAT = 1e-9  # a second moment beside the largest: a flat face has none across itself


@dataclass(frozen=True, eq=False)
class Region:
    """Forces come back as [node of the mesh, 3]."""

    mesh: Mesh
    faces: tuple[Face, ...]
    triangles: Array
    nodes: tuple[Array, ...]  # of each face
    name: str = ""
    weights: Array | None = None  # [triangle, point, 1] on the areas

    @cached_property
    def _quadrature(self) -> tuple[Array, Array]:
        """Places [triangle, point, 3], and the outward area that each stands for."""
        if not len(points := self.mesh.nodes[self.triangles]):
            raise ComputeError(f'no whole element lies on the face "{self.name}". It is an edge, or needs a finer mesh')
        areas = tet.area_vectors(points, tet.FACE_POINTS) * tet.FACE_WEIGHTS[:, None]
        return tet.shapes(tet.FACE_POINTS) @ points, areas if self.weights is None else areas * self.weights

    def only(self, triangles: Array) -> "Region":
        weights = None if self.weights is None else self.weights[triangles]
        return replace(self, triangles=self.triangles[triangles], weights=weights)

    @property
    def places(self) -> Array:
        return self._quadrature[0]

    @property
    def outward_areas(self) -> Array:
        return self._quadrature[1]

    @cached_property
    def areas(self) -> Array:
        return np.linalg.norm(self.outward_areas, axis=-1, keepdims=True)

    @cached_property
    def centre(self) -> Array:
        return (self.places * self.areas).sum(axis=(0, 1)) / self.areas.sum()

    @property
    def rim(self) -> Array:
        """The nodes [edge, 3] of the edges at which it ends."""
        edges = self.triangles[:, tet.FACE_EDGES].reshape(-1, 3)
        return edges[np.bincount(edges[:, 1])[edges[:, 1]] == 1]

    def nodal(self, forces: Array) -> Array:
        """From the force on each place."""
        total = np.zeros_like(self.mesh.nodes)
        np.add.at(total, self.triangles, tet.shapes(tet.FACE_POINTS).T @ forces)
        return total

    def spread(self, force: Array | Point, moment: Array | Point = (0, 0, 0), at: Array | Point | None = None) -> Array:
        """As a rigid movement of the face would weight it. The same numbers measure the face's mean movement."""
        about_centre = moment + np.cross((self.centre if at is None else np.asarray(at)) - self.centre, force)
        return self.nodal(self.areas * self.traction(self.places, np.asarray(force), about_centre))

    def traction(self, places: Array, force: Array, moment: Array) -> Array:
        """In MPa, varying linearly, with this force and this moment about the centre."""
        arms = self.places - self.centre
        second = np.einsum("tpi,tpj->ij", arms * self.areas, arms)
        turn = np.linalg.solve(np.trace(second) * np.eye(3) - second, moment)
        return force / self.areas.sum() + np.cross(turn, places - self.centre)

    def twist(self, torque: Point, about: Point | None) -> Array:
        """Shear that grows with the distance from an axis, as in a shaft."""
        if about is None:
            return self.spread((0, 0, 0), torque)
        round_axis = np.cross(unit(torque), self.places - about)
        return self.nodal(self.areas * round_axis * np.linalg.norm(torque) / (self.areas * round_axis**2).sum())


def region(job: Job, mesh: Mesh, names: Faces) -> Region:
    triangles: list[Array] = []
    faces = []
    nodes = []
    weights = []
    for name in listed(names):
        if name not in job.faces:
            guess = nearest(name, job.faces)
            raise ComputeError(f'there is no face "{name}"' + (f'; the nearest is "{guess}"' if guess else ""))
        solid, face = job.faces[name]
        own = mesh.surface[mesh.surface_solids == solid]
        on = face.contains(mesh.nodes)
        found = _lying_on(face, mesh, own)
        if _crosses_the_rim(face, mesh, own, found):
            raise ComputeError(f'the mesh does not follow the rim of the patch "{name}". Change its reach a little')
        line = np.unique(own[on[own]])  # a face may be no more than an edge
        if not line.size:
            raise ComputeError(f'the face "{name}" is not on the solid')
        faces.append(face)
        # Where two of the faces overlap, a triangle still counts once.
        taken = {tuple(each) for earlier in triangles for each in earlier.tolist()}
        fresh = np.array([tuple(each) not in taken for each in found.tolist()], dtype=bool)
        triangles.append(found[fresh])
        weights.append(_weights(Region(mesh, (face,), found, (), name), job.patches.get(name))[fresh])
        nodes.append(np.unique(found) if found.size else line)
    return Region(
        mesh=mesh,
        faces=tuple(faces),
        triangles=np.vstack(triangles),
        nodes=tuple(nodes),
        name=name,
        weights=np.vstack(weights),
    )


def _weights(meshed: Region, patch: Patch | None) -> Array:
    """Elements only come near a round rim. Weights that vary linearly give them the patch's own area and centre."""
    if patch is None:
        return np.ones((len(meshed.triangles), len(tet.FACE_POINTS), 1))
    arms = meshed.places - meshed.centre
    second = np.einsum("tpi,tpj->ij", arms * meshed.areas, arms)
    slope = np.linalg.lstsq(second, patch.area * (patch.centre - meshed.centre), rcond=_FLAT)[0]
    return np.asarray(patch.area / meshed.areas.sum() + arms @ slope[:, None])


def _lying_on(face: Face, mesh: Mesh, triangles: Array) -> Array:
    """Corners decide, since a straightened edge leaves a curved face; and slope, since a disc has its rim's corners."""
    found = triangles[face.contains(mesh.nodes)[triangles[:, :3]].all(axis=1)]
    normals = tet.area_vectors(mesh.nodes[found], np.full((1, 3), 1 / 3))[:, 0]
    slope = (normals * face.normals(mesh.nodes[found[:, :3]].mean(axis=1))).sum(axis=1)
    return found[np.abs(slope) > 0.5 * np.linalg.norm(normals, axis=1)]


def _crosses_the_rim(face: Face, mesh: Mesh, triangles: Array, found: Array) -> bool:
    """Whether some triangle is partly in a patch, and would be left without its share."""
    if not 0 < face.reach < math.inf:
        return False
    around = _lying_on(replace(face, reach=math.inf), mesh, triangles)
    inside = replace(face, reach=face.reach - _WITHIN_THE_RIM).contains(mesh.nodes)
    return bool(inside[around[:, :3]].any(axis=1).sum() > inside[found[:, :3]].any(axis=1).sum())
