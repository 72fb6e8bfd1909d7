"""Linear algebra for a whole assembly. SciPy is far quicker, but only a large one repays its import."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from underframe.model.geometry.placement import Array

_LARGE = 700  # freedoms
_LEAST_FACTOR = 1e-3
_SETTLED = 1e-8


def solver_of(matrix: Array) -> Callable[[Array], Array]:
    if len(matrix) < _LARGE:
        return partial(np.matmul, np.linalg.inv(matrix))
    from scipy.sparse.linalg import splu

    return splu(_packed(matrix)).solve


def least_buckling(stiffness: Array, geometric: Array, most: float) -> tuple[float, Array]:
    """The least factor on `geometric` that uses up the stiffness, and its shape; or `most`, and no motion."""
    found = _by_lanczos(stiffness, geometric, most) if len(stiffness) >= _LARGE else None
    return found or _from_all_modes(stiffness, geometric, most)


def _from_all_modes(stiffness: Array, geometric: Array, most: float) -> tuple[float, Array]:
    scale = 1 / np.sqrt(np.diag(stiffness))
    stiffness = stiffness * np.outer(scale, scale)
    geometric = geometric * np.outer(scale, scale)
    try:
        np.linalg.cholesky(stiffness + most * geometric)
    except np.linalg.LinAlgError:
        basis = _unit_shapes(stiffness)
        softenings, modes = np.linalg.eigh(-basis.T @ geometric @ basis)
        return 1 / max(float(softenings[-1]), 1 / most), scale * (basis @ modes[:, -1])
    return most, np.zeros(len(stiffness))


def _by_lanczos(stiffness: Array, geometric: Array, most: float) -> tuple[float, Array] | None:
    """It starts from just under the factor, where it is quick and sure. None if next to no load buckles it."""
    from scipy.sparse.linalg import LinearOperator, eigsh

    elastic = _packed(stiffness)
    softening = -_packed(geometric)
    shift = most
    while not (factored := _if_positive(elastic - shift * softening)):
        shift /= 2
        if shift < _LEAST_FACTOR:
            return None
    if shift == most:
        return most, np.zeros(len(stiffness))
    inverse = LinearOperator(elastic.shape, factored.solve, dtype=float)
    left = elastic - shift * softening
    sizes, shapes = eigsh(softening, 1, M=left, Minv=inverse, which="LA", v0=np.ones(len(stiffness)), tol=_SETTLED)
    return shift + 1 / float(sizes[0]), shapes[:, 0]


def _packed(matrix: Array) -> Any:
    from scipy.sparse import csc_array

    rows, columns = np.divmod(np.flatnonzero(matrix != 0), len(matrix))
    return csc_array((matrix[rows, columns], (rows, columns)), shape=matrix.shape)


def _if_positive(matrix: Any) -> Any:
    """Its factors. Without pivoting, their diagonal has the signs of its eigenvalues (Sylvester)."""
    from scipy.sparse.linalg import splu

    try:
        factored = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError:  # singular
        return None
    return factored if (factored.U.diagonal() > 0).all() else None


def _unit_shapes(stiffness: Array) -> Array:
    """As columns, each with unit energy and none with another. Rounding may leave a loose part less than none."""
    try:
        return np.linalg.inv(np.linalg.cholesky(stiffness)).T
    except np.linalg.LinAlgError:
        sizes, shapes = np.linalg.eigh(stiffness)
        return shapes / np.sqrt(np.maximum(sizes, np.finfo(float).eps))
