"""Equal supports that share a load."""

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array

_IN_LINE = 1e-4  # supports whose spread one way is under a hundredth of that the other way take no moment by leverage


def lever_rule(points: ArrayLike, force: ArrayLike, moment: ArrayLike) -> Array:
    """[point, 6]: equal supports share a force and a moment about their middle. Couples take what levers cannot."""
    arms = np.asarray(points, dtype=float) - np.mean(points, axis=0)  # type: ignore[arg-type]
    inertia = np.sum(arms**2) * np.eye(3) - arms.T @ arms
    turn = np.linalg.pinv(inertia, rcond=_IN_LINE, hermitian=True) @ moment
    forces = np.divide(force, len(arms)) + np.cross(turn, arms)
    couple = (moment - inertia @ turn) / len(arms)
    return np.hstack([forces, np.broadcast_to(couple, arms.shape)])
