"""Between triangle meshes and a grid of small cubes, each of which is wholly in or out."""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse

from underframe.model.geometry.placement import Array

_SKEW = np.array([1.234e-4, 2.345e-4, 0])  # of a voxel: keeps the rays off a mesh's edges
_TAUBIN = (0.5, -0.53)  # shrinking and swelling in turn smooths a surface and keeps its volume
_PASSES = 20


@dataclass(frozen=True, eq=False)
class Voxels:
    corner: Array
    pitch: float
    shape: tuple[int, ...]

    def centres(self, mask: Array) -> Array:
        return self.corner + (np.argwhere(mask) + 0.5) * self.pitch

    def holding(self, points: Array) -> tuple[Array, ...]:
        """The indices of the voxels that hold any of the points."""
        cells = np.floor((points - self.corner) / self.pitch).astype(int)
        return tuple(cells[((cells >= 0) & (cells < self.shape)).all(axis=1)].T)

    def inside(self, vertices: Array, triangles: Array) -> Array:
        """Which centres a closed mesh holds: those with an odd number of its triangles below them."""
        corners = ((vertices - self.corner) / self.pitch - 0.5 + _SKEW)[triangles]
        low = np.ceil(corners[..., :2].min(axis=1)).clip(0, self.shape[:2]).astype(int)
        sizes = (np.floor(corners[..., :2].max(axis=1)) + 1).clip(0, self.shape[:2]).astype(int) - low
        counts = sizes.clip(min=0).prod(axis=1)
        own = np.repeat(np.arange(len(corners)), counts)
        rays = low[own] + np.column_stack(
            np.divmod(np.arange(len(own)) - (counts.cumsum() - counts)[own], sizes[own, 1])
        )
        x, y = np.moveaxis(corners[own, :, :2] - rays[:, None], -1, 0)
        areas = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - x[:, [2, 0, 1]] * y[:, [1, 2, 0]]
        hit = (areas > 0).all(axis=1) | (areas < 0).all(axis=1)
        heights = (areas[hit] * corners[own[hit], :, 2]).sum(axis=1) / areas[hit].sum(axis=1)
        crossings = np.zeros((*self.shape[:2], self.shape[2] + 1), dtype=np.uint8)
        np.add.at(crossings, (*rays[hit].T, np.ceil(heights).clip(0, self.shape[2]).astype(int)), 1)
        return crossings.cumsum(axis=2, dtype=np.uint8)[..., :-1] % 2 == 1

    def within(self, mask: Array, distance: float) -> Array:
        return ndimage.distance_transform_edt(~mask) * self.pitch <= distance if mask.any() else mask

    def surface(self, mask: Array) -> tuple[Array, Array]:
        """The vertices and outward triangles of a closed, smoothed mesh round the voxels."""
        padded = np.pad(mask, 1).astype(np.int8)
        quads = []
        for axis, sense in itertools.product(range(3), (1, -1)):
            out, first, second = np.roll(np.eye(3, dtype=int), -axis, axis=0)
            faces = np.argwhere(np.diff(padded, axis=axis) == -sense) + out
            quads.append(faces[:, None] + np.array([0 * out, first, first + second, second])[::sense])
        shape = tuple(n + 3 for n in self.shape)
        used, rings = np.unique(np.ravel_multi_index(tuple(np.concatenate(quads).T), shape).T, return_inverse=True)
        rings = rings.reshape(-1, 4)
        vertices = self.corner + (np.column_stack(np.unravel_index(used, shape)) - 1) * self.pitch
        beside = sparse.csr_array((np.ones(rings.size), (rings.ravel(), np.roll(rings, 1, axis=1).ravel())))
        for step in _TAUBIN * _PASSES:
            vertices = vertices + step * (beside @ vertices / beside.sum(axis=1)[:, None] - vertices)
        return vertices, rings[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def scattered(vertices: Array, triangles: Array, spacing: float) -> Array:
    """Points all over a mesh, about `spacing` apart."""
    corners = vertices[triangles]
    rng = np.random.default_rng(0)
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1).cumsum() / 2
    own = np.searchsorted(areas, np.arange(0, areas[-1], spacing**2))
    points = np.einsum("nc,ncd->nd", rng.dirichlet(np.ones(3), len(own)), corners[own])
    points = np.vstack([points, vertices])
    return points[np.unique(np.round(points / spacing), axis=0, return_index=True)[1]]


def enclosed_volume(vertices: Array, triangles: Array) -> float:
    return float(np.linalg.det(vertices[triangles] - vertices.mean(axis=0)).sum() / 6)
