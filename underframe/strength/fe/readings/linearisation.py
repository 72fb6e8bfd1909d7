"""Membrane plus bending stress along lines through the wall. Unlike the peak, it has a limit at a sharp corner."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.stresses import COLUMNS, ROWS, VON_MISES

_DEPTHS, _WEIGHTS = np.polynomial.legendre.leggauss(8)  # from −1 at a line's start to 1 at its end
_STARTS = 0.49 - 0.47 * np.eye(3)[[2, 0, 1]]  # in a triangle, just inside each mid-side node
_NEWTON_STEPS = 6
_HIT = 1e-4  # mm, and as a share of a triangle
_BULGE = 1.2  # how far a curved triangle may reach beyond its furthest node, from its centre
_LINES_AT_ONCE = 256
_PARALLEL = 0.7  # cosine
_OFF_AN_EDGE = 0.2  # of a line's length: how far its middle must be from every singular edge
_ALONG_AN_EDGE = np.linspace(0, 1, 17)


@dataclass(frozen=True, eq=False)
class Lines:
    """Each goes from the surface of one solid straight through to its other side."""

    solid: int
    starts: Array
    directions: Array
    lengths: Array

    def only(self, wanted: Array) -> "Lines":
        return Lines(self.solid, self.starts[wanted], self.directions[wanted], self.lengths[wanted])

    def at(self, depths: Array) -> Array:
        """[line, depth, 3]"""
        return self.starts[:, None] + (self.lengths[:, None] * (1 + depths) / 2)[..., None] * self.directions[:, None]


def lines_from(mesh: Mesh, solid: int, wanted: Array) -> Lines:
    """From beside the mid-side nodes that are `wanted` [surface triangle, 3]."""
    own = mesh.surface_solids == solid
    triangles = mesh.nodes[mesh.surface[own]]
    starts = (tet.shapes(_STARTS) @ triangles)[wanted[own]]
    inwards = -tet.area_vectors(triangles, _STARTS)[wanted[own]]
    inwards /= np.linalg.norm(inwards, axis=1, keepdims=True)
    chunks = np.array_split(np.arange(len(starts)), len(starts) // _LINES_AT_ONCE + 1)
    lengths = np.concatenate([_to_the_other_side(triangles, starts[chunk], inwards[chunk]) for chunk in chunks])
    return Lines(solid, starts, inwards, lengths).only(np.isfinite(lengths))


def _to_the_other_side(triangles: Array, starts: Array, directions: Array) -> Array:
    """How far each ray goes before it leaves through one of the curved `triangles` [triangle, 6, 3]."""
    centres = triangles.mean(axis=1)
    radii = _BULGE * np.linalg.norm(triangles - centres[:, None], axis=-1).max(axis=1)
    along = directions @ centres.T - (directions * starts).sum(axis=1)[:, None]
    squares = (centres**2).sum(axis=1) - 2 * starts @ centres.T + (starts**2).sum(axis=1)[:, None]
    ray, near = np.nonzero((squares - along**2 < radii**2) & (along > -radii))

    points = triangles[near].swapaxes(1, 2)
    direction = directions[ray]
    at = np.full((len(ray), 3), 1 / 3)
    length = along[ray, near]
    for _ in range(_NEWTON_STEPS):
        miss = starts[ray] + length[:, None] * direction - (points @ tet.shapes(at)[..., None])[..., 0]
        slopes = np.concatenate([points @ tet.slopes(at), -direction[..., None]], axis=-1)
        leaving = np.linalg.det(slopes) < -_HIT * radii[near] ** 2
        step = np.zeros_like(miss)
        step[leaving] = np.linalg.solve(slopes[leaving], miss[leaving, :, None])[..., 0]
        across = step[:, :2].clip(-1, 1)
        at += np.column_stack([-across.sum(axis=1), across])
        length += step[:, 2]
    hit = leaving & (np.linalg.norm(miss, axis=1) < _HIT) & (at.min(axis=1) > -_HIT) & (length > _HIT)
    lengths = np.full(len(starts), np.inf)
    np.minimum.at(lengths, ray[hit], length[hit])
    return lengths


def crossing(lines: Lines, edges: Array, clear: float) -> Lines:
    """Without those that run along one of the singular `edges` [edge, 3, 3], and so never leave its peak."""
    if not len(edges) or not len(lines.starts):
        return lines
    s = _ALONG_AN_EDGE
    shapes = np.column_stack([(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)])
    tree = KDTree((shapes @ edges).reshape(-1, 3))
    tangents = edges[:, 2] - edges[:, 0]
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    reach = np.minimum(lines.lengths, clear)
    distances, nearest = tree.query(lines.starts)
    parallel = np.abs((tangents[nearest // len(s)] * lines.directions).sum(axis=1)) > _PARALLEL
    middles = tree.query(lines.at(np.zeros(1))[:, 0])[0]
    return lines.only(~(parallel & (distances < reach)) & (middles > _OFF_AN_EDGE * reach))


def linearised(mesh: Mesh, stresses: Array, lines: Lines) -> Array:
    """From nodal `stresses`: [case, line, 6] at each line's start, whose length is the von Mises stress.

    The stress in the wall's plane is the straight line with the same force and moment, and the shear through the wall
    is its mean. The stress along the line itself is the pressure on the surface, which is no part of either.
    """
    nodes, weights = mesh.locate(lines.at(_DEPTHS).reshape(-1, 3), lines.solid)
    read = np.array([np.einsum("pnk,pn->pk", case[nodes], weights) for case in stresses])
    read = read.reshape(len(stresses), -1, len(_DEPTHS), 6)
    membrane = _tensors(np.einsum("cldk,d->clk", read, _WEIGHTS / 2))
    bending = _tensors(np.einsum("cldk,d->clk", read, -3 * _DEPTHS * _WEIGHTS / 2))
    along = lines.directions[:, :, None] * lines.directions[:, None]
    in_plane = np.eye(3) - along
    total = membrane - along @ membrane @ along + in_plane @ bending @ in_plane
    return total[..., ROWS, COLUMNS] @ VON_MISES


def _tensors(components: Array) -> Array:
    tensors = np.zeros((*components.shape[:-1], 3, 3))
    tensors[..., ROWS, COLUMNS] = tensors[..., COLUMNS, ROWS] = components
    return tensors
