"""A stiffness matrix with its constraints, factorised once for any number of loads."""

from typing import Any

import numpy as np
import psutil
import rslab
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.model.placement import Array
from underframe.strength.fe.system import System

_SINGLE_PRECISION_FROM = 60_000  # unknowns; half the time and memory, and a few iterations win the digits back
_RESIDUAL = 1e-9


def require_memory(needed: float, what: str) -> None:
    if needed > (free := psutil.virtual_memory().available):
        raise ComputeError(f"{what} would need {needed / 1e9:.1f} GB of memory, and {free / 1e9:.1f} GB is free")


class Factors:
    """Dependent unknowns are eliminated. The dense rows of means get Lagrange multipliers, which keeps it sparse."""

    def __init__(self, system: System, stiffness: sparse.csr_array, like: "Factors | None" = None) -> None:
        """`like` is an earlier one for the same system, whose ordering is used again."""
        self._basis = system.basis
        reduced = self._basis.T.tocsr() @ (stiffness + sparse.diags_array(system.springs)) @ self._basis
        self._means = system.means @ self._basis
        self._scales: Array = np.zeros(0)
        if self._means.shape[0]:
            self._scales = np.median(reduced.diagonal()) / np.sqrt(self._means.multiply(self._means).sum(axis=1))
            border = sparse.diags_array(self._scales) @ self._means
            reduced = sparse.block_array([[reduced, border.T], [border, None]], format="csr")
        reduced.sort_indices()
        self._matrix = sparse.csc_array((reduced.data, reduced.indices, reduced.indptr), shape=reduced.shape)
        same = like is not None and np.array_equal(like._matrix.indices, self._matrix.indices)
        self._ordering: Any = like._ordering if like and same else rslab.analyze(self._matrix, path="ldlt")
        self._factorise(single=len(system.free) > _SINGLE_PRECISION_FROM)

    def solve(self, forces: Array, imposed: Array | None = None) -> tuple[Array, Array]:
        """All unknowns, and the force with which each mean is held."""
        count = self._basis.shape[1]
        right = np.concatenate([self._basis.T @ forces, self._scales * (0.0 if imposed is None else imposed)])
        solution = self._solved(right)
        return self._basis @ solution[:count], -solution[count:] * self._scales

    def _factorise(self, single: bool) -> None:
        self._single, self._factor = single, None
        require_memory(self._ordering.memory_plan("float32" if single else "float64")["peak_bytes"], "the solve")
        try:
            self._factor = self._ordering.factor(self._matrix, **({"factor_dtype": "float32"} if single else {}))
        except RuntimeError as error:
            if not single:
                raise ComputeError(f"the structure is not held against every movement ({error})") from error
            self._factorise(single=False)

    def _solved(self, right: Array) -> Array:
        if self._single and right.any():
            solution, converged, *_ = rslab.gmres(self._matrix, right, self._factor, tol=_RESIDUAL, maxit=25)
            if converged:
                return solution
            self._factorise(single=False)  # too slender for single precision
        assert self._factor is not None
        return self._factor.solve(right)
