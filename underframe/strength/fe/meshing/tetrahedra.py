"""The ten-node tetrahedron and its six-node face, in CalculiX's node order."""

import numpy as np

from underframe.model.geometry.placement import Array

EDGES = np.array([(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)])
FACES = np.array([(0, 2, 1, 6, 5, 4), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (2, 0, 3, 6, 7, 9)])  # outwards
FACE_EDGES = np.array([(0, 3, 1), (1, 4, 2), (2, 5, 0)])  # of a face: an end, the middle, the other end
QUARTERS = np.array([(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)])  # of a face, as flat triangles
NODES = np.vstack([np.eye(4), np.eye(4)[EDGES].mean(axis=1)])  # in volume coordinates
GAUSS = np.full((4, 4), 0.1381966011250105) + np.eye(4) * 0.4472135954999579
GAUSS_WEIGHT = 1 / 24
TO_NODES = NODES @ np.linalg.inv(GAUSS)  # extrapolates from the Gauss points

# A rule of degree four on the triangle.
_A = 0.445948490915965
_B = 0.091576213509771
FACE_POINTS = np.vstack([_A + np.eye(3) * (1 - 3 * _A), _B + np.eye(3) * (1 - 3 * _B)])
FACE_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3) / 2


def shapes(at: Array) -> Array:
    """[..., node] at volume coordinates [..., 4], or at area coordinates [..., 3] of a face."""
    edges = EDGES[: 6 if at.shape[-1] == 4 else 3]
    return np.concatenate([at * (2 * at - 1), 4 * at[..., edges[:, 0]] * at[..., edges[:, 1]]], axis=-1)


def slopes(at: Array) -> Array:
    """[..., node, direction]: the shapes' derivatives by all coordinates but the first."""
    corners = at.shape[-1]
    own = np.vstack([-np.ones(corners - 1), np.eye(corners - 1)])
    a, b = EDGES[: 6 if corners == 4 else 3].T
    middles = 4 * (at[..., a, None] * own[b] + at[..., b, None] * own[a])
    return np.concatenate([(4 * at[..., None] - 1) * own, middles], axis=-2)


def jacobians(points: Array, at: Array) -> Array:
    """[element, place, 3, direction] for elements' `points` [element, node, 3]."""
    return points.swapaxes(1, 2)[:, None] @ slopes(at)


def gradients(points: Array) -> tuple[Array, Array]:
    """At the Gauss points: the shapes' gradients [element, 4, node, 3], and the volume that each point stands for."""
    jacobian = jacobians(points, GAUSS)
    return slopes(GAUSS) @ np.linalg.inv(jacobian), np.linalg.det(jacobian) * GAUSS_WEIGHT


def area_vectors(points: Array, at: Array) -> Array:
    """[face, place, 3], outwards, per unit of the reference triangle's area."""
    jacobian = jacobians(points, at)
    return np.cross(jacobian[..., 0], jacobian[..., 1])
