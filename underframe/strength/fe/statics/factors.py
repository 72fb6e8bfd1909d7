"""A stiffness matrix with its constraints, factorised once for any number of loads."""

import os
import zlib
from functools import cached_property
from typing import Any, Protocol

import numpy as np
import psutil
import rslab
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array

_SINGLE_PRECISION_FROM = 100_000  # unknowns; half the time and memory, and a few iterations win the digits back
_RESIDUAL = 1e-8
_UNBALANCED = 0.01
_MOST_STEPS = 25
_BAND = 30_000  # rows reduced at a time, which bounds the memory
THREADS = int(os.environ.get("RAYON_NUM_THREADS") or os.cpu_count() or 1)


def require_memory(needed: float, what: str) -> None:
    if needed > (free := psutil.virtual_memory().available):
        raise ComputeError(f"{what} would need {needed / 1e9:.1f} GB of memory, and {free / 1e9:.1f} GB is free")


class Constraints(Protocol):
    """As a `System` has them."""

    @property
    def free(self) -> Array: ...
    @property
    def basis(self) -> sparse.csr_array: ...
    @property
    def means(self) -> sparse.csr_array: ...
    @property
    def springs(self) -> Array: ...


class Factors:
    """Dependent unknowns are eliminated. The dense rows of means get Lagrange multipliers, which keeps it sparse."""

    def __init__(self, system: Constraints, stiffness: sparse.csr_array, like: "Factors | None" = None) -> None:
        """`like` is an earlier one for the same system, whose ordering is used again."""
        self._basis = system.basis
        self._stiffness = stiffness
        self._springs = system.springs
        means = system.means @ self._basis
        self._scales = np.median(stiffness.diagonal()) / np.sqrt(means.multiply(means).sum(axis=1))
        self._border = sparse.csr_array(sparse.diags_array(self._scales) @ means) if len(self._scales) else means
        self._shift = sparse.csr_array(self._border.T.shape)
        matrix = self._lower_triangle()
        self._pattern = zlib.crc32(matrix.indices)
        reuse = like is not None and like._pattern == self._pattern
        self._ordering: Any = like._ordering if like and reuse else rslab.analyze(matrix, path="ldlt", threads=THREADS)
        values = matrix.data
        del matrix  # the ordering has its own copy of the pattern
        self._factorise(values, single=len(system.free) > _SINGLE_PRECISION_FROM)

    def solve(self, forces: Array, imposed: Array | None = None) -> tuple[Array, Array]:
        """All unknowns, and the force with which each mean is held."""
        count = self._basis.shape[1]
        right = np.concatenate([self._basis.T @ forces, self._scales * (0.0 if imposed is None else imposed)])
        solution = self._solved(right)
        return self._basis @ solution[:count], -solution[count:] * self._scales

    @cached_property
    def first_mode(self) -> tuple[Array, Array]:
        """The same, with no forces and with the first mean moved by 1."""
        return self.solve(np.zeros(self._basis.shape[0]), np.eye(len(self._scales))[0])

    @property
    def is_stable(self) -> bool:
        """Each multiplier gives one negative pivot. Any more are ways for the structure to buckle."""
        if self._single:  # rounding can turn the sign of a small pivot
            self._factorise(self._lower_triangle().data, single=False)
        return self._factor.inertia[1] <= len(self._scales)

    def require_held(self) -> None:
        """The solver nudges a zero pivot and carries on. A load along the softest movement is then not balanced."""
        count = self._basis.shape[1]
        load = np.random.default_rng(0).normal(size=count + len(self._scales))
        for _ in range(2):
            load = self._solved(load)
            load[count:] = 0
            load /= np.linalg.norm(load)
        if not np.linalg.norm((self._times(self._solved(load)) - load)[:count]) < _UNBALANCED:
            raise ComputeError("the structure is not held against every movement")

    def _lower_triangle(self) -> sparse.csc_array:
        """It is not kept: beside the factors, it would be the largest thing in memory."""
        whole = self._stiffness + sparse.diags_array(self._springs) if self._springs.any() else self._stiffness
        count = self._basis.shape[1]
        rows = self._basis.T.tocsr()
        columns = sparse.hstack([self._basis, sparse.csr_array((whole.shape[0], len(self._scales)))], format="csr")
        edge, corner = self._shifted(rows @ (whole @ (self._basis @ self._border.T)))
        border = sparse.hstack([sparse.csr_array((count, count)), edge], format="csr")
        bands = []
        for first in range(0, count, _BAND):
            band = rows[first : first + _BAND] @ whole @ columns
            row = first + np.repeat(np.arange(band.shape[0]), np.diff(band.indptr))
            band.data[band.indices < row] = 0
            bands.append(band + border[first : first + _BAND])  # adding drops the zeros
        upper = sparse.vstack(
            [*bands, sparse.hstack([sparse.csr_array((len(corner), count)), sparse.csr_array(corner)])], format="csr"
        )
        upper.sort_indices()
        return upper.T

    def _shifted(self, resisted: sparse.csr_array) -> tuple[sparse.csr_array, Array]:
        """The multipliers' columns and their own block, in unknowns that move a little with each multiplier.

        That change of unknowns is exact, and fills the zeros on the diagonal, which the solver cannot pivot round.
        """
        gram, energy = ((self._border @ other).toarray() for other in (self._border.T, resisted))
        share = -gram.diagonal() / (2 * np.abs(energy.diagonal()))
        self._shift = sparse.csr_array(self._border.T.multiply(share))
        corner = share[:, None] * energy * share + share[:, None] * gram + gram * share
        return sparse.csr_array(self._border.T + resisted.multiply(share)), np.triu(corner)

    def _inverse(self, right: Array) -> Array:
        count = self._shift.shape[0]
        solution = self._factor.solve(np.concatenate([right[:count], right[count:] + self._shift.T @ right[:count]]))
        solution[:count] += self._shift @ solution[count:]
        return solution

    def _factorise(self, values: Array, single: bool) -> None:
        self._single = single
        self._factor: Any = None
        precision = {"threads": THREADS, **({"factor_dtype": "float32"} if single else {})}
        require_memory(self._ordering.memory_plan("float64", **precision)["peak_bytes"], "the solve")
        try:
            self._factor = self._ordering.factor(values, **precision)
        except RuntimeError as error:
            if not single:
                raise ComputeError(f"the structure is not held against every movement ({error})") from error
            self._factorise(values, single=False)

    def _times(self, vector: Array) -> Array:
        free, pulls = np.split(vector, [self._basis.shape[1]])
        moved = self._basis @ free
        forces = self._basis.T @ (self._stiffness @ moved + self._springs * moved) + self._border.T @ pulls
        return np.concatenate([forces, self._border @ free])

    def _solved(self, right: Array) -> Array:
        if not self._single:
            return self._inverse(right)
        # Minimum-residual steps on the single-precision factors' answers (the GCR method).
        solution = np.zeros_like(right)
        left = right.copy()
        earlier: list[tuple[Array, Array]] = []
        for _ in range(_MOST_STEPS):
            if (size := np.linalg.norm(left)) <= _RESIDUAL * np.linalg.norm(right):
                return solution
            step = self._inverse(left / size)
            effect = self._times(step)
            for old_step, old_effect in earlier:
                share = effect @ old_effect
                step = step - share * old_step
                effect = effect - share * old_effect
            earlier.append((step / np.linalg.norm(effect), effect / np.linalg.norm(effect)))
            share = left @ earlier[-1][1]
            solution = solution + share * earlier[-1][0]
            left = left - share * earlier[-1][1]
        self._factorise(self._lower_triangle().data, single=False)  # too slender for single precision
        return self._inverse(right)
