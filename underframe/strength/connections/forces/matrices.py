"""Dense linear algebra for a whole assembly. SciPy is three times quicker, but only a large one repays its import."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np

from underframe.model.geometry.placement import Array

_LARGE = 400  # freedoms


def solver_of(matrix: Array) -> Callable[[Array], Array]:
    if len(matrix) < _LARGE:
        return partial(np.matmul, np.linalg.inv(matrix))
    from scipy import linalg

    return partial(linalg.lu_solve, linalg.lu_factor(matrix, check_finite=False), check_finite=False)


def greatest_mode(matrix: Array, stiffness: Array) -> tuple[float, Array]:
    """The greatest λ of matrix·x = λ·stiffness·x, and its x. Both are symmetric."""
    if len(matrix) >= _LARGE:
        from scipy import linalg

        with suppress(np.linalg.LinAlgError):
            values, modes = linalg.eigh(matrix, stiffness, subset_by_index=[len(matrix) - 1] * 2)
            return float(values[0]), modes[:, 0]
    basis = _unit_shapes(stiffness)
    values, modes = np.linalg.eigh(basis.T @ matrix @ basis)
    return float(values[-1]), basis @ modes[:, -1]


def _unit_shapes(stiffness: Array) -> Array:
    """As columns, each with unit energy and none with another. Rounding may leave a loose part less than none."""
    try:
        return np.linalg.inv(np.linalg.cholesky(stiffness)).T
    except np.linalg.LinAlgError:
        sizes, shapes = np.linalg.eigh(stiffness)
        return shapes / np.sqrt(np.maximum(sizes, np.finfo(float).eps))
