"""The elastic buckling factor under each of several stresses, by Lanczos's method, all in step."""

from collections.abc import Sequence

import numpy as np
from scipy import linalg, sparse

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.equilibrium import Statics

_LEAST_STEPS = 12
_MOST_STEPS = 150
_SETTLED = 0.02


def buckling_factors(statics: Statics, softenings: Sequence[sparse.csr_array], highest: float) -> Array:
    """Each errs low, by what is left of its error, and is at most `highest`. Springs have their assumed stiffness."""
    inverse = statics.assumed_inverse()
    basis = statics.basis
    count = len(softenings)
    forces = np.random.default_rng(0).normal(size=(basis.shape[1], count))
    earlier_forces = np.zeros_like(forces)
    diagonals = np.zeros((0, count))
    besides = np.zeros((0, count))
    for step in range(_MOST_STEPS):
        shapes = inverse(forces)
        sizes = np.sqrt(np.maximum(np.einsum("us,us->s", shapes, forces), np.finfo(float).tiny))
        besides = np.vstack([besides, sizes])
        if step >= _LEAST_STEPS:
            found, errors = np.array([_largest(diagonals[:, each], besides[1:, each]) for each in range(count)]).T
            if ((errors <= _SETTLED * found) | (found + errors <= 1 / highest)).all():
                return 1 / np.maximum(found + errors, 1 / highest)
        shapes /= sizes
        forces /= sizes
        movements = (basis @ shapes).T
        pushed = [(each @ moved.reshape(-1, 3)).ravel() for each, moved in zip(softenings, movements, strict=True)]
        softened = basis.T @ np.column_stack(pushed)
        diagonals = np.vstack([diagonals, np.einsum("us,us->s", shapes, softened)])
        following = softened - diagonals[-1] * forces - sizes * earlier_forces
        earlier_forces = forces
        forces = following
    raise ComputeError("the buckling factor did not settle")


def _largest(diagonal: Array, beside: Array) -> tuple[float, float]:
    """The largest eigenvalue so far, and how far it may be from a true one."""
    values, vectors = linalg.eigh_tridiagonal(diagonal, beside[:-1])
    return float(values[-1]), float(abs(beside[-1] * vectors[-1, -1]))
