"""The meshed metal, at small strain: its stiffness, its stress, and what yielding takes off both.

It yields by von Mises, and hardens by E/1000. Plastic strain follows from the total strain (Hencky), so the order of
the loads plays no part. That is exact while all stresses rise in proportion.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.springs import Slips
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.stresses import COLUMNS, ROWS, TENSOR, lame, to_nodes

HARDENING = 1e-3  # of Young's modulus, as in the component-based method (Wald and others 2016)
_SLIVER = 0.01  # volume over the cube of the mean edge. A regular tetrahedron has 0.12
_UNLIMITED = 1e30
_AT_A_TIME = 4000  # elements, which bounds the memory
# Five tensors that span the deviators, scaled so that the length of a strain's parts times G is its von Mises stress.
_DEVIATORS = math.sqrt(3) * np.array(
    [
        np.diag([1, -1, 0]),
        np.diag([1, 1, -2]) / math.sqrt(3),
        [[0, 1, 0], [1, 0, 0], [0, 0, 0]],
        [[0, 0, 0], [0, 0, 1], [0, 1, 0]],
        [[0, 0, 1], [0, 0, 0], [1, 0, 0]],
    ]
)
PARTS = len(_DEVIATORS)


@dataclass(frozen=True, eq=False)
class Metal:
    """The properties have a value for each element. A Gauss point's number is 4 times its element's, plus its own."""

    mesh: Mesh
    elastic_modulus: Array
    poisson: Array
    yield_strength: Array

    @cached_property
    def _geometry(self) -> tuple[Array, Array]:
        return tet.gradients(self.mesh.nodes[self.mesh.elements])

    @property
    def volumes(self) -> Array:
        """[element, 4]"""
        return self._geometry[1]

    @cached_property
    def points(self) -> Array:
        """[element, 4, 3]"""
        return tet.shapes(tet.GAUSS) @ self.mesh.nodes[self.mesh.elements]

    @cached_property
    def _lame(self) -> tuple[Array, Array]:
        return lame(self.elastic_modulus, self.poisson)

    @cached_property
    def plastic_modulus(self) -> Array:
        """By how much the elastic von Mises stress passes the yield strength, for each unit of plastic strain."""
        return 3 * self._lame[1] + self.elastic_modulus * HARDENING / (1 - HARDENING)

    @cached_property
    def _pattern(self) -> tuple[Array, Array, Array]:
        """Of a matrix with a row for each node: where each element's pairs of nodes go, its columns and its starts."""
        elements = self.mesh.elements.astype(np.int64)
        count = len(self.mesh.nodes)
        pairs, slots = np.unique(elements[:, :, None] * count + elements[:, None], return_inverse=True)
        starts = np.searchsorted(pairs // count, np.arange(count + 1))
        return slots.reshape(-1, 100).astype(np.int32), (pairs % count).astype(np.int32), starts.astype(np.int32)

    def stiffness(self) -> sparse.csr_array:
        gradients, volumes = self._geometry
        slots, columns, starts = self._pattern
        blocks = np.zeros((len(columns), 9))
        for first in range(0, len(slots), _AT_A_TIME):
            own = slice(first, first + _AT_A_TIME)
            flat = gradients[own].reshape(-1, 4, 30)
            products = (flat.swapaxes(1, 2) @ (flat * volumes[own, :, None])).reshape(-1, 10, 3, 10, 3).swapaxes(2, 3)
            volumetric, shear = (each[own, None, None, None, None] for each in self._lame)
            trace = np.trace(products, axis1=3, axis2=4)[..., None, None]
            values = volumetric * products + shear * (products.swapaxes(3, 4) + trace * np.eye(3))
            used, local = np.unique(slots[own], return_inverse=True)
            gather = sparse.csc_array((np.ones(local.size), local.ravel(), np.arange(local.size + 1)))
            blocks[used] += gather @ values.reshape(-1, 9)
        return sparse.bsr_array((blocks.reshape(-1, 3, 3), columns, starts), (self.mesh.nodes.size,) * 2).tocsr()

    def softening(self, stresses: Array) -> sparse.csr_array:
        """What stresses [element, 4, 6] take off the stiffness, alike along each axis. It has a row for each node."""
        gradients, volumes = self._geometry
        slots, columns, starts = self._pattern
        tensors = (stresses * volumes[..., None])[..., TENSOR]
        pulled = (gradients @ tensors).swapaxes(1, 2).reshape(-1, 10, 12)
        values = pulled @ gradients.swapaxes(2, 3).reshape(-1, 12, 10)
        return sparse.csr_array((-np.bincount(slots.ravel(), values.ravel()), columns, starts), (len(starts) - 1,) * 2)

    def _slopes(self, movement: Array) -> Array:
        """[element, 4, 3, 3] of the movement of all unknowns."""
        moved = movement.reshape(-1, 3)[self.mesh.elements]
        return (self._gradient_rows @ moved).reshape(-1, 4, 3, 3)

    @cached_property
    def _gradient_rows(self) -> Array:
        return np.ascontiguousarray(self._geometry[0].swapaxes(2, 3)).reshape(-1, 12, 10)

    def elastic_stresses(self, movement: Array) -> Array:
        """[element, 4, 6], as if nothing yielded."""
        slopes = self._slopes(movement)
        volumetric, shear = (each[:, None, None] for each in self._lame)
        stresses = shear * (slopes[..., ROWS, COLUMNS] + slopes[..., COLUMNS, ROWS])
        stresses[..., :3] += volumetric * np.trace(slopes, axis1=2, axis2=3)[..., None]
        return stresses

    def nodal_stresses(self, movement: Array) -> Array:
        """[node, 6], likewise. A sliver of an element, whose stress means nothing, counts for next to nothing."""
        volumes = self.volumes.sum(axis=1)
        weights = np.minimum(volumes / (_SLIVER * self.mesh.sizes**3), 1)
        return to_nodes(self.mesh, self.elastic_stresses(movement), weights)

    def elastic_mises(self, movement: Array) -> Array:
        """[element, 4], likewise."""
        parts = self._slopes(movement).reshape(-1, 9) @ _DEVIATORS.reshape(PARTS, 9).T
        return np.sqrt(np.einsum("pi,pi->p", parts, parts)).reshape(-1, 4) * self._lame[1][:, None]

    def plastic_strains(self, elastic_mises: Array) -> Array:
        return np.maximum(elastic_mises - self.yield_strength[:, None], 0) / self.plastic_modulus[:, None]

    def stress_rows(self, points: Array) -> sparse.csr_array:
        """Five rows for each of these Gauss points. The length of what they give is its elastic von Mises stress."""
        elements = points // 4
        gradients = self._geometry[0].reshape(-1, 10, 3)[points] * self._lame[1][elements, None, None]
        values = np.einsum("kij,pnj->pkni", _DEVIATORS, gradients)
        columns = np.broadcast_to(3 * self.mesh.elements[elements, None, :, None] + np.arange(3), values.shape)
        starts = np.arange(0, values.size + 1, 30)
        return sparse.csr_array(
            (values.ravel(), columns.ravel(), starts), shape=(len(starts) - 1, self.mesh.nodes.size)
        )


@dataclass(frozen=True, eq=False)
class Yielding:
    """Some Gauss points, and springs that slip. Each is given its elastic stress or force as [point, 5]."""

    strengths: Array
    weights: Array  # each one's volume over its plastic modulus

    @staticmethod
    def at(metal: Metal, points: Array) -> "Yielding":
        elements = points // 4
        return Yielding(metal.yield_strength[elements], metal.volumes.ravel()[points] / metal.plastic_modulus[elements])

    @staticmethod
    def of(slips: Slips) -> tuple["Yielding", sparse.csr_array]:
        """And the rows that give their elastic forces."""
        springs = slips.springs
        padding = sparse.kron(sparse.eye_array(len(slips.strength)), sparse.eye_array(PARTS, 3))
        rows = sparse.csr_array(padding @ springs.rows.multiply(springs.stiffness[:, None]))
        return Yielding(np.minimum(slips.strength, _UNLIMITED), 1 / (springs.stiffness[::3] + slips.hardening)), rows

    def __add__(self, other: "Yielding") -> "Yielding":
        return Yielding(np.append(self.strengths, other.strengths), np.append(self.weights, other.weights))

    def relief(self, stresses: Array) -> Array:
        """By how much yielding lessens the energy's slope against each stress."""
        return (self.weights * self._excess(stresses))[:, None] * stresses

    def loss(self, stresses: Array) -> tuple[Array, Array]:
        """The points that yield, and for each a root [5, 5] of what it takes off the energy's curvature."""
        excess = self._excess(stresses)
        own = np.flatnonzero(excess)
        ways = stresses[own] / np.linalg.norm(stresses[own], axis=1, keepdims=True)
        across = np.sqrt(excess[own])[:, None, None]
        roots = across * np.eye(PARTS) + (1 - across) * ways[:, :, None] * ways[:, None]
        return own, np.sqrt(self.weights[own])[:, None, None] * roots

    def _excess(self, stresses: Array) -> Array:
        """The share of each stress that lies beyond the yield strength."""
        sizes = np.sqrt(np.einsum("pi,pi->p", stresses, stresses))
        return 1 - self.strengths / np.maximum(sizes, self.strengths)
