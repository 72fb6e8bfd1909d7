"""The surface of one solid: points spread over it, and its nearest point to others."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.places import Places
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_STEPS = 3  # of Gauss and Newton, on a curved triangle
_BULGE = 1.1  # by which a curved triangle may reach further from its middle than its nodes do
_FLAT = 1e-4  # mm by which a flat triangle's nodes may be out of its plane


@dataclass(frozen=True, eq=False)
class Dots:
    """Points on a surface."""

    places: Places
    normals: Array  # outwards
    areas: Array  # that each stands for. Of a nearest point, its whole triangle's
    sizes: Array  # of its triangle

    def __len__(self) -> int:
        return len(self.areas)

    def __getitem__(self, kept: Array) -> "Dots":
        return Dots(self.places[kept], self.normals[kept], self.areas[kept], self.sizes[kept])

    @cached_property
    def points(self) -> Array:
        return self.places.points

    @cached_property
    def is_flat(self) -> Array:
        """Of each one's triangle."""
        arms = self.places.mesh.nodes[self.places.nodes] - self.points[:, None]
        return np.abs(np.einsum("pni,pi->pn", arms, self.normals)).max(axis=1, initial=0.0) < _FLAT


@dataclass(frozen=True, eq=False)
class Skin:
    mesh: Mesh
    triangles: Array  # [triangle, 6] nodes

    @staticmethod
    def of(mesh: Mesh, solid: int) -> "Skin":
        return Skin(mesh, mesh.surface[mesh.surface_solids == solid])

    @cached_property
    def dots(self) -> Dots:
        """The points of a rule that integrates the product of two quadratic fields."""
        count = len(tet.FACE_POINTS)
        triangles = np.repeat(np.arange(len(self.triangles)), count)
        found = self._at(triangles, np.tile(tet.FACE_POINTS, (len(self.triangles), 1)))
        shares = np.tile(2 * tet.FACE_WEIGHTS, len(self.triangles))
        return Dots(found.places, found.normals, found.areas * shares, found.sizes)

    def nearest(self, points: Array, reach: float) -> tuple[Dots, Array]:
        """For each point, and how far that is. It is unlimited where the surface is further than `reach`."""
        corners = self.mesh.nodes[self.triangles]
        middles = corners.mean(axis=1)
        radii = _BULGE * np.linalg.norm(corners - middles[:, None], axis=2).max(axis=1) + reach
        lists = KDTree(points).query_ball_point(middles, radii)
        point = np.fromiter(chain.from_iterable(lists), dtype=int)
        triangle = np.repeat(np.arange(len(middles)), [len(each) for each in lists])
        low = corners.min(axis=1) - reach - (_BULGE - 1) * radii[:, None]
        high = corners.max(axis=1) + reach + (_BULGE - 1) * radii[:, None]
        is_near = ((points[point] >= low[triangle]) & (points[point] <= high[triangle])).all(axis=1)
        point = point[is_near]
        triangle = triangle[is_near]
        at, misses = _projected(points[point], corners[triangle])

        worst_first = np.argsort(-misses)
        best = np.full(len(points), len(misses))
        best[point[worst_first]] = worst_first
        distances = np.append(misses, np.inf)[best]
        found = self._at(np.append(triangle, 0)[best], np.vstack([at, np.full(3, 1 / 3)])[best])
        return found, np.where(distances <= reach, distances, np.inf)

    def _at(self, triangles: Array, at: Array) -> Dots:
        nodes = self.triangles[triangles]
        tangents = self.mesh.nodes[nodes].swapaxes(1, 2) @ tet.slopes(at)
        outwards = np.cross(tangents[..., 0], tangents[..., 1])
        doubled = np.linalg.norm(outwards, axis=1)
        return Dots(Places(self.mesh, nodes, tet.shapes(at)), outwards / doubled[:, None], doubled / 2, doubled**0.5)


def _projected(points: Array, triangles: Array) -> tuple[Array, Array]:
    """The area coordinates of each point on its own triangle [pair, 6, 3], and how far off that is."""
    nodes = triangles.swapaxes(1, 2)
    at = np.full((len(points), 3), 1 / 3)
    for _ in range(_STEPS):
        tangents = nodes @ tet.slopes(at)
        miss = points[..., None] - nodes @ tet.shapes(at)[..., None]
        across = tangents.swapaxes(1, 2)
        step = np.linalg.solve(across @ tangents + 1e-12 * np.eye(2), across @ miss)[..., 0]
        at = _within(at + np.column_stack([-step.sum(axis=1), step]), triangles[:, :3])
    return at, np.linalg.norm(points - (nodes @ tet.shapes(at)[..., None])[..., 0], axis=1)


def _within(at: Array, corners: Array) -> Array:
    """Coordinates outside a triangle give way to those of the nearest point on its rim."""
    outside = np.flatnonzero(at.min(axis=1) < 0)
    starts = corners[outside]
    edges = np.roll(starts, -1, axis=1) - starts
    arms = np.einsum("pc,pci->pi", at[outside], starts)[:, None] - starts
    shares = np.clip(np.einsum("pei,pei->pe", arms, edges) / np.einsum("pei,pei->pe", edges, edges), 0, 1)
    edge = np.linalg.norm(arms - shares[..., None] * edges, axis=2).argmin(axis=1)
    share = shares[np.arange(len(outside)), edge][:, None]
    at[outside] = (1 - share) * np.eye(3)[edge] + share * np.eye(3)[(edge + 1) % 3]
    return at
