"""A mesh of quadratic tetrahedra over several solids, and what can be asked of it."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing import tetrahedra as tet

_LEAST_JACOBIAN = 0.15  # of the straight element's
_CANDIDATES = 32
_SHARP = math.cos(math.radians(25))
# Six tetrahedra fill a cube, each along one way from its first corner to the opposite one.
_CUBE = np.cumsum([[(0, 0, 0), *np.eye(3, dtype=int)[list(way)]] for way in itertools.permutations(range(3))], axis=1)


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: Array
    elements: Array
    solids: Array  # which solid or bead each element belongs to

    @cached_property
    def _outside(self) -> Array:
        corners = np.sort(self.elements[:, tet.FACES[:, :3]].reshape(-1, 3), axis=1)
        order = np.lexsort(corners.T)
        twin = (corners[order[1:]] == corners[order[:-1]]).all(axis=1)
        return np.sort(order[~(np.append(twin, False) | np.insert(twin, 0, False))])

    @cached_property
    def surface(self) -> Array:
        """[face, 6] nodes."""
        return self.elements[self._outside[:, None] // 4, tet.FACES[self._outside % 4]]

    @cached_property
    def surface_solids(self) -> Array:
        return self.solids[self._outside // 4]

    @cached_property
    def sizes(self) -> Array:
        """Each element's mean edge."""
        ends = self.nodes[self.elements[:, tet.EDGES]]
        return np.linalg.norm(ends[:, :, 0] - ends[:, :, 1], axis=-1).mean(axis=1)

    def size_at(self, points: Array) -> Array:
        return self.sizes[KDTree(self.nodes[self.elements[:, :4]].mean(axis=1)).query(points)[1]]

    def locate(self, points: Array, solid: int | None = None) -> tuple[Array, Array]:
        """The nodes [point, 10] and their weights for each point. One just outside takes the nearest element's."""
        own = self.elements if solid is None else self.elements[self.solids == solid]
        count = min(_CANDIDATES, len(own))
        near = own[KDTree(self.nodes[own[:, :4]].mean(axis=1)).query(points, count)[1].reshape(len(points), count)]
        corners = self.nodes[near[..., :4]]
        edges = (corners[:, :, 1:] - corners[:, :, :1]).swapaxes(-1, -2)
        local = np.linalg.solve(edges, (points[:, None] - corners[:, :, 0])[..., None])[..., 0]
        at = np.concatenate([1 - local.sum(axis=-1, keepdims=True), local], axis=-1)
        # The straight elements shortlist; the curved ones decide.
        rows = np.arange(len(points))[:, None]
        best = np.argsort(-at.min(axis=-1), axis=1)[:, :4]
        near = near[rows, best]
        at = at[rows, best]
        places = self.nodes[near].swapaxes(-1, -2)
        for _ in range(6):
            miss = points[:, None, :, None] - places @ tet.shapes(at)[..., None]
            step = (np.linalg.solve(places @ tet.slopes(at) + 1e-12 * np.eye(3), miss))[..., 0].clip(-0.5, 0.5)
            at = at + np.concatenate([-step.sum(axis=-1, keepdims=True), step], axis=-1)
        best = (at.min(axis=-1) - np.linalg.norm(miss[..., 0], axis=-1)).argmax(axis=1)
        return near[rows[:, 0], best], tet.shapes(at[rows[:, 0], best])

    def inside_corners(self) -> Array:
        """The nodes [edge, 3] of sharp, concave edges."""
        middles = np.eye(3)[tet.EDGES[:3]].mean(axis=1)
        normals = tet.area_vectors(self.nodes[self.surface], middles).reshape(-1, 3)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        edges = self.surface[:, tet.FACE_EDGES].reshape(-1, 3)
        order = np.argsort(edges[:, 1], kind="stable")
        shared = np.flatnonzero(np.diff(edges[order, 1]) == 0)
        a = order[shared]
        b = order[shared + 1]
        along = self.nodes[edges[a, 2]] - self.nodes[edges[a, 0]]
        concave = (np.cross(normals[a], normals[b]) * along).sum(axis=1) < 0
        return edges[a[concave & ((normals[a] * normals[b]).sum(axis=1) < _SHARP)]]


def sound_mesh(nodes: Array, elements: Array) -> Mesh:
    """One solid's mesh, turned the right way out, without unused nodes, and straightened wherever curving spoilt it."""
    used, elements = np.unique(elements, return_inverse=True)
    nodes = nodes[used].astype(float)
    elements = elements.reshape(-1, 10)
    straight = np.linalg.det(nodes[elements[:, 1:4]] - nodes[elements[:, :1]])
    elements[straight < 0] = elements[straight < 0][:, [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]]
    for _ in range(12):
        least = np.linalg.det(tet.jacobians(nodes[elements], np.vstack([tet.NODES[:4], tet.GAUSS]))).min(axis=1)
        if not len(spoilt := elements[least < _LEAST_JACOBIAN * np.abs(straight)]):
            break
        nodes[spoilt[:, 4:]] = nodes[spoilt[:, tet.EDGES]].mean(axis=2)
    return Mesh(nodes, elements, np.zeros(len(elements), dtype=int))


def grid_mesh(nodes: Array) -> Mesh:
    """From [a, b, c, 3]: corner and mid-side nodes in turn. An even count of them closes on itself, as a ring."""
    shape = nodes.shape[:3]
    cells = np.indices([count // 2 for count in shape]).reshape(3, -1).T[:, None, None]
    # Neighbouring cubes are mirrored, so that no direction is favoured and a diagonal runs into each corner.
    corners = 2 * (cells + np.where(cells % 2, 1 - _CUBE, _CUBE))
    grid = np.concatenate([corners, corners[:, :, tet.EDGES].sum(axis=3) // 2], axis=2).reshape(-1, 10, 3)
    return sound_mesh(nodes.reshape(-1, 3), np.ravel_multi_index(tuple(np.moveaxis(grid, -1, 0)), shape, mode="wrap"))


def joined(meshes: list[Mesh]) -> Mesh:
    """Each becomes a solid of its own, in order. They share no nodes."""
    starts = np.cumsum([0, *(len(mesh.nodes) for mesh in meshes)])
    return Mesh(
        np.vstack([mesh.nodes for mesh in meshes]),
        np.vstack([mesh.elements + start for mesh, start in zip(meshes, starts, strict=False)]),
        np.repeat(np.arange(len(meshes)), [len(mesh.elements) for mesh in meshes]),
    )
