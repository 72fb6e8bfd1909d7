"""Contact without friction between faces that meet, as one-way springs at points of both. Sliding is small."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array, Placement
from underframe.strength.fe.contact.skin import Dots, Skin

_APART = 0.15  # mm: faces that are further apart do not meet
_BESIDE = 0.02  # mm by which a point may miss the other face sideways
_FACING = -0.97  # cosine between their normals
_BEDDING = 5.0  # times E over an element's size: a fifth of a layer of elements, so it vanishes as they do
_EVENED = 0.75  # element sizes round a point: about as far as the triangles that share a node reach
_TRIED = 100  # of each state's most pressed points, as the middle of that mean


def bedding(modulus: float, sizes: Array) -> Array:
    """The pressure in MPa for each mm by which two faces sink into each other."""
    return _BEDDING * modulus / sizes


@dataclass(frozen=True, eq=False)
class Pairs:
    """Points of one face, and those of the other that they meet."""

    own: Dots
    other: Dots
    rows: sparse.csr_array  # how far each pair sinks in
    gaps: Array  # that it closes first

    def __getitem__(self, kept: Array) -> "Pairs":
        return Pairs(self.own[kept], self.other[kept], self.rows[kept], self.gaps[kept])


def greatest_pressures(faces: Sequence[Pairs], pressures: Array) -> Array:
    """[state], from the `pressures` [state, pair] of each face in turn.

    Where two meshes do not match, single points scatter by a fifth, however fine both are. So each is a local mean.
    """
    greatest = np.zeros(len(pressures))
    ends = np.cumsum([len(face.own) for face in faces])
    for face, own in zip(faces, np.split(pressures, ends[:-1], axis=1), strict=True):
        dots = face.own
        tried = dots[np.unique(np.argsort(-own)[:, :_TRIED])]
        for near in KDTree(dots.points).query_ball_point(tried.points, _EVENED * tried.sizes):
            greatest = np.maximum(greatest, own[:, near] @ dots.areas[near] / dots.areas[near].sum())
    return greatest


def meeting(own: Skin, other: Skin, relative: Placement) -> Pairs:
    """`relative` leads from the own axes to the other's.

    Where a flat meets a curve, as a plate does a channel's bend, they bear along the flat's normal and keep their gap.
    Along the curve's normal, a plate that slid over it would be lifted as by a wedge.
    """
    turn = relative.matrix[:3, :3]
    dots = own.dots
    points = relative.apply(dots.points)
    nodes = other.mesh.nodes[other.triangles].reshape(-1, 3)
    in_reach = ((points >= nodes.min(axis=0) - _APART) & (points <= nodes.max(axis=0) + _APART)).all(axis=1)
    dots = dots[in_reach]
    points = points[in_reach]
    met, distances = other.nearest(points, _APART)
    normals = dots.normals @ turn.T
    beside = np.linalg.norm(np.cross(met.points - points, met.normals), axis=1)
    kept = np.isfinite(distances) & (beside <= _BESIDE) & (np.einsum("pi,pi->p", normals, met.normals) < _FACING)
    dots = dots[kept]
    met = met[kept]
    pushing = np.where((met.is_flat & ~dots.is_flat)[:, None], -met.normals, normals[kept])
    apart = np.einsum("pi,pi->p", met.points - points[kept], pushing)
    gaps = np.where(met.is_flat != dots.is_flat, np.maximum(apart, 0), 0.0)
    return Pairs(dots, met, sparse.csr_array(dots.places.along(pushing @ turn) - met.places.along(pushing)), gaps)
