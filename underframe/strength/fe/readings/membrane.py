"""The membrane stress beside a weld's toe: the mean through the wall, which leaves out the wall's own bending."""

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array
from underframe.strength.fe.job import Gauges, Job
from underframe.strength.fe.statics.system import Solution, System

_DEPTHS = 3  # Gauss points through the wall
_OUTSIDE = -0.25  # within a quadratic element no node's weight is under −1/8


def membrane_stresses(system: System, solution: Solution, gauges: Gauges) -> Array:
    """[gauge, case, toe, 6], under the near gauge and the far one. Where the wall ends early, only its metal counts."""
    places, shares = np.polynomial.legendre.leggauss(_DEPTHS)
    depths = gauges.thickness * (1 + places) / 2
    inward = _inward(system.job, gauges)
    points = gauges.points[:, :, None] + depths[:, None] * inward[:, None, None]
    nodes, weights = system.mesh.locate(points.reshape(-1, 3), gauges.solid)
    stresses = np.einsum("cpnk,pn->cpk", solution.stresses[:, nodes], weights)
    in_metal = (weights.min(axis=1) > _OUTSIDE).reshape(points.shape[:-1])
    in_metal[..., 0] = True
    counted = shares * in_metal
    counted /= counted.sum(axis=-1, keepdims=True)
    return np.einsum("ctgdk,tgd->gctk", stresses.reshape(-1, *counted.shape, 6), counted)


def _inward(job: Job, gauges: Gauges) -> Array:
    """Square to the surface at each toe, and away from the bead's other toe, which stands off that surface."""
    beads = [bead for bead in job.beads if gauges.solid in bead.solids]
    own = np.vstack([bead.sections[:, 1 + bead.solids.index(gauges.solid)] for bead in beads])
    other = np.vstack([bead.sections[:, 2 - bead.solids.index(gauges.solid)] for bead in beads])
    near, far = gauges.points.swapaxes(0, 1)
    along = (far - near) / np.linalg.norm(far - near, axis=1, keepdims=True)
    inward = (own - other)[KDTree(own).query(near)[1]]
    inward -= along * (inward * along).sum(axis=1, keepdims=True)
    return inward / np.linalg.norm(inward, axis=1, keepdims=True)
