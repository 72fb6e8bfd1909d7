"""Linear elasticity on a grid of equal eight-node cubes, each with its own share of the material's stiffness."""

import itertools
from dataclasses import dataclass

import numpy as np
import rslab
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.factors import require_memory
from underframe.strength.fe.statics.stresses import lame

CORNERS = np.array(list(itertools.product((0, 1), repeat=3)))
_VOID = 1e-6  # an empty cube's share of the stiffness
_BED = 1e-12  # that of a spring on each unknown, which holds a free body under loads that balance


@dataclass(frozen=True, eq=False)
class Loading:
    """On a grid of cubes with `shape`, which has one more node than that along each axis, numbered in C order."""

    shape: tuple[int, ...]
    cube: Array  # the stiffness matrix of a full one
    forces: Array  # [case, 3 × node + axis]
    fixed: Array  # of each unknown


def cube_stiffness(edge: float, modulus: float, poisson: float) -> Array:
    first, shear = lame(modulus, poisson)
    signs = 2 * CORNERS - 1
    matrix = np.zeros((8, 3, 8, 3))
    for point in signs / np.sqrt(3):  # Gauss's
        factors = 1 + signs * point
        gradients = signs * factors.prod(axis=1, keepdims=True) / factors / (4 * edge)
        outer = np.einsum("ai,bj->aibj", gradients, gradients)
        along = np.einsum("ab,ij->aibj", gradients @ gradients.T, np.eye(3))
        matrix += (first * outer + shear * (outer.swapaxes(1, 3) + along)) * edge**3 / 8
    return matrix.reshape(24, 24)


def nodes_of(cells: Array, shape: tuple[int, ...]) -> Array:
    """[cell, 8] for cells given as rows of three indices."""
    return np.ravel_multi_index(tuple(np.moveaxis(cells[:, None] + CORNERS, -1, 0)), tuple(n + 1 for n in shape))


class Cubes:
    """The `present` cubes, ready to be solved with any stiffnesses."""

    def __init__(self, loading: Loading, present: Array) -> None:
        self.present = present
        self._cube = loading.cube
        used, nodes = np.unique(nodes_of(np.argwhere(present), loading.shape), return_inverse=True)
        self._nodes = nodes.reshape(-1, 8)
        unknowns = (3 * used[:, None] + np.arange(3)).ravel()
        self._free = ~loading.fixed[unknowns]
        self._forces = loading.forces[:, unknowns] * self._free
        pairs, self._slots = np.unique(self._nodes[:, :, None] * len(used) + self._nodes[:, None], return_inverse=True)
        rows, self._columns = np.divmod(pairs, len(used))
        self._starts = np.searchsorted(rows, np.arange(len(used) + 1))
        # Which entry of the 3×3 blocks goes where in the lower triangle.
        numbers = np.arange(1, 9 * len(pairs) + 1).reshape(-1, 3, 3)
        whole = sparse.bsr_array((numbers, self._columns, self._starts)).tocsr()[self._free][:, self._free]
        self._pattern = sparse.tril(whole, format="csc")
        self._pattern.sort_indices()
        self._ordering = rslab.analyze(self._pattern.astype(float), path="ldlt")
        require_memory(self._ordering.memory_plan("float64")["peak_bytes"], "the topology optimisation")

    def solve(self, shares: Array) -> tuple[Array, Array]:
        """The work of each case's forces through each case's movements, and what each cube would store if full.

        `shares` of the stiffness are given for the whole grid. The second result is twice the energy, over all cases.
        """
        own = _VOID + (1 - _VOID) * shares[self.present]
        weights = np.repeat(own, 64), (self._slots.ravel(), np.tile(np.arange(64), len(own)))
        blocks = sparse.coo_array(weights) @ self._cube.reshape(8, 3, 8, 3).swapaxes(1, 2).reshape(64, 9)
        values = blocks.ravel()[self._pattern.data - 1]
        values[self._pattern.indptr[:-1]] += _BED * self._cube[0, 0]
        factor = self._ordering.factor(values)
        movements = np.zeros_like(self._forces)
        energies = np.zeros(shares.shape)
        for movement, forces in zip(movements, self._forces, strict=True):
            movement[self._free] = factor.solve(forces[self._free])
            corners = movement.reshape(-1, 3)[self._nodes]
            corners = (corners - corners[:, :1]).reshape(-1, 24)  # a free body may drift, which would cost digits
            energies[self.present] += ((corners @ self._cube) * corners).sum(axis=1)
        return self._forces @ movements.T, energies.clip(min=0)
