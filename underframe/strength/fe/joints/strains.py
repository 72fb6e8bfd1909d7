"""The plastic strain by which a body is judged.

At a weld's toe or a sharp corner it grows without end as the mesh is refined. Its mean over a fixed volume does not,
and a hinge or a yielding section fills that volume anyway.
"""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.statics.stresses import VON_MISES

_RADIUS = 0.5  # thicknesses
_LEAST = 12  # Gauss points in a mean, or a sliver of an element, whose strain means nothing, could stand alone
_TRIED = 300  # of the most strained points, as the middle of the volume


def greatest_strains(meshed: Meshed, plastic: Array) -> Iterator[tuple[int, float, Array]]:
    """Each body that can yield, with its greatest mean of `plastic` [element, 4], and where that is."""
    metal = meshed.metal
    for index, body in enumerate(meshed.model.bodies):
        if body.is_rigid or not np.isfinite(body.shape.yield_strength):
            continue
        own = metal.mesh.solids == index
        strains = plastic[own].ravel()
        points = metal.points[own].reshape(-1, 3)
        if not strains.any():
            yield index, 0.0, points[0]
            continue
        volumes = metal.volumes[own].ravel()
        tried = np.argsort(-strains)[: min(_TRIED, np.count_nonzero(strains))]
        tree = KDTree(points)
        radii = np.maximum(_RADIUS * body.shape.thickness, tree.query(points[tried], [min(_LEAST, tree.n)])[0][:, 0])
        lists = tree.query_ball_point(points[tried], radii)
        near = np.concatenate(lists)
        starts = np.cumsum([0, *map(len, lists[:-1])])
        means = np.add.reduceat(volumes[near] * strains[near], starts) / np.add.reduceat(volumes[near], starts)
        yield index, float(means.max()), points[tried[means.argmax()]]


def greatest_strain(meshed: Meshed, plastic: Array) -> float:
    return max((strain for _, strain, _ in greatest_strains(meshed, plastic)), default=0.0)


def greatest_stresses(meshed: Meshed, body: int, stresses: Array) -> Array:
    """[state] of `stresses` [state, node, 6]. A mean over the surface keeps a plate's bending, and evens a corner."""
    mesh = meshed.mesh
    nodes = np.unique(mesh.surface[mesh.surface_solids == body])
    tree = KDTree(mesh.nodes[nodes])
    radius = _RADIUS * meshed.model.bodies[body].shape.thickness
    greatest = []
    for mises in np.linalg.norm(stresses[:, nodes] @ VON_MISES, axis=-1):
        tried = np.argsort(-mises)[:_TRIED]
        greatest.append(max(mises[near].mean() for near in tree.query_ball_point(tree.data[tried], radius)))
    return np.array(greatest)
